//! Floors under the accuracy of detection and repair, on the small text in `tests/corpus`.
//!
//! They catch a change that breaks a language or a page; `docs/accuracy.md` has the real scorers.
//! The samples are made with `encoding_rs`, so they owe nothing to our own encoders.

use std::fs;

use encoding_rs::Encoding;

use crate::support::piped;

/// Each language, the legacy encodings that it is written in, and a page that misreads the first.
const LANGUAGES: [(&str, &[&str], &str); 17] = [
    ("de", &["windows-1252", "macintosh"], "windows-1251"),
    ("fr", &["windows-1252", "macintosh"], "windows-1251"),
    ("es", &["windows-1252", "macintosh"], "macintosh"),
    ("pt", &["windows-1252", "macintosh"], "macintosh"),
    ("sv", &["windows-1252", "macintosh"], "macintosh"),
    ("pl", &["windows-1250", "iso-8859-2"], "windows-1252"),
    ("cs", &["windows-1250", "iso-8859-2"], "windows-1252"),
    ("tr", &["windows-1254"], "windows-1252"),
    ("ru", &["windows-1251", "koi8-r", "ibm866", "iso-8859-5"], "windows-1252"),
    ("el", &["windows-1253", "iso-8859-7"], "windows-1252"),
    ("he", &["windows-1255"], "windows-1252"),
    ("ar", &["windows-1256", "iso-8859-6"], "windows-1252"),
    ("th", &["windows-874"], "windows-1252"),
    ("ja", &["shift_jis", "euc-jp", "iso-2022-jp"], "windows-1252"),
    ("zh_Hans", &["gbk"], "windows-1252"),
    ("zh_Hant", &["big5"], "windows-1252"),
    ("ko", &["euc-kr"], "windows-1252"),
];

/// Some bytes, and the text that they were meant to be.
struct Sample {
    label: String,
    bytes: Vec<u8>,
    meant: String,
}

impl Sample {
    fn new(label: &str, bytes: Vec<u8>, meant: &str) -> Self {
        Self { label: label.to_owned(), bytes, meant: meant.to_owned() }
    }
}

fn text_of(language: &str) -> String {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/corpus");
    fs::read_to_string(format!("{folder}/{language}.txt")).unwrap()
}

fn encode(text: &str, label: &str) -> Vec<u8> {
    let (bytes, _, is_lossy) = Encoding::for_label(label.as_bytes()).unwrap().encode(text);
    assert!(!is_lossy, "{label} cannot hold {text}");
    bytes.into_owned()
}

/// `bytes` read in the wrong page, and saved as UTF-8.
fn misread(bytes: &[u8], label: &str) -> Vec<u8> {
    let (text, _) =
        Encoding::for_label(label.as_bytes()).unwrap().decode_without_bom_handling(bytes);
    text.into_owned().into_bytes()
}

/// Asserts that `command` gives exactly the meant text for at least `percent` of the samples.
fn assert_floor(command: &str, samples: &[Sample], percent: usize) {
    assert!(samples.len() >= LANGUAGES.len());
    let miss = |Sample { label, bytes, meant }: &Sample| {
        let made = String::from_utf8(piped(bytes, &[command, "-"]).stdout).unwrap();
        (made != *meant).then(|| format!("{label}: wanted {meant:?}, got {made:?}"))
    };
    let misses: Vec<String> = samples.iter().filter_map(miss).collect();
    let hits = samples.len() - misses.len();
    let report = format!("{hits} of {} are right\n{}", samples.len(), misses.join("\n"));
    println!("{report}");
    assert!(hits * 100 >= samples.len() * percent, "under {percent}%: {report}");
}

#[test]
fn the_encoding_of_one_line_is_detected() {
    let mut samples = Vec::new();
    for (language, encodings, _) in LANGUAGES {
        for line in text_of(language).split_inclusive('\n') {
            samples.extend(encodings.iter().map(|to| Sample::new(to, encode(line, to), line)));
        }
    }
    assert_floor("convert", &samples, 98);
}

#[test]
fn the_encoding_of_a_paragraph_is_detected() {
    let mut samples = Vec::new();
    for (language, encodings, _) in LANGUAGES {
        let text = text_of(language);
        samples.extend(encodings.iter().map(|to| Sample::new(to, encode(&text, to), &text)));
        let utf_16 = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        samples.push(Sample::new("utf-16le", utf_16, &text));
    }
    assert_floor("convert", &samples, 100);
}

#[test]
fn a_misread_line_of_utf_8_is_repaired() {
    let mut samples = Vec::new();
    let mut pages = ["windows-1252", "windows-1250", "windows-1251", "macintosh"].iter().cycle();
    for (language, ..) in LANGUAGES {
        for (line, page) in text_of(language).split_inclusive('\n').zip(&mut pages) {
            samples.push(Sample::new(page, misread(line.as_bytes(), page), line));
        }
    }
    assert_floor("fix", &samples, 99);
}

#[test]
fn a_misread_paragraph_in_a_legacy_encoding_is_repaired() {
    let samples = LANGUAGES.map(|(language, encodings, page)| {
        let text = text_of(language);
        let label = format!("{} as {page}", encodings[0]);
        Sample::new(&label, misread(&encode(&text, encodings[0]), page), &text)
    });
    assert_floor("fix", &samples, 94);
}

#[test]
fn a_legacy_line_among_utf_8_is_converted() {
    let samples = LANGUAGES.map(|(language, encodings, _)| {
        let text = text_of(language);
        let mut lines: Vec<Vec<u8>> = text.split_inclusive('\n').map(Vec::from).collect();
        lines[2] = encode(str::from_utf8(&lines[2]).unwrap(), encodings[0]);
        Sample::new(encodings[0], lines.concat(), &text)
    });
    assert_floor("fix", &samples, 100);
}

#[test]
fn correct_text_is_left_alone() {
    let mut samples = Vec::new();
    for (language, ..) in LANGUAGES {
        let text = text_of(language);
        let parts = text.split_inclusive('\n').chain([text.as_str()]);
        samples.extend(parts.map(|part| Sample::new(language, part.into(), part)));
    }
    assert_floor("fix", &samples, 100);
}
