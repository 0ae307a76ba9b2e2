//! Text that was decoded wrongly and saved. The search for it is in [`crate::mojibake`].

use std::sync::PoisonError;

use icu_properties::props::Script;

use super::check::Check;
use super::context::CheckContext;
use super::line_ending::NEXT_LINE;
use super::lost_text;
use super::meant_mojibake::{Suspect, spells_bytes};
use super::text_facts::TextFacts;
use crate::codec::{Encoding, Family};
use crate::diagnose::finding::{
    About, Action, Alternative, Certainty, Finding, Hit, Kind, Remedy, Rule, Severity,
};
use crate::mojibake::{Chain, Evidence, Garble, Loss};
use crate::plausibility::sign_in_words::{self, Meaning};
use crate::unicode::script;

pub(super) const CHECK: Check =
    Check { triggers: &[], check_at: |_, _| None, check_block: Some(check_block) };

pub(super) static GARBLED: Rule = Rule {
    kind: Kind::MOJIBAKE,
    severity: Severity::Warning,
    certainty: Certainty::Likely,
    noun: "garbled passage",
    message: |finding| match finding.suggestion() {
        Some("\u{FEFF}") => format!("{} was a BOM, {}", finding.quoted(), chain(finding)),
        _ => message(finding, "was"),
    },
    advice: "correct the step that read the text in the wrong encoding, or it will happen again.",
    remedy: Remedy::Always(Action::Restore),
};

static GARBLED_WITH_LOSS: Rule = Rule {
    noun: "garbled passage[s] with gaps",
    message: |finding| message(finding, "was"),
    advice: "some of its bytes are gone, so only the source has the whole text.",
    remedy: Remedy::Always(Action::Salvage),
    ..GARBLED
};

static GARBLED_FURTHER: Rule = Rule {
    certainty: Certainty::Ambiguous,
    noun: "garbled passage[s] that may have been garbled before",
    message: |finding| format!("{}, and that may be garbled too", message(finding, "was")),
    advice: "only the last misreading is sure. Compare the result with its source.",
    ..GARBLED
};

static DOUBTFUL: Rule = Rule {
    certainty: Certainty::Ambiguous,
    noun: "passage[s] that may be garbled",
    message: |finding| message(finding, "may have been"),
    advice: "it could be right as it is, or have been something else, so it is not mended unless \
             you choose a reading. Compare it with its source.",
    remedy: Remedy::Beyond,
    ..GARBLED
};

static PERHAPS_MEANT: Rule = Rule {
    advice: "tests, built code, examples and lists of replacements have such text on purpose, and this may be \
             one. It is not mended unless you choose a reading.",
    ..DOUBTFUL
};

static IN_A_TEST: Rule = Rule {
    severity: Severity::Note,
    certainty: Certainty::Ambiguous,
    noun: "garbled string[s] in a test",
    message: |finding| {
        format!("{}; it is in a test, so probably on purpose", message(finding, "may have been"))
    },
    advice: "if the test is not about garbled text, correct the string by hand.",
    remedy: Remedy::None,
    ..GARBLED
};

static QUOTED: Rule = Rule {
    noun: "garbled character[s] given as an example",
    message: |finding| {
        let found = message(finding, "may have been");
        format!("{found}; it is quoted or explained here, so it is probably an example")
    },
    advice: "if the text is not about garbled characters, correct it by hand.",
    ..IN_A_TEST
};

static GARBLED_PLACEHOLDER: Rule = Rule {
    kind: Kind::LOST_TEXT,
    noun: "garbled placeholder[s] for lost text",
    message: |finding| {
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

fn message(finding: &Finding, verb: &str) -> String {
    format!("{} {verb} {}, {}", finding.quoted(), finding.quoted_suggestion(), chain(finding))
}

fn chain(finding: &Finding) -> String {
    finding.chain().unwrap_or_default()
}

fn check_block(context: &mut CheckContext<'_>) {
    let (text, facts) = (context.text, context.facts);
    if text.is_ascii() || facts.is_a_listing || spells_bytes(facts) {
        return;
    }
    let evidence = facts.habits.mojibake.get_or_init(|| learn(facts));
    let mended = context.block.is_mended.then(|| evidence.after_repair());
    let evidence = mended.as_ref().unwrap_or(evidence);
    let mut at = 0;
    while let Some(first) = evidence.first_suspect(&text[at..]) {
        let line = context.line(text.floor_char_boundary(at + first));
        for garble in evidence.find(&text[line.clone()]) {
            if is_line_end(context, &text[line.clone()][garble.range.clone()], garble.sure)
                || is_judged_by_decoding(context, &garble.chain)
            {
                continue;
            }
            let range = line.start + garble.range.start..line.start + garble.range.end;
            let is_rare = !evidence.is_garbled_throughout();
            let suspect = Suspect { context, range: &range, meant: &garble.meant, is_rare };
            if suspect.is_charted() {
                continue;
            }
            let sign = meaning_of_a_sign(facts, &text[range.clone()], &garble);
            if sign == Meaning::Placeholder {
                context.report(Hit::new(&lost_text::SIGN_FOR_LETTERS, range));
                continue;
            }
            let rule = match garble.loss {
                _ if context.is_in_a_tests_text(range.start) => &IN_A_TEST,
                _ if suspect.is_an_example() => &QUOTED,
                _ if !garble.sure || sign == Meaning::Itself => &DOUBTFUL,
                _ if suspect.may_be_meant() => &PERHAPS_MEANT,
                Loss::None if garble.deeper.is_some() => &GARBLED_FURTHER,
                Loss::None => &GARBLED,
                Loss::Before => &GARBLED_PLACEHOLDER,
                Loss::After => &GARBLED_WITH_LOSS,
            };
            let hit = Hit::new(rule, range);
            let saved = context.block.encoding();
            let hit = hit.meaning(garble.meant.clone()).with_rivals(rivals(&garble, saved));
            context.report(hit.about(About::Garble(Box::new(garble), saved)));
        }
        at = text.len().min(line.end + 1);
    }
}

/// What the file means by the sign in `found`, if all that a legacy repair does is make a letter of that.
fn meaning_of_a_sign(facts: &TextFacts, found: &str, garble: &Garble) -> Meaning {
    let mut swaps = found.chars().zip(garble.meant.chars()).filter(|(old, new)| old != new);
    let is_legacy = matches!(garble.chain.steps[..], [only] if only.written != Encoding::UTF_8);
    match swaps.next().filter(|first| is_legacy && swaps.all(|next| next == *first)) {
        Some((sign, letter)) if !sign.is_alphabetic() && script(letter) == Script::Latin => {
            let mut known =
                facts.habits.signs_in_words.lock().unwrap_or_else(PoisonError::into_inner);
            let learn = || sign_in_words::meaning(facts.text(), sign, letter);
            *known.entry((sign, letter)).or_insert_with(learn)
        }
        _ => Meaning::Letter,
    }
}

/// The other readings of a garble in a file whose encoding is `saved`.
fn rivals(garble: &Garble, saved: Encoding) -> impl Iterator<Item = Alternative> {
    let beside = garble.rivals.iter().map(|(step, text)| (vec![*step], text));
    let beneath = garble
        .deeper
        .iter()
        .map(|(step, text)| ([&[*step], &garble.chain.steps[..]].concat(), text));
    beside.chain(beneath).map(move |(steps, text)| {
        let chain = Chain { steps, ..garble.chain.clone() };
        Alternative { text: text.clone(), chain: chain.in_words(saved) }
    })
}

fn learn(facts: &TextFacts) -> Evidence {
    let sample = facts.text();
    if facts.is_whole_file() {
        return Evidence::learn(sample);
    }
    Evidence::learn_widely(sample, |skim, take| {
        facts.skim(Evidence::bytes_to_skim(sample), skim, take);
    })
}

/// Whether what could be a garbled ellipsis is better taken for the NEL that it is.
fn is_line_end(context: &CheckContext<'_>, garbled: &str, is_sure: bool) -> bool {
    let is_from_a_mainframe = || {
        context.block.encoding().family() == Family::Ebcdic
            || context.facts.text().ends_with(NEXT_LINE)
    };
    garbled.chars().all(|next| next.is_ascii() || next == NEXT_LINE)
        && garbled.contains(NEXT_LINE)
        && (!is_sure || is_from_a_mainframe())
}

/// Whether the chain says no more than that some bytes of a Chinese, Japanese or Korean file are
/// UTF-8. Decoding has weighed that already, knowing how often ideographs are UTF-8 by chance.
fn is_judged_by_decoding(context: &CheckContext<'_>, chain: &Chain) -> bool {
    let own = context.block.encoding();
    let is_pasted =
        matches!(chain.steps[..], [only] if (only.written, only.read) == (Encoding::UTF_8, own));
    own.family() == Family::Cjk && is_pasted && chain.damage.is_none()
}
