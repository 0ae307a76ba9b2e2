use super::*;
use crate::codec::{Document, Encoding, Place};
use crate::source::{Progress, Source};

fn document(label: &str, text: &str) -> Document {
    let encoding: Encoding = label.parse().unwrap();
    Document::new(Source::from_bytes("test", encoding.encode(text).unwrap()), encoding)
}

fn go(document: &Document, position: &str) -> Result<u64, String> {
    let lines = Lines::new(document.clone());
    position
        .parse::<Position>()?
        .resolve(&lines, 2, &Progress::default())
        .map_err(|error| error.to_string())
}

fn find(
    document: &Document,
    pattern: &str,
    from: u64,
    direction: Direction,
) -> Option<(u64, u64, bool)> {
    let found = search(document, &pattern.parse().unwrap(), from, direction, &Progress::default());
    found.unwrap().map(|found| (found.range.start, found.range.end, found.wrapped))
}

#[test]
fn every_form_of_position_leads_to_its_byte() {
    let document = document("utf-8", "é1\r\n€2\r😃3\nend");
    for (position, offset) in [
        ("7", 7),
        ("0xA", 10),
        ("-3", 16),
        ("+4", 6),
        ("50%", 9),
        ("100%", 18),
        ("2:2", 8),
        ("3:", 10),
        ("L4", 16),
        ("1:99", 3),
        ("c4", 5),
        ("'utf-8' codec can't decode byte 0xe9 in position 14: invalid continuation byte", 14),
        ("'ascii' codec can't encode character '\\u20ac' in position 4: ordinal not in range", 5),
        ("Expecting value: line 3 column 2 (char 8)", 14),
        ("orders.csv:2:2: error[truncated]", 8),
    ] {
        assert_eq!(go(&document, position), Ok(offset), "{position}");
    }
}

#[test]
fn a_position_past_the_end_says_where_the_end_is() {
    let document = document("utf-8", "ab\ncd\n");
    assert_eq!(go(&document, "7").unwrap_err(), "offset 7 is past the end: the last byte is 5");
    assert_eq!(go(&document, "4:1").unwrap_err(), "line 4 is past the end: the last line is 2");
    assert_eq!(go(&document, "c7").unwrap_err(), "character 7 is past the end: there are 6");
    assert!(go(&document, "101%").unwrap_err().starts_with("not a position"));
}

#[test]
fn a_far_place_needs_one_count_and_is_then_known_at_once() {
    let lines = Lines::new(document("utf-16le", &"né\r\n".repeat(100_000)));
    let (offset, place) = (8 * 90_000 + 3, Place { line: 90_001, column: 2 });
    assert_eq!(lines.place_of(offset).unwrap(), None);
    assert_eq!(lines.count_to(offset, &Progress::default()).unwrap(), place);
    assert_eq!(lines.place_of(offset).unwrap(), Some(place));
    assert_eq!(
        Position::Place(place).resolve(&lines, 0, &Progress::default()).unwrap(),
        offset - 1
    );
}

#[test]
fn each_kind_of_pattern_finds_its_match() {
    let document = document("utf-8", "be 92 Ünï € E9");
    for (pattern, start, end) in [
        ("ünï", 6, 11),
        ("be", 0, 2),
        ("92", 3, 5),
        ("\"E9\"", 16, 18),
        ("E2 ?? AC", 12, 15),
        ("0x9C", 7, 8),
        ("U+20AC", 12, 15),
        ("name:euro", 12, 15),
        ("role:lead", 6, 8),
        ("non-ascii", 6, 8),
    ] {
        assert_eq!(
            find(&document, pattern, 0, Direction::Forward),
            Some((start, end, false)),
            "{pattern}"
        );
    }
    assert_eq!(find(&document, "ÜNÏ", 0, Direction::Forward), None);
}

#[test]
fn a_search_wraps_in_both_directions_and_says_so() {
    let document = document("utf-8", "a-a-");
    assert_eq!(find(&document, "a", 1, Direction::Forward), Some((2, 3, false)));
    assert_eq!(find(&document, "a", 3, Direction::Forward), Some((0, 1, true)));
    assert_eq!(find(&document, "a", 2, Direction::Backward), Some((0, 1, false)));
    assert_eq!(find(&document, "a", 0, Direction::Backward), Some((2, 3, true)));
}

#[test]
fn text_is_found_across_a_window_edge_in_any_encoding() {
    for label in ["utf-8", "utf-16le", "shift_jis", "iso-2022-jp", "scsu", "utf-7"] {
        for padding in (32_764..32_769).chain([16_383]) {
            let document =
                document(label, &format!("{}表示{}", "x".repeat(padding), "y".repeat(32_766)));
            let forward = find(&document, "表示y", 0, Direction::Forward);
            assert!(
                forward.is_some_and(|(start, ..)| start >= padding as u64),
                "{label} {padding}"
            );
            assert_eq!(find(&document, "表示y", u64::MAX, Direction::Backward), forward);
        }
    }
}

#[test]
fn a_cancelled_search_stops() {
    let progress = Progress::default();
    progress.cancel();
    let pattern = "z".parse().unwrap();
    assert!(search(&document("utf-8", "abc"), &pattern, 0, Direction::Forward, &progress).is_err());
}
