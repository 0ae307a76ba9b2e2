//! The whole lesson on one code point or one unit, as `bytelens explain` prints it.

use super::writing::spelt;
use super::{Line, Tone, escapes::escapes, reading, writing};
use crate::codec::{Encoding, Family, Hex, Meaning, Unit};
use crate::unicode::{Facts, is_noncharacter};

/// Where the right-hand column of a table starts.
const TABLE_COLUMN: usize = 20;

pub(crate) struct Lesson {
    pub(crate) subject: Subject,
    /// Each with its title, which is empty for the introduction.
    pub(crate) sections: Vec<(String, Vec<Line>)>,
}

pub(crate) enum Subject {
    Value(u32),
    Unit(Unit),
}

impl Lesson {
    /// `value` into bytes and back: in `encoding`, or else in UTF-8 and UTF-16.
    pub(crate) fn on_value(value: u32, encoding: Option<Encoding>) -> Self {
        let mut lesson = Self { subject: Subject::Value(value), sections: Vec::new() };
        lesson.add(String::new(), introduction(value));
        let encodings =
            encoding.map_or(vec![Encoding::UTF_8, Encoding::UTF_16LE], |only| vec![only]);
        for encoding in encodings {
            lesson.writing(value, encoding);
            if let [unit] = spelt(value, encoding)[..]
                && (encoding.layout().is_some() || unit.byte_order().is_some())
            {
                lesson.add(format!("And back from {}", encoding.name()), reading(&unit));
            }
        }
        lesson.tables(value);
        lesson
    }

    /// `unit` into its code point, and that code point into the bytes it should have.
    pub(crate) fn on_unit(unit: &Unit) -> Self {
        let (encoding, subject) = (unit.encoding(), Subject::Unit(*unit));
        let mut lesson = Self { subject, sections: Vec::new() };
        if let Meaning::Value(value) = unit.meaning() {
            lesson.add(String::new(), introduction(value));
        }
        lesson.add(format!("From {}", encoding.name()), reading(unit));
        if let Some(value) = unit.value() {
            if unit.fault().is_some() {
                lesson.add("What it would have meant".to_owned(), named(value));
            }
            if encoding.encode_value(value).is_some()
                && (encoding.layout().is_some() || unit.byte_order().is_some())
            {
                lesson.writing(value, encoding);
            }
            lesson.tables(value);
        }
        lesson
    }

    fn writing(&mut self, value: u32, encoding: Encoding) {
        let (name, steps) = (encoding.name(), writing(value, encoding));
        match (encoding.encode_value(value), steps.is_empty()) {
            (Some(_), _) => self.add(format!("Into {name}"), steps),
            (None, false) => self.add(format!("Into {name}, if it were allowed"), steps),
            (None, true) => self.add(
                format!("Into {name}"),
                vec![Line::new(Tone::Plain, format_args!("{name} has no way to write it."))],
            ),
        }
    }

    fn tables(&mut self, value: u32) {
        let row = |name: &str, tone, text: String| {
            let mut line = Line::new(Tone::Plain, name);
            line.pad_to(TABLE_COLUMN);
            line.and(tone, text)
        };
        let forms =
            Encoding::all().filter(|form| form.family() == Family::Unicode && !form.needs_bom());
        let forms = forms.map(|form| match form.encode_value(value) {
            None => row(form.name(), Tone::Faint, "cannot hold it".to_owned()),
            Some(bytes) if is_spelt_in_ascii(form) && bytes.iter().all(u8::is_ascii_graphic) => {
                row(form.name(), Tone::Result, Hex(&bytes).to_string())
                    .and(Tone::Faint, format_args!("  {}", String::from_utf8_lossy(&bytes)))
            }
            Some(bytes) => row(form.name(), Tone::Result, Hex(&bytes).to_string()),
        });
        let decimal = row("decimal", Tone::Result, value.to_string());
        self.add("In every Unicode form".to_owned(), [decimal].into_iter().chain(forms).collect());
        let escapes =
            escapes(value).into_iter().map(|(used_in, escape)| row(used_in, Tone::Result, escape));
        self.add("Escapes".to_owned(), escapes.collect());
    }

    fn add(&mut self, title: String, lines: Vec<Line>) {
        if !lines.is_empty() {
            self.sections.push((title, lines));
        }
    }
}

fn is_spelt_in_ascii(form: Encoding) -> bool {
    form == Encoding::PUNYCODE || form.label().starts_with("utf-7")
}

fn named(value: u32) -> Vec<Line> {
    let mut lines =
        Line::wrapped(Tone::Result, &format!("U+{value:04X} {}", crate::unicode::name(value)));
    lines.extend(introduction(value));
    lines
}

fn introduction(value: u32) -> Vec<Line> {
    let facts = Facts::of(value);
    let script =
        facts.script.as_ref().map(|script| format!(", {script} script")).unwrap_or_default();
    let summary =
        format!("{}{script}, {}, {}", facts.category, facts.block, facts.width_in_words());
    let mut lines = Line::wrapped(Tone::Plain, &summary);
    lines.extend(
        oddity(value, &facts).into_iter().flat_map(|note| Line::wrapped(Tone::Plain, note)),
    );
    lines
}

/// Why a value is not an ordinary character.
fn oddity(value: u32, facts: &Facts) -> Option<&'static str> {
    Some(match value {
        0xD800..=0xDFFF => {
            "A surrogate is not a character. D800 to DFFF are set aside so that UTF-16 can write each \
             code point above FFFF as a pair: a high half (D800 to DBFF), then a low half (DC00 to \
             DFFF). Alone, a half means nothing, and of these forms only WTF-8 may hold one."
        }
        0x11_0000.. => {
            "Unicode ends at U+10FFFF, the largest value that a surrogate pair of UTF-16 can reach. \
             That makes 1,114,112 code points, of which 1,112,064 are not surrogates. The older UCS-4 \
             and RFC 2044 UTF-8 go on to 7FFFFFFF, but no character will ever be placed there."
        }
        _ if is_noncharacter(value) => {
            "A noncharacter is one of 66 code points that will never be assigned: U+FDD0 to U+FDEF and \
             the last two of each plane. Programs may use them internally. They are well-formed in \
             every UTF, but do not belong in text that is exchanged."
        }
        0xFEFF => {
            "At the very start of a file this is the byte order mark, which tells a reader the \
             encoding and is not text. Anywhere else it is an invisible character."
        }
        0xFFFD => {
            "A decoder writes this in place of bytes that it cannot read. What they were is lost."
        }
        _ if facts.category == "private use" => {
            "Unicode gives a private-use code point no meaning. A font or a company may give it one, \
             such as an icon, and another may give it a different one. It encodes like any character."
        }
        _ if facts.category == "unassigned" => {
            "No character has this code point yet, though a later version of Unicode may put one here. \
             It encodes like any character, and programs should pass it on unchanged."
        }
        _ => return None,
    })
}
