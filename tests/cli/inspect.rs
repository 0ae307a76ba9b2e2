//! `bytelens` with no command, where its output is not a terminal.

use std::process::{Command, Stdio};

use crate::support::{piped, run};

#[test]
fn it_prints_what_dump_does() {
    assert_eq!(piped("né\n".as_bytes(), &["-"]).text(), piped("né\n".as_bytes(), &["dump"]).text());
}

#[test]
fn at_starts_the_dump_at_any_form_of_position() {
    let from_euro = piped("é\na€b".as_bytes(), &["dump", "-s", "4"]);
    for position in ["4", "0x5", "-4", "50%", "2:2", "c3"] {
        assert_eq!(
            piped("é\na€b".as_bytes(), &["--at", position]).text(),
            from_euro.text(),
            "{position}"
        );
    }
}

#[test]
fn a_position_past_the_end_or_of_no_form_is_refused() {
    for (position, cause) in [("9:1", "the last line is 1"), ("there", "not a position")] {
        let run = run(&["--text", "abc", "--at", position]);
        assert!(run.status == 2 && run.stderr.contains(cause), "{}", run.stderr);
    }
}

#[test]
fn with_no_input_it_dumps_the_tour() {
    let output =
        Command::new(env!("CARGO_BIN_EXE_bytelens")).stdin(Stdio::null()).output().unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    assert!(output.status.success() && text.contains("1110·0010 10·000010 10·101100"), "{text}");
}

#[test]
fn following_and_folders_need_a_terminal() {
    for (arguments, cause) in
        [(["Cargo.toml", "--follow"], "needs a terminal"), (["--", "."], "is a folder")]
    {
        let run = run(&arguments);
        assert!(run.status == 2 && run.stderr.contains(cause), "{}", run.stderr);
    }
}
