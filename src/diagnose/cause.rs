//! Causes, which hold the words and the remedy, and spots, which are where a cause was met.
//!
//! A spot is cheap and wordless, because a file can have a billion. Only those that someone will
//! read become [`Finding`]s.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use compact_str::CompactString;

use super::{Finding, Kind, Severity};
use crate::codec::{Encoding, Unit};
use crate::detect::binary::Format;
use crate::detect::declaration::Declaration;
use crate::mojibake::Garble;

/// One way in which a kind of trouble comes about. Each is a `static`, known by its address.
pub(super) struct Cause {
    pub(super) kind: Kind,
    pub(super) severity: Severity,
    /// What one finding is called when they are counted. It takes an s in the plural.
    pub(super) noun: &'static str,
    /// The message. Text from the file must reach it through [`Finding::quoted`] or the like.
    pub(super) tell: fn(&Finding) -> String,
    /// What a person should know or do, as sentences that start in lower case.
    pub(super) advice: &'static str,
    pub(super) remedy: Remedy,
}

impl PartialEq for Cause {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl fmt::Debug for Cause {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}[{}]: {}", self.severity, self.kind, self.noun)
    }
}

/// What `fix` does about a cause.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Remedy {
    /// Nothing; it takes a person, or it is no harm.
    None,
    /// Nothing, and so the text stays damaged.
    Beyond,
    Always(Action),
    Clean(Action),
    Unescape(Action),
}

/// What makes `fix` apply a remedy.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Switch {
    Always,
    Clean,
    Unescape,
}

impl Switch {
    /// The command that applies the remedies under this switch.
    pub(crate) const fn command(self) -> &'static str {
        match self {
            Self::Always => "bytelens fix",
            Self::Clean => "bytelens fix --clean",
            Self::Unescape => "bytelens fix --unescape",
        }
    }
}

/// What a remedy does to the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Action {
    Convert,
    Restore,
    Rejoin,
    Realign,
    Remove,
    Replace,
    Compose,
    Decode,
    /// Restores part, and writes U+FFFD for the rest.
    Salvage,
    /// Writes U+FFFD.
    GiveUp,
}

impl Action {
    /// Whether some of the text is lost for good.
    pub(crate) const fn loses_text(self) -> bool {
        matches!(self, Self::Salvage | Self::GiveUp)
    }

    /// The words that follow the command in a help line, and the verb of a summary.
    pub(crate) const fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Convert => ("converts it", "converted"),
            Self::Restore => ("restores it", "restored"),
            Self::Rejoin => ("rejoins it", "rejoined"),
            Self::Realign => ("realigns it", "realigned"),
            Self::Remove => ("removes it", "removed"),
            Self::Replace => ("replaces it", "replaced"),
            Self::Compose => ("composes it", "composed"),
            Self::Decode => ("decodes it", "decoded"),
            Self::Salvage => ("restores what is left and marks the gaps", "partly restored"),
            Self::GiveUp => ("writes U+FFFD in its place", "wrote U+FFFD for"),
        }
    }
}

impl Remedy {
    pub(super) const fn parts(self) -> Option<(Switch, Action)> {
        match self {
            Self::None | Self::Beyond => None,
            Self::Always(action) => Some((Switch::Always, action)),
            Self::Clean(action) => Some((Switch::Clean, action)),
            Self::Unescape(action) => Some((Switch::Unescape, action)),
        }
    }

    /// Whether text is still lost or garbled after `fix` has done what it can.
    pub(super) const fn leaves_damage(self) -> bool {
        match self.parts() {
            Some((_, action)) => action.loses_text(),
            None => matches!(self, Self::Beyond),
        }
    }
}

/// What a message needs to know besides the bytes and the text.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) enum About {
    #[default]
    Nothing,
    Unit(Unit),
    Encoding(Encoding),
    Departure {
        actual: Encoding,
        expected: Encoding,
    },
    Declaration(Box<Declaration>, Encoding),
    Format(Format),
    /// With the encoding that it is saved in.
    Garble(Box<Garble>, Encoding),
    /// A phrase of ours, or text from the file that is not yet safe to show.
    Words(Cow<'static, str>),
}

/// Where in a block a cause was met.
pub(super) struct Spot {
    pub(super) cause: &'static Cause,
    /// In the block's text. Empty for bytes that give no text.
    pub(super) text: Range<usize>,
    /// In the block's bytes. For a spot in the text, this is filled in last.
    pub(super) bytes: Range<usize>,
    pub(super) meant: Meant,
    pub(super) about: About,
    /// Set if the spot is one finding with like spots next to it.
    pub(super) run: Option<Run>,
}

/// What should stand in a spot.
pub(super) enum Meant {
    Unknown,
    /// The block's text has it already, since that is how the bytes were read.
    AsRead,
    /// Most are short and a file can have millions, so they are kept off the heap.
    Text(CompactString),
}

/// The stretch that a spot speaks for, such as its whole line. Like spots join where these touch.
#[derive(Clone, Debug)]
pub(super) struct Run {
    /// In the block's text.
    pub(super) reach: Range<usize>,
    /// How many lines, or whatever else the cause counts, have been joined.
    pub(super) parts: u64,
}

impl Spot {
    pub(super) const fn new(cause: &'static Cause, text: Range<usize>) -> Self {
        Self { cause, text, bytes: 0..0, meant: Meant::Unknown, about: About::Nothing, run: None }
    }

    pub(super) fn meaning(self, text: impl Into<CompactString>) -> Self {
        Self { meant: Meant::Text(text.into()), ..self }
    }

    pub(super) fn about(self, about: About) -> Self {
        Self { about, ..self }
    }

    pub(super) fn with_words(self, words: impl Into<Cow<'static, str>>) -> Self {
        self.about(About::Words(words.into()))
    }

    pub(super) fn running(self, reach: Range<usize>, parts: usize) -> Self {
        Self { run: Some(Run { reach, parts: parts as u64 }), ..self }
    }

    /// Appends this spot to `spots`, or joins it to the last one if it carries that on.
    pub(super) fn add_to(self, spots: &mut Vec<Self>) {
        if let Some(next) = &self.run
            && let Some(last) = spots.last_mut()
            && let Some(run) = &mut last.run
            && (last.cause, &last.about, run.reach.end)
                == (self.cause, &self.about, next.reach.start)
        {
            (run.reach.end, run.parts) = (next.reach.end, run.parts + next.parts);
            (last.text.end, last.bytes.end) = (self.text.end, self.bytes.end);
        } else {
            spots.push(self);
        }
    }
}
