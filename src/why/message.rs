//! Explains an error message: what happened, and what its bytes and characters are.

use super::changes::changes;
use super::{Answer, Message, described, text};
use crate::codec::{Encoding, Family, Hex};
use crate::detect::{Candidate, Detection};
use crate::diagnose::Kind;
use crate::message::{Cause, Clues};

const UTF_16: Encoding = Encoding::known("utf-16");
const CP850: Encoding = Encoding::known("cp850");
/// The pages in which a lone byte is shown, besides the likeliest.
const OTHER_PAGES: [Encoding; 4] = [
    Encoding::known("windows-1250"),
    Encoding::known("windows-1251"),
    CP850,
    Encoding::known("macintosh"),
];
/// Common characters, the commonest first, from which to show what a byte is part of in UTF-8.
const COMMON: &str = "’”“–—…€éüäöñçáíóÁÍÏÐÝčśсяпあ、。，一的中你了这한🙏😍😁❤●→";
/// The most characters to name, and the most bytes to spell out.
const MOST_NAMED: usize = 5;
const MOST_BYTES: usize = 16;

/// `known` is the encoding of the data, if its file is at hand.
pub(super) fn explain(message: Message, symptom: &str, known: Option<Encoding>) -> Answer {
    let encoding = known.or_else(|| probable_encoding(&message));
    let mut answer = Answer {
        headline: headline(&message, known),
        details: details(&message, encoding, known.is_some()),
        changes: changes(&message, encoding, known.is_some()),
        encoding,
        ..Answer::default()
    };
    // The odd characters in a garbled name are not the trouble; the garbling is.
    if matches!(message.cause, Cause::Character | Cause::Control | Cause::Unclear)
        && let Some(garbled) = text::findings(symptom).iter().find(|it| it.kind() == Kind::MOJIBAKE)
    {
        let opening = if message.row.is_some() { "The message" } else { UNKNOWN_BUT };
        answer.headline = format!("{opening} quotes garbled text: {}.", garbled.message());
        answer.details.clear();
        answer.changes = text::explain(symptom).changes;
    }
    let others = message.others.iter().take(MOST_NAMED).map(|other| {
        let quoted = details(other, probable_encoding(other), false).into_iter().next();
        format!("Another message follows. {}", quoted.unwrap_or_else(|| other.summary()))
    });
    answer.details.extend(others);
    Answer { message: Some(message), ..answer }
}

const UNKNOWN_BUT: &str = "This message is unknown to bytelens, but it";

const UNRELATED: &str = "This message is unknown to bytelens, and it quotes no byte or character to \
                         go by. It may have nothing to do with encodings.";

/// Whether nothing in the message ties it to an encoding.
pub(super) fn says_nothing(message: &Message) -> bool {
    message.row.is_none() && message.cause == Cause::Unclear && !message.clues.quotes_something()
}

/// The headline for such a message, once its cause has been guessed from the file.
pub(super) fn headline_from_file_alone(message: &Message, known: Option<Encoding>) -> String {
    format!("{UNRELATED} If it has, the file suggests a cause. {}", summary(message, known))
}

fn summary(message: &Message, known: Option<Encoding>) -> String {
    let is_misread = matches!(message.cause, Cause::NotUtf8 | Cause::WrongEncoding);
    match (known.filter(|_| is_misread), message.clues.from) {
        (Some(data), Some(read)) if data == read => format!(
            "The file is mostly {0}, as the program expects, but some of its bytes are not {0}.",
            data.name()
        ),
        (Some(data), read) => format!(
            "The file is {}{}, but the program reads it as {}.",
            if data.family() == Family::Unicode { "" } else { "probably " },
            data.name(),
            read.map_or("a legacy code page, the default of its system", Encoding::name)
        ),
        (None, _) => message.summary(),
    }
}

fn headline(message: &Message, known: Option<Encoding>) -> String {
    let summary = summary(message, known);
    match (message.row, message.cause) {
        (Some(_), _) => summary,
        (None, Cause::Unclear) if message.clues.quotes_something() => {
            format!("{UNKNOWN_BUT} quotes these.")
        }
        (None, Cause::Unclear) => UNRELATED.to_owned(),
        (None, _) => format!("{UNKNOWN_BUT} says enough for a guess. {summary}"),
    }
}

/// The encoding to read the data in, as far as the message alone tells.
fn probable_encoding(message: &Message) -> Option<Encoding> {
    match message.cause {
        Cause::Utf16 | Cause::Nul => Some(UTF_16),
        Cause::WrongEncoding if message.could_be_utf_8() => Some(Encoding::UTF_8),
        Cause::WrongEncoding | Cause::NotUtf8 => Some(probable_page(&message.clues.bytes)),
        _ => None,
    }
}

/// One or two bytes say nothing of a language, so the commonest page that has them is taken.
fn probable_page(bytes: &[u8]) -> Encoding {
    let usual = Encoding::WINDOWS_1252;
    if bytes.len() > 4 && bytes.iter().filter(|byte| !byte.is_ascii()).count() > 1 {
        let found = Detection::of(bytes);
        let is_page = |it: &&Candidate| it.encoding().family() != Family::Unicode;
        let best = found.candidates().iter().find(is_page).filter(|best| !best.is_text_of(usual));
        return best.map_or(usual, Candidate::encoding);
    }
    if usual.units(bytes).all(|unit| unit.fault().is_none()) { usual } else { CP850 }
}

fn details(message: &Message, encoding: Option<Encoding>, is_known: bool) -> Vec<String> {
    let clues = &message.clues;
    let mut details = Vec::new();
    match (message.cause, encoding, &clues.bytes[..]) {
        (.., []) | (Cause::Bom, ..) => {}
        (Cause::WrongEncoding, Some(Encoding::UTF_8), &[byte]) => details.push(in_utf_8(byte)),
        (Cause::NotUtf8 | Cause::WrongEncoding, Some(page), bytes) if page != Encoding::UTF_8 => {
            details.push(in_page(bytes, page, is_known));
            details.extend(other_cause(clues).filter(|_| !is_known).map(str::to_owned));
        }
        (Cause::Character, _, &[lead, ..]) if clues.characters.is_empty() => {
            details.push(opened_by(lead));
        }
        (Cause::Character | Cause::Control, ..) => {}
        (Cause::Cut, None, &[byte]) => {
            details.push(in_page(&[byte], probable_page(&[byte]), false));
        }
        (.., bytes) => details.push(match str::from_utf8(bytes) {
            Ok(text) if !text.is_ascii() && clues.from.is_none_or(|it| it == Encoding::UTF_8) => {
                format!("{} are \"{text}\" in UTF-8.", spelt_out(bytes))
            }
            _ => only_quoted(bytes),
        }),
    }
    if let Some(before) = clues.before.as_ref().filter(|_| message.cause == Cause::NotUtf8) {
        details.push(format!("The refused byte comes right after \"{before}\"."));
    }
    if !matches!(message.cause, Cause::Bom | Cause::Utf16 | Cause::NotText(_)) {
        details.extend(clues.characters.iter().take(MOST_NAMED).map(|value| character(*value)));
    }
    if clues.has_more_bytes {
        details.push("It quotes other bytes too; these are the first.".to_owned());
    }
    if let (None, Some(position)) = (message.row, clues.pointer.position) {
        details.push(format!("It names position {position}."));
    } else if let (None, Some(line)) = (message.row, clues.pointer.line) {
        details.push(format!("It names line {line}."));
    }
    details
}

/// "Byte E9" or "Bytes E9 74".
fn spelt_out(bytes: &[u8]) -> String {
    let more = if bytes.len() > MOST_BYTES { " ..." } else { "" };
    let noun = if bytes.len() == 1 { "Byte" } else { "Bytes" };
    format!("{noun} {}{more}", Hex(&bytes[..bytes.len().min(MOST_BYTES)]))
}

fn only_quoted(bytes: &[u8]) -> String {
    format!("The message quotes {}.", spelt_out(bytes).replacen('B', "b", 1))
}

fn in_page(bytes: &[u8], page: Encoding, is_known: bool) -> String {
    let text = page.decode_lossy(bytes);
    if text.contains(char::REPLACEMENT_CHARACTER) {
        return only_quoted(bytes);
    }
    let meaning = match text.chars().next().filter(|_| bytes.len() == 1) {
        Some(only) => format!("is {}", described(only.into())),
        None => format!("are \"{}\"", text.trim_end_matches(['\r', '\n'])),
    };
    let quoted = format!("{} {meaning} in {}", spelt_out(bytes), page.name());
    if is_known {
        return quoted + ".";
    } else if bytes.len() > 1 {
        return quoted + ", the likeliest code page.";
    }
    let others = OTHER_PAGES.iter().filter_map(|other| {
        let read = other.byte_table()?[usize::from(bytes[0])]?.to_string();
        (read != text).then(|| format!("\"{read}\" in {}", other.name()))
    });
    format!(
        "{quoted}, the likeliest code page; but {}, or half a character in GBK or Shift_JIS.",
        others.collect::<Vec<_>>().join(", ")
    )
}

/// Where the byte and its position fit a second cause nearly as well.
fn other_cause(clues: &Clues) -> Option<&'static str> {
    Some(match (&clues.bytes[..], clues.pointer.position) {
        ([0xD0], Some(0)) => {
            "At position 0 it is also how an old Excel or Word file (xls, doc) opens."
        }
        ([0x93], Some(0)) => "At position 0 it is also how a NumPy file opens.",
        ([0xC2 | 0xC3 | 0xE2 | 0xF0], _) => {
            "It also opens many characters of UTF-8, so the data may be UTF-8 that lost a byte."
        }
        ([0xED], _) => "It also opens a surrogate that was encoded by itself, as Java can write.",
        ([0x80..=0x90 | 0x98..=0x9F | 0xA1..=0xBF], Some(10..=17)) => {
            "At this position it may also be the header of a zip archive, such as an xlsx workbook."
        }
        _ => return None,
    })
}

fn in_utf_8(byte: u8) -> String {
    let examples = COMMON.chars().map(|common| common.to_string()).filter_map(|common| {
        common.as_bytes().contains(&byte).then(|| format!("{common} ({})", Hex(common.as_bytes())))
    });
    match &examples.take(2).collect::<Vec<_>>()[..] {
        [] => format!("In UTF-8, byte {byte:02X} is one part of a character of several bytes."),
        examples => format!(
            "In UTF-8, byte {byte:02X} is part of characters such as {}.",
            examples.join(" and ")
        ),
    }
}

/// For a program that names only the first byte of a character.
fn opened_by(lead: u8) -> String {
    let usually = match lead {
        0xC2 => "a no-break space (C2 A0)",
        0xC3 => "a letter with an accent",
        0xE2 => "a curly quote, a dash, a minus sign or a zero-width space",
        0xE3 => "an ideographic space or CJK punctuation",
        0xEF => "full-width punctuation or a byte order mark",
        _ => "an emoji",
    };
    format!("Byte {lead:02X} opens a character of UTF-8, most often {usually}.")
}

fn character(value: u32) -> String {
    let in_windows = |value: u32| Encoding::WINDOWS_1252.decode_lossy(&[value as u8]);
    let remark = match value {
        0xDC80..=0xDCFF => format!(
            " Python keeps an undecodable byte {:02X} so; in Windows-1252 that is \"{}\".",
            value & 0xFF,
            in_windows(value)
        ),
        0x80..=0x9F => " Such a control is left where UTF-8 or Windows-1252 was read as Latin-1, \
                        so the text is probably garbled."
            .to_owned(),
        0xFFFD => " It stands for bytes that an earlier step could not decode.".to_owned(),
        _ => String::new(),
    };
    format!("The character is {}.{remark}", described(value))
}
