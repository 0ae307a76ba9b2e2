//! Characters that the place where the text is going cannot hold. Only `check --fits` asks.

use std::collections::HashMap;
use std::str::FromStr;

use unicode_normalization::char::compose;

use crate::codec::{Encoding, UnknownLabel};
use crate::diagnose::decode::DecodedBlock;
use crate::diagnose::finding::{Certainty, Hit, Kind, Remedy, Rule, Severity};

/// What a text has to fit in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Target {
    Encoding(Encoding),
    /// MySQL's old `utf8`, which has at most three bytes for a character.
    Utf8Mb3,
    /// A document in XML 1.0.
    Xml,
}

static NOT_IN_ENCODING: Rule = Rule {
    kind: Kind::DOES_NOT_FIT,
    severity: Severity::Error,
    certainty: Certainty::Certain,
    noun: "place[s] that [does|do] not fit",
    message: |finding| format!("{} does not fit in {}", finding.named(), finding.words()),
    advice: "a strict converter or database will refuse it, and a lenient one will write ? for it. \
             Use UTF-8 there, or replace the character.",
    remedy: Remedy::None,
};

static FITS_IF_COMPOSED: Rule = Rule {
    noun: "accent[s] that [fits|fit] only if composed",
    advice: "the letter and its accent are two characters here, and would fit as one. \
             `bytelens fix --only not-normalized` composes them.",
    ..NOT_IN_ENCODING
};

static NOT_IN_UTF8MB3: Rule = Rule {
    advice: "MySQL's utf8 holds nothing above U+FFFF, and refuses the row or cuts the value there. \
             Change the column and the connection to utf8mb4.",
    ..NOT_IN_ENCODING
};

static NOT_IN_XML: Rule = Rule {
    advice: "XML 1.0 forbids it, even as a character reference. Remove it, or encode the value in \
             base64.",
    ..NOT_IN_ENCODING
};

impl FromStr for Target {
    type Err = UnknownLabel;

    fn from_str(label: &str) -> Result<Self, UnknownLabel> {
        match label.to_ascii_lowercase().as_str() {
            "utf8mb3" => Ok(Self::Utf8Mb3),
            "xml" => Ok(Self::Xml),
            _ => label.parse().map(Self::Encoding),
        }
    }
}

impl Target {
    pub(crate) const fn name(self) -> &'static str {
        match self {
            Self::Encoding(encoding) => encoding.name(),
            Self::Utf8Mb3 => "utf8mb3",
            Self::Xml => "XML",
        }
    }

    pub(super) fn holds(self, character: char) -> bool {
        match self {
            Self::Encoding(encoding) => encoding.encode_value(character.into()).is_some(),
            Self::Utf8Mb3 => character <= '\u{FFFF}',
            Self::Xml => {
                matches!(character, '\t' | '\n' | '\r' | ' '..='\u{FFFD}' | '\u{10000}'..)
            }
        }
    }

    /// A hit for each run of characters in a block that do not fit, in order.
    pub(crate) fn hits(self, decoded: &DecodedBlock<'_>) -> Vec<Hit> {
        let (text, mut hits) = (&*decoded.text, Vec::<Hit>::new());
        // Asking an encoder is slow, and a text has few distinct characters.
        let ascii: [bool; 128] = std::array::from_fn(|byte| self.holds(char::from(byte as u8)));
        let mut others = HashMap::new();
        let mut undecoded = decoded.lost().peekable();
        for (at, character) in text.char_indices() {
            let is_held = match ascii.get(character as usize) {
                Some(is_held) => *is_held,
                None => *others.entry(character).or_insert_with(|| self.holds(character)),
            };
            if is_held {
                continue;
            }
            // Bytes that could not be decoded are reported already.
            while undecoded.next_if(|range| range.end <= at).is_some() {}
            let end = at + character.len_utf8();
            match hits.last_mut() {
                _ if undecoded.peek().is_some_and(|range| range.contains(&at)) => {}
                Some(last) if last.text.end == at => last.text.end = end,
                _ => hits.push(
                    Hit::new(self.rule(&text[..at], character), at..end).with_words(self.name()),
                ),
            }
        }
        hits
    }

    fn rule(self, before: &str, character: char) -> &'static Rule {
        let composed = before.chars().next_back().and_then(|base| compose(base, character));
        match self {
            Self::Encoding(_) if composed.is_some_and(|whole| self.holds(whole)) => {
                &FITS_IF_COMPOSED
            }
            Self::Encoding(_) => &NOT_IN_ENCODING,
            Self::Utf8Mb3 => &NOT_IN_UTF8MB3,
            Self::Xml => &NOT_IN_XML,
        }
    }
}
