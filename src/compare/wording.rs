//! A comparison in words. The two texts are called A and B.

use unicode_normalization::{is_nfc, is_nfd};

use super::{Comparison, Difference, Kind, LineEnd, Side};
use crate::codec::Family;
use crate::words::{counted, grouped};

const NAMES: [&str; 2] = ["A", "B"];

impl Comparison {
    /// The outcome, in one sentence.
    pub(crate) fn verdict(&self) -> String {
        let Some(offset) = self.first_unequal_byte else {
            return "A and B are equal, byte for byte.".to_owned();
        };
        let total: u64 = self.counts.values().sum();
        if self.sides.iter().any(|side| side.format.is_some()) {
            format!("A and B differ, first at offset {}.", grouped(offset))
        } else if total == 0 {
            "A and B hold the same text, saved in different ways.".to_owned()
        } else {
            format!("A and B differ in {}.", counted(total, "place"))
        }
    }

    /// What differs in the texts as wholes, each in a sentence.
    pub(crate) fn throughout(&self) -> Vec<String> {
        let Some(offset) = self.first_unequal_byte else { return Vec::new() };
        let sides = || NAMES.iter().zip(&self.sides);
        let formats = sides().filter_map(|(name, side)| {
            Some(format!("{name} is {}, so only the bytes were compared.", side.format.as_ref()?))
        });
        let mut sentences: Vec<String> = formats.collect();
        if !sentences.is_empty() {
            return sentences;
        }
        let [first, second] = &self.sides;
        if self.encodings_differ() {
            sentences.push(format!("A is {}, and B is {}.", encoding(first), encoding(second)));
        } else if first.is_in_doubt || second.is_in_doubt {
            let doubtful = if first.is_in_doubt { first } else { second };
            sentences.push(format!("Both were read as {}.", encoding(doubtful)));
        }
        if first.has_bom != second.has_bom {
            let name = NAMES[usize::from(second.has_bom)];
            sentences.push(format!("Only {name} opens with a byte order mark (U+FEFF)."));
        }
        let kinds_of_ends =
            self.line_ends.keys().filter(|ends| !ends.contains(&LineEnd::None)).count();
        for (ends, tally) in &self.line_ends {
            let [one, other] = ends.map(LineEnd::name);
            sentences.push(match ends.iter().position(|end| *end != LineEnd::None) {
                Some(side) if ends.contains(&LineEnd::None) => format!(
                    "Only {} has a line end ({}) after line {}.",
                    NAMES[side],
                    ends[side].name(),
                    grouped(tally.first_line)
                ),
                _ if self.same_ends == 0 && kinds_of_ends == 1 => {
                    format!("Lines end in {one} in A, and in {other} in B.")
                }
                _ => format!(
                    "{} in {one} in A and in {other} in B; the first is line {}.",
                    counted(tally.count, "line[s] [ends|end]"),
                    grouped(tally.first_line)
                ),
            });
        }
        if sentences.is_empty() && self.counts.is_empty() {
            sentences.push(format!(
                "The same characters are spelt with different bytes, first at offset {}.",
                grouped(offset)
            ));
        }
        sentences
    }

    /// Whether the encodings matter: plain ASCII is the same in most of them.
    fn encodings_differ(&self) -> bool {
        let [first, second] = &self.sides;
        let extends_ascii = |side: &Side| {
            side.encoding.unit_width() == 1 && side.encoding.family() != Family::Ebcdic
        };
        let is_moot =
            (first.is_ascii || second.is_ascii) && extends_ascii(first) && extends_ascii(second);
        first.encoding != second.encoding && !is_moot
    }

    /// What would make the two equal, all of it together.
    pub(crate) fn remedies(&self) -> Vec<&'static str> {
        if self.is_equal() || self.sides.iter().any(|side| side.format.is_some()) {
            return Vec::new();
        }
        let mut remedies = Vec::new();
        let boms_differ = self.sides[0].has_bom != self.sides[1].has_bom;
        if self.encodings_differ()
            || (!boms_differ && self.counts.is_empty() && self.line_ends.is_empty())
        {
            remedies.push(
                "Convert both to UTF-8 without a byte order mark: `bytelens convert FILE -o OUT`.",
            );
        } else if boms_differ {
            remedies.push("Remove the byte order mark: `bytelens convert FILE -o OUT`.");
        }
        if self.line_ends.keys().any(|ends| !ends.contains(&LineEnd::None)) {
            remedies.push("Give both the same line ends, with dos2unix for example.");
        }
        if self.line_ends.keys().any(|ends| ends.contains(&LineEnd::None)) {
            remedies.push("Add or remove the last line end.");
        }
        let mut kinds = self.kinds.clone();
        kinds.sort();
        remedies.extend(kinds.into_iter().map(Kind::remedy));
        remedies.dedup();
        remedies
    }
}

fn encoding(side: &Side) -> String {
    format!("{}{}", side.encoding.name(), if side.is_in_doubt { " (a guess)" } else { "" })
}

impl LineEnd {
    const fn name(self) -> &'static str {
        match self {
            Self::Lf => "LF",
            Self::CrLf => "CR LF",
            Self::Cr => "CR",
            Self::None | Self::Unfinished => "nothing",
        }
    }
}

impl Kind {
    const fn remedy(self) -> &'static str {
        match self {
            Self::Mojibake => {
                "Undo the misreading: `bytelens fix`. `bytelens why TEXT` says where it usually happens."
            }
            Self::LostText => {
                "Go back to the original: what became ? or U+FFFD cannot be had back."
            }
            Self::InvalidBytes => "Mend the bytes that are no text: `bytelens fix`.",
            Self::NormalForm => {
                "Normalise both to NFC, as unicodedata.normalize(\"NFC\", text) does in Python."
            }
            Self::Invisible => "Remove the invisible characters.",
            Self::Space => "Trim both, and turn each run of white space into one plain space.",
            Self::Case => "Ignore case, as text.casefold() does in Python.",
            Self::CompatibilityForm => {
                "Normalise both to NFKC, which also spells out ligatures and full-width forms."
            }
            Self::LookAlike => "Type the look-alikes again. No normal form makes them equal.",
            Self::Accent => "Ignore accents: normalise to NFD, and remove the combining marks.",
            Self::Text | Self::Line => {
                "Edit the text where it really differs. No conversion does that."
            }
        }
    }

    const fn in_words(self) -> &'static str {
        match self {
            Self::Mojibake => "one is garbled",
            Self::LostText => "one has lost a character",
            Self::InvalidBytes => "bytes that are no text",
            Self::NormalForm => "the same character in two normal forms",
            Self::Invisible => "an invisible character",
            Self::Space => "different white space",
            Self::Case => "different case",
            Self::CompatibilityForm => "a compatibility form of the same characters",
            Self::LookAlike => "different characters that look alike",
            Self::Accent => "different accents",
            Self::Text => "different text",
            Self::Line => "a line that only one has",
        }
    }
}

impl Difference {
    /// What differs, without a capital or a full stop.
    pub(crate) fn message(&self) -> String {
        let only = self.texts.iter().position(String::is_empty).map(|empty| NAMES[1 - empty]);
        let form = |text: &String| match (is_nfc(text), is_nfd(text)) {
            (true, _) => "composed (NFC)",
            (_, true) => "decomposed (NFD)",
            _ => "in neither NFC nor NFD",
        };
        match (&self.kinds[..], &self.garbling, only) {
            (_, Some((side, chain)), _) => format!("{} is garbled: {chain}", NAMES[*side]),
            ([Kind::NormalForm], ..) => {
                format!("A is {}, and B is {}", form(&self.texts[0]), form(&self.texts[1]))
            }
            ([Kind::Line], _, Some(name)) => format!("only {name} has this line"),
            ([Kind::Text], _, Some(name)) => format!("only {name} has this text"),
            ([Kind::Space], _, Some(name)) => format!("only {name} has white space here"),
            ([Kind::Invisible], _, Some(name)) => {
                format!("only {name} has an invisible character here")
            }
            (kinds, ..) => {
                kinds.iter().map(|kind| kind.in_words()).collect::<Vec<_>>().join(", and ")
            }
        }
    }
}
