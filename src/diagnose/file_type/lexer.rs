//! Tells the strings and comments of a line from its code.
//!
//! This is no parser, and an odd construct can mislead it. So the checks use it to hold back a
//! warning, and ask for other evidence on the line before they give one.

use std::collections::HashMap;
use std::ops::Range;

use compact_str::CompactString;
use memchr::{memchr_iter, memchr2_iter, memchr3_iter};

use super::Language;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Zone {
    Code,
    String,
    Comment,
}

/// A string or a comment with its delimiters, as indices of its line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Span {
    pub(crate) zone: Zone,
    pub(crate) range: Range<usize>,
}

/// A string or a comment that has not been closed yet.
#[derive(Clone)]
pub(crate) struct Open {
    zone: Zone,
    closer: CompactString,
    /// Whether the closer counts only at the start of a line, as for a here-document.
    closes_at_line_start: bool,
}

/// The lines of a sample that start within a string or a comment.
///
/// They are known by their text and not by their place. So a line is read in the same way wherever
/// its block was cut, and a line that the sample lacks is taken to start in code.
#[derive(Default)]
pub(crate) struct OpenLines(HashMap<Box<str>, Open>);

impl OpenLines {
    pub(crate) fn of(sample: &str, language: &Language) -> Self {
        let (mut lines, mut open) = (HashMap::new(), None::<Open>);
        for line in sample.split(['\n', '\r']).filter(|line| !line.is_empty()) {
            lines.extend(open.clone().map(|open| (line.into(), open)));
            open = lex(line, language, open).1;
        }
        Self(lines)
    }

    /// What is open at the start of this line.
    pub(crate) fn before(&self, line: &str) -> Option<Open> {
        self.0.get(line).cloned()
    }
}

/// The strings and comments of `line` in order, and what is still open at its end.
pub(crate) fn lex(
    line: &str,
    language: &Language,
    open: Option<Open>,
) -> (Vec<Span>, Option<Open>) {
    let (mut spans, mut at, mut here_document) = (Vec::new(), 0, None);
    let mut entered = open.map(|open| (open, 0));
    while at < line.len() {
        // Nothing opens with a letter, a digit or a space.
        if entered.is_none()
            && matches!(line.as_bytes()[at], b' ' | b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z')
        {
            at += 1;
            continue;
        }
        let (before, rest) = line.split_at(at);
        let (zone, len) = if let Some((open, skip)) =
            entered.take().or_else(|| long(rest, language).or_else(|| continued(rest, language)))
        {
            let Some(len) = open.len_in(&rest[skip..]) else {
                spans.push(Span { zone: open.zone, range: at..line.len() });
                return (spans, Some(open));
            };
            (open.zone, skip + len)
        } else if is_line_comment(before, rest, language) {
            (Zone::Comment, rest.len())
        } else if let Some(len) = short_string(before, rest, language) {
            (Zone::String, len)
        } else {
            here_document = here_document.or_else(|| here_document_at(rest, language));
            // A backslash takes the next character with it.
            at = line.ceil_char_boundary(at + 1 + usize::from(rest.starts_with('\\')));
            continue;
        };
        spans.push(Span { zone, range: at..at + len });
        at += len;
    }
    (spans, here_document)
}

impl Open {
    /// How much of `text` it takes up to and with its closer, if that is there.
    fn len_in(&self, text: &str) -> Option<usize> {
        if self.closes_at_line_start {
            return text.trim_start().starts_with(&*self.closer).then_some(text.len());
        }
        let has_escapes = matches!(&*self.closer, "\"" | "'");
        let closers = text.match_indices(&*self.closer).map(|(at, _)| at);
        let mut closers = closers.filter(|at| !has_escapes || !is_escaped(&text[..*at]));
        let at = closers.find(|at| self.zone != Zone::String || !is_interpolated(text, *at))?;
        Some(at + self.closer.len())
    }
}

/// Whether what follows `before` has a backslash in front of it that is not itself escaped.
fn is_escaped(before: &str) -> bool {
    before.bytes().rev().take_while(|byte| *byte == b'\\').count() % 2 == 1
}

/// Whether the quote at `at` is one of a pair within the code that a `string` interpolates, as in
/// `"${names.join(", ")}"` or Swift's `"\(…)"`.
fn is_interpolated(string: &str, at: usize) -> bool {
    // This keeps the time linear.
    const REACH: usize = 120;
    let near = string.ceil_char_boundary(at.saturating_sub(REACH));
    let ceiling = string.floor_char_boundary(at + REACH);
    let opens_code = |open: &usize| match string.as_bytes()[*open..] {
        [b'(', ..] => string[..*open].ends_with('\\'),
        [_, next, ..] => next.is_ascii_alphabetic() || matches!(next, b'_' | b'('),
        _ => false,
    };
    let openers = memchr2_iter(b'{', b'(', &string.as_bytes()[near..at]).map(|open| near + open);
    openers.filter(opens_code).any(|open| {
        let code = &string[open..open + bracketed(&string[open..ceiling]).unwrap_or(0)];
        open + code.len() > at
            && bytecount::count(code.as_bytes(), string.as_bytes()[at]).is_multiple_of(2)
    })
}

/// The comment or string that opens `text` and may span lines, with the length of its opener.
fn long(text: &str, language: &Language) -> Option<(Open, usize)> {
    let comments = language.block_comments.iter().map(|pair| (Zone::Comment, pair));
    let strings = language.long_strings.iter().map(|pair| (Zone::String, pair));
    let (zone, [opener, closer]) =
        comments.chain(strings).find(|(_, [opener, _])| text.starts_with(opener))?;
    Some((Open { zone, closer: (*closer).into(), closes_at_line_start: false }, opener.len()))
}

/// The same for a plain string that a backslash at the end of its line carries on to the next.
fn continued(text: &str, language: &Language) -> Option<(Open, usize)> {
    let rest =
        text.strip_prefix('"').filter(|_| language.quotes.contains('"') && is_escaped(text))?;
    let open = Open { zone: Zone::String, closer: "\"".into(), closes_at_line_start: false };
    open.len_in(rest).is_none().then_some((open, 1))
}

fn is_line_comment(before: &str, rest: &str, language: &Language) -> bool {
    // Not the slashes of an address, and not the sign of `$#` or `page#top`.
    let is_part_of_a_word = match rest.as_bytes()[0] {
        b'/' => before.ends_with(':'),
        b'#' => before.ends_with(|last: char| !last.is_whitespace()),
        _ => false,
    };
    !is_part_of_a_word && language.line_comments.iter().any(|opener| rest.starts_with(opener))
}

/// The length of the string or regular expression that opens `rest` and closes within it.
///
/// Curly quotes count as quotes, so that a string which was typed with them is still one string.
fn short_string(before: &str, rest: &str, language: &Language) -> Option<usize> {
    let opener = rest.chars().next()?;
    let follows_a_word = || before.ends_with(char::is_alphanumeric);
    let curly: &[char] = match opener {
        _ if language.quotes.is_empty() => return None,
        _ if language.has_quote_operators
            && let Some(len) = operands(before, rest) =>
        {
            return Some(len);
        }
        '"' => &['”', '“'],
        '\'' if !(language.has_bare_text && follows_a_word()) => &['’', '‘'],
        '“' | '”' | '„' => &['”', '“', '"'],
        '‘' | '’' if !follows_a_word() => &['’', '‘', '\''],
        '/' if expects_a_value(before) => return pattern(rest),
        _ => return None,
    };
    let start = opener.len_utf8();
    let end_at = |closers: &[char]| {
        let ends = rest[start..].match_indices(closers).map(|(at, closer)| (start + at, closer));
        let mut ends = ends.filter(|(at, _)| !is_escaped(&rest[..*at]));
        // An apostrophe within a word closes nothing.
        let is_apostrophe = |at: usize, closer: &str| {
            closer == "’" && rest[at + closer.len()..].starts_with(char::is_alphabetic)
        };
        ends.find(|(at, closer)| !is_apostrophe(*at, closer)).map(|(at, closer)| at + closer.len())
    };
    let is_the_end = |at: &usize| !is_escaped(&rest[..*at]) && !is_interpolated(rest, *at);
    let same = || memchr_iter(opener as u8, rest.as_bytes()).skip(1).find(is_the_end);
    opener.is_ascii().then(same).flatten().map(|at| at + 1).or_else(|| end_at(curly))
}

/// The length of what one of Perl's quote operators takes, as in `qr{…}` and `s/…/…/`, if `before` ends
/// with one and `rest` opens with that.
fn operands(before: &str, rest: &str) -> Option<usize> {
    let operator = last_word(before);
    let count = match operator {
        "m" | "q" | "qq" | "qr" | "qw" => 1,
        "s" | "tr" | "y" => 2,
        _ => return None,
    };
    if before[..before.len() - operator.len()].ends_with(['$', '@', '%', '&', '.', '>', '\\']) {
        return None;
    }
    match rest.as_bytes()[0] {
        b'(' | b'{' => (0..count).try_fold(0, |len, _| Some(len + bracketed(&rest[len..])?)),
        sign @ (b'/' | b'|' | b'!' | b'#') => {
            let signs = memchr_iter(sign, rest.as_bytes());
            signs.filter(|at| !is_escaped(&rest[..*at])).nth(count).map(|last| last + 1)
        }
        _ => None,
    }
}

/// The name or keyword that `text` ends with. It is empty if there is none.
fn last_word(text: &str) -> &str {
    text.rsplit(|last: char| !last.is_ascii_alphanumeric() && last != '_')
        .next()
        .unwrap_or_default()
}

/// The length of the brackets that open `rest`, with all that they hold, if they close within it.
fn bracketed(rest: &str) -> Option<usize> {
    let (opener, closer) = match rest.as_bytes().first()? {
        b'(' => (b'(', b')'),
        b'{' => (b'{', b'}'),
        _ => return None,
    };
    let mut depth = 0;
    let mut brackets =
        memchr2_iter(opener, closer, rest.as_bytes()).filter(|at| !is_escaped(&rest[..*at]));
    let last = brackets.find(|at| {
        depth += if rest.as_bytes()[*at] == opener { 1 } else { -1 };
        depth == 0
    });
    last.map(|at| at + 1)
}

/// Whether a value comes after `before`, so that a slash there opens a pattern and does not divide.
fn expects_a_value(before: &str) -> bool {
    const KEYWORDS: [&str; 13] = [
        "return", "if", "elsif", "unless", "while", "until", "when", "case", "and", "or", "not",
        "split", "grep",
    ];
    let before = before.trim_end();
    before.chars().next_back().is_none_or(|last| "(,=~:![&|?;{".contains(last))
        || before.ends_with("=>")
        || KEYWORDS.contains(&last_word(before))
}

/// The length of the regular expression that opens `rest`. A slash between its brackets does not end it,
/// unless those are never closed.
fn pattern(rest: &str) -> Option<usize> {
    let marks = memchr3_iter(b'/', b'[', b']', rest.as_bytes()).skip(1);
    let (mut is_in_brackets, mut first_slash) = (false, None);
    for at in marks.filter(|at| !is_escaped(&rest[..*at])) {
        match rest.as_bytes()[at] {
            b'/' if is_in_brackets => first_slash = first_slash.or(Some(at + 1)),
            b'/' => return Some(at + 1),
            bracket => is_in_brackets = bracket == b'[',
        }
    }
    first_slash
}

/// The here-document that `text` announces with `<<END`, `<<~'END'` or the like.
fn here_document_at(text: &str, language: &Language) -> Option<Open> {
    let marker = text.strip_prefix("<<").filter(|_| language.has_here_documents)?;
    let marker = marker.trim_start_matches(['<', '-', '~', '"', '\'']);
    let name = marker.split(|next: char| !next.is_ascii_alphanumeric() && next != '_').next()?;
    let open = Open { zone: Zone::String, closer: name.into(), closes_at_line_start: true };
    name.starts_with(|first: char| first.is_ascii_uppercase() || first == '_').then_some(open)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The text with `s` for each character of a string and `c` for each of a comment.
    fn masked(extension: &str, text: &str) -> String {
        let language = Language::with_extension(extension).unwrap();
        let open_lines = OpenLines::of(text, language);
        let mask = |line: &str| -> String {
            let spans = lex(line, language, open_lines.before(line)).0;
            let zone = |at: usize| spans.iter().find(|span| span.range.contains(&at));
            let masked = |(at, character)| match zone(at).map(|span| span.zone) {
                Some(Zone::String) => 's',
                Some(_) => 'c',
                None => character,
            };
            line.char_indices().map(masked).collect()
        };
        text.lines().map(mask).collect::<Vec<_>>().join("\n")
    }

    #[test]
    fn strings_and_comments_are_told_from_code() {
        assert_eq!(masked("c", r#"f("a\"b", 'x'); // é"#), "f(ssssss, sss); cccc");
        assert_eq!(masked("c", "a = \"b（\\\n）c\"; d"), "a = ssss\nsss; d");
        assert_eq!(masked("c", "a /* b\nd\ne */ f"), "a cccc\nc\ncccc f");
        assert_eq!(
            masked("py", "\"\"\"a\nb\n\"\"\"\nf(‘it’s’) # x"),
            "ssss\ns\nsss\nf(ssssss) ccc"
        );
        assert_eq!(masked("sh", "cat <<END\nit's\nEND\necho $#"), "cat <<END\nssss\nsss\necho $#");
        assert_eq!(masked("js", "a.split(/[“”]/) / 2"), "a.split(ssssss) / 2");
        assert_eq!(masked("pl", "like $a, qr{“.{2}”}, 1;"), "like $a, qrssssssss, 1;");
    }

    #[test]
    fn the_operands_of_a_quote_operator_are_a_string_in_perl_alone() {
        assert_eq!(masked("pl", "$a =~ s/’/'/g;"), "$a =~ ssssssg;");
        assert_eq!(masked("pl", "tr|“”|\"\"|; m{–};"), "trsssssss; msss;");
        assert_eq!(masked("pl", "s{–}{-}g; $y/2 – $s/3"), "sssssssg; $y/2 – $s/3");
        assert_eq!(masked("c", "x = y/2 – z/3/4;"), "x = y/2 – z/3/4;");
    }

    #[test]
    fn a_string_goes_on_through_the_strings_that_it_interpolates() {
        assert_eq!(masked("rb", r##"p "#{a.join("，")}", 1"##), "p ssssssssssssssss, 1");
        assert_eq!(masked("swift", r#"p("\(a ?? "–")")"#), "p(sssssssssssss)");
        assert_eq!(masked("js", "`${a ? `“b”` : c}` + d"), "ssssssssssssssssss + d");
        assert_eq!(masked("c", r#"f("{a", b); }"#), "f(ssss, b); }");
    }

    #[test]
    fn a_slash_opens_a_pattern_only_where_a_value_is_due() {
        assert_eq!(masked("js", "return /-|–/i"), "return sssssi");
        assert_eq!(masked("js", "a => /’/.test(a)"), "a => sss.test(a)");
        assert_eq!(masked("rb", "elsif /’/ =~ a"), "elsif sss =~ a");
        assert_eq!(masked("js", "motif / a – b / 2"), "motif / a – b / 2");
    }
}
