//! `fix` on a pipe that may never end: each line is written as soon as it has arrived.

use std::io::Write;

use anyhow::{Result, anyhow};

use super::{Arguments, failed};
use crate::cli::Status;
use crate::cli::console::{self, Console};
use crate::cli::output::Output;
use crate::diagnose::LivePipe;
use crate::repair::Repair;
use crate::report::fix::{Mood, account};
use crate::source::Progress;
use crate::staging::Existing;
use crate::unicode;

/// Mends the pieces of the pipe called `name`, and gives an account of each that needs one.
pub(super) fn run(
    mut pipe: LivePipe,
    name: &str,
    arguments: &Arguments,
    console: &Console,
) -> Result<Status> {
    let (mut output, mut status) = (Output::create(None)?, Status::Done);
    let (mut is_first, mut has_spoken) = (true, false);
    let safe_name = unicode::safe(name);
    while let Some(checker) = pipe.next_piece().map_err(|error| console::failed(name, &error))? {
        let repair = arguments.repair(&checker).map_err(|error| anyhow!("{safe_name}: {error}"))?;
        let repair = Repair { bom: repair.bom && is_first, ..repair };
        let outcome = repair.run(&checker, &mut output, &Progress::default());
        let outcome = outcome.map_err(|stop| failed(stop, name, Some(&output)))?;
        output.flush().map_err(|error| output.failed(&error))?;
        // A conversion goes on for every line, so it is told only once.
        if outcome.mended().next().is_some()
            || !outcome.is_sure()
            || (outcome.is_changed && !has_spoken)
        {
            console.say(format_args!("{safe_name}: {}", account(Mood::Done, &outcome)));
            has_spoken = true;
        }
        if !outcome.is_whole() {
            status = Status::Trouble;
        }
        is_first = false;
    }
    output.commit(Existing::Replace, console)?;
    if !has_spoken {
        console.say(format_args!("{safe_name}: changed nothing"));
    }
    Ok(status)
}
