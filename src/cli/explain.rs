//! `bytelens explain`.

use std::io::{self, BufWriter, Write};
use std::path::Path;

use anyhow::{Result, anyhow, bail};

use super::Status;
use super::console::{self, Console};
use super::input::{Literal, Opened};
use crate::codec::Encoding;
use crate::detect::Detection;
use crate::explain::Lesson;
use crate::{paste, report, why};

/// Work a character into bytes and back, step by step
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  bytelens explain 😃                    UTF-8 and UTF-16, there and back
  bytelens explain U+20AC U+D83D         code points, characters or not
  bytelens explain --bytes 'C0 AF'       what these bytes spell, and why it is refused
  bytelens explain 表 -e shift_jis       the same lesson in another encoding")]
pub(super) struct Arguments {
    /// Characters, or code points such as U+20AC, 0x20AC or \u20AC
    #[arg(value_name = "CHARACTERS", conflicts_with_all = ["text", "bytes"], required_unless_present_any = ["text", "bytes"])]
    characters: Vec<String>,
    #[command(flatten)]
    literal: Literal,
    /// The encoding to teach [default: UTF-8 and UTF-16; for --bytes, detected]
    #[arg(short, long, value_name = "ENC")]
    encoding: Option<Encoding>,
}

pub(super) fn run(arguments: &Arguments, console: &Console) -> Result<Status> {
    if let Some(opened) = arguments.literal.open(arguments.encoding, console)? {
        let Opened { source, encoding, .. } = opened.doubt_as_utf_8();
        let bytes = source.literal().unwrap_or_default();
        let encoding = encoding.unwrap_or_else(|| Detection::of(bytes).encoding());
        return teach(encoding.units(bytes).map(|unit| Lesson::on_unit(&unit)), console);
    }
    let mut values = Vec::new();
    for word in &arguments.characters {
        let named =
            paste::code_points(word).map_err(|error| anyhow!("{error}\n{}", error.pointer()))?;
        values.extend(named.unwrap_or_else(|| word.chars().map(u32::from).collect()));
    }
    let lessons = values.into_iter().map(|value| Lesson::on_value(value, arguments.encoding));
    let status = teach(lessons, console)?;
    if let Some(hint) = hint(&arguments.characters.join(" ")) {
        console.say(format_args!("each character was explained by itself; {hint}"));
    }
    Ok(status)
}

/// What to type instead, where `characters` were probably meant as something else.
fn hint(characters: &str) -> Option<String> {
    let is_hex = characters.len() > 1
        && characters.contains(|next: char| next.is_ascii_digit())
        && characters.chars().all(|next| next.is_ascii_hexdigit() || next == ' ');
    match (is_hex, characters.contains(' ')) {
        (true, true) => Some(format!("for bytes, use --bytes '{characters}'")),
        (true, false) => {
            // Node, Java and HTML give code points in decimal.
            let in_decimal = characters.parse().ok().and_then(char::from_u32).map(|character| {
                format!("; as a decimal number, it is {}", why::described(character.into()))
            });
            Some(format!("for a code point, use U+{characters}{}", in_decimal.unwrap_or_default()))
        }
        _ => Path::new(characters).is_file().then(|| "for a file, use `bytelens FILE`".to_owned()),
    }
}

fn teach(lessons: impl Iterator<Item = Lesson>, console: &Console) -> Result<Status> {
    let mut lessons = lessons.enumerate().peekable();
    if lessons.peek().is_none() {
        bail!("nothing to explain: the input is empty");
    }
    let mut out = BufWriter::new(console.stdout());
    let written: io::Result<()> = lessons.try_for_each(|(index, lesson)| {
        if index > 0 {
            writeln!(out, "\n{}\n", "-".repeat(78))?;
        }
        report::lesson::write(&lesson, console.repertoire(), &mut out)
    });
    written.and_then(|()| out.flush()).map_err(console::unwritable)?;
    Ok(Status::Done)
}
