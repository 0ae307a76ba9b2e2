//! One span of mojibake: where it is, what was meant, and its history stage by stage.

use std::ops::Range;

use super::reader::Reader;
use super::{Chain, Step};
use crate::codec::Encoding;

/// Whether some of the text is gone for good.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Loss {
    #[default]
    None,
    /// The text already held U+FFFD when it was misread, as with ï¿½.
    Before,
    /// Bytes were lost in the misreading or after it.
    After,
}

/// A span of mojibake in a line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Garble {
    /// Byte offsets in the line, from the first garbled character to the last.
    pub(crate) range: Range<usize>,
    pub(crate) chain: Chain,
    /// What the span should say. U+FFFD stands where something is lost. It may hold U+FEFF (a
    /// garbled BOM) and line ends (which UTF-16 garbles too).
    pub(crate) meant: String,
    pub(crate) loss: Loss,
    /// Whether to repair it. Otherwise it is only to be reported, and `meant` is a guess.
    pub(crate) sure: bool,
    /// Other things that a doubtful span may have said, the likeliest first, each with its step.
    pub(crate) rivals: Vec<(Step, String)>,
    /// What a sure repair may have been in its turn, with the step that came before the chain.
    pub(crate) deeper: Option<(Step, String)>,
    /// The text between one step and the next, the earliest first.
    pub(super) between: Vec<String>,
}

/// One row in the history of a garble.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Stage {
    /// "written as", "read as" or "saved as".
    pub(crate) action: &'static str,
    pub(crate) encoding: Encoding,
    /// The text that was written, or that the reader saw.
    pub(crate) text: String,
    /// The bytes that were written or read.
    pub(crate) bytes: Vec<u8>,
}

/// One thing that happened to a garbled text. Each is true by itself.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Event {
    /// Text became bytes. They are empty if they are lost, and so is the text read from them.
    Write(Stage),
    Read(Stage),
    /// What the text was changed into after it was read.
    Change(String),
}

impl Garble {
    /// Everything that happened on the way from what was meant to `found`, the text of
    /// [`range`](Self::range) in a file whose encoding is `saved`.
    pub(crate) fn history(&self, found: &str, saved: Encoding) -> Vec<Event> {
        let (mut stages, mut events) = (self.stages(found, saved).into_iter(), Vec::new());
        while let Some(mut written) = stages.next() {
            let Some(mut read) = stages.next() else {
                events.push(Event::Write(written));
                break;
            };
            let mut change = None;
            if self.chain.damage.is_some() {
                // The text in the file is not what the reader saw, so work that out from the bytes.
                let is_lost = |bytes: &Vec<u8>| {
                    *bytes != written.bytes && written.text.contains(char::REPLACEMENT_CHARACTER)
                };
                let bytes = written.encoding.encode(&written.text).ok();
                written.bytes = bytes.filter(|bytes| !is_lost(bytes)).unwrap_or_default();
                read.bytes.clone_from(&written.bytes);
                let seen = Reader::of(read.encoding).text(&read.bytes);
                if seen != read.text {
                    change = Some(Event::Change(std::mem::replace(&mut read.text, seen)));
                }
            }
            events.extend([Event::Write(written), Event::Read(read)].into_iter().chain(change));
        }
        events
    }

    /// The history from what was meant to `found`, the text of [`range`](Self::range) in a file
    /// whose encoding is `saved`: two stages for each step, and the last saving.
    pub(crate) fn stages(&self, found: &str, saved: Encoding) -> Vec<Stage> {
        let between = self.between.iter().map(String::as_str);
        let texts: Vec<&str> = [&*self.meant].into_iter().chain(between).chain([found]).collect();
        let stage = |action, encoding, text: &str, bytes| Stage {
            action,
            encoding,
            text: text.to_owned(),
            bytes,
        };
        let mut stages = Vec::new();
        for (step, pair) in self.chain.steps.iter().zip(texts.windows(2)) {
            // What is lost cannot be written again, so the bytes are then those that were read.
            let written = step.written.encode(pair[0]).ok().filter(|_| self.loss != Loss::After);
            let bytes = written.unwrap_or_else(|| Reader::of(step.read).bytes(pair[1]));
            let action = if stages.is_empty() { "written as" } else { "saved as" };
            stages.push(stage(action, step.written, pair[0], bytes.clone()));
            stages.push(stage("read as", step.read, pair[1], bytes));
        }
        stages.push(stage("saved as", saved, found, saved.encode(found).unwrap_or_default()));
        stages
    }
}
