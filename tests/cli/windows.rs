//! What a Unix shell does for us, and on Windows we do ourselves.
#![cfg(windows)]

use crate::check::{folder, run_in};
use crate::fix::{GARBLED, MENDED, read};
use crate::support::{bytelens, finish};

#[test]
fn wildcards_are_expanded_in_paths_and_never_in_text() {
    let folder = folder(&[("in/a.csv", b"1\n"), ("in/B.CSV", b"2\n"), ("Muller", GARBLED)]);
    assert_eq!(run_in(&folder, &["check", "--format", "json", r"in\*.csv"]).json().len(), 2);
    assert_eq!(run_in(&folder, &["convert", "in/?.csv"]).text(), "2\n1\n");
    assert_eq!(run_in(&folder, &["convert", "--text", "M?ller"]).text(), "M?ller");
    assert_eq!(run_in(&folder, &["diff", "in/a*", "in/b*"]).status, 1);
    assert_eq!(run_in(&folder, &["fix", "M?ller", "--in-place"]).status, 0);
    assert_eq!(read(&folder, "Muller"), MENDED);
    for (arguments, cause) in [
        (["fix", "in/*.csv"], "it matches 2 files"),
        (["check", "*.xml"], "*.xml: no such file or folder"),
    ] {
        let run = run_in(&folder, &arguments);
        assert!(run.status == 2 && run.stderr.contains(cause), "{}", run.stderr);
    }
}

#[test]
fn a_member_can_be_named_with_backslashes() {
    let with = |name: &str| finish(bytelens().args(["convert", "-f", "latin1", name]));
    let run = with(r"tests\containers\book.xlsx!xl\workbook.xml");
    assert_eq!(
        (run.status, run.stdout),
        (0, with("tests/containers/book.xlsx!xl/workbook.xml").stdout)
    );
}

#[test]
fn a_suggested_command_has_quotes_that_cmd_takes_off() {
    let folder = folder(&[("Q1 orders.csv", GARBLED)]);
    let run = |arguments: &[&str]| {
        finish(bytelens().env_remove("MSYSTEM").current_dir(&folder).args(arguments))
    };
    assert!(run(&["check", "Q1 orders.csv"]).text().contains("bytelens fix \"Q1 orders.csv\" -o"));
    assert!(run(&["--help"]).text().contains("--bytes \"C3 A9 E9\""));
}
