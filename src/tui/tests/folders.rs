//! A folder as a list of verdicts.

use std::fs;
use std::path::Path;

use super::screen::{SAMPLES, Screen};

#[test]
fn files_are_listed_worst_first_with_their_verdicts() {
    let folder = tempfile::tempdir().unwrap();
    let files: [(&str, &[u8]); 5] = [
        ("a-archive", b"\x1F\x8B\x08\0\0\0\0\0\0\x03"),
        ("b-sound", b"sound\n"),
        ("c-wide", b"\xFF\xFEa\0"),
        ("d-garbled", "The cafÃ© is open\n".as_bytes()),
        ("e-broken", b"Z\xC3\xBCrich\nBaker\x92s Row\n"),
    ];
    for (name, bytes) in files {
        fs::write(folder.path().join(name), bytes).unwrap();
    }
    let mut screen = Screen::folder(folder.path());
    screen.shows("■ e-broken is mostly UTF-8").shows("- a-archive is gzip").shows("all 5 checked");
    assert_eq!(files.map(|(name, _)| screen.find(name).1), [6, 5, 4, 3, 2]);
    screen.click("1 with warnings").shows("▸ ▲ d-garbled").press("y");
    assert!(screen.clipboard().starts_with("d-garbled is UTF-8, but has 1 garbled"));
}

#[test]
fn enter_opens_a_file_and_esc_returns_to_its_row() {
    let mut screen = Screen::folder(Path::new(SAMPLES));
    screen
        .press("j Enter")
        .shows("SMILING FACE")
        .shows("Esc back")
        .press("Esc")
        .shows("▸ ◇ export.txt");
    screen.click("orders.csv").click("orders.csv").shows("Garbled passage");
    screen.press("Space Esc").shows("not saved").press("Esc").shows("Files, worst first");
}

#[test]
fn a_file_that_has_gone_and_an_empty_folder_say_so() {
    let folder = tempfile::tempdir().unwrap();
    Screen::folder(folder.path()).shows("It has no files").press("j Enter y");
    fs::write(folder.path().join("gone"), "text").unwrap();
    let mut screen = Screen::folder(folder.path());
    fs::remove_file(folder.path().join("gone")).unwrap();
    screen.press("Enter").shows("no such file");
}

#[test]
#[cfg(unix)]
fn a_file_that_cannot_be_read_is_listed_with_the_cause() {
    let folder = tempfile::tempdir().unwrap();
    std::os::unix::fs::symlink("nowhere", folder.path().join("link\x1B")).unwrap();
    Screen::folder(folder.path()).shows("? link<ESC> cannot be read: no such file or folder.");
}

#[test]
fn a_container_is_listed_as_a_folder_is() {
    let mut screen = Screen::folder(Path::new("tests/containers/encrypted.zip"));
    screen.shows("open.csv is probably Windows-1252").shows("it is encrypted");
    let mut screen = Screen::folder(Path::new("tests/containers/nested.zip"));
    screen.shows("in/b.zip!a.csv.gz!a.csv").press("Enter").shows("Besançon");
    screen.press("Esc").shows("Files, worst first");
}

#[test]
fn enter_on_an_archive_in_a_folder_lists_its_members() {
    let folder = tempfile::tempdir().unwrap();
    fs::copy("tests/containers/nested.zip", folder.path().join("upload.zip")).unwrap();
    let mut screen = Screen::folder(folder.path());
    screen.shows("Enter looks inside").press("Enter").shows("in/b.zip!a.csv.gz!a.csv");
    screen.press("Enter").shows("Besançon").press("Esc Esc").shows("▸ - upload.zip");
}

#[test]
fn a_member_is_saved_beside_its_archive_under_its_own_name() {
    let folder = tempfile::tempdir().unwrap();
    let archive = folder.path().join("upload.zip");
    fs::copy("tests/containers/nested.zip", &archive).unwrap();
    Screen::folder(&archive).press("Enter s Enter").shows("Saved");
    assert!(fs::read_to_string(folder.path().join("a.fixed.csv")).unwrap().contains("Besançon"));
}

#[test]
fn a_small_member_is_a_file_to_a_pasted_message_and_to_esc() {
    let mut screen = Screen::folder(Path::new("tests/containers/nested.zip"));
    let offset = screen.press("Enter").cursor();
    screen.press("g").paste(&format!(
        "UnicodeDecodeError: 'utf-8' codec can't decode byte 0xe7 in position {offset}: invalid \
         continuation byte"
    ));
    screen.shows("Besançon").is_at(offset).press("t Esc").shows("Besançon");
}
