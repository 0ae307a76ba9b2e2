//! A guess at one step: the edits that would undo it in a line, before anything has judged them.

use std::ops::Range;

use crate::codec::Encoding;
use crate::mojibake::text::{beyond_ascii, splice, word_around};
use crate::mojibake::{Chain, Damage, Garble, Loss, Step};
use crate::unicode::is_unassigned;

/// A stretch of a line, and what it says if the step is undone.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Edit {
    pub(crate) range: Range<usize>,
    pub(crate) meant: String,
    /// How many of the characters meant came through without damage.
    pub(crate) intact: usize,
    /// The bits that it costs to suppose the damage.
    pub(crate) penalty: f32,
    pub(crate) damage: Option<Damage>,
    pub(crate) loss: Loss,
    /// Whether another character would fit the damaged bytes about as well, or the word may be right as it is.
    pub(crate) is_guess: bool,
    /// Those characters, if they are few enough to list.
    pub(crate) rivals: Vec<String>,
    /// Whether the bytes spell a surrogate pair, as CESU-8 does.
    pub(crate) has_surrogates: bool,
}

/// One step and its edits, in order. What is not ASCII and in no edit is a *stray*: a character that
/// the step cannot have made.
#[derive(Clone, Debug)]
pub(crate) struct Hypothesis {
    pub(crate) step: Step,
    pub(crate) edits: Vec<Edit>,
}

impl Hypothesis {
    /// How many characters of `line` are strays.
    pub(crate) fn strays(&self, line: &str) -> usize {
        gaps(line, &self.edits).map(beyond_ascii).sum()
    }

    pub(crate) fn intact(&self) -> usize {
        self.edits.iter().map(|edit| edit.intact).sum()
    }

    pub(crate) fn penalty(&self) -> f32 {
        self.edits.iter().map(|edit| edit.penalty).sum()
    }

    /// Whether it explains all of `line`, and supposes no damage.
    pub(crate) fn is_sound(&self, line: &str) -> bool {
        self.edits.iter().all(|edit| edit.damage.is_none()) && self.strays(line) == 0
    }

    /// Whether both make the same text of a line.
    pub(crate) fn agrees_with(&self, other: &Self) -> bool {
        let same = |(a, b): (&Edit, &Edit)| a.range == b.range && a.meant == b.meant;
        self.edits.len() == other.edits.len() && self.edits.iter().zip(&other.edits).all(same)
    }

    /// Whether it restores any letter beyond ASCII.
    pub(crate) fn gives_a_letter(&self) -> bool {
        let is_letter = |next: char| !next.is_ascii() && next.is_alphabetic();
        self.edits.iter().any(|edit| edit.meant.contains(is_letter))
    }

    /// Whether each edit of `other` overlaps one of its own.
    pub(crate) fn covers(&self, other: &Self) -> bool {
        other.edits.iter().all(|edit| self.overlaps(&edit.range))
    }

    /// Whether some edit has a part of `range`.
    pub(crate) fn overlaps(&self, range: &Range<usize>) -> bool {
        let next = self.edits.partition_point(|edit| edit.range.end <= range.start);
        self.edits.get(next).is_some_and(|edit| edit.range.start < range.end)
    }

    /// The same, with those edits of `other` that overlap none of its own.
    pub(crate) fn with_edits_of(mut self, mut other: Self) -> Self {
        other.edits.retain(|new| !self.overlaps(&new.range));
        self.edits.append(&mut other.edits);
        self.edits.sort_by_key(|edit| edit.range.start);
        self
    }

    /// The words of `line` that it changes, as they were found, with a space after each.
    pub(crate) fn changed_words(&self, line: &str) -> String {
        let changes = self.edits.iter().filter(|edit| edit.meant != line[edit.range.clone()]);
        let mut words: Vec<_> = changes.map(|it| word_around(line, it.range.clone())).collect();
        words.dedup();
        words.into_iter().flat_map(|word| [&line[word], " "]).collect()
    }

    /// All of `line` with the edits made.
    pub(crate) fn applied_to(&self, line: &str) -> String {
        edited(line, 0..line.len(), &self.edits)
    }

    /// The edits as garbles. Those in one word, or with only a space between, become one.
    pub(crate) fn into_garbles(self, line: &str, sure: bool) -> Vec<Garble> {
        let mut garbles: Vec<Garble> = Vec::new();
        for edit in self.edits.into_iter().filter(|edit| edit.meant != line[edit.range.clone()]) {
            let sure = sure && !edit.is_guess && !edit.meant.contains(is_unassigned);
            let loss = edit.loss;
            let joins = |last: &&mut Garble| {
                let gap = &line[last.range.end..edit.range.start];
                // A garbled BOM or U+FFFD stays apart, since each is a finding of its own.
                let alike = (last.loss == Loss::Before) == (loss == Loss::Before)
                    && last.meant != "\u{FEFF}";
                let has_rivals = !(last.rivals.is_empty() && edit.rivals.is_empty());
                last.sure == sure
                    && alike
                    && !has_rivals
                    && (gap == " " || gap.chars().all(char::is_alphabetic))
            };
            let garble = if let Some(last) = garbles.last_mut().filter(joins) {
                last.meant.push_str(&line[last.range.end..edit.range.start]);
                last.meant.push_str(&edit.meant);
                last.range.end = edit.range.end;
                last
            } else {
                let chain = Chain { steps: vec![self.step], damage: None };
                let (range, meant, between) = (edit.range, edit.meant, Vec::new());
                let rivals = edit.rivals.into_iter().map(|text| (self.step, text)).collect();
                let deeper = None;
                garbles.push_mut(Garble {
                    range,
                    chain,
                    meant,
                    loss,
                    sure,
                    rivals,
                    deeper,
                    between,
                })
            };
            garble.loss = garble.loss.max(loss);
            garble.chain.damage = garble.chain.damage.max(edit.damage);
            if edit.has_surrogates {
                garble.chain.steps[0].written = Encoding::CESU_8;
            }
            // Windows-1252 would have made signs of those bytes, and no controls.
            if edit.damage == Some(Damage::Stripped) {
                garble.chain.steps[0].read = Encoding::ISO_8859_1;
            }
        }
        garbles
    }
}

/// The text before, between and after the edits.
pub(crate) fn gaps<'a>(line: &'a str, edits: &[Edit]) -> impl Iterator<Item = &'a str> {
    let ends = [0].into_iter().chain(edits.iter().map(|edit| edit.range.end));
    let starts = edits.iter().map(|edit| edit.range.start).chain([line.len()]);
    ends.zip(starts).map(|(end, start)| &line[end..start])
}

/// Drops each hypothesis that makes the same text as an earlier one.
pub(crate) fn distinct(hypotheses: impl IntoIterator<Item = Hypothesis>) -> Vec<Hypothesis> {
    let mut kept: Vec<Hypothesis> = Vec::new();
    for hypothesis in hypotheses {
        if !kept.iter().any(|earlier| earlier.agrees_with(&hypothesis)) {
            kept.push(hypothesis);
        }
    }
    kept
}

/// The `window` of `line` with the edits inside it made.
pub(crate) fn edited(line: &str, window: Range<usize>, edits: &[Edit]) -> String {
    splice(line, window, edits.iter().map(|edit| (&edit.range, &*edit.meant)))
}
