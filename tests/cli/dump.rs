use crate::support::{piped, run};

#[test]
fn json_lines_carry_the_contract_fields() {
    let units = piped(b"\xC3\xA9\xC0\xAF", &["dump", "-e", "utf-8", "--format", "jsonl"]).json();
    let expected = serde_json::json!({
        "offset": 0, "hex": "C3 A9", "roles": ["lead", "continuation"], "text": "é", "fault": null,
        "reason": null, "code_points": [0xE9], "bits": ["110 00011", "10 101001"],
    });
    assert_eq!(units[0], expected);
    assert_eq!((&units[1]["text"], &units[1]["fault"]), (&"".into(), &"overlong".into()));
}

#[test]
fn a_missing_file_gets_one_line_and_status_2() {
    let run = run(&["dump", "no-such-file"]);
    assert_eq!((run.status, &*run.stderr), (2, "bytelens: no-such-file: no such file or folder\n"));
}

#[test]
fn text_shows_hex_roles_bits_name_and_glyph() {
    let expected = "\
(bytes): UTF-8
offset    hex         role bits                                    code     name                               glyph
00000000  E2 82 AC    LCC  1110·0010 10·000010 10·101100           U+20AC   EURO SIGN                          €
00000003  C1 81       !!   110·00001 10·000001                     overlong: 2 bytes spell U+0041, which takes 1
00000005  0A          S    0·0001010                               U+000A   LINE FEED                          <LF>
";
    assert_eq!(run(&["dump", "-e", "utf-8", "--bytes", "E2 82 AC C1 81 0A"]).text(), expected);
}

#[test]
fn without_a_terminal_the_inspector_dumps() {
    let input = "né".as_bytes();
    assert_eq!(piped(input, &["-"]).text(), piped(input, &["dump", "-"]).text());
}

#[test]
fn the_bom_chooses_the_encoding() {
    let units = piped(b"\xFF\xFE\xAC\x20", &["dump", "--format", "jsonl"]).json();
    assert_eq!((&units[0]["roles"][0], &units[1]["text"]), (&"bom".into(), &"€".into()));
}

#[test]
fn a_few_pasted_bytes_are_shown_as_utf_8() {
    assert_eq!(
        run(&["dump", "--bytes", "C0 AF", "--format", "jsonl"]).json()[0]["fault"],
        "overlong"
    );
}

#[test]
fn skip_and_length_keep_units_whole_in_files_and_pipes() {
    let text = "€".repeat(2000);
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, &text).unwrap();
    for input in ["-", file.path().to_str().unwrap()] {
        let dump = piped(
            text.as_bytes(),
            &["dump", input, "-s", "5KiB", "-n", "0x3", "--format", "jsonl"],
        );
        let offsets: Vec<_> =
            dump.json().iter().map(|unit| unit["offset"].as_u64().unwrap()).collect();
        assert_eq!(offsets, [5118, 5121]);
    }
}

#[test]
fn a_skip_past_the_end_is_refused() {
    let run = run(&["dump", "--text", "abc", "-s", "9"]);
    assert_eq!(
        (run.status, &*run.stderr),
        (2, "bytelens: (text): cannot skip to offset 9: it has only 3 bytes\n")
    );
}

#[test]
fn colour_comes_only_when_asked_for() {
    assert!(!run(&["dump", "--text", "é"]).stdout.contains(&0x1B));
    assert!(run(&["dump", "--text", "é", "--color", "always"]).stdout.contains(&0x1B));
    assert!(run(&["dump", "--text", "é", "--ascii"]).stdout.is_ascii());
}
