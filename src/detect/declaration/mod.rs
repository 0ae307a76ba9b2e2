//! Finds the encoding that a document claims for itself.
//!
//! Each syntax counts only where its own readers look for it, so a program or a manual that merely
//! quotes a declaration has none. [`markup`] has the syntaxes of the web, and [`lines`] those of
//! source code, editors and other line-based formats.

mod label;
mod lines;
mod markup;

use std::fmt;
use std::io;
use std::ops::Range;
use std::path::Path;

pub(crate) use label::all_in as labels_in;

use crate::codec::{Decoder, Encoding, Family};
use crate::source::{Arrival, Source, has_extension};

/// How many bytes are searched at the start. A .po file may open with a long list of translators.
const HEAD: usize = 16 << 10;
/// How many bytes are searched at the end. Emacs looks at this many characters.
const TAIL: usize = 3000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Declaration {
    pub(crate) syntax: Syntax,
    /// As it is written. It holds only ASCII letters, digits and `-_.:`.
    pub(crate) label: String,
    /// The bytes of the label.
    pub(crate) range: Range<u64>,
}

/// Displays as a noun phrase, such as "XML declaration".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Syntax {
    /// `<?xml version="1.0" encoding="…"?>`
    Xml,
    /// `<meta charset="…">`, or the same within the `content` of a Content-Type.
    Html,
    /// `@charset "…";`
    Css,
    /// `# coding: …` as Python and Ruby have it, or Emacs's `-*- coding: … -*-`.
    Comment,
    /// The same within a sentence, as in `# The source has the encoding: …`. Only Python and Ruby heed that.
    Remark,
    /// `coding: …` in Emacs's Local Variables, at the end of a file.
    Emacs,
    /// `vim: fileencoding=…` within five lines of either end.
    Vim,
    /// `"Content-Type: text/plain; charset=…\n"` in the header of a .po file.
    Gettext,
    /// `\usepackage[…]{inputenc}`
    Latex,
    /// `SET …` in the affix file of a spelling dictionary.
    Hunspell,
    /// The label alone on the first line, as hyphenation patterns and thesauri have it.
    FirstLine,
    /// A line that opens with this word, such as Vim's `scriptencoding`.
    Directive(&'static str),
}

impl Syntax {
    /// How UTF-8 is spelt in it.
    pub(crate) const fn utf_8_label(self) -> &'static str {
        match self {
            Self::Latex => "utf8",
            Self::Gettext | Self::Hunspell | Self::FirstLine => "UTF-8",
            _ => "utf-8",
        }
    }
}

impl fmt::Display for Syntax {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Directive(word) => return write!(formatter, "{word} line"),
            Self::FirstLine => "first line",
            Self::Xml => "XML declaration",
            Self::Html => "HTML meta tag",
            Self::Css => "CSS @charset rule",
            Self::Comment | Self::Remark => "coding comment",
            Self::Emacs => "Emacs coding variable",
            Self::Vim => "Vim modeline",
            Self::Gettext => "gettext header",
            Self::Latex => "inputenc option",
            Self::Hunspell => "Hunspell SET line",
        })
    }
}

impl Declaration {
    /// The encoding that the label names, if we know it.
    pub(crate) fn encoding(&self) -> Option<Encoding> {
        label::encoding(&self.label)
    }

    /// The name of the encoding that it declares, if that is one which we cannot read.
    pub(crate) fn unsupported(&self) -> Option<&'static str> {
        label::unsupported(&self.label)
    }

    /// Whether it speaks of a file with this `name`. A sentence in settings or data may be about any other.
    pub(crate) fn holds_in(&self, name: &str) -> bool {
        const PYTHON_OR_RUBY: [&str; 8] = ["py", "pyw", "pyi", "pyx", "rb", "rake", "cgi", "wsgi"];
        let path = Path::new(name);
        self.syntax != Syntax::Remark
            || path.extension().is_none()
            || has_extension(path, &PYTHON_OR_RUBY)
    }

    /// The encoding in which a program that trusts the declaration reads the file.
    pub(crate) fn read_as(&self) -> Option<Encoding> {
        let is_web = matches!(self.syntax, Syntax::Html | Syntax::Css);
        is_web.then(|| label::in_a_browser(&self.label)).flatten().or_else(|| self.encoding())
    }
}

/// The declaration of an input in `encoding`. Its end is searched too, once that has arrived.
pub(crate) fn read(source: &Source, encoding: Encoding) -> io::Result<Option<Declaration>> {
    let head = source.read_vec(0, HEAD.min(source.sample_len() as usize))?;
    let has_end = source.arrival() == Arrival::Complete && source.sample_len() == source.len();
    let offset = tail_offset(source.len());
    let tail = if has_end { source.read_vec(offset, TAIL + 4)? } else { Vec::new() };
    Ok(in_ends(&head, (offset, &tail), encoding).filter(|found| found.holds_in(source.name())))
}

/// The declaration in `head`, which is the start of an input in `encoding`.
pub(crate) fn find(head: &[u8], encoding: Encoding) -> Option<Declaration> {
    in_ends(head, (0, &[]), encoding)
}

/// Every declaration that some reader honours in a part of a file. Ranges are indices of `text`.
pub(crate) fn all_in(text: &str, opens_file: bool, ends_file: bool) -> Vec<Declaration> {
    let (bytes, offset) = (text.as_bytes(), tail_offset(text.len() as u64));
    let head = if opens_file { bytes } else { &[] };
    let tail = if ends_file { &bytes[offset as usize..] } else { &[] };
    let mut all = all_in_ends(head, (offset, tail), Encoding::UTF_8);
    all.sort_by_key(|found| found.range.start);
    all
}

/// The encodings that some text speaks of, in whatever way.
pub(super) fn mentioned(text: &[u8]) -> impl Iterator<Item = Encoding> {
    label::all_in(text).map(|(_, encoding)| encoding)
}

/// Where the searched end of an input starts. It is a boundary in UTF-16 and UTF-32 too.
pub(super) const fn tail_offset(len: u64) -> u64 {
    len.saturating_sub(TAIL as u64) & !3
}

/// The declaration that counts, in the start of an input and in its end, which has an offset.
pub(super) fn in_ends(head: &[u8], tail: (u64, &[u8]), encoding: Encoding) -> Option<Declaration> {
    let all = all_in_ends(head, tail, encoding);
    all.iter().find(|found| found.encoding().is_some()).or(all.first()).cloned()
}

/// All the declarations, with those that programs obey before those that only editors do.
fn all_in_ends(
    head: &[u8],
    (tail_offset, tail): (u64, &[u8]),
    encoding: Encoding,
) -> Vec<Declaration> {
    let bom = encoding.bom_len(head);
    let head = Searchable::of(&head[bom..head.len().min(HEAD)], bom as u64, encoding);
    let tail = Searchable::of(tail, tail_offset, encoding);
    let (start, end) = (&head.lower[..], &tail.lower[..]);
    let comment = lines::coding_comment(start);
    let is_a_remark = comment.as_ref().is_some_and(|label| lines::is_in_a_sentence(start, label));
    let searches = [
        (Syntax::Xml, &head, markup::xml(start)),
        (Syntax::Html, &head, markup::html(start)),
        (Syntax::Css, &head, markup::css(start)),
        (if is_a_remark { Syntax::Remark } else { Syntax::Comment }, &head, comment),
        (Syntax::Gettext, &head, lines::gettext(start)),
        (Syntax::Latex, &head, lines::inputenc(start)),
        (Syntax::Hunspell, &head, lines::hunspell(&head.text)),
        (Syntax::FirstLine, &head, lines::first_line(start)),
        (Syntax::Comment, &head, lines::emacs_first_line(start)),
        (Syntax::Emacs, &tail, lines::emacs_local_variables(end)),
        (Syntax::Vim, &head, lines::vim_at_start(start)),
        (Syntax::Vim, &tail, lines::vim_at_end(end)),
    ];
    let directive =
        lines::directive(start).map(|(word, label)| (Syntax::Directive(word), &head, Some(label)));
    let mut all: Vec<Declaration> = Vec::new();
    for (syntax, part, label) in directive.into_iter().chain(searches) {
        // One label may satisfy two readers, as `# -*- coding: x -*-` does.
        let found = label.map(|label| part.declaration(syntax, label));
        let found =
            found.filter(|found| all.iter().all(|known| known.range.start != found.range.start));
        all.extend(found);
    }
    all
}

/// Some text with one byte for each unit, so that UTF-16 and EBCDIC are searched like the rest.
struct Searchable {
    text: Vec<u8>,
    lower: Vec<u8>,
    /// The offset of the first byte, and of every byte and the end where those do not simply follow.
    start: u64,
    offsets: Vec<u64>,
}

impl Searchable {
    fn of(bytes: &[u8], start: u64, encoding: Encoding) -> Self {
        let (mut text, mut offsets) = (Vec::new(), Vec::new());
        if encoding == Encoding::UTF_8
            || (encoding.byte_table().is_some() && encoding.family() != Family::Ebcdic)
        {
            text.extend(bytes);
        } else {
            for unit in Decoder::at(encoding, start).units(bytes) {
                text.push(
                    unit.chars().next().filter(char::is_ascii).map_or(b'?', |ascii| ascii as u8),
                );
                offsets.push(unit.offset());
            }
            offsets.push(start + bytes.len() as u64);
        }
        Self { lower: text.to_ascii_lowercase(), text, start, offsets }
    }

    fn declaration(&self, syntax: Syntax, label: Range<usize>) -> Declaration {
        let offset =
            |index: usize| self.offsets.get(index).copied().unwrap_or(self.start + index as u64);
        let range = offset(label.start)..offset(label.end);
        Declaration {
            syntax,
            label: self.text[label].iter().copied().map(char::from).collect(),
            range,
        }
    }
}
