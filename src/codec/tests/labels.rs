use super::{Encoding, encoding};

#[test]
fn every_label_and_alias_leads_to_its_own_encoding() {
    for known in Encoding::all() {
        for label in known.aliases().chain([known.label()]) {
            assert_eq!(encoding(label), known, "{label}");
        }
    }
}

#[test]
fn labels_ignore_case_and_punctuation() {
    let spelt = ["UTF8", "Utf_16 LE", "latin-1", "WIN1251", "1252", "IBM-037", "csShiftJIS"];
    let expected =
        ["utf-8", "utf-16le", "iso-8859-1", "windows-1251", "windows-1252", "cp037", "shift_jis"];
    assert_eq!(spelt.map(|label| encoding(label).label()), expected);
}

#[test]
fn no_label_of_latin_1_latin_5_or_ascii_means_a_windows_page() {
    for label in ["iso88591", "iso_8859-1:1987", "ibm819", "l1", "us-ascii", "iso_8859-9", "l5"] {
        assert!(!encoding(label).label().starts_with("windows"), "{label}");
    }
}

/// The web reads these labels as `replacement`, which decodes nothing.
#[test]
fn the_labels_that_the_web_refuses_name_their_own_encodings() {
    let labels = ["csISO2022KR", "ISO-2022-KR", "HZ-GB-2312"].map(|label| encoding(label).label());
    assert_eq!(labels, ["iso-2022-kr", "iso-2022-kr", "hz-gb-2312"]);
    assert!(["iso-2022-cn", "replacement"].iter().all(|label| label.parse::<Encoding>().is_err()));
}

#[test]
fn an_unknown_label_gets_the_nearest_ones() {
    let error = "shift-jsi".parse::<Encoding>().unwrap_err().to_string();
    assert!(
        error.starts_with("unknown encoding \"shift-jsi\"; the nearest are shift_jis, "),
        "{error}"
    );
}

#[test]
fn every_signature_names_its_encoding() {
    for (label, signature) in [
        ("utf-8", &b"\xEF\xBB\xBF"[..]),
        ("utf-16be", b"\xFE\xFF"),
        ("utf-16le", b"\xFF\xFEa\0"),
        ("utf-32be", b"\0\0\xFE\xFF"),
        ("utf-32le", b"\xFF\xFE\0\0"),
        ("utf-7", b"+/v8-"),
        ("utf-7", b"+/v9l5Q-"),
        ("utf-1", b"\xF7\x64\x4C"),
        ("utf-ebcdic", b"\xDD\x73\x66\x73"),
        ("scsu", b"\x0E\xFE\xFF"),
        ("gb18030", b"\x84\x31\x95\x33"),
    ] {
        assert_eq!(Encoding::from_signature(signature), Some(encoding(label)));
        assert_eq!(encoding(label).encode("\u{FEFF}").unwrap()[..2], signature[..2]);
    }
    assert_eq!(Encoding::from_signature(b"plain"), None);
}
