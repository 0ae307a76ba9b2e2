//! What holds for any bytes in any encoding.

use std::io::{self, Read};

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use super::{Encoding, OnError, encoding, transcode};
use crate::codec::{
    Decoder, Document, FieldKind, LineCounter, Meaning, Piece, Role, TextStream, Unit, UnitStream,
};
use crate::source::{Progress, Source};

/// Sound text, bytes that mean something in one encoding or another, and noise, spliced together.
fn damaged(encoding: Encoding) -> impl Strategy<Value = Vec<u8>> {
    const TELLING: &[&[u8]] = &[
        b"\xED\xA0\xBD",
        b"\xED\xB8\x83",
        b"\xD8\x3D",
        b"\xDE\x03",
        b"\x3D\xD8",
        b"\x03\xDE",
        b"\0\0",
        b"\xFF\xFE",
        b"\xC0\x80",
        b"\xFC\x84",
        b"\x80\x80",
        b"\x1B$B",
        b"\x1B(I",
        b"\x1B(B",
        b"\x1B$)C",
        b"~{",
        b"~}",
        b"~",
        b"+",
        b"&",
        b"-",
        b"2D3eAw",
        b"xn--",
        b".",
        b"\r",
        b"\n",
        b"\x0E",
        b"\x0F",
        b"\x81\x30",
        b"\x8F",
        b"\x88\x62",
    ];
    let sound = "[a-z \n\r+é-ñя-ѓあ-お中-丰가-갛😀-😃\u{FEFF}]{1,9}".prop_map(move |mut text| {
        text.retain(|character| encoding.encode_value(character.into()).is_some());
        encoding.encode(&text).unwrap()
    });
    let noise = proptest::collection::vec(any::<u8>(), 1..5);
    let piece = prop_oneof![sound, select(TELLING).prop_map(<[u8]>::to_vec), noise];
    proptest::collection::vec(piece, 0..12).prop_map(|pieces| pieces.concat())
}

fn for_each_input(
    encodings: impl IntoIterator<Item = Encoding>,
    cases: u32,
    check: impl Fn(Encoding, &[u8]),
) {
    for encoding in encodings {
        // The pages share all their code, so a few cases each are enough.
        let cases = if encoding.byte_table().is_some() { cases.div_ceil(20) } else { cases };
        let config = Config {
            cases,
            rng_seed: RngSeed::Fixed(2044),
            failure_persistence: None,
            ..Config::default()
        };
        let outcome = TestRunner::new(config).run(&damaged(encoding), |bytes| {
            check(encoding, &bytes);
            Ok(())
        });
        outcome.unwrap_or_else(|failure| panic!("{encoding}: {failure}"));
    }
}

/// Hands over its bytes in two reads.
fn split(bytes: &[u8], at: usize) -> impl Read {
    bytes[..at].chain(&bytes[at..])
}

#[test]
fn units_tile_the_input_and_can_all_be_explained() {
    for_each_input(Encoding::all(), 300, |encoding, bytes| {
        let mut end = 0;
        for unit in encoding.units(bytes) {
            assert!(unit.offset() == end && unit.end() > end);
            assert_eq!(unit.bytes(), &bytes[end as usize..unit.end() as usize]);
            assert_eq!(unit.roles().len(), unit.bytes().len());
            assert_eq!(
                unit.reason().is_some_and(|reason| reason.is_ascii()),
                unit.fault().is_some()
            );
            assert!(unit.working().concat().is_ascii());
            end = unit.end();
        }
        assert_eq!(end, bytes.len() as u64);
    });
}

#[test]
fn fields_make_up_their_byte_and_payloads_make_up_the_value() {
    for_each_input(Encoding::all(), 300, |encoding, bytes| {
        for unit in encoding.units(bytes) {
            let mut joined = None;
            for (index, byte) in unit.bytes().iter().enumerate() {
                let bits: String = unit.fields(index).map(|field| field.to_string()).collect();
                assert_eq!(bits, format!("{byte:08b}"));
                for field in unit.fields(index) {
                    if let FieldKind::Payload { lowest } = field.kind {
                        *joined.get_or_insert(0) |= u32::from(field.value) << lowest;
                    }
                }
            }
            if let (Some(joined), Meaning::Value(value)) = (joined, unit.meaning()) {
                let is_pair = unit.roles().contains(&Role::LowSurrogate) && value > 0xFFFF;
                assert_eq!(joined + if is_pair { 0x1_0000 } else { 0 }, value);
            }
        }
    });
}

#[test]
fn a_split_at_any_byte_changes_nothing() {
    for_each_input(Encoding::all(), 100, |encoding, bytes| {
        let whole: Vec<Unit> = encoding.units(bytes).collect();
        for at in 0..=bytes.len() {
            let units = UnitStream::new(Decoder::new(encoding), split(bytes, at));
            assert_eq!(units.collect::<io::Result<Vec<_>>>().unwrap(), whole, "split at {at}");
        }
    });
}

#[test]
fn the_fast_path_gives_the_text_and_the_places_of_the_units() {
    for_each_input(Encoding::all(), 100, |encoding, bytes| {
        let mut by_unit = LineCounter::default();
        let whole: Vec<Unit> =
            encoding.units(bytes).inspect(|unit| _ = by_unit.unit(unit)).collect();
        for at in 0..=bytes.len() {
            let mut stream = TextStream::new(Decoder::new(encoding), split(bytes, at));
            let (mut units, mut lines) = (Vec::new(), LineCounter::default());
            while let Some(piece) = stream.next().unwrap() {
                match piece {
                    Piece::Unit(unit) => {
                        lines.unit(&unit);
                        units.push(unit);
                    }
                    Piece::Text { text, bytes, from } => {
                        lines.text(text);
                        assert_eq!(
                            from.units(bytes).flat_map(|unit| unit.chars()).collect::<String>(),
                            text
                        );
                        units.extend(from.units(bytes));
                    }
                }
            }
            assert_eq!((&units, lines), (&whole, by_unit), "split at {at}");
        }
    });
}

#[test]
fn a_jump_to_any_offset_gives_the_units_of_a_decode_from_the_start() {
    for_each_input(Encoding::all(), 20, |encoding, bytes| {
        // Long enough that a jump does not simply decode from the start.
        let long = [bytes, b"\xA1"].concat().repeat(4400 / (bytes.len() + 1) + 2);
        let whole: Vec<Unit> = encoding.units(&long).collect();
        let document = Document::new(Source::from_bytes("test", &*long), encoding);
        for offset in (long.len() - bytes.len() - 1..long.len()).map(|offset| offset as u64) {
            let holder = whole.partition_point(|unit| unit.end() <= offset);
            assert_eq!(
                document.units_in(offset..u64::MAX).unwrap().unwrap(),
                whole[holder..],
                "at {offset}"
            );
        }
    });
}

#[test]
fn a_far_jump_without_a_safe_byte_waits_for_a_scan() {
    for label in
        ["scsu", "shift_jis", "utf-7", "iso-2022-jp", "iso-2022-kr", "hz", "johab", "gb18030"]
    {
        let encoding = encoding(label);
        let bytes = encoding.encode(&"Яあ表".repeat(60_000)).unwrap();
        let (offset, document) =
            (200_001, Document::new(Source::from_bytes("test", &*bytes), encoding));
        assert_eq!(document.units_in(offset..offset + 1).unwrap(), None, "{label}");
        document.seek(offset, &Progress::default()).unwrap();
        let expected = encoding.units(&bytes).find(|unit| unit.end() > offset).unwrap();
        assert_eq!(document.units_in(offset..offset + 1).unwrap(), Some(vec![expected]));
    }
}

#[test]
fn utf_8_agrees_with_the_standard_library() {
    for_each_input([Encoding::UTF_8], 3000, |encoding, bytes| {
        let first_fault = encoding.units(bytes).find(|unit| unit.fault().is_some());
        let valid_up_to = str::from_utf8(bytes).err().map(|error| error.valid_up_to() as u64);
        assert_eq!(first_fault.map(|unit| unit.offset()), valid_up_to);
        let lossy = String::from_utf8_lossy(bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes));
        assert_eq!(transcode(encoding, encoding, OnError::Replace, bytes).0, lossy.as_bytes());
    });
}

#[test]
fn utf_16_and_utf_32_agree_with_the_standard_library() {
    let is_sound =
        |encoding: Encoding, bytes: &[u8]| encoding.units(bytes).all(|unit| unit.fault().is_none());
    for_each_input([Encoding::UTF_16BE], 2000, |encoding, bytes| {
        let (units, rest) = bytes.as_chunks();
        let units: Vec<u16> = units.iter().copied().map(u16::from_be_bytes).collect();
        assert_eq!(
            is_sound(encoding, bytes),
            rest.is_empty() && String::from_utf16(&units).is_ok()
        );
    });
    for_each_input([Encoding::UTF_32LE], 2000, |encoding, bytes| {
        let (units, rest) = bytes.as_chunks();
        let all_scalars =
            units.iter().all(|unit| char::from_u32(u32::from_le_bytes(*unit)).is_some());
        assert_eq!(is_sound(encoding, bytes), rest.is_empty() && all_scalars);
    });
}

#[test]
fn replacement_characters_fall_where_the_whatwg_decoders_put_them() {
    let labels = [
        "utf-16le",
        "utf-16be",
        "shift_jis",
        "euc-jp",
        "euc-kr",
        "big5",
        "gbk",
        "iso-8859-7",
        "iso-2022-jp",
    ];
    for_each_input(labels.map(encoding), 2000, |encoding, bytes| {
        let is_shift = |unit: &Unit| unit.meaning() == Meaning::Shift;
        let units: Vec<Unit> = encoding.units(bytes).collect();
        // The web refuses two escapes in a row, which joining two sound files makes.
        if !units.windows(2).any(|pair| pair.iter().all(is_shift)) {
            let web = encoding_rs::Encoding::for_label(encoding.label().as_bytes()).unwrap();
            let converted = transcode(encoding, Encoding::UTF_8, OnError::Replace, bytes).0;
            // The two tables differ in six characters, which is not what is compared here.
            let shape = |text: &str| {
                text.replace(|found| "\u{301C}\u{2016}\u{2212}¢£¬\u{FF5E}\u{2225}\u{FF0D}\u{FFE0}\u{FFE1}\u{FFE2}".contains(found), "?")
            };
            assert_eq!(
                shape(str::from_utf8(&converted).unwrap()),
                shape(&web.decode_with_bom_removal(bytes).0)
            );
        }
    });
}

#[test]
fn any_text_that_can_be_encoded_comes_back() {
    for_each_input(Encoding::all(), 300, |encoding, bytes| {
        let mut text = encoding.decode_lossy(bytes).trim_start_matches('\u{FEFF}').to_owned();
        text.retain(|character| {
            character != '\u{FEFF}' && encoding.encode_value(character.into()).is_some()
        });
        assert_eq!(encoding.decode_lossy(&encoding.encode(&text).unwrap()), text);
    });
}
