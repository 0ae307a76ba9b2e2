//! An answer in the making: a choice, or a line of hex and a row of bits that follow each other.

use tui_input::Input;

use crate::quiz::{Exercise, Notation, Topic};
use crate::words;

/// The most bits that can be set: more bytes than any answer has.
const MOST_BITS: usize = 6 * 8;

pub(in crate::tui) enum Entry {
    Choice(Option<usize>),
    Hex(HexEntry),
}

pub(in crate::tui) struct HexEntry {
    notation: Notation,
    /// As [`Exercise::blank_bits`] gives them.
    blank: Vec<Option<bool>>,
    pub(in crate::tui) line: Input,
    /// Whole bytes, with `None` for a bit that is not set yet.
    pub(in crate::tui) bits: Vec<Option<bool>>,
    /// While the bits have the keys, the one that is set next. It may be one past the last.
    pub(in crate::tui) cursor: Option<usize>,
}

impl Entry {
    pub(super) fn new(exercise: &Exercise) -> Self {
        if !exercise.choices().is_empty() {
            return Self::Choice(None);
        }
        let (notation, blank) = (exercise.notation(), exercise.blank_bits());
        let mut entry =
            HexEntry { notation, bits: blank.clone(), blank, line: Input::default(), cursor: None };
        if exercise.topic == Topic::Fill {
            entry.switch();
        }
        Self::Hex(entry)
    }
}

impl HexEntry {
    /// What to mark, or a sentence on what is missing.
    pub(super) fn answer(&self) -> Result<&str, String> {
        match self.bits.iter().filter(|bit| bit.is_none()).count() {
            open @ 1.. if self.cursor.is_some() => Err(format!(
                "{}. Type 0 or 1 for each x.",
                words::counted(open as u64, "bit[s] [is|are] not set yet")
            )),
            _ => Ok(self.line.value()),
        }
    }

    pub(in crate::tui) fn is_given(&self, index: usize) -> bool {
        self.blank.get(index).is_some_and(Option::is_some)
    }

    pub(in crate::tui) fn is_untouched(&self) -> bool {
        self.bits == self.blank
    }

    /// Changes the line, and shows in the bits as much of it as makes sense so far.
    pub(in crate::tui) fn edit_line(&mut self, edit: impl FnOnce(&mut Input)) {
        self.cursor = None;
        edit(&mut self.line);
        let typed = self.line.value();
        let beginnings = typed.char_indices().rev().take(8).map(|(at, _)| &typed[..at]);
        let mut readings = [typed].into_iter().chain(beginnings).map(|it| self.notation.read(it));
        let mut bytes = readings.find_map(Result::ok).unwrap_or_default();
        while self.notation == Notation::CodePoint
            && (1..self.blank.len() / 8).contains(&bytes.len())
        {
            bytes.insert(0, 0);
        }
        let bits = bytes.iter().flat_map(|byte| (0..8).rev().map(move |bit| byte >> bit & 1 == 1));
        self.bits = bits.map(Some).take(MOST_BITS).collect();
        self.bits.extend(self.blank.iter().skip(self.bits.len()));
    }

    /// Hands the keys from the line to the bits, or back.
    pub(in crate::tui) fn switch(&mut self) {
        if self.cursor.take().is_some() {
            return;
        } else if !self.blank.is_empty() {
            let typed = std::mem::take(&mut self.bits);
            self.bits = self.blank.iter().zip(typed).map(|(given, bit)| given.or(bit)).collect();
        }
        self.point_at(self.bits.iter().position(Option::is_none).unwrap_or(0));
        self.follow_bits();
    }

    /// Moves to the first bit from `index` on that the question does not give.
    pub(in crate::tui) fn point_at(&mut self, index: usize) {
        let len = self.bits.len();
        self.cursor = Some((index..len).find(|index| !self.is_given(*index)).unwrap_or(len));
    }

    pub(in crate::tui) fn step(&mut self, forward: bool) {
        let at = self.cursor.unwrap_or(0);
        let earlier = (0..at).rfind(|index| !self.is_given(*index)).unwrap_or(at);
        self.point_at(if forward { at + 1 } else { earlier });
    }

    pub(in crate::tui) fn set_bit(&mut self, bit: bool) {
        self.put(Some(bit));
        self.step(true);
    }

    pub(in crate::tui) fn flip(&mut self) {
        let bit = self.cursor.and_then(|at| *self.bits.get(at)?);
        self.put(Some(bit != Some(true)));
    }

    /// Clears the bit before the cursor, and drops a last byte that this leaves empty.
    pub(in crate::tui) fn erase(&mut self) {
        self.step(false);
        self.put(None);
        while self.blank.is_empty() && self.bits.last_chunk() == Some(&[None; 8]) {
            self.bits.truncate(self.bits.len() - 8);
        }
        self.point_at(self.cursor.unwrap_or(0));
        self.follow_bits();
    }

    /// Past the last bit it starts a new byte, if the number of bytes is the student's to find.
    fn put(&mut self, bit: Option<bool>) {
        let Some(at) = self.cursor else { return };
        if at == self.bits.len() && self.blank.is_empty() && at < MOST_BITS {
            self.bits.extend([None; 8]);
        }
        if let Some(place) = self.bits.get_mut(at) {
            *place = bit;
        }
        self.follow_bits();
    }

    /// Writes in the line the bytes whose bits are all set.
    fn follow_bits(&mut self) {
        let byte = |bits: &[Option<bool>]| {
            bits.iter().try_fold(0_u8, |byte, bit| Some(byte << 1 | u8::from((*bit)?)))
        };
        let bytes: Vec<u8> = self.bits.chunks(8).map_while(byte).collect();
        let is_partial = self.notation == Notation::CodePoint && bytes.len() * 8 < self.bits.len();
        self.line = if is_partial { Input::default() } else { self.notation.write(&bytes).into() };
    }
}
