//! Part of a line of a file, made safe and cut to a width.

use crate::unicode::{self, Repertoire};

/// The glyphs of some bytes, which are UTF-8 but for those shown as `<92>`.
pub(crate) struct Shown {
    glyphs: Vec<String>,
    repertoire: Repertoire,
}

impl Shown {
    pub(crate) fn new(bytes: &[u8], repertoire: Repertoire) -> Self {
        let mut glyphs = Vec::new();
        for chunk in bytes.utf8_chunks() {
            let sound = unicode::glyphs(chunk.valid(), repertoire);
            glyphs.extend(sound.map(|glyph| match glyph.original.chars().next() {
                // A plain space would hide the very thing that is reported.
                Some(space) if space.is_whitespace() && !space.is_ascii() => named(space),
                _ => glyph.shown.into_owned(),
            }));
            glyphs.extend(chunk.invalid().iter().map(|byte| format!("<{byte:02X}>")));
        }
        Self { glyphs, repertoire }
    }

    pub(crate) fn width(&self) -> usize {
        self.glyphs.iter().map(|glyph| unicode::width(glyph)).sum()
    }

    /// As much of the start as fits, with an ellipsis if there is more or `goes_on` says so.
    pub(crate) fn start(&self, width: usize, goes_on: bool) -> String {
        let count = fitting(self.glyphs.iter(), width);
        self.glyphs[..count].concat() + self.ellipsis(goes_on || count < self.glyphs.len())
    }

    /// As much of the end as fits, with an ellipsis before it in the same cases.
    pub(crate) fn end(&self, width: usize, goes_on: bool) -> String {
        let first = self.glyphs.len() - fitting(self.glyphs.iter().rev(), width);
        self.ellipsis(goes_on || first > 0).to_owned() + &self.glyphs[first..].concat()
    }

    const fn ellipsis(&self, is_needed: bool) -> &'static str {
        match (is_needed, self.repertoire) {
            (false, _) => "",
            (true, Repertoire::Unicode) => "…",
            (true, Repertoire::Ascii) => "...",
        }
    }
}

/// Such as `<NBSP>`.
fn named(space: char) -> String {
    unicode::abbreviation(space)
        .map_or(format!("<U+{:04X}>", u32::from(space)), |short| format!("<{short}>"))
}

/// How many of the glyphs fit in `width` columns.
fn fitting<'a>(glyphs: impl Iterator<Item = &'a String>, width: usize) -> usize {
    let widths = glyphs.scan(0, |used, glyph| {
        *used += unicode::width(glyph);
        Some(*used)
    });
    widths.take_while(|used| *used <= width).count()
}

/// Text that is safe already, for a terminal that may draw only ASCII.
pub(super) fn drawable(text: &str, repertoire: Repertoire) -> String {
    unicode::glyphs(text, repertoire).map(|glyph| glyph.shown).collect()
}

/// The rule between line numbers and lines.
pub(super) const fn rule(repertoire: Repertoire) -> char {
    match repertoire {
        Repertoire::Unicode => '│',
        Repertoire::Ascii => '|',
    }
}
