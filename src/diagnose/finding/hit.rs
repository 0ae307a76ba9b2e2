//! A place in a block where a rule was broken.
//!
//! A hit is small and has no message, because a file can have a billion of them. Only those that
//! someone will read are turned into [`Finding`](super::Finding)s.

use std::borrow::Cow;
use std::ops::Range;

use compact_str::CompactString;

use super::Alternative;
use super::rule::{About, Rule};

pub(crate) struct Hit {
    pub(crate) rule: &'static Rule,
    /// In the block's text. Empty for bytes that give no text.
    pub(crate) text: Range<usize>,
    /// In the block's bytes. For a hit in the text, this is filled in last.
    pub(crate) bytes: Range<usize>,
    pub(crate) meant: Meant,
    /// Other texts that may have been meant, the likeliest first.
    pub(crate) rivals: Box<[Alternative]>,
    pub(crate) about: About,
    /// Set if the hit is one finding with the hits of the same rule next to it.
    pub(crate) run: Option<Box<Run>>,
}

/// What should stand in a hit.
pub(crate) enum Meant {
    /// Nothing is known, so it cannot be mended.
    Unknown,
    /// The bytes were mended as they were decoded, so the block's text is right already.
    AsRead,
    /// This text. Most are short and a file can have millions, so they are kept off the heap.
    Text(CompactString),
    /// What this function makes of the text as it was found, when someone asks.
    Derived(fn(&str) -> CompactString),
}

/// The stretch that a hit covers, such as its whole line. Hits of one rule whose stretches touch
/// are joined, so that a thousand lines with the same fault are one finding.
#[derive(Clone, Debug)]
pub(crate) struct Run {
    /// In the block's text.
    pub(crate) reach: Range<usize>,
    /// How many lines, or whatever else the rule counts, have been joined.
    pub(crate) parts: u64,
}

impl Hit {
    #[inline]
    pub(crate) fn new(rule: &'static Rule, text: Range<usize>) -> Self {
        Self {
            rule,
            text,
            bytes: 0..0,
            meant: Meant::Unknown,
            rivals: Box::default(),
            about: About::Nothing,
            run: None,
        }
    }

    /// The text that should stand in its place, if that is known and is not in the `block` already.
    pub(crate) fn replacement(&self, block: &str) -> Option<Cow<'_, str>> {
        match &self.meant {
            Meant::Unknown | Meant::AsRead => None,
            Meant::Text(meant) => Some(meant.as_str().into()),
            Meant::Derived(derive) => Some(derive(&block[self.text.clone()]).into_string().into()),
        }
    }

    /// Sets the text that should stand in its place.
    #[inline]
    pub(crate) fn meaning(self, text: impl Into<CompactString>) -> Self {
        Self { meant: Meant::Text(text.into()), ..self }
    }

    pub(crate) fn with_rivals(self, rivals: impl IntoIterator<Item = Alternative>) -> Self {
        Self { rivals: rivals.into_iter().collect(), ..self }
    }

    #[inline]
    pub(crate) fn about(self, about: About) -> Self {
        Self { about, ..self }
    }

    /// Sets a phrase for its message, which reads it back with `Finding::words`.
    #[inline]
    pub(crate) fn with_words(self, words: impl Into<Cow<'static, str>>) -> Self {
        self.about(About::Words(words.into()))
    }

    /// Makes it a [`Run`], so that it is joined to its neighbours of the same rule.
    pub(crate) fn running(self, reach: Range<usize>, parts: usize) -> Self {
        Self { run: Some(Box::new(Run { reach, parts: parts as u64 })), ..self }
    }

    /// Appends this hit to `hits`, or joins it to the last one if it continues that run.
    #[inline]
    pub(crate) fn add_to(self, hits: &mut Vec<Self>) {
        if self.run.is_some() { self.join_to(hits) } else { hits.push(self) }
    }

    fn join_to(self, hits: &mut Vec<Self>) {
        if let Some(next) = &self.run
            && let Some(last) = hits.last_mut()
            && let Some(run) = &mut last.run
            && (last.rule, &last.about, run.reach.end) == (self.rule, &self.about, next.reach.start)
        {
            (run.reach.end, run.parts) = (next.reach.end, run.parts + next.parts);
            // The rivals were readings of the first part alone.
            last.rivals = Box::default();
            (last.text.end, last.bytes.end) = (self.text.end, self.bytes.end);
        } else {
            hits.push(self);
        }
    }
}
