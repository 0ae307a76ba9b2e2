//! What a reply says of each kind of finding, and how to export a file again, in everyday words.

use crate::codec::Encoding;
use crate::detect::Detection;
use crate::diagnose::{Checker, Diagnosis, FileType, Kind};
use crate::words::counted;

/// The kinds that a person corrects by retyping, since the text was saved just as it was typed.
const TYPED: [Kind; 9] = [
    Kind::INVISIBLE,
    Kind::BIDI_CONTROL,
    Kind::LOOK_ALIKE,
    Kind::ASCII_LOOK_ALIKE,
    Kind::CONTROL,
    Kind::NONCHARACTER,
    Kind::UNUSUAL_SPACE,
    Kind::NOT_NORMALIZED,
    Kind::ESCAPED,
];

/// One or two sentences on `count` findings of one kind.
pub(super) fn problem(kind: Kind, count: u64, diagnosis: &Diagnosis) -> String {
    let what = match kind {
        Kind::NOT_TEXT => {
            let format = diagnosis.detection().and_then(Detection::binary);
            let format = format.map_or("something else".to_owned(), |format| format.to_string());
            return format!("It is {format}, and we need a plain text file such as CSV.");
        }
        Kind::UNEXPECTED_ENCODING => {
            let expected =
                diagnosis.findings().iter().find_map(|finding| finding.expected_encoding());
            let (actual, expected) =
                (diagnosis.encoding().name(), expected.unwrap_or(Encoding::UTF_8).name());
            let format = match diagnosis.detection().filter(|found| !found.fits_well()) {
                Some(misfit) => misfit.unsupported().map_or_else(
                    || "a text format that we do not know".to_owned(),
                    |declared| format!("the text format {declared}"),
                ),
                None => format!("the text format {actual}"),
            };
            return format!(
                "It seems to be saved in {format}, and we need {expected}. It may look \
                 right on your computer, but some letters and symbols arrive damaged."
            );
        }
        Kind::WRONG_DECLARATION => {
            return "It says that it is in one text format, but it was saved in another."
                .to_owned();
        }
        Kind::MIXED_ENCODING => {
            "text was saved in a different format from the rest, as happens when files are joined"
        }
        Kind::MOJIBAKE => {
            "letters or symbols seem to have turned into other characters, as happens when a program opens a file with the wrong settings"
        }
        Kind::LOST_TEXT => "a letter was already lost before the file was saved",
        Kind::TRUNCATED
        | Kind::SPLIT_CHARACTER
        | Kind::STRAY_CONTINUATION
        | Kind::LONE_SURROGATE => {
            "a character was cut in half, as happens when a text is too long for its field"
        }
        Kind::STRAY_BOM
        | Kind::INVISIBLE
        | Kind::BIDI_CONTROL
        | Kind::CONTROL
        | Kind::NONCHARACTER => {
            "there is an invisible character, which often comes with text that was copied and pasted"
        }
        Kind::LOOK_ALIKE => {
            "a word has a letter from another alphabet that only looks like the right one"
        }
        Kind::ASCII_LOOK_ALIKE => {
            "a minus, a quotation mark or another sign only looks like the one on the keyboard"
        }
        Kind::UNUSUAL_SPACE => "a space is a special one that only looks like an ordinary space",
        Kind::NOT_NORMALIZED => {
            "an accent is stored apart from its letter, so the word does not match the same word elsewhere"
        }
        Kind::LINE_ENDING => {
            "lines end in a way that we do not expect, so they may run together or break apart"
        }
        Kind::ESCAPED => {
            "a character is written as a code that is not allowed in this kind of file"
        }
        Kind::DOES_NOT_FIT => "there is a character that our system cannot store",
        _ => "the text is damaged and cannot be read",
    };
    format!("In {}, {what}.", counted(count, "place"))
}

/// What the sender should do about findings of these kinds, in order.
pub(super) fn steps(kinds: &[Kind], checker: &Checker) -> Vec<&'static str> {
    let has = |kind: Kind| kinds.contains(&kind);
    let is_only_saved_wrongly = |kind: &Kind| {
        [Kind::UNEXPECTED_ENCODING, Kind::WRONG_DECLARATION, Kind::LINE_ENDING, Kind::STRAY_BOM]
            .contains(kind)
    };
    if has(Kind::NOT_TEXT) {
        return vec![
            "If it is compressed, unpack it. If it is a workbook, open it in Excel and choose \
             **File > Save As**, with the type **CSV UTF-8 (Comma delimited)**.",
            "Send us the new file.",
        ];
    }
    let kinds: Vec<Kind> =
        kinds.iter().copied().filter(|kind| *kind != Kind::DOES_NOT_FIT).collect();
    let is_damaged = kinds.iter().any(|kind| !TYPED.contains(kind) && !is_only_saved_wrongly(kind));
    let needs_utf_8 = checker.expected().is_none_or(|expected| expected == Encoding::UTF_8);
    let steps = [
        is_damaged.then_some(
            "Start from the original data if you can, since saving this copy again will not repair \
             it. Otherwise, correct the places above by hand.",
        ),
        kinds.iter().any(|kind| TYPED.contains(kind)).then_some(
            "Where a value has a hidden or look-alike character, delete it and type it again, without \
             copying and pasting.",
        ),
        has(Kind::DOES_NOT_FIT).then_some(
            "Remove the characters that our system cannot store, or write them in another way.",
        ),
        (!kinds.is_empty()).then_some(if needs_utf_8 {
            export(checker)
        } else {
            "When you save or export it, choose the text format (also called encoding or character set) that we need."
        }),
        Some("Send us the new file, without opening and saving it in another program first."),
    ];
    steps.into_iter().flatten().collect()
}

/// How to write UTF-8 from the program that probably made the file.
fn export(checker: &Checker) -> &'static str {
    match checker.file_type() {
        file_type if file_type.is_sql() => {
            "Export the database again in UTF-8. For MySQL, choose the character set **utf8mb4**; \
             for PostgreSQL, the encoding **UTF8**."
        }
        file_type if file_type.is_json() || file_type == FileType::Xml => {
            "Export it again from the program that made it, with its encoding or character set \
             set to **UTF-8**."
        }
        _ if checker.table().is_some() => {
            "In Excel, choose **File > Save As**, with the type **CSV UTF-8 (Comma delimited)**. In \
             Google Sheets, choose **File > Download > Comma Separated Values**. In another \
             program, set the encoding of the export to **UTF-8**."
        }
        _ if checker.encoding() == Encoding::UTF_16LE => {
            "If PowerShell wrote it, write it with **Out-File -Encoding utf8**. Or open it in \
             Notepad, choose **File > Save As**, and set **Encoding** to **UTF-8**."
        }
        _ => {
            "Save it as UTF-8. In Notepad, choose **File > Save As** and set **Encoding** to \
             **UTF-8**. In TextEdit, set **Plain Text Encoding** to **Unicode (UTF-8)** when you save."
        }
    }
}
