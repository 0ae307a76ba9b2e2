//! Slips on the way from UTF-8 or UTF-16 to a code point.

use super::{Slip, first_wrong_digit, marker_width, payload_width};
use crate::codec::surrogate::{self, FIRST_PAIRED, HIGH, LOW};
use crate::codec::{Endian, Unit};
use crate::explain::Step;
use crate::quiz::notation::number;

pub(in crate::quiz) fn in_reading(unit: &Unit, theirs: u32) -> Slip {
    let value = unit.value().unwrap_or_default();
    let slips = match unit.byte_order() {
        None => from_utf8(unit, value),
        Some(_) if value >= FIRST_PAIRED => from_pair(unit, value),
        Some(order) => from_single_unit(value, order),
    };
    let known = slips.into_iter().find(|(result, ..)| *result == u64::from(theirs));
    known.map_or_else(
        || (Step::Bits, first_wrong_digit(value, theirs)),
        |(_, step, words)| (step, words.to_owned()),
    )
}

/// What each slip comes to, in the order of the steps.
type Slips = Vec<(u64, Step, &'static str)>;

const MARKERS_LEFT_IN: &str = "You left the markers in. They only say what each byte is: the code \
                               point is made of the bits that follow them.";

fn from_utf8(unit: &Unit, value: u32) -> Slips {
    let (bytes, len) = (unit.bytes(), unit.bytes().len());
    // The bits of the bytes in `order`, each less so many at its top.
    let joined = |order: &mut dyn Iterator<Item = usize>, stripped: &dyn Fn(usize) -> u8| {
        order.fold(0_u64, |bits, index| {
            let width = 8 - stripped(index);
            bits << width | u64::from(bytes[index]) & ((1 << width) - 1)
        })
    };
    let marker = |index| marker_width(unit, index);
    let only_lead = |index| if index == 0 { marker(0) } else { 0 };
    let zeroed: Vec<u8> = (0..len).map(|index| bytes[index] & 0xFF >> marker(index)).collect();
    let spare = payload_width(unit).next_multiple_of(4) - payload_width(unit);
    vec![
        (number(bytes), Step::Payload, MARKERS_LEFT_IN),
        (
            joined(&mut (0..len), &|index| marker(index) - only_lead(index)),
            Step::Payload,
            "You left the marker of the lead in. Its ones, and the zero after them, go too.",
        ),
        (
            joined(&mut (0..len), &only_lead),
            Step::Payload,
            "You left the markers of the continuation bytes in. Each loses its 10.",
        ),
        (
            number(&zeroed),
            Step::Bits,
            "You turned the markers into zeros. Take them out, and close the gaps.",
        ),
        (
            joined(&mut (0..len).rev(), &marker),
            Step::Bits,
            "You joined the bytes backwards. The lead has the highest bits.",
        ),
        (
            u64::from(value) << spare,
            Step::Bits,
            "You grouped the bits in fours from the left. Start from the right.",
        ),
    ]
}

fn from_pair(unit: &Unit, value: u32) -> Slips {
    let ([high, low], rest) = (surrogate::split(value), value - FIRST_PAIRED);
    let (top, bottom) = (high - HIGH, low - LOW);
    let crossed = bottom << 10 | top;
    let swapped = "You joined the halves the wrong way round. The high one has the top ten bits.";
    let by_digits = "You joined the halves as hex digits. Each has ten bits, so join them as bits.";
    let slips = [
        (number(unit.bytes()) as u32, Step::Payload, MARKERS_LEFT_IN),
        (crossed + FIRST_PAIRED, Step::Bits, swapped),
        (crossed, Step::Bits, swapped),
        ((top << 12 | bottom) + FIRST_PAIRED, Step::Bits, by_digits),
        (top << 12 | bottom, Step::Bits, by_digits),
        (rest, Step::Offset, "Your 20 bits are right, but 0x10000 is still to be added."),
        (rest + 10_000, Step::Offset, "You added ten thousand. The 10000 is in hex: 65,536."),
    ];
    slips.map(|(result, step, words)| (result.into(), step, words)).into()
}

fn from_single_unit(value: u32, order: Endian) -> Slips {
    let swapped = match order {
        Endian::Little => {
            "You read the high byte first. This BOM says that the low byte comes first."
        }
        Endian::Big => {
            "You swapped the bytes. This BOM says that the high byte comes first already."
        }
    };
    let bom =
        "That is the BOM, which only gives the order. The character is in the next two bytes.";
    vec![
        (0xFEFF, Step::ByteOrder, bom),
        (0xFFFE, Step::ByteOrder, bom),
        ((value as u16).swap_bytes().into(), Step::ByteOrder, swapped),
    ]
}
