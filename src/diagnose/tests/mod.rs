//! What is found in the bytes, what is found in the text, and what holds for any input.

mod bytes;
mod file_types;
mod meant_mojibake;
mod near_mojibake;
mod properties;
mod text;

pub(crate) use properties::{any_encoding, config, damaged, damaged_bytewise, sound_lines};

use super::{Checker, Diagnosis, Options};
use crate::codec::Encoding;
use crate::repair::Repair;
use crate::source::{Progress, Source};

pub(crate) fn checker(bytes: &[u8], named: Option<Encoding>) -> Checker {
    let options = Options { expected: None, ..Options::default() };
    Checker::open(Source::from_bytes("", bytes), named, options, &Progress::default()).unwrap()
}

fn diagnosis(bytes: &[u8], named: Option<Encoding>) -> Diagnosis {
    checker(bytes, named).scan(&Progress::default()).unwrap()
}

/// Such as "warning[invisible] note[bom]", with repeats left out.
fn labels(bytes: &[u8], named: Option<Encoding>) -> String {
    labels_of(&diagnosis(bytes, named))
}

fn labels_of(diagnosis: &Diagnosis) -> String {
    let mut labels: Vec<_> = diagnosis
        .findings()
        .iter()
        .map(|found| format!("{}[{}]", found.severity(), found.kind()))
        .collect();
    labels.dedup();
    labels.join(" ")
}

pub(crate) fn mended(bytes: &[u8], named: Option<Encoding>, repair: &Repair) -> Vec<u8> {
    let mut out = Vec::new();
    repair.run(&checker(bytes, named), &mut out, &Progress::default()).unwrap();
    out
}
