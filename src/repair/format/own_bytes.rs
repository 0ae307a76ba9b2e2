//! Formats that are UTF-8 but for some bytes of their own.
//!
//! Their programs read those bytes correctly, and standard UTF-8 has no way to write them. Any output
//! of `fix` would be worse than the file, so there is none.

use std::fmt;
use std::io;
use std::path::Path;

use crate::codec::Encoding;
use crate::detect::declaration::{self, Syntax};
use crate::diagnose::Checker;

/// How many bytes are searched. The largest files of either format have about half as many.
const SEARCHED: u64 = 16 << 20;

/// What a file keeps in bytes that are not UTF-8. It displays as a clause about the file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OwnBytes {
    /// Emacs numbers the characters that Unicode lacks from 0x110000 on, and writes them as UTF-8 would.
    EmacsCharacters,
    /// Unless a `FLAG` line says otherwise, a flag is one byte, whatever encoding the words are in.
    HunspellFlags,
}

impl fmt::Display for OwnBytes {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::EmacsCharacters => {
                "this is Emacs's own form of UTF-8, with characters that Unicode does not have"
            }
            Self::HunspellFlags => "this is a Hunspell affix file, whose flags are bytes and not text",
        })
    }
}

/// What the input keeps in bytes of its own, if it does. Someone who names the encoding is believed.
pub(in crate::repair) fn find(checker: &Checker) -> io::Result<Option<OwnBytes>> {
    if checker.encoding() != Encoding::UTF_8 || !checker.is_detected() {
        return Ok(None);
    }
    let (source, declared) = (checker.source(), declaration::find(checker.head(), Encoding::UTF_8));
    let bytes = || source.read_vec(0, source.sample_len().min(SEARCHED) as usize);
    let is_emacs_lisp = Path::new(source.name()).extension().is_some_and(|it| it == "el");
    Ok(match declared {
        Some(found) if found.syntax == Syntax::Hunspell => {
            let is_utf_8 = found.encoding() == Some(Encoding::UTF_8);
            (is_utf_8 && has_raw_flags(&bytes()?)).then_some(OwnBytes::HunspellFlags)
        }
        _ if is_emacs_lisp || declared.is_some_and(|found| found.label == "utf-8-emacs") => {
            bytes()?.windows(4).any(is_beyond_unicode).then_some(OwnBytes::EmacsCharacters)
        }
        _ => None,
    })
}

/// Whether four bytes open the sequence of a value from 0x110000 to 0x3FFFFF, Emacs's greatest.
fn is_beyond_unicode(bytes: &[u8]) -> bool {
    matches!(
        bytes,
        [0xF4, 0x90..=0xBF, ..] | [0xF5..=0xF7, 0x80..=0xBF, ..] | [0xF8, 0x88..=0x8F, ..]
    ) && matches!(bytes, [_, _, 0x80..=0xBF, 0x80..=0xBF])
}

/// Whether a line that defines an affix, or an alias for some flags, has a flag that is not UTF-8.
fn has_raw_flags(bytes: &[u8]) -> bool {
    bytes.split(|byte| *byte == b'\n').any(|line| {
        let mut fields = line.split(u8::is_ascii_whitespace).filter(|field| !field.is_empty());
        matches!(fields.next(), Some(b"SFX" | b"PFX" | b"AF"))
            && fields.next().is_some_and(|flags| str::from_utf8(flags).is_err())
    })
}
