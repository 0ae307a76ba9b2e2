//! Look-ups in the tables of the WHATWG Encoding Standard, by way of `encoding_rs`.

use encoding_rs::{DecoderResult, EncoderResult, Encoding};

use super::Cut;
use crate::codec::{Fault, Hex, Meaning, Unit};

/// What `bytes`, which are one whole code, stand for.
pub(super) fn look_up(table: &'static Encoding, bytes: &[u8]) -> Option<Meaning> {
    let mut units = [0; 8];
    let mut decoder = table.new_decoder_without_bom_handling();
    let (result, _, len) = decoder.decode_to_utf16_without_replacement(bytes, &mut units, true);
    let mut characters = char::decode_utf16(units[..len].iter().copied()).flatten();
    match (result, characters.next()?, characters.next()) {
        (DecoderResult::InputEmpty, only, None) => Some(Meaning::Value(only.into())),
        (DecoderResult::InputEmpty, first, Some(second)) => Some(Meaning::Pair(first, second)),
        _ => None,
    }
}

/// Cuts a code that should take `len` bytes and whose last byte must satisfy `is_trail`.
///
/// As in the standard, a failed code gives back its last byte if that is ASCII, so that a damaged
/// lead cannot swallow a quote or a line end.
pub(super) fn cut(
    look_up: impl Fn(&[u8]) -> Option<Meaning>,
    bytes: &[u8],
    len: usize,
    is_trail: impl Fn(u8) -> bool,
) -> Cut {
    let Some(code) = bytes.get(..len) else { return Cut::fault(bytes.len(), Fault::Truncated) };
    if let Some(meaning) = look_up(code) {
        return Cut::sequence(len, meaning);
    }
    let last = code[len - 1];
    let fault = if is_trail(last) { Fault::Unmapped } else { Fault::Truncated };
    Cut::fault(len - usize::from(last.is_ascii()), fault)
}

/// Appends the standard's code for `character`, if it has one.
pub(super) fn encode(table: &'static Encoding, character: char, out: &mut Vec<u8>) -> bool {
    let (mut utf8, mut code) = ([0; 4], [0; 16]);
    let (result, _, len) = table.new_encoder().encode_from_utf8_without_replacement(
        character.encode_utf8(&mut utf8),
        &mut code,
        true,
    );
    out.extend(&code[..len]);
    result == EncoderResult::InputEmpty
}

/// See [`super::Rules::sound_text`]. It stops where `overruled` holds for the bytes ahead, which
/// the caller reads in its own way.
pub(super) fn sound_text(
    table: &'static Encoding,
    overruled: impl Fn(&[u8]) -> bool,
    bytes: &[u8],
    text: &mut String,
) -> usize {
    // Room is reserved a slice at a time, so that an early fault wastes little.
    const FIRST_SLICE: usize = 64;
    let (mut taken, mut slice) = (0, FIRST_SLICE);
    loop {
        let rest = &bytes[taken..bytes.len().min(taken + slice)];
        let stop = (0..rest.len()).find(|at| overruled(&rest[*at..]));
        let rest = &rest[..stop.unwrap_or(rest.len())];
        let mut decoder = table.new_decoder_without_bom_handling();
        text.reserve(3 * rest.len() + 8);
        let (result, read) = decoder.decode_to_string_without_replacement(rest, text, true);
        let sound = match result {
            DecoderResult::Malformed(bad, after) => read - usize::from(bad + after),
            _ => read,
        };
        taken += sound;
        if sound + 4 < slice {
            return taken;
        }
        slice *= 4;
    }
}

/// The reason for a fault in a multi-byte code. `trails` says which bytes may follow the lead.
pub(super) fn reason(unit: &Unit, fault: Fault, trails: &str) -> String {
    let (name, bytes) = (unit.encoding().name(), Hex(unit.bytes()));
    match (fault, unit.bytes().len()) {
        (Fault::Truncated, _) => format!(
            "{:02X} starts a longer code, but what must follow it ({trails}) does not",
            unit.bytes()[0]
        ),
        (Fault::Unmapped, 1) => format!(
            "{bytes} and the ASCII byte after it have the shape of a code, but {name} gives it no \
             character"
        ),
        (Fault::Unmapped, _) => {
            format!("{bytes} has the shape of a code, but {name} gives it no character")
        }
        _ => format!("{bytes} is no character of {name} and starts none"),
    }
}

/// A warning for a code whose trail byte looks like ASCII.
pub(super) fn ascii_trail(unit: &Unit) -> Vec<String> {
    match *unit.bytes() {
        [_, trail] if trail.is_ascii_graphic() && unit.fault().is_none() => {
            let look = char::from(trail);
            vec![format!(
                "trail byte {trail:02X} is {look} in ASCII: a bytewise reader takes it for one"
            )]
        }
        _ => Vec::new(),
    }
}
