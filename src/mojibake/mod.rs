//! Which spans of a text are mojibake, by what chain, and what was meant.

mod chain;
mod garble;

pub(crate) use chain::{Chain, Damage, Step};
pub(crate) use garble::{Garble, Loss, Stage};

use crate::codec::Encoding;
use crate::plausibility::cost;

/// What a sample of a file says about the rest of it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Evidence {
    garbled: bool,
}

impl Evidence {
    /// The most bytes of a sample that are read.
    pub(crate) const SAMPLE_LEN: usize = 256 * 1024;

    pub(crate) fn learn(sample: &str) -> Self {
        let mut finder = Finder::new(&Self::default());
        let sample = &sample[..sample.floor_char_boundary(Self::SAMPLE_LEN)];
        Self { garbled: sample.lines().any(|line| !finder.find(line).is_empty()) }
    }

    /// The offset of a character in the first line of `text` that may hold mojibake.
    pub(crate) fn first_suspect(&self, text: &str) -> Option<usize> {
        text.find(['Â', 'Ã', 'Ä', 'Å', 'Ð', 'Ñ', '€', '¿'])
    }
}

/// Finds the mojibake in the lines of one file.
pub(crate) struct Finder {
    evidence: Evidence,
}

impl Finder {
    pub(crate) fn new(evidence: &Evidence) -> Self {
        Self { evidence: evidence.clone() }
    }

    /// The garbles of a line, in order and without overlap.
    pub(crate) fn find(&mut self, line: &str) -> Vec<Garble> {
        let step = Step { written: Encoding::UTF_8, read: Encoding::WINDOWS_1252 };
        let doubt = if self.evidence.garbled { 4.0 } else { 16.0 };
        let runs = line.split(|c: char| c.is_ascii()).filter(|run| !run.is_empty());
        runs.filter_map(|run| {
            let meant = String::from_utf8(step.read.encode(run).ok()?).ok()?;
            let start = run.as_ptr().addr() - line.as_ptr().addr();
            (cost(run) - cost(&meant) > doubt).then(|| Garble {
                range: start..start + run.len(),
                chain: Chain { steps: vec![step], damage: None },
                loss: if meant.contains('\u{FFFD}') { Loss::Before } else { Loss::None },
                meant,
                sure: true,
                between: Vec::new(),
            })
        })
        .collect()
    }
}
