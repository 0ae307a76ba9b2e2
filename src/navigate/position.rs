//! A position as it is typed, or as another program's error message gives it.

use std::io;
use std::str::FromStr;

use super::lines::Reached;
use super::{Lines, parse_size};
use crate::codec::Place;
use crate::message::Pointer;
use crate::source::Progress;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Position {
    Offset(u64),
    /// So many bytes before the end.
    FromEnd(u64),
    /// So many bytes after the cursor.
    Ahead(u64),
    Percent(f64),
    Place(Place),
    /// Counted from 0, as programs index strings.
    Character(u64),
}

impl Position {
    /// The forms, for a prompt's hint.
    pub(crate) const FORMS: &str = "33, 0x21, -16, +16, 50%, line:column or c120";

    /// The offset of a byte of the document. A line or a character may take a scan to find.
    ///
    /// A position past the end is an error whose message says where the end is.
    pub(crate) fn resolve(
        self,
        lines: &Lines,
        cursor: u64,
        progress: &Progress,
    ) -> io::Result<u64> {
        let len = lines.document().source().len();
        let last = len.saturating_sub(1);
        let beyond = |message: String| Err(io::Error::new(io::ErrorKind::InvalidInput, message));
        match self {
            // A decoder that runs out of input names the offset just past it.
            Self::Offset(offset) if offset <= len => Ok(offset.min(last)),
            Self::Offset(offset) => {
                beyond(format!("offset {offset} is past the end: the last byte is {last}"))
            }
            Self::Ahead(count) => {
                Self::Offset(cursor.saturating_add(count)).resolve(lines, cursor, progress)
            }
            Self::FromEnd(count) if count <= len => Ok((len - count).min(last)),
            Self::FromEnd(count) => {
                beyond(format!("-{count} is before the start: the size is {len}"))
            }
            #[allow(clippy::cast_sign_loss, reason = "a percentage is from 0 to 100")]
            Self::Percent(percent) => Ok(((len as f64 * percent / 100.0) as u64).min(last)),
            Self::Place(wanted) => match lines.find_place(wanted, progress)? {
                Reached::Unit { offset, .. } => Ok(offset),
                Reached::End { place, .. } if place.line == wanted.line => Ok(last),
                Reached::End { place, .. } => {
                    let count = place.line - u64::from(place.column == 1);
                    beyond(format!(
                        "line {} is past the end: the last line is {count}",
                        wanted.line
                    ))
                }
            },
            Self::Character(index) => match lines.find_character(index, progress)? {
                Reached::Unit { offset, .. } => Ok(offset),
                Reached::End { characters, .. } if characters == index => Ok(last),
                Reached::End { characters, .. } => {
                    beyond(format!("character {index} is past the end: there are {characters}"))
                }
            },
        }
    }

    fn typed(text: &str) -> Option<Self> {
        if let Some(percent) = text.strip_suffix('%') {
            return percent
                .trim()
                .parse()
                .ok()
                .filter(|percent| (0.0..=100.0).contains(percent))
                .map(Self::Percent);
        }
        if let Some((line, column)) = text.trim_end_matches(':').split_once(':') {
            return Some(Self::place(line.trim().parse().ok()?, column.trim().parse().ok()?));
        }
        if let Some(line) = text.strip_suffix(':').or(text.strip_prefix('l')) {
            return Some(Self::place(line.parse().ok()?, 1));
        }
        match text.split_at_checked(1)? {
            ("c", index) => index.parse().ok().map(Self::Character),
            ("-", count) => parse_size(count).ok().map(Self::FromEnd),
            ("+", count) => parse_size(count).ok().map(Self::Ahead),
            _ => parse_size(text).ok().map(Self::Offset),
        }
    }

    /// The place that the numbers of a message name, taken at their word.
    pub(crate) fn named_by(pointer: Pointer) -> Option<Self> {
        match pointer {
            Pointer { line: Some(line), column, .. } => {
                Some(Self::place(line, column.unwrap_or(1)))
            }
            Pointer { position, counts_characters: true, .. } => position.map(Self::Character),
            Pointer { position, .. } => position.map(Self::Offset),
        }
    }

    /// Some programs count columns from 0.
    fn place(line: u64, column: u64) -> Self {
        Self::Place(Place { line: line.max(1), column: column.max(1) })
    }
}

impl FromStr for Position {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut text = text.trim().to_lowercase();
        if text.bytes().all(|next| next.is_ascii_digit() || next == b',') {
            text.retain(|next| next != ',');
        }
        let position = Self::typed(&text).or_else(|| Self::named_by(Pointer::of(&text, 0)));
        position.ok_or_else(|| format!("not a position; try {}", Self::FORMS))
    }
}
