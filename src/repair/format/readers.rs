//! Programs that do not learn the encoding from the file, and so misread it once it is converted.

use std::fmt;
use std::io;
use std::path::Path;

use memchr::memmem;

use crate::codec::Encoding;
use crate::detect::declaration::{self, Syntax};
use crate::diagnose::Checker;

/// Formats that are bound to a code page: the name of each, how its files open, and a mark in their header.
const BOUND_FORMATS: [(&str, &str, &str); 5] = [
    ("RTF", "{\\rtf", ""),
    ("DXF", "", "\n$DWGCODEPAGE"),
    ("EDIFACT", "UN", "UNB+UNO"),
    ("SIE", "#FLAGGA", "#FORMAT"),
    ("the bank exchange format of 1C", "1CClientBankExchange", ""),
];

/// A reader that still expects the old encoding. It displays as a sentence that says what to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reader {
    HunspellAffixes,
    HunspellWords,
    JavaProperties,
    ResourceCompiler,
    CCompiler,
    Patch,
    /// The program with this name, which reads UTF-16 and the system's code page, but not UTF-8.
    OfUtf16(&'static str),
    CommandPrompt,
    VisualBasic,
    /// The program with this name, which takes a file with no BOM for one in the system's code page.
    OfBom(&'static str),
    /// Any reader of the format with this name, whose files name a code page in a way of their own.
    OfFormat(&'static str),
}

impl fmt::Display for Reader {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::OfFormat(format) => {
                return write!(
                    formatter,
                    "programs that read {format} take its code page from the file's header, and will \
                     garble UTF-8; keep the original for them"
                );
            }
            Self::OfBom(program) => {
                return write!(formatter, "{program} reads this file as UTF-8 only if it has a BOM; add --bom");
            }
            Self::HunspellAffixes => {
                "Hunspell reads the word list by this file's SET line too, so convert the .dic file \
                 as well; if a flag is not ASCII, add the line FLAG UTF-8"
            }
            Self::HunspellWords => {
                "Hunspell reads this word list by the SET line of its .aff file, so convert that as well"
            }
            Self::JavaProperties => {
                "Java reads properties from a stream as ISO-8859-1, and so did its resource bundles \
                 before Java 9; have the program read them as UTF-8"
            }
            Self::ResourceCompiler => {
                "Windows' resource compiler reads UTF-8 only after the line #pragma code_page(65001); \
                 add that at the top"
            }
            Self::CCompiler => {
                "a character constant beyond ASCII now has several bytes, and so another value; write \
                 it as an escape, such as '\\xE9'"
            }
            Self::OfUtf16(program) => {
                return write!(
                    formatter,
                    "{program} does not read text beyond ASCII as UTF-8; keep the original for it, or convert \
                     this to UTF-16"
                );
            }
            Self::CommandPrompt => {
                "Windows' command prompt reads a batch file as UTF-8 only after the line chcp 65001; add that \
                 at the top"
            }
            Self::VisualBasic => {
                "Visual Basic and VBA read a module in the system's code page, and will garble UTF-8; keep the \
                 original for them"
            }
            Self::Patch => {
                "a patch must match its files byte for byte, so it may now apply only to files that \
                 were mended in the same way"
            }
        })
    }
}

/// The reader that will misread the input now that its text has new bytes, if we know of one.
/// `corrected_labels` is how many labels in it were changed to UTF-8.
pub(super) fn left_behind(checker: &Checker, corrected_labels: u64) -> io::Result<Option<Reader>> {
    let (encoding, head) = (checker.encoding(), checker.head());
    if checker.is_a_patch() {
        return Ok(Some(Reader::Patch));
    } else if encoding == Encoding::UTF_8 {
        return Ok(None);
    } else if declaration::find(head, encoding).is_some_and(|it| it.syntax == Syntax::Hunspell) {
        return Ok(Some(Reader::HunspellAffixes));
    }
    let has = |mark: &str| memmem::find(head, mark.as_bytes()).is_some();
    let is_it = |(_, opening, mark): &&(&str, &str, &str)| {
        head.trim_ascii_start().starts_with(opening.as_bytes()) && has(mark)
    };
    if let Some((format, ..)) = BOUND_FORMATS.iter().find(is_it) {
        return Ok(Some(Reader::OfFormat(format)));
    }
    let first_line = head.split(|byte| *byte == b'\n').next().unwrap_or_default().trim_ascii();
    let opens_with_a_count = !first_line.is_empty() && first_line.iter().all(u8::is_ascii_digit);
    let is_western = [Encoding::WINDOWS_1252, Encoding::ISO_8859_1].contains(&encoding);
    let is_a_resource_script = || {
        let text = encoding.decode_lossy(head);
        text.contains("#include") || text.contains("VERSIONINFO")
    };
    let is_beyond_ascii = || has_text_beyond_ascii(checker);
    Ok(match &*extension(checker) {
        "reg" if is_beyond_ascii()? => Some(Reader::OfUtf16("Windows' registry editor")),
        "vbs" if is_beyond_ascii()? => Some(Reader::OfUtf16("Windows Script Host")),
        "inf" if encoding.unit_width() > 1 && is_beyond_ascii()? => {
            Some(Reader::OfUtf16("Windows' setup"))
        }
        "bas" | "cls" | "frm" if has("Attribute VB_Name") => Some(Reader::VisualBasic),
        "bat" | "cmd" if !has("chcp") && is_beyond_ascii()? => Some(Reader::CommandPrompt),
        "dic" if opens_with_a_count => Some(Reader::HunspellWords),
        "properties" if is_western => Some(Reader::JavaProperties),
        "rc" if corrected_labels == 0 && is_a_resource_script() => Some(Reader::ResourceCompiler),
        "c" | "h" | "cc" | "cpp" | "cxx" | "hpp" if encoding.byte_table().is_some() => {
            has_a_char_constant(&checker.searched_bytes()?).then_some(Reader::CCompiler)
        }
        _ => None,
    })
}

/// The reader that will misread the input once it is UTF-8 with no BOM, and did not before.
pub(super) fn without_a_bom(checker: &Checker) -> io::Result<Option<Reader>> {
    let had_a_bom = checker.has_bom();
    // A file that was plain UTF-8 is read no worse than before.
    let was_not_plain = had_a_bom || checker.encoding() != Encoding::UTF_8;
    let program = match &*extension(checker) {
        "ps1" | "psm1" | "psd1" if was_not_plain => "Windows PowerShell",
        "ahk" if was_not_plain => "AutoHotkey 1",
        "nsi" | "nsh" if was_not_plain => "NSIS",
        "c" | "h" | "cc" | "cpp" | "cxx" | "hpp"
            if was_not_plain && has_a_wide_string(checker)? =>
        {
            "without the option /utf-8, Microsoft's compiler"
        }
        // A page is told from a template or a part of one by its head.
        "html" | "htm" if had_a_bom && checker.declared().is_none() && has_a_head(checker) => {
            "since it has no meta tag for its encoding, a browser"
        }
        _ => return Ok(None),
    };
    Ok(has_text_beyond_ascii(checker)?.then_some(Reader::OfBom(program)))
}

fn has_text_beyond_ascii(checker: &Checker) -> io::Result<bool> {
    let text = checker.encoding().decode_lossy(&checker.searched_bytes()?);
    Ok(!text.trim_start_matches('\u{FEFF}').is_ascii())
}

/// Whether some C has a wide string, `L"…"`, with text beyond ASCII. The compiler must decode that.
fn has_a_wide_string(checker: &Checker) -> io::Result<bool> {
    let text = checker.encoding().decode_lossy(&checker.searched_bytes()?);
    let is_beyond_ascii =
        |rest: &str| !rest.split(['"', '\n']).next().unwrap_or_default().is_ascii();
    let opens_one = |at: usize| !text[..at].ends_with(char::is_alphanumeric);
    Ok(text.match_indices("L\"").any(|(at, _)| opens_one(at) && is_beyond_ascii(&text[at + 2..])))
}

fn has_a_head(checker: &Checker) -> bool {
    checker.encoding().decode_lossy(checker.head()).to_ascii_lowercase().contains("<head")
}

/// That of the file's name, in lower case.
fn extension(checker: &Checker) -> String {
    let extension = Path::new(checker.source().name()).extension().unwrap_or_default();
    extension.to_string_lossy().to_lowercase()
}

/// Whether some C has a byte beyond ASCII between single quotes, on a line that is not a comment.
fn has_a_char_constant(bytes: &[u8]) -> bool {
    let is_a_comment = |line: &[u8]| matches!(line, [b'*', b' ', ..] | [b'/', b'*' | b'/', ..]);
    let mut code = bytes.split(|byte| *byte == b'\n').filter(|it| !is_a_comment(it.trim_ascii()));
    // A letter before the quote makes a wide character, or an apostrophe.
    let is_one = |bytes: &[u8]| matches!(bytes, [before, b'\'', 0x80..=0xFF, b'\''] if !before.is_ascii_alphanumeric());
    code.any(|line| line.windows(4).any(is_one))
}
