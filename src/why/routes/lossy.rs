//! Writing and reading as careless programs do, which go on past what does not fit.

use unicode_normalization::UnicodeNormalization;

use crate::codec::{Encoding, Meaning};

/// What a writer does with a character that its encoding lacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Lacking {
    QuestionMark,
    /// As Java and SQL Server do: one for each UTF-16 unit.
    QuestionMarks,
    /// As Oracle does.
    InvertedQuestionMark,
    /// The letter without its accents, as Windows chooses; or else a question mark.
    BestFit,
    Dropped,
}

/// What a reader does with bytes that its encoding does not define.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Undefined {
    /// As the code point of the same number, which loses nothing. Windows and browsers do so.
    PassedOn,
    Replaced,
    QuestionMark,
    Dropped,
}

/// The bytes of `text`. They are empty if `writer` lacks a character and nothing is done about it.
pub(super) fn write(text: &str, writer: Encoding, lacking: Option<Lacking>) -> Vec<u8> {
    let holds = |character: &char| writer.encode_value(u32::from(*character)).is_some();
    let mut held = String::new();
    for character in text.chars() {
        match lacking.filter(|_| !holds(&character)) {
            None => held.push(character),
            Some(Lacking::Dropped) => {}
            Some(Lacking::QuestionMark) => held.push('?'),
            Some(Lacking::QuestionMarks) => held += &"?".repeat(character.len_utf16()),
            Some(Lacking::InvertedQuestionMark) => {
                held.push(Some('¿').filter(holds).unwrap_or('?'));
            }
            Some(Lacking::BestFit) => held.push(best_fit(character).filter(holds).unwrap_or('?')),
        }
    }
    writer.encode(&held).unwrap_or_default()
}

fn best_fit(character: char) -> Option<char> {
    #[rustfmt::skip]
    const UNDECOMPOSED: [(&str, char); 10] = [
        ("Ł", 'L'), ("ł", 'l'), ("Đ", 'D'), ("đ", 'd'), ("Ø", 'O'), ("ø", 'o'), ("ı", 'i'),
        ("‘’", '\''), ("“”„", '"'), ("–—−", '-'),
    ];
    let listed = UNDECOMPOSED.iter().find(|(originals, _)| originals.contains(character));
    listed.map(|(_, plain)| *plain).or_else(|| [character].into_iter().nfkd().next())
}

/// The text, and whether there were undefined bytes in it.
pub(super) fn read(bytes: &[u8], reader: Encoding, undefined: Undefined) -> (String, bool) {
    let (mut text, mut was_needed) = (String::with_capacity(bytes.len() * 2), false);
    let table = reader.byte_table();
    let mut gap = |text: &mut String, byte: u8| {
        was_needed = true;
        match undefined {
            Undefined::PassedOn if table.is_some() && reader != Encoding::ASCII => {
                text.push(byte.into());
            }
            Undefined::PassedOn | Undefined::Replaced => text.push(char::REPLACEMENT_CHARACTER),
            Undefined::QuestionMark => text.push('?'),
            Undefined::Dropped => {}
        }
    };
    if let Some(table) = table {
        for &byte in bytes {
            match table[usize::from(byte)] {
                Some(character) => text.push(character),
                None => gap(&mut text, byte),
            }
        }
    } else {
        for unit in reader.units(bytes) {
            match unit.meaning() {
                Meaning::Fault(..) => gap(&mut text, unit.bytes()[0]),
                Meaning::Bom => text.push('\u{FEFF}'),
                _ => text.extend(unit.chars()),
            }
        }
    }
    (text, was_needed)
}

impl Lacking {
    pub(super) const ALL: [Self; 5] = [
        Self::QuestionMark,
        Self::QuestionMarks,
        Self::BestFit,
        Self::InvertedQuestionMark,
        Self::Dropped,
    ];

    pub(super) const fn in_words(self) -> &'static str {
        match self {
            Self::QuestionMark => "? for each character that it lacks",
            Self::QuestionMarks => "? for each UTF-16 unit that it lacks",
            Self::InvertedQuestionMark => "¿ for each character that it lacks",
            Self::BestFit => "a likeness or ? for each character that it lacks",
            Self::Dropped => "no trace of the characters that it lacks",
        }
    }
}

impl Undefined {
    /// `Replaced` comes first: where bytes cannot be passed on, both give the same text.
    pub(super) const ALL: [Self; 4] =
        [Self::Replaced, Self::PassedOn, Self::QuestionMark, Self::Dropped];

    pub(super) const fn loses(self) -> bool {
        !matches!(self, Self::PassedOn)
    }
}
