//! Picks, from some hundreds of steps, the few hypotheses of a line that are worth judging.
//!
//! UTF-8 steps are ranked without the model, by how much of the line is sound under each. Legacy
//! steps are ranked by the cost of a short probe.

use std::collections::HashMap;
use std::ops::Range;

use crate::mojibake::Step;
use crate::mojibake::prefilter::{Signs, Suspicion};
use crate::mojibake::reader::{Parts, Reader, Width};
use crate::mojibake::text::{beyond_ascii, widened};
use crate::mojibake::undo::{Hypothesis, distinct, edited, legacy, utf8};
use crate::plausibility::cost;

const UTF_8_FINALISTS: usize = 5;
const LEGACY_FINALISTS: usize = 3;
/// Steps rarer than this are tried on the sample of a file, but not on each line.
const RAREST_IN_A_LINE: f32 = 14.0;
/// How many characters on each side of a sign go with it.
const REACH: usize = 16;
/// How many characters of a line, and of a pool of words, make the probe.
const LINE_PROBE: usize = 32;
const POOL_PROBE: usize = 160;
/// What each of a probe's first few strays counts against a step.
const STRAY: f32 = 12.0;
/// How much dearer than the probe as found its repair may be, since part of it may be correct.
const SLACK: f32 = 12.0;

/// The parts of a line that bring it under suspicion.
pub(crate) struct Shortlist<'a> {
    line: &'a str,
    /// The words around each sign, with the signs in them.
    words: Vec<(&'a str, Signs)>,
    /// The rarest legacy step to try, and how many characters to rank them on.
    rarest: f32,
    probe_len: usize,
}

impl<'a> Shortlist<'a> {
    /// For the words of a line that show one of the `heeded` signs.
    pub(crate) fn of_line(line: &'a str, heeded: Signs) -> Self {
        let mut words: Vec<(Range<usize>, Signs)> = Vec::new();
        for (at, signs) in heeded.places(line) {
            if let Some((_, all)) = words.last_mut().filter(|(word, _)| at < word.end) {
                *all = all.with(signs);
            } else {
                // With the next character, which may be a damaged byte.
                let word = widened(line, at..at, REACH);
                words.push((word.start..line.ceil_char_boundary(word.end + 1), signs));
            }
        }
        let words = words.into_iter().map(|(word, signs)| (&line[word], signs)).collect();
        Self { line, words, rarest: RAREST_IN_A_LINE, probe_len: LINE_PROBE }
    }

    /// For every word of a pool, and every step.
    pub(crate) fn of_pool(line: &'a str) -> Self {
        let words = line.split_inclusive(' ').filter(|word| !word.is_ascii());
        let words = words.map(|word| (word, Signs::ALL)).collect();
        Self { line, words, rarest: f32::INFINITY, probe_len: POOL_PROBE }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    /// The best hypotheses as misread UTF-8.
    pub(crate) fn utf8(&self) -> Vec<Hypothesis> {
        let narrow = self.suspects(&[Suspicion::Page, Suspicion::Legacy]);
        let wide = self.suspects(&[Suspicion::Cjk]);
        let utf16 = self.suspects(&[Suspicion::Utf16]);
        let (pages, is_wide) = (pages_with_a_sequence(&narrow), is_wide(&wide));
        let mut drafts = Vec::new();
        for (index, reader) in Reader::all().iter().enumerate() {
            let probe = match reader.width() {
                Width::Single if pages >> index & 1 == 1 => &narrow,
                Width::Double if is_wide => &wide,
                Width::Utf16 => &utf16,
                _ => continue,
            };
            let promise = utf8::read(probe, reader, false).promise(probe);
            drafts.extend(promise.map(|promise| (promise, reader)));
        }
        drafts.sort_by(|a, b| b.0.total_cmp(&a.0));
        let read = |(_, reader)| utf8::read(self.line, reader, false).settle(self.line);
        finalists(drafts.into_iter().map(read), UTF_8_FINALISTS)
    }

    /// The best hypotheses by the other steps.
    pub(crate) fn legacy(&self) -> Vec<Hypothesis> {
        let probe: String =
            self.suspects(&[Suspicion::Legacy]).chars().take(self.probe_len).collect();
        let mut hypotheses =
            if probe.is_empty() { Vec::new() } else { legacy(self.line, &probe, self.rarest) };
        // It changes only controls, so what else the probe holds says nothing against it.
        if self.line.contains(|c| matches!(c, '\u{80}'..='\u{9F}')) {
            hypotheses.push(legacy::read(self.line, Step::C1));
        }
        if self.rarest.is_finite() && !self.suspects(&[Suspicion::Swapped]).is_empty() {
            hypotheses.push(legacy::read(self.line, Step::SWAP));
        }
        hypotheses
    }

    /// The words with a sign that suggests any of these, as one text.
    fn suspects(&self, suspicions: &[Suspicion]) -> String {
        let suggests = |signs: &Signs| suspicions.iter().any(|suspicion| signs.suggest(*suspicion));
        let words = self.words.iter().filter(|(_, signs)| suggests(signs));
        words.map(|(word, _)| *word).collect()
    }
}

fn legacy(line: &str, probe: &str, rarest: f32) -> Vec<Hypothesis> {
    let (as_found, is_wide) = (cost(probe), is_wide(probe));
    let mut fits = HashMap::new();
    let mut fits = |step: Step| {
        *fits.entry(step.read).or_insert_with(|| {
            let reader = Reader::of(step.read);
            (is_wide || reader.width() != Width::Double)
                && 2 * probe.chars().filter(|c| !reader.holds(*c)).count() < beyond_ascii(probe)
        })
    };
    let (mut ranked, mut costs) = (Vec::new(), HashMap::new());
    for &(step, rarity) in
        legacy::STEPS.iter().filter(|row| row.1 <= rarest && row.0 != Step::C1 && fits(row.0))
    {
        let hypothesis = legacy::read(probe, step);
        let meant = edited(probe, 0..probe.len(), &hypothesis.edits);
        if meant != probe {
            let bits = *costs.entry(meant).or_insert_with_key(|meant| cost(meant));
            let strays = STRAY * hypothesis.strays(probe).min(3) as f32;
            ranked.push((bits + rarity + hypothesis.penalty() + strays, step));
        }
    }
    ranked.retain(|(bits, _)| *bits < as_found + SLACK);
    ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
    finalists(ranked.into_iter().map(|(_, step)| legacy::read(line, step)), LEGACY_FINALISTS)
}

/// The first few hypotheses that differ, of twice as many.
fn finalists(ranked: impl Iterator<Item = Hypothesis>, most: usize) -> Vec<Hypothesis> {
    let mut hypotheses = distinct(ranked.take(2 * most));
    hypotheses.truncate(most);
    hypotheses
}

/// Whether a text has a character that only a double-byte page holds.
fn is_wide(text: &str) -> bool {
    text.contains(
        |c| matches!(c, '\u{2E80}'..='\u{F8F0}' | '\u{F900}'..'\u{FB00}' | '\u{FF00}'..'\u{FFF0}'),
    )
}

/// The set of single-byte readers in which a lead is followed by a continuation. The first,
/// Windows-1252, is always among them for its damaged sequences.
fn pages_with_a_sequence(line: &str) -> u64 {
    let (mut pages, mut leads) = (u64::from(!line.is_empty()), 0);
    for c in line.chars() {
        let parts = if c.is_ascii() { Parts::default() } else { Parts::of(c) };
        pages |= leads & parts.continuation;
        leads = parts.lead;
    }
    pages
}
