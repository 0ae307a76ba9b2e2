//! Tables such as CSV and TSV, parsed just far enough to name the column that a finding is in.

use std::path::Path;

const DELIMITERS: [u8; 4] = *b",;\t|";
/// How many records are compared, and how many may stand above the header as a title.
const COMPARED: usize = 12;
const TITLE_LINES: usize = 4;
/// How many bytes from the start are searched for those records.
const OPENING: usize = 32 << 10;
/// A longer field is a sentence and not a name.
const LONGEST_NAME: usize = 48;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Table {
    delimiter: u8,
    /// Empty if the first record is data like the rest.
    names: Vec<String>,
    width: usize,
    /// For each column, whether most of its first values have no digit.
    has_words: Vec<bool>,
}

impl Table {
    /// The table that `text` opens with. Unless the file's name announces one, it must be regular.
    pub(crate) fn of(name: &str, text: &str) -> Option<Self> {
        let extension = Path::new(name).extension().unwrap_or_default().to_ascii_lowercase();
        let is_announced = ["csv", "tsv", "tab", "psv"].iter().any(|known| extension == *known);
        let text = &text[..text.floor_char_boundary(OPENING)];
        if !is_announced && text.starts_with(['{', '[', '<']) {
            return None;
        }
        let tables = DELIMITERS
            .into_iter()
            .filter_map(|delimiter| Self::with(delimiter, text, is_announced));
        tables.max_by_key(|(agreeing, table)| (*agreeing, table.width)).map(|(_, table)| table)
    }

    /// The table under one delimiter, and how many of its records have the same width.
    fn with(delimiter: u8, text: &str, is_announced: bool) -> Option<(usize, Self)> {
        memchr::memchr(delimiter, text.as_bytes())?;
        let mut records = records(text, delimiter);
        records
            .retain(|record| record.iter().any(|field| !field.is_empty()) && record[0] != "sep=");
        let agreeing = |width: usize| records.iter().filter(|record| record.len() == width).count();
        let widths = records.iter().map(Vec::len).filter(|width| *width > 1);
        let width = widths.rev().max_by_key(|width| agreeing(*width))?;
        let is_header = |record: &&Vec<&str>| {
            record.len() == width
                && 2 * record.iter().filter(|field| !field.is_empty()).count() > width
        };
        let header = records.iter().take(1 + TITLE_LINES).find(is_header).or(records.first())?;
        let is_name = |field: &&str| {
            field.len() <= LONGEST_NAME && (field.is_empty() || field.contains(char::is_alphabetic))
        };
        let has_names = header.first().is_some_and(is_name)
            && 2 * header.iter().copied().filter(is_name).count() > width;
        let is_regular = records.len() > 1
            && agreeing(width) == records.len()
            && header.iter().all(|field| !field.starts_with(' ') && !field.is_empty());
        let names = header.iter().filter(|_| has_names).map(|field| unquoted(field)).collect();
        let has_words = |column: usize| {
            let values = records.iter().skip(1).filter_map(|record| record.get(column));
            let values = values.filter(|value| !value.is_empty());
            2 * values.clone().filter(|value| !value.contains(char::is_numeric)).count()
                > values.count()
        };
        let table =
            Self { delimiter, names, width, has_words: (0..width).map(has_words).collect() };
        (is_announced || is_regular).then_some((agreeing(width), table))
    }

    /// The byte that separates fields.
    pub(crate) const fn delimiter(&self) -> u8 {
        self.delimiter
    }

    /// How many columns it has.
    pub(crate) const fn width(&self) -> usize {
        self.width
    }

    /// The name of a column, counted from 0, if it has one.
    pub(crate) fn name(&self, column: usize) -> Option<&str> {
        self.names.get(column).map(String::as_str).filter(|name| !name.is_empty())
    }

    /// Whether a column, counted from 0, opens with words and not with numbers.
    pub(super) fn has_words(&self, column: usize) -> bool {
        self.has_words.get(column) == Some(&true)
    }

    /// A cursor at the start of a record, or within one if `opens_record` is false.
    pub(crate) const fn cursor(&self, opens_record: bool) -> CsvCursor {
        CsvCursor::new(self.delimiter, opens_record)
    }
}

/// The first column's name, if `text` looks like a table with a header.
pub(crate) fn first_header(text: &str) -> Option<&str> {
    let table = Table::of("", text).filter(|table| table.name(0).is_some())?;
    text.split(char::from(table.delimiter)).next().map(|field| field.trim_matches('"'))
}

/// Follows the column through a text, as RFC 4180 has it. A quote within a bare field is ordinary.
pub(crate) struct CsvCursor {
    delimiter: u8,
    column: Option<usize>,
    state: State,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    FieldStart,
    Bare,
    Quoted,
    /// After a quote in a quoted field, which either closes it or is the first of two.
    QuoteSeen,
}

impl CsvCursor {
    const fn new(delimiter: u8, opens_record: bool) -> Self {
        Self {
            delimiter,
            column: if opens_record { Some(0) } else { None },
            state: State::FieldStart,
        }
    }

    /// The column of the next byte, counted from 0.
    pub(crate) const fn column(&self) -> Option<usize> {
        self.column
    }

    pub(crate) fn is_quoted(&self) -> bool {
        self.state == State::Quoted
    }

    pub(crate) fn pass(&mut self, text: &[u8]) {
        for byte in text {
            self.step(*byte);
        }
    }

    fn step(&mut self, byte: u8) {
        self.state = match (self.state, byte) {
            (State::Quoted, b'"') => State::QuoteSeen,
            (State::Quoted, _) | (State::FieldStart | State::QuoteSeen, b'"') => State::Quoted,
            (_, b'\n' | b'\r') => {
                self.column = Some(0);
                State::FieldStart
            }
            _ if byte == self.delimiter => {
                self.column = self.column.map(|column| column + 1);
                State::FieldStart
            }
            _ => State::Bare,
        };
    }
}

/// The first few records, as their fields with any quotes still on.
fn records(text: &str, delimiter: u8) -> Vec<Vec<&str>> {
    let (mut records, mut fields) = (Vec::new(), Vec::new());
    let (mut cursor, mut start) = (CsvCursor::new(delimiter, true), 0);
    for (at, byte) in text.bytes().chain([b'\n']).enumerate() {
        cursor.step(byte);
        if cursor.state != State::FieldStart {
            continue;
        }
        fields.push(&text[start..at]);
        start = at + 1;
        if byte != delimiter {
            records.extend(Some(std::mem::take(&mut fields)).filter(|record| *record != [""]));
        }
        if records.len() == COMPARED {
            break;
        }
    }
    records
}

fn unquoted(field: &str) -> String {
    let field = field.trim();
    let inner = field.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    inner.map_or(field.to_owned(), |inner| inner.replace("\"\"", "\""))
}
