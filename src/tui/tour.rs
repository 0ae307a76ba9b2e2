//! The lessons of `assets/tour.txt`, which opens by describing its format.

use std::sync::LazyLock;

use super::panel::Panel;
use crate::codec::Encoding;
use crate::diagnose::Severity;
use crate::quiz::Topic;
use crate::source::Source;

pub(crate) static LESSONS: LazyLock<Vec<Lesson>> = LazyLock::new(|| {
    let lessons = include_str!("../../assets/tour.txt").split("\n# ").skip(1);
    lessons.map(|text| Lesson::parse(text).expect("the tests read every lesson")).collect()
});

pub(crate) struct Lesson {
    pub(super) title: &'static str,
    pub(crate) encoding: Encoding,
    bytes: Vec<u8>,
    /// Where the cursor starts.
    pub(super) cursor: u64,
    /// The least severity to report. Bytes that are odd on purpose would draw false warnings.
    pub(super) level: Severity,
    pub(super) text: String,
    /// The one thing to try.
    pub(super) task: String,
    /// The task is done when each of these has been reached, in order.
    pub(super) goals: Vec<Goal>,
    /// What to say then.
    pub(super) outcome: String,
}

pub(super) enum Goal {
    /// The cursor is on the unit at this offset.
    At(u64),
    /// An edit has left these bytes in the playground.
    Makes(Vec<u8>),
    Panel(Panel),
    Encoding(Encoding),
    SelectsAll,
    ShowsRepairs,
}

/// The index of the lesson that teaches a topic of the quiz.
pub(super) fn lesson_on(topic: Topic) -> usize {
    let title = match topic {
        Topic::Length => "Where the ranges meet",
        Topic::Role => "Text is bytes",
        Topic::Fill | Topic::Decode => "Two bytes",
        Topic::Encode => "Three bytes",
        Topic::ByteOrder => "Byte order and the BOM",
        Topic::Surrogates => "UTF-16 and surrogates",
        Topic::Fault => "Losing a byte",
        Topic::Misreading => "How mojibake is born",
    };
    LESSONS.iter().position(|lesson| lesson.title == title).expect("the tests open each of these")
}

impl Goal {
    fn parse(text: &str) -> Option<Self> {
        Some(match text.split_once(' ').unwrap_or((text, "")) {
            ("at", offset) => Self::At(offset.parse().ok()?),
            ("makes", hex) => Self::Makes(bytes(hex)?),
            ("panel", key) => {
                Self::Panel(*Panel::ALL.get(key.parse::<usize>().ok()?.checked_sub(1)?)?)
            }
            ("read", rest) => Self::Encoding(rest.strip_prefix("as ")?.parse().ok()?),
            ("all", "selected") => Self::SelectsAll,
            ("repaired", "") => Self::ShowsRepairs,
            _ => return None,
        })
    }
}

fn bytes(hex: &str) -> Option<Vec<u8>> {
    let byte = |pair: &str| u8::from_str_radix(pair.trim_start_matches('>'), 16).ok();
    hex.split_whitespace().map(byte).collect()
}

impl Lesson {
    fn parse(text: &'static str) -> Option<Self> {
        let (title, rest) = text.split_once('\n')?;
        let (setting, rest) = rest.split_once("\n\n")?;
        let (text, rest) = rest.split_once("\nTry: ")?;
        let (task, rest) = rest.split_once("\nUntil: ")?;
        let (goals, outcome) = rest.split_once("\nDone: ")?;
        let (label, hex) = setting.split_once(':')?;
        let (label, level) = label
            .strip_suffix(", with warnings")
            .map_or((label, Severity::Error), |label| (label, Severity::Warning));
        Some(Self {
            title,
            encoding: label.parse().ok()?,
            bytes: bytes(hex)?,
            cursor: hex.split_whitespace().position(|pair| pair.starts_with('>'))? as u64,
            level,
            text: text.replace('\n', " "),
            task: task.replace('\n', " "),
            goals: goals.split(", ").map(Goal::parse).collect::<Option<_>>()?,
            outcome: outcome.trim_end().replace('\n', " "),
        })
    }

    pub(crate) fn source(&self) -> Source {
        Source::from_bytes(self.title, self.bytes.as_slice())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::codec::Role;

    #[test]
    fn the_tour_shows_every_role() {
        let units = || LESSONS.iter().flat_map(|lesson| lesson.encoding.units(&lesson.bytes));
        for role in Role::ALL {
            assert!(units().any(|unit| unit.roles().contains(&role)), "{role:?}");
        }
    }
}
