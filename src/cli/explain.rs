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
use crate::unicode::Repertoire;
use crate::{paste, report, why};

/// Work a character into bytes and back, step by step
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  bytelens explain 😃                    UTF-8 and UTF-16, there and back
  bytelens explain U+20AC U+D83D         code points, characters or not
  bytelens explain --bytes 'C0 AF'       what these bytes spell, and why it is refused
  bytelens explain 表 -e shift_jis       the same lesson in another encoding
  bytelens explain 🇫🇷                    a flag or an emoji sequence, and its parts
  bytelens explain bücher -e punycode    a whole label of a domain name")]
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
    let (encoding, repertoire) = (arguments.encoding, console.repertoire());
    if let Some(opened) = arguments.literal.open(encoding, console)? {
        let Opened { source, encoding, .. } = opened.doubt_as_utf_8();
        let bytes = source.literal().unwrap_or_default();
        let encoding = encoding.unwrap_or_else(|| Detection::of(bytes).encoding());
        if encoding == Encoding::PUNYCODE {
            let lines = bytes.split(|byte| b"\r\n".contains(byte)).filter(|line| !line.is_empty());
            return teach(lines.map(|line| Lesson::on_punycode(line, repertoire)), console);
        }
        let units: Vec<_> = encoding.units(bytes).collect();
        return teach(Lesson::on_units(&units, repertoire), console);
    }
    let texts = texts(&arguments.characters)?;
    if encoding == Some(Encoding::PUNYCODE) {
        return teach(labels(&texts, repertoire)?.into_iter(), console);
    }
    let lessons = texts.iter().flat_map(|values| Lesson::on_values(values, encoding, repertoire));
    let status = teach(lessons, console)?;
    for hint in hints(&arguments.characters.join(" ")) {
        console.say(format_args!("{hint}"));
    }
    Ok(status)
}

/// The values of each word. Words that name code points run on, so that they can spell a sequence.
fn texts(words: &[String]) -> Result<Vec<Vec<u32>>> {
    let (mut texts, mut follows_named) = (Vec::<Vec<u32>>::new(), false);
    for word in words {
        let named =
            paste::code_points(word).map_err(|error| anyhow!("{error}\n{}", error.pointer()))?;
        let is_named = named.is_some();
        let values = named.unwrap_or_else(|| word.chars().map(u32::from).collect());
        match texts.last_mut() {
            Some(text) if follows_named && is_named => text.extend(values),
            _ => texts.push(values),
        }
        follows_named = is_named;
    }
    Ok(texts)
}

/// A lesson in Punycode on each line of the `texts`. One that holds what is no character is taught
/// a value at a time.
fn labels(texts: &[Vec<u32>], repertoire: Repertoire) -> Result<Vec<Lesson>> {
    let mut lessons = Vec::new();
    let lines = texts.iter().flat_map(|text| text.split(|value| matches!(value, 0x0A | 0x0D)));
    for line in lines.filter(|line| !line.is_empty()) {
        match line.iter().copied().map(char::from_u32).collect::<Option<String>>() {
            Some(label) => lessons.push(
                Lesson::on_label(&label, repertoire)
                    .map_err(|_| anyhow!("the text is too long for one line of Punycode"))?,
            ),
            None => lessons.extend(Lesson::on_values(line, Some(Encoding::PUNYCODE), repertoire)),
        }
    }
    Ok(lessons)
}

/// What to type instead, where `characters` were probably meant as something else.
fn hints(characters: &str) -> Vec<String> {
    let is_hex = characters.contains(|next: char| next.is_ascii_digit())
        && characters.chars().all(|next| next.is_ascii_hexdigit() || next == ' ');
    let instead = if !is_hex {
        Path::new(characters).is_file().then(|| "for a file, use `bytelens FILE`".to_owned())
    } else if characters.contains(' ') {
        let are_bytes = characters.split(' ').all(|word| word.len() % 2 == 0);
        are_bytes.then(|| format!("for bytes, use --bytes '{characters}'"))
    } else {
        let is_code_point =
            u32::from_str_radix(characters, 16).is_ok_and(|value| value <= char::MAX as u32);
        is_code_point.then(|| format!("for a code point in hex, use U+{characters}"))
    };
    let instead = instead
        .filter(|_| characters.len() > 1)
        .map(|instead| format!("each character was explained by itself; {instead}"));
    // Node, Java and HTML give code points in decimal.
    let are_numbers = characters.chars().all(|next| next.is_ascii_digit() || next == ' ');
    let in_decimal =
        characters.split_whitespace().filter(|_| are_numbers).map(|digits| {
            match digits.parse().ok().filter(|value| *value <= char::MAX as u32) {
                Some(value) => {
                    format!("the code point {digits} in decimal is {}", why::described(value))
                }
                None => format!("{digits} in decimal is no code point: the last is 1114111"),
            }
        });
    instead.into_iter().chain(in_decimal).collect()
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
