//! Runs the examples in the README and under `docs/`.
//!
//! In a `console` block, a line that starts with `$ ` is a command and the lines after it are what it
//! prints. A page's commands run in order in one empty folder.
#![cfg(unix)]

use std::path::Path;
use std::{env, fs};

use assert_cmd::Command;

use crate::support::finish;

/// Returns how many commands it ran.
fn run_examples(page: &Path) -> usize {
    let (text, folder) = (fs::read_to_string(page).unwrap(), tempfile::tempdir().unwrap());
    let binaries = Path::new(env!("CARGO_BIN_EXE_bytelens")).parent().unwrap();
    let path = format!("{}:{}", binaries.display(), env::var("PATH").unwrap());
    let blocks = text.split("```console").skip(1).map(|rest| rest.split_once("\n```").unwrap().0);
    let examples = blocks.flat_map(|block| block.split("\n$ ").skip(1));
    let run = |example: &&str| {
        let (command, expected) = example.split_once('\n').unwrap_or((example, ""));
        let mut shell = Command::new("bash");
        shell.args(["-c", &format!("exec 2>&1; {command}")]).current_dir(&folder);
        let printed =
            finish(shell.env("PATH", &path).env("LC_ALL", "C.UTF-8").env("NO_COLOR", "1"));
        assert_eq!(printed.text().trim_end(), expected.trim_end(), "{}: {command}", page.display());
    };
    examples.inspect(run).count()
}

#[test]
fn the_examples_in_the_readme_print_what_it_shows() {
    assert!(run_examples(Path::new("README.md")) > 0);
}

#[test]
fn the_examples_in_the_docs_print_what_they_show() {
    let pages = fs::read_dir("docs").unwrap().map(|entry| entry.unwrap().path());
    assert!(pages.map(|page| run_examples(&page)).sum::<usize>() > 0);
}
