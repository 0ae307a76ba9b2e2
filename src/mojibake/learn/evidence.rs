//! What is known of a file before its lines are searched.

use super::acquitted::Acquitted;
use super::sample_line::{Care, Picker, Skimmed};
use crate::mojibake::Garble;
use crate::mojibake::score::{OWN_LINES, Vocabulary};
use crate::mojibake::search::{Finder, LearnedPass};
use crate::mojibake::text::{next_beyond_ascii, splice};

/// A sample up to this size is repaired on trial, to see what a second run would find in it.
const REHEARSAL_LEN: usize = 32 * 1024;
const MOST_PASSES: usize = 4;
/// How many bytes of a large file are skimmed: of lines beyond ASCII, and in all.
const SKIMMED_BEYOND_ASCII: u64 = 8 << 20;
const MOST_SKIMMED: u64 = 128 << 20;

/// What a sample of a file says about the rest of it.
///
/// A repaired file gives other evidence than it did before, by which a second run could repair more.
/// So each pass after the first is what that run would learn, and a line goes through them all.
#[derive(Clone, Debug)]
pub(crate) struct Evidence {
    /// Never empty.
    pub(crate) passes: Vec<LearnedPass>,
    /// Empty unless the file is large and has shown no mojibake.
    acquitted: Acquitted,
}

impl Evidence {
    /// The most bytes of a sample that are read.
    pub(crate) const SAMPLE_LEN: usize = 256 * 1024;

    fn of(pass: LearnedPass) -> Self {
        Self { passes: vec![pass], acquitted: Acquitted::default() }
    }

    /// Learns from whole lines of a file's text. A sample in ASCII costs next to nothing.
    pub(crate) fn learn(sample: &str) -> Self {
        let sample = &sample[..sample.floor_char_boundary(Self::SAMPLE_LEN)];
        let first = Self::of(LearnedPass::learn(sample));
        if sample.len() > REHEARSAL_LEN {
            return first;
        }
        let (mut repaired, mut evidence) = (first.repair(sample), first);
        while let Some(text) = repaired.filter(|_| evidence.passes.len() < MOST_PASSES) {
            let next = Self::of(LearnedPass::learn(&text));
            repaired = next.repair(&text);
            evidence.passes.extend(next.passes.into_iter().filter(|_| repaired.is_some()));
        }
        evidence
    }

    /// Learns from more of a large file than its sample, so that a step which a few lines prove is
    /// looked for in all. `visit` turns whole lines into a [`Skimmed`] with its first argument,
    /// on any thread, and hands those to its second in order.
    pub(crate) fn learn_widely(
        sample: &str,
        visit: impl FnOnce(&(dyn Fn(String) -> Skimmed + Sync), &mut dyn FnMut(Skimmed)),
    ) -> Self {
        let vocabulary = Vocabulary::of(&sample[..sample.floor_char_boundary(Self::SAMPLE_LEN)]);
        let (mut picker, mut acquitted) = (Picker::default(), Acquitted::default());
        visit(&|text| Skimmed::of(text, &vocabulary, Care::OddLines), &mut |skimmed| {
            picker.add(&skimmed);
            skimmed.signed().for_each(|line| acquitted.note(line));
        });
        let pass = LearnedPass::learn_from(picker, vocabulary);
        // A step that the file may have gone through is looked for in words without a sign too.
        if pass.known.is_empty() && pass.doubted.is_empty() {
            Self { acquitted, ..Self::of(pass) }
        } else {
            Self::of(pass)
        }
    }

    /// How many bytes of a file with this sample to give [`Self::learn_widely`]. ASCII costs little,
    /// so the more of it there is, the further we can afford to read.
    pub(crate) fn bytes_to_skim(sample: &str) -> u64 {
        let telling: usize = sample.lines().filter(|line| !line.is_ascii()).map(str::len).sum();
        (SKIMMED_BEYOND_ASCII * sample.len() as u64 / (telling as u64 + 1)).min(MOST_SKIMMED)
    }

    /// The evidence for text of the same file that has been repaired already. What the file is
    /// known to have suffered no longer counts against it.
    pub(crate) fn after_repair(&self) -> Self {
        let last = self.passes.last().cloned().unwrap_or_default();
        Self::of(LearnedPass { known: Vec::new(), ..last })
    }

    /// Whether several lines went through one step, and nearly all that could.
    pub(crate) fn is_garbled_throughout(&self) -> bool {
        let mut known = self.passes[0].known.iter();
        known.any(|known| known.is_the_rule() && known.lines >= OWN_LINES as f32)
    }

    /// The offset of a character in the first line of `text` that may hold mojibake. It passes over
    /// nearly all correct text, and all ASCII.
    pub(crate) fn first_suspect(&self, text: &str) -> Option<usize> {
        match &self.passes[..] {
            [only] => only.first_suspect(text),
            _ => next_beyond_ascii(text.as_bytes(), 0),
        }
    }

    /// The garbles of one line, in order and without overlap. They depend on nothing but the line
    /// and this evidence.
    pub(crate) fn find(&self, line: &str) -> Vec<Garble> {
        let finder = Finder::new(&self.passes);
        if self.acquitted.covers(line, self.passes[0].heeded, finder) {
            return Vec::new();
        }
        finder.find(line)
    }

    /// `text` with every sure garble repaired, or `None` if it has none.
    pub(crate) fn repair(&self, text: &str) -> Option<String> {
        self.first_suspect(text)?;
        let repair = |line: &str| {
            let garbles: Vec<Garble> = self.find(line);
            let sure = garbles.iter().filter(|garble| garble.sure);
            splice(line, 0..line.len(), sure.map(|garble| (&garble.range, &*garble.meant)))
        };
        let repaired = text.split('\n').map(repair).collect::<Vec<_>>().join("\n");
        (repaired != text).then_some(repaired)
    }
}
