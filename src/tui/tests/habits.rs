//! What people expect from other programs: pasting an error, completion, clicks and the clipboard.

use std::fs;
use std::path::Path;

use super::screen::{OPTIONS, SAMPLES, Screen};

const PYTHON: &str =
    "UnicodeDecodeError: 'utf-8' codec can't decode byte 0x92 in position 1528: invalid start byte";

fn orders() -> Screen {
    Screen::file(&Path::new(SAMPLES).join("orders.csv"))
}

#[test]
fn an_error_pasted_over_a_file_goes_to_its_byte() {
    let mut screen = orders();
    screen.paste(PYTHON).is_at(1528).shows("orders.csv").shows("Baker<92>s").press("g");
    screen.paste("ERROR: invalid byte sequence for encoding \"UTF8\": 0xe9 0x20 0x50").is_at(0xA8A);
    screen
        .press("g :")
        .paste(&format!("Traceback (most recent call last):\r  File \"a.py\", line 3\r{PYTHON}"))
        .is_at(1528);
}

#[test]
fn bytes_that_the_file_lacks_are_shown_by_themselves() {
    let mut screen = orders();
    screen
        .paste(&PYTHON.replace("0x92", "0xfe"))
        .shows("(pasted)")
        .shows("does not have the bytes");
    screen.press("Esc").shows("orders.csv").paste("C3 A9").shows("(pasted)");
}

#[test]
fn tab_completes_a_path_and_goes_through_the_matches() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("uploads")).unwrap();
    for name in ["report-a.txt", "report-b.txt"] {
        fs::write(folder.path().join("uploads").join(name), format!("this is {name}")).unwrap();
    }
    let mut screen = Screen::tour();
    screen.press("o").type_in(folder.path().join("up").to_str().unwrap());
    screen.press("Tab Tab").shows("2 matches").shows("report-a.txt report-b.txt");
    screen.press("Tab Tab Enter").shows("this is report-b.txt");
    screen
        .press("o")
        .type_in(folder.path().join("x").to_str().unwrap())
        .press("Tab")
        .shows("No name starts");
}

#[test]
fn hints_counts_and_the_encoding_can_be_clicked() {
    let mut screen = orders();
    screen.click("next finding").is_at(1528).click("2 errors").shows("line 72:");
    screen.click("2 notes").shows("line 79:").click("(detected)").shows("Read it as");
    screen
        .click("close")
        .click("help")
        .shows("The panels")
        .click("It is mostly")
        .lacks("The panels");
}

#[test]
fn space_pages_the_help() {
    let mut screen = Screen::utf8("a");
    screen.press("?").shows("The panels").press("Space").lacks("The panels").shows("Help");
}

#[test]
fn the_verdict_and_a_finding_can_be_copied() {
    let mut screen = Screen::sample("orders.csv", &OPTIONS);
    let verdict = screen.press("y v").clipboard();
    assert!(verdict.starts_with("orders.csv is mostly UTF-8"), "{verdict}");
    assert!(verdict.contains("warning[mojibake]: 6 garbled passages, from line 40"), "{verdict}");
    assert!(screen.press("y r").clipboard().starts_with("We checked `orders.csv`"));
    let finding = screen.press("] y f").clipboard().replace('\n', " ");
    for part in ["byte 1528", "line 41, column 20", "error[mixed-encoding]", "column \"street\""] {
        assert!(finding.contains(part), "no {part:?} in {finding}");
    }
}

#[test]
fn the_limit_of_a_copy_counts_what_is_sent() {
    let mut screen = Screen::utf8("a".repeat(40_000));
    assert_eq!(
        screen.press("v G y h").shows("Nothing was copied: as hex it is 117.2 KiB").requests,
        []
    );
    assert_eq!(screen.press("y t").clipboard().len(), 40_000);
}

#[test]
#[cfg(unix)]
fn the_systems_clipboard_is_written_and_read_and_its_failure_is_told() {
    use super::screen::AT_START;
    use crate::tui::Options;
    use crate::tui::app::Request;
    use crate::tui::clipboard::{Commands, SystemClipboard};
    const WORKING: SystemClipboard = SystemClipboard::Commands(Commands {
        copy: &["grep", "-qx", "C3 A9"],
        paste: &["printf", "E2 82 AC"],
    });
    let options = Options { find_clipboard: || Some(WORKING), ..AT_START };
    let mut screen = Screen::with("é", None, &options);
    screen.press("y h").shows("Copied hex, 5 bytes.");
    assert_eq!(screen.requests, [Request::Copy("C3 A9".to_owned())]);
    screen.press("y t").shows("Sent to the terminal").shows("grep failed");
    screen.press("Ctrl-V").shows("EURO SIGN");
    Screen::utf8("a").press("Ctrl-V").shows("use the terminal's own paste");
}

#[test]
fn a_message_is_explained_even_if_it_names_no_place() {
    let mut screen = orders();
    screen.press("w").shows("Paste an error message first");
    screen.paste(PYTHON).shows("w says what to change").press("w").shows("Why").shows("encoding=");
    screen.press("Esc").paste("java.nio.charset.MalformedInputException: Input length = 1");
    screen.shows("orders.csv").press("w").shows("Java");
    Screen::tour().paste("java.nio.charset.MalformedInputException: Input length = 1").shows("Why");
}
