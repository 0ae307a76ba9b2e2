//! Characters that take no room, where neither their script nor an emoji calls for them.

use std::collections::HashMap;
use std::ops::Range;

use icu_properties::CodePointSetData;
use icu_properties::props::{Emoji, ExtendedPictographic, Script};

use super::check::Trigger::{Character, Characters};
use super::check::{Check, Trigger};
use super::context::{CheckContext, is_mark, is_much_of};
use super::mention;
use super::thresholds::{
    HABITUAL_INVISIBLES, LONG_NAME, LONG_WORD, LONGEST_FLAG, MOST_USEFUL_IN_A_ROW,
};
use crate::diagnose::file_type::{FileType, is_east_asian};
use crate::diagnose::finding::{Action, Certainty, Hit, Kind, Remedy, Rule, Severity, quote};
use crate::unicode::script;

const SOFT_HYPHEN: char = '\u{AD}';
const ZERO_WIDTH_SPACE: char = '\u{200B}';
const FLAG: char = '\u{1F3F4}';
const CANCEL_TAG: char = '\u{E007F}';

const TRIGGERS: &[Trigger] = &[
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

pub(super) const CHECK: Check = Check { triggers: TRIGGERS, check_at, check_block: None };

static UNCALLED_FOR: Rule = Rule {
    kind: Kind::INVISIBLE,
    severity: Severity::Warning,
    certainty: Certainty::Certain,
    noun: "invisible character",
    message: |finding| {
        format!("{} cannot be seen, and the text around it has no need of it", finding.named())
    },
    advice: "it probably came with text copied from a web page or a document, and it makes texts \
             that look the same compare unequal.",
    remedy: Remedy::Clean(Action::Remove),
};

pub(super) static HIDDEN_TEXT: Rule = Rule {
    noun: "run[s] of hidden text",
    message: |finding| {
        format!("tag characters, which cannot be seen, spell {}", quote(&finding.words()))
    },
    advice: "outside a flag emoji they serve only to hide text from people while programs read it.",
    ..UNCALLED_FOR
};

static HYPHENATION: Rule = Rule {
    severity: Severity::Note,
    noun: "soft hyphen",
    message: |_| {
        "U+00AD SOFT HYPHEN marks where this word may break; it is seen only if it does".to_owned()
    },
    advice: "that is sound in text for display, but a search for the word will miss it.",
    ..UNCALLED_FOR
};

static BETWEEN_WORDS: Rule = Rule {
    severity: Severity::Note,
    noun: "invisible character[s] between words",
    message: |finding| {
        format!("{} stands between words, where it does little harm", finding.named())
    },
    advice: "translation services and editors leave these in text for people. Readers will not notice, but a \
             search for the phrase will miss it.",
    ..UNCALLED_FOR
};

static IN_A_MESSAGE: Rule = Rule {
    noun: "invisible character[s] in a translation",
    message: |finding| {
        format!("{} is in a message for display, where it does little harm", finding.named())
    },
    ..BETWEEN_WORDS
};

static SPARE_JOINER: Rule = Rule {
    noun: "spare joiner",
    message: |finding| {
        format!(
            "{} has no letter to work on here, though the file's script uses it",
            finding.named()
        )
    },
    advice: "it is on the keyboard of that script, and is typed or listed like any other key.",
    ..BETWEEN_WORDS
};

static BESIDE_AN_EMOJI: Rule = Rule {
    noun: "spare part[s] of an emoji",
    message: |finding| format!("{} has nothing to do beside this emoji", finding.named()),
    advice: "it is left when part of an emoji is deleted or copied. Readers will not notice.",
    ..BETWEEN_WORDS
};

static TYPOGRAPHY: Rule = Rule {
    certainty: Certainty::Likely,
    noun: "invisible character[s] that [was|were] placed with care",
    message: |finding| format!("{} follows a sign, where it is probably meant", finding.named()),
    advice: "writers put one there to keep a line from breaking, or two signs from being read as one. Text \
             that is copied from here will have it too.",
    ..BETWEEN_WORDS
};

static LINE_BREAK: Rule = Rule {
    noun: "invisible character[s] where a line may break",
    message: |finding| {
        format!("{} lets the line break here, so it is probably meant", finding.named())
    },
    advice: "that is sound in text for display, but text that is copied from here will have it too.",
    ..TYPOGRAPHY
};

static MENTIONED: Rule = mention::rule(Kind::INVISIBLE);

pub(super) fn is_invisible(character: char) -> bool {
    !character.is_ascii() && TRIGGERS.iter().any(|trigger| trigger.has(character))
}

fn check_at(context: &mut CheckContext<'_>, at: usize) -> Option<usize> {
    let run = context.run_from(at, is_invisible)?;
    let base = escaped_picture(context, at).or_else(|| context.char_before(at));
    let next = context.char_at(run.end);
    let text = &context.text[run.clone()];
    let start = at + called_for(text, base, next);
    if start == run.end {
        return Some(run.end);
    }
    let (rest, range) = (&context.text[start..run.end], start..run.end);
    let hidden: String = rest.chars().filter_map(untagged).collect();
    let is_mentioned = hidden.len() <= 1 && mention::is_mentioned(context, &range)
        || hidden.is_empty() && mention::is_spoken_of(context, &range)
        || rest.chars().all(|next| next == SOFT_HYPHEN) && is_far_from_any_word(context, &range);
    let hit = if is_mentioned {
        return context.report(Hit::new(&MENTIONED, range));
    } else if !hidden.is_empty() && context.near(at).chars().filter_map(untagged).nth(1).is_some() {
        Hit::new(&HIDDEN_TEXT, range).with_words(hidden)
    } else if rest.chars().eq([SOFT_HYPHEN]) && is_hyphenation(context, &run) {
        Hit::new(&HYPHENATION, range)
    } else if is_between_words(context, &run) || is_a_spare_word_break(context, &run) {
        Hit::new(&BETWEEN_WORDS, range)
    } else if rest.chars().all(is_a_joiner)
        && rest.chars().count() == 1
        && file_needs_joiners(context)
    {
        Hit::new(&SPARE_JOINER, range)
    } else if is_left_by_an_emoji(context, &run) {
        Hit::new(&BESIDE_AN_EMOJI, range)
    } else if keeps_signs_apart(context, &run)
        || disarms_a_mention(context, &run)
        || is_habitual(context, &run)
    {
        Hit::new(&TYPOGRAPHY, range)
    } else if offers_a_line_break(context, &run) {
        Hit::new(&LINE_BREAK, range)
    } else if context.is_in_a_message(at) {
        Hit::new(&IN_A_MESSAGE, range)
    } else {
        Hit::new(&UNCALLED_FOR, range)
    };
    context.report(hit.meaning(""))
}

/// The emoji that ends at `at`, if it is written as an escape. Python's `repr` and some formatters write
/// an emoji so, and leave its selector as it is.
fn escaped_picture(context: &CheckContext<'_>, at: usize) -> Option<char> {
    let before = context.text[..at].trim_end_matches(['}', ';']);
    let escape = before.trim_end_matches(|last: char| last.is_ascii_hexdigit());
    let is_one = ["\\U", "\\u", "\\u{", "&#x"].iter().any(|opening| escape.ends_with(opening));
    let code = u32::from_str_radix(&before[escape.len()..], 16).ok().filter(|_| is_one)?;
    char::from_u32(code).filter(|character| is_picture(*character))
}

/// How many bytes at the start of a run have a use between these two characters.
fn called_for(run: &str, base: Option<char>, next: Option<char>) -> usize {
    if base == Some(FLAG)
        && let Some((tags, _)) = run.split_once(CANCEL_TAG)
        && tags.chars().count() <= LONGEST_FLAG
        && tags.chars().all(|tag| untagged(tag).is_some_and(|ascii| ascii.is_ascii_alphanumeric()))
    {
        return tags.len() + CANCEL_TAG.len_utf8();
    }
    let useful = run
        .chars()
        .take(MOST_USEFUL_IN_A_ROW)
        .take_while(|character| has_use(*character, base, next));
    useful.map(char::len_utf8).sum()
}

/// Whether an invisible character does some work between `base` and `next`.
fn has_use(character: char, base: Option<char>, next: Option<char>) -> bool {
    let beside = |test: &dyn Fn(char) -> bool| [base, next].into_iter().flatten().any(test);
    let is_emoji = |other| CodePointSetData::new::<Emoji>().contains(other);
    match character {
        ZERO_WIDTH_SPACE | '\u{2060}' => beside(&has_no_spaces),
        '\u{200C}' => beside(&is_shaped) || breaks_a_ligature(base, next),
        '\u{200D}' => {
            beside(&is_shaped)
                || (base.is_some_and(|base| !base.is_ascii() && is_emoji(base) || is_picture(base))
                    && next.is_some_and(is_picture))
        }
        '\u{FE0E}' | '\u{FE0F}' => base.is_some_and(|base| {
            if base.is_ascii() {
                // A template may put the digit before the keycap. The two signs are emoji without it.
                next == Some('\u{20E3}') || matches!(base, '#' | '*')
            } else {
                !base.is_alphabetic() || is_emoji(base)
            }
        }),
        '\u{FE00}'..='\u{FE0D}' => base.is_some_and(|base| !base.is_ascii() && !is_picture(base)),
        '\u{E0100}'..='\u{E01EF}' => base.is_some_and(is_east_asian),
        '\u{34F}' => beside(&|other| is_mark(other) || is_shaped(other)),
        '\u{115F}' | '\u{1160}' => beside(&|other| matches!(other, '\u{1100}'..='\u{11FF}')),
        // EUC-KR spells a rare syllable as this filler and then its letters.
        '\u{3164}' => beside(&|other| matches!(other, '\u{3131}'..='\u{318E}')),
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

const fn is_a_joiner(character: char) -> bool {
    matches!(character, '\u{200C}' | '\u{200D}')
}

/// Whether the file is a text, and not records, in a script whose letters join or stack.
fn file_needs_joiners(context: &CheckContext<'_>) -> bool {
    let learn = || is_much_of(context.facts.text(), is_shaped);
    !context.facts.is_data() && *context.facts.habits.needs_joiners.get_or_init(learn)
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
fn is_hyphenation(context: &CheckContext<'_>, hyphen: &Range<usize>) -> bool {
    let token = context
        .run_around(hyphen.start, |next| next.is_alphanumeric() || "\u{AD}_@=/".contains(next));
    let (before, token) = (context.char_before(hyphen.start), &context.text[token]);
    let is_word = before.is_some_and(|before| before.is_alphabetic() || before == '/')
        && context.char_at(hyphen.end).is_some_and(|next| next.is_alphabetic() || next == '\n')
        && !token.contains(|next: char| next.is_numeric() || "_@=".contains(next))
        && token.matches('/').count() <= 1;
    let is_long = token.chars().count() >= LONG_WORD && !context.facts.is_table();
    let is_in_syllables = token.matches(SOFT_HYPHEN).count() > 1 && !context.facts.is_table();
    is_word
        && (is_long
            || is_in_syllables
            || context.is_in_prose(hyphen.start)
            || context.is_only_displayed(hyphen.start))
}

/// Whether soft hyphens have no word to break, so that they are listed for their own sake, as in a
/// keyboard layout or a pattern. In data and in code they do harm even there, except in a row of symbols.
fn is_far_from_any_word(context: &CheckContext<'_>, hyphens: &Range<usize>) -> bool {
    const NEIGHBOURS: usize = 2;
    let (before, after) = context.beside(hyphens);
    let is_a_symbol = |next: char| next > '\u{A0}' && !next.is_alphanumeric();
    if before.ends_with(is_a_symbol) && after.starts_with(is_a_symbol) {
        return !context.facts.is_table();
    }
    let is_between_escapes = before.chars().nth_back(1) == Some('\\') && after.starts_with('\\');
    let mut near = before.chars().rev().take(NEIGHBOURS).chain(after.chars().take(NEIGHBOURS));
    let is_a_token = !before.ends_with(|last: char| !last.is_whitespace())
        && !after.starts_with(|next: char| !next.is_whitespace());
    (!near.any(char::is_alphanumeric)
        || is_between_escapes
        || is_a_token && context.facts.is_named_as_unknown())
        && !context.facts.is_data()
        && !context.is_in_strict_code(hyphens.start)
}

/// Whether a run is what an emoji keyboard or a half-deleted emoji leaves beside a picture.
fn is_left_by_an_emoji(context: &CheckContext<'_>, run: &Range<usize>) -> bool {
    let beside = [context.char_before(run.start), context.char_at(run.end)];
    // GitHub drops the emoji of a heading from its anchor, and keeps these.
    let is_in_an_anchor = || {
        let link = context.beside(run).0.rsplit_once("](#");
        link.is_some_and(|(_, anchor)| !anchor.contains(')'))
    };
    // A digit is an emoji too, but in data its selector spoils a number.
    let follows_a_digit =
        beside[0].is_some_and(|it| it.is_ascii_digit()) && !context.facts.is_data();
    context.text[run.clone()]
        .chars()
        .all(|next| matches!(next, '\u{200D}' | '\u{FE0E}' | '\u{FE0F}'))
        && context.text[run.clone()].chars().count() <= MOST_USEFUL_IN_A_ROW
        && (beside.into_iter().flatten().any(is_picture)
            || is_in_an_anchor()
            || follows_a_digit && context.near(run.start).contains(is_picture))
        && !context.is_in_strict_code(run.start)
}

/// Whether one character parts two signs of markup, such as those that open a comment, a template or a
/// formula, so that a document can show them. Markdown and the like also need one between such a sign and a
/// blank or a quote.
pub(super) fn keeps_signs_apart(context: &CheckContext<'_>, run: &Range<usize>) -> bool {
    const MARKUP: &str = "`$*/{}%<>";
    const LIGHT_MARKUP: &str = "`$*{}%<>[]()=~\\\" ";
    let Some(pair) = context.char_before(run.start).zip(context.char_at(run.end)) else {
        return false;
    };
    let are_both_in = |signs: &str| signs.contains(pair.0) && signs.contains(pair.1);
    let is_a_document = context.facts.file_type() == FileType::Prose;
    // Two slashes are an address, which it would break.
    (are_both_in(MARKUP) && pair != ('/', '/') || is_a_document && are_both_in(LIGHT_MARKUP))
        && !context.facts.is_table()
        && context.text[run.clone()].chars().count() == 1
        && !context.is_in_strict_code(run.start)
}

/// Whether one character lets a long name or number break at the end of a line. A web page may have one after a
/// sign, between the words of a name in camel case, or anywhere in a long token. Other documents have a soft
/// hyphen after an underscore. No accident puts several within one token.
fn offers_a_line_break(context: &CheckContext<'_>, run: &Range<usize>) -> bool {
    let Ok(found) = context.text[run.clone()].parse::<char>() else { return false };
    let is_in_a_token = |next: char| !next.is_whitespace() && !"<>\"'".contains(next);
    let token = &context.text[context.run_around(run.start, is_in_a_token)];
    let last = context.char_before(run.start).unwrap_or(' ');
    let follows_a_sign = !last.is_alphanumeric() && is_in_a_token(last);
    let parts_words = found == SOFT_HYPHEN
        && last.is_lowercase()
        && context.char_at(run.end).is_some_and(char::is_uppercase);
    let is_a_break = match context.facts.file_type() {
        FileType::Html => follows_a_sign || parts_words || token.chars().count() >= LONG_NAME,
        FileType::Prose => last == '_' && found == SOFT_HYPHEN,
        _ => false,
    };
    let is_an_address = token.contains(['/', '@']);
    let has_several = found == ZERO_WIDTH_SPACE
        && token.split(found).filter(|part| !part.is_empty()).nth(2).is_some()
        && (context.facts.is_a_document() || context.facts.is_named_as_a_log());
    matches!(found, ZERO_WIDTH_SPACE | SOFT_HYPHEN)
        && (is_a_break && !is_an_address || has_several)
        && !context.facts.is_data()
}

/// Whether a zero-width space follows the sign of `@name` or `#12`. Bots put it in the release notes that
/// they quote, so that nobody is notified.
fn disarms_a_mention(context: &CheckContext<'_>, run: &Range<usize>) -> bool {
    let before_the_sign = context.text[..run.start].strip_suffix(['@', '#']);
    before_the_sign.is_some_and(|before| !before.ends_with(char::is_alphanumeric))
        && context.text[run.clone()].chars().eq([ZERO_WIDTH_SPACE])
        && context.facts.is_a_document()
}

/// Whether a document has this run after the same sign again and again.
fn is_habitual(context: &CheckContext<'_>, run: &Range<usize>) -> bool {
    let learn = || {
        let text = context.facts.text();
        let mut counts = HashMap::new();
        for (at, invisible) in text.match_indices(is_invisible) {
            let pair = text[..at].chars().next_back().zip(invisible.chars().next());
            *counts.entry(pair).or_insert(0) += 1;
        }
        counts.retain(|_, count| *count >= HABITUAL_INVISIBLES);
        counts.into_keys().flatten().collect()
    };
    let sign = context.char_before(run.start).filter(|sign| "-/.".contains(*sign));
    let pair = sign.zip(context.text[run.clone()].parse().ok());
    !context.facts.is_data()
        && !context.facts.file_type().is_source()
        && pair
            .is_some_and(|pair| context.facts.habits.typography.get_or_init(learn).contains(&pair))
}

fn is_picture(character: char) -> bool {
    CodePointSetData::new::<ExtendedPictographic>().contains(character)
}

/// Whether a run is zero-width spaces, in a line of a script that puts one between its words. Its
/// writers type them like spaces, and cannot see that they have doubled one.
fn is_a_spare_word_break(context: &CheckContext<'_>, run: &Range<usize>) -> bool {
    let (before, after) = context.beside(run);
    context.text[run.clone()].chars().all(|next| next == ZERO_WIDTH_SPACE)
        && !context.facts.is_data()
        && !context.is_in_strict_code(run.start)
        && (before.contains(has_no_spaces) || after.contains(has_no_spaces))
}

/// Whether a run is in text for people and within no word, so that no program will trip on it.
fn is_between_words(context: &CheckContext<'_>, run: &Range<usize>) -> bool {
    let (before, after) = context.beside(run);
    let (file_type, text) = (context.facts.file_type(), &context.text[run.clone()]);
    let is_a_letter =
        |next: char| next.is_ascii_digit() || next.is_alphabetic() && !is_east_asian(next);
    let is_within_a_word = before.ends_with(is_a_letter) && after.starts_with(is_a_letter);
    // Machine translation leaves zero-width spaces in pairs, in lines of any length.
    let is_translated = text.chars().eq([ZERO_WIDTH_SPACE; 2])
        && (file_type == FileType::Prose || file_type.is_json())
        && !context.facts.is_table();
    if is_within_a_word
        || text.chars().count() > MOST_USEFUL_IN_A_ROW
        || context.facts.is_data() && !is_translated
    {
        return false;
    }
    // Elsewhere it may be at the edge of a value, an address or a command.
    let token = &context.text[context.run_around(run.start, |next| !next.is_whitespace())];
    let is_a_value =
        token.contains(['@', '/', '=', '_']) || before.trim_end().ends_with([':', '=']);
    let is_at_an_edge = before.is_empty() || before.ends_with(' ') || after.starts_with(' ');
    context.is_only_displayed(run.start)
        || is_at_an_edge && (is_translated || !is_a_value && context.is_in_prose(run.start))
}
