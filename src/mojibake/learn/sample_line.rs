//! Picks the few lines of a file that speak for the rest of it.

use std::collections::HashSet;
use std::ops::Range;

use memchr::{memchr2, memrchr2};

use crate::mojibake::column::records;
use crate::mojibake::prefilter::Signs;
use crate::mojibake::score::{Vocabulary, spelling};
use crate::mojibake::text::next_beyond_ascii;
use crate::mojibake::undo::Hypothesis;

/// How many lines of each [`Look`] are picked, and how many bytes of each.
const LINES: usize = 24;
const LINE_LEN: usize = 400;
/// The bytes in a pool, and how many of them may be ASCII words, which only show the language.
const POOL_LEN: usize = 900;
const POOL_ASCII_LEN: usize = 200;

/// How suspicious a line looks.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Look {
    /// It has a sign of mojibake.
    Signed,
    /// It has an unknown word that a common step makes a known one.
    Misspelt,
    /// It has a character that the rest of the file lacks.
    Odd,
    Plain,
}

impl Look {
    const ALL: [Self; 4] = [Self::Signed, Self::Misspelt, Self::Odd, Self::Plain];

    /// The look of a line, and the offset of what gives it that. `None` for ASCII.
    fn of(line: &str, vocabulary: &Vocabulary, care: Care) -> Option<(Self, usize)> {
        let first = next_beyond_ascii(line.as_bytes(), 0)?;
        if let Some(at) = Signs::ALL.first(line) {
            return Some((Self::Signed, at));
        }
        let odd = vocabulary.first_odd(line).map(|at| (Self::Odd, at));
        let is_spellchecked = odd.is_some() || care == Care::EveryWord;
        let misspelt = is_spellchecked.then(|| spelling::first_misspelt(line)).flatten();
        misspelt.map(|at| (Self::Misspelt, at)).or(odd).or(Some((Self::Plain, first)))
    }
}

/// Which words are looked up in the lexicon. That takes too long for every word of a large file.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Care {
    EveryWord,
    OddLines,
}

/// Some whole lines, with the look of each that is not ASCII. Most of the work of learning from a
/// large file goes into these, and each can be made on any thread.
pub(crate) struct Skimmed {
    text: String,
    /// Each such line, its look, and the offset in the line of what gives it that.
    lines: Vec<(Range<usize>, Look, usize)>,
}

impl Skimmed {
    pub(super) fn of(text: String, vocabulary: &Vocabulary, care: Care) -> Self {
        let (bytes, mut lines, mut done) = (text.as_bytes(), Vec::new(), 0);
        while let Some(found) = next_beyond_ascii(bytes, done) {
            let start =
                memrchr2(b'\n', b'\r', &bytes[done..found]).map_or(done, |at| done + at + 1);
            done = memchr2(b'\n', b'\r', &bytes[found..]).map_or(text.len(), |len| found + len);
            let mut add = |line: Range<usize>| {
                let look = Look::of(&text[line.clone()], vocabulary, care);
                lines.extend(look.map(|(look, at)| (line, look, at)));
            };
            if done - start <= LINE_LEN {
                add(start..done);
            } else {
                // One excerpt cannot speak for all the records of a long line.
                records(&text[start..done]).for_each(|it| add(start + it.start..start + it.end));
            }
        }
        Self { text, lines }
    }

    /// The lines that have a sign.
    pub(super) fn signed(&self) -> impl Iterator<Item = &str> {
        let signed = self.lines.iter().filter(|(_, look, _)| *look == Look::Signed);
        signed.map(|(line, ..)| &self.text[line.clone()])
    }
}

/// A line of the file, as far as it has been repaired.
#[derive(Clone)]
pub(super) struct SampleLine {
    pub(super) text: String,
    /// How many layers have been taken off it.
    pub(super) depth: usize,
    /// How many lines of the file it stands for.
    pub(super) weight: f32,
    pub(super) look: Look,
}

impl SampleLine {
    /// A part of its text as a line of its own, unless that is ASCII.
    pub(super) fn part(&self, text: &str) -> Option<Self> {
        (!text.is_ascii()).then(|| Self { text: text.to_owned(), ..*self })
    }

    pub(super) fn undo(&mut self, hypothesis: &Hypothesis) {
        self.text = hypothesis.applied_to(&self.text);
        self.depth += 1;
        self.look = if Signs::ALL.first(&self.text).is_some() { Look::Signed } else { Look::Plain };
    }
}

/// How many lines of the file some sample lines stand for.
pub(super) fn weight<'a>(lines: impl IntoIterator<Item = &'a SampleLine>) -> f32 {
    lines.into_iter().map(|line| line.weight).sum()
}

/// Picks lines of each look evenly from a text of any length, in bounded memory.
#[derive(Default)]
pub(super) struct Picker {
    /// For each look, how many lines had it, and those whose number is a multiple of the stride.
    looks: [(usize, Vec<String>); Look::ALL.len()],
    /// How many lines there were, those in ASCII too. Each record of a long line counts as one.
    pub(super) lines: usize,
}

impl Picker {
    pub(super) fn add(&mut self, skimmed: &Skimmed) {
        self.lines += bytecount::count(skimmed.text.as_bytes(), b'\n').max(skimmed.lines.len());
        for &(ref line, look, at) in &skimmed.lines {
            let line = &skimmed.text[line.clone()];
            let (count, kept) = &mut self.looks[look as usize];
            // Whenever twice as many are kept as will be picked, every second one goes.
            let stride = (*count / (2 * LINES) + 1).next_power_of_two();
            if kept.len() == 2 * LINES {
                *kept = std::mem::take(kept).into_iter().step_by(2).collect();
            }
            if *count % stride == 0 {
                kept.push(excerpt(line, at).to_owned());
            }
            *count += 1;
        }
    }

    pub(super) fn lines_beyond_ascii(&self) -> usize {
        self.looks.iter().map(|(count, _)| count).sum()
    }

    pub(super) fn finish(self) -> Vec<SampleLine> {
        let mut lines = Vec::new();
        for ((all, kept), look) in self.looks.into_iter().zip(Look::ALL) {
            let count = kept.len().min(LINES);
            let weight = all as f32 / count as f32;
            let texts = (0..count).map(|index| kept[index * kept.len() / count].clone());
            lines.extend(texts.map(|text| SampleLine { text, depth: 0, weight, look }));
        }
        lines
    }
}

/// The part of a long line around `at`, cut at spaces where it has them.
fn excerpt(line: &str, at: usize) -> &str {
    if line.len() <= LINE_LEN {
        return line;
    }
    let start = line.floor_char_boundary(at.saturating_sub(LINE_LEN / 4));
    let start = line[start..at].find(' ').filter(|_| start > 0).map_or(start, |len| start + len);
    let end = line.floor_char_boundary(start + LINE_LEN);
    let end = line[at..end].rfind(' ').filter(|_| end < line.len()).map_or(end, |len| at + len);
    &line[start..end]
}

/// The words of some lines as one line. Each counts once, or a name that only looks like mojibake
/// would prove itself by being repeated.
pub(super) fn pool<'a>(lines: impl Iterator<Item = &'a SampleLine> + Clone) -> String {
    let share = (POOL_LEN / lines.clone().count().max(1)).max(1);
    let (mut pool, mut seen, mut ascii_len) = (String::new(), HashSet::new(), 0);
    for line in lines {
        let full = pool.len() + share;
        for word in line.text.split_inclusive([' ', '\t', ',', ';']) {
            let has_room =
                if word.is_ascii() { ascii_len < POOL_ASCII_LEN } else { pool.len() < full };
            if has_room && pool.len() < 2 * POOL_LEN && seen.insert(word) {
                ascii_len += if word.is_ascii() { word.len() } else { 0 };
                pool += word;
            }
        }
        // A space alone would pass for a byte that the last word had lost.
        pool += "; ";
    }
    pool.truncate(pool.len().saturating_sub(2));
    pool
}
