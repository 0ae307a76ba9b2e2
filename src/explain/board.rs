//! Numbered steps, each with a few words on the left and its figures on the right.

use super::line::Step;
use super::{Line, Tone, WIDTH};

/// Where the figures of each step start.
pub(super) const FIGURES: usize = 24;
/// Where the further lines of a step start, and the room that this leaves them.
const INDENT: usize = 3;
pub(super) const WIDTH_BELOW: usize = WIDTH - INDENT;

#[derive(Default)]
pub(super) struct Board {
    pub(super) lines: Vec<Line>,
    steps: usize,
}

impl Board {
    pub(super) fn write(&mut self, words: &str, figures: Line) {
        let line = self.numbered(words, figures);
        self.lines.push(line);
    }

    /// As [`Self::write`], for a step that the quiz can point at.
    pub(super) fn step(&mut self, step: Step, words: &str, figures: Line) {
        let line = self.numbered(words, figures);
        self.lines.push(line.at(step));
    }

    /// Further lines of the last step.
    pub(super) fn below(&mut self, lines: impl IntoIterator<Item = Line>) {
        let indent = || Line::new(Tone::Plain, " ".repeat(INDENT));
        self.lines.extend(lines.into_iter().map(|line| indent().then(line)));
    }

    /// Says why the last step is as it is.
    pub(super) fn comment(&mut self, text: &str) {
        self.below(Line::wrapped_to(WIDTH_BELOW, Tone::Faint, text));
    }

    fn numbered(&mut self, words: &str, figures: Line) -> Line {
        self.steps += 1;
        let mut line =
            Line::new(Tone::Faint, format_args!("{}. ", self.steps)).and(Tone::Plain, words);
        if figures.width() > 0 {
            // Six bytes in bits leave no room for the full gap.
            let column = FIGURES.min(WIDTH.saturating_sub(figures.width()));
            line.pad_to(column.max(line.width() + 1));
        }
        line.then(figures)
    }
}
