//! Error messages that quote the bytes they refused.

use super::error::{Parsed, at};
use super::{Content, Reading, hex_pair, numbers};
use crate::codec::Encoding;

/// Reads the bytes from what follows a message's telltale words.
type Extract = fn(&str) -> Option<Vec<u8>>;

/// The words that give a message away, its program, and how it quotes.
const MESSAGES: [(&str, &str, Extract); 5] = [
    ("Incorrect string value: ", "MySQL", mysql_string),
    (" character string: ", "MySQL", mysql_hex),
    ("invalid byte sequence for encoding", "PostgreSQL", prefixed_hex),
    ("character with byte sequence", "PostgreSQL", prefixed_hex),
    ("codec can't decode byte ", "Python", prefixed_hex),
];

pub(super) fn fits(text: &str) -> bool {
    MESSAGES.iter().any(|(words, ..)| text.contains(words))
}

pub(super) fn parse(text: &str) -> Parsed<'_, Reading> {
    let found = MESSAGES
        .iter()
        .find_map(|(words, program, extract)| Some((text.split_once(words)?.1, program, extract)));
    let (rest, program, extract) = found.ok_or_else(|| {
        at(text, "this is no message of MySQL, PostgreSQL or Python that quotes bytes")
    })?;
    let mut bytes = extract(rest).ok_or_else(|| {
        at(rest, format!("{program} quotes the bytes here, but they are missing"))
    })?;
    check_for_other_messages(text, &bytes)?;
    let mut how = format!("from a {program} error");
    if rest.contains("...'") || rest.contains("...\\'") {
        how += ", which quotes only the start of the value";
        let whole = whole_characters(&bytes);
        if whole < bytes.len() {
            how += "; the last character, which that cuts in two, is left out";
            bytes.truncate(whole);
        }
    }
    // MySQL also refuses sound text that a column cannot hold, so its message settles no encoding.
    let wanted = text.split(['"', '\'']).skip(1).find_map(|word| {
        word.trim_end_matches('\\')
            .parse::<Encoding>()
            .ok()
            .filter(|_| word.starts_with(char::is_alphabetic))
    });
    let wanted = wanted.filter(|_| *program != "MySQL");
    if *program == "MySQL" {
        how += mysql_cause(&bytes);
    }
    Ok(Reading { content: Content::Refused(bytes, wanted), how })
}

/// A traceback may repeat its message, but one that quotes other bytes is another input.
fn check_for_other_messages<'a>(text: &'a str, bytes: &[u8]) -> Parsed<'a, ()> {
    for (words, _, extract) in MESSAGES {
        for (index, _) in text.match_indices(words) {
            if extract(&text[index + words.len()..]).is_some_and(|other| other != bytes) {
                let problem = "these messages quote different bytes; give one at a time";
                return Err(at(&text[index..], problem));
            }
        }
    }
    Ok(())
}

/// The length of a quotation less a last character of UTF-8 that the quoting itself cut off.
fn whole_characters(bytes: &[u8]) -> usize {
    match str::from_utf8(bytes) {
        Err(error) if error.error_len().is_none() && error.valid_up_to() > 0 => error.valid_up_to(),
        _ => bytes.len(),
    }
}

/// MySQL's quotation starts with the character that it refused.
fn mysql_cause(bytes: &[u8]) -> &'static str {
    match bytes.utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next()) {
        Some('\u{10000}'..) => {
            "; the character takes 4 bytes, so the column and the connection need utf8mb4, not utf8 (utf8mb3)"
        }
        Some('\u{80}'..) => {
            "; the bytes are sound UTF-8, so the column's character set lacks the character: make it utf8mb4"
        }
        Some(_) => "",
        None => {
            "; the bytes are not UTF-8, so the client sent another encoding than its connection declares"
        }
    }
}

/// What stands in the quotes that open `text`. A log may have put a backslash before each.
fn quoted(text: &str) -> Option<&str> {
    let body = text.trim_start_matches('\\').strip_prefix('\'')?;
    let end = body.find("' for column").or(body.find('\''))?;
    let body = if text.starts_with('\\') { body[..end].strip_suffix('\\')? } else { &body[..end] };
    Some(body.strip_suffix("...").unwrap_or(body))
}

/// Printable ASCII as it is and the rest as `\xF0`, with the backslash doubled by some logs.
fn mysql_string(text: &str) -> Option<Vec<u8>> {
    let body = quoted(text)?.replace("\\\\x", "\\x");
    let mut pieces = body.split("\\x");
    let mut bytes = pieces.next()?.as_bytes().to_vec();
    for piece in pieces {
        bytes.push(hex_pair(piece)?);
        bytes.extend(piece[2..].bytes());
    }
    Some(bytes)
}

fn mysql_hex(text: &str) -> Option<Vec<u8>> {
    quoted(text).and_then(|body| if body.contains('\\') { mysql_string(text) } else { hex(body) })
}

/// The first run of words such as `0xe9 0x20`, which a ticket may have wrapped.
fn prefixed_hex(text: &str) -> Option<Vec<u8>> {
    let words = text[text.find("0x")?..]
        .split(|next: char| !next.is_ascii_alphanumeric())
        .filter(|word| !word.is_empty())
        .take_while(|word| word.starts_with("0x"));
    Some(words.map(hex).collect::<Option<Vec<_>>>()?.concat())
}

fn hex(text: &str) -> Option<Vec<u8>> {
    match numbers::parse(text, 16).ok()?.content {
        Content::Bytes(bytes) => Some(bytes),
        _ => None,
    }
}
