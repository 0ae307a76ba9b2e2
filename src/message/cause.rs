//! What lies behind a message. Its row gives a first answer, and what it quotes may give a better.

use std::ops::RangeInclusive;

use super::{Clues, is_suspicious};
use crate::codec::Encoding;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    /// The program reads UTF-8, and the data is in a legacy encoding.
    NotUtf8,
    /// The program reads some other encoding, and the data is not in that.
    WrongEncoding,
    Utf16,
    /// The data is the format that this names.
    NotText(&'static str),
    /// The data ends within a character.
    Cut,
    Surrogate,
    /// The encoding of the output lacks a character.
    Unencodable,
    Bom,
    /// A character stands where the program's syntax has no place for it.
    Character,
    Control,
    Nul,
    LineEnds,
    /// The data declares an encoding that it is not in.
    Declaration,
    /// The program does not know the name of an encoding.
    Label,
    /// Something in the program or its settings, which the row describes.
    Setup,
    /// The message has several possible causes, and only the input can tell which.
    Unclear,
}

/// What has to change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Data,
    Program,
    Unknown,
}

/// The first byte that is not UTF-8 in formats that are often opened as text, and where it stands.
const SIGNATURES: [(RangeInclusive<u64>, u8, &str); 9] = [
    (1..=1, 0x8B, "gzip-compressed data"),
    (1..=1, 0xB5, "Zstandard-compressed data"),
    (0..=0, 0xFD, "xz-compressed data"),
    (2..=2, 0xBC, "a 7-Zip archive"),
    (0..=0, 0x89, "a PNG image or an HDF5 file"),
    (0..=0, 0x80, "a Python pickle"),
    (10..=11, 0xE2, "a PDF document"),
    (3131..=3131, 0x80, "the .DS_Store file that macOS leaves in a folder"),
    (37..=37, 0xB0, "one of the ._ files that macOS leaves in an archive"),
];
const GZIP: Cause = Cause::NotText(SIGNATURES[0].2);

impl Cause {
    /// The causes that a row of the table can name.
    const IN_TABLE: [Self; 14] = [
        Self::NotUtf8,
        Self::WrongEncoding,
        Self::Cut,
        Self::Surrogate,
        Self::Unencodable,
        Self::Bom,
        Self::Character,
        Self::Control,
        Self::Nul,
        Self::LineEnds,
        Self::Declaration,
        Self::Label,
        Self::Setup,
        Self::Unclear,
    ];

    /// Its name in the table and in JSON.
    pub(crate) const fn name(self) -> &'static str {
        match self {
            Self::NotUtf8 => "not-utf-8",
            Self::WrongEncoding => "wrong-encoding",
            Self::Utf16 => "utf-16",
            Self::NotText(_) => "not-text",
            Self::Cut => "cut",
            Self::Surrogate => "surrogate",
            Self::Unencodable => "unencodable",
            Self::Bom => "bom",
            Self::Character => "character",
            Self::Control => "control",
            Self::Nul => "nul",
            Self::LineEnds => "line-ends",
            Self::Declaration => "declaration",
            Self::Label => "label",
            Self::Setup => "setup",
            Self::Unclear => "unclear",
        }
    }

    pub(super) fn named(name: &str) -> Option<Self> {
        Self::IN_TABLE.into_iter().find(|cause| cause.name() == name)
    }

    pub(crate) const fn side(self) -> Side {
        match self {
            Self::WrongEncoding | Self::Unencodable | Self::Label | Self::Setup => Side::Program,
            Self::Unclear => Side::Unknown,
            _ => Side::Data,
        }
    }

    /// What the words of an unknown message suggest.
    pub(super) fn hinted_by(text: &str, clues: &mut Clues) -> Option<Self> {
        let text = text.to_ascii_lowercase();
        let words: Vec<&str> = text.split(|next: char| !next.is_ascii_alphabetic()).collect();
        let has = |wanted: &[&str]| words.iter().any(|word| wanted.contains(word));
        let refuses_bytes =
            ["invalid", "illegal", "malformed", "valid", "bad", "decode", "decoding"];
        if has(&["bom"]) || text.contains("byte order mark") {
            Some(Self::Bom)
        } else if has(&["surrogate", "surrogates"]) {
            Some(Self::Surrogate)
        } else if clues.from.is_none() {
            None
        } else if has(&["encode", "encoded", "represent", "represented", "unmappable"])
            && !has(&refuses_bytes)
        {
            clues.to = clues.from.take().filter(|named| *named != Encoding::UTF_8);
            Some(Self::Unencodable)
        } else {
            (has(&refuses_bytes) && clues.characters.is_empty()).then_some(Self::NotUtf8)
        }
    }

    /// The cause of a message whose row or words suggest `stated`. Quoted bytes that
    /// spell characters are added to the clues as such.
    pub(super) fn settle(stated: Option<Self>, clues: &mut Clues) -> Self {
        match stated {
            Some(Self::NotUtf8 | Self::WrongEncoding) => Self::of_decoding(clues),
            Some(Self::Unencodable) => Self::of_encoding(clues),
            Some(stated @ (Self::Character | Self::Control)) => Self::of_syntax(stated, clues),
            Some(stated) => stated,
            None if !clues.characters.is_empty() => Self::of_syntax(Self::Character, clues),
            None if clues.bytes.is_empty() => Self::Unclear,
            None if str::from_utf8(&clues.bytes).is_ok() => {
                clues.characters = spelt(&clues.bytes, Encoding::UTF_8);
                let is_odd = clues.characters.iter().any(|value| is_suspicious(*value));
                if is_odd { Self::of_syntax(Self::Character, clues) } else { Self::Unclear }
            }
            None => {
                clues.from = clues.from.or(Some(Encoding::UTF_8));
                Self::of_decoding(clues)
            }
        }
    }

    /// A decoder refused the bytes.
    fn of_decoding(clues: &mut Clues) -> Self {
        let (position, is_utf_8) = (clues.pointer.position, clues.from == Some(Encoding::UTF_8));
        // In a code page, a format's first undefined byte lies elsewhere.
        let stops_at_once = is_utf_8 || clues.from == Some(Encoding::ASCII);
        let signature = SIGNATURES.iter().find(|(positions, byte, _)| {
            clues.bytes.first() == Some(byte) && position.is_some_and(|at| positions.contains(&at))
        });
        let is_three_byte_utf_8 = matches!(clues.label.as_deref(), Some("utf8" | "utf8mb3"));
        match clues.bytes[..] {
            _ if let Some((.., format)) = signature.filter(|_| stops_at_once) => {
                Self::NotText(format)
            }
            [0x1F, 0x8B, ..] => GZIP,
            [0x8B] if position.is_none() && is_utf_8 => GZIP,
            [0xFF, 0xD8, ..] => Self::NotText("a JPEG image"),
            [0x89, b'P', b'N', ..] => Self::NotText("a PNG image"),
            [b'P', b'K', 3, 4, ..] => Self::NotText("a zip archive or an Office document"),
            [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => Self::Utf16,
            [0xFF | 0xFE] if position.is_none_or(|at| at == 0) => Self::Utf16,
            [0] => Self::Nul,
            [0xEF] if position == Some(0) && !is_utf_8 => Self::Bom,
            [0xED, 0xA0..=0xBF, 0x80..=0xBF, ..] => Self::Surrogate,
            [0xF0, 0x90..=0xBF, 0x80..=0xBF, ..] if is_three_byte_utf_8 => Self::Unencodable,
            _ if is_utf_8 => Self::NotUtf8,
            _ => Self::WrongEncoding,
        }
    }

    /// An encoder refused a character, which a database quotes by its bytes.
    fn of_encoding(clues: &mut Clues) -> Self {
        if !clues.bytes.is_empty() {
            let from = *clues.from.get_or_insert(Encoding::UTF_8);
            let first = from.units(&clues.bytes).next();
            let is_cut = clues.is_cut_short && first.is_some_and(|unit| unit.bytes().len() > 1);
            let is_fault = first.is_some_and(|unit| unit.fault().is_some()) && !is_cut;
            // UTF-8 lacks no character, so the bytes were not in the encoding that was claimed.
            if is_fault || clues.to == Some(Encoding::UTF_8) {
                return Self::of_decoding(clues);
            }
            clues.characters = spelt(&clues.bytes, from).into_iter().take(1).collect();
        }
        match clues.characters[..] {
            [0xD800..=0xDFFF, ..] => Self::Surrogate,
            [0xFEFF, ..] => Self::Bom,
            _ => Self::Unencodable,
        }
    }

    /// A parser refused a character, or only the first byte of one.
    fn of_syntax(stated: Self, clues: &mut Clues) -> Self {
        if clues.characters.is_empty() {
            clues.characters = spelt(&clues.bytes, Encoding::UTF_8);
        }
        let is_at_start = clues.pointer.position.is_none_or(|at| at == 0)
            && clues.pointer.line.is_none_or(|line| line <= 1);
        match (&clues.characters[..], &clues.bytes[..]) {
            ([0xFEFF, ..] | [0xEF, 0xBB, 0xBF], _) => Self::Bom,
            ([], [0xEF]) if is_at_start => Self::Bom,
            ([0xFF, 0xFE] | [0xFFFD, 0xFFFD], _) | ([], [0xFF | 0xFE, ..]) => Self::Utf16,
            ([0x1F], _) if stated == Self::Character && is_at_start => GZIP,
            ([0, ..], _) => Self::Nul,
            ([0x0D, ..], _) => Self::LineEnds,
            ([0xD800..=0xDFFF, ..], _) => Self::Surrogate,
            ([..0x20 | 0x7F..=0x9F, ..], _) => Self::Control,
            ([0xFFFD], _) | ([], [0x80..=0xC1 | 0xC4..=0xE1 | 0xE4..=0xEE | 0xF1.., ..]) => {
                clues.from = Some(Encoding::UTF_8);
                Self::NotUtf8
            }
            _ => stated,
        }
    }
}

/// The characters that `bytes` spell, other than plain ASCII; each once.
fn spelt(bytes: &[u8], encoding: Encoding) -> Vec<u32> {
    let mut values = Vec::new();
    if encoding.bom_len(bytes) > 0 {
        values.push(0xFEFF);
    }
    for character in encoding.units(bytes).flat_map(|unit| unit.chars()) {
        if !matches!(character, ' '..='~') && !values.contains(&character.into()) {
            values.push(character.into());
        }
    }
    values
}
