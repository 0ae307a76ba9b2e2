//! Every character of a document that is not plain ASCII, with its count and its first place.
//!
//! Plain ASCII is what can be typed and seen: space to tilde, tab, LF and CR.

use std::io;

use crate::codec::{Decoder, Document, LineCounter, Meaning, Piece, Place, TextStream, Unit};
use crate::source::Progress;

/// One character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Entry {
    pub(crate) character: char,
    pub(crate) count: u64,
    /// Where it first stands.
    pub(crate) offset: u64,
    pub(crate) place: Place,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Inventory {
    /// In the order of their code points. A byte order mark counts as U+FEFF.
    pub(crate) entries: Vec<Entry>,
    /// The runs of bytes that are no character, as one entry for U+FFFD.
    pub(crate) faults: Option<Entry>,
}

impl Inventory {
    /// Reads the whole document, in memory that grows only with the number of distinct characters.
    pub(crate) fn of(document: &Document, progress: &Progress) -> io::Result<Self> {
        let mut counter = Counter::new();
        let decoder = Decoder::new(document.encoding());
        let mut stream = TextStream::new(decoder, document.source().reader(0));
        while let Some(piece) = stream.next()? {
            match piece {
                Piece::Unit(unit) => counter.unit(&unit),
                Piece::Text { text, bytes, from } => {
                    if !counter.known_text(text) {
                        from.units(bytes).for_each(|unit| counter.unit(&unit));
                    }
                }
            }
            progress.report(stream.decoder().offset())?;
        }
        counter.inventory.entries.sort_by_key(|entry| entry.character);
        Ok(counter.inventory)
    }
}

struct Counter {
    inventory: Inventory,
    /// For each code point, one more than the index of its entry, or zero.
    slots: Vec<u32>,
    lines: LineCounter,
}

impl Counter {
    fn new() -> Self {
        let slots = vec![0; char::MAX as usize + 1];
        Self { inventory: Inventory::default(), slots, lines: LineCounter::default() }
    }

    /// Counts `text` in bulk. Counts nothing and returns false if it has a character that is new,
    /// since that needs its place.
    fn known_text(&mut self, text: &str) -> bool {
        // Without an early exit, this loop uses vector instructions.
        let is_all_plain = text.bytes().fold(true, |all, byte| all & is_plain(byte.into()));
        if !is_all_plain {
            let beyond = || text.chars().filter(|character| !is_plain(*character));
            if beyond().any(|character| self.slots[character as usize] == 0) {
                return false;
            }
            for character in beyond() {
                self.inventory.entries[self.slots[character as usize] as usize - 1].count += 1;
            }
        }
        self.lines.text(text);
        true
    }

    fn unit(&mut self, unit: &Unit) {
        let (offset, place) = (unit.offset(), self.lines.unit(unit));
        let first = |character| Entry { character, count: 0, offset, place };
        let mark = (unit.meaning() == Meaning::Bom).then_some('\u{FEFF}');
        let mut characters = unit.chars().chain(mark).peekable();
        if characters.peek().is_none() && unit.meaning() != Meaning::Shift {
            self.inventory.faults.get_or_insert(first(char::REPLACEMENT_CHARACTER)).count += 1;
        }
        for character in characters.filter(|character| !is_plain(*character)) {
            let (entries, slot) =
                (&mut self.inventory.entries, &mut self.slots[character as usize]);
            if *slot == 0 {
                entries.push(first(character));
                *slot = entries.len() as u32;
            }
            entries[*slot as usize - 1].count += 1;
        }
    }
}

const fn is_plain(character: char) -> bool {
    matches!(character, ' '..='~' | '\t' | '\n' | '\r')
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::codec::Encoding;
    use crate::source::Source;

    fn listed(bytes: &[u8], encoding: Encoding) -> Vec<(char, u64, u64, String)> {
        let document = Document::new(Source::from_bytes("", bytes), encoding);
        let Inventory { entries, faults } = Inventory::of(&document, &Progress::default()).unwrap();
        let all = entries.into_iter().chain(faults);
        all.map(|it| (it.character, it.count, it.offset, it.place.to_string())).collect()
    }

    #[test]
    fn controls_marks_and_faults_are_listed_and_plain_ascii_is_not() {
        let expected = [
            ('\x1B', 1, 8, "2:1"),
            ('é', 2, 4, "1:2"),
            ('\u{FEFF}', 1, 0, "1:1"),
            ('\u{FFFD}', 1, 12, "2:4"),
        ];
        assert_eq!(
            listed(b"\xEF\xBB\xBFa\xC3\xA9\r\n\x1B\t\xC3\xA9\xFF", Encoding::UTF_8),
            expected.map(|(character, count, offset, place)| (
                character,
                count,
                offset,
                place.to_owned()
            ))
        );
    }

    #[test]
    fn counts_and_places_hold_across_many_reads() {
        let bytes = Encoding::UTF_16LE.encode(&("né\n".repeat(50_000) + "€")).unwrap();
        let expected =
            [('é', 50_000, 2, "1:2".to_owned()), ('€', 1, 300_000, "50001:1".to_owned())];
        assert_eq!(listed(&bytes, Encoding::UTF_16LE), expected);
    }
}
