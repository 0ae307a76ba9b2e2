//! Which encodings the legacy text of a UTF-8 file is in.

use std::sync::Arc;

use super::explanation::{FaultyLine, USUAL, cheapest};
use super::suspects::{self, FEW_FAULTS, without_utf8};
use crate::codec::Encoding;
use crate::corruption::utf8::cut::Leads;
use crate::corruption::weights::{SECOND_PAGE, WELL_READ};
use crate::detect::{Candidate, Detection, Surroundings};
use crate::diagnose::decode::{region, utf8, utf16};
use crate::plausibility::doubt::{self, Certainty};

/// How many bytes of faulty lines choose an encoding.
const GATHERED: usize = 4 << 10;
/// After this many lines of the sample have read well in an encoding, the rest are taken on trust.
const TRUSTED_AFTER: usize = 12;
/// How many lines may each bring an encoding of their own.
const MOST_OTHER_PAGES: usize = 3;

/// What a sample shows of the legacy text in a UTF-8 file.
#[derive(Clone)]
pub(crate) struct EmbeddedEncodings {
    /// The encodings of that text, the main one first. Empty if the sample has none.
    pub(super) pages: Vec<Encoding>,
    /// For each of those, the detection that chose it.
    detections: Vec<Detection>,
    /// Whether two different lines read well in them, and whether so many do that the rest need not
    /// be judged.
    pub(super) is_proven: bool,
    pub(super) is_trusted: bool,
    pub(super) leads: Leads,
    surroundings: Arc<Surroundings>,
}

impl EmbeddedEncodings {
    pub(crate) fn of<'a>(sample: impl Iterator<Item = &'a [u8]> + Clone) -> Self {
        let lines =
            sample.clone().flat_map(|bytes| bytes.split_inclusive(|byte| b"\r\n".contains(byte)));
        let sound = lines.filter_map(|line| simdutf8::basic::from_utf8(line).ok());
        let leads = Leads::of(sound.clone());
        let suspects = sample.flat_map(|bytes| {
            let mut taken = utf16::appended(bytes, 0, Encoding::UTF_8);
            let split =
                utf8::find(bytes, &region::text_outside(&taken, bytes, 0..bytes.len())).split;
            region::add(&mut taken, split);
            let parts = region::text_outside(&taken, bytes, 0..bytes.len());
            suspects::lines(&leads, bytes, &parts).into_iter().map(|line| &bytes[line])
        });
        let suspects: Vec<&[u8]> = suspects.collect();
        let (pages, detections, surroundings) =
            (Vec::new(), Vec::new(), Surroundings::of(sound).into());
        Self { pages, detections, is_proven: false, is_trusted: false, leads, surroundings }
            .with_pages_for(&suspects)
    }

    /// Chooses the pages that suit these lines, where there are no pages yet.
    pub(super) fn with_pages_for(mut self, suspects: &[&[u8]]) -> Self {
        if suspects.is_empty() {
            return self;
        }
        self.add_page(self.detect(suspects));
        let step = suspects.len().div_ceil(2 * TRUSTED_AFTER);
        let mut tried: Vec<(&[u8], FaultyLine)> = suspects
            .iter()
            .step_by(step)
            .map(|line| (*line, FaultyLine::of(line, &self.leads)))
            .collect();
        tried.sort_by(|a, b| a.1.words.cmp(&b.1.words));
        tried.dedup_by(|a, b| a.1.words == b.1.words);

        let price =
            |words: &[u8], pages: &[Encoding]| cheapest(words, pages).map_or(0.0, |(_, bits)| bits);
        let main = self.pages[0];
        let misfits = tried.iter().filter(|(_, FaultyLine { words, .. })| {
            let high = words.iter().filter(|byte| !byte.is_ascii()).count();
            high >= FEW_FAULTS && price(words, &[main]) > SECOND_PAGE + WELL_READ * high as f32
        });
        for (line, FaultyLine { words, .. }) in misfits.take(MOST_OTHER_PAGES) {
            let own = self.detect(&[line]);
            if price(words, &[own.0]) + SECOND_PAGE < price(words, &self.pages) {
                self.add_page(own);
            }
        }

        let well_read =
            tried.iter().filter(|(_, line)| line.explain(&self.pages, false).is_some()).count();
        self.is_proven = well_read > 1;
        self.is_trusted =
            self.pages.len() == 1 && well_read >= TRUSTED_AFTER.max(tried.len() * 3 / 4);
        self
    }

    fn add_page(&mut self, (page, detection): (Encoding, Detection)) {
        self.pages.push(page);
        self.detections.push(detection);
    }

    fn detect(&self, lines: &[&[u8]]) -> (Encoding, Detection) {
        let legacy = lines.iter().flat_map(|line| without_utf8(line).into_iter().chain([b'\n']));
        let legacy: Vec<u8> = legacy.take(GATHERED).collect();
        let detection = self.surroundings.detect(&legacy);
        // A space goes anywhere, so a page that gives nothing else fits any bytes at all.
        let gives_more = detection
            .encoding()
            .decode_lossy(&legacy)
            .contains(|next: char| !next.is_ascii() && !next.is_whitespace());
        (if gives_more { detection.encoding() } else { USUAL }, detection)
    }

    /// `None` if the text of `passage` in the page with this index is likely. Otherwise the pages
    /// that give it another text and are worth showing, best first.
    pub(super) fn rivals(&self, index: usize, passage: &[u8]) -> Option<Vec<Encoding>> {
        let (page, detection) = (self.pages[index], &self.detections[index]);
        if detection.encoding() == page && detection.certainty() != Certainty::Ambiguous {
            return None;
        }
        // Pages that differ somewhere in the file may well agree on this passage.
        let mut texts = vec![page.decode_lossy(passage)];
        let (same, others): (Vec<&Candidate>, _) = detection
            .candidates()
            .iter()
            .partition(|other| other.encoding().decode_lossy(passage) == texts[0]);
        let chance = same.into_iter().map(Candidate::confidence).sum();
        let needs_one = |index: usize| index == 0 && detection.fits_well();
        let shown = others.into_iter().enumerate().filter(|(index, other)| {
            needs_one(*index) || doubt::is_worth_showing(other.confidence())
        });
        let distinct = shown.map(|(_, other)| other.encoding()).filter(|other| {
            let text = other.decode_lossy(passage);
            let is_new = !texts.contains(&text);
            texts.push(text);
            is_new
        });
        (doubt::of_guess(chance) == Certainty::Ambiguous).then(|| distinct.collect())
    }
}
