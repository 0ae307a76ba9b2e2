//! Containers as folders: the members of gzip data, a zip archive, a workbook or a mail.
//!
//! Each format only lists its [`entry::Entry`]s. What they share is here and in [`walk`]: names,
//! nesting and [`limits`]. One member at a time is unpacked, into memory or a temporary file that
//! has no name, so no archive ever chooses a path. A member is then a [`Source`] like any other,
//! and any damage to it is known before its text is judged.

mod entry;
mod gzip;
mod limits;
mod mail;
mod reader;
mod spool;
mod walk;
mod workbook;
mod zip;

use std::io;
use std::path::Path;
use std::time::Duration;

use crate::codec::Encoding;
use crate::detect;
use crate::source::{Source, without_folders};
pub(crate) use entry::{Origin, Remark};
pub(crate) use walk::{Item, only_member, open, split, walk};
pub(crate) use workbook::Cells;

/// Stands between the name of a container and that of its member.
pub(crate) const SEPARATOR: char = '!';

/// The name of a member without its containers and its folders.
pub(crate) fn own_name(member: &str) -> &str {
    without_folders(member.rsplit(SEPARATOR).next().unwrap_or(member))
}

/// How much of an input is read to recognise it. The headers of a mail can be long.
const OPENING: usize = 64 << 10;
/// How long a quiet pipe is given to deliver that much.
const PATIENCE: Duration = Duration::from_millis(200);

/// The kinds of container.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Gzip,
    Zip,
    Mail,
}

impl Format {
    /// Recognises a container by its first bytes.
    pub(crate) fn of(source: &Source) -> io::Result<Option<Self>> {
        Ok(Self::opening_with(&source.opening(OPENING, PATIENCE)?))
    }

    pub(crate) fn opening_with(bytes: &[u8]) -> Option<Self> {
        match bytes {
            [0x1F, 0x8B, 8, ..] => Some(Self::Gzip),
            [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => Some(Self::Zip),
            opening => mail::is_mail(opening).then_some(Self::Mail),
        }
    }
}

/// An unpacked file. The name of its source is the whole one, such as `upload.zip!in/orders.csv`.
pub(crate) struct Member {
    pub(crate) source: Source,
    pub(crate) origin: Origin,
    /// Why the source holds only part of the member, or may hold wrong bytes.
    pub(crate) damage: Option<String>,
}

impl Member {
    /// An input that is in no container.
    pub(crate) const fn plain(source: Source) -> Self {
        Self { source, origin: Origin::File, damage: None }
    }

    /// The encoding that a mail declares for this part, if the bytes do not speak against it.
    /// A wrong label is most often UTF-8 or ASCII, and detection finds those without help.
    pub(crate) fn credible_encoding(&self) -> io::Result<Option<Encoding>> {
        let is_telling = |label: &Encoding| ![Encoding::UTF_8, Encoding::ASCII].contains(label);
        let Some(declared) = self.origin.declared().filter(is_telling) else { return Ok(None) };
        let detection = detect::detect(&self.source)?;
        let mut close = [detection.best()].into_iter().chain(detection.rivals());
        let fits = close.any(|candidate| candidate.is_text_of(declared));
        Ok((fits && detection.is_text()).then_some(declared))
    }

    /// Whether this is a container that can be opened again by its name, as a pipe cannot.
    pub(crate) fn can_be_browsed(&self) -> bool {
        let path = Path::new(self.source.name());
        (path.is_file() || split(path).is_some()) && matches!(self.format(), Ok(Some(_)))
    }

    /// What kind of container this is in turn. A text that quotes a mail's headers is not a mail.
    pub(crate) fn format(&self) -> io::Result<Option<Format>> {
        let is_text = matches!(self.origin, Origin::MailText(_) | Origin::Sheet(_));
        Ok(Format::of(&self.source)?.filter(|format| !(is_text && *format == Format::Mail)))
    }
}
