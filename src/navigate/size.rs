//! Byte counts and offsets as people type them.

/// Reads `4096`, `0x1000`, `4KiB` (also `4K`) or `4kB`.
pub(crate) fn parse_size(text: &str) -> Result<u64, String> {
    let lower = text.trim().to_lowercase().replace('_', "");
    let (radix, rest) = lower.strip_prefix("0x").map_or((10, &*lower), |hex| (16, hex));
    let (digits, unit) =
        rest.split_at(rest.find(|next: char| !next.is_digit(radix)).unwrap_or(rest.len()));
    let scale = match unit.trim().split_at_checked(1) {
        None if unit.is_empty() => Some(1),
        Some(("b", "")) => Some(1),
        Some((prefix, suffix @ ("" | "b" | "ib"))) => {
            let base: u64 = if suffix == "b" { 1000 } else { 1024 };
            "kmgt".find(prefix).map(|index| base.pow(index as u32 + 1))
        }
        _ => None,
    };
    let (Some(scale), false) = (scale, digits.is_empty()) else {
        return Err("expected a number of bytes such as 4096, 0x1000, 4KiB or 4kB".to_owned());
    };
    let count = u64::from_str_radix(digits, radix).ok().and_then(|count| count.checked_mul(scale));
    count.ok_or_else(|| "that is more bytes than 64 bits can count".to_owned())
}

#[cfg(test)]
mod tests {
    use super::parse_size as parse;

    #[test]
    fn counts_are_decimal_or_hex_with_units() {
        let counts = ["33", "0x21", "0x1B", "4K", "4KiB", "4 kB", "2MB", "1GiB"].map(parse);
        assert_eq!(counts, [33, 33, 27, 4096, 4096, 4000, 2_000_000, 1 << 30].map(Ok));
    }

    #[test]
    fn anything_else_is_refused() {
        for text in ["", "k", "0x", "1.5k", "4q", "4é", "99999999999T"] {
            assert!(parse(text).is_err(), "{text}");
        }
    }
}
