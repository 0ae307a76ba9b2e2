//! What detection concludes.

use super::binary::Format;
use super::priors;
use crate::codec::Encoding;
use crate::plausibility::doubt;
pub use crate::plausibility::doubt::Certainty;

/// The encodings that fit some bytes, best first.
#[derive(Clone, Debug, PartialEq)]
#[allow(clippy::struct_excessive_bools, reason = "each is a separate fact about the bytes")]
pub struct Detection {
    /// Never empty.
    pub(super) candidates: Vec<Candidate>,
    pub(super) certainty: Certainty,
    pub(super) bom: bool,
    pub(super) binary: Option<Format>,
    /// Why even the best reading is probably not all right, if it is not.
    pub(super) misfit: Option<String>,
    /// The encoding that the bytes declare, if we cannot read it and they are not UTF-8.
    pub(super) unsupported: Option<&'static str>,
    /// Whether nothing but ASCII was seen, which most encodings read alike.
    pub(super) is_ascii: bool,
    pub(super) is_a_listing: bool,
    /// Whether it is UTF-8 without a fault, and another encoding reads it as well.
    pub(super) is_valid_by_chance: bool,
}

/// One reading of the bytes. Encodings that give the same text make one candidate.
#[derive(Clone, Debug, PartialEq)]
pub struct Candidate {
    pub(super) encoding: Encoding,
    pub(super) equivalents: Vec<Encoding>,
    pub(super) confidence: f32,
    pub(super) evidence: Vec<String>,
    pub(super) difference: Option<Difference>,
}

/// A short passage that a rival reads differently from the best candidate. Both are safe to print.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    pub(super) best: String,
    pub(super) rival: String,
}

impl Detection {
    /// The encoding of the best candidate. For what [is not text](Self::is_text), UTF-8.
    #[must_use]
    pub fn encoding(&self) -> Encoding {
        self.best().encoding
    }

    /// Whether the bytes open with that encoding's byte order mark.
    #[must_use]
    pub fn bom(&self) -> bool {
        self.bom
    }

    /// How far to trust [`encoding`](Self::encoding).
    #[must_use]
    pub fn certainty(&self) -> Certainty {
        self.certainty
    }

    /// The first of the [`candidates`](Self::candidates).
    #[must_use]
    pub fn best(&self) -> &Candidate {
        &self.candidates[0]
    }

    /// The best few readings, in order. There is always at least one.
    #[must_use]
    pub fn candidates(&self) -> &[Candidate] {
        &self.candidates
    }

    /// False for an archive, an image or other binary data.
    #[must_use]
    pub fn is_text(&self) -> bool {
        self.binary.is_none()
    }

    /// What the bytes are, if they are not text.
    pub(crate) fn binary(&self) -> Option<Format> {
        self.binary
    }

    /// False when no encoding makes natural text of the bytes, so that even the best reading is
    /// probably garbled.
    pub(crate) fn fits_well(&self) -> bool {
        self.misfit.is_none()
    }

    /// Whether the text may be garbled though it has no fault: it does not [fit well](Self::fits_well),
    /// or it is left as UTF-8 only because that is valid.
    pub(crate) fn may_be_garbled(&self) -> bool {
        !self.fits_well() || self.is_valid_by_chance
    }

    /// Why it does not [fit well](Self::fits_well), as a clause that is safe to print.
    pub(crate) fn misfit(&self) -> Option<&str> {
        self.misfit.as_deref()
    }

    /// The encoding that the bytes declare, if we cannot read it and they are not UTF-8.
    pub(crate) fn unsupported(&self) -> Option<&'static str> {
        self.unsupported
    }

    /// What to do with a file that declares the [`unsupported`](Self::unsupported) encoding with this `name`.
    pub(crate) fn advice_on_unsupported(name: &str) -> String {
        format!(
            "`iconv -f {name} -t UTF-8` can convert it. If the declaration is wrong, name the right \
             encoding."
        )
    }

    /// The same, in doubt if there is a `reason` why some of its text is probably wrong. That is a clause.
    pub(super) fn doubted_for(mut self, reason: Option<String>) -> Self {
        const TRUST: f32 = 0.5;
        let Some(reason) = reason else { return self };
        self.candidates[0].confidence *= TRUST;
        self.candidates[0].evidence.push(format!("but {reason}"));
        Self { certainty: Certainty::Ambiguous, misfit: Some(reason), ..self }
    }

    /// Whether the page was chosen against the model, since the bytes are letters in a list or in
    /// patterns, and not words. The model would then take its text for mojibake.
    pub(crate) fn is_a_listing(&self) -> bool {
        self.is_a_listing
    }

    /// Whether the text is clearly another than the one that `named` makes of the bytes. Of an
    /// encoding that is never guessed, detection has no opinion.
    pub(crate) fn disputes(&self, named: Encoding) -> bool {
        let mut close = [self.best()].into_iter().chain(self.rivals());
        self.certainty != Certainty::Ambiguous
            && !self.is_ascii
            && priors::is_listed(named)
            && !close.any(|candidate| candidate.is_text_of(named))
    }

    /// The candidates after the best that are close enough to be worth showing beside it.
    pub(crate) fn rivals(&self) -> impl Iterator<Item = &Candidate> {
        // A doubt is shared among many rivals at times, and then the first of them stands for all.
        let needs_one = self.certainty == Certainty::Ambiguous && self.fits_well();
        let is_shown = move |&(index, rival): &(usize, &Candidate)| {
            (needs_one && index == 0) || doubt::is_worth_showing(rival.confidence)
        };
        self.candidates[1..].iter().enumerate().filter(is_shown).map(|(_, rival)| rival)
    }
}

impl Candidate {
    /// The likeliest of the encodings that give this text.
    #[must_use]
    pub fn encoding(&self) -> Encoding {
        self.encoding
    }

    /// The other encodings that gave the same text for the bytes that were compared.
    pub(crate) fn equivalents(&self) -> &[Encoding] {
        &self.equivalents
    }

    /// Whether `encoding` gave this text for the bytes that were compared.
    pub(crate) fn is_text_of(&self, encoding: Encoding) -> bool {
        self.encoding == encoding || self.equivalents.contains(&encoding)
    }

    /// The estimated chance that this is the right text, from 0 to 1. Only a certainty has 1.
    #[must_use]
    pub fn confidence(&self) -> f32 {
        self.confidence
    }

    /// Observations that a person can check, as clauses in English with no capital or full stop.
    /// They are safe to print. Their wording may change.
    #[must_use]
    pub fn evidence(&self) -> &[String] {
        &self.evidence
    }

    /// Where this reading departs from the best one. The best itself has none.
    #[must_use]
    pub fn difference(&self) -> Option<&Difference> {
        self.difference.as_ref()
    }
}

impl Difference {
    /// The passage as the best candidate reads it.
    #[must_use]
    pub fn best(&self) -> &str {
        &self.best
    }

    /// The same passage as the rival reads it.
    #[must_use]
    pub fn rival(&self) -> &str {
        &self.rival
    }
}
