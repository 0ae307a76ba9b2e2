//! gzip, which has one member.

use std::io::{self, BufRead, Write};

use flate2::bufread::GzDecoder;

use super::entry::{Entry, Origin, Visitor, damaged, in_plain_words};
use super::{own_name, reader};
use crate::source::Source;

pub(super) fn list(source: &Source, visitor: &mut dyn Visitor) {
    let name = content_name(source.name());
    visitor.entry(Entry { name, origin: Origin::Content, unpack: &mut |out| unpack(source, out) });
}

/// Unpacks one stream after another, as gunzip does. Zeros after the last are padding.
fn unpack(source: &Source, out: &mut dyn Write) -> io::Result<()> {
    let mut input = reader::whole(source);
    loop {
        io::copy(&mut GzDecoder::new(&mut input), out).map_err(in_plain_words)?;
        while input.fill_buf()?.first() == Some(&0) {
            input.consume(1);
        }
        match input.fill_buf()? {
            [] => return Ok(()),
            [0x1F, ..] => {}
            _ => return Err(damaged("other bytes follow the compressed data")),
        }
    }
}

/// The name that gunzip gives the content. The name in the header is often missing or stale.
fn content_name(name: &str) -> String {
    let name = own_name(name);
    match name.rsplit_once('.') {
        Some((stem, end)) if end.eq_ignore_ascii_case("gz") && !stem.is_empty() => stem.to_owned(),
        Some((stem, end)) if end.eq_ignore_ascii_case("tgz") => format!("{stem}.tar"),
        Some(_) => name.to_owned(),
        None => "content".to_owned(),
    }
}
