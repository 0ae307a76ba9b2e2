//! What a sample of a file says about the rest of it.
//!
//! The words of many lines are pooled and searched as one, so a step that no single line proves
//! still shows. Each line then votes for or against the step, and the count sets what a line must
//! gain from it. The step is undone, and the search repeats for the next.

use std::collections::HashSet;

use super::Step;
use super::gate::{Signs, next_beyond_ascii};
use super::reading::{Edit, edited};
use super::search::Search;
use crate::plausibility::{self, Language};

/// How many lines with a sign are looked at, how many without, and how many bytes of each.
const WITNESSES: usize = 24;
const WITNESS_LEN: usize = 400;
/// The bytes in a pool, and how many of them may be ASCII words, which only show the language.
const POOL_LEN: usize = 900;
const POOL_ASCII_LEN: usize = 200;
const MOST_STEPS: usize = 8;

/// The gain by which a line votes for a step.
const VOTE: f32 = 2.0;
/// The lines that are taken to be against any step, so that the odds stay finite.
const BENEFIT_OF_DOUBT: f32 = 0.125;
/// What a line must gain from a step that as many lines suffered as escaped, how much that changes
/// when the odds double, and the least that it can be.
const AT_EVEN_ODDS: f32 = 4.0;
const PER_DOUBLING: f32 = 2.0;
const LEAST_NEEDED: f32 = -10.0;
/// The most that a file full of sound lines adds to what an unknown step must gain.
const MOST_CAUTION: f32 = 6.0;
/// A step is tried on lines without a sign if at least one line in so many suffered it.
const USUAL: f32 = 64.0;

/// A sign is ignored if more than so many correct lines show it, and more than one in so many.
const COMMON_SIGN: f32 = 64.0;
const COMMON_SIGN_SHARE: f32 = 8.0;

/// What is known of a file before its lines are searched.
#[derive(Clone, Debug, Default)]
pub(crate) struct Evidence {
    pub(super) known: Vec<Known>,
    pub(super) language: Option<Language>,
    /// The bits that an unknown step must gain beyond the usual, since no line of the sample had it.
    pub(super) caution: f32,
/// The signs that mean something here. A file of box drawings shows one on every line.
pub(super) heeded: Signs,
}

/// A step that lines of the sample suffered.
#[derive(Clone, Debug)]
pub(super) struct Known {
    pub(super) step: Step,
    /// How many layers lay over it.
    pub(super) depth: usize,
    /// The gain at which a line is repaired.
    pub(super) needed: f32,
}

impl Known {
    /// Whether a fair share of the file's lines suffered it.
    pub(super) fn is_usual(&self) -> bool {
        self.needed <= AT_EVEN_ODDS + PER_DOUBLING * USUAL.log2()
    }

    /// Whether nearly all of them did.
    pub(super) fn is_the_rule(&self) -> bool {
        self.needed <= AT_EVEN_ODDS - PER_DOUBLING * USUAL.log2()
    }

    /// What it costs to leave one word of a line alone, which is more the surer the line is.
    pub(super) fn cohesion(&self) -> f32 {
        (-self.needed).max(0.0)
    }
}

/// A line of the sample, as far as it has been repaired.
struct Witness {
    text: String,
    depth: usize,
    /// How many lines of the sample it stands for.
    weight: f32,
    has_sign: bool,
}

impl Evidence {
    /// The most bytes of a sample that are read.
    pub(crate) const SAMPLE_LEN: usize = 256 * 1024;

    /// Learns from whole lines of a file's text. A sample in ASCII costs next to nothing.
    pub(crate) fn learn(sample: &str) -> Self {
        let mut witnesses = witnesses(&sample[..sample.floor_char_boundary(Self::SAMPLE_LEN)]);
        let mut evidence = Self::default();
        if witnesses.is_empty() {
            return evidence;
        }
        let lines: f32 = witnesses.iter().map(|witness| witness.weight).sum();
        evidence.caution = (lines.log2() * 0.75).min(MOST_CAUTION);
        for _ in 0..MOST_STEPS {
            let step = evidence.next_step(&witnesses);
            if !step.is_some_and(|step| evidence.poll(step, &mut witnesses)) {
let shown: Vec<_> = witnesses.iter().map(|w| (Signs::ALL.within(&w.text), w.weight)).collect();
evidence.heeded = Signs::heeded(|sign| {
let showing = shown.iter().filter(|(signs, _)| signs.meet(sign));
showing.map(|(_, weight)| weight).sum::<f32>() > COMMON_SIGN.max(lines / COMMON_SIGN_SHARE)
});
break; }
        }
        evidence.language = Some(plausibility::best(&pool(witnesses.iter())).0);
        evidence
    }

    /// The offset of a character in the first line of `text` that may hold mojibake. It passes over
    /// nearly all correct text, and all ASCII.
    pub(crate) fn first_suspect(&self, text: &str) -> Option<usize> {
        if self.known.iter().any(Known::is_usual) {
            next_beyond_ascii(text.as_bytes(), 0)
        } else { self.heeded.first(text) }
    }

    /// A step that the lines with a sign, or else all the lines, are sure to have suffered.
    fn next_step(&self, witnesses: &[Witness]) -> Option<Step> {
        let blank = Self { caution: self.caution, ..Self::default() };
        let search = |pool: String| {
            let layer = Search { line: &pool, evidence: &blank, depth: 0 }.best_of_all()?;
            layer.is_sure.then_some(layer.reading.step)
        };
        let signed = witnesses.iter().filter(|witness| witness.has_sign);
        let is_part = (1..witnesses.len()).contains(&signed.clone().count());
        let all = || search(pool(witnesses.iter()));
        let is_most = 2.0 * signed.clone().map(|w| w.weight).sum::<f32>()
            > witnesses.iter().map(|w| w.weight).sum::<f32>();
        match (is_part, is_most) {
            (false, _) => all(),
            (true, true) => all().or_else(|| search(pool(signed))),
            (true, false) => search(pool(signed)).or_else(all),
        }
    }

    /// Counts the lines for and against a step at each depth, and undoes it in those that are for
    /// it. Returns whether any was.
    fn poll(&mut self, step: Step, witnesses: &mut [Witness]) -> bool {
        let (mut ayes, mut voters) = ([0.0_f32; MOST_STEPS], 0.0);
        for witness in witnesses {
            let search = Search { line: &witness.text, evidence: self, depth: witness.depth };
            let reading = search.read(step);
            let is_whole = reading.strays(&witness.text) == 0;
            match search.weigh(reading) {
                Some(verdict) if verdict.gain >= VOTE => {
                    ayes[witness.depth] += witness.weight;
                    witness.undo(&verdict.reading.edits);
                }
                // A line that reads as well either way, or the same, has no vote.
                verdict if is_whole && verdict.as_ref().is_none_or(|v| v.gain > -VOTE) => continue,
                _ => {}
            }
            voters += witness.weight;
        }
        for (depth, ayes) in ayes.into_iter().enumerate().filter(|(_, ayes)| *ayes > 0.0) {
            let odds_against = ((voters - ayes).max(0.0) + BENEFIT_OF_DOUBT) / ayes;
            let needed = (AT_EVEN_ODDS + PER_DOUBLING * odds_against.log2()).max(LEAST_NEEDED);
            if !self.known.iter().any(|known| (known.step, known.depth) == (step, depth)) {
                self.known.push(Known { step, depth, needed });
            }
        }
        ayes.iter().any(|ayes| *ayes > 0.0)
    }
}

impl Witness {
    fn undo(&mut self, edits: &[Edit]) {
        self.text = edited(&self.text, 0..self.text.len(), edits);
        self.depth += 1;
        self.has_sign = Signs::ALL.first(&self.text).is_some();
    }
}

/// Lines from all over the sample that are not ASCII: some with a sign, and some without.
fn witnesses(sample: &str) -> Vec<Witness> {
    let (mut signed, mut plain) = (Vec::new(), Vec::new());
    for line in sample.lines().filter(|line| !line.is_ascii()) {
        match Signs::ALL.first(line) {
            Some(at) => signed.push((line, at)),
            None => plain.push((line, next_beyond_ascii(line.as_bytes(), 0).unwrap_or(0))),
        }
    }
    let mut witnesses = Vec::new();
    for (lines, has_sign) in [(signed, true), (plain, false)] {
        let chosen = lines.len().min(WITNESSES);
        let weight = lines.len() as f32 / chosen as f32;
        witnesses.extend((0..chosen).map(|index| {
            let (line, at) = lines[index * lines.len() / chosen];
            Witness { text: excerpt(line, at).to_owned(), depth: 0, weight, has_sign }
        }));
    }
    witnesses
}

/// The part of a long line around `at`, cut at spaces where it has them.
fn excerpt(line: &str, at: usize) -> &str {
    if line.len() <= WITNESS_LEN {
        return line;
    }
    let start = line.floor_char_boundary(at.saturating_sub(WITNESS_LEN / 4));
    let start = line[start..at].find(' ').filter(|_| start > 0).map_or(start, |len| start + len);
    let end = line.floor_char_boundary(start + WITNESS_LEN);
    let end = line[at..end].rfind(' ').filter(|_| end < line.len()).map_or(end, |len| at + len);
    &line[start..end]
}

/// The words of some lines as one line. Each counts once, or a name that only looks like mojibake
/// would prove itself by being repeated.
fn pool<'a>(witnesses: impl Iterator<Item = &'a Witness> + Clone) -> String {
    let share = (POOL_LEN / witnesses.clone().count().max(1)).max(1);
    let (mut pool, mut seen, mut ascii_len) = (String::new(), HashSet::new(), 0);
    for witness in witnesses {
        let full = pool.len() + share;
        for word in witness.text.split_inclusive([' ', '\t', ',', ';']) {
            let has_room =
                if word.is_ascii() { ascii_len < POOL_ASCII_LEN } else { pool.len() < full };
            if has_room && pool.len() < 2 * POOL_LEN && seen.insert(word) {
                ascii_len += if word.is_ascii() { word.len() } else { 0 };
                pool += word;
            }
        }
        // A space alone would pass for a byte that the last word had lost.
        pool += "; ";
    }
    pool.truncate(pool.len().saturating_sub(2));
    pool
}
