//! Containers. `tests/containers/make.py` made the inputs, and says what is in each.

use std::fs;

use crate::support::{Run, bytelens, finish, piped};

const FOLDER: &str = "tests/containers";
const TOWNS: &str = "id,town\n1,Besançon\n2,Malmö\n3,Málaga\n";

fn run(arguments: &[&str]) -> Run {
    finish(bytelens().args(arguments).current_dir(FOLDER))
}

fn read(name: &str) -> Vec<u8> {
    fs::read(format!("{FOLDER}/{name}")).unwrap()
}

#[track_caller]
fn assert_says(run: &Run, status: i32, phrases: &[&str]) {
    let said = format!("{}{}", run.text(), run.stderr);
    assert!(phrases.iter().all(|phrase| said.contains(phrase)), "{said}");
    assert_eq!(run.status, status, "{said}");
}

/// Each member with the kinds of finding that it has.
fn members(container: &str) -> Vec<String> {
    let line = |report: &serde_json::Value| {
        let kinds = report["counts"].as_object().unwrap().keys().map(String::as_str);
        let name = report["path"].as_str().unwrap().strip_prefix(container).unwrap();
        [name].into_iter().chain(kinds).collect::<Vec<_>>().join(" ")
    };
    run(&["check", "-z", "--format", "json", container]).json().iter().map(line).collect()
}

#[test]
fn gzip_is_mended_from_a_file_or_a_pipe() {
    assert_eq!(run(&["fix", "-z", "two-streams.csv.gz"]).text(), TOWNS);
    assert_eq!(piped(&read("two-streams.csv.gz"), &["fix", "-z"]).text(), TOWNS);
    assert_eq!(piped(TOWNS.as_bytes(), &["fix", "-z"]).text(), TOWNS);
}

#[test]
fn a_nested_member_is_an_input_by_the_name_that_check_gives_it() {
    let name = "nested.zip!in/b.zip!a.csv.gz!a.csv";
    assert_says(&run(&["check", "-z", "nested.zip"]), 1, &[&format!("{name}:2:8: error")]);
    assert_eq!(run(&["fix", name]).text(), TOWNS);
    assert_eq!(run(&["fix", "-z", "nested.zip"]).text(), TOWNS);
    assert_eq!(run(&["convert", name]).text(), TOWNS);
    assert_says(&run(&["chars", name]), 0, &["U+00E7"]);
    assert_says(&run(&["dump", name]), 0, &["U+00E7"]);
    assert_eq!(run(&["diff", name, "twice.zip!a-2.csv"]).status, 0);
    assert_says(&piped(&read("nested.zip"), &["check", "-z"]), 1, &["(stdin)!in/b.zip!"]);
}

#[test]
fn a_missing_member_lists_those_that_there_are() {
    assert_says(&run(&["fix", "twice.zip!b.csv"]), 2, &["no such member", "twice.zip!a-2.csv"]);
    assert_says(&run(&["fix", "-z", "twice.zip"]), 2, &["name one member", "3 members"]);
}

#[test]
fn a_name_cannot_drive_the_terminal() {
    for command in ["check", "fix"] {
        let run = run(&[command, "-z", "twice.zip"]);
        assert!(!run.stdout.contains(&0x1B) && !run.stderr.contains('\x1B'));
        assert!(format!("{}{}", run.text(), run.stderr).contains("<ESC>[2J.csv"));
    }
}

#[test]
fn legacy_names_are_shown_as_they_were_meant() {
    for (archive, name) in [
        ("shift-jis.zip", "旅行の予定表.csv"),
        ("ibm866.zip", "Список городов.csv"),
        ("ibm850.zip", "Städte für Müller.csv"),
    ] {
        assert_says(&run(&["check", "-z", archive]), 1, &["1 name not in UTF-8", name]);
        assert_eq!(run(&["fix", &format!("{archive}!{name}")]).text(), TOWNS);
    }
}

#[test]
fn the_parts_of_a_mail_are_judged_against_their_labels() {
    let expected = [
        "!headers.txt mojibake",
        "!body.txt",
        "!städte.csv unexpected-encoding",
        "!b.csv unexpected-encoding",
        "!message.eml!headers.txt",
        "!message.eml!a.zip!a.csv unexpected-encoding",
    ];
    assert_eq!(members("mail.eml"), expected);
    let headers = run(&["fix", "mail.eml!headers.txt"]);
    assert_eq!(headers.text(), "Subject: 旅行の予定\nFrom: Renée Roux <renee@example.com>\n");
    assert_eq!(run(&["fix", "mail.eml!body.txt"]).text(), "Добрый день, список во вложении.\r\n");
    for name in ["mail.eml!städte.csv", "mail.eml!b.csv"] {
        assert_eq!(run(&["fix", name]).text(), TOWNS);
    }
}

#[test]
fn each_mail_of_a_mailbox_is_a_member() {
    let envelope = b"From renee@example.com Thu Jan  1 00:00:00 2026\n";
    let mailbox =
        [envelope, &read("mail.eml")[..], b"\nFrom here on, prose.\n\n"].concat().repeat(2);
    let names = ["!message.eml!städte.csv is", "!message-2.eml!städte.csv is", "Checked 12 files"];
    assert_says(&piped(&mailbox, &["check", "-z"]), 1, &names);
}

#[test]
fn without_the_flag_the_report_names_it() {
    for name in ["mail.eml", "nested.zip", "book.xlsx", "deep.gz"] {
        assert!(run(&["check", name]).text().contains(" -z"), "{name}");
    }
}

#[test]
fn a_finding_in_a_workbook_names_its_sheet_and_cell() {
    assert_says(&run(&["check", "-z", "book.xlsx"]), 1, &["sheet \"R&D\", cell C4"]);
    assert_says(&run(&["check", "-z", "book.xlsx", "--format", "markdown"]), 1, &["| C4 |"]);
    let report = &run(&["check", "book.xlsx!R&D.csv", "--format", "json"]).json()[0];
    assert!(report["findings"][0]["sheet"] == "R&D" && report["findings"][0]["cell"] == "C4");
    let csv = "id,note,name\n1,\"two\nlines, \"\"quoted\"\" & <more>\",José\n\n,,Renée\n";
    assert_eq!(run(&["fix", "book.xlsx!R&D.csv"]).text(), csv);
}

#[test]
fn both_formats_of_libreoffice_give_the_same_cells() {
    let csv =
        "same,same,same,,,a   b\tc\n\"two\nlines, \"\"quoted\"\" & <more>\",,,,,\n\n\n,,Renée,,,\n";
    for book in ["libreoffice.ods", "libreoffice.xlsx"] {
        let report = run(&["check", "-z", book]);
        assert_says(&report, 1, &["sheet \"R&D\", cell C5", "ask the caf"]);
        assert_eq!(run(&["fix", &format!("{book}!R&D.csv")]).text(), csv, "{book}");
    }
}

#[test]
fn damage_is_named_and_the_rest_is_checked() {
    for (name, phrases) in [
        (
            "cut.zip",
            ["cut.zip!a.csv is probably Windows-1252", "numbers.csv: the compressed data is cut"],
        ),
        (
            "corrupt.zip",
            ["corrupt.zip!b.csv is probably Windows-1252", "a.txt: the data is corrupt"],
        ),
        ("encrypted.zip", ["open.csv is probably Windows-1252", "secret.csv: it is encrypted"]),
        ("lzma.zip", ["lzma.zip!a.csv: it is compressed with LZMA", "could not read 1"]),
    ] {
        assert_says(&run(&["check", "-z", name]), 2, &phrases);
    }
    let mail = read("mail.eml");
    let cut = piped(&mail[..mail.len() - 12], &["check", "-z"]);
    assert_says(&cut, 2, &["städte.csv is probably Windows-1252", "ends before its last boundary"]);
}

#[test]
fn only_fix_writes_a_part_of_a_member() {
    let checked = run(&["check", "-z", "cut.csv.gz"]);
    assert!(checked.status == 2 && checked.stdout.is_empty());
    let fixed = run(&["fix", "-z", "cut.csv.gz"]);
    assert_says(&fixed, 1, &["0,0\n1,1\n2,4\n", "100,10000\n", "cut short"]);
    let strict = run(&["fix", "-z", "--strict", "cut.csv.gz"]);
    assert!(strict.status == 1 && strict.stdout.is_empty());
    assert_says(&run(&["convert", "cut.csv.gz!cut.csv"]), 2, &["cut short"]);
}

#[test]
fn each_limit_is_named() {
    for command in ["check", "fix"] {
        assert_says(&run(&[command, "-z", "deep.gz"]), 2, &["limit of 16 levels"]);
        assert_says(&run(&[command, "-z", "huge.zip"]), 2, &["more than the limit of 1", "GiB"]);
    }
    // The end records of a ZIP64 archive that claims 100,001 members.
    let count = 100_001_u64.to_le_bytes();
    let many = [&b"PK\x03\x04PK\x06\x06"[..], &[0; 20], &count, &count, &[0; 16], b"PK\x06\x07"];
    assert_says(&piped(&many.concat(), &["check", "-z"]), 2, &["limit of 100,000 members"]);
}

#[test]
fn a_container_is_never_replaced_by_its_member() {
    let folder = tempfile::tempdir().unwrap();
    let (path, original) = (folder.path().join("a.zip"), read("ibm850.zip"));
    fs::write(&path, &original).unwrap();
    for arguments in [
        &["-z", "a.zip", "-o", "a.zip"][..],
        &["a.zip!Städte für Müller.csv", "-o", "a.zip"],
        &["a.zip!Städte für Müller.csv", "--in-place"],
    ] {
        let run = finish(bytelens().arg("fix").args(arguments).current_dir(&folder));
        assert_says(&run, 2, &["never rewritten"]);
    }
    assert_eq!(fs::read(path).unwrap(), original);
}

#[test]
fn a_container_that_was_not_opened_is_never_passed_over_in_silence() {
    let reply = run(&["check", "mail.eml", "--format", "markdown"]);
    assert!(reply.text().is_empty() && reply.stderr.contains("add -z"), "{}", reply.stderr);
    assert_says(&run(&["fix", "mail.eml"]), 0, &["were not opened"]);
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.xlsx"), read("book.xlsx")).unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    assert_says(&run(&["check", &path("")]), 0, &["add -z to look inside 1 archive"]);
    assert_says(&run(&["fix", "book.xlsx!R&D.csv", "-o", &path("b.xlsx")]), 0, &["is plain text"]);
}

#[test]
fn a_reply_names_what_was_sent_and_says_once_what_to_do() {
    let reply =
        run(&["check", "-z", "book.xlsx", "libreoffice.xlsx!R&D.csv", "--format", "markdown"]);
    assert_says(&reply, 1, &["the sheet `R&D` in `book.xlsx`", "in `libreoffice.xlsx`"]);
    assert_eq!(reply.text().matches("**What to do**").count(), 1, "{}", reply.text());
    let reply = run(&["check", "-z", "shift-jis.zip", "--format", "markdown"]);
    assert!(reply.text().contains("The names of some files in `shift-jis.zip`"));
}
