//! Direction controls that are unbalanced, or that have no right-to-left text to work on.

use std::ops::Range;

use icu_properties::CodePointMapData;
use icu_properties::props::BidiClass;

use super::check::Check;
use super::check::Trigger::{Character, Characters};
use super::context::{CheckContext, is_much_of};
use super::{invisible, mention};
use crate::diagnose::finding::{Action, Certainty, Hit, Kind, Remedy, Rule, Severity, named};

const POP: char = '\u{202C}';
const OVERRIDE: char = '\u{202E}';
const POP_ISOLATE: char = '\u{2069}';

pub(super) const CHECK: Check = Check {
    triggers: &[
        Character('\u{61C}'),
        Characters('\u{200E}'..='\u{200F}'),
        Characters('\u{202A}'..=OVERRIDE),
        Characters('\u{2066}'..=POP_ISOLATE),
    ],
    check_at,
    check_block: None,
};

static NEEDLESS: Rule = Rule {
    kind: Kind::BIDI_CONTROL,
    severity: Severity::Warning,
    certainty: Certainty::Certain,
    noun: "needless direction control",
    message: |finding| {
        format!("{} cannot be seen, and no right-to-left text is near", named(finding.character()))
    },
    advice: "Windows, phones and web pages wrap such controls around values that are then copied, \
             and a parser takes them for part of the value.",
    remedy: Remedy::Clean(Action::Remove),
};

pub(super) static UNBALANCED: Rule = Rule {
    noun: "unbalanced direction control",
    message: |finding| match finding.character() {
        pop @ (POP | POP_ISOLATE) => format!("{} closes nothing on this line", named(pop)),
        opener => {
            format!("{} is never closed, so it can reorder the rest of the line", named(opener))
        }
    },
    advice: "the line may not read on screen as it does to a program, which is also a way to \
             disguise source code and file names.",
    ..NEEDLESS
};

pub(super) static REVERSED: Rule = Rule {
    noun: "direction override",
    message: |_| format!("{} shows left-to-right text backwards", named(OVERRIDE)),
    ..UNBALANCED
};

static PRECAUTION: Rule = Rule {
    severity: Severity::Note,
    noun: "direction mark[s] after a bracket",
    message: |finding| {
        format!(
            "{} cannot be seen; it keeps the bracket before it in place if this is quoted in right-to-left text",
            named(finding.character())
        )
    },
    advice: "that is sound in text for display, but the name will not match one typed without it.",
    ..NEEDLESS
};

static IN_A_MESSAGE: Rule = Rule {
    noun: "direction control[s] in a translation",
    message: |finding| {
        format!(
            "{} is in a message for display, where it does little harm",
            named(finding.character())
        )
    },
    advice: "translators add these to keep a message in order among text that runs the other way.",
    ..PRECAUTION
};

static FOR_DISPLAY: Rule = Rule {
    noun: "direction control[s] in text for display",
    message: |finding| {
        format!("{} is in text for people, where it does little harm", named(finding.character()))
    },
    advice: "wikis and editors add these to keep right-to-left text in order, or in case some comes to stand beside them.",
    ..PRECAUTION
};

static MENTIONED: Rule = mention::rule(Kind::BIDI_CONTROL);

const fn is_mark(character: char) -> bool {
    matches!(character, '\u{61C}' | '\u{200E}' | '\u{200F}')
}

const fn is_paired(character: char) -> bool {
    matches!(character, '\u{202A}'..=OVERRIDE | '\u{2066}'..=POP_ISOLATE)
}

fn is_right_to_left(character: char) -> bool {
    let class = || CodePointMapData::<BidiClass>::new().get(character);
    character >= '\u{590}'
        && !is_mark(character)
        && matches!(
            class(),
            BidiClass::RightToLeft | BidiClass::ArabicLetter | BidiClass::ArabicNumber
        )
}

/// Looks at all the controls of a line at once.
fn check_at(context: &mut CheckContext<'_>, at: usize) -> Option<usize> {
    let first = context.char_at(at).filter(|first| is_mark(*first) || is_paired(*first))?;
    let line = context.line(at);
    let text = &context.text[line.clone()];
    let controls = text.char_indices().filter(|(_, next)| is_mark(*next) || is_paired(*next));
    let controls: Vec<(usize, char)> = controls.map(|(at, next)| (line.start + at, next)).collect();
    let unbalanced = if context.is_whole(&line) { unbalanced(&controls) } else { Vec::new() };
    let reverses = |&(at, control): &(usize, char)| {
        let mut inside =
            context.text[at..line.end].chars().skip(1).take_while(|next| !is_paired(*next));
        control == OVERRIDE
            && inside
                .find(|next| next.is_alphabetic())
                .is_some_and(|first| !is_right_to_left(first))
    };
    // Even in quotes, a control that opens right-to-left text reorders the rest of the line. That
    // does not matter in a chart of characters.
    let is_mentioned = |&(at, control): &(usize, char)| {
        mention::is_mentioned(context, &(at..at + control.len_utf8()))
    };
    let is_harmless = || {
        !opens_rightwards(&controls)
            || !context.facts.file_type().is_source() && mention::lists_a_code_page(text)
    };
    if is_harmless() && controls.iter().all(is_mentioned)
        || (first == OVERRIDE || unbalanced.is_empty()) && is_about_direction(context)
    {
        context.report(Hit::new(&MENTIONED, at..at + first.len_utf8()));
        return Some(line.end);
    }
    let is_translated = || controls.iter().all(|(at, _)| context.is_in_a_message(*at));
    let is_displayed = || controls.iter().all(|(at, _)| context.is_only_displayed(*at));
    let parts_signs = |&(at, control): &(usize, char)| {
        is_mark(control) && invisible::keeps_signs_apart(context, &(at..at + control.len_utf8()))
    };
    let (rule, at_fault) = match controls.iter().position(reverses) {
        Some(first) => (&REVERSED, controls[first..].to_vec()),
        // In a program, an open control would reorder the code after the message.
        None if !unbalanced.is_empty() && is_translated() && !context.is_in_a_programs_text(at) => {
            (&IN_A_MESSAGE, unbalanced)
        }
        None if !unbalanced.is_empty()
            && is_displayed()
            && text.contains(is_right_to_left)
            && !context.facts.file_type().is_source() =>
        {
            (&FOR_DISPLAY, unbalanced)
        }
        None if !unbalanced.is_empty()
            && (has_use(context, text) || opens_rightwards(&unbalanced)) =>
        {
            (&UNBALANCED, unbalanced)
        }
        None if has_use(context, text) => return Some(line.end),
        None if controls.iter().all(|control| guards_a_bracket(context, *control)) => {
            (&PRECAUTION, controls)
        }
        None if is_translated() => (&IN_A_MESSAGE, controls),
        None if is_displayed() || controls.iter().all(parts_signs) => (&FOR_DISPLAY, controls),
        None => (&NEEDLESS, controls),
    };
    context.report(without(rule, context.text, &at_fault));
    Some(line.end)
}

/// Whether the file is a document on the direction of text, which may show its controls at work. In a
/// program, a mail or data, no such word is an excuse.
fn is_about_direction(context: &CheckContext<'_>) -> bool {
    let facts = context.facts;
    let learn = || {
        ["right-to-left", "U+202E", " bidi", "-bidi"].iter().any(|name| facts.text().contains(name))
    };
    facts.is_a_document() && *facts.habits.speaks_of_direction.get_or_init(learn)
}

/// Whether there is right-to-left text on the line, or in much of the file.
fn has_use(context: &CheckContext<'_>, line: &str) -> bool {
    let in_file = || is_much_of(context.facts.text(), is_right_to_left);
    // Arabic punctuation has no direction of its own, which is why it needs a control.
    let is_arabic = |next: char| matches!(next, '\u{600}'..='\u{6FF}') && !is_mark(next);
    line.contains(|next| is_right_to_left(next) || is_arabic(next))
        || *context.facts.habits.is_right_to_left.get_or_init(in_file)
}

/// Whether it is a left-to-right mark after a closing bracket, as Wikipedia writes after a title.
fn guards_a_bracket(context: &CheckContext<'_>, (at, control): (usize, char)) -> bool {
    control == '\u{200E}' && matches!(context.char_before(at), Some(')' | '）'))
}

/// Whether one of them starts a stretch that is shown from right to left.
fn opens_rightwards(controls: &[(usize, char)]) -> bool {
    controls.iter().any(|(_, control)| matches!(*control, '\u{202B}' | OVERRIDE | '\u{2067}'))
}

/// The controls that open what is not closed, or close what is not open.
fn unbalanced(controls: &[(usize, char)]) -> Vec<(usize, char)> {
    let (mut open, mut stray) = (Vec::new(), Vec::new());
    for &(at, control) in controls.iter().filter(|(_, control)| is_paired(*control)) {
        let closer =
            open.last().map(|&(_, opener)| if opener <= OVERRIDE { POP } else { POP_ISOLATE });
        match control {
            _ if closer == Some(control) => drop(open.pop()),
            POP | POP_ISOLATE => stray.push((at, control)),
            _ => open.push((at, control)),
        }
    }
    open.extend(stray);
    open.sort_unstable();
    open
}

/// One hit from the first of `controls` to the last. Its remedy is the same text without them.
fn without(rule: &'static Rule, text: &str, controls: &[(usize, char)]) -> Hit {
    let end = |&(at, control): &(usize, char)| at + control.len_utf8();
    let between = controls.windows(2).map(|pair| &text[end(&pair[0])..pair[1].0]);
    let range: Range<usize> = controls[0].0..end(&controls[controls.len() - 1]);
    Hit::new(rule, range).meaning(between.collect::<String>())
}
