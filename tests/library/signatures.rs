//! Every released item, with its signature and its traits. If this stops compiling, so does some
//! user's code: add to this file, and change nothing in it.

use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::iter::FusedIterator;
use std::ops::Range;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;

use bytelens::{
    Alternative, Candidate, Certainty, Detection, Diagnosis, Difference, Encoding, Fault, Finding,
    Kind, Repaired, Role, Severity, Unencodable, Unit, Units, UnknownKind, UnknownLabel,
};

/// Compiles if each type has these traits, and those that the compiler grants by itself.
macro_rules! assert_traits {
    ($($type:ty),+: $($traits:tt)+) => {{
        fn check<T: $($traits)+ + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
        $(check::<$type>();)+
    }};
}

#[test]
fn the_types_keep_their_traits() {
    assert_traits!(Encoding: Copy + Debug + Display + Eq + Hash + FromStr<Err = UnknownLabel>);
    assert_traits!(Kind: Copy + Debug + Display + Eq + Hash + FromStr<Err = UnknownKind>);
    assert_traits!(Unit: Copy + Debug + Eq);
    assert_traits!(Units<'static>: Clone + Debug + FusedIterator<Item = Unit>);
    assert_traits!(Role: Copy + Debug + Eq + Hash);
    assert_traits!(Fault: Copy + Debug + Ord + Hash);
    assert_traits!(Severity: Copy + Debug + Display + Ord + Hash);
    assert_traits!(Certainty: Copy + Debug + Display + Eq);
    assert_traits!(Detection, Candidate, Finding: Clone + Debug + PartialEq);
    assert_traits!(Difference, Alternative: Clone + Debug + Eq);
    assert_traits!(Diagnosis, Repaired: Clone + Debug);
    assert_traits!(Unencodable, UnknownLabel, UnknownKind: Clone + Eq + Error + 'static);
    assert_traits!(Unencodable: Copy);
}

#[test]
fn the_codec_keeps_its_signatures() {
    fn all() -> impl Iterator<Item = Encoding> + Send + Sync + 'static {
        Encoding::all()
    }
    /// The characters outlive the unit.
    fn chars(unit: Unit) -> impl Iterator<Item = char> + Send + Sync + 'static {
        Unit::chars(&unit)
    }
    fn fields(error: &Unencodable) -> (char, usize, Encoding) {
        (error.character, error.index, error.encoding)
    }
    let _: fn(Encoding) -> &'static str = Encoding::label;
    let _: fn(Encoding) -> &'static str = Encoding::name;
    let _: fn(Encoding, &[u8]) -> Units<'_> = Encoding::units;
    let _: fn(Encoding, &str) -> Result<Vec<u8>, Unencodable> = Encoding::encode;
    let _: fn(&Unit) -> u64 = Unit::offset;
    let _: fn(&Unit) -> &[u8] = Unit::bytes;
    let _: fn(&Unit) -> &[Role] = Unit::roles;
    let _: fn(&Unit) -> Option<u32> = Unit::value;
    let _: fn(&Unit) -> Option<Fault> = Unit::fault;
    let _: fn(&Unit) -> Option<String> = Unit::reason;
    let _: fn(Role) -> &'static str = Role::name;
    let _: fn(Fault) -> &'static str = Fault::name;
    let _ = (all, chars, fields);
}

#[test]
fn detection_keeps_its_signatures() {
    let _: fn(&[u8]) -> Detection = Detection::of;
    let _: fn(&Detection) -> Encoding = Detection::encoding;
    let _: fn(&Detection) -> bool = Detection::bom;
    let _: fn(&Detection) -> Certainty = Detection::certainty;
    let _: fn(&Detection) -> &Candidate = Detection::best;
    let _: fn(&Detection) -> &[Candidate] = Detection::candidates;
    let _: fn(&Detection) -> bool = Detection::is_text;
    let _: fn(&Candidate) -> Encoding = Candidate::encoding;
    let _: fn(&Candidate) -> f32 = Candidate::confidence;
    let _: fn(&Candidate) -> &[String] = Candidate::evidence;
    let _: fn(&Candidate) -> Option<&Difference> = Candidate::difference;
    let _: fn(&Difference) -> &str = Difference::best;
    let _: fn(&Difference) -> &str = Difference::rival;
}

#[test]
fn diagnosis_keeps_its_signatures() {
    fn all() -> impl Iterator<Item = Kind> + Send + Sync + 'static {
        Kind::all()
    }
    let _: fn(&[u8]) -> Diagnosis = Diagnosis::of;
    let _: fn(&[u8], Encoding) -> Diagnosis = Diagnosis::in_encoding;
    let _: fn(&Diagnosis) -> String = Diagnosis::verdict;
    let _: fn(&Diagnosis) -> Encoding = Diagnosis::encoding;
    let _: fn(&Diagnosis) -> Vec<&Finding> = Diagnosis::findings;
    let _: fn(&Diagnosis) -> Vec<(Kind, u64)> = Diagnosis::counts;
    let _: fn(&Diagnosis) -> Option<Severity> = Diagnosis::severity;
    let _: fn(&Finding) -> Kind = Finding::kind;
    let _: fn(&Finding) -> Severity = Finding::severity;
    let _: fn(&Finding) -> Range<u64> = Finding::range;
    let _: fn(&Finding) -> u64 = Finding::line;
    let _: fn(&Finding) -> u64 = Finding::column;
    let _: fn(&Finding) -> String = Finding::message;
    let _: fn(&Finding) -> String = Finding::help;
    let _: fn(&Finding) -> Option<&str> = Finding::suggestion;
    let _: fn(&Finding) -> Certainty = Finding::certainty;
    let _: fn(&Finding) -> Vec<Alternative> = Finding::alternatives;
    let _: fn(&Alternative) -> &str = Alternative::text;
    let _: fn(&Alternative) -> &str = Alternative::chain;
    let _: fn(Kind) -> &'static str = Kind::name;
    let _: fn(Severity) -> &'static str = Severity::name;
    let _ = all;
}

#[test]
fn repair_keeps_its_signatures() {
    let _: fn(&[u8]) -> Option<Repaired> = Repaired::of;
    let _: fn(&Repaired) -> &str = Repaired::text;
    let _: fn(&Repaired) -> bool = Repaired::is_sure;
    let _: fn(&Repaired) -> &Diagnosis = Repaired::diagnosis;
}

#[cfg(feature = "cli")]
#[test]
fn the_program_keeps_its_entry_point() {
    let _: fn() -> std::process::ExitCode = bytelens::run;
}

#[test]
fn const_functions_stay_const() {
    const fn of_encoding(encoding: Encoding) -> (&'static str, &'static str, Units<'static>) {
        (encoding.label(), encoding.name(), encoding.units(b""))
    }
    const fn of_unit(unit: &Unit) -> (u64, Option<u32>, Option<Fault>) {
        (unit.offset(), unit.value(), unit.fault())
    }
    const fn names(role: Role, fault: Fault, kind: Kind, severity: Severity) -> [&'static str; 4] {
        [role.name(), fault.name(), kind.name(), severity.name()]
    }
    let _ = (of_encoding, of_unit, names);
}

#[test]
fn the_constants_keep_their_values() {
    const ENCODINGS: [(Encoding, &str); 7] = [
        (Encoding::UTF_8, "utf-8"),
        (Encoding::UTF_16LE, "utf-16le"),
        (Encoding::UTF_16BE, "utf-16be"),
        (Encoding::UTF_32LE, "utf-32le"),
        (Encoding::UTF_32BE, "utf-32be"),
        (Encoding::WINDOWS_1252, "windows-1252"),
        (Encoding::ISO_8859_1, "iso-8859-1"),
    ];
    for (encoding, label) in ENCODINGS {
        assert_eq!(encoding.label(), label);
    }
    // Constants can be patterns only while `PartialEq` is derived.
    assert!(matches!("utf-8".parse(), Ok(Encoding::UTF_8)));
}

#[test]
fn the_enums_keep_their_variants_and_their_order() {
    let roles = [
        Role::Single,
        Role::Lead,
        Role::Continuation,
        Role::CodeUnit,
        Role::HighSurrogate,
        Role::LowSurrogate,
        Role::Bom,
        Role::Shift,
        Role::Invalid,
    ];
    assert!(roles.map(|role| role as u8).into_iter().eq(0..9));
    let faults = [
        Fault::StrayContinuation,
        Fault::Truncated,
        Fault::Overlong,
        Fault::OutOfRange,
        Fault::InvalidByte,
        Fault::Unmapped,
        Fault::LoneSurrogate,
        Fault::EncodedSurrogates,
        Fault::BadShift,
    ];
    assert!(faults.is_sorted());
    let certainties = [Certainty::Certain, Certainty::Likely, Certainty::Ambiguous];
    assert_eq!(certainties.map(|value| value.to_string()), ["certain", "likely", "ambiguous"]);
    // Users may match on every severity, so it can gain no variant.
    let severities = [Severity::Note, Severity::Warning, Severity::Error];
    for severity in severities {
        let name = match severity {
            Severity::Note => "note",
            Severity::Warning => "warning",
            Severity::Error => "error",
        };
        assert_eq!(severity.name(), name);
    }
    assert!(severities.is_sorted());
}
