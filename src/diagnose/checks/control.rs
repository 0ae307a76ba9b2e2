//! Control characters other than tab, form feed and the line ends.

use std::collections::HashSet;
use std::ops::Range;

use super::check::Check;
use super::check::Trigger::{Character, Characters};
use super::context::CheckContext;
use super::mention;
use super::thresholds::{HABITUAL_CONTROLS, KINDS_OF_CONTROL, SEPARATOR_LINES, SEPARATOR_PERCENT};
use crate::codec::Encoding;
use crate::corruption::iso2022;
use crate::diagnose::file_type::FileType;
use crate::diagnose::finding::{
    Action, Certainty, Finding, Hit, Kind, Remedy, Rule, Severity, named,
};
use crate::unicode;
use crate::words::counted;

/// The longest escape sequence that is read as one.
const LONGEST_SEQUENCE: usize = 512;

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
    severity: Severity::Note,
    noun: "overstruck character",
    message: |_| {
        "a backspace prints one character over another, as man and other old formatters do for bold and underline".to_owned()
    },
    advice: "outside a pager the letters show twice.",
    remedy: Remedy::Clean(Action::Remove),
    ..STRAY
};

pub(super) static COMMAND: Rule = Rule {
    noun: "terminal command",
    message: |finding| format!("{} is a command to a terminal", finding.quoted()),
    advice: "printed as it is, it can change the window's title, the clipboard or what is shown.",
    ..STRAY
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

static COLOUR: Rule = Rule {
    severity: Severity::Note,
    noun: "terminal colour sequence",
    message: |finding| format!("{} is a terminal {}", finding.quoted(), finding.words()),
    advice: "a program's output was saved with its colours on.",
    ..STRAY
};

static FOR_A_TERMINAL: Rule = Rule {
    noun: "control[s] among terminal colours",
    message: |finding| format!("{} is on a line that was written for a terminal", finding.named()),
    ..COLOUR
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
        format!(
            "{} is on most lines, or on one of its own, so it is probably a separator",
            named(finding.character())
        )
    },
    advice: "that is sound if whatever reads the file expects it.",
    remedy: Remedy::None,
    ..STRAY
};

static BELL_OR_KEY: Rule = Rule {
    severity: Severity::Note,
    noun: "bell[s] or escape key[s] in prose",
    advice: "in a text for people it rings the terminal's bell or stands for a key, and does no harm.",
    ..STRAY
};

static SHOWN: Rule = Rule {
    severity: Severity::Note,
    noun: "control[s] outside the words of some prose",
    advice: "it spoils no word, and may be part of some code or output that the text shows.",
    ..STRAY
};

static IN_AN_UNKNOWN_FORMAT: Rule = Rule {
    severity: Severity::Note,
    noun: "control[s] in a format that may use [it|them]",
    advice: "it cannot be seen. Files of this type are not known here, and may give it a meaning.",
    ..STRAY
};

static HABITUAL: Rule = Rule {
    noun: "control[s] that the file uses throughout",
    message: |finding| {
        format!(
            "{} is one of many controls in this file, so its format probably gives them a meaning",
            named(finding.character())
        )
    },
    ..SEPARATOR
};

static IN_A_PROGRAM: Rule = Rule {
    noun: "control character[s] in a program",
    message: |finding| {
        format!("{} is written raw here, where it is probably part of the program", finding.named())
    },
    ..MENTIONED
};

static MENTIONED: Rule = mention::rule(Kind::CONTROL);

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
    let control = context.char_at(at).filter(|first| is_control(*first))?;
    let run = context.run_from(at, |next| next == control)?;
    let hit = match control {
        _ if is_part_of_a_program(context, at, control) => Hit::new(&IN_A_PROGRAM, run),
        _ if run.len() == control.len_utf8() && mention::is_mentioned(context, &run) => {
            Hit::new(&MENTIONED, run)
        }
        '\0' if run.len() == 1 && is_habitual(context, control) => Hit::new(&HABITUAL, run),
        '\0' if run.len() == 1 && is_in_an_unknown_format(context) => {
            Hit::new(&IN_AN_UNKNOWN_FORMAT, run).meaning("")
        }
        '\0' => Hit::new(&NULS, run.clone()).meaning("").running(run.clone(), run.len()),
        '\x0B' if is_habitual(context, control) => Hit::new(&HABITUAL, run),
        '\x0B' if is_in_an_unknown_format(context) => {
            Hit::new(&IN_AN_UNKNOWN_FORMAT, run).meaning(" ")
        }
        '\x0B' => Hit::new(&SOFT_BREAK, run).meaning(" "),
        '\x1B'
            if run.len() == 1
                && let Some(sequence) = escape(&context.text[at..], at) =>
        {
            sequence
        }
        '\x08' if let Some(start) = overstruck(context, &run) => {
            Hit::new(&OVERSTRIKE, start..run.end).meaning("")
        }
        '\x08' if is_among_overstrikes(context, at) => Hit::new(&OVERSTRIKE, run).meaning(""),
        '\x01' | '\x1C'..='\x1F' if is_separator(context, control) || is_a_line(context, &run) => {
            Hit::new(&SEPARATOR, run)
        }
        _ if is_habitual(context, control) => Hit::new(&HABITUAL, run),
        ..='\x19' | '\x1B'..='\x7F' if is_written_as_code(context, &run) => {
            Hit::new(&IN_A_PROGRAM, run)
        }
        ..='\x19' if is_free_text(context) && context.near(at).contains("\x1B[") => {
            Hit::new(&FOR_A_TERMINAL, run).meaning("")
        }
        _ if is_chat_formatting(context, &run) => Hit::new(&CHAT_FORMATTING, run).meaning(""),
        '\x07' if is_free_text(context) => Hit::new(&BELL_OR_KEY, run).meaning(""),
        '\x1B' if is_prose(context) => Hit::new(&BELL_OR_KEY, run).meaning(""),
        ..='\x19' | '\x1C'..='\x7F' if is_prose(context) && follows_a_sign(context, at) => {
            Hit::new(&SHOWN, run).meaning("")
        }
        // No format has a use for the mark with which DOS ended a file.
        '\x1A' if context.block.is_last() && context.text[run.end..].trim_end().is_empty() => {
            Hit::new(&STRAY, run).meaning("")
        }
        _ if is_in_an_unknown_format(context) => Hit::new(&IN_AN_UNKNOWN_FORMAT, run).meaning(""),
        _ => Hit::new(&STRAY, run).meaning(""),
    };
    context.report(hit)
}

/// Whether it is in a program's string, or in a language such as Vim's or troff's that uses controls
/// as keys and delimiters. The controls beyond ASCII are left over from a wrong conversion even
/// there, unless they are in a string of binary data.
pub(super) fn is_part_of_a_program(context: &CheckContext<'_>, at: usize, control: char) -> bool {
    let is_usual = match context.facts.file_type() {
        FileType::Source(language) => language.has_raw_controls,
        file_type => file_type == FileType::Troff,
    };
    let is_usual = is_usual && !matches!(control, '\0' | '\x1A');
    let is_among_bytes =
        || context.near(at).contains(|next: char| next.is_ascii() && is_control(next));
    (control.is_ascii() || is_among_bytes()) && (is_usual || context.is_in_a_programs_text(at))
}

/// Whether it follows a backslash or is in a short string, in a document that has some code in it.
fn is_written_as_code(context: &CheckContext<'_>, run: &Range<usize>) -> bool {
    let (before, after) = context.beside(run);
    matches!(context.facts.file_type(), FileType::Html | FileType::Tex | FileType::Prose)
        && !context.facts.is_data()
        && (before.ends_with('\\') || mention::is_in_a_quoted_token(before, after))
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

fn is_in_an_unknown_format(context: &CheckContext<'_>) -> bool {
    is_free_text(context) && context.facts.is_named_as_unknown()
}

/// Whether it follows a quote or the like, and so is no remains of a letter or a ligature.
fn follows_a_sign(context: &CheckContext<'_>, at: usize) -> bool {
    context.text[..at]
        .ends_with(|last: char| last.is_ascii_punctuation() && !".,;!?".contains(last))
}

fn is_prose(context: &CheckContext<'_>) -> bool {
    context.facts.file_type() == FileType::Prose && !context.facts.is_table()
}

fn is_free_text(context: &CheckContext<'_>) -> bool {
    matches!(context.facts.file_type(), FileType::Prose | FileType::Other)
        && !context.facts.is_table()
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

/// Whether the sample has many controls that are no part of a colour sequence or of overstriking,
/// as Info files, chat logs and editor macros have.
pub(super) fn file_uses_controls(context: &CheckContext<'_>) -> bool {
    let learn = || {
        let text = context.facts.text();
        let controls = text.match_indices(|next: char| next.is_ascii() && is_control(next));
        let is_left_by_accident = |at: usize| {
            matches!(text.as_bytes()[at..], [0 | 0x08 | 0x0B | 0x1A, ..] | [0x1B, b'[', ..])
        };
        let meant = controls.filter(|(at, _)| !is_left_by_accident(*at)).map(|(_, it)| it);
        let first: Vec<&str> = meant.take(HABITUAL_CONTROLS).collect();
        first.len() == HABITUAL_CONTROLS
            || first.iter().collect::<HashSet<_>>().len() >= KINDS_OF_CONTROL
    };
    // In data, many controls only mean that many values are damaged.
    !context.facts.is_data() && *context.facts.habits.uses_controls.get_or_init(learn)
}

/// Whether a control is probably meant, since the file has many. In XML, TeX or a message none is, and nor
/// are Ctrl-Z and the controls beyond ASCII, which converters leave behind.
fn is_habitual(context: &CheckContext<'_>, control: char) -> bool {
    !matches!(context.facts.file_type(), FileType::Xml | FileType::Message | FileType::Tex)
        && control.is_ascii()
        && control != '\x1A'
        && file_uses_controls(context)
}

/// Whether a run is all of its line, as the separator before each node of an Info file is.
fn is_a_line(context: &CheckContext<'_>, run: &Range<usize>) -> bool {
    !context.facts.is_data() && context.line(run.start) == *run
}

/// Whether this control is on nearly every line of the sample.
fn is_separator(context: &CheckContext<'_>, control: char) -> bool {
    let regular = context.facts.habits.separators.get_or_init(|| {
        let text = context.facts.text();
        let is_regular = |control: &u8| {
            let (all, with) = text.lines().fold((0, 0), |(all, with), line| {
                (all + 1, with + usize::from(line.as_bytes().contains(control)))
            });
            with >= SEPARATOR_LINES && 100 * with >= SEPARATOR_PERCENT * all
        };
        [0x01, 0x1C, 0x1D, 0x1E, 0x1F]
            .into_iter()
            .filter(is_regular)
            .fold(0, |set, control| set | 1 << control)
    });
    regular & 1 << control as u32 != 0
}
