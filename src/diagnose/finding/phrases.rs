//! The pieces that messages are made of. All of them are safe to print.

use std::borrow::Cow;

use super::Finding;
use super::rule::About;
use crate::codec::{CodePoint, Hex};
use crate::unicode;

/// How much of the text a message quotes, in characters, and how many bytes it shows in hex.
const QUOTED: usize = 32;
const IN_HEX: usize = 6;

impl Finding {
    /// The text as a message quotes it.
    pub(in crate::diagnose) fn quoted(&self) -> String {
        quote(&self.text)
    }

    /// The suggestion as a message quotes it.
    pub(in crate::diagnose) fn quoted_suggestion(&self) -> String {
        quote(self.suggestion().unwrap_or_default())
    }

    /// "byte 92", "bytes E9 E8", or the first few and an ellipsis.
    pub(in crate::diagnose) fn bytes_in_hex(&self) -> String {
        let shown = Hex(&self.bytes[..self.bytes.len().min(IN_HEX)]);
        match self.bytes.len() {
            1 => format!("byte {shown}"),
            ..=IN_HEX => format!("bytes {shown}"),
            _ => format!("bytes {shown} ..."),
        }
    }

    /// The first character of the text.
    pub(in crate::diagnose) fn character(&self) -> char {
        self.text.chars().next().unwrap_or(char::REPLACEMENT_CHARACTER)
    }

    /// The first character by number and name, and how many come with it.
    pub(in crate::diagnose) fn named(&self) -> String {
        let name = named(self.character());
        match self.text.chars().count() {
            ..=1 => name,
            more @ ..=QUOTED => format!("{name}, with {} more,", more - 1),
            _ => format!("{name}, with many more,"),
        }
    }

    /// The phrase that its check stored with it, made safe.
    pub(in crate::diagnose) fn words(&self) -> Cow<'_, str> {
        match &self.about {
            About::Words(words) => unicode::safe(words),
            _ => Cow::Borrowed(""),
        }
    }
}

/// As much of `text` as a finding keeps: one character more than is quoted, to show that it goes on.
pub(crate) fn opening(text: &str) -> &str {
    &text[..text.char_indices().nth(QUOTED + 1).map_or(text.len(), |(at, _)| at)]
}

/// As much of `bytes` as a finding keeps: one more than a message shows.
pub(crate) fn opening_bytes(bytes: &[u8]) -> &[u8] {
    &bytes[..bytes.len().min(IN_HEX + 1)]
}

/// The start of `text`, made safe, in quotation marks.
pub(crate) fn quote(text: &str) -> String {
    let line = text.split_inclusive('\n').next().filter(|line| line.len() < text.len());
    let line = line.map(|line| line.trim_end_matches(['\r', '\n'])).filter(|line| !line.is_empty());
    let shown: String = line.unwrap_or(text).chars().take(QUOTED).collect();
    let ellipsis = if shown.len() < text.len() { "..." } else { "" };
    format!("\"{}{ellipsis}\"", unicode::safe(&shown))
}

/// "U+200B ZERO WIDTH SPACE".
pub(crate) fn named(character: char) -> String {
    format!("{} {}", CodePoint(character.into()), unicode::name(character.into()))
}
