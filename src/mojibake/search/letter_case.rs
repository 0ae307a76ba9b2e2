//! Mojibake that was put in upper or lower case after the misreading.
//!
//! Windows-1252 has three pairs of letters among the bytes that continue a sequence. A change of case swaps
//! those, and leaves sound UTF-8 for another character: `Ðœ` is М, and `ÐŒ` is Ќ.

use super::layer::REACH;
use crate::mojibake::Garble;
use crate::mojibake::text::widened;
use crate::mojibake::undo::undo;
use crate::mojibake::weights::CHANGED_CASE;
use crate::plausibility::cost;

const CAPITALS: [char; 3] = ['Š', 'Œ', 'Ž'];
const SMALL: [char; 3] = ['š', 'œ', 'ž'];
/// How many of them are tried in one garble.
const MOST_SWAPS: usize = 4;

/// Puts a sure `garble` of `line` in doubt, if the line is all in one case and its word reads far better
/// with some of those letters in the other.
pub(super) fn doubt_if_changed(garble: &mut Garble, line: &str) {
    let (found, [step]) = (&line[garble.range.clone()], &garble.chain.steps[..]) else { return };
    if !garble.sure || !step.is_western_utf8() {
        return;
    }
    // Windows-1252 has no capitals for these, so they often stay.
    let has_small = || line.contains(|next: char| next.is_lowercase() && !"ƒµªº".contains(next));
    let (now, before) = if found.contains(CAPITALS) && !has_small() {
        (CAPITALS, SMALL)
    } else if found.contains(SMALL) && !line.contains(char::is_uppercase) {
        (SMALL, CAPITALS)
    } else {
        return;
    };
    let undone = |text: &str| undo(text, *step).applied_to(text);
    let word = &line[widened(line, garble.range.clone(), REACH)];
    let limit = cost(&undone(word)) - CHANGED_CASE;
    let swap = |(at, letter): (usize, char)| {
        let other = before[now.iter().position(|it| *it == letter)?];
        let swapped = format!("{}{other}{}", &found[..at], &found[at + letter.len_utf8()..]);
        Some((cost(&undone(&word.replacen(found, &swapped, 1))), swapped))
    };
    let swaps = found.char_indices().filter_map(swap).take(MOST_SWAPS);
    let best = swaps.filter(|(bits, _)| *bits < limit).min_by(|a, b| a.0.total_cmp(&b.0));
    if let Some((_, swapped)) = best {
        garble.rivals.push((*step, undone(&swapped)));
        garble.sure = false;
    }
}
