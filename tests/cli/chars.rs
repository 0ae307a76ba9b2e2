//! `bytelens chars`.

use serde_json::json;

use crate::support::{piped, run};

#[test]
fn json_gives_each_character_once() {
    let listing = &piped("a−b\n− c".as_bytes(), &["chars", "--format", "json"]).json()[0];
    let expected = json!([{
        "text": "−", "code_point": 0x2212, "name": "MINUS SIGN", "category": "maths symbol",
        "script": "Common", "count": 2, "offset": 1, "line": 1, "column": 2,
    }]);
    assert_eq!((&listing["characters"], &listing["faults"]), (&expected, &json!(null)));
}

#[test]
fn bytes_that_are_no_characters_are_counted() {
    let listed = piped(b"ok\n\xFF \xFE", &["chars", "-e", "utf-8"]);
    assert!(
        listed.text().contains("2 runs of bytes are not UTF-8, first at 2:1"),
        "{}",
        listed.text()
    );
}

#[test]
fn plain_ascii_says_so_and_what_is_not_text_is_refused() {
    assert!(run(&["chars", "--text", "a\tb\r\n"]).text().contains("all plain ASCII"));
    let refused = piped(b"\x1F\x8B\x08\0\0\0", &["chars"]);
    assert!(refused.status == 2 && refused.stderr.contains("gzip"));
}
