//! Johab's Hangul: a 1 and three fields of five bits, one for each letter of a syllable.

use std::ops::Range;

use super::board::Board;
use super::{Line, Tone};
use crate::codec::johab::{FIELDS, FIRST_SYLLABLE, fields};
use crate::codec::{CodePoint, Unit};

const FIELD_NAMES: [&str; 3] = ["initial", "vowel", "final"];

/// The letters of each field as the names of Unicode's syllables spell them. `-` is not spelt.
const SPELLINGS: [&str; 3] = [
    "G GG N D DD R M B BB S SS - J JJ C K T P H",
    "A AE YA YAE EO E YEO YE O WA WAE OE YO U WEO WE WI YU EU YI I",
    "- G GG GS N NJ NH D L LG LM LB LS LT LP LH M B BS S SS NG J C K T P H",
];

/// What one field holds.
struct Letter {
    field: u8,
    /// Its number in Unicode's order, if the field has a letter's value.
    number: Option<u8>,
    /// The five bits, each in the tone of its byte.
    bits: Line,
    spelling: &'static str,
}

fn letters(unit: &Unit) -> [Letter; 3] {
    let fields = fields([unit.bytes()[0], unit.bytes()[1]]);
    [0, 1, 2].map(|place| {
        let number = FIELDS[place].position(fields[place]).map(|found| found.index);
        let spelling = number.and_then(|number| SPELLINGS[place].split(' ').nth(number.into()));
        let spelling = match spelling {
            Some("-") if place == 0 => "silent",
            None | Some("-") => "none",
            Some(spelling) => spelling,
        };
        let bits = bits(unit, 1 + 5 * place..6 + 5 * place);
        Letter { field: fields[place], number, bits, spelling }
    })
}

/// Some of the 16 bits, counted from the left.
fn bits(unit: &Unit, range: Range<usize>) -> Line {
    range.fold(Line::default(), |line, bit| {
        let tone = if bit == 0 { Tone::Marker } else { Tone::Payload(bit / 8) };
        line.and(tone, unit.bytes()[bit / 8] >> (7 - bit % 8) & 1)
    })
}

/// The numbers of the three letters, if they make a syllable.
fn syllable(letters: &[Letter; 3]) -> Option<[u32; 3]> {
    Some([letters[0].number?, letters[1].number?, letters[2].number?].map(u32::from))
}

pub(super) fn reading(unit: &Unit) -> Vec<Line> {
    let letters = letters(unit);
    let (mut named, mut numbers) = (bits(unit, 0..1), Line::default());
    for (name, letter) in FIELD_NAMES.iter().zip(&letters) {
        let column = named.width().max(numbers.width()) + 2;
        named.pad_to(column);
        named = named.then(letter.bits.clone()).and(Tone::Faint, format_args!(" {name}"));
        numbers.pad_to(column);
        if let Some(number) = letter.number {
            let sum = format!("{}-{}", letter.field, letter.field - number);
            numbers = numbers.then(Line::sum(sum, number)).and(Tone::Plain, " ");
        }
        numbers.push(Tone::Faint, letter.spelling);
    }
    let result = match (unit.value(), syllable(&letters)) {
        (Some(value), Some([initial, vowel, last])) => Line::sum(
            format!("0x{FIRST_SYLLABLE:X} + ({initial} * 21 + {vowel}) * 28 + {last}"),
            format_args!("0x{value:X}"),
        ),
        (Some(value), None) => {
            Line::new(Tone::Plain, "that letter by itself is ").and(Tone::Result, CodePoint(value))
        }
        (None, _) => Line::new(Tone::Plain, "these fields spell no syllable"),
    };
    vec![named, numbers, result]
}

pub(super) fn why(unit: &Unit) -> Option<String> {
    syllable(&letters(unit)).map(|_| {
        "Unicode numbers 19 initials, 21 vowels and 28 finals from 0. The fields start higher and \
         skip some values, which is what is subtracted."
            .to_owned()
    })
}

pub(super) fn writing(unit: &Unit, board: &mut Board) {
    let letters = letters(unit);
    let syllable = syllable(&letters);
    if let (Some(value), Some([initial, vowel, last])) = (unit.value(), syllable) {
        let (number, pair) = (value - FIRST_SYLLABLE, initial * 21 + vowel);
        let from_first = format!("0x{value:X} - 0x{FIRST_SYLLABLE:X}");
        board.write("Subtract 0xAC00", Line::sum(from_first, number));
        let division = |text: String| Line::new(Tone::Plain, text);
        board.write("Divide by 28", division(format!("{number} = {pair} * 28 + {last}")));
        board.write("Divide by 21", division(format!("{pair} = {initial} * 21 + {vowel}")));
        board.comment(&format!(
            "Unicode has every syllable in order, by 19 initial consonants, 21 vowels and 28 \
             finals. This one has initial {initial}, vowel {vowel} and final {last}."
        ));
    }
    for (name, letter) in FIELD_NAMES.iter().zip(&letters) {
        let field = match letter.number {
            Some(number) => format!("{number} + {} = {}", letter.field - number, letter.field),
            None => letter.field.to_string(),
        };
        let figures = Line::new(Tone::Plain, format_args!("{field}, in 5 bits "));
        board.write(&format!("The {name}: {}", letter.spelling), figures.then(letter.bits.clone()));
    }
    let [initials, vowels, finals] = FIELDS.map(|field| {
        let runs = field.runs().iter().map(|(first, last)| format!("{first}-{last}"));
        runs.collect::<Vec<_>>().join(", ")
    });
    board.comment(&format!(
        "In order, the initials take the values {initials}; the vowels {vowels}; and the finals \
         {finals}, of which the first is no letter."
    ));
    let joined = letters
        .into_iter()
        .fold(bits(unit, 0..1), |line, letter| line.and(Tone::Plain, " ").then(letter.bits));
    board.write("Put a 1 in front", joined);
    board.write("Cut into bytes", bits(unit, 0..8).and(Tone::Plain, " ").then(bits(unit, 8..16)));
}
