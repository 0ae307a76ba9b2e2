//! `bytelens` with no command: the inspector.

use anyhow::Result;

use super::console::Console;
use super::input::Input;
use super::{Status, dump};
use crate::codec::Encoding;

#[derive(clap::Args)]
#[group(id = "inspect")]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// The input's encoding [default: detected]
    #[arg(short, long, value_name = "ENC")]
    encoding: Option<Encoding>,
}

pub(super) fn run(arguments: &Arguments, console: &Console) -> Result<Status> {
    let (input, encoding) = (arguments.input.clone(), arguments.encoding);
    dump::run(&dump::Arguments { input, encoding, ..dump::Arguments::default() }, console)
}
