//! Between offsets and lines. Only a count from the start can tell, so counts are kept as checkpoints.

use std::io::{self, Read};

use crate::codec::{
    Checkpoints, Decoder, Document, LineCounter, Meaning, Piece, Place, TextStream, Unit,
};
use crate::source::Progress;

/// The furthest we count without calling it a scan.
const REACH: u64 = 128 << 10;
const STRIDE: u64 = REACH / 4;
/// The run of text that holds a target is walked unit by unit, so runs are kept short.
const LONGEST_RUN: usize = 16 << 10;

/// The lines of a document. Clones share what has been counted.
#[derive(Clone)]
pub(crate) struct Lines {
    document: Document,
    marks: Checkpoints<Mark>,
}

/// The counts at a boundary between units.
#[derive(Clone, Copy)]
struct Mark {
    decoder: Decoder,
    lines: LineCounter,
    characters: u64,
}

/// Where a walk ended.
pub(super) enum Reached {
    Unit {
        offset: u64,
        place: Place,
    },
    /// The end came first; `place` is that of a character added there.
    End {
        place: Place,
        characters: u64,
    },
}

impl Lines {
    pub(crate) fn new(document: Document) -> Self {
        Self { document, marks: Checkpoints::new() }
    }

    pub(crate) const fn document(&self) -> &Document {
        &self.document
    }

    /// The place of the unit that holds `offset`, at once; or `None` if [`Self::count_to`] must run.
    pub(crate) fn place_of(&self, offset: u64) -> io::Result<Option<Place>> {
        let counted = self.marks.before(offset).map_or(0, |mark| mark.decoder.offset());
        (offset - counted <= REACH).then(|| self.count_to(offset, &Progress::default())).transpose()
    }

    /// The place of the unit that holds `offset`, however long the count takes.
    pub(crate) fn count_to(&self, offset: u64, progress: &Progress) -> io::Result<Place> {
        let passed = |mark: &Mark| mark.decoder.offset() > offset;
        let (Reached::Unit { place, .. } | Reached::End { place, .. }) =
            self.walk(self.marks.before(offset), passed, progress)?;
        Ok(place)
    }

    /// The character at `place`, or the end of its line if that is shorter.
    pub(super) fn find_place(&self, place: Place, progress: &Progress) -> io::Result<Reached> {
        self.find(|mark| mark.lines.place() > place, progress)
    }

    /// The character with this index, counted from 0.
    pub(super) fn find_character(&self, index: u64, progress: &Progress) -> io::Result<Reached> {
        self.find(|mark| mark.characters > index, progress)
    }

    fn find(&self, passed: impl Fn(&Mark) -> bool, progress: &Progress) -> io::Result<Reached> {
        self.walk(self.marks.last_where(|mark| !passed(mark)), passed, progress)
    }

    /// Goes on from `start` to the first unit after which `passed` holds.
    fn walk(
        &self,
        start: Option<Mark>,
        passed: impl Fn(&Mark) -> bool,
        progress: &Progress,
    ) -> io::Result<Reached> {
        let decoder = Decoder::new(self.document.encoding());
        let mut mark =
            start.unwrap_or(Mark { decoder, lines: LineCounter::default(), characters: 0 });
        let mut due = mark.decoder.offset() + STRIDE;
        let reader = ShortReads(self.document.source().reader(mark.decoder.offset()));
        let mut stream = TextStream::new(mark.decoder, reader);
        while let Some(piece) = stream.next()? {
            let step = |mark: &mut Mark, unit: Unit| {
                let place = mark.pass(&unit);
                passed(mark).then_some(Reached::Unit { offset: unit.offset(), place })
            };
            let reached = match piece {
                Piece::Unit(unit) => step(&mut mark, unit),
                Piece::Text { text, bytes, from } => match mark.after(text, bytes.len()) {
                    after if passed(&after) => {
                        from.units(bytes).find_map(|unit| step(&mut mark, unit))
                    }
                    after => {
                        mark = after;
                        None
                    }
                },
            };
            if let Some(reached) = reached {
                return Ok(reached);
            }
            mark.decoder = stream.decoder();
            let offset = mark.decoder.offset();
            if offset >= due && self.document.is_settled(offset) {
                due = offset + STRIDE;
                self.marks.insert(offset, mark);
                progress.report(offset)?;
            }
        }
        Ok(Reached::End { place: mark.lines.place(), characters: mark.characters })
    }
}

/// These move the decoder's offset alone; the walk sets its state before a mark is kept.
impl Mark {
    fn pass(&mut self, unit: &Unit) -> Place {
        self.decoder = self.decoder.moved_to(unit.end());
        self.characters += match unit.meaning() {
            Meaning::Bom | Meaning::Shift => 0,
            Meaning::Value(_) | Meaning::Fault(..) => 1,
            Meaning::Pair(..) => 2,
        };
        self.lines.unit(unit)
    }

    fn after(mut self, text: &str, len: usize) -> Self {
        self.decoder = self.decoder.moved_to(self.decoder.offset() + len as u64);
        self.characters += bytecount::num_chars(text.as_bytes()) as u64;
        self.lines.text(text);
        self
    }
}

struct ShortReads<R>(R);

impl<R: Read> Read for ShortReads<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = buffer.len().min(LONGEST_RUN);
        self.0.read(&mut buffer[..len])
    }
}
