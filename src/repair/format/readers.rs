//! Formats whose readers do not learn the encoding from the file, and so misread it once it is converted.

use std::fmt;
use std::path::Path;

use crate::codec::Encoding;
use crate::detect::declaration::{self, Syntax};
use crate::diagnose::Checker;

/// A reader that still expects the old encoding. It displays as a sentence that says what to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reader {
    HunspellAffixes,
    HunspellWords,
    JavaProperties,
}

impl fmt::Display for Reader {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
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
        })
    }
}

/// The reader that will misread the input once it is UTF-8, if we know of one.
pub(super) fn left_behind(checker: &Checker) -> Option<Reader> {
    let (encoding, head) = (checker.encoding(), checker.head());
    encoding.byte_table()?;
    let extension = Path::new(checker.source().name()).extension().unwrap_or_default();
    let opens_with_a_count = || {
        let first_line = head.split(|byte| *byte == b'\n').next().unwrap_or_default().trim_ascii();
        !first_line.is_empty() && first_line.iter().all(u8::is_ascii_digit)
    };
    if declaration::find(head, encoding).is_some_and(|found| found.syntax == Syntax::Hunspell) {
        Some(Reader::HunspellAffixes)
    } else if extension == "dic" && opens_with_a_count() {
        Some(Reader::HunspellWords)
    } else {
        let is_western = [Encoding::WINDOWS_1252, Encoding::ISO_8859_1].contains(&encoding);
        (extension == "properties" && is_western).then_some(Reader::JavaProperties)
    }
}
