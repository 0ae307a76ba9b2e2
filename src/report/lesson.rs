//! Prints the lessons of `bytelens explain`.

use std::io::{self, Write};

use anstyle::Style;

use super::style::{self, ERROR, FAINT, HEADING, PLAIN, paint};
use crate::codec::{CodePoint, Hex, Meaning};
use crate::explain::{Lesson, Subject, Tone, shown};
use crate::unicode::{self, Repertoire};

pub(crate) fn write(
    lesson: &Lesson,
    repertoire: Repertoire,
    out: &mut impl Write,
) -> io::Result<()> {
    writeln!(out, "{}", paint(HEADING, title(&lesson.subject, repertoire)))?;
    for (title, lines) in &lesson.sections {
        if !title.is_empty() {
            writeln!(out, "\n{}", paint(HEADING, title))?;
        }
        for line in lines {
            let spans = line.spans.iter().map(|span| paint(style(span.tone), &span.text));
            writeln!(out, "  {}", spans.collect::<String>())?;
        }
    }
    Ok(())
}

fn title(subject: &Subject, repertoire: Repertoire) -> String {
    let named = |value: u32| {
        let glyph = unicode::glyph(value, repertoire);
        let glyph = if glyph.starts_with("<U+") { "" } else { &glyph };
        format!("{} {}  {glyph}", CodePoint(value), unicode::name(value)).trim_end().to_owned()
    };
    let unit = match subject {
        Subject::Value(value) => return named(*value),
        Subject::Text { text, name } => {
            return format!("{}  {}", shown(text, repertoire), shown(name, repertoire));
        }
        Subject::Unit(unit) => unit,
    };
    let meaning = match unit.meaning() {
        Meaning::Value(value) => named(value),
        Meaning::Pair(first, second) => {
            format!("{} and {}", named(first.into()), named(second.into()))
        }
        Meaning::Bom => "a byte order mark".to_owned(),
        Meaning::Shift => "a change of state".to_owned(),
        Meaning::Fault(..) => format!("not {}", unit.encoding().name()),
    };
    format!("{} at offset {} is {meaning}", Hex(unit.bytes()), unit.offset())
}

const fn style(tone: Tone) -> Style {
    match tone {
        Tone::Plain => PLAIN,
        Tone::Faint | Tone::Marker => FAINT,
        Tone::Payload(index) => style::payload(index),
        Tone::Role(role) => style::role(role),
        Tone::Result => HEADING,
        Tone::Fault => ERROR,
    }
}
