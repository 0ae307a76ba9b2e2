//! Running the binary.

use std::ffi::OsStr;

use assert_cmd::Command;

/// What a run left behind.
pub struct Run {
    pub status: i32,
    pub stdout: Vec<u8>,
    pub stderr: String,
}

impl Run {
    pub fn text(&self) -> &str {
        std::str::from_utf8(&self.stdout).unwrap()
    }

    /// Each line of the output as JSON.
    pub fn json(&self) -> Vec<serde_json::Value> {
        self.text().lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

/// The binary, in an environment that does not depend on the caller's.
pub fn bytelens() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_bytelens"));
    command.env("LC_ALL", "C.UTF-8").env_remove("NO_COLOR").env_remove("CLICOLOR_FORCE");
    command.timeout(std::time::Duration::from_mins(1));
    command
}

pub fn finish(command: &mut Command) -> Run {
    let output = command.output().unwrap();
    let stderr = String::from_utf8(output.stderr).unwrap();
    Run { status: output.status.code().unwrap(), stdout: output.stdout, stderr }
}

/// Runs with `input` piped in.
pub fn piped(input: &[u8], arguments: &[impl AsRef<OsStr>]) -> Run {
    finish(bytelens().args(arguments).write_stdin(input))
}

pub fn run(arguments: &[impl AsRef<OsStr>]) -> Run {
    piped(b"", arguments)
}

/// `text` with the slashes that this system joins paths with.
pub fn native(text: &str) -> String {
    text.replace('/', std::path::MAIN_SEPARATOR_STR)
}
