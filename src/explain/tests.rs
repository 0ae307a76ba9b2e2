use super::*;
use crate::codec::Encoding;

fn text(lines: &[Line]) -> String {
    lines.iter().map(|line| line.to_string() + "\n").collect::<Vec<_>>().concat()
}

fn read(encoding: Encoding, bytes: &[u8]) -> Vec<Line> {
    reading(&encoding.units(bytes).next().unwrap())
}

#[test]
fn the_euro_sign_is_read_from_utf_8() {
    let expected = "\
E2 lead    82 continuation  AC continuation
1110 0010  10 000010        10 101100  1110 announces 3 bytes
     0010     000010           101100  markers stripped
joined: 0010 0000 1010 1100 = 0x20AC
";
    assert_eq!(text(&read(Encoding::UTF_8, b"\xE2\x82\xAC")), expected);
}

#[test]
fn a_payload_keeps_its_tone_from_byte_to_code_point() {
    let lines = read(Encoding::UTF_8, b"\xE2\x82\xAC");
    for (index, payload) in ["0010", "000010", "101100"].into_iter().enumerate() {
        for line in &lines[1..] {
            let spans = line.spans.iter().filter(|span| span.tone == Tone::Payload(index));
            assert_eq!(spans.map(|span| &*span.text).collect::<String>(), payload);
        }
    }
}

#[test]
fn a_little_endian_pair_is_swapped_then_joined() {
    let expected = "\
3D D8 03 DE is little-endian, low byte first: swap to D8 3D DE 03
D8 3D high surrogate  DE 03 low surrogate
110110 00  00111101   110111 10  00000011  110110 marks high, 110111 low
       00  00111101          10  00000011  markers stripped
joined: 0000 1111 0110 0000 0011 = 0xF603
pairs start at 0x10000: 0x10000 + 0xF603 = 0x1F603
or: 0x10000 + (0xD83D-0xD800)*0x400 + (0xDE03-0xDC00)
";
    assert_eq!(text(&read(Encoding::UTF_16LE, b"\x3D\xD8\x03\xDE")), expected);
}

#[test]
fn the_examples_of_rfc_2044_are_written() {
    assert!(
        text(&writing(0xA9, Encoding::UTF_8))
            .ends_with("11000010 10101001\n5. Read off the hex     C2 A9\n")
    );
    assert!(
        text(&writing(0x2260, Encoding::UTF_8))
            .ends_with("11100010 10001001 10100000\n5. Read off the hex     E2 89 A0\n")
    );
}

#[test]
fn a_smiley_is_written_as_a_pair() {
    let steps = text(&writing(0x1F603, Encoding::UTF_16BE));
    for figures in [
        "0x1F603 - 0x10000 = 0xF603",
        "= 0x03D and 1000000011 = 0x203",
        "= 0xD83D and 0xDC00 + 0x203 = 0xDE03",
    ] {
        assert!(steps.contains(figures), "{steps}");
    }
}

#[test]
fn every_line_is_ascii_and_fits_in_every_encoding() {
    let values = [0, 0x41, 0xE9, 0x4E2D, 0xD800, 0xFEFF, 0x1F603, 0x10_FFFF, 0x7FFF_FFFF, u32::MAX];
    let noise: Vec<u8> =
        (0..2000_u32).map(|seed| (seed.wrapping_mul(2_654_435_761) >> 13) as u8).collect();
    for encoding in Encoding::all() {
        let on_values = values.map(|value| Lesson::on_value(value, Some(encoding)));
        let taught =
            on_values.into_iter().flat_map(|lesson| lesson.sections).flat_map(|(_, lines)| lines);
        let pair = [0xD83D, 0xDE03].map(|half| encoding.spell(half).unwrap_or_default()).concat();
        let read =
            encoding.units(&noise).chain(encoding.units(&pair)).flat_map(|unit| reading(&unit));
        for line in taught.chain(read).map(|line| line.to_string()) {
            assert!(
                line.len() <= WIDTH && line.bytes().all(|byte| matches!(byte, b' '..=b'~')),
                "{encoding}: {line}"
            );
        }
    }
}

#[test]
fn literals_are_ascii() {
    assert_eq!(text_literal("\"é'😃\n"), r#""\"\u00E9'\uD83D\uDE03\n""#);
    assert_eq!(bytes_literal(b"n\xC3\n"), r#"b"n\xc3\n""#);
}
