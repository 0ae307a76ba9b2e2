//! Awkward inputs and outputs, through every command that reads one.

use std::io::{Read, Write};
use std::process::{Command, Stdio};

use crate::support::run;

const READERS: [&str; 4] = ["dump", "check", "fix", "convert"];
const BINARY: &str = env!("CARGO_BIN_EXE_bytelens");

const NULL_DEVICE: &str = if cfg!(windows) { "NUL" } else { "/dev/null" };

#[test]
fn a_missing_file_or_a_folder_gets_one_line_that_names_it() {
    for command in READERS {
        let missing = run(&[command, "no-such-file"]);
        assert_eq!(
            (missing.status, &*missing.stderr),
            (2, "bytelens: no-such-file: no such file or folder\n")
        );
    }
    let folder = run(&["dump", "src"]);
    assert_eq!((folder.status, &*folder.stderr), (2, "bytelens: src: is a folder, not a file\n"));
}

#[test]
fn an_empty_input_is_no_error() {
    for command in READERS {
        assert_eq!(run(&[command, NULL_DEVICE]).status, 0, "{command}");
    }
    assert!(run(&["dump", NULL_DEVICE]).text().contains("empty"));
    assert_eq!(run(&["convert", "--text", "a", "-o", NULL_DEVICE]).status, 0);
}

#[cfg(target_os = "linux")]
#[test]
fn neither_a_file_nor_its_name_can_drive_the_terminal() {
    use std::ffi::OsStr;
    use std::os::unix::ffi::OsStrExt;
    let drives_a_terminal = |text: &str| {
        text.contains(|found: char| (found.is_control() && found != '\n') || found == '\u{202E}')
    };
    let folder = tempfile::tempdir().unwrap();
    let hostile = "a\x1B[2J\x1B]0;x\x07\u{9B}31m\u{202E}b";
    let path = folder.path().join(OsStr::from_bytes(&[hostile.as_bytes(), b"\xFF"].concat()));
    std::fs::write(&path, hostile).unwrap();
    let missing = path.with_extension("gone");
    let reports: [&[&str]; 7] = [
        &["dump"],
        &["dump", "--format", "jsonl"],
        &["check"],
        &["check", "--format", "json"],
        &["fix", "--clean", "--dry-run"],
        &["convert", "-t", "ascii", "-o", NULL_DEVICE],
        &["dump", "-", "-s"],
    ];
    for (arguments, path) in reports.iter().flat_map(|each| [(each, &path), (each, &missing)]) {
        let mut arguments: Vec<&OsStr> = arguments.iter().map(OsStr::new).collect();
        arguments.push(path.as_os_str());
        let run = run(&arguments);
        let said = run.text().to_owned() + &run.stderr;
        assert!(!said.is_empty() && !drives_a_terminal(&said), "{arguments:?}: {said:?}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_file_that_reports_size_0_is_read_all_the_same() {
    assert!(run(&["convert", "/proc/self/status"]).text().starts_with("Name:"));
}

#[cfg(unix)]
#[test]
fn a_named_pipe_is_read_to_its_end() {
    let folder = tempfile::tempdir().unwrap();
    let fifo = folder.path().join("fifo");
    assert!(Command::new("mkfifo").arg(&fifo).status().unwrap().success());
    std::thread::scope(|scope| {
        scope.spawn(|| std::fs::write(&fifo, b"\xFF\xFEo\0k\0").unwrap());
        assert_eq!(run(&["convert".as_ref(), fifo.as_os_str()]).text(), "ok");
    });
}

#[test]
fn an_endless_input_ends_quietly_when_its_reader_leaves() {
    for command in ["dump", "convert"] {
        let mut child = Command::new(BINARY)
            .args([command, "-e", "utf-8", if cfg!(unix) { "/dev/zero" } else { "-" }])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let mut stdin = child.stdin.take().unwrap();
        std::thread::spawn(move || std::io::copy(&mut std::io::repeat(0), &mut stdin));
        child.stdout.take().unwrap().read_exact(&mut [0; 100]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &*output.stderr), (Some(0), &b""[..]), "{command}");
    }
}

#[test]
fn a_line_is_converted_while_its_pipe_is_still_open() {
    let mut child = Command::new(BINARY)
        .args(["convert", "-f", "latin1"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut line = [0; 3];
    child.stdin.as_mut().unwrap().write_all(b"\xE9\n").unwrap();
    child.stdout.as_mut().unwrap().read_exact(&mut line).unwrap();
    assert_eq!(line, "é\n".as_bytes());
    assert!(child.wait().unwrap().success());
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error_that_says_so() {
    for command in READERS {
        let full = std::fs::File::create("/dev/full").unwrap();
        let output =
            Command::new(BINARY).args([command, "--text", "abc\n"]).stdout(full).output().unwrap();
        assert_eq!(output.status.code(), Some(2), "{command}");
        assert!(
            String::from_utf8(output.stderr).unwrap().contains("no space left on device"),
            "{command}"
        );
    }
}
