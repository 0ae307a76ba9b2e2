//! `bytelens quiz`.

use anyhow::{Result, bail};

use super::console::Console;
use super::{Status, inspect};
use crate::report::sheet::{self, Sheet};
use crate::{quiz, tui};

/// Answer twenty exercises on UTF-8 and UTF-16, or print them as a sheet
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  bytelens quiz                                      new exercises, marked as you go
  bytelens quiz --seed 7                             the same exercises for everyone
  bytelens quiz --seed 7 --print > sheet.md          those exercises, to hand out
  bytelens quiz --seed 7 --print --answers > key.md  their worked solutions")]
pub(super) struct Arguments {
    /// The number that the exercises are made from [default: chosen at random, and shown]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Write the exercises as a sheet in Markdown
    #[arg(long)]
    print: bool,
    /// With --print, write the worked solutions
    #[arg(long, requires = "print")]
    answers: bool,
    /// Leave the mouse to the terminal, so that it can select text
    #[arg(long, conflicts_with = "print")]
    no_mouse: bool,
}

pub(super) fn run(arguments: &Arguments, console: &Console) -> Result<Status> {
    let seed = arguments.seed.unwrap_or_else(quiz::any_seed);
    if !arguments.print {
        if !inspect::has_screen() {
            bail!(
                "the quiz needs a terminal; for a sheet in Markdown, run \
                 `bytelens quiz --seed {seed} --print`"
            );
        }
        return inspect::show(
            tui::Start::Quiz(seed),
            &inspect::options(arguments.no_mouse, console),
        );
    }
    let (sheet, other) = if arguments.answers {
        (Sheet::Solutions, format!("its sheet is `bytelens quiz --seed {seed} --print`"))
    } else {
        let command = format!("bytelens quiz --seed {seed} --print --answers");
        (Sheet::Questions, format!("its solutions are `{command}`"))
    };
    super::print(console, |out| sheet::write(seed, sheet, console.repertoire(), out))?;
    if arguments.seed.is_none() {
        console.say(format_args!("this is quiz {seed}, chosen at random; {other}"));
    }
    Ok(Status::Done)
}
