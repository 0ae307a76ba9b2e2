//! What is laid over the bytes on screen: findings, matches, the selection and the cursor.

use std::ops::Range;

use ratatui::style::Style;

use super::pen::Pen;
use crate::codec::Unit;
use crate::diagnose::Severity;
use crate::tui::page::{Cluster, Look};
use crate::tui::theme::{CURSOR, FAINT, LIT, PLAIN, STRONG, Theme};

/// The marks of each byte in a range. Outside it there are none.
pub(super) struct Marks {
    pub(super) theme: Theme,
    pub(super) cursor: u64,
    /// In the playground, the bit under the cursor.
    pub(super) bit: Option<u8>,
    /// The unit that holds the cursor, which is lit in every panel.
    pub(super) lit: Range<u64>,
    /// Whether the panel that is being drawn has the focus, and whether it shows repaired text.
    pub(super) has_focus: bool,
    pub(super) shows_repairs: bool,
    /// Whether the input is data, in which no byte is at fault.
    pub(super) is_binary: bool,
    start: u64,
    bytes: Vec<Mark>,
}

#[derive(Clone, Copy, Default)]
struct Mark {
    trouble: Option<Severity>,
    /// The same, but for the findings that saving mends.
    trouble_left: Option<Severity>,
    found: bool,
    selected: bool,
}

impl Marks {
    pub(super) fn new(theme: Theme, cursor: u64, covered: &Range<u64>) -> Self {
        let bytes = vec![Mark::default(); (covered.end - covered.start) as usize];
        let lit = cursor..cursor + 1;
        Self {
            theme,
            cursor,
            bit: None,
            lit,
            has_focus: false,
            shows_repairs: false,
            is_binary: false,
            start: covered.start,
            bytes,
        }
    }

    pub(super) fn add_finding(&mut self, bytes: &Range<u64>, severity: Severity, is_mended: bool) {
        self.each(bytes, |mark| {
            mark.trouble = mark.trouble.max(Some(severity));
            mark.trouble_left = mark.trouble_left.max((!is_mended).then_some(severity));
        });
    }

    pub(super) fn add_match(&mut self, bytes: &Range<u64>) {
        self.each(bytes, |mark| mark.found = true);
    }

    pub(super) fn add_selection(&mut self, bytes: &Range<u64>) {
        self.each(bytes, |mark| mark.selected = true);
    }

    /// `style` under a match or the selection.
    pub(super) fn tint(&self, style: Style, bytes: &Range<u64>) -> Style {
        match self.over(bytes) {
            Mark { selected: true, .. } => style.patch(self.theme.selection()),
            Mark { found: true, .. } => style.patch(self.theme.found()),
            _ => style,
        }
    }

    /// The one colour of byte `index` of `unit`.
    pub(super) fn colour(&self, unit: &Unit, index: usize) -> Style {
        if self.is_binary {
            self.theme.raw_byte(unit.bytes()[index])
        } else {
            self.theme.byte(unit, index)
        }
    }

    /// The style of one byte's hex digits. They keep their colour under a finding.
    pub(super) fn byte(&self, style: Style, offset: u64) -> Style {
        let bytes = offset..offset + 1;
        let has_trouble = self.over(&bytes).trouble.is_some();
        // Where the arrows move by bytes, the cursor's own must stand out from the rest of its unit.
        let is_one_of_several = self.has_focus && self.lit != bytes;
        match self.lit.contains(&offset) {
            true if offset == self.cursor && is_one_of_several => self.cursor(style).underlined(),
            true if offset == self.cursor => self.cursor(style),
            true => style.patch(LIT),
            false => self.tint(if has_trouble { style.underlined() } else { style }, &bytes),
        }
    }

    pub(super) fn cluster(&self, cluster: &Cluster) -> Style {
        let style = match (cluster.look, self.over(&cluster.bytes).trouble) {
            (Look::Meant, _) => self.theme.meant(),
            (Look::Fault, _) if self.is_binary => FAINT,
            (Look::Fault, _) => self.theme.severity(Severity::Error).underlined(),
            (Look::Hidden, _) | (Look::StandIn, None) => FAINT,
            (Look::StandIn, Some(Severity::Note)) => FAINT.underlined(),
            (_, Some(Severity::Note)) => PLAIN.underlined(),
            (_, Some(severity)) => self.theme.severity(severity).underlined(),
            (Look::Text, None) if cluster.padding.is_some() => FAINT,
            (Look::Text, None) => PLAIN,
        };
        let has_cursor = cluster.bytes.contains(&self.cursor);
        if has_cursor { self.cursor(style) } else { self.tint(style, &cluster.bytes) }
    }

    /// Whether a match or the selection is on `bytes`.
    pub(super) fn is_tinted(&self, bytes: &Range<u64>) -> bool {
        let Mark { found, selected, .. } = self.over(bytes);
        found || selected
    }

    /// Draws the sign of the row's worst finding, and an arrow if the cursor is in the row.
    pub(super) fn gutter(&self, pen: &mut Pen<'_>, row: &Range<u64>) {
        let Mark { trouble, trouble_left, .. } = self.over(row);
        if let Some(severity) = if self.shows_repairs { trouble_left } else { trouble } {
            pen.at(0).put(self.theme.severity_sign(severity), self.theme.severity(severity));
        } else if trouble.is_some() {
            pen.at(0).put(self.theme.sound_sign(), self.theme.sound());
        }
        if row.contains(&self.cursor) {
            pen.at(1).put(self.theme.pointer(), self.label(row));
        }
    }

    /// The style of the number or the offset of a row.
    pub(super) fn label(&self, row: &Range<u64>) -> Style {
        match row.contains(&self.cursor) {
            true if self.has_focus => self.theme.accent(),
            true => STRONG,
            false => FAINT,
        }
    }

    /// Without colour the selection is in reverse too, so the cursor needs more.
    fn cursor(&self, style: Style) -> Style {
        let in_selection = self.over(&(self.cursor..self.cursor + 1)).selected;
        style.patch(if in_selection { CURSOR.underlined() } else { CURSOR })
    }

    fn over(&self, bytes: &Range<u64>) -> Mark {
        self.bytes[self.indices(bytes)].iter().fold(Mark::default(), |all, mark| Mark {
            trouble: all.trouble.max(mark.trouble),
            trouble_left: all.trouble_left.max(mark.trouble_left),
            found: all.found || mark.found,
            selected: all.selected || mark.selected,
        })
    }

    fn each(&mut self, bytes: &Range<u64>, change: impl Fn(&mut Mark)) {
        let indices = self.indices(bytes);
        self.bytes[indices].iter_mut().for_each(change);
    }

    fn indices(&self, bytes: &Range<u64>) -> Range<usize> {
        let index =
            |offset: u64| offset.saturating_sub(self.start).min(self.bytes.len() as u64) as usize;
        index(bytes.start)..index(bytes.end.max(bytes.start))
    }
}
