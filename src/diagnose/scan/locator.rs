//! Works out the line, the excerpt and the table column of each finding in a block.

use super::checked::CheckedBlock;
use crate::codec::{LineCounter, Place};
use crate::diagnose::checks::TextFacts;
use crate::diagnose::finding::{Excerpt, Finding, Hit};
use crate::diagnose::table::CsvCursor;

/// Follows the line and the table's column from hit to hit.
pub(super) struct Locator<'a> {
    checked: &'a CheckedBlock<'a>,
    facts: &'a TextFacts,
    at: usize,
    lines: LineCounter,
    cursor: Option<CsvCursor>,
}

impl<'a> Locator<'a> {
    pub(super) fn new(checked: &'a CheckedBlock<'a>, facts: &'a TextFacts) -> Self {
        Self { checked, facts, at: 0, lines: LineCounter::default(), cursor: None }
    }

    /// The place of the end of the block, counted from its start.
    pub(super) fn end(mut self) -> Place {
        self.lines.text(&self.checked.text()[self.at..]);
        self.lines.place()
    }

    /// A hit as a finding, whose place counts from the start of the block. Hits must come in order.
    pub(super) fn finding(&mut self, hit: &Hit) -> Finding {
        let (block, text) = (self.checked.block, self.checked.text());
        let is_mid_end =
            text[..hit.text.start].ends_with('\r') && text[hit.text.start..].starts_with('\n');
        let passed = &text[self.at..(hit.text.start - usize::from(is_mid_end)).max(self.at)];
        self.at += passed.len();
        self.lines.text(passed);
        let mut excerpt = Excerpt::of(block, text, hit);
        if let Some(table) = self.facts.table() {
            let cursor = self.cursor.get_or_insert(table.cursor(block.opens_line));
            cursor.pass(passed.as_bytes());
            let is_in_a_field =
                !hit.text.is_empty() && !text[hit.text.clone()].starts_with(['\r', '\n']);
            let column = cursor.column().filter(|_| is_in_a_field);
            excerpt.field =
                column.map(|column| (column + 1, table.name(column).map(str::to_owned)));
        }
        let finding = self.checked.finding(hit);
        Finding { place: Some(self.lines.place()), excerpt: Some(excerpt), ..finding }
    }
}
