//! One block with all that was found in it.

use std::borrow::Cow;
use std::ops::Range;

use super::blocks::Block;
use super::cause::{About, Meant, Spot};
use super::finding::{opening, opening_bytes};
use super::survey::Survey;
use super::{Action, Finding, Severity, Switch, families, reading};

pub(crate) struct Examined<'a> {
    pub(super) block: Block<'a>,
    pub(super) text: Cow<'a, str>,
    /// In the order of their bytes.
    pub(super) spots: Vec<Spot>,
    /// Whether the encoding that the file declares would misread this block.
    pub(super) contradicts_declaration: bool,
}

impl<'a> Examined<'a> {
    /// Leaves out the work that only findings below `level` need.
    pub(super) fn new(
        block: Block<'a>,
        survey: &Survey,
        claims: Option<&reading::Claims>,
        level: Severity,
    ) -> Self {
        let passage = reading::read(block, survey);
        let mut found = Vec::new();
        if level < Severity::Error {
            found = families::examine(block, &passage, survey);
            passage.locate(block, &mut found);
        }
        let mut contradicts_declaration = false;
        let mut whole = Vec::new();
        if let Some(claims) = claims {
            whole.extend(claims.unexpected(block, &passage));
            whole.extend(claims.doubted(block, &passage));
            contradicts_declaration = claims.contradicts(block, &passage);
        }
        let (text, mut spots) = (passage.text, passage.spots);
        if spots.is_empty() && whole.is_empty() {
            spots = found;
        } else {
            spots.extend(whole.into_iter().chain(found));
            if !spots.is_sorted_by_key(|spot| spot.bytes.start) {
                // Spots are large, and this moves each only once.
                spots.sort_by_cached_key(|spot| spot.bytes.start);
            }
        }
        Self { block, text, spots, contradicts_declaration }
    }

    /// The text, with every remedy for the bytes applied already.
    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    /// Whether that text is the very bytes of the block, but for a BOM.
    pub(crate) fn is_verbatim(&self) -> bool {
        matches!(self.text, Cow::Borrowed(_)) || self.text.as_bytes() == self.block.bytes
    }

    pub(crate) const fn is_whole_input(&self) -> bool {
        self.block.offset() == 0 && self.block.is_last()
    }

    /// The lines as a program that takes the file for UTF-8 would see them, if it could see any,
    /// and otherwise their text.
    pub(crate) fn as_it_is(&self) -> &[u8] {
        if reading::extends_ascii(self.block.encoding()) {
            self.block.bytes
        } else {
            self.text.as_bytes()
        }
    }

    /// The remedies that are still to apply to the text, in order. They may overlap.
    pub(crate) fn edits(&self) -> impl Iterator<Item = (Switch, Range<usize>, &str)> {
        self.spots.iter().filter_map(|spot| match (&spot.meant, spot.cause.remedy.parts()) {
            (Meant::Text(meant), Some((switch, _))) => Some((switch, spot.text.clone(), &**meant)),
            _ => None,
        })
    }

    /// The offsets of a spot in the input.
    pub(super) fn range(&self, spot: &Spot) -> Range<u64> {
        self.block.offset() + spot.bytes.start as u64..self.block.offset() + spot.bytes.end as u64
    }

    /// A spot in words, as yet without its place and its excerpt.
    pub(super) fn finding(&self, spot: &Spot) -> Finding {
        let text = &self.text[spot.text.clone()];
        let suggestion = match (&spot.meant, spot.cause.remedy.parts()) {
            (Meant::Unknown, _) | (_, Some((_, Action::GiveUp))) => None,
            (Meant::AsRead, _) => Some(text.to_owned()),
            (Meant::Text(meant), _) => Some(meant.to_string()),
        };
        Finding {
            cause: spot.cause,
            range: self.range(spot),
            place: None,
            bytes: opening_bytes(&self.block.bytes[spot.bytes.clone()]).to_vec(),
            // The stages of a garble are worked out from all of it.
            text: if matches!(spot.about, About::Garble(..)) { text } else { opening(text) }
                .to_owned(),
            suggestion,
            about: spot.about.clone(),
            parts: spot.run.as_ref().map_or(1, |run| run.parts),
            excerpt: None,
        }
    }
}
