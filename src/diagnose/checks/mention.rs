//! Tells a character that a text mentions from one that it uses.
//!
//! Programs, tests and manuals that deal with an odd character have to spell it: `'<ZWSP>'`, a row
//! of a code chart, a pattern that strips it. Nothing went wrong there, and to remove it would
//! break the file.

use std::collections::HashSet;
use std::ops::Range;

use super::context::CheckContext;
use super::thresholds::{
    BYTES_IN_A_STRING, CHARACTERS_IN_A_CHART, CHARACTERS_IN_ORDER, LONGEST_TOKEN,
    RANGES_IN_A_PATTERN, SYMBOLS_IN_A_LIST,
};
use crate::diagnose::file_type::Zone;
use crate::diagnose::finding::{Certainty, Kind, Remedy, Rule, Severity};
use crate::unicode;

/// What may stand before the hexadecimal digits of a code point.
const PREFIXES: [&str; 7] = ["U+", "\\u", "\\u{", "\\x{", "0x", "#x", "<U"];

/// What stands on both sides of a string, also as a web page writes it.
const QUOTES: [&str; 8] = ["\"", "'", "`", "&quot;", "&#34;", "&apos;", "&#39;", "&#x27;"];

/// The rule for mentions of the characters of one kind.
pub(super) const fn rule(kind: Kind) -> Rule {
    Rule {
        kind,
        severity: Severity::Note,
        certainty: Certainty::Likely,
        noun: "character[s] quoted on purpose",
        message: |finding| {
            format!("{} is quoted, listed or tested here, so it is probably meant", finding.named())
        },
        advice: "an escape in its place would let readers see it, if the format has escapes.",
        remedy: Remedy::None,
    }
}

/// Whether the characters in `range` are the subject of the text around them.
pub(super) fn is_mentioned(context: &CheckContext<'_>, range: &Range<usize>) -> bool {
    let mut characters = context.text[range.clone()].chars();
    let Some(character) = characters.next() else { return false };
    let (before, after) = context.beside(range);
    let is_alone = characters.next().is_none()
        && !before.ends_with(char::is_alphanumeric)
        && !after.starts_with(char::is_alphanumeric);
    if is_alone && character != char::REPLACEMENT_CHARACTER && is_a_chart(context) {
        return true;
    }
    if [before, after].into_iter().any(lists_a_code_page) || goes_on_in_order(before, character) {
        return true;
    }
    if bounds_a_range(before, after) || is_optional(before, after) {
        return true;
    }
    // Only the last of these lexes the line, which data is spared.
    if character != char::REPLACEMENT_CHARACTER
        && (!context.facts.is_data() || is_sought(context, before))
        && is_in_a_wordless_string(context, range)
    {
        return true;
    }
    if context.facts.is_data() {
        // A value that consists of one odd character is still a damaged value.
        let is_in_a_sentence = is_alone && before.ends_with(' ') && after.starts_with(' ');
        return is_in_a_sentence && numbered_in(before).any(|numbered| numbered == character);
    }
    if is_among_bytes(before, after) {
        return true;
    }
    if is_alone && !context.is_in_strict_code(range.start) {
        let is_chart_cell = (before.is_empty() || before.ends_with('\t'))
            && (after.is_empty() || after.starts_with('\t'))
            && !(before.is_empty() && after.is_empty());
        let is_named = [before, after].iter().any(|text| names(text, character));
        if is_quoted(context, range) || is_chart_cell || is_named || is_among_symbols(before, after)
        {
            return true;
        }
    }
    context.facts.file_type().is_source()
        && (context.is_in_a_tests_text(range.start)
            || is_in_a_character_class(before, after)
            || is_among_ranges(before, after)
            || (context.zone(range.start) != Some(Zone::Code) && file_names(context, character)))
}

/// Whether `range` is in a program's string that has no letter or digit besides, such as `"@<ZWSP>"` or
/// `'%Ã©%'`. There is no word there to be damaged.
pub(super) fn is_in_a_wordless_string(context: &CheckContext<'_>, range: &Range<usize>) -> bool {
    let (before, after) = context.beside(range);
    let is_wordless = |part: &str| !part.contains(char::is_alphanumeric);
    let is_its_quote = |quote: char| {
        before.rsplit_once(quote).is_some_and(|(_, first)| is_wordless(first))
            && after.split_once(quote).is_some_and(|(last, _)| is_wordless(last))
    };
    context.facts.file_type().is_source()
        && ['"', '\''].into_iter().any(is_its_quote)
        && context.zone(range.start) == Some(Zone::String)
}

/// Whether what follows `before` on a line of a program is something that it searches for or replaces.
pub(super) fn is_sought(context: &CheckContext<'_>, before: &str) -> bool {
    const VERBS: [&str; 8] =
        ["replace", "sub(", "translate(", "trim(", "contains(", "grep ", "sed ", " like "];
    let file_type = context.facts.file_type();
    if !file_type.is_source() || file_type.is_json() {
        return false;
    }
    let before = before.to_ascii_lowercase();
    VERBS.iter().any(|verb| before.contains(verb))
}

/// Whether the file lists characters for their own sake. Ideographs and emoji do not count, since one
/// of those is a whole word. Records have too many fields of one letter to tell.
fn is_a_chart(context: &CheckContext<'_>) -> bool {
    let learn = || {
        let is_a_break =
            |next: char| matches!(next, ' '..='~' | '\t' | '\n' | '\r') && !next.is_alphanumeric();
        let words = context.facts.text().split(is_a_break).filter_map(|word| word.parse().ok());
        let is_listed = |only: &char| only.is_control() || ('\u{80}'..'\u{2190}').contains(only);
        words.filter(is_listed).collect::<HashSet<char>>().len() >= CHARACTERS_IN_A_CHART
    };
    let is_records = context.facts.is_data() && !context.facts.file_type().is_json();
    !is_records && *context.facts.habits.is_a_chart.get_or_init(learn)
}

/// The numbers of the characters in `text`, without the spaces that a table may have between them.
fn listed_codes(text: &str) -> impl DoubleEndedIterator<Item = u32> {
    text.chars().filter(|next| *next != ' ').map(u32::from)
}

/// Whether `text` has characters in the order of their numbers, as the table of a code page does.
pub(super) fn lists_a_code_page(text: &str) -> bool {
    let codes: Vec<u32> = listed_codes(text).collect();
    let in_order = |first: &u32, second: &u32| first + 1 == *second;
    let is_odd = |code: &u32| !(0x20..0x7F).contains(code);
    codes.chunk_by(in_order).any(|run| run.len() >= CHARACTERS_IN_ORDER && run.iter().any(is_odd))
}

/// Whether it is in a string of bytes, of which those around it are written as `\xNN`.
pub(super) fn is_among_bytes(before: &str, after: &str) -> bool {
    let is_a_byte = |rest: &&str| rest.bytes().take(2).filter(u8::is_ascii_hexdigit).count() == 2;
    let bytes = [before, after].into_iter().flat_map(|text| text.split("\\x").skip(1));
    bytes.filter(is_a_byte).count() >= BYTES_IN_A_STRING
}

/// Whether `character` comes straight after the two whose numbers are just below its own.
fn goes_on_in_order(before: &str, character: char) -> bool {
    let below = (0..u32::from(character)).rev().take(2);
    character > '\u{7F}' && listed_codes(before).rev().take(2).eq(below)
}

/// Whether the line of the character at `at` gives its number or its name, as a row of a chart does.
pub(super) fn is_named(context: &CheckContext<'_>, at: usize) -> bool {
    context.char_at(at).is_some_and(|character| names(context.near(at), character))
}

/// Whether the file is a document that gives the number of each character in `range` somewhere. It
/// speaks of them, then, and shows them in its examples.
pub(super) fn is_spoken_of(context: &CheckContext<'_>, range: &Range<usize>) -> bool {
    context.facts.is_a_document()
        && context.text[range.clone()].chars().all(|next| file_names(context, next))
}

/// Whether the file gives the number of this character somewhere, as in `\uFFFD` or `U+FFFD`.
fn file_names(context: &CheckContext<'_>, character: char) -> bool {
    let learn = || numbered_in(context.facts.text()).collect::<HashSet<char>>();
    // Smaller numbers are everywhere in programs, as masks and as bytes.
    character > '\u{FF}' && context.facts.habits.numbered.get_or_init(learn).contains(&character)
}

/// Whether something between `before` and `after` is within the brackets of a pattern such as
/// `[^a-zа-я]`.
pub(super) fn is_in_a_character_class(before: &str, after: &str) -> bool {
    let Some(((outside, first), (last, _))) = before.rsplit_once('[').zip(after.split_once(']'))
    else {
        return false;
    };
    let has_range = |part: &str| part.contains('-') && !part.contains(" -");
    let is_list = [first, last].iter().any(|part| part.contains(['"', '\'', '[', ']']));
    let has_words = [first, last].iter().any(|part| part.contains(char::is_alphanumeric));
    let is_pattern =
        outside.ends_with('^') || first.starts_with('^') || has_range(first) || has_range(last);
    !is_list && (is_pattern || !has_words)
}

/// Whether it is one end of a range in a pattern, whose other end is an escape or no letter, as in
/// `[\u0080-<U+FFFF>]`. That is no damaged word, so it counts in data too: schemas and grammars hold patterns.
pub(super) fn bounds_a_range(before: &str, after: &str) -> bool {
    let Some((_, class)) = before.rsplit_once('[').filter(|_| after.contains(']')) else {
        return false;
    };
    let is_a_bound = |last: char| last > '\u{2FFF}' && !last.is_alphanumeric() && last < '\u{FFFD}';
    let ends_with_an_escape = |start: &str| {
        let code = start.trim_end_matches(|last: char| last.is_ascii_hexdigit());
        code.ends_with("\\u") || code.ends_with("\\x")
    };
    let ends_one = |start: &str| start.ends_with(is_a_bound) || ends_with_an_escape(start);
    !class.contains(']')
        && (class.strip_suffix('-').is_some_and(ends_one) || after.starts_with("-\\"))
}

/// Whether a pattern allows it at the start of the text or of a group, as `^<BOM>?` does.
fn is_optional(before: &str, after: &str) -> bool {
    after.starts_with('?') && ["^", "\\A", "(?:"].iter().any(|start| before.ends_with(start))
}

/// Whether it is in a short string without blanks, as in the `"PK<ETX><EOT>"` of a script within a page.
pub(super) fn is_in_a_quoted_token(before: &str, after: &str) -> bool {
    let is_code = |part: &str| part.len() <= LONGEST_TOKEN && !part.contains([' ', '\t', '<', '>']);
    QUOTES.iter().any(|quote| {
        before.rsplit_once(quote).is_some_and(|(_, first)| is_code(first))
            && after.split_once(quote).is_some_and(|(last, _)| is_code(last))
    })
}

/// Whether it is in a pattern whose brackets are too far away to see.
fn is_among_ranges(before: &str, after: &str) -> bool {
    let token = [before.rsplit(' ').next(), after.split(' ').next()].into_iter().flatten();
    let ranges = |part: &str| {
        let is_beyond_ascii = |byte: &u8| !byte.is_ascii();
        let triples = part.as_bytes().windows(3);
        triples
            .filter(|triple| {
                triple[1] == b'-' && [triple[0], triple[2]].iter().all(is_beyond_ascii)
            })
            .count()
    };
    token.map(ranges).sum::<usize>() >= RANGES_IN_A_PATTERN
}

/// Whether it stands between blanks on a line that lists other symbols in the same way.
fn is_among_symbols(before: &str, after: &str) -> bool {
    let is_symbol = |token: &&str| {
        let mut characters = token.chars();
        let is_sign = |only: char| {
            !only.is_ascii() && !only.is_alphabetic() && only != char::REPLACEMENT_CHARACTER
        };
        characters.next().is_some_and(is_sign) && characters.next().is_none()
    };
    let mut symbols: Vec<&str> =
        before.split(' ').chain(after.split(' ')).filter(is_symbol).collect();
    symbols.sort_unstable();
    symbols.dedup();
    before.ends_with(' ') && after.starts_with(' ') && symbols.len() >= SYMBOLS_IN_A_LIST
}

fn is_quoted(context: &CheckContext<'_>, range: &Range<usize>) -> bool {
    let before = &context.text[..range.start];
    // Lisp writes a character as ?x or ?\x.
    let is_lisp = [" ?", "(?", " ?\\", "(?\\"].iter().any(|opener| before.ends_with(opener));
    let pair = context.char_before(range.start).zip(context.char_at(range.end));
    let pairs = [('‘', '’'), ('“', '”'), ('«', '»'), ('(', ')')];
    let is_a_pattern = pair == Some(('/', '/'));
    is_between_quotes(before, &context.text[range.end..])
        || pair.is_some_and(|pair| pairs.contains(&pair))
        || ((is_lisp || is_a_pattern) && context.facts.file_type().is_source())
}

/// Whether one kind of straight quote ends `before` and starts `after`.
pub(super) fn is_between_quotes(before: &str, after: &str) -> bool {
    QUOTES.iter().any(|quote| before.ends_with(quote) && after.starts_with(quote))
}

/// Whether `text` has the number or the Unicode name of the character.
fn names(text: &str, character: char) -> bool {
    let bare = format!("{:04X}", u32::from(character));
    // The number of `…` is also a year, 2026.
    let is_a_year =
        |word: &str| word.starts_with("20") && word.bytes().all(|it| it.is_ascii_digit());
    let mut words = text.split(|next: char| !next.is_alphanumeric()).filter(|it| !is_a_year(it));
    numbered_in(text).any(|numbered| numbered == character)
        || words.any(|word| word.trim_start_matches('x').eq_ignore_ascii_case(&bare))
        || text.to_ascii_uppercase().contains(&unicode::name(character.into()))
}

/// The characters whose numbers `text` gives in hexadecimal.
fn numbered_in(text: &str) -> impl Iterator<Item = char> {
    // Each prefix has one of these letters.
    let openings = memchr::memchr3_iter(b'U', b'u', b'x', text.as_bytes());
    let starts = openings.flat_map(move |at| {
        let within = move |prefix: &'static str| {
            let start = at.checked_sub(prefix.find(char::from(text.as_bytes()[at]))?)?;
            text.get(start..)?.strip_prefix(prefix)
        };
        PREFIXES.into_iter().filter_map(within)
    });
    starts.filter_map(|rest| {
        let digits = rest.split(|next: char| !next.is_ascii_hexdigit()).next()?;
        char::from_u32(u32::from_str_radix(digits, 16).ok()?)
    })
}
