//! Answers in hex, in the forms that people type.

use crate::codec::{CodePoint, Hex};
use crate::paste::{self, Form};

/// What languages put around a number in hex. The longer of two that start alike comes first.
const DECORATIONS: [&str; 13] =
    ["b'", "b\"", "'", "\"", "u+", "\\u", "\\x", "&#x", "&#", "0x", "%", "$", "#"];

/// What an answer in hex stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Notation {
    Bytes,
    /// 16-bit units, held as their bytes with the high one first.
    CodeUnits,
    /// One number, held as its bytes with the highest first.
    CodePoint,
}

impl Notation {
    /// The bytes that `typed` spells in hex or in bits, or a sentence that says why it spells none.
    ///
    /// `U+20AC` is taken for its digits and not for its character, or copying out the question
    /// would answer it.
    pub(crate) fn read(self, typed: &str) -> Result<Vec<u8>, String> {
        let groups = groups(typed);
        let digits = groups.concat();
        if digits.is_empty() {
            return Err("Type an answer first.".to_owned());
        } else if let Some(stray) = digits.chars().find(|digit| !digit.is_ascii_hexdigit()) {
            return Err(format!("\"{stray}\" is no hex digit. Those are 0 to 9 and A to F."));
        }
        let is_binary = is_binary(&digits);
        if self == Self::CodePoint {
            let value = u32::from_str_radix(&digits, if is_binary { 2 } else { 16 })
                .map_err(|_| "That is too long: a code point has at most six hex digits.")?;
            return Ok(code_point_bytes(value));
        }
        let (text, form, problem) = if is_binary {
            (digits.clone(), Form::Binary, "A byte takes eight bits.")
        } else {
            (groups.join(" "), Form::Hex, "A byte takes two hex digits, as in 0A or C3.")
        };
        paste::read(&text, Some(form), None).map(|pasted| pasted.bytes).map_err(|_| problem.into())
    }

    pub(crate) fn write(self, bytes: &[u8]) -> String {
        match self {
            Self::Bytes => Hex(bytes).to_string(),
            Self::CodeUnits => {
                let units = bytes.chunks(2).map(|unit| Hex(unit).to_string().replace(' ', ""));
                units.collect::<Vec<_>>().join(" ")
            }
            Self::CodePoint => CodePoint(number(bytes) as u32).to_string(),
        }
    }

    /// Whether `typed` is `bytes` in decimal: byte by byte, or as the numbers of this notation.
    pub(crate) fn is_decimal(self, typed: &str, bytes: &[u8]) -> bool {
        let width = match self {
            Self::Bytes => 1,
            Self::CodeUnits => 2,
            Self::CodePoint => bytes.len(),
        };
        let numbers: Option<Vec<u64>> =
            groups(typed).iter().map(|group| group.parse().ok()).collect();
        let spelt = |width| Some(bytes.chunks(width).map(number).collect());
        numbers == spelt(width) || (self == Self::CodeUnits && numbers == spelt(1))
    }
}

/// The runs of digits in `typed`, in lower case, with whatever else was not understood.
fn groups(typed: &str) -> Vec<String> {
    let typed = typed.trim().to_lowercase();
    // In 'C3 AB' the last digit and the quote do not open a Python literal.
    let bare = DECORATIONS
        .iter()
        .fold(typed.trim_end_matches(['\'', '"']).to_owned(), |text, it| text.replace(it, " "));
    bare.split(|next: char| next.is_whitespace() || ",;:._-[](){}".contains(next))
        // With fewer digits after it, 0B is a byte.
        .map(|group| group.strip_prefix("0b").filter(|bits| is_binary(bits)).unwrap_or(group))
        .map(|group| group.trim_start_matches(['u', 'x']).trim_end_matches('h').to_owned())
        .filter(|group| !group.is_empty())
        .collect()
}

/// No answer in hex has so many digits with none above 1.
fn is_binary(digits: &str) -> bool {
    digits.len() >= 8 && digits.chars().all(|digit| matches!(digit, '0' | '1'))
}

/// `bytes` as one number, the first highest. Only the last eight count.
pub(super) fn number(bytes: &[u8]) -> u64 {
    bytes.iter().fold(0, |number, byte| number << 8 | u64::from(*byte))
}

/// The fewest bytes that hold `value`, but at least the two that `U+0041` shows.
pub(super) fn code_point_bytes(value: u32) -> Vec<u8> {
    value.to_be_bytes()[(value.leading_zeros() as usize / 8).min(2)..].to_vec()
}
