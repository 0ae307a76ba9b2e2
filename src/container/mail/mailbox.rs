//! An mbox file: mails one after another, each below an envelope line.

use std::io::{self, Write};
use std::ops::Range;

use super::{headers, next_line};
use crate::container::entry::{Entry, Origin, Visitor};
use crate::container::reader;
use crate::source::Source;

/// How an envelope line starts.
pub(super) const ENVELOPE: &[u8] = b"From ";

pub(super) fn list(source: &Source, visitor: &mut dyn Visitor) -> io::Result<()> {
    let mut give = |range: Range<u64>| {
        let unpack = &mut |out: &mut dyn Write| {
            io::copy(&mut reader::stretch(source, range.clone()), out).map(drop)
        };
        visitor.entry(Entry { name: "message.eml".into(), origin: Origin::File, unpack })
    };
    let (mut input, mut line) = (reader::whole(source), Vec::new());
    let (mut offset, mut start, mut envelope, mut follows_blank) = (0, None, None, true);
    while next_line(&mut input, &mut line)? {
        // A paragraph may open with "From " too, but no header follows it.
        if let Some(end) = envelope.filter(|_| headers::name_len(&line).is_some())
            && let Some(start) = start.replace(offset)
            && !give(start..end)
        {
            return Ok(());
        }
        envelope = (follows_blank && line.starts_with(ENVELOPE)).then_some(offset);
        follows_blank = line.trim_ascii().is_empty();
        offset += line.len() as u64;
    }
    give(start.unwrap_or(0)..offset);
    Ok(())
}
