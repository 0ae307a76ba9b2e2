//! A quiz in Markdown: a sheet to hand out, or its worked solutions.

use std::io::{self, Write};

use crate::explain::Line;
use crate::quiz::{self, Exercise, Given, Rules, Topic};
use crate::unicode::{self, Repertoire};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sheet {
    Questions,
    Solutions,
}

pub(crate) fn write(
    seed: u64,
    sheet: Sheet,
    repertoire: Repertoire,
    out: &mut impl Write,
) -> io::Result<()> {
    if sheet == Sheet::Solutions {
        writeln!(out, "# Text as bytes: solutions to quiz {seed}")?;
    } else {
        writeln!(out, "# Text as bytes: quiz {seed}\n\nName: {BLANK}\n")?;
        writeln!(out, "Code points and bytes are in hex. The rules are at the end.")?;
    }
    for (number, exercise) in (1..).zip(quiz::exercises(seed)) {
        let (title, level) = (exercise.topic.title(), exercise.level.name());
        writeln!(out, "\n## {number}. {title} ({level})\n\n{}\n", exercise.question)?;
        write_question(&exercise, repertoire, out)?;
        if sheet == Sheet::Solutions {
            let choice = exercise.right_choice().map(|index| format!("{}, ", index + 1));
            writeln!(out, "\nAnswer: **{}{}**\n", choice.unwrap_or_default(), exercise.solution())?;
            write_block(&exercise.working, repertoire, out)?;
        } else {
            writeln!(out, "\nAnswer: {BLANK}")?;
        }
    }
    if sheet == Sheet::Questions {
        writeln!(out, "\n## The rules")?;
        for rules in Rules::ALL {
            writeln!(out, "\n### {}\n", rules.title())?;
            write_block(&rules.lines(), repertoire, out)?;
        }
    }
    Ok(())
}

const BLANK: &str = "______________________________";

fn write_question(
    exercise: &Exercise,
    repertoire: Repertoire,
    out: &mut impl Write,
) -> io::Result<()> {
    for given @ Given { label, figure, .. } in &exercise.given {
        let caption = given.caption(repertoire).map(|caption| format!(" {caption}"));
        writeln!(out, "- {label}: `{}`{}", drawn(figure, repertoire), caption.unwrap_or_default())?;
    }
    if exercise.topic == Topic::Fill {
        let bit = |bit: &Option<bool>| bit.map_or('x', |is_set| if is_set { '1' } else { '0' });
        let bytes: Vec<String> =
            exercise.blank_bits().chunks(8).map(|byte| byte.iter().map(bit).collect()).collect();
        writeln!(out, "- to fill in: `{}`", bytes.join(" "))?;
    }
    for (number, choice) in (1..).zip(exercise.choices()) {
        writeln!(out, "{}{number}. {choice}", if number == 1 { "\n" } else { "" })?;
    }
    Ok(())
}

fn write_block(lines: &[Line], repertoire: Repertoire, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "```text")?;
    for line in lines {
        writeln!(out, "{}", drawn(line.to_string().trim_end(), repertoire))?;
    }
    writeln!(out, "```")
}

fn drawn(text: &str, repertoire: Repertoire) -> String {
    unicode::glyphs(text, repertoire).map(|glyph| glyph.shown).collect()
}
