//! What one block adds to a scan. It is made on the thread that checked the block.

use std::ops::Range;

use super::checked::CheckedBlock;
use super::diagnosis::MOST_KEPT;
use super::locator::Locator;
use super::map::Mark;
use super::options::Options;
use super::runs::RunAtEdge;
use crate::codec::Place;
use crate::diagnose::checks::TextFacts;
use crate::diagnose::decode::is_about_whole_file;
use crate::diagnose::finding::{Finding, Kind, Rule};

/// A longer suggestion is not kept.
const LONGEST_SUGGESTION: usize = 4 << 10;

/// A number for each rule met. There are few, so a list is the quickest.
#[derive(Clone, Default)]
pub(super) struct Counts<T>(pub(super) Vec<(&'static Rule, T)>);

impl<T: Default> Counts<T> {
    /// The number for this rule, which starts from its default.
    fn of(&mut self, rule: &'static Rule) -> &mut T {
        let index = self.0.iter().position(|(known, _)| *known == rule).unwrap_or_else(|| {
            self.0.push((rule, T::default()));
            self.0.len() - 1
        });
        &mut self.0[index].1
    }
}

/// What one block adds. Its places count from the start of the block.
#[derive(Default)]
pub(super) struct BlockSummary {
    pub(super) end: u64,
    pub(super) end_place: Option<Place>,
    pub(super) is_ascii: bool,
    pub(super) contradicts_declaration: bool,
    pub(super) counts: Counts<u64>,
    pub(super) findings: Vec<Finding>,
    pub(super) marks: Vec<(Range<u64>, Mark)>,
    /// The runs that reach its start, and those that reach its end.
    pub(super) heads: Vec<RunAtEdge>,
    pub(super) tails: Vec<RunAtEdge>,
}

impl BlockSummary {
    /// `kept` is how many findings of each rule are known to have been kept before this block, and
    /// is brought up to date. Marks that are at most `grain` bytes apart are joined.
    pub(super) fn of(
        checked: &CheckedBlock<'_>,
        facts: &TextFacts,
        options: &Options,
        grain: u64,
        kept: &mut Counts<usize>,
    ) -> Self {
        let block = checked.block;
        let [heads, tails] = RunAtEdge::of(checked);
        let mut summary = Self {
            end: block.offset() + block.bytes.len() as u64,
            is_ascii: block.bytes.is_ascii(),
            contradicts_declaration: checked.contradicts_declaration,
            heads,
            tails,
            ..Self::default()
        };
        let mut locator = Locator::new(checked, facts);
        for hit in checked.hits.iter().filter(|hit| options.wants(hit.rule)) {
            *summary.counts.of(hit.rule) += 1;
            summary.mark(checked.range(hit), hit.rule, grain);
            let kept = kept.of(hit.rule);
            if *kept < MOST_KEPT {
                // A run that opens the block may turn out to continue an earlier one, so it does not count.
                *kept += usize::from(hit.run.as_ref().is_none_or(|run| run.reach.start > 0));
                let finding = summary.findings.push_mut(locator.finding(hit));
                finding.suggestion.take_if(|suggestion| suggestion.len() > LONGEST_SUGGESTION);
            }
        }
        summary.end_place = Some(locator.end());
        summary
    }

    /// Notes a hit for the map, joined to a recent mark of the same sort if that is close.
    fn mark(&mut self, range: Range<u64>, rule: &Rule, grain: u64) {
        if is_about_whole_file(rule) {
            return;
        }
        let mark =
            Mark { severity: Some(rule.severity), is_foreign: rule.kind == Kind::MIXED_ENCODING };
        let mut recent = self.marks.iter_mut().rev().take(4);
        match recent.find(|(known, like)| *like == mark && range.start <= known.end + grain) {
            Some((known, _)) => known.end = known.end.max(range.end),
            None => self.marks.push((range, mark)),
        }
    }
}
