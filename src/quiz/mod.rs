//! Exercises that check themselves, as data for the screen and for the printed sheet.
//!
//! A seed gives the same exercises everywhere, so that a teacher can set work by naming one. Their
//! answers come from the real encoders and their working from [`explain`](crate::explain). A wrong
//! answer is compared with what each well-known slip would have given, in the order of the steps.

mod deck;
mod exercise;
mod mistakes;
mod notation;
mod rules;
mod topics;

use std::hash::{BuildHasher, RandomState};

use deck::Deck;
pub(crate) use exercise::{Answer, Exercise, Given, Level, Mistake, Topic};
pub(crate) use notation::Notation;
pub(crate) use rules::Rules;
use topics::{faults, misreadings, utf8, utf16};

/// The exercises of `seed`, from easy to hard.
pub(crate) fn exercises(seed: u64) -> Vec<Exercise> {
    let deck = &mut Deck::new(seed);
    let (short, long) = (deck.pick(&[1, 2, 2]), deck.pick(&[3, 4]));
    let [first_byte, second_byte] = deck.shuffled([utf8::Place::First, utf8::Place::Later]);
    let [common, rarer] = misreadings::two_chains(deck);
    let easy = vec![
        utf8::length(deck, short),
        utf8::length(deck, long),
        utf8::role(deck, first_byte, Help::Bits),
        utf8::role(deck, second_byte, Help::None),
        utf8::fill(deck, 2, Help::Bits),
        utf8::fill(deck, 3, Help::None),
    ];
    let medium = vec![
        utf8::decode(deck, 2),
        utf8::encode(deck, 2),
        utf8::decode(deck, 3),
        utf8::encode(deck, 3),
        utf16::write_in_order(deck, 3),
        utf16::read_after_bom(deck),
        faults::lost_byte(deck),
        misreadings::which(deck, common),
    ];
    let hard = vec![
        deck.pick(&[utf8::decode as fn(&mut Deck, usize) -> Exercise, utf8::encode])(deck, 4),
        utf16::write_pair(deck),
        utf16::read_pair(deck),
        utf16::write_in_order(deck, 4),
        faults::broken_rule(deck),
        misreadings::which(deck, rarer),
    ];
    [(Level::Easy, easy), (Level::Medium, medium), (Level::Hard, hard)]
        .into_iter()
        .flat_map(|(level, made)| made.into_iter().map(move |made| Exercise { level, ..made }))
        .collect()
}

/// A seed that is short enough to write on a board.
pub(crate) fn any_seed() -> u64 {
    1000 + RandomState::new().hash_one(()) % 9000
}

/// What the first exercise on a topic gives away, to start the student off.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Help {
    Bits,
    None,
}

#[cfg(test)]
mod tests;
