//! The whole lesson on one code point, one unit or one cluster, as `bytelens explain` prints it.

use super::ranges::{self, Code};
use super::writing::spelt;
use super::{Line, Tone, cluster, escapes::escapes, reading, writing};
use crate::codec::{Encoding, Family, Hex, Meaning, Unit};
use crate::unicode::{self, Facts, Repertoire, is_noncharacter};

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
    /// Text that is taught as a whole, and what it is. Neither is safe to print.
    Text {
        text: String,
        name: String,
    },
}

impl Lesson {
    /// A lesson for each of the `values`, or for each cluster where several are drawn as one.
    pub(crate) fn on_values(
        values: &[u32],
        encoding: Option<Encoding>,
        repertoire: Repertoire,
    ) -> impl Iterator<Item = Self> {
        let clusters = cluster::cut(values, |value| char::from_u32(*value));
        clusters.into_iter().map(move |(text, values)| match values {
            [value] => Self::on_value(*value, encoding),
            _ => Self::on_cluster(&text, encoding, repertoire),
        })
    }

    /// The same for `units`.
    pub(crate) fn on_units(units: &[Unit], repertoire: Repertoire) -> impl Iterator<Item = Self> {
        let character = |unit: &Unit| match unit.meaning() {
            Meaning::Value(value) => char::from_u32(value),
            _ => None,
        };
        cluster::cut(units, character).into_iter().map(move |(text, units)| match units {
            [unit] => Self::on_unit(unit),
            _ => Self::on_cluster_of(units, &text, repertoire),
        })
    }

    /// `value` into bytes and back: in `encoding`, or else in UTF-8 and UTF-16.
    pub(crate) fn on_value(value: u32, encoding: Option<Encoding>) -> Self {
        let mut lesson = Self::about(Subject::Value(value));
        lesson.add(String::new(), introduction(value));
        for encoding in taught(encoding) {
            lesson.writing(value, encoding);
            let units = spelt(value, encoding);
            let is_whole = |unit: &&Unit| units.len() == 1 || Code::of(unit).is_some();
            if let Some(unit) = units.iter().filter(is_whole).find(|unit| has_two_ways(unit)) {
                lesson.add(format!("And back from {}", encoding.name()), reading(unit));
            }
        }
        lesson.tables(value);
        lesson
    }

    /// `unit` into its code point, and that code point into the bytes it should have.
    pub(crate) fn on_unit(unit: &Unit) -> Self {
        let (encoding, mut lesson) = (unit.encoding(), Self::about(Subject::Unit(*unit)));
        if let Meaning::Value(value) = unit.meaning() {
            lesson.add(String::new(), introduction(value));
        }
        lesson.add(format!("From {}", encoding.name()), reading(unit));
        if let Some(value) = unit.value().filter(|_| unit.fault().is_some()) {
            lesson.add("What it would have meant".to_owned(), named(value));
        }
        let is_written = |value: &u32| {
            encoding.encode_value(*value).is_some()
                && has_two_ways(unit)
                && unit.chars().count() < 2
        };
        if let Some(value) = unit.value().filter(is_written) {
            lesson.writing(value, encoding);
        } else {
            let title = format!("The bytes of {}", encoding.name());
            lesson.add(title, ranges::table(encoding, unit.code_range()));
        }
        if let Some(value) = unit.value() {
            lesson.tables(value);
        }
        lesson
    }

    pub(super) const fn about(subject: Subject) -> Self {
        Self { subject, sections: Vec::new() }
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
        let forms =
            Encoding::all().filter(|form| form.family() == Family::Unicode && !form.needs_bom());
        let forms = forms.map(|form| match form.encode_value(value) {
            None => row(form.name(), Tone::Faint, "cannot hold it"),
            Some(bytes) if is_spelt_in_ascii(form) && bytes.iter().all(u8::is_ascii_graphic) => {
                row(form.name(), Tone::Result, &Hex(&bytes).to_string())
                    .and(Tone::Faint, format_args!("  {}", String::from_utf8_lossy(&bytes)))
            }
            Some(bytes) => row(form.name(), Tone::Result, &Hex(&bytes).to_string()),
        });
        let decimal = row("decimal", Tone::Result, &value.to_string());
        self.add("In every Unicode form".to_owned(), [decimal].into_iter().chain(forms).collect());
        let escapes =
            escapes(value).into_iter().map(|(used_in, escape)| row(used_in, Tone::Result, &escape));
        self.add("Escapes".to_owned(), escapes.collect());
    }

    pub(super) fn add(&mut self, title: String, lines: Vec<Line>) {
        if !lines.is_empty() {
            self.sections.push((title, lines));
        }
    }
}

/// The encoding that was named, or else UTF-8 and UTF-16.
pub(super) fn taught(encoding: Option<Encoding>) -> Vec<Encoding> {
    encoding.map_or(vec![Encoding::UTF_8, Encoding::UTF_16LE], |only| vec![only])
}

/// Whether writing it has steps of its own, apart from those of reading it.
fn has_two_ways(unit: &Unit) -> bool {
    unit.encoding().layout().is_some() || unit.byte_order().is_some() || Code::of(unit).is_some()
}

/// A row of a table of two columns.
pub(super) fn row(name: &str, tone: Tone, text: &str) -> Line {
    let mut line = Line::new(Tone::Plain, name);
    line.pad_to(TABLE_COLUMN);
    line.and(tone, text)
}

/// `text` as a lesson may quote it.
pub(crate) fn shown(text: &str, repertoire: Repertoire) -> String {
    unicode::glyphs(text, repertoire).map(|glyph| glyph.shown).collect()
}

fn is_spelt_in_ascii(form: Encoding) -> bool {
    form == Encoding::PUNYCODE || form.label().starts_with("utf-7")
}

fn named(value: u32) -> Vec<Line> {
    let mut lines = Line::wrapped(Tone::Result, &format!("U+{value:04X} {}", unicode::name(value)));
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
