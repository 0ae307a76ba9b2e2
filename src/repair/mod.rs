//! Applies the remedies of findings to a stream, and writes clean UTF-8.
//!
//! There is no second judgement here. Diagnosis reads each block as it was meant and says what
//! should stand in each spot, and this only splices. One remedy can uncover the need for another,
//! as when an escape spells mojibake, so a block that changed is examined again until it stays the
//! same. That is why a second run changes nothing.

mod preview;

use std::borrow::Cow;
use std::io::{self, Write};
use std::ops::Range;

pub(crate) use preview::{Change, Preview};

use crate::codec::Encoding;
use crate::detect::binary::Format;
use crate::diagnose::{Action, CheckedBlock, Checker, Diagnosis, Group, Switch};
use crate::source::Progress;

/// Each round takes off a layer of escapes or mojibake, and no real text has this many.
const MOST_ROUNDS: usize = 12;

/// Which remedies to apply besides those that always are.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Repair {
    /// Those for invisible characters, odd spaces, look-alikes, controls and normalisation.
    pub(crate) clean: bool,
    pub(crate) unescape: bool,
    /// Write a BOM first.
    pub(crate) bom: bool,
}

/// Why a repair did not finish.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Stop {
    #[error("this is {0}, not text")]
    NotText(Format),
    #[error("it is Punycode, whose text is not in the order of its bytes; use `bytelens convert`")]
    Unordered,
    #[error("{}", crate::source::cause(.0))]
    Read(#[from] io::Error),
    #[error("{}", crate::source::cause(.0))]
    Write(io::Error),
}

/// What a repair found and did.
#[derive(Clone, Debug)]
pub(crate) struct Outcome {
    pub(crate) repair: Repair,
    /// Of the input.
    pub(crate) diagnosis: Diagnosis,
    /// How many more changes were made, which the first ones uncovered.
    pub(crate) uncovered: u64,
    /// Whether the output differs from the input.
    pub(crate) is_changed: bool,
}

/// The output for some blocks.
#[derive(Default)]
struct Mended {
    text: String,
    uncovered: u64,
    is_changed: bool,
}

impl Mended {
    fn count(&mut self, more: &Self) {
        self.uncovered += more.uncovered;
        self.is_changed |= more.is_changed;
    }
}

impl Repair {
    /// Writes the mended input to `out`. The checker must be looking for everything.
    pub(crate) fn run(
        self,
        checker: &Checker,
        out: &mut impl Write,
        progress: &Progress,
    ) -> Result<Outcome, Stop> {
        Self::admit(checker)?;
        if self.bom {
            out.write_all("\u{FEFF}".as_bytes()).map_err(Stop::Write)?;
        }
        let mut whole = Mended::default();
        let work =
            |block: &CheckedBlock<'_>, mended: &mut Mended| self.mend(checker, block, mended);
        let diagnosis = checker.scan_with(progress, work, |mended: Mended| {
            whole.count(&mended);
            out.write_all(mended.text.as_bytes()).map_err(Stop::Write)
        })?;
        Ok(self.outcome(diagnosis, &whole))
    }

    /// Refuses what cannot be mended, so that a caller can ask before it opens an output.
    pub(crate) fn admit(checker: &Checker) -> Result<(), Stop> {
        match checker.binary() {
            Some(format) => Err(Stop::NotText(format)),
            None if checker.encoding() == Encoding::PUNYCODE => Err(Stop::Unordered),
            None => Ok(()),
        }
    }

    pub(crate) const fn applies(self, switch: Switch) -> bool {
        match switch {
            Switch::Always => true,
            Switch::Clean => self.clean,
            Switch::Unescape => self.unescape,
        }
    }

    /// The bytes in `range` that would change, with their new text, in order and not overlapping.
    pub(crate) fn edits(
        self,
        checker: &Checker,
        range: Range<u64>,
    ) -> io::Result<Vec<(Range<u64>, String)>> {
        let mut edits: Vec<(Range<u64>, String)> = Vec::new();
        for finding in checker.findings_by_block(range)? {
            let text = match finding.remedy().filter(|(switch, _)| self.applies(*switch)) {
                Some((_, Action::GiveUp)) => Some("\u{FFFD}"),
                Some(_) => finding.suggestion(),
                None => None,
            };
            let is_free = edits.last().is_none_or(|(last, _)| last.end <= finding.range().start);
            edits.extend(text.filter(|_| is_free).map(|text| (finding.range(), text.to_owned())));
        }
        Ok(edits)
    }

    fn outcome(self, diagnosis: Diagnosis, whole: &Mended) -> Outcome {
        let is_changed = whole.is_changed || self.bom != diagnosis.has_bom();
        Outcome { repair: self, diagnosis, uncovered: whole.uncovered, is_changed }
    }

    fn mend(self, checker: &Checker, block: &CheckedBlock<'_>, mended: &mut Mended) {
        let (mut text, changes) = self.splice(block);
        mended.is_changed |= changes > 0 || !block.is_verbatim();
        // Text that was only converted has been seen, unless as UTF-8 it could be read otherwise.
        let mut is_settled = changes == 0
            && (block.is_verbatim() || !(block.is_whole_input() || text.contains('\0')));
        for _ in 1..MOST_ROUNDS {
            if is_settled {
                break;
            }
            let again = checker.examine_again(&text, block);
            let (next, changes) = self.splice(&again);
            is_settled = changes == 0 && again.is_verbatim();
            mended.uncovered += changes;
            if !is_settled {
                text = next.into_owned().into();
            }
        }
        mended.text += &text;
    }

    /// The text of a block with its edits made, and how many those were.
    fn splice<'a>(self, block: &'a CheckedBlock<'_>) -> (Cow<'a, str>, u64) {
        let (text, mut spliced) = (block.text(), String::new());
        let (mut done, mut changes) = (0, 0);
        for (switch, range, meant) in block.edits() {
            if self.applies(switch) && range.start >= done {
                spliced.extend([&text[done..range.start], meant]);
                (done, changes) = (range.end, changes + 1);
            }
        }
        if changes == 0 { (text.into(), 0) } else { ((spliced + &text[done..]).into(), changes) }
    }
}

impl Outcome {
    /// The findings whose remedy was applied, with what it did.
    pub(crate) fn mended(&self) -> impl Iterator<Item = (&Group, Action)> {
        self.diagnosis.groups().iter().filter_map(|group| {
            let (_, action) = group.remedy().filter(|(switch, _)| self.repair.applies(*switch))?;
            Some((group, action))
        })
    }

    /// The findings where the output still has lost or garbled text.
    pub(crate) fn damage(&self) -> impl Iterator<Item = &Group> {
        self.diagnosis.groups().iter().filter(|group| group.leaves_damage())
    }
}

#[cfg(test)]
mod tests;
