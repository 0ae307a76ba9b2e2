use super::*;

fn bytes(text: &str) -> Vec<u8> {
    read(text, None, None).unwrap_or_else(|error| panic!("{text}: {error}")).bytes
}

#[test]
fn every_spelling_of_four_bytes_is_recognised() {
    for text in [
        "6E C3 B6 21",
        "6ec3b621",
        "0x6e, 0xc3, 0xb6, 0x21",
        "6E-C3-B6-21",
        "6e:c3:b6:21\n",
        "0x6EC3B621",
        "X'6EC3B621'",
        r"\x6ec3b621",
        r"b'n\xc3\xb6!'",
        r"bytearray(b'n\xc3\xb6!')",
        r#""n\303\266!""#,
        r"\x6e \xc3 \xb6 \x21",
        r#""n\u00f6!""#,
        r"n\u{f6}!",
        "\"nö!\"",
        "n%C3%B6!",
        "n=C3=\r\n=B6!",
        "[110, -61, -74, 33]",
        "[110, 195, 182, 33]",
        "[110 195 182 33]",
        "110 195 182 33",
        "156 303 266 041",
        "[6e, c3, b6, 21]",
        "[]byte{0x6e, 0xc3, 0xb6, 0x21}",
        "new byte[] {110, (byte) 0xC3, (byte)0xB6, 33}",
        "unsigned char s[4] = {\n  0x6e, 0xc3, 0xb6, 0x21\n};\nunsigned int s_len = 4;",
        "Uint8Array(4) [ 110, 195, 182, 33 ]",
        r#"{"type":"Buffer","data":[110,195,182,33]}"#,
        "<<110,195,182,33>>",
        "<Buffer 6e c3 b6 21>",
        "01101110 11000011 10110110 00100001",
        "U+006E U+00F6 U+0021",
        "00000000: 6ec3 b621 n..!",
        "0000000 c36e 21b6\n0000004",
    ] {
        assert_eq!(bytes(text), "nö!".as_bytes(), "{text}");
    }
}

/// The file holds what each command printed for these bytes.
#[test]
fn the_dumps_of_xxd_hexdump_and_od_are_read_back() {
    let expected = [&b"cafe 1234 beef  "[..], &[0; 48], "nö! |a|\n".as_bytes()].concat();
    for run in include_str!("dumps.txt").split("$ ").skip(1) {
        let (command, dump) = run.split_once('\n').unwrap();
        assert_eq!(bytes(dump), expected, "{command}");
    }
}

#[test]
fn a_dump_with_a_line_missing_is_refused() {
    let error = read("00000000: 6162  ab\n00000010: 6364  cd", None, None).unwrap_err();
    assert_eq!(
        error.to_string(),
        "this offset does not follow from the lines before it, at line 2, column 1"
    );
}

#[test]
fn bytes_are_taken_from_whole_error_messages() {
    let mysql = r"ERROR 1366 (HY000): Incorrect string value: '\xF0\x9F\x98\x83 i...' for column 'body' at row 1";
    assert_eq!(bytes(mysql), "😃 i".as_bytes());
    assert!(read(mysql, None, None).unwrap().how.contains("utf8mb4"));
    assert_eq!(
        bytes(r#"(1366, "Incorrect string value: '\\xE9's' for column 'a' at row 1")"#),
        b"\xE9's"
    );
    assert_eq!(bytes("Invalid utf8 character string: 'E92063'"), b"\xE9 c");
    let postgres = "ERROR:  invalid byte sequence for encoding \"UTF8\": 0xe9 0x20 0x63\nCONTEXT:  COPY t, line 2";
    let pasted = read(postgres, None, None).unwrap();
    assert_eq!((&*pasted.bytes, pasted.encoding), (&b"\xE9 c"[..], Some(Encoding::UTF_8)));
    assert_eq!(bytes("invalid byte sequence for encoding \"UTF8\": 0xe92063"), b"\xE9 c");
}

#[test]
fn a_character_that_mysql_cut_off_is_no_fault_of_the_data() {
    let message = r"Incorrect string value: '\xC5\x81\xC3\xB3d\xC5...' for column 'city' at row 1";
    let pasted = read(message, None, None).unwrap();
    assert_eq!(pasted.bytes, "Łód".as_bytes());
    assert!(pasted.how.contains("the column's character set lacks the character"));
}

#[test]
fn escapes_name_code_points_lone_surrogates_included() {
    assert_eq!(bytes(r"\ud83d\ude03"), "😃".as_bytes());
    assert_eq!(bytes("U+D83D"), b"\xED\xA0\xBD");
    assert_eq!(read(r"\ud83dA", None, Some(Encoding::UTF_16LE)).unwrap().bytes, b"\x3D\xD8A\0");
}

#[test]
fn an_ambiguous_list_names_its_rival_and_a_named_form_settles_it() {
    let pasted = read("[41, 42]", None, None).unwrap();
    assert_eq!((&*pasted.bytes, pasted.rival), (&[41, 42][..], Some(Form::Hex)));
    assert_eq!(read("[41, 42]", Some(Form::Hex), None).unwrap().bytes, b"AB");
    assert_eq!(read("bsO2IQ==", Some(Form::Base64), None).unwrap().bytes, "nö!".as_bytes());
}

#[test]
fn an_error_points_at_its_place() {
    let error = read("6E C3 G6 21", None, None).unwrap_err();
    assert_eq!(error.to_string(), "\"G\" is no hex digit, at column 7");
    assert_eq!(error.pointer(), "  6E C3 G6 21\n        ^");
    for (text, column) in
        [("6E C3 B", 7), ("[1, 256]", 5), (r"a\xZ", 2), ("%41%4", 4), ("U+12G", 5)]
    {
        let error = read(text, None, None).unwrap_err().to_string();
        assert!(error.ends_with(&format!("column {column}")), "{text}: {error}");
    }
}
