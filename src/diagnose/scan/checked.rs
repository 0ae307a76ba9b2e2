//! One block with all that was found in it.

use std::borrow::Cow;
use std::ops::Range;

use super::options::Options;
use crate::diagnose::block::Block;
use crate::diagnose::checks::TextFacts;
use crate::diagnose::decode::{Claims, DecodedBlock};
use crate::diagnose::finding::{
    About, Action, Finding, Hit, Meant, Severity, opening, opening_bytes,
};
use crate::diagnose::{checks, decode};

/// A block as text, with the hits of decoding and of the checks.
pub(crate) struct CheckedBlock<'a> {
    pub(super) block: Block<'a>,
    decoded: DecodedBlock<'a>,
    /// In the order of their bytes.
    pub(super) hits: Vec<Hit>,
    /// Whether the encoding that the file declares would misread this block.
    pub(super) contradicts_declaration: bool,
}

impl<'a> CheckedBlock<'a> {
    /// Leaves out the work that only findings below the level of `options` need.
    pub(super) fn new(
        block: Block<'a>,
        facts: &TextFacts,
        claims: Option<&Claims>,
        options: &Options,
    ) -> Self {
        let mut decoded = decode::decode(block, &facts.bytes);
        let mut found = Vec::new();
        if options.level < Severity::Error {
            found = checks::run(block, &decoded, facts);
        }
        if let Some(path) = &options.path_in_folder {
            checks::lower_to_notes(&mut found, path, facts);
        }
        if let Some(target) = options.fits {
            found.extend(target.hits(&decoded));
            found.sort_by_key(|hit| hit.text.start);
        }
        decoded.locate(block, &mut found);
        let mut contradicts_declaration = false;
        let mut whole = Vec::new();
        if let Some(claims) = claims {
            whole.extend(claims.unexpected(block, &decoded));
            whole.extend(claims.declaration_hit(block, &decoded));
            contradicts_declaration = claims.contradicts(block, &decoded);
        }
        let mut hits = std::mem::take(&mut decoded.hits);
        if hits.is_empty() && whole.is_empty() {
            hits = found;
        } else {
            hits.extend(whole.into_iter().chain(found));
            if !hits.is_sorted_by_key(|hit| hit.bytes.start) {
                // Hits are large, and this moves each only once.
                hits.sort_by_cached_key(|hit| hit.bytes.start);
            }
        }
        Self { block, decoded, hits, contradicts_declaration }
    }

    /// The text, with every remedy for the bytes applied already.
    pub(crate) fn text(&self) -> &str {
        &self.decoded.text
    }

    /// Whether that text is exactly the bytes of the block, apart from a BOM.
    pub(crate) fn is_verbatim(&self) -> bool {
        matches!(self.decoded.text, Cow::Borrowed(_))
            || self.decoded.text.as_bytes() == self.block.bytes
    }

    /// Whether the input is this one block.
    pub(crate) const fn is_whole_input(&self) -> bool {
        self.block.offset() == 0 && self.block.is_last()
    }

    /// Whether the input ends with it.
    pub(crate) const fn is_last(&self) -> bool {
        self.block.is_last()
    }

    pub(crate) const fn bytes(&self) -> &[u8] {
        self.block.bytes
    }

    /// Its bytes without the BOM of the file.
    pub(crate) fn bytes_after_bom(&self) -> &[u8] {
        let bytes = self.block.bytes;
        &bytes[if self.offset() == 0 { self.block.encoding().bom_len(bytes) } else { 0 }..]
    }

    /// The index of each character of the text and of its end, with that of its first byte.
    pub(crate) fn byte_offsets(&self) -> Vec<(usize, usize)> {
        self.decoded.byte_offsets(self.block)
    }

    /// What a dry run shows as the old lines: the bytes, or the text if the encoding does not
    /// extend ASCII, since its bytes would be unreadable.
    pub(crate) fn lines_before_repair(&self) -> &[u8] {
        if self.block.encoding().extends_ascii() {
            self.block.bytes
        } else {
            self.decoded.text.as_bytes()
        }
    }

    /// Where the block starts in the input.
    pub(crate) const fn offset(&self) -> u64 {
        self.block.offset()
    }

    /// False if it starts in the middle of a line.
    pub(crate) const fn opens_line(&self) -> bool {
        self.block.opens_line
    }

    /// Everything that was found, in the order of its bytes. Hits may overlap.
    pub(crate) fn hits(&self) -> &[Hit] {
        &self.hits
    }

    /// The bytes of the block that a part of its text was decoded from.
    pub(crate) fn bytes_of(&self, text: Range<usize>) -> Range<usize> {
        self.decoded.bytes_of(self.block, text)
    }

    /// The offsets of a hit in the input.
    pub(crate) fn range(&self, hit: &Hit) -> Range<u64> {
        self.block.offset() + hit.bytes.start as u64..self.block.offset() + hit.bytes.end as u64
    }

    /// The finding for a hit, without its place and its excerpt.
    pub(super) fn finding(&self, hit: &Hit) -> Finding {
        let text = &self.decoded.text[hit.text.clone()];
        let suggestion = match (&hit.meant, hit.rule.remedy.parts()) {
            (Meant::Unknown, _) | (_, Some((_, Action::GiveUp))) => None,
            (Meant::AsRead, _) => Some(text.to_owned()),
            _ => hit.replacement(&self.decoded.text).map(Cow::into_owned),
        };
        Finding {
            rule: hit.rule,
            range: self.range(hit),
            place: None,
            bytes: opening_bytes(&self.block.bytes[hit.bytes.clone()]).to_vec(),
            // The stages of a garble are worked out from all of it.
            text: if matches!(hit.about, About::Garble(..)) { text } else { opening(text) }
                .to_owned(),
            suggestion,
            rivals: hit.rivals.clone(),
            about: hit.about.clone(),
            parts: hit.run.as_ref().map_or(1, |run| run.parts),
            excerpt: None,
        }
    }
}
