//! One of the texts that some bytes may have been meant as.

/// One reading of the bytes of a [`Finding`](crate::Finding).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Alternative {
    pub(crate) text: String,
    pub(crate) chain: String,
}

impl Alternative {
    /// The text that would stand in place of the finding's bytes. It comes from the input, so it
    /// is not safe to print.
    #[must_use]
    pub fn text(&self) -> &str {
        &self.text
    }

    /// How that text would have become these bytes, in English, such as "written as Windows-1252,
    /// read as Mac Roman, saved as UTF-8". It is safe to print. The wording may change.
    #[must_use]
    pub fn chain(&self) -> &str {
        &self.chain
    }
}
