//! Bytes as people paste them: from a ticket, a debugger, a hex dump or an error message.
//!
//! The form is recognised from its shape alone, and then parsed strictly, so that a slip gets an
//! error at its place and is not taken for some other form. No byte that was given is left out
//! in silence: it is read, or the text is refused.

mod brackets;
mod dump;
mod error;
mod escaped;
mod message;
mod numbers;
mod transfer;

pub(crate) use error::PasteError;

use crate::codec::{CodePoint, Encoding, surrogate};
use crate::detect::{Certainty, Detection};

/// A way of writing bytes down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Hex,
    Decimal,
    Octal,
    Binary,
    /// A string literal with backslash escapes, or text with bytes in angle brackets.
    Escaped,
    Percent,
    QuotedPrintable,
    /// Never recognised, since most words and all hex are base64 too.
    Base64,
    CodePoints,
    /// The output of `xxd`, `hexdump` or `od`.
    Dump,
    /// An error message that quotes bytes.
    Message,
}

impl Form {
    pub(crate) const ALL: [Self; 11] = [
        Self::Hex,
        Self::Decimal,
        Self::Octal,
        Self::Binary,
        Self::Escaped,
        Self::Percent,
        Self::QuotedPrintable,
        Self::Base64,
        Self::CodePoints,
        Self::Dump,
        Self::Message,
    ];

    /// The name that `--bytes-format` takes.
    pub(crate) const fn name(self) -> &'static str {
        match self {
            Self::Hex => "hex",
            Self::Decimal => "decimal",
            Self::Octal => "octal",
            Self::Binary => "binary",
            Self::Escaped => "escaped",
            Self::Percent => "percent",
            Self::QuotedPrintable => "quoted-printable",
            Self::Base64 => "base64",
            Self::CodePoints => "code-points",
            Self::Dump => "dump",
            Self::Message => "message",
        }
    }
}

/// What was pasted.
#[derive(Debug)]
pub(crate) struct Pasted {
    pub(crate) bytes: Vec<u8>,
    pub(crate) form: Form,
    /// Another form that fits as well, and would give other bytes.
    pub(crate) rival: Option<Form>,
    /// The encoding that the bytes are known or claimed to be in.
    pub(crate) encoding: Option<Encoding>,
    /// Such as "read 4 bytes as decimal numbers".
    pub(crate) how: String,
}

impl Pasted {
    /// How it was read, as a sentence that ends in `more`.
    pub(crate) fn sentence(&self, more: &str) -> String {
        format!("{}{more}.", self.how.replacen("read", "Read", 1))
    }
}

/// What a parser found, with the words that follow "read 4 bytes".
struct Reading {
    content: Content,
    how: String,
}

enum Content {
    Bytes(Vec<u8>),
    /// Bytes that a program refused, and the encoding it wanted.
    Refused(Vec<u8>, Option<Encoding>),
    CodePoints(Vec<u32>),
}

impl Reading {
    fn bytes(bytes: Vec<u8>, how: impl Into<String>) -> Self {
        Self { content: Content::Bytes(bytes), how: how.into() }
    }
}

/// Reads `text` in `form`, or in the form it has. Code points are written in `encoding`, or UTF-8.
pub(crate) fn read(
    text: &str,
    form: Option<Form>,
    encoding: Option<Encoding>,
) -> Result<Pasted, PasteError> {
    let (form, rival) = form.map_or_else(|| recognise(text), |form| (form, None));
    let Reading { content, how } = parse(text, form).map_err(|slip| slip.within(text))?;
    let (bytes, encoding) = match content {
        Content::Bytes(bytes) => (bytes, None),
        Content::Refused(bytes, wanted) => (bytes, wanted),
        Content::CodePoints(values) => {
            let encoding = encoding.unwrap_or(Encoding::UTF_8);
            (
                spell(&values, encoding)
                    .map_err(|problem| error::at(text, problem).within(text))?,
                Some(encoding),
            )
        }
    };
    let rival = rival.filter(|rival| {
        matches!(parse(text, *rival), Ok(Reading { content: Content::Bytes(other), .. }) if other != bytes)
    });
    let how = format!("read {} byte{} {how}", bytes.len(), if bytes.len() == 1 { "" } else { "s" });
    Ok(Pasted { bytes, form, rival, encoding, how })
}

/// A few bytes are too few to detect, and whoever pastes `C0 AF` wants to see its fault and not a
/// Korean syllable. So where detection is in doubt they are UTF-8.
pub(crate) fn utf_8_if_in_doubt(bytes: &[u8]) -> Option<Encoding> {
    let found = Detection::of(bytes);
    (found.certainty() == Certainty::Ambiguous || !found.is_text()).then_some(Encoding::UTF_8)
}

/// The code points that `text` names, if it opens as `U+20AC`, `\u20AC` or `0x20AC` do.
pub(crate) fn code_points(text: &str) -> Result<Option<Vec<u32>>, PasteError> {
    let opens_with = |prefix: &str| strip_prefix(text, prefix).is_some_and(|rest| !rest.is_empty());
    let parsed = if opens_with("U+") || opens_with("0x") {
        numbers::code_points(text)
    } else if opens_with("\\u") {
        escaped::parse(text)
    } else {
        return Ok(None);
    };
    match parsed.map_err(|slip| slip.within(text))?.content {
        Content::CodePoints(values) => Ok(Some(values)),
        _ => Ok(None),
    }
}

fn recognise(text: &str) -> (Form, Option<Form>) {
    // A dump or a literal of a log file may well hold the words of a message.
    let holds_bytes =
        (dump::fits(text) && dump::parse(text).is_ok()) || escaped::is_one_literal(text);
    if !holds_bytes && message::fits(text) {
        (Form::Message, None)
    } else if dump::fits(text) {
        (Form::Dump, None)
    } else if strip_prefix(text.trim_start(), "U+").is_some() {
        (Form::CodePoints, None)
    } else if numbers::is_bytea(text) {
        (Form::Hex, Some(Form::Escaped))
    } else if escaped::fits(text) {
        (Form::Escaped, None)
    } else if let Some(forms) = transfer::recognise(text) {
        forms
    } else if escaped::is_quoted(text) {
        let (form, _) = numbers::recognise(text);
        if parse(text, form).is_ok() { (form, Some(Form::Escaped)) } else { (Form::Escaped, None) }
    } else if message::may_fit(text) && parse(text, numbers::recognise(text).0).is_err() {
        (Form::Message, None)
    } else {
        numbers::recognise(text)
    }
}

fn parse(text: &str, form: Form) -> error::Parsed<'_, Reading> {
    match form {
        Form::Hex => numbers::parse(text, 16),
        Form::Decimal => numbers::parse(text, 10),
        Form::Octal => numbers::parse(text, 8),
        Form::Binary => numbers::parse(text, 2),
        Form::Escaped => escaped::parse(text),
        Form::Percent => transfer::percent(text),
        Form::QuotedPrintable => transfer::quoted_printable(text),
        Form::Base64 => transfer::base64(text),
        Form::CodePoints => numbers::code_points(text),
        Form::Dump => dump::parse(text),
        Form::Message => message::parse(text),
    }
}

/// The bytes of `values`, lone surrogates and values above U+10FFFF included.
fn spell(values: &[u32], encoding: Encoding) -> Result<Vec<u8>, String> {
    if let Some(text) =
        values.iter().map(|value| char::from_u32(*value)).collect::<Option<String>>()
    {
        return encoding.encode(&text).map_err(|error| error.to_string());
    }
    let lacks = |value| format!("{} cannot be written in {}", CodePoint(value), encoding.name());
    let spelt = values.iter().map(|value| encoding.spell(*value).ok_or_else(|| lacks(*value)));
    Ok(spelt.collect::<Result<Vec<_>, _>>()?.concat())
}

/// Appends `value`, or joins it to the high surrogate before it.
fn push_joining(values: &mut Vec<u32>, value: u32) {
    match values.last_mut() {
        Some(last) if let Some(joined) = surrogate::join(*last, value) => *last = joined,
        _ => values.push(value),
    }
}

/// As [`str::strip_prefix`], in any case.
fn strip_prefix<'a>(text: &'a str, prefix: &str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(prefix.len())?;
    start.eq_ignore_ascii_case(prefix).then_some(rest)
}

/// The byte that two hex digits at the start of `text` spell.
fn hex_pair(text: &str) -> Option<u8> {
    let mut digits = text.chars().map(|digit| digit.to_digit(16));
    Some((digits.next()?? * 16 + digits.next()??) as u8)
}

#[cfg(test)]
mod tests;
