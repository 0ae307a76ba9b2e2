//! Control characters other than tab, form feed and the line ends.

use super::check::Check;
use super::check::Trigger::{Character, Characters};
use super::context::CheckContext;
use crate::codec::Encoding;
use crate::diagnose::finding::{
    Action, Certainty, Finding, Hit, Kind, Remedy, Rule, Severity, named,
};
use crate::unicode;
use crate::words::counted;

/// The longest escape sequence that is read as one.
const LONGEST_SEQUENCE: usize = 512;
/// A control is a separator if it is on most lines and on at least this many.
const REGULAR_LINES: usize = 3;

pub(super) const CHECK: Check = Check {
    triggers: &[
        Characters('\0'..='\x08'),
        Character('\x0B'),
        Characters('\x0E'..='\x1F'),
        Characters('\x7F'..='\u{9F}'),
    ],
    check_at,
    check_block: None,
};

static STRAY: Rule = Rule {
    kind: Kind::CONTROL,
    severity: Severity::Warning,
    certainty: Certainty::Certain,
    noun: "control character",
    message: stray_message,
    advice: "it cannot be seen, and XML, JSON and many databases refuse it.",
    remedy: Remedy::Clean(Action::Remove),
};

static NULS: Rule = Rule {
    noun: "run[s] of NULs",
    message: |finding| {
        match finding.parts {
        1 => "a NUL (U+0000) stands here; it may be the end of a C string that was written out with it".to_owned(),
        count => format!("{} stand here; they are padding, or a gap left by a crash or by emptying a file that was being written", counted(count, "NUL")),
    }
    },
    advice: "grep, git and diff take the file for binary, and PostgreSQL refuses it.",
    ..STRAY
};

static SOFT_BREAK: Rule = Rule {
    noun: "vertical tab",
    message: |_| {
        "U+000B, a vertical tab, is how Word, PowerPoint and FileMaker write a line break within a paragraph or a field".to_owned()
    },
    remedy: Remedy::Clean(Action::Replace),
    ..STRAY
};

static OVERSTRIKE: Rule = Rule {
    noun: "overstruck character",
    message: |_| {
        "a backspace prints one character over another, as man and other old formatters do for bold and underline".to_owned()
    },
    advice: "outside a pager the letters show twice.",
    remedy: Remedy::Clean(Action::Remove),
    ..STRAY
};

static COMMAND: Rule = Rule {
    noun: "terminal command",
    message: |finding| format!("{} is a command to a terminal", finding.quoted()),
    advice: "printed as it is, it can change the window's title, the clipboard or what is shown.",
    ..STRAY
};

static COLOUR: Rule = Rule {
    severity: Severity::Note,
    noun: "terminal colour sequence",
    message: |finding| match finding.words().as_ref() {
        "m" => format!("{} is a terminal colour sequence", finding.quoted()),
        _ => format!("{} is a terminal sequence that moves the cursor or erases", finding.quoted()),
    },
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

static SEPARATOR: Rule = Rule {
    certainty: Certainty::Likely,
    severity: Severity::Note,
    noun: "control[s] used as a separator",
    message: |finding| {
        format!("{} is on most lines, so it probably separates fields", named(finding.character()))
    },
    advice: "that is sound if whatever reads the file expects it.",
    remedy: Remedy::None,
    ..STRAY
};

fn stray_message(finding: &Finding) -> String {
    let character = finding.character();
    let as_windows =
        Encoding::WINDOWS_1252.byte_table().and_then(|table| *table.get(character as usize)?);
    let story = match as_windows.filter(|other| *other != character) {
        Some(other) => format!(
            "; if Windows-1252 was read as ISO-8859-1, it was {}",
            unicode::safe(&other.to_string())
        ),
        None if character == '\x1A' => {
            "; DOS ended a file with this Ctrl-Z, and converters write it for a character they lack"
                .to_owned()
        }
        None => String::new(),
    };
    format!("{} is a control character{story}", finding.named())
}

fn is_control(character: char) -> bool {
    character.is_control() && !matches!(character, '\t' | '\n' | '\x0C' | '\r' | '\u{85}')
}

fn check_at(context: &mut CheckContext<'_>, at: usize) -> Option<usize> {
    let control = context.at(at).filter(|first| is_control(*first))?;
    let run = context.run(at, |next| next == control)?;
    let hit = match control {
        '\0' => Hit::new(&NULS, run.clone()).meaning("").running(run.clone(), run.len()),
        '\x0B' => Hit::new(&SOFT_BREAK, run).meaning(" "),
        '\x1B' if run.len() == 1 => escape(&context.text[at..], at),
        '\x08' if let Some(under) = overstruck(context, &run) => {
            Hit::new(&OVERSTRIKE, at - under.len_utf8()..run.end).meaning("")
        }
        '\x01' | '\x1C'..='\x1F' if is_separator(context, control) => Hit::new(&SEPARATOR, run),
        _ => Hit::new(&STRAY, run).meaning(""),
    };
    context.report(hit)
}

/// The character under a backspace, if the next is the same one or it is an underscore.
fn overstruck(context: &CheckContext<'_>, backspace: &std::ops::Range<usize>) -> Option<char> {
    let (under, over) = (context.before(backspace.start)?, context.at(backspace.end)?);
    (backspace.len() == 1 && !under.is_control() && (under == over || under == '_'))
        .then_some(under)
}

/// The hit for the escape sequence that opens `text`, which is at index `at`.
fn escape(text: &str, at: usize) -> Hit {
    let bytes = &text.as_bytes()[..text.len().min(LONGEST_SEQUENCE)];
    let hit = |rule, len: usize| Hit::new(rule, at..at + len);
    let switch = |len, to: &'static str| hit(&SWITCH, len).with_words(to);
    let until =
        |is_last: fn(&u8) -> bool| bytes.iter().skip(2).position(is_last).map(|last| last + 2);
    match bytes[1..] {
        [b'[', ..]
            if let Some(last) = until(|byte| !matches!(byte, 0x20..=0x3F))
                .filter(|last| matches!(bytes[*last], b'@'..=b'~')) =>
        {
            hit(&COLOUR, last + 1).meaning("").with_words(if bytes[last] == b'm' {
                "m"
            } else {
                ""
            })
        }
        [b']' | b'P', ..] if let Some(last) = until(u8::is_ascii_control) => match bytes[last..] {
            [0x07, ..] => hit(&COMMAND, last + 1).meaning(""),
            [0x1B, b'\\', ..] => hit(&COMMAND, last + 2).meaning(""),
            _ => hit(&COMMAND, 2).meaning(""),
        },
        // What `tput sgr0` writes to turn colours off.
        [b'(', b'B', 0x1B, b'[', b'm', ..] => hit(&COLOUR, 6).meaning("").with_words("m"),
        [b'%', b'G', ..] => switch(3, "to UTF-8"),
        [b'%', b'@', ..] => switch(3, "back from UTF-8"),
        [b'(', b'B', ..] => switch(3, "to ASCII"),
        [b'$', b'@' | b'B', ..] => switch(3, "to Japanese"),
        [b'$', b')', b'C', ..] => switch(4, "to Korean"),
        [b'$', b'('..=b'/', b'@'..=b'~', ..] => switch(4, "to a set of two-byte characters"),
        [b'$' | b'('..=b'/', b'0'..=b'~', ..] => switch(3, "to another character set"),
        _ => hit(&STRAY, 1).meaning(""),
    }
}

fn is_separator(context: &CheckContext<'_>, control: char) -> bool {
    let regular = context.facts.habits.separators.get_or_init(|| {
        let text = context.facts.text();
        let is_regular = |control: &u8| {
            let (all, with) = text.lines().fold((0, 0), |(all, with), line| {
                (all + 1, with + usize::from(line.as_bytes().contains(control)))
            });
            with >= REGULAR_LINES && 10 * with >= 9 * all
        };
        [0x01, 0x1C, 0x1D, 0x1E, 0x1F]
            .into_iter()
            .filter(is_regular)
            .fold(0, |set, control| set | 1 << control)
    });
    regular & 1 << control as u32 != 0
}
