//! `bytelens fix`.

use std::fs;

use tempfile::TempDir;

use crate::check::{converse, folder, run_in};
use crate::support::piped;

pub const GARBLED: &[u8] = "id,name\r\n1,cafÃ© crÃ¨me\r\n".as_bytes();
pub const MENDED: &[u8] = "id,name\r\n1,café crème\r\n".as_bytes();

pub fn read(folder: &TempDir, name: &str) -> Vec<u8> {
    fs::read(folder.path().join(name)).unwrap()
}

pub fn names(folder: &TempDir) -> Vec<String> {
    let entries = fs::read_dir(folder).unwrap();
    let mut names: Vec<_> =
        entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

#[test]
fn the_text_goes_to_standard_output_and_the_account_to_standard_error() {
    let fix = piped(b"\xEF\xBB\xBFZ\xC3\xBCrich\nBaker\x92s Row\n", &["fix"]);
    assert_eq!((fix.text(), fix.status), ("Zürich\nBaker’s Row\n", 0));
    assert_eq!(
        fix.stderr,
        "bytelens: (stdin): converted 1 passage in Windows-1252; removed 1 BOM\n"
    );
}

#[test]
fn bytes_beyond_recovery_are_listed_and_give_status_1() {
    let fix = piped(b"\xD0\x94\xD0\xB0\n\xD0\xBD\xD0\xB5\xD1\x82 \xD0\xB4\xD0\n", &["fix"]);
    assert_eq!((fix.text(), fix.status), ("Да\nнет д\u{FFFD}\n", 1));
    assert!(fix.stderr.contains("2:6 (byte 14): byte D0 is not UTF-8"), "{}", fix.stderr);
}

#[test]
fn cleaning_and_unescaping_wait_to_be_asked_for() {
    let input = "a\u{200B}b \"caf\\u00e9\\\"\"\n";
    let plain = piped(input.as_bytes(), &["fix"]);
    assert_eq!((plain.text(), plain.status), (input, 0));
    assert!(plain.stderr.contains("--clean") && plain.stderr.contains("--unescape"));
    assert_eq!(piped(input.as_bytes(), &["fix", "--clean"]).text(), "ab \"caf\\u00e9\\\"\"\n");
    assert_eq!(piped(input.as_bytes(), &["fix", "--unescape"]).text(), "a\u{200B}b \"café\\\"\"\n");
}

#[test]
fn one_bom_is_written_on_request() {
    for input in ["é", "\u{FEFF}é", "\u{FEFF}\u{FEFF}é"] {
        assert_eq!(piped(input.as_bytes(), &["fix", "--bom"]).text(), "\u{FEFF}é");
    }
}

#[test]
fn a_declaration_follows_the_conversion_and_is_named_in_the_account() {
    let fix =
        piped(b"<?xml version='1.0' encoding='ISO-8859-1'?><a>caf\xE9 cr\xE8me</a>", &["fix"]);
    assert_eq!(fix.text(), "<?xml version='1.0' encoding='UTF-8'?><a>café crème</a>");
    assert!(fix.stderr.contains("changed 1 declaration to UTF-8"), "{}", fix.stderr);
}

#[test]
fn a_result_that_spoils_its_format_is_written_with_status_1() {
    let fix = piped(b"001Ren\xE9e     Lyon\n002Al        York\n", &["fix", "-e", "latin1"]);
    assert_eq!((fix.text(), fix.status), ("001Renée     Lyon\n002Al        York\n", 1));
    assert!(fix.stderr.contains("every line had 17 bytes"), "{}", fix.stderr);
}

#[test]
fn strict_writes_a_sure_result_whole_however_long_the_pipe() {
    let lines = "a plain line\n".repeat(800_000);
    let sure = piped(&[GARBLED, lines.as_bytes()].concat(), &["fix", "--strict"]);
    assert!(sure.status == 0 && sure.stdout == [MENDED, lines.as_bytes()].concat());
    let lost = piped(format!("{lines}K\u{FFFD}ln\n").as_bytes(), &["fix", "--strict"]);
    assert_eq!((lost.status, lost.stdout.len()), (1, 0));
}

#[test]
fn strict_leaves_every_file_as_it_was_after_a_close_guess() {
    let folder = folder(&[("a.txt", b"\xE8\n"), ("out", b"older")]);
    for flags in [&["-o", "out"][..], &["--in-place"]] {
        let fix = run_in(&folder, &[&["fix", "a.txt", "--strict"], flags].concat());
        assert!(fix.status == 1 && fix.stderr.contains("which reads"), "{}", fix.stderr);
        assert_eq!([read(&folder, "a.txt"), read(&folder, "out")], [&b"\xE8\n"[..], b"older"]);
        assert_eq!(names(&folder), ["a.txt", "out"]);
    }
}

#[test]
fn kinds_and_columns_can_be_chosen() {
    let table = "\u{FEFF}id,name,note\n1,RenÃ©e,a cafÃ©\n2,Li\u{200B}am,K\u{FFFD}ln\n";
    let with = |flags: &[&str]| {
        let fix = piped(table.as_bytes(), &[&["fix"], flags].concat());
        (fix.text().to_owned(), fix.status)
    };
    assert_eq!(with(&["--only", "bom"]), (table.replace('\u{FEFF}', ""), 0));
    assert_eq!(with(&["--allow", "bom,lost-text"]), (table.replace("Ã©", "é"), 0));
    let names = table.replace("RenÃ©e", "Renée").replace('\u{200B}', "");
    assert_eq!(with(&["--column", "2", "--clean"]), (names, 0));
    assert_eq!(with(&["--column", "Note"]), (table.replace("cafÃ©", "café"), 1));
    let unknown = piped(table.as_bytes(), &["fix", "--column", "town"]);
    assert!(unknown.status == 2 && unknown.stderr.contains(r#"3 columns: "id", "name", "note""#));
}

#[test]
fn a_dry_run_shows_before_and_after_and_writes_nothing() {
    let folder = folder(&[("a.csv", GARBLED)]);
    let fix = run_in(&folder, &["fix", "a.csv", "--dry-run"]);
    assert_eq!(fix.text(), "2 │ - 1,cafÃ© crÃ¨me\n  │ + 1,café crème\n");
    assert!(fix.stderr.contains("would restore"), "{}", fix.stderr);
    assert_eq!((read(&folder, "a.csv"), names(&folder).len()), (GARBLED.to_vec(), 1));
}

#[test]
fn in_place_keeps_a_backup_and_never_overwrites_one() {
    let folder = folder(&[("a.csv", GARBLED), ("a.csv.bak", b"older")]);
    let fix = run_in(&folder, &["fix", "a.csv", "--in-place"]);
    assert!(fix.status == 0 && fix.stderr.contains("kept as a.csv.bak.1"), "{}", fix.stderr);
    assert_eq!(
        ["a.csv", "a.csv.bak", "a.csv.bak.1"].map(|name| read(&folder, name)),
        [MENDED, b"older", GARBLED]
    );

    assert!(run_in(&folder, &["fix", "a.csv", "--in-place"]).stderr.contains("nothing to mend"));
    assert_eq!(names(&folder), ["a.csv", "a.csv.bak", "a.csv.bak.1"]);
}

#[cfg(unix)]
#[test]
fn in_place_keeps_permissions_and_writes_through_a_link() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = folder(&[("a.csv", GARBLED)]);
    let (file, link) = (folder.path().join("a.csv"), folder.path().join("link"));
    fs::set_permissions(&file, fs::Permissions::from_mode(0o750)).unwrap();
    symlink("a.csv", &link).unwrap();
    assert_eq!(run_in(&folder, &["fix", "link", "--in-place"]).status, 0);
    assert_eq!([read(&folder, "a.csv"), read(&folder, "link.bak")], [MENDED, GARBLED]);
    assert!(link.is_symlink());
    assert_eq!(fs::metadata(file).unwrap().permissions().mode() & 0o777, 0o750);
}

#[cfg(unix)]
#[test]
fn a_write_that_fails_half_way_loses_nothing() {
    let original = GARBLED.repeat(1000);
    let folder = folder(&[("a.csv", &original)]);
    let script = "trap '' XFSZ; ulimit -f 4; exec \"$0\" fix a.csv --in-place";
    let mut shell = std::process::Command::new("sh");
    let output = shell
        .args(["-c", script, env!("CARGO_BIN_EXE_bytelens")])
        .current_dir(&folder)
        .output()
        .unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stderr), "bytelens: a.csv: file too large\n");
    assert_eq!(
        (read(&folder, "a.csv"), names(&folder).len(), output.status.code()),
        (original, 1, Some(2))
    );
}

#[test]
fn in_place_needs_a_file() {
    let fix = piped(GARBLED, &["fix", "--in-place"]);
    assert!(fix.status == 2 && fix.stderr.contains("needs a file"), "{}", fix.stderr);
}

#[test]
fn what_is_not_text_is_refused() {
    let folder = folder(&[("a.pdf", b"%PDF-1.5\n%\xE2\xE3\xCF\xD3\n")]);
    for flags in [&["-o", "out"][..], &["--in-place"], &["-e", "utf-8"]] {
        let fix = run_in(&folder, &[&["fix", "a.pdf"], flags].concat());
        assert!(fix.stderr.contains("a PDF document, not text"), "{}", fix.stderr);
        assert_eq!((fix.status, fix.text(), names(&folder).len()), (1, "", 1));
    }
}

#[test]
fn an_output_that_is_the_input_keeps_a_backup() {
    let folder = folder(&[("a.csv", GARBLED)]);
    assert_eq!(run_in(&folder, &["fix", "a.csv", "-o", "./a.csv"]).status, 0);
    assert_eq!([read(&folder, "a.csv"), read(&folder, "a.csv.bak")], [MENDED, GARBLED]);
}

#[test]
fn a_pipe_that_stays_open_is_mended_as_its_lines_arrive() {
    let turns: [(&[u8], &str); 3] = [
        (b"started\nZ\xC3", "started"),
        (b"\xBCrich\n", "Zürich"),
        (b"Baker\x92s Row\nthe end", "Baker’s Row"),
    ];
    assert_eq!(converse("fix", &turns), ("the end".to_owned(), 0));
}
