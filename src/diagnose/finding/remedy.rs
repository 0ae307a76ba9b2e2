//! What `fix` does about a finding, and which flag makes it do so.

/// What `fix` does about the findings of a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Remedy {
    /// Nothing: it takes a person to decide, or it does no harm.
    None,
    /// Nothing, because it is beyond repair or in doubt. The text stays damaged.
    Beyond,
    /// It acts without being asked.
    Always(Action),
    /// It acts with `--clean`.
    Clean(Action),
    /// It acts with `--unescape`.
    Unescape(Action),
}

/// The flag that makes `fix` apply a remedy.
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
    /// Makes a declaration say UTF-8.
    Correct,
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

    /// What follows the command in a help line: "`bytelens fix` converts it".
    pub(crate) const fn in_help(self) -> &'static str {
        self.wordings()[0]
    }

    /// The verb for what was done: "converted 2 passages".
    pub(crate) const fn past_tense(self) -> &'static str {
        self.wordings()[1]
    }

    /// The verb for what a dry run would do: "would convert 2 passages".
    pub(crate) const fn infinitive(self) -> &'static str {
        self.wordings()[2]
    }

    const fn wordings(self) -> [&'static str; 3] {
        match self {
            Self::Convert => ["converts it", "converted", "convert"],
            Self::Restore => ["restores it", "restored", "restore"],
            Self::Rejoin => ["rejoins it", "rejoined", "rejoin"],
            Self::Realign => ["realigns it", "realigned", "realign"],
            Self::Remove => ["removes it", "removed", "remove"],
            Self::Replace => ["replaces it", "replaced", "replace"],
            Self::Compose => ["composes it", "composed", "compose"],
            Self::Decode => ["decodes it", "decoded", "decode"],
            Self::Correct => ["writes UTF-8 and makes it say so", "corrected", "correct"],
            Self::Salvage => {
                ["restores what is left and marks the gaps", "partly restored", "partly restore"]
            }
            Self::GiveUp => ["writes U+FFFD in its place", "wrote U+FFFD for", "write U+FFFD for"],
        }
    }
}

impl Remedy {
    pub(crate) const fn parts(self) -> Option<(Switch, Action)> {
        match self {
            Self::None | Self::Beyond => None,
            Self::Always(action) => Some((Switch::Always, action)),
            Self::Clean(action) => Some((Switch::Clean, action)),
            Self::Unescape(action) => Some((Switch::Unescape, action)),
        }
    }

    /// Whether text is still lost or garbled after `fix` has done what it can.
    pub(crate) const fn leaves_damage(self) -> bool {
        match self.parts() {
            Some((_, action)) => action.loses_text(),
            None => matches!(self, Self::Beyond),
        }
    }
}
