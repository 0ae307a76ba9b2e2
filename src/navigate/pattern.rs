//! What to search for, read from one prompt.

use std::ops::Range;
use std::str::FromStr;

use crate::codec::{CodePoint, Meaning, Role, Unit};
use crate::{paste, unicode};

/// The most characters or bytes in a pattern.
const LONGEST: usize = 256;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Pattern {
    /// Code points in a row, in whatever encoding the document has.
    Text {
        values: Vec<u32>,
        any_case: bool,
    },
    /// `None` matches any byte.
    Bytes(Vec<Option<u8>>),
    /// Any of these, which are sorted, and whose names hold `part`.
    Named {
        part: String,
        characters: Vec<char>,
    },
    Role(Role),
    /// A character above U+007F, a BOM or a fault.
    NonAscii,
}

impl Pattern {
    /// The forms, for a prompt's hint.
    pub(crate) const FORMS: &str =
        "text, C3 ??, U+20AC, name:euro, role:lead, kind:mojibake or non-ascii";

    /// How the prompt was read, in words that are safe to show.
    pub(crate) fn describe(&self) -> String {
        match self {
            Self::Text { values, .. } => {
                match values.iter().map(|value| char::from_u32(*value)).collect::<Option<String>>()
                {
                    Some(text) => format!("text \"{}\"", unicode::safe(&text)),
                    None => values
                        .iter()
                        .map(|value| CodePoint(*value).to_string())
                        .collect::<Vec<_>>()
                        .join(" "),
                }
            }
            Self::Bytes(bytes) => {
                let pairs = bytes
                    .iter()
                    .map(|byte| byte.map_or("??".to_owned(), |byte| format!("{byte:02X}")));
                format!("bytes {}", pairs.collect::<Vec<_>>().join(" "))
            }
            Self::Named { part, .. } => {
                format!("a character named like \"{}\"", unicode::safe(part))
            }
            Self::Role(role) => format!("role {}", role.name()),
            Self::NonAscii => "any non-ASCII".to_owned(),
        }
    }

    /// The byte range of every match within `units`, which follow one another. Matches may overlap.
    pub(crate) fn matches(&self, units: &[Unit]) -> Vec<Range<u64>> {
        let each = |test: &dyn Fn(&Unit) -> bool| {
            units.iter().filter(|unit| test(unit)).map(Unit::range).collect()
        };
        match self {
            Self::Text { values, any_case } => {
                let spelt: Vec<(u32, &Unit)> = units
                    .iter()
                    .flat_map(|unit| values_of(unit).map(move |value| (value, unit)))
                    .collect();
                let same = |found: u32, wanted: u32| {
                    found == wanted
                        || (*any_case && char::from_u32(found).map(fold) == char::from_u32(wanted))
                };
                let windows = spelt.windows(values.len());
                windows
                    .filter(|window| {
                        window.iter().zip(values).all(|((found, _), wanted)| same(*found, *wanted))
                    })
                    .map(|window| window[0].1.offset()..window[window.len() - 1].1.end())
                    .collect()
            }
            Self::Bytes(wanted) => {
                let bytes: Vec<u8> = units.iter().flat_map(Unit::bytes).copied().collect();
                byte_matches(wanted, &bytes, units.first().map_or(0, Unit::offset))
            }
            Self::Named { characters, .. } => each(&|unit| {
                values_of(unit)
                    .filter_map(char::from_u32)
                    .any(|found| characters.binary_search(&found).is_ok())
            }),
            Self::Role(role) => each(&|unit| unit.roles().contains(role)),
            Self::NonAscii => {
                each(&|unit| !matches!(unit.meaning(), Meaning::Value(..0x80) | Meaning::Shift))
            }
        }
    }

    /// Whether a stretch of sound characters could hold a match. It is far quicker than
    /// [`Self::matches`], and may change `text`.
    pub(super) fn may_match(&self, text: &mut str) -> bool {
        match self {
            Self::Text { values, any_case } => {
                let Some(wanted) =
                    values.iter().map(|value| char::from_u32(*value)).collect::<Option<String>>()
                else {
                    return false;
                };
                if *any_case && !wanted.is_ascii() {
                    return text.chars().map(fold).collect::<String>().contains(&wanted);
                }
                if *any_case {
                    text.make_ascii_lowercase();
                }
                memchr::memmem::find(text.as_bytes(), wanted.as_bytes()).is_some()
            }
            Self::Named { characters, .. } => {
                text.chars().any(|found| characters.binary_search(&found).is_ok())
            }
            Self::Role(Role::Invalid | Role::Bom | Role::Shift) => false,
            Self::Role(Role::HighSurrogate | Role::LowSurrogate) => {
                text.bytes().any(|byte| byte >= 0xF0)
            }
            Self::NonAscii | Self::Role(Role::Lead | Role::Continuation) => !text.is_ascii(),
            Self::Role(_) | Self::Bytes(_) => true,
        }
    }

    /// How many characters or bytes a match takes.
    pub(super) fn len(&self) -> usize {
        match self {
            Self::Text { values, .. } => values.len(),
            Self::Bytes(bytes) => bytes.len(),
            _ => 1,
        }
    }

    /// Lower-case text matches in any case.
    fn text(text: &str) -> Self {
        let any_case = text.chars().all(|letter| fold(letter) == letter);
        Self::Text { values: text.chars().map(u32::from).collect(), any_case }
    }

    fn named(part: &str) -> Result<Self, String> {
        let characters = unicode::named_like(part);
        if part.is_empty() || characters.is_empty() {
            return Err(format!("no character's name holds \"{}\"", unicode::safe(part)));
        }
        Ok(Self::Named { part: part.to_owned(), characters })
    }

    fn role(name: &str) -> Result<Self, String> {
        let found = Role::ALL
            .into_iter()
            .find(|role| !name.is_empty() && role.name().starts_with(&name.to_lowercase()));
        found
            .map(Self::Role)
            .ok_or_else(|| format!("the roles are {}", Role::ALL.map(Role::name).join(", ")))
    }

    /// Without a prefix, hex is told from text by its look: `C3 A9`, `E9`, `0x92`, `c3 ??`.
    fn bare(text: &str) -> Result<Self, String> {
        let words = || text.split_whitespace();
        let is_prefixed = text.starts_with("0x") || text.starts_with("\\x");
        let are_pairs = words().all(|word| word.len() == 2);
        let are_words = text.bytes().all(|next| next.is_ascii_lowercase() || next == b' ');
        let is_a_number = text.bytes().all(|next| next.is_ascii_digit());
        if matches!(&*text.to_lowercase(), "non-ascii" | "any non-ascii") {
            Ok(Self::NonAscii)
        } else if (is_prefixed || (are_pairs && !are_words && !is_a_number) || text.contains("??"))
            && let Some(bytes) = hex(text).filter(|bytes| bytes.iter().any(Option::is_some))
        {
            Ok(Self::Bytes(bytes))
        } else {
            let values = paste::code_points(text).map_err(|error| error.to_string())?;
            Ok(values
                .map_or_else(|| Self::text(text), |values| Self::Text { values, any_case: false }))
        }
    }
}

impl FromStr for Pattern {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let quoted = text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        let pattern = match (text.split_once(':'), quoted) {
            (_, Some(text)) | (Some(("text", text)), _) => Self::text(text),
            (Some(("hex", digits)), _) => Self::Bytes(
                hex(digits).ok_or("hex: takes pairs of hex digits, and ?? for any byte")?,
            ),
            (Some(("name", part)), _) => Self::named(part.trim())?,
            (Some(("role", name)), _) => Self::role(name.trim())?,
            _ => Self::bare(text)?,
        };
        match pattern.len() {
            0 => Err(format!("nothing to search for; try {}", Self::FORMS)),
            1..=LONGEST => Ok(pattern),
            _ => Err(format!("a pattern has at most {LONGEST} characters or bytes")),
        }
    }
}

/// The matches in `bytes`, which start at `offset`.
pub(super) fn byte_matches(wanted: &[Option<u8>], bytes: &[u8], offset: u64) -> Vec<Range<u64>> {
    let fits = |start: &usize| {
        let window = bytes.get(*start..start + wanted.len());
        window.is_some_and(|window| {
            window
                .iter()
                .zip(wanted)
                .all(|(found, wanted)| wanted.is_none_or(|wanted| wanted == *found))
        })
    };
    let range = |start: usize| offset + start as u64..offset + (start + wanted.len()) as u64;
    match wanted.iter().enumerate().find_map(|(index, byte)| Some((index, (*byte)?))) {
        Some((index, anchor)) => memchr::memchr_iter(anchor, bytes)
            .filter_map(|at| at.checked_sub(index))
            .filter(fits)
            .map(range)
            .collect(),
        None => (0..bytes.len()).filter(fits).map(range).collect(),
    }
}

fn hex(text: &str) -> Option<Vec<Option<u8>>> {
    let digits: Vec<char> =
        text.replace("0x", "").replace("\\x", "").split_whitespace().flat_map(str::chars).collect();
    let bytes = digits.chunks(2).map(|pair| match *pair {
        ['?', '?'] => Some(None),
        [high, low] => Some(Some((high.to_digit(16)? * 16 + low.to_digit(16)?) as u8)),
        _ => None,
    });
    bytes.collect()
}

/// What a unit spells. A fault that spells nothing still stands between its neighbours.
fn values_of(unit: &Unit) -> impl Iterator<Item = u32> + use<> {
    let (first, second) = match unit.meaning() {
        Meaning::Pair(first, second) => (Some(first.into()), Some(second.into())),
        Meaning::Fault(_, None) => (Some(u32::MAX), None),
        _ => (unit.value(), None),
    };
    first.into_iter().chain(second)
}

/// The lower case of a letter. Nothing folds into ASCII from outside it, as the Kelvin sign would.
fn fold(letter: char) -> char {
    letter
        .to_lowercase()
        .next()
        .filter(|lower| lower.is_ascii() == letter.is_ascii())
        .unwrap_or(letter)
}
