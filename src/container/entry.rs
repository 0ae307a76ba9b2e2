//! What each format tells of its members.

use std::io::{self, Write};

use crate::codec::Encoding;
use crate::unicode;

/// What a member was in its container.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    /// One file among others.
    File,
    /// All that is in a compressed file.
    Content,
    /// A text part of a mail, with the encoding that it declares.
    MailText(Option<Encoding>),
    /// The sheet of this name in a workbook, written out as CSV.
    Sheet(String),
}

impl Origin {
    pub(crate) const fn declared(&self) -> Option<Encoding> {
        if let Self::MailText(declared) = self { *declared } else { None }
    }
}

/// A member that has not been unpacked yet.
pub(super) struct Entry<'a> {
    /// Its name within the container.
    pub(super) name: String,
    pub(super) origin: Origin,
    /// Writes its bytes. After an error, what was written is all that could be read.
    pub(super) unpack: &'a mut dyn FnMut(&mut dyn Write) -> io::Result<()>,
}

/// A sentence about a container that is worth telling, but is not damage. It is not safe to print.
pub(crate) enum Remark {
    /// The names of its members are not in UTF-8.
    LegacyNames(String),
    Other(String),
}

/// Takes the entries of one container, in order.
pub(super) trait Visitor {
    /// Returns whether to go on to the next.
    fn entry(&mut self, entry: Entry<'_>) -> bool;

    fn remark(&mut self, remark: Remark);
}

/// An error for bytes that break the rules of their format. `cause` may quote them.
pub(super) fn damaged(cause: impl AsRef<str>) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, unicode::safe(cause.as_ref()).into_owned())
}

/// Puts a decompressor's error into plain words.
pub(super) fn in_plain_words(error: io::Error) -> io::Error {
    match error.kind() {
        io::ErrorKind::UnexpectedEof => damaged("the compressed data is cut short"),
        io::ErrorKind::InvalidInput | io::ErrorKind::InvalidData => {
            damaged(format!("the data is corrupt ({error})"))
        }
        _ => error,
    }
}
