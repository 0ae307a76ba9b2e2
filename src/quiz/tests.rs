//! The answers are checked by a second solver, which sees only what a student does and works with
//! the standard library.

use std::collections::BTreeSet;

use super::exercise::unit;
use super::*;
use crate::codec::Encoding;
use crate::explain::Step;
use crate::unicode;

const SEEDS: std::ops::Range<u64> = 0..400;

fn hex(bytes: impl IntoIterator<Item = u8>) -> String {
    bytes.into_iter().map(|byte| format!("{byte:02X}")).collect::<Vec<_>>().join(" ")
}

fn numbers(figure: &str) -> Vec<u32> {
    let number = |digits| u32::from_str_radix(digits, 16).unwrap();
    figure.trim_start_matches("U+").split(' ').map(number).collect()
}

/// The answer as [`Exercise::solution`] words it.
fn solve(exercise: &Exercise) -> String {
    if exercise.topic == Topic::Misreading {
        return solve_misreading(exercise);
    }
    let given = numbers(&exercise.given[0].figure);
    let bytes: Vec<u8> = given.iter().map(|number| *number as u8).collect();
    let character = || char::from_u32(given[0]).unwrap();
    let utf16 = || character().encode_utf16(&mut [0; 2]).to_vec();
    let code_point = |text: String| format!("U+{:04X}", u32::from(text.parse::<char>().unwrap()));
    match (exercise.topic, exercise.given[0].label) {
        (Topic::Length, _) => ["one byte", "two bytes", "three bytes", "four bytes"]
            [character().len_utf8() - 1]
            .into(),
        (Topic::Role, _) => solve_role(bytes[0]).into(),
        (Topic::Fill | Topic::Encode, _) => hex(character().to_string().bytes()),
        (Topic::Decode, _) => code_point(String::from_utf8(bytes).unwrap()),
        (Topic::ByteOrder, "character") => hex(utf16().into_iter().flat_map(u16::to_le_bytes)),
        (Topic::ByteOrder, _) => {
            let read =
                if bytes[..2] == [0xFF, 0xFE] { u16::from_le_bytes } else { u16::from_be_bytes };
            assert_eq!(read([bytes[0], bytes[1]]), 0xFEFF);
            code_point(String::from_utf16(&[read([bytes[2], bytes[3]])]).unwrap())
        }
        (Topic::Surrogates, "character") => format!("{:04X} {:04X}", utf16()[0], utf16()[1]),
        (Topic::Surrogates, _) => {
            code_point(String::from_utf16(&[given[0] as u16, given[1] as u16]).unwrap())
        }
        _ => solve_fault(&bytes, !exercise.choices().is_empty()),
    }
}

fn solve_role(byte: u8) -> &'static str {
    let starts = |len: usize| {
        [0x80, 0xA0].iter().any(|next| str::from_utf8(&[byte, *next, 0x80, 0x80][..len]).is_ok())
    };
    match (1..=4).find(|len| starts(*len)) {
        Some(1) => "a whole character",
        Some(2) => "the lead of two bytes",
        Some(3) => "the lead of three bytes",
        Some(_) => "the lead of four bytes",
        None => "a continuation",
    }
}

/// By table 3-7 of the Unicode Standard, which lists the well-formed sequences.
fn solve_fault(bytes: &[u8], wants_the_rule: bool) -> String {
    let broken = &bytes[str::from_utf8(bytes).unwrap_err().valid_up_to()..];
    let len = 1 + broken[1..].iter().take_while(|byte| matches!(byte, 0x80..=0xBF)).count();
    assert!(str::from_utf8(&broken[len..]).is_ok(), "a second fault in {bytes:X?}");
    if !wants_the_rule {
        return hex([broken[0]]);
    }
    assert_eq!(len, broken[0].leading_ones() as usize, "also cut short: {bytes:X?}");
    match broken {
        [0xC0 | 0xC1, ..] | [0xE0, 0x80..=0x9F, ..] => "more bytes than the value needs",
        [0xED, 0xA0..=0xBF, ..] => "a value is a surrogate",
        [0xF4, 0x90..=0xBF, ..] => "a value is above 10FFFF",
        _ => panic!("{bytes:X?}"),
    }
    .into()
}

/// Tries each choice with `encoding_rs`. That lacks CP437, whose upper half is known by its boxes.
fn solve_misreading(exercise: &Exercise) -> String {
    let (meant, shown) = (&exercise.given[0].figure, &exercise.given[1].figure);
    let named = |name: &str| encoding_rs::Encoding::for_label(name.as_bytes()).unwrap();
    let fits = |label: &&str| {
        let (writer, reader) = label.trim_end_matches(", twice").split_once(" read as ").unwrap();
        if reader == "CP437" {
            return shown.contains('├') && shown.chars().count() == meant.len();
        }
        let misread =
            |text: &str| named(reader).decode(&named(writer).encode(text).0).0.into_owned();
        *shown == if label.ends_with("twice") { misread(&misread(meant)) } else { misread(meant) }
    };
    let fitting: Vec<_> = exercise.choices().into_iter().filter(fits).collect();
    assert_eq!(fitting.len(), 1, "{meant} as {shown}: {fitting:?}");
    fitting[0].to_owned()
}

#[test]
fn each_exercise_has_the_one_answer_that_the_standard_library_gives() {
    for exercise in SEEDS.flat_map(exercises) {
        let answer = solve(&exercise);
        assert_eq!(exercise.solution(), answer, "{exercise:?}");
        if exercise.choices().is_empty() {
            assert_eq!(exercise.mark(Answer::Typed(&answer)), Ok(None), "{exercise:?}");
        }
        for (index, choice) in exercise.choices().into_iter().enumerate() {
            let mistake = exercise.mark(Answer::Chosen(index)).unwrap();
            assert_eq!(mistake.is_none(), choice == answer, "{choice} in {exercise:?}");
            assert!(mistake.is_none_or(|it| !exercise.working[it.lines].is_empty()));
        }
    }
}

#[test]
fn every_quiz_has_every_topic_from_easy_to_hard_and_nothing_invisible() {
    for quiz in SEEDS.map(exercises) {
        assert_eq!(quiz.len(), 20);
        assert_eq!(quiz.iter().map(|exercise| exercise.topic).collect::<BTreeSet<_>>().len(), 9);
        assert!(quiz.is_sorted_by_key(|exercise| exercise.level));
        for exercise in &quiz {
            let figures = exercise.given.iter().map(|given| given.figure.clone());
            for text in figures.chain(exercise.working.iter().map(ToString::to_string)) {
                assert_eq!(unicode::safe(&text), text);
            }
        }
    }
}

#[test]
fn no_exercise_gives_the_answer_to_another() {
    for quiz in SEEDS.map(exercises) {
        let figures: Vec<_> = quiz.iter().map(|exercise| &exercise.given[0].figure).collect();
        for exercise in quiz.iter().filter(|exercise| exercise.topic != Topic::Fault) {
            assert!(!figures.contains(&&exercise.solution()), "{exercise:?}");
        }
    }
}

#[test]
fn an_answer_with_any_one_bit_wrong_is_refused_at_a_step() {
    for exercise in (0..20).flat_map(exercises).filter(|it| it.topic != Topic::Fault) {
        let right = exercise.right_bytes();
        for bit in 0..8 * right.len() {
            let mut wrong = right.clone();
            wrong[bit / 8] ^= 0x80 >> (bit % 8);
            let typed = exercise.notation().write(&wrong);
            let mistake = exercise.mark(Answer::Typed(&typed)).unwrap().unwrap();
            assert!(exercise.working[mistake.lines].iter().all(|line| line.step.is_some()));
        }
    }
}

/// If this fails, sheets that teachers have printed no longer match their seeds.
#[test]
fn a_seed_keeps_its_exercises() {
    let figure = |exercise: Exercise| exercise.given.last().unwrap().figure.clone();
    assert_eq!(
        exercises(7).into_iter().map(figure).collect::<Vec<_>>().join(", "),
        "U+0047, U+BCC4, 10101111, F0, 0000 0000 1111 0001, U+2605, C3 A9, U+00A7, E2 88 91, U+2194, \
         U+2021, FF FE 34 6C, F0 9F 92 ED 95 9C C3 98, sm\u{FFFD}r, U+1F34B, U+1F989, D83C DF88, \
         U+1F980, EB 8B AC ED BA 80 CF 86, adiﾃｳs"
    );
}

fn writing(character: char, encoding: Encoding) -> Exercise {
    let topic = if encoding == Encoding::UTF_16BE { Topic::Surrogates } else { Topic::Encode };
    Exercise::writing(topic, "", character, encoding)
}

fn reading(character: char, encoding: Encoding) -> Exercise {
    Exercise::reading(Topic::Decode, "", Given::bytes(&[]), unit(character, encoding))
}

#[test]
fn hex_is_taken_in_the_forms_that_people_type() {
    let forms: [(Exercise, &[&str]); 4] = [
        (
            writing('€', Encoding::UTF_8),
            &[
                "e282ac",
                " E2 82 AC ",
                "0xE2, 0x82, 0xAC",
                "0xe282ac",
                "[0xe2,0x82,0xac]",
                "E2-82-AC",
            ],
        ),
        (
            writing('ë', Encoding::UTF_8),
            &[
                r"\xc3\xab",
                r"b'\xc3\xab'",
                "%C3%AB",
                "C3h ABh",
                "c3:ab",
                "11000011 10101011",
                "0b11000011 0b10101011",
            ],
        ),
        (
            writing('😃', Encoding::UTF_16BE),
            &["D83D DE03", "d8 3d de 03", r"\uD83D\uDE03", "U+D83D U+DE03"],
        ),
        (
            reading('é', Encoding::UTF_8),
            &[
                "e9",
                "00E9",
                "U+00E9",
                "u+e9",
                "0xE9",
                r"\u00e9",
                r"\u{e9}",
                "&#xE9;",
                "000 1110 1001",
            ],
        ),
    ];
    for (exercise, forms) in forms {
        for typed in forms {
            assert_eq!(exercise.mark(Answer::Typed(typed)), Ok(None), "{typed}");
        }
    }
}

#[test]
fn what_is_no_answer_is_not_marked() {
    let exercise = writing('€', Encoding::UTF_8);
    for (typed, why) in [
        ("", "Type an answer"),
        ("E2 8", "two hex digits"),
        ("€", "no hex digit"),
        ("E2 8O", "\"o\""),
    ] {
        assert!(exercise.mark(Answer::Typed(typed)).unwrap_err().contains(why), "{typed}");
    }
    let too_long = reading('€', Encoding::UTF_8).mark(Answer::Typed("123456789"));
    assert!(too_long.unwrap_err().contains("too long"));
}

#[track_caller]
fn assert_slips(exercise: &Exercise, slips: &[(&str, Step, &str)]) {
    for (typed, step, words) in slips {
        let mistake = exercise.mark(Answer::Typed(typed)).unwrap().unwrap();
        assert!(mistake.words.contains(words), "{typed}: {}", mistake.words);
        assert_eq!(exercise.working[mistake.lines.start].step, Some(*step), "{typed}");
    }
}

#[test]
fn slips_on_the_way_to_utf_8() {
    assert_slips(
        &writing('€', Encoding::UTF_8),
        &[
            ("U+20AC", Step::Markers, "code point itself"),
            ("AC 20", Step::Row, "UTF-16"),
            ("C2 AC", Step::Row, "room for 11 bits, and 20AC needs 14"),
            ("F0 82 82 AC", Step::Row, "shortest form"),
            ("C2 82 AC", Step::Markers, "lead of 3 bytes, so it starts with 1110"),
            ("E2 02 AC", Step::Markers, "Byte 2 is a continuation"),
            ("E8 8A B0", Step::Bits, "zeros go in front"),
            ("E2 82 AD", Step::Bits, "should be C (1100), and yours is D (1101)"),
            ("AC 82 E2", Step::Hex, "backwards"),
            ("226 130 172", Step::Hex, "decimal"),
        ],
    );
    // Decimal 416 is 1A0.
    assert_slips(&writing('Ж', Encoding::UTF_8), &[("C6 A0", Step::Bits, "416 as a decimal")]);
}

#[test]
fn slips_on_the_way_to_utf_16() {
    assert_slips(
        &writing('😃', Encoding::UTF_16BE),
        &[
            ("D87D DE03", Step::Offset, "subtracted first"),
            ("D873 DEF3", Step::Offset, "ten thousand"),
            ("0001 F603", Step::Offset, "code point itself"),
            ("F09F 9883", Step::Offset, "UTF-8"),
            ("DE03 D83D", Step::Halves, "swapped"),
            ("DA03 DC3D", Step::Halves, "crossed"),
            ("003D 0203", Step::Halves, "still to be added"),
            ("D83D DA03", Step::Halves, "from DC00 to DFFF"),
            ("D83D DE13", Step::Bits, "Digit 2 from the right"),
            ("3DD8 03DE", Step::Hex, "swapped the bytes"),
            ("55357 56835", Step::Hex, "decimal"),
        ],
    );
    assert_slips(
        &writing('😃', Encoding::UTF_16LE),
        &[
            ("D8 3D DE 03", Step::ByteOrder, "big-endian"),
            ("DE 03 D8 3D", Step::ByteOrder, "within each unit"),
            ("03 DE 3D D8", Step::Halves, "swapped"),
            ("D8 7D DE 03", Step::Offset, "subtracted first"),
        ],
    );
    assert_slips(
        &writing('€', Encoding::UTF_16LE),
        &[
            ("20 AC", Step::ByteOrder, "big-endian"),
            ("CA 02", Step::ByteOrder, "reversed the digits"),
            ("FF FE AC 20", Step::ByteOrder, "BOM"),
            ("AC 20 00 00", Step::Bits, "one 16-bit unit"),
        ],
    );
}

#[test]
fn slips_on_the_way_to_a_code_point() {
    assert_slips(
        &reading('é', Encoding::UTF_8),
        &[
            ("C3A9", Step::Payload, "left the markers in"),
            ("30E9", Step::Payload, "marker of the lead"),
            ("3A9", Step::Payload, "markers of the continuation"),
            ("329", Step::Bits, "close the gaps"),
            ("1D2", Step::Bits, "from the left"),
            ("E8", Step::Bits, "The last digit should be 9"),
            ("233", Step::Bits, "decimal"),
        ],
    );
    assert_slips(
        &reading('😃', Encoding::UTF_16BE),
        &[
            ("D83DDE03", Step::Payload, "left the markers in"),
            ("F603", Step::Offset, "still to be added"),
            ("4D203", Step::Bits, "as hex digits"),
            ("90C3D", Step::Bits, "wrong way round"),
        ],
    );
    assert_slips(
        &reading('€', Encoding::UTF_16LE),
        &[("AC20", Step::ByteOrder, "low byte comes first")],
    );
}
