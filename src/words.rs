//! Numbers and plurals as people read them.

/// `1234567` as `1,234,567`.
pub(crate) fn grouped(number: u64) -> String {
    let mut digits = number.to_string();
    for at in (1..digits.len()).rev().skip(2).step_by(3) {
        digits.insert(at, ',');
    }
    digits
}

/// "1 byte", "2,048 bytes". See [`inflected`] for a noun that needs more than an s at its end.
pub(crate) fn counted(count: u64, noun: &str) -> String {
    format!("{} {}", grouped(count), inflected(count, noun))
}

/// A phrase in the singular or the plural, as `count` needs.
///
/// Brackets mark what changes: `[s]` is added in the plural, and `[is|are]` gives both forms. So
/// `file[s] that [is|are] empty` is "file that is empty" or "files that are empty". A phrase with
/// no brackets takes an s at its end.
pub(crate) fn inflected(count: u64, phrase: &str) -> String {
    if !phrase.contains('[') {
        return format!("{phrase}{}", if count == 1 { "" } else { "s" });
    }
    let (mut inflected, mut rest) = (String::new(), phrase);
    while let Some((before, opened)) = rest.split_once('[')
        && let Some((forms, after)) = opened.split_once(']')
    {
        let (one, many) = forms.split_once('|').unwrap_or(("", forms));
        inflected.extend([before, if count == 1 { one } else { many }]);
        rest = after;
    }
    inflected + rest
}

/// `sentence` with its first letter in upper case.
pub(crate) fn capitalised(sentence: &str) -> String {
    let mut characters = sentence.chars();
    characters.next().into_iter().flat_map(char::to_uppercase).chain(characters).collect()
}

/// "48 bytes", "2.1 MiB".
pub(crate) fn size(bytes: u64) -> String {
    const UNITS: [&str; 6] = ["KiB", "MiB", "GiB", "TiB", "PiB", "EiB"];
    match bytes.checked_ilog(1024) {
        None | Some(0) => counted(bytes, "byte"),
        Some(power) => {
            let scaled = bytes as f64 / 1024_u64.pow(power) as f64;
            format!("{scaled:.1} {}", UNITS[power as usize - 1])
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_plural_falls_where_the_brackets_put_it() {
        let both = |noun| [1, 3].map(|count| counted(count, noun));
        assert_eq!(both("stray BOM"), ["1 stray BOM", "3 stray BOMs"]);
        assert_eq!(both("word[s] spelt twice"), ["1 word spelt twice", "3 words spelt twice"]);
        assert_eq!(
            both("file[s] that [is|are] cut"),
            ["1 file that is cut", "3 files that are cut"]
        );
    }

    #[test]
    fn numbers_are_grouped_and_scaled() {
        assert_eq!([0, 999, 1000, 1_234_567].map(grouped), ["0", "999", "1,000", "1,234,567"]);
        assert_eq!(
            [1, 1023, 1536, 20 << 30].map(size),
            ["1 byte", "1,023 bytes", "1.5 KiB", "20.0 GiB"]
        );
    }
}
