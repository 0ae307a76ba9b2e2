//! Looks up whole words that have a letter beyond ASCII.
//!
//! N-grams find `Kæstutis` about as good as `Kęstutis`, and one such letter is often all that tells two
//! pages apart. A list of words knows that only one of them is a name.
//!
//! `tools/model/lexicon.py` writes the table, and `assets/model.md` names its sources. It is a hash
//! table that keeps a fingerprint of each word, and not the word. All numbers are little-endian.
//!
//! | part | contents |
//! |---|---|
//! | index | a `u32` for each bucket, and one after the last: how many entries come before it |
//! | entries | three bytes each: from the top, 15 bits of fingerprint, 6 of language and 3 of cost |

use super::Language;
use super::table::Character;

static TABLE: &[u8] = include_bytes!("../../assets/lexicon.bin");

const BUCKET_BITS: u32 = 17;
const FINGERPRINT_BITS: u32 = 15;
const MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15;
const ENTRIES: usize = 4 * ((1 << BUCKET_BITS) + 1);
/// The eight costs that an entry can have, in bits.
const CHEAPEST: f32 = 11.0;
const COST_STEP: f32 = 2.0;

/// Whether some language has `word`, in any case. No word is known that is all ASCII or has fewer than
/// three letters.
pub(crate) fn is_known(word: &str) -> bool {
    let mut key = Key::default();
    word.chars().for_each(|letter| key.push(Character::of(letter).folded));
    key.costs().next().is_some()
}

/// The hash of a word so far.
#[derive(Clone, Copy, Default)]
pub(super) struct Key {
    hash: u64,
    is_beyond_ascii: bool,
}

impl Key {
    /// Adds a letter, in its lower-case form.
    pub(super) fn push(&mut self, folded: u16) {
        self.hash = (self.hash.rotate_left(5) ^ u64::from(folded)).wrapping_mul(MULTIPLIER);
        self.is_beyond_ascii |= folded > 0x7F;
    }

    /// The languages that have the word, each with its cost there. About one in 4,000 of all other
    /// words is found too, in a language picked at random.
    pub(super) fn costs(self) -> impl Iterator<Item = (Language, f32)> {
        let bucket = (self.hash >> (64 - BUCKET_BITS)) as usize;
        let wanted = (self.hash << BUCKET_BITS >> (64 - FINGERPRINT_BITS)) as u32;
        let entries = if self.is_beyond_ascii { entries_of(bucket) } else { &[] };
        entries.iter().filter_map(move |&[low, middle, high]| {
            let entry = u32::from_le_bytes([low, middle, high, 0]);
            let (language, cost) = ((entry >> 3 & 63) as u8, (entry & 7) as f32);
            (entry >> 9 == wanted).then_some((Language(language), CHEAPEST + COST_STEP * cost))
        })
    }
}

fn entries_of(bucket: usize) -> &'static [[u8; 3]] {
    let (index, entries) = TABLE.split_at(ENTRIES);
    let start = |bucket: usize| u32::from_le_bytes(index.as_chunks().0[bucket]) as usize;
    &entries.as_chunks().0[start(bucket)..start(bucket + 1)]
}
