//! What a check sees: the text of one block, with ways to look around in it.

use std::cell::RefCell;
use std::ops::Range;

use icu_properties::props::GeneralCategoryGroup;
use memchr::{memchr2, memrchr2};

use super::text_facts::TextFacts;
use super::thresholds::{PROSE_WORDS, SCRIPT_SHARE};
use crate::diagnose::block::Block;
use crate::diagnose::decode::DecodedBlock;
use crate::diagnose::file_type::{FileType, Language, Span, Zone};
use crate::diagnose::finding::Hit;
use crate::unicode::general_category;

/// How many bytes to each side count as near. It keeps the time linear on long lines.
const NEAR: usize = 160;
/// Room for this many hits saves most of the growing in a block that has any.
const ROOM: usize = 128;

pub(super) struct CheckContext<'a> {
    pub(super) text: &'a str,
    pub(super) hits: Vec<Hit>,
    pub(super) facts: &'a TextFacts,
    pub(super) block: Block<'a>,
    /// The line that was lexed last, with its strings and comments.
    lexed: RefCell<(Range<usize>, Vec<Span>)>,
}

impl<'a> CheckContext<'a> {
    pub(super) fn new(
        block: Block<'a>,
        decoded: &'a DecodedBlock<'_>,
        facts: &'a TextFacts,
    ) -> Self {
        let (hits, lexed) = (Vec::with_capacity(ROOM), RefCell::default());
        Self { text: &decoded.text, hits, facts, block, lexed }
    }

    /// Adds a hit, and returns where it ends, which is where its check goes on.
    #[allow(clippy::unnecessary_wraps, reason = "every check ends by returning this")]
    #[inline]
    pub(super) fn report(&mut self, hit: Hit) -> Option<usize> {
        let end = hit.text.end;
        hit.add_to(&mut self.hits);
        Some(end)
    }

    /// The character that starts at `at`.
    pub(super) fn char_at(&self, at: usize) -> Option<char> {
        self.text[at..].chars().next()
    }

    /// The character that ends at `at`.
    pub(super) fn char_before(&self, at: usize) -> Option<char> {
        self.text[..at].chars().next_back()
    }

    /// The characters from `at` on for which `belongs` holds, unless there are none.
    pub(super) fn run_from(
        &self,
        at: usize,
        belongs: impl Fn(char) -> bool,
    ) -> Option<Range<usize>> {
        let rest = &self.text[at..];
        let len = rest.len() - rest.trim_start_matches(belongs).len();
        (len > 0).then_some(at..at + len)
    }

    /// The characters to both sides of `at` for which `belongs` holds, as far as they are near.
    pub(super) fn run_around(
        &self,
        at: usize,
        belongs: impl Fn(char) -> bool + Copy,
    ) -> Range<usize> {
        let start = self.text.ceil_char_boundary(at.saturating_sub(NEAR));
        let end = self.text.floor_char_boundary(at + NEAR);
        let after = self.text[at..end].trim_start_matches(belongs).len();
        start + self.text[start..at].trim_end_matches(belongs).len()..end - after
    }

    /// The part of the line that is near `at`.
    pub(super) fn near(&self, at: usize) -> &'a str {
        &self.text[self.run_around(at, is_within_a_line)]
    }

    /// The near parts of the line before and after `range`.
    pub(super) fn beside(&self, range: &Range<usize>) -> (&'a str, &'a str) {
        let start = self.run_around(range.start, is_within_a_line).start;
        let end = self.run_around(range.end, is_within_a_line).end;
        (&self.text[start..range.start], &self.text[range.end..end])
    }

    /// The whole line that holds `at`, without its line end.
    pub(super) fn line(&self, at: usize) -> Range<usize> {
        let (before, after) = self.text.as_bytes().split_at(at);
        let start = memrchr2(b'\n', b'\r', before).map_or(0, |end| end + 1);
        start..at + memchr2(b'\n', b'\r', after).unwrap_or(after.len())
    }

    /// Whether `at` is the start of a line.
    pub(super) fn opens_line(&self, at: usize) -> bool {
        self.char_before(at).map_or(self.block.opens_line, |last| !is_within_a_line(last))
    }

    /// Whether a line is all in this block, and not a piece of one that was too long.
    pub(super) fn is_whole(&self, line: &Range<usize>) -> bool {
        self.opens_line(line.start) && (line.end < self.text.len() || self.block.is_last())
    }

    /// Whether `at` is in code, a string or a comment. `None` in a file that has no such parts.
    pub(super) fn zone(&self, at: usize) -> Option<Zone> {
        let language = self.facts.file_type().language()?;
        let (line, spans) = &mut *self.lexed.borrow_mut();
        if !line.contains(&at) {
            *line = self.line(at);
            *spans = self.spans_of(line, language);
        }
        let next = spans.partition_point(|span| line.start + span.range.end <= at);
        let around = spans.get(next).filter(|span| line.start + span.range.start <= at);
        Some(around.map_or(Zone::Code, |span| span.zone))
    }

    /// The strings and comments of one line. `language` is the same in every call.
    pub(super) fn spans_of(&self, line: &Range<usize>, language: &Language) -> Vec<Span> {
        let text = &self.text[line.clone()];
        // In a piece of a line, the quotes cannot be paired. A string gives the fewest warnings.
        let is_unknown = || !self.is_whole(line) || self.facts.may_be_in_a_long_string(text);
        let is_source = self.facts.file_type().is_source();
        if is_source && self.facts.may_be_in_a_long_comment(text) {
            vec![Span { zone: Zone::Comment, range: 0..line.len() }]
        } else if is_source && is_unknown() {
            vec![Span { zone: Zone::String, range: 0..line.len() }]
        } else {
            self.facts.spans_of(text, language)
        }
    }

    /// Whether `at` is in the code of a language that has no text for people outside its strings
    /// and comments.
    pub(super) fn is_in_strict_code(&self, at: usize) -> bool {
        self.facts.file_type().language().is_some_and(|language| !language.has_bare_text)
            && self.zone(at) == Some(Zone::Code)
    }

    /// Whether `at` is in a string or a comment of a program, as opposed to a value in some data.
    pub(super) fn is_in_a_programs_text(&self, at: usize) -> bool {
        self.facts.file_type().is_source()
            && !self.facts.is_data()
            && self.zone(at) != Some(Zone::Code)
    }

    /// Whether `at` is in a string or a comment of a test, where broken text is what is being tested.
    pub(super) fn is_in_a_tests_text(&self, at: usize) -> bool {
        let is_a_doctest = || {
            self.facts.file_type().is_source()
                && self.text[self.line(at)].trim_start().starts_with(">>> ")
        };
        (self.facts.is_named_as_a_test() || self.is_in_a_module_of_tests(at))
            && (self.is_in_a_programs_text(at) || self.facts.file_type() == FileType::Tex)
            || is_a_doctest()
    }

    /// Whether `at` comes after the start of the tests that Rust keeps at the end of a source file.
    fn is_in_a_module_of_tests(&self, at: usize) -> bool {
        let facts = self.facts;
        let learn =
            || facts.text().find("#[cfg(test)]\nmod tests {").filter(|_| facts.is_whole_file());
        let start = *facts.habits.tests_start.get_or_init(learn);
        start.is_some_and(|start| self.block.offset() + at as u64 > start as u64)
    }

    /// Whether `at` is on a line that a patch must find in the old file, faults and all.
    pub(super) fn is_matched_by_a_patch(&self, at: usize) -> bool {
        self.facts.is_a_patch() && self.text[self.line(at)].starts_with([' ', '-'])
    }

    /// Whether `at` is in the text of a translation, as opposed to a key or the code around it.
    pub(super) fn is_in_a_message(&self, at: usize) -> bool {
        let is_in_a_key = || {
            let rest = self.beside(&(at..at)).1;
            let token = rest.trim_start_matches(|next: char| !" \"'".contains(next));
            token
                .strip_prefix(['"', '\''])
                .is_some_and(|after| after.starts_with(':') || after.starts_with(" =>"))
        };
        self.facts.is_a_translation() && !self.is_in_strict_code(at) && !is_in_a_key()
            || self.is_in_a_localized_value(at)
    }

    /// Whether `at` is in a value such as that of `Name[pt_BR]=` or `<name xml:lang="he">`, which is how
    /// desktop entries and the like hold their translations.
    pub(super) fn is_in_a_localized_value(&self, at: usize) -> bool {
        let before = self.beside(&(at..at)).0;
        let tag = before.rsplit_once('<').and_then(|(_, rest)| rest.split_once('>'));
        if tag.is_some_and(|(tag, _)| tag.contains(" xml:lang=")) {
            return true;
        }
        let key = before.split_once("]=").and_then(|(key, _)| key.split_once('['));
        key.is_some_and(|(name, locale)| {
            let language = locale.split(['_', '@', '-']).next().unwrap_or_default();
            name.starts_with(|first: char| first.is_ascii_uppercase())
                && name.chars().all(|next| next.is_ascii_alphabetic() || next == '-')
                && matches!(language.len(), 2 | 3)
                && language.chars().all(|next| next.is_ascii_lowercase())
        })
    }

    /// Whether the format sets `at` apart as text for people: a comment, a manual page, or what stands
    /// between the tags of a page. Code that a page shows is there to be copied, so it does not count.
    pub(super) fn is_only_displayed(&self, at: usize) -> bool {
        let before = self.beside(&(at..at)).0;
        let is_between_tags = || {
            before.rfind('<') <= before.rfind('>')
                && before.rfind("<code") <= before.rfind("</code")
        };
        match self.facts.file_type() {
            _ if self.facts.is_data() => false,
            FileType::Html => is_between_tags(),
            FileType::Xml => is_between_tags() && self.is_in_prose(at),
            FileType::Source(_) => self.zone(at) == Some(Zone::Comment),
            FileType::Troff | FileType::Tex => true,
            FileType::Other => {
                ["#", "//", "/*"].iter().any(|it| before.trim_start().starts_with(it))
            }
            FileType::Message | FileType::Prose => false,
        }
    }

    /// Whether `at` is among words that people will read, and no program will compare.
    pub(super) fn is_in_prose(&self, at: usize) -> bool {
        let is_code = self.facts.file_type().is_source() && self.zone(at) == Some(Zone::Code);
        let words =
            self.near(at).split_whitespace().filter(|word| word.contains(char::is_alphabetic));
        !is_code && !self.facts.is_table() && words.count() >= PROSE_WORDS
    }
}

const fn is_within_a_line(character: char) -> bool {
    !matches!(character, '\n' | '\r')
}

/// Whether enough of the letters of `text` belong to a script for it to be written in that.
pub(super) fn is_much_of(text: &str, belongs: fn(char) -> bool) -> bool {
    let letters = text.chars().filter(|next| next.is_alphabetic());
    let (all, such) =
        letters.fold((0, 0), |(all, such), next| (all + 1, such + usize::from(belongs(next))));
    such > 0 && such * SCRIPT_SHARE >= all
}

/// Whether it is a combining mark.
pub(super) fn is_mark(character: char) -> bool {
    !character.is_ascii() && GeneralCategoryGroup::Mark.contains(general_category(character.into()))
}
