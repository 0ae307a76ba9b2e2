//! Trouble in text whose bytes are sound. Each kind is one file and one line of [`ALL`].
//!
//! A check lists its triggers, and is called wherever the [`prefilter`] finds one. It must not look
//! further than that line, so that a finding does not depend on where blocks are cut. What it
//! needs to know of the whole file is in [`text_facts`], and its numbers are in [`thresholds`].
//! Only [`meant_mojibake`] reads a few lines more, as far as its block has them, and only to hold back
//! a repair.

mod ascii_look_alike;
mod bidi_control;
mod check;
mod compatibility_form;
mod context;
mod control;
mod does_not_fit;
mod escaped;
mod invisible;
mod line_ending;
mod look_alike;
mod lost_text;
mod markup_escape;
mod meant_mojibake;
mod mention;
mod mojibake;
mod noncharacter;
mod not_normalized;
mod on_purpose;
mod prefilter;
mod private_use;
mod stray_bom;
mod text_facts;
mod thresholds;
mod unusual_space;

use std::ops::Range;
use std::sync::LazyLock;

use crate::diagnose::block::Block;
use crate::diagnose::decode::DecodedBlock;
use crate::diagnose::finding::{Certainty, Hit, Kind};
use check::Check;
use context::CheckContext;
use prefilter::Prefilter;
use thresholds::{HOPELESS, MANY_FAULTS};

pub(crate) use does_not_fit::Target;
pub(super) use line_ending::usual as usual_line_end;
pub(super) use on_purpose::lower_to_notes;
pub(crate) use text_facts::LineEnd;
pub(super) use text_facts::{BlockReader, TextFacts};

/// If two checks could report the same character, the earlier one gets it.
static ALL: [Check; 15] = [
    mojibake::CHECK,
    lost_text::CHECK,
    stray_bom::CHECK,
    invisible::CHECK,
    bidi_control::CHECK,
    look_alike::CHECK,
    ascii_look_alike::CHECK,
    line_ending::CHECK,
    control::CHECK,
    noncharacter::CHECK,
    unusual_space::CHECK,
    not_normalized::CHECK,
    compatibility_form::CHECK,
    private_use::CHECK,
    escaped::CHECK,
];

static PREFILTER: LazyLock<Prefilter> = LazyLock::new(|| Prefilter::new(&ALL));

/// The hits in the text of a block, sorted by start.
pub(super) fn run(block: Block<'_>, decoded: &DecodedBlock<'_>, facts: &TextFacts) -> Vec<Hit> {
    // In UTF-16, any bytes of a binary file are odd characters.
    let may_be_binary = facts.fits_no_encoding && block.encoding().unit_width() > 1;
    if may_be_binary || decoded.lost().count() > MANY_FAULTS.max(block.bytes.len() / HOPELESS) {
        return Vec::new();
    }
    let mut context = CheckContext::new(block, decoded, facts);
    ALL.iter()
        .filter_map(|check| check.check_block)
        .for_each(|check_block| check_block(&mut context));
    // Many pages have a letter where another has an accent, but `M¨uller` has a plainer cause.
    let mut hits = std::mem::take(&mut context.hits);
    hits.retain(|hit| {
        hit.rule.certainty != Certainty::Ambiguous
            || !compatibility_form::is_detached_accent(&context, hit.text.start)
    });
    context.hits = hits;
    // Mojibake and faulty bytes are full of odd characters. Their cause is reported already, so the
    // other checks skip them.
    let garbled = context.hits.iter().filter(|hit| hit.run.is_none());
    let mut explained: Vec<Range<usize>> =
        garbled.map(|hit| hit.text.clone()).chain(decoded.lost()).collect();
    explained.sort_by_key(|range| range.start);
    PREFILTER.run(&mut context, &explained);
    on_purpose::spare_what_a_patch_quotes(&mut context);
    if facts.fits_no_encoding {
        // Its characters beyond ASCII are only those of a guess.
        let is_real = |hit: &Hit| decoded.text[hit.text.clone()].is_ascii();
        context.hits.retain(|hit| hit.rule.kind == Kind::MOJIBAKE || is_real(hit));
    }
    if !context.hits.is_sorted_by_key(|hit| hit.text.start) {
        context.hits.sort_by_key(|hit| hit.text.start);
    }
    context.hits
}
