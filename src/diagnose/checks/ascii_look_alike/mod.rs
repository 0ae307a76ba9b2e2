//! A minus, dash, quote or full-width sign where a program reads ASCII.
//!
//! In prose these are correct, and by far the commonest use. So each of the three places where they
//! are wrong must show on the line itself: a [`statement`], the [`option`] of a command, and a
//! [`number`] in a table.

mod number;
mod option;
mod statement;

use std::ops::Range;

use memchr::memchr_iter;

use super::check::Trigger::{Character, Characters};
use super::check::{Check, Trigger};
use super::context::CheckContext;
use crate::diagnose::finding::{
    Action, Certainty, Finding, Hit, Kind, Remedy, Rule, Severity, named,
};

const MINUS: char = '\u{2212}';
/// The first byte of every dash in UTF-8.
const DASH_LEAD: u8 = 0xE2;
/// The full-width forms of `!` to `~` are this far above their ASCII.
const FULL_WIDTH_OFFSET: u32 = 0xFEE0;

const TRIGGERS: &[Trigger] = &[
    Characters('\u{2010}'..='\u{2015}'),
    Characters('‘'..='’'),
    Characters('“'..='„'),
    Character(MINUS),
    Characters('！'..='～'),
];

pub(super) const CHECK: Check = Check { triggers: TRIGGERS, check_at, check_block: None };

static IN_CODE: Rule = Rule {
    kind: Kind::ASCII_LOOK_ALIKE,
    severity: Severity::Warning,
    certainty: Certainty::Likely,
    noun: "sign[s] in code that [is|are] not ASCII",
    message: |finding| message(finding, "code"),
    advice: "it probably came from a word processor, a web page or an input method. A compiler \
             refuses it, and a shell or a parser takes it for an ordinary letter.",
    remedy: Remedy::Clean(Action::Replace),
};

static IN_OPTION: Rule = Rule {
    noun: "option[s] with a dash for a hyphen",
    message: |finding| message(finding, "an option"),
    advice: "word processors and blogs turn both - and -- into a dash, and the command then takes \
             the option for a file name. Check which of the two was meant.",
    ..IN_CODE
};

static IN_NUMBER: Rule = Rule {
    noun: "number[s] with a sign that is not ASCII",
    message: |finding| message(finding, "a number"),
    advice: "it looks right, but spreadsheets and most parsers will take the value for text.",
    ..IN_CODE
};

fn message(finding: &Finding, place: &str) -> String {
    let sign = named(finding.text.chars().find(|next| !next.is_ascii()).unwrap_or_default());
    format!("{sign} stands in {place}, where a program reads {}", finding.quoted_suggestion())
}

/// The ASCII character that a look-alike passes for.
fn ascii_for(character: char) -> Option<char> {
    match character {
        '‘' | '’' => Some('\''),
        '“'..='„' => Some('"'),
        '！'..='～' => char::from_u32(u32::from(character) - FULL_WIDTH_OFFSET),
        _ => is_dash(character).then_some('-'),
    }
}

const fn is_dash(character: char) -> bool {
    matches!(character, '\u{2010}'..='\u{2015}' | MINUS)
}

fn in_ascii(text: &str) -> String {
    text.chars().map(|next| ascii_for(next).unwrap_or(next)).collect()
}

/// The hit that writes the look-alikes in `range` in ASCII.
fn hit(rule: &'static Rule, text: &str, range: Range<usize>) -> Hit {
    Hit::new(rule, range.clone()).meaning(in_ascii(&text[range]))
}

fn check_at(context: &mut CheckContext<'_>, at: usize) -> Option<usize> {
    ascii_for(context.char_at(at)?)?;
    if context.facts.is_table() {
        return context.report(number::in_a_field(context, at)?);
    }
    if !statement::may_hold(context, at) {
        return context.report(option::at(context, at)?);
    }
    // A statement is judged as a whole, so the rest of the line is done now too.
    let line = context.line(at);
    let dashes = memchr_iter(DASH_LEAD, &context.text.as_bytes()[at..line.end]);
    let mut hits: Vec<Hit> = dashes.filter_map(|index| option::at(context, at + index)).collect();
    let is_no_option = |hit: &Hit| option::at(context, hit.text.start).is_none();
    let is_code = |hit: &Hit| !context.is_in_a_localized_value(hit.text.start);
    hits.extend(statement::hits(context, &line).into_iter().filter(is_no_option).filter(is_code));
    context.hits.extend(hits);
    Some(line.end)
}
