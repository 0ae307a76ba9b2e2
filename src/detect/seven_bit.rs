//! The encodings for seven-bit mail, which pass for ASCII but for their switches.

use memchr::memmem;

use super::detection::Detection;
use super::evidence;
use super::sample::Sample;
use super::utf8_counts::Utf8Counts;
use super::weights::{
    CHARACTERS_PER_HZ_FAULT, DEAREST_CHINESE, HIGH_BYTES_PER_SWITCH, HZ_OVER_ASCII, LEAST_HZ_SHARE,
};
use crate::codec::{Encoding, Meaning};
use crate::corruption::iso2022::{self, ISO_2022_JP, Switch};
use crate::plausibility::cost;

const ISO_2022_KR: Encoding = Encoding::known("iso-2022-kr");
const HZ: Encoding = Encoding::known("hz-gb-2312");
const SHIFT_OUT: u8 = 0x0E;
/// How many bytes of the passages of HZ are priced.
const PRICED: usize = 512;

pub(super) fn detect(sample: &Sample, counts: &Utf8Counts) -> Option<Detection> {
    iso_2022(sample, counts).or_else(|| hz(sample, counts))
}

fn iso_2022(sample: &Sample, counts: &Utf8Counts) -> Option<Detection> {
    let escapes = sample.stretches().flat_map(|stretch| {
        iso2022::escapes(stretch.bytes).map(move |(at, to)| (stretch.offset + at as u64, to))
    });
    let mut escapes = escapes
        .filter(|(_, to)| to.is_japanese() || matches!(to, Switch::Korean | Switch::Chinese));
    let (offset, switch) = escapes.next()?;
    let shifts = || sample.stretches().map(|part| bytecount::count(part.bytes, SHIFT_OUT)).sum();
    let (encoding, more_switches) = match switch {
        Switch::Chinese => {
            return (counts.high_bytes == 0).then(|| evidence::unsupported("ISO-2022-CN", offset));
        }
        Switch::Korean => (ISO_2022_KR, shifts()),
        _ => (ISO_2022_JP, escapes.count()),
    };
    (counts.high_bytes <= HIGH_BYTES_PER_SWITCH * (1 + more_switches))
        .then(|| evidence::switched(encoding, "the escape sequence", offset, switch))
}

/// HZ has no byte that ASCII text lacks, and Lisp and TeX have its `~{`. So the switches must pair
/// up, and what lies between them must be Chinese.
fn hz(sample: &Sample, counts: &Utf8Counts) -> Option<Detection> {
    let bytes = sample.stretches().next().filter(|_| counts.sound == 0)?.bytes;
    let first = memmem::find(bytes, b"~{")?;
    memmem::find(&bytes[first..], b"~}")?;
    let passages = Passages::of(bytes)?;
    let declared = sample.declaration(Encoding::UTF_8).and_then(|found| found.read_as());
    (declared == Some(HZ) || passages.are_chinese(bytes.len()))
        .then(|| evidence::switched(HZ, "the ~{", first as u64, Switch::Chinese))
}

/// What lies between `~{` and `~}`.
#[derive(Default)]
struct Passages {
    characters: usize,
    /// The start of them, read as HZ and as ASCII.
    text: String,
    ascii: String,
}

impl Passages {
    /// `None` if there are none, or if `bytes` have too many faults to be HZ.
    fn of(bytes: &[u8]) -> Option<Self> {
        let (mut passages, mut faults, mut is_open) = (Self::default(), 0, false);
        for unit in HZ.units(bytes) {
            let is_chinese = unit.value().is_some_and(|value| value > 0x7F);
            let is_switch = unit.meaning() == Meaning::Shift && !unit.bytes().ends_with(b"\n");
            // The decoder lets a line end close a passage, which is no evidence for HZ.
            faults += usize::from(unit.fault().is_some() || (is_open && !is_chinese && !is_switch));
            is_open = is_chinese || (is_switch && unit.bytes() == b"~{");
            passages.characters += usize::from(is_chinese);
            if (is_chinese || is_switch) && passages.ascii.len() < PRICED {
                passages.text.extend(unit.chars());
                passages.ascii.extend(unit.bytes().iter().copied().map(char::from));
            }
        }
        (passages.characters >= (faults * CHARACTERS_PER_HZ_FAULT).max(1)).then_some(passages)
    }

    /// Whether they read as Chinese, and are more than a quotation among `len` bytes.
    fn are_chinese(&self, len: usize) -> bool {
        let bits = cost(&self.text);
        2 * self.characters * LEAST_HZ_SHARE >= len
            && bits < DEAREST_CHINESE * self.text.chars().count() as f32
            && bits + HZ_OVER_ASCII < cost(&self.ascii)
    }
}
