//! Findings, and the kinds and rules that they belong to. This folder is data: it looks for nothing.

mod alternative;
mod excerpt;
mod hit;
mod kind;
mod phrases;
mod remedy;
mod rule;

use std::ops::Range;

pub use alternative::Alternative;
pub(crate) use excerpt::Excerpt;
pub(crate) use hit::{Hit, Meant};
pub use kind::{Kind, Severity, UnknownKind};
pub(crate) use phrases::{named, opening, opening_bytes, quote};
pub(crate) use remedy::{Action, Remedy, Switch};
pub(crate) use rule::{About, Rule};

use crate::codec::{Encoding, Fault, Place};
use crate::mojibake::{Event, Loss};
pub(crate) use crate::plausibility::doubt::Certainty;

/// Something wrong with a text, or worth knowing about it, at one place.
#[derive(Clone, Debug, PartialEq)]
pub struct Finding {
    pub(in crate::diagnose) rule: &'static Rule,
    pub(in crate::diagnose) range: Range<u64>,
    /// Only a scan from the start knows it.
    pub(in crate::diagnose) place: Option<Place>,
    /// The first of the bytes, and the start of the text that they were read as.
    pub(in crate::diagnose) bytes: Vec<u8>,
    pub(in crate::diagnose) text: String,
    pub(in crate::diagnose) suggestion: Option<String>,
    /// See [`Hit::rivals`].
    pub(in crate::diagnose) rivals: Box<[Alternative]>,
    pub(in crate::diagnose) about: About,
    /// See [`hit::Run::parts`].
    pub(in crate::diagnose) parts: u64,
    pub(in crate::diagnose) excerpt: Option<Excerpt>,
}

impl Finding {
    /// What kind of trouble it is.
    #[must_use]
    pub fn kind(&self) -> Kind {
        self.rule.kind
    }

    /// How much it matters. Some kinds come in two severities.
    #[must_use]
    pub fn severity(&self) -> Severity {
        self.rule.severity
    }

    /// The bytes concerned, as offsets from the start of the input.
    #[must_use]
    pub fn range(&self) -> Range<u64> {
        self.range.clone()
    }

    /// The line on which it starts, counted from 1. LF, CR LF and CR each end a line.
    #[must_use]
    pub fn line(&self) -> u64 {
        self.place.map_or(0, |place| place.line)
    }

    /// The column at which it starts, in characters, counted from 1.
    #[must_use]
    pub fn column(&self) -> u64 {
        self.place.map_or(0, |place| place.column)
    }

    /// What was found and its likely cause, in English, with no capital or full stop. It is safe to
    /// print. The wording may change between releases.
    #[must_use]
    pub fn message(&self) -> String {
        (self.rule.message)(self)
    }

    /// What to do about it, in the same manner as the message.
    #[must_use]
    pub fn help(&self) -> String {
        self.help_with("")
    }

    /// The text that should stand in place of the [bytes](Self::range), if that is known. It is
    /// empty where they should go, and it comes from the input, so it is not safe to print.
    #[must_use]
    pub fn suggestion(&self) -> Option<&str> {
        self.suggestion.as_deref()
    }

    /// How far to trust it. An ambiguous finding about valid text is never mended unasked.
    #[must_use]
    pub fn certainty(&self) -> Certainty {
        self.rule.certainty
    }

    /// The texts that the bytes may have been meant as, best first. The first is the
    /// [`suggestion`](Self::suggestion). It is empty unless the finding is about text that was
    /// garbled or is in another encoding.
    #[must_use]
    pub fn alternatives(&self) -> Vec<Alternative> {
        let written = |encoding: Encoding| format!("written as {}", encoding.name());
        let chain = self.chain().or_else(|| self.foreign_encoding().map(written));
        let best = self.suggestion.clone().zip(chain);
        let best = best.map(|(text, chain)| Alternative { text, chain });
        best.into_iter().flat_map(|best| [best].into_iter().chain(self.rivals.to_vec())).collect()
    }

    /// What a person should know or do, leaving out which of our flags would mend or allow it.
    pub(crate) fn advice(&self) -> String {
        match &self.about {
            About::Format(format) => format!("{} {}", self.rule.advice, format.advice()),
            About::Garble(garble, _) if self.remedy().is_some() && garble.loss == Loss::None => {
                garble.chain.advice().to_owned()
            }
            _ => self.rule.advice.to_owned(),
        }
    }

    /// The advice for the command line, with `arguments` after the command that it names.
    pub(crate) fn help_with(&self, arguments: &str) -> String {
        let advice = self.advice();
        match self.remedy() {
            Some((switch, action)) => {
                let command = format!("{} {arguments}", switch.command());
                format!("{advice} `{}` {}.", command.trim_end(), action.in_help())
            }
            None if self.kind() == Kind::UNEXPECTED_ENCODING => {
                let command = format!("{} {arguments}", Switch::Always.command());
                format!(
                    "{advice} `{}` writes UTF-8, and `bytelens convert` any other. If this one is \
                     right, use --expect.",
                    command.trim_end()
                )
            }
            None => advice,
        }
    }

    /// The rule that it breaks.
    pub(crate) const fn rule(&self) -> &'static Rule {
        self.rule
    }

    /// See [`Rule::can_be_kept`].
    pub(crate) fn can_be_kept(&self) -> bool {
        self.rule.can_be_kept()
    }

    /// Whether it is about the file as a whole, so that its bytes are only an example.
    pub(crate) fn is_about_whole_file(&self) -> bool {
        matches!(self.kind(), Kind::UNEXPECTED_ENCODING | Kind::NOT_TEXT)
    }

    /// The fault of the one unit that it reports, if that is what it is.
    pub(crate) fn fault(&self) -> Option<Fault> {
        let About::Unit(unit) = &self.about else { return None };
        unit.fault()
    }

    /// What `fix` does about it, and when.
    pub(crate) fn remedy(&self) -> Option<(Switch, Action)> {
        self.rule.remedy.parts()
    }

    /// The line around it.
    pub(crate) fn excerpt(&self) -> Option<&Excerpt> {
        self.excerpt.as_ref()
    }

    /// In a table, its column counted from 0, and the name of that if there is a header.
    pub(crate) fn table_column(&self) -> Option<(usize, Option<&str>)> {
        let (number, name) = self.excerpt.as_ref()?.field.as_ref()?;
        Some((number - 1, name.as_deref()))
    }

    /// The encoding of a region that is not in that of the rest.
    pub(crate) fn foreign_encoding(&self) -> Option<Encoding> {
        match self.about {
            About::Encoding(encoding) => Some(encoding),
            _ => None,
        }
    }

    /// For mojibake, how it came about, in words.
    pub(crate) fn chain(&self) -> Option<String> {
        let About::Garble(garble, saved) = &self.about else { return None };
        Some(garble.chain.in_words(*saved))
    }

    /// For mojibake, all that happened to it from when it was written. Otherwise empty.
    pub(crate) fn history(&self) -> Vec<Event> {
        let About::Garble(garble, saved) = &self.about else { return Vec::new() };
        garble.history(&self.text, *saved)
    }

    /// For a file in an unexpected encoding, the one that was expected.
    pub(crate) fn expected_encoding(&self) -> Option<Encoding> {
        match self.about {
            About::Unexpected { expected, .. } => Some(expected),
            _ => None,
        }
    }

    /// Extends it over the rest of its run, which is in the next block and ends at `end`.
    pub(in crate::diagnose) fn absorb(&mut self, end: u64, parts: u64) {
        (self.range.end, self.parts) = (end, self.parts + parts);
        self.suggestion.take_if(|suggestion| !suggestion.is_empty());
    }
}
