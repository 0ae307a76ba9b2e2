//! Text that looks garbled and is meant to: examples, charts, and bytes that are written as characters.

use std::ops::Range;

use super::context::CheckContext;
use super::mention;
use super::text_facts::TextFacts;
use super::thresholds::PASSAGE;
use crate::detect::declaration;
use crate::diagnose::file_type::Zone;

/// Whether the file is the vocabulary of a byte-level tokenizer, as GPT-2 and its heirs have. It writes
/// each byte as a character, so its `Ã©` is right. A space becomes Ġ, which Maltese has too, but never
/// before a capitalized word.
pub(super) fn spells_bytes(facts: &TextFacts) -> bool {
    const FEWEST_TOKENS: usize = 16;
    let opens_a_word = |rest: &&str| matches!(rest.as_bytes(), [b'A'..=b'Z', b'a'..=b'z', ..]);
    let tokens = || facts.text().split('Ġ').skip(1).filter(opens_a_word);
    *facts.habits.spells_bytes.get_or_init(|| tokens().nth(FEWEST_TOKENS - 1).is_some())
}

/// Whether it is one letter that a row of a chart shows beside its name or number. `Ã` and a space would
/// otherwise be what is left of `à`.
pub(super) fn is_charted(context: &CheckContext<'_>, range: &Range<usize>) -> bool {
    let mut beyond_ascii = context.text[range.clone()].match_indices(|next: char| !next.is_ascii());
    match (beyond_ascii.next(), beyond_ascii.next()) {
        (Some((at, _)), None) => mention::is_named(context, range.start + at),
        _ => false,
    }
}

/// Whether it stands where people and tools put garbled text on purpose, though accidents happen there too.
pub(super) fn may_be_meant(context: &CheckContext<'_>, range: &Range<usize>) -> bool {
    let is_tested = context.facts.is_among_tests()
        && context.is_in_a_programs_text(range.start)
        && context.zone(range.start) != Some(Zone::Comment);
    is_tested || may_be_bytes(context, range) || is_among_encodings(context, range)
}

/// Whether it may be a string of bytes in built code. A minifier writes `"\xC3\xA9"` as `"Ã©"`.
fn may_be_bytes(context: &CheckContext<'_>, range: &Range<usize>) -> bool {
    context.facts.is_built()
        && context.text[range.clone()].chars().all(|next| next <= '\u{FF}')
        && context.zone(range.start) != Some(Zone::Comment)
}

/// Whether garbled text is shown for its own sake.
pub(super) fn is_an_example(context: &CheckContext<'_>, range: &Range<usize>, meant: &str) -> bool {
    let (before, after) = context.beside(range);
    let is_beside_its_word = || {
        let word = context.run_around(range.start, char::is_alphanumeric).start;
        let rest = after.split(|next: char| !next.is_alphanumeric()).next().unwrap_or_default();
        let word = [&context.text[word..range.start], meant, rest].concat();
        word.len() > meant.len() && passage(context, range).contains(&word)
    };
    meant.chars().count() == 1
        && (is_in_sound_quotes(before, meant, after)
            || !context.facts.is_data() && is_explained([before, after], meant)
            || is_beside_its_word() && is_among_encodings(context, range))
}

/// Whether it stands in typographic quotes, as in a manual that warns of “Ã©”. A misreading would have
/// garbled those too.
fn is_in_sound_quotes(before: &str, meant: &str, after: &str) -> bool {
    let is_padding = |next: char| matches!(next, '\u{A0}' | '\u{202F}' | '\u{200E}' | '\u{200F}');
    let is_quote = |next: char| "“”„«»「」".contains(next);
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

/// Whether the lines around it name a legacy encoding. A declaration does not count, since a wrong one
/// is a common cause of mojibake. Nor do the statements of a database dump, or the fields of a table.
fn is_among_encodings(context: &CheckContext<'_>, range: &Range<usize>) -> bool {
    if context.facts.is_data() && !context.facts.file_type().is_json() {
        return false;
    }
    let passage = passage(context, range);
    declaration::labels_in(passage.as_bytes()).any(|(label, _)| {
        let before = passage[..label.start].trim_end_matches(['"', '\'', '\\', ' ']);
        let is_latex = before.ends_with("usepackage[");
        !(before.ends_with(['=', ':', '?']) || before.ends_with("charset") || is_latex)
    })
}

/// The text on both sides of `range`, whatever lines it has.
fn passage<'a>(context: &CheckContext<'a>, range: &Range<usize>) -> &'a str {
    let start = context.text.ceil_char_boundary(range.start.saturating_sub(PASSAGE));
    &context.text[start..context.text.floor_char_boundary(range.end + PASSAGE)]
}
