//! The byte of a file that another program's error message is about.
//!
//! A message gives a position, or quotes the bytes that were refused, or both. A position alone is
//! taken at its word. Where bytes are quoted they are checked, because positions mislead: Python
//! reads a text file in chunks, and counts from the start of the chunk.

use std::io;

use super::{Lines, Pattern, Position, first_in};
use crate::codec::{Encoding, Hex, Place};
use crate::paste::{self, Form};
use crate::source::Progress;

/// Python reads text files 8 KiB at a time.
const PYTHON_CHUNK: u64 = 8 << 10;
/// Text with none of these is not an error message, even if it speaks of "line 3".
const ERROR_WORDS: [&str; 12] = [
    "error",
    "exception",
    "warning",
    "invalid",
    "illegal",
    "malformed",
    "unmappable",
    "incomplete",
    "can't",
    "cannot",
    "unable",
    "not valid",
];

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ErrorMessage {
    position: Option<Position>,
    /// The bytes that it quotes, if any.
    bytes: Vec<u8>,
    /// Whether it refused them as UTF-8.
    wanted_utf_8: bool,
}

/// Where a message points.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Located {
    pub(crate) offset: u64,
    /// How the place was found, as a sentence.
    pub(crate) how: String,
}

impl ErrorMessage {
    /// `None` unless `text` reads as an error message that names a place or quotes bytes.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let quoted = paste::read(text, Some(Form::Message), None).ok();
        let wanted_utf_8 =
            quoted.as_ref().is_some_and(|quoted| quoted.encoding == Some(Encoding::UTF_8))
                && !text.contains("has no equivalent");
        let bytes = quoted.map(|quoted| quoted.bytes).unwrap_or_default();
        let text = text.to_lowercase();
        if bytes.is_empty() && !ERROR_WORDS.iter().any(|word| text.contains(word)) {
            return None;
        }
        // The frames of a traceback name lines of the program, and not of its input.
        let is_frame = |line: &&str| {
            line.starts_with([' ', '\t'])
                && ["file \"", "at ", "from "]
                    .iter()
                    .any(|start| line.trim_start().starts_with(start))
        };
        let text = text.lines().filter(|line| !is_frame(line)).collect::<Vec<_>>().join("\n");
        // In "byte 0x92", the number is the value of the byte.
        let position = Position::quoted(&text.replace("byte 0x", "0x"));
        (position.is_some() || !bytes.is_empty()).then_some(Self { position, bytes, wanted_utf_8 })
    }

    /// `None` if the message quotes bytes that the document does not have.
    pub(crate) fn locate(&self, lines: &Lines, progress: &Progress) -> io::Result<Option<Located>> {
        let located = |offset, how: String| Ok(Some(Located { offset, how }));
        let named = self.position.map(|position| position.resolve(lines, 0, progress));
        if self.bytes.is_empty() {
            let Some(offset) = named.transpose()? else { return Ok(None) };
            return located(offset, "This is the place that the message names.".to_owned());
        }
        let (document, quoted) = (lines.document(), Hex(&self.bytes[..self.bytes.len().min(8)]));
        let (source, named) = (document.source(), named.and_then(Result::ok));
        let is_at =
            |offset| Ok::<_, io::Error>(source.read_vec(offset, self.bytes.len())? == self.bytes);
        if let Some(offset) = named
            && is_at(offset)?
            && self.is_refused_at(lines, offset, progress)?
        {
            return located(offset, format!("This is the {quoted} that the message names."));
        }
        if let Some(Position::Offset(within @ ..PYTHON_CHUNK)) = self.position {
            for offset in (within..source.len()).step_by(PYTHON_CHUNK as usize) {
                progress.report(offset)?;
                if is_at(offset)? && self.is_refused_at(lines, offset, progress)? {
                    let how = format!(
                        "This is the {quoted} that the message names. Its position, {within}, \
                         counts from the start of the 8 KiB chunk that was being read."
                    );
                    return located(offset, how);
                }
            }
        }
        let from_line = match self.position {
            Some(Position::Place(Place { line, .. })) => named.map(|offset| (line, offset)),
            _ => None,
        };
        if let Some((line, start)) = from_line
            && let Some(offset) = self.find(lines, start, progress)?
        {
            return located(offset, format!("This is the first {quoted} from line {line} on."));
        }
        let Some(offset) = self.find(lines, 0, progress)? else { return Ok(None) };
        let how = match self.position {
            None => format!("This is the first {quoted}, which the message quotes."),
            Some(_) => {
                format!("The place that the message names has no {quoted}. This is the first.")
            }
        };
        located(offset, how)
    }

    /// The first of the quoted bytes from `start` on that a decoder would have stopped at.
    fn find(&self, lines: &Lines, mut start: u64, progress: &Progress) -> io::Result<Option<u64>> {
        let document = lines.document();
        let pattern = Pattern::Bytes(self.bytes.iter().copied().map(Some).collect());
        while let Some(found) =
            first_in(document, &pattern, &(start..document.source().len()), progress)?
        {
            if self.is_refused_at(lines, found.start, progress)? {
                return Ok(Some(found.start));
            }
            start = found.start + 1;
        }
        Ok(None)
    }

    /// A byte such as 92 is also part of many sound characters. A program that reads UTF-8 does not
    /// stop there; one that reads a code page, and quotes a single byte, may.
    fn is_refused_at(&self, lines: &Lines, offset: u64, progress: &Progress) -> io::Result<bool> {
        progress.report(offset)?;
        if !self.wanted_utf_8 {
            return Ok(true);
        }
        let start = offset.saturating_sub(3);
        let around = lines.document().source().read_vec(start, 8)?;
        let mut units = Encoding::UTF_8.units(&around);
        let unit = units.find(|unit| unit.range().contains(&(offset - start)));
        Ok(unit.is_some_and(|unit| unit.fault().is_some()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::codec::Document;
    use crate::source::Source;

    fn locate(bytes: &[u8], message: &str) -> Option<u64> {
        let lines = Lines::new(Document::new(Source::from_bytes("", bytes), Encoding::UTF_8));
        let located = ErrorMessage::parse(message).unwrap().locate(&lines, &Progress::default());
        located.unwrap().map(|located| located.offset)
    }

    #[test]
    fn a_traceback_is_read_for_its_message_and_not_its_frames() {
        let traceback = "Traceback (most recent call last):\n  File \"load.py\", line 2, in <module>\n\
            UnicodeDecodeError: 'utf-8' codec can't decode byte 0x92 in position 4: invalid start byte";
        assert_eq!(locate(b"a\nbc\x92", traceback), Some(4));
        assert_eq!(ErrorMessage::parse("  File \"load.py\", line 2\nKeyError: 'id'"), None);
    }

    #[test]
    fn a_position_within_a_chunk_is_found_in_its_chunk() {
        // The arrow holds a sound 92 at the same place in the first chunk.
        let bytes = ["abc→".as_bytes(), &[b'x'; 2 * 8192 - 1], b"\x92"].concat();
        let message = "'utf-8' codec can't decode byte 0x92 in position 5: invalid start byte";
        assert_eq!(locate(&bytes, message), Some(2 * 8192 + 5));
    }

    #[test]
    fn quoted_bytes_are_looked_for_from_the_line_that_is_named() {
        let message =
            "ERROR: invalid byte sequence for encoding \"UTF8\": 0x92\nCONTEXT: COPY t, line 2";
        assert_eq!(locate(b"a\x92\nbc\x92\n", message), Some(5));
        assert_eq!(locate(b"sound\ntext\n", message), None);
    }

    #[test]
    fn a_place_alone_is_taken_at_its_word_but_only_from_an_error() {
        assert_eq!(locate(b"abcdef", "iconv: illegal input sequence at position 3"), Some(3));
        assert_eq!(locate(b"ab\ncdef", "Main.java:2: error: unmappable character (0x92)"), Some(3));
        assert_eq!(ErrorMessage::parse("see line 3 of the poem"), None);
    }
}
