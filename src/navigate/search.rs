//! Searching a whole document, a window at a time, in either direction.
//!
//! A window is first decoded in bulk, and cut into units only if its text could hold a match.

use std::io;
use std::ops::Range;

use super::pattern::{Pattern, byte_matches};
use crate::codec::{Decoder, Document, Meaning, Unit};
use crate::source::Progress;

const WINDOW: u64 = 32 << 10;
/// Room for one character of a match, with the shifts around it.
const BYTES_A_CHARACTER: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Forward,
    Backward,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Found {
    pub(crate) range: Range<u64>,
    /// The search passed an end of the document and went on from the other.
    pub(crate) wrapped: bool,
}

/// Forward, the first match that starts at or after `from`; backward, the last that starts before
/// it. `progress` counts the bytes searched, up to the size of the document.
pub(crate) fn search(
    document: &Document,
    pattern: &Pattern,
    from: u64,
    direction: Direction,
    progress: &Progress,
) -> io::Result<Option<Found>> {
    let len = document.source().len();
    let (before, after) = (0..from.min(len), from.min(len)..len);
    let mut search = WindowedSearch { document, pattern, progress, searched: 0 };
    let (near, far) =
        if direction == Direction::Forward { (after, before) } else { (before, after) };
    for (stretch, wrapped) in [(near, false), (far, true)] {
        let found = match direction {
            Direction::Forward => search.first_in(&stretch)?,
            Direction::Backward => search.last_in(&stretch)?,
        };
        if let Some(range) = found {
            return Ok(Some(Found { range, wrapped }));
        }
    }
    Ok(None)
}

/// The first match that starts within `stretch`.
pub(crate) fn first_in(
    document: &Document,
    pattern: &Pattern,
    stretch: &Range<u64>,
    progress: &Progress,
) -> io::Result<Option<Range<u64>>> {
    WindowedSearch { document, pattern, progress, searched: 0 }.first_in(stretch)
}

struct WindowedSearch<'a> {
    document: &'a Document,
    pattern: &'a Pattern,
    progress: &'a Progress,
    searched: u64,
}

impl WindowedSearch<'_> {
    fn first_in(&mut self, stretch: &Range<u64>) -> io::Result<Option<Range<u64>>> {
        let mut decoder = self.decoder_at(stretch.start)?;
        for start in stretch.clone().step_by(WINDOW as usize) {
            let matches = self.window(&mut decoder, start..stretch.end.min(start + WINDOW))?;
            if let Some(first) = matches.into_iter().next() {
                return Ok(Some(first));
            }
        }
        Ok(None)
    }

    fn last_in(&mut self, stretch: &Range<u64>) -> io::Result<Option<Range<u64>>> {
        let mut end = stretch.end;
        while end > stretch.start {
            let start = end.saturating_sub(WINDOW).max(stretch.start);
            if let Some(last) = self.window(&mut self.decoder_at(start)?, start..end)?.pop() {
                return Ok(Some(last));
            }
            end = start;
        }
        Ok(None)
    }

    fn decoder_at(&self, offset: u64) -> io::Result<Decoder> {
        match self.pattern {
            Pattern::Bytes(_) => Ok(Decoder::new(self.document.encoding())),
            _ => self.document.seek(offset, self.progress),
        }
    }

    /// The matches that start in `window`. Moves `decoder` from about its start to about its end.
    fn window(&mut self, decoder: &mut Decoder, window: Range<u64>) -> io::Result<Vec<Range<u64>>> {
        self.searched += window.end - window.start;
        self.progress.report(self.searched)?;
        let source = self.document.source();
        let overlap = self.pattern.len() * BYTES_A_CHARACTER;
        let mut matches = if let Pattern::Bytes(wanted) = self.pattern {
            let bytes =
                source.read_vec(window.start, (window.end - window.start) as usize + overlap)?;
            byte_matches(wanted, &bytes, window.start)
        } else {
            let first = *decoder;
            let len = window.end.saturating_sub(first.offset()) as usize;
            let bytes =
                source.read_vec(first.offset(), len + overlap + first.encoding().lookahead())?;
            let mut skim =
                Skim { bytes: &bytes, start: first.offset(), text: String::new(), all_sound: true };
            skim.decode(decoder, len);
            skim.decode(&mut { *decoder }, len + overlap);
            if skim.all_sound && !self.pattern.may_match(&mut skim.text) {
                return Ok(Vec::new());
            }
            let within = |unit: &Unit| unit.offset() < window.end + overlap as u64;
            self.pattern.matches(&first.units(&bytes).take_while(within).collect::<Vec<_>>())
        };
        matches.retain(|found| window.contains(&found.start));
        Ok(matches)
    }
}

/// The text of a window, and whether that is all there is to it.
struct Skim<'a> {
    bytes: &'a [u8],
    start: u64,
    text: String,
    all_sound: bool,
}

impl Skim<'_> {
    /// Decodes the units that start within the first `len` bytes.
    fn decode(&mut self, decoder: &mut Decoder, len: usize) {
        let len = len.min(self.bytes.len());
        while let Some(rest @ [_, ..]) =
            self.bytes.get((decoder.offset() - self.start) as usize..len)
        {
            if decoder.sound_text(rest, &mut self.text) == 0 {
                let unit = decoder.unit(&self.bytes[len - rest.len()..]);
                let is_plain = |value| {
                    char::from_u32(value).is_some_and(|found| {
                        !found.is_ascii() || unit.bytes().len() == unit.encoding().unit_width()
                    })
                };
                self.all_sound &=
                    matches!(unit.meaning(), Meaning::Value(value) if is_plain(value));
                self.text.extend(unit.chars());
            }
        }
    }
}
