//! Findings about UTF-16 that was handled as single bytes. [`crate::corruption::utf16`] finds it.

use std::cell::LazyCell;
use std::iter;
use std::ops::Range;

use super::region::{self, DecodeAs, Region};
use crate::codec::Encoding;
use crate::corruption::utf16::shifted::{Cause, Shift};
use crate::corruption::utf16::{appended, misread, shifted};
use crate::detect::{Detection, Surroundings};
use crate::diagnose::block::Block;
use crate::diagnose::finding::{Action, Certainty, Finding, Kind, Remedy, Rule, Severity};
use crate::words::counted;

pub(super) static APPENDED: Rule = Rule {
    kind: Kind::MIXED_ENCODING,
    severity: Severity::Error,
    certainty: Certainty::Likely,
    noun: "passage[s] of UTF-16",
    message: passage_message,
    advice: "Windows PowerShell appends UTF-16 with >> and Out-File; give it -Encoding utf8.",
    remedy: Remedy::Always(Action::Convert),
};

/// The message for lines whose encoding has another width than that of the file.
fn passage_message(finding: &Finding) -> String {
    let name = finding.foreign_encoding().map_or("", Encoding::name);
    match finding.parts {
        1 => format!("the bytes from here are {name} for {}", finding.quoted()),
        lines => format!("{} from here are {name}: {}", counted(lines, "line"), finding.quoted()),
    }
}

static MISREAD: Rule = Rule {
    kind: Kind::MIXED_ENCODING,
    severity: Severity::Error,
    certainty: Certainty::Likely,
    noun: "passage[s] of UTF-16",
    message: |finding| {
        let chain = "written as UTF-16, read as Windows-1252 or ISO-8859-1, saved as UTF-8";
        format!("the text from here was {}, {chain}", finding.quoted())
    },
    advice: "ÿþ or þÿ at the start is the BOM of UTF-16; tell the program that read it so.",
    remedy: Remedy::Always(Action::Convert),
};

static TRANSLATED: Rule = Rule {
    kind: Kind::MISALIGNED,
    severity: Severity::Error,
    certainty: Certainty::Likely,
    noun: "run[s] of shifted lines",
    message: |finding| {
        let places = counted(finding.parts, "place");
        format!("a single byte 0D was put before 0A in {places}, which shifts the UTF-16 after it")
    },
    advice: "LF was turned into CR LF byte by byte, as git's autocrlf, FTP in ASCII mode and a \
             file opened in text mode do; treat UTF-16 as binary there.",
    remedy: Remedy::Always(Action::Realign),
};

static LEFT_OVER: Rule = Rule {
    kind: Kind::MISALIGNED,
    severity: Severity::Error,
    certainty: Certainty::Likely,
    noun: "run[s] of shifted lines",
    message: odd_byte_message,
    advice: "a tool such as tr, sed or echo edited the line ends byte by byte; convert to UTF-8 \
             before using one.",
    remedy: Remedy::Always(Action::Realign),
};

static HALVED: Rule = Rule {
    kind: Kind::MISALIGNED,
    severity: Severity::Error,
    certainty: Certainty::Likely,
    noun: "half character",
    message: odd_byte_message,
    advice: "a byte was lost or added here.",
    remedy: Remedy::Always(Action::GiveUp),
};

static NARROW: Rule = Rule {
    kind: Kind::MIXED_ENCODING,
    severity: Severity::Error,
    certainty: Certainty::Likely,
    noun: "passage[s] in another encoding",
    message: passage_message,
    advice: "another program appended to this UTF-16 file without looking at its encoding.",
    remedy: Remedy::Always(Action::Convert),
};

static NARROW_IN_DOUBT: Rule = Rule {
    certainty: Certainty::Ambiguous,
    noun: "passage[s] whose encoding is a guess",
    message: |finding| format!("{}, but that is a guess", passage_message(finding)),
    ..NARROW
};

fn odd_byte_message(finding: &Finding) -> String {
    let more = match finding.parts {
        1 => String::new(),
        lines => format!("; {} in a row have such a byte", counted(lines, "line")),
    };
    let byte = finding.bytes[0];
    format!("byte {byte:02X} is half of a 16-bit unit, and shifts the UTF-16 after it{more}")
}

/// The lines of UTF-16 from `start` on, in a block of single bytes.
pub(super) fn appended(bytes: &[u8], start: usize, host: Encoding) -> Vec<Region> {
    let lines = appended::find(bytes, start, host).into_iter();
    lines
        .map(|(line, order)| Region::new(&APPENDED, line.clone(), DecodeAs::In(order)).within(line))
        .collect()
}

/// One region for each character that was meant, if `head`, the start of the file, shows that it is
/// UTF-16 that was misread and saved as UTF-8.
pub(super) fn misread(block: Block<'_>, start: usize, head: &[u8]) -> Vec<Region> {
    // Without a 00, the file may be a text that only begins with ÿþ.
    let Some(order) = misread::bom(head).filter(|_| head.contains(&0)) else { return Vec::new() };
    let found = misread::find(block.ahead, start..block.bytes.len(), order, block.offset() == 0)
        .into_iter();
    found
        .map(|(bytes, meant)| {
            Region::new(&MISREAD, bytes.clone(), DecodeAs::As(meant)).within(bytes)
        })
        .collect()
}

/// The shifts from `start` on, in a block of UTF-16.
pub(super) fn shifted(
    block: Block<'_>,
    start: usize,
    is_translated: impl Fn() -> bool,
) -> Vec<Region> {
    let shifts =
        shifted::find(block.bytes, start, block.encoding(), block.is_last(), is_translated);
    let legacy = LazyCell::new(|| {
        let lines = shifts.iter().filter(|shift| shift.cause == Cause::InsertedLegacy);
        let lines: Vec<&[u8]> = lines.map(|shift| &block.bytes[shift.bytes.clone()]).collect();
        Surroundings::of(iter::empty()).detect(&lines.concat())
    });
    let region = |Shift { bytes, cause, reach }| match cause {
        Cause::Translated(meant) => {
            Region::new(&TRANSLATED, bytes, DecodeAs::As(Some(meant))).within(reach)
        }
        Cause::LeftOver(meant) => Region::new(&LEFT_OVER, bytes, DecodeAs::As(meant)).within(reach),
        Cause::Halved => {
            Region::new(&HALVED, bytes, DecodeAs::As(Some(char::REPLACEMENT_CHARACTER)))
        }
        Cause::Inserted(other) => Region::new(&NARROW, bytes, DecodeAs::In(other)).within(reach),
        Cause::InsertedLegacy => legacy_line(block.bytes, bytes, &legacy),
    };
    shifts.iter().cloned().map(region).collect()
}

/// The region of a `line` of `bytes` that was added in the legacy encoding of this `detection`.
fn legacy_line(bytes: &[u8], line: Range<usize>, detection: &Detection) -> Region {
    let decode_as = DecodeAs::In(detection.encoding());
    if detection.certainty() != Certainty::Ambiguous {
        return Region::new(&NARROW, line.clone(), decode_as).within(line);
    }
    let rivals =
        detection.rivals().map(|rival| region::rival(&bytes[line.clone()], rival.encoding()));
    Region { rivals: rivals.collect(), ..Region::new(&NARROW_IN_DOUBT, line, decode_as) }
}
