//! The `charset` of a mail, of one of its parts, or of an HTTP message.

use memchr::memmem;

use super::{Label, label_from, reads_otherwise};
use crate::diagnose::{CheckedBlock, Checker};
use crate::repair::format::headers::Headers;

const TRANSFER_ENCODING: &str = "Content-Transfer-Encoding";

/// The `charset` of each part of a message that is written as plain bytes. A part in base64 or
/// quoted-printable is ASCII to `fix`, and keeps its own encoding.
pub(super) fn labels(block: &CheckedBlock<'_>, text: &str, checker: &Checker) -> Vec<Label> {
    let all = Headers::all_in(text.as_bytes());
    // A message of one part has one encoding, and detection has weighed its label already.
    let (encoding, head) = (checker.encoding(), checker.head());
    let has_parts = head.starts_with(b"From ") || memmem::find(head, b"multipart/").is_some();
    let label = |(index, headers): (usize, &Headers<'_>)| {
        let value = headers.value("Content-Type")?;
        let parameter = text[value.clone()].to_ascii_lowercase().find("charset=")?;
        let range = label_from(text, value.start + parameter + "charset=".len())?;
        let mut label = Label::new(&"charset of the Content-Type header", range, "utf-8");
        if headers.has(TRANSFER_ENCODING, "7bit") {
            label.corrections.push((headers.value(TRANSFER_ENCODING)?, "8bit".to_owned()));
        }
        if headers.has(TRANSFER_ENCODING, "quoted-printable") {
            // Unless --unescape has decoded some of it, which no label can describe.
            let has_escapes = block.text().matches('=').count() > text.matches('=').count();
            return has_escapes.then(|| label.without_correction());
        }
        // If the block ends within the headers, the transfer encoding may be yet to come.
        let is_whole = headers.body.is_some() || block.is_last();
        let label = if is_whole { label } else { label.without_correction() };
        let next = all[index + 1..].iter().find(|next| next.value("Content-Type").is_some());
        let end = next.map_or(text.len(), Headers::start);
        let body = &text[headers.body.unwrap_or(end)..end];
        let is_foreign = has_parts && reads_otherwise(&text[label.range.clone()], body, encoding);
        let label = if is_foreign { label.foreign() } else { label };
        (!headers.has(TRANSFER_ENCODING, "base64")).then_some(label)
    };
    all.iter().enumerate().filter_map(label).collect()
}
