//! Undoes the misreading of UTF-8: turns a line back into the bytes that the reader saw, and cuts
//! them into sequences.
//!
//! Each sequence stands alone, so correct text beside mojibake costs nothing but a stray. Decoding
//! the whole line at once was the alternative, and fails on the first such character.

use std::cell::OnceCell;
use std::ops::Range;

use super::damage::{self, Mend, Survivors};
use super::gate::{is_loud, next_beyond_ascii};
use super::reader::{Reader, Width, is_continuation, is_lead};
use super::reading::{Edit, Reading, edited, gaps, widened};
use super::{Damage, Loss, Step};
use crate::codec::Encoding;
use crate::plausibility::cost;

/// The bits of a character that the model is not shown: a U+FFFD that was meant.
const UNSEEN: f32 = 6.0;
/// A C1 control where Windows-1252 has a character, so that ISO-8859-1 wins when it fits.
const FOREIGN_CONTROL: f32 = 1.0;
/// The lead by which one mend of a damaged sequence must beat the next to be more than a guess.
const CLEAR_LEAD: f32 = 5.0;
/// What a mend gains by closing an open quotation.
const CLOSING_QUOTE: f32 = 12.0;
/// How many characters on each side the model sees when it chooses between mends.
const MEND_CONTEXT: usize = 12;

/// One byte as the reader saw it.
#[derive(Clone, Copy)]
pub(super) struct Cell {
    /// `None` if the reader has no such character.
    pub(super) byte: Option<u8>,
    pub(super) found: char,
    /// The offset of `found` in the line. The bytes of one character share it.
    pub(super) at: usize,
}

impl Cell {
    /// The offset after `found`.
    pub(super) fn end(&self) -> usize {
        self.at + self.found.len_utf8()
    }

    pub(super) fn continuation(&self) -> Option<u8> {
        self.byte.filter(|byte| is_continuation(*byte))
    }
}

/// The reading of `line` as UTF-8 that `reader` misread. Unless the step `is_known`, damaged
/// sequences count only in the company of sound ones.
pub(super) fn read(line: &str, reader: &'static Reader, is_known: bool) -> Draft {
    let mut draft =
        Draft { reader, survivors: OnceCell::new(), edits: Vec::new(), choices: Vec::new() };
    let (mut cells, mut done) = (Vec::new(), 0);
    while let Some(stretch) = next_stretch(line, done) {
        done = stretch.end;
        fill(&mut cells, line, stretch, reader);
        draft.cut_all(line, &cells);
    }
    draft.drop_unsupported_damage(line, is_known);
    draft.drop_accidents(line);
    draft
}

/// The next stretch from `done` on that is not plain ASCII, with all the ASCII that its sequences
/// could take in: one character before, and four after.
fn next_stretch(line: &str, done: usize) -> Option<Range<usize>> {
    let bytes = line.as_bytes();
    let start = next_beyond_ascii(bytes, done)?;
    let mut ascii = 0;
    let len = bytes[start..].iter().position(|byte| {
        ascii = if byte.is_ascii() && *byte != b'?' { ascii + 1 } else { 0 };
        ascii == 4
    });
    Some(start.saturating_sub(1).max(done)..len.map_or(line.len(), |len| start + len + 1))
}

fn fill(cells: &mut Vec<Cell>, line: &str, stretch: Range<usize>, reader: &Reader) {
    let (is_single, mut bytes) = (reader.width() == Width::Single, Vec::new());
    cells.clear();
    for (at, found) in line[stretch.clone()].char_indices() {
        let cell = |byte| Cell { byte, found, at: stretch.start + at };
        if found.is_ascii() {
            cells.push(cell(Some(found as u8)));
        } else if is_single {
            cells.push(cell(reader.code(found).map(|code| code as u8)));
        } else if !damage::is_placeholder(found, reader) && reader.push_bytes(found, &mut bytes) {
            cells.extend(bytes.drain(..).map(|byte| cell(Some(byte))));
        } else {
            cells.push(cell(None));
        }
    }
}

/// A reading whose damaged sequences still have several mends each.
pub(super) struct Draft {
    reader: &'static Reader,
    survivors: OnceCell<Survivors>,
    edits: Vec<Edit>,
    /// The start of each such edit, with its mends.
    choices: Vec<(usize, Vec<Mend>)>,
}

impl Draft {
    /// A rough measure of how much it explains, to rank drafts without the model.
    pub(super) fn promise(&self, line: &str) -> Option<f32> {
        const PER_CHARACTER: f32 = 10.0;
        let worth = |edit: &Edit| {
            PER_CHARACTER * line[edit.range.clone()].chars().count() as f32 - 1.5 * edit.toll
        };
        self.edits.iter().map(worth).reduce(|a, b| a + b).map(|sum| sum - self.reader.rarity)
    }

    /// Lets the model choose each mend.
    pub(super) fn settle(mut self, line: &str) -> Reading {
        for (start, mends) in std::mem::take(&mut self.choices) {
            if let Ok(index) = self.edits.binary_search_by_key(&start, |edit| edit.range.start) {
                self.edits[index] = self.choose(line, index, mends);
            }
        }
        let step = Step { written: Encoding::UTF_8, read: self.reader.encoding };
        Reading { step, edits: self.edits }
    }

    fn choose(&self, line: &str, index: usize, mends: Vec<Mend>) -> Edit {
        let start = self.edits[index].range.start;
        let end = mends.iter().map(|mend| mend.edit.range.end).max().unwrap_or(start);
        let (earlier, later) = (&self.edits[..index], &self.edits[index + 1..]);
        let (earlier, later) = (&earlier[index.saturating_sub(3)..], &later[..later.len().min(3)]);
        let from = widened(line, earlier.first().map_or(start, |e| e.range.start)..end, 16).start;
        let to = widened(line, start..later.last().map_or(end, |e| e.range.end), 16).end;
        let before = edited(line, from..start, earlier);
        let last_quote = self.edits[..index]
            .iter()
            .rev()
            .take(64)
            .find_map(|edit| edit.meant.chars().rfind(|c| "“„”".contains(*c)));
        let has_open_quote = last_quote.is_some_and(|quote| quote != '”');
        let skipped = before.chars().count().saturating_sub(MEND_CONTEXT);
        let before: String = before.chars().skip(skipped).collect();
        let after: String = edited(line, end..to, later)
            .chars()
            .filter(|c| *c != '\u{FFFD}')
            .take(MEND_CONTEXT)
            .collect();
        let mut priced: Vec<(f32, Mend)> = Vec::new();
        for mend in mends {
            let Edit { range, meant, toll, .. } = &mend.edit;
            let text = format!("{before}{meant}{}{after}", &line[range.end..end]);
            let closes = has_open_quote && meant.starts_with('”');
            priced.push((cost(&text) + toll - if closes { CLOSING_QUOTE } else { 0.0 }, mend));
        }
        priced.sort_by(|a, b| a.0.total_cmp(&b.0));
        let Some((bits, best)) = priced.iter().find(|(_, mend)| !mend.is_rival) else {
            return self.edits[index].clone();
        };
        let differs =
            |other: &Mend| other.edit.meant.chars().next() != best.edit.meant.chars().next();
        let is_guess =
            priced.iter().any(|(other, mend)| differs(mend) && *other < bits + CLEAR_LEAD);
        let loss = if is_guess { Loss::After } else { best.edit.loss };
        Edit { is_guess, loss, ..best.edit.clone() }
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
        if let Some((taken, meant)) = sequence(cells).filter(|_| !damage::is_raised(cells)) {
            let edit = self.open_edit(cells[0].at, meant);
            edit.range.end = offset(taken);
            edit.push_intact(meant, taken);
            if self.reader.encoding == Encoding::WINDOWS_1252 {
                let is_foreign =
                    |cell: &&Cell| cell.found.is_control() && !self.reader.hides(cell.found as u8);
                let controls = cells[1..taken].iter().filter(is_foreign).count();
                self.edits.last_mut()?.toll += FOREIGN_CONTROL * controls as f32;
            }
            return Some(taken);
        }
        let survivors = *self.survivors.get_or_init(|| Survivors::of(line));
        let mends = damage::mends(line, cells, self.reader, survivors);
        let first = mends.iter().find(|mend| !mend.is_rival)?.edit.clone();
        let taken = cells.iter().take_while(|cell| cell.at < first.range.end).count();
        self.edits.push(first);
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
            self.edits.push(Edit { range: start..start, ..Edit::default() });
        }
        let last = self.edits.len() - 1;
        &mut self.edits[last]
    }

    /// Any accented capital before a space could be a damaged sequence. Keeps those only in a line
    /// that is mostly sound mojibake, or where the lead is one of the commonest.
    fn drop_unsupported_damage(&mut self, line: &str, is_known: bool) {
        if self.edits.iter().all(|edit| edit.damage.is_none()) {
            return;
        }
        let step = Step { written: Encoding::UTF_8, read: self.reader.encoding };
        let reading = Reading { step, edits: std::mem::take(&mut self.edits) };
        let is_supported = reading.intact() + usize::from(is_known) > reading.strays(line) / 2;
        self.edits = reading.edits;
        let is_western = self.reader.encoding == Encoding::WINDOWS_1252;
        self.edits.retain(|edit| {
            let is_common = is_western && damage::is_common(&line[edit.range.clone()]);
            edit.damage.is_none() || is_supported || is_common
        });
    }

    /// Drops short runs of sequences that touch a stray letter. In Russian or Chinese, some letters
    /// of nearly every line spell one by accident.
    fn drop_accidents(&mut self, line: &str) {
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
            self.toll += UNSEEN;
        }
    }
}

/// Whether a line has more stray symbols of the reader's own than it has sequences, as random bytes
/// and other kinds of mojibake do.
fn is_noise(line: &str, edits: &[Edit], reader: &Reader) -> bool {
    const FEW: usize = 4;
    let is_odd = |c: &char| !c.is_ascii() && *c != '\u{FFFD}' && reader.holds(*c) && is_loud(*c);
    let gaps = gaps(line, edits).filter(|gap| !gap.is_ascii());
    let odd: usize = gaps.map(|gap| gap.chars().filter(is_odd).count()).sum();
    odd > FEW + edits.iter().map(|edit| edit.intact).sum::<usize>()
}

/// Whether a text has three different high bytes in UTF-16, which no word of an alphabet does.
fn spans_blocks(text: &str) -> bool {
    let mut blocks: Vec<u16> = text.encode_utf16().map(|unit| unit >> 8).collect();
    blocks.sort_unstable();
    blocks.dedup();
    blocks.len() >= 3
}

/// The length that a lead byte announces.
pub(super) fn announced(lead: u8) -> usize {
    lead.leading_ones() as usize
}

/// The value that whole bytes spell, unless it is overlong. It may be a surrogate.
pub(super) fn value(bytes: &[u8]) -> Option<u32> {
    let first = u32::from(bytes[0]) & (0x7F >> bytes.len());
    let value = bytes[1..].iter().fold(first, |value, byte| value << 6 | u32::from(byte & 0x3F));
    (value >= [0x80, 0x800, 0x1_0000][bytes.len() - 2]).then_some(value)
}

/// The sound sequence that opens `cells`, or the pair of them that CESU-8 has for one character.
fn sequence(cells: &[Cell]) -> Option<(usize, char)> {
    let one = |cells: &[Cell]| {
        let lead = cells.first()?.byte.filter(|byte| is_lead(*byte))?;
        let (mut bytes, len) = ([lead; 4], announced(lead));
        for (byte, cell) in bytes[1..].iter_mut().zip(cells.get(1..len)?) {
            *byte = cell.continuation()?;
        }
        Some((len, value(&bytes[..len])?))
    };
    match one(cells)? {
        (_, high @ 0xD800..0xDC00) => {
            let low = u16::try_from(one(&cells[3..])?.1).ok()?;
            Some((6, char::decode_utf16([high as u16, low]).next()?.ok()?))
        }
        (len, value) => Some((len, char::from_u32(value)?)),
    }
}

/// Cuts for a reader whose characters straddle the sequences: takes sequences until one ends where
/// a character does.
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
            let (len, damage, toll) = damage::gap(rest, reader)?;
            edit.meant.push(char::REPLACEMENT_CHARACTER);
            (edit.damage, edit.loss) = (Some(damage), Loss::After);
            // The rest of the sequence may open the next piece of a long line.
            edit.is_guess = damage == Damage::Dropped;
            edit.toll += toll;
            taken += len;
        }
        if taken > LONGEST {
            return None;
        }
    }
    Some((taken, edit))
}
