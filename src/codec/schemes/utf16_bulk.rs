//! UTF-16 to UTF-8 in bulk.
//!
//! Real text mixes ASCII with other scripts unpredictably, so a decoder that branches on each unit,
//! as `encoding_rs` does, spends its time on wrong guesses. This one branches once for 16 units: it
//! works out every unit's bytes with arithmetic that the compiler vectorises, then lays them end to end.

use crate::codec::Endian;

const LANES: usize = 16;
/// Small enough to stay in the cache, and to clear cheaply when a fault comes early.
const STAGE: usize = 2048;

/// See [`super::Rules::sound_text`]. It stops at a lone surrogate or in the last 16 units.
pub(super) fn sound_text(order: Endian, bytes: &[u8], text: &mut String) -> usize {
    match order {
        Endian::Big => convert(u16::from_be_bytes, bytes, text),
        Endian::Little => convert(u16::from_le_bytes, bytes, text),
    }
}

fn convert(read: impl Fn([u8; 2]) -> u16, bytes: &[u8], text: &mut String) -> usize {
    let (mut stage, mut staged, mut taken) = ([0; STAGE + 4 * LANES], 0, 0);
    let flush = |utf8: &[u8], text: &mut String| {
        text.push_str(simdutf8::basic::from_utf8(utf8).unwrap_or_default());
    };
    while let Some(pairs) = bytes[taken..].as_chunks().0.first_chunk::<LANES>() {
        if staged >= STAGE {
            flush(&stage[..staged], text);
            staged = 0;
        }
        let Some(out) = stage[staged..].first_chunk_mut() else { break };
        let (used, written) = write_lanes(std::array::from_fn(|lane| read(pairs[lane])), out);
        if used == 0 {
            break;
        }
        taken += 2 * used;
        staged += written;
    }
    flush(&stage[..staged], text);
    taken
}

/// Returns how many units it used and how many bytes it wrote.
#[inline(always)]
#[allow(clippy::needless_bitwise_bool, reason = "a short circuit would not vectorise")]
#[allow(clippy::inline_always, reason = "the units must stay in registers")]
fn write_lanes(units: [u16; LANES], out: &mut [u8; 4 * LANES]) -> (usize, usize) {
    if units.iter().fold(true, |all, unit| all & (unit & 0xFF80 == 0)) {
        out.iter_mut().zip(units).for_each(|(byte, unit)| *byte = unit as u8);
        return (LANES, LANES);
    }
    let mut written = 0;
    if units.iter().fold(false, |any, unit| any | (unit & 0xF800 == 0xD800)) {
        let mut used = 0;
        for character in char::decode_utf16(units).map_while(Result::ok) {
            used += character.len_utf16();
            written += character.encode_utf8(&mut out[written..]).len();
        }
        return (used, written);
    }
    let (mut firsts, mut thirds, mut lens) = ([0; LANES], [0; LANES], [0; LANES]);
    for (lane, unit) in units.into_iter().enumerate() {
        // The first two bytes, low byte first, were the unit to take two or three.
        let of_two = 0x80C0 | unit >> 6 | (unit & 0x3F) << 8;
        let of_three = 0x80E0 | unit >> 12 | (unit >> 6 & 0x3F) << 8;
        let longer = if unit < 0x800 { of_two } else { of_three };
        firsts[lane] = if unit < 0x80 { unit } else { longer };
        thirds[lane] = 0x80 | unit & 0x3F;
        lens[lane] = 1 + u16::from(unit >= 0x80) + u16::from(unit >= 0x800);
    }
    for lane in 0..LANES {
        let word = u32::from(firsts[lane]) | u32::from(thirds[lane]) << 16;
        out[written..written + 4].copy_from_slice(&word.to_le_bytes());
        written += usize::from(lens[lane] & 3);
    }
    (LANES, written)
}
