//! Text that was decoded wrongly and saved. The search for it is in [`crate::mojibake`].

use super::line_ending::NEXT_LINE;
use super::{Family, LOST_TEXT, Scene};
use crate::codec::Family as Encodings;
use crate::diagnose::cause::{About, Action, Cause, Remedy, Spot};
use crate::diagnose::{Finding, Kind, Severity};
use crate::mojibake::{Evidence, Finder, Loss};

const KIND: Kind = Kind::new("mojibake", "garbled passage");
/// Where more than one byte in this many is a fault, and there are many, the block is no text.
const HOPELESS: usize = 128;
const MANY_FAULTS: usize = 64;

pub(super) const FAMILY: Family =
    Family { kind: KIND, cues: &[], look: |_, _| None, sweep: Some(sweep) };

static GARBLED: Cause = Cause {
    kind: KIND,
    severity: Severity::Warning,
    noun: "garbled passage",
    tell: |finding| match finding.suggestion() {
        Some("\u{FEFF}") => format!("{} was a BOM, {}", finding.quoted(), chain(finding)),
        _ => tell(finding, "was"),
    },
    advice: "correct the step that read the text in the wrong encoding, or it will happen again.",
    remedy: Remedy::Always(Action::Restore),
};

static GARBLED_WITH_LOSS: Cause = Cause {
    noun: "garbled passage with gaps",
    tell: |finding| tell(finding, "was"),
    advice: "some of its bytes are gone, so only the source has the whole text.",
    remedy: Remedy::Always(Action::Salvage),
    ..GARBLED
};

static DOUBTFUL: Cause = Cause {
    noun: "passage that may be garbled",
    tell: |finding| tell(finding, "may have been"),
    advice: "it could also be right as it is, so `bytelens fix` leaves it. Compare it with its source.",
    remedy: Remedy::Beyond,
    ..GARBLED
};

static GARBLED_PLACEHOLDER: Cause = Cause {
    kind: LOST_TEXT,
    noun: "garbled U+FFFD",
    tell: |finding| {
        format!(
            "{} holds U+FFFD, the placeholder for lost text, {}",
            finding.quoted(),
            chain(finding)
        )
    },
    advice: "the text was lost before it was garbled, and no encoding brings it back.",
    remedy: Remedy::Always(Action::Salvage),
    ..GARBLED
};

fn tell(finding: &Finding, verb: &str) -> String {
    format!("{} {verb} {}, {}", finding.quoted(), finding.quoted_suggestion(), chain(finding))
}

fn chain(finding: &Finding) -> String {
    finding.chain().unwrap_or_default()
}

fn sweep(scene: &mut Scene<'_>) {
    let (text, survey) = (scene.text, scene.survey);
    let faults = scene.passage.lost().count();
    if text.is_ascii() || faults > MANY_FAULTS.max(scene.block.bytes.len() / HOPELESS) {
        return;
    }
    let evidence = survey.habits.mojibake.get_or_init(|| Evidence::learn(survey.text()));
    let mended = scene.block.is_mended.then(|| evidence.after_repair());
    let evidence = mended.as_ref().unwrap_or(evidence);
    let mut at = 0;
    while let Some(suspect) = evidence.first_suspect(&text[at..]) {
        let line = scene.line(text.floor_char_boundary(at + suspect));
        for garble in Finder::new(evidence).find(&text[line.clone()]) {
            if is_line_end(scene, &text[line.clone()][garble.range.clone()], garble.sure) {
                continue;
            }
            let cause = match garble.loss {
                _ if !garble.sure => &DOUBTFUL,
                Loss::None => &GARBLED,
                Loss::Before => &GARBLED_PLACEHOLDER,
                Loss::After => &GARBLED_WITH_LOSS,
            };
            let spot =
                Spot::new(cause, line.start + garble.range.start..line.start + garble.range.end);
            let spot = spot.meaning(garble.meant.clone());
            scene.report(spot.about(About::Garble(Box::new(garble), scene.block.encoding())));
        }
        at = text.len().min(line.end + 1);
    }
}

/// Whether what could be a garbled ellipsis is better taken for the NEL that it is.
fn is_line_end(scene: &Scene<'_>, garbled: &str, is_sure: bool) -> bool {
    let is_from_a_mainframe = || {
        scene.block.encoding().family() == Encodings::Ebcdic
            || scene.survey.text().ends_with(NEXT_LINE)
    };
    garbled.chars().all(|next| next.is_ascii() || next == NEXT_LINE)
        && garbled.contains(NEXT_LINE)
        && (!is_sure || is_from_a_mainframe())
}
