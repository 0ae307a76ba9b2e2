//! A scratch copy of a few bytes, to be changed bit by bit. The input is never written.

use super::viewport::Viewport;
use crate::codec::{Document, Encoding, Fault, Meaning, Unit};
use crate::source::Source;

/// The most bytes that the playground holds.
pub(super) const CAPACITY: usize = 4 << 10;
const UNDO_DEPTH: usize = 1000;
/// The forms that the text is shown in, and can be rewritten in.
pub(super) const FORMS: [Encoding; 4] =
    [Encoding::UTF_8, Encoding::UTF_16BE, Encoding::UTF_16LE, Encoding::UTF_32BE];

pub(super) struct Playground {
    pub(super) viewport: Viewport,
    bytes: Vec<u8>,
    /// The bit under the cursor, counted from the top of its byte.
    bit: u8,
    /// The last byte has just been typed, so the next digit starts a new one.
    typed_to_end: bool,
    undo: Vec<Snapshot>,
    redo: Vec<Snapshot>,
}

struct Snapshot {
    bytes: Vec<u8>,
    encoding: Encoding,
    cursor: usize,
    bit: u8,
}

/// Why an edit was not made.
#[derive(Debug, thiserror::Error)]
pub(super) enum Refusal {
    #[error("The playground holds at most {CAPACITY} bytes.")]
    Full,
    #[error("There is nothing to {0}.")]
    NothingTo(&'static str),
}

impl Playground {
    /// Takes the bytes of `units`, or, where those lean on a shift left behind, their text afresh.
    pub(super) fn new(units: &[Unit], encoding: Encoding) -> Self {
        let copied: Vec<u8> = units.iter().flat_map(Unit::bytes).copied().collect();
        let text: String = units.iter().flat_map(Unit::chars).collect();
        let stands_alone = units.iter().any(|unit| unit.fault().is_some())
            || encoding
                .units(&copied)
                .map(|unit| unit.meaning())
                .eq(units.iter().map(Unit::meaning))
            || encoding.decode_lossy(&copied) == text;
        let bytes = if stands_alone { copied } else { encoding.encode(&text).unwrap_or(copied) };
        let viewport = Viewport::new(document(&bytes, encoding), 0);
        Self { viewport, bytes, bit: 0, typed_to_end: false, undo: Vec::new(), redo: Vec::new() }
    }

    pub(super) const fn bit(&self) -> u8 {
        self.bit
    }

    pub(super) const fn encoding(&self) -> Encoding {
        self.viewport.document().encoding()
    }

    /// Whether edits have led to `bytes`.
    pub(super) fn has_made(&self, bytes: &[u8]) -> bool {
        self.bytes == bytes && !self.undo.is_empty()
    }

    pub(super) fn point_at(&mut self, offset: u64, bit: u8) {
        self.viewport.move_to(offset);
        (self.bit, self.typed_to_end) = (bit, false);
    }

    pub(super) fn step(&mut self, bits: isize) {
        let place = (self.cursor() * 8 + usize::from(self.bit)).saturating_add_signed(bits);
        let place = place.min((self.bytes.len() * 8).saturating_sub(1));
        self.point_at(place as u64 / 8, (place % 8) as u8);
    }

    pub(super) fn flip(&mut self) -> Result<(), Refusal> {
        let (at, bit) = (self.cursor(), self.bit);
        let byte = self.bytes.get(at).ok_or(Refusal::NothingTo("flip"))?;
        self.splice(at, 1, &[byte ^ 0x80 >> bit])?;
        self.point_at(at as u64, bit);
        Ok(())
    }

    /// Writes `digit` over the half of the byte that the cursor is in, and moves to the next half.
    pub(super) fn type_digit(&mut self, digit: u8) -> Result<(), Refusal> {
        let (at, in_low_half) = (self.cursor(), self.bit >= 4);
        let starts_a_byte = self.typed_to_end || self.bytes.is_empty();
        if starts_a_byte {
            self.splice(self.bytes.len(), 0, &[digit << 4])?;
        } else {
            let old = self.bytes[at];
            self.splice(
                at,
                1,
                &[if in_low_half { old & 0xF0 | digit } else { digit << 4 | old & 0xF }],
            )?;
        }
        self.step(if in_low_half && !starts_a_byte { 8 } else { 4 });
        self.typed_to_end = in_low_half && !starts_a_byte && at + 1 == self.bytes.len();
        Ok(())
    }

    pub(super) fn insert_after_unit(&mut self, bytes: &[u8]) -> Result<(), Refusal> {
        self.splice(self.viewport.unit().map_or(0, Unit::end) as usize, 0, bytes)
    }

    pub(super) fn insert_byte(&mut self, after: bool) -> Result<(), Refusal> {
        self.splice((self.cursor() + usize::from(after)).min(self.bytes.len()), 0, &[0])
    }

    pub(super) fn delete_byte(&mut self) -> Result<(), Refusal> {
        if self.bytes.is_empty() {
            return Err(Refusal::NothingTo("delete"));
        }
        self.splice(self.cursor(), 1, &[])
    }

    /// Writes the same text in the next of [`FORMS`]. Returns how many units became U+FFFD.
    pub(super) fn rewrite(&mut self) -> Result<u64, Refusal> {
        let index = FORMS.iter().position(|form| *form == self.encoding());
        let form = FORMS[index.map_or(0, |index| (index + 1) % FORMS.len())];
        let (mut bytes, mut replaced) = (Vec::new(), 0);
        for unit in self.encoding().units(&self.bytes) {
            bytes.extend(respelt(&unit, form).unwrap_or_else(|| {
                replaced += 1;
                replacement(form)
            }));
        }
        if self.encoding() == Encoding::PUNYCODE {
            // Its units are not in the order of its text.
            bytes = form.encode(&self.encoding().decode_lossy(&self.bytes)).unwrap_or(bytes);
        }
        self.splice(0, self.bytes.len(), &bytes)?;
        self.viewport.replace(document(&self.bytes, form));
        Ok(replaced)
    }

    pub(super) fn undo(&mut self) -> Result<(), Refusal> {
        let earlier = self.undo.pop().ok_or(Refusal::NothingTo("undo"))?;
        self.redo.push(self.snapshot());
        self.restore(earlier);
        Ok(())
    }

    pub(super) fn redo(&mut self) -> Result<(), Refusal> {
        let later = self.redo.pop().ok_or(Refusal::NothingTo("redo"))?;
        self.undo.push(self.snapshot());
        self.restore(later);
        Ok(())
    }

    /// The one way to edit. It leaves the cursor on the first bit at `at`.
    fn splice(&mut self, at: usize, removed: usize, inserted: &[u8]) -> Result<(), Refusal> {
        if self.bytes.len() - removed + inserted.len() > CAPACITY {
            return Err(Refusal::Full);
        }
        if self.undo.len() == UNDO_DEPTH {
            self.undo.remove(0);
        }
        self.undo.push(self.snapshot());
        self.redo.clear();
        let mut edited = self.snapshot();
        edited.bytes.splice(at..at + removed, inserted.iter().copied());
        self.restore(Snapshot { cursor: at, bit: 0, ..edited });
        Ok(())
    }

    fn snapshot(&self) -> Snapshot {
        let (bytes, encoding) = (self.bytes.clone(), self.encoding());
        Snapshot { bytes, encoding, cursor: self.cursor(), bit: self.bit }
    }

    fn restore(&mut self, snapshot: Snapshot) {
        self.viewport.replace(document(&snapshot.bytes, snapshot.encoding));
        self.bytes = snapshot.bytes;
        self.point_at(snapshot.cursor as u64, snapshot.bit);
    }

    fn cursor(&self) -> usize {
        (self.viewport.cursor() as usize).min(self.bytes.len().saturating_sub(1))
    }
}

/// `unit` in `form`, if that can spell it. A value that is forbidden in itself carries over, and a
/// fault in the way that a value was spelt cannot.
pub(super) fn respelt(unit: &Unit, form: Encoding) -> Option<Vec<u8>> {
    match unit.meaning() {
        Meaning::Shift | Meaning::Pair(..) => form.encode(&unit.chars().collect::<String>()).ok(),
        Meaning::Value(_)
        | Meaning::Bom
        | Meaning::Fault(Fault::LoneSurrogate | Fault::OutOfRange, _) => form.spell(unit.value()?),
        Meaning::Fault(..) => None,
    }
}

/// U+FFFD in `form`.
pub(super) fn replacement(form: Encoding) -> Vec<u8> {
    form.encode_value(char::REPLACEMENT_CHARACTER.into()).unwrap_or_default()
}

fn document(bytes: &[u8], encoding: Encoding) -> Document {
    Document::new(Source::from_bytes("playground", bytes), encoding)
}
