//! Chooses which words of a line to repair: the cheapest path that keeps or repairs each, and pays
//! to switch between the two (Viterbi's algorithm).

/// The text between two words.
#[derive(Clone, Copy)]
pub(crate) struct Gap {
    /// The cost of a change there between correct text and mojibake.
    pub(crate) switch: f32,
    /// Whether it holds correct text beyond ASCII, so that a run of repairs must pay to cross it.
    pub(crate) has_stray: bool,
}

impl Gap {
    fn to_cross(self) -> f32 {
        if self.has_stray { self.switch } else { 0.0 }
    }
}

/// The costs of one word, kept and repaired.
#[derive(Clone, Copy)]
pub(crate) struct Fork {
    pub(crate) kept: f32,
    pub(crate) repaired: f32,
    /// What lies between the last word and this.
    pub(crate) gap: Gap,
    /// Such a word has no sound sequence, and must gain by itself whatever its neighbours do.
    pub(crate) is_all_damaged: bool,
}

/// Where a path stands: before its first repair, in one, or in correct text after one.
#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Before,
    Repairing,
    After,
}

#[derive(Clone, Copy)]
pub(crate) struct Viterbi {
    /// What follows the last word.
    pub(crate) end: Gap,
}

impl Viterbi {
    /// The cost of the best path that repairs something.
    pub(crate) fn cost(self, forks: impl Iterator<Item = Fork>) -> f32 {
        self.run(forks, |_| ()).0
    }

    /// Whether that path repairs each word.
    pub(crate) fn choices(self, forks: &[Fork]) -> Vec<bool> {
        let mut trail = Vec::with_capacity(forks.len());
        let mut state = self.run(forks.iter().copied(), |before| trail.push(before)).1;
        let mut repairs = vec![false; forks.len()];
        for (index, fork) in forks.iter().enumerate().rev() {
            let holds = !fork.is_all_damaged || fork.repaired < fork.kept;
            repairs[index] = state == State::Repairing && holds;
            state = trail[index][state as usize];
        }
        repairs
    }

    /// The cost and last state of the best path. For each word, `note` is given the state before it on
    /// the best path to each state.
    fn run(
        self,
        forks: impl Iterator<Item = Fork>,
        mut note: impl FnMut([State; 3]),
    ) -> (f32, State) {
        let (mut before, mut repairing, mut after) = (0.0, f32::INFINITY, f32::INFINITY);
        for (index, fork) in forks.enumerate() {
            let repair = cheapest([
                (
                    before + if index == 0 { fork.gap.to_cross() } else { fork.gap.switch },
                    State::Before,
                ),
                (repairing + fork.gap.to_cross(), State::Repairing),
                (after + fork.gap.switch, State::After),
            ]);
            let keep =
                cheapest([(repairing + fork.gap.switch, State::Repairing), (after, State::After)]);
            note([State::Before, repair.1, keep.1]);
            let repaired =
                if fork.is_all_damaged { fork.repaired.min(fork.kept) } else { fork.repaired };
            (before, repairing, after) =
                (before + fork.kept, repair.0 + repaired, keep.0 + fork.kept);
        }
        cheapest([(repairing + self.end.to_cross(), State::Repairing), (after, State::After)])
    }
}

fn cheapest<const N: usize>(ways: [(f32, State); N]) -> (f32, State) {
    ways.into_iter().fold(ways[0], |best, way| if way.0 < best.0 { way } else { best })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn repairs(gains: &[f32]) -> Vec<bool> {
        let gap = Gap { switch: 4.0, has_stray: false };
        let fork = |gain: &f32| Fork { kept: *gain, repaired: 0.0, gap, is_all_damaged: false };
        Viterbi { end: gap }.choices(&gains.iter().map(fork).collect::<Vec<_>>())
    }

    #[test]
    fn a_word_goes_with_its_neighbours_unless_it_loses_more_than_the_switches_cost() {
        assert_eq!(repairs(&[20.0, -7.0, 20.0]), [true, true, true]);
        assert_eq!(repairs(&[20.0, -9.0, 20.0]), [true, false, true]);
        assert_eq!(repairs(&[-5.0, 20.0, -3.0]), [false, true, true]);
    }
}
