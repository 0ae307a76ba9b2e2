//! Where things stand across a row of each view. Drawing and mouse clicks both go by this.

use crate::codec::{Encoding, Family};

/// The columns at the left for a finding's sign and the cursor's arrow.
pub(crate) const GUTTER: u16 = 2;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum View {
    #[default]
    Characters,
    Hex,
    Text,
}

impl View {
    pub(crate) const fn next(self) -> Self {
        match self {
            Self::Characters => Self::Hex,
            Self::Hex => Self::Text,
            Self::Text => Self::Characters,
        }
    }

    pub(crate) const fn name(self) -> &'static str {
        match self {
            Self::Characters => "characters",
            Self::Hex => "hex",
            Self::Text => "text",
        }
    }
}

/// A view fitted to a width.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Characters(Table),
    Hex(Grid),
    Text(Wrap),
}

impl Shape {
    /// The most room that `view` has in `width` columns, for an input of `len` bytes.
    pub(crate) fn fit(view: View, width: u16, len: u64, encoding: Encoding) -> Self {
        let digits = (len.max(1).ilog2() as u16 / 4 + 1).max(6);
        match view {
            View::Characters => {
                let usual = match encoding.family() {
                    Family::Unicode => 4,
                    Family::Cjk => 3,
                    _ => 1,
                };
                let mut tables = (1..=usual).rev().map(|room| Table { digits, room });
                let fitting = tables.find(|table| table.glyph() + 2 <= width);
                Self::Characters(fitting.unwrap_or(Table { digits, room: 1 }))
            }
            View::Hex => {
                let mut grids =
                    [64, 48, 32, 24, 16, 8].map(|room| Grid { digits, room }).into_iter();
                let fitting = grids.find(|grid| grid.text() + grid.room < width);
                Self::Hex(fitting.unwrap_or(Grid { digits, room: 4 }))
            }
            View::Text => {
                let digits = (len.max(1).ilog10() as u16).max(3);
                Self::Text(Wrap { digits, room: width.saturating_sub(GUTTER + digits + 4).max(1) })
            }
        }
    }
}

/// The characters view. A unit longer than `room` bytes goes on in the next row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Table {
    pub(crate) digits: u16,
    pub(crate) room: u16,
}

impl Table {
    pub(crate) const HEX_STEP: u16 = 3;
    pub(crate) const BITS_STEP: u16 = 10;

    pub(crate) const fn hex(self) -> u16 {
        GUTTER + self.digits + 1
    }

    pub(crate) fn roles(self) -> u16 {
        self.hex() + (Self::HEX_STEP * self.room).max(4)
    }

    pub(crate) fn bits(self) -> u16 {
        self.roles() + 5
    }

    pub(crate) fn code(self) -> u16 {
        self.bits() + Self::BITS_STEP * self.room
    }

    pub(crate) fn glyph(self) -> u16 {
        self.code() + 9
    }

    pub(crate) fn name(self) -> u16 {
        self.glyph() + 6
    }

    /// Which of a row's bytes is drawn at column `x`.
    pub(crate) fn byte_at(self, x: u16) -> u16 {
        match x {
            _ if x >= self.code() => 0,
            _ if x >= self.bits() => (x - self.bits()) / Self::BITS_STEP,
            _ if x >= self.roles() => x - self.roles(),
            _ => x.saturating_sub(self.hex()) / Self::HEX_STEP,
        }
    }
}

/// The hex view, of `room` bytes a row in groups of eight.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Grid {
    pub(crate) digits: u16,
    pub(crate) room: u16,
}

impl Grid {
    pub(crate) const fn hex(self, index: u16) -> u16 {
        GUTTER + self.digits + 2 + 3 * index + index / 8
    }

    /// The text has a column for each byte.
    pub(crate) const fn text(self) -> u16 {
        self.hex(self.room - 1) + 4
    }

    pub(crate) fn byte_at(self, x: u16) -> u16 {
        let in_hex = || (0..self.room).rfind(|index| self.hex(*index) <= x).unwrap_or(0);
        x.checked_sub(self.text()).unwrap_or_else(in_hex)
    }
}

/// The text view, of `room` columns beside the line numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Wrap {
    pub(crate) digits: u16,
    pub(crate) room: u16,
}

impl Wrap {
    pub(crate) const fn text(self) -> u16 {
        GUTTER + self.digits + 3
    }
}
