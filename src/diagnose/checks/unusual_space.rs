//! No-break and other spaces that look like U+0020.

use std::ops::Range;

use icu_properties::props::Script;

use super::check::Trigger::{Character, Characters};
use super::check::{Check, Trigger};
use super::context::CheckContext;
use super::mention;
use super::thresholds::STATEMENT_SHARE;
use crate::diagnose::file_type::{FileType, Zone, is_east_asian};
use crate::diagnose::finding::{Action, Certainty, Hit, Kind, Remedy, Rule, Severity};
use crate::unicode::script;

const IDEOGRAPHIC: char = '\u{3000}';

const TRIGGERS: &[Trigger] = &[
    Character('\u{A0}'),
    Character('\u{1680}'),
    Characters('\u{2000}'..='\u{200A}'),
    Character('\u{202F}'),
    Character('\u{205F}'),
    Character(IDEOGRAPHIC),
];

pub(super) const CHECK: Check = Check { triggers: TRIGGERS, check_at, check_block: None };

static IN_TEXT: Rule = Rule {
    kind: Kind::UNUSUAL_SPACE,
    severity: Severity::Note,
    certainty: Certainty::Certain,
    noun: "unusual space",
    message: |finding| format!("{} looks like a plain space and is not one", finding.named()),
    advice: "that is sound in text for display, but programs that split, trim or parse numbers \
             may not take it for a space.",
    remedy: Remedy::Clean(Action::Replace),
};

static IN_INDENTATION: Rule = Rule {
    severity: Severity::Warning,
    noun: "unusual space[s] in indentation",
    message: |finding| format!("{} indents this line", finding.named()),
    advice: "it probably came with text copied from a web page or a chat. YAML, Python, Make and \
             most compilers do not take it for indentation.",
    ..IN_TEXT
};

static IN_CODE: Rule = Rule {
    noun: "unusual space[s] in code",
    message: |finding| format!("{} stands between the words of a statement", finding.named()),
    advice: "it was probably pasted, or typed with Option or AltGr held down. Most compilers refuse \
             it, and a shell takes it for part of the next word.",
    ..IN_INDENTATION
};

fn is_unusual(character: char) -> bool {
    !character.is_ascii() && TRIGGERS.iter().any(|trigger| trigger.has(character))
}

fn is_blank(character: char) -> bool {
    matches!(character, ' ' | '\t') || is_unusual(character)
}

fn check_at(context: &mut CheckContext<'_>, at: usize) -> Option<usize> {
    let mut run = context.run_from(at, is_unusual)?;
    let indent = context.text[..at].trim_end_matches([' ', '\t']).len();
    let mut is_indentation = false;
    if context.opens_line(indent) {
        let blanks = context.run_from(at, is_blank)?;
        run.end = at + context.text[blanks.clone()].trim_end_matches([' ', '\t']).len();
        is_indentation =
            context.char_at(blanks.end).is_some_and(|next| !matches!(next, '\n' | '\r'));
    }
    let rule = if is_between_tokens(context, &run) {
        if is_indentation { &IN_INDENTATION } else { &IN_CODE }
    } else if is_called_for(context, &run, is_indentation) {
        return Some(run.end);
    } else if is_indentation && has_meaningful_indentation(context, at) {
        &IN_INDENTATION
    } else if !is_indentation && mention::is_mentioned(context, &run) {
        return Some(run.end);
    } else {
        &IN_TEXT
    };
    let plain =
        context.text[run.clone()].chars().map(|blank| if is_unusual(blank) { ' ' } else { blank });
    let plain: String = plain.collect();
    context.report(Hit::new(rule, run).meaning(plain))
}

/// Whether it is in a line of code that has no text for people outside its strings and comments.
fn is_between_tokens(context: &CheckContext<'_>, run: &Range<usize>) -> bool {
    let FileType::Source(language) = context.facts.file_type() else { return false };
    let (before, after) = context.beside(run);
    // A shell has bare text too, but not beside a pipe or an option.
    let is_command =
        language.is_shell() && (before.ends_with('|') || after.starts_with(['-', '|']));
    let is_statement = !language.has_bare_text && before.is_ascii() && !after.contains("</");
    (is_command || is_statement)
        && context.zone(run.start) == Some(Zone::Code)
        && !mention::lists_a_code_page(after)
}

/// Whether a program may read the indentation here. HTML, manuals and prose indent with no-break
/// spaces on purpose, because plain ones would collapse.
fn has_meaningful_indentation(context: &CheckContext<'_>, at: usize) -> bool {
    match context.facts.file_type() {
        FileType::Source(_) => context.zone(at) == Some(Zone::Code),
        FileType::Other => !context.facts.is_table() && has_statements(context),
        _ => false,
    }
}

/// Whether a file of no known type is a program or its settings, and not a changelog or a manual.
fn has_statements(context: &CheckContext<'_>) -> bool {
    *context.facts.habits.has_statements.get_or_init(|| {
        let lines = context.facts.text().lines().map(str::trim).filter(|line| !line.is_empty());
        lines.clone().filter(|line| is_a_statement(line)).count() * STATEMENT_SHARE >= lines.count()
    })
}

/// Whether a line sets a key, opens a block or calls something, as those of a program or of YAML do.
fn is_a_statement(line: &str) -> bool {
    let line = line.strip_prefix("- ").unwrap_or(line);
    let rest = line
        .trim_start_matches(|next: char| next.is_ascii_alphanumeric() || "_-.\"".contains(next));
    let has_a_name = rest.len() < line.len();
    has_a_name
        && (rest.is_empty()
            || rest.trim_start().starts_with([':', '=', '('])
            || line.ends_with([':', ';', '{', ')']))
}

/// Whether the typography of the language around asks for this very space.
fn is_called_for(context: &CheckContext<'_>, run: &Range<usize>, is_indentation: bool) -> bool {
    let (before, text) = (context.char_before(run.start), &context.text[run.clone()]);
    let after = context.text[run.end..].trim_start_matches([' ', '\t']).chars().next();
    if text.starts_with(IDEOGRAPHIC) {
        // Chinese and Japanese prose is indented with it, so it is a fault only before ASCII.
        let line = context.near(run.end);
        let wide = line.matches(|next| is_east_asian(next) && next != IDEOGRAPHIC).count();
        let is_prose = 2 * wide > line.trim_matches(is_blank).chars().count();
        let beside = [before, after].into_iter().flatten().any(is_east_asian);
        return is_prose
            || (is_indentation && after.is_some_and(|next| !next.is_ascii()))
            || (beside && !is_indentation && context.facts.table().is_none());
    }
    let is_french = matches!(after, Some(':' | ';' | '!' | '?' | '»' | '›'))
        || matches!(before, Some('«' | '‹'));
    let is_mongolian = after.is_some_and(|next| script(next) == Script::Mongolian);
    let is_single = matches!(text, "\u{A0}" | "\u{202F}" | "\u{2009}");
    !is_indentation && is_single && (is_french && ends_a_clause(context, run) || is_mongolian)
}

/// Whether the sign after a space is punctuation, and not the delimiter of a table or part of code.
fn ends_a_clause(context: &CheckContext<'_>, space: &Range<usize>) -> bool {
    let mut after = context.text[space.end..].chars();
    after.next() != Some(';') || after.next().is_none_or(char::is_whitespace)
}
