//! The places where a file names its encoding: its declaration, a setting, and the labels of
//! [`sql`], [`mail`] and formats of [`exchange`].

mod exchange;
mod mail;
mod sql;

use std::ops::Range;

use memchr::memmem;

use super::{Correction, Notes, Spoilage};
use crate::codec::Encoding;
use crate::detect::declaration::{self, Declaration, Syntax};
use crate::diagnose::{CheckedBlock, Checker, FileType, starts_with_any_case};

/// A setting of the encoding has one of these in its name, and at most so many words before its value.
const SETTING_KEYS: [&str; 7] =
    ["coding", "charset", "characterset", "chcp", "codepage", "code_page", "pagecode"];
const LONGEST_SETTING: usize = 3;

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
    let declared = declaration::all_in(text, block.offset() == 0, block.is_last()).into_iter();
    let mut labels = declarations(declared.filter(|it| it.holds_in(checker.source().name())), 0);
    match checker.file_type() {
        FileType::Message => labels.extend(mail::labels(block, text, checker)),
        file_type if file_type.is_sql() => labels.extend(sql::labels(text)),
        _ => labels.extend(code_pages(text, checker.encoding())),
    }
    labels.extend(exchange::labels(text, checker.head(), checker.encoding()));
    let is_known = |setting: &Label| labels.iter().any(|known| known.range == setting.range);
    let mut others: Vec<Label> =
        settings(block, text, checker).filter(|it| !is_known(it)).collect();
    if checker.file_type() == FileType::Message && !others.is_empty() {
        let unchanged = mail::quoted_bodies(text);
        others.retain(|it| !unchanged.iter().any(|body| body.contains(&it.range.start)));
    }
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

/// The labels of those declarations that name another encoding. Their ranges are counted from `start`.
fn declarations(all: impl Iterator<Item = Declaration>, start: usize) -> Vec<Label> {
    let label = |found: Declaration| {
        let Declaration { syntax, label, range } = &found;
        let is_in_capitals = !label.contains(char::is_lowercase) && *syntax != Syntax::Latex;
        let utf_8 = if is_in_capitals { "UTF-8" } else { syntax.utf_8_label() };
        let range = start + range.start as usize..start + range.end as usize;
        if found.read_as().is_some() || found.unsupported().is_some() {
            Some(Label::new(syntax, range, utf_8))
        } else {
            // A plain word is a placeholder in a template, such as gettext's CHARSET. Any other name may be
            // that of an encoding which we do not know, and then our reading may be wrong too.
            let is_a_name = label.contains(|next: char| !next.is_ascii_alphabetic());
            is_a_name.then(|| Label::new(syntax, range, "").without_correction())
        }
    };
    all.filter(|found| !names_utf_8(&found.label)).filter_map(label).collect()
}

/// The lines at the start of a file in a legacy `encoding` that set something to that encoding, in a
/// syntax that we do not know, such as `PageCode=windows-1250`. They may be about another file, so
/// they are not corrected.
fn settings<'a>(
    block: &'a CheckedBlock<'_>,
    text: &'a str,
    checker: &Checker,
) -> impl Iterator<Item = Label> + 'a {
    let (encoding, file_type) = (checker.encoding(), checker.file_type());
    let is_searched = block.offset() == 0 && encoding != Encoding::UTF_8 && !text.is_ascii();
    let searched = if is_searched { text } else { "" };
    let labels = declaration::labels_in(searched.as_bytes()).chain(page_numbers(searched));
    labels.filter_map(move |(range, named)| {
        let before = text[..range.start].rsplit('\n').next()?;
        let after = text[range.end..].split(['\n', '%', '#']).next()?;
        let reads_alike =
            || named.decode_lossy(block.bytes()) == encoding.decode_lossy(block.bytes());
        let sets_the_encoding = is_a_setting(before, after)
            || is_served_as(before, file_type)
            || is_an_argument(before, file_type);
        (sets_the_encoding && reads_alike()).then(|| {
            let line = text[..range.start].matches('\n').count() + 1;
            Label::new(&format!("setting on line {line}"), range, "").without_correction()
        })
    })
}

/// The numbers in `text` that are those of a code page, as in `chcp 850`. Oracle has one within a name such
/// as `WE8MSWIN1252`.
fn page_numbers(text: &str) -> impl Iterator<Item = (Range<usize>, Encoding)> {
    let mut start = 0;
    text.split_inclusive(|next: char| !next.is_ascii_alphanumeric()).filter_map(move |piece| {
        let word = piece.trim_end_matches(|last: char| !last.is_ascii_alphanumeric());
        let range = start..start + word.len();
        start += piece.len();
        let number = word.split_once("MSWIN").map_or(word, |(_, number)| number);
        let is_a_number =
            matches!(number.len(), 3 | 4) && number.bytes().all(|it| it.is_ascii_digit());
        Some((range, is_a_number.then(|| format!("cp{number}").parse().ok())??))
    })
}

/// Whether a label with this `before` it on its line is what a page for a web server says of itself: in a
/// Content-Type that it sends, or in the directive of JSP or ASP. A document only speaks of such things.
fn is_served_as(before: &str, file_type: FileType) -> bool {
    let before = before.to_ascii_lowercase();
    let key = before.trim_end_matches(['"', '\'', ' ']).strip_suffix('=').unwrap_or_default();
    let is_in_a_directive = before.trim_start().starts_with("<%@");
    let is_sent = before.contains("text/") && (file_type.is_source() || before.contains("header("));
    (is_in_a_directive || is_sent) && SETTING_KEYS.iter().any(|it| key.ends_with(it))
}

/// Whether a label with this `before` it on its line is an argument by which the file is read: that of a
/// command of TeX, of `ENCODING` in SQL, or of a later XML declaration.
fn is_an_argument(before: &str, file_type: FileType) -> bool {
    let before = before.trim_start().to_ascii_lowercase();
    let key = before.trim_end_matches(['"', '\'', ' ', '=']);
    match file_type {
        FileType::Tex => {
            let commands = ["\\documentclass[", "\\begin{cjk", "\\inputencoding{"];
            commands.iter().any(|command| before.starts_with(command))
        }
        FileType::Xml => before.starts_with("<?xml ") && key.ends_with("encoding"),
        _ => file_type.is_sql() && before.starts_with("copy ") && key.ends_with("encoding"),
    }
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
        [package] if package == "inputenc" => true,
        // `chcp 850 >nul`, and the other clauses of Oracle's loader.
        _ => before.last().is_some_and(|key| key == "chcp" || key == "characterset"),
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
