//! Trouble in text whose bytes are sound. Each kind is one file and one line of [`ALL`].
//!
//! A family lists the cues that it wants to be shown and looks at each in its line. It must not
//! look further than that line, so that a finding does not depend on where blocks are cut.

mod bidi_control;
mod control;
mod escaped;
mod invisible;
mod line_ending;
mod look_alike;
mod lost_text;
mod mojibake;
mod noncharacter;
mod not_normalized;
mod scene;
mod stray_bom;
mod unusual_space;

use std::ops::Range;
use std::sync::OnceLock;

pub(super) use lost_text::KIND as LOST_TEXT;
pub(super) use scene::Scene;

use super::Kind;
use super::blocks::Block;
use super::cause::Spot;
use super::reading::Passage;
use super::sieve::{self, Cue};
use super::survey::Survey;

/// Where two could claim the same character, the earlier one does.
pub(super) static ALL: [Family; 12] = [
    mojibake::FAMILY,
    lost_text::FAMILY,
    stray_bom::FAMILY,
    invisible::FAMILY,
    bidi_control::FAMILY,
    look_alike::FAMILY,
    line_ending::FAMILY,
    control::FAMILY,
    noncharacter::FAMILY,
    unusual_space::FAMILY,
    not_normalized::FAMILY,
    escaped::FAMILY,
];

pub(super) struct Family {
    pub(super) kind: Kind,
    pub(super) cues: &'static [Cue],
    /// Looks at the character at an index, which may be no more than like a cue, and reports what
    /// it finds. It may return an index before which it need not be called again.
    pub(super) look: fn(&mut Scene<'_>, usize) -> Option<usize>,
    /// For what no pair of bytes gives away: a pass of its own over the whole block.
    sweep: Option<fn(&mut Scene<'_>)>,
}

/// What families learn from the sample of a file, each on first need.
#[derive(Default)]
pub(super) struct Habits {
    mojibake: OnceLock<crate::mojibake::Evidence>,
    line_end: OnceLock<line_ending::End>,
    is_right_to_left: OnceLock<bool>,
    separators: OnceLock<u32>,
    composed: OnceLock<not_normalized::Spellings>,
}

/// The spots in the text of a block, sorted by start.
pub(super) fn examine(block: Block<'_>, passage: &Passage<'_>, survey: &Survey) -> Vec<Spot> {
    let mut scene = Scene::new(block, passage, survey);
    ALL.iter().filter_map(|family| family.sweep).for_each(|sweep| sweep(&mut scene));
    // What mojibake or a fault has left is a symptom, and its cause is reported already.
    let garbled = scene.spots.iter().filter(|spot| spot.run.is_none());
    let mut explained: Vec<Range<usize>> =
        garbled.map(|spot| spot.text.clone()).chain(passage.lost()).collect();
    explained.sort_by_key(|range| range.start);
    sieve::sift(&mut scene, &explained);
    if !scene.spots.is_sorted_by_key(|spot| spot.text.start) {
        scene.spots.sort_by_key(|spot| spot.text.start);
    }
    scene.spots
}
