//! The `bytelens` command.

use std::process::ExitCode;

fn main() -> ExitCode {
    bytelens::run()
}
