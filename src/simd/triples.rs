//! Finds every place where three bytes may match one of many patterns.
//!
//! A shuffle instruction looks up many half-bytes at once in a table of 16. So the patterns are
//! covered by [`Bucket`]s, in each of which the six half-bytes are independent. Six shuffles then
//! test eight buckets, as in Hyperscan's Teddy. Where that needs more buckets than there are, a few
//! other triples pass too, so the caller must test what it is given.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u8x16, u8x64};

use super::{STEP, find_in_steps, ones};

/// Each group of eight buckets costs six shuffles. With fewer, many places pass needlessly.
const GROUPS: usize = 5;

/// For each of three bytes in a row, the values that it may have.
pub(crate) type Pattern = [Vec<u8>; 3];

/// Passes every triple that matches one of its patterns, and few others.
pub(crate) struct TripleFilter {
    /// For each group, half-byte of a triple and value: the buckets of the group that allow it.
    tables: [[[u8; 16]; 6]; GROUPS],
}

/// One bit for each byte of a text.
pub(crate) struct Places(Vec<u64>);

/// The triples whose six half-bytes each have one of the allowed values, which are bits here.
#[derive(Clone, Copy)]
struct Bucket([u16; 6]);

impl Bucket {
    fn with(self, other: Self) -> Self {
        Self(std::array::from_fn(|half| self.0[half] | other.0[half]))
    }

    /// Whether the two together make a bucket with no triple that neither has.
    fn completes(self, other: Self) -> bool {
        self.0.iter().zip(other.0).filter(|(own, its)| *own != its).count() <= 1
    }

    /// Roughly how often text has one of its triples. Printable ASCII counts five times. The first
    /// byte counts for little, since in UTF-8 the other two seldom leave it much choice.
    fn weight(self) -> i64 {
        const PRINTABLE: u16 = 0b1111_1100;
        const MOST_FIRST_BYTES: u32 = 16;
        let byte = |high: u16, low: u16| {
            (high.count_ones() + 4 * (high & PRINTABLE).count_ones()) * low.count_ones()
        };
        let firsts = (self.0[0].count_ones() * self.0[1].count_ones()).min(MOST_FIRST_BYTES);
        i64::from(firsts * byte(self.0[2], self.0[3]) * byte(self.0[4], self.0[5]))
    }
}

/// Exactly these bytes, as sets of high halves each with its set of low halves.
fn halves(bytes: &[u8]) -> Vec<[u16; 2]> {
    let (mut lows, mut sets) = ([0_u16; 16], Vec::<[u16; 2]>::new());
    for byte in bytes {
        lows[usize::from(byte >> 4)] |= 1 << (byte & 0x0F);
    }
    for (high, lows) in lows.into_iter().enumerate().filter(|(_, lows)| *lows != 0) {
        match sets.iter_mut().find(|[_, known]| *known == lows) {
            Some([highs, _]) => *highs |= 1 << high,
            None => sets.push([1 << high, lows]),
        }
    }
    sets
}

/// Joins the two buckets that let through the least more when they are one.
fn join_closest(buckets: &mut Vec<Bucket>) {
    let weights: Vec<i64> = buckets.iter().map(|bucket| bucket.weight()).collect();
    let pairs = (0..buckets.len()).flat_map(|later| (0..later).map(move |first| (first, later)));
    let growth = |&(first, later): &(usize, usize)| {
        buckets[first].with(buckets[later]).weight() - weights[first] - weights[later]
    };
    if let Some((first, later)) = pairs.min_by_key(growth) {
        let removed = buckets.remove(later);
        buckets[first] = buckets[first].with(removed);
    }
}

impl TripleFilter {
    pub(crate) fn new(patterns: &[Pattern]) -> Self {
        let mut buckets: Vec<Bucket> = Vec::new();
        let mut add = |new: Bucket| match buckets.iter_mut().find(|old| old.completes(new)) {
            Some(old) => *old = old.with(new),
            None => buckets.push(new),
        };
        for pattern in patterns {
            let [firsts, seconds, thirds] = pattern.each_ref().map(|bytes| halves(bytes));
            for &[a, b] in &firsts {
                for &[c, d] in &seconds {
                    for &[e, f] in &thirds {
                        add(Bucket([a, b, c, d, e, f]));
                    }
                }
            }
        }
        while buckets.len() > 8 * GROUPS {
            join_closest(&mut buckets);
        }
        let mut tables = [[[0; _]; _]; GROUPS];
        for (number, bucket) in buckets.iter().enumerate() {
            for (table, values) in tables[number / 8].iter_mut().zip(bucket.0) {
                ones(values.into()).for_each(|value| table[value] |= 1 << (number % 8));
            }
        }
        Self { tables }
    }

    /// The places in `bytes` where a triple starts that passes. `after` stands in past the end.
    pub(crate) fn find(&self, bytes: &[u8], after: u8) -> Places {
        let mut places = vec![0; bytes.len().div_ceil(STEP)];
        dispatch!(Level::new(), simd => self.find_with(simd, bytes, after, &mut places));
        // The padding may form triples with itself.
        if let Some(last) = places.last_mut() {
            *last &= u64::MAX >> (bytes.len().next_multiple_of(STEP) - bytes.len());
        }
        Places(places)
    }

    #[inline(always)]
    fn find_with<S: Simd>(&self, simd: S, bytes: &[u8], after: u8, places: &mut [u64]) {
        let mut tables = [[u8x64::splat(simd, 0); 6]; GROUPS];
        for (wide, table) in tables.as_flattened_mut().iter_mut().zip(self.tables.as_flattened()) {
            *wide = u8x64::block_splat(u8x16::from_slice(simd, table));
        }
        find_in_steps::<()>(
            bytes,
            after,
            #[inline(always)]
            |start, window| {
                let first = u8x64::from_slice(simd, &window[..STEP]);
                let second = u8x64::from_slice(simd, &window[1..=STEP]);
                let third = u8x64::from_slice(simd, &window[2..]);
                let mut passed = u8x64::splat(simd, 0);
                for group in &tables {
                    passed |= group[0].swizzle_dyn_within_blocks(first >> 4)
                        & group[1].swizzle_dyn_within_blocks(first & 0x0F)
                        & group[2].swizzle_dyn_within_blocks(second >> 4)
                        & group[3].swizzle_dyn_within_blocks(second & 0x0F)
                        & group[4].swizzle_dyn_within_blocks(third >> 4)
                        & group[5].swizzle_dyn_within_blocks(third & 0x0F);
                }
                places[start / STEP] = !passed.simd_eq(0).to_bitmask();
                None
            },
        );
    }
}

impl Places {
    /// The first place at `start` or later.
    #[inline]
    pub(crate) fn first_from(&self, start: usize) -> Option<usize> {
        let mut step = start / STEP;
        let mut bits = self.0.get(step)? & u64::MAX << (start % STEP);
        while bits == 0 {
            step += 1;
            bits = *self.0.get(step)?;
        }
        Some(step * STEP + bits.trailing_zeros() as usize)
    }
}
