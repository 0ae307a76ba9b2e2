//! What a student may look up while answering. It holds no example, since one could be an answer.

use crate::codec::Layout;
use crate::explain::{Line, Tone};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rules {
    Utf8,
    Utf16,
    Misreadings,
    HexDigits,
}

impl Rules {
    pub(crate) const ALL: [Self; 4] = [Self::Utf8, Self::Utf16, Self::Misreadings, Self::HexDigits];

    pub(crate) const fn title(self) -> &'static str {
        match self {
            Self::Utf8 => "UTF-8",
            Self::Utf16 => "UTF-16",
            Self::Misreadings => "Bytes above 7F, as each encoding reads them",
            Self::HexDigits => "Hex digits",
        }
    }

    pub(crate) fn lines(self) -> Vec<Line> {
        match self {
            Self::Utf8 => utf8(),
            Self::Utf16 => table(&[
                ("0-FFFF", "one 16-bit unit, which is the code point itself"),
                ("10000-10FFFF", "subtract 0x10000, and cut the 20 bits in half:"),
                ("  high half", "0xD800 + the top ten      110110xx xxxxxxxx"),
                ("  low half", "0xDC00 + the bottom ten   110111xx xxxxxxxx"),
                ("byte order", "each unit's high byte first (BE) or low byte first (LE)"),
                ("BOM", "U+FEFF, in the order of the file; it is not text"),
            ]),
            Self::Misreadings => table(&[
                ("UTF-8", "two make an accented letter, and one alone reads as U+FFFD"),
                ("Windows-1252", "each is a Western European letter or a sign"),
                ("Windows-1251", "each is a Cyrillic letter or a sign"),
                ("CP437", "each is a line for drawing boxes, a letter or a sign"),
                ("Shift_JIS", "each from A1 to DF is a narrow Japanese letter or sign"),
            ]),
            Self::HexDigits => [0..8, 8..16].map(hex_digits).into(),
        }
    }
}

fn utf8() -> Vec<Line> {
    let row = |len: usize| {
        let (first, last) = Layout::UTF_8.range(len).into_inner();
        let mut line = labelled(&format!("{first:X}-{:X}", last.min(char::MAX.into())));
        for index in 0..len {
            let marker = marker(len, index);
            line.push(Tone::Marker, &marker);
            line.push(Tone::Payload(index), "x".repeat(8 - marker.len()) + " ");
        }
        line.pad_to(52);
        line.and(Tone::Faint, format_args!("{:2} bits", last.ilog2() + 1))
    };
    let limits = "Only the shortest form is allowed, and no surrogate (D800-DFFF).";
    (1..=4).map(row).chain([Line::new(Tone::Faint, limits)]).collect()
}

/// The bits that open byte `index` of a UTF-8 sequence of `len` bytes.
pub(super) fn marker(len: usize, index: usize) -> String {
    let ones = if index > 0 { 1 } else { len - usize::from(len == 1) };
    "1".repeat(ones) + "0"
}

fn hex_digits(digits: std::ops::Range<u8>) -> Line {
    digits.fold(Line::default(), |line, digit| {
        line.and(Tone::Plain, if digit % 8 == 0 { "" } else { "  " })
            .and(Tone::Result, format_args!("{digit:X} "))
            .and(Tone::Plain, format_args!("{digit:04b}"))
    })
}

fn table(rows: &[(&str, &str)]) -> Vec<Line> {
    rows.iter().map(|(label, text)| labelled(label).and(Tone::Plain, text)).collect()
}

fn labelled(label: &str) -> Line {
    Line::new(Tone::Result, format_args!("{label:14}"))
}
