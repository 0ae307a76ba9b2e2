//! The labels of formats in which programs exchange records: contacts, bank statements, family trees and
//! medical messages. Each format is known by how its files open.

use super::{Label, label_from, reads_otherwise};
use crate::codec::Encoding;
use crate::diagnose::starts_with_any_case;

/// The labels in `text`, which is part of a file that opens with `head` and was read in `encoding`.
pub(super) fn labels(text: &str, head: &[u8], encoding: Encoding) -> Vec<Label> {
    const OPENING: usize = 64;
    let opening = encoding.decode_lossy(&head[..head.len().min(OPENING)]);
    let opens_with =
        |start| starts_with_any_case(opening.trim_start_matches(['\u{FEFF}', '\r', '\n']), start);
    let label: fn(Line<'_>, Encoding) -> Option<Label> = match () {
        () if opens_with("BEGIN:V") => vcard,
        () if opens_with("OFXHEADER:") => ofx,
        () if opens_with("0 HEAD") => gedcom,
        () if opens_with("MSH|") => hl7,
        () => return Vec::new(),
    };
    let mut start = 0;
    let lines = text.split_inclusive(['\n', '\r']).map(|line| {
        start += line.len();
        Line { start: start - line.len(), text: line.trim_end() }
    });
    lines.filter_map(|line| label(line, encoding)).collect()
}

/// A line without its line end, and where it starts in its block.
#[derive(Clone, Copy)]
struct Line<'a> {
    start: usize,
    text: &'a str,
}

impl Line<'_> {
    /// The label that starts `at` this index, unless it names UTF-8.
    fn label(self, at: usize, place: &str, utf_8: &str) -> Option<Label> {
        let range = label_from(self.text, at)?;
        Some(Label::new(&place, self.start + range.start..self.start + range.end, utf_8))
    }

    /// The same for the label after the `key` that opens the line.
    fn value(self, key: &str, place: &str, utf_8: &str) -> Option<Label> {
        self.text.starts_with(key).then(|| self.label(key.len(), place, utf_8))?
    }
}

/// `N;CHARSET=Windows-1252:Müller` in vCard 2.1 and vCalendar. A value in quoted-printable or base64 is
/// ASCII to `fix`, and keeps its own encoding.
fn vcard(line: Line<'_>, encoding: Encoding) -> Option<Label> {
    const KEY: &str = ";CHARSET=";
    let (parameters, value) = line.text.split_once(':')?;
    let parameters = parameters.to_ascii_uppercase();
    if ["QUOTED-PRINTABLE", "BASE64"].iter().any(|coding| parameters.contains(coding)) {
        return None;
    }
    let label = line.label(parameters.find(KEY)? + KEY.len(), "CHARSET parameter", "UTF-8")?;
    let name = &line.text[label.range.start - line.start..label.range.end - line.start];
    Some(if reads_otherwise(name, value, encoding) { label.foreign() } else { label })
}

/// The two headers of OFX 1. For UTF-8 they are `ENCODING:UTF-8` and `CHARSET:NONE`.
fn ofx(line: Line<'_>, _: Encoding) -> Option<Label> {
    let charset = || line.value("CHARSET:", "CHARSET header", "NONE");
    let label = line.value("ENCODING:", "ENCODING header", "UTF-8").or_else(charset);
    label.filter(|_| !["CHARSET:NONE", "ENCODING:UNICODE"].contains(&line.text))
}

/// `1 CHAR ANSI`. We cannot read ANSEL, so a file that is truly in it has been misread.
fn gedcom(line: Line<'_>, encoding: Encoding) -> Option<Label> {
    let label = line.value("1 CHAR ", "CHAR line", "UTF-8")?;
    // Some programs write two words, such as IBM WINDOWS.
    let label = Label::new(&label.place, label.range.start..line.start + line.text.len(), "UTF-8");
    let is_misread = line.text.ends_with("ANSEL") && encoding != Encoding::UTF_8;
    Some(if is_misread { label.foreign() } else { label })
}

/// The eighteenth field of a message's header in HL7 version 2, such as `8859/1`.
fn hl7(line: Line<'_>, _: Encoding) -> Option<Label> {
    // The first bar counts as a field too.
    const BARS_BEFORE: usize = 17;
    let (bar, _) = line.text.match_indices('|').nth(BARS_BEFORE - 1)?;
    let name = line.text[bar + 1..].split('|').next()?;
    let start = line.start + bar + 1;
    (line.text.starts_with("MSH|") && !name.is_empty() && !name.contains("UTF-8"))
        .then(|| Label::new(&"MSH-18 field", start..start + name.len(), "UNICODE UTF-8"))
}
