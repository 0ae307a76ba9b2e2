//! Escapes that the file's own format, or a common reader of it, refuses.

use super::code_units::{numeric_reference, references};
use crate::diagnose::checks::context::CheckContext;
use crate::diagnose::checks::does_not_fit::Target;
use crate::diagnose::checks::mention;
use crate::diagnose::file_type::{FileType, Zone};
use crate::diagnose::finding::{Action, Certainty, Hit, Kind, Remedy, Rule, Severity};

const NUL_ESCAPE: &str = "\\u0000";

static CONTROL_REFERENCE: Rule = Rule {
    kind: Kind::CONTROL,
    severity: Severity::Warning,
    certainty: Certainty::Certain,
    noun: "reference[s] that XML refuses",
    message: |finding| format!("{} refers to a character that XML 1.0 forbids", finding.quoted()),
    advice: "every XML 1.0 parser stops here. The program that wrote it should drop such characters.",
    remedy: Remedy::Clean(Action::Remove),
};

static HTML_REFERENCE: Rule = Rule {
    kind: Kind::ESCAPED,
    message: |finding| {
        let (found, meant) = (finding.quoted(), finding.quoted_suggestion());
        format!("{found} is {meant} in a form that XML refuses: {}", finding.words())
    },
    advice: "every XML parser stops here. Write the character itself, or its one number.",
    remedy: Remedy::Unescape(Action::Decode),
    ..CONTROL_REFERENCE
};

static NUL_IN_JSON: Rule = Rule {
    noun: "escaped NUL",
    message: |_| format!("{NUL_ESCAPE} puts a NUL in this string"),
    advice: "it is valid JSON, but PostgreSQL refuses it, and programs in C cut the string there.",
    ..CONTROL_REFERENCE
};

/// The hit for the escape at `at`, if it is one that will be refused.
pub(super) fn at(context: &CheckContext<'_>, at: usize) -> Option<Hit> {
    let text = &context.text[at..];
    if text.starts_with(NUL_ESCAPE) && context.facts.file_type().is_json() {
        let hit = Hit::new(&NUL_IN_JSON, at..at + NUL_ESCAPE.len()).meaning("");
        let (before, after) = context.beside(&hit.text);
        // As the value of a field it is a char that was never set. In a list, it is a character.
        let is_listed = mention::is_between_quotes(before, after)
            && before.trim_end_matches(['"', ' ']).ends_with(['[', ',']);
        let is_meant = is_listed
            || context.zone(at) == Some(Zone::Comment)
            || mention::bounds_a_range(before, after);
        return (!is_meant).then_some(hit);
    } else if !text.starts_with('&') {
        return None;
    }
    let decodable = |reason: &'static str| {
        let escapes = references(text.as_bytes())?;
        Some(
            Hit::new(&HTML_REFERENCE, at..at + escapes.len)
                .meaning(escapes.meant?)
                .with_words(reason),
        )
    };
    let hit = match numeric_reference(text.as_bytes()) {
        Some((value, _)) if char::from_u32(value).is_some_and(|meant| Target::Xml.holds(meant)) => {
            None
        }
        // XML 1.1 allows references to every control but NUL.
        Some((1..0x20, _)) if prolog(context).replace('\'', "\"").contains("version=\"1.1\"") => {
            None
        }
        Some((0xD800..=0xDBFF, _))
            if let Some(pair) = decodable("the two halves of a surrogate pair") =>
        {
            Some(pair)
        }
        Some((_, len)) => Some(Hit::new(&CONTROL_REFERENCE, at..at + len).meaning("")),
        // A document type may define any name, and a fragment may be part of a document with one.
        None if text.starts_with("&amp;") || !is_without_a_document_type(context) => None,
        None => decodable("a name that only HTML defines"),
    };
    hit.filter(|_| {
        context.facts.file_type() == FileType::Xml && context.zone(at) == Some(Zone::Code)
    })
}

/// The XML declaration, or whatever else stands before the first `>`.
fn prolog<'a>(context: &CheckContext<'a>) -> &'a str {
    let text = context.facts.text();
    &text[..memchr::memchr(b'>', text.as_bytes()).unwrap_or(text.len())]
}

/// Whether the root of some XML is a part of a DocBook manual, which includes it and defines its names.
fn is_part_of_a_book(text: &str) -> bool {
    const PARTS: [&str; 7] =
        ["appendix", "chapter", "glossary", "preface", "refentry", "sect1", "section"];
    let root = text.split('<').skip(1).find(|tag| tag.starts_with(char::is_alphabetic));
    let name = root.and_then(|tag| tag.split(|next: char| !next.is_alphanumeric()).next());
    name.is_some_and(|name| PARTS.contains(&name))
}

fn is_without_a_document_type(context: &CheckContext<'_>) -> bool {
    let text = context.facts.text();
    // A name that HTML lacks comes from the document that this file is a part of.
    let is_its_own_entity = |(at, _): (usize, &str)| {
        let name = text[at + 1..].trim_start_matches(|next: char| next.is_ascii_alphanumeric());
        let end = text.len() - name.len();
        end > at + 1
            && name.starts_with(';')
            && !htmlize::ENTITIES.contains_key(&text.as_bytes()[at..=end])
    };
    let learn = || {
        prolog(context).contains("<?xml")
            && !text.contains("<!DOCTYPE")
            && !is_part_of_a_book(text)
            && !text.match_indices('&').any(is_its_own_entity)
    };
    *context.facts.habits.lacks_document_type.get_or_init(learn)
}
