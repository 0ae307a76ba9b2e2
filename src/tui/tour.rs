//! The lessons of `assets/tour.txt`, which opens by describing its format.

use std::sync::LazyLock;

use crate::codec::Encoding;
use crate::diagnose::Severity;
use crate::source::Source;

pub(crate) static LESSONS: LazyLock<Vec<Lesson>> = LazyLock::new(|| {
    let lessons = include_str!("../../assets/tour.txt").split("\n# ").skip(1);
    lessons.map(|text| Lesson::parse(text).expect("the tests read every lesson")).collect()
});

pub(crate) struct Lesson {
    title: &'static str,
    pub(crate) encoding: Encoding,
    bytes: Vec<u8>,
    /// Where the cursor starts.
    pub(super) cursor: u64,
    /// The least severity to report. Bytes that are odd on purpose would draw false warnings.
    pub(super) level: Severity,
    pub(super) text: String,
    /// The one thing to try.
    pub(super) exercise: String,
}

impl Lesson {
    fn parse(text: &'static str) -> Option<Self> {
        let (title, rest) = text.split_once('\n')?;
        let (setting, rest) = rest.split_once("\n\n")?;
        let (text, exercise) = rest.split_once("\nTry: ")?;
        let (label, hex) = setting.split_once(':')?;
        let (label, level) = label
            .strip_suffix(", with warnings")
            .map_or((label, Severity::Error), |label| (label, Severity::Warning));
        let pairs = || hex.split_whitespace();
        let byte = |pair: &str| u8::from_str_radix(pair.trim_start_matches('>'), 16).ok();
        Some(Self {
            title,
            encoding: label.parse().ok()?,
            bytes: pairs().map(byte).collect::<Option<_>>()?,
            cursor: pairs().position(|pair| pair.starts_with('>'))? as u64,
            level,
            text: text.replace('\n', " "),
            exercise: exercise.trim_end().replace('\n', " "),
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
