//! Code points that are drawn as one: an emoji sequence, a flag, or a letter with its marks.

use unicode_normalization::UnicodeNormalization;
use unicode_segmentation::UnicodeSegmentation;

use super::escapes::escapes;
use super::lesson::{row, shown};
use super::{Lesson, Line, Subject, Tone, WIDTH};
use crate::codec::{CodePoint, Encoding, Hex, Unit};
use crate::unicode::{self, Facts, Repertoire};
use crate::words::counted;

const JOINER: char = '\u{200D}';
const FIRST_REGIONAL: char = '\u{1F1E6}';
const LAST_REGIONAL: char = '\u{1F1FF}';

/// The bytes of each part in one encoding, where it has any.
type Column = (Encoding, Vec<Option<Vec<u8>>>);

/// `items` cut into grapheme clusters. One that has no `character` stands alone.
pub(super) fn cut<T>(items: &[T], character: impl Fn(&T) -> Option<char>) -> Vec<(String, &[T])> {
    let mut clusters = Vec::new();
    for mut run in items.chunk_by(|one, next| character(one).and(character(next)).is_some()) {
        let text: String = run.iter().filter_map(&character).collect();
        for cluster in text.graphemes(true) {
            clusters
                .extend(run.split_off(..cluster.chars().count()).map(|of| (cluster.into(), of)));
        }
        clusters.extend((!run.is_empty()).then_some((String::new(), run)));
    }
    clusters
}

/// What a cluster of several code points is called, such as "flag: France".
pub(crate) fn cluster_name(cluster: &str) -> String {
    let composed: Vec<char> = cluster.nfc().collect();
    let name = |character: char| unicode::name(character.into());
    match (emojis::get(cluster), &composed[..]) {
        (Some(emoji), _) => emoji.name().to_owned(),
        _ if let Some(code) = country_code(cluster) => format!("flag: {code}, which is no country"),
        (_, ['\r', '\n']) => "the line end CR LF".to_owned(),
        (_, [whole]) => name(*whole),
        (_, [base, other]) => format!("{} with {}", name(*base), name(*other)),
        (_, [base, others @ ..]) => format!("{} with {} more", name(*base), others.len()),
        (_, []) => String::new(),
    }
}

impl Lesson {
    /// With its bytes in `encoding`, or else in UTF-8 and UTF-16.
    pub(super) fn on_cluster(
        cluster: &str,
        encoding: Option<Encoding>,
        repertoire: Repertoire,
    ) -> Self {
        let column = |form: Encoding| {
            (form, cluster.chars().map(|part| form.encode_value(part.into())).collect())
        };
        let columns: Vec<Column> =
            super::lesson::taught(encoding).into_iter().map(column).collect();
        Self::on_parts(cluster, cluster_name(cluster), &columns, repertoire)
    }

    /// With the bytes of its `units`, one for each code point.
    pub(super) fn on_cluster_of(units: &[Unit], cluster: &str, repertoire: Repertoire) -> Self {
        let bytes = units.iter().map(|unit| Some(unit.bytes().to_vec())).collect();
        let name = format!("{}, at offset {}", cluster_name(cluster), units[0].offset());
        Self::on_parts(cluster, name, &[(units[0].encoding(), bytes)], repertoire)
    }

    fn on_parts(cluster: &str, name: String, columns: &[Column], repertoire: Repertoire) -> Self {
        let mut lesson = Self::about(Subject::Text { text: cluster.to_owned(), name });
        let count = cluster.chars().count();
        let opening = format!("These {count} code points make one character: a grapheme cluster.");
        let notes: Vec<String> = [opening].into_iter().chain(notes(cluster)).collect();
        lesson.add(String::new(), Line::wrapped(Tone::Plain, &notes.join(" ")));

        let mut parts = parts(cluster, columns, repertoire);
        let first = CodePoint(cluster.chars().next().unwrap_or_default().into());
        let option = if let [(only, _)] = columns { format!(" -e {only}") } else { String::new() };
        let pointer = format!("`bytelens explain {first}{option}` works through one part.");
        parts.push(Line::new(Tone::Faint, pointer));
        lesson.add("Its parts".to_owned(), parts);

        let length = |count: usize, noun, used_in: &str| {
            row(&counted(count as u64, noun), Tone::Faint, used_in)
        };
        let lengths = vec![
            length(1, "cluster", "what a reader sees, and Swift's count"),
            length(count, "code point", "len in Python, chars in Rust"),
            length(
                cluster.encode_utf16().count(),
                "UTF-16 unit",
                "length in JavaScript, Java and C#",
            ),
            length(cluster.len(), "UTF-8 byte", "len in Rust and Go, strlen in C"),
        ];
        lesson.add("Its length".to_owned(), lengths);

        let escaped = |language| {
            let all = cluster.chars().flat_map(|part| escapes(part.into()));
            let own = all.filter(|(used_in, _)| *used_in == language);
            row(language, Tone::Result, &own.map(|(_, escape)| escape).collect::<String>())
        };
        let languages = ["Python", "Rust, Swift, PHP", "JSON, Java, C#"];
        lesson.add("Escapes".to_owned(), languages.map(escaped).into());
        lesson
    }
}

/// A table with a row for each code point.
fn parts(cluster: &str, columns: &[Column], repertoire: Repertoire) -> Vec<Line> {
    let mut heading = Line::new(Tone::Faint, "code point");
    let mut rows: Vec<Line> =
        cluster.chars().map(|part| Line::new(Tone::Result, CodePoint(part.into()))).collect();
    let next_column = |heading: &mut Line, rows: &mut [Line], title: &str| {
        let column = rows.iter().map(Line::width).fold(heading.width(), usize::max) + 2;
        rows.iter_mut().chain([&mut *heading]).for_each(|line| line.pad_to(column));
        heading.push(Tone::Faint, title);
        column
    };
    for (encoding, spellings) in columns {
        next_column(&mut heading, &mut rows, encoding.name());
        for (row, bytes) in rows.iter_mut().zip(spellings) {
            match bytes {
                Some(bytes) => row.push(Tone::Plain, Hex(bytes)),
                None => row.push(Tone::Faint, "cannot hold it"),
            }
        }
    }
    let column = next_column(&mut heading, &mut rows, "name");
    let mut lines = vec![heading];
    for (mut start, part) in rows.into_iter().zip(cluster.chars()) {
        let glyph = shown(part.encode_utf8(&mut [0; 4]), repertoire);
        let (mut name, room) = (unicode::name(part.into()), WIDTH.saturating_sub(column));
        if !glyph.starts_with('<') && name.len() + 1 + glyph.len() <= room {
            name = format!("{name} {glyph}");
        }
        for line in Line::wrapped_to(room, Tone::Plain, &name) {
            start.pad_to(column);
            lines.push(std::mem::take(&mut start).then(line));
        }
    }
    lines
}

/// The two letters that a pair of regional indicators stands for.
fn country_code(cluster: &str) -> Option<String> {
    let letter = |part: char| {
        let is_regional = (FIRST_REGIONAL..=LAST_REGIONAL).contains(&part);
        is_regional.then(|| char::from(b'A' + (u32::from(part) - u32::from(FIRST_REGIONAL)) as u8))
    };
    cluster.chars().map(letter).collect()
}

/// How the parts make the whole.
fn notes(cluster: &str) -> Vec<String> {
    let emoji = emojis::get(cluster);
    let has = |wanted: fn(char) -> bool| cluster.chars().skip(1).any(wanted);
    let is_pictorial = cluster
        .chars()
        .next()
        .is_some_and(|first| emojis::get(first.encode_utf8(&mut [0; 4])).is_some());
    let is_joined = cluster.contains(JOINER);
    let composed: Vec<char> = cluster.nfc().collect();
    let fixed = [
        (
            is_joined && emoji.is_some(),
            "Each zero width joiner asks a font to draw its neighbours as one picture. A font \
             without that picture draws them side by side.",
        ),
        (
            is_joined && emoji.is_none() && is_pictorial,
            "Unicode lists no such emoji, so most fonts draw the parts side by side.",
        ),
        (
            has(|part| matches!(part, '\u{1F3FB}'..='\u{1F3FF}')),
            "A modifier sets the skin tone of the emoji before it.",
        ),
        (
            has(|part| part == '\u{FE0F}'),
            "Variation selector 16 asks for a picture in place of the plain sign before it.",
        ),
        (
            has(|part| part == '\u{FE0E}'),
            "Variation selector 15 asks for a plain sign in place of the picture before it.",
        ),
        (
            emoji.is_some_and(|full| full.as_str() != cluster),
            "The full form of this emoji has a U+FE0F that is missing here, so not every program \
             draws it as a picture.",
        ),
        (
            has(|part| matches!(part, '\u{E0020}'..='\u{E007F}')),
            "Tags are invisible copies of ASCII. After a black flag they spell the code of a region.",
        ),
        (emoji.is_none() && has(is_mark), "A mark is drawn with the character before it."),
        (cluster == "\r\n", "Windows and most network protocols end a line with both."),
    ];
    let flag = country_code(cluster).map(|code| {
        format!(
            "Unicode has no character for any country's flag. Two regional indicators spell a \
             country code, here {code}, and a font draws the pair as its flag."
        )
    });
    let single = (composed.len() == 1).then(|| {
        format!(
            "The single code point {} looks the same, but the two are not equal until both are \
             normalised.",
            CodePoint(composed[0].into())
        )
    });
    let fixed = fixed.into_iter().filter(|(applies, _)| *applies).map(|(_, note)| note.to_owned());
    flag.into_iter().chain(fixed).chain(single).collect()
}

fn is_mark(part: char) -> bool {
    !matches!(part, '\u{FE0E}' | '\u{FE0F}') && Facts::of(part.into()).category.ends_with(" mark")
}
