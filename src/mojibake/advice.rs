//! What usually causes each chain, and how to stop it from happening again.

use super::Chain;

impl Chain {
    /// The usual cause and its cure, as sentences that start in lower case.
    pub(crate) fn advice(&self) -> &'static str {
        if self.steps.len() > 1 {
            "correct each step that read the text in the wrong encoding, or it will happen again."
        } else {
            "correct the step that read the text in the wrong encoding, or it will happen again."
        }
    }
}
