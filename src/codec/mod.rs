//! Bytes to units and back.
//!
//! A [`Unit`] is a run of bytes with one meaning: a character, a byte order mark, a change of state,
//! or a fault. Units tile the input, and decoding goes on past every fault. Each encoding is one
//! file under `schemes` and one line in `catalog`; everything else here works for all of them.

mod catalog;
mod checkpoints;
mod code_range;
mod decoder;
mod document;
mod encoder;
mod encoding;
mod fields;
mod hex;
mod place;
mod schemes;
mod stream;
mod transcode;
#[cfg(feature = "cli")]
mod transliterate;
mod unit;

pub(crate) use checkpoints::Checkpoints;
pub(crate) use code_range::{Arithmetic, ByteSet, CodeRange, Position};
pub(crate) use decoder::Decoder;
pub use decoder::Units;
pub(crate) use document::Document;
pub(crate) use encoder::Encoder;
pub use encoder::Unencodable;
pub use encoding::{Encoding, UnknownLabel};
pub(crate) use encoding::{Endian, Family};
pub(crate) use fields::{Field, FieldKind};
pub(crate) use hex::{CodePoint, Hex};
pub(crate) use place::{LineCounter, Place};
pub(crate) use schemes::{Layout, johab, punycode, surrogate};
pub(crate) use stream::{Piece, TextStream, UnitStream};
pub(crate) use transcode::{OnError, Stop, Tally, Transcoding};
#[cfg(feature = "cli")]
pub(crate) use transliterate::transliterate;
pub(crate) use unit::Meaning;
pub use unit::{Fault, Role, Unit};

#[cfg(test)]
mod tests;
