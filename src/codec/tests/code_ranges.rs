//! The ranges that `explain` teaches, against the decoders.

use crate::codec::{Arithmetic, Encoding, Unit};

fn east_asian() -> impl Iterator<Item = Encoding> {
    Encoding::all().filter(|encoding| !encoding.code_ranges().is_empty())
}

/// Where the arithmetic alone gives the code point, it is the decoder's.
fn assert_in_range(unit: &Unit) {
    let range = unit.code_range().unwrap_or_else(|| panic!("{}: {unit:?}", unit.encoding()));
    if let Some(Arithmetic::Consecutive { first }) = range.arithmetic {
        let number = range.bytes.iter().zip(unit.bytes()).fold(0, |high, (set, byte)| {
            high * set.len() + u32::from(set.position(*byte).unwrap().index)
        });
        assert_eq!(unit.value(), Some(first + number), "{}", unit.encoding());
    }
}

#[test]
fn every_code_that_is_written_lies_in_a_range() {
    for encoding in east_asian() {
        let values = (0..0x1_0000).step_by(3).chain((0x1_0000..0x11_0000).step_by(1009));
        let bytes: Vec<u8> = values.filter_map(|it| encoding.encode_value(it)).flatten().collect();
        encoding
            .units(&bytes)
            .filter(|unit| unit.value().is_some())
            .for_each(|it| assert_in_range(&it));
    }
}

#[test]
fn every_pair_that_is_read_lies_in_a_range() {
    for encoding in east_asian().filter(|encoding| encoding.extends_ascii()) {
        for pair in (0x8000..=u16::MAX).map(u16::to_be_bytes) {
            let unit = encoding.units(&pair).next().filter(|unit| unit.value().is_some());
            unit.inspect(assert_in_range);
        }
    }
}
