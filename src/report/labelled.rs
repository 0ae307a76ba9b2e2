//! Paragraphs with a label in the margin, as `why` and `diff` print them.

use std::fmt::Write;

use super::excerpt::drawable;
use super::style::{HEADING, NOTE, paint};
use super::wrap::wrapped;
use crate::unicode::Repertoire;

const MARGIN: usize = 12;
const NARROWEST: usize = 40;
const WIDEST: usize = 100;

/// How to print for a person.
#[derive(Clone, Copy)]
pub(crate) struct Page {
    pub(crate) repertoire: Repertoire,
    /// The width of the terminal. Without one, a paragraph stays on one line for `grep`.
    pub(crate) columns: Option<usize>,
}

impl Page {
    pub(super) fn headline(self, text: &str) -> String {
        self.lines(text, 0).iter().map(|line| paint(HEADING, line) + "\n").collect()
    }

    /// The label stands beside the first paragraph only.
    pub(super) fn section(self, label: &str, paragraphs: &[impl AsRef<str>]) -> String {
        let mut out = String::new();
        let mut margin = paint(NOTE, format_args!("  {:1$}", format!("{label}:"), MARGIN - 2));
        for paragraph in paragraphs {
            let is_listed = paragraphs.len() > 1 && self.columns.is_some();
            let indent = if is_listed { MARGIN + 2 } else { MARGIN };
            for (index, line) in self.lines(paragraph.as_ref(), indent).iter().enumerate() {
                let bullet = if !is_listed {
                    ""
                } else if index == 0 {
                    "- "
                } else {
                    "  "
                };
                let _ = writeln!(out, "{margin}{bullet}{line}");
                margin = " ".repeat(MARGIN);
            }
        }
        out
    }

    /// `text` made safe, and broken at spaces to fit beside a margin.
    fn lines(self, text: &str, margin: usize) -> Vec<String> {
        let room = self.columns.map(|columns| columns.clamp(NARROWEST, WIDEST) - margin);
        let text = wrapped(&drawable(text, self.repertoire), 0, room);
        text.lines().map(|line| line.trim_start().to_owned()).collect()
    }
}
