//! UTF-8 within a legacy file.
//!
//! Legacy text seldom forms UTF-8 by chance, and the less so the longer it runs. A long stretch is
//! taken at its word, and a short one only if it reads much better that way.

use std::ops::Range;

use super::region::{DecodeAs, Region};
use crate::codec::Encoding;
use crate::corruption::words::{line_around, non_ascii_words, trim_ascii};
use crate::diagnose::finding::{Action, Certainty, Kind, Remedy, Rule, Severity};
use crate::plausibility::cost;
use crate::words::counted;

/// With this many bytes outside ASCII, sound UTF-8 is no accident.
const BEYOND_CHANCE: usize = 20;
/// With fewer than this, it is one too often in the encodings that have lead and trail bytes.
const WITHIN_CHANCE: usize = 5;
/// The bits that UTF-8 must save, on a line that is all sound and on one word of a line that is not.
const LINE_MARGIN: f32 = 8.0;
const WORD_MARGIN: f32 = 16.0;

static PASTED: Rule = Rule {
    kind: Kind::MIXED_ENCODING,
    severity: Severity::Error,
    certainty: Certainty::Likely,
    noun: "passage[s] of UTF-8",
    message: |finding| match finding.parts {
        1 => format!("{} are UTF-8 for {}", finding.bytes_in_hex(), finding.quoted()),
        lines => format!("{} from here are UTF-8: {}", counted(lines, "line"), finding.quoted()),
    },
    advice: "the rest of the file is not UTF-8, so converting all of it would garble this.",
    remedy: Remedy::Always(Action::Convert),
};

pub(super) fn find(bytes: &[u8], gaps: &[Range<usize>], host: Encoding) -> Vec<Region> {
    let mut regions = Vec::new();
    let mut add_region = |stretch, lines| {
        let decode_as = DecodeAs::In(Encoding::UTF_8);
        regions.push(Region {
            rule: &PASTED,
            bytes: trim_ascii(bytes, stretch, false),
            decode_as,
            lines,
        });
    };
    for gap in gaps {
        let mut at = gap.start;
        while let Some(found) = bytes[at..gap.end].windows(2).position(may_start_a_character) {
            let line = line_around(bytes, at + found, &(at..gap.end));
            at = line.end;
            if is_utf8(&bytes[line.clone()], host, LINE_MARGIN) {
                add_region(line.clone(), Some(line));
                continue;
            }
            let mut pasted: Vec<Range<usize>> = Vec::new();
            let mut is_open = false;
            for word in non_ascii_words(bytes, line) {
                let is_pasted = is_utf8(&bytes[word.clone()], host, WORD_MARGIN);
                match pasted.last_mut() {
                    Some(open) if is_pasted && is_open => open.end = word.end,
                    _ if is_pasted => pasted.push(word),
                    _ => {}
                }
                is_open = is_pasted;
            }
            for stretch in pasted {
                add_region(stretch, None);
            }
        }
    }
    regions
}

fn may_start_a_character(pair: &[u8]) -> bool {
    matches!(pair, [0xC2..=0xF4, 0x80..=0xBF])
}

fn is_utf8(bytes: &[u8], host: Encoding, margin: f32) -> bool {
    let Ok(text) = str::from_utf8(bytes) else { return false };
    let high = bytes.iter().filter(|byte| !byte.is_ascii()).count();
    if high >= BEYOND_CHANCE {
        return true;
    }
    // One accented letter among ASCII ones is no ideograph, however short.
    let is_latin = bytes.iter().filter(|byte| byte.is_ascii_alphabetic()).count() > high;
    if host.byte_table().is_none() && high < WITHIN_CHANCE && !is_latin {
        return false;
    }
    let telling: Vec<&str> =
        non_ascii_words(bytes, 0..bytes.len()).map(|word| &text[word]).collect();
    let telling = telling.join(" ");
    cost(&telling) + margin < cost(&host.decode_lossy(telling.as_bytes()))
}
