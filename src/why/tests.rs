use super::routes::{self, Effort};
use super::*;
use crate::codec::Document;
use crate::message::{Cause, rows};
use crate::navigate::Lines;

fn said(answer: &Answer) -> String {
    let lines = answer.sections().into_iter().flat_map(|section| section.lines);
    [answer.headline.clone()].into_iter().chain(lines).collect::<Vec<_>>().join("\n")
}

/// Each example of the table with its row and the words expected, and `{U+FEFF}` filled in.
fn examples() -> impl Iterator<Item = (&'static str, String, &'static str)> {
    let filled = |example: &str| {
        let mut pieces = example.split("{U+");
        let start = pieces.next().unwrap().to_owned();
        pieces.fold(start, |text, piece| {
            let character = char::from_u32(u32::from_str_radix(&piece[..4], 16).unwrap()).unwrap();
            format!("{text}{character}{}", &piece[5..])
        })
    };
    rows().iter().flat_map(move |row| {
        row.examples.iter().map(move |(example, expected)| (row.name, filled(example), *expected))
    })
}

/// Checks every example after `change`, and lists all that fail.
fn check_examples(change: impl Fn(&str) -> String) {
    let mut failures = Vec::new();
    for (name, example, expected) in examples() {
        let answer = answer(&change(&example));
        let row = answer.message.as_ref().and_then(|message| message.row).map(|row| row.name);
        if row != Some(name) || !said(&answer).contains(expected) {
            failures.push(format!("{name} ({expected}) got {row:?}: {example}\n{}", said(&answer)));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
}

#[test]
fn every_row_has_a_wording_and_an_example_with_words_to_expect() {
    for row in rows() {
        assert!(!row.examples.is_empty(), "{}", row.name);
        assert!(row.examples.iter().all(|(_, expected)| !expected.is_empty()), "{}", row.name);
    }
}

#[test]
fn every_example_gets_the_answer_of_its_row() {
    check_examples(str::to_owned);
}

#[test]
fn every_example_is_known_within_a_traceback_with_colours() {
    check_examples(|example| {
        format!(
            "Traceback (most recent call last):\r\n  File \"load.py\", line 9, in <module>\r\n    \
             main()\r\n2025-03-01 12:30:45,120 [worker-3] \x1B[1;31m{example}\x1B[0m\r\n\tat App.run(App.java:12)"
        )
    });
}

#[test]
fn every_example_is_known_within_a_json_log() {
    check_examples(|example| {
        let escaped = example.replace('\\', r"\\").replace('"', "\\\"").replace('\n', r"\n");
        format!(r#"{{"level":"error","msg":"{escaped}"}}"#)
    });
}

#[test]
fn a_message_that_is_cut_anywhere_gets_an_answer() {
    for (_, example, _) in examples() {
        for (end, _) in example.char_indices().skip(20).step_by(41) {
            let message = Message::parse(&example[..end]);
            let summary = message.unwrap_or_else(|| Message::unknown(&example[..end])).summary();
            assert!(!summary.is_empty());
        }
    }
    let cut = Message::parse(r"Incorrect string value: '\xF0\x9F\x98\x83\x").unwrap();
    assert_eq!((cut.cause, &*cut.clues.characters), (Cause::Unencodable, &[0x1F603][..]));
}

#[test]
fn an_unknown_message_says_so_and_reads_what_it_quotes() {
    for (message, expected) in [
        ("frobnicate: error: bad octet 0xe9 at offset 12", "E WITH ACUTE in Windows-1252"),
        (r"loader failed on b'caf\xc3\xa9'", "\"café\" in UTF-8"),
        ("fatal: cannot place U+200B here", "ZERO WIDTH SPACE"),
        ("Error: no glyph for code point 8230", "HORIZONTAL ELLIPSIS"),
        ("error: no user named cafÃ©", "garbled"),
        ("error: input is not valid UTF-8", "legacy code page"),
        ("error: cannot encode U+2713 as latin1", "ISO-8859-1 lacks"),
        ("config error: file starts with a BOM", "EF BB BF"),
        ("Error: connection refused", "nothing to do with encodings"),
    ] {
        let said = said(&answer(message));
        assert!(said.contains("unknown") && said.contains(expected), "{message}: {said}");
    }
}

fn locate(bytes: &[u8], message: &str) -> Option<u64> {
    let lines = Lines::new(Document::new(Source::from_bytes("", bytes), Encoding::UTF_8));
    let located = Message::parse(message).unwrap().locate(&lines, &Progress::default());
    located.unwrap().map(|located| located.offset)
}

fn python(byte: u8, position: u64) -> String {
    format!("'utf-8' codec can't decode byte {byte:#x} in position {position}: invalid start byte")
}

#[test]
fn a_position_within_a_chunk_is_found_in_its_chunk() {
    // The arrow holds a sound 92 at the same place in the first chunk.
    let bytes = ["abc→".as_bytes(), &[b'x'; 2 * 8192 - 1], b"\x92"].concat();
    assert_eq!(locate(&bytes, &python(0x92, 5)), Some(2 * 8192 + 5));
}

#[test]
fn a_position_may_count_from_after_the_bom() {
    assert_eq!(locate(b"\xEF\xBB\xBFa\xE9 b\xE9", &python(0xE9, 1)), Some(4));
}

#[test]
fn the_numbers_choose_among_the_places_that_fit() {
    let postgresql = "invalid byte sequence for encoding \"UTF8\": 0x92\nCONTEXT: COPY t, line 2";
    assert_eq!(locate(b"a\x92\nbc\x92\n", postgresql), Some(5));
    assert_eq!(locate(b"sound\ntext\n", postgresql), None);
    let gcc = r"a.c:2:7: error: stray '\342' in program";
    assert_eq!(locate("// “\nputs( “a”);".as_bytes(), gcc), Some(13));
    assert_eq!(locate(b"<n>a&#x12;</n>", "xmlParseCharRef: invalid xmlChar value 18"), Some(4));
}

#[test]
fn a_message_with_no_position_leads_to_the_first_fault_that_fits() {
    assert_eq!(locate(b"\xC3\xA9 \xE4 \xFC", "MalformedInputException: Input length = 1"), Some(3));
    assert_eq!(locate(b"\xC3\xA9 \xE4 \xFC", "Invalid UTF-8 start byte 0xfc"), Some(5));
    let mysql = r"Incorrect string value: '\xF0\x9F\x98\x83' for column 'a' at row 1";
    assert_eq!(locate("é 😃".as_bytes(), mysql), Some(3));
    assert_eq!(locate("é →".as_bytes(), "'latin-1' codec can't encode characters in"), Some(3));
}

#[test]
fn the_frames_of_a_traceback_are_not_places_in_the_file() {
    let traceback = format!("  File \"load.py\", line 1, in <module>\n{}", python(0x92, 4));
    assert_eq!(locate(b"\x92\nbc\x92", &traceback), Some(4));
}

#[test]
fn a_syntax_error_of_python_is_on_the_line_of_its_last_frame() {
    let message =
        "  File \"a.py\", line 2\n    x = ’a’\nSyntaxError: invalid character '’' (U+2019)";
    assert_eq!(locate("# ’\nx = ’a’".as_bytes(), message), Some(10));
}

#[test]
fn a_vague_message_is_taken_at_its_word() {
    assert_eq!(locate(b"abcdef", "iconv: illegal input sequence at position 3"), Some(3));
    assert!(Message::parse("see line 3 of the poem").is_none());
}

#[test]
fn the_file_settles_the_encoding() {
    let source = Source::from_bytes(
        "a.txt",
        &b"\xCF\xF0\xE8\xE2\xE5\xF2, \xEA\xE0\xEA \xE4\xE5\xEB\xE0?"[..],
    );
    let said = said(&answer_in(&python(0xCF, 0), source, &Progress::default()).unwrap());
    assert!(said.contains("encoding=\"windows-1251\""), "{said}");
}

/// The seen texts were made with Python's codecs.
#[test]
fn routes_are_found_through_lossy_and_repeated_steps() {
    for (meant, seen, expected) in [
        ("café", "cafÃ©", "written as UTF-8, read as Windows-1252"),
        ("café", "cafÃƒÂ©", "then saved as UTF-8, read as Windows-1252"),
        ("é", "ÃƒÆ’Ã‚Â©", "Windows-1252"),
        ("ü", "\u{81}", "written as CP850"),
        ("Łódź", "?ód?", "? for each character"),
        ("Łódź", "Lódz", "a likeness"),
        ("café", "caf\u{FFFD}", "read as UTF-8"),
        ("café", "cafï¿½", "then saved as UTF-8"),
        ("café", "caf??", "with ? for the bytes"),
        ("Привет", "оПХБЕР", "written as Windows-1251"),
        ("voilà tout", "voilÃ tout", "spaces or invisible"),
    ] {
        let found = routes::find(meant, seen, Effort::Thorough);
        let best = found.first().map(ToString::to_string).unwrap_or_default();
        assert!(best.contains(expected), "{seen}: {best}");
    }
    assert_eq!(routes::find("cat", "dog", Effort::Thorough), []);
}
