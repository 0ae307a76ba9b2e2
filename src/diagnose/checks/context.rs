//! What a check sees: the text of one block, with ways to look around in it.

use std::ops::Range;

use icu_properties::CodePointMapData;
use icu_properties::props::{GeneralCategory, GeneralCategoryGroup, Script};
use memchr::{memchr2, memrchr2};

use super::text_facts::TextFacts;
use crate::diagnose::block::Block;
use crate::diagnose::decode::DecodedBlock;
use crate::diagnose::finding::Hit;

/// How many bytes to each side count as near. It keeps the time linear on long lines.
const NEAR: usize = 160;
/// Room for this many hits saves most of the growing in a block that has any.
const ROOM: usize = 128;

pub(super) struct CheckContext<'a> {
    pub(super) text: &'a str,
    pub(super) hits: Vec<Hit>,
    pub(super) facts: &'a TextFacts,
    pub(super) block: Block<'a>,
    pub(super) decoded: &'a DecodedBlock<'a>,
}

impl<'a> CheckContext<'a> {
    pub(super) fn new(
        block: Block<'a>,
        decoded: &'a DecodedBlock<'_>,
        facts: &'a TextFacts,
    ) -> Self {
        Self { text: &decoded.text, hits: Vec::with_capacity(ROOM), facts, block, decoded }
    }

    /// Adds a hit, and returns where it ends, which is where a check goes on.
    #[allow(clippy::unnecessary_wraps, reason = "it is the tail call of every family")]
    pub(super) fn report(&mut self, hit: Hit) -> Option<usize> {
        let end = hit.text.end;
        hit.add_to(&mut self.hits);
        Some(end)
    }

    /// The character that starts at `at`.
    pub(super) fn at(&self, at: usize) -> Option<char> {
        self.text[at..].chars().next()
    }

    /// The character that ends at `at`.
    pub(super) fn before(&self, at: usize) -> Option<char> {
        self.text[..at].chars().next_back()
    }

    /// The characters from `at` on for which `is_like` holds, unless there are none.
    pub(super) fn run(&self, at: usize, is_like: impl Fn(char) -> bool) -> Option<Range<usize>> {
        let rest = &self.text[at..];
        let len = rest.len() - rest.trim_start_matches(is_like).len();
        (len > 0).then_some(at..at + len)
    }

    /// The same to both sides of `at`, as far as is near.
    pub(super) fn span(&self, at: usize, is_like: impl Fn(char) -> bool + Copy) -> Range<usize> {
        let start = self.text.ceil_char_boundary(at.saturating_sub(NEAR));
        let end = self.text.floor_char_boundary(at + NEAR);
        let after = self.text[at..end].trim_start_matches(is_like).len();
        start + self.text[start..at].trim_end_matches(is_like).len()..end - after
    }

    /// The part of the line that is near `at`.
    pub(super) fn near(&self, at: usize) -> &'a str {
        &self.text[self.span(at, |character| !matches!(character, '\n' | '\r'))]
    }

    /// The whole line that holds `at`, without its line end.
    pub(super) fn line(&self, at: usize) -> Range<usize> {
        let (before, after) = self.text.as_bytes().split_at(at);
        let start = memrchr2(b'\n', b'\r', before).map_or(0, |end| end + 1);
        start..at + memchr2(b'\n', b'\r', after).unwrap_or(after.len())
    }

    /// Whether `at` is the start of a line.
    pub(super) fn opens_line(&self, at: usize) -> bool {
        self.before(at).map_or(self.block.opens_line, |last| matches!(last, '\n' | '\r'))
    }
}

pub(super) fn script(character: char) -> Script {
    CodePointMapData::<Script>::new().get(character)
}

pub(super) fn is_mark(character: char) -> bool {
    !character.is_ascii()
        && GeneralCategoryGroup::Mark
            .contains(CodePointMapData::<GeneralCategory>::new().get(character))
}

/// Whether it is Chinese, Japanese or Korean, punctuation included.
pub(super) const fn is_east_asian(character: char) -> bool {
    matches!(character, '\u{2E80}'..='\u{9FFF}' | '\u{AC00}'..='\u{D7FF}' | '\u{F900}'..='\u{FAFF}' | '\u{FF00}'..='\u{FFEF}' | '\u{20000}'..='\u{3FFFF}')
}
