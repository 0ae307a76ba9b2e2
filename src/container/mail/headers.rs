//! The headers of a mail or of one of its parts.

use std::io;
use std::ops::Range;

use mail_parser::parsers::MessageStream;
use mail_parser::{MessageParser, MimeHeaders};
use memchr::memmem;

use super::{mailbox, next_line};
use crate::container::{limits, reader};
use crate::detect::Detection;
use crate::source::Source;
use crate::words::size;

const LONGEST: usize = 1 << 20;
/// The headers that hold what people wrote.
const FOR_PEOPLE: [&str; 7] = ["from", "sender", "reply-to", "to", "cc", "bcc", "subject"];

pub(super) struct Headers {
    raw: Vec<u8>,
    /// Where the body after them is.
    pub(super) body: Range<u64>,
    /// The attachment's name, or else one that says what the part is.
    pub(super) name: String,
    pub(super) is_text: bool,
    pub(super) charset: Option<String>,
    /// Set if the body is made of parts.
    pub(super) boundary: Option<String>,
    /// Whether those parts are mails unless they say otherwise.
    pub(super) is_digest: bool,
    /// In lower case, and empty if none is named.
    pub(super) transfer_encoding: String,
}

impl Headers {
    /// Reads the headers that `range` opens with.
    pub(super) fn read(source: &Source, range: Range<u64>, is_in_digest: bool) -> io::Result<Self> {
        let mut input = reader::stretch(source, range.clone());
        let (mut raw, mut line, mut start) = (Vec::new(), Vec::new(), range.start);
        while next_line(&mut input, &mut line)? {
            if matches!(&line[..], b"\n" | b"\r\n") {
                start += line.len() as u64;
                break;
            } else if !is_header_line(&line) {
                // The blank line is missing, and this is the body already.
                break;
            } else if raw.len() > LONGEST {
                let limit = size(LONGEST as u64);
                return Err(limits::exceeded(format!("its headers pass the limit of {limit}")));
            }
            start += line.len() as u64;
            raw.extend_from_slice(&line);
        }
        Ok(Self::parse(raw, start..range.end, is_in_digest))
    }

    fn parse(raw: Vec<u8>, body: Range<u64>, is_in_digest: bool) -> Self {
        // Some programs write an attachment's name in raw bytes of their own code page.
        let text = str::from_utf8(&raw)
            .map_or_else(|_| Detection::of(&raw).encoding().decode_lossy(&raw), str::to_owned)
            + "\r\n\r\n";
        let message = MessageParser::default().parse_headers(&text);
        let part = message.as_ref().and_then(|message| message.parts.first());
        let content_type = part.and_then(MimeHeaders::content_type);
        let attribute = |name| content_type.and_then(|it| it.attribute(name)).map(str::to_owned);
        let unsaid = if is_in_digest { ("message", "rfc822") } else { ("text", "plain") };
        let (kind, subtype) =
            content_type.map_or(unsaid, |it| (it.ctype(), it.subtype().unwrap_or("")));
        let name = part.and_then(MimeHeaders::attachment_name).filter(|name| !name.is_empty());
        let name = name.unwrap_or(match (kind, subtype) {
            ("text", "html") => "body.html",
            ("text", "csv") => "body.csv",
            ("text", "calendar") => "body.ics",
            ("text" | "multipart", _) => "body.txt",
            ("message", "rfc822" | "global") => "message.eml",
            _ => "attachment",
        });
        let transfer_encoding = part.and_then(MimeHeaders::content_transfer_encoding);
        let charset = attribute("charset");
        Self {
            body,
            name: name.to_owned(),
            is_text: kind == "text" || (kind != "message" && charset.is_some()),
            charset,
            is_digest: subtype == "digest",
            boundary: attribute("boundary").filter(|_| kind == "multipart"),
            transfer_encoding: transfer_encoding.unwrap_or_default().trim().to_ascii_lowercase(),
            raw,
        }
    }

    /// The subject and the addresses, one a line, with their encoded words as UTF-8.
    pub(super) fn for_people(&self) -> Vec<u8> {
        let mut text = Vec::new();
        for (name, value) in fields(&self.raw) {
            if FOR_PEOPLE.iter().any(|wanted| name.eq_ignore_ascii_case(wanted.as_bytes())) {
                text.extend([name, b": ", &decoded(&value), b"\n"].concat());
            }
        }
        text
    }
}

/// Decodes the encoded words of a value. One with raw legacy bytes is left for detection to judge.
fn decoded(value: &[u8]) -> Vec<u8> {
    if memmem::find(value, b"=?").is_none() || str::from_utf8(value).is_err() {
        return value.trim_ascii().to_vec();
    }
    let line = [value, b"\n"].concat();
    MessageStream::new(&line).parse_unstructured().as_text().unwrap_or_default().into()
}

/// Whether a text opens with the headers of a mail, and not just with lines that have colons.
pub(in crate::container) fn is_mail(opening: &[u8]) -> bool {
    let envelope =
        memchr::memchr(b'\n', opening).filter(|_| opening.starts_with(mailbox::ENVELOPE));
    let fields = fields(&opening[envelope.map_or(0, |end| end + 1)..]);
    let has_parts = |(name, value): &(&[u8], Vec<u8>)| {
        name.eq_ignore_ascii_case(b"content-type")
            && value.trim_ascii().to_ascii_lowercase().starts_with(b"multipart/")
    };
    let has = |wanted: &str| fields.iter().any(|it| it.0.eq_ignore_ascii_case(wanted.as_bytes()));
    fields.iter().any(has_parts)
        || has("mime-version")
        || has("received")
        || (has("from") && ["subject", "date", "to"].into_iter().any(has))
        || (has("content-type") && ["subject", "content-transfer-encoding"].into_iter().any(has))
}

/// The name and the unfolded value of each header that `bytes` opens with.
fn fields(bytes: &[u8]) -> Vec<(&[u8], Vec<u8>)> {
    let mut fields: Vec<(&[u8], Vec<u8>)> = Vec::new();
    for line in bytes.split(|byte| *byte == b'\n').take_while(|line| is_header_line(line)) {
        let line = line.strip_suffix(b"\r").unwrap_or(line);
        match (name_len(line), fields.last_mut()) {
            (Some(len), _) => fields.push((&line[..len], line[len + 1..].to_vec())),
            (None, Some((_, value))) => value.extend_from_slice(line),
            (None, None) => break,
        }
    }
    fields
}

fn is_header_line(line: &[u8]) -> bool {
    matches!(line, [b' ' | b'\t', ..]) || name_len(line).is_some()
}

pub(super) fn name_len(line: &[u8]) -> Option<usize> {
    memchr::memchr(b':', line)
        .filter(|len| *len > 0 && line[..*len].iter().all(u8::is_ascii_graphic))
}
