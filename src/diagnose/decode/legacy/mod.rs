//! Legacy text within a UTF-8 file.
//!
//! A line that is not UTF-8 is either damaged or in another encoding. Some damage is plain from its
//! shape. Otherwise the plausibility model prices both accounts of the words with faults. The other
//! encoding is chosen once, from all such lines in the sample, since one line says too little.

mod encodings;

use std::collections::HashMap;
use std::ops::Range;

pub(crate) use encodings::EmbeddedEncodings;
use encodings::{Account, FEW_FAULTS, GATHERED, PRICED, faults, faulty_excerpt};

use super::region::{DecodeAs, Region};
use crate::codec::{Decoder, Encoding, Fault};
use crate::corruption::words::{non_ascii_words, trim_ascii};
use crate::diagnose::finding::{Action, Certainty, Finding, Kind, Remedy, Rule, Severity};
use crate::plausibility::cost;
use crate::unicode;
use crate::words::counted;

/// How many of the sound words of a legacy line are doubted.
const DOUBTED_WORDS: usize = 12;

pub(super) static FOREIGN: Rule = Rule {
    kind: Kind::MIXED_ENCODING,
    severity: Severity::Error,
    certainty: Certainty::Likely,
    noun: "passage[s] in another encoding",
    message,
    advice: "the rest of the file is UTF-8.",
    remedy: Remedy::Always(Action::Convert),
};

fn message(finding: &Finding) -> String {
    let name = finding.foreign_encoding().map_or("", Encoding::name);
    let (text, character) = (finding.quoted(), finding.character());
    if finding.parts > 1 {
        let lines = counted(finding.parts, "line");
        format!("{lines} from here are not UTF-8; in {name} they start {text}")
    } else if finding.bytes.len() == 1 {
        let shown = unicode::safe(&finding.text);
        format!(
            "{} is not UTF-8; in {name} it is {shown} ({})",
            finding.bytes_in_hex(),
            called(character)
        )
    } else {
        format!("{} are not UTF-8; in {name} they read {text}", finding.bytes_in_hex())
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

/// The legacy text in the `gaps` of a block.
pub(super) fn find(
    bytes: &[u8],
    gaps: &[Range<usize>],
    embedded: &EmbeddedEncodings,
) -> Vec<Region> {
    let suspects = embedded.suspects(bytes, gaps);
    let mut local = None;
    if embedded.pages.is_empty() && !suspects.is_empty() {
        let lines: Vec<&[u8]> = suspects.iter().map(|line| &bytes[line.clone()]).collect();
        local.insert(embedded.clone()).choose_pages(&lines);
    }
    let embedded = local.as_ref().unwrap_or(embedded);
    let (mut regions, mut judged) = (Vec::new(), HashMap::new());
    for line in suspects {
        let text = &bytes[line.clone()];
        let page = embedded.pages[0];
        let account = if embedded.is_trusted && is_wholly(page, text) {
            Some(Account::Words(page))
        } else {
            *judged.entry(faulty_excerpt(text)).or_insert_with_key(|key| embedded.judge(key))
        };
        match account {
            Some(Account::Words(page)) => add_words(bytes, line, page, &mut regions),
            Some(Account::Bytes(page)) => add_bytes(bytes, line, page, &mut regions),
            None => {}
        }
    }
    regions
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

fn add_words(bytes: &[u8], line: Range<usize>, page: Encoding, regions: &mut Vec<Region>) {
    let (mut stretches, mut doubted) = (Vec::<Range<usize>>::new(), 0);
    let (mut is_open, mut is_whole) = (false, true);
    for word in non_ascii_words(bytes, line.clone()) {
        let is_foreign = match str::from_utf8(&bytes[word.clone()]) {
            Err(_) => !faults(&bytes[word.clone()])
                .all(|unit| unit.fault() == Some(Fault::EncodedSurrogates)),
            Ok(sound) => {
                doubted += 1;
                doubted <= DOUBTED_WORDS && is_accident(sound, &bytes[line.clone()], page)
            }
        };
        match stretches.last_mut() {
            Some(open) if is_foreign && is_open => open.end = word.end,
            _ if is_foreign => stretches.push(word),
            _ => is_whole = false,
        }
        is_open = is_foreign;
    }
    let has_trails = page.byte_table().is_none();
    let lines = is_whole.then_some(line);
    regions.extend(stretches.into_iter().map(|stretch| Region {
        lines: lines.clone(),
        ..foreign(trim_ascii(bytes, stretch, has_trails), page)
    }));
}

/// Whether a word of a legacy line is sound UTF-8 only by chance.
fn is_accident(word: &str, line: &[u8], page: Encoding) -> bool {
    const LONGEST_ACCIDENT: usize = 18;
    if word.bytes().filter(|byte| !byte.is_ascii()).count() > LONGEST_ACCIDENT {
        return false;
    }
    let beside = page.decode_lossy(&faulty_excerpt(line[..line.len().min(GATHERED / 4)].as_ref()));
    let word = &word[..word.floor_char_boundary(PRICED)];
    cost(&format!("{beside} {}", page.decode_lossy(word.as_bytes())))
        < cost(&format!("{beside} {word}"))
}

fn add_bytes(bytes: &[u8], line: Range<usize>, page: Encoding, regions: &mut Vec<Region>) {
    for unit in
        faults(&bytes[line.clone()]).filter(|unit| unit.fault() != Some(Fault::EncodedSurrogates))
    {
        let start = line.start + unit.offset() as usize - 1;
        let end = start + unit.bytes().len();
        match regions.last_mut() {
            Some(last) if last.bytes.end == start => last.bytes.end = end,
            _ => regions.push(foreign(start..end, page)),
        }
    }
}

fn foreign(bytes: Range<usize>, page: Encoding) -> Region {
    Region { rule: &FOREIGN, bytes, decode_as: DecodeAs::In(page), lines: None }
}
