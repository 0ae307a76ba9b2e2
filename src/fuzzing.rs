//! What the targets in `.ci/fuzz` run. Each takes any bytes, and panics if a promise is broken.
//!
//! They live here because the parsers are private. No ordinary build has this module.
#![allow(clippy::missing_panics_doc, reason = "panicking is their job")]

use std::io::Read;

use crate::codec::{Decoder, Document, Encoding, OnError, Transcoding, Unit, UnitStream};
use crate::diagnose::{Checker, Diagnosis, Options};
use crate::navigate::{self, Direction, Lines, Pattern, Position};
use crate::paste::Form;
use crate::repair::Repair;
use crate::source::{Progress, Source};
use crate::{explain, unicode};

const SAMPLE: &[u8] = b"\xEF\xBB\xBFa,\xC3\xA9\r\n\xF0\x9F\x98\x83\xC0\xAF\rz\xE2\x82";

fn pick(selector: u8) -> Encoding {
    Encoding::all().nth(usize::from(selector) % Encoding::all().count()).unwrap()
}

fn assert_harmless(text: &str) {
    assert!(!text.contains(|found: char| found.is_control() || found == '\u{202E}'), "{text:?}");
}

/// The first two bytes pick encodings. Units tile the rest, survive a split and can be explained.
pub fn decode(input: &[u8]) {
    let [from, to, bytes @ ..] = input else { return };
    let (from, to, at) = (pick(*from), pick(*to), usize::from(*to).min(bytes.len()));
    let units: Vec<Unit> = from.units(bytes).collect();
    assert!(units.iter().flat_map(Unit::bytes).eq(bytes));
    let split = UnitStream::new(Decoder::new(from), bytes[..at].chain(&bytes[at..]));
    assert!(split.map(Result::unwrap).eq(units.iter().copied()));
    for line in units.iter().take(16).flat_map(explain::reading).map(|line| line.to_string()) {
        assert!(line.len() <= explain::WIDTH, "{line}");
        assert_harmless(&line);
    }
    assert_harmless(&unicode::safe(&from.decode_lossy(bytes)));
    let mut converted = Vec::new();
    Transcoding::new(to, OnError::Replace).run(from, bytes, &mut converted).unwrap();
    // Lone halves that were apart in the input can meet in WTF-8.
    assert!(to == Encoding::WTF_8 || to.units(&converted).all(|unit| unit.fault().is_none()));
}

/// Any text is read in every form, or refused with a message that is safe to print.
pub fn paste(input: &[u8]) {
    let text = String::from_utf8_lossy(input);
    for form in Form::ALL.map(Some).into_iter().chain([None]) {
        match crate::paste::read(&text, form, None) {
            Ok(pasted) => assert_harmless(&pasted.how),
            Err(error) => assert_harmless(&format!("{error}{}", error.pointer().replace('\n', ""))),
        }
    }
}

/// Any position is refused or lies within the document.
pub fn position(input: &[u8]) {
    let lines = Lines::new(Document::new(Source::from_bytes("", SAMPLE), Encoding::UTF_8));
    if let Ok(position) = String::from_utf8_lossy(input).parse::<Position>()
        && let Ok(offset) = position.resolve(&lines, 3, &Progress::default())
    {
        assert!(offset < SAMPLE.len() as u64);
    }
}

/// The first line is a pattern and the rest a document. The search finds what the units hold.
pub fn search(input: &[u8]) {
    let [encoding, input @ ..] = input else { return };
    let (prompt, bytes) = input.split_at(memchr::memchr(b'\n', input).unwrap_or(input.len()));
    let Ok(pattern) = String::from_utf8_lossy(prompt).parse::<Pattern>() else { return };
    assert_harmless(&pattern.describe());
    let document = Document::new(Source::from_bytes("", bytes), pick(*encoding));
    let matches = pattern.matches(&document.encoding().units(bytes).collect::<Vec<_>>());
    for (direction, expected) in
        [(Direction::Forward, matches.first()), (Direction::Backward, matches.last())]
    {
        let found = navigate::search(&document, &pattern, 0, direction, &Progress::default());
        assert_eq!(found.unwrap().map(|found| found.range).as_ref(), expected);
    }
}

/// The first byte picks the flags. `check` has safe words for the rest, and `fix` makes of it
/// UTF-8 that a second run leaves alone.
pub fn mend(input: &[u8]) {
    let [flags, bytes @ ..] = input else { return };
    let diagnosis = Diagnosis::of(bytes);
    assert_harmless(&diagnosis.verdict());
    for finding in diagnosis.findings() {
        assert!(finding.range().end <= bytes.len() as u64);
        assert_harmless(&(finding.message() + &finding.help()));
    }
    let repair = Repair { clean: flags & 1 != 0, unescape: flags & 2 != 0, ..Repair::default() };
    let fix = |bytes: &[u8], encoding| {
        let (options, progress) =
            (Options { expected: None, ..Options::default() }, Progress::default());
        let checker =
            Checker::open(Source::from_bytes("", bytes), encoding, options, &progress).unwrap();
        let mut fixed = Vec::new();
        repair.run(&checker, &mut fixed, &progress).ok().map(|_| String::from_utf8(fixed).unwrap())
    };
    if let Some(once) = fix(bytes, None)
        && let Some(twice) = fix(once.as_bytes(), Some(Encoding::UTF_8))
    {
        assert_eq!(once, twice);
    }
}

#[cfg(test)]
mod tests {
    /// Each file under `tests/fuzzed/TARGET` once broke that target.
    #[test]
    fn inputs_that_the_fuzzer_found_no_longer_break_anything() {
        type Target = fn(&[u8]);
        let targets: [(&str, Target); 5] = [
            ("decode", super::decode),
            ("paste", super::paste),
            ("position", super::position),
            ("search", super::search),
            ("mend", super::mend),
        ];
        for (name, target) in targets {
            target(super::SAMPLE);
            let folder = format!("{}/tests/fuzzed/{name}", env!("CARGO_MANIFEST_DIR"));
            for file in std::fs::read_dir(folder).into_iter().flatten() {
                target(&std::fs::read(file.unwrap().path()).unwrap());
            }
        }
    }
}
