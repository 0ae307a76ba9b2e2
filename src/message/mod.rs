//! Other programs' error messages: which one a text holds, and what it quotes.
//!
//! The known messages are the rows of `assets/messages.txt`. A row's templates are looked for
//! anywhere in the text, so a traceback or a log line around the message does no harm. From a
//! message that no row fits, only the bytes, characters and numbers are read.

mod cause;
mod clues;
mod escapes;
mod pointer;
mod table;
mod template;
mod wording;

use std::ops::Range;

pub(crate) use cause::{Cause, Side};
pub(crate) use clues::Clues;
pub(crate) use escapes::is_suspicious;
pub(crate) use pointer::Pointer;
pub(crate) use table::Row;

/// Text that no row fits is taken for a message if it has one of these.
#[rustfmt::skip]
const ERROR_WORDS: [&str; 27] = [
    "error", "exception", "warning", "fatal", "panic", "invalid", "illegal", "malformed",
    "unexpected", "unmappable", "unsupported", "incomplete", "failed", "can't", "cannot",
    "could not", "unable", "not valid", "not found", "fehler", "erreur", "erro:", "błąd", "ошибка",
    "错误", "エラー", "오류",
];

/// One error message.
#[derive(Clone, Debug)]
pub(crate) struct Message {
    /// `None` if the message is unknown.
    pub(crate) row: Option<&'static Row>,
    /// What the row says happened, corrected by what the message quotes.
    pub(crate) cause: Cause,
    pub(crate) clues: Clues,
    /// The later messages of the same text that say something else.
    pub(crate) others: Vec<Message>,
}

/// A place in the text where a row's template fits.
struct Fit {
    row: &'static Row,
    range: Range<usize>,
    /// How much of the template is fixed text. The row that spells out more is the better one.
    fixed_len: usize,
    clues: Clues,
}

impl Message {
    /// The message in `text`, known or not. `None` if the text does not read as one.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let text = escapes::without_colours(text);
        Self::known(&text).or_else(|| reads_as_error(&text).then(|| Self::unknown(&text)))
    }

    /// Whatever can be read from a text that no row fits.
    pub(crate) fn unknown(text: &str) -> Self {
        let mut clues = Clues::anywhere_in(text);
        clues.pointer = Pointer::of(text, 0);
        let hinted = Cause::hinted_by(text, &mut clues);
        let cause = Cause::settle(hinted, &mut clues);
        Self { row: None, cause, clues, others: Vec::new() }
    }

    fn known(text: &str) -> Option<Self> {
        let mut fits = best_fits(text);
        // A parser's vague complaint is often only the consequence of a precise one nearby.
        if fits.iter().any(|fit| fit.row.cause != Cause::Unclear) {
            fits.retain(|fit| fit.row.cause != Cause::Unclear);
        }
        let mut messages: Vec<Self> = Vec::new();
        for Fit { row, range, mut clues, .. } in join_stray_bytes(fits) {
            clues.pointer = clues.pointer.or(Pointer::of(text, range.start));
            clues.complete(row, text);
            let cause = Cause::settle(Some(row.cause), &mut clues);
            let message = Self { row: Some(row), cause, clues, others: Vec::new() };
            if !messages.iter().any(|earlier| earlier.covers(&message)) {
                messages.push(message);
            }
        }
        // A traceback may name the exception before it gives the message that says more.
        let first = messages.iter().position(|message| message.clues.quotes_something());
        let first = (!messages.is_empty()).then(|| messages.remove(first.unwrap_or(0)))?;
        messages.retain(|other| !first.covers(other));
        Some(Self { others: messages, ..first })
    }

    /// Whether `other` adds nothing to this message.
    fn covers(&self, other: &Self) -> bool {
        let (ours, theirs) = (&self.clues, &other.clues);
        if theirs.quotes_something() {
            ours.bytes == theirs.bytes && ours.characters == theirs.characters
        } else {
            self.cause == other.cause || self.program() == other.program()
        }
    }

    /// The program or the kind of program that prints it, if it is known.
    pub(crate) fn program(&self) -> Option<&'static str> {
        self.row.map(|row| row.program.name)
    }
}

/// The fits that do not share a line with a better one, in the order of the text.
fn best_fits(text: &str) -> Vec<Fit> {
    let lower_case = text.to_ascii_lowercase();
    let mut fits = Vec::new();
    for row in table::rows() {
        for template in row.templates.iter().filter(|template| template.may_fit(&lower_case)) {
            let fixed_len = template.fixed_len();
            let found = template.find_all(text).into_iter();
            fits.extend(found.map(|(range, clues)| Fit { row, range, fixed_len, clues }));
        }
    }
    fits.sort_by_key(|fit| {
        let is_vague = fit.row.cause == Cause::Unclear;
        std::cmp::Reverse((!is_vague, fit.clues.quotes_something(), fit.fixed_len))
    });
    let mut kept: Vec<Fit> = Vec::new();
    for fit in fits {
        let clashes = |better: &Fit| {
            let is_same_template =
                better.row.name == fit.row.name && better.fixed_len == fit.fixed_len;
            let gap = better.range.end.min(fit.range.end)..better.range.start.max(fit.range.start);
            text.get(gap).is_none_or(|gap| !gap.contains('\n') && !is_same_template)
        };
        if !kept.iter().any(clashes) {
            kept.push(fit);
        }
    }
    kept.sort_by_key(|fit| fit.range.start);
    kept
}

/// A compiler complains once for each byte of a character, so those complaints are one message.
fn join_stray_bytes(fits: Vec<Fit>) -> Vec<Fit> {
    let mut joined: Vec<Fit> = Vec::new();
    for fit in fits {
        match joined.last_mut() {
            Some(last) if last.clues.is_one_of_many && fit.clues.is_one_of_many => {
                last.clues.bytes.extend(fit.clues.bytes);
            }
            _ => joined.push(fit),
        }
    }
    joined
}

/// One word is never a message: "terror" and "Erreur" may well be garbled text.
fn reads_as_error(text: &str) -> bool {
    let text = text.to_lowercase();
    text.split([' ', ':', '\n']).filter(|word| !word.is_empty()).count() > 1
        && ERROR_WORDS.iter().any(|word| text.contains(word))
}

#[cfg(test)]
pub(crate) use table::rows;
