//! Lets the lines of a sample vote on a step, to learn how commonly the file went through it, and where.

use std::collections::BTreeSet;

use super::fields;
use super::pass::MOST_STEPS;
use super::sample_line::SampleLine;
use crate::mojibake::Step;
use crate::mojibake::column::Column;
use crate::mojibake::score::{Scored, spelling};
use crate::mojibake::search::{KnownStep, Layer, LayerSearch, LearnedPass};
use crate::mojibake::undo::undo;
use crate::mojibake::weights::{
    AT_EVEN_ODDS, BENEFIT_OF_DOUBT, LEAST_NEEDED, PER_DOUBLING, VOTE, VOTE_AGAINST,
};

enum Vote {
    For(Scored),
    Against,
    /// The text reads about as well either way, or the same.
    Neither,
}

impl LearnedPass {
    /// Counts the lines for and against the step of a layer, and undoes it in those that are for it.
    /// Returns what that shows, for each depth at which some line was for it.
    pub(super) fn poll(&self, layer: &Layer, lines: &mut [SampleLine]) -> Vec<KnownStep> {
        let (step, mut ayes, mut voters) = (layer.hypothesis.step, [0.0_f32; MOST_STEPS + 1], 0.0);
        let (columns, has_correct_columns) =
            if step.is_legacy() { self.garbled_columns(step, lines) } else { Default::default() };
        let voting = if has_correct_columns { &columns[..] } else { &[] };
        let mut substitutes = BTreeSet::new();
        for line in lines {
            match self.vote(line, step, voting) {
                Vote::For(scored) => {
                    ayes[line.depth] += line.weight;
                    // A line that is partly correct speaks against the step too.
                    let is_split = scored.spared >= VOTE_AGAINST;
                    voters += if is_split { 2.0 * line.weight } else { line.weight };
                    substitutes.extend(spelling::swapped(&line.text, &scored.hypothesis));
                    line.undo(&scored.hypothesis);
                }
                Vote::Against => voters += line.weight,
                Vote::Neither => {}
            }
        }
        let known = |(depth, ayes): (usize, f32)| {
            let odds_against = ((voters - ayes).max(0.0) + BENEFIT_OF_DOUBT) / ayes;
            let needed = (AT_EVEN_ODDS + PER_DOUBLING * odds_against.log2()).max(LEAST_NEEDED);
            let (rivals, columns) = (layer.rivals.clone(), columns.clone());
            KnownStep {
                step,
                depth,
                needed,
                lines: ayes,
                rivals,
                columns,
                has_correct_columns,
                substitutes: substitutes.clone(),
            }
        };
        ayes.into_iter().enumerate().filter(|(_, ayes)| *ayes > 0.0).map(known).collect()
    }

    /// The columns whose fields are mostly for a step, and whether those of another are mostly against it.
    fn garbled_columns(&self, step: Step, lines: &[SampleLine]) -> (Vec<Column>, bool) {
        const FEWEST_FOR: usize = 2;
        const FEWEST_ROWS: usize = 12;
        let (mut garbled, mut has_a_correct_one) = (Vec::new(), false);
        for (column, fields) in fields::columns(lines, self.layout) {
            let (mut lead, mut ayes) = (0.0, 0);
            for field in &fields {
                match self.vote(field, step, &[]) {
                    Vote::For(_) => (lead, ayes) = (lead + field.weight, ayes + 1),
                    Vote::Against => lead -= field.weight,
                    Vote::Neither => {}
                }
            }
            has_a_correct_one |= lead < 0.0;
            garbled.extend((lead > 0.0 && ayes >= FEWEST_FOR).then_some(column));
        }
        let is_confined = has_a_correct_one && !garbled.is_empty();
        // In a few lines of prose, commas make columns by chance.
        let is_telling = is_confined || lines.len() >= FEWEST_ROWS;
        (if is_telling { garbled } else { Vec::new() }, is_confined)
    }

    /// What a line says of a step. If some `columns` are given, only they speak.
    fn vote(&self, line: &SampleLine, step: Step, columns: &[Column]) -> Vote {
        let search = LayerSearch { line: &line.text, pass: self, depth: line.depth };
        let mut hypothesis = undo(&line.text, step);
        let is_whole = !columns.is_empty() || hypothesis.strays(&line.text) == 0;
        hypothesis.edits.retain(|edit| search.is_in(columns, edit));
        match search.weigh(hypothesis) {
            Some(scored) if scored.gain >= VOTE => Vote::For(scored),
            Some(scored) if scored.gain <= -VOTE_AGAINST => Vote::Against,
            _ if is_whole => Vote::Neither,
            _ => Vote::Against,
        }
    }
}
