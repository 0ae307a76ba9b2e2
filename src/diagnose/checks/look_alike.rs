//! A letter of another script within a word, where it passes for one of the word's own.
//!
//! Two scripts in one word are often right, as in `μm`, `TNFα` or a Russian ending on an English name.
//! So a word is reported only if it would look the same written in one script alone.

use std::sync::LazyLock;

use icu_properties::props::Script;

use super::check::{Check, Trigger};
use super::context::{CheckContext, is_mark};
use super::thresholds::{LONGEST_FORMULA, MOST_GREEK_SYMBOLS, OWN_SCRIPT_SHARE, SHORTEST_WORD};
use super::{markup_escape, mention};
use crate::diagnose::file_type::FileType;
use crate::diagnose::finding::{
    Action, Certainty, Hit, Kind, Remedy, Rule, Severity, named, quote,
};
use crate::unicode::script;

const GREEK_QUESTION_MARK: char = '\u{37E}';
const PALOCHKA: char = '\u{4C0}';
/// Greek letters that look like Latin ones, and that science also uses as symbols, and the Δ of `Δvy`.
const SYMBOLS: &str = "αγινρσυΔ";
/// Cyrillic letters that few languages have. They can pass for Latin ones, but a Latin s or w in a
/// Cyrillic word is seldom meant as one of them.
const RARE: &str = "Ѕѕһԁԛԝ";

pub(super) const CHECK: Check = Check {
    triggers: &[
        // An ASCII letter before a Greek, Cyrillic or Armenian one, and after one.
        Trigger::Pair(&[b'A'..=b'Z', b'a'..=b'z'], &[0xCE..=0xD6]),
        Trigger::TwoBytesThen(0xCD..=0xD6, &[b'A'..=b'Z', b'a'..=b'z']),
        Trigger::Character(GREEK_QUESTION_MARK),
    ],
    check_at,
    check_block: None,
};

static LOOK_ALIKE: Rule = Rule {
    kind: Kind::LOOK_ALIKE,
    severity: Severity::Warning,
    certainty: Certainty::Likely,
    noun: "word[s] with a look-alike letter",
    message: |finding| {
        let twin = finding.suggestion().and_then(|meant| meant.chars().next()).unwrap_or_default();
        format!(
            "{} has {} in place of {}",
            quote(&finding.words()),
            named(finding.character()),
            named(twin)
        )
    },
    advice: "it was probably typed on another keyboard layout, or is meant to deceive. The word \
             will not match the one it looks like.",
    remedy: Remedy::Clean(Action::Replace),
};

/// The everyday letters of each script, with the shapes that Unicode's confusables give them.
static SHAPES: LazyLock<Vec<(char, String)>> = LazyLock::new(|| {
    let latin = ('A'..='Z').chain('a'..='z');
    let others = ('Α'..='ω').chain('А'..='я').chain("ІіЈјօս".chars()).chain(RARE.chars());
    let shape =
        |letter: char| unicode_security::skeleton(letter.encode_utf8(&mut [0; 4])).collect();
    latin
        .chain(others)
        .filter(|letter| letter.is_alphabetic())
        .map(|letter| (letter, shape(letter)))
        .collect()
});

/// The letter of script `wanted` that looks like `letter`.
fn twin(letter: char, wanted: Script) -> Option<char> {
    let (_, shape) = SHAPES.iter().find(|(known, _)| *known == letter)?;
    let is_twin = |(other, like): &&(char, String)| {
        like == shape && other.is_uppercase() == letter.is_uppercase() && script(*other) == wanted
    };
    SHAPES.iter().find(is_twin).map(|(twin, _)| *twin).filter(|twin| !RARE.contains(*twin))
}

fn check_at(context: &mut CheckContext<'_>, at: usize) -> Option<usize> {
    if !matches!(context.text.as_bytes()[at], ..0x80 | 0xCD..=0xD6) {
        return None;
    }
    if context.char_at(at) == Some(GREEK_QUESTION_MARK) {
        let sign = at..at + GREEK_QUESTION_MARK.len_utf8();
        // Only a compiler minds it, and then it follows the statement that it should end.
        let is_meant = context.near(at).contains(|next| script(next) == Script::Greek)
            || context.char_before(at).is_none_or(char::is_whitespace)
            || context.is_only_displayed(at)
            || mention::is_mentioned(context, &sign);
        let hit = Hit::new(&LOOK_ALIKE, sign).meaning(";").with_words("\u{37E}");
        return (!is_meant).then(|| context.report(hit))?;
    }
    let mut word = context.run_around(at, |next| next.is_alphabetic() || is_mark(next));
    if !is_mixed(&context.text[word.clone()]) {
        return Some(word.end);
    }
    let ((before, after), end) = (context.beside(&word), word.end);
    let is_tex = context.facts.file_type() == FileType::Tex;
    word.start += markup_escape::letters_in(before, &context.text[word.clone()], is_tex);
    // In POD, `B<` opens bold text, and may follow a word directly.
    if after.starts_with('<')
        && !after.starts_with("</")
        && context.text[word.clone()].ends_with(['B', 'C', 'E', 'I'])
    {
        word.end -= 1;
    }
    let text = &context.text[word.clone()];
    let own = own_script(text, [before, after]);
    let Some(own) = own.filter(|_| {
        !is_deliberate(text, context.near(at))
            && !is_a_pattern(before, after)
            && !is_an_option(before, text)
            && !mention::is_among_bytes(before, after)
            && !context.is_in_a_tests_text(at)
    }) else {
        return Some(end);
    };
    let is_stray = |letter: char| has_a_script(letter) && script(letter) != own;
    let first = text.find(is_stray)?;
    let stray = text[first..].trim_end_matches(|letter| !is_stray(letter));
    let own_twin = |(at, letter): (usize, char)| {
        if is_a_palochka(text, first + at) { Some(PALOCHKA) } else { twin(letter, own) }
            .unwrap_or(letter)
    };
    let meant: String = stray.char_indices().map(own_twin).collect();
    let range = word.start + first..word.start + first + stray.len();
    context.report(Hit::new(&LOOK_ALIKE, range).meaning(meant).with_words(text.to_owned()));
    Some(end)
}

/// Whether a capital I stands for the palochka of Chechen, Avar and their neighbours. It follows a
/// Cyrillic letter in a word that has small ones, where a capital of Ukrainian would not.
fn is_a_palochka(word: &str, at: usize) -> bool {
    word[at..].starts_with('I')
        && word[..at].ends_with(|last| script(last) == Script::Cyrillic)
        && word.contains(char::is_lowercase)
}

/// Whether it belongs to one script, unlike a combining mark or a modifier.
fn has_a_script(letter: char) -> bool {
    !matches!(script(letter), Script::Common | Script::Inherited)
}

/// Whether a word has both ASCII letters and Greek, Cyrillic or Armenian ones.
fn is_mixed(word: &str) -> bool {
    word.contains(|letter: char| letter.is_ascii())
        && word.contains(|letter| matches!(letter, '\u{370}'..='\u{58F}'))
}

/// Whether the word is part of a pattern such as `[A-Za-zА-Я]` or `^[yYдД]`.
fn is_a_pattern(before: &str, after: &str) -> bool {
    let is_marked = before.ends_with('-') || after.starts_with('-') || before.contains("^[");
    is_marked && mention::is_in_a_character_class(before, after)
}

/// Whether the word is the letter of an option and the name of its argument in capitals, as in `-cТЕГ`.
fn is_an_option(before: &str, word: &str) -> bool {
    let argument = word.strip_prefix(|first: char| first.is_ascii_lowercase());
    before.ends_with('-')
        && argument.is_some_and(|it| it.chars().all(|next| !next.is_ascii() && next.is_uppercase()))
}

/// The script that a mixed word could be written in without looking any different. If there are
/// several, the words beside it decide, and then its own letters.
fn own_script(word: &str, [before, after]: [&str; 2]) -> Option<Script> {
    // A Roman numeral, typed with the Х and І of a Cyrillic keyboard.
    if word.chars().all(|letter| "IVXІХ".contains(letter)) {
        return Some(Script::Latin);
    }
    let letters = || word.chars().filter(|letter| has_a_script(*letter));
    let count = |wanted: Script| letters().filter(|letter| script(*letter) == wanted).count();
    let fits = |wanted: &Script| {
        let has_enough = *wanted == Script::Latin && count(*wanted) > 0
            || OWN_SCRIPT_SHARE * count(*wanted) >= letters().count();
        has_enough
            && letters().all(|letter| script(letter) == *wanted || twin(letter, *wanted).is_some())
    };
    let is_letter = |next: &char| next.is_alphabetic();
    let neighbours = [before.chars().rfind(is_letter), after.chars().find(is_letter)];
    // Latin words are at home in any text, so only the other scripts gain from a neighbour.
    let has_a_neighbour = |wanted: Script| {
        wanted != Script::Latin
            && neighbours.iter().flatten().any(|letter| script(*letter) == wanted)
    };
    let scripts = [Script::Greek, Script::Cyrillic, Script::Latin].into_iter().filter(fits);
    let own = scripts.max_by_key(|wanted| (has_a_neighbour(*wanted), count(*wanted)));
    own.filter(|own| count(*own) < letters().count())
}

/// Whether a word in one script has an acronym or a Roman numeral joined to it, as in `CEOкомпании` or
/// `ПолучитьCOMОбъект`.
fn is_joined_to_an_acronym(word: &str) -> bool {
    let acronym = word.trim_matches(|letter: char| !letter.is_ascii());
    acronym.len() >= SHORTEST_WORD
        && acronym.bytes().all(|letter| letter.is_ascii_uppercase())
        && word.chars().count() - acronym.len() >= SHORTEST_WORD
        && word.contains(char::is_lowercase)
}

/// Whether its only Latin letter is a small x among capitals, which stands for "by" or opens a hexadecimal
/// number, as in `ШИРИНАxВЫСОТА` and `0xАДРЕС`.
fn has_x_for_a_sign(word: &str) -> bool {
    !word.ends_with('x')
        && word.chars().all(|letter| letter == 'x' || !letter.is_ascii() && letter.is_uppercase())
}

/// Whether the two scripts are there on purpose.
fn is_deliberate(word: &str, line: &str) -> bool {
    let is_in = |wanted: Script| move |letter: char| script(letter) == wanted;
    let len = word.chars().count();
    // Phonetic writing has Greek letters among its Latin ones, and marks the stress.
    if word.contains(['ˈ', 'ˌ', 'ː']) || is_joined_to_an_acronym(word) || has_x_for_a_sign(word)
    {
        return true;
    }
    if word.contains(is_in(Script::Greek)) {
        let inner = word.trim_matches(|letter| SYMBOLS.contains(letter) || letter == 'μ');
        let is_symbol = len < SHORTEST_WORD || !inner.contains(is_in(Script::Greek));
        let is_formula = word.contains(|letter| SYMBOLS.contains(letter)) && len <= LONGEST_FORMULA;
        return (is_symbol || is_formula)
            && word.matches(is_in(Script::Greek)).count() <= MOST_GREEK_SYMBOLS;
    }
    // Two letters that end in a capital are a code or a pair of keys.
    let is_code = len < SHORTEST_WORD && word.ends_with(char::is_uppercase);
    // Russian and its neighbours add their own endings to a name in Latin letters: iPhoneом.
    let stem = word.trim_end_matches(is_in(Script::Cyrillic));
    let is_acronym = !stem.contains(char::is_lowercase);
    let is_declined_name = stem.len() + usize::from(is_acronym) >= SHORTEST_WORD
        && stem.is_ascii()
        && stem.contains(char::is_uppercase)
        && word.ends_with(char::is_lowercase)
        && (is_acronym || line.matches(is_in(Script::Cyrillic)).count() > word.len());
    is_code || is_declined_name
}
