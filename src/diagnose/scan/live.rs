//! Checks a pipe that may never end, such as that of `tail -f`, as its lines arrive.
//!
//! A scan waits for a sample of 8 MiB, which such a pipe may take days to deliver. So once a pipe
//! goes quiet, it is cut into pieces of whole lines, and each is checked as a small input of its
//! own, with the first lines of the pipe added to its sample.

use std::io::{self, Read};
use std::sync::mpsc;
use std::thread;
use std::time::{Duration, Instant};

use super::blocks;
use super::checker::Checker;
use super::options::Options;
use crate::codec::Encoding;
use crate::detect::{Certainty, Detection, declaration};
use crate::diagnose::file_type::FileType;
use crate::diagnose::finding::Kind;
use crate::source::{Arrival, Source};

/// A pipe is quiet if it delivers less than this many bytes in this time.
const TRICKLE: u64 = 64 << 10;
const PATIENCE: Duration = Duration::from_secs(1);
/// With this much at hand, an ordinary scan has its sample and need not wait.
const ENOUGH: u64 = 8 << 20;
/// After some bytes arrive, the rest of their burst is given this long to follow.
const GATHERING: Duration = Duration::from_millis(20);
const LARGEST_PIECE: usize = 1 << 20;
/// This many bytes of lines beyond ASCII settle the encoding.
const ENOUGH_EVIDENCE: usize = 16 << 10;

/// What came before a piece.
#[derive(Clone, Default)]
pub(super) struct Earlier {
    /// The first lines of the pipe, up to about a block.
    pub(super) head: Vec<u8>,
    pub(super) bytes: u64,
    pub(super) lines: u64,
}

/// A quiet pipe, as a row of inputs.
pub(crate) struct LivePipe {
    source: Source,
    /// The one that was named, or else the one that the pieces so far have settled.
    encoding: Option<Encoding>,
    /// Until then, their lines that are not ASCII.
    evidence: Vec<u8>,
    options: Options,
    earlier: Earlier,
    /// What has been read of a line that has not ended yet.
    pending: Vec<u8>,
}

impl LivePipe {
    /// Waits until `source` ends, has delivered enough for a scan, or goes quiet. In the last case
    /// it gives the live pipe, if the text is of a kind that can be judged a few lines at a time.
    pub(crate) fn if_quiet(
        source: &Source,
        named: Option<Encoding>,
        options: &Options,
    ) -> io::Result<Option<Self>> {
        if !goes_quiet(source) {
            return Ok(None);
        }
        let opening = source.read_vec(0, source.len().min(blocks::SIZE) as usize)?;
        let detection = Detection::of(&opening);
        let encoding = named.unwrap_or(detection.encoding());
        // A document that names its encoding or counts its bytes must be mended as a whole.
        let file_type = FileType::of(source.name(), &encoding.decode_lossy(&opening));
        let is_a_document = matches!(file_type, FileType::Html | FileType::Xml | FileType::Message)
            || file_type.is_sql()
            || declaration::find(&opening, encoding).is_some();
        let is_lines = detection.is_text() && encoding.extends_ascii() && opening.contains(&b'\n');
        Ok((is_lines && !is_a_document).then(|| Self {
            source: source.clone(),
            encoding: named,
            evidence: Vec::new(),
            options: options.clone(),
            earlier: Earlier::default(),
            pending: Vec::new(),
        }))
    }

    /// How many bytes the pieces so far have had.
    pub(crate) const fn bytes_read(&self) -> u64 {
        self.earlier.bytes
    }

    /// Waits for the next lines, and gives their checker. Its findings have their places in the pipe.
    pub(crate) fn next_piece(&mut self) -> io::Result<Option<Checker>> {
        let piece = self.next_lines()?;
        if piece.is_empty() {
            return Ok(None);
        }
        let detection = self.detect(&piece);
        let encoding = self.encoding.or(detection.as_ref().map(Detection::encoding));
        let source = Source::from_bytes(self.source.name(), &piece[..]);
        let checker = Checker::after(
            &self.earlier,
            &source,
            encoding.unwrap_or(Encoding::UTF_8),
            detection,
            self.options.clone(),
        )?;
        self.pass(&piece);
        Ok(Some(checker))
    }

    /// Detects from `piece` and the lines before it, unless the encoding is settled. One accent fits
    /// many pages, so a page is settled only by plenty of text.
    fn detect(&mut self, piece: &[u8]) -> Option<Detection> {
        if self.encoding.is_some() || piece.is_ascii() {
            return None;
        }
        let earlier = self.evidence.len();
        let lines = piece.split_inclusive(|byte| *byte == b'\n');
        self.evidence.extend(lines.filter(|line| !line.is_ascii()).flatten());
        let found = Some(Detection::of(&self.evidence));
        let found = found.filter(|found| found.is_text() && found.encoding().extends_ascii());
        let Some(found) = found else {
            self.evidence.truncate(earlier);
            return None;
        };
        let is_utf_8 =
            found.encoding() == Encoding::UTF_8 && found.certainty() != Certainty::Ambiguous;
        if is_utf_8 || self.evidence.len() >= ENOUGH_EVIDENCE {
            self.encoding = Some(found.encoding());
        }
        Some(found)
    }

    /// Leaves the findings of this kind out of the later pieces.
    pub(crate) fn allow(&mut self, kind: Kind) {
        self.options.allowed.push(kind);
    }

    /// Whole lines, unless the pipe has ended or one line is too long. Empty at the end.
    fn next_lines(&mut self) -> io::Result<Vec<u8>> {
        loop {
            let mut reader = self.source.reader(self.earlier.bytes + self.pending.len() as u64);
            let mut first = [0];
            if reader.read(&mut first)? == 0 {
                return Ok(std::mem::take(&mut self.pending));
            }
            self.pending.push(first[0]);
            let at_hand = || self.source.len() - self.earlier.bytes - self.pending.len() as u64;
            if at_hand() < TRICKLE {
                thread::sleep(GATHERING);
            }
            reader.take(at_hand().min(LARGEST_PIECE as u64)).read_to_end(&mut self.pending)?;
            // No byte below the digits is ever part of a longer character.
            let gap = || self.pending.iter().rposition(|byte| *byte < b'0');
            let end = match memchr::memrchr(b'\n', &self.pending) {
                Some(last) => last + 1,
                None if self.pending.len() < LARGEST_PIECE => continue,
                None => gap().map_or(self.pending.len(), |last| last + 1),
            };
            let rest = self.pending.split_off(end);
            return Ok(std::mem::replace(&mut self.pending, rest));
        }
    }

    fn pass(&mut self, piece: &[u8]) {
        let room = (blocks::SIZE as usize).saturating_sub(self.earlier.head.len());
        let fitting = &piece[..piece.len().min(room)];
        if self.earlier.bytes == self.earlier.head.len() as u64 {
            self.earlier
                .head
                .extend(&fitting[..memchr::memrchr(b'\n', fitting).map_or(0, |last| last + 1)]);
        }
        let lone_returns =
            memchr::memchr_iter(b'\r', piece).filter(|at| piece.get(at + 1) != Some(&b'\n'));
        self.earlier.lines += (bytecount::count(piece, b'\n') + lone_returns.count()) as u64;
        self.earlier.bytes += piece.len() as u64;
    }
}

/// Waits to see whether a pipe goes quiet before it ends or fills a sample. Silence before its first
/// byte does not count.
fn goes_quiet(source: &Source) -> bool {
    let (sender, arrivals) = mpsc::sync_channel(1);
    // A full channel already has a wake-up waiting in it.
    source.on_arrival(move || sender.try_send(()).unwrap_or_default());
    let (mut seen, mut since) = (0, Instant::now());
    while source.arrival() == Arrival::Arriving && source.len() < ENOUGH {
        if seen == 0 || source.len() >= seen + TRICKLE {
            (seen, since) = (source.len(), Instant::now());
        } else if since.elapsed() >= PATIENCE {
            return true;
        }
        let _ = arrivals.recv_timeout(PATIENCE.saturating_sub(since.elapsed()));
    }
    false
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_page_that_one_accent_suggests_gives_way_to_later_lines() {
        let (source, options) = (Source::from_bytes("", []), Options::default());
        let (earlier, evidence, pending) = (Earlier::default(), Vec::new(), Vec::new());
        let mut pipe = LivePipe { source, encoding: None, evidence, options, earlier, pending };
        assert_ne!(pipe.detect(b"Ren\xE9 two\n").unwrap().encoding(), Encoding::UTF_8);
        let later = pipe.detect(b"tr\xE8s bien, 5 \xA3, ma\xF1ana\n").unwrap();
        assert_eq!(later.encoding(), Encoding::WINDOWS_1252);
    }
}
