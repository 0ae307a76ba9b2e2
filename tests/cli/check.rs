//! `bytelens check`.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;
use std::time::Duration;

use serde_json::json;
use tempfile::TempDir;

use crate::support::{Run, bytelens, finish, native, piped, run};

const ORDERS: &[u8] =
    b"id,street,town\n1,Seestra\xC3\x9Fe,Z\xC3\xBCrich\n8841,Baker\x92s Row,Leeds\n";
const GZIP: &[u8] = b"\x1F\x8B\x08\x00\x00\x00\x00\x00\x02\x03KI\xAC\xD4";

pub fn folder(files: &[(&str, &[u8])]) -> TempDir {
    let folder = TempDir::new().unwrap();
    for (name, bytes) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }
    folder
}

pub fn run_in(folder: &TempDir, arguments: &[&str]) -> Run {
    finish(bytelens().current_dir(folder).args(arguments))
}

fn counts(input: &[u8], flags: &[&str]) -> (i32, serde_json::Value) {
    let check = piped(input, &[&["check", "--format", "json"], flags].concat());
    (check.status, check.json()[0]["counts"].clone())
}

#[test]
fn a_verdict_comes_first_and_a_finding_names_its_column() {
    let check = run_in(&folder(&[("orders.csv", ORDERS)]), &["check", "orders.csv"]);
    let expected = "\
orders.csv is mostly UTF-8, but has 1 passage in Windows-1252.

orders.csv:3:11: error[mixed-encoding]: byte 92 is not UTF-8; in Windows-1252 it is ’ (a curly apostrophe)
  3 │ 8841,Baker<92>s Row,Leeds
    │           ^^^^ column \"street\"
  help: the rest of the file is UTF-8. `bytelens fix orders.csv -o fixed.csv` converts it.
";
    assert_eq!((check.text(), check.status), (expected, 1));
}

#[test]
fn json_has_the_fields_of_the_contract() {
    let check = run_in(
        &folder(&[("a.csv", "id,name\n1,cafÃ©\n".as_bytes())]),
        &["check", "--format=json", "a.csv"],
    );
    let [report] = &check.json()[..] else { panic!("{}", check.text()) };
    let file = ["path", "size", "encoding", "bom", "counts"].map(|field| &report[field]);
    assert_eq!(json!(file), json!(["a.csv", 18, "utf-8", false, {"mojibake": 1}]));
    let finding = ["kind", "severity", "offset", "length", "line", "column", "suggestion", "field"];
    assert_eq!(
        json!(finding.map(|field| &report["findings"][0][field])),
        json!(["mojibake", "warning", 13, 4, 2, 6, "é", {"number": 2, "name": "name"}])
    );
    assert_eq!(report["candidates"][0]["encoding"], "utf-8");
}

#[test]
fn notes_do_not_change_the_status_and_levels_and_allowances_filter() {
    let input = "\u{FEFF}a\u{200B}b\u{1}\n".as_bytes();
    assert_eq!(counts(input, &[]), (1, json!({"invisible": 1, "control": 1, "bom": 1})));
    assert_eq!(counts(input, &["--level", "warning"]), (1, json!({"invisible": 1, "control": 1})));
    assert_eq!(counts(input, &["--level", "error"]), (0, json!({})));
    assert_eq!(counts(input, &["--allow", "invisible,control"]), (0, json!({"bom": 1})));
    assert_eq!(
        counts(input, &["--allow", "bom", "--allow", "control"]),
        (1, json!({"invisible": 1}))
    );
}

#[test]
fn an_unknown_kind_gets_the_nearest_one() {
    let check = run(&["check", "--allow", "mojibak", "--text", "a"]);
    assert!(
        check.status == 2 && check.stderr.contains("the nearest is mojibake"),
        "{}",
        check.stderr
    );
}

#[test]
fn what_is_expected_is_compared_by_its_text() {
    let (western, unexpected) =
        (b"Le caf\xE9 est d\xE9j\xE0 pr\xEAt.\n", json!({"unexpected-encoding": 1}));
    assert_eq!(counts(western, &[]), (1, unexpected.clone()));
    for expected in ["any", "windows-1252", "iso-8859-15"] {
        assert_eq!(counts(western, &["--expect", expected]), (0, json!({})), "{expected}");
    }
    assert_eq!(counts(b"plain\n", &["--expect", "windows-1252"]), (0, json!({})));
    assert_eq!(counts(b"\xFF\xFEa\0\n\0", &["--expect", "utf-16"]), (0, json!({})));
    assert_eq!(counts("café\n".as_bytes(), &["--expect", "ascii"]), (1, unexpected));
}

#[test]
fn one_accent_at_the_end_of_a_long_pipe_is_not_missed() {
    let input = ["plain text\n".repeat(1_000_000), "é".to_owned()].concat();
    let check = piped(input.as_bytes(), &["check", "--expect", "ascii", "--format", "json"]);
    let finding = &check.json()[0]["findings"][0];
    assert_eq!((&finding["offset"], &finding["line"]), (&json!(11_000_000), &json!(1_000_001)));
}

#[test]
fn a_doubtful_guess_is_called_one_and_its_rivals_are_shown() {
    let check = piped(b"\xE8\n", &["check"]);
    assert!(check.text().starts_with("(stdin) may be "), "{}", check.text());
    assert!(check.text().contains("which reads"), "{}", check.text());
}

#[test]
fn pasted_bytes_and_text_are_checked_too() {
    assert!(run(&["check", "--bytes", "C0 AF"]).text().contains("error[overlong]"));
    assert_eq!(
        run(&["check", "--text", "naïve"]).text(),
        "(text) reads as UTF-8, and nothing is wrong with it.\n"
    );
}

#[test]
fn a_million_faults_make_one_screen_with_an_exact_count() {
    let input = b"x\xFF\n".repeat(1_000_000);
    let check = piped(&input, &["check", "-e", "utf-8"]);
    assert!(check.text().lines().count() <= 24, "{}", check.text());
    assert!(check.text().contains("1,000,000 invalid bytes"), "{}", check.text());
    let report = &piped(&input, &["check", "-e", "utf-8", "--format", "json"]).json()[0];
    assert_eq!(report["counts"], json!({"invalid-byte": 1_000_000}));
    assert_eq!(report["findings"].as_array().unwrap().len(), 100);
    assert_eq!(report["capped"], json!(["invalid-byte"]));
}

#[test]
fn a_folder_honours_ignore_files_and_counts_what_it_skips() {
    let folder = folder(&[
        (".gitignore", b"build/\n"),
        (".env", "KEY=1\u{200B}\n".as_bytes()),
        (".git/index", ORDERS),
        ("build/orders.csv", ORDERS),
        ("data/archive.gz", GZIP),
        ("data/good.txt", b"fine\n"),
    ]);
    let check = run_in(&folder, &["check", "."]);
    assert!(check.text().starts_with(&native("./.env is UTF-8, but has 1 invisible character.\n")));
    let totals = "Checked 3 files: 1 with warnings, 2 with nothing wrong; skipped 1 binary file.";
    assert_eq!((check.text().lines().last(), check.status), (Some(totals), 1));
    assert_eq!(run_in(&folder, &["check", "--format", "json", "."]).json().len(), 3);
    assert!(run_in(&folder, &["check", "data/archive.gz"]).text().contains("error[not-text]"));
}

#[test]
fn odd_text_in_a_folder_of_tests_is_a_note_unless_it_is_asked_for() {
    let folder = folder(&[
        ("tests/ui/key.txt", "api\u{200B}_key\n".as_bytes()),
        ("tests/nul.json", b"[\"\\u0000\"]\n"),
        ("tests/ends.csv", b"a,b\r\n1,2\n3,4\r\n"),
    ]);
    let status = |path| run_in(&folder, &["check", path]).status;
    assert_eq!([".", "tests", "tests/ui/key.txt"].map(status), [0, 1, 1]);
    assert!(run_in(&folder, &["check", "."]).text().contains("is in a test"));
}

#[test]
fn odd_text_in_built_code_is_a_note_unless_it_is_asked_for() {
    let bundle = "var key = \"api\u{200B}_key\";\n//# sourceMappingURL=app.js.map\n";
    let folder = folder(&[("lib/app.js", bundle.as_bytes())]);
    assert_eq!([".", "lib/app.js"].map(|path| run_in(&folder, &["check", path]).status), [0, 1]);
}

#[test]
fn records_and_disguised_text_stay_warnings_in_a_folder_of_tests() {
    for (name, text) in [
        ("tests/orders.csv", "id,name\n1,RenÃ©e\n"),
        ("tests/login.txt", "user \u{202E}nimda\n"),
        ("test/rows.jsonl", "{\"name\": \"RenÃ©e\"}\n"),
    ] {
        assert_eq!(
            run_in(&folder(&[(name, text.as_bytes())]), &["check", "."]).status,
            1,
            "{name}"
        );
    }
}

#[test]
fn a_folder_whose_files_are_all_ignored_says_so() {
    let folder = folder(&[(".gitignore", b"*.csv\n"), ("orders.csv", ORDERS)]);
    assert!(run_in(&folder, &["check", "."]).stderr.contains("use --no-ignore"));
    let all = run_in(&folder, &["check", "--no-ignore", "."]);
    assert_eq!((all.status, &*all.stderr), (1, ""));
}

#[test]
fn the_short_format_has_a_line_for_every_file() {
    let folder = folder(&[("a.csv", ORDERS), ("b.gz", GZIP), ("c.txt", b"fine\n")]);
    let check = run_in(&folder, &["check", "--format", "short", "."]);
    let states: Vec<_> = check.text().lines().map(|line| &line[..12]).collect();
    assert_eq!(states, ["error    ./a", "skipped  ./b", "ok       ./c"].map(native));
}

#[test]
fn a_reply_shows_the_cell_without_byte_values() {
    let reply = piped(ORDERS, &["check", "--format", "markdown"]);
    assert!(
        reply.text().contains("| 3 | `street` | `Baker\u{FFFD}s` | `Baker’s` |"),
        "{}",
        reply.text()
    );
    assert!(!reply.text().contains("92") && !reply.text().contains("bytelens"));
}

#[test]
fn each_target_refuses_its_own_characters() {
    let offsets = |target: &str| {
        let flags = ["check", "--level", "error", "--format", "json", "--fits", target];
        let report = &piped("é € 😃 \u{1}".as_bytes(), &flags).json()[0];
        json!(
            report["findings"]
                .as_array()
                .unwrap()
                .iter()
                .map(|found| &found["offset"])
                .collect::<Vec<_>>()
        )
    };
    assert_eq!(offsets("latin1"), json!([3, 7]));
    assert_eq!(offsets("windows-1252"), json!([7]));
    assert_eq!(offsets("utf8mb3"), json!([7]));
    assert_eq!(offsets("xml"), json!([12]));
}

#[test]
fn an_unreadable_file_does_not_stop_the_rest() {
    let check = run_in(&folder(&[("orders.csv", ORDERS)]), &["check", "gone.csv", "orders.csv"]);
    assert_eq!((&*check.stderr, check.status), ("bytelens: gone.csv: no such file or folder\n", 2));
    assert!(check.text().contains("mixed-encoding") && check.text().contains("could not read 1"));
}

#[test]
fn ascii_output_has_nothing_else() {
    assert!(piped(ORDERS, &["check", "--ascii"]).text().is_ascii());
}

#[cfg(unix)]
#[test]
fn links_that_loop_and_names_that_are_not_text_do_no_harm() {
    use std::os::unix::ffi::OsStrExt;
    let folder = folder(&[]);
    std::os::unix::fs::symlink(".", folder.path().join("loop")).unwrap();
    // macOS allows only UTF-8 in a name.
    let stem: &[u8] = if cfg!(target_os = "macos") { b"cafe" } else { b"caf\xE9" };
    let name = [stem, b"\x1B[2J\n.csv"].concat();
    let name = std::ffi::OsStr::from_bytes(&name);
    fs::write(folder.path().join(name), "a\x1B]0;x\x07,\u{202E}b\n1,\u{9B}2\n").unwrap();
    for format in ["text", "json"] {
        let check = run_in(&folder, &["check", "--format", format, "."]);
        assert_eq!(check.status, 1);
        assert!(!check.text().contains(['\x1B', '\x07', '\u{9B}', '\u{202E}']), "{}", check.text());
        assert!(format!("{}{}", check.text(), check.stderr).contains("skipped 1 link"));
    }
    assert_eq!(run_in(&folder, &["check", "loop/loop/loop/gone"]).status, 2);
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_told_and_a_closed_pipe_is_not() {
    let check = |stdout: Stdio| {
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_bytelens"));
        let output =
            command.args(["check", "--text", "a\u{200B}b"]).stdout(stdout).output().unwrap();
        (output.status.code().unwrap(), String::from_utf8(output.stderr).unwrap())
    };
    let full = fs::File::options().write(true).open("/dev/full").unwrap();
    assert_eq!(
        check(full.into()),
        (2, "bytelens: standard output: no space left on device\n".to_owned())
    );
    let (_, closed) = std::io::pipe().unwrap();
    assert_eq!(check(closed.into()), (1, String::new()));
}

#[test]
fn the_manual_has_every_kind() {
    let manual = include_str!("../../docs/findings.md");
    for kind in bytelens::Kind::all() {
        assert!(manual.contains(&format!("`{kind}`")), "{kind}");
    }
}

/// Writes each input to a pipe that stays open, and waits for the line of output that has the text
/// beside it. Returns the rest of the output and the status, once the pipe is closed.
pub fn converse(command: &str, turns: &[(&[u8], &str)]) -> (String, i32) {
    let mut command_line = std::process::Command::new(env!("CARGO_BIN_EXE_bytelens"));
    let pipes = command_line.arg(command).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = pipes.stderr(Stdio::null()).spawn().unwrap();
    let (mut stdin, stdout) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    let (sender, lines) = std::sync::mpsc::channel();
    std::thread::spawn(move || {
        BufReader::new(stdout).lines().try_for_each(|line| sender.send(line.unwrap()))
    });
    for (input, awaited) in turns {
        stdin.write_all(input).unwrap();
        while !lines.recv_timeout(Duration::from_secs(30)).expect(awaited).contains(awaited) {}
    }
    drop(stdin);
    (lines.iter().collect(), child.wait().unwrap().code().unwrap())
}

#[test]
fn a_pipe_that_stays_open_is_checked_as_its_lines_arrive() {
    let (rest, status) = converse(
        "check",
        &[
            ("id,name\n1,Li\u{200B}am\n2,".as_bytes(), ":2:5: warning[invisible]"),
            ("Al\n3,the cafÃ©\n".as_bytes(), ":4:10: warning[mojibake]"),
        ],
    );
    assert!(rest.contains("column \"name\"") && rest.ends_with("with 2 warnings."), "{rest}");
    assert_eq!(status, 1);
}
