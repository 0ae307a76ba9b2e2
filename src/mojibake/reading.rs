//! A guess at one step: the edits that would undo it in a line, before anything has judged them.

use std::ops::Range;

use super::{Chain, Damage, Garble, Loss, Step};
use crate::codec::Encoding;

/// A stretch of a line, and what it says if the step is undone.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Edit {
    pub(super) range: Range<usize>,
    pub(super) meant: String,
    /// How many of the characters meant came through without damage.
    pub(super) intact: usize,
    /// The bits that it costs to suppose the damage.
    pub(super) toll: f32,
    pub(super) damage: Option<Damage>,
    pub(super) loss: Loss,
    /// Whether another character would fit the damaged bytes about as well.
    pub(super) is_guess: bool,
    /// Whether the bytes spell a surrogate pair, as CESU-8 does.
    pub(super) has_surrogates: bool,
}

/// One step and its edits, in order. What is not ASCII and in no edit is a *stray*: a character that
/// the step cannot have made.
#[derive(Clone, Debug)]
pub(super) struct Reading {
    pub(super) step: Step,
    pub(super) edits: Vec<Edit>,
}

impl Reading {
    /// How many characters of `line` are strays.
    pub(super) fn strays(&self, line: &str) -> usize {
        gaps(line, &self.edits).map(beyond_ascii).sum()
    }

    pub(super) fn intact(&self) -> usize {
        self.edits.iter().map(|edit| edit.intact).sum()
    }

    pub(super) fn toll(&self) -> f32 {
        self.edits.iter().map(|edit| edit.toll).sum()
    }

    /// Whether it explains all of `line`, and supposes no damage.
    pub(super) fn is_sound(&self, line: &str) -> bool {
        self.edits.iter().all(|edit| edit.damage.is_none()) && self.strays(line) == 0
    }

    /// Whether both make the same text of a line.
    fn agrees_with(&self, other: &Self) -> bool {
        let same = |(a, b): (&Edit, &Edit)| a.range == b.range && a.meant == b.meant;
        self.edits.len() == other.edits.len() && self.edits.iter().zip(&other.edits).all(same)
    }

    /// The edits as garbles. Those in one word, or with only a space between, become one.
    pub(super) fn into_garbles(self, line: &str, sure: bool) -> Vec<Garble> {
        let mut garbles: Vec<Garble> = Vec::new();
        for edit in self.edits.into_iter().filter(|edit| edit.meant != line[edit.range.clone()]) {
            let sure = sure && !edit.is_guess;
            let loss = edit.loss;
            let joins = |last: &&mut Garble| {
                let gap = &line[last.range.end..edit.range.start];
                // A garbled BOM or U+FFFD stays apart, since each is a finding of its own.
                let alike = (last.loss == Loss::Before) == (loss == Loss::Before)
                    && last.meant != "\u{FEFF}";
                last.sure == sure && alike && (gap == " " || gap.chars().all(char::is_alphabetic))
            };
            let garble = if let Some(last) = garbles.last_mut().filter(joins) {
                last.meant.push_str(&line[last.range.end..edit.range.start]);
                last.meant.push_str(&edit.meant);
                last.range.end = edit.range.end;
                last
            } else {
                let chain = Chain { steps: vec![self.step], damage: None };
                let (range, meant, between) = (edit.range, edit.meant, Vec::new());
                garbles.push_mut(Garble { range, chain, meant, loss, sure, between })
            };
            garble.loss = garble.loss.max(loss);
            garble.chain.damage = garble.chain.damage.max(edit.damage);
            if edit.has_surrogates {
                garble.chain.steps[0].written = Encoding::CESU_8;
            }
        }
        garbles
    }
}

/// The text before, between and after the edits.
pub(super) fn gaps<'a>(line: &'a str, edits: &[Edit]) -> impl Iterator<Item = &'a str> {
    let ends = [0].into_iter().chain(edits.iter().map(|edit| edit.range.end));
    let starts = edits.iter().map(|edit| edit.range.start).chain([line.len()]);
    ends.zip(starts).map(|(end, start)| &line[end..start])
}

/// Drops each reading that makes the same text as an earlier one.
pub(super) fn distinct(readings: impl IntoIterator<Item = Reading>) -> Vec<Reading> {
    let mut kept: Vec<Reading> = Vec::new();
    for reading in readings {
        if !kept.iter().any(|earlier| earlier.agrees_with(&reading)) {
            kept.push(reading);
        }
    }
    kept
}

/// The `window` of `line` with each of the ranges inside it replaced.
pub(super) fn splice<'a>(
    line: &str,
    window: Range<usize>,
    changes: impl IntoIterator<Item = (&'a Range<usize>, &'a str)>,
) -> String {
    let (mut text, mut done) = (String::with_capacity(window.len()), window.start);
    for (range, replacement) in changes {
        text.push_str(&line[done..range.start]);
        text.push_str(replacement);
        done = range.end;
    }
    text + &line[done..window.end]
}

/// The `window` of `line` with the edits inside it made.
pub(super) fn edited(line: &str, window: Range<usize>, edits: &[Edit]) -> String {
    splice(line, window, edits.iter().map(|edit| (&edit.range, &*edit.meant)))
}

/// How many characters of `text` are not ASCII.
pub(super) fn beyond_ascii(text: &str) -> usize {
    if text.is_ascii() { 0 } else { text.bytes().filter(|byte| *byte >= 0xC0).count() }
}

/// Whether a character ends a word. Only ASCII does, since mojibake can hold any other.
pub(super) fn is_break(c: char) -> bool {
    c.is_ascii() && !c.is_ascii_alphanumeric() && c != '\''
}

/// `range` widened to the edges of its words, by at most `reach` characters each way.
pub(super) fn widened(line: &str, range: Range<usize>, reach: usize) -> Range<usize> {
    let len = |chars: &mut dyn Iterator<Item = char>| -> usize {
        chars.take(reach).take_while(|c| !is_break(*c)).map(char::len_utf8).sum()
    };
    let before = len(&mut line[..range.start].chars().rev());
    range.start - before..range.end + len(&mut line[range.end..].chars())
}
