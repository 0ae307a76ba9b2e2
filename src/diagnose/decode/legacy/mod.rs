//! Legacy text within a UTF-8 file.
//!
//! A line that is not UTF-8 is either damaged or in another encoding. Some damage is plain from its
//! shape. Otherwise the plausibility model prices the words with faults both ways. The other
//! encoding is chosen once, from all such lines in the sample, since one line says too little.

mod accidents;
mod encodings;
mod explanation;
mod suspects;

use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::Range;

pub(crate) use encodings::EmbeddedEncodings;
use explanation::{Explanation, Extent, FaultyLine};
use suspects::FEW_FAULTS;

use super::region::{DecodeAs, Region, rival};
use crate::codec::{Decoder, Encoding, Fault, Hex};
use crate::corruption::utf8::faults;
use crate::corruption::words::{non_ascii_words, trim_ascii};
use crate::diagnose::finding::{
    Action, Alternative, Certainty, Finding, Kind, Remedy, Rule, Severity,
};
use crate::unicode;
use crate::words::counted;

/// How many of the sound words of a legacy line are tried as legacy text too.
const TRIED_WORDS: usize = 12;
/// How many faulty bytes a message spells out.
const SPELT: usize = 6;

static FOREIGN: Rule = Rule {
    kind: Kind::MIXED_ENCODING,
    severity: Severity::Error,
    certainty: Certainty::Likely,
    noun: "passage[s] in another encoding",
    message,
    advice: "the rest of the file is UTF-8.",
    remedy: Remedy::Always(Action::Convert),
};

static DOUBTFUL: Rule = Rule {
    certainty: Certainty::Ambiguous,
    noun: "passage[s] whose encoding is a guess",
    message: |finding| {
        let doubt = if finding.rivals.is_empty() {
            "no encoding makes natural text of it"
        } else {
            "that is a close guess"
        };
        format!("{}, but {doubt}", message(finding))
    },
    advice: "the rest of the file is UTF-8, and does not settle what this is; compare it with its source.",
    ..FOREIGN
};

fn message(finding: &Finding) -> String {
    let name = finding.foreign_encoding().map_or("", Encoding::name);
    let text = finding.quoted();
    // A passage has sound bytes among its faults, and only the first run of faults is named.
    let mut places = faults(&finding.bytes).map(|(place, _)| place);
    let first = places.next().unwrap_or_default();
    let run = places
        .fold(first, |run, next| if next.start == run.end { run.start..next.end } else { run });
    let (len, is_all) = (run.len(), run.len() == finding.bytes.len());
    let hex = Hex(&finding.bytes[run.start..run.end.min(run.start + SPELT)]);
    let bytes = match len {
        0 => "the text from here is".to_owned(),
        1 => format!("byte {hex} is"),
        2..=SPELT => format!("bytes {hex} are"),
        _ => format!("bytes {hex} ... are"),
    };
    if finding.parts > 1 {
        let lines = counted(finding.parts, "line");
        format!("{lines} from here are not UTF-8; in {name} they start {text}")
    } else if !is_all {
        format!("{bytes} not UTF-8; in {name} the passage reads {text}")
    } else if len == 1 {
        let shown = unicode::safe(&finding.text);
        format!("{bytes} not UTF-8; in {name} it is {shown} ({})", called(finding.character()))
    } else {
        format!("{bytes} not UTF-8; in {name} they read {text}")
    }
}

/// What people call a character.
fn called(character: char) -> String {
    match character {
        '’' => "a curly apostrophe".to_owned(),
        '‘' | '“' | '”' => "a curly quotation mark".to_owned(),
        '–' | '—' => "a dash".to_owned(),
        _ => unicode::name(character.into()).to_lowercase(),
    }
}

/// The legacy text in these `parts` of a block.
pub(super) fn find<'a>(
    bytes: &[u8],
    parts: &[Range<usize>],
    embedded: impl FnOnce() -> &'a EmbeddedEncodings,
) -> Vec<Region> {
    if parts.iter().all(|part| simdutf8::basic::from_utf8(&bytes[part.clone()]).is_ok()) {
        return Vec::new();
    }
    let mut embedded = Cow::Borrowed(embedded());
    let suspects = suspects::lines(&embedded.leads, bytes, parts);
    if embedded.pages.is_empty() && !suspects.is_empty() {
        // The sample has no such lines, so this block must speak for itself.
        let lines: Vec<&[u8]> = suspects.iter().map(|line| &bytes[line.clone()]).collect();
        embedded = Cow::Owned(embedded.into_owned().with_pages_for(&lines));
    }
    let (mut regions, mut explained) = (Vec::new(), HashMap::new());
    for line in suspects {
        let text = &bytes[line.clone()];
        let explanation = if embedded.is_trusted && is_wholly(embedded.pages[0], text) {
            Some(Explanation { page: 0, extent: Extent::Words, may_be_damage: false })
        } else {
            let explain = |line: &FaultyLine| line.explain(&embedded.pages, embedded.is_proven);
            *explained.entry(FaultyLine::of(text, &embedded.leads)).or_insert_with_key(explain)
        };
        let Some(explanation) = explanation else { continue };
        let (passages, is_whole) = match explanation.extent {
            Extent::Words => legacy_words(bytes, line.clone(), embedded.pages[explanation.page]),
            Extent::Faults => (runs_of_faults(bytes, line.clone()), false),
        };
        for passage in passages {
            let region = region(bytes, passage, explanation, &embedded);
            // A run of lines is one finding, which could not hold the rivals of each.
            let joins = is_whole && region.rule == &FOREIGN;
            regions.push(if joins { region.within(line.clone()) } else { region });
        }
        if is_whole && embedded.is_proven {
            let page = embedded.pages[explanation.page];
            for neighbour in accidents::beside(bytes, &line, parts, page) {
                let passage = trim_ascii(bytes, neighbour.clone(), page.byte_table().is_none());
                regions.push(region(bytes, passage, explanation, &embedded).within(neighbour));
            }
        }
    }
    regions.sort_by_key(|region| region.bytes.start);
    regions.dedup_by_key(|region| region.bytes.start);
    regions
}

/// The region for one passage, which is doubtful if another page or damage may be right.
fn region(
    bytes: &[u8],
    place: Range<usize>,
    explanation: Explanation,
    embedded: &EmbeddedEncodings,
) -> Region {
    let (passage, decode_as) =
        (&bytes[place.clone()], DecodeAs::In(embedded.pages[explanation.page]));
    let pages = embedded.rivals(explanation.page, passage);
    if pages.is_none() && !explanation.may_be_damage {
        return Region::new(&FOREIGN, place, decode_as);
    }
    let damaged = explanation.may_be_damage.then(|| Alternative {
        text: Encoding::UTF_8.decode_lossy(passage),
        chain: "written as UTF-8, then damaged".to_owned(),
    });
    let rivals =
        pages.into_iter().flatten().map(|page| rival(passage, page)).chain(damaged).collect();
    Region { rivals, ..Region::new(&DOUBTFUL, place, decode_as) }
}

/// Whether a line is sound in `page`, and has too little UTF-8 to be partly that.
fn is_wholly(page: Encoding, line: &[u8]) -> bool {
    let (mut sound, mut faulty) = (0, 0);
    for chunk in line.utf8_chunks() {
        sound += chunk.valid().bytes().filter(|byte| *byte >= 0xC0).count();
        faulty += chunk.invalid().len();
    }
    sound * FEW_FAULTS <= faulty
        && Decoder::at(page, 1).sound_text(line, &mut String::new()) == line.len()
}

/// The runs of words on a line that are in `page`, and whether those are all its words beyond ASCII.
fn legacy_words(bytes: &[u8], line: Range<usize>, page: Encoding) -> (Vec<Range<usize>>, bool) {
    let (mut runs, mut tried) = (Vec::<Range<usize>>::new(), 0);
    let (mut is_open, mut is_whole) = (false, true);
    for word in non_ascii_words(bytes, line.clone()) {
        let is_legacy = match str::from_utf8(&bytes[word.clone()]) {
            Err(_) => !faults(&bytes[word.clone()])
                .all(|(_, unit)| unit.fault() == Some(Fault::EncodedSurrogates)),
            Ok(sound) => {
                tried += 1;
                tried <= TRIED_WORDS && accidents::is_one(sound, &bytes[line.clone()], page)
            }
        };
        match runs.last_mut() {
            Some(open) if is_legacy && is_open => open.end = word.end,
            _ if is_legacy => runs.push(word),
            _ => is_whole = false,
        }
        is_open = is_legacy;
    }
    let has_trails = page.byte_table().is_none();
    (runs.into_iter().map(|run| trim_ascii(bytes, run, has_trails)).collect(), is_whole)
}

/// The faults of a line, with neighbours joined. Surrogate pairs are UTF-8 of a kind, and are left.
fn runs_of_faults(bytes: &[u8], line: Range<usize>) -> Vec<Range<usize>> {
    let mut runs: Vec<Range<usize>> = Vec::new();
    let faults = faults(&bytes[line.clone()])
        .filter(|(_, unit)| unit.fault() != Some(Fault::EncodedSurrogates));
    for place in faults.map(|(place, _)| line.start + place.start..line.start + place.end) {
        match runs.last_mut() {
            Some(last) if last.end == place.start => last.end = place.end,
            _ => runs.push(place),
        }
    }
    runs
}
