//! Code points to bytes.

use super::schemes::{State, punycode};
use super::{CodePoint, Encoding};

/// A character that an encoding has no bytes for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{} cannot be written in {}", CodePoint(u32::from(*.character)), .encoding.name())]
#[non_exhaustive]
pub struct Unencodable {
    /// The character.
    pub character: char,
    /// Its byte index in the text.
    pub index: usize,
    /// The encoding that lacks it.
    pub encoding: Encoding,
}

/// Writes a stream of code points. It writes no BOM of its own accord.
pub(crate) struct Encoder {
    encoding: Encoding,
    state: State,
    /// Punycode alone cannot be written until its line is whole.
    line: Option<punycode::Line>,
}

impl Encoder {
    pub(crate) fn new(encoding: Encoding) -> Self {
        let line = (encoding == Encoding::PUNYCODE).then(punycode::Line::default);
        Self { encoding, state: State::Start, line }
    }

    /// An encoder that leaves out what only opens a text, such as the escape of ISO-2022-KR.
    pub(super) fn within_text(encoding: Encoding) -> Self {
        Self { state: State::Plain, ..Self::new(encoding) }
    }

    /// Appends the bytes of `value`, or appends nothing and returns false if it has none.
    pub(crate) fn push(&mut self, value: u32, out: &mut Vec<u8>) -> bool {
        match &mut self.line {
            Some(line) => line.push(value, out),
            None => self.encoding.rules().encode(&mut self.state, value, out),
        }
    }

    /// Appends the bytes of `text`, up to the first character that has none.
    pub(crate) fn push_text(&mut self, text: &str, out: &mut Vec<u8>) -> Result<(), Unencodable> {
        let encoding = self.encoding;
        let done = encoding.rules().encode_text(text, out);
        match text[done..].char_indices().find(|(_, next)| !self.push(u32::from(*next), out)) {
            Some((at, character)) => Err(Unencodable { character, index: done + at, encoding }),
            None => Ok(()),
        }
    }

    /// Closes whatever is open, such as a run of base64.
    pub(crate) fn finish(mut self, out: &mut Vec<u8>) {
        match &mut self.line {
            Some(line) => line.flush(out),
            None => self.encoding.rules().finish(self.state, out),
        }
    }
}
