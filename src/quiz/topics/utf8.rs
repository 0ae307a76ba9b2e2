//! Exercises on sound UTF-8: lengths, roles, and the way to bytes and back.

use crate::codec::{Encoding, Hex};
use crate::explain::{self, Line, Step, Tone};
use crate::quiz::exercise::{Choice, Task, unit};
use crate::quiz::rules::marker;
use crate::quiz::{Deck, Exercise, Given, Help, Mistake, Topic, mistakes};

const UTF_8: Encoding = Encoding::UTF_8;
const LENGTHS: [&str; 4] = ["one byte", "two bytes", "three bytes", "four bytes"];
/// Each with the length of a sequence, and the index in it of a byte that has this role.
const ROLES: [(&str, usize, usize); 5] = [
    ("a whole character", 1, 0),
    ("the lead of two bytes", 2, 0),
    ("the lead of three bytes", 3, 0),
    ("the lead of four bytes", 4, 0),
    ("a continuation", 2, 1),
];

/// Which byte of a character to ask about.
#[derive(Clone, Copy)]
pub(in crate::quiz) enum Place {
    First,
    Later,
}

pub(in crate::quiz) fn length(deck: &mut Deck, len: usize) -> Exercise {
    let (character, question) = (deck.character(len), "How many bytes does this take in UTF-8?");
    let exercise = Exercise::writing(Topic::Length, question, character, UTF_8);
    let choice = |(guess, label): (usize, &str)| {
        let words = mistakes::wrong_row(character.into(), guess);
        let mistake = (guess != len).then(|| Mistake::at(Step::Row, &exercise.working, words));
        Choice { label: label.to_owned(), mistake }
    };
    Exercise { task: Task::Choose((1..).zip(LENGTHS).map(choice).collect()), ..exercise }
}

pub(in crate::quiz) fn role(deck: &mut Deck, place: Place, help: Help) -> Exercise {
    let len = deck.pick(match place {
        Place::First => &[1, 2, 2, 3, 3, 4, 4],
        Place::Later => &[2, 3, 4],
    });
    let index = match place {
        Place::First => 0,
        Place::Later => 1 + deck.below(len - 1),
    };
    let character = deck.character(len);
    let unit = unit(character, UTF_8);
    let (byte, right) = (unit.bytes()[index], marker(len, index));

    let mut given = vec![Given::bytes(&[byte])];
    given.extend((help == Help::Bits).then(|| Given::new("in bits", format!("{byte:08b}"))));
    let origin = format!("{byte:02X} is byte {} of {}, which is ", index + 1, Hex(unit.bytes()));
    let mut working = vec![Line::new(Tone::Plain, origin).and(Tone::Result, character)];
    working.extend(explain::reading(&unit).into_iter().filter(|it| it.step == Some(Step::Markers)));
    let choice = |(label, len, index): (&str, usize, usize)| {
        let chosen = marker(len, index);
        let words = format!(
            "{byte:02X} is {byte:08b}, which starts with {right}. To be {label}, it would have to start with {chosen}."
        );
        let mistake = (chosen != right).then(|| Mistake::at(Step::Markers, &working, words));
        Choice { label: label.to_owned(), mistake }
    };
    let task = Task::Choose(ROLES.map(choice).into());
    Exercise::new(Topic::Role, "What is this byte in UTF-8?", given, task, working)
}

pub(in crate::quiz) fn fill(deck: &mut Deck, len: usize, help: Help) -> Exercise {
    let character = deck.character(len);
    let question = "Put the code point's bits in place of the x's, to make UTF-8.";
    let mut exercise = Exercise::writing(Topic::Fill, question, character, UTF_8);
    if help == Help::Bits {
        let fours =
            [12, 8, 4, 0].map(|shift| format!("{:04b}", u32::from(character) >> shift & 0xF));
        exercise.given.push(Given::new("in bits", fours.join(" ")));
    }
    exercise
}

pub(in crate::quiz) fn decode(deck: &mut Deck, len: usize) -> Exercise {
    let unit = unit(deck.character(len), UTF_8);
    let question = "Which code point do these bytes spell in UTF-8? Answer in hex.";
    Exercise::reading(Topic::Decode, question, Given::bytes(unit.bytes()), unit)
}

pub(in crate::quiz) fn encode(deck: &mut Deck, len: usize) -> Exercise {
    let question = "Write this character's bytes in UTF-8. Answer in hex.";
    Exercise::writing(Topic::Encode, question, deck.character(len), UTF_8)
}
