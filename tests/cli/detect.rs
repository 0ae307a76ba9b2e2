//! Detection, as the commands that rely on it show it.

use crate::support::piped;

#[test]
fn convert_says_nothing_when_it_is_certain() {
    let run = piped(b"\xFF\xFEn\0\xE9\0", &["convert", "-"]);
    assert_eq!((run.status, run.text(), run.stderr.as_str()), (0, "né", ""));
}

#[test]
fn convert_owns_up_to_a_guess() {
    let run = piped(b"Gr\xFC\xDFe aus K\xF6ln\n", &["convert", "-"]);
    assert_eq!((run.status, run.text()), (0, "Grüße aus Köln\n"));
    assert!(run.stderr.contains("read as Windows-1252, a likely guess"), "{}", run.stderr);
}

#[test]
fn convert_shows_the_rivals_of_an_ambiguous_reading() {
    let run = piped(b"\xE4\xE0", &["convert", "-"]);
    assert!(run.stderr.contains("the encoding is ambiguous"), "{}", run.stderr);
    assert!(run.stderr.contains("\n  --from "), "{}", run.stderr);
}

#[test]
fn convert_names_what_is_not_text() {
    let run = piped(b"\x1F\x8B\x08\0\0\0\0\0\0\x03", &["convert", "-"]);
    assert_eq!(run.status, 1);
    assert!(run.stderr.contains("gzip-compressed data, not text"), "{}", run.stderr);
}

#[test]
fn an_accent_after_a_megabyte_of_a_pipe_is_not_missed() {
    let input = [&b"plain\n".repeat(200_000)[..], b"caf\xE9\n"].concat();
    assert!(piped(&input, &["convert", "-"]).text().ends_with("plain\ncafé\n"));
}

#[test]
fn dump_heads_its_rows_with_how_sure_it_is() {
    let run = piped(b"n\0a\0m\0e\0\n\0", &["dump", "-"]);
    assert!(run.text().starts_with("(stdin): UTF-16LE (detected, likely)\n"), "{}", run.text());
}
