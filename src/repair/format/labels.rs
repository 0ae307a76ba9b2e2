//! The places where a file names its encoding: declarations, SQL's `SET NAMES`, a mail's `charset`.

use std::ops::Range;

use memchr::memmem;

use super::headers::Headers;
use super::{Correction, Notes, Spoilage};
use crate::codec::Encoding;
use crate::detect::declaration::{self, Declaration, Syntax};
use crate::diagnose::{CheckedBlock, Checker, FileType, starts_with_any_case};

/// The statements by which a dump tells a database how to read it.
const SQL_STATEMENTS: [&str; 4] =
    ["SET NAMES", "SET CHARACTER SET", "SET character_set_client", "SET client_encoding"];
/// A setting of the encoding has one of these in its name, and at most so many words before its value.
const SETTING_KEYS: [&str; 5] = ["coding", "charset", "codepage", "code_page", "pagecode"];
const LONGEST_SETTING: usize = 3;
const TRANSFER_ENCODING: &str = "Content-Transfer-Encoding";

/// The name of an encoding other than UTF-8, in the mended text of a block.
struct Label {
    /// Such as "XML declaration".
    place: String,
    range: Range<usize>,
    /// What makes it say UTF-8. Empty if that takes a person.
    corrections: Vec<Correction>,
    /// Whether it speaks for a part of the file that was read in another encoding.
    is_foreign: bool,
}

impl Label {
    fn new(place: &impl ToString, range: Range<usize>, utf_8: &str) -> Self {
        Self {
            place: place.to_string(),
            corrections: vec![(range.clone(), utf_8.to_owned())],
            range,
            is_foreign: false,
        }
    }

    fn foreign(self) -> Self {
        Self { is_foreign: true, ..self.without_correction() }
    }

    fn without_correction(self) -> Self {
        Self { corrections: Vec::new(), ..self }
    }
}

/// The corrections that make the labels in `text`, which `block` has become, say UTF-8.
///
/// A label is left alone while the text that it speaks for is as it was, so a correct file does not
/// change. `is_stale` says that it cannot be right any more, whatever became of this block.
pub(in crate::repair) fn correct(
    block: &CheckedBlock<'_>,
    text: &str,
    checker: &Checker,
    is_stale: bool,
    notes: &mut Notes,
) -> Vec<Correction> {
    let mut labels = declarations(block, text);
    match checker.file_type() {
        FileType::Message => labels.extend(charsets(block, text, checker)),
        file_type if file_type.is_sql() => labels.extend(sql_labels(text)),
        _ => labels.extend(code_pages(text, checker.encoding())),
    }
    let is_known = |setting: &Label| labels.iter().any(|known| known.range == setting.range);
    let others: Vec<Label> =
        settings(block, text, checker.encoding()).filter(|it| !is_known(it)).collect();
    labels.extend(others);
    let mut corrections = Vec::new();
    for Label { place, range, corrections: its_own, is_foreign } in labels {
        if (is_stale || notes.has_new_text) && !its_own.is_empty() {
            notes.corrected_labels += 1;
            corrections.extend(its_own);
        } else if notes.kept_label.is_none() {
            let label = text[range].to_owned();
            notes.kept_label = Some(if is_foreign {
                Spoilage::ForeignPart { place, label }
            } else {
                Spoilage::StaleLabel { place, label }
            });
        }
    }
    corrections.sort_by_key(|(range, _)| range.start);
    corrections.dedup();
    corrections
}

/// Whether a label names UTF-8 or one of its variants, such as `utf8mb4` or `utf-8-emacs`.
fn names_utf_8(label: &str) -> bool {
    ["utf8", "utf-8", "utf_8"].iter().any(|name| starts_with_any_case(label, name))
        || label.parse() == Ok(Encoding::UTF_8)
}

fn declarations(block: &CheckedBlock<'_>, text: &str) -> Vec<Label> {
    let all = declaration::all_in(text, block.offset() == 0, block.is_last());
    // A name that is no encoding is a placeholder in a template, such as gettext's CHARSET.
    let is_other = |found: &Declaration| found.read_as().is_some() && !names_utf_8(&found.label);
    let label = |Declaration { syntax, label, range }: Declaration| {
        let is_in_capitals = !label.contains(char::is_lowercase) && syntax != Syntax::Latex;
        let utf_8 = if is_in_capitals { "UTF-8" } else { syntax.utf_8_label() };
        Label::new(&syntax, range.start as usize..range.end as usize, utf_8)
    };
    all.into_iter().filter(is_other).map(label).collect()
}

/// The lines at the start of a file in a legacy `encoding` that set something to that encoding, in a
/// syntax that we do not know, such as `PageCode=windows-1250`. They may be about another file, so
/// they are not corrected.
fn settings<'a>(
    block: &'a CheckedBlock<'_>,
    text: &'a str,
    encoding: Encoding,
) -> impl Iterator<Item = Label> + 'a {
    let is_searched = block.offset() == 0 && encoding != Encoding::UTF_8 && !text.is_ascii();
    let labels = declaration::labels_in(if is_searched { text.as_bytes() } else { &[] });
    labels.filter_map(move |(range, named)| {
        let before = text[..range.start].rsplit('\n').next()?;
        let after = text[range.end..].split(['\n', '%', '#']).next()?;
        let reads_alike =
            || named.decode_lossy(block.bytes()) == encoding.decode_lossy(block.bytes());
        (is_a_setting(before, after) && reads_alike()).then(|| {
            let line = text[..range.start].matches('\n').count() + 1;
            Label::new(&format!("setting on line {line}"), range, "").without_correction()
        })
    })
}

/// Whether the words `before` and `after` a label on its line make it the value of a setting.
fn is_a_setting(before: &str, after: &str) -> bool {
    let words = |text: &str| {
        text.split(|next: char| !next.is_alphanumeric() && !"-_".contains(next))
            .filter(|word| !word.is_empty())
            .map(str::to_ascii_lowercase)
            .collect::<Vec<String>>()
    };
    let is_key = |word: &String| SETTING_KEYS.iter().any(|key| word.contains(key));
    let is_a_remark = before.trim_start().starts_with(['#', '%', ';', '"', '/', '*'])
        && !before.trim_end().ends_with([':', '=']);
    let (before, after) = (words(before), words(after));
    let has_key = match &after[..] {
        [] => before.last().is_some_and(is_key),
        [package] => package == "inputenc",
        _ => false,
    };
    has_key && before.len() <= LONGEST_SETTING && !is_a_remark
}

/// The label that starts at `start` after any quotes and signs, unless it names UTF-8.
fn label_from(text: &str, start: usize) -> Option<Range<usize>> {
    let rest = text[start..].trim_start_matches([' ', '=', '\'', '"']);
    let label =
        rest.split(|next: char| !next.is_ascii_alphanumeric() && !"-_".contains(next)).next()?;
    let start = text.len() - rest.len();
    (!label.is_empty() && !names_utf_8(label)).then_some(start..start + label.len())
}

/// The `charset` of each part of a message that is written as plain bytes. A part in base64 or
/// quoted-printable is ASCII to `fix`, and keeps its own encoding.
fn charsets(block: &CheckedBlock<'_>, text: &str, checker: &Checker) -> Vec<Label> {
    let all = Headers::all_in(text.as_bytes());
    // A message of one part has one encoding, and detection has weighed its label already.
    let (encoding, head) = (checker.encoding(), checker.head());
    let has_parts = head.starts_with(b"From ") || memmem::find(head, b"multipart/").is_some();
    let label = |(index, headers): (usize, &Headers<'_>)| {
        let value = headers.value("Content-Type")?;
        let parameter = text[value.clone()].to_ascii_lowercase().find("charset=")?;
        let range = label_from(text, value.start + parameter + "charset=".len())?;
        let mut label = Label::new(&"charset of the Content-Type header", range, "utf-8");
        if headers.has(TRANSFER_ENCODING, "7bit") {
            label.corrections.push((headers.value(TRANSFER_ENCODING)?, "8bit".to_owned()));
        }
        if headers.has(TRANSFER_ENCODING, "quoted-printable") {
            // Unless --unescape has decoded some of it, which no label can describe.
            let has_escapes = block.text().matches('=').count() > text.matches('=').count();
            return has_escapes.then(|| label.without_correction());
        }
        // If the block ends within the headers, the transfer encoding may be yet to come.
        let is_whole = headers.body.is_some() || block.is_last();
        let label = if is_whole { label } else { label.without_correction() };
        let next = all[index + 1..].iter().find(|next| next.value("Content-Type").is_some());
        let end = next.map_or(text.len(), Headers::start);
        let body = &text[headers.body.unwrap_or(end)..end];
        let is_foreign = has_parts && reads_otherwise(&text[label.range.clone()], body, encoding);
        let label = if is_foreign { label.foreign() } else { label };
        (!headers.has(TRANSFER_ENCODING, "base64")).then_some(label)
    };
    all.iter().enumerate().filter_map(label).collect()
}

/// Whether the encoding that `label` names makes another text of the bytes that gave `text` in a legacy
/// `encoding`. Mail programs write ASCII where they do not know, so that names none.
fn reads_otherwise(label: &str, text: &str, encoding: Encoding) -> bool {
    let named = match label.parse() {
        Ok(Encoding::ASCII) | Err(_) => return false,
        Ok(Encoding::ISO_8859_1) => Encoding::WINDOWS_1252,
        Ok(named) => named,
    };
    let is_legacy = encoding != Encoding::UTF_8 && encoding.extends_ascii();
    is_legacy && encoding.encode(text).is_ok_and(|bytes| named.decode_lossy(&bytes) != text)
}

/// The `#pragma code_page(1252)` lines of a Windows resource script. One that names another page than
/// the file was read in speaks for a part that is now garbled.
fn code_pages(text: &str, encoding: Encoding) -> Vec<Label> {
    const OPENING: &str = "#pragma code_page(";
    const UTF_8: &str = "65001";
    let label = |at: usize| {
        let range = label_from(text, at + OPENING.len()).filter(|it| text[it.clone()] != *UTF_8)?;
        let is_own = format!("cp{}", &text[range.clone()]).parse() == Ok(encoding);
        let label = Label::new(&"code_page pragma", range, UTF_8);
        Some(if is_own || encoding.unit_width() > 1 { label } else { label.foreign() })
    };
    // In UTF-8 it is only quoted, by a manual or by a program that writes such scripts.
    let searched = if encoding == Encoding::UTF_8 { "" } else { text };
    let places = memmem::find_iter(searched.as_bytes(), OPENING);
    places.filter(|at| *at == 0 || text[..*at].ends_with('\n')).filter_map(label).collect()
}

fn sql_labels(text: &str) -> Vec<Label> {
    let mut start = 0;
    let label = |line: &str| {
        start += line.len();
        // mysqldump wraps its statements in comments such as /*!40101 ... */.
        let statement =
            line.trim_start_matches(|next: char| " \t/*!M".contains(next) || next.is_ascii_digit());
        let opening =
            SQL_STATEMENTS.iter().find(|opening| starts_with_any_case(statement, opening))?;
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
