//! Glyphs that stand in for letters, as in text that was copied out of a PDF.
//!
//! A PDF stores the shapes that it draws. Copying gives back a ligature for `fi`, a radical for the
//! ideograph that shares its shape, one joined form of an Arabic letter, or an accent beside its
//! letter. The text looks right, and a search misses it.

use std::ops::Range;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::compose;

use super::check::Check;
use super::check::Trigger::{Character, Characters, Pair};
use super::context::{CheckContext, is_mark};
use super::mention;
use super::thresholds::{OVER_AN_APOSTROPHE, SHORTEST_WORD};
use crate::diagnose::file_type::{FileType, is_east_asian};
use crate::diagnose::finding::{
    Action, Certainty, Finding, Hit, Kind, Remedy, Rule, Severity, named,
};
use crate::plausibility::{cost, is_known};

/// Each accent that stands by itself, with the combining mark of the same shape.
const ACCENTS: [(char, char); 10] = [
    ('´', '\u{301}'),
    ('¨', '\u{308}'),
    ('¸', '\u{327}'),
    ('ˆ', '\u{302}'),
    ('˜', '\u{303}'),
    ('ˇ', '\u{30C}'),
    ('˘', '\u{306}'),
    ('˚', '\u{30A}'),
    ('˝', '\u{30B}'),
    ('`', '\u{300}'),
];

pub(super) const CHECK: Check = Check {
    triggers: &[
        Characters('\u{FB00}'..='\u{FDC7}'),
        Characters('\u{FE70}'..='\u{FEFC}'),
        // The radicals, U+2E80 to U+2FD5.
        Pair(&[0xE2..=0xE2], &[0xBA..=0xBF]),
        Character('´'),
        Character('¨'),
        Character('¸'),
        Characters('ˆ'..='ˇ'),
        Characters('˘'..='˝'),
    ],
    check_at,
    check_block: None,
};

static LIGATURE: Rule = Rule {
    kind: Kind::COMPATIBILITY_FORM,
    severity: Severity::Note,
    certainty: Certainty::Certain,
    noun: "ligature",
    message: stands_for,
    advice: "text copied from a PDF has these. It looks right, but a search for the word will miss \
             it.",
    remedy: Remedy::Clean(Action::Replace),
};

static RADICAL: Rule = Rule { noun: "radical[s] in place of an ideograph", ..LIGATURE };

static PRESENTATION_FORM: Rule = Rule { noun: "run[s] of Arabic presentation forms", ..LIGATURE };

static DETACHED_ACCENT: Rule = Rule {
    certainty: Certainty::Likely,
    noun: "word[s] with a detached accent",
    message: |finding| {
        let (word, meant) = (finding.quoted(), finding.quoted_suggestion());
        format!("{word} has an accent beside its letter, and was probably {meant}")
    },
    ..LIGATURE
};

fn stands_for(finding: &Finding) -> String {
    format!("{} stands for {}", named(finding.character()), finding.quoted_suggestion())
}

const fn is_ligature(character: char) -> bool {
    matches!(character, '\u{FB00}'..='\u{FB06}')
}

const fn is_radical(character: char) -> bool {
    matches!(character, '\u{2E80}'..='\u{2FD5}')
}

/// The signs for whole phrases, from U+FD3E on, are typed on purpose and are left out.
fn is_presentation_form(character: char) -> bool {
    matches!(character, '\u{FB50}'..='\u{FD3D}' | '\u{FE80}'..='\u{FEFC}')
        && character.is_alphabetic()
}

fn check_at(context: &mut CheckContext<'_>, at: usize) -> Option<usize> {
    let (rule, run) = if let Some(run) = context.run_from(at, is_ligature) {
        (&LIGATURE, run)
    } else if let Some(run) = context.run_from(at, is_radical) {
        (&RADICAL, run)
    } else if let Some(run) = context.run_from(at, is_presentation_form) {
        (&PRESENTATION_FORM, run)
    } else {
        return context.report(detached_accents(context, at)?);
    };
    let text = &context.text[run.clone()];
    let meant: String = text.nfkc().map(ideograph_for).collect();
    if meant == text || !is_in_a_word(context, &run) || mention::is_mentioned(context, &run) {
        return Some(run.end);
    }
    context.report(Hit::new(rule, run).meaning(meant))
}

/// A form that stands alone is being shown for its own sake, as in a chart or a dictionary.
fn is_in_a_word(context: &CheckContext<'_>, run: &Range<usize>) -> bool {
    let neighbours = [context.char_before(run.start), context.char_at(run.end)];
    context.text[run.clone()].chars().nth(1).is_some()
        || neighbours.into_iter().flatten().any(char::is_alphabetic)
}

/// The radicals below U+2F00 have no compatibility mapping, but Unicode's confusables match them.
fn ideograph_for(character: char) -> char {
    if !is_radical(character) {
        return character;
    }
    let mut buffer = [0; 4];
    let like = unicode_security::skeleton(character.encode_utf8(&mut buffer)).next();
    like.filter(|like| is_east_asian(*like)).unwrap_or(character)
}

fn mark_for(accent: char) -> Option<char> {
    ACCENTS.iter().find(|(known, _)| *known == accent).map(|(_, mark)| *mark)
}

/// Whether the character at `at` is an accent that belongs on the letter after it.
pub(super) fn is_detached_accent(context: &CheckContext<'_>, at: usize) -> bool {
    detached_accents(context, at).is_some()
}

/// The hit for the word that holds the accent at `at`, if its accents are detached: `M¨uller`.
fn detached_accents(context: &CheckContext<'_>, at: usize) -> Option<Hit> {
    mark_for(context.char_at(at)?)?;
    let word = context
        .run_around(at, |next| next.is_alphabetic() || is_mark(next) || mark_for(next).is_some());
    let text = &context.text[word.clone()];
    let meant = with_accents_attached(text)?;
    // People type ´ for an apostrophe, so the word with one must read clearly worse than the accented word.
    let is_better = cost(&meant) + OVER_AN_APOSTROPHE < cost(&text.replace(['´', '`'], "'"));
    let is_for_people =
        context.facts.file_type() != FileType::Tex && !context.is_in_strict_code(at);
    (is_better && !may_be_an_elision(text, &meant) && is_for_people)
        .then(|| Hit::new(&DETACHED_ACCENT, word).meaning(meant))
}

/// Whether the only accent of a word may be an apostrophe, whatever the model makes of `meant`. It finds
/// `Láire` a fair word, and among the short ones some language even has `léau`.
fn may_be_an_elision(word: &str, meant: &str) -> bool {
    const SHORT_WORD: usize = 6;
    let is_short = word.find('´') == Some(1) && meant.chars().count() <= SHORT_WORD;
    word.matches(|next| mark_for(next).is_some()).eq(["´"]) && (is_short || !is_known(meant))
}

/// The word with each accent on the letter after it, as TeX sets them, if all of them fit.
fn with_accents_attached(word: &str) -> Option<String> {
    let (mut meant, mut characters) = (String::new(), word.chars());
    while let Some(next) = characters.next() {
        let Some(mark) = mark_for(next) else {
            // A PDF that detaches one accent detaches them all.
            meant.push(Some(next).filter(|plain| plain.is_ascii() || *plain == 'ß')?);
            continue;
        };
        // An i loses its dot under an accent.
        let letter = characters.next().map(|letter| if letter == 'ı' { 'i' } else { letter })?;
        // These accents belong on vowels. `it´s` is far commoner than a Polish ś that came apart.
        let is_misplaced = matches!(next, '´' | '`' | '¨') && !"aeiouyAEIOUY".contains(letter);
        meant.push(compose(letter, mark).filter(|_| letter.is_ascii() && !is_misplaced)?);
    }
    (meant.chars().count() >= SHORTEST_WORD).then_some(meant)
}
