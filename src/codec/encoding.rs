//! The handle for an encoding: its names, and decoding and encoding of whole slices.

use std::fmt;
use std::str::FromStr;

use super::catalog::{CATALOG, Entry};
use super::schemes::{Layout, Rules, Scheme, punycode};
use super::{CodeRange, Decoder, Encoder, Meaning, Unencodable, Units};

/// A character encoding. Take a constant, or parse a label.
///
/// Labels ignore case and punctuation and take the usual aliases. Unlike on the web, `latin1` means
/// ISO-8859-1 and not Windows-1252.
///
/// ```
/// use bytelens::Encoding;
///
/// let encoding: Encoding = "CP-1252".parse()?;
/// assert_eq!(encoding, Encoding::WINDOWS_1252);
/// assert_eq!(encoding.encode("5 €")?, b"5 \x80");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Encoding(u8);

/// The order of bytes in a 16- or 32-bit unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Endian {
    Big,
    Little,
}

/// The group an encoding is listed in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Family {
    Unicode,
    Iso,
    Windows,
    Mac,
    Dos,
    Koi8,
    Cjk,
    Ebcdic,
}

/// A label that names no encoding. Its message offers the nearest ones.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("unknown encoding \"{}\"; the nearest are {}", .label.escape_default(), .nearest.join(", "))]
pub struct UnknownLabel {
    label: String,
    nearest: Vec<&'static str>,
}

impl Encoding {
    /// UTF-8, as RFC 3629 has it.
    pub const UTF_8: Self = Self::known("utf-8");
    /// UTF-16, little-endian.
    pub const UTF_16LE: Self = Self::known("utf-16le");
    /// UTF-16, big-endian.
    pub const UTF_16BE: Self = Self::known("utf-16be");
    /// UTF-32, little-endian.
    pub const UTF_32LE: Self = Self::known("utf-32le");
    /// UTF-32, big-endian.
    pub const UTF_32BE: Self = Self::known("utf-32be");
    /// Windows-1252, with its five gaps undefined.
    pub const WINDOWS_1252: Self = Self::known("windows-1252");
    /// True ISO-8859-1, in which 80 to 9F are controls.
    pub const ISO_8859_1: Self = Self::known("iso-8859-1");
    pub(crate) const ASCII: Self = Self::known("ascii");
    pub(crate) const CESU_8: Self = Self::known("cesu-8");
    pub(crate) const MODIFIED_UTF_8: Self = Self::known("modified-utf-8");
    pub(crate) const WTF_8: Self = Self::known("wtf-8");
    pub(crate) const PUNYCODE: Self = Self::known("punycode");

    /// The encoding with exactly this label. Use it in a `const`, where a slip fails the build.
    pub(crate) const fn known(label: &str) -> Self {
        let mut index = 0;
        while !CATALOG[index].label.eq_ignore_ascii_case(label) {
            index += 1;
        }
        Self(index as u8)
    }

    /// Every encoding, Unicode forms first.
    pub fn all() -> impl Iterator<Item = Self> {
        (0..CATALOG.len() as u8).map(Self)
    }

    /// The label that flags and JSON use, such as `windows-1252`.
    #[must_use]
    pub const fn label(self) -> &'static str {
        self.entry().label
    }

    /// The name to use in a sentence, such as `Windows-1252`.
    #[must_use]
    pub const fn name(self) -> &'static str {
        self.entry().name
    }

    /// Cuts `bytes` into units, which cover them with no gap or overlap.
    ///
    /// Punycode's units come in the order of their bytes, which is not that of the text.
    #[must_use]
    pub const fn units(self, bytes: &[u8]) -> Units<'_> {
        Decoder::new(self).units(bytes)
    }

    /// The bytes of `text`. The forms that name no byte order, such as `utf-16`, write a BOM and
    /// then big-endian.
    ///
    /// # Errors
    ///
    /// Returns the first character that this encoding cannot hold.
    pub fn encode(self, text: &str) -> Result<Vec<u8>, Unencodable> {
        let (mut encoder, mut bytes) = (Encoder::new(self), Vec::new());
        if self.needs_bom() {
            encoder.push(0xFEFF, &mut bytes);
        }
        encoder.push_text(text, &mut bytes)?;
        encoder.finish(&mut bytes);
        Ok(bytes)
    }

    /// The bytes of one code point by itself, as within a text, if this encoding can hold it.
    pub(crate) fn encode_value(self, value: u32) -> Option<Vec<u8>> {
        let (mut encoder, mut bytes) = (Encoder::within_text(self), Vec::new());
        encoder.push(value, &mut bytes).then(|| {
            encoder.finish(&mut bytes);
            bytes
        })
    }

    /// As [`Self::encode_value`], but the UTF-8, 16-bit and 32-bit forms also spell what they forbid
    /// and have room for, such as a lone surrogate.
    pub(crate) fn spell(self, value: u32) -> Option<Vec<u8>> {
        self.encode_value(value).or_else(|| {
            let mut bytes = Vec::new();
            match &self.entry().scheme {
                Scheme::Utf8(_) if Layout::UTF_8.len_of(value) <= 6 => {
                    Layout::UTF_8.write(value, &mut bytes);
                }
                Scheme::Wide(form) if form.width == 4 || value <= 0xFFFF => {
                    form.write(value, &mut bytes);
                }
                _ => return None,
            }
            Some(bytes)
        })
    }

    /// The text of `bytes` without a leading BOM, with one U+FFFD for each fault.
    pub(crate) fn decode_lossy(self, mut bytes: &[u8]) -> String {
        if self == Self::PUNYCODE {
            return punycode::decode_lossy(self.units(bytes));
        }
        let (mut decoder, mut text) = (Decoder::new(self), String::with_capacity(bytes.len()));
        while !bytes.is_empty() {
            let unit = decoder.unit(bytes);
            bytes = &bytes[unit.bytes().len()..];
            match unit.meaning() {
                Meaning::Bom | Meaning::Shift => {}
                _ if unit.chars().next().is_none() => text.push(char::REPLACEMENT_CHARACTER),
                _ => {
                    text.extend(unit.chars());
                    bytes = &bytes[decoder.sound_text(bytes, &mut text)..];
                }
            }
        }
        text
    }

    /// The character of each byte, for a single-byte page. `None` marks an undefined byte, among
    /// them those of the Windows pages that Windows itself passes on as C1 controls.
    pub(crate) fn byte_table(self) -> Option<&'static [Option<char>; 256]> {
        match &self.entry().scheme {
            Scheme::Page(page) => Some(page.table()),
            _ => None,
        }
    }

    /// The encoding that a signature at the start of `bytes` announces.
    pub(crate) fn from_signature(bytes: &[u8]) -> Option<Self> {
        // UTF-32LE goes first, because its signature opens with that of UTF-16LE.
        const SIGNED: [Encoding; 10] = [
            Encoding::UTF_32LE,
            Encoding::UTF_32BE,
            Encoding::UTF_8,
            Encoding::UTF_16LE,
            Encoding::UTF_16BE,
            Encoding::known("utf-7"),
            Encoding::known("utf-1"),
            Encoding::known("utf-ebcdic"),
            Encoding::known("scsu"),
            Encoding::known("gb18030"),
        ];
        SIGNED.into_iter().find(|encoding| encoding.bom_len(bytes) > 0)
    }

    /// The length of this encoding's BOM if `bytes` open with it, or else 0.
    pub(crate) fn bom_len(self, bytes: &[u8]) -> usize {
        let first = self.units(bytes).next();
        first.filter(|unit| unit.meaning() == Meaning::Bom).map_or(0, |unit| unit.bytes().len())
    }

    /// This encoding with its byte order named, as the opening bytes of the input decide it.
    pub(crate) fn settled(self, opening: &[u8]) -> Self {
        if !self.needs_bom() {
            return self;
        }
        let order = self.units(opening).next().and_then(|unit| unit.byte_order());
        let suffix = if order == Some(Endian::Little) { "le" } else { "be" };
        Self::known(&format!("{}{suffix}", self.label()))
    }

    /// Whether only a BOM can tell a reader the byte order.
    pub(crate) const fn needs_bom(self) -> bool {
        matches!(&self.entry().scheme, Scheme::Wide(form) if form.order.is_none())
    }

    /// The size of a code unit in bytes: 1, 2 or 4.
    pub(crate) const fn unit_width(self) -> usize {
        match &self.entry().scheme {
            Scheme::Wide(form) => form.width,
            _ => 1,
        }
    }

    /// Whether a line of ASCII is the same bytes in this encoding, wherever it stands.
    pub(crate) fn extends_ascii(self) -> bool {
        const GB18030: Encoding = Encoding::known("gb18030");
        match self.family() {
            Family::Unicode => self.layout().is_some() || self == GB18030,
            Family::Ebcdic => false,
            _ => !matches!(
                self.entry().scheme,
                Scheme::Iso2022Jp(_) | Scheme::Iso2022Kr(_) | Scheme::Hz(_)
            ),
        }
    }

    /// The table of lead and continuation bytes, for UTF-8 and its relatives.
    pub(crate) const fn layout(self) -> Option<&'static Layout> {
        match self.entry().scheme {
            Scheme::Utf8(_) => Some(&Layout::UTF_8),
            _ => None,
        }
    }

    /// The shapes that its codes have, for the East Asian encodings.
    pub(crate) fn code_ranges(self) -> &'static [CodeRange] {
        self.rules().code_ranges()
    }

    pub(crate) const fn family(self) -> Family {
        self.entry().family
    }

    /// What it is for, in a few words.
    pub(crate) const fn about(self) -> &'static str {
        self.entry().about
    }

    pub(crate) fn aliases(self) -> impl Iterator<Item = &'static str> {
        self.entry().aliases.split_whitespace()
    }

    /// How many bytes the decoder may need to see to cut one unit.
    pub(crate) const fn lookahead(self) -> usize {
        match self.entry().scheme {
            Scheme::Punycode(_) => punycode::LOOKAHEAD,
            _ => 16,
        }
    }

    /// Whether the next unit of `bytes` is the same whatever follows them.
    #[inline]
    pub(super) fn can_cut(self, bytes: &[u8]) -> bool {
        // No unit looks past a line feed, so a pipe that writes lines is answered line by line.
        let ends_a_line = || match self.entry().scheme {
            Scheme::Wide(_) | Scheme::Scsu(_) => false,
            _ => bytes.last() == Some(&b'\n'),
        };
        bytes.len() >= self.lookahead() || ends_a_line()
    }

    pub(super) fn rules(self) -> &'static dyn Rules {
        self.entry().scheme.rules()
    }

    const fn entry(self) -> &'static Entry {
        &CATALOG[self.0 as usize]
    }

    /// As `parse`, without the work of suggesting a label if there is none.
    pub(crate) fn labelled(label: &str) -> Option<Self> {
        let by_key = |wanted: &str| Self::all().find(|known| known.keys().any(|key| key == wanted));
        let on_the_web = || encoding_rs::Encoding::for_label(label.as_bytes());
        by_key(&key(label)).or_else(|| by_key(&key(on_the_web()?.name())))
    }

    fn keys(self) -> impl Iterator<Item = String> {
        [self.label()].into_iter().chain(self.aliases()).map(key)
    }
}

/// A label without its case, its punctuation and its way of saying "code page".
fn key(label: &str) -> String {
    const CODE_PAGE: [&str; 9] = ["windows", "win", "xcp", "cp", "ibm", "csibm", "ms", "dos", ""];
    let mut key = label.to_lowercase();
    key.retain(char::is_alphanumeric);
    let number = CODE_PAGE.iter().find_map(|prefix| key.strip_prefix(prefix)?.parse::<u32>().ok());
    number.map_or(key, |number| format!("cp{number}"))
}

impl FromStr for Encoding {
    type Err = UnknownLabel;

    fn from_str(label: &str) -> Result<Self, UnknownLabel> {
        Self::labelled(label).ok_or_else(|| {
            let mut nearest: Vec<Self> = Self::all().collect();
            let spelt: String = label.chars().take(64).collect::<String>().to_lowercase();
            let wanted = key(&spelt);
            nearest.sort_by_cached_key(|known| {
                let distances = known.keys().map(|key| strsim::damerau_levenshtein(&key, &wanted));
                distances.chain([strsim::damerau_levenshtein(known.label(), &spelt)]).min()
            });
            let nearest = nearest.into_iter().take(3).map(Self::label).collect();
            UnknownLabel { label: label.to_owned(), nearest }
        })
    }
}

/// Displays the label.
impl fmt::Display for Encoding {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.label())
    }
}

impl fmt::Debug for Encoding {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.label())
    }
}
