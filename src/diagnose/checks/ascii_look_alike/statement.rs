//! Look-alikes in a line of code: `puts(“ready”);`, `x = a − b；`, `<a href=“/”>`.

use std::ops::Range;

use super::{IN_CODE, IN_NUMBER, ascii_for, hit, in_ascii, is_dash, number};
use crate::diagnose::checks::context::CheckContext;
use crate::diagnose::checks::mention;
use crate::diagnose::checks::thresholds::WORDS_IN_A_ROW;
use crate::diagnose::file_type::{FileType, Language, Span, Zone};
use crate::diagnose::finding::{Hit, Rule};

/// The equals sign of an assignment is within this many bytes of the start of its line.
const LONGEST_TARGET: usize = 48;
/// Words that open a statement which needs no bracket and no equals sign.
const KEYWORDS: [&str; 10] =
    ["return", "import", "from", "#include", "require", "use", "print", "puts", "case", "raise"];

/// Whether the look-alike at `at` could be part of a statement, judged by its neighbours alone.
/// This spares nearly all typography the work of lexing its line.
pub(super) fn may_hold(context: &CheckContext<'_>, at: usize) -> bool {
    let mut ahead = context.text[at..].chars();
    let is_quote = matches!(ahead.next().and_then(ascii_for), Some('"' | '\''));
    let neighbours = [context.char_before(at), ahead.next()].map(|next| next.unwrap_or(' '));
    let is_code = |next: &char| next.is_ascii() || ascii_for(*next).is_some();
    match context.facts.file_type() {
        FileType::Html | FileType::Xml => is_quote && neighbours[0] == '=',
        // A quote has its string on one side, and that may be in any script.
        FileType::Source(_) | FileType::Other if is_quote => {
            neighbours.iter().any(|next| is_code(next) && !next.is_ascii_alphanumeric())
        }
        FileType::Source(_) | FileType::Other => neighbours.iter().all(is_code),
        _ => false,
    }
}

/// Whether a line opens and ends as a call or an assignment does, perhaps before a comment. Like
/// [`may_hold`], this only saves work.
fn is_shaped_like_code(line: &str) -> bool {
    let line = line.trim();
    let after_name = line.trim_start_matches(is_in_a_name);
    let mut target = line.bytes().take(LONGEST_TARGET).take_while(u8::is_ascii);
    let opens_so = after_name.len() < line.len()
        && (after_name.starts_with(['(', '（']) || target.any(|byte| byte == b'='));
    let last = line.chars().next_back().map(|last| ascii_for(last).unwrap_or(last));
    let ends_so = matches!(last, Some(')' | ';' | '"' | '\''));
    opens_so && (ends_so || !line.contains(' ') || line.contains(" // ") || line.contains(" # "))
}

fn is_in_a_name(character: char) -> bool {
    character.is_ascii_alphanumeric() || matches!(character, '_' | '.' | '$')
}

/// The hits in one line.
pub(super) fn hits(context: &CheckContext<'_>, line: &Range<usize>) -> Vec<Hit> {
    let text = &context.text[line.clone()];
    let (rule, signs) = match context.facts.file_type() {
        FileType::Html | FileType::Xml => {
            let mut quotes = attribute_quotes(text);
            quotes.retain(|at| context.zone(line.start + at) == Some(Zone::Code));
            (&IN_CODE, quotes)
        }
        file_type
            if context.is_whole(line) && (file_type.is_source() || is_shaped_like_code(text)) =>
        {
            let language = file_type.language().unwrap_or(Language::UNKNOWN);
            LexedLine { text, spans: context.spans_of(line, language) }.judge(file_type, language)
        }
        _ => return Vec::new(),
    };
    let range = |at: usize| line.start + at..line.start + text.ceil_char_boundary(at + 1);
    signs.into_iter().map(|at| hit(rule, context.text, range(at))).collect()
}

/// The indices of the curly quotes around the values of attributes.
fn attribute_quotes(line: &str) -> Vec<usize> {
    let (mut quotes, mut is_in_tag, mut value) = (Vec::new(), false, None);
    for (at, next) in line.char_indices() {
        let (before, after) = (&line[..at], &line[at + next.len_utf8()..]);
        let is_curly = matches!(ascii_for(next), Some('"' | '\''));
        match value {
            None if next == '<' => is_in_tag = after.starts_with(char::is_alphabetic),
            None if next == '>' => is_in_tag = false,
            None if is_in_tag && before.ends_with('=') && (is_curly || "\"'".contains(next)) => {
                value = Some(next);
                quotes.extend(is_curly.then_some(at));
            }
            Some(opener) if opener == next && !is_curly => value = None,
            Some(opener)
                if !opener.is_ascii() && ascii_for(opener) == ascii_for(next).or(Some(next)) =>
            {
                value = None;
                quotes.extend(is_curly.then_some(at));
            }
            _ => {}
        }
    }
    quotes
}

/// A line with its strings and comments. All indices are of the line.
struct LexedLine<'a> {
    text: &'a str,
    spans: Vec<Span>,
}

impl LexedLine<'_> {
    /// The look-alikes that stand where the language reads ASCII, and the rule that they break.
    fn judge(&self, file_type: FileType, language: &Language) -> (&'static Rule, Vec<usize>) {
        let all = self.signs();
        let signs = if all.is_empty() || !(file_type.is_source() || self.is_code_in_any_language())
        {
            Vec::new()
        } else if let Some(signs) = self.signs_of_a_numeric_value() {
            return (&IN_NUMBER, signs);
        } else if language.is_shell() {
            self.quotes_of_arguments()
        } else if language.has_bare_text {
            self.quotes_of_a_value()
        } else if self.is_statement(file_type) {
            all
        } else {
            Vec::new()
        };
        (&IN_CODE, signs)
    }

    /// The characters outside the strings and comments.
    fn code(&self) -> impl Iterator<Item = (usize, char)> {
        let starts = [0].into_iter().chain(self.spans.iter().map(|span| span.range.end));
        let ends = self.spans.iter().map(|span| span.range.start).chain([self.text.len()]);
        starts.zip(ends).flat_map(|(start, end)| {
            self.text[start..end].char_indices().map(move |(at, next)| (start + at, next))
        })
    }

    /// The line in ASCII where it can be, without its comments and with `""` for each string.
    fn outline(&self) -> String {
        let (mut outline, mut done) = (String::new(), 0);
        for span in &self.spans {
            outline += &in_ascii(&self.text[done..span.range.start]);
            outline += if span.zone == Zone::String { "\"\"" } else { "" };
            done = span.range.end;
        }
        (outline + &in_ascii(&self.text[done..])).trim().to_owned()
    }

    /// The strings that open or close with a curly quote, each with the indices of those quotes.
    fn curly_strings(&self) -> impl Iterator<Item = (&Range<usize>, Vec<usize>)> {
        let strings = self.spans.iter().filter(|span| span.zone == Zone::String);
        strings.filter_map(|Span { range, .. }| {
            let mut characters = self.text[range.clone()].char_indices();
            let ends = [characters.next()?, characters.next_back()?];
            let [first, last] = ends.map(|(_, quote)| ascii_for(quote).unwrap_or(quote));
            // With a straight quote inside, straightening the outer ones would end it early.
            let is_string =
                first == last && "\"'".contains(first) && !characters.as_str().contains(first);
            let curly = ends.iter().filter(|(_, quote)| !quote.is_ascii());
            let quotes: Vec<usize> = curly.map(|(at, _)| range.start + at).collect();
            (is_string && !quotes.is_empty()).then_some((range, quotes))
        })
    }

    /// Every look-alike that is not within a string or a comment.
    fn signs(&self) -> Vec<usize> {
        let is_sign = |&(at, next): &(usize, char)| {
            let (before, after) = (&self.text[..at], &self.text[at + next.len_utf8()..]);
            // An editor makes an en dash of a minus between spaces, so the long one is someone's prose.
            let is_a_pause = next == '—'
                && before.ends_with(|last: char| last == ' ' || last.is_lowercase())
                && after.starts_with(|first: char| first == ' ' || first.is_lowercase());
            // A setting whose value is one sign is about that sign.
            let is_the_value = before.ends_with('=') && after.is_empty();
            // A quote that has no partner is an apostrophe, or part of a pattern.
            ascii_for(next).is_some_and(|ascii| !"\"'".contains(ascii))
                && !is_a_pause
                && !is_the_value
                && !mention::is_in_a_character_class(before, after)
        };
        let quotes = self.curly_strings().flat_map(|(_, quotes)| quotes);
        self.code().filter(is_sign).map(|(at, _)| at).chain(quotes).collect()
    }

    /// Whether it reads as a statement of a programming language, and not as text that the lexer
    /// took for one.
    fn is_statement(&self, file_type: FileType) -> bool {
        let outline = self.outline();
        let has_syntax = outline.contains(['=', '(', '[', '{', '}', ';'])
            || KEYWORDS.iter().any(|keyword| outline.split(' ').next() == Some(keyword))
            || outline.contains("\"\":")
            || outline.ends_with(':');
        let is_text =
            outline.starts_with('*') || outline.contains("</") || has_a_sentence(&outline);
        outline.is_ascii() && (file_type.is_sql() || file_type.is_json() || has_syntax && !is_text)
    }

    /// Whether it is code on its own evidence, for a file whose language is not known: a call, an
    /// assignment of a string, or a statement that ends in a semicolon.
    fn is_code_in_any_language(&self) -> bool {
        let outline = self.outline();
        let after_name = outline.trim_start_matches(is_in_a_name);
        let is_call = after_name.len() < outline.len()
            && after_name.starts_with('(')
            && after_name.trim_end_matches(';').ends_with(')');
        let has_dash = self.code().any(|(_, next)| is_dash(next));
        // `f(x) = x − 1` and `a = −5` are as likely to be mathematics.
        let is_assignment = after_name.len() < outline.len()
            && outline.contains('=')
            && (outline.ends_with([';', '"']) || !outline.contains(' '));
        // `title = Air “Zonk”` is a value in plain words, the last of which is quoted.
        let is_in_words =
            outline.strip_suffix(" \"\"").is_some_and(|rest| rest.ends_with(char::is_alphanumeric));
        (is_call && !has_dash) || (is_assignment && !is_in_words)
    }

    /// Where the value of `name = value` or `name: value` is, if the line has that form.
    fn value(&self) -> Option<Range<usize>> {
        let (at, _) = self.code().find(|(_, next)| matches!(next, '=' | ':'))?;
        let comment =
            self.spans.iter().find(|span| span.zone == Zone::Comment && span.range.start > at);
        let value = &self.text[at + 1..comment.map_or(self.text.len(), |span| span.range.start)];
        let start = at + 1 + value.len() - value.trim_start().len();
        let is_one_name =
            self.text[..at].split_whitespace().filter(|word| *word != "-").count() == 1;
        is_one_name.then_some(start..start + value.trim().len())
    }

    /// The look-alikes of a value that is a number, as in `offset: −5`.
    fn signs_of_a_numeric_value(&self) -> Option<Vec<usize>> {
        let value = self.value()?;
        let text = &self.text[value.clone()];
        let signs = text.match_indices(|next| ascii_for(next).is_some());
        (!text.is_ascii() && number::is_number(&in_ascii(text)))
            .then(|| signs.map(|(at, _)| value.start + at).collect())
    }

    /// The curly quotes around a whole value, unless that is a quotation for people to read.
    fn quotes_of_a_value(&self) -> Vec<usize> {
        let is_setting = |range: &Range<usize>| {
            let value = &self.text[range.clone()];
            let is_spoken = value.contains(' ')
                && value.trim_end_matches(['”', '’']).ends_with(['?', '!', '.']);
            Some(range) == self.value().as_ref() && !is_spoken && !has_a_sentence(value)
        };
        let strings = self.curly_strings().filter(|(range, _)| is_setting(range));
        strings.flat_map(|(_, quotes)| quotes).collect()
    }

    /// The curly quotes around the arguments of a shell command. Among several bare words, as
    /// after `echo`, they are part of the text.
    fn quotes_of_arguments(&self) -> Vec<usize> {
        let outline = self.outline();
        let is_command = outline.is_ascii() && !has_a_sentence(&outline.replace("\"\"", "word"));
        let is_argument = |range: &Range<usize>| {
            let before = &self.text[..range.start];
            before.ends_with('=') || (is_command && before.ends_with(' '))
        };
        let strings = self.curly_strings().filter(|(range, _)| is_argument(range));
        strings.flat_map(|(_, quotes)| quotes).collect()
    }
}

/// Whether several plain words stand in a row.
fn has_a_sentence(text: &str) -> bool {
    let is_word = |token: &str| {
        let word = token.trim_matches(['.', '“', '”', '‘', '’']);
        !word.is_empty() && word.chars().all(|next| next.is_alphabetic() || next == '\'')
    };
    let tokens: Vec<&str> = text.split(' ').collect();
    tokens.split(|token| !is_word(token)).any(|words| words.len() >= WORDS_IN_A_ROW)
}
