//! The escape sequences of ISO 2022, and passages of ISO-2022-JP among other text.
//!
//! These encodings use seven bits, so they pass for ASCII but for their escape sequences.

use std::ops::Range;

use memchr::{memchr_iter, memchr2, memchr2_iter, memmem};

use super::weights::{DEAREST_JAPANESE, LOST_ESCAPES};
use crate::codec::Encoding;
use crate::plausibility::cost;

pub(crate) const ISO_2022_JP: Encoding = Encoding::known("iso-2022-jp");
const ESC: u8 = 0x1B;
/// What programs that refuse ESC put in its place.
const STAND_INS: [u8; 2] = [b' ', b'?'];
/// Mail allows no longer line, and a passage ends on the line where it starts.
const LONGEST_PASSAGE: usize = 998;
/// How many bytes of a passage are priced.
const PRICED: usize = 128;

/// An escape sequence that chooses a character set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Escape {
    /// In bytes, with the ESC.
    pub(crate) len: usize,
    pub(crate) switch: Switch,
}

/// What an escape sequence switches to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Switch {
    /// Or JIS X 0201 Roman, which differs from it in two signs. Terminals send this too.
    Ascii,
    /// JIS X 0208, in its edition of 1978 or 1983.
    Kanji,
    Katakana,
    Korean,
    Chinese,
    OtherDoubleByte,
    OtherSingleByte,
    Utf8,
    BackFromUtf8,
}

impl Switch {
    /// A phrase to follow "a switch".
    pub(crate) const fn words(self) -> &'static str {
        match self {
            Self::Ascii => "to ASCII",
            Self::Kanji | Self::Katakana => "to Japanese",
            Self::Korean => "to Korean",
            Self::Chinese => "to Chinese",
            Self::OtherDoubleByte => "to a set of two-byte characters",
            Self::OtherSingleByte => "to another character set",
            Self::Utf8 => "to UTF-8",
            Self::BackFromUtf8 => "back from UTF-8",
        }
    }

    pub(crate) const fn is_japanese(self) -> bool {
        matches!(self, Self::Kanji | Self::Katakana)
    }
}

/// The escape sequence that `bytes` open with, if they do.
pub(crate) fn escape(bytes: &[u8]) -> Option<Escape> {
    let switch = after_esc(bytes.strip_prefix(&[ESC])?)?;
    let is_long = matches!(bytes, [_, b'$', b'('..=b'/', ..]);
    Some(Escape { len: if is_long { 4 } else { 3 }, switch })
}

/// Every escape sequence in `bytes`, with its place.
pub(crate) fn escapes(bytes: &[u8]) -> impl Iterator<Item = (usize, Switch)> {
    memchr_iter(ESC, bytes).filter_map(|at| Some((at, escape(&bytes[at..])?.switch)))
}

/// What these bytes would switch to if they came after an ESC.
fn after_esc(bytes: &[u8]) -> Option<Switch> {
    Some(match bytes {
        [b'%', b'G', ..] => Switch::Utf8,
        [b'%', b'@', ..] => Switch::BackFromUtf8,
        [b'(', b'B' | b'J', ..] => Switch::Ascii,
        [b'(', b'I', ..] => Switch::Katakana,
        [b'$', b'@' | b'B', ..] => Switch::Kanji,
        [b'$', b')', b'C', ..] => Switch::Korean,
        [b'$', b')', b'A' | b'G', ..] => Switch::Chinese,
        [b'$', b'('..=b'/', b'@'..=b'~', ..] | [b'$', b'0'..=b'~', ..] => Switch::OtherDoubleByte,
        [b'('..=b'/', b'0'..=b'~', ..] => Switch::OtherSingleByte,
        _ => return None,
    })
}

/// Japanese among other text, from its switch to Japanese through its switch back to ASCII.
pub(crate) enum Passage {
    Whole(Range<usize>),
    /// Its ESC bytes were dropped or replaced, so no decoder can read it. This is its text.
    WithoutEscapes(Range<usize>, String),
}

/// The passages of ISO-2022-JP in `bytes`, in order.
pub(crate) fn japanese_passages(bytes: &[u8]) -> Vec<Passage> {
    let (mut passages, mut done) = (Vec::new(), 0);
    // Source code is full of `$`, but seldom has the switch that ends a passage.
    let may_close = || [b"(B", b"(J"].iter().any(|switch| memmem::find(bytes, *switch).is_some());
    if memchr2(ESC, b'$', bytes).is_none() || !may_close() {
        return passages;
    }
    for at in memchr2_iter(ESC, b'$', bytes) {
        if at < done {
            continue;
        }
        let found =
            if bytes[at] == ESC { whole(bytes, at) } else { without_escapes(bytes, done, at) };
        if let Some(Passage::Whole(range) | Passage::WithoutEscapes(range, _)) = &found {
            done = range.end;
        }
        passages.extend(found);
    }
    passages
}

/// The passage that the ESC at `start` opens, if it has sound characters and is closed again.
fn whole(bytes: &[u8], start: usize) -> Option<Passage> {
    let (mut at, mut next) =
        (start, escape(&bytes[start..]).filter(|first| first.switch.is_japanese())?);
    while next.switch.is_japanese() {
        at += next.len;
        at += bytes[at..].iter().take_while(|byte| byte.is_ascii_graphic()).count();
        next = escape(&bytes[at..])?;
    }
    let range = start..at + next.len;
    let text = ISO_2022_JP.decode_lossy(&bytes[range.clone()]);
    let is_sound = !text.is_empty() && !text.contains(char::REPLACEMENT_CHARACTER);
    (next.switch == Switch::Ascii && is_sound).then_some(Passage::Whole(range))
}

/// The passage that the `$` at `dollar` opens, such as `$B$3$s$K$A$O(B` for こんにちは. It starts no
/// earlier than `floor`.
fn without_escapes(bytes: &[u8], floor: usize, dollar: usize) -> Option<Passage> {
    let closes = |at: usize| bytes.get(at..).and_then(after_esc) == Some(Switch::Ascii);
    after_esc(&bytes[dollar..]).filter(|switch| *switch == Switch::Kanji)?;
    let stand_in = bytes[floor..dollar].last().filter(|byte| STAND_INS.contains(byte));
    let (first, mut last) = (dollar + 2, dollar + 2);
    // Neither `(B` nor `(J` is a character of JIS X 0208, so the first of them is the end.
    let range = loop {
        match bytes[last..] {
            _ if closes(last) => break dollar..last + 2,
            [byte, ..] if stand_in == Some(&byte) && closes(last + 1) => {
                break dollar - 1..last + 3;
            }
            // The rows of JIS X 0208 that have characters.
            [0x21..=0x28 | 0x2D | 0x30..=0x74, 0x21..=0x7E, ..]
                if last - first < LONGEST_PASSAGE =>
            {
                last += 2;
            }
            _ => return None,
        }
    };
    // Source code spells ESC as `\x1b` or `\e`. Then both switches have the same two bytes before them.
    if last - first >= 2 && bytes[..dollar].ends_with(&bytes[last - 2..last]) {
        return None;
    }
    let decode = |end: usize| ISO_2022_JP.decode_lossy(&[b"\x1B$B", &bytes[first..end]].concat());
    let priced = last.min(first + PRICED);
    let (text, bits) = (decode(last), cost(&decode(priced)));
    let as_ascii = cost(&String::from_utf8_lossy(&[&bytes[dollar..priced], b"(B"].concat()));
    let is_japanese = priced - first >= 4
        && !text.contains(char::REPLACEMENT_CHARACTER)
        && bits < DEAREST_JAPANESE * ((priced - first) / 2) as f32
        && bits + LOST_ESCAPES < as_ascii;
    is_japanese.then_some(Passage::WithoutEscapes(range, text))
}
