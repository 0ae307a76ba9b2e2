//! Sequences that something damaged after they were misread, and the ways to mend each.
//!
//! A byte that became a space, a straight quote or nothing has only a few possible values, and the
//! model chooses among them. A byte that became `?` or U+FFFD could have been any, so its character
//! is lost.

use std::collections::BTreeSet;

use unicode_normalization::char::is_combining_mark;

use super::cell::{Cell, announced, value};
use super::hypothesis::Edit;
use super::mend::Mend;
use super::stripped;
use crate::codec::Encoding;
use crate::corruption::utf8::is_continuation;
use crate::mojibake::reader::{Reader, Width, is_lead};
use crate::mojibake::text::{CLOSERS, is_mostly_latin};
use crate::mojibake::weights::{
    CUT_SHORT, DROPPED, IN_CAPITALS, JOINER_AFTER_LATIN, LOST, MERGED, MERGED_IN_A_WORD,
    NOT_SPACED, OF_A_NAME, QUESTION_MARK, RECASED, SELECTIVE, SPACED, STRAIGHTENED, STRIPPED,
};
use crate::mojibake::{Damage, Loss};
use crate::unicode::is_of_another_script;

/// What a tidying program makes of each typographic mark.
const STRAIGHT: [(char, &str); 3] = [('"', "“”„"), ('\'', "‘’‚"), ('-', "–—")];

/// What a line shows of the damage that it may have suffered.
#[derive(Clone, Copy)]
#[allow(clippy::struct_excessive_bools, reason = "each is a separate fact about the line")]
pub(crate) struct Traces {
    /// The kinds of invisible character that it still has. A clean-up would have dropped those too.
    no_break_space: bool,
    soft_hyphen: bool,
    control: bool,
    /// Whether it shows such a clean-up, in [`stripped`] quotes.
    is_stripped: bool,
    /// If so, nothing has merged its spaces.
    has_two_spaces: bool,
    /// Whether it has a sound sequence for Chinese or Japanese.
    has_ideographs: bool,
    /// Whether it is mostly ASCII letters, with no capital.
    is_lower_cased: bool,
}

impl Traces {
    pub(crate) fn of(line: &str, is_known: bool) -> Self {
        let reader = Reader::of(Encoding::WINDOWS_1252);
        let continues = |next: char| reader.code(next).is_some_and(|it| is_continuation(it as u8));
        let has_two_more =
            |rest: &str| rest.chars().take(2).filter(|it| continues(*it)).count() == 2;
        Self {
            no_break_space: line.contains('\u{A0}'),
            soft_hyphen: line.contains('\u{AD}'),
            control: line.contains(|c| matches!(c, '\u{80}'..='\u{9F}')),
            is_stripped: stripped::is_shown(line, is_known),
            has_two_spaces: line.trim_matches(' ').contains("  "),
            has_ideographs: line.split(|lead| matches!(lead, 'ã'..='é')).skip(1).any(has_two_more),
            is_lower_cased: is_mostly_latin(line) && !line.contains(char::is_uppercase),
        }
    }

    /// The extra cost of supposing that `byte` was dropped, if others of its kind were not.
    fn penalty(self, byte: u8) -> f32 {
        let survives = match byte {
            0xA0 => self.no_break_space,
            0xAD => self.soft_hyphen,
            _ => self.control,
        };
        if survives { SELECTIVE } else { 0.0 }
    }
}

/// Whether a damaged sequence of Windows-1252 is common enough to count on a line with no sound one.
pub(crate) fn is_common(found: &str) -> bool {
    // Swedish `på»` and Finnish `hyvä…` are right as they are.
    let ends_no_word = |next: char| {
        !next.is_ascii() && !next.is_alphabetic() && (next == '¡' || !CLOSERS.contains(next))
    };
    found.starts_with(['Â', 'Ã', 'Ä', 'Å', 'Ð', 'Ñ'])
        || found == "â"
        || found.starts_with("â?")
        || found == "Ï»¿"
        || found.starts_with(['â', 'ã']) && !found.chars().take(2).any(|c| c.is_ascii())
        || found.starts_with(['ä', 'å', 'ð', 'ñ']) && found.chars().nth(1).is_some_and(ends_no_word)
}

/// Whether `cells` open with punctuation or a BOM whose lead was put in upper case, as in DONÂ€™T and
/// Ï»¿. Its first two cells are then a sound sequence too, but the third would be left over.
pub(crate) fn has_upper_cased_lead(cells: &[Cell]) -> bool {
    let [lead, second, third, ..] = cells else { return false };
    matches!(
        (lead.found, lead.byte, second.continuation(), third.continuation()),
        ('Â', Some(0xC2), Some(0x80..=0x84), Some(_)) | ('Ï', Some(0xCF), Some(0xBB), Some(0xBF))
    )
}

/// The mends of the damaged sequence that opens `cells`, for a single-byte reader.
pub(crate) fn mends(line: &str, cells: &[Cell], reader: &Reader, traces: Traces) -> Vec<Mend> {
    let mut finder = MendFinder { line, cells, reader, traces, mends: Vec::new() };
    if let Some(lead) = cells[0].byte.filter(|byte| is_lead(*byte)) {
        if has_upper_cased_lead(cells) {
            finder.recased();
        } else if !finder.lost(lead) {
            finder.recased();
            // In Latin text with no capitals, `ã©` is no ideograph that has lost a byte.
            if finder.mends.is_empty() || !traces.is_lower_cased {
                finder.extend(&mut vec![lead], 1, None, 0.0);
            }
            finder.stripped();
        }
    } else if cells[0].found == char::REPLACEMENT_CHARACTER {
        // The lead itself is a byte that the page leaves undefined.
        let rest = cells[1..].iter().take(3).map_while(Cell::continuation).count();
        if rest > 0 && (0xC2..=0xF4).any(|lead| reader.hides(lead)) {
            finder.add(1 + rest, char::REPLACEMENT_CHARACTER, Damage::Replaced, LOST);
        }
    }
    finder.mends
}

struct MendFinder<'a> {
    line: &'a str,
    cells: &'a [Cell],
    reader: &'a Reader,
    traces: Traces,
    mends: Vec<Mend>,
}

impl MendFinder<'_> {
    fn add(&mut self, taken: usize, meant: char, damage: Damage, penalty: f32) -> &mut Mend {
        let end = self.cells[taken - 1].end();
        let loss = if meant == char::REPLACEMENT_CHARACTER { Loss::After } else { Loss::None };
        let is_capital = |c: char| c.is_uppercase();
        let is_in_capitals = is_capital(self.cells[0].found)
            && self.line[..self.cells[0].at].ends_with(is_capital)
            && self.cells[1..taken].iter().all(|cell| cell.found.is_ascii());
        let is_out_of_place = matches!(meant, '\u{200C}'..='\u{200F}')
            && self.line[..self.cells[0].at].ends_with(|last: char| last.is_ascii_alphabetic());
        let penalty = penalty
            + if is_in_capitals { IN_CAPITALS } else { 0.0 }
            + if is_out_of_place { JOINER_AFTER_LATIN } else { 0.0 };
        let (range, meant, damage) = (self.cells[0].at..end, meant.into(), Some(damage));
        let edit = Edit { range, meant, penalty, damage, loss, ..Edit::default() };
        self.mends.push_mut(Mend { edit, is_rival: false })
    }

    /// The byte of a continuation that is read as `found`.
    fn continuation_of(&self, found: char) -> Option<u8> {
        self.reader.code(found).map(|code| code as u8).filter(|byte| is_continuation(*byte))
    }

    /// Adds the sequence as lost, if it has a placeholder and is otherwise whole.
    fn lost(&mut self, lead: u8) -> bool {
        let Some(rest) = self.cells.get(1..announced(lead)) else { return false };
        let is_gone = |cell: &Cell| self.reader.is_placeholder(cell.found);
        let fits =
            |cell: &Cell| is_gone(cell) || cell.continuation().is_some() || cell.found == ' ';
        let is_lost = rest.iter().any(is_gone) && rest.iter().all(fits) && rest[0].found != ' ';
        if is_lost {
            let doubts = rest.iter().filter(|cell| cell.found.is_ascii()).count();
            let penalty = LOST + QUESTION_MARK * doubts as f32;
            self.add(1 + rest.len(), char::REPLACEMENT_CHARACTER, Damage::Replaced, penalty);
        }
        is_lost
    }

    /// Tries each way to go on from `bytes`, which took `taken` cells.
    fn extend(&mut self, bytes: &mut Vec<u8>, taken: usize, damage: Option<Damage>, penalty: f32) {
        if bytes.len() == announced(bytes[0]) {
            if let (Some(meant), Some(damage)) = (spelt(bytes), damage) {
                self.finish(taken, meant, damage, penalty);
            }
            return;
        }
        let mut go_on = |finder: &mut Self, byte, taken, damage, penalty| {
            bytes.push(byte);
            finder.extend(bytes, taken, damage, penalty);
            bytes.pop();
        };
        let next = self.cells.get(taken).copied();
        if let Some(byte) = next.and_then(|cell| cell.continuation()) {
            return go_on(self, byte, taken + 1, damage, penalty);
        }
        // One damaged byte to a sequence, or nearly any accented letter would open one.
        if damage.is_some() {
            return;
        }
        let found = next.map_or('\n', |cell| cell.found);
        // NFKC makes a space and a combining mark of an accent such as `¸`.
        let is_an_accent = self.cells.get(taken + 1).is_some_and(|it| is_combining_mark(it.found));
        if let Some(byte) = self.continuation_of('\u{A0}').filter(|_| found == ' ' && !is_an_accent)
        {
            go_on(self, byte, taken + 1, Some(Damage::Spaced), SPACED + self.traces.penalty(0xA0));
        }
        for (_, marks) in STRAIGHT.iter().filter(|(straight, _)| *straight == found) {
            for mark in marks.chars() {
                if let Some(byte) = self.continuation_of(mark) {
                    go_on(self, byte, taken + 1, Some(Damage::Straightened), STRAIGHTENED);
                }
            }
        }
        self.dropped(bytes, taken);
    }

    /// Adds a whole sequence. If its last byte became a space, a real one may have merged with it.
    fn finish(&mut self, taken: usize, meant: char, damage: Damage, penalty: f32) {
        self.add(taken, meant, damage, penalty);
        let follows = self.cells.get(taken).is_some_and(|cell| cell.found != ' ');
        if self.cells[taken - 1].found == ' '
            && follows
            && meant != '\u{A0}'
            && !self.traces.has_two_spaces
        {
            let merged = if is_of_another_script(meant) { MERGED_IN_A_WORD } else { MERGED };
            self.add(taken, meant, damage, penalty + merged).edit.meant.push(' ');
        }
    }

    /// Supposes that one byte was invisible, and was dropped for it.
    fn dropped(&mut self, bytes: &[u8], taken: usize) {
        let next = self.cells.get(taken);
        let opens_another =
            next.is_none_or(|cell| cell.byte.is_some_and(|b| b < 0x80 || is_lead(b)));
        if bytes.len() + 1 != announced(bytes[0]) || !opens_another {
            return;
        }
        let is_before_a_space = next.is_some_and(|cell| cell.found == ' ');
        // At the end of a field the text may have been cut short instead, and then any byte fits.
        let may_be_cut = next.is_none_or(|cell| "\t\r\",;|<.".contains(cell.found));
        for (place, byte) in
            (1..=bytes.len()).flat_map(|place| (0x80..=0xBF).map(move |b| (place, b)))
        {
            let is_hidden = self.reader.hides(byte);
            if (is_hidden || may_be_cut && place == bytes.len())
                && let Some(meant) = spelt(&[&bytes[..place], &[byte], &bytes[place..]].concat())
            {
                let penalty =
                    DROPPED + if is_hidden { self.traces.penalty(byte) } else { CUT_SHORT };
                let penalty =
                    penalty + if byte == 0xA0 || is_before_a_space { NOT_SPACED } else { 0.0 };
                self.add(taken, meant, Damage::Dropped, penalty).is_rival = !is_hidden;
            }
        }
    }

    /// Supposes that `â` is all that is left of a quote or a dash, as in `itâs`.
    fn stripped(&mut self) {
        let lead = self.cells[0];
        let (before, after) = (&self.line[..lead.at], &self.line[lead.end()..]);
        let Traces { control, is_stripped, .. } = self.traces;
        let is_western = self.reader.encoding == Encoding::WINDOWS_1252;
        if lead.found != 'â' || control || !is_stripped || !is_western {
            return;
        }
        let rebate = if stripped::follows_a_name(before, after) { OF_A_NAME } else { 0.0 };
        for mark in stripped::marks(before, after).chars() {
            self.add(1, mark, Damage::Stripped, STRIPPED - rebate);
        }
    }

    /// Supposes that the text was put in lower case, as in cafã©, or in upper case.
    fn recased(&mut self) {
        if self.reader.encoding != Encoding::WINDOWS_1252 {
            return;
        }
        let lead = match self.cells[0].found {
            // These also lead the ideographs of a Chinese or Japanese line.
            'ã' | 'ä' | 'å' if self.traces.has_ideographs => return,
            lower @ ('â' | 'ã' | 'ä' | 'å' | 'ð' | 'ñ') => lower as u8 - 0x20,
            upper if has_upper_cased_lead(self.cells) => upper as u8 + 0x20,
            _ => return,
        };
        let Some([middle @ .., last]) = self.cells.get(1..announced(lead)) else { return };
        let middle: Vec<u8> = middle.iter().filter_map(|cell| cell.byte).collect();
        // Š, Œ, Ž and Ÿ change with the rest, so either case may have stood in the last place.
        let cases = last.found.to_uppercase().chain(last.found.to_lowercase()).chain([last.found]);
        let lasts: BTreeSet<u8> = cases.filter_map(|c| self.continuation_of(c)).collect();
        for last in lasts {
            if let Some(meant) = spelt(&[&[lead][..], &middle, &[last]].concat()) {
                self.add(announced(lead), meant, Damage::Recased, RECASED);
            }
        }
    }
}

/// The character that mended bytes spell, unless it is a control, which nobody means.
fn spelt(bytes: &[u8]) -> Option<char> {
    char::from_u32(value(bytes)?).filter(|meant| !meant.is_control())
}

/// The length, kind and penalty of a gap that opens `cells`, for a reader of two bytes at a time: the
/// start of a sequence, a placeholder for an unknown number of bytes, and the rest of another.
pub(crate) fn gap(cells: &[Cell], reader: &Reader) -> Option<(usize, Damage, f32)> {
    let continuations = |from: usize, most: usize| {
        cells[from..].iter().take(most).map_while(Cell::continuation).count()
    };
    let is_gone = |at: usize| cells.get(at).is_some_and(|c| reader.is_placeholder(c.found));
    let lead = cells[0].byte.filter(|byte| is_lead(*byte));
    let mut len = lead.map_or(0, |lead| 1 + continuations(1, announced(lead) - 2));
    if !is_gone(len) {
        let is_last = cells.get(len).is_none_or(|cell| cell.found.is_ascii());
        return (len > 0 && is_last).then_some((len, Damage::Dropped, LOST + DROPPED));
    }
    let penalty = LOST + if cells[len].found == '?' { QUESTION_MARK } else { 0.0 };
    len += 1;
    len += continuations(len, 3);
    while reader.width() == Width::Double && is_gone(len) && continuations(len + 1, 3) > 0 {
        len += 1 + continuations(len + 1, 3);
    }
    (len > 1).then_some((len, Damage::Replaced, penalty))
}
