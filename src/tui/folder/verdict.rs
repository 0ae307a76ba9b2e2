//! What the list of a folder knows of one file.

use std::path::Path;

use crate::codec::Encoding;
use crate::diagnose::{Diagnosis, Severity};

pub(crate) struct ListedFile {
    /// From the folder. It is empty for a part that could not even be listed.
    pub(crate) path: Box<Path>,
    pub(crate) size: u64,
    pub(crate) verdict: Verdict,
}

#[derive(Default)]
pub(crate) struct Verdict {
    pub(crate) standing: Standing,
    /// The sentence without its subject: "is UTF-8, and nothing is wrong with it."
    pub(crate) predicate: Box<str>,
    /// Each kind of finding with its severity and its count in words.
    pub(crate) findings: Box<[(Severity, Box<str>)]>,
    /// How many findings have the worst severity.
    pub(crate) count: u64,
    /// Whether it is a container that opens as the list of its members.
    pub(crate) has_members: bool,
}

/// How a file stands, the worst first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Standing {
    Errors,
    Unreadable,
    Warnings,
    /// Sound, but a program that expects UTF-8 would misread it.
    OtherEncoding,
    Notes,
    #[default]
    Unchecked,
    Sound,
    NotText,
}

impl Standing {
    /// That of a file whose worst finding has this severity.
    pub(crate) const fn of(severity: Severity) -> Self {
        match severity {
            Severity::Error => Self::Errors,
            Severity::Warning => Self::Warnings,
            Severity::Note => Self::Notes,
        }
    }
}

impl ListedFile {
    /// The verdict as a sentence. The name in it is not yet safe to show.
    pub(crate) fn sentence(&self) -> String {
        format!("{} {}", self.path.display(), self.verdict.predicate).trim_start().to_owned()
    }
}

impl Verdict {
    pub(super) fn of(diagnosis: &Diagnosis, is_binary: bool) -> Self {
        let worst = diagnosis.severity().filter(|_| !is_binary);
        let standing = match worst {
            _ if is_binary => Standing::NotText,
            Some(Severity::Error) => Standing::Errors,
            Some(Severity::Warning) => Standing::Warnings,
            _ if diagnosis.encoding() != Encoding::UTF_8 => Standing::OtherEncoding,
            Some(Severity::Note) => Standing::Notes,
            None => Standing::Sound,
        };
        let groups = diagnosis.groups().iter().filter(|_| !is_binary);
        Self {
            standing,
            predicate: diagnosis.verdict_on("").trim_start().into(),
            findings: groups.map(|group| (group.severity(), group.counted().into())).collect(),
            count: worst.map_or(0, |worst| diagnosis.count(worst)),
            has_members: false,
        }
    }

    /// The verdict on a container. A mail whose own bytes are broken opens as those, to show where.
    pub(super) fn on_container(self) -> Self {
        Self { has_members: self.standing > Standing::Warnings, ..self }
    }

    pub(super) fn unreadable(cause: String) -> Self {
        Self { standing: Standing::Unreadable, predicate: (cause + ".").into(), ..Self::default() }
    }
}
