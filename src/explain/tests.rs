use super::*;
use crate::codec::Encoding;
use crate::unicode::Repertoire;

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
    let values = [
        0,
        0x41,
        0xE9,
        0x3133,
        0x4E2D,
        0xB620,
        0xD55C,
        0xD800,
        0xE000,
        0xFF76,
        0xFEFF,
        0x1F603,
        0x10_FFFF,
        0x7FFF_FFFF,
        u32::MAX,
    ];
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
fn shift_jis_is_read_as_a_row_and_a_cell() {
    let expected = "\
95 lead   5C continuation
10010101  01011100
in 81-9F  in 40-7E  JIS X 0208, rows 1 to 62
row  1 + 2 * (0x95 - 0x81) = 41
cell 0x5C - 0x3F = 29
that place in the JIS X 0208 grid is U+8868
";
    let steps = text(&read(Encoding::known("shift_jis"), b"\x95\x5C"));
    assert!(steps.starts_with(expected), "{steps}");
}

/// The inspector's pane can be as small as this. Remarks may follow the result.
#[test]
fn the_result_is_reached_within_six_lines_of_51_columns() {
    for encoding in Encoding::all().filter(|encoding| !encoding.code_ranges().is_empty()) {
        for value in [0x4E2D, 0x9F98, 0xAC02, 0xD4DB, 0xD7A3, 0xE000, 0xFFFD, 0x1_F603] {
            for unit in writing::spelt(value, encoding).iter().filter(|it| it.value().is_some()) {
                let steps = reading_within(unit, 51);
                let shown = &steps[..steps.len().min(6)];
                assert!(shown.iter().all(|line| line.width() <= 51), "{}", text(shown));
                assert!(text(shown).ends_with(&format!("{value:04X}\n")), "{}", text(shown));
            }
        }
    }
}

/// EUC has the row and the cell plus A0, so its table checks the arithmetic of the others.
#[test]
fn rows_and_cells_are_those_of_the_euc_form() {
    for (euc, labels) in [
        (encoding_rs::EUC_JP, ["shift_jis", "iso-2022-jp"]),
        (encoding_rs::EUC_KR, ["johab", "iso-2022-kr"]),
        (encoding_rs::GBK, ["gb18030", "hz-gb-2312"]),
    ] {
        for (row, cell) in
            [3, 5, 56, 63, 82].into_iter().flat_map(|row| [16, 17, 70, 78].map(|cell| (row, cell)))
        {
            let code = [0xA0 + row, 0xA0 + cell];
            let character = euc.decode(&code).0.chars().next().unwrap();
            for label in labels.into_iter().filter(|_| character != char::REPLACEMENT_CHARACTER) {
                let steps = text(&writing(character.into(), Encoding::known(label)));
                assert!(steps.contains(&format!("row {row}, cell {cell} of")), "{label}: {steps}");
            }
        }
    }
}

/// The numbers are the pointers of the WHATWG Encoding Standard, and that of the last syllable which
/// code page 949 adds.
#[test]
fn codes_have_their_usual_numbers() {
    for (label, code, number) in [
        ("big5", &b"\x88\x62"[..], "number 1133 of Big5's table is U+00CA U+0304"),
        ("gb18030", b"\x81\x35\xF4\x37", "number 7457 of"),
        ("gb18030", b"\x84\x31\xA4\x39", "number 39419 of"),
        ("euc-kr", b"\xC6\x52", "number 8821 of the added syllables is U+D7A3"),
    ] {
        let steps = text(&read(Encoding::known(label), code));
        assert!(steps.contains(number), "{steps}");
    }
}

/// Takes `+`, `-`, `*`, `/`, `%` and brackets off the front of `tokens`, as far as they make sense.
fn evaluate(tokens: &mut &[&str]) -> Option<i64> {
    let (mut total, mut term, mut sign) = (0, 0, "+");
    loop {
        let factor = match *tokens.split_off_first()? {
            "(" => evaluate(tokens).filter(|_| tokens.split_off_first() == Some(&")"))?,
            hex if hex.starts_with("0x") => i64::from_str_radix(&hex[2..], 16).ok()?,
            decimal => decimal.parse().ok()?,
        };
        (total, term) = match sign {
            "+" => (total + term, factor),
            "-" => (total + term, -factor),
            "*" => (total, term * factor),
            "/" => (total, term / factor),
            _ => (total, term % factor),
        };
        match tokens.first() {
            Some(&next @ ("+" | "-" | "*" | "/" | "%")) => (sign, *tokens) = (next, &tokens[1..]),
            _ => return Some(total + term),
        }
    }
}

/// Checks each equation in `line`, and counts them.
fn check_sums(line: &Line) -> usize {
    let spaced = line.to_string().replace('(', " ( ").replace(')', " ) ").replace('-', " - ");
    let tokens: Vec<&str> = spaced.split([' ', ',']).filter(|token| !token.is_empty()).collect();
    // A trail byte may be = in ASCII.
    let signs = (1..tokens.len()).filter(|at| tokens[*at] == "=" && tokens[at - 1] != "is");
    let check = |sign: &usize| {
        let left = (0..*sign).find_map(|start| {
            let mut rest = &tokens[start..*sign];
            evaluate(&mut rest).filter(|_| rest.is_empty())
        });
        assert!(left.is_some() && left == evaluate(&mut &tokens[sign + 1..]), "{line}");
    };
    signs.inspect(check).count()
}

#[test]
fn every_sum_in_the_east_asian_encodings_and_punycode_is_right() {
    let encodings = Encoding::all().filter(|encoding| !encoding.code_ranges().is_empty());
    for encoding in encodings.chain([Encoding::PUNYCODE]) {
        let values = (0xA1..0x1_0000).step_by(97).chain([0x3133, 0xFF76, 0x1_F603, 0x10_FFFF]);
        for value in values.filter(|value| encoding.encode_value(*value).is_some()) {
            let read: Vec<Line> =
                writing::spelt(value, encoding).iter().flat_map(reading).collect();
            let written = writing(value, encoding);
            for lines in [read, written] {
                let sums: usize = lines.iter().map(check_sums).sum();
                assert!(sums > 0, "{encoding}: {}", text(&lines));
            }
        }
    }
    let lesson = Lesson::on_label("他们为什么不说中文ü-x", Repertoire::Ascii).unwrap();
    let worked = lesson.sections.iter().filter(|(title, _)| title.ends_with("Punycode"));
    let steps = worked.flat_map(|(_, lines)| lines);
    assert!(steps.map(check_sums).sum::<usize>() > 40);
}

#[test]
fn no_encoding_gives_a_character_without_working() {
    for encoding in Encoding::all() {
        for value in "A+&~é¥‾€яあｶ中한😃".chars().map(u32::from) {
            for unit in writing::spelt(value, encoding) {
                let steps = reading(&unit);
                // The first two lines are only the bytes and their bits.
                let is_working = |line: &Line| !line.to_string().starts_with("state before");
                assert!(steps[2..].iter().any(is_working), "{encoding}: {}", text(&steps));
                assert!(writing(value, encoding).len() > 1, "{encoding}: {value:X}");
            }
        }
    }
}

#[test]
fn literals_are_ascii() {
    assert_eq!(text_literal("\"é'😃\n"), r#""\"\u00E9'\uD83D\uDE03\n""#);
    assert_eq!(bytes_literal(b"n\xC3\n"), r#"b"n\xc3\n""#);
}
