//! `bytelens man`: one page with every command in it, from the same source as `--help`.

use std::io::{self, Write};

use clap::Command;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, roman};

pub(super) fn write(command: Command, out: &mut impl Write) -> io::Result<()> {
    let mut command = command.disable_help_subcommand(true);
    command.build();
    let page = Man::new(command.clone());
    page.render_title(out)?;
    page.render_name_section(out)?;
    page.render_synopsis_section(out)?;
    page.render_description_section(out)?;
    page.render_options_section(out)?;
    examples(&command, out)?;
    for subcommand in command.get_subcommands() {
        let title = format!("BYTELENS {}", subcommand.get_name().to_uppercase());
        let about = subcommand.get_about().map(ToString::to_string).unwrap_or_default();
        Roff::new().control("SH", [&*title]).text([roman(about)]).to_writer(out)?;
        let (page, mut sections) = (Man::new(subcommand.clone().mut_args(hide_shared)), Vec::new());
        page.render_synopsis_section(&mut sections)?;
        page.render_options_section(&mut sections)?;
        out.write_all(String::from_utf8_lossy(&sections).replace("\n.SH ", "\n.SS ").as_bytes())?;
        examples(subcommand, out)?;
    }
    page.render_version_section(out)
}

/// The flags that every command takes are listed once, at the top.
fn hide_shared(flag: clap::Arg) -> clap::Arg {
    let is_shared = flag.is_global_set() || flag.get_id() == "help";
    if is_shared { flag.hide(true) } else { flag }
}

/// The text after the options, with its lines kept as they are.
fn examples(command: &Command, out: &mut impl Write) -> io::Result<()> {
    let text = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    Roff::new()
        .control("PP", [])
        .control("nf", [])
        .text([roman(text)])
        .control("fi", [])
        .to_writer(out)
}
