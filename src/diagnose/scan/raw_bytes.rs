//! Files that are text but for some bytes of their own.
//!
//! Their programs read those bytes correctly, and standard UTF-8 has no way to write them. Any output
//! of `fix` would be worse than the file, so there is none, and `check` does not suggest it.

use std::fmt;
use std::io;
use std::iter;
use std::path::Path;

use memchr::memmem;

use super::checker::Checker;
use crate::codec::Encoding;
use crate::corruption::binary::{has_faults_among_controls, is_utf8_so_far};
use crate::detect::declaration::{self, Syntax};
use crate::detect::{Detection, Surroundings};
use crate::diagnose::file_type::{Zone, is_among_tests, lex, sql_string_len};

/// What a file keeps in bytes that are not UTF-8. It displays as what the file is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RawBytes {
    /// Emacs numbers the characters that Unicode lacks from 0x110000 on, and writes them as UTF-8 would.
    EmacsCharacters,
    /// Unless a `FLAG` line says otherwise, a flag is one byte, whatever encoding the words are in.
    HunspellFlags,
    /// A program whose strings are bytes, such as one in PHP, may hold any data in them.
    BinaryString,
    /// Or it may have the table of a code page there, or invalid input for a test.
    ByteStrings,
    /// A dump of MySQL has the bytes of each BLOB as they are, after `_binary`.
    Blobs,
    /// A patch that converts a file has its lines in both encodings.
    PatchLines,
}

impl RawBytes {
    /// The help for the errors that such bytes are reported as.
    pub(super) const ADVICE: &str =
        "the program that reads this file expects such bytes, and a conversion would break it.";
}

impl fmt::Display for RawBytes {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::EmacsCharacters => {
                "Emacs's own form of UTF-8, with characters that Unicode does not have"
            }
            Self::HunspellFlags => "a Hunspell affix file, whose flags are bytes and not text",
            Self::BinaryString => "a program with binary data in it",
            Self::ByteStrings => "a program whose strings are bytes and not text",
            Self::Blobs => "a database dump with binary values in it",
            Self::PatchLines => "a patch with lines in more than one encoding",
        })
    }
}

/// What the input keeps in bytes of its own, if it does. Someone who names the encoding is believed.
pub(super) fn find(checker: &Checker) -> io::Result<Option<RawBytes>> {
    let is_detected = checker.detection().is_some();
    if !is_detected || checker.binary().is_some() || !checker.encoding().extends_ascii() {
        return Ok(None);
    }
    let file_type = checker.file_type();
    let is_a_program = file_type.is_source() && !file_type.is_json() && !file_type.is_sql();
    let program = is_a_program.then(|| checker.searched_bytes()).transpose()?;
    Ok(if program.as_deref().is_some_and(has_faults_among_controls) {
        Some(RawBytes::BinaryString)
    } else if file_type.is_sql() && has_blobs(&checker.searched_bytes()?) {
        Some(RawBytes::Blobs)
    } else if let Some(found) = among_utf8(checker)? {
        Some(found)
    } else {
        program.filter(|bytes| has_byte_strings(checker, bytes)).map(|_| RawBytes::ByteStrings)
    })
}

/// The same for the formats whose text is in UTF-8.
fn among_utf8(checker: &Checker) -> io::Result<Option<RawBytes>> {
    if checker.encoding() != Encoding::UTF_8 {
        return Ok(None);
    }
    let (source, declared) = (checker.source(), declaration::find(checker.head(), Encoding::UTF_8));
    let bytes = || checker.searched_bytes();
    let extension = Path::new(source.name()).extension().unwrap_or_default();
    Ok(match declared {
        Some(found) if found.syntax == Syntax::Hunspell => {
            let is_utf_8 = found.encoding() == Some(Encoding::UTF_8);
            (is_utf_8 && has_raw_flags(&bytes()?)).then_some(RawBytes::HunspellFlags)
        }
        // Without such a name it may be the output of `git log`, which someone wants to read.
        _ if (extension == "patch" || extension == "diff") && checker.is_a_patch() => {
            let bytes = bytes()?;
            let has_switches = memmem::find(&bytes, b"\x1B$B").is_some();
            (has_switches || !is_utf8_so_far(&bytes)).then_some(RawBytes::PatchLines)
        }
        _ if extension == "el" || declared.is_some_and(|found| found.label == "utf-8-emacs") => {
            bytes()?.windows(4).any(is_beyond_unicode).then_some(RawBytes::EmacsCharacters)
        }
        _ => None,
    })
}

/// Whether a program has strings that are not UTF-8, and no encoding makes natural text of them. Whatever
/// they mean, it is by their bytes that the program uses them. A test in UTF-8 has such strings on purpose,
/// even where they are words.
fn has_byte_strings(checker: &Checker, bytes: &[u8]) -> bool {
    let is_legacy_text = checker.encoding() != Encoding::UTF_8
        && checker.detection().is_some_and(Detection::fits_well);
    let is_searched = !is_legacy_text && !is_utf8_so_far(bytes);
    let Some(language) = checker.file_type().language().filter(|_| is_searched) else {
        return false;
    };
    let (mut strings, mut open) = (Vec::new(), None);
    for line in bytes.split(|byte| *byte == b'\n') {
        // A letter for each byte keeps the offsets.
        let as_ascii = |byte: &u8| if byte.is_ascii() { char::from(*byte) } else { 'x' };
        let spans;
        (spans, open) = lex(&line.iter().map(as_ascii).collect::<String>(), language, open);
        let all = spans.into_iter().filter(|it| it.zone == Zone::String).map(|it| &line[it.range]);
        strings.extend(all.filter(|string| str::from_utf8(string).is_err()));
    }
    let as_text = || Surroundings::of(iter::empty()).detect(&strings.join(&b'\n'));
    let is_a_test =
        checker.encoding() == Encoding::UTF_8 && is_among_tests(Path::new(checker.source().name()));
    !strings.is_empty() && (is_a_test || !as_text().fits_well())
}

/// Whether some SQL has a binary string that is not UTF-8.
fn has_blobs(bytes: &[u8]) -> bool {
    const OPENING: &[u8] = b"_binary '";
    let mut strings = memmem::find_iter(bytes, OPENING).map(|at| &bytes[at + OPENING.len()..]);
    strings.any(|rest| str::from_utf8(&rest[..sql_string_len(rest)]).is_err())
}

/// Whether four bytes open the sequence of a value from 0x110000 to 0x3FFFFF, Emacs's greatest.
fn is_beyond_unicode(bytes: &[u8]) -> bool {
    matches!(
        bytes,
        [0xF4, 0x90..=0xBF, ..] | [0xF5..=0xF7, 0x80..=0xBF, ..] | [0xF8, 0x88..=0x8F, ..]
    ) && matches!(bytes, [_, _, 0x80..=0xBF, 0x80..=0xBF])
}

/// Whether a line that defines an affix, or an alias for some flags, has a flag that is not UTF-8.
fn has_raw_flags(bytes: &[u8]) -> bool {
    bytes.split(|byte| *byte == b'\n').any(|line| {
        let mut fields = line.split(u8::is_ascii_whitespace).filter(|field| !field.is_empty());
        matches!(fields.next(), Some(b"SFX" | b"PFX" | b"AF"))
            && fields.next().is_some_and(|flags| str::from_utf8(flags).is_err())
    })
}
