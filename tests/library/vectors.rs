//! The files under `tests/vectors`. Each row of `well-formed.jsonl` names the outside encoder that
//! made it; the cuts in `roles.jsonl` are model-labelled.

use bytelens::{Encoding, Fault, Unit};
use serde_json::{Value, json};

/// These have many spellings of one text, so only the round trip is fixed.
const MANY_SPELLINGS: [&str; 3] = ["utf-7", "scsu", "iso-2022-jp"];

fn rows(file: &str) -> impl Iterator<Item = (Encoding, Value)> {
    file.lines().map(|line| {
        let row: Value = serde_json::from_str(line).unwrap();
        (row["encoding"].as_str().unwrap().parse().unwrap(), row)
    })
}

fn bytes(row: &Value) -> Vec<u8> {
    row["hex"]
        .as_str()
        .unwrap()
        .split(' ')
        .map(|pair| u8::from_str_radix(pair, 16).unwrap())
        .collect()
}

fn text(encoding: Encoding, bytes: &[u8]) -> Vec<char> {
    encoding
        .units(bytes)
        .inspect(|unit| assert_eq!(unit.fault(), None))
        .flat_map(|unit| unit.chars())
        .collect()
}

#[test]
fn units_are_cut_with_the_listed_roles_and_faults() {
    let describe = |unit: Unit| {
        let hex: Vec<String> = unit.bytes().iter().map(|byte| format!("{byte:02X}")).collect();
        let roles: Vec<&str> = unit.roles().iter().map(|role| role.name()).collect();
        json!({"hex": hex.join(" "), "roles": roles, "fault": unit.fault().map(Fault::name)})
    };
    for (encoding, row) in rows(include_str!("../vectors/roles.jsonl")) {
        let input: Vec<u8> = row["units"].as_array().unwrap().iter().flat_map(bytes).collect();
        assert_eq!(
            encoding.units(&input).map(describe).collect::<Value>(),
            row["units"],
            "{encoding}"
        );
    }
}

#[test]
fn well_formed_bytes_decode_to_their_text_and_back() {
    for (encoding, row) in rows(include_str!("../vectors/well-formed.jsonl")) {
        let original = row["text"].as_str().unwrap();
        let (mut decoded, mut expected) =
            (text(encoding, &bytes(&row)), original.chars().collect::<Vec<_>>());
        if encoding.label() == "punycode" {
            decoded.sort_unstable();
            expected.sort_unstable();
        }
        assert_eq!(decoded, expected, "{row}");
        let encoded = encoding.encode(original).unwrap();
        if MANY_SPELLINGS.contains(&encoding.label()) {
            assert_eq!(text(encoding, &encoded), expected, "{row}");
        } else {
            assert_eq!(encoded, bytes(&row), "{row}");
        }
    }
}

#[test]
fn the_textbook_examples_hold() {
    assert_eq!(Encoding::UTF_8.encode("\u{A9}\u{2260}").unwrap(), b"\xC2\xA9\xE2\x89\xA0");
    assert_eq!(Encoding::UTF_8.units(b"\xE2\x82\xAC").next().unwrap().value(), Some(8364));
    assert_eq!(Encoding::UTF_16BE.encode("\u{1F603}").unwrap(), b"\xD8\x3D\xDE\x03");
}

#[test]
fn a_fault_says_what_was_meant() {
    let reason = |bytes| Encoding::UTF_8.units(bytes).next().unwrap().reason().unwrap();
    assert!(
        reason(b"\xC0\xAF")
            .starts_with("2 bytes spell U+002F, which takes 1; it gets past filters")
    );
    assert!(reason(b"\xC0\x80").contains("Java writes NUL this way"));
    assert!(reason(b"\xF8\x88\x80\x80\x80").contains("sound in RFC 2044"));
    assert!(reason(b"\xE2\x82A").ends_with("it began one of U+2080 to U+20BF"));
}
