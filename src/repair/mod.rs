//! Applies the remedies of findings to a stream, and writes clean UTF-8.
//!
//! There is no second judgement here. Diagnosis decodes each block as it was meant and says what
//! should stand in place of each finding, the user's [`Selection`] says which of those to take, and
//! [`block`] splices them in. Then [`format`](mod@format) keeps the file's declarations and counts of
//! bytes true.

mod block;
mod format;
mod outcome;
mod preview;
mod repaired;
mod selection;
mod span;

use std::io::{self, Write};
use std::ops::Range;

use block::MendedBlock;
use outcome::Changes;
pub(crate) use outcome::Outcome;
pub(crate) use preview::{Change, Preview};
pub use repaired::Repaired;
use selection::Subject;
pub(crate) use selection::{Choice, Scope, Selection};

use crate::codec::Encoding;
use crate::detect::Detection;
use crate::detect::binary::Format;
use crate::diagnose::{BOM, CheckedBlock, Checker, Finding, Kind, RawBytes, Switch};
use crate::source::Progress;

/// Which remedies to apply besides those that always are.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Repair {
    /// Those for invisible characters, odd spaces, look-alikes, controls and normalisation.
    pub(crate) clean: bool,
    pub(crate) unescape: bool,
    /// Write a BOM first.
    pub(crate) bom: bool,
    /// Choices that override all of the above.
    pub(crate) selection: Selection,
}

/// Why a repair did not finish.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Stop {
    #[error("this is {0}, not text")]
    NotText(Format),
    #[error("it is Punycode, whose text is not in the order of its bytes; use `bytelens convert`")]
    Unordered,
    #[error(
        "this is {0}. It works as it is, and standard UTF-8 cannot hold it; to convert it at a \
         loss, name the encoding as {1}"
    )]
    RawBytes(RawBytes, Encoding),
    #[error("it declares {0}, which is not supported; {advice}", advice = Detection::advice_on_unsupported(.0))]
    Unsupported(&'static str),
    #[error("{}", crate::source::cause(.0))]
    Read(#[from] io::Error),
    #[error("{}", crate::source::cause(.0))]
    Write(io::Error),
}

impl Repair {
    /// Writes the mended input to `out`. The checker must be looking for everything.
    pub(crate) fn run(
        &self,
        checker: &Checker,
        out: &mut impl Write,
        progress: &Progress,
    ) -> Result<Outcome, Stop> {
        Self::admit(checker)?;
        let has_bom = self.writes_bom(checker);
        if has_bom {
            out.write_all("\u{FEFF}".as_bytes()).map_err(Stop::Write)?;
        }
        let mut all = Changes::default();
        let work = |block: &CheckedBlock<'_>, (text, changes): &mut (String, Changes)| {
            *text += &MendedBlock::of(block, self, checker, changes).text;
        };
        let diagnosis =
            checker.scan_with(progress, work, |(text, changes): (String, Changes)| {
                all.add(changes);
                out.write_all(text.as_bytes()).map_err(Stop::Write)
            })?;
        Ok(Outcome::new(diagnosis, all, has_bom, checker)?)
    }

    /// The bytes in `range` that [`run`](Self::run) changes, with their new text, in order and not
    /// overlapping.
    pub(crate) fn edits(
        &self,
        checker: &Checker,
        range: Range<u64>,
    ) -> io::Result<Vec<(Range<u64>, String)>> {
        let mut edits = Vec::new();
        checker.visit_blocks(&range, |block| {
            edits.extend(
                MendedBlock::of(block, self, checker, &mut Changes::default()).edits(block),
            );
        })?;
        if let Some((Range { start: 0, .. }, text)) = edits.first_mut()
            && checker.has_bom()
            && self.writes_bom(checker)
        {
            text.insert(0, '\u{FEFF}');
        }
        edits.retain(|(bytes, _)| bytes.start < range.end && bytes.end > range.start);
        Ok(edits)
    }

    /// What will be done with a finding.
    pub(crate) fn choice_for(&self, finding: &Finding) -> Choice {
        let column = finding.table_column().map(|(column, _)| column);
        self.choice(Subject { rule: finding.rule(), column, start: Some(finding.range().start) })
    }

    /// Refuses what cannot be mended, so that a caller can ask before it opens an output.
    pub(crate) fn admit(checker: &Checker) -> Result<(), Stop> {
        match checker.binary() {
            Some(format) => Err(Stop::NotText(format)),
            None if checker.encoding() == Encoding::PUNYCODE => Err(Stop::Unordered),
            None if let Some(name) = checker.detection().and_then(Detection::unsupported) => {
                Err(Stop::Unsupported(name))
            }
            None if let Some(raw) = checker.raw_bytes()? => {
                Err(Stop::RawBytes(raw, checker.encoding()))
            }
            None => Ok(()),
        }
    }

    fn choice(&self, subject: Subject) -> Choice {
        let chosen = self.selection.last_for(subject);
        let is_mended = match (chosen, subject.rule.remedy.parts()) {
            (Some(alternative @ Choice::Alternative(_)), _) => return alternative,
            (_, None) => false,
            _ if !subject.rule.can_be_kept() => true,
            _ if subject.rule.kind == Kind::BOM && self.bom => false,
            (Some(choice), _) => choice == Choice::Mend,
            (None, Some((Switch::Always, _))) => true,
            (None, Some((Switch::Clean, _))) => self.clean,
            (None, Some((Switch::Unescape, _))) => self.unescape,
        };
        if is_mended { Choice::Mend } else { Choice::Keep }
    }

    /// Whether a BOM was asked for, or the input's own is to be kept.
    fn writes_bom(&self, checker: &Checker) -> bool {
        let own = Subject { rule: &BOM, column: None, start: Some(0) };
        let has_own = checker.has_bom() && checker.encoding() == Encoding::UTF_8;
        self.bom || has_own && self.choice(own) == Choice::Keep
    }
}

#[cfg(test)]
mod tests;
