//! A document as lines of bounded length.

use std::collections::VecDeque;
use std::io;

use crate::codec::{Decoder, Document, Meaning, Piece, Place, TextStream};
use crate::source::Reader;

/// A line is cut into parts once it is this long, in bytes, and always at [`LONGEST`].
const LONG: usize = 1 << 10;
const LONGEST: usize = 16 << 10;
/// A byte that is no text stands in a line as this private-use character plus its value.
const UNDECODED: u32 = 0x10_FE00;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum LineEnd {
    Lf,
    CrLf,
    Cr,
    /// The text ends without one.
    None,
    /// This is a part of a long line, and more follows.
    Unfinished,
}

#[derive(Clone, Debug)]
pub(super) struct Line {
    pub(super) text: String,
    pub(super) end: LineEnd,
    pub(super) start: Place,
}

impl Line {
    /// So that an empty line is something to show.
    pub(super) fn with_its_end(&self) -> String {
        if self.text.is_empty() { "\n".to_owned() } else { self.text.clone() }
    }
}

/// The byte that `character` stands for, if it is one that could not be decoded.
pub(crate) fn undecoded(character: char) -> Option<u8> {
    u8::try_from(u32::from(character).checked_sub(UNDECODED)?).ok()
}

/// `text` as UTF-8, with the bytes that could not be decoded put back.
pub(crate) fn bytes_of(text: &str) -> Vec<u8> {
    let bytes =
        |it: char| undecoded(it).map_or_else(|| it.to_string().into_bytes(), |byte| vec![byte]);
    text.chars().flat_map(bytes).collect()
}

pub(super) struct LineReader {
    stream: TextStream<Reader>,
    cutter: Cutter,
    is_exhausted: bool,
}

/// Cuts text into lines as it arrives.
struct Cutter {
    ready: VecDeque<Line>,
    open: Line,
    /// Whether the open line has met a CR, which an LF may yet follow.
    after_cr: bool,
    is_ascii: bool,
}

impl LineReader {
    pub(super) fn new(document: &Document) -> Self {
        let stream =
            TextStream::new(Decoder::new(document.encoding()), document.source().reader(0));
        let open =
            Line { text: String::new(), end: LineEnd::None, start: Place { line: 1, column: 1 } };
        let cutter = Cutter { ready: VecDeque::new(), open, after_cr: false, is_ascii: true };
        Self { stream, cutter, is_exhausted: false }
    }

    pub(super) fn next(&mut self) -> io::Result<Option<Line>> {
        while self.cutter.ready.is_empty() && !self.is_exhausted {
            match self.stream.next()? {
                Some(Piece::Text { text, .. }) => self.cutter.push(text),
                Some(Piece::Unit(unit)) => match unit.meaning() {
                    Meaning::Bom | Meaning::Shift => {}
                    _ if unit.chars().next().is_some() => {
                        self.cutter.push(&unit.chars().collect::<String>());
                    }
                    _ => {
                        let stand_in = |byte: &u8| char::from_u32(UNDECODED + u32::from(*byte));
                        self.cutter
                            .push(&unit.bytes().iter().filter_map(stand_in).collect::<String>());
                    }
                },
                None => {
                    self.is_exhausted = true;
                    self.cutter.finish();
                }
            }
        }
        Ok(self.cutter.ready.pop_front())
    }

    /// How many bytes have been read.
    pub(super) const fn offset(&self) -> u64 {
        self.stream.decoder().offset()
    }

    /// The place after the last line that was cut.
    pub(super) fn next_place(&self) -> Place {
        self.cutter.ready.front().unwrap_or(&self.cutter.open).start
    }

    /// Whether all that was read is ASCII, one byte for each character.
    pub(super) const fn is_ascii(&self) -> bool {
        self.cutter.is_ascii && self.stream.decoder().encoding().unit_width() == 1
    }
}

impl Cutter {
    fn push(&mut self, mut text: &str) {
        self.is_ascii &= text.is_ascii();
        while !text.is_empty() {
            if std::mem::take(&mut self.after_cr) {
                let rest = text.strip_prefix('\n');
                self.close(if rest.is_some() { LineEnd::CrLf } else { LineEnd::Cr });
                text = rest.unwrap_or(text);
                continue;
            }
            let len = memchr::memchr2(b'\n', b'\r', text.as_bytes()).unwrap_or(text.len());
            self.extend(&text[..len]);
            match text.as_bytes().get(len) {
                Some(b'\n') => self.close(LineEnd::Lf),
                Some(_) => self.after_cr = true,
                None => return,
            }
            text = &text[len + 1..];
        }
    }

    /// A long line is cut where its last few bytes happen to have a certain hash. Two lines that
    /// differ early on are then still cut at the same places later.
    fn extend(&mut self, text: &str) {
        if self.open.text.len() + text.len() < LONG {
            return self.open.text.push_str(text);
        }
        for character in text.chars() {
            let open = self.open.text.as_bytes();
            let hash =
                |last: &[u8; 8]| u64::from_le_bytes(*last).wrapping_mul(0x9E37_79B9_7F4A_7C15);
            let is_edge = open.len() >= LONG
                && character.is_ascii()
                && open.last_chunk().is_some_and(|last| last.is_ascii() && hash(last) >> 55 == 0);
            if is_edge || open.len() >= LONGEST {
                self.close(LineEnd::Unfinished);
            }
            self.open.text.push(character);
        }
    }

    fn close(&mut self, end: LineEnd) {
        let Place { line, column } = self.open.start;
        let start = match end {
            LineEnd::Unfinished | LineEnd::None => {
                Place { line, column: column + self.open.text.chars().count() as u64 }
            }
            _ => Place { line: line + 1, column: 1 },
        };
        let closed = std::mem::replace(&mut self.open, Line { text: String::new(), end, start });
        self.ready.push_back(Line { end, ..closed });
    }

    fn finish(&mut self) {
        if self.after_cr {
            self.close(LineEnd::Cr);
        } else if !self.open.text.is_empty() || self.open.start.line == 1 {
            // An empty text is one empty line, to compare with a space or an invisible character.
            self.close(LineEnd::None);
        }
    }
}
