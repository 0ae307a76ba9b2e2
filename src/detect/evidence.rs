//! Evidence and conclusions that need no model: signatures, counts and byte patterns.

use super::binary::Format;
use super::detection::{Candidate, Certainty, Detection};
use super::opening;
use super::sample::Sample;
use super::utf8_counts::Utf8Counts;
use crate::codec::{Encoding, Hex};
use crate::corruption::iso2022::Switch;
use crate::plausibility::doubt::SUREST_GUESS;
use crate::words::counted;

/// What the bytes of the opening show for UTF-16, UTF-32 or EBCDIC.
pub(super) fn of_opening(winner: Encoding, opening: &[u8]) -> Vec<String> {
    let width = winner.unit_width();
    let realigned = opening::realigned(winner, opening);
    let bytes = realigned.as_deref().unwrap_or(opening);
    let is_little = matches!(winner, Encoding::UTF_16LE | Encoding::UTF_32LE);
    let top_bytes =
        bytes.chunks_exact(width).map(|unit| unit[if is_little { width - 1 } else { 0 }]);
    let (units, zeros) = (bytes.len() / width, top_bytes.filter(|&byte| byte == 0).count());
    let place = if is_little { "second" } else { "first" };
    let pattern = match width {
        1 => "it has EBCDIC's bytes: 40 for a space, 81 to E9 for letters, F0 to F9 for digits"
            .into(),
        4 => "no BOM; the opening falls into groups of four bytes, each with a 00".into(),
        _ if zeros == units => "no BOM; every second byte of the opening is 00".into(),
        _ if zeros > 0 => {
            format!("no BOM; in {zeros} of the first {units} pairs the {place} byte is 00")
        }
        _ => "no BOM; the bytes make sense only in pairs".into(),
    };
    let shift = realigned.map(|_| "a line end has shifted the pairs by one byte".into());
    [pattern].into_iter().chain(shift).collect()
}

/// How the sample fares as UTF-8, for a reader who wonders why it is or is not that.
pub(super) fn of_counts(winner: Encoding, counts: &Utf8Counts, sample: &Sample) -> Vec<String> {
    let scope = match (sample.has_appended_utf16(), sample.is_complete()) {
        (true, _) => " outside some lines of UTF-16",
        (false, false) => " in the parts read",
        (false, true) => "",
    };
    let (sound, faults) =
        (counted(counts.sound as u64, "sequence"), counted(counts.faults as u64, "fault"));
    vec![match counts.first_fault {
        None if counts.has_only_accidents() => format!(
            "it is valid UTF-8, but only by {} that Western text makes by accident",
            counted(counts.accidents as u64, "sequence")
        ),
        None if counts.sound == 0 => format!("every byte{scope} is ASCII, which is also UTF-8"),
        None if winner == Encoding::UTF_8 => {
            format!("every byte{scope} is valid UTF-8, with {sound} beyond ASCII")
        }
        None => format!("it is valid UTF-8 too, but that rests on only {sound}"),
        Some((offset, byte)) if winner != Encoding::UTF_8 => {
            format!("no BOM; byte {byte:02X} at offset {offset} is not UTF-8")
        }
        Some((offset, _)) if counts.sound == 0 => {
            format!("it is ASCII{scope} but for {faults}, starting at offset {offset}")
        }
        Some((offset, _)) => {
            format!(
                "it has {sound} of valid UTF-8{scope} and {faults}, starting at offset {offset}"
            )
        }
    }]
}

/// A form of UTF-8 that its counts establish.
pub(super) fn by_counts(form: Encoding, counts: &Utf8Counts, sample: &Sample) -> Detection {
    if form == Encoding::UTF_8 {
        // Unread bytes can overturn a sample that has nothing but ASCII to show.
        let is_certain = sample.is_complete() || counts.is_ample();
        let detection = sole(form, is_certain, of_counts(form, counts, sample));
        return Detection { is_ascii: counts.high_bytes == 0, ..detection };
    }
    let pairs = (counts.surrogate_pairs > 0).then(|| {
        let pairs = counted(counts.surrogate_pairs as u64, "character");
        format!("{pairs} above U+FFFF in six bytes, as two surrogates, and none in four")
    });
    let nuls = (counts.long_nuls > 0).then(|| "NUL is written C0 80, as Java writes it".into());
    let rest = Some("everything else is valid UTF-8".into());
    sole(form, false, [pairs, nuls, rest].into_iter().flatten().collect())
}

/// An encoding that a signature announces. It is in doubt unless the bytes after it fit.
pub(super) fn signed(encoding: Encoding, head: &[u8], fits: bool) -> Detection {
    let signature = Hex(&head[..encoding.bom_len(head)]);
    let mut evidence = vec![format!("it opens with {signature}, the BOM of {}", encoding.name())];
    evidence.extend((!fits).then(|| "but many of the bytes after it do not fit".into()));
    Detection { bom: true, ..sole(encoding, fits, evidence) }
}

/// UTF-8 that holds the bytes of a UTF-16 file, each as a character.
pub(super) fn misread_utf16() -> Detection {
    let evidence = "it opens with the UTF-8 for what the BOM of UTF-16 becomes when it is misread";
    sole(Encoding::UTF_8, false, vec![evidence.into()])
}

/// A seven-bit encoding, known by the `sign` of a switch at `offset`.
pub(super) fn switched(encoding: Encoding, sign: &str, offset: u64, switch: Switch) -> Detection {
    let evidence = format!("{sign} at offset {offset} switches {} characters", switch.words());
    sole(encoding, false, vec![evidence])
}

/// An encoding that can be recognised but not read.
pub(super) fn unsupported(name: &str, offset: u64) -> Detection {
    unread(format!(
        "the escape sequence at offset {offset} announces {name}, which is not supported"
    ))
}

/// What becomes of the best `guess` at a file that declares an encoding which we cannot read. However well
/// it reads, it may be a relative of that encoding that has some other letters.
pub(super) fn declared_unsupported(name: &'static str, mut guess: Detection) -> Detection {
    guess.candidates.iter_mut().for_each(|candidate| candidate.confidence = 0.0);
    Detection {
        certainty: Certainty::Ambiguous,
        misfit: Some(format!("it declares {name}, which is not supported")),
        unsupported: Some(name),
        ..guess
    }
}

pub(super) fn not_text(format: Format) -> Detection {
    Detection { binary: Some(format), ..unread(format!("it is {format}, not text")) }
}

/// The answer where no encoding can be given: UTF-8, with no confidence.
fn unread(reason: String) -> Detection {
    let mut detection = sole(Encoding::UTF_8, false, vec![reason.clone()]);
    detection.candidates[0].confidence = 0.0;
    Detection { certainty: Certainty::Ambiguous, misfit: Some(reason), ..detection }
}

/// A detection with one candidate.
fn sole(encoding: Encoding, is_certain: bool, evidence: Vec<String>) -> Detection {
    let (certainty, confidence) =
        if is_certain { (Certainty::Certain, 1.0) } else { (Certainty::Likely, SUREST_GUESS) };
    let best =
        Candidate { encoding, equivalents: Vec::new(), confidence, evidence, difference: None };
    Detection {
        candidates: vec![best],
        certainty,
        bom: false,
        binary: None,
        misfit: None,
        unsupported: None,
        is_ascii: false,
        is_a_listing: false,
        is_valid_by_chance: false,
    }
}
