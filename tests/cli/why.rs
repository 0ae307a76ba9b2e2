//! `bytelens why`. The messages themselves are tested with their table, and in the trials.

use serde_json::json;

use crate::support::{piped, run};

const PYTHON: &str = "UnicodeDecodeError: 'utf-8' codec can't decode byte 0xe9 in position 7: invalid continuation byte";

#[test]
fn json_gives_the_cause_and_the_place() {
    let answer =
        &piped(b"one\ncaf\xE9 noir\n", &["why", PYTHON, "--in", "-", "--format", "json"]).json()[0];
    let expected = json!({
        "known": true, "program": "Python", "cause": "not-utf-8", "side": "data", "hex": "E9",
        "characters": [],
    });
    assert_eq!((&answer["message"], &answer["encoding"]), (&expected, &json!("windows-1252")));
    let place = &answer["file"]["place"];
    assert_eq!([&place["offset"], &place["line"], &place["column"]], [7, 2, 4]);
    assert_eq!(place["confirmed"], true);
}

#[test]
fn json_gives_the_readings_of_a_text() {
    let answer = &run(&["why", "--format", "json", "cafÃ©"]).json()[0];
    assert!(answer["message"].is_null());
    assert_eq!(answer["readings"][0]["text"], "café");
}

#[test]
fn a_message_may_be_piped_in_and_need_not_be_utf_8() {
    let answered = piped(b"tool: error: no entry 'M\xFCller'\n", &["why"]);
    assert_eq!(answered.status, 0);
    assert!(answered.text().contains("\"Müller\" in Windows-1252"), "{}", answered.text());
}

#[test]
fn what_is_quoted_cannot_drive_the_terminal() {
    let answered =
        run(&["why", "--color", "never", "cafÃ©\x1B[2J\u{202E}", "--meant", "\x1B]0;x\x07"]);
    assert!(!answered.text().contains(['\x1B', '\x07', '\u{202E}']), "{}", answered.text());
}

#[test]
fn nothing_to_explain_is_wrong_usage() {
    let refused = run(&["why"]);
    assert!(refused.status == 2 && refused.stderr.contains("nothing to explain"));
    assert_eq!(run(&["why", PYTHON, "--in", "no-such-file"]).status, 2);
}
