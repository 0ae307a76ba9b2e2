//! Lets the model choose among the things that a damaged sequence may have been.

use std::collections::HashSet;

use super::hypothesis::{Edit, edited};
use crate::mojibake::Loss;
use crate::mojibake::text::widened;
use crate::mojibake::weights::CLOSING_QUOTE;
use crate::plausibility::cost;
use crate::plausibility::doubt::{self, Certainty};

/// How many edits back an open quotation is looked for.
const QUOTE_REACH: usize = 64;
/// How many characters the model sees on each side, and how many edits are made in them.
const CONTEXT: usize = 12;
const NEIGHBOURS: usize = 3;

/// One thing that a damaged sequence may have been.
pub(crate) struct Mend {
    pub(crate) edit: Edit,
    /// Never applied: it is there to show that the choice is not clear.
    pub(crate) is_rival: bool,
}

/// The best of the `mends` for the edit at `index`, which is the longest of them.
pub(crate) fn choose(line: &str, edits: &[Edit], index: usize, mends: Vec<Mend>) -> Edit {
    let (before, after) = surroundings(line, edits, index);
    let is_quoting = is_quoting(&edits[..index]);
    let price = |mend: Mend| {
        let Edit { range, meant, penalty, .. } = &mend.edit;
        let unused = line.get(range.end..edits[index].range.end).unwrap_or_default();
        let rebate = if is_quoting && meant.starts_with('”') { CLOSING_QUOTE } else { 0.0 };
        (cost(&format!("{before}{meant}{unused}{after}")) + penalty - rebate, mend)
    };
    let mut priced: Vec<(f32, Mend)> = mends.into_iter().map(price).collect();
    priced.sort_by(|a, b| a.0.total_cmp(&b.0));
    let Some(best) = priced.iter().position(|(_, mend)| !mend.is_rival) else {
        return edits[index].clone();
    };
    // The choice goes first, and each other character is there once, at its cheapest.
    priced[..=best].rotate_right(1);
    let mut seen = HashSet::new();
    priced.retain(|(_, mend)| seen.insert(mend.edit.meant.chars().next()));
    let chances = |priced: &[(f32, Mend)]| {
        doubt::chances(&priced.iter().map(|(bits, _)| *bits).collect::<Vec<_>>())
    };
    if doubt::of_guess(chances(&priced)[0]) == Certainty::Likely {
        return priced[0].1.edit.clone();
    }
    // A guess is only reported, so a rival may head the list.
    priced.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (best, chances) = (priced[0].1.edit.clone(), chances(&priced));
    let is_listed = |(mend, chance): &(&Mend, f32)| {
        doubt::is_worth_showing(*chance) && mend.edit.range == best.range
    };
    let others = priced.iter().map(|(_, mend)| mend).zip(chances).skip(1).filter(is_listed);
    let rivals = others.map(|(mend, _)| mend.edit.meant.clone()).collect();
    Edit { loss: Loss::After, is_guess: true, rivals, ..best }
}

/// The repaired text on each side of the edit at `index`.
fn surroundings(line: &str, edits: &[Edit], index: usize) -> (String, String) {
    let own = &edits[index].range;
    let near = &edits[index.saturating_sub(NEIGHBOURS)..edits.len().min(index + 1 + NEIGHBOURS)];
    let (earlier, later) = (&near[..index.min(NEIGHBOURS)], &near[index.min(NEIGHBOURS) + 1..]);
    let window = widened(line, near[0].range.start..near[near.len() - 1].range.end, CONTEXT);
    let before = edited(line, window.start..own.start, earlier);
    let after = edited(line, own.end..window.end, later);
    let skipped = before.chars().count().saturating_sub(CONTEXT);
    let after = after.chars().filter(|c| *c != char::REPLACEMENT_CHARACTER).take(CONTEXT);
    (before.chars().skip(skipped).collect(), after.collect())
}

/// Whether the last double quote that these edits make is an opening one.
fn is_quoting(edits: &[Edit]) -> bool {
    let mut recent = edits.iter().rev().take(QUOTE_REACH);
    let last = recent.find_map(|edit| edit.meant.chars().rfind(|c| "“„”".contains(*c)));
    last.is_some_and(|quote| quote != '”')
}
