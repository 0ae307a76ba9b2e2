//! Line ends that differ from the rest, and those that only some programs take for one.

use std::ops::Range;

use memchr::{memchr, memchr2};

use super::check::Check;
use super::check::Trigger::{Character, Characters};
use super::context::CheckContext;
use super::text_facts::{LineEnd, TextFacts};
use super::{control, mention};
use crate::codec::Family;
use crate::diagnose::file_type::{FileType, Language, Zone};
use crate::diagnose::finding::{Certainty, Finding, Hit, Kind, Remedy, Rule, Severity, named};
use crate::diagnose::table::CsvCursor;
use crate::words::counted;

pub(super) const NEXT_LINE: char = '\u{85}';

pub(super) const CHECK: Check = Check {
    triggers: &[Character(NEXT_LINE), Characters('\u{2028}'..='\u{2029}')],
    check_at,
    check_block: Some(check_block),
};

static MIXED: Rule = Rule {
    kind: Kind::LINE_ENDING,
    severity: Severity::Warning,
    certainty: Certainty::Certain,
    noun: "change[s] of line end",
    message: |finding| format!("{} in {}", lines_end(finding), finding.words()),
    advice: "files from two systems were joined, or an editor changed some lines, and a CR may \
             show up in the last field. Convert them all, with dos2unix or unix2dos for example.",
    remedy: Remedy::None,
};

static MIXED_HARMLESSLY: Rule = Rule {
    severity: Severity::Note,
    noun: "harmless change[s] of line end",
    advice: "programs that read this format take any line end, so this shows only in an editor or a diff.",
    ..MIXED
};

static MIXED_IN_A_LOG: Rule = Rule {
    severity: Severity::Note,
    noun: "change[s] of line end in a log",
    advice: "a log keeps the line ends of the messages that it quotes.",
    ..MIXED
};

static LAST: Rule = Rule {
    severity: Severity::Note,
    noun: "odd line end[s] at the end of the file",
    advice: "nothing follows it, so it does no harm.",
    ..MIXED
};

static DOUBLED: Rule = Rule {
    noun: "run[s] of doubled CRs",
    message: |finding| {
        format!("{} in CR CR LF, which shows as a blank line after each", lines_end(finding))
    },
    advice: "CR LF was written to a file open in text mode, which added a CR of its own. In \
             Python, open a CSV file with newline=\"\".",
    ..MIXED
};

static UNICODE: Rule = Rule {
    noun: "Unicode line separator",
    message: |finding| {
        format!("{} ends a line for some programs and not for others", named(finding.character()))
    },
    advice: "Python's splitlines and many editors break here, while grep and most CSV and JSON \
             Lines readers do not. Write a line feed or a space, or escape it.",
    ..MIXED
};

static MAINFRAME: Rule = Rule {
    severity: Severity::Note,
    noun: "run[s] of NEL line ends",
    message: |finding| format!("{} in NEL (U+0085), as is usual in EBCDIC", lines_end(finding)),
    advice: "few programs elsewhere take it for a line end; turn it into LF after converting.",
    ..MIXED
};

static IN_SHEBANG: Rule = Rule {
    noun: "#! line[s] that [ends|end] in CR LF",
    message: |_| {
        "the #! line ends in CR LF, so Linux and macOS take the CR for part of the command"
            .to_owned()
    },
    advice: "the script fails with \"bad interpreter\" or \"No such file or directory\". Convert it \
             with dos2unix, and keep git from converting it back with eol=lf in .gitattributes.",
    ..MIXED
};

static IN_A_MODULES_SHEBANG: Rule = Rule {
    severity: Severity::Note,
    advice: "the file only defines things for others to import, so nobody is likely to run it.",
    ..IN_SHEBANG
};

static MENTIONED: Rule = mention::rule(Kind::LINE_ENDING);

/// "this line ends", or "3 lines from here end".
fn lines_end(finding: &Finding) -> String {
    match finding.parts {
        1 => "this line ends".to_owned(),
        lines => format!("{} from here end", counted(lines, "line")),
    }
}

impl LineEnd {
    /// The line end that opens `bytes`, and its length.
    fn read(bytes: &[u8]) -> (Self, usize) {
        match bytes {
            [b'\r', b'\r', b'\n', ..] => (Self::CrCrLf, 3),
            [b'\r', b'\n', ..] => (Self::CrLf, 2),
            [b'\r', ..] => (Self::Cr, 1),
            _ => (Self::Lf, 1),
        }
    }

    /// The words for this end in a file that mostly has `usual`.
    const fn in_contrast_to(self, usual: Self) -> &'static str {
        match (self, usual) {
            (Self::Lf, Self::Cr) => "LF, but most lines end in CR",
            (Self::Lf, _) => "LF, but most lines end in CR LF",
            (Self::CrLf, Self::Cr) => "CR LF, but most lines end in CR",
            (Self::CrLf, _) => "CR LF, but most lines end in LF",
            (_, Self::Lf) => "CR, but most lines end in LF",
            _ => "CR, but most lines end in CR LF",
        }
    }
}

/// Each line end with its index and its length. Those within a quoted field of a table are left
/// out, because spreadsheets write them as LF whatever ends the rows.
fn ends<'a>(
    text: &'a str,
    facts: &'a TextFacts,
    opens_line: bool,
) -> impl Iterator<Item = (usize, usize, LineEnd)> + 'a {
    let table = memchr(b'"', text.as_bytes()).and_then(|_| facts.table());
    let (bytes, mut cursor, mut at) =
        (text.as_bytes(), table.map(|table| table.cursor(opens_line)), 0);
    std::iter::from_fn(move || {
        loop {
            let start = at + memchr2(b'\n', b'\r', &bytes[at..])?;
            let (end, len) = LineEnd::read(&bytes[start..]);
            if let Some(cursor) = &mut cursor {
                cursor.pass(&bytes[at..start + len]);
            }
            at = start + len;
            if !cursor.as_ref().is_some_and(CsvCursor::is_quoted) {
                return Some((start, len, end));
            }
        }
    })
}

/// The commonest line end in the sample; of equals, the first.
pub(crate) fn usual(facts: &TextFacts) -> LineEnd {
    *facts.habits.line_end.get_or_init(|| {
        let mut counts: Vec<(LineEnd, usize)> = Vec::new();
        let text = facts.text();
        for (_, _, end) in
            memchr(b'\r', text.as_bytes()).into_iter().flat_map(|_| ends(text, facts, true))
        {
            let end = if end == LineEnd::CrCrLf { LineEnd::CrLf } else { end };
            match counts.iter_mut().find(|(known, _)| *known == end) {
                Some((_, count)) => *count += 1,
                None => counts.push((end, 1)),
            }
        }
        counts.into_iter().rev().max_by_key(|(_, count)| *count).map_or(LineEnd::Lf, |(end, _)| end)
    })
}

/// Whether every line ends as usual, found without visiting each.
fn is_uniform(bytes: &[u8], usual: LineEnd) -> bool {
    match usual {
        LineEnd::Lf => memchr(b'\r', bytes).is_none(),
        LineEnd::Cr => memchr(b'\n', bytes).is_none(),
        LineEnd::CrLf | LineEnd::CrCrLf => {
            let pairs = bytes.iter().zip(&bytes[1.min(bytes.len())..]);
            // With no early way out, this compiles to SIMD.
            let broken = pairs.fold(0, |any, (first, second)| {
                any | u8::from((*first == b'\r') != (*second == b'\n'))
            });
            broken == 0 && bytes.first() != Some(&b'\n') && bytes.last() != Some(&b'\r')
        }
    }
}

fn check_block(context: &mut CheckContext<'_>) {
    let usual = usual(context.facts);
    let shebang = shebang_return(context);
    if let Some(at) = shebang {
        let rule = if is_a_module(context) { &IN_A_MODULES_SHEBANG } else { &IN_SHEBANG };
        context.report(Hit::new(rule, at..at + 1));
    }
    // Lines that were appended in UTF-16 have their own line ends, and are reported already.
    if is_uniform(context.text.as_bytes(), usual) || context.facts.has_appended_lines() {
        return;
    }
    // An editor's macro records Enter as a CR, along with its other keys. A patch must keep the line
    // ends of the files that it changes.
    if usual == LineEnd::Lf && control::file_uses_controls(context) || context.facts.is_a_patch() {
        return;
    }
    let (mixed, mut line_start) = (rule_for_a_change(context.facts), 0);
    let mut last_end = usual;
    for (at, len, end) in ends(context.text, context.facts, context.block.opens_line) {
        let line = std::mem::replace(&mut line_start, at + len)..at + len;
        let follows_cr_lf = std::mem::replace(&mut last_end, end) == LineEnd::CrLf;
        let ends_the_file = context.block.is_last() && line.end == context.text.len();
        let hit = match end {
            // macOS has files called Icon and a CR, and this is how .gitignore names them.
            LineEnd::CrCrLf if usual == LineEnd::Lf && &context.text[line.start..at] == "Icon" => {
                continue;
            }
            LineEnd::CrCrLf => Hit::new(&DOUBLED, at..at + len),
            _ if end == usual || shebang == Some(at) => continue,
            LineEnd::Cr if is_a_value(context, at) => continue,
            LineEnd::CrLf if is_a_mapping(context, &line) => continue,
            // A reader that takes CR LF has no trouble with half of one there.
            LineEnd::Lf | LineEnd::Cr
                if usual == LineEnd::CrLf && follows_cr_lf && ends_the_file =>
            {
                Hit::new(&LAST, at..at + len).with_words(end.in_contrast_to(usual))
            }
            _ => Hit::new(mixed, at..at + len).with_words(end.in_contrast_to(usual)),
        };
        context.report(hit.running(line, 1));
    }
}

fn rule_for_a_change(facts: &TextFacts) -> &'static Rule {
    // PostScript, keys and certificates in base64, and the body of a response, whose headers need CR LF.
    let takes_any =
        ["%!PS", "-----BEGIN ", "HTTP/1."].iter().any(|opening| facts.text().starts_with(opening));
    if takes_any || matches!(facts.file_type(), FileType::Html | FileType::Xml | FileType::Tex) {
        &MIXED_HARMLESSLY
    } else if facts.is_named_as_a_log() && !facts.is_data() {
        &MIXED_IN_A_LOG
    } else {
        &MIXED
    }
}

/// Where the CR is, if the file opens with a `#!` line that ends in CR LF.
fn shebang_return(context: &CheckContext<'_>) -> Option<usize> {
    let command = context.text.strip_prefix("#!").filter(|_| context.block.offset() == 0)?;
    let end = context.line(0).end;
    (command.trim_start_matches(' ').starts_with('/') && context.text[end..].starts_with("\r\n"))
        .then_some(end)
}

/// Whether the file is Python that ends with a definition or an import, and so does nothing when it is run.
fn is_a_module(context: &CheckContext<'_>) -> bool {
    let mut lines = context.facts.text().lines();
    let is_python = lines.next().is_some_and(|shebang| shebang.contains("python"));
    let last_statement = lines.rfind(|line| line.starts_with(char::is_alphabetic));
    let defines =
        |line: &str| ["def ", "class ", "from ", "import "].iter().any(|it| line.starts_with(it));
    is_python && context.facts.is_whole_file() && last_statement.is_none_or(defines)
}

/// Whether a lone CR is a character that a program or a chart speaks of, and no line end.
fn is_a_value(context: &CheckContext<'_>, at: usize) -> bool {
    let (before, after) = context.beside(&(at..at + 1));
    let last = before.chars().next_back();
    // Two lines that each have a string would pass for one string with a CR in it.
    let opens_a_string = ["'", "\""].iter().any(|quote| before.matches(quote).count() % 2 == 1);
    let is_quoted = mention::is_between_quotes(before, after)
        || opens_a_string && mention::is_in_a_quoted_token(before, after);
    let is_a_pattern = context.facts.file_type().is_source()
        && before.ends_with('/')
        && after.trim_start_matches('$').starts_with('/')
        && !before.ends_with("*/");
    let is_in_a_string =
        last.is_some_and(|last| context.zone(at - last.len_utf8()) == Some(Zone::String));
    !context.facts.is_data()
        && (is_quoted || is_a_pattern || is_in_a_string || is_vim_script(context))
}

/// Whether a line maps some keys in Vim, where a CR at its end is the Enter key.
fn is_a_mapping(context: &CheckContext<'_>, line: &Range<usize>) -> bool {
    let command = || context.text[line.clone()].split_whitespace().next().unwrap_or_default();
    is_vim_script(context) && command().trim_end_matches('!').ends_with("map")
}

fn is_vim_script(context: &CheckContext<'_>) -> bool {
    context.facts.file_type().language().is_some_and(Language::is_vim_script)
}

fn check_at(context: &mut CheckContext<'_>, at: usize) -> Option<usize> {
    let found =
        context.char_at(at).filter(|next| matches!(*next, NEXT_LINE | '\u{2028}' | '\u{2029}'))?;
    let range = at..at + found.len_utf8();
    if found == NEXT_LINE && context.block.encoding().family() == Family::Ebcdic {
        let start = context.text[..at].rfind(NEXT_LINE).map_or(0, |last| last + found.len_utf8());
        return context.report(Hit::new(&MAINFRAME, range.clone()).running(start..range.end, 1));
    }
    let is_meant =
        mention::is_mentioned(context, &range) || control::is_part_of_a_program(context, at, found);
    let rule = if is_meant { &MENTIONED } else { &UNICODE };
    context.report(Hit::new(rule, range))
}
