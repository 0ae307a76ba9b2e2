//! Exercises on UTF-16: the order of its bytes, and its surrogate pairs.

use crate::codec::{Encoding, Hex};
use crate::explain::{Line, Step, Tone};
use crate::quiz::exercise::unit;
use crate::quiz::{Deck, Exercise, Given, Notation, Topic};

/// `len` is the character's length in UTF-8, so 4 calls for a pair.
pub(in crate::quiz) fn write_in_order(deck: &mut Deck, len: usize) -> Exercise {
    let question = "Write this character's bytes in UTF-16LE, with no BOM. Answer in hex.";
    Exercise::writing(Topic::ByteOrder, question, deck.character(len), Encoding::UTF_16LE)
}

pub(in crate::quiz) fn read_after_bom(deck: &mut Deck) -> Exercise {
    let (encoding, order) = deck.pick(&[
        (Encoding::UTF_16LE, "low byte first: little-endian"),
        (Encoding::UTF_16BE, "high byte first: big-endian"),
    ]);
    let len = deck.pick(&[2, 3]);
    let (bom, unit) = (unit('\u{FEFF}', encoding), unit(deck.character(len), encoding));
    let question = "This is a whole UTF-16 file. Which code point follows its BOM?";
    let given = Given::bytes(&[bom.bytes(), unit.bytes()].concat());
    let mut exercise = Exercise::reading(Topic::ByteOrder, question, given, unit);
    let mark = Line::new(Tone::Result, Hex(bom.bytes()))
        .and(Tone::Plain, format_args!(" is U+FEFF with its {order}"));
    exercise.working.insert(0, mark.at(Step::ByteOrder));
    exercise
}

pub(in crate::quiz) fn write_pair(deck: &mut Deck) -> Exercise {
    let question = "Write this character as two 16-bit units of UTF-16. Answer in hex.";
    Exercise::writing(Topic::Surrogates, question, deck.character(4), Encoding::UTF_16BE)
}

pub(in crate::quiz) fn read_pair(deck: &mut Deck) -> Exercise {
    let unit = unit(deck.character(4), Encoding::UTF_16BE);
    let question = "Which code point does this surrogate pair spell? Answer in hex.";
    let given = Given::new("units", Notation::CodeUnits.write(unit.bytes()));
    Exercise::reading(Topic::Surrogates, question, given, unit)
}
