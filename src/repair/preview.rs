//! What a repair would change, line by line, without writing anything.

use super::{Changes, MendedBlock, Outcome, Repair, Stop};
use crate::diagnose::{CheckedBlock, Checker};
use crate::source::Progress;

/// How many changed lines are kept.
const KEPT: usize = 20;

/// The first changed lines, and how many there are in all.
#[derive(Default)]
pub(crate) struct Preview {
    pub(crate) changes: Vec<Change>,
    pub(crate) changed_lines: u64,
    lines: u64,
}

/// A line before and after, or several if a repair joins or splits them. With its line end.
pub(crate) struct Change {
    pub(crate) line: u64,
    /// It may have bytes that are not UTF-8.
    pub(crate) before: Vec<u8>,
    pub(crate) after: Vec<u8>,
}

impl Repair {
    pub(crate) fn preview(
        &self,
        checker: &Checker,
        progress: &Progress,
    ) -> Result<(Outcome, Preview), Stop> {
        Self::admit(checker)?;
        let (mut all, mut all_changes) = (Preview::default(), Changes::default());
        let work = |block: &CheckedBlock<'_>, (changes, preview): &mut (Changes, Preview)| {
            let mended = MendedBlock::of(block, self, checker, changes);
            preview.compare(block.lines_before_repair(), mended.text.as_bytes());
        };
        let diagnosis =
            checker.scan_with(progress, work, |(changes, preview): (Changes, Preview)| {
                all_changes.add(changes);
                all.append(preview);
                Ok::<_, Stop>(())
            })?;
        Ok((Outcome::new(diagnosis, all_changes, self.writes_bom(checker), checker)?, all))
    }
}

impl Preview {
    /// Adds the lines that differ between a block and its mended text.
    fn compare(&mut self, before: &[u8], after: &[u8]) {
        let (before, after) = (lines(before), lines(after));
        if before.len() == after.len() {
            for (index, (old, new)) in
                before.iter().zip(&after).enumerate().filter(|(_, (old, new))| old != new)
            {
                self.add(index, &[old], &[new]);
            }
        } else {
            let start = before.iter().zip(&after).take_while(|(old, new)| old == new).count();
            let (old, new) = (&before[start..], &after[start..]);
            let end =
                old.iter().rev().zip(new.iter().rev()).take_while(|(old, new)| old == new).count();
            self.add(start, &old[..old.len() - end], &new[..new.len() - end]);
        }
        self.lines +=
            after.iter().filter(|line| matches!(line, [.., b'\n' | b'\r'])).count() as u64;
    }

    fn add(&mut self, index: usize, before: &[&[u8]], after: &[&[u8]]) {
        self.changed_lines += after.len().max(1) as u64;
        if self.changes.len() < KEPT {
            let line = self.lines + index as u64 + 1;
            self.changes.push(Change { line, before: before.concat(), after: after.concat() });
        }
    }

    fn append(&mut self, next: Self) {
        let moved = next
            .changes
            .into_iter()
            .map(|change| Change { line: self.lines + change.line, ..change });
        self.changes.extend(moved.take(KEPT - self.changes.len()));
        self.changed_lines += next.changed_lines;
        self.lines += next.lines;
    }
}

/// Each line with its end. The zeros of a line end in UTF-16 go with it.
fn lines(mut bytes: &[u8]) -> Vec<&[u8]> {
    let mut lines = Vec::new();
    while !bytes.is_empty() {
        let len =
            memchr::memchr2(b'\n', b'\r', bytes).map_or(bytes.len(), |at| match bytes[at..] {
                [b'\r', 0, b'\n', 0, ..] => at + 4,
                [b'\r', b'\n', ..] => at + 2,
                [b'\n', 0, ..] if bytes[..at].contains(&0) => at + 2,
                _ => at + 1,
            });
        lines.push(&bytes[..len]);
        bytes = &bytes[len..];
    }
    lines
}
