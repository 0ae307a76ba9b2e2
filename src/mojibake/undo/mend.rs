//! Lets the model choose among the things that a damaged sequence may have been.

use super::hypothesis::{Edit, edited};
use crate::mojibake::Loss;
use crate::mojibake::text::widened;
use crate::plausibility::cost;

/// The lead by which one mend must beat the next to be more than a guess.
const CLEAR_LEAD: f32 = 5.0;
/// What a mend gains by closing a quotation that one of so many edits before it opened.
const CLOSING_QUOTE: f32 = 12.0;
const QUOTE_REACH: usize = 64;
/// How many characters the model sees on each side, and how many edits are made in them.
const CONTEXT: usize = 12;
const NEIGHBOURS: usize = 3;

/// One thing that a damaged sequence may have been.
pub(crate) struct Mend {
    pub(crate) edit: Edit,
    /// Never chosen: it is there to show that the choice is not clear.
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
    let priced: Vec<(f32, Mend)> = mends.into_iter().map(price).collect();
    let eligible = priced.iter().filter(|(_, mend)| !mend.is_rival);
    let Some((bits, best)) = eligible.min_by(|a, b| a.0.total_cmp(&b.0)) else {
        return edits[index].clone();
    };
    let differs = |other: &Mend| other.edit.meant.chars().next() != best.edit.meant.chars().next();
    let is_guess = priced.iter().any(|(other, mend)| differs(mend) && *other < bits + CLEAR_LEAD);
    let loss = if is_guess { Loss::After } else { best.edit.loss };
    Edit { loss, is_guess, ..best.edit.clone() }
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
