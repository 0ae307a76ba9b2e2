//! The bytes that detection looks at: all of a small input, and windows spread over a large one.
//!
//! ASCII says nothing about the encoding. When the windows hold little else, a skim of the whole
//! input replaces them with windows around the bytes that do say something.

use std::cell::OnceCell;
use std::ops::Range;

use super::declaration::{self, Declaration};
use super::input::Input;
use crate::codec::Encoding;
use crate::corruption::binary::{has_noise, is_wide_noise};
use crate::corruption::iso2022::{self, Switch};
use crate::corruption::utf16::appended;
use crate::corruption::words::{is_separator, uncovered};

const KIB: usize = 1024;
/// Enough to check a BOM against, and to tell the EBCDIC pages apart.
const HEAD: usize = 4 * KIB;
/// Enough to tell UTF-16 or EBCDIC from the rest.
const OPENING: usize = 256;
/// A run of zeros this long is padding, and no part of any character. So is one of EBCDIC spaces.
const PADDING: usize = 8;
const EBCDIC_SPACE: u8 = 0x40;
/// With this many bytes outside ASCII, more would not change the answer.
const ENOUGH_HIGH_BYTES: usize = 512;
const SKIM_CHUNK: usize = 256 * KIB;
/// The window around a byte that the skim finds, and the most such windows.
const BEFORE_FIND: u64 = 64;
const AROUND_FIND: usize = KIB;
const MOST_FINDS: usize = 128;
/// The most of a broken word that is left off the end of a window. A skim goes back over it.
const RAGGED_END: usize = 48;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Effort {
    Glance,
    Thorough,
}

impl Effort {
    /// The size of the first window, and the number and size of the others.
    fn windows(self) -> (usize, usize, usize) {
        match self {
            Self::Glance => (32 * KIB, 4, 8 * KIB),
            Self::Thorough => (64 * KIB, 24, 8 * KIB),
        }
    }
}

pub(super) struct Sample {
    /// In order, the first at offset 0. Every offset is a multiple of four.
    windows: Vec<Window>,
    /// The end of the input, where a declaration may stand. Empty if that has not arrived.
    tail: Vec<u8>,
    size: u64,
    has_ended: bool,
    /// Whether every byte outside the windows is known to be ASCII.
    is_exhaustive: bool,
}

struct Window {
    offset: u64,
    bytes: Vec<u8>,
    /// See [`Self::utf16`].
    utf16: OnceCell<Option<Range<usize>>>,
}

/// Bytes that start between characters in every encoding that contains ASCII.
#[derive(Clone, Copy)]
pub(super) struct Stretch<'a> {
    pub(super) offset: u64,
    pub(super) bytes: &'a [u8],
    /// Whether the input goes on after it, so that a broken last character means nothing.
    pub(super) is_cut: bool,
}

impl Sample {
    pub(super) fn take<I: Input + ?Sized>(input: &I, effort: Effort) -> Result<Self, I::Error> {
        let (size, has_ended) = input.extent();
        let (first, count, length) = effort.windows();
        let is_exhaustive = size <= (first + count * length) as u64;
        let tail_offset = declaration::tail_offset(size);
        let mut tail = vec![0; if has_ended { (size - tail_offset) as usize } else { 0 }];
        let count_read = input.read(tail_offset, &mut tail)?;
        tail.truncate(count_read);
        let mut sample = Self { windows: Vec::new(), tail, size, has_ended, is_exhaustive };
        sample.add(input, 0, if is_exhaustive { size as usize } else { first })?;
        if !is_exhaustive {
            let step = (size - first as u64) / count as u64;
            for remaining in (0..count as u64).rev() {
                sample.add(input, size - remaining * step - length as u64, length)?;
            }
            if effort == Effort::Thorough && sample.is_blank() {
                sample.skim(input, |chunk| chunk.iter().position(|&byte| byte != 0), |_| true)?;
            }
        }
        Ok(sample)
    }

    /// Looks through the whole input, if the sample has too little outside ASCII to go on.
    pub(super) fn skim_if_mostly_ascii<I: Input + ?Sized>(
        &mut self,
        input: &I,
    ) -> Result<(), I::Error> {
        if self.is_exhaustive || self.has_enough_evidence() {
            return Ok(());
        }
        self.skim(input, first_evidence, Self::has_enough_evidence)
    }

    /// Replaces the later windows with one around each place that `find` picks, until `enough`.
    fn skim<I: Input + ?Sized>(
        &mut self,
        input: &I,
        find: impl Fn(&[u8]) -> Option<usize>,
        enough: impl Fn(&Self) -> bool,
    ) -> Result<(), I::Error> {
        self.windows.truncate(1);
        let mut buffer = vec![0; SKIM_CHUNK];
        let mut offset = self.windows[0].end().saturating_sub(BEFORE_FIND);
        while offset < self.size {
            input.report(offset)?;
            let wanted = (self.size - offset).min(SKIM_CHUNK as u64) as usize;
            let count = input.read(offset, &mut buffer[..wanted])?;
            if count == 0 {
                break;
            }
            let mut at = 0;
            while let Some(found) = buffer.get(at..count).and_then(&find) {
                let start = (offset + (at + found) as u64).saturating_sub(BEFORE_FIND);
                self.add(input, start, AROUND_FIND)?;
                if self.windows.len() > MOST_FINDS || enough(self) {
                    return Ok(());
                }
                at += found + AROUND_FIND - 2 * BEFORE_FIND as usize;
            }
            offset += at.max(count) as u64;
        }
        self.is_exhaustive = true;
        Ok(())
    }

    fn add<I: Input + ?Sized>(
        &mut self,
        input: &I,
        at: u64,
        length: usize,
    ) -> Result<(), I::Error> {
        let (offset, end) = (at & !3, self.size.min(at + length as u64));
        let mut bytes = vec![0; (end - offset) as usize];
        let count = input.read(offset, &mut bytes)?;
        bytes.truncate(count);
        self.windows.push(Window { offset, bytes, utf16: OnceCell::new() });
        Ok(())
    }

    fn has_enough_evidence(&self) -> bool {
        let high = |window: &Window| window.bytes.iter().filter(|byte| !byte.is_ascii()).count();
        let has_escape = |window: &Window| telling_escapes(&window.bytes).next().is_some();
        self.windows.iter().map(high).sum::<usize>() >= ENOUGH_HIGH_BYTES
            || self.windows.iter().any(has_escape)
    }

    /// The whole of the first window.
    pub(super) fn start(&self) -> &[u8] {
        &self.windows[0].bytes
    }

    pub(super) fn head(&self) -> &[u8] {
        &self.start()[..self.start().len().min(HEAD)]
    }

    /// What the input declares, if it is in `encoding`.
    pub(super) fn declaration(&self, encoding: Encoding) -> Option<Declaration> {
        let tail = (declaration::tail_offset(self.size), &self.tail[..]);
        declaration::in_ends(self.start(), tail, encoding)
    }

    /// The bytes of each window, with nothing left out.
    pub(super) fn windows(&self) -> impl Iterator<Item = &[u8]> {
        self.windows.iter().map(|window| &window.bytes[..])
    }

    /// Every byte of the windows that is not padding.
    pub(super) fn unpadded(&self) -> impl Iterator<Item = u8> {
        self.windows.iter().flat_map(|window| {
            window.bytes.chunk_by(|a, b| a == b).flat_map(|run| {
                // Whole units go, so that UTF-16 and UTF-32 stay aligned.
                let is_padding = matches!(run[0], 0 | EBCDIC_SPACE) && run.len() >= PADDING;
                run[..if is_padding { run.len() % 4 } else { run.len() }].iter().copied()
            })
        })
    }

    /// The first few bytes that are not padding.
    pub(super) fn opening(&self) -> Vec<u8> {
        self.unpadded().take(OPENING).collect()
    }

    /// Whether there is no more to the input than its [`opening`](Self::opening).
    pub(super) fn is_only(&self, opening: &[u8]) -> bool {
        self.is_complete() && opening.len() < OPENING
    }

    /// Whether there are bytes, and all are zero.
    pub(super) fn is_blank(&self) -> bool {
        let is_zero = |window: &Window| window.bytes.iter().all(|&byte| byte == 0);
        !self.head().is_empty() && self.windows.iter().all(is_zero)
    }

    /// Whether no byte outside ASCII can have been missed.
    pub(super) fn is_complete(&self) -> bool {
        self.is_exhaustive && self.has_ended
    }

    /// Whether [`stretches`](Self::stretches) leaves out some UTF-16.
    pub(super) fn has_appended_utf16(&self) -> bool {
        self.windows.iter().any(|window| window.utf16().is_some())
    }

    /// The windows without their ragged edges, and without any UTF-16 that was appended to them.
    pub(super) fn stretches(&self) -> impl Iterator<Item = Stretch<'_>> + Clone {
        self.windows.iter().flat_map(|window| {
            let start = if window.offset == 0 { 0 } else { first_boundary(&window.bytes) };
            let is_cut = !self.has_ended || window.end() < self.size;
            let ragged = window.bytes.iter().rev().take(RAGGED_END).position(|&b| is_separator(b));
            let end = (window.bytes.len() - ragged.filter(|_| is_cut).unwrap_or(0)).max(start);
            uncovered(window.utf16().into_iter(), start..end).into_iter().map(move |range| {
                Stretch {
                    offset: window.offset + range.start as u64,
                    bytes: &window.bytes[range],
                    is_cut,
                }
            })
        })
    }
}

impl Window {
    /// From its first line of UTF-16 to its last. Those say nothing about the encoding of the rest.
    fn utf16(&self) -> Option<Range<usize>> {
        let find = || {
            let lines = appended::find(&self.bytes, 0, Encoding::UTF_8);
            let span = lines.first()?.0.start..lines.last()?.0.end;
            // Binary data has a string in UTF-16 here and there, and must not be hidden by them.
            let covered: usize = lines.iter().map(|(line, _)| line.len()).sum();
            let is_between_text = || {
                uncovered(lines.iter().map(|(line, _)| line.clone()), span.clone())
                    .into_iter()
                    .all(|gap| !has_noise(&self.bytes[gap]))
            };
            let text = || -> String {
                lines
                    .iter()
                    .map(|(line, order)| order.decode_lossy(&self.bytes[line.clone()]))
                    .collect()
            };
            ((2 * covered >= span.len() || is_between_text()) && !is_wide_noise(&text()))
                .then_some(span)
        };
        self.utf16.get_or_init(find).clone()
    }

    fn end(&self) -> u64 {
        self.offset + self.bytes.len() as u64
    }
}

/// The first place known to be between characters; failing that, between those of UTF-8.
fn first_boundary(bytes: &[u8]) -> usize {
    let follows_ascii = |pair: &[u8]| is_separator(pair[1]) || pair.is_ascii();
    if let Some(at) = bytes.windows(2).position(follows_ascii) {
        return at + 2;
    }
    let continuations = bytes.iter().take(3).take_while(|&byte| byte & 0xC0 == 0x80).count();
    let is_low_surrogate = matches!(bytes[continuations..], [0xED, 0xB0..=0xBF, _, ..]);
    continuations + if is_low_surrogate { 3 } else { 0 }
}

/// Where ISO-2022-JP switches to kanji or kana, or ISO-2022-KR announces itself.
fn telling_escapes(bytes: &[u8]) -> impl Iterator<Item = usize> {
    let is_telling = |switch: &Switch| switch.is_japanese() || *switch == Switch::Korean;
    iso2022::escapes(bytes).filter(move |(_, switch)| is_telling(switch)).map(|(at, _)| at)
}

/// The first byte that says something about the encoding.
fn first_evidence(bytes: &[u8]) -> Option<usize> {
    let ascii = encoding_rs::Encoding::ascii_valid_up_to(bytes);
    telling_escapes(&bytes[..ascii]).next().or((ascii < bytes.len()).then_some(ascii))
}
