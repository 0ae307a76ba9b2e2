//! What a search looks for.

use std::sync::Arc;

use crate::diagnose::Kind;
use crate::navigate::Pattern;

#[derive(Clone)]
pub(super) enum Query {
    Pattern(Arc<Pattern>),
    /// A finding of this kind, or of any.
    Finding(Option<Kind>),
}

impl Query {
    pub(super) fn describe(&self) -> String {
        match self {
            Self::Pattern(pattern) => pattern.describe(),
            Self::Finding(Some(kind)) => format!("a finding of the kind {kind}"),
            Self::Finding(None) => "a finding".to_owned(),
        }
    }
}
