//! The place that a message names.

use regex_lite::Regex;

/// The numbers that a message gives. Programs differ on whether they count from 0 or 1, and bytes
/// or characters, so these are hints that only the file can confirm.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Pointer {
    /// An offset or the index of a character.
    pub(crate) position: Option<u64>,
    /// Whether the wording suggests that `position` counts characters.
    pub(crate) counts_characters: bool,
    pub(crate) line: Option<u64>,
    pub(crate) column: Option<u64>,
}

impl Pointer {
    /// The numbers of the message that starts at `start` of `text`. Those after its start come
    /// first, since a log puts its own before it.
    pub(crate) fn of(text: &str, start: usize) -> Self {
        let line_start = text[..start].rfind('\n').map_or(0, |end| end + 1);
        let after = Self::in_words(&without_frames(&text[start..]));
        if after != Self::default() {
            return after;
        }
        let whole = without_frames(&text[line_start..]);
        Self::in_words(&whole).or(Self::after_file_name(&whole))
    }

    /// These numbers, with the missing ones taken from `other`.
    pub(super) fn or(self, other: Self) -> Self {
        Self {
            position: self.position.or(other.position),
            counts_characters: self.counts_characters || other.counts_characters,
            line: self.line.or(other.line),
            column: self.column.or(other.column),
        }
    }

    /// "in position 5731", "line 3 column 7", "lineNumber: 2; columnNumber: 7".
    fn in_words(text: &str) -> Self {
        let after = |names: &str| {
            let pattern = format!(r"(?i)\b(?:{names})[\s:=]+(?:(\d+)|0x([[:xdigit:]]+))\b");
            let captures = Regex::new(&pattern).ok()?.captures(text)?;
            match captures.get(1) {
                Some(decimal) => decimal.as_str().parse().ok(),
                // In "byte 0x92" and "character 0x1b", the number is a value.
                None if names.contains("offset") => u64::from_str_radix(&captures[2], 16).ok(),
                None => None,
            }
        };
        let line = after("line|linenumber|zeile|ligne|línea|linha|riga");
        let (offset, index) = (after("position|offset|pos|index"), after("char|character"));
        let position = offset.or(index).or_else(|| after("at byte|^byte"));
        // Python counts characters when it encodes, and bytes when it decodes.
        let counts_characters = position.is_some()
            && ((offset.is_none() && index.is_some()) || text.contains(" encode "));
        match (line, after("column|columnnumber|col|spalte|colonne")) {
            (None, _) => Self { position, counts_characters, line, column: None },
            // .NET calls the column a position.
            (_, None) => Self { line, column: position, ..Self::default() },
            (_, column) => Self { position, counts_characters, line, column },
        }
    }

    /// "orders.csv:214:12", "a.cs(1,15)".
    fn after_file_name(text: &str) -> Self {
        let pattern = Regex::new(r"(?:\.[A-Za-z]\w*[:(]|[A-Za-z>]:)(\d+)(?:[:,](\d+))?")
            .expect("a fixed pattern");
        let captures = pattern.captures(text);
        let number = |group| captures.as_ref()?.get(group)?.as_str().parse().ok();
        Self { line: number(1), column: number(2), ..Self::default() }
    }
}

/// The frames of a traceback name lines of the program, and not of its input.
pub(super) fn without_frames(text: &str) -> String {
    let is_frame = |line: &&str| {
        line.starts_with([' ', '\t'])
            && !line.contains("[Source:")
            && ["File \"", "at ", "from "].iter().any(|start| line.trim_start().starts_with(start))
    };
    text.lines().filter(|line| !is_frame(line)).collect::<Vec<_>>().join("\n")
}
