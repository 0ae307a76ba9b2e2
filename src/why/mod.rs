//! From a symptom to its cause: an error message, or text that looks wrong.
//!
//! | part | job |
//! |---|---|
//! | [`message`] | explains an error message |
//! | [`changes`] | says what to change after one |
//! | [`locate`] | finds the place in a file that a message is about, by way of [`search`] |
//! | [`file`] | what that file adds to the answer |
//! | [`target`] | a position or a message, as `--at` takes them |
//! | [`text`] | lists what a garbled text may have meant |
//! | [`routes`] | finds the misreadings that lead from one text to another |

mod changes;
mod file;
mod locate;
mod message;
pub(crate) mod routes;
mod search;
mod target;
mod text;

use std::io;

pub(crate) use file::InFile;
pub(crate) use locate::Located;
pub(crate) use target::Target;

use crate::codec::{CodePoint, Encoding};
pub(crate) use crate::message::Message;
use crate::message::{Cause, Side};
use crate::source::{Progress, Source};
use crate::unicode::{self, Repertoire};

/// What there is to say about a symptom. Its strings quote the user, so none is safe to print.
#[derive(Clone, Debug, Default)]
pub(crate) struct Answer {
    /// The message, unless the symptom was a text.
    pub(crate) message: Option<Message>,
    /// What happened, in a sentence or two.
    pub(crate) headline: String,
    /// What the quoted bytes and characters are, and whatever else was noticed.
    pub(crate) details: Vec<String>,
    /// The encoding that the data is probably in, where the answer depends on it.
    pub(crate) encoding: Option<Encoding>,
    /// What a garbled text may have meant, best first.
    pub(crate) readings: Vec<Reading>,
    /// The ways from what was meant to what is seen, the likeliest first.
    pub(crate) chains: Vec<String>,
    /// What to change: the lines of a program, or the usual suspects with their cures.
    pub(crate) changes: Vec<String>,
    pub(crate) file: Option<InFile>,
}

/// A text that may have been meant, and how it would have been garbled.
#[derive(Clone, Debug)]
pub(crate) struct Reading {
    pub(crate) text: String,
    pub(crate) chain: String,
}

/// One part of an answer. Each line is a paragraph that is not yet wrapped.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Section {
    pub(crate) label: &'static str,
    pub(crate) lines: Vec<String>,
}

/// Answers an error message, or else a text that the user says is wrong.
pub(crate) fn answer(symptom: &str) -> Answer {
    match message_in(symptom) {
        Some(message) => {
            let needs_the_file = matches!(message.cause, Cause::NotUtf8 | Cause::Unclear);
            let mut answer = message::explain(message, symptom, None);
            let hint = "Add --in FILE to find the place and to learn the file's encoding.";
            answer.changes.extend(needs_the_file.then(|| hint.to_owned()));
            answer
        }
        None => text::explain(symptom),
    }
}

/// As [`answer`], and finds the place in `source` that the symptom comes from.
pub(crate) fn answer_in(symptom: &str, source: Source, progress: &Progress) -> io::Result<Answer> {
    let file = file::File::open(source, progress)?;
    let Some(mut message) = message_in(symptom) else {
        return Ok(Answer { file: Some(file.find_text(symptom, progress)?), ..answer(symptom) });
    };
    let found = file.find_message(&message, progress)?;
    let says_nothing = message::says_nothing(&message);
    let encoding = file.correct(&mut message, &found);
    let format = file.format().filter(|_| matches!(message.cause, Cause::NotText(_)));
    let guess = (says_nothing && message.cause != Cause::Unclear)
        .then(|| message::headline_from_file_alone(&message, encoding));
    let mut answer = message::explain(message, symptom, encoding);
    answer.headline = guess.unwrap_or(answer.headline);
    if let Some(format) = format {
        answer.headline = format!("The file is not text, but {format}.");
        answer.changes = vec![format.advice().to_owned()];
    }
    Ok(Answer { file: Some(found), ..answer })
}

/// Answers a text whose true wording is known.
pub(crate) fn answer_meant(seen: &str, meant: &str) -> Answer {
    text::explain_meant(seen, meant)
}

/// Plain ASCII that quotes a byte, and shows no other trouble, can only be an unknown message.
fn message_in(symptom: &str) -> Option<Message> {
    // A garbled sentence may well say "cannot", but it seldom has a colon too.
    let is_prose = |message: &Message| {
        message.row.is_none()
            && !symptom.is_ascii()
            && !symptom.contains([':', '：'])
            && message.clues.bytes.is_empty()
    };
    Message::parse(symptom).filter(|message| !is_prose(message)).or_else(|| {
        let unknown = Message::unknown(symptom);
        let is_plain = symptom.is_ascii() && text::findings(symptom).is_empty();
        let is_sentence = symptom.split_whitespace().count() > 2 && !symptom.contains('?');
        (is_plain && (!unknown.clues.bytes.is_empty() || is_sentence)).then_some(unknown)
    })
}

impl Answer {
    /// Everything after the headline, in the order to show it. No section is empty.
    pub(crate) fn sections(&self) -> Vec<Section> {
        let readings = self.readings.iter().map(|it| format!("\"{}\": {}", it.text, it.chain));
        let sections = [
            ("at fault", self.side_in_words().into_iter().collect()),
            ("readings", readings.collect()),
            ("chains", self.chains.clone()),
            ("details", self.details.clone()),
            (InFile::LABEL, self.file.iter().flat_map(InFile::sentences).collect()),
            (if self.message.is_some() { "change" } else { "suspects" }, self.changes.clone()),
        ];
        let sections = sections.into_iter().map(|(label, lines)| Section { label, lines });
        sections.filter(|section| !section.lines.is_empty()).collect()
    }

    fn side_in_words(&self) -> Option<String> {
        let message = self.message.as_ref()?;
        let side = match message.cause.side() {
            Side::Data => "the data",
            Side::Program => "the program or its settings, not the data",
            Side::Unknown => "the message alone does not tell",
        };
        Some(format!("{side} (a message of {})", message.program()?))
    }
}

/// "é U+00E9 LATIN SMALL LETTER E WITH ACUTE", without the glyph if there is nothing to see.
pub(crate) fn described(value: u32) -> String {
    let glyph = unicode::glyph(value, Repertoire::Unicode);
    let is_hidden = glyph.trim().is_empty() || (glyph.starts_with('<') && glyph.len() > 1);
    let glyph = if is_hidden { String::new() } else { glyph + " " };
    format!("{glyph}{} {}", CodePoint(value), unicode::name(value))
}

#[cfg(test)]
mod tests;
