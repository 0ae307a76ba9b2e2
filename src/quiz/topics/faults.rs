//! Exercises on broken UTF-8. Each has one fault among sound characters.

use crate::codec::{CodePoint, Encoding, Fault, Hex, Unit, surrogate};
use crate::explain::{self, Line, Tone};
use crate::quiz::exercise::{Choice, Task};
use crate::quiz::{Deck, Exercise, Given, Mistake, Topic};

/// The faults to choose from, each with what speaks against it where it is not the one. "A byte that
/// never occurs" is not among them, because the C0 of an overlong form is that too.
const FAULTS: [(Fault, &str, &str); 5] = [
    (
        Fault::StrayContinuation,
        "a continuation byte has no lead",
        "Every byte here that starts with 10 follows a lead that announced it.",
    ),
    (
        Fault::Truncated,
        "a character is cut short",
        "Every lead here has all the continuation bytes that it announces.",
    ),
    (
        Fault::Overlong,
        "more bytes than the value needs",
        "No value here is written with more bytes than its row calls for.",
    ),
    (Fault::LoneSurrogate, "a value is a surrogate", "No value here lies from D800 to DFFF."),
    (Fault::OutOfRange, "a value is above 10FFFF", "No value here is above 10FFFF."),
];

pub(in crate::quiz) fn lost_byte(deck: &mut Deck) -> Exercise {
    let fault = deck.pick(&[Fault::StrayContinuation, Fault::Truncated]);
    let (bytes, units, working) = damaged_text(deck, fault);
    let question = "A byte was lost from this UTF-8. Type the byte where the damage starts.";
    Exercise::new(Topic::Fault, question, vec![Given::bytes(&bytes)], Task::Locate(units), working)
}

pub(in crate::quiz) fn broken_rule(deck: &mut Deck) -> Exercise {
    // Those that need no arithmetic have had an exercise already.
    let (fault, ..) = deck.pick(&FAULTS[2..]);
    let (bytes, units, working) = damaged_text(deck, fault);
    let choice = |(chosen, label, against): (Fault, &str, &str)| {
        let mistake = Mistake { lines: units.len() + 1..working.len(), words: against.to_owned() };
        Choice { label: label.to_owned(), mistake: (chosen != fault).then_some(mistake) }
    };
    let (task, given) = (Task::Choose(FAULTS.map(choice).into()), Given::bytes(&bytes));
    Exercise::new(
        Topic::Fault,
        "Which rule of UTF-8 do these bytes break?",
        vec![given],
        task,
        working,
    )
}

/// The bytes, their units and their working: a line for each unit, and then the fault worked out.
fn damaged_text(deck: &mut Deck, fault: Fault) -> (Vec<u8>, Vec<Unit>, Vec<Line>) {
    let pieces = [sound(deck, 2), sound(deck, 3), broken(deck, fault)];
    let bytes = deck.shuffled(pieces).concat();
    let units: Vec<Unit> = Encoding::UTF_8.units(&bytes).collect();
    let mut working: Vec<Line> = units.iter().map(summary).collect();
    working.push(Line::default());
    working.extend(units.iter().filter(|unit| unit.fault().is_some()).flat_map(explain::reading));
    (bytes, units, working)
}

fn sound(deck: &mut Deck, len: usize) -> Vec<u8> {
    deck.character(len).to_string().into_bytes()
}

fn broken(deck: &mut Deck, fault: Fault) -> Vec<u8> {
    let spelt = |value| Encoding::UTF_8.spell(value).unwrap_or_default();
    match fault {
        Fault::StrayContinuation => sound(deck, 2).split_off(1),
        Fault::Truncated => {
            let len = deck.pick(&[3, 4]);
            sound(deck, len)[..len - 1].to_vec()
        }
        Fault::Overlong => {
            let len = deck.pick(&[1, 2]);
            match sound(deck, len)[..] {
                [lead, last] => vec![0xE0, 0x80 | lead & 0x1F, last],
                ref ascii => vec![0xC0 | ascii[0] >> 6, 0x80 | ascii[0] & 0x3F],
            }
        }
        Fault::LoneSurrogate => {
            let halves = surrogate::split(deck.character(4).into());
            spelt(deck.pick(&halves))
        }
        _ => spelt(u32::from(char::MAX) + 1 + deck.below(0x3_0000) as u32),
    }
}

fn summary(unit: &Unit) -> Line {
    let bytes = format!("{:13}", Hex(unit.bytes()));
    if let Some((_, rule, _)) = FAULTS.iter().find(|(fault, ..)| unit.fault() == Some(*fault)) {
        return Line::new(Tone::Result, format_args!("{bytes}broken: {rule}"));
    }
    let (value, text) = (unit.value().unwrap_or_default(), unit.chars().collect::<String>());
    Line::new(Tone::Plain, bytes)
        .and(Tone::Faint, format_args!("sound: {} {text}", CodePoint(value)))
}
