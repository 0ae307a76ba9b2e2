//! Which encodings fit some bytes, ranked, with evidence.
//!
//! Facts go first: a signature, a file format's magic number, or UTF-8 that is sound at length.
//! Otherwise every encoding reads the same [`excerpt`], the plausibility model prices each text,
//! and the cheapest wins ([`contest`]). A bad byte is only one more cost, so it disqualifies
//! nothing. Two contests may be held. The first is on the [`opening`] and finds the encodings that
//! do not contain ASCII. The second is on words from all over the [`sample`] and separates the rest.

pub(crate) mod binary;
mod census;
mod contest;
pub(crate) mod declaration;
mod detection;
mod excerpt;
mod facts;
mod guess;
mod input;
mod opening;
mod priors;
mod sample;
mod utf8;
mod wide;

use std::convert::Infallible;
use std::io;

use crate::codec::Encoding;
use crate::plausibility::Costs;
use crate::source::{Progress, Source};
use census::Census;
use contest::{Expectation, Reading};
pub use detection::{Candidate, Certainty, Detection, Difference};
use excerpt::Excerpt;
use guess::Case;
use input::{Input, Watched};
use sample::{Effort, Sample};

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

/// Ranks the legacy encodings as readings of what is not UTF-8 in a UTF-8 file. Never empty.
///
/// `foreign` holds whole lines or words, so that the letters around each byte count. `context` is a
/// few kilobytes of the file's sound text, whose language the foreign part probably shares.
pub(crate) fn rank_legacy(foreign: &[u8], context: &str) -> Vec<Candidate> {
    let Ok(sample) = Sample::take(foreign, Effort::Thorough);
    let excerpt = Excerpt::of(sample.stretches());
    let expectation = Expectation::beside(&Costs::of(context));
    let readings = contest::rank(priors::legacy(), &excerpt, &expectation);
    Case { excerpt: &excerpt, declaration: None, grounds: Vec::new() }.candidates(&readings)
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
        return Ok(facts::not_text(format));
    }
    if let Some(detection) = by_signature(&sample) {
        return Ok(detection);
    }

    let opening = sample.opening();
    if opening::is_reread(&opening) {
        return Ok(with_ascii(&sample));
    }
    let readings = opening::rank(&opening, sample.is_only(&opening));
    let outsider = readings.first().copied().filter(|best| !priors::contains_ascii(best.encoding));
    if let Some(format) = binary::from_statistics(&sample, &opening, outsider) {
        return Ok(facts::not_text(format));
    }
    if outsider.is_some() {
        return Ok(without_ascii(&sample, &opening, readings));
    }

    if effort == Effort::Thorough {
        sample.skim_if_thin(input)?;
    }
    Ok(with_ascii(&sample))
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
    Some(facts::signed(encoding, head, fits(encoding)))
}

/// Concludes for UTF-16, UTF-32 or EBCDIC, one of which has won on the opening.
fn without_ascii(sample: &Sample, opening: &[u8], mut readings: Vec<Reading>) -> Detection {
    let mut excerpt = Excerpt::whole(opening, !sample.is_only(opening));
    let winner = readings[0].encoding;
    let declaration = declaration::find(sample.head(), winner);
    let grounds = facts::of_opening(winner, opening);
    if winner.unit_width() == 1 && !sample.is_only(opening) {
        // EBCDIC pages differ in a few signs, which the opening may not have.
        excerpt = Excerpt::whole(sample.head(), false);
        let expectation = Expectation::declared(declaration.as_ref());
        readings = contest::rank(priors::ebcdic(), &excerpt, &expectation);
    }
    Case { excerpt: &excerpt, declaration: declaration.as_ref(), grounds }.guess(&readings)
}

/// Concludes among the encodings that leave ASCII as it is.
fn with_ascii(sample: &Sample) -> Detection {
    let census = Census::of(sample.stretches());
    if let Some(detection) = by_escapes(sample, &census) {
        return detection;
    }
    if let Some(form) = census.settles() {
        return facts::counted(form, &census, sample);
    }
    let excerpt = Excerpt::of(sample.stretches());
    let declaration = declaration::find(sample.head(), Encoding::UTF_8);
    let readings = utf8::rank(&excerpt, &census, &Expectation::declared(declaration.as_ref()));
    if let [Reading { encoding: Encoding::UTF_8, .. }] = readings[..] {
        return facts::counted(Encoding::UTF_8, &census, sample);
    }
    let grounds = facts::of_census(readings[0].encoding, &census, sample);
    Case { excerpt: &excerpt, declaration: declaration.as_ref(), grounds }.guess(&readings)
}

/// The ISO 2022 encodings have seven bits, so they pass for ASCII but for their escape sequences.
fn by_escapes(sample: &Sample, census: &Census) -> Option<Detection> {
    /// Up to this many high bytes for each escape are damage; more are another encoding.
    const HIGH_BYTES_PER_ESCAPE: usize = 2;
    const UNSUPPORTED: [(&[u8], &str); 3] =
        [(b"\x1B$)C", "ISO-2022-KR"), (b"\x1B$)A", "ISO-2022-CN"), (b"\x1B$)G", "ISO-2022-CN")];
    let mut escapes = sample.stretches().flat_map(|stretch| {
        sample::japanese_escapes(stretch.bytes).map(move |at| stretch.offset + at as u64)
    });
    if let Some(first) = escapes.next() {
        let allowed = HIGH_BYTES_PER_ESCAPE * (1 + escapes.count());
        return (census.high_bytes <= allowed).then(|| facts::japanese(first));
    }
    UNSUPPORTED.iter().filter(|_| census.high_bytes == 0).find_map(|(escape, name)| {
        memchr::memmem::find(sample.head(), escape).map(|at| facts::unsupported(name, at))
    })
}

#[cfg(test)]
mod tests;
