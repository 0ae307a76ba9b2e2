//! The declarations of XML, HTML and CSS. Each search takes the start of a file in lower case, and
//! gives the place of the label.

use std::ops::Range;

use memchr::memmem;

use super::label;

/// How far the HTML prescan goes. The standard asks for 1,024 bytes, but a browser also obeys a tag
/// that its parser meets later.
const PRESCANNED: usize = 4096;

pub(super) fn xml(text: &[u8]) -> Option<Range<usize>> {
    let mut tag = Cursor { text, at: text.len() - text.trim_ascii_start().len() };
    (tag.take(b"<?xml") && tag.peek()?.is_ascii_whitespace()).then_some(())?;
    let (_, value) =
        std::iter::from_fn(|| tag.attribute()).find(|(name, _)| *name == b"encoding")?;
    label::at(&text[..value.end], value.start)
}

pub(super) fn css(text: &[u8]) -> Option<Range<usize>> {
    const RULE: &[u8] = b"@charset \"";
    text.starts_with(RULE).then(|| label::at(text, RULE.len()))?
}

/// The prescan of the HTML standard. It passes over comments and the attributes of other tags.
///
/// The standard knows that its input is a page, and we do not. So the file must open with a tag, its
/// own or a template's, and code that may print a meta tag is passed over too. An XSLT style sheet is
/// all such code.
pub(super) fn html(text: &[u8]) -> Option<Range<usize>> {
    const SKIPPED: [(&[u8], &[u8]); 4] =
        [(b"!--", b"-->"), (b"?php", b"?>"), (b"script", b"</script"), (b"![cdata[", b"]]>")];
    let opening = text.trim_ascii_start();
    ["<", "{%", "{{"].iter().find(|tag| opening.starts_with(tag.as_bytes()))?;
    let mut page = Cursor { text: &text[..text.len().min(PRESCANNED)], at: 0 };
    loop {
        page.pass(b"<")?;
        if let Some((_, end)) = SKIPPED.iter().find(|(start, _)| page.rest().starts_with(start)) {
            page.pass(end)?;
        } else if page.peek()?.is_ascii_alphabetic() {
            let name =
                page.take_while(|byte| !byte.is_ascii_whitespace() && !b"/>".contains(&byte));
            if text[name.clone()].starts_with(b"xsl:") {
                return None;
            }
            let attributes: Vec<_> = std::iter::from_fn(|| page.attribute()).collect();
            if let Some(label) = (text[name] == *b"meta").then(|| meta(text, &attributes)).flatten()
            {
                return Some(label);
            }
        }
    }
}

/// The label of a meta tag with these attributes. `content` counts only beside a Content-Type.
fn meta(text: &[u8], attributes: &[(&[u8], Range<usize>)]) -> Option<Range<usize>> {
    let value = |wanted: &[u8]| {
        attributes.iter().find(|(name, _)| *name == wanted).map(|(_, value)| value.clone())
    };
    if let Some(charset) = value(b"charset") {
        let mut value = Cursor { text: &text[..charset.end], at: charset.start };
        value.skip_spaces();
        return label::at(value.text, value.at);
    }
    value(b"http-equiv").filter(|name| text[name.clone()] == *b"content-type")?;
    let content = value(b"content")?;
    let mut content = Cursor { text: &text[..content.end], at: content.start };
    loop {
        content.pass(b"charset")?;
        content.skip_spaces();
        if content.take(b"=") {
            content.take_while(|byte| byte.is_ascii_whitespace() || b"\"'".contains(&byte));
            return label::at(content.text, content.at);
        }
    }
}

struct Cursor<'a> {
    text: &'a [u8],
    at: usize,
}

impl<'a> Cursor<'a> {
    fn rest(&self) -> &'a [u8] {
        &self.text[self.at..]
    }

    fn peek(&self) -> Option<u8> {
        self.rest().first().copied()
    }

    /// Moves past `expected` if that is next.
    fn take(&mut self, expected: &[u8]) -> bool {
        let is_next = self.rest().starts_with(expected);
        self.at += if is_next { expected.len() } else { 0 };
        is_next
    }

    fn take_while(&mut self, is_wanted: impl Fn(u8) -> bool) -> Range<usize> {
        let start = self.at;
        self.at += self.rest().iter().take_while(|byte| is_wanted(**byte)).count();
        start..self.at
    }

    fn skip_spaces(&mut self) {
        self.take_while(|byte| byte.is_ascii_whitespace());
    }

    /// Moves past the next `needle`.
    fn pass(&mut self, needle: &[u8]) -> Option<()> {
        self.at += memmem::find(self.rest(), needle)? + needle.len();
        Some(())
    }

    /// The name of the tag's next attribute and the place of its value, without any quotes.
    fn attribute(&mut self) -> Option<(&'a [u8], Range<usize>)> {
        self.take_while(|byte| byte.is_ascii_whitespace() || byte == b'/');
        self.peek().filter(|next| *next != b'>')?;
        let name = self.take_while(|byte| !byte.is_ascii_whitespace() && !b"=/>".contains(&byte));
        self.skip_spaces();
        if !self.take(b"=") {
            return Some((&self.text[name], self.at..self.at));
        }
        self.skip_spaces();
        let value = match self.peek()? {
            quote @ (b'"' | b'\'') => {
                self.at += 1;
                let value = self.take_while(|byte| byte != quote);
                self.take(&[quote]).then_some(value)?
            }
            _ => self.take_while(|byte| !byte.is_ascii_whitespace() && byte != b'>'),
        };
        Some((&self.text[name], value))
    }
}
