//! Inputs that are empty, huge, still arriving, or changed while they are open.

use std::fs::{self, File};
use std::io::{self, Write};

use super::screen::{OPTIONS, Screen};
use crate::source::{Access, Source};
use crate::tui::Options;

fn piped(options: &Options) -> (Screen, io::PipeWriter) {
    let (reader, writer) = io::pipe().unwrap();
    let source = Source::piped("(stdin)", Access::Random, move || Ok(reader)).unwrap();
    (Screen::starting(Some(source), None, options), writer)
}

#[test]
fn an_empty_input_says_so_in_every_view() {
    let mut screen = Screen::detected("");
    for keys in ["j G", "1", "2", "v i ]"] {
        screen.press(keys).shows("The input is empty.");
    }
    screen.press("y").shows("nothing to copy");
}

#[test]
fn a_pipe_is_shown_as_it_arrives() {
    let (mut screen, mut writer) = piped(&OPTIONS);
    screen.shows("Waiting for the first byte");
    writer.write_all(b"\xFF\xFEa\0\xAC").unwrap();
    screen
        .wait_for("UTF-16LE (by its BOM)")
        .wait_for("5 bytes so far")
        .press("g l")
        .is_at(2)
        .press("s")
        .shows("still arriving");
    writer.write_all(b"\x20").unwrap();
    drop(writer);
    screen.wait_for("6 bytes  UTF").shows("U+20AC").lacks("cut off");
}

#[test]
fn at_waits_for_its_byte_to_arrive() {
    let (mut screen, mut writer) = piped(&Options { at: "4".parse().ok(), ..OPTIONS });
    writer.write_all(b"abc").unwrap();
    screen.wait_for("3 bytes").is_at(0);
    writer.write_all(b"def").unwrap();
    screen.wait_for("byte 4 (0x4)").shows("U+0065 LATIN");
}

#[test]
fn a_pipe_that_fails_says_why() {
    let broken = || Err::<io::Empty, _>(io::Error::other("it broke"));
    let source = Source::piped("(stdin)", Access::Random, broken).unwrap();
    Screen::starting(Some(source), None, &OPTIONS)
        .wait_for("it broke")
        .press("s")
        .shows("would be cut short");
}

#[test]
fn a_file_may_grow_shrink_and_vanish() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("log");
    fs::write(&path, "one\n").unwrap();
    let mut screen = Screen::file(&path);
    File::options().append(true).open(&path).unwrap().write_all("t\u{200B}o\n".as_bytes()).unwrap();
    screen.press("G").is_at(9).shows("line 2:4").shows("1 warning").lacks("has changed");
    fs::write(&path, "é").unwrap();
    screen
        .press("l")
        .is_at(1)
        .shows("The file has changed. It now has 2 bytes.")
        .shows("no findings");
    #[cfg(unix)]
    fs::remove_file(&path).unwrap();
    screen.press("2").shows("C3-A9");
}

#[test]
#[cfg(unix)]
fn the_end_of_twenty_gibibytes_needs_no_job() {
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len(20 << 30).unwrap();
    let source = Source::open(file.path(), Access::Random).unwrap();
    let mut screen = Screen::starting(Some(source), Some("utf-8"), &OPTIONS);
    screen.shows("20.0 GiB").hurry("G").shows("▸4FFFFFFFF 00").hurry("2").shows("▸4FFFFFFF8");
    screen.hurry("1").shows("<NUL><NUL>").hurry("PgUp PgUp PgUp");
    assert!(screen.cursor() < (20 << 30) - 100);
}

#[test]
fn another_file_or_a_folder_opens_from_a_prompt_and_esc_goes_back() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("b.txt"), "second").unwrap();
    let mut screen = Screen::tour();
    screen.enter("o", folder.path().join("b.tx").to_str().unwrap()).shows("no such file");
    screen.type_in("t").press("Enter").shows("1 second");
    screen.enter("o", folder.path().to_str().unwrap()).shows("b.txt is plain ASCII");
    screen.press("Esc").shows("1 second").press("Esc").shows("Tour 1/");
}

#[test]
fn following_keeps_to_the_end_of_a_file_until_the_cursor_is_moved() {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(b"one\n").unwrap();
    let mut screen = Screen::file(file.path());
    assert!(!screen.app.is_busy());
    assert!(screen.press("F").shows("following").is_at(3).app.is_busy());
    file.write_all("caf\u{C3}\u{A9} two\n".as_bytes()).unwrap();
    screen.wait_for("1 warning").is_at(15).shows("2 cafÃ© two");
    assert!(!screen.press("k").lacks("following").app.is_busy());
    file.write_all(b"three\n").unwrap();
    assert!(screen.wait_for("three").cursor() < 4);
}

#[test]
fn a_followed_pipe_needs_no_polling() {
    let (mut screen, mut writer) = piped(&Options { follow: true, ..OPTIONS });
    writer.write_all("é line\n".repeat(100).as_bytes()).unwrap();
    screen.wait_for("byte 799").shows("100 é line").wait().wait_for("following");
    assert!(!screen.app.is_busy());
}
