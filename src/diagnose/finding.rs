//! One finding, and the words that its message is made from.

use std::borrow::Cow;
use std::ops::Range;

use super::cause::{About, Cause};
use super::{Action, Excerpt, Kind, Severity, Switch};
use crate::codec::{CodePoint, Encoding, Hex, Place};
use crate::mojibake::Stage;
use crate::unicode;

/// How much of the text a message quotes, in characters, and how many bytes it spells out.
const QUOTED: usize = 32;
const SPELT: usize = 6;

/// Something wrong with a text, or worth knowing about it, at one place.
#[derive(Clone, Debug, PartialEq)]
pub struct Finding {
    pub(super) cause: &'static Cause,
    pub(super) range: Range<u64>,
    /// Only a scan from the start knows it.
    pub(super) place: Option<Place>,
    /// The first of the bytes, and the start of the text that they were read as.
    pub(super) bytes: Vec<u8>,
    pub(super) text: String,
    pub(super) suggestion: Option<String>,
    pub(super) about: About,
    /// See [`super::cause::Run::parts`].
    pub(super) parts: u64,
    pub(super) excerpt: Option<Excerpt>,
}

impl Finding {
    /// What kind of trouble it is.
    #[must_use]
    pub fn kind(&self) -> Kind {
        self.cause.kind
    }

    /// How much it matters. Some kinds come in two severities.
    #[must_use]
    pub fn severity(&self) -> Severity {
        self.cause.severity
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
        (self.cause.tell)(self)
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
        let advice = self.cause.advice;
        let Some((switch, action)) = self.remedy() else { return advice.to_owned() };
        let command = format!("{} {arguments}", switch.command());
        format!("{advice} `{}` {}.", command.trim_end(), action.words().0)
    }

    /// What `fix` does about it, and when.
    pub(crate) fn remedy(&self) -> Option<(Switch, Action)> {
        self.cause.remedy.parts()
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

    pub(super) fn expected_encoding(&self) -> Option<Encoding> {
        match self.about {
            About::Departure { expected, .. } => Some(expected),
            _ => None,
        }
    }

    /// Takes in the rest of its run, from the next block.
    pub(super) fn absorb(&mut self, end: u64, parts: u64) {
        (self.range.end, self.parts) = (end, self.parts + parts);
        self.suggestion.take_if(|suggestion| !suggestion.is_empty());
    }

    /// The text as a message quotes it.
    pub(super) fn quoted(&self) -> String {
        quote(&self.text)
    }

    /// The suggestion, likewise.
    pub(super) fn quoted_suggestion(&self) -> String {
        quote(self.suggestion().unwrap_or_default())
    }

    /// "byte 92", "bytes E9 E8", or the first few and an ellipsis.
    pub(super) fn spelt(&self) -> String {
        let shown = Hex(&self.bytes[..self.bytes.len().min(SPELT)]);
        match self.bytes.len() {
            1 => format!("byte {shown}"),
            ..=SPELT => format!("bytes {shown}"),
            _ => format!("bytes {shown} ..."),
        }
    }

    /// The first character of the text.
    pub(super) fn character(&self) -> char {
        self.text.chars().next().unwrap_or(char::REPLACEMENT_CHARACTER)
    }

    /// The first character by number and name, and how many come with it.
    pub(super) fn named(&self) -> String {
        let name = named(self.character());
        match self.text.chars().count() {
            ..=1 => name,
            more @ ..=QUOTED => format!("{name}, with {} more,", more - 1),
            _ => format!("{name}, with many more,"),
        }
    }

    /// The words that its family left with it, made safe.
    pub(super) fn words(&self) -> Cow<'_, str> {
        match &self.about {
            About::Words(words) => unicode::safe(words),
            _ => Cow::Borrowed(""),
        }
    }
}

/// As much of `text` as a finding keeps: one character more than is quoted, to show that it goes on.
pub(super) fn opening(text: &str) -> &str {
    &text[..text.char_indices().nth(QUOTED + 1).map_or(text.len(), |(at, _)| at)]
}

/// The first few bytes that a finding keeps, with one to spare likewise.
pub(super) fn opening_bytes(bytes: &[u8]) -> &[u8] {
    &bytes[..bytes.len().min(SPELT + 1)]
}

/// The start of `text`, made safe, in quotation marks.
pub(super) fn quote(text: &str) -> String {
    let line = text.split_inclusive('\n').next().filter(|line| line.len() < text.len());
    let line = line.map(|line| line.trim_end_matches(['\r', '\n'])).filter(|line| !line.is_empty());
    let shown: String = line.unwrap_or(text).chars().take(QUOTED).collect();
    let ellipsis = if shown.len() < text.len() { "..." } else { "" };
    format!("\"{}{ellipsis}\"", unicode::safe(&shown))
}

/// "U+200B ZERO WIDTH SPACE".
pub(super) fn named(character: char) -> String {
    format!("{} {}", CodePoint(character.into()), unicode::name(character.into()))
}
