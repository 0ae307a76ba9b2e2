//! What happened, in a sentence or two.

use super::clues::encoding_named;
use super::{Cause, Message};
use crate::codec::Encoding;

impl Message {
    /// What happened, as far as the message alone tells.
    pub(crate) fn summary(&self) -> String {
        let own_words = self.row.filter(|row| row.cause == self.cause).and_then(|row| row.says);
        own_words.map_or_else(|| self.cause_in_words(), str::to_owned)
    }

    /// The encoding that the program read in, if it is not the UTF-8 that the data probably is.
    fn misreading(&self) -> String {
        let read_as = match self.clues.from {
            Some(encoding) => encoding.name(),
            None => "a legacy code page, the default of its system",
        };
        if self.could_be_utf_8() {
            format!("The data is probably sound UTF-8, but the program reads it as {read_as}.")
        } else {
            format!("The program reads the data as {read_as}, but it is in a legacy code page.")
        }
    }

    /// Whether UTF-8 could have made a decoder for another encoding stop at the quoted bytes. One
    /// for ASCII stops at the first byte of a character; one for a code page may stop at any.
    pub(crate) fn could_be_utf_8(&self) -> bool {
        match (self.clues.from, self.clues.bytes.iter().find(|byte| !byte.is_ascii())) {
            (_, Some(0xC0 | 0xC1 | 0xF5..)) => false,
            (Some(Encoding::ASCII), Some(byte)) => *byte >= 0xC2,
            _ => true,
        }
    }

    fn cause_in_words(&self) -> String {
        let words = match self.cause {
            Cause::NotUtf8 => {
                "The program reads UTF-8, but the data is not UTF-8. It was probably saved in a \
                 legacy code page."
            }
            Cause::WrongEncoding => return self.misreading(),
            Cause::Utf16 => {
                "The data is probably UTF-16, which opens with FF FE or FE FF. Windows PowerShell's \
                 > and Excel's \"Unicode Text\" write that."
            }
            Cause::NotText(format) => {
                return format!("The data is probably not text, but {format}.");
            }
            Cause::Cut => {
                "The bytes end in the middle of a character. They were cut at a byte limit or \
                 decoded piece by piece; or the last byte is a letter of a legacy code page."
            }
            Cause::Surrogate => {
                "The text holds half of a UTF-16 surrogate pair, which is no character by itself. \
                 Usually an emoji was cut in two, or its halves were encoded one by one."
            }
            Cause::Unencodable => {
                let target = self.clues.to.map_or("the encoding of the output", Encoding::name);
                return format!("The text is sound, but {target} lacks one of its characters.");
            }
            Cause::Bom => {
                "The data opens with a byte order mark (EF BB BF), which editors hide, and the \
                 program takes it for a character."
            }
            Cause::Character => {
                "A character beyond plain ASCII stands where the program does not allow one. Such \
                 characters come with text pasted from a web page, a document or a chat."
            }
            Cause::Control => "The data holds a control character where its format allows none.",
            Cause::Nul => {
                "The data holds NUL bytes. Usually it is UTF-16, which has one beside each ASCII \
                 letter; otherwise it is padded, or not text."
            }
            Cause::LineEnds => {
                "The data has Windows line ends (CR LF) or a stray CR, and the program takes the \
                 carriage return for part of the line."
            }
            Cause::Declaration => "The data declares one encoding and is in another.",
            Cause::Label => return self.unknown_label(),
            Cause::Setup | Cause::Unclear => {
                "The parser met something that it did not expect. That may be a plain mistake of \
                 syntax, or something hard to see: a curly quote, a no-break space, an invisible \
                 character, a byte order mark, or UTF-16."
            }
        };
        words.to_owned()
    }

    fn unknown_label(&self) -> String {
        let Some(label) = &self.clues.label else {
            return "The program does not know the encoding that it was asked for.".to_owned();
        };
        let hint = match encoding_named(label).map(Encoding::label) {
            Some(usual) if usual.eq_ignore_ascii_case(label) => {
                " The name is right, so it came with quotes or spaces, or the program lacks it."
                    .to_owned()
            }
            Some(usual) => format!(" Its usual name is \"{usual}\"."),
            None => String::new(),
        };
        format!("The program does not know the encoding \"{label}\".{hint}")
    }
}
