//! MIME mail: its headers as text, and each part after its transfer encoding.
//!
//! `mail-parser` reads the headers. The parts are found here, because that crate holds a whole
//! mail in memory and converts its text, which would hide the very bytes that are to be judged.

mod headers;
mod mailbox;
mod transfer;

use std::io::{self, BufRead, Read, Write};
use std::ops::Range;

use super::entry::{Entry, Origin, Remark, Visitor, damaged};
use super::{limits, reader};
use crate::source::Source;
use headers::Headers;
pub(super) use headers::is_mail;

/// A longer line is read in pieces. The standard allows 1,000 bytes.
const LONGEST_LINE: u64 = 64 << 10;

pub(super) fn list(source: &Source, visitor: &mut dyn Visitor) -> io::Result<()> {
    if source.read_vec(0, mailbox::ENVELOPE.len())? == mailbox::ENVELOPE {
        return mailbox::list(source, visitor);
    }
    let headers = Headers::read(source, 0..source.len(), false)?;
    let text = headers.for_people();
    let unpack = &mut |out: &mut dyn Write| out.write_all(&text);
    let entry = Entry { name: "headers.txt".into(), origin: Origin::MailText(None), unpack };
    if !text.is_empty() && !visitor.entry(entry) {
        return Ok(());
    }
    let mut mail = Mail { source, visitor, is_cut: false, is_stopped: false };
    mail.part(&headers, 0)?;
    if mail.is_cut && !mail.is_stopped {
        return Err(damaged("the mail ends before its last boundary, so parts may be missing"));
    }
    Ok(())
}

struct Mail<'a> {
    source: &'a Source,
    visitor: &'a mut dyn Visitor,
    is_cut: bool,
    /// Whether the visitor has seen enough.
    is_stopped: bool,
}

impl Mail<'_> {
    fn part(&mut self, headers: &Headers, depth: usize) -> io::Result<()> {
        limits::admit_depth(depth)?;
        if let Some(boundary) = &headers.boundary {
            return self.multipart(headers, boundary.as_bytes(), depth);
        }
        self.leaf(headers);
        Ok(())
    }

    fn multipart(&mut self, headers: &Headers, boundary: &[u8], depth: usize) -> io::Result<()> {
        let mut input = reader::stretch(self.source, headers.body.clone());
        let (mut line, mut offset) = (Vec::new(), headers.body.start);
        // Where the current part starts, and the length of the line end before the current line.
        let (mut start, mut line_end) = (None, 0);
        while !self.is_stopped && next_line(&mut input, &mut line)? {
            let rest = line.strip_prefix(b"--").and_then(|rest| rest.strip_prefix(boundary));
            let next = offset + line.len() as u64;
            if let Some(rest @ (b"" | b"--")) = rest.map(<[u8]>::trim_ascii_end) {
                if let Some(start) = start.replace(next) {
                    // The line end before a boundary belongs to the boundary.
                    self.child(headers, start..(offset - line_end).max(start), depth)?;
                }
                if rest == b"--" {
                    return Ok(());
                }
            }
            line_end = u64::from(line.ends_with(b"\n")) + u64::from(line.ends_with(b"\r\n"));
            offset = next;
        }
        if self.is_stopped {
            return Ok(());
        }
        self.is_cut = true;
        let Some(start) = start else {
            self.leaf(headers);
            return Ok(());
        };
        self.child(headers, start..offset, depth)
    }

    fn child(&mut self, parent: &Headers, range: Range<u64>, depth: usize) -> io::Result<()> {
        self.part(&Headers::read(self.source, range, parent.is_digest)?, depth + 1)
    }

    fn leaf(&mut self, headers: &Headers) {
        let declared = headers.charset.as_ref().and_then(|label| label.parse().ok());
        if let (Some(label), None) = (&headers.charset, declared) {
            let name = &headers.name;
            self.visitor
                .remark(Remark::Other(format!("{name} declares the unknown charset \"{label}\"")));
        }
        let origin = if headers.is_text { Origin::MailText(declared) } else { Origin::File };
        // A part that runs into the cut is not whole, even if its last line is.
        let is_cut = self.is_cut && headers.body.end == self.source.len();
        let source = self.source;
        let unpack = &mut |out: &mut dyn Write| {
            let mut body = reader::stretch(source, headers.body.clone());
            transfer::decode(&headers.transfer_encoding, &mut body, out)?;
            if is_cut { Err(damaged("it may be cut short")) } else { Ok(()) }
        };
        self.is_stopped = !self.visitor.entry(Entry { name: headers.name.clone(), origin, unpack });
    }
}

/// Replaces `line` by the next one, with its line end. Returns false at the end of the input.
fn next_line(input: &mut impl BufRead, line: &mut Vec<u8>) -> io::Result<bool> {
    line.clear();
    Ok(input.take(LONGEST_LINE).read_until(b'\n', line)? > 0)
}
