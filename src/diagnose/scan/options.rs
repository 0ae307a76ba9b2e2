//! What a scan looks for.

use std::path::PathBuf;

use crate::codec::Encoding;
use crate::diagnose::checks::Target;
use crate::diagnose::finding::{Kind, Rule, Severity};

#[derive(Clone, Debug)]
pub(crate) struct Options {
    /// The encoding that the input should be in. `None` accepts any.
    pub(crate) expected: Option<Encoding>,
    /// The least severity to report.
    pub(crate) level: Severity,
    /// Kinds not to report.
    pub(crate) allowed: Vec<Kind>,
    /// Where the text is going, if every character must be one that can go there.
    pub(crate) fits: Option<Target>,
    /// For a file that was not asked for by name, its path below the folder that was.
    pub(crate) path_in_folder: Option<PathBuf>,
}

impl Default for Options {
    /// Everything, with UTF-8 expected.
    fn default() -> Self {
        Self {
            expected: Some(Encoding::UTF_8),
            level: Severity::Note,
            allowed: Vec::new(),
            fits: None,
            path_in_folder: None,
        }
    }
}

impl Options {
    pub(super) fn wants(&self, rule: &Rule) -> bool {
        rule.severity >= self.level && !self.allowed.contains(&rule.kind)
    }
}
