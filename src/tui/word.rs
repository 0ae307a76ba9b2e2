//! The word that a finding is in, before and after its repair.

use crate::diagnose::{Finding, Table};
use crate::report::Shown;
use crate::unicode::Repertoire;

/// The most bytes of a replacement that could fit in a row.
const LONGEST: usize = 96;
/// The most columns of the word on each side of the finding. Some scripts have no spaces.
const SIDE: usize = 10;

/// Each part is safe to show.
pub(super) struct Word {
    start: Part,
    found: Part,
    end: Part,
    replacement: Option<Part>,
}

struct Part {
    text: Shown,
    /// Whether the word goes on beyond it.
    is_cut: bool,
}

impl Word {
    /// The word stops short of the `neighbours`, the findings before and after, whose repairs are
    /// not this one's to show.
    pub(super) fn of(
        finding: &Finding,
        neighbours: [Option<&Finding>; 2],
        replacement: Option<String>,
        table: Option<&Table>,
        repertoire: Repertoire,
    ) -> Self {
        let excerpt = finding.excerpt().cloned().unwrap_or_default();
        let ends_word = |byte: &u8| {
            byte.is_ascii_whitespace()
                || b"\"<>".contains(byte)
                || table.is_some_and(|table| table.delimiter() == *byte)
        };
        let start = excerpt.before.rsplit(ends_word).next().unwrap_or_default();
        let end = excerpt.after.split(ends_word).next().unwrap_or_default();
        let bytes = finding.range();
        let gap_before =
            neighbours[0].and_then(|before| bytes.start.checked_sub(before.range().end));
        let gap_after = neighbours[1].and_then(|after| after.range().start.checked_sub(bytes.end));
        let within = |gap: Option<u64>, side: &[u8]| {
            gap.map_or(side.len(), |gap| gap.min(side.len() as u64) as usize)
        };
        let is_boundary =
            |side: &[u8], at: usize| side.get(at).is_none_or(|byte| byte & 0xC0 != 0x80);
        let from = (start.len() - within(gap_before, start)..=start.len())
            .find(|at| is_boundary(start, *at))
            .unwrap_or(0);
        let to = (0..=within(gap_after, end)).rfind(|at| is_boundary(end, *at)).unwrap_or(0);

        let part = |bytes: &[u8], is_cut| Part { text: Shown::new(bytes, repertoire), is_cut };
        let replacement = replacement.map(|text| {
            let line = text.lines().find(|line| !line.is_empty()).unwrap_or(&text);
            let shown = &line[..line.floor_char_boundary(LONGEST)];
            part(shown.as_bytes(), shown.len() < text.trim_end().len())
        });
        Self {
            start: part(&start[from..], from > 0),
            found: part(&excerpt.found, excerpt.is_cut[1] && excerpt.after.is_empty()),
            end: part(&end[..to], to < end.len()),
            replacement,
        }
    }

    pub(super) fn width_before(&self) -> usize {
        self.width_with(&self.found)
    }

    pub(super) fn width_after(&self) -> usize {
        self.replacement
            .as_ref()
            .map_or(0, |replacement| self.width_with(replacement).max(REMOVED.len()))
    }

    /// The start of the word, the finding and the rest of the word, in about `width` columns.
    pub(super) fn before(&self, width: usize) -> [String; 3] {
        self.fitted(&self.found, width)
    }

    /// Likewise, with the replacement in place of the finding, if there is one.
    pub(super) fn after(&self, width: usize) -> Option<[String; 3]> {
        let parts = self.fitted(self.replacement.as_ref()?, width);
        let is_empty = parts.iter().all(|part| part.trim().is_empty());
        Some(match parts {
            [_, middle, _] if is_empty => [
                String::new(),
                if middle.is_empty() { REMOVED } else { "a space" }.to_owned(),
                String::new(),
            ],
            parts => parts,
        })
    }

    fn width_with(&self, middle: &Part) -> usize {
        self.start.width().min(SIDE + 1) + middle.width() + self.end.width().min(SIDE + 1)
    }

    /// The sides give way before the middle does.
    fn fitted(&self, middle: &Part, width: usize) -> [String; 3] {
        let [start, end] = [&self.start, &self.end].map(|side| side.width().min(SIDE + 1));
        let spare = width.saturating_sub(middle.width());
        // A finding that is cut off anyway leaves a little room for the start of its word.
        let allowed = if middle.width() > width {
            width / 4
        } else {
            spare.saturating_sub(end).max(spare / 2)
        };
        let start = start.min(allowed);
        let end = end.min(spare.saturating_sub(start));
        [
            self.start
                .room(start)
                .map_or(String::new(), |room| self.start.text.end(room, self.start.is_cut)),
            middle
                .room(width - start)
                .map_or(String::new(), |room| middle.text.start(room, middle.is_cut)),
            self.end
                .room(end)
                .map_or(String::new(), |room| self.end.text.start(room, self.end.is_cut)),
        ]
    }
}

const REMOVED: &str = "nothing";

impl Part {
    fn width(&self) -> usize {
        self.text.width() + usize::from(self.is_cut)
    }

    /// How many of `columns` are for the text, once an ellipsis has had its own.
    fn room(&self, columns: usize) -> Option<usize> {
        columns.checked_sub(usize::from(self.is_cut || self.text.width() > columns))
    }
}
