//! The name of an encoding within a declaration: where it ends, and what it means.

use std::ops::Range;

use crate::codec::Encoding;

const LONGEST: usize = 40;

/// Names that only Emacs, Vim, LaTeX or Hunspell use, with the usual label for each.
const DIALECTS: [(&str, &str); 18] = [
    ("utf-8-emacs", "utf-8"),
    ("utf-8-with-signature", "utf-8"),
    ("prefer-utf-8", "utf-8"),
    ("mule-utf-8", "utf-8"),
    ("utf8x", "utf-8"),
    ("ansinew", "windows-1252"),
    ("applemac", "macintosh"),
    ("cyrillic-koi8", "koi8-r"),
    ("cyrillic-iso-8bit", "iso-8859-5"),
    ("greek-iso-8bit", "iso-8859-7"),
    ("hebrew-iso-8bit", "iso-8859-8"),
    ("korean-iso-8bit", "euc-kr"),
    ("euc-japan", "euc-jp"),
    ("japanese-iso-8bit", "euc-jp"),
    ("japanese-shift-jis", "shift_jis"),
    ("chinese-iso-8bit", "gbk"),
    ("chinese-big5", "big5"),
    ("tis620-2533", "windows-874"),
];
/// Encodings that real files declare and that we cannot read, with GNU iconv's name for each. A label is
/// compared without its signs, and may go on with the number of its standard.
const UNSUPPORTED: [(&str, &str); 13] = [
    ("armscii8", "ARMSCII-8"),
    ("decmcs", "DEC-MCS"),
    ("euctw", "EUC-TW"),
    ("georgianacademy", "GEORGIAN-ACADEMY"),
    ("georgianps", "GEORGIAN-PS"),
    ("hproman8", "HP-ROMAN8"),
    ("isiri3342", "ISIRI-3342"),
    ("iso6937", "ISO_6937"),
    ("koi8t", "KOI8-T"),
    ("mik", "MIK"),
    ("roman8", "HP-ROMAN8"),
    ("tcvn", "TCVN"),
    ("tscii", "TSCII"),
];
/// What those programs put before a usual label, as in `iso-latin-1` and `microsoft-cp1251`.
const PREFIXES: [&str; 4] = ["iso-", "microsoft-", "8bit-", "2byte-"];

/// The label that starts at `start`, if one does.
pub(super) fn at(text: &[u8], start: usize) -> Option<Range<usize>> {
    let in_label = |byte: &&u8| byte.is_ascii_alphanumeric() || b"-_.:".contains(byte);
    let run = &text[start..start + text[start..].iter().take_while(in_label).count()];
    let length = run.iter().rposition(u8::is_ascii_alphanumeric)? + 1;
    (length <= LONGEST).then_some(start..start + length)
}

/// The encoding that a label names.
pub(super) fn encoding(label: &str) -> Option<Encoding> {
    let label = label.to_ascii_lowercase();
    let usual =
        DIALECTS.iter().find(|(name, _)| *name == label).map_or(&*label, |(_, usual)| usual);
    let bare =
        || PREFIXES.iter().find_map(|prefix| Encoding::labelled(label.strip_prefix(prefix)?));
    Encoding::labelled(usual).or_else(bare)
}

/// The name of the encoding that a label stands for, if that is one which we cannot read.
pub(super) fn unsupported(label: &str) -> Option<&'static str> {
    let label = label.to_ascii_lowercase();
    let bare = label.trim_start_matches("x-").replace(['-', '_', '.', ':'], "");
    let is_it = |start: &str| {
        bare.strip_prefix(start).is_some_and(|rest| rest.bytes().all(|it| it.is_ascii_digit()))
    };
    UNSUPPORTED.iter().find(|(start, _)| is_it(start)).map(|(_, name)| *name)
}

/// Every label in `text` that can be nothing but the name of an encoding, with its place. So
/// `koi8-r` counts, and `greek` and `1252` do not.
pub(crate) fn all_in(text: &[u8]) -> impl Iterator<Item = (Range<usize>, Encoding)> {
    const OPENINGS: [&str; 12] = [
        "iso", "latin", "cp", "win", "ibm", "koi8", "euc", "shift", "sjis", "big5", "gb", "ansinew",
    ];
    let is_edge = |at: usize| text.get(at).is_none_or(|byte| !byte.is_ascii_alphanumeric());
    let opens = move |start: &usize| {
        let starts_with = |opening: &&str| {
            let found = text.get(*start..start + opening.len());
            found.is_some_and(|found| found.eq_ignore_ascii_case(opening.as_bytes()))
        };
        is_edge(start.wrapping_sub(1)) && OPENINGS.iter().any(starts_with)
    };
    (0..text.len()).filter(opens).filter_map(move |start| {
        // A file's name goes on after the label, as in `tutor.koi8-r.txt`.
        let ends = (start + 1..=at(text, start)?.end).rev().filter(|end| is_edge(*end));
        ends.into_iter().find_map(|end| {
            Some((start..end, encoding(&String::from_utf8_lossy(&text[start..end]))?))
        })
    })
}

/// The code page that a browser takes a label for. It reads ISO-8859-1 and ASCII as Windows-1252,
/// and ISO-8859-9 as Windows-1254.
pub(super) fn in_a_browser(label: &str) -> Option<Encoding> {
    let page =
        encoding_rs::Encoding::for_label(label.as_bytes()).filter(|page| page.is_single_byte())?;
    if page == encoding_rs::X_USER_DEFINED {
        Some(Encoding::WINDOWS_1252)
    } else {
        page.name().parse().ok()
    }
}
