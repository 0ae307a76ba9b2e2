use crate::support::run;

const COMMANDS: [&str; 8] =
    ["dump", "explain", "check", "fix", "convert", "encodings", "completions", "man"];

#[test]
fn every_help_has_an_example_and_a_part_in_the_manual() {
    let manual = run(&["man"]);
    for command in COMMANDS {
        assert!(
            run(&[command, "--help"]).text().contains(&format!("  bytelens {command} ")),
            "{command}"
        );
        assert!(
            manual.text().contains(&format!("BYTELENS {}", command.to_uppercase())),
            "{command}"
        );
    }
}

#[test]
fn the_version_names_that_of_unicode() {
    assert!(run(&["--version"]).text().contains("(Unicode 1"));
}

#[test]
fn completions_know_the_flags() {
    for shell in ["bash", "zsh", "fish"] {
        assert!(run(&["completions", shell]).text().contains("bytes-format"), "{shell}");
    }
}

#[test]
fn encodings_lists_labels_and_aliases() {
    let list = run(&["encodings"]);
    let line = list.text().lines().find(|line| line.trim_start().starts_with("shift_jis")).unwrap();
    assert!(line.contains("cp932"));
}

#[test]
fn an_unknown_label_is_wrong_usage_and_gets_the_nearest() {
    let run = run(&["dump", "--text", "a", "-e", "utf-61le"]);
    assert!(run.status == 2 && run.stderr.contains("the nearest are utf-16le"), "{}", run.stderr);
}

#[test]
fn a_flag_before_its_command_is_not_ignored() {
    let refused = run(&["-e", "latin1", "dump", "--text", "a"]);
    assert!(refused.status == 2 && refused.stderr.contains("must come after 'dump'"));
    assert_eq!(run(&["--color", "never", "dump", "--text", "a"]).status, 0);
}

#[test]
fn pasted_bytes_say_how_they_were_read_or_where_they_went_wrong() {
    let read = run(&["convert", "--bytes", "[110, -61, -74, 33]"]);
    assert_eq!(read.text(), "nö!");
    assert!(read.stderr.starts_with("bytelens: read 4 bytes as decimal numbers\n"));
    let refused = run(&["convert", "--bytes", "6E G3"]);
    let expected = "bytelens: --bytes: \"G\" is no hex digit, at column 4\n  6E G3\n     ^\n";
    assert_eq!((refused.status, &*refused.stderr), (2, expected));
}

#[test]
fn a_mistyped_command_gets_the_nearest() {
    assert!(run(&["chek", "orders.csv"]).stderr.contains("did you mean 'check'?"));
}
