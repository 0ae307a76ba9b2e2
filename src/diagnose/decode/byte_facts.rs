//! What decoding a block needs to know about the whole file, learnt from its sample.
//!
//! Nothing is worked out until it is asked for, since most files never raise the question.

use std::sync::OnceLock;

use super::legacy::EmbeddedEncodings;
use super::pasted::OwnBytes;
use crate::corruption::utf16::shifted;
use crate::diagnose::block::{Block, Sample};

pub(crate) struct ByteFacts {
    pub(crate) sample: Sample,
    embedded: OnceLock<EmbeddedEncodings>,
    own_bytes: OnceLock<OwnBytes>,
    is_ascii: OnceLock<bool>,
    is_translated: OnceLock<bool>,
}

impl ByteFacts {
    pub(crate) const fn new(sample: Sample) -> Self {
        Self {
            sample,
            embedded: OnceLock::new(),
            own_bytes: OnceLock::new(),
            is_ascii: OnceLock::new(),
            is_translated: OnceLock::new(),
        }
    }

    /// The first block of the file.
    pub(crate) fn head(&self) -> &[u8] {
        self.sample.blocks().next().map_or(&[], |block| block.bytes)
    }

    pub(super) fn is_ascii(&self) -> bool {
        *self.is_ascii.get_or_init(|| self.sample.blocks().all(|block| block.bytes.is_ascii()))
    }

    /// The legacy encodings that parts of a UTF-8 file are in.
    pub(super) fn embedded(&self) -> &EmbeddedEncodings {
        let blocks = self.sample.blocks().map(|block| block.bytes);
        self.embedded.get_or_init(|| EmbeddedEncodings::of(blocks))
    }

    /// The bytes that a legacy file uses outside any UTF-8.
    pub(super) fn own_bytes(&self) -> &OwnBytes {
        self.own_bytes.get_or_init(|| OwnBytes::of(self.sample.blocks().map(|block| block.bytes)))
    }

    /// Whether the file is UTF-16 in which LF was turned into CR LF byte by byte.
    pub(super) fn is_translated(&self) -> bool {
        let shows_it = |block: Block<'_>| shifted::is_translated(block.bytes, block.encoding());
        *self.is_translated.get_or_init(|| self.sample.blocks().any(shows_it))
    }
}
