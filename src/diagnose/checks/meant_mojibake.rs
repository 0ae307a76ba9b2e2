//! Text that looks garbled and is meant to: examples, charts, lists of replacements, and bytes that are
//! written as characters.

use std::ops::Range;

use icu_properties::props::Script;

use super::context::CheckContext;
use super::mention;
use super::text_facts::TextFacts;
use super::thresholds::{LONG_DOCUMENT, PASSAGE};
use crate::detect::declaration;
use crate::diagnose::file_type::{FileType, Zone};
use crate::unicode::script;

const QUOTES: &str = "“”„«»「」";

/// Whether the file is the vocabulary of a byte-level tokenizer, as GPT-2 and its heirs have. It writes
/// each byte as a character, so its `Ã©` is right. A space becomes Ġ, which Maltese has too, but never
/// before a capitalized word. CLIP's marks the end of a word instead, with a tag that is never opened.
pub(super) fn spells_bytes(facts: &TextFacts) -> bool {
    const FEWEST_TOKENS: usize = 16;
    let opens_a_word = |rest: &&str| matches!(rest.as_bytes(), [b'A'..=b'Z', b'a'..=b'z', ..]);
    let learn = || {
        let text = facts.text();
        text.split('Ġ').skip(1).filter(opens_a_word).nth(FEWEST_TOKENS - 1).is_some()
            || text.matches("</w>").nth(FEWEST_TOKENS - 1).is_some() && !text.contains("<w")
    };
    *facts.habits.spells_bytes.get_or_init(learn)
}

/// Some garbled text in its place.
pub(super) struct Suspect<'a> {
    pub(super) context: &'a CheckContext<'a>,
    pub(super) range: &'a Range<usize>,
    /// What a repair would make of it.
    pub(super) meant: &'a str,
    /// False in a file that is garbled throughout, where its examples and tests are damaged too.
    pub(super) is_rare: bool,
}

impl Suspect<'_> {
    /// Whether it is one letter that a row of a chart shows beside its name or number. `Ã` and a space
    /// would otherwise be what is left of `à`.
    pub(super) fn is_charted(&self) -> bool {
        let mut beyond_ascii = self.found().match_indices(|next: char| !next.is_ascii());
        match (beyond_ascii.next(), beyond_ascii.next()) {
            (Some((at, _)), None) => mention::is_named(self.context, self.range.start + at),
            _ => false,
        }
    }

    /// Whether it is one character that is shown for its own sake.
    pub(super) fn is_an_example(&self) -> bool {
        let (before, after) = self.context.beside(self.range);
        let is_in_a_text = || {
            is_in_sound_quotes(before, self.meant, after)
                || !self.context.facts.is_data() && is_explained([before, after], self.meant)
                || self.is_near_its_word() && self.is_among_encodings()
        };
        let is_paired =
            || !self.context.facts.is_table() && is_quoted_with(before, self.meant, after);
        self.meant.chars().count() == 1
            && (is_paired() || self.is_rare && (is_in_a_text() || self.is_quoted_with_its_word()))
    }

    /// Whether it stands where people and tools put garbled text on purpose, though accidents happen
    /// there too.
    pub(super) fn may_be_meant(&self) -> bool {
        self.may_be_replaced()
            || self.may_be_sought()
            || self.may_be_a_row_of_a_map()
            || self.may_be_a_sought_bom()
            || self.is_among_bytes()
            || self.context.is_matched_by_a_patch(self.range.start)
            || self.is_rare
                && (self.may_be_test_data()
                    || self.may_be_mapped()
                    || self.may_be_a_class()
                    || self.may_be_quoted()
                    || self.may_be_output()
                    || self.may_be_bytes()
                    || self.is_among_encodings())
    }

    /// Whether it may be what a program looks for, as in `replace("â€™", "'")`. Those who have met mojibake
    /// have written such programs, and a repair would break them.
    fn may_be_replaced(&self) -> bool {
        if self.meant.chars().count() > 1 || !self.is_a_string() {
            return false;
        }
        let is_a_lone_letter = self.meant.contains(|letter| script(letter) == Script::Latin)
            && !self.context.facts.is_data();
        let passage = self.passage();
        // A misreading of the file would have garbled every character.
        let has_a_sound_character = || {
            passage.matches(|next: char| !next.is_ascii()).any(|sound| has_quoted(passage, sound))
        };
        is_a_lone_letter && self.is_rare
            || passage.to_ascii_lowercase().contains("replace")
            || has_a_sound_character()
    }

    /// Whether it is all that a search looks for, as in `LIKE '%Ã©%'`.
    fn may_be_sought(&self) -> bool {
        self.meant.chars().count() == 1
            && mention::is_sought(self.context, self.context.beside(self.range).0)
            && mention::is_in_a_wordless_string(self.context, self.range)
    }

    /// Whether its line has nothing but one garbled character and what that was meant to be: `Ã©,é`.
    fn may_be_a_row_of_a_map(&self) -> bool {
        let (before, after) = self.context.beside(self.range);
        let is_syntax = |next: char| next.is_ascii() && !next.is_ascii_alphanumeric();
        let (before, after) = (before.trim_matches(is_syntax), after.trim_matches(is_syntax));
        self.meant.chars().count() == 1 && [before, after].concat() == self.meant
    }

    /// Whether it is a garbled BOM within a line of a program, which strips or explains one. An accident
    /// leaves it at the start of a line, where files were joined.
    fn may_be_a_sought_bom(&self) -> bool {
        self.meant == "\u{FEFF}"
            && self.context.is_in_a_programs_text(self.range.start)
            && !self.context.opens_line(self.range.start)
    }

    /// Whether it is in a program's string of bytes, most of which are written as `\xNN`.
    fn is_among_bytes(&self) -> bool {
        let (before, after) = self.context.beside(self.range);
        self.context.is_in_a_programs_text(self.range.start)
            && mention::is_among_bytes(before, after)
    }

    /// Whether it is in the output that a test expects, or in a string of a program in a folder of tests.
    fn may_be_test_data(&self) -> bool {
        self.context.facts.is_expected_output()
            || self.context.facts.is_among_tests()
                && self.context.is_in_a_programs_text(self.range.start)
                && !self.is_in_a_comment()
    }

    /// Whether its line has its word as that was meant too, as one in git's `.mailmap` does. A misreading
    /// would have garbled both. A word of one letter must be the very next or last, as in the
    /// `altstringchar Ã¡ á` of Ispell. Two fields of a record can come from different sources.
    fn may_be_mapped(&self) -> bool {
        let (before, word, after) = self.word_as_meant();
        let is_mapped = if word.len() > self.meant.len() {
            has_word(before, &word) || has_word(after, &word)
        } else {
            let neighbours =
                [before.split_whitespace().next_back(), after.split_whitespace().next()];
            neighbours.contains(&Some(&word))
        };
        is_mapped && !self.context.facts.is_data()
    }

    /// Whether it is in a pattern such as `[ĺľł]`, whose letters make no word and can spell any bytes.
    fn may_be_a_class(&self) -> bool {
        let (before, after) = self.context.beside(self.range);
        self.context.facts.file_type().is_source()
            && self.found().chars().all(char::is_alphabetic)
            && mention::is_in_a_character_class(before, after)
    }

    /// Whether a test or a long document has it within a short string in quotes, here or elsewhere. A comment
    /// may spell out the string of a test, and a release note the input that went wrong.
    fn may_be_quoted(&self) -> bool {
        // This keeps the time linear where the same garbled text comes thousands of times.
        const MOST_PLACES: usize = 16;
        let (context, facts) = (self.context, self.context.facts);
        let is_a_document = facts.file_type() == FileType::Prose
            && !facts.is_a_translation()
            && facts.text().len() >= LONG_DOCUMENT;
        let is_quoted = |(at, found): (usize, &str)| {
            let (before, after) = context.beside(&(at..at + found.len()));
            mention::is_in_a_quoted_token(before, after)
        };
        (facts.is_among_tests() || is_a_document)
            && !facts.is_data()
            && context
                .text
                .match_indices(self.found())
                .take(MOST_PLACES)
                .chain([(self.range.start, self.found())])
                .any(is_quoted)
    }

    /// Whether a document shows it as what a command printed: a line above has a prompt, and no blank line
    /// lies between.
    fn may_be_output(&self) -> bool {
        let (context, facts) = (self.context, self.context.facts);
        let above = &context.text
            [self.passage_start()..context.line(self.range.start).start.max(self.passage_start())];
        let mut paragraph = above.lines().rev().take_while(|line| !line.trim().is_empty());
        facts.is_a_document() && paragraph.any(opens_with_a_prompt)
    }

    /// Whether it may be a string of bytes in built code. A minifier writes `"\xC3\xA9"` as `"Ã©"`.
    fn may_be_bytes(&self) -> bool {
        self.context.facts.is_built()
            && self.found().chars().all(|next| next <= '\u{FF}')
            && !self.is_in_a_comment()
    }

    /// Whether the lines around it name a legacy encoding. A declaration does not count, since a wrong
    /// one is a common cause of mojibake. Nor do the statements of a database dump, or the fields of a table.
    fn is_among_encodings(&self) -> bool {
        let (facts, passage) = (self.context.facts, self.passage());
        let is_declared = |before: &str| {
            let before = before.trim_end_matches(['"', '\'', '\\', ' ']);
            ["=", ":", "?", "charset", "usepackage["].iter().any(|end| before.ends_with(end))
        };
        (!facts.is_data() || facts.file_type().is_json())
            && declaration::labels_in(passage.as_bytes())
                .any(|(label, _)| !is_declared(&passage[..label.start]))
    }

    /// Whether the lines around it have its whole word as that was meant.
    fn is_near_its_word(&self) -> bool {
        let (_, word, _) = self.word_as_meant();
        word.len() > self.meant.len() && has_word(self.passage(), &word)
    }

    /// Whether its line quotes both its word and what that was meant to be: `"Café" becomes "CafÃ©"`.
    fn is_quoted_with_its_word(&self) -> bool {
        let (before, word, after) = self.word_as_meant();
        !self.context.facts.is_data() && is_quoted_with(before, &word, after)
    }

    /// Its whole word as that was meant, between the near parts of the line.
    fn word_as_meant(&self) -> (&str, String, &str) {
        let (before, after) = self.context.beside(self.range);
        let (start, end) = (
            before.trim_end_matches(char::is_alphanumeric),
            after.trim_start_matches(char::is_alphanumeric),
        );
        let parts = [&before[start.len()..], self.meant, &after[..after.len() - end.len()]];
        (start, parts.concat(), end)
    }

    /// Whether it is all of a string or a pattern. The quotes of a table only part its fields.
    fn is_a_string(&self) -> bool {
        let (before, after) = self.context.beside(self.range);
        is_delimited(before, after) && !self.context.facts.is_table()
    }

    fn is_in_a_comment(&self) -> bool {
        self.context.zone(self.range.start) == Some(Zone::Comment)
    }

    fn found(&self) -> &str {
        &self.context.text[self.range.clone()]
    }

    /// The text on both sides of it, whatever lines that has.
    fn passage(&self) -> &str {
        let text = self.context.text;
        &text[self.passage_start()..text.floor_char_boundary(self.range.end + PASSAGE)]
    }

    fn passage_start(&self) -> usize {
        self.context.text.ceil_char_boundary(self.range.start.saturating_sub(PASSAGE))
    }
}

/// Whether a line is a command after the prompt of a shell or of Python. Tags may stand before it.
fn opens_with_a_prompt(line: &str) -> bool {
    let mut rest = line.trim_start();
    while let Some((_, after)) = rest.strip_prefix('<').and_then(|tag| tag.split_once('>')) {
        rest = after.trim_start();
    }
    let command =
        ["$ ", ">>> ", "&gt;&gt;&gt; "].iter().find_map(|prompt| rest.strip_prefix(prompt));
    // A price is no command.
    command.is_some_and(|command| !command.starts_with(|first: char| first.is_ascii_digit()))
}

/// Whether a string stands between `before` and `after`, and one of those has `meant` as a string too.
fn is_quoted_with(before: &str, meant: &str, after: &str) -> bool {
    is_delimited(before, after) && (has_quoted(before, meant) || has_quoted(after, meant))
}

/// Whether `text` has `word` by itself. Other garbled text may end in it, as `Â«Yes` does in `«Yes`.
fn has_word(text: &str, word: &str) -> bool {
    let joins = |next: char| {
        next.is_alphanumeric()
            || !next.is_ascii() && !next.is_whitespace() && !QUOTES.contains(next)
    };
    text.match_indices(word)
        .any(|(at, _)| !text[..at].ends_with(joins) && !text[at + word.len()..].starts_with(joins))
}

/// Whether `text` has `string` between two quotes of one kind.
fn has_quoted(text: &str, string: &str) -> bool {
    text.match_indices(string).any(|(at, _)| is_delimited(&text[..at], &text[at + string.len()..]))
}

/// Whether `before` opens a string or a pattern, and `after` closes it.
fn is_delimited(before: &str, after: &str) -> bool {
    mention::is_between_quotes(before, after) || before.ends_with('/') && after.starts_with('/')
}

/// Whether it stands in typographic quotes, as in a manual that warns of “Ã©”. A misreading would have
/// garbled those too.
fn is_in_sound_quotes(before: &str, meant: &str, after: &str) -> bool {
    let is_padding = |next: char| matches!(next, '\u{A0}' | '\u{202F}' | '\u{200E}' | '\u{200F}');
    let is_quote = |next: char| QUOTES.contains(next);
    // A letter is an example even where the writer forgot the opening quote.
    let is_opened =
        |last: char| is_quote(last) || last == ' ' && meant.contains(char::is_alphabetic);
    before.trim_end_matches(is_padding).ends_with(is_opened)
        && after.trim_start_matches(is_padding).starts_with(is_quote)
}

/// Whether the text beside it names a legacy encoding, and either UTF-8 or what was `meant`, as a
/// sentence does that explains a misreading.
fn is_explained(beside: [&str; 2], meant: &str) -> bool {
    let text = beside.join(" ").to_ascii_lowercase();
    ["utf-8", "utf8", meant].iter().any(|name| text.contains(name))
        && declaration::labels_in(text.as_bytes()).next().is_some()
}
