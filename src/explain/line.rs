//! Text in which each part says what it is, and the screen or the printer picks its colour.

use std::fmt;

use crate::codec::Role;

/// The widest a line gets, so that it fits an 80-column pane with its margins.
pub(crate) const WIDTH: usize = 76;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tone {
    Plain,
    /// Commentary, and what is not the case at hand.
    Faint,
    Marker,
    /// Bits that come from the byte with this index in its unit.
    Payload(usize),
    /// A byte in this role.
    Role(Role),
    /// What a step arrives at.
    Result,
    Fault,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Span {
    pub(crate) text: String,
    pub(crate) tone: Tone,
}

/// A step between a code point and its bytes in UTF-8 or UTF-16, in either direction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Step {
    /// The range that holds the code point gives the number of bytes.
    Row,
    /// 0x10000 is subtracted to make a surrogate pair, or added to read one.
    Offset,
    /// The number is written in bits, or joined from them.
    Bits,
    Markers,
    /// The payload goes in between the markers, or comes out.
    Payload,
    /// Twenty bits become a high and a low surrogate.
    Halves,
    Hex,
    ByteOrder,
}

/// One line of working. It displays as its plain text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Line {
    pub(crate) spans: Vec<Span>,
    /// The step that it is part of, so that the quiz can point at it.
    pub(crate) step: Option<Step>,
}

impl Line {
    pub(crate) fn new(tone: Tone, text: impl fmt::Display) -> Self {
        Self::default().and(tone, text)
    }

    /// `text` broken at spaces into lines that fit.
    pub(crate) fn wrapped(tone: Tone, text: &str) -> Vec<Self> {
        Self::wrapped_to(WIDTH, tone, text)
    }

    pub(super) fn wrapped_to(width: usize, tone: Tone, text: &str) -> Vec<Self> {
        let mut lines: Vec<Self> = Vec::new();
        for word in text.split(' ') {
            match lines.last_mut() {
                Some(line) if line.width() + 1 + word.len() <= width => {
                    line.push(tone, format_args!(" {word}"));
                }
                _ => lines.push(Self::new(tone, word)),
            }
        }
        lines
    }

    /// `left` and the `result` that it equals.
    pub(super) fn sum(left: impl fmt::Display, result: impl fmt::Display) -> Self {
        Self::new(Tone::Plain, left).equals(result)
    }

    pub(super) fn equals(self, result: impl fmt::Display) -> Self {
        self.and(Tone::Plain, " = ").and(Tone::Result, result)
    }

    /// The `items` side by side, with a `gap` between each two.
    pub(super) fn joined(items: impl Iterator<Item = Self>, gap: &str) -> Self {
        items.reduce(|line, item| line.and(Tone::Plain, gap).then(item)).unwrap_or_default()
    }

    pub(crate) fn and(mut self, tone: Tone, text: impl fmt::Display) -> Self {
        self.push(tone, text);
        self
    }

    pub(crate) fn push(&mut self, tone: Tone, text: impl fmt::Display) {
        let text = text.to_string();
        match self.spans.last_mut() {
            _ if text.is_empty() => {}
            Some(last) if last.tone == tone => last.text += &text,
            _ => self.spans.push(Span { text, tone }),
        }
    }

    pub(crate) fn then(mut self, rest: Self) -> Self {
        self.spans.extend(rest.spans);
        self
    }

    pub(crate) const fn at(mut self, step: Step) -> Self {
        self.step = Some(step);
        self
    }

    pub(crate) fn pad_to(&mut self, column: usize) {
        self.push(Tone::Plain, " ".repeat(column.saturating_sub(self.width())));
    }

    /// Adds a remark at `column`. Returns false, and adds nothing, if it would pass `width`.
    pub(super) fn remark(&mut self, column: usize, text: &str, width: usize) -> bool {
        let fits = column + text.len() <= width;
        if fits && !text.is_empty() {
            self.pad_to(column);
            self.push(Tone::Faint, text);
        }
        fits || text.is_empty()
    }

    pub(super) fn width(&self) -> usize {
        self.spans.iter().map(|span| span.text.len()).sum()
    }
}

impl fmt::Display for Line {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.spans.iter().try_for_each(|span| formatter.write_str(&span.text))
    }
}
