//! One exercise, and the marking of an answer to it.

use std::ops::Range;

use super::notation::{Notation, code_point_bytes, number};
use super::{Rules, mistakes};
use crate::codec::{CodePoint, Encoding, FieldKind, Hex, Unit};
use crate::explain::{self, Line, Step};
use crate::unicode::{self, Repertoire};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Topic {
    Length,
    Role,
    Fill,
    Decode,
    Encode,
    ByteOrder,
    Surrogates,
    Fault,
    Misreading,
}

impl Topic {
    pub(crate) const fn title(self) -> &'static str {
        match self {
            Self::Length => "How many bytes",
            Self::Role => "Which role",
            Self::Fill => "Fill in the bits",
            Self::Decode => "Bytes to code point",
            Self::Encode => "Code point to bytes",
            Self::ByteOrder => "Byte order",
            Self::Surrogates => "Surrogate pairs",
            Self::Fault => "Find the fault",
            Self::Misreading => "Which misreading",
        }
    }

    /// What a student needs at hand, the most needed first.
    pub(crate) const fn rules(self) -> &'static [Rules] {
        match self {
            Self::ByteOrder | Self::Surrogates => &[Rules::Utf16, Rules::HexDigits],
            Self::Misreading => &[Rules::Misreadings],
            _ => &[Rules::Utf8, Rules::HexDigits],
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Level {
    Easy,
    Medium,
    Hard,
}

impl Level {
    pub(crate) const fn name(self) -> &'static str {
        match self {
            Self::Easy => "easy",
            Self::Medium => "medium",
            Self::Hard => "hard",
        }
    }
}

#[derive(Debug)]
pub(crate) struct Exercise {
    pub(crate) topic: Topic,
    pub(crate) level: Level,
    pub(crate) question: &'static str,
    pub(crate) given: Vec<Given>,
    pub(super) task: Task,
    /// The worked solution.
    pub(crate) working: Vec<Line>,
}

/// Something that the question is about.
#[derive(Debug)]
pub(crate) struct Given {
    pub(crate) label: &'static str,
    pub(crate) figure: String,
    character: Option<char>,
}

/// What is asked for, with its answer.
#[derive(Debug)]
pub(super) enum Task {
    Choose(Vec<Choice>),
    /// The bytes of this unit.
    Write(Unit),
    /// The code point of this unit.
    Read(Unit),
    /// The first byte of the one fault among these units. The working has a line for each.
    Locate(Vec<Unit>),
}

#[derive(Debug)]
pub(super) struct Choice {
    pub(super) label: String,
    /// `None` for the right one.
    pub(super) mistake: Option<Mistake>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Answer<'a> {
    /// An index into [`Exercise::choices`].
    Chosen(usize),
    Typed(&'a str),
}

/// Where a wrong answer left the right path, and how.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Mistake {
    /// Indices into [`Exercise::working`]; never empty.
    pub(crate) lines: Range<usize>,
    pub(crate) words: String,
}

impl Exercise {
    pub(super) const fn new(
        topic: Topic,
        question: &'static str,
        given: Vec<Given>,
        task: Task,
        working: Vec<Line>,
    ) -> Self {
        Self { topic, level: Level::Easy, question, given, task, working }
    }

    /// Asks for the bytes of `character`.
    pub(super) fn writing(
        topic: Topic,
        question: &'static str,
        character: char,
        encoding: Encoding,
    ) -> Self {
        let (task, given) = (Task::Write(unit(character, encoding)), Given::character(character));
        let working = steps(explain::writing(character.into(), encoding));
        Self::new(topic, question, vec![given], task, working)
    }

    /// Asks for the code point of `unit`, which `given` shows.
    pub(super) fn reading(topic: Topic, question: &'static str, given: Given, unit: Unit) -> Self {
        Self::new(topic, question, vec![given], Task::Read(unit), steps(explain::reading(&unit)))
    }

    /// Empty where the answer is in hex.
    pub(crate) fn choices(&self) -> Vec<&str> {
        let Task::Choose(choices) = &self.task else { return Vec::new() };
        choices.iter().map(|choice| &*choice.label).collect()
    }

    pub(crate) fn right_choice(&self) -> Option<usize> {
        let Task::Choose(choices) = &self.task else { return None };
        choices.iter().position(|choice| choice.mistake.is_none())
    }

    pub(crate) fn notation(&self) -> Notation {
        match self.task {
            Task::Read(_) => Notation::CodePoint,
            _ if self.topic == Topic::Surrogates => Notation::CodeUnits,
            _ => Notation::Bytes,
        }
    }

    /// The right answer, as its [`Notation`] holds it. Empty where it is a choice.
    pub(crate) fn right_bytes(&self) -> Vec<u8> {
        match &self.task {
            Task::Choose(_) => Vec::new(),
            Task::Write(unit) => unit.bytes().to_vec(),
            Task::Read(unit) => code_point_bytes(unit.value().unwrap_or_default()),
            Task::Locate(units) => {
                let fault = units.iter().find(|unit| unit.fault().is_some());
                fault.map(|unit| unit.bytes()[0]).into_iter().collect()
            }
        }
    }

    /// The right answer as people write it.
    pub(crate) fn solution(&self) -> String {
        match self.right_choice() {
            Some(index) => self.choices()[index].to_owned(),
            None => self.notation().write(&self.right_bytes()),
        }
    }

    /// The bits of the answer before any is set: `Some` for one that the question gives. Empty where
    /// the student has to find out how many there are.
    pub(crate) fn blank_bits(&self) -> Vec<Option<bool>> {
        match &self.task {
            Task::Write(unit) if self.topic == Topic::Fill => blank_payload(unit),
            Task::Write(_) if self.topic != Topic::Surrogates => Vec::new(),
            _ => vec![None; 8 * self.right_bytes().len()],
        }
    }

    /// `Ok(None)` for the right answer. An error is a sentence on why this is no answer at all, and
    /// should not count against the student.
    pub(crate) fn mark(&self, answer: Answer<'_>) -> Result<Option<Mistake>, String> {
        let typed = match (&self.task, answer) {
            (Task::Choose(choices), Answer::Chosen(index)) if index < choices.len() => {
                return Ok(choices[index].mistake.clone());
            }
            (Task::Choose(_), _) | (_, Answer::Chosen(_)) => {
                return Err("Choose an answer first.".to_owned());
            }
            (_, Answer::Typed(typed)) => typed,
        };
        let (notation, right) = (self.notation(), self.right_bytes());
        let read = notation.read(typed);
        if read.as_ref() == Ok(&right) {
            return Ok(None);
        } else if notation.is_decimal(typed, &right) {
            let words = "Your value is right, but it is in decimal. Hex has a digit, 0 to F, for \
                         every four bits.";
            return Ok(Some(Mistake::at(Step::Hex, &self.working, words)));
        }
        let bytes = read?;
        let (step, words) = match &self.task {
            Task::Write(unit) if unit.byte_order().is_some() => mistakes::in_utf16(unit, &bytes),
            Task::Write(unit) => mistakes::in_utf8(unit, &bytes),
            Task::Read(unit) => mistakes::in_reading(unit, number(&bytes) as u32),
            Task::Locate(units) => return mistakes::in_locating(units, &bytes).map(Some),
            Task::Choose(_) => unreachable!("a choice has been marked above"),
        };
        Ok(Some(Mistake::at(step, &self.working, words)))
    }
}

impl Given {
    pub(super) fn new(label: &'static str, figure: impl Into<String>) -> Self {
        Self { label, figure: figure.into(), character: None }
    }

    pub(super) fn bytes(bytes: &[u8]) -> Self {
        Self::new(if bytes.len() == 1 { "byte" } else { "bytes" }, Hex(bytes).to_string())
    }

    fn character(character: char) -> Self {
        let figure = CodePoint(character.into()).to_string();
        Self { label: "character", figure, character: Some(character) }
    }

    /// What follows the figure: a character's glyph, if it can be drawn, and its name.
    pub(crate) fn caption(&self, repertoire: Repertoire) -> Option<String> {
        let character = self.character?;
        let name = unicode::name(character.into());
        let is_drawn = repertoire == Repertoire::Unicode || character.is_ascii();
        Some(if is_drawn { format!("{character}  {name}") } else { name })
    }
}

impl Mistake {
    /// At the lines of `step`, or at the last line of a working that has no such step.
    pub(super) fn at(step: Step, working: &[Line], words: impl Into<String>) -> Self {
        let (is_step, last) = (|line: &Line| line.step == Some(step), working.len() - 1);
        let start = working.iter().position(is_step).unwrap_or(last);
        let end = working.iter().rposition(is_step).unwrap_or(last) + 1;
        Self { lines: start..end, words: words.into() }
    }
}

/// `character` as the one unit that it is in a UTF.
pub(super) fn unit(character: char, encoding: Encoding) -> Unit {
    let bytes = encoding.encode_value(character.into()).unwrap_or_default();
    encoding.units(&bytes).next().expect("a UTF holds every character")
}

/// A working without its asides.
fn steps(mut working: Vec<Line>) -> Vec<Line> {
    working.retain(|line| line.step.is_some());
    working
}

/// The bits of `unit`, with only its markers set.
fn blank_payload(unit: &Unit) -> Vec<Option<bool>> {
    let fields = (0..unit.bytes().len()).flat_map(|index| unit.fields(index));
    let bits = fields.flat_map(|field| {
        let is_marker = field.kind == FieldKind::Marker;
        (0..field.width).rev().map(move |bit| is_marker.then_some(field.value >> bit & 1 == 1))
    });
    bits.collect()
}
