//! Controls that a terminal, a printer or a chat program acts on.

use std::ops::Range;

use super::{STRAY, is_free_text};
use crate::corruption::iso2022;
use crate::diagnose::checks::context::CheckContext;
use crate::diagnose::finding::{Action, Certainty, Hit, Remedy, Rule, Severity};

/// The longest escape sequence that is read as one.
const LONGEST_SEQUENCE: usize = 512;

pub(in crate::diagnose::checks) static COMMAND: Rule = Rule {
    noun: "terminal command",
    message: |finding| format!("{} is a command to a terminal", finding.quoted()),
    advice: "printed as it is, it can change the window's title, the clipboard or what is shown.",
    ..STRAY
};

static COLOUR: Rule = Rule {
    severity: Severity::Note,
    noun: "terminal colour sequence",
    message: |finding| format!("{} is a terminal {}", finding.quoted(), finding.words()),
    advice: "a program's output was saved with its colours on.",
    ..STRAY
};

static SWITCH: Rule = Rule {
    severity: Severity::Note,
    noun: "ISO 2022 switch",
    message: |finding| format!("{} is an ISO 2022 switch {}", finding.quoted(), finding.words()),
    advice: "a terminal or a mail reader acts on it. If the text after it is unreadable, try -e \
             iso-2022-jp.",
    remedy: Remedy::None,
    ..STRAY
};

static OVERSTRIKE: Rule = Rule {
    severity: Severity::Note,
    noun: "overstruck character",
    message: |_| {
        "a backspace prints one character over another, as man and other old formatters do for bold and underline".to_owned()
    },
    advice: "outside a pager the letters show twice.",
    remedy: Remedy::Clean(Action::Remove),
    ..STRAY
};

static FOR_A_TERMINAL: Rule = Rule {
    noun: "control[s] among terminal colours",
    message: |finding| format!("{} is on a line that was written for a terminal", finding.named()),
    ..COLOUR
};

static CHAT_FORMATTING: Rule = Rule {
    severity: Severity::Note,
    certainty: Certainty::Likely,
    noun: "formatting code[s] of IRC",
    message: |finding| {
        format!(
            "{} is one of a pair, which in IRC turns bold or the like on and off",
            finding.named()
        )
    },
    advice: "only a chat program shows it as meant.",
    ..STRAY
};

static BELL_OR_KEY: Rule = Rule {
    severity: Severity::Note,
    noun: "bell[s] or escape key[s] in prose",
    advice: "in a text for people it rings the terminal's bell or stands for a key, and does no harm.",
    ..STRAY
};

/// The hit for a `run` of one `control` that opens an escape sequence or prints one thing over another.
pub(super) fn sequence(
    context: &CheckContext<'_>,
    run: &Range<usize>,
    control: char,
) -> Option<Hit> {
    match control {
        '\x1B' if run.len() == 1 => escape(&context.text[run.start..], run.start),
        '\x08' => {
            let is_a_formatters = || is_among_overstrikes(context, run.start).then_some(run.start);
            let start = overstruck(context, run).or_else(is_a_formatters)?;
            Some(Hit::new(&OVERSTRIKE, start..run.end).meaning(""))
        }
        _ => None,
    }
}

/// The rule for a `run` of one `control` in text for people, if their screen would have acted on it.
pub(super) fn signal(
    context: &CheckContext<'_>,
    run: &Range<usize>,
    control: char,
) -> Option<&'static Rule> {
    match control {
        ..='\x19' if is_free_text(context) && context.near(run.start).contains("\x1B[") => {
            Some(&FOR_A_TERMINAL)
        }
        _ if is_chat_formatting(context, run) => Some(&CHAT_FORMATTING),
        '\x07' if is_free_text(context) => Some(&BELL_OR_KEY),
        '\x1B' if context.facts.is_a_document() => Some(&BELL_OR_KEY),
        _ => None,
    }
}

/// The hit for the escape sequence that opens `text`, which is at index `at`, if it is a known one.
fn escape(text: &str, at: usize) -> Option<Hit> {
    let bytes = &text.as_bytes()[..text.len().min(LONGEST_SEQUENCE)];
    let hit = |rule, len: usize| Hit::new(rule, at..at + len);
    let until =
        |is_last: fn(&u8) -> bool| bytes.iter().skip(2).position(is_last).map(|last| last + 2);
    Some(match bytes[1..] {
        [b'[', ..]
            if let Some(last) = until(|byte| !matches!(byte, 0x20..=0x3F))
                .filter(|last| matches!(bytes[*last], b'@'..=b'~')) =>
        {
            hit(&COLOUR, last + 1).meaning("").with_words(match bytes[last] {
                b'm' => "colour sequence",
                _ => "sequence that moves the cursor or erases",
            })
        }
        [b']' | b'P', ..] if let Some(last) = until(u8::is_ascii_control) => match bytes[last..] {
            [0x07, ..] => hit(&COMMAND, last + 1).meaning(""),
            [0x1B, b'\\', ..] => hit(&COMMAND, last + 2).meaning(""),
            _ => hit(&COMMAND, 2).meaning(""),
        },
        // What `tput sgr0` writes to turn colours off.
        [b'(', b'B', 0x1B, b'[', b'm', ..] => {
            hit(&COLOUR, 6).meaning("").with_words("colour sequence")
        }
        _ => {
            let iso2022::Escape { len, switch } = iso2022::escape(bytes)?;
            hit(&SWITCH, len).with_words(switch.words())
        }
    })
}

/// Where the text starts that should go with a run of backspaces, if they print one thing over
/// another. In records that takes more proof, since a backspace typed into a form is among letters too.
fn overstruck(context: &CheckContext<'_>, backspaces: &Range<usize>) -> Option<usize> {
    let (before, after) = context.beside(backspaces);
    let mut printed = before.char_indices().rev().take_while(|(_, under)| !under.is_control());
    let under = &before[printed.nth(backspaces.len() - 1)?.0..];
    let over = after.chars().next().filter(|over| !over.is_control())?;
    let is_emphasis = after.starts_with(under) || under.bytes().all(|byte| byte == b'_');
    // A letter under an accent or a line must stay.
    let is_decorated = !is_emphasis && !over.is_alphanumeric();
    (is_emphasis || !context.facts.is_data())
        .then(|| backspaces.start - if is_decorated { 0 } else { under.len() })
}

/// Whether letters near `at` are printed twice, so that any other backspace is a formatter's too.
fn is_among_overstrikes(context: &CheckContext<'_>, at: usize) -> bool {
    let is_bold = |it: &[u8]| it[0].is_ascii_graphic() && it[1] == 0x08 && it[2] == it[0];
    context.near(at).as_bytes().windows(3).any(is_bold)
}

/// Whether it is one of the codes that turn bold, italics and the like on and off in IRC, and its line
/// has both.
fn is_chat_formatting(context: &CheckContext<'_>, run: &Range<usize>) -> bool {
    let code = &context.text[run.clone()];
    ["\x02", "\x16", "\x1D", "\x1F"].contains(&code)
        && is_free_text(context)
        && context.near(run.start).matches(code).count().is_multiple_of(2)
}
