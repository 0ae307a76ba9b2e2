//! The list that `bytelens encodings` prints.

use std::io::{self, Write};

use super::style::{FAINT, HEADING, paint};
use crate::codec::{Encoding, Family};

const fn heading(family: Family) -> &'static str {
    match family {
        Family::Unicode => "Unicode",
        Family::Iso => "ASCII and ISO 8859",
        Family::Windows => "Windows",
        Family::Mac => "Mac",
        Family::Dos => "DOS",
        Family::Koi8 => "KOI8",
        Family::Cjk => "Chinese, Japanese and Korean",
        Family::Ebcdic => "EBCDIC",
    }
}

pub(crate) fn write(out: &mut impl Write) -> io::Result<()> {
    let all: Vec<Encoding> = Encoding::all().collect();
    for family in all.chunk_by(|one, next| one.family() == next.family()) {
        writeln!(out, "{}", paint(HEADING, heading(family[0].family())))?;
        for encoding in family {
            write!(out, "  {encoding:<16} {}", encoding.about())?;
            let aliases: Vec<&str> = encoding.aliases().collect();
            if !aliases.is_empty() {
                write!(out, " {}", paint(FAINT, format_args!("({})", aliases.join(", "))))?;
            }
            writeln!(out)?;
        }
        writeln!(out)?;
    }
    writeln!(out, "Labels ignore case and punctuation. Aliases stand in brackets.")
}
