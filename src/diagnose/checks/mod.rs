//! Trouble in text whose bytes are sound. Each kind is one file and one line of [`ALL`].
//!
//! A check lists its triggers, and is called wherever the [`prefilter`] finds one. It must not look
//! further than that line, so that a finding does not depend on where blocks are cut.

mod bidi_control;
mod check;
mod context;
mod control;
mod escaped;
mod invisible;
mod line_ending;
mod look_alike;
mod lost_text;
mod mojibake;
mod noncharacter;
mod not_normalized;
mod prefilter;
mod stray_bom;
mod text_facts;
mod unusual_space;

use std::ops::Range;
use std::sync::LazyLock;

use crate::diagnose::block::Block;
use crate::diagnose::decode::DecodedBlock;
use crate::diagnose::finding::Hit;
use check::Check;
use context::CheckContext;
use prefilter::Prefilter;

pub(super) use line_ending::usual as usual_line_end;
pub(crate) use text_facts::LineEnd;
pub(super) use text_facts::{BlockReader, TextFacts};

/// Where two could claim the same character, the earlier one does.
static ALL: [Check; 12] = [
    mojibake::CHECK,
    lost_text::CHECK,
    stray_bom::CHECK,
    invisible::CHECK,
    bidi_control::CHECK,
    look_alike::CHECK,
    line_ending::CHECK,
    control::CHECK,
    noncharacter::CHECK,
    unusual_space::CHECK,
    not_normalized::CHECK,
    escaped::CHECK,
];

static PREFILTER: LazyLock<Prefilter> = LazyLock::new(|| Prefilter::new(&ALL));

/// The hits in the text of a block, sorted by start.
pub(super) fn run(block: Block<'_>, decoded: &DecodedBlock<'_>, facts: &TextFacts) -> Vec<Hit> {
    let mut context = CheckContext::new(block, decoded, facts);
    ALL.iter()
        .filter_map(|check| check.check_block)
        .for_each(|check_block| check_block(&mut context));
    // What mojibake or a fault has left is a symptom, and its cause is reported already.
    let garbled = context.hits.iter().filter(|hit| hit.run.is_none());
    let mut explained: Vec<Range<usize>> =
        garbled.map(|hit| hit.text.clone()).chain(decoded.lost()).collect();
    explained.sort_by_key(|range| range.start);
    PREFILTER.run(&mut context, &explained);
    if !context.hits.is_sorted_by_key(|hit| hit.text.start) {
        context.hits.sort_by_key(|hit| hit.text.start);
    }
    context.hits
}
