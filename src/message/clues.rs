//! What a message quotes: bytes, characters, the names of encodings, and a place.

use regex_lite::Regex;

use super::escapes::{self, is_suspicious};
use super::pointer::without_frames;
use super::{Cause, Pointer, Row};
use crate::codec::Encoding;

/// Programs put these around what they quote, so they are no clue by themselves.
const QUOTATION_MARKS: [char; 7] = ['‘', '’', '“', '”', '„', '«', '»'];

#[derive(Clone, Debug, Default)]
pub(crate) struct Clues {
    /// The bytes that were refused, sometimes with the sound ones around them.
    pub(crate) bytes: Vec<u8>,
    /// Whether the message itself says that the value goes on after `bytes`.
    pub(crate) is_cut_short: bool,
    /// Whether an unknown message quotes other bytes besides these.
    pub(crate) has_more_bytes: bool,
    /// Whether the program prints a message for each byte.
    pub(super) is_one_of_many: bool,
    /// The sound text before the refused byte, where only that is quoted.
    pub(crate) before: Option<String>,
    /// The code points that were refused.
    pub(crate) characters: Vec<u32>,
    /// The encoding that the program read in, and the one that it wrote in.
    pub(crate) from: Option<Encoding>,
    pub(crate) to: Option<Encoding>,
    /// The first name of an encoding, as the message spells it.
    pub(crate) label: Option<String>,
    pub(crate) pointer: Pointer,
}

impl Clues {
    pub(crate) const fn quotes_something(&self) -> bool {
        !self.bytes.is_empty() || !self.characters.is_empty() || self.before.is_some()
    }

    /// Takes what a placeholder captured. `None` means that the template does not fit after all.
    pub(super) fn take(&mut self, placeholder: &str, captured: &str) -> Option<()> {
        match placeholder {
            "position" => self.pointer.position = captured.parse().ok(),
            "line" => self.pointer.line = captured.parse().ok(),
            "column" => self.pointer.column = captured.parse().ok(),
            "from" => self.from = encoding_named(captured),
            "to" => self.to = encoding_named(captured),
            "hex" | "0x" | "brackets" | "HEX" => self.bytes = hex(captured),
            "octal" => {
                self.bytes = vec![u8::from_str_radix(captured, 8).ok()?];
                self.is_one_of_many = true;
            }
            "decimal" => {
                let numbers = captured.split([',', ' ', '\n']).filter(|word| !word.is_empty());
                self.bytes =
                    numbers.map(|number| number.parse::<u8>().ok()).collect::<Option<_>>()?;
            }
            // Go shows a byte as the character with the same number.
            "byte" if captured.ends_with("\\n") => self.bytes = vec![b'\n'],
            "byte" => match escapes::code_points(captured)[..] {
                [value] => self.bytes = vec![u8::try_from(value).ok()?],
                _ => return None,
            },
            "string" | "octals" => self.take_string(captured),
            "code" => self.characters = vec![u32::from_str_radix(captured, 16).ok()?],
            "number" => self.characters = vec![captured.parse().ok()?],
            "text" => self.characters = culprits(escapes::code_points(captured)),
            "odd" => {
                self.characters = culprits(escapes::code_points(without_outer_quotes(captured)));
                self.characters.iter().find(|value| is_suspicious(**value))?;
            }
            _ => {}
        }
        if matches!(placeholder, "from" | "to" | "label") && self.label.is_none() {
            self.label = Some(captured.to_owned());
        }
        Some(())
    }

    fn take_string(&mut self, quoted: &str) {
        let mut whole = quoted.trim_end_matches("...").trim_end_matches('…');
        // A message that was cut short may end within an escape.
        if let Some((start, last)) = whole.rsplit_once('\\')
            && (last.is_empty() || (last.starts_with('x') && last.len() < 3))
        {
            whole = start.trim_end_matches('\\');
        }
        self.is_cut_short = whole.len() < quoted.len();
        let bytes = escapes::bytes(whole);
        if bytes != whole.as_bytes() {
            self.bytes = bytes;
        } else if !whole.is_empty() {
            self.before = Some(whole.to_owned());
        }
    }

    /// Adds what `row` implies, and what the lines around the message show.
    pub(super) fn complete(&mut self, row: &Row, text: &str) {
        match row.cause {
            Cause::Unencodable => self.to = self.to.or(row.encoding),
            Cause::NotUtf8 | Cause::Cut if self.label.is_none() => {
                self.from = Some(Encoding::UTF_8);
            }
            _ => self.from = self.from.or(row.encoding),
        }
        // gcc names only the first byte of a character, and then shows its line with <U+201C>.
        if row.cause == Cause::Character && self.characters.is_empty() {
            let shown = Regex::new(r"<U\+[0-9A-F]{4,6}>").expect("a fixed pattern");
            let values = shown.find_iter(text).flat_map(|it| escapes::code_points(it.as_str()));
            self.characters = culprits(values.collect());
        }
        // For a fault in its own source, Python gives the line as the last frame.
        if self.pointer == Pointer::default() && text.contains("SyntaxError") {
            let frame = Regex::new(r#"File "[^"]*", line (\d+)"#).expect("a fixed pattern");
            let last = frame.captures_iter(text).last();
            self.pointer.line = last.and_then(|captures| captures[1].parse().ok());
        }
        // V8 quotes the start of the input, and two lost bytes there are the BOM of UTF-16.
        if self.characters == [0xFFFD] && text.contains("\"\u{FFFD}\u{FFFD}") {
            self.characters.push(0xFFFD);
        }
    }

    /// What an unknown message quotes, in any of the usual notations.
    pub(super) fn anywhere_in(text: &str) -> Self {
        let text = without_frames(text);
        let regex = |pattern| Regex::new(pattern).expect("a fixed pattern");
        let words = || text.split([' ', '\n', '\'', '"', '`', '(', ')', ',', ':', '=']);
        let mut clues = Self::default();

        let in_hex = regex(r"\b0x[[:xdigit:]]{2}\b(?:[ ,]+0x[[:xdigit:]]{2}\b)*");
        let listed = regex(r"\[\d{1,3}(?:(?:, ?| )\d{1,3})+\]");
        let escaped =
            words().filter(|word| escapes::has_high_byte(word)).map(|word| ("string", word));
        let in_hex = in_hex.find_iter(&text).map(|found| ("hex", found.as_str()));
        let listed = listed
            .find_iter(&text)
            .map(|found| ("decimal", found.as_str().trim_matches(['[', ']'])));
        for (notation, quoted) in escaped.chain(in_hex).chain(listed) {
            let mut read = Self::default();
            // A list of small numbers is more likely anything else than text.
            if read.take(notation, quoted).is_none()
                || (notation == "decimal" && read.bytes.is_ascii())
            {
                continue;
            }
            if clues.bytes.is_empty() {
                clues = read;
            } else if memchr::memmem::find(&clues.bytes, &read.bytes).is_none() {
                clues.has_more_bytes = true;
            }
        }

        let unquoted = words().filter(|word| !escapes::has_high_byte(word));
        let mut values: Vec<u32> = unquoted
            .flat_map(|word| {
                let is_written_out = |value: &u32| word.chars().any(|c| u32::from(c) == *value);
                let values = escapes::code_points(word.trim_matches(QUOTATION_MARKS));
                // A letter is a clue only if the message troubled to escape it.
                let is_clue = |value: &u32| is_suspicious(*value) || !is_written_out(value);
                values.into_iter().filter(is_clue).collect::<Vec<_>>()
            })
            .filter(|value| *value != u32::from('\t'))
            .collect();
        let numbered = regex(
            r"(?i)\b(?:code ?point|char(?:acter)?|rune|ordinal)(?: code| value)?[ :=#(]+(\d{2,7}|0x[0-9a-f]{3,6})\b",
        );
        for found in numbered.captures_iter(&text).filter(|_| !text.contains("(char ")) {
            let value = match found[1].strip_prefix("0x") {
                Some(digits) => u32::from_str_radix(digits, 16).ok(),
                None => found[1].parse().ok(),
            };
            values.extend(value.filter(|value| (0x80..=0x10_FFFF).contains(value)));
        }
        clues.characters = culprits(values);

        let name =
            regex(r"(?i)\b(?:utf-?(?:8|16|32)\w*|(?:windows|cp|iso|latin)-?\d[\d-]*|ascii|gbk)\b");
        if let Some(found) = name.find(&text) {
            clues.take("from", found.as_str());
        }
        clues
    }
}

/// The suspicious code points among `values`, or else all that are beyond ASCII; each once.
fn culprits(mut values: Vec<u32>) -> Vec<u32> {
    let misread_boms: [&[u32]; 2] = [&[0xEF, 0xBB, 0xBF], &[0xFF, 0xFE]];
    for bom in misread_boms {
        if values.windows(bom.len()).any(|window| window == bom) {
            return bom.to_vec();
        }
    }
    let has_suspicious = values.iter().any(|value| is_suspicious(*value));
    let mut seen = std::collections::HashSet::new();
    values.retain(|value| {
        (if has_suspicious { is_suspicious(*value) } else { *value > 0x7F }) && seen.insert(*value)
    });
    values
}

/// GNU programs put ‘ and ’ around a name. A quotation mark by itself is the name.
fn without_outer_quotes(text: &str) -> &str {
    let inner = text.split_once('‘').and_then(|(_, rest)| rest.rsplit_once('’'));
    inner.map_or(text, |(inner, _)| inner)
}

/// The bytes of `0xE4 0x74`, `[E4][74]` or `E474`.
fn hex(text: &str) -> Vec<u8> {
    let text = text.to_ascii_lowercase().replace("0x", "");
    let digits: Vec<u32> = text.chars().filter_map(|digit| digit.to_digit(16)).collect();
    digits.chunks_exact(2).map(|pair| (pair[0] * 16 + pair[1]) as u8).collect()
}

/// The encoding that a program means by `label`, with the spellings of databases and of Java.
pub(super) fn encoding_named(label: &str) -> Option<Encoding> {
    let label = label.to_ascii_lowercase();
    let label = label.strip_suffix("mb3").unwrap_or(&label);
    let page = ["x-windows-", "win", "ms"].iter().find_map(|prefix| label.strip_prefix(prefix));
    label.parse().ok().or_else(|| format!("cp{}", page?).parse().ok())
}
