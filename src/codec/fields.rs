//! The bit fields of one byte.

use std::fmt;

/// A run of bits within a byte. It displays as those bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Field {
    pub(crate) kind: FieldKind,
    pub(crate) width: u8,
    /// The bits, shifted down to bit 0.
    pub(crate) value: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FieldKind {
    /// Fixed bits that say what kind of byte this is.
    Marker,
    /// Bits of the code point, from bit `lowest` upwards. In a surrogate pair they are bits of the
    /// code point less 0x10000.
    Payload { lowest: u8 },
    /// A byte with no fields: it is a table index, a digit, or part of nothing.
    Opaque,
}

impl fmt::Display for Field {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{:01$b}", self.value, usize::from(self.width))
    }
}

/// How a scheme divides a byte: no byte has more than a marker and then a payload.
#[derive(Clone, Copy)]
pub(super) enum Split {
    Opaque,
    At { marker: u8, lowest: u8 },
}

impl Split {
    pub(super) fn fields(self, byte: u8) -> impl Iterator<Item = Field> {
        let (top_kind, top_width, lowest) = match self {
            Self::Opaque => (FieldKind::Opaque, 8, 0),
            Self::At { marker, lowest } => (FieldKind::Marker, marker, lowest),
        };
        let (bits, width) = (u16::from(byte), 8 - top_width);
        let top = Field { kind: top_kind, width: top_width, value: (bits >> width) as u8 };
        let value = (bits & ((1 << width) - 1)) as u8;
        let payload = Field { kind: FieldKind::Payload { lowest }, width, value };
        [top, payload].into_iter().filter(|field| field.width > 0)
    }
}
