//! An option of a command that starts with a dash in place of its hyphens: `ls –l`.

use super::{IN_OPTION, is_dash};
use crate::diagnose::checks::context::CheckContext;
use crate::diagnose::checks::thresholds::SHORTEST_LONG_OPTION;
use crate::diagnose::file_type::{FileType, Zone};
use crate::diagnose::finding::Hit;

/// Commands that mark a line as a command in a file that is not a script. None is an everyday word.
const COMMANDS: &str = "apt apt-get aws awk bash brew chmod chown cmake conda cp curl dnf docker \
    gh git grep gzip helm iconv kubectl ln ls mkdir mv mvn mysql npm npx pip pip3 ps psql pytest \
    python python3 rm rsync scp ssh sudo systemctl tar unzip wget yum";
/// More of them, whose long options also take a single hyphen.
const SINGLE_HYPHEN_COMMANDS: &str = "clang ffmpeg g++ gcc java javac keytool openssl";
/// Commands whose arguments are text for people.
const PRINTING_COMMANDS: [&str; 5] = ["echo", "@echo", "printf", "rem", "Write-Host"];

/// The hit for the dash at `at`, if it opens an option.
pub(super) fn at(context: &CheckContext<'_>, at: usize) -> Option<Hit> {
    context.char_at(at).filter(|first| is_dash(*first))?;
    context.char_before(at).filter(|last| " \t-".contains(*last))?;
    let dashes = context.run_around(at, |next| next == '-' || is_dash(next));
    let is_first = context.text[dashes.start..at].bytes().all(|byte| byte == b'-');
    let opens_a_word = context.char_before(dashes.start).is_some_and(|last| " \t".contains(last))
        && context.char_at(dashes.end).is_some_and(|next| next.is_ascii_alphabetic());
    if !is_first || !opens_a_word {
        return None;
    }
    let (before, after) = context.beside(&dashes);
    let command = before.split_whitespace().find(|word| !matches!(*word, "$" | ">" | "-" | "run:"));
    if !is_command(context, at, before, command) {
        return None;
    }
    let name = after.split(|next: char| !next.is_ascii_alphabetic()).next()?;
    let has_short_names_only = |word| is_listed(SINGLE_HYPHEN_COMMANDS, word) || word == "find";
    let is_long = name.len() >= SHORTEST_LONG_OPTION
        && name.contains(['a', 'e', 'i', 'o', 'u', 'y'])
        && !name.contains(char::is_uppercase)
        && !before.split_whitespace().any(has_short_names_only);
    let hyphens = match &context.text[dashes.clone()] {
        // Only these two are made from a pair of hyphens.
        "–" | "—" if is_long => "--",
        typed if typed.chars().count() > 1 && name.len() > 1 => "--",
        _ => "-",
    };
    Some(Hit::new(&IN_OPTION, dashes).meaning(hyphens))
}

/// Whether the line is a command. `before` is the line up to `at`, and `command` its first word.
fn is_command(context: &CheckContext<'_>, at: usize, before: &str, command: Option<&str>) -> bool {
    if context.zone(at).is_some_and(|zone| zone != Zone::Code) {
        return false;
    }
    match (context.facts.file_type(), command) {
        (FileType::Source(language), _) if language.is_shell() => {
            !before.split_whitespace().any(|word| PRINTING_COMMANDS.contains(&word))
        }
        (FileType::Troff, _) | (_, None) => false,
        (_, Some(command)) => {
            is_listed(COMMANDS, command) || is_listed(SINGLE_HYPHEN_COMMANDS, command)
        }
    }
}

fn is_listed(list: &str, word: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}
