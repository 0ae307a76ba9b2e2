//! A letter of another script within a word, where it passes for one of the word's own.
//!
//! Two scripts in one word are often right, as in `μm`, `TNFα` or a Russian ending on an English name.
//! So a word is reported only if it would look the same written in one script alone.

use std::sync::LazyLock;

use icu_properties::props::Script;

use super::check::{Check, Trigger};
use super::context::{CheckContext, is_mark, script};
use crate::diagnose::finding::{
    Action, Certainty, Hit, Kind, Remedy, Rule, Severity, named, quote,
};

const GREEK_QUESTION_MARK: char = '\u{37E}';
/// Science sets these beside Latin letters on purpose.
const SYMBOLS: &str = "αγινρσυ";

pub(super) const CHECK: Check = Check {
    triggers: &[
        // An ASCII letter before a Greek, Cyrillic or Armenian one, and after anything but ASCII.
        Trigger::Pair(&[b'A'..=b'Z', b'a'..=b'z'], &[0xCE..=0xD6]),
        Trigger::Pair(&[0x80..=0xBF], &[b'A'..=b'Z', b'a'..=b'z']),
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
    let others = ('Α'..='ω').chain('А'..='я').chain("ІіЈјЅѕһԁԛԝօս".chars());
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
    SHAPES.iter().find(is_twin).map(|(twin, _)| *twin)
}

fn check_at(context: &mut CheckContext<'_>, at: usize) -> Option<usize> {
    if !matches!(context.text.as_bytes()[at], ..0x80 | 0xCD..=0xD6) {
        return None;
    }
    if context.at(at) == Some(GREEK_QUESTION_MARK) {
        let is_in_code = context.before(at) != Some('\'')
            && !context.near(at).contains(|next| script(next) == Script::Greek);
        let hit = Hit::new(&LOOK_ALIKE, at..at + 2).meaning(";").with_words("\u{37E}");
        return is_in_code.then(|| context.report(hit))?;
    }
    let mut word = context.span(at, |next| next.is_alphabetic() || is_mark(next));
    // The letter of an escape or a format, as in \nДа or %sов, is no part of the word.
    if matches!(context.before(word.start), Some('\\' | '%' | '$')) {
        word.start += context.text[word.clone()].bytes().take_while(u8::is_ascii).count().min(1);
    }
    let text = &context.text[word.clone()];
    let Some(own) = own_script(text).filter(|_| !is_deliberate(text, context.near(at))) else {
        return Some(word.end);
    };
    let is_stray = |letter: char| is_lettered(letter) && script(letter) != own;
    let first = text.find(is_stray)?;
    let stray = text[first..].trim_end_matches(|letter| !is_stray(letter));
    let meant: String = stray.chars().map(|letter| twin(letter, own).unwrap_or(letter)).collect();
    let range = word.start + first..word.start + first + stray.len();
    context.report(Hit::new(&LOOK_ALIKE, range).meaning(meant).with_words(text.to_owned()));
    Some(word.end)
}

fn is_lettered(letter: char) -> bool {
    !matches!(script(letter), Script::Common | Script::Inherited)
}

/// The script that a mixed word could be written in without looking any different.
fn own_script(word: &str) -> Option<Script> {
    let letters = || word.chars().filter(|letter| is_lettered(*letter));
    let count = |wanted: Script| letters().filter(|letter| script(*letter) == wanted).count();
    let fits = |wanted: &Script| {
        let is_share = *wanted == Script::Latin && count(*wanted) > 0
            || 3 * count(*wanted) >= letters().count();
        is_share
            && letters().all(|letter| script(letter) == *wanted || twin(letter, *wanted).is_some())
    };
    let scripts = [Script::Greek, Script::Cyrillic, Script::Latin].into_iter().filter(fits);
    scripts.max_by_key(|wanted| count(*wanted)).filter(|own| count(*own) < letters().count())
}

/// Whether the two scripts are there on purpose.
fn is_deliberate(word: &str, line: &str) -> bool {
    let is_in = |wanted: Script| move |letter: char| script(letter) == wanted;
    if word.contains(is_in(Script::Greek)) {
        let inner = word.trim_matches(|letter| SYMBOLS.contains(letter));
        let is_spelt_with = |letter: char| is_in(Script::Greek)(letter);
        let is_symbol = word.chars().count() <= 2 || !inner.contains(is_spelt_with);
        let is_formula =
            word.contains(|letter| SYMBOLS.contains(letter)) && word.chars().count() <= 4;
        return (is_symbol || is_formula) && word.matches(is_in(Script::Greek)).count() <= 2;
    }
    // A Cyrillic ending on a name in Latin letters, in Cyrillic prose.
    let stem = word.trim_end_matches(is_in(Script::Cyrillic));
    stem.len() > 2
        && stem.is_ascii()
        && stem.contains(char::is_uppercase)
        && word.ends_with(char::is_lowercase)
        && line.matches(is_in(Script::Cyrillic)).count() > word.len()
}
