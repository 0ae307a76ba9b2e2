//! What kind of document a text is, judged from its name and its first lines.
//!
//! The same character can be right in one kind and wrong in another. A curly quote is typography in
//! prose and a syntax error in C; a no-break space indents HTML and breaks YAML.

mod language;
mod lexer;
mod purpose;

use crate::source::without_folders;

pub(crate) use language::Language;
pub(super) use lexer::{OpenLines, Span, Zone, lex};
pub(super) use purpose::{
    is_a_translation, is_among_tests, is_built, is_expected_output, is_named_as_a_log,
    is_named_as_a_test, is_named_as_built,
};

/// How many bytes from the start are looked at.
const OPENING: usize = 16 << 10;
/// A line with this many plain words is a sentence. Commands and declarations seldom have more
/// than five.
const SENTENCE_WORDS: usize = 6;
/// The same in characters, for scripts without spaces between words.
const SENTENCE_IDEOGRAPHS: usize = 10;
/// A text is prose if one part in this many is sentences. A manual is often half examples.
const PROSE_SHARE: usize = 4;
/// What is added to the name of a file for a template or an old copy of it, as in `Makefile.in`.
const COPIES: [&str; 7] = ["in", "bak", "old", "orig", "dist", "sample", "example"];
/// The extensions that say no more than that a file is text, or an export of some kind.
const PLAIN_TEXT: [&str; 12] =
    ["txt", "text", "log", "dat", "in", "out", "bak", "old", "orig", "tmp", "vcf", "ics"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum FileType {
    /// A program, a configuration file, SQL or JSON.
    Source(&'static Language),
    Html,
    Xml,
    /// A manual page, or other input for troff.
    Troff,
    Tex,
    /// Headers, a blank line and a body: a mail, a mailbox or an HTTP message.
    Message,
    Prose,
    /// Anything else, such as a table, a log or a list.
    Other,
}

impl FileType {
    /// The type of the file called `name` that opens with `text`. The name may be empty.
    pub(crate) fn of(name: &str, text: &str) -> Self {
        let text = &text[..text.floor_char_boundary(OPENING)];
        let name = without_folders(name).to_lowercase();
        // A name without a dot, such as Makefile, is its own extension.
        let extension = original_name(&name).rsplit('.').next().unwrap_or_default();
        // README.cs is in Czech, and hints.pl in Polish.
        let is_translated = matches!(extension, "cs" | "pl")
            && !text.lines().any(|line| line.starts_with("#!") || line.ends_with([';', '{']))
            && is_prose(text);
        // Qt's translations are XML, and have the extension of TypeScript.
        let is_qts = extension == "ts" && text.starts_with('<');
        Self::of_extension(extension)
            .filter(|_| !is_translated && !is_qts)
            .or_else(|| Self::of_opening(text.trim_start()))
            .unwrap_or(if is_prose(text) { Self::Prose } else { Self::Other })
    }

    /// Whether a file's name gives it a format of which we know nothing, such as a font's.
    pub(super) fn is_named_as_unknown(name: &str) -> bool {
        let name = without_folders(name).to_lowercase();
        name.rsplit_once('.').is_some_and(|(_, extension)| {
            extension.contains(char::is_alphabetic)
                && !PLAIN_TEXT.contains(&extension)
                && Self::of_extension(extension).is_none()
        })
    }

    /// The language whose strings and comments it has, if it has any.
    pub(crate) const fn language(self) -> Option<&'static Language> {
        match self {
            Self::Source(language) => Some(language),
            Self::Html | Self::Xml => Some(&language::MARKUP),
            _ => None,
        }
    }

    pub(crate) const fn is_source(self) -> bool {
        matches!(self, Self::Source(_))
    }

    pub(crate) fn is_json(self) -> bool {
        self == Self::Source(&language::JSON)
    }

    pub(crate) fn is_sql(self) -> bool {
        self == Self::Source(&language::SQL)
    }

    fn of_extension(extension: &str) -> Option<Self> {
        Some(match extension {
            "html" | "htm" | "xhtml" | "shtml" => Self::Html,
            "xml" | "xsl" | "xslt" | "xsd" | "svg" | "rss" | "plist" | "xliff" => Self::Xml,
            "man" | "tmac" | "roff" => Self::Troff,
            "tex" | "sty" | "cls" | "dtx" | "ltx" | "bib" => Self::Tex,
            "eml" | "mbox" | "mht" | "http" => Self::Message,
            "md" | "markdown" | "rst" | "adoc" | "org" | "pod" | "po" | "srt" => Self::Prose,
            "csv" | "tsv" | "tab" | "psv" => Self::Other,
            _ => Self::Source(Language::with_extension(extension)?),
        })
    }

    fn of_opening(text: &str) -> Option<Self> {
        let first_line = text.lines().next()?;
        let opens_with = |start: &str| starts_with_any_case(text, start);
        let is_troff = |line: &str| {
            [".\\\"", "'\\\"", ".TH ", ".Dd "].iter().any(|start| line.starts_with(start))
        };
        if let Some(command) = first_line.strip_prefix("#!") {
            Some(Self::Source(Language::run_by(command)))
        } else if opens_with("<?php") {
            Language::with_extension("php").map(Self::Source)
        } else if text.starts_with('<') && text.contains("<html") || opens_with("<!doctype html") {
            Some(Self::Html)
        } else if opens_with("<?xml") {
            Some(Self::Xml)
        } else if text.starts_with('<') && text.contains("</") {
            Some(Self::Html)
        } else if is_json(text) {
            Some(Self::Source(&language::JSON))
        } else if text.starts_with(['.', '\'']) && text.lines().any(is_troff) {
            Some(Self::Troff)
        } else if is_message(text) {
            Some(Self::Message)
        } else {
            is_sql(text).then_some(Self::Source(&language::SQL))
        }
    }
}

/// The name of the file of which this may be a template or a copy. A bare `c.in` is some program's input.
fn original_name(name: &str) -> &str {
    let is_a_name = |original: &str| original.contains('.') || original.ends_with("file");
    let copy = name.rsplit_once('.').filter(|(it, last)| COPIES.contains(last) && is_a_name(it));
    copy.map_or(name, |(original, _)| original)
}

/// The length of the string of MySQL whose opening quote comes just before `rest`, without its quotes.
pub(crate) fn sql_string_len(rest: &[u8]) -> usize {
    let mut len = 0;
    loop {
        len += match rest[len..] {
            [b'\\', _, ..] | [b'\'', b'\'', ..] => 2,
            [] | [b'\'', ..] => return len,
            _ => 1,
        };
    }
}

/// Whether `text` starts with `start`, taking ASCII capitals and small letters as the same.
pub(crate) fn starts_with_any_case(text: &str, start: &str) -> bool {
    text.get(..start.len()).is_some_and(|opening| opening.eq_ignore_ascii_case(start))
}

fn is_json(text: &str) -> bool {
    let inside = text.trim_start_matches(|next: char| "[{".contains(next) || next.is_whitespace());
    inside.len() < text.len() && inside.starts_with(['"', '“', '”'])
}

/// Whether it opens with a block of headers, of which at least one is well known.
fn is_message(text: &str) -> bool {
    const KNOWN: [&str; 6] =
        ["content-type:", "content-length:", "mime-version:", "subject:", "from:", "received:"];
    let is_header = |line: &str| {
        let name = line.split_once(':').map_or("", |(name, _)| name);
        let is_name = name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-');
        line.starts_with([' ', '\t']) || (is_name && !name.is_empty())
    };
    let has_start_line =
        text.lines().next().is_some_and(|line| line.starts_with("From ") || line.contains("HTTP/"));
    let lines = text.lines().skip(has_start_line.into());
    let mut headers = lines.take_while(|line| !line.is_empty());
    headers.clone().all(is_header)
        && headers.any(|line| KNOWN.iter().any(|known| starts_with_any_case(line, known)))
}

/// Whether the first line that is no comment opens a statement such as a dump starts with.
fn is_sql(text: &str) -> bool {
    const STATEMENTS: [&str; 10] = [
        "/*!",
        "/*M!",
        "SET ",
        "USE ",
        "SELECT ",
        "BEGIN;",
        "CREATE TABLE ",
        "CREATE DATABASE ",
        "DROP TABLE ",
        "INSERT INTO ",
    ];
    let mut lines = text.lines().filter(|line| !line.is_empty() && !line.starts_with("--"));
    lines.next().is_some_and(|line| {
        // In small letters, "use" and "set" open English sentences too.
        let opens = |start: &&str| {
            line.starts_with(start) || (line.ends_with(';') && starts_with_any_case(line, start))
        };
        STATEMENTS.iter().any(opens) && text.contains(';')
    })
}

fn is_prose(text: &str) -> bool {
    let is_comment = |line: &&str| line.starts_with('#') || line.starts_with("//");
    let lines = text.lines().map(str::trim).filter(|line| !is_comment(line));
    let (all, in_sentences) = lines.fold((0, 0), |(all, in_sentences), line| {
        (all + line.len(), in_sentences + if is_sentence(line) { line.len() } else { 0 })
    });
    in_sentences > 0 && in_sentences * PROSE_SHARE >= all
}

fn is_sentence(line: &str) -> bool {
    let is_code = line.contains(['=', '{']) || line.ends_with([')', ';', '）', '；']);
    let is_word = |token: &&str| {
        let word = token.trim_matches(|next: char| !next.is_alphanumeric());
        !word.is_empty() && !word.contains(|next: char| next.is_ascii() && !next.is_alphabetic())
    };
    !is_code
        && (line.split(' ').filter(is_word).count() >= SENTENCE_WORDS
            || line.matches(is_east_asian).count() >= SENTENCE_IDEOGRAPHS)
}

/// Whether it is Chinese, Japanese or Korean, punctuation included.
pub(super) const fn is_east_asian(character: char) -> bool {
    matches!(
        character,
        '\u{2E80}'..='\u{9FFF}'
            | '\u{AC00}'..='\u{D7FF}'
            | '\u{F900}'..='\u{FAFF}'
            | '\u{FF00}'..='\u{FFEF}'
            | '\u{20000}'..='\u{3FFFF}'
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_opening_tells_the_type_where_the_name_does_not() {
        let source = |extension| FileType::Source(Language::with_extension(extension).unwrap());
        let examples = [
            ("#!/usr/bin/env python3\n", source("py")),
            ("[\n  {\"id\": 1}\n]\n", source("json")),
            ("-- A dump\n\nSET NAMES latin1;\n", source("sql")),
            ("<?xml version=\"1.0\"?>\n<a/>\n", FileType::Xml),
            ("<p>\nText\n</p>\n", FileType::Html),
            (".TH LS 1\n", FileType::Troff),
            ("HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nok", FileType::Message),
            ("Use the side door when the shop is closed; ring twice.\n", FileType::Prose),
            ("[server]\nport = 80\n", FileType::Other),
        ];
        for (text, expected) in examples {
            assert_eq!(FileType::of("upload.txt", text), expected, "{text}");
        }
        assert_eq!(FileType::of("app_fr.ts", "<?xml version=\"1.0\"?>\n<TS/>\n"), FileType::Xml);
        assert!(!FileType::of("app_fr.ts", "<!DOCTYPE TS><TS>\n</TS>\n").is_source());
        assert_eq!(FileType::of("src/Makefile", "all:\n"), source("sh"));
    }

    #[test]
    fn a_template_or_a_copy_has_the_type_of_its_original() {
        for (copy, original) in
            [("Makefile.in", "Makefile"), ("a.h.in", "a.h"), ("a.md.bak", "a.md")]
        {
            assert_eq!(FileType::of(copy, "1\n"), FileType::of(original, "1\n"), "{copy}");
        }
        assert_eq!(FileType::of("c.in", "1\n"), FileType::Other);
    }
}
