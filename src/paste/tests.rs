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
        "<6e><c3><b6><21>",
        "<6E> <C3> <B6> <21>",
        "n<c3><b6>!",
        "\"n<U+00F6>!\"",
        "[110, 195] [182, 33]",
        "[[110, 195],\n [182, 33]]",
        "{0x6e, 0xc3}, {0xb6, 0x21}",
        "let bytes: Vec<u8> = vec![110, 195, 182, 33];",
        "const S: [u8; 4] = [110, 195, 182, 33];",
        "char b1[16] = {110, 195, 182, 33};",
        "[4]byte{110, 195, 182, 33}",
        "(4) [110, 195, 182, 33]",
        "[110, 195, 182, 33, ... 96 more items]",
        "<Buffer 6e c3 b6 21 ... 12 more bytes>",
        "0000000   n 303 266   !\n0000004",
        "   00 01 02 03 04 05 06 07 08\n00000000  6e c3 b6 21  n..!",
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
    assert!(read(mysql, None, None).unwrap().how.contains("sound UTF-8"));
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
fn a_literal_or_a_dump_of_a_log_is_not_taken_for_a_message() {
    assert_eq!(bytes(r#""Error: caf\xe9""#), b"Error: caf\xE9");
    assert_eq!(bytes(r"b'URI malformed \xe9'"), b"URI malformed \xE9");
    assert_eq!(
        bytes("00000000: 5552 4920 6d61 6c66 6f72 6d65 64  URI malformed"),
        b"URI malformed"
    );
}

#[test]
fn a_character_that_mysql_cut_off_is_no_fault_of_the_data() {
    let message = r"Incorrect string value: '\xC5\x81\xC3\xB3d\xC5...' for column 'city' at row 1";
    let pasted = read(message, None, None).unwrap();
    assert_eq!(pasted.bytes, "Łód".as_bytes());
    assert!(pasted.how.contains("the column's character set lacks one of its characters"));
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

#[test]
fn bytes_that_cannot_be_placed_are_refused_and_not_dropped() {
    for (text, place) in [
        ("a = [1, 2]; b = [3, 4]", "column 6"),
        ("a = [9]; b = [3, 4]", "column 6"),
        ("c3 a9 [41]", "column 1"),
        ("[1, 2], 3", "column 9"),
        ("(1, 2) (3, 4)", "column 2"),
        ("[1, 2, ..., 9]", "column 13"),
        ("6566 6768  efgh\n00000010: 6162  ab", "column 1"),
        ("00000000: 6162  ab\n*", "line 2, column 1"),
        ("0000000 6261 6463\n0000003", "line 2, column 1"),
        ("error: 0xe9 in one field and 0x92 in another", "column 1"),
        ("codec can't decode byte 0xe9\ncodec can't decode byte 0x92", "line 2, column 1"),
    ] {
        let error = read(text, None, None).expect_err(text).to_string();
        assert!(error.ends_with(&format!(", at {place}")), "{text}: {error}");
    }
}

#[test]
fn cells_are_not_taken_for_text_or_padding() {
    assert_eq!(bytes("0000000 34 31 41"), b"41A");
    // From `hexdump -c`. In octal, the closing offset would cut the row in half.
    let row = "0000000   a   b   c   d   e   f   g   h   i   j   k   l   m   n   o   p\n0000010";
    assert_eq!(bytes(row), b"abcdefghijklmnop");
    assert_eq!(bytes("invalid byte sequence for encoding \"UTF8\": 0xe9\n  0x20"), b"\xE9 ");
    assert_eq!(bytes("\"<dd>a</dd>\""), b"<dd>a</dd>");
}

#[test]
fn offsets_that_fit_two_radixes_are_read_as_their_tool_writes_them_and_the_doubt_is_said() {
    let start = "0000000 0000 0000 0000 0000 0000 0000 0000 0000\n*\n0000100 4241 4443";
    let od = read(&format!("{start}\n0000104\n"), None, None).unwrap();
    assert_eq!(od.bytes, [&[0; 0o100][..], b"ABCD"].concat());
    assert!(od.how.contains("taken as octal, and in hex they give 260 bytes"), "{}", od.how);
    for hexdump in [format!("{start}{:30}\n0000104", ""), format!("$ hexdump a\n{start}\n0000104")]
    {
        assert_eq!(bytes(&hexdump), [&[0; 0x100][..], b"ABCD"].concat());
    }
}
