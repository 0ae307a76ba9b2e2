//! What `fix` does about a finding, and which flag makes it do so.

/// What `fix` does about the findings of a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Remedy {
    /// Nothing: it takes a person to decide, or it does no harm.
    None,
    /// Nothing, and so the text stays damaged.
    Beyond,
    /// It acts without being asked.
    Always(Action),
    /// It acts with `--clean`.
    Clean(Action),
    /// It acts with `--unescape`.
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
