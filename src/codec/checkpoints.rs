//! Places to resume from, in bounded memory.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

const MOST: usize = 16 << 10;
/// When checkpoints are thinned, those this near the newest stay, since the user is heading there.
const KEPT_DENSE: u64 = 16 << 20;

/// Some state at each of many offsets. Clones share them.
#[derive(Clone)]
pub(crate) struct Checkpoints<T>(Arc<Mutex<BTreeMap<u64, T>>>);

impl<T: Copy> Checkpoints<T> {
    pub(crate) fn new() -> Self {
        Self(Arc::default())
    }

    /// The nearest at or before `offset`.
    pub(crate) fn before(&self, offset: u64) -> Option<T> {
        self.lock().range(..=offset).next_back().map(|(_, state)| *state)
    }

    /// The last that passes `test`, which all earlier ones pass too.
    pub(crate) fn last_where(&self, test: impl Fn(&T) -> bool) -> Option<T> {
        self.lock().values().copied().take_while(test).last()
    }

    /// Adds one. When there are too many, about half are dropped, evenly.
    pub(crate) fn insert(&self, here: u64, state: T) {
        let mut all = self.lock();
        all.insert(here, state);
        if all.len() <= MOST {
            return;
        }
        let gap = all.last_key_value().map_or(here, |(last, _)| *last) / (MOST as u64 / 2);
        let mut next = 0;
        all.retain(|&offset, _| {
            let spaced = offset >= next;
            if spaced {
                next = offset + gap;
            }
            spaced || offset.abs_diff(here) < KEPT_DENSE
        });
    }

    fn lock(&self) -> MutexGuard<'_, BTreeMap<u64, T>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_scan_keeps_few_checkpoints_spread_over_all_of_it() {
        let (checkpoints, stride, end) = (Checkpoints::new(), 64 << 10, 20 << 30);
        (0..end).step_by(stride).for_each(|offset| checkpoints.insert(offset, offset));
        assert!(checkpoints.lock().len() <= MOST);
        assert_eq!(checkpoints.before(end), Some(end - stride as u64));
        for offset in (0..end).step_by(1 << 27) {
            assert!(offset - checkpoints.before(offset).unwrap() < 8 << 20);
        }
    }
}
