//! Undoes the misreading of UTF-8: turns a line back into the bytes that the reader saw, and cuts
//! them into sequences.
//!
//! Each sequence stands alone, so correct text beside mojibake costs nothing but a stray. Decoding
//! the whole line at once was the alternative, and fails on the first such character.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use super::cell::{Cell, fill, next_stretch, sequence};
use super::damage::Traces;
use super::hypothesis::{Edit, Hypothesis, gaps};
use super::mend::Mend;
use super::{damage, mend};
use crate::codec::Encoding;
use crate::corruption::utf8::accident;
use crate::mojibake::reader::{Reader, Width};
use crate::mojibake::text::is_symbol;
use crate::mojibake::weights::{
    C1_BESIDE_ITS_LIKE, C1_IN_UTF_8, MEANT_PLACEHOLDER, PROMISE_PER_CHARACTER, PROMISE_PER_PENALTY,
};
use crate::mojibake::{Damage, Loss, Step};

/// Room for most words, so that an edit is allocated once.
const WORD_LEN: usize = 24;

/// Supposes that `line` is UTF-8 that `reader` misread. Unless the step `is_known` to have happened
/// in this file, a damaged sequence counts only if the line has sound ones too.
pub(crate) fn read(line: &str, reader: &'static Reader, is_known: bool) -> Draft {
    let mut draft =
        Draft { reader, is_known, traces: OnceCell::new(), edits: Vec::new(), choices: Vec::new() };
    let (mut cells, mut done) = (Vec::with_capacity(line.len().min(256)), 0);
    while let Some(stretch) = next_stretch(line, done) {
        done = stretch.end;
        fill(&mut cells, line, stretch, reader);
        draft.cut_all(line, &cells);
    }
    draft.drop_unsupported_damage(line);
    draft.drop_western_pairs(line);
    draft.drop_accidents(line);
    draft
}

/// A hypothesis whose damaged sequences still have several mends each.
pub(crate) struct Draft {
    reader: &'static Reader,
    is_known: bool,
    traces: OnceCell<Traces>,
    edits: Vec<Edit>,
    /// The start of each such edit, with its mends.
    choices: Vec<(usize, Vec<Mend>)>,
}

impl Draft {
    /// A rough measure of how much it explains, to rank drafts without the model.
    pub(crate) fn promise(&self, line: &str) -> Option<f32> {
        let worth = |edit: &Edit| {
            PROMISE_PER_CHARACTER * line[edit.range.clone()].chars().count() as f32
                - PROMISE_PER_PENALTY * edit.penalty
        };
        self.edits.iter().map(worth).reduce(|a, b| a + b).map(|sum| sum - self.reader.rarity)
    }

    /// Lets the model choose each mend.
    pub(crate) fn settle(mut self, line: &str) -> Hypothesis {
        for (start, mends) in std::mem::take(&mut self.choices) {
            if let Ok(index) = self.edits.binary_search_by_key(&start, |edit| edit.range.start) {
                self.edits[index] = mend::choose(line, &self.edits, index, mends);
            }
        }
        let step = Step { written: Encoding::UTF_8, read: self.reader.encoding };
        Hypothesis { step, edits: self.edits }
    }

    fn cut_all(&mut self, line: &str, mut cells: &[Cell]) {
        let may_open_with_a_gap = self.reader.width() == Width::Double;
        while let Some(first) = cells.first() {
            let may_open = !first.found.is_ascii() || first.found == '?' && may_open_with_a_gap;
            let taken = if may_open { self.cut(line, cells) } else { Some(1) };
            let whole_character = || cells.iter().take_while(|cell| cell.at == first.at).count();
            cells = &cells[taken.unwrap_or_else(whole_character)..];
        }
    }

    /// Takes an edit off the front of `cells`, and returns how many cells it covers.
    fn cut(&mut self, line: &str, cells: &[Cell]) -> Option<usize> {
        let offset = |taken: usize| cells[taken - 1].end();
        if self.reader.width() != Width::Single {
            let (taken, edit) = cut_across(cells, self.reader)?;
            self.edits.push(Edit { range: cells[0].at..offset(taken), ..edit });
            return Some(taken);
        }
        if let Some((taken, meant)) =
            sequence(cells).filter(|_| !damage::has_upper_cased_lead(cells))
        {
            let edit = self.open_edit(cells[0].at, meant);
            edit.range.end = offset(taken);
            edit.push_intact(meant, taken);
            if self.reader.encoding == Encoding::WINDOWS_1252 {
                let is_foreign =
                    |cell: &&Cell| cell.found.is_control() && !self.reader.hides(cell.found as u8);
                let controls = cells[1..taken].iter().filter(is_foreign).count();
                let is_mixed =
                    controls > 0 && cells[1..taken].iter().any(|cell| cell.found > '\u{FF}');
                let edit = self.edits.last_mut()?;
                edit.penalty +=
                    C1_IN_UTF_8 * controls as f32 + if is_mixed { C1_BESIDE_ITS_LIKE } else { 0.0 };
                edit.is_guess |= is_mixed;
            }
            return Some(taken);
        }
        let traces = *self.traces.get_or_init(|| Traces::of(line, self.is_known));
        let mends = damage::mends(line, cells, self.reader, traces);
        let eligible = mends.iter().filter(|mend| !mend.is_rival).map(|mend| &mend.edit);
        let longest = eligible.rev().max_by_key(|edit| edit.range.end)?.clone();
        let taken = cells.iter().take_while(|cell| cell.at < longest.range.end).count();
        self.edits.push(longest);
        if mends.len() > 1 {
            self.choices.push((cells[0].at, mends));
        }
        Some(taken)
    }

    /// The edit that a sound sequence at `start` belongs to: the last one, if it can go on.
    fn open_edit(&mut self, start: usize, meant: char) -> &mut Edit {
        let goes_on = self.edits.last().is_some_and(|last| {
            let is_plain = last.damage.is_none() && last.loss == Loss::None;
            last.range.end == start && is_plain && last.meant != "\u{FEFF}" && meant != '\u{FFFD}'
        });
        if !goes_on {
            let meant = String::with_capacity(WORD_LEN);
            self.edits.push(Edit { range: start..start, meant, ..Edit::default() });
        }
        let last = self.edits.len() - 1;
        &mut self.edits[last]
    }

    /// Any accented capital before a space could be a damaged sequence. Keeps those only in a line
    /// that is mostly sound mojibake, or where the lead is one of the commonest.
    fn drop_unsupported_damage(&mut self, line: &str) {
        if self.edits.iter().all(|edit| edit.damage.is_none()) {
            return;
        }
        let step = Step { written: Encoding::UTF_8, read: self.reader.encoding };
        let hypothesis = Hypothesis { step, edits: std::mem::take(&mut self.edits) };
        let is_supported =
            hypothesis.intact() + usize::from(self.is_known) > hypothesis.strays(line) / 2;
        self.edits = hypothesis.edits;
        let is_western = self.reader.encoding == Encoding::WINDOWS_1252;
        self.edits.retain(|edit| {
            let is_common = is_western && damage::is_common(&line[edit.range.clone()]);
            edit.damage.is_none() || is_supported || is_common
        });
    }

    /// Drops the pairs of characters that Western text has by [`accident`], even in a garbled file.
    fn drop_western_pairs(&mut self, line: &str) {
        self.edits.retain(|Edit { range, meant, .. }| {
            let (before, after) = (&line[..range.start], &line[range.end..]);
            !accident::is_one(before.as_bytes(), meant.as_bytes(), after.as_bytes())
        });
    }

    /// Drops short runs of sequences that touch a stray letter. In Russian or Chinese, some letters
    /// of nearly every line spell one by accident.
    fn drop_accidents(&mut self, line: &str) {
        if self.reader.width() != Width::Utf16 && gaps(line, &self.edits).all(str::is_ascii) {
            return;
        }
        let (reader, edits) = (self.reader, std::mem::take(&mut self.edits));
        let beyond_accident = match reader.width() {
            Width::Single => 3,
            Width::Double => 4,
            Width::Utf16 => 24,
        };
        let is_stray_letter = |c: char| !c.is_ascii() && c.is_alphabetic() && reader.holds(c);
        let is_noise = is_noise(line, &edits, reader);
        let mut keep = Vec::with_capacity(edits.len());
        for run in edits.chunk_by(|a, b| a.range.end == b.range.start) {
            let intact: usize = run.iter().map(|edit| edit.intact).sum();
            let touches = line[..run[0].range.start].ends_with(is_stray_letter)
                || line[run[run.len() - 1].range.end..].starts_with(is_stray_letter);
            let found = &line[run[0].range.start..run[run.len() - 1].range.end];
            let is_slight = reader.width() == Width::Utf16 && !spans_blocks(found);
            keep.extend(
                run.iter()
                    .map(|_| !is_slight && (intact >= beyond_accident || !(touches || is_noise))),
            );
        }
        self.edits =
            edits.into_iter().zip(keep).filter_map(|(e, keep)| keep.then_some(e)).collect();
    }
}

impl Edit {
    /// Adds a character that took `len` sound bytes.
    fn push_intact(&mut self, meant: char, len: usize) {
        self.meant.push(meant);
        self.intact += 1;
        self.has_surrogates |= len > 4;
        if meant == char::REPLACEMENT_CHARACTER {
            self.loss = self.loss.max(Loss::Before);
            self.penalty += MEANT_PLACEHOLDER;
        }
    }
}

/// Whether a line has more different stray symbols than it has sequences, as random bytes and other
/// kinds of mojibake do. Western symbols count against every reader, or one that lacks them would be
/// the last to explain the line.
fn is_noise(line: &str, edits: &[Edit], reader: &Reader) -> bool {
    const FEW: usize = 4;
    let western = Reader::of(Encoding::WINDOWS_1252);
    let is_odd = |c: &char| {
        !c.is_ascii()
            && *c != '\u{FFFD}'
            && (reader.holds(*c) || western.holds(*c))
            && is_symbol(*c)
    };
    let gaps = gaps(line, edits).filter(|gap| !gap.is_ascii());
    let odd: BTreeSet<char> = gaps.flat_map(|gap| gap.chars().filter(is_odd)).collect();
    odd.len() > FEW + edits.iter().map(|edit| edit.intact).sum::<usize>()
}

/// Whether a text has three different high bytes in UTF-16, which no word of an alphabet does.
fn spans_blocks(text: &str) -> bool {
    let mut blocks: Vec<u16> = text.encode_utf16().map(|unit| unit >> 8).collect();
    blocks.sort_unstable();
    blocks.dedup();
    blocks.len() >= 3
}

/// Takes an edit off the front of `cells` for a reader of two bytes at a time. Its characters
/// straddle the sequences, so the edit goes on until a sequence ends where a character does.
fn cut_across(cells: &[Cell], reader: &Reader) -> Option<(usize, Edit)> {
    // An edit that never closes is given up, so that time stays linear.
    const LONGEST: usize = 256;
    let (mut edit, mut taken) = (Edit::default(), 0);
    while taken == 0 || cells.get(taken).is_some_and(|next| next.at == cells[taken - 1].at) {
        let rest = &cells[taken..];
        if let Some((len, meant)) = sequence(rest) {
            edit.push_intact(meant, len);
            taken += len;
        } else if let Some(byte) = rest[0].byte.filter(u8::is_ascii) {
            edit.meant.push(byte.into());
            edit.intact += usize::from(reader.width() == Width::Utf16);
            taken += 1;
        } else {
            let (len, damage, penalty) = damage::gap(rest, reader)?;
            edit.meant.push(char::REPLACEMENT_CHARACTER);
            (edit.damage, edit.loss) = (Some(damage), Loss::After);
            // The rest of the sequence may open the next piece of a long line.
            edit.is_guess = damage == Damage::Dropped;
            edit.penalty += penalty;
            taken += len;
        }
        if taken > LONGEST {
            return None;
        }
    }
    Some((taken, edit))
}
