//! Every scalar value, in every form that can hold it.

use bytelens::Encoding;

fn assert_round_trip(label: &str, text: &str) {
    let encoding: Encoding = label.parse().unwrap();
    let bytes = encoding.encode(text).unwrap();
    let decoded = encoding.units(&bytes).flat_map(|unit| unit.chars());
    assert!(decoded.eq(text.chars()), "{label}");
}

#[test]
fn every_scalar_value_round_trips() {
    let all: String = ('\0'..=char::MAX).collect();
    assert_eq!(all.chars().count(), 1_112_064);
    let labels = "utf-8 utf-8-rfc2044 cesu-8 modified-utf-8 wtf-8 utf-16 utf-16be utf-16le utf-32 utf-32be \
                  utf-32le ucs-4 ucs-4be ucs-4le utf-7 utf-7-imap scsu utf-ebcdic utf-1 gb18030";
    for label in labels.split(' ') {
        assert_round_trip(label, &all);
    }
}

#[test]
fn every_scalar_value_round_trips_on_a_line_of_punycode() {
    let lines: String = ('\0'..=char::MAX).flat_map(|character| [character, '\n']).collect();
    assert_round_trip("punycode", &lines);
}

#[test]
fn ucs_2_holds_the_basic_plane_and_no_more() {
    for label in ["ucs-2", "ucs-2be", "ucs-2le"] {
        assert_round_trip(label, &('\0'..='\u{FFFF}').collect::<String>());
        let refusal = label.parse::<Encoding>().unwrap().encode("a😃").unwrap_err();
        assert_eq!((refusal.character, refusal.index), ('😃', 1));
    }
}
