//! Picks, from some hundreds of steps, the few readings of a line that are worth judging.
//!
//! UTF-8 steps are ranked without the model, by how much of the line is sound under each. Legacy
//! steps are ranked by the cost of a short probe.

use std::collections::HashMap;

use super::gate::{self, Signs, Suspicion};
use super::reader::{Parts, Reader, Width};
use super::reading::{Reading, beyond_ascii, distinct, edited, widened};
use super::{Step, legacy, utf8};
use crate::plausibility::cost;

const UTF_8_FINALISTS: usize = 5;
const LEGACY_FINALISTS: usize = 3;
/// Steps rarer than this are tried on the sample of a file, but not on each line.
const RAREST_IN_A_LINE: f32 = 14.0;
/// How many characters of a line, and of a pool of words, make the probe.
const LINE_PROBE: usize = 32;
const POOL_PROBE: usize = 160;
/// What each of a probe's first few strays counts against a step.
const STRAY: f32 = 12.0;
/// How much dearer than the probe as found its repair may be, since part of it may be correct.
const SLACK: f32 = 12.0;

/// The best readings of `line` as misread UTF-8.
pub(super) fn utf8(line: &str, signs: Signs) -> Vec<Reading> {
    let has_pages = signs.suggest(Suspicion::Page) || signs.suggest(Suspicion::Legacy);
    let pages = if has_pages { pages_with_a_sequence(line) } else { 0 };
    let has_cjk = signs.suggest(Suspicion::Cjk) && is_wide(line);
    let readers = Reader::all().iter().enumerate().filter(|(index, reader)| match reader.width() {
        Width::Single => pages >> index & 1 == 1,
        Width::Double => has_cjk,
        Width::Utf16 => signs.suggest(Suspicion::Utf16),
    });
    let drafts = readers.map(|(_, reader)| utf8::read(line, reader, false));
    let mut drafts: Vec<_> =
        drafts.filter_map(|draft| Some((draft.promise(line)?, draft))).collect();
    drafts.sort_by(|a, b| b.0.total_cmp(&a.0));
    finalists(drafts.into_iter().map(|(_, draft)| draft.settle(line)), UTF_8_FINALISTS)
}

/// The best readings of `line` by the commoner legacy steps, going by its words that have a sign.
pub(super) fn legacy_in_line(line: &str, signs: Signs) -> Vec<Reading> {
    if !signs.suggest(Suspicion::Legacy) {
        return Vec::new();
    }
    let (mut probe, mut done) = (String::new(), 0);
    for at in gate::places(line, Suspicion::Legacy) {
        if at >= done && probe.chars().count() < LINE_PROBE {
            let word = widened(line, at..at, LINE_PROBE / 2);
            done = word.end;
            probe.extend([&line[word], " "]);
        }
    }
    legacy(line, &probe, RAREST_IN_A_LINE)
}

/// The best readings of a pool of words by any legacy step.
pub(super) fn legacy_in_pool(pool: &str) -> Vec<Reading> {
    let words = pool.split(' ').filter(|word| !word.is_ascii());
    let probe: String = words.flat_map(|word| word.chars().chain([' '])).take(POOL_PROBE).collect();
    legacy(pool, &probe, f32::INFINITY)
}

fn legacy(line: &str, probe: &str, rarest: f32) -> Vec<Reading> {
    let (as_found, is_wide) = (cost(probe), is_wide(probe));
    let mut fits = HashMap::new();
    let mut fits = |step: Step| {
        *fits.entry(step.read).or_insert_with(|| {
            let reader = Reader::of(step.read);
            (is_wide || reader.width() != Width::Double)
                && 2 * probe.chars().filter(|c| !reader.holds(*c)).count() < beyond_ascii(probe)
        })
    };
    let (mut ranked, mut costs) = (Vec::new(), HashMap::new());
    for &(step, rarity) in legacy::STEPS.iter().filter(|row| row.1 <= rarest && fits(row.0)) {
        let reading = legacy::read(probe, step);
        let meant = edited(probe, 0..probe.len(), &reading.edits);
        if meant != probe {
            let bits = *costs.entry(meant).or_insert_with_key(|meant| cost(meant));
            let strays = STRAY * reading.strays(probe).min(3) as f32;
            ranked.push((bits + rarity + reading.toll() + strays, step));
        }
    }
    ranked.retain(|(bits, _)| *bits < as_found + SLACK);
    ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
    finalists(ranked.into_iter().map(|(_, step)| legacy::read(line, step)), LEGACY_FINALISTS)
}

/// The first few readings that differ, of twice as many.
fn finalists(ranked: impl Iterator<Item = Reading>, most: usize) -> Vec<Reading> {
    let mut readings = distinct(ranked.take(2 * most));
    readings.truncate(most);
    readings
}

/// Whether a text has a character that only a double-byte page holds.
fn is_wide(text: &str) -> bool {
    text.contains(
        |c| matches!(c, '\u{2E80}'..'\u{F8FF}' | '\u{F900}'..'\u{FB00}' | '\u{FF00}'..'\u{FFF0}'),
    )
}

/// The set of single-byte readers in which a lead is followed by a continuation. The first,
/// Windows-1252, is always among them for its damaged sequences.
fn pages_with_a_sequence(line: &str) -> u64 {
    let (mut pages, mut leads) = (1, 0);
    for c in line.chars() {
        let parts = if c.is_ascii() { Parts::default() } else { Parts::of(c) };
        pages |= leads & parts.continuation;
        leads = parts.lead;
    }
    pages
}
