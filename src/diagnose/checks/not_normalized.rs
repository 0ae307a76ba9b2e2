//! Letters written as a base and a mark where Unicode also has one character for both.
//!
//! Only what composing would shorten is reported. Normalisation also reorders marks and takes some
//! Indic letters apart, but nobody is surprised by text that has not had that done.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::{canonical_combining_class, compose};

use super::check::Check;
use super::check::Trigger::{Character, Characters};
use super::context::{CheckContext, is_mark};
use super::mention;
use super::mojibake::GARBLED;
use super::thresholds::{LONGEST_CLUSTER, MARKS_THAT_STAY, SHORTEST_WORD};
use crate::codec::CodePoint;
use crate::diagnose::file_type::is_east_asian;
use crate::diagnose::finding::{
    About, Action, Certainty, Finding, Hit, Kind, Remedy, Rule, Severity, quote,
};
use crate::mojibake::in_a_decomposed_word;

pub(super) const CHECK: Check = Check {
    triggers: &[
        Characters('\u{300}'..='\u{345}'),
        Characters('\u{653}'..='\u{655}'),
        Characters('\u{3099}'..='\u{309A}'),
        // The vowels and final consonants of Korean.
        Characters('\u{1161}'..='\u{11C2}'),
        // The first halves of the two-part vowels of Bengali, Oriya, Tamil, Kannada and Malayalam.
        Character('\u{9C7}'),
        Character('\u{B47}'),
        Characters('\u{BC6}'..='\u{BC7}'),
        Characters('\u{CD5}'..='\u{CD6}'),
        Characters('\u{D46}'..='\u{D47}'),
    ],
    check_at,
    check_block: None,
};

static DECOMPOSED: Rule = Rule {
    kind: Kind::NOT_NORMALIZED,
    severity: Severity::Note,
    certainty: Certainty::Certain,
    noun: "decomposed word",
    message: |finding| format!("{} is decomposed: {}", quote(&finding.words()), spelling(finding)),
    advice: "macOS writes file names so, and some PDF readers copy text so. It looks the same as \
             the composed form, but compares unequal to it.",
    remedy: Remedy::Clean(Action::Compose),
};

static BOTH_SPELLINGS: Rule = Rule {
    severity: Severity::Warning,
    noun: "word[s] spelt in two ways",
    message: |finding| {
        format!(
            "{} is decomposed here and composed elsewhere: {}",
            quote(&finding.words()),
            spelling(finding)
        )
    },
    ..DECOMPOSED
};

static MENTIONED: Rule = mention::rule(Kind::NOT_NORMALIZED);

/// Such as "U+0065 U+0301 for U+00E9".
fn spelling(finding: &Finding) -> String {
    let composed = finding.suggestion().unwrap_or_default();
    // In Indic scripts it is two marks that compose, and their consonant stays as it is.
    let same = finding.text.chars().zip(composed.chars()).take_while(|(was, is)| was == is).count();
    let (found, meant) =
        (finding.text.chars().skip(same), composed.chars().nth(same).unwrap_or_default());
    let count =
        (1..=LONGEST_CLUSTER).find(|count| found.clone().take(*count).nfc().next() == Some(meant));
    let parts = found.take(count.unwrap_or(2)).map(|part| CodePoint(part.into()).to_string());
    format!("{} for {}", parts.collect::<Vec<_>>().join(" "), CodePoint(meant.into()))
}

/// In Arabic and Indic scripts, ordinary typing gives both spellings, so a mixture is no surprise.
fn is_often_spelt_both_ways(letter: char) -> bool {
    matches!(letter, '\u{600}'..='\u{DFF}')
}

/// Whether the file is in a language that has no composed form for many of its accented letters.
fn needs_marks(context: &CheckContext<'_>) -> bool {
    let learn = || accents_left(context.facts.text()).nth(MARKS_THAT_STAY - 1).is_some();
    *context.facts.habits.needs_marks.get_or_init(learn)
}

/// The combining accents that are still there when a text is composed.
fn accents_left(text: &str) -> impl Iterator<Item = char> {
    text.nfc().filter(|next| matches!(next, '\u{300}'..='\u{36F}'))
}

/// Whether it belongs to the letter before it: a mark, or a Korean vowel or final consonant.
fn is_trailing(character: char) -> bool {
    is_mark(character) || matches!(character, '\u{1161}'..='\u{11C2}')
}

/// The hit for the word that holds a mark, if it is mojibake once it is composed. The search for mojibake sees
/// only an ASCII letter and an accent where the lead of each sequence was.
fn as_mojibake(context: &CheckContext<'_>, at: usize) -> Option<Hit> {
    if !context.char_before(at).is_some_and(|base| "AaINO".contains(base))
        || context.is_in_a_tests_text(at)
    {
        return None;
    }
    let word = context.run_around(at, |next| next.is_ascii_alphabetic() || !next.is_ascii());
    let garble = in_a_decomposed_word(&context.text[word.clone()])?;
    let hit = Hit::new(&GARBLED, word).meaning(garble.meant.clone());
    Some(hit.about(About::Garble(Box::new(garble), context.block.encoding())))
}

/// Looks at the whole word that holds a mark.
fn check_at(context: &mut CheckContext<'_>, at: usize) -> Option<usize> {
    let (here, mut after) = (context.char_at(at)?, context.text[at..].chars().skip(1));
    let joins = |first: Option<char>, second: Option<char>| {
        first.zip(second).and_then(|(a, b)| compose(a, b)).is_some()
    };
    if canonical_combining_class(here) == 0
        && !joins(context.char_before(at), Some(here))
        && !joins(Some(here), after.next())
    {
        return None;
    }
    if let Some(hit) = as_mojibake(context, at) {
        return context.report(hit);
    }
    let word = context.run_around(at, |next| next.is_alphabetic() || is_trailing(next));
    let (mut range, mut composed, mut start) = (None, Vec::new(), word.start);
    while start < word.end {
        let base = start + context.char_at(start)?.len_utf8();
        let marks = &context.text[base..word.end];
        let end = word.end - marks.trim_start_matches(is_trailing).len();
        let (cluster, count) =
            (&context.text[start..end], context.text[start..end].chars().count());
        if (2..=LONGEST_CLUSTER).contains(&count) && cluster.nfc().count() < count {
            range.get_or_insert(start..end).end = end;
            composed.extend(cluster.nfc().filter(|made| !cluster.contains(*made)));
        }
        start = end;
    }
    let Some(range) = range else { return Some(word.end) };
    let in_sample = context
        .facts
        .habits
        .characters
        .get_or_init(|| context.facts.text().chars().filter(|next| !next.is_ascii()).collect());
    let meant: String = context.text[range.clone()].nfc().collect();
    // A single letter is listed for its own sake, as in rules for sorting or a keyboard layout.
    let whole: String = context.text[word.clone()].nfc().collect();
    if whole.chars().count() == 1 && context.is_in_a_programs_text(at) {
        return Some(word.end);
    }
    let is_plain_word = (whole.chars().count() >= SHORTEST_WORD || whole.contains(is_east_asian))
        && accents_left(context.near(at)).next().is_none()
        && !needs_marks(context);
    let is_both = is_plain_word
        && composed
            .iter()
            .any(|letter| in_sample.contains(letter) && !is_often_spelt_both_ways(*letter));
    let mark = at..at + here.len_utf8();
    if is_both && context.is_in_a_programs_text(at) && mention::is_mentioned(context, &mark) {
        context.report(Hit::new(&MENTIONED, mark));
        return Some(word.end);
    }
    let hit = Hit::new(if is_both { &BOTH_SPELLINGS } else { &DECOMPOSED }, range);
    context.report(hit.meaning(meant).with_words(context.text[word.clone()].to_owned()));
    Some(word.end)
}
