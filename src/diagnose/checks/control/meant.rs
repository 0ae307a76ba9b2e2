//! Controls that a program or a file format has on purpose.

use std::collections::HashSet;
use std::ops::Range;

use super::{STRAY, is_control};
use crate::diagnose::checks::context::CheckContext;
use crate::diagnose::checks::mention;
use crate::diagnose::checks::thresholds::{
    HABITUAL_CONTROLS, KINDS_OF_CONTROL, SEPARATOR_LINES, SEPARATOR_PERCENT,
};
use crate::diagnose::file_type::FileType;
use crate::diagnose::finding::{Certainty, Kind, Remedy, Rule, Severity, named};

static MENTIONED: Rule = mention::rule(Kind::CONTROL);

static IN_A_PROGRAM: Rule = Rule {
    noun: "control character[s] in a program",
    message: |finding| {
        format!("{} is written raw here, where it is probably part of the program", finding.named())
    },
    ..MENTIONED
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

static BETWEEN_CODES: Rule = Rule {
    message: |finding| {
        format!(
            "{} stands between two codes, so it is probably a separator",
            named(finding.character())
        )
    },
    ..SEPARATOR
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

/// The rule for a `run` of one `control` that is spelt out in a program or a chart, whatever it is.
pub(super) fn as_a_value(
    context: &CheckContext<'_>,
    run: &Range<usize>,
    control: char,
) -> Option<&'static Rule> {
    if is_part_of_a_program(context, run.start, control) {
        Some(&IN_A_PROGRAM)
    } else {
        (run.len() == control.len_utf8() && mention::is_mentioned(context, run))
            .then_some(&MENTIONED)
    }
}

/// The rule for a `run` of one `control` that the file's own format seems to have a use for.
pub(super) fn by_the_format(
    context: &CheckContext<'_>,
    run: &Range<usize>,
    control: char,
) -> Option<&'static Rule> {
    match control {
        '\x01' | '\x1C'..='\x1F' if is_separator(context, control) || is_a_line(context, run) => {
            Some(&SEPARATOR)
        }
        '\x01' | '\x1C'..='\x1F' if parts_codes(context, run) => Some(&BETWEEN_CODES),
        // A translation repeats the separators of the program's own message.
        '\x1C'..='\x1F' if context.is_in_a_message(run.start) => Some(&IN_A_PROGRAM),
        _ if is_habitual(context, control) => Some(&HABITUAL),
        _ if is_a_command_of_tex(context, run) => Some(&IN_A_PROGRAM),
        '\0' | '\x0B' | '\x1A' | '\u{80}'.. => None,
        _ => is_written_as_code(context, run).then_some(&IN_A_PROGRAM),
    }
}

/// Whether it is in a program's string, or in a language such as Vim's or troff's that uses controls
/// as keys and delimiters. The controls beyond ASCII are left over from a wrong conversion even
/// there, unless they are in a string of binary data.
pub(in crate::diagnose::checks) fn is_part_of_a_program(
    context: &CheckContext<'_>,
    at: usize,
    control: char,
) -> bool {
    let is_usual = match context.facts.file_type() {
        FileType::Source(language) => language.has_raw_controls,
        file_type => file_type == FileType::Troff,
    };
    let is_usual = is_usual && !matches!(control, '\0' | '\x1A');
    let is_among_bytes =
        || context.near(at).contains(|next: char| next.is_ascii() && is_control(next));
    (control.is_ascii() || is_among_bytes()) && (is_usual || context.is_in_a_programs_text(at))
}

/// Whether TeX reads it as the name of a command, which any character can be.
fn is_a_command_of_tex(context: &CheckContext<'_>, run: &Range<usize>) -> bool {
    let before = context.beside(run).0;
    context.facts.file_type() == FileType::Tex
        && ["\\", "\\def", "\\let"].iter().any(|opening| before.ends_with(opening))
}

/// Whether it follows a backslash or is in a short string, in a document that has some code in it.
fn is_written_as_code(context: &CheckContext<'_>, run: &Range<usize>) -> bool {
    let (before, after) = context.beside(run);
    matches!(context.facts.file_type(), FileType::Html | FileType::Tex | FileType::Prose)
        && !context.facts.is_data()
        && (before.ends_with('\\') || mention::is_in_a_quoted_token(before, after))
}

/// Whether the sample has many controls that are no part of a colour sequence or of overstriking,
/// as Info files, chat logs and editor macros have.
pub(in crate::diagnose::checks) fn file_uses_controls(context: &CheckContext<'_>) -> bool {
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

/// Whether it has a number or a code on each side, as in a barcode of GS1, X12 or a message of FIX. Word and
/// PDFs leave the same controls for hyphens and ligatures, but those stand beside small letters.
fn parts_codes(context: &CheckContext<'_>, run: &Range<usize>) -> bool {
    let (before, after) = context.beside(run);
    let is_in_a_code = |next: char| next.is_ascii_graphic() && !next.is_ascii_lowercase();
    context.facts.file_type() != FileType::Xml
        && before.ends_with(|last: char| last.is_ascii_graphic())
        && after.starts_with(is_in_a_code)
        && (before.ends_with(is_in_a_code) || after.starts_with(|next: char| next.is_ascii_digit()))
        && (before.contains(|it: char| it.is_ascii_digit())
            || after.contains(|it: char| it.is_ascii_digit()))
}

/// Whether a run is all of its line, as the separator before each node of an Info file is. A form feed may
/// follow it, as in Emacs's mail files.
fn is_a_line(context: &CheckContext<'_>, run: &Range<usize>) -> bool {
    let line = &context.text[context.line(run.start)];
    !context.facts.is_data() && line.trim_end_matches('\x0C') == &context.text[run.clone()]
}

/// Whether this control is on nearly every line of the sample.
fn is_separator(context: &CheckContext<'_>, control: char) -> bool {
    let regular = context.facts.habits.separators.get_or_init(|| {
        let text = context.facts.text();
        let is_regular = |control: &u8| {
            let (all, with) = text.lines().fold((0, 0), |(all, with), line| {
                (all + 1, with + usize::from(line.as_bytes().contains(control)))
            });
            with >= SEPARATOR_LINES.min(all).max(2) && 100 * with >= SEPARATOR_PERCENT * all
        };
        [0x01, 0x1C, 0x1D, 0x1E, 0x1F]
            .into_iter()
            .filter(is_regular)
            .fold(0, |set, control| set | 1 << control)
    });
    regular & 1 << control as u32 != 0
}
