//! Binary data among text, known by its control bytes.

/// Compressed data has a control in every tenth byte, and records have more. Text that uses
/// controls as separators has many too, but of only a few values.
const CONTROL_SHARE: usize = 25;
const CONTROL_VALUES: u32 = 5;
const NOISE_VALUES: u32 = 4;
/// How many bytes at the start of a file are taken for its header.
const HEADER: usize = 64;

/// Whether it opens with small numbers, as do formats that go on to hold mostly strings.
pub(crate) fn has_binary_header(bytes: &[u8]) -> bool {
    const SEPARATORS: u32 = 2;
    let header = &bytes[..bytes.len().min(HEADER)];
    // Ctrl-Z ends DOS text, and padding may follow it.
    let values = control_values(header.iter().filter(|&&byte| byte != 0x1A));
    let is_utf8 = || std::str::from_utf8(bytes).err().is_none_or(|end| end.error_len().is_none());
    header.contains(&0) && (values > SEPARATORS || (values > 0 && !is_utf8()))
}

/// Whether these parts, taken together, have too many controls to be text.
pub(crate) fn is_mostly_noise(parts: &[&[u8]]) -> bool {
    let controls: usize = parts.iter().map(|part| count_controls(part)).sum();
    let filled: usize = parts.iter().map(|part| part.len() - bytecount::count(part, 0)).sum();
    let values = || control_values(parts.iter().copied().flatten());
    (controls * CONTROL_SHARE >= filled && values() >= CONTROL_VALUES)
        || (controls >= CONTROL_VALUES as usize && controls * 2 > filled)
}

/// Whether some binary data seems to lie among these bytes.
pub(crate) fn has_noise(bytes: &[u8]) -> bool {
    control_values(bytes.iter()) >= NOISE_VALUES
}

fn count_controls(bytes: &[u8]) -> usize {
    // Sums that fit in a byte are vectorised far better.
    let few = |chunk: &[u8]| chunk.iter().map(|&byte| u8::from(is_control(byte))).sum::<u8>();
    bytes.chunks(128).map(|chunk| usize::from(few(chunk))).sum()
}

/// How many different controls there are.
fn control_values<'a>(bytes: impl Iterator<Item = &'a u8>) -> u32 {
    let controls = bytes.filter(|&&byte| is_control(byte));
    controls.fold(0_u32, |seen, byte| seen | 1 << byte).count_ones()
}

/// A control that neither text nor a terminal's log has much use for. NUL is not one: it pads text.
pub(crate) fn is_control(byte: u8) -> bool {
    matches!(byte, 0x01..=0x06 | 0x0E..=0x1A | 0x1C..=0x1F)
}

/// Whether `byte` is such a control, or NUL.
pub(crate) fn is_control_or_nul(byte: u8) -> bool {
    byte == 0 || is_control(byte)
}

/// Whether these bytes are UTF-8 without such controls or NUL.
pub(crate) fn is_plain_utf8(bytes: &[u8]) -> bool {
    !bytes.iter().copied().any(is_control_or_nul) && str::from_utf8(bytes).is_ok()
}
