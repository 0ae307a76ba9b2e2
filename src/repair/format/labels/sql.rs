//! The labels by which a dump tells a database how to read it.

use super::{Label, label_from};
use crate::codec::Encoding;
use crate::diagnose::{sql_string_len, starts_with_any_case};

const STATEMENTS: [&str; 4] =
    ["SET NAMES", "SET CHARACTER SET", "SET character_set_client", "SET client_encoding"];

pub(super) fn labels(text: &str) -> Vec<Label> {
    statements(text).into_iter().chain(introducers(text)).collect()
}

fn statements(text: &str) -> Vec<Label> {
    let mut start = 0;
    let label = |line: &str| {
        start += line.len();
        // mysqldump wraps its statements in comments such as /*!40101 ... */.
        let statement =
            line.trim_start_matches(|next: char| " \t/*!M".contains(next) || next.is_ascii_digit());
        let opening = STATEMENTS.iter().find(|opening| starts_with_any_case(statement, opening))?;
        let rest = &statement[opening.len()..];
        let rest = if starts_with_any_case(rest, " TO ") { &rest[" TO".len()..] } else { rest };
        let range = label_from(text, start - rest.len())?;
        // Only MySQL needs the longer name, and only the other databases write theirs in capitals.
        let is_mysql =
            !opening.ends_with("encoding") && text[range.clone()].contains(char::is_lowercase);
        let label = Label::new(
            &format!("{opening} statement"),
            range,
            if is_mysql { "utf8mb4" } else { "UTF8" },
        );
        // A collation belongs to the old encoding, and `binary` passes bytes on unconverted.
        let takes_a_person =
            ["collate", "binary"].iter().any(|word| rest.to_ascii_lowercase().contains(word));
        Some(if takes_a_person { label.without_correction() } else { label })
    };
    text.split_inclusive('\n').filter_map(label).collect()
}

/// MySQL's `_latin1'Müller'`, which overrides `SET NAMES` for one string. It is still true of a string
/// in ASCII.
fn introducers(text: &str) -> impl Iterator<Item = Label> {
    text.match_indices('_').filter_map(|(at, _)| {
        if !text[..at].ends_with(['(', ',', '=', ' ']) {
            return None;
        }
        let range = label_from(text, at + 1).filter(|range| range.start == at + 1)?;
        let rest = text[range.end..].trim_start_matches(' ').strip_prefix('\'')?;
        text[range.clone()].parse::<Encoding>().ok()?;
        let (string, after) = rest.split_at(sql_string_len(rest.as_bytes()));
        let label = Label::new(&"introducer of a string", range, "utf8mb4");
        let has_collation = starts_with_any_case(after, "' COLLATE");
        (!string.is_ascii()).then(|| if has_collation { label.without_correction() } else { label })
    })
}
