//! The declarations that stand on a line of their own. Each search takes one end of a file, in lower
//! case unless it says otherwise, and gives the place of the label.

use std::ops::Range;

use memchr::{memchr, memmem, memrchr, memrchr_iter};

use super::label;

/// How many lines at each end Vim searches.
const MODELINES: usize = 5;

/// What opens a line that gives the encoding of its file, and what that is called. They are those of
/// Vim script, Perl's POD, Texinfo, Free Pascal and the editors of TeX.
const DIRECTIVES: [(&str, &str); 6] = [
    ("scriptencoding ", "scriptencoding"),
    ("=encoding ", "=encoding"),
    ("@documentencoding ", "@documentencoding"),
    ("{$codepage ", "$codepage"),
    ("% !tex encoding =", "!TeX encoding"),
    ("%!tex encoding =", "!TeX encoding"),
];

/// One line of a text, without its line end.
#[derive(Clone, Copy)]
struct Line<'a> {
    start: usize,
    bytes: &'a [u8],
}

fn lines(text: &[u8]) -> impl Iterator<Item = Line<'_>> + Clone {
    lines_from(text, 0)
}

/// The lines from the one that holds the byte at `at`.
fn lines_from(text: &[u8], at: usize) -> impl Iterator<Item = Line<'_>> + Clone {
    let mut next = memrchr(b'\n', &text[..at]).map_or(0, |end| end + 1);
    std::iter::from_fn(move || {
        let (start, rest) = (next, text.get(next..).filter(|rest| !rest.is_empty())?);
        next += memchr(b'\n', rest).map_or(rest.len(), |end| end + 1);
        Some(Line { start, bytes: text[start..next].trim_ascii_end() })
    })
}

impl Line<'_> {
    fn opens_with(self, prefix: &[u8]) -> bool {
        self.bytes.trim_ascii_start().starts_with(prefix)
    }

    fn is_blank_or_comment(self) -> bool {
        self.bytes.is_empty() || self.opens_with(b"#")
    }

    /// The part after the first `needle`, and the part before it.
    fn after(self, needle: &[u8]) -> Option<Self> {
        let end = memmem::find(self.bytes, needle)? + needle.len();
        Some(Self { start: self.start + end, bytes: &self.bytes[end..] })
    }

    fn before(self, needle: &[u8]) -> Option<Self> {
        Some(Self { bytes: &self.bytes[..memmem::find(self.bytes, needle)?], ..self })
    }

    /// The part after the first `word` that is not the end of a longer word.
    fn after_word(self, word: &[u8]) -> Option<Self> {
        let is_whole = |at: &usize| {
            self.bytes[..*at]
                .last()
                .is_none_or(|last| !last.is_ascii_alphanumeric() && !b"-_".contains(last))
        };
        let end = memmem::find_iter(self.bytes, word).find(is_whole)? + word.len();
        Some(Self { start: self.start + end, bytes: &self.bytes[end..] })
    }

    /// The label that it opens with, after any spaces. Emacs adds the kind of line end to the name
    /// of an encoding, and that is left out.
    fn label(self) -> Option<Range<usize>> {
        const LINE_ENDS: [&[u8]; 3] = [b"-unix", b"-dos", b"-mac"];
        let label = label::at(self.bytes, self.bytes.len() - self.bytes.trim_ascii_start().len())?;
        let ending =
            LINE_ENDS.into_iter().find(|ending| self.bytes[label.clone()].ends_with(ending));
        Some(self.start + label.start..self.start + label.end - ending.map_or(0, <[u8]>::len))
    }
}

/// Whether the label at this place names an encoding.
fn is_known(text: &[u8], label: &Range<usize>) -> bool {
    label::encoding(&String::from_utf8_lossy(&text[label.clone()])).is_some()
}

/// PEP 263: `coding:` or `coding=` in a `#` comment on the first line, or on the second if the first
/// holds no code. A comment may be prose, as "Huffman coding: a tutorial" is, so the label must be
/// one that we know.
pub(super) fn coding_comment(text: &[u8]) -> Option<Range<usize>> {
    lines(text).take(2).take_while(|line| line.is_blank_or_comment()).find_map(|line| {
        let value = [b"coding:", b"coding="]
            .into_iter()
            .filter_map(|key| line.after(key))
            .min_by_key(|value| value.start)?;
        // A colon ends the label here, as it does an option of Vim's.
        value.before(b":").unwrap_or(value).label().filter(|label| is_known(text, label))
    })
}

/// Whether a `label` has more than one word before it on its line, and is in no editor's setting.
pub(super) fn is_in_a_sentence(text: &[u8], label: &Range<usize>) -> bool {
    lines_from(text, label.start).next().is_some_and(|line| {
        let words = text[line.start..label.start].split(|byte| !byte.is_ascii_alphabetic());
        words.filter(|word| !word.is_empty()).count() > 1
            && [&b"-*-"[..], b"vi:", b"vim:"].iter().all(|mark| line.after(mark).is_none())
    })
}

/// `-*- coding: x -*-` on the first line, or on the second after a `#!` or the first line of a
/// manual page.
pub(super) fn emacs_first_line(text: &[u8]) -> Option<Range<usize>> {
    let count = if text.starts_with(b"#!") || text.starts_with(b"'\\\"") { 2 } else { 1 };
    lines(text)
        .take(count)
        .find_map(|line| line.after(b"-*-")?.before(b"-*-")?.after_word(b"coding:")?.label())
}

/// A `coding:` line between `Local Variables:` and `End:`. All three must have the same prefix.
pub(super) fn emacs_local_variables(text: &[u8]) -> Option<Range<usize>> {
    const OPENER: &[u8] = b"local variables:";
    let mut lines = lines_from(text, memmem::find(text, OPENER)?);
    let prefix = lines.next()?.before(OPENER)?.bytes.trim_ascii();
    let mut label = None;
    for line in lines {
        let entry = line.after(prefix).filter(|_| line.opens_with(prefix))?;
        if entry.opens_with(b"end:") {
            return label;
        } else if entry.opens_with(b"coding:") {
            label = entry.after(b":")?.label();
        }
    }
    None
}

pub(super) fn vim_at_start(text: &[u8]) -> Option<Range<usize>> {
    lines(text).take(MODELINES).find_map(modeline)
}

pub(super) fn vim_at_end(text: &[u8]) -> Option<Range<usize>> {
    let mut ends = memrchr_iter(b'\n', text.strip_suffix(b"\n").unwrap_or(text));
    lines_from(text, ends.nth(MODELINES - 1).map_or(0, |end| end + 1)).filter_map(modeline).last()
}

fn modeline(line: Line<'_>) -> Option<Range<usize>> {
    // Most lines end the search here, which is quicker than looking for each word.
    memchr(b'=', line.bytes)?;
    let openers: [&[u8]; 3] = [b"vim:", b"vi:", b"ex:"];
    let options = openers.into_iter().find_map(|opener| line.after_word(opener))?;
    let value = options.after_word(b"fileencoding=").or_else(|| options.after_word(b"fenc="))?;
    value.before(b":").unwrap_or(value).label()
}

/// The Content-Type of the first entry, which must be the header: the one with an empty `msgid`.
pub(super) fn gettext(text: &[u8]) -> Option<Range<usize>> {
    let mut lines = lines(text).skip_while(|line| line.is_blank_or_comment());
    lines.next().filter(|first| first.bytes == b"msgid \"\"")?;
    let mut header = lines.take_while(|line| line.opens_with(b"msgstr") || line.opens_with(b"\""));
    // A template says CHARSET, and has no text yet.
    header
        .find_map(|line| line.after(b"content-type:")?.after(b"charset=")?.label())
        .filter(|label| text[label.clone()] != *b"charset")
}

/// The option of `inputenc` in the preamble. Of several options, the last is the one in force.
pub(super) fn inputenc(text: &[u8]) -> Option<Range<usize>> {
    let mut code = lines(text).filter(|line| !line.bytes.is_empty() && !line.opens_with(b"%"));
    code.clone().next().filter(|first| first.opens_with(b"\\"))?;
    code.find(|line| line.opens_with(b"\\documentclass"))?;
    let preamble = code.take_while(|line| !line.opens_with(b"\\begin{document}"));
    let mut options = preamble
        .filter(|line| line.opens_with(b"\\usepackage["))
        .find_map(|line| line.after(b"[")?.before(b"]{inputenc}"))?;
    while let Some(later) = options.after(b",") {
        options = later;
    }
    options.label().filter(|label| is_known(text, label))
}

/// `SET` and a label, before any line that is not a comment or another of Hunspell's options. This
/// takes the text with its capitals, since all those options are spelt in them.
pub(super) fn hunspell(text: &[u8]) -> Option<Range<usize>> {
    let is_option = |line: &Line<'_>| {
        let name = line.bytes.iter().take_while(|byte| byte.is_ascii_uppercase()).count();
        name > 2 && line.bytes.get(name).is_none_or(u8::is_ascii_whitespace)
    };
    let mut options = lines(text).filter(|line| !line.is_blank_or_comment()).take_while(is_option);
    let line = options.find(|line| line.bytes.starts_with(b"SET"))?;
    let label = line.after(b"SET")?.label()?;
    let is_alone = label.end == line.start + line.bytes.len();
    (is_alone && text[label.clone()].contains(&b'-') && is_known(text, &label)).then_some(label)
}

/// A first line that is nothing but a label, in a file that is no list of labels.
pub(super) fn first_line(text: &[u8]) -> Option<Range<usize>> {
    let alone = |line: Line<'_>| {
        let label = line.label().filter(|label| label.len() == line.bytes.len())?;
        label::all_in(line.bytes).next().map(|_| label).filter(|label| is_known(text, label))
    };
    let mut lines = lines(text);
    alone(lines.next()?).filter(|_| lines.next().is_some_and(|second| alone(second).is_none()))
}

/// The word and the label of the only line that opens with one of the [`DIRECTIVES`]. A file with
/// several changes its encoding as it goes, or is about them.
pub(super) fn directive(text: &[u8]) -> Option<(&'static str, Range<usize>)> {
    DIRECTIVES.into_iter().find_map(|(opening, word)| {
        let mut places = memmem::find_iter(text, opening);
        let (at, None) = (places.next()?, places.next()) else { return None };
        let line = lines_from(text, at).next().filter(|line| line.start == at)?;
        let label =
            line.after(opening.as_bytes())?.label().filter(|label| is_known(text, label))?;
        Some((word, label))
    })
}
