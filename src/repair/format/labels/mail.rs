//! The `charset` of a mail, of one of its parts, or of an HTTP message, and the declarations of the
//! documents that it carries.

use std::ops::Range;

use memchr::memmem;

use super::{Label, declarations, label_from, reads_otherwise};
use crate::detect::declaration::{self, Declaration, Syntax};
use crate::diagnose::{CheckedBlock, Checker};
use crate::repair::format::headers::Headers;

const TRANSFER_ENCODING: &str = "Content-Transfer-Encoding";

/// The labels of each part of a message that is written as plain bytes. A part in base64 or
/// quoted-printable is ASCII to `fix`, and keeps its own encoding.
pub(super) fn labels(block: &CheckedBlock<'_>, text: &str, checker: &Checker) -> Vec<Label> {
    let parts = parts(text);
    // A message of one part has one encoding, and detection has weighed its label already.
    let (encoding, head) = (checker.encoding(), checker.head());
    let has_parts = head.starts_with(b"From ") || memmem::find(head, b"multipart/").is_some();
    // A later block may open within a document whose headers were in the block before.
    let first = parts.first().map_or(text.len(), |(headers, _)| headers.start());
    let mut labels = if block.offset() > 0 { in_body(text, 0..first) } else { Vec::new() };
    for (headers, body) in &parts {
        let charset = charset(headers, text);
        if headers.has(TRANSFER_ENCODING, "quoted-printable") {
            // Unless --unescape has decoded some of it, which no label can describe.
            let has_escapes = block.text().matches('=').count() > text.matches('=').count();
            labels.extend(charset.filter(|_| has_escapes).map(Label::without_correction));
        } else if !headers.has(TRANSFER_ENCODING, "base64") {
            let is_foreign = |label: &Label| {
                has_parts
                    && reads_otherwise(&text[label.range.clone()], &text[body.clone()], encoding)
            };
            // If the block ends within the headers, the transfer encoding may be yet to come.
            let is_whole = headers.body.is_some() || block.is_last();
            let all = charset.into_iter().chain(in_body(text, body.clone()));
            labels.extend(all.map(|label| match (is_foreign(&label), is_whole) {
                (true, _) => label.foreign(),
                (false, true) => label,
                (false, false) => label.without_correction(),
            }));
        }
    }
    labels
}

/// The bodies that are written in quoted-printable. A label that can be read in one is still true.
pub(super) fn quoted_bodies(text: &str) -> Vec<Range<usize>> {
    let is_quoted = |headers: &Headers<'_>| headers.has(TRANSFER_ENCODING, "quoted-printable");
    parts(text).into_iter().filter(|(headers, _)| is_quoted(headers)).map(|(_, it)| it).collect()
}

/// The headers that give a Content-Type, each with its body, which ends where the next ones start.
fn parts<'a>(text: &'a str) -> Vec<(Headers<'a>, Range<usize>)> {
    let mut all = Headers::all_in(text.as_bytes());
    all.retain(|headers| headers.value("Content-Type").is_some());
    let ends: Vec<usize> = all.iter().skip(1).map(Headers::start).chain([text.len()]).collect();
    let with_body = |(headers, end): (Headers<'a>, usize)| {
        let start = headers.body.unwrap_or(end);
        (headers, start..end)
    };
    all.into_iter().zip(ends).map(with_body).collect()
}

/// The label in a Content-Type. Its correction also owns up to bytes beyond ASCII.
fn charset(headers: &Headers<'_>, text: &str) -> Option<Label> {
    let value = headers.value("Content-Type")?;
    let parameter = text[value.clone()].to_ascii_lowercase().find("charset=")?;
    let range = label_from(text, value.start + parameter + "charset=".len())?;
    let mut label = Label::new(&"charset of the Content-Type header", range, "utf-8");
    if headers.has(TRANSFER_ENCODING, "7bit") {
        label.corrections.push((headers.value(TRANSFER_ENCODING)?, "8bit".to_owned()));
    }
    Some(label)
}

/// The declarations of the document in `body`. They count once it is saved without the headers.
fn in_body(text: &str, body: Range<usize>) -> Vec<Label> {
    let all = declaration::all_in(&text[body.clone()], true, false);
    let is_formal = |found: &Declaration| found.syntax != Syntax::Remark;
    declarations(all.into_iter().filter(is_formal), body.start)
}
