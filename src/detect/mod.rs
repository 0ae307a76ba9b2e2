//! Which encodings fit some bytes, ranked, with evidence.
//!
//! Facts go first: a BOM, a file format's magic number, or plenty of sound UTF-8. Otherwise every
//! encoding decodes the same [`snippets`], the plausibility model prices each text, and the
//! cheapest wins ([`score`]). A bad byte is only one more cost, so it disqualifies nothing.
//!
//! Scoring happens twice. The [`opening`] of the input finds UTF-16, UTF-32 and EBCDIC, which do not
//! contain ASCII. Words from all over the [`sample`] then separate [`utf8`] and the legacy encodings.
//!
//! Each part imports only from those above it in this table.
//!
//! | part | job |
//! |---|---|
//! | [`weights`], [`priors`] | the numbers |
//! | [`binary`], [`declaration`] | what a file says that it is |
//! | [`detection`] | the result, as data |
//! | [`input`], [`sample`], [`snippets`] | which bytes are looked at |
//! | [`utf8_counts`], [`delimiter`], [`signs`], [`score`], [`utf8`], [`opening`], [`as_data`] | how well each encoding fits them |
//! | [`second_look`], [`variant`] | the same for lists of letters, and for a page that is nearly right |
//! | [`evidence`], [`candidates`] | the result, with reasons in words |
//! | [`not_text`] | the same for binary data that no magic number announces |
//! | [`seven_bit`] | the same for ISO 2022 and HZ, which are known by their switches |
//! | [`passages`] | the same for legacy passages within a UTF-8 file |
//! | [`choices`] | every encoding in order, for a person to choose from |

mod as_data;
pub(crate) mod binary;
mod candidates;
pub(crate) mod choices;
pub(crate) mod declaration;
mod delimiter;
mod detection;
mod evidence;
mod input;
mod joined;
mod not_text;
mod opening;
mod passages;
pub(crate) mod priors;
mod sample;
mod score;
mod second_look;
mod seven_bit;
mod signs;
mod snippets;
mod utf8;
mod utf8_counts;
mod variant;
mod weights;

use std::convert::Infallible;
use std::io;

use crate::codec::Encoding;
use crate::source::{Progress, Source};
use candidates::Comparison;
pub use detection::{Candidate, Certainty, Detection, Difference};
use input::{Input, Watched};
pub(crate) use passages::Surroundings;
use sample::{Effort, Sample};
use score::{Expectation, Score};
use snippets::Snippet;
use utf8_counts::Utf8Counts;

/// Detects from a sample of bounded size. If that is nearly all ASCII, it skims the whole input for
/// the bytes that are not.
pub(crate) fn detect(source: &Source) -> io::Result<Detection> {
    detect_with(source, &Progress::default())
}

/// As [`detect`], for a job that shows its progress or may be cancelled.
pub(crate) fn detect_with(source: &Source, progress: &Progress) -> io::Result<Detection> {
    examine(&Watched { source, progress }, Effort::Thorough)
}

/// Detects from at most 64 KiB, whatever the size of the input.
pub(crate) fn glance(source: &Source) -> io::Result<Detection> {
    examine(&Watched { source, progress: &Progress::default() }, Effort::Glance)
}

impl Detection {
    /// Detects the encoding of `bytes`. Pure ASCII is reported as UTF-8.
    ///
    /// ```
    /// use bytelens::{Certainty, Detection, Encoding};
    ///
    /// let detection = Detection::of(b"Le caf\xE9 est d\xE9j\xE0 pr\xEAt, n\x92est-ce pas ?");
    /// assert_eq!(detection.encoding(), Encoding::WINDOWS_1252);
    /// assert_eq!(detection.certainty(), Certainty::Likely);
    /// for sentence in detection.best().evidence() {
    ///     println!("{sentence}");
    /// }
    /// ```
    #[must_use]
    pub fn of(bytes: &[u8]) -> Self {
        let Ok(detection): Result<_, Infallible> = examine(bytes, Effort::Thorough);
        detection
    }
}

fn examine<I: Input + ?Sized>(input: &I, effort: Effort) -> Result<Detection, I::Error> {
    let mut sample = Sample::take(input, effort)?;
    if let Some(format) = binary::from_magic(sample.start()) {
        return Ok(evidence::not_text(format));
    }
    if let Some(detection) = by_signature(&sample) {
        return Ok(not_text::unless_data_follows(detection, &sample));
    }

    let opening = sample.opening();
    if opening::is_misread_utf16(&opening) {
        return Ok(evidence::misread_utf16());
    }
    let scores = opening::rank_without_ascii(&opening, sample.is_only(&opening));
    // Data that is binary whichever encoding wins is spared the pricing of every legacy page.
    if let Some(best) = scores.first()
        && let Some(format) = not_text::from_statistics(&sample, &opening, Some(*best))
        && not_text::from_statistics(&sample, &opening, None).is_some()
    {
        return Ok(evidence::not_text(format));
    }
    let scores = opening::rank_all(scores, &opening, sample.is_only(&opening));
    let non_ascii = scores.first().copied().filter(|best| !best.encoding.extends_ascii());
    if let Some(format) = not_text::from_statistics(&sample, &opening, non_ascii) {
        return Ok(evidence::not_text(format));
    }
    if non_ascii.is_some() {
        return Ok(not_text::unless_data(without_ascii(&sample, &opening, scores), &sample));
    }

    if effort == Effort::Thorough {
        sample.skim_if_mostly_ascii(input)?;
    }
    let detection = with_ascii(&sample, input.name().unwrap_or_default());
    Ok(not_text::unless_data(detection, &sample))
}

fn by_signature(sample: &Sample) -> Option<Detection> {
    let head = sample.head();
    let mut encoding = Encoding::from_signature(head)?;
    let fits = |encoding| opening::is_mostly_sound(encoding, head);
    // FF FE 00 00 is also UTF-16LE that opens with a NUL, and +/v8 is also plain base64.
    if encoding == Encoding::UTF_32LE && !fits(encoding) {
        encoding = Encoding::UTF_16LE;
    } else if head[0].is_ascii() && !fits(encoding) {
        return None;
    }
    Some(evidence::signed(encoding, head, fits(encoding)))
}

/// Concludes for UTF-16, UTF-32 or EBCDIC, one of which scored best on the opening.
fn without_ascii(sample: &Sample, opening: &[u8], mut scores: Vec<Score>) -> Detection {
    let mut snippets = [Snippet { bytes: opening, is_cut: !sample.is_only(opening) }];
    let winner = scores[0].encoding;
    let declaration = sample.declaration(winner);
    let byte_evidence = evidence::of_opening(winner, opening);
    if winner.unit_width() == 1 && !sample.is_only(opening) {
        // EBCDIC pages differ in a few signs, which the opening may not have.
        snippets = [Snippet { bytes: sample.head(), is_cut: false }];
        let expectation = Expectation::declared(declaration.as_ref());
        scores = score::rank(priors::ebcdic(), &snippets, &expectation);
    }
    let detection =
        Comparison { snippets: &snippets, declaration: declaration.as_ref(), byte_evidence }
            .detection(&scores);
    let text = || snippets::decode(&snippets, detection.encoding());
    let reason = (winner.unit_width() == 1).then(|| variant::of_ebcdic(&text())).flatten();
    detection.doubted_for(reason)
}

/// Concludes among the encodings that leave ASCII as it is, for a file called `name`.
fn with_ascii(sample: &Sample, name: &str) -> Detection {
    let counts = Utf8Counts::of(sample.stretches());
    if let Some(detection) = seven_bit::detect(sample, &counts) {
        return detection;
    }
    if let Some(format) = not_text::from_values(sample, &counts) {
        return evidence::not_text(format);
    }
    if let Some(form) = counts.settles() {
        return evidence::by_counts(form, &counts, sample);
    }
    let mut snippets = snippets::choose(sample.stretches());
    let declaration = sample.declaration(Encoding::UTF_8);
    let expectation = Expectation::declared(declaration.as_ref());
    let mut scores = utf8::rank(&snippets, &counts, &expectation);
    let legacy_only = utf8::without_pasted(&snippets, &scores);
    if let Some(kept) = &legacy_only {
        for (snippet, bytes) in snippets.iter_mut().zip(kept) {
            snippet.bytes = bytes;
        }
        scores = utf8::rank(&snippets, &counts, &expectation);
    }
    if let [Score { encoding: Encoding::UTF_8, .. }] = scores[..] {
        return evidence::by_counts(Encoding::UTF_8, &counts, sample);
    }
    if expectation.encoding().is_none() {
        second_look::prefer_western_among_english(&mut scores, &snippets, sample.head());
        second_look::prefer_western_with_placeholders(&mut scores, &snippets);
    }
    let byte_evidence = evidence::of_counts(scores[0].encoding, &counts, sample);
    let comparison =
        Comparison { snippets: &snippets, declaration: declaration.as_ref(), byte_evidence };
    let detection = comparison.detection(&scores);
    if detection.encoding() == Encoding::UTF_8 {
        let is_level = matches!(scores[..], [own, rival, ..] if own.bits.next_up() >= rival.bits);
        return Detection { is_valid_by_chance: counts.faults == 0 && is_level, ..detection };
    }
    if let Some(name) = declaration.as_ref().and_then(declaration::Declaration::unsupported) {
        return evidence::declared_unsupported(name, detection);
    }
    // A test of UTF-8 has more faults than sound sequences, but is no text in any other page either.
    if !detection.fits_well()
        && detection.encoding().byte_table().is_some()
        && counts.has_several()
        && memchr::memmem::find(sample.head(), b"UTF-8").is_some()
    {
        return evidence::by_counts(Encoding::UTF_8, &counts, sample);
    }
    // A file that says UTF-8 and is not has said nothing about its page.
    let is_open = detection.certainty == Certainty::Ambiguous
        && expectation.encoding().is_none_or(|declared| declared == Encoding::UTF_8);
    let second =
        is_open.then(|| second_look::rank(&snippets, detection.encoding(), name, sample.head()));
    let detection = match second.filter(|second| !detection.best().is_text_of(second[0].encoding)) {
        Some(second) => return comparison.revised(&detection, &second),
        None => comparison.unless_a_variant(detection, scores[0]),
    };
    let is_guessed = detection.certainty == Certainty::Likely
        && expectation.encoding() != Some(detection.encoding());
    let reason = is_guessed.then(|| joined::odd_end(sample, detection.encoding())).flatten();
    detection.doubted_for(reason)
}

#[cfg(test)]
mod tests;
