//! Mends one block. Both the file that `fix` writes and the text that the inspector shows come from
//! here, so they cannot differ.

use std::borrow::Cow;
use std::ops::Range;

use super::Repair;
use super::format::{self, Correction, Notes};
use super::outcome::{Changes, Fate};
use super::selection::{Choice, Subject};
use super::span::{self, Span};
use crate::codec::Encoding;
use crate::diagnose::{CheckedBlock, Checker, DECLARATION, Hit, Meant};

/// Each round takes off a layer of escapes or mojibake, and no real text has this many.
const MOST_ROUNDS: usize = 12;

/// A block after its repair.
pub(super) struct MendedBlock<'a> {
    pub(super) text: Cow<'a, str>,
    /// What each round changed, starting from the block's decoded text.
    rounds: Vec<Vec<Span>>,
    /// The parts of `text` that the user has decided on, which later rounds must leave alone.
    decided: Vec<Range<usize>>,
}

impl<'a> MendedBlock<'a> {
    pub(super) fn of(
        block: &'a CheckedBlock<'_>,
        repair: &Repair,
        checker: &Checker,
        changes: &mut Changes,
    ) -> Self {
        let mut mended = Self::with_remedies(block, repair, checker, changes);
        let is_changed =
            !block.is_verbatim() || mended.rounds.iter().any(|spans| !spans.is_empty());
        let mut notes = Notes::of(block, &mended.text, is_changed, checker.encoding());
        let is_stale = are_labels_stale(block, repair, checker);
        mended.correct(format::correct_labels(block, &mended.text, checker, is_stale, &mut notes));
        mended.correct(format::correct_counts(
            block,
            &mended.text,
            &mended.rounds,
            checker,
            &mut notes,
        ));
        changes.is_changed |= is_changed || notes.corrected_labels > 0;
        changes.format.add(notes);
        mended
    }

    /// One remedy can uncover the need for another, as when an escape spells mojibake. So a text
    /// that changed is checked again, until it stays the same.
    fn with_remedies(
        block: &'a CheckedBlock<'_>,
        repair: &Repair,
        checker: &Checker,
        changes: &mut Changes,
    ) -> Self {
        let mut mended =
            Self { text: block.text().into(), rounds: Vec::new(), decided: Vec::new() };
        let edited = mended.edit(block, repair, checker, Some(changes));
        // Text that was only converted has been checked already. But a second run would take other
        // facts from a whole input, and might take NULs for UTF-16.
        let may_read_otherwise = || block.is_whole_input() || block.text().contains('\0');
        if edited.is_none() && (block.is_verbatim() || !may_read_otherwise()) {
            return mended;
        }
        let mut text = edited.unwrap_or_else(|| block.text().to_owned());
        for _ in 1..MOST_ROUNDS {
            let again = checker.examine_again(&text, block);
            let decoded = decoded_hits(&again).map(|hit| (hit.bytes.clone(), hit.text.clone()));
            mended.add_round(decoded.map(|(old, new)| Span { old, new }).collect());
            text = match mended.edit(&again, repair, checker, None) {
                Some(edited) => {
                    changes.uncovered += mended.rounds.last().map_or(0, Vec::len) as u64;
                    edited
                }
                None if again.is_verbatim() => break,
                None => again.text().to_owned(),
            };
        }
        Self { text: text.into(), ..mended }
    }

    /// The bytes of the input that change, each with its new text, in order and not overlapping.
    /// A mere change of encoding, of the whole file, is not among them.
    pub(super) fn edits(&self, block: &CheckedBlock<'_>) -> Vec<(Range<u64>, String)> {
        let unmoved = |hit: &Hit| Span { old: hit.text.clone(), new: hit.text.clone() };
        let decoded: Vec<Span> = decoded_hits(block).map(unmoved).collect();
        let spans = self.rounds.iter().fold(decoded, |all, round| span::compose(&all, round));
        let mut hits = decoded_hits(block).peekable();
        let edit = |span: Span| {
            // Bytes that gave no text, such as a BOM, are known only to their hits.
            let mut bytes =
                Some(block.bytes_of(span.old.clone())).filter(|found| !found.is_empty());
            while let Some(hit) = hits.next_if(|hit| hit.text.start <= span.old.end) {
                let known = bytes.get_or_insert(hit.bytes.clone());
                *known = known.start.min(hit.bytes.start)..known.end.max(hit.bytes.end);
            }
            let bytes = bytes.unwrap_or_else(|| block.bytes_of(span.old));
            let range = block.offset() + bytes.start as u64..block.offset() + bytes.end as u64;
            (range, self.text[span.new].to_owned())
        };
        spans.into_iter().map(edit).collect()
    }

    /// One round: the text of `block` with the chosen remedies applied, unless there are none.
    /// Only the first round has `changes` to count, since only its hits are findings of the input.
    fn edit(
        &mut self,
        block: &CheckedBlock<'_>,
        repair: &Repair,
        checker: &Checker,
        mut changes: Option<&mut Changes>,
    ) -> Option<String> {
        let (text, mut edited, mut spans) = (block.text(), String::new(), Vec::new());
        let table = repair.selection.has_columns().then(|| checker.table()).flatten();
        let mut cursor = table.map(|table| table.cursor(block.opens_line()));
        let (mut passed, mut done) = (0, 0);
        for hit in block.hits() {
            let column = cursor.as_mut().filter(|_| !hit.text.is_empty()).and_then(|cursor| {
                let start = passed;
                passed = passed.max(hit.text.start);
                cursor.pass(&text.as_bytes()[start..passed]);
                cursor.column()
            });
            let start = changes.is_some().then(|| block.range(hit).start);
            let subject = Subject { rule: hit.rule, column, start };
            // Whether a declaration is wrong depends on the whole file, and it is corrected last.
            let choice =
                if hit.rule == &DECLARATION { Choice::Keep } else { repair.choice(subject) };
            if let Some(changes) = &mut changes {
                let chosen = repair.selection.last_for(subject);
                let fate = match choice {
                    Choice::Keep if chosen == Some(Choice::Keep) && hit.rule.can_be_kept() => {
                        Fate::Kept
                    }
                    Choice::Keep => Fate::Left,
                    _ => Fate::Mended,
                };
                changes.count(hit.rule, fate);
                if choice != Choice::Mend
                    && chosen.is_some()
                    && !matches!(hit.meant, Meant::Unknown)
                {
                    self.decided.push(hit.text.clone());
                }
            } else if self.is_decided(&hit.text) {
                continue;
            }
            if let Some(new) = new_text(hit, choice, text).filter(|_| hit.text.start >= done) {
                edited.extend([&text[done..hit.text.start], &new]);
                spans.push(Span {
                    old: hit.text.clone(),
                    new: edited.len() - new.len()..edited.len(),
                });
                done = hit.text.end;
            }
        }
        let is_edited = !spans.is_empty();
        self.add_round(spans);
        is_edited.then(|| edited + &text[done..])
    }

    /// A round of corrections to the format, which are in order.
    fn correct(&mut self, corrections: Vec<Correction>) {
        if corrections.is_empty() {
            return;
        }
        let (mut text, mut spans, mut done) = (String::new(), Vec::new(), 0);
        for (old, new) in corrections {
            text.extend([&self.text[done..old.start], &new]);
            done = old.end;
            spans.push(Span { old, new: text.len() - new.len()..text.len() });
        }
        self.text = (text + &self.text[done..]).into();
        self.add_round(spans);
    }

    fn is_decided(&self, range: &Range<usize>) -> bool {
        let next = self.decided.partition_point(|decided| decided.end <= range.start);
        self.decided.get(next).is_some_and(|decided| decided.start < range.end)
    }

    fn add_round(&mut self, spans: Vec<Span>) {
        for range in &mut self.decided {
            *range = span::moved(&spans, range.start)..span::moved(&spans, range.end);
        }
        self.rounds.push(spans);
    }
}

/// Whether a label of another encoding will be wrong for the output as a whole, even if nothing
/// changes in this block.
fn are_labels_stale(block: &CheckedBlock<'_>, repair: &Repair, checker: &Checker) -> bool {
    let has_more = !block.is_whole_input();
    let is_converted = checker.encoding() != Encoding::UTF_8 && (has_more || !block.is_verbatim());
    let is_wrong = || {
        let hit = block.hits().iter().find(|hit| hit.rule == &DECLARATION);
        let subject = Subject {
            rule: &DECLARATION,
            column: None,
            start: hit.map(|hit| block.range(hit).start),
        };
        repair.choice(subject) != Choice::Keep && checker.has_wrong_declaration()
    };
    is_converted || (has_more && repair.unescape) || is_wrong()
}

/// The hits whose bytes were mended as they were decoded, leaving out those within another.
fn decoded_hits<'a>(block: &'a CheckedBlock<'_>) -> impl Iterator<Item = &'a Hit> {
    let mut done = 0;
    block.hits().iter().filter(move |hit| {
        let is_next = matches!(hit.meant, Meant::AsRead) && hit.bytes.start >= done;
        done = if is_next { hit.bytes.end } else { done };
        is_next
    })
}

/// What is to stand in place of the text of a hit, if that is to change.
fn new_text<'a>(hit: &'a Hit, choice: Choice, block: &str) -> Option<Cow<'a, str>> {
    match choice {
        Choice::Keep => None,
        Choice::Alternative(number @ 1..) => Some(hit.rivals.get(number - 1)?.text().into()),
        _ => hit.replacement(block),
    }
}
