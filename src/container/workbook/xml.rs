//! The XML of a workbook as a stream of tags and text.

use std::io::{self, BufReader, Read, Take};

use quick_xml::escape::{resolve_xml_entity, unescape};
use quick_xml::events::{BytesStart, Event};

use crate::container::entry::damaged;
use crate::container::limits::{self, Budget};
use crate::container::zip::{self, Archive};
use crate::words::size;

/// The most bytes in one tag or one cell. Excel allows 32,767 characters.
const LONGEST: u64 = 4 << 20;

pub(super) struct Xml<'a> {
    reader: quick_xml::Reader<Take<BufReader<Box<dyn Read + 'a>>>>,
    buffer: Vec<u8>,
    budget: &'a Budget,
    /// How many elements are open.
    depth: usize,
}

pub(super) enum Node {
    Start(Tag),
    /// With the element's name, without its prefix.
    End(String),
    Text(String),
}

pub(super) struct Tag(BytesStart<'static>);

impl Tag {
    pub(super) fn is(&self, name: &str) -> bool {
        self.0.local_name().as_ref() == name
    }

    pub(super) fn attribute(&self, name: &str) -> Option<String> {
        let found =
            self.0.attributes().flatten().find(|it| it.key.local_name().as_ref() == name)?;
        Some(unescape(&found.value).ok()?.into_owned())
    }
}

impl<'a> Xml<'a> {
    pub(super) fn open(
        archive: &'a mut Archive,
        name: &str,
        budget: &'a Budget,
    ) -> io::Result<Self> {
        let file: Box<dyn Read> = Box::new(archive.by_name(name).map_err(zip::explain)?);
        let mut reader = quick_xml::Reader::from_reader(BufReader::new(file).take(LONGEST));
        reader.config_mut().expand_empty_elements = true;
        Ok(Self { reader, buffer: Vec::new(), budget, depth: 0 })
    }

    pub(super) fn next(&mut self) -> io::Result<Option<Node>> {
        loop {
            self.buffer.clear();
            self.reader.get_mut().set_limit(LONGEST);
            let event = self.reader.read_event_into(&mut self.buffer);
            match self.reader.get_ref().limit() {
                0 => return Err(too_long()),
                left => self.budget.spend_bytes(LONGEST - left)?,
            }
            let node = match event.map_err(|it| damaged(format!("its XML is corrupt ({it})")))? {
                Event::Start(tag) => {
                    self.depth += 1;
                    Node::Start(Tag(tag.into_owned()))
                }
                Event::End(tag) => {
                    self.depth = self.depth.saturating_sub(1);
                    Node::End(tag.local_name().as_ref().to_owned())
                }
                Event::Text(text) => Node::Text(text.xml10_content().into_owned()),
                Event::CData(text) => Node::Text(text.xml10_content().into_owned()),
                Event::GeneralRef(name) => Node::Text(match name.resolve_char_ref() {
                    Ok(Some(character)) => character.into(),
                    _ => resolve_xml_entity(&name).map_or(format!("&{};", &*name), str::to_owned),
                }),
                Event::Eof if self.depth > 0 => return Err(damaged("its XML is cut short")),
                Event::Eof => return Ok(None),
                _ => continue,
            };
            return Ok(Some(node));
        }
    }
}

/// Adds to the text of a cell, within the limit on its length.
pub(super) fn append(value: &mut String, more: &str) -> io::Result<()> {
    admit_len(value.len() + more.len()).map(|()| *value += more)
}

pub(super) fn admit_len(len: usize) -> io::Result<()> {
    if len as u64 > LONGEST { Err(too_long()) } else { Ok(()) }
}

fn too_long() -> io::Error {
    limits::exceeded(format!("a cell or a tag is longer than the limit of {}", size(LONGEST)))
}
