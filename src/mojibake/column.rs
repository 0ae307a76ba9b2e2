//! Which column of a table, or which key of a record, some text belongs to.
//!
//! A column often has a source of its own, so one may be garbled beside another that is right. This only
//! groups evidence, so a rough answer will do, and no format is parsed.

use std::ops::Range;

use memchr::memchr2_iter;

use super::text::next_beyond_ascii;

pub(super) const DELIMITERS: [char; 4] = [',', ';', '\t', '|'];
/// What stands around a value in JSON, XML and the like.
const BRACKETS: [char; 3] = ['"', '<', '>'];
/// What parts the records that minified JSON, or an SQL statement, has on one line.
const RECORD_BREAKS: [&str; 3] = ["},{", "}, {", "),("];
/// How far from a character the edges of its field are looked for, and how far into a line delimiters
/// are counted. These keep the time linear.
const LONGEST_FIELD: usize = 256;
const LONGEST_ROW: usize = 4096;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Column {
    /// The name before the value, as in `"city": "…"`, `<city>…` and `city="…"`.
    Key(String),
    /// How many fields come before it.
    Number(usize),
}

/// How the lines of a file are divided. Keys are known in any layout.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Layout {
    delimiter: Option<char>,
}

impl Layout {
    /// Lines are rows if most have the same number of one delimiter.
    pub(crate) fn of(lines: &[&str]) -> Self {
        let with = |delimiter: char| {
            let mut counts: Vec<usize> =
                lines.iter().map(|line| delimiters_in(line, delimiter)).collect();
            counts.sort_unstable();
            let same = counts.chunk_by(usize::eq).max_by_key(|same| same.len())?;
            (same[0] > 0 && 2 * same.len() > lines.len()).then_some((delimiter, same[0]))
        };
        let commonest = DELIMITERS.into_iter().filter_map(with).max_by_key(|(_, count)| *count);
        Self { delimiter: commonest.map(|(delimiter, _)| delimiter) }
    }

    /// The field of `line` that has the character at `at`, and its column if that is known.
    pub(crate) fn field_at(self, line: &str, at: usize) -> (Range<usize>, Option<Column>) {
        let floor = line.ceil_char_boundary(at.saturating_sub(LONGEST_FIELD));
        let ceiling = line.floor_char_boundary(at + LONGEST_FIELD);
        let between = |is_edge: &dyn Fn(char) -> bool| {
            let start = line[floor..at].rfind(is_edge).map_or(floor, |edge| floor + edge + 1);
            start..line[at..ceiling].find(is_edge).map_or(ceiling, |edge| at + edge)
        };
        let value = between(&|next| BRACKETS.contains(&next));
        match (key_before(&line[floor..value.start]), self.delimiter) {
            (Some(key), _) => (value, Some(Column::Key(key.to_owned()))),
            (None, Some(delimiter)) if let Some(start) = row_start(line, at) => {
                let number = Column::Number(delimiters_in(&line[start..at], delimiter));
                (between(&|next| next == delimiter || next == '"'), Some(number))
            }
            _ => (value, None),
        }
    }

    /// The fields of `line` that have text beyond ASCII and a known column.
    pub(crate) fn fields(self, line: &str) -> impl Iterator<Item = (&str, Column)> {
        let mut done = 0;
        let all = std::iter::from_fn(move || {
            let (field, column) = self.field_at(line, next_beyond_ascii(line.as_bytes(), done)?);
            done = field.end;
            Some((&line[field], column))
        });
        all.filter_map(|(field, column)| Some((field, column?)))
    }
}

/// The records of a line, in order. Most lines are one.
pub(crate) fn records(line: &str) -> impl Iterator<Item = Range<usize>> {
    let opens_one = |at: &usize| RECORD_BREAKS.iter().any(|it| line[..=*at].ends_with(it));
    let mut start = 0;
    let ends = memchr2_iter(b'{', b'(', line.as_bytes()).filter(opens_one).chain([line.len()]);
    ends.map(move |end| std::mem::replace(&mut start, end)..end)
}

/// Where the record starts that has the character at `at`, unless that is too far back.
fn row_start(line: &str, at: usize) -> Option<usize> {
    let floor = line.ceil_char_boundary(at.saturating_sub(LONGEST_ROW));
    let start = records(&line[floor..at]).last()?.start;
    (start > 0 || floor == 0).then_some(floor + start)
}

/// How many times `text` has the `delimiter` outside double quotes.
fn delimiters_in(text: &str, delimiter: char) -> usize {
    text.split('"').step_by(2).map(|bare| bare.matches(delimiter).count()).sum()
}

/// The key at the end of `before`, if a value opens there.
fn key_before(before: &str) -> Option<&str> {
    let rest = before.strip_suffix('>').or_else(|| {
        let rest = before.strip_suffix('"')?.trim_end().strip_suffix([':', '='])?;
        Some(rest.trim_end_matches([' ', '"']))
    })?;
    let is_in_a_key = |next: char| next.is_ascii_alphanumeric() || "_-".contains(next);
    Some(&rest[rest.trim_end_matches(is_in_a_key).len()..]).filter(|key| !key.is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn fields(line: &str) -> Vec<(&str, Column)> {
        Layout::of(&[line]).fields(line).collect()
    }

    #[test]
    fn a_value_belongs_to_its_key() {
        let key = |name: &str| Column::Key(name.to_owned());
        let expected = [("Zoë, Jr", key("name")), ("Köln", key("town"))];
        assert_eq!(fields(r#"{"id": 1, "name": "Zoë, Jr", "town":"Köln"}"#), expected);
        assert_eq!(fields(r#"<row name="Zoë, Jr"><town>Köln</town></row>"#), expected);
    }

    #[test]
    fn a_delimiter_in_quotes_starts_no_column() {
        let expected = [("Zoë", Column::Number(2)), ("Köln", Column::Number(3))];
        assert_eq!(fields("1;\"a;b\";Zoë;\"Köln\""), expected);
    }

    #[test]
    fn each_row_of_an_insert_counts_its_own_columns() {
        let line = "VALUES (1,'Zoë','Köln'),(2,'José','León')";
        let rows: Vec<&str> = records(line).map(|row| &line[row]).collect();
        let columns: Vec<_> = Layout::of(&[rows[1]]).fields(line).map(|(_, it)| it).collect();
        assert_eq!((rows.len(), columns), (2, [1, 2, 1, 2].map(Column::Number).to_vec()));
    }

    #[test]
    fn prose_has_no_columns() {
        let lines = ["Voilà, c’est tout", "un café", "« Déjà ? »"];
        assert!(lines.iter().all(|line| Layout::of(&lines).fields(line).next().is_none()));
    }
}
