//! Characters that take no room, where neither their script nor an emoji calls for them.

use std::ops::Range;

use icu_properties::CodePointSetData;
use icu_properties::props::{Emoji, ExtendedPictographic, Script};

use super::scene::{is_east_asian, is_mark, script};
use super::{Family, Scene};
use crate::diagnose::cause::{Action, Cause, Remedy, Spot};
use crate::diagnose::finding::quote;
use crate::diagnose::sieve::Cue::{self, Character, Characters};
use crate::diagnose::{Kind, Severity};

const KIND: Kind = Kind::new("invisible", "invisible character");
const SOFT_HYPHEN: char = '\u{AD}';
const FLAG: char = '\u{1F3F4}';
const CANCEL_TAG: char = '\u{E007F}';
/// The tags of a flag name a region and a part of it, such as `gbsct`.
const LONGEST_FLAG: usize = 8;
/// A soft hyphen is typography in a word this long, or among this many words.
const LONG_WORD: usize = 14;
const PROSE_WORDS: usize = 5;

const CUES: &[Cue] = &[
    Character(SOFT_HYPHEN),
    Character('\u{34F}'),
    Characters('\u{115F}'..='\u{1160}'),
    Characters('\u{17B4}'..='\u{17B5}'),
    Characters('\u{180B}'..='\u{180F}'),
    Characters('\u{200B}'..='\u{200D}'),
    Characters('\u{2060}'..='\u{2064}'),
    Characters('\u{206A}'..='\u{206F}'),
    Character('\u{3164}'),
    Characters('\u{FE00}'..='\u{FE0F}'),
    Character('\u{FFA0}'),
    Characters('\u{FFF9}'..='\u{FFFC}'),
    Characters('\u{E0000}'..='\u{E01EF}'),
];

pub(super) const FAMILY: Family = Family { kind: KIND, cues: CUES, look, sweep: None };

static UNCALLED_FOR: Cause = Cause {
    kind: KIND,
    severity: Severity::Warning,
    noun: "invisible character",
    tell: |finding| format!("{} cannot be seen, and nothing here calls for it", finding.named()),
    advice: "it probably came with text copied from a web page or a document, and it makes texts \
             that look the same compare unequal.",
    remedy: Remedy::Clean(Action::Remove),
};

static HIDDEN_TEXT: Cause = Cause {
    noun: "run of hidden text",
    tell: |finding| {
        format!("tag characters, which cannot be seen, spell {}", quote(&finding.words()))
    },
    advice: "outside a flag emoji they serve only to hide text from people while programs read it.",
    ..UNCALLED_FOR
};

static HYPHENATION: Cause = Cause {
    severity: Severity::Note,
    noun: "soft hyphen",
    tell: |_| {
        "U+00AD SOFT HYPHEN marks where this word may break; it is seen only if it does".to_owned()
    },
    advice: "that is sound in text for display, but a search for the word will miss it.",
    ..UNCALLED_FOR
};

fn is_invisible(character: char) -> bool {
    !character.is_ascii() && CUES.iter().any(|cue| cue.has(character))
}

fn look(scene: &mut Scene<'_>, at: usize) -> Option<usize> {
    let run = scene.run(at, is_invisible)?;
    let (base, next) = (scene.before(at), scene.at(run.end));
    let text = &scene.text[run.clone()];
    let start = at + called_for(text, base, next);
    if start == run.end {
        return Some(run.end);
    }
    let (rest, range) = (&scene.text[start..run.end], start..run.end);
    let hidden: String = rest.chars().filter_map(untagged).collect();
    let spot = if !hidden.is_empty() {
        Spot::new(&HIDDEN_TEXT, range).with_words(hidden)
    } else if rest.chars().eq([SOFT_HYPHEN]) && is_hyphenation(scene, &run) {
        Spot::new(&HYPHENATION, range)
    } else {
        Spot::new(&UNCALLED_FOR, range)
    };
    scene.report(spot.meaning(""))
}

/// How many bytes at the start of a run have a use between these two characters.
fn called_for(run: &str, base: Option<char>, next: Option<char>) -> usize {
    // Emoji keyboards repeat a selector, and Indic scripts pair joiners. More is a hidden message.
    const LONGEST: usize = 3;
    if base == Some(FLAG)
        && let Some((tags, _)) = run.split_once(CANCEL_TAG)
        && tags.chars().count() <= LONGEST_FLAG
        && tags.chars().all(|tag| untagged(tag).is_some_and(|ascii| ascii.is_ascii_alphanumeric()))
    {
        return tags.len() + CANCEL_TAG.len_utf8();
    }
    let useful = run.chars().take(LONGEST).take_while(|character| has_use(*character, base, next));
    useful.map(char::len_utf8).sum()
}

fn has_use(character: char, base: Option<char>, next: Option<char>) -> bool {
    let beside = |test: &dyn Fn(char) -> bool| [base, next].into_iter().flatten().any(test);
    let is_emoji = |other| CodePointSetData::new::<Emoji>().contains(other);
    let is_picture = |other| CodePointSetData::new::<ExtendedPictographic>().contains(other);
    match character {
        '\u{200B}' | '\u{2060}' => beside(&has_no_spaces),
        '\u{200C}' => beside(&is_shaped) || breaks_a_ligature(base, next),
        '\u{200D}' => {
            beside(&is_shaped)
                || (base.is_some_and(|base| !base.is_ascii() && is_emoji(base) || is_picture(base))
                    && next.is_some_and(is_picture))
        }
        '\u{FE0E}' | '\u{FE0F}' => base.is_some_and(|base| {
            if base.is_ascii() {
                is_emoji(base) && next == Some('\u{20E3}')
            } else {
                !base.is_alphabetic() || is_emoji(base)
            }
        }),
        '\u{FE00}'..='\u{FE0D}' => base.is_some_and(|base| !base.is_ascii() && !is_picture(base)),
        '\u{E0100}'..='\u{E01EF}' => base.is_some_and(is_east_asian),
        '\u{34F}' => beside(&|other| is_mark(other) || is_shaped(other)),
        '\u{115F}' | '\u{1160}' => beside(&|other| matches!(other, '\u{1100}'..='\u{11FF}')),
        '\u{17B4}' | '\u{17B5}' => beside(&|other| script(other) == Script::Khmer),
        '\u{180B}'..='\u{180F}' => beside(&|other| script(other) == Script::Mongolian),
        _ => false,
    }
}

/// Whether a script writes no spaces between words, and so marks line breaks invisibly.
fn has_no_spaces(character: char) -> bool {
    use Script as S;
    let scripts = [
        S::Thai,
        S::Lao,
        S::Khmer,
        S::Myanmar,
        S::Tibetan,
        S::Javanese,
        S::Balinese,
        S::TaiTham,
        S::NewTaiLue,
    ];
    scripts.contains(&script(character))
}

/// Whether the letters of its script join or stack, which is what the joiners control.
fn is_shaped(character: char) -> bool {
    use Script as S;
    let plain = [
        S::Latin,
        S::Greek,
        S::Cyrillic,
        S::Armenian,
        S::Georgian,
        S::Common,
        S::Inherited,
        S::Unknown,
    ];
    let is_arabic_sign = matches!(character, '\u{600}'..='\u{6FF}');
    is_arabic_sign || !(is_east_asian(character) || plain.contains(&script(character)))
}

/// German typography keeps f from joining the next letter across the seam of a compound.
fn breaks_a_ligature(base: Option<char>, next: Option<char>) -> bool {
    base == Some('f') && matches!(next, Some('f' | 'i' | 'l' | 't'))
}

/// The ASCII character that a tag stands for.
fn untagged(tag: char) -> Option<char> {
    matches!(tag, '\u{E0020}'..='\u{E007E}').then(|| char::from(tag as u8))
}

/// Whether a soft hyphen is typography, and not a flaw in a name, a number or a value.
fn is_hyphenation(scene: &Scene<'_>, hyphen: &Range<usize>) -> bool {
    let token =
        scene.span(hyphen.start, |next| next.is_alphanumeric() || "\u{AD}_@=/".contains(next));
    let (before, token) = (scene.before(hyphen.start), &scene.text[token]);
    let is_word = before.is_some_and(|before| before.is_alphabetic() || before == '/')
        && scene.at(hyphen.end).is_some_and(char::is_alphabetic)
        && !token.contains(|next: char| next.is_numeric() || "_@=".contains(next))
        && token.matches('/').count() <= 1;
    let is_prose = || scene.near(hyphen.start).split_whitespace().count() >= PROSE_WORDS;
    is_word && scene.survey.table().is_none() && (token.chars().count() >= LONG_WORD || is_prose())
}
