//! Which encodings the legacy text of a UTF-8 file is in, and whether a line is such text at all.

use std::ops::Range;

use crate::codec::{Decoder, Encoding, Fault, Unit};
use crate::corruption::binary::is_mostly_noise;
use crate::corruption::words::{is_separator, line_around, non_ascii_words};
use crate::detect::{self, Candidate};
use crate::diagnose::decode::region::gaps;
use crate::diagnose::decode::{fault, utf16};
use crate::plausibility::cost;

/// Most stray bytes are in this page, so it is taken if it has even this chance.
const USUAL: Encoding = Encoding::WINDOWS_1252;
const USUAL_CHANCE: f32 = 0.05;
/// The bits charged for supposing that a fault is damage: a byte that belongs to no sequence, and
/// a sequence that stops short.
const STRAY_BYTE: f32 = 22.0;
const SHORT_SEQUENCE: f32 = 18.0;
/// For supposing a page that only these few bytes speak for, unless it is the usual suspect.
const UNUSUAL_PAGE: f32 = 6.0;
/// And the bits credited to one that at least two lines speak for.
const PROVEN_PAGE: f32 = 8.0;
/// How much cheaper a line must be in an encoding of its own to be taken out of the file's.
const SECOND_PAGE: f32 = 40.0;
/// A line that costs less than this for each byte outside ASCII is in the right encoding.
const NATURAL: f32 = 9.0;
/// Plain damage is sparse. More faults than this on a line call for the model.
pub(super) const FEW_FAULTS: usize = 3;
/// How many bytes of a line are priced.
pub(super) const PRICED: usize = 64;
/// How many bytes of lines, and of sound text beside them, choose an encoding.
pub(super) const GATHERED: usize = 4 << 10;
/// After this many lines of the sample have read well in an encoding, the rest are taken on trust.
const TRUSTED_AFTER: usize = 12;
const MOST_PAGES: usize = 3;

/// What a sample shows of the legacy text in a UTF-8 file.
#[derive(Clone)]
pub(crate) struct EmbeddedEncodings {
    /// The encodings of that text, the main one first. Empty if the sample has none.
    pub(super) pages: Vec<Encoding>,
    /// How many of the lines tried read well in them, and whether those are enough to trust the rest.
    accepted: usize,
    pub(super) is_trusted: bool,
    /// Some of the sound text, for its language.
    context: String,
    /// Which bytes start sound characters, and so may start a character that was cut.
    leads: [bool; 256],
}

impl EmbeddedEncodings {
    pub(crate) fn of<'a>(sample: impl Iterator<Item = &'a [u8]> + Clone) -> Self {
        let (pages, context) = (Vec::new(), String::new());
        let mut embedded =
            Self { pages, accepted: 0, is_trusted: false, context, leads: [false; 256] };
        embedded.leads[0xC3] = true;
        let all =
            sample.clone().flat_map(|bytes| bytes.split_inclusive(|byte| b"\r\n".contains(byte)));
        for line in all.filter_map(|line| simdutf8::basic::from_utf8(line).ok()) {
            line.bytes().for_each(|byte| embedded.leads[usize::from(byte)] = true);
            let room = if line.is_ascii() { GATHERED / 8 } else { GATHERED };
            embedded.context +=
                &line[..line.floor_char_boundary(room.saturating_sub(embedded.context.len()))];
        }
        let suspects = sample.flat_map(|bytes| {
            let wide = utf16::appended(bytes, 0, Encoding::UTF_8);
            let gaps = gaps(&wide, 0..bytes.len());
            embedded.suspects(bytes, &gaps).into_iter().map(|line| &bytes[line])
        });
        let suspects: Vec<&[u8]> = suspects.collect();
        embedded.choose_pages(&suspects);
        embedded
    }

    pub(super) fn choose_pages(&mut self, suspects: &[&[u8]]) {
        if suspects.is_empty() {
            return;
        }
        let mut pages = vec![self.best_page(suspects)];
        let step = suspects.len().div_ceil(2 * TRUSTED_AFTER);
        let mut distinct: Vec<&[u8]> = suspects.iter().copied().step_by(step).collect();
        distinct.sort_by_cached_key(|line| faulty_excerpt(line));
        distinct.dedup_by_key(|line| faulty_excerpt(line));
        let tried = || distinct.iter();
        let misfits = tried().map(|line| (line, faulty_excerpt(line))).filter(|(_, excerpt)| {
            let high = excerpt.iter().filter(|byte| !byte.is_ascii()).count();
            high >= FEW_FAULTS && price(excerpt, pages[0]) > SECOND_PAGE + NATURAL * high as f32
        });
        for (line, excerpt) in misfits.take(MOST_PAGES).collect::<Vec<_>>() {
            let own = self.best_page(&[line]);
            if price(&excerpt, own) + SECOND_PAGE < cheapest(&excerpt, &pages).1 {
                pages.push(own);
            }
        }
        self.pages = pages;
        let is_foreign = |line: &&&[u8]| self.judge(&faulty_excerpt(line)).is_some();
        let accepted = tried().filter(is_foreign).count();
        self.accepted = accepted;
        self.is_trusted =
            self.pages.len() == 1 && accepted >= TRUSTED_AFTER.max(tried().count() * 3 / 4);
    }

    fn best_page(&self, lines: &[&[u8]]) -> Encoding {
        let foreign = lines.iter().flat_map(|line| faulty_stretch(line).into_iter().chain([b'\n']));
        let foreign: Vec<u8> = foreign.take(GATHERED).collect();
        let ranked = detect::rank_legacy(&foreign, &self.context);
        let is_usual = |candidate: &Candidate| {
            candidate.confidence() >= USUAL_CHANCE
                && (candidate.encoding() == USUAL || candidate.equivalents().contains(&USUAL))
        };
        // A space goes anywhere, so a page that gives nothing else fits any bytes at all.
        let is_telling = |next: char| !next.is_ascii() && !next.is_whitespace();
        let best = ranked[0].encoding();
        if ranked.iter().any(is_usual) || !best.decode_lossy(&foreign).contains(is_telling) {
            USUAL
        } else {
            best
        }
    }

    /// The lines with faults that may be legacy text.
    pub(super) fn suspects(&self, bytes: &[u8], gaps: &[Range<usize>]) -> Vec<Range<usize>> {
        let mut found = Vec::new();
        for gap in gaps.iter().filter(|gap| !is_mostly_noise(&[&bytes[(*gap).clone()]])) {
            let (mut at, mut cut_at) = (gap.start, None);
            while let Err(error) = simdutf8::compat::from_utf8(&bytes[at..gap.end]) {
                let line = line_around(bytes, at + error.valid_up_to(), &(at..gap.end));
                if self.is_plain_damage(&bytes[line.clone()], cut_at == Some(line.start)) {
                    let text = bytes[line.clone()].trim_ascii_end();
                    let ends_short =
                        text.utf8_chunks().last().is_some_and(|last| !last.invalid().is_empty());
                    cut_at = ends_short.then_some(line.end);
                } else {
                    found.push(line.clone());
                }
                at = line.end;
            }
        }
        found
    }

    /// Whether every fault has a shape that legacy text seldom takes by chance.
    fn is_plain_damage(&self, line: &[u8], follows_a_cut: bool) -> bool {
        let mut doubtful = 0;
        faults(line).all(|unit| {
            let (start, end) = (unit.offset() as usize - 1, unit.end() as usize - 1);
            let ends_a_field = line.get(end).is_none_or(|next| is_separator(*next));
            let is_plain = match (unit.fault(), unit.bytes()) {
                (Some(Fault::EncodedSurrogates), _) | (_, [0xC0, 0x80]) => return true,
                (Some(Fault::Truncated), bytes) if fault::lower_cased(bytes).is_some() => {
                    // Legacy ideographs come in runs, and lower-cased letters stand among ASCII.
                    let near = [start.wrapping_sub(1), end].map(|at| line.get(at));
                    if near.into_iter().flatten().any(u8::is_ascii_alphabetic) {
                        return true;
                    }
                    self.leads[usize::from(bytes[0])]
                }
                (Some(Fault::StrayContinuation), _) => follows_a_cut && start < 3,
                (Some(Fault::Truncated), [0xE2, 0x80] | [0xF0, 0x9F, ..])
                | (Some(Fault::LoneSurrogate), _) => true,
                (Some(Fault::Truncated), [lead, ..]) => {
                    ends_a_field && self.leads[usize::from(*lead)]
                }
                (Some(Fault::Overlong), _) => {
                    matches!(unit.value(), Some(0..=0x2F | 0x3B..=0x3E | 0x5C))
                }
                _ => false,
            };
            doubtful += 1;
            is_plain && doubtful <= FEW_FAULTS
        })
    }

    /// The best account of some words with faults, unless that is damage.
    pub(super) fn judge(&self, excerpt: &[u8]) -> Option<Account> {
        if is_filler(excerpt) {
            return None;
        }
        let (page, as_words) = cheapest(excerpt, &self.pages);
        let mut best = (as_words, Account::Words(page));
        let sound: String = excerpt.utf8_chunks().map(|chunk| chunk.valid()).collect();
        if !sound.is_ascii() && page.byte_table().is_some() {
            let chunks = excerpt.utf8_chunks();
            let mixed =
                chunks.map(|chunk| chunk.valid().to_owned() + &page.decode_lossy(chunk.invalid()));
            let as_bytes = cost(&mixed.collect::<String>());
            if as_bytes < as_words {
                best = (as_bytes, Account::Bytes(page));
            }
        }
        let charge = |unit: Unit| match unit.fault() {
            Some(Fault::StrayContinuation | Fault::InvalidByte) => STRAY_BYTE,
            _ => SHORT_SEQUENCE,
        };
        let as_damage = cost(&sound) + faults(excerpt).map(charge).sum::<f32>();
        let surcharge = match page {
            _ if self.accepted > 1 => -PROVEN_PAGE,
            USUAL if excerpt != [0xFF] => 0.0,
            // Some page or other makes a space or a dash of any one byte.
            _ if excerpt.len() == 1 => return None,
            _ => UNUSUAL_PAGE,
        };
        (best.0 + surcharge < as_damage).then_some(best.1)
    }
}

/// How legacy text stands in a line.
#[derive(Clone, Copy)]
pub(super) enum Account {
    /// Each word with a fault is wholly in this encoding.
    Words(Encoding),
    /// Only the bytes that are not UTF-8 are.
    Bytes(Encoding),
}

/// The faults of `bytes` as UTF-8. Their offsets count from 1, so that none is taken for a BOM.
pub(super) fn faults(bytes: &[u8]) -> impl Iterator<Item = Unit> {
    let mut at = 0;
    std::iter::from_fn(move || {
        at += str::from_utf8(&bytes[at..]).err()?.valid_up_to();
        let unit = Decoder::at(Encoding::UTF_8, at as u64 + 1).unit(&bytes[at..]);
        at += unit.bytes().len();
        Some(unit)
    })
}

/// The part of a line that says most about its other encoding: all of it, unless that would bring
/// in UTF-8.
fn faulty_stretch(line: &[u8]) -> Vec<u8> {
    let line = line.trim_ascii_end();
    let is_kept = |word: &&[u8]| word.is_ascii() || str::from_utf8(word).is_err();
    let first = str::from_utf8(line).err().map_or(0, |error| error.valid_up_to());
    let from = line[..first.saturating_sub(PRICED)].iter().rposition(|byte| is_separator(*byte));
    let words = line[from.unwrap_or(0)..].split_inclusive(|byte| is_separator(*byte));
    words.filter(is_kept).flatten().copied().take(8 * PRICED).collect()
}

/// The first few words with faults, with spaces between.
pub(super) fn faulty_excerpt(line: &[u8]) -> Vec<u8> {
    let mut excerpt = Vec::new();
    for word in non_ascii_words(line, 0..line.len()).map(|word| &line[word]) {
        let Err(error) = str::from_utf8(word) else { continue };
        let sound = str::from_utf8(&word[..error.valid_up_to()]).unwrap_or_default();
        let word = &word[sound.floor_char_boundary(sound.len().saturating_sub(PRICED / 2))..];
        if excerpt.len() + word.len() > PRICED && !excerpt.is_empty() {
            break;
        }
        excerpt.extend(word.iter().take(2 * PRICED).chain(b" "));
    }
    excerpt.pop();
    excerpt
}

/// Whether these are one byte over and over, which the model would take for a cheap letter. Erased
/// storage reads FF, and no rule drawn across a page is this long.
fn is_filler(excerpt: &[u8]) -> bool {
    let is_uniform = excerpt.windows(2).all(|pair| pair[0] == pair[1]);
    is_uniform && (excerpt.len() >= 2 * PRICED || excerpt.starts_with(&[0xFF, 0xFF]))
}

fn price(bytes: &[u8], page: Encoding) -> f32 {
    cost(&page.decode_lossy(bytes))
}

fn cheapest(bytes: &[u8], pages: &[Encoding]) -> (Encoding, f32) {
    let surcharge = |rank: usize| if rank == 0 { 0.0 } else { UNUSUAL_PAGE };
    let priced =
        pages.iter().enumerate().map(|(rank, &page)| (page, price(bytes, page) + surcharge(rank)));
    priced.min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or((USUAL, f32::INFINITY))
}
