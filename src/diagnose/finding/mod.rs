//! Findings, and the kinds and rules that they belong to. This folder is data: it looks for nothing.

mod excerpt;
mod hit;
mod kind;
mod phrases;
mod remedy;
mod rule;

use std::ops::Range;

pub(crate) use excerpt::Excerpt;
pub(crate) use hit::{Hit, Meant};
pub use kind::{Kind, Severity, UnknownKind};
pub(crate) use phrases::{named, opening, opening_bytes, quote};
pub(crate) use remedy::{Action, Remedy, Switch};
pub(crate) use rule::{About, Rule};

use crate::codec::{Encoding, Place};
use crate::mojibake::Stage;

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

    /// The help, with `arguments` after the command that it names.
    pub(crate) fn help_with(&self, arguments: &str) -> String {
        if let About::Format(format) = &self.about {
            let advice = format.advice();
            return advice[..1].to_lowercase() + &advice[1..];
        }
        let advice = self.rule.advice;
        let Some((switch, action)) = self.remedy() else { return advice.to_owned() };
        let command = format!("{} {arguments}", switch.command());
        format!("{advice} `{}` {}.", command.trim_end(), action.words().0)
    }

    /// What `fix` does about it, and when.
    pub(crate) fn remedy(&self) -> Option<(Switch, Action)> {
        self.rule.remedy.parts()
    }

    /// The line around it. Like the place, it comes only with a scan.
    pub(crate) fn excerpt(&self) -> Option<&Excerpt> {
        self.excerpt.as_ref()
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

    /// Whether this is mojibake that was changed again after it was misread.
    pub(crate) fn is_damaged(&self) -> bool {
        matches!(&self.about, About::Garble(garble, _) if garble.chain.damage.is_some())
    }

    /// For mojibake, its history from what was meant to what is in the file. Otherwise empty.
    pub(crate) fn stages(&self) -> Vec<Stage> {
        let About::Garble(garble, saved) = &self.about else { return Vec::new() };
        garble.stages(&self.text, *saved)
    }

    pub(in crate::diagnose) fn expected_encoding(&self) -> Option<Encoding> {
        match self.about {
            About::Departure { expected, .. } => Some(expected),
            _ => None,
        }
    }

    /// Takes in the rest of its run, from the next block.
    pub(in crate::diagnose) fn absorb(&mut self, end: u64, parts: u64) {
        (self.range.end, self.parts) = (end, self.parts + parts);
        self.suggestion.take_if(|suggestion| !suggestion.is_empty());
    }
}
