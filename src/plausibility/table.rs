//! Reads the trained table where it lies in the binary.
//!
//! `tools/model/train.py` writes it, and `assets/model.md` names its sources. All numbers are
//! little-endian, and costs are in quarters of a bit.
//!
//! | part | contents |
//! |---|---|
//! | header | `u32`: the length of the records |
//! | index | a `u16` for each 64 code points: which block of records describes them |
//! | shelves | for each 64 hash buckets: a `u32` place in the entries, and 65 `u16` edges from there |
//! | records | for each character its kind, script, rarity, and `u16` distance to lower case |
//! | entries | for each n-gram a `u16` fingerprint, a length, and that many bytes of weights |
//!
//! The weights are an `i8` for every language, or else pairs of a language and an `i8`.

use super::Language;
use super::shape::Kind;

static TABLE: &[u8] = include_bytes!("../../assets/model.bin");

pub(super) const STEPS_PER_BIT: f32 = 4.0;
const BLOCK: usize = 64;
const RECORD: usize = 5;
const BUCKET_BITS: u32 = 16;
const SHELF: usize = 64;
const SHELF_BYTES: usize = 4 + 2 * (SHELF + 1);
const MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15;

const INDEX: usize = 4;
const SHELVES: usize = INDEX + 2 * (0x11_0000 / BLOCK);
const RECORDS: usize = SHELVES + SHELF_BYTES * ((1 << BUCKET_BITS) / SHELF);
static ENTRIES: &[u8] = TABLE.split_at(RECORDS + offset_at(0)).1;

/// A running sum of weights for each language, in steps.
///
/// Whole rows and single weights are summed apart, because a vector load stalls on a narrow store
/// just before it.
pub(super) struct Sums {
    rows: [i16; Language::COUNT],
    singles: [i16; Language::COUNT],
}

/// What the model knows of one character.
#[derive(Clone, Copy)]
pub(super) struct Character {
    pub(super) code: char,
    pub(super) kind: Kind,
    /// Zero for symbols, and for marks that go with any script.
    script: u8,
    /// Its cost in steps before language and place are considered.
    pub(super) rarity: u8,
    /// Its name within an n-gram: the lower-case form. All beyond the BMP share one.
    pub(super) folded: u16,
}

impl Character {
    pub(super) const SPACE: Self =
        Self { code: ' ', kind: Kind::Space, script: 0, rarity: 0, folded: b' ' as u16 };

    pub(super) fn of(code: char) -> Self {
        let (block, place) = (short_at(INDEX + 2 * (code as usize / BLOCK)), code as usize % BLOCK);
        let record = &TABLE[RECORDS + (block * BLOCK + place) * RECORD..][..RECORD];
        let to_lower = u16::from_le_bytes([record[3], record[4]]);
        Self {
            code,
            kind: Kind::ALL[usize::from(record[0])],
            script: record[1],
            rarity: record[2],
            folded: u16::try_from(code).map_or(u16::MAX, |code| code.wrapping_add(to_lower)),
        }
    }

    /// Whether both belong to a script, and not to the same one.
    pub(super) fn changes_script(self, before: Self) -> bool {
        self.script != before.script && self.script != 0 && before.script != 0
    }
}

impl Sums {
    pub(super) const ZERO: Self = Self { rows: [0; _], singles: [0; _] };

    /// Adds an n-gram's weights, or returns false if no language has it. The key holds 16 bits for
    /// each letter, the newest lowest.
    #[inline]
    pub(super) fn add(&mut self, key: u64) -> bool {
        let Some(weights) = weights(key) else { return false };
        if let Ok(row) = <&[u8; Language::COUNT]>::try_from(weights) {
            for (sum, weight) in self.rows.iter_mut().zip(row) {
                *sum += i16::from(weight.cast_signed());
            }
        } else {
            for &[column, weight] in weights.as_chunks().0 {
                let sum = &mut self.singles[usize::from(column) % Language::COUNT];
                *sum += i16::from(weight.cast_signed());
            }
        }
        true
    }

    /// Each sum in bits, with `steps` added.
    pub(super) fn bits(&self, steps: u16) -> [f32; Language::COUNT] {
        let mut bits = [f32::from(steps); _];
        for ((bits, row), single) in bits.iter_mut().zip(&self.rows).zip(&self.singles) {
            *bits = (*bits + f32::from(row + single)) / STEPS_PER_BIT;
        }
        bits
    }
}

#[inline]
fn weights(key: u64) -> Option<&'static [u8]> {
    let hash = key.wrapping_mul(MULTIPLIER);
    let number = (hash >> (64 - BUCKET_BITS)) as usize;
    let shelf = SHELVES + SHELF_BYTES * (number / SHELF);
    let edge = |place: usize| offset_at(shelf) + short_at(shelf + 4 + 2 * place);
    let fingerprint = (hash >> (48 - BUCKET_BITS)) as u16;
    let mut bucket = &ENTRIES[edge(number % SHELF)..edge(number % SHELF + 1)];
    while let [low, high, length, rest @ ..] = bucket {
        let (weights, later) = rest.split_at(usize::from(*length));
        if u16::from_le_bytes([*low, *high]) == fingerprint {
            return Some(weights);
        }
        bucket = later;
    }
    None
}

fn short_at(at: usize) -> usize {
    u16::from_le_bytes([TABLE[at], TABLE[at + 1]]).into()
}

const fn offset_at(at: usize) -> usize {
    u32::from_le_bytes([TABLE[at], TABLE[at + 1], TABLE[at + 2], TABLE[at + 3]]) as usize
}
