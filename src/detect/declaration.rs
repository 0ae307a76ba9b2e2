//! Finds the encoding that a document claims for itself.
//!
//! Each syntax counts only where its own readers look for it, so a program or a manual that merely
//! quotes a declaration has none.

use std::fmt;
use std::io;
use std::ops::Range;

use memchr::memmem;

use crate::codec::Encoding;
use crate::source::Source;

/// How many bytes from the start are searched.
pub(crate) const REACH: usize = 4096;
const LONGEST_LABEL: usize = 40;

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
    /// `<meta charset="…">`, or the same within `content`.
    Html,
    /// `@charset "…";`
    Css,
    /// `# coding: …` on one of the first two lines, as Python, Ruby, Emacs and Vim have it.
    Comment,
}

impl fmt::Display for Syntax {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Xml => "XML declaration",
            Self::Html => "HTML meta tag",
            Self::Css => "CSS @charset rule",
            Self::Comment => "coding comment",
        })
    }
}

impl Declaration {
    /// The encoding that the label names, if we know it.
    pub(crate) fn encoding(&self) -> Option<Encoding> {
        self.label.parse().ok()
    }

    /// The encoding in which a program that trusts the declaration reads the file.
    pub(crate) fn read_as(&self) -> Option<Encoding> {
        match (self.syntax, self.encoding()?) {
            // Browsers read these labels as Windows-1252, whatever they mean elsewhere.
            (Syntax::Html | Syntax::Css, Encoding::ISO_8859_1 | Encoding::ASCII) => {
                Some(Encoding::WINDOWS_1252)
            }
            (_, named) => Some(named),
        }
    }
}

/// The declaration of an input in `encoding`.
pub(crate) fn read(source: &Source, encoding: Encoding) -> io::Result<Option<Declaration>> {
    Ok(find(&source.read_vec(0, REACH)?, encoding))
}

/// The declaration in `head`, which is the start of an input in `encoding`.
pub(crate) fn find(head: &[u8], encoding: Encoding) -> Option<Declaration> {
    // One ASCII byte for each unit, so that UTF-16 and EBCDIC are searched like the rest.
    let (mut text, mut offsets, mut offset) = (Vec::new(), Vec::new(), encoding.bom_len(head));
    for unit in encoding.units(&head[..head.len().min(REACH)]).skip(usize::from(offset > 0)) {
        text.push(unit.chars().next().filter(char::is_ascii).map_or(b'?', |ascii| ascii as u8));
        offsets.push(offset as u64);
        offset += unit.bytes().len();
    }
    offsets.push(offset as u64);

    let lower = text.to_ascii_lowercase();
    let (syntax, label) = (xml(&lower).map(|label| (Syntax::Xml, label)))
        .or_else(|| Some((Syntax::Html, html(&lower)?)))
        .or_else(|| Some((Syntax::Css, css(&lower)?)))
        .or_else(|| Some((Syntax::Comment, comment(&lower)?)))?;
    let range = offsets[label.start]..offsets[label.end];
    let label = text[label].iter().copied().map(char::from).collect();
    let declaration = Declaration { syntax, label, range };
    // A comment may be prose that happens to say "encoding: none".
    (syntax != Syntax::Comment || declaration.encoding().is_some()).then_some(declaration)
}

fn xml(text: &[u8]) -> Option<Range<usize>> {
    let start = text.len() - text.trim_ascii_start().len();
    text[start..].strip_prefix(b"<?xml")?.first().filter(|next| next.is_ascii_whitespace())?;
    value_of(b"encoding", text, start..after(b">", text, start)?)
}

fn html(text: &[u8]) -> Option<Range<usize>> {
    text.trim_ascii_start().strip_prefix(b"<")?;
    let mut at = 0;
    loop {
        at = after(b"<", text, at)?;
        match &text[at..] {
            [b'!', b'-', b'-', ..] => at = after(b"-->", text, at)?,
            [b'?', b'p', b'h', b'p', ..] => at = after(b"?>", text, at)?,
            tag if tag.starts_with(b"script") => at = after(b"</script", text, at)?,
            tag if tag.starts_with(b"body") || tag.starts_with(b"![cdata[") => return None,
            [b'm', b'e', b't', b'a', next, ..] if next.is_ascii_whitespace() => {
                let tag = at..after(b">", text, at)?;
                let is_prose = memmem::find(&text[tag.clone()], b" name=").is_some();
                if let Some(label) = value_of(b"charset", text, tag).filter(|_| !is_prose) {
                    return Some(label);
                }
            }
            _ => {}
        }
    }
}

fn css(text: &[u8]) -> Option<Range<usize>> {
    const RULE: &[u8] = b"@charset \"";
    text.starts_with(RULE).then(|| label_at(text, RULE.len()))?
}

fn comment(text: &[u8]) -> Option<Range<usize>> {
    const OPENERS: [&[u8]; 7] = [b"#", b"//", b"/*", b";", b"%", b"--", b".\\\""];
    let mut start = 0;
    for line in text.split_inclusive(|&byte| byte == b'\n').take(2) {
        let is_comment = OPENERS.iter().any(|opener| line.trim_ascii_start().starts_with(opener));
        let label = value_of(b"coding", text, start..start + line.len()).filter(|_| is_comment);
        if let Some(label) = label {
            // Emacs adds the kind of line end to the name.
            let endings: [&[u8]; 3] = [b"-unix", b"-dos", b"-mac"];
            let ending = endings.into_iter().find(|ending| text[label.clone()].ends_with(ending));
            return Some(label.start..label.end - ending.map_or(0, <[u8]>::len));
        }
        start += line.len();
    }
    None
}

/// The label that follows `name` and an equals sign or a colon, somewhere in `within`.
fn value_of(name: &[u8], text: &[u8], within: Range<usize>) -> Option<Range<usize>> {
    let text = &text[..within.end];
    memmem::find_iter(&text[within.start..], name).find_map(|found| {
        let rest = text[within.start + found + name.len()..].trim_ascii_start();
        let [b'=' | b':', rest @ ..] = rest else { return None };
        let rest = match rest.trim_ascii_start() {
            [b'"' | b'\'', quoted @ ..] => quoted,
            bare => bare,
        };
        label_at(text, text.len() - rest.len())
    })
}

fn label_at(text: &[u8], start: usize) -> Option<Range<usize>> {
    let in_label = |byte: &&u8| byte.is_ascii_alphanumeric() || b"-_.:".contains(byte);
    let run = &text[start..start + text[start..].iter().take_while(in_label).count()];
    let length = run.iter().rposition(u8::is_ascii_alphanumeric)? + 1;
    (length <= LONGEST_LABEL).then_some(start..start + length)
}

/// The place just past the next `needle`.
fn after(needle: &[u8], text: &[u8], from: usize) -> Option<usize> {
    memmem::find(&text[from..], needle).map(|found| from + found + needle.len())
}
