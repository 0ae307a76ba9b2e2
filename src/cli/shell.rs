//! Quoting for the commands that we suggest, so that they work when they are pasted.

use std::env;
use std::path::Path;

use clap::Command;
use regex_lite::Regex;

use crate::unicode;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(clippy::enum_variant_names, reason = "that is its name")]
pub(super) enum Shell {
    Posix,
    /// It knows no single quotes, and passes them on as part of the word.
    Cmd,
    PowerShell,
}

impl Shell {
    /// Git Bash and its relatives set `MSYSTEM`, and cmd sets `PROMPT`.
    pub(super) fn current() -> Self {
        let is_set = |name| env::var_os(name).is_some();
        if !cfg!(windows) || is_set("MSYSTEM") {
            Self::Posix
        } else if is_set("PROMPT") {
            Self::Cmd
        } else {
            Self::PowerShell
        }
    }

    /// `path` as one argument, safe to print.
    pub(super) fn quote(self, path: &Path) -> String {
        // It must not pass for a flag.
        let is_like_a_flag = path.as_os_str().as_encoded_bytes().starts_with(b"-");
        let path = Path::new(if is_like_a_flag { "." } else { "" }).join(path);
        let word = unicode::safe(&path.to_string_lossy()).into_owned();
        let plain = if self == Self::Posix { "./_-+,:@" } else { "./_-+:\\" };
        match self {
            _ if word.chars().all(|next| next.is_alphanumeric() || plain.contains(next)) => word,
            Self::Posix => format!("'{}'", word.replace('\'', r"'\''")),
            // Double quotes work in both shells, in case we took one for the other. But within them
            // PowerShell expands variables, and takes curly quotes for straight ones.
            Self::PowerShell if word.contains(['$', '`', '“', '”', '„']) => {
                let is_quote = |next: &char| ['\'', '‘', '’', '‚', '‛'].contains(next);
                let doubled =
                    word.chars().flat_map(|next| [Some(next), Some(next).filter(is_quote)]);
                format!("'{}'", doubled.flatten().collect::<String>())
            }
            Self::Cmd | Self::PowerShell => format!("\"{word}\""),
        }
    }

    /// The examples in the help are written for a POSIX shell. Gives them this one's quotes.
    pub(super) fn requote_examples(self, mut command: Command) -> Command {
        if self == Self::Posix {
            return command;
        }
        if let Some(examples) = command.get_after_help().map(ToString::to_string) {
            let quoted = Regex::new(" '([^'\"\n]*)' ").expect("the pattern is valid");
            command = command.after_help(quoted.replace_all(&examples, " \"$1\" ").into_owned());
        }
        command.mut_subcommands(|subcommand| self.requote_examples(subcommand))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_shell_gets_quotes_that_it_takes_off() {
        for (name, posix, cmd, powershell) in [
            ("in/é.csv", "in/é.csv", "in/é.csv", "in/é.csv"),
            (r"C:\in\a.csv", r"'C:\in\a.csv'", r"C:\in\a.csv", r"C:\in\a.csv"),
            ("Q1 & Q2.csv", "'Q1 & Q2.csv'", "\"Q1 & Q2.csv\"", "\"Q1 & Q2.csv\""),
            ("a,b", "a,b", "\"a,b\"", "\"a,b\""),
            ("Al's $5", r"'Al'\''s $5'", "\"Al's $5\"", "'Al''s $5'"),
        ] {
            let shells = [Shell::Posix, Shell::Cmd, Shell::PowerShell];
            assert_eq!(shells.map(|shell| shell.quote(Path::new(name))), [posix, cmd, powershell]);
        }
    }

    #[test]
    fn a_name_that_looks_like_a_flag_gets_its_folder() {
        assert_eq!(Shell::Cmd.quote(Path::new("-a")).replace('\\', "/"), "./-a");
    }

    #[test]
    fn examples_get_double_quotes_on_windows_and_apostrophes_stay() {
        let examples = "why 'M?ller'  what's meant\nwhy \"'ascii' codec can't\"  the user's text";
        let command = Command::new("top").subcommand(Command::new("why").after_help(examples));
        let help = |shell: Shell| {
            let command = shell.requote_examples(command.clone());
            command.find_subcommand("why").unwrap().get_after_help().unwrap().to_string()
        };
        assert_eq!(help(Shell::Posix), examples);
        assert_eq!(help(Shell::Cmd), examples.replace("'M?ller'", "\"M?ller\""));
    }
}
