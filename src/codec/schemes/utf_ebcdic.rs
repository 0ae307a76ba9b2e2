//! UTF-EBCDIC (Unicode Technical Report 16): a UTF-8-like form called I8, then a swap of every byte
//! that puts letters and digits where EBCDIC has them.

use std::sync::LazyLock;

use super::layout::Layout;
use super::{Cut, Rules, Split, State, pages};
use crate::codec::{Fault, Hex, Unit};

pub(in crate::codec) struct UtfEbcdic;

const LAYOUT: &Layout = &Layout::I8;

/// The I8 byte for each stored byte. Those of 00 to 9F are where code page 1047 has them, but with
/// LF and NEL changing places; A0 to FF take the bytes that are left, in rising order.
static TO_I8: LazyLock<[u8; 256]> = LazyLock::new(|| {
    let mut unused = 0xA0..=0xFF;
    let mut table = pages::CP1047
        .map(|value| if value < 0xA0 { value as u8 } else { unused.next().unwrap_or_default() });
    table.swap(0x15, 0x25);
    table
});

static FROM_I8: LazyLock<[u8; 256]> = LazyLock::new(|| {
    let mut table = [0; 256];
    (0..=u8::MAX).for_each(|stored| table[usize::from(TO_I8[usize::from(stored)])] = stored);
    table
});

/// The first six bytes as I8, and how many there were.
fn to_i8(bytes: &[u8]) -> ([u8; 6], usize) {
    let mut i8 = [0; 6];
    i8.iter_mut().zip(bytes).for_each(|(i8, stored)| *i8 = TO_I8[usize::from(*stored)]);
    (i8, bytes.len().min(6))
}

impl Rules for UtfEbcdic {
    fn cut(&self, _: &mut State, bytes: &[u8]) -> Cut {
        let (i8, len) = to_i8(bytes);
        LAYOUT.cut(&i8[..len], |lead| matches!(lead, 0xC5..=0xDF | 0xE1..=0xF9), Cut::scalar)
    }

    fn encode(&self, _: &mut State, value: u32, out: &mut Vec<u8>) -> bool {
        if char::from_u32(value).is_none() {
            return false;
        }
        let start = out.len();
        LAYOUT.write(value, out);
        out[start..].iter_mut().for_each(|byte| *byte = FROM_I8[usize::from(*byte)]);
        true
    }

    fn reason(&self, unit: &Unit, fault: Fault) -> String {
        let (i8, len) = to_i8(unit.bytes());
        match fault {
            Fault::StrayContinuation => LAYOUT.stray(unit),
            Fault::Truncated => LAYOUT.truncated(unit, &i8[..len]),
            Fault::Overlong => LAYOUT.overlong(unit),
            Fault::InvalidByte => {
                format!(
                    "{} stands for the I8 byte {:02X}, which starts no character",
                    Hex(unit.bytes()),
                    i8[0]
                )
            }
            _ => super::not_a_scalar(unit),
        }
    }

    fn resume(&self, before: &[u8]) -> Option<usize> {
        super::resume_nearby(before)
    }

    /// The fields are those of the I8 bytes, which the working shows; the stored ones have none.
    fn split(&self, _: &Unit, _: usize) -> Split {
        Split::Opaque
    }

    fn working(&self, unit: &Unit) -> Vec<String> {
        let (i8, len) = to_i8(unit.bytes());
        let i8 = &i8[..len];
        let swap =
            format!("step 1: a table turns {} into the I8 form {}", Hex(unit.bytes()), Hex(i8));
        let Some(value) = unit.value() else { return vec![swap] };
        if len == 1 {
            return vec![
                swap,
                format!("step 2: below A0, an I8 byte is its own code point, 0x{value:X}"),
            ];
        }
        let bits = i8.iter().enumerate().map(|(index, byte)| {
            let bits = format!("{byte:08b}");
            let (marker, payload) = bits.split_at(if index == 0 { len + 1 } else { 3 });
            format!("{marker}.{payload}")
        });
        let bits = bits.collect::<Vec<_>>().join(" ");
        vec![swap, format!("step 2: {bits} without markers = 0x{value:X}")]
    }
}
