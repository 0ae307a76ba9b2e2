//! Explains a text that the user says is wrong.

use super::routes::{self, Effort};
use super::{Answer, Reading, described};
use crate::codec::Encoding;
use crate::diagnose::{Diagnosis, Finding, Kind};
use crate::message::is_suspicious;
use crate::mojibake::{self, Step};
use crate::plausibility;
use crate::words::capitalised;

/// The readings after the first few are listed only if they have some chance.
const FEWEST_READINGS: usize = 3;
const MOST_READINGS: usize = 6;
const LEAST_CHANCE: f32 = 0.01;
const MOST_DETAILS: usize = 6;
const MOST_CHAINS: usize = 4;
/// A chain that costs this many bits more than the best is not worth listing.
const FAR_BEHIND: f32 = 8.0;

/// What `check` finds in `text`.
pub(super) fn findings(text: &str) -> Vec<Finding> {
    let diagnosis = Diagnosis::in_encoding(text.as_bytes(), Encoding::UTF_8);
    diagnosis.findings().into_iter().cloned().collect()
}

pub(super) fn explain(text: &str) -> Answer {
    let (garbled, others): (Vec<_>, Vec<_>) =
        findings(text).into_iter().partition(|finding| finding.kind() == Kind::MOJIBAKE);
    let mut readings = mojibake::readings(text, MOST_READINGS);
    let likely = readings.iter().filter(|reading| reading.chance >= LEAST_CHANCE).count();
    readings.truncate(likely.max(FEWEST_READINGS));

    let mut details = Vec::new();
    for finding in &others {
        let detail =
            format!("{}. {}", capitalised(&finding.message()), capitalised(&finding.advice()));
        if details.len() < MOST_DETAILS && !details.contains(&detail) {
            details.push(detail);
        }
    }
    let suspects_of = |best: &mojibake::Reading| suspects(best.chain.steps.iter().copied());
    let (headline, changes) = match (readings.first(), lost_characters(text), others.first()) {
        (Some(best), ..) if !garbled.is_empty() => (
            format!("This is garbled text. It probably meant \"{}\".", best.text),
            suspects_of(best),
        ),
        (_, Some((headline, step)), _) => (headline.to_owned(), suspects([step])),
        (.., Some(finding)) => {
            details[0] = capitalised(&finding.advice());
            (capitalised(&finding.message()) + ".", Vec::new())
        }
        (Some(best), ..) if plausibility::cost(&best.text) < plausibility::cost(text) => (
            format!("If this text is garbled, it most likely meant \"{}\".", best.text),
            suspects_of(best),
        ),
        (best, ..) => {
            let mut odd: Vec<char> =
                text.chars().filter(|it| is_suspicious(u32::from(*it))).collect();
            odd.sort_unstable();
            odd.dedup();
            details.extend(
                odd.into_iter()
                    .take(MOST_DETAILS)
                    .map(|it| format!("It has {}.", described(it.into()))),
            );
            let headline = if best.is_some() {
                "This reads as sound text. If it is garbled all the same, these are the best readings."
            } else if text.is_ascii() {
                "This is ASCII, and shows no sign of a misreading. If it is an error message, it is \
                 unknown to bytelens."
            } else {
                "No misreading is known to give this text. If you know what it should say, add --meant."
            };
            (headline.to_owned(), Vec::new())
        }
    };
    let readings =
        readings.into_iter().map(|it| Reading { chain: it.chain.to_string(), text: it.text });
    Answer { headline, details, readings: readings.collect(), changes, ..Answer::default() }
}

/// If the text has marks for lost characters: that in words, and the step that usually leaves them.
fn lost_characters(text: &str) -> Option<(&'static str, Step)> {
    let legacy = Encoding::WINDOWS_1252;
    if text.contains(char::REPLACEMENT_CHARACTER) {
        let headline = "Each \u{FFFD} stands for bytes that a program could not decode, usually a \
                        legacy code page read as UTF-8. This copy has lost them, but the original \
                        file may be whole.";
        return Some((headline, Step { written: legacy, read: Encoding::UTF_8 }));
    }
    // At the end of a sentence, a question mark is most likely just that.
    let is_one_word = !text.trim().contains(' ');
    let mut marks = text.match_indices('?').map(|(index, _)| &text[index + 1..]);
    let headline = "Each ? may stand for a character that an encoding on the way lacked. This copy \
                    has lost them for good, so go back to the original.";
    marks
        .any(|after| {
            is_one_word || after.starts_with(|next: char| next == '?' || next.is_alphabetic())
        })
        .then_some((headline, Step { written: legacy, read: legacy }))
}

pub(super) fn explain_meant(seen: &str, meant: &str) -> Answer {
    if seen == meant {
        return Answer { headline: "The two texts are the same.".to_owned(), ..Answer::default() };
    }
    let found = routes::find(meant, seen, Effort::Thorough);
    let Some(best) = found.first() else {
        let headline = format!(
            "No chain of up to three misreadings was found that turns \"{meant}\" into this. \
             `bytelens diff --text` shows how the two differ."
        );
        return Answer { headline, ..explain(seen) };
    };
    let outcome = if best.is_lossy() {
        "Something was lost on the way, so go back to the original."
    } else {
        "Nothing was lost, so it can be undone."
    };
    let likely = found.iter().take_while(|route| route.cost() <= best.cost() + FAR_BEHIND);
    Answer {
        headline: format!("\"{meant}\" becomes \"{seen}\" like this. {outcome}"),
        chains: likely.take(MOST_CHAINS).map(ToString::to_string).collect(),
        changes: suspects(best.steps()),
        ..Answer::default()
    }
}

/// Where these steps usually happen, each with its cure.
fn suspects(steps: impl IntoIterator<Item = Step>) -> Vec<String> {
    let mut lines = Vec::new();
    for suspect in steps.into_iter().flat_map(Step::suspects) {
        let line = format!("{}: {}", suspect.name, suspect.cure);
        if !lines.contains(&line) {
            lines.push(line);
        }
    }
    lines
}
