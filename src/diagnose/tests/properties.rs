//! What holds for any input.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{checker, diagnosis};
use crate::codec::Encoding;
use crate::diagnose::scan::blocks;
use crate::diagnose::{Finding, Severity};
use crate::source::Progress;

/// Bits of sound and of broken text, which mean more to the checks than random bytes do.
#[rustfmt::skip]
const PIECES: &[&[u8]] = &[
    b"\n", b"\n", b"\r\n", b"\r", b" ", b" ", b",", b"\"", b"word", b"Name", b"42", b"?", b"=\n", b"\\",
    "é".as_bytes(), "Привет".as_bytes(), "日本語".as_bytes(), "ספר".as_bytes(), "😃".as_bytes(),
    "cafÃ©".as_bytes(), "â€™".as_bytes(), "ï»¿".as_bytes(), "\u{FEFF}".as_bytes(), "\u{FFFD}".as_bytes(),
    "\u{200B}".as_bytes(), "\u{200D}".as_bytes(), "\u{202E}".as_bytes(), "\u{202C}".as_bytes(),
    "\u{A0}".as_bytes(), "\u{AD}".as_bytes(), "\u{301}".as_bytes(), "\u{43E}".as_bytes(), "\u{85}".as_bytes(),
    b"\0", b"\x08", b"\x1B[1m", b"\x1B", b"%C3%A9", b"=C3", b"=A9", b"\\u00e9", b"\\ud83d", b"&eacute;", b"+AOQ-",
    b"caf\xE9", b"\x92", b"\xC3", b"\xFF", b"\xC0\x80", b"\xED\xA0\xBD\xED\xB8\x83", b"\xCF\xF0\xE8\xE2\xE5\xF2",
    b"w\0i\0d\0e\0\r\0\n\0", b"\xFF\xFE", b"\n\0",
];

pub(crate) fn config() -> ProptestConfig {
    ProptestConfig {
        rng_seed: RngSeed::Fixed(2044),
        cases: 128,
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

pub(crate) fn damaged() -> impl Strategy<Value = Vec<u8>> {
    prop::collection::vec(prop::sample::select(PIECES), 0..40).prop_map(|pieces| pieces.concat())
}

/// The same without NULs. Scraps of UTF-16 can be read from either byte of a pair, and a cut between
/// blocks is one more hint as to which. Whole lines of it are tested by example.
pub(crate) fn damaged_bytewise() -> impl Strategy<Value = Vec<u8>> {
    damaged().prop_map(|bytes| bytes.into_iter().filter(|byte| *byte != 0).collect())
}

pub(crate) fn any_encoding() -> impl Strategy<Value = Encoding> {
    let all = Encoding::all().filter(|encoding| *encoding != Encoding::PUNYCODE);
    let usual =
        vec![Encoding::UTF_8, Encoding::UTF_16LE, Encoding::UTF_16BE, Encoding::known("gbk")];
    prop_oneof![prop::sample::select(usual), prop::sample::select(all.collect::<Vec<_>>())]
}

/// Plain lines of `len` bytes in all.
pub(crate) fn sound_lines(len: usize) -> Vec<u8> {
    const LAST: &[u8] = b" and the last\n";
    let lines = b"1234567\n".iter().cycle().take(len - LAST.len());
    lines.chain(LAST).copied().collect()
}

/// What a window and a scan both know of a finding.
fn outline(finding: &Finding) -> (u64, u64, String) {
    (finding.range.start, finding.range.end, finding.message())
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn every_finding_lies_in_the_input_and_is_safe_to_print(
        bytes in prop_oneof![damaged(), any::<Vec<u8>>()],
        encoding in prop::option::of(any_encoding()),
    ) {
        for finding in diagnosis(&bytes, encoding).findings() {
            prop_assert!(finding.range.start < finding.range.end && finding.range.end <= bytes.len() as u64, "{finding:?}");
            let words = finding.message() + &finding.help();
            prop_assert!(!words.contains(|next: char| next.is_control() || next == '\u{202E}'), "{words}");
        }
    }

    #[test]
    fn there_is_an_error_if_the_standard_library_finds_one(bytes in damaged()) {
        let errors = diagnosis(&bytes, Some(Encoding::UTF_8)).count(Severity::Error);
        let is_sound = str::from_utf8(&bytes).is_ok();
        prop_assert!((errors == 0) == is_sound || (is_sound && bytes.contains(&0)));
    }

    #[test]
    fn a_window_has_the_findings_of_the_scan(bytes in damaged(), lead in 0..200_usize, start in 0..200_u64) {
        let bytes = [sound_lines(blocks::SIZE as usize - lead), bytes].concat();
        let checker = checker(&bytes, Some(Encoding::UTF_8));
        let scan = checker.scan(&Progress::default()).unwrap();
        let range = blocks::SIZE - start..blocks::SIZE - start + 60;
        let overlapping = scan.findings().into_iter().filter(|found| found.range.start < range.end && found.range.end > range.start);
        let mut expected: Vec<_> = overlapping.map(outline).collect();
        let mut found: Vec<_> = checker.findings_in(range).unwrap().iter().map(outline).collect();
        expected.sort();
        found.sort();
        prop_assert_eq!(found, expected);
    }

    #[test]
    fn findings_do_not_depend_on_where_blocks_are_cut(bytes in damaged_bytewise(), lead in 0..200_usize) {
        let moved = |len: usize| {
            let scan = diagnosis(&[&sound_lines(len), &bytes[..]].concat(), Some(Encoding::UTF_8));
            let first_line = bytecount::count(&sound_lines(len), b'\n') as u64;
            let placed = |found: &&Finding| (found.kind(), found.range.start - len as u64, found.range.end - len as u64, found.line() - first_line, found.column());
            scan.findings().iter().map(placed).collect::<Vec<_>>()
        };
        prop_assert_eq!(moved(blocks::SIZE as usize - lead), moved(blocks::SIZE as usize / 2));
    }
}

#[test]
fn stepping_reaches_every_finding_past_the_cap_in_both_directions() {
    let line = format!("{}\u{200B}\n", "x".repeat(3000));
    let (checker, progress) = (checker(line.repeat(300).as_bytes(), None), Progress::default());
    let scan = checker.scan(&progress).unwrap();
    assert_eq!((scan.count(Severity::Warning), scan.findings().len()), (300, 100));

    let expected: Vec<u64> = (0..300).map(|index| index * line.len() as u64 + 3000).collect();
    let start = |found: Option<Finding>| found.map(|found| found.range.start);
    let next = |from: u64| start(checker.next(from, None, &progress).unwrap());
    let previous = |from: u64| start(checker.previous(from, None, &progress).unwrap());
    assert!(std::iter::successors(next(0), |last| next(last + 1)).eq(expected.iter().copied()));
    assert!(
        std::iter::successors(previous(u64::MAX), |last| previous(*last))
            .eq(expected.into_iter().rev())
    );
    assert_eq!(checker.next(0, "bom".parse().ok(), &progress).unwrap(), None);
}

#[test]
fn a_line_longer_than_a_block_keeps_its_columns() {
    for filler in ["é", "é "] {
        let text = format!("{}\u{200B}", filler.repeat(400_000));
        let scan = diagnosis(text.as_bytes(), None);
        let [finding] = scan.findings()[..] else { panic!("{scan:?}") };
        assert_eq!((finding.line(), finding.column()), (1, text.chars().count() as u64));
    }
}

#[test]
fn the_map_marks_where_the_trouble_is() {
    let bytes = [sound_lines(1 << 20), "a\u{200B}b\n".into(), sound_lines(1 << 20)].concat();
    let scan = diagnosis(&bytes, None);
    let worst = |range| scan.map().at(range).severity;
    assert_eq!(
        [0..1_000_000, 1_000_000..1_100_000, 1_100_000..3_000_000].map(worst),
        [None, Some(Severity::Warning), None]
    );
}

#[test]
fn a_cancelled_scan_stops() {
    let progress = Progress::default();
    progress.cancel();
    assert!(checker(&sound_lines(8 << 20), None).scan(&progress).is_err());
    assert!(progress.done() < 1 << 20);
}
