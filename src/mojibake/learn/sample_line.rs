//! The lines of a sample that speak for the rest of it.

use std::collections::HashSet;

use crate::mojibake::prefilter::Signs;
use crate::mojibake::text::next_beyond_ascii;
use crate::mojibake::undo::{Edit, edited};

/// How many lines with a sign are looked at, how many without, and how many bytes of each.
const LINES: usize = 24;
const LINE_LEN: usize = 400;
/// The bytes in a pool, and how many of them may be ASCII words, which only show the language.
const POOL_LEN: usize = 900;
const POOL_ASCII_LEN: usize = 200;

/// A line of the sample, as far as it has been repaired.
pub(crate) struct SampleLine {
    pub(crate) text: String,
    /// How many layers have been taken off it.
    pub(crate) depth: usize,
    /// How many lines of the sample it stands for.
    pub(crate) weight: f32,
    pub(crate) has_sign: bool,
}

impl SampleLine {
    pub(crate) fn undo(&mut self, edits: &[Edit]) {
        self.text = edited(&self.text, 0..self.text.len(), edits);
        self.depth += 1;
        self.has_sign = Signs::ALL.first(&self.text).is_some();
    }
}

/// How many lines of the sample some sample lines stand for.
pub(crate) fn weight<'a>(lines: impl IntoIterator<Item = &'a SampleLine>) -> f32 {
    lines.into_iter().map(|sampled| sampled.weight).sum()
}

/// Lines from all over the sample that are not ASCII: some with a sign, and some without.
pub(crate) fn choose_lines(sample: &str) -> Vec<SampleLine> {
    let (mut signed, mut plain) = (Vec::new(), Vec::new());
    for line in sample.lines().filter(|line| !line.is_ascii()) {
        match Signs::ALL.first(line) {
            Some(at) => signed.push((line, at)),
            None => plain.push((line, next_beyond_ascii(line.as_bytes(), 0).unwrap_or(0))),
        }
    }
    let mut chosen = Vec::new();
    for (lines, has_sign) in [(signed, true), (plain, false)] {
        let count = lines.len().min(LINES);
        let weight = lines.len() as f32 / count as f32;
        chosen.extend((0..count).map(|index| {
            let (line, at) = lines[index * lines.len() / count];
            SampleLine { text: excerpt(line, at).to_owned(), depth: 0, weight, has_sign }
        }));
    }
    chosen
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
pub(crate) fn pool<'a>(lines: impl Iterator<Item = &'a SampleLine> + Clone) -> String {
    let share = (POOL_LEN / lines.clone().count().max(1)).max(1);
    let (mut pool, mut seen, mut ascii_len) = (String::new(), HashSet::new(), 0);
    for sampled in lines {
        let full = pool.len() + share;
        for word in sampled.text.split_inclusive([' ', '\t', ',', ';']) {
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
