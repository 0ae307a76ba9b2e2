//! What the encodings for seven-bit mail share: ISO-2022-JP, ISO-2022-KR and HZ.

use super::grid::Grid;
use super::{Cut, State, web};
use crate::codec::{Fault, Unit};

pub(super) const ESC: u8 = 0x1B;
pub(super) const SHIFT_OUT: u8 = 0x0E;
pub(super) const SHIFT_IN: u8 = 0x0F;

/// Cuts what is no switch, in an encoding that switches between ASCII and one `grid`.
///
/// A line end switches back to ASCII. Writers must do so before it, and where one has forgotten,
/// that is what it meant.
pub(super) fn cut(grid: Grid, state: &mut State, bytes: &[u8]) -> Cut {
    match bytes[0] {
        byte @ (b'\n' | b'\r') => {
            *state = State::Plain;
            Cut::character(1, byte.into())
        }
        _ if *state == State::TwoByte => grid.cut(bytes),
        byte @ ..0x80 => Cut::character(1, byte.into()),
        _ => Cut::fault(1, Fault::InvalidByte),
    }
}

/// The reason for any fault but a broken switch.
pub(super) fn reason(unit: &Unit, fault: Fault) -> String {
    match (fault, unit.bytes()[0]) {
        (Fault::InvalidByte, byte @ 0x80..) => {
            format!("{byte:02X} has its top bit set, and {} uses 7 bits", unit.encoding().name())
        }
        (Fault::InvalidByte, byte) => {
            let set = unit.state_in_words().unwrap_or_default();
            format!("{byte:02X} is no character of the set in force: {set}")
        }
        _ => web::reason(unit, fault, "21 to 7E"),
    }
}
