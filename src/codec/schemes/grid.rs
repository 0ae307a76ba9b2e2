//! The national standards of Korea and China: grids of 94 rows by 94 cells.
//!
//! Seven-bit encodings write a row and a cell plus 20 each, and EUC plus A0. So the web's tables for
//! the EUC forms serve for all of them, once their later additions are left out.

use super::{Cut, web};
use crate::codec::{ByteSet, Fault, Meaning};

/// A row or a cell in seven bits, and in EUC.
pub(super) const SEVEN_BIT: ByteSet = ByteSet(&[(0x21, 0x7E)]);
pub(super) const EUC: ByteSet = ByteSet(&[(0xA1, 0xFE)]);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Grid {
    KsX1001,
    Gb2312,
}

impl Grid {
    fn table(self) -> &'static encoding_rs::Encoding {
        match self {
            Self::KsX1001 => encoding_rs::EUC_KR,
            Self::Gb2312 => encoding_rs::GBK,
        }
    }

    /// The character at a row and a cell, both from 1 to 94.
    pub(super) fn character(self, row: u8, cell: u8) -> Option<u32> {
        let is_added_by_gbk = matches!((row, cell), (2, ..=10 | 67) | (6, 57..) | (8, 27..=32));
        match web::look_up(self.table(), &[0xA0 + row, 0xA0 + cell])? {
            _ if self == Self::Gb2312 && is_added_by_gbk => None,
            // GBK gives every empty cell a private-use code point.
            Meaning::Value(value) if !(0xE000..=0xF8FF).contains(&value) => Some(value),
            _ => None,
        }
    }

    pub(super) fn row_and_cell(self, value: u32) -> Option<(u8, u8)> {
        let mut code = Vec::new();
        web::encode(self.table(), char::from_u32(value)?, &mut code);
        let [row @ 0xA1..=0xFE, cell @ 0xA1..=0xFE] = code[..] else { return None };
        let (row, cell) = (row - 0xA0, cell - 0xA0);
        (self.character(row, cell) == Some(value)).then_some((row, cell))
    }

    /// The seven-bit code of `value`.
    pub(super) fn code(self, value: u32) -> Option<[u8; 2]> {
        self.row_and_cell(value).map(|(row, cell)| [0x20 + row, 0x20 + cell])
    }

    /// Cuts a seven-bit code, or the byte that stands where one should.
    pub(super) fn cut(self, bytes: &[u8]) -> Cut {
        match *bytes {
            [row @ 0x21..=0x7E, cell @ 0x21..=0x7E, ..] => self
                .character(row - 0x20, cell - 0x20)
                .map_or(Cut::fault(2, Fault::Unmapped), |value| Cut::character(2, value)),
            [0x21..=0x7E, ..] => Cut::fault(1, Fault::Truncated),
            _ => Cut::fault(1, Fault::InvalidByte),
        }
    }
}
