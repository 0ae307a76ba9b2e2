//! The bytes or the characters that an error message quotes.

use super::error::{Parsed, at};
use super::{Content, Reading, escaped};
use crate::codec::Encoding;
use crate::message::{Cause, Message};

/// Whether the text is a message beyond doubt, whatever else it could be read as.
pub(super) fn fits(text: &str) -> bool {
    let is_labelled = |word: &str| {
        let word = word.to_ascii_lowercase();
        ["error:", "exception:", "warning:", "fatal:"].iter().any(|label| word.ends_with(label))
    };
    let is_unknown_error = || text.split_whitespace().any(is_labelled) && !escaped::is_quoted(text);
    Message::parse(text).is_some_and(|message| message.row.is_some() || is_unknown_error())
}

/// Whether the text may be a message that we do not know.
pub(super) fn may_fit(text: &str) -> bool {
    Message::parse(text).is_some()
}

pub(super) fn parse(text: &str) -> Parsed<'_, Reading> {
    let message = Message::parse(text).unwrap_or_else(|| Message::unknown(text));
    let clues = &message.clues;
    if message.others.iter().any(|other| other.clues.quotes_something()) {
        let last_line = text.trim_end().rsplit('\n').next().unwrap_or(text);
        return Err(at(last_line, "these messages quote different bytes; give one at a time"));
    }
    if clues.has_more_bytes {
        return Err(at(
            text,
            "this unknown message quotes bytes in several places; give one at a time",
        ));
    }
    let mut how = match message.program() {
        Some(program) => format!("from a message of {program}"),
        None => "from an unknown error message".to_owned(),
    };
    let content = if !clues.bytes.is_empty() {
        let mut bytes = clues.bytes.clone();
        if clues.is_cut_short {
            how += ", which quotes only the start of the value";
            let whole = whole_characters(&bytes);
            if whole < bytes.len() {
                how += "; the last character, which that cuts in two, is left out";
                bytes.truncate(whole);
            }
        }
        Content::Refused(bytes, encoding_to_show(&message))
    } else if !clues.characters.is_empty() {
        Content::CodePoints(clues.characters.clone())
    } else {
        return Err(at(text, "this error message quotes no bytes; `bytelens why` explains it"));
    };
    if message.row.is_some() {
        how = format!("{how}. {} `bytelens why` says what to change", message.summary());
    }
    Ok(Reading { content, how })
}

/// The encoding in which the bytes show what the program met.
fn encoding_to_show(message: &Message) -> Option<Encoding> {
    match message.cause {
        Cause::WrongEncoding => message.clues.from.or(Some(Encoding::WINDOWS_1252)),
        _ => message.clues.from,
    }
}

/// The length of a quotation less a last character of UTF-8 that the quoting itself cut off.
fn whole_characters(bytes: &[u8]) -> usize {
    match str::from_utf8(bytes) {
        Err(error) if error.error_len().is_none() && error.valid_up_to() > 0 => error.valid_up_to(),
        _ => bytes.len(),
    }
}
