//! Reading a zip archive without its directory, from the header before each member.
//!
//! The `zip` crate can read such a stream only if each header has its member's size, and many
//! programs write the size after the data.

use std::io::{self, Read, Write};
use std::ops::Range;

use flate2::CrcReader;
use flate2::bufread::DeflateDecoder;
use memchr::memmem;

use super::{encrypted, names, unsupported};
use crate::container::entry::{Entry, Origin, Visitor, damaged, in_plain_words};
use crate::container::limits::Budget;
use crate::container::reader;
use crate::source::Source;

const HEADER: &[u8] = b"PK\x03\x04";
const HEADER_LEN: usize = 30;
/// Opens the checksum and the sizes, where they follow the data.
const DESCRIPTOR: &[u8] = b"PK\x07\x08";
const IS_ENCRYPTED: u16 = 1;
const HAS_DESCRIPTOR: u16 = 8;
const STORED: u16 = 0;
const DEFLATED: u16 = 8;

/// A member as its own header describes it.
struct Local {
    flags: u16,
    method: u16,
    /// `None` if it was lost with the end of the archive.
    checksum: Option<u32>,
    data: Range<u64>,
}

/// Lists what can be found. Then it fails, since more may have been lost, unless it found the
/// number of files that is `expected`.
pub(super) fn list(
    source: &Source,
    expected: Option<usize>,
    budget: &Budget,
    visitor: &mut dyn Visitor,
) -> io::Result<()> {
    let (mut members, mut raw_names, mut offset) = (Vec::new(), Vec::new(), 0);
    while let Some(start) = find(source, offset, HEADER)?
        && let Some((name, member)) = Local::read(source, start)?
    {
        offset = member.data.end;
        if !name.ends_with(b"/") {
            members.push(member);
            raw_names.push(name);
            budget.admit_members(members.len() as u64)?;
        }
    }
    for (member, name) in members.iter().zip(names::decode(&raw_names, visitor)) {
        let unpack = &mut |out: &mut dyn Write| member.unpack(source, out);
        if !visitor.entry(Entry { name, origin: Origin::File, unpack }) {
            return Ok(());
        }
    }
    if expected.is_some_and(|expected| members.len() >= expected) {
        return Ok(());
    }
    Err(damaged("the archive is cut short or its directory is corrupt, so members may be missing"))
}

impl Local {
    /// The name and the member whose header is at `start`, unless the header itself is cut.
    fn read(source: &Source, start: u64) -> io::Result<Option<(Vec<u8>, Self)>> {
        let header = source.read_vec(start, HEADER_LEN)?;
        if header.len() < HEADER_LEN {
            return Ok(None);
        }
        let short = |at: usize| u16::from_le_bytes([header[at], header[at + 1]]);
        let (flags, method, name_len, extra_len) = (short(6), short(8), short(26), short(28));
        let name = source.read_vec(start + HEADER_LEN as u64, name_len.into())?;
        let data = start + HEADER_LEN as u64 + u64::from(name_len) + u64::from(extra_len);
        if data > source.len() {
            return Ok(None);
        }
        let (checksum, end) = if flags & HAS_DESCRIPTOR == 0 {
            let len = match long(&header, 18) {
                Some(u32::MAX) => {
                    zip64_len(&source.read_vec(data - u64::from(extra_len), extra_len.into())?)
                }
                len => len.map(u64::from),
            };
            (long(&header, 14), data.saturating_add(len.unwrap_or(u64::MAX)))
        } else {
            descriptor(source, data)?
        };
        Ok(Some((name, Self { flags, method, checksum, data: data..end })))
    }

    fn unpack(&self, source: &Source, out: &mut dyn Write) -> io::Result<()> {
        let data = reader::stretch(source, self.data.clone());
        let content: Box<dyn Read> = match self.method {
            _ if self.flags & IS_ENCRYPTED != 0 => return Err(encrypted()),
            STORED => Box::new(data),
            DEFLATED => Box::new(DeflateDecoder::new(data)),
            method => return Err(unsupported(method)),
        };
        let mut content = CrcReader::new(content);
        io::copy(&mut content, out).map_err(in_plain_words)?;
        if self.checksum == Some(content.crc().sum()) {
            Ok(())
        } else if self.data.end >= source.len() {
            Err(damaged("it is cut short"))
        } else {
            Err(damaged("the data is corrupt (its checksum does not match)"))
        }
    }
}

/// The checksum and the end of the data that starts at `data`. The right descriptor is the one
/// whose size is its distance from there.
fn descriptor(source: &Source, data: u64) -> io::Result<(Option<u32>, u64)> {
    let mut offset = data;
    while let Some(end) = find(source, offset, DESCRIPTOR)? {
        let fields = source.read_vec(end, 12)?;
        if long(&fields, 8) == Some((end - data) as u32) {
            return Ok((long(&fields, 4), end));
        }
        offset = end + 1;
    }
    Ok((None, source.len()))
}

/// The compressed size in a header's extra fields, each of which is a tag, a length and a value.
fn zip64_len(mut fields: &[u8]) -> Option<u64> {
    loop {
        let (&[tag @ .., low, high], rest) = fields.split_first_chunk::<4>()?;
        if tag == [1, 0] {
            return Some(u64::from_le_bytes(*rest.get(8..)?.first_chunk()?));
        }
        fields = rest.get(u16::from_le_bytes([low, high]).into()..)?;
    }
}

fn long(bytes: &[u8], at: usize) -> Option<u32> {
    Some(u32::from_le_bytes(*bytes.get(at..)?.first_chunk()?))
}

/// Where `signature` next stands, from `offset` on.
fn find(source: &Source, mut offset: u64, signature: &[u8]) -> io::Result<Option<u64>> {
    const STEP: usize = 4 << 10;
    while offset < source.len() {
        let bytes = source.read_vec(offset, STEP + signature.len())?;
        if let Some(at) = memmem::find(&bytes, signature) {
            return Ok(Some(offset + at as u64));
        }
        offset += STEP as u64;
    }
    Ok(None)
}
