//! `bytelens diff`.

use std::fs;

use serde_json::json;

use crate::support::{Run, piped, run};

/// Compares standard input with a file.
fn diff(first: &[u8], second: &[u8]) -> Run {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, second).unwrap();
    piped(first, &["diff", "-", file.path().to_str().unwrap()])
}

#[test]
fn json_names_each_difference_and_its_places() {
    let compared = run(&["diff", "--text", "--format", "json", "a b", "a\u{A0}b"]);
    let report = &compared.json()[0];
    assert_eq!(
        (compared.status, &report["equal"], &report["counts"]),
        (1, &json!(false), &json!({"space": 1}))
    );
    let expected = json!({"line": 1, "column": 2, "text": "\u{A0}", "code_points": [160]});
    assert_eq!(report["differences"][0]["b"], expected);
}

#[test]
fn the_same_text_in_two_encodings_is_one_difference() {
    let compared = diff("Le café était fermé.\n".as_bytes(), b"Le caf\xE9 \xE9tait ferm\xE9.\n");
    assert_eq!(compared.status, 1);
    assert!(compared.text().contains("same text") && compared.text().contains("B is Windows-1252"));
}

#[test]
fn what_is_not_text_is_compared_as_bytes() {
    let compared = diff(b"\x1F\x8B\x08\0\0\0a", b"\x1F\x8B\x08\0\0\0b");
    assert!(compared.text().contains("offset 6") && compared.text().contains("gzip"));
}

#[test]
fn strings_without_the_flag_get_a_hint() {
    let refused = run(&["diff", "café", "cafe"]);
    assert!(refused.status == 2 && refused.stderr.contains("--text"));
    assert_eq!(diff(b"", b"").status, 0);
}
