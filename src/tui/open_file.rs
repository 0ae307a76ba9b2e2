//! An open input: how it is read, where the user is in it, and what has been learnt of it so far.

use std::io;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::mpsc::Sender;

use super::event::Event;
use super::findings::Findings;
use super::jobs::Task;
use super::lazy_checker::LazyChecker;
use super::options::Input;
use super::page::{TextFormat, View};
use super::panel::{Focus, Panel};
use super::review::Review;
use super::selection::Tally;
use super::tour::LESSONS;
use super::viewport::Viewport;
use crate::codec::{Document, Encoding, Place, Unit};
use crate::container;
use crate::detect::{self, Detection, binary};
use crate::diagnose::{Finding, Severity, Table};
use crate::navigate::Lines;
use crate::source::{Arrival, Source};
use crate::why::Answer;

/// While a pipe or a followed file is shorter than this, it is examined again whenever it grows.
/// After that, whenever it doubles, and when it ends or is no longer followed.
const EXAMINED_EAGERLY: u64 = 1 << 20;
/// A file whose old end is unchanged over this many bytes is taken to have only grown.
const TAIL: u64 = 256;
const FEW_BYTES: usize = 256;
const REMEMBERED_JUMPS: usize = 100;
/// A table with more columns than this opens as plain lines.
const MOST_COLUMNS_ALIGNED: usize = 24;

pub(super) struct OpenFile {
    pub(super) viewport: Viewport,
    pub(super) focus: Focus,
    /// Whether the text is shown as it would be saved.
    pub(super) shows_repairs: bool,
    /// Whether to align a table's columns, if the user has said.
    pub(super) wants_alignment: Option<bool>,
    pub(super) review: Review,
    /// The answer to the last error message that was pasted over it, or that it was read from.
    pub(super) answer: Option<Answer>,
    pub(super) opening: Opening,
    /// While the end is followed, where that last put the cursor.
    followed_to: Option<u64>,
    pub(super) banner: Option<Banner>,
    /// Whether the user chose the encoding, so that detection must leave it.
    pub(super) is_named: bool,
    pub(super) detection: Option<Detection>,
    /// The size at which thorough detection last ran.
    pub(super) detected_len: Option<u64>,
    pub(super) findings: Findings,
    pub(super) lines: Lines,
    /// The last offsets whose places were counted: the cursor's, and the first on screen.
    places: [Option<(u64, Place)>; 2],
    /// What the cursor was on when the selection began.
    pub(super) anchor: Option<Range<u64>>,
    pub(super) tally: Option<Tally>,
    history: Vec<u64>,
    /// Tasks that met an error, and are not to be tried again until the input changes.
    pub(super) failed: Vec<Task>,
    known_len: u64,
    tail: Vec<u8>,
    /// Set when a pipe wakes the loop. Until it is cleared, more bytes do not wake it again.
    pub(super) arriving: Arc<AtomicBool>,
}

/// How far the search for the place to open at has got.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Opening {
    Due,
    /// It was made with the scan of so many bytes, or before any scan.
    Searched(Option<u64>),
    /// The user has said where to be.
    Over,
}

/// What stands above the panels, besides the verdict.
pub(super) enum Banner {
    Note(String),
    /// An index into the tour, and how many of that lesson's goals have been reached.
    Lesson {
        index: usize,
        reached: usize,
    },
}

impl OpenFile {
    pub(super) fn new(input: Input, sender: &Sender<Event>) -> Self {
        let Input { source, encoding: named, note } = input;
        let arriving = Arc::new(AtomicBool::new(false));
        let (woken, sender) = (Arc::clone(&arriving), sender.clone());
        source.on_arrival(move || {
            if !woken.swap(true, SeqCst) {
                let _ = sender.send(Event::Arrived);
            }
        });
        // An input that cannot be read is reported when its first page is.
        let _ = source.refresh();
        let detection = named.is_none().then(|| detect::glance(&source).ok()).flatten();
        let encoding = named.or(detection.as_ref().map(Detection::encoding));
        let document = Document::new(source.clone(), encoding.unwrap_or(Encoding::UTF_8));
        let panel = match &detection {
            Some(detection) if !detection.is_text() => Panel::Hex,
            // What is typed or pasted is a few characters, and seldom more than one line.
            _ if source.literal().is_some_and(|bytes| bytes.len() <= FEW_BYTES) => {
                Panel::Characters
            }
            _ => Panel::Text,
        };
        Self {
            viewport: Viewport::new(document.clone(), 0),
            focus: Focus::on(panel),
            shows_repairs: false,
            wants_alignment: None,
            review: Review::default(),
            answer: None,
            opening: Opening::Due,
            followed_to: None,
            banner: note.map(Banner::Note),
            is_named: named.is_some(),
            findings: Findings::new(LazyChecker::new(
                document.clone(),
                detection.as_ref(),
                Severity::Note,
            )),
            detection,
            detected_len: None,
            lines: Lines::new(document),
            places: [None; 2],
            anchor: None,
            tally: None,
            history: Vec::new(),
            failed: Vec::new(),
            known_len: source.len(),
            tail: tail(&source, source.len()),
            arriving,
        }
    }

    pub(super) fn lesson(index: usize, sender: &Sender<Event>) -> Self {
        let lesson = &LESSONS[index];
        let input = Input { source: lesson.source(), encoding: Some(lesson.encoding), note: None };
        let banner = Some(Banner::Lesson { index, reached: 0 });
        let mut file = Self { banner, ..Self::new(input, sender) };
        file.findings = Findings::new(file.new_checker());
        file.viewport.move_to(lesson.cursor);
        file.opening = Opening::Over;
        file
    }

    /// Stands in while a folder or the quiz has the screen.
    pub(super) fn empty(sender: &Sender<Event>) -> Self {
        let source = Source::from_bytes("", []);
        Self::new(Input { source, encoding: Some(Encoding::UTF_8), note: None }, sender)
    }

    pub(super) const fn lesson_index(&self) -> Option<usize> {
        match self.banner {
            Some(Banner::Lesson { index, .. }) => Some(index),
            _ => None,
        }
    }

    pub(super) const fn document(&self) -> &Document {
        self.viewport.document()
    }

    pub(super) const fn source(&self) -> &Source {
        self.document().source()
    }

    /// Whether it is a file, a pipe or a member, and not bytes that were typed, pasted or taught. A
    /// small member is held in memory as those are.
    pub(super) fn is_from_outside(&self) -> bool {
        let source = self.source();
        source.literal().is_none() || container::split(Path::new(source.name())).is_some()
    }

    /// The finding under the cursor.
    pub(super) fn finding(&self) -> Option<&Finding> {
        self.findings.at(self.viewport.cursor())
    }

    /// The table, if the input is one and its columns are aligned.
    pub(super) fn aligned_table(&self) -> Option<&Arc<Table>> {
        let is_wanted = |table: &&Arc<Table>| {
            self.wants_alignment.unwrap_or(table.width() <= MOST_COLUMNS_ALIGNED)
        };
        self.findings.nearby().table.as_ref().filter(is_wanted)
    }

    pub(super) fn text_format(&self) -> TextFormat {
        let nearby = self.findings.nearby();
        TextFormat {
            rewrites: if self.shows_repairs {
                Arc::clone(&nearby.rewrites)
            } else {
                Arc::default()
            },
            usual_line_end: nearby.usual_line_end,
            table: self.aligned_table().cloned(),
        }
    }

    pub(super) const fn is_following(&self) -> bool {
        self.followed_to.is_some()
    }

    pub(super) fn set_following(&mut self, follows: bool) {
        self.followed_to = follows.then_some(self.viewport.cursor());
        self.opening = Opening::Over;
    }

    /// Takes the cursor to the end if that is followed. Moving it away stops that.
    pub(super) fn follow(&mut self) {
        let (cursor, last) = (self.viewport.cursor(), self.known_len.saturating_sub(1));
        self.followed_to = self.followed_to.filter(|followed| *followed == cursor).map(|_| last);
        if self.is_following() && cursor != last {
            self.viewport.jump_to(last);
        }
    }

    /// What the input is, if detection says that it is not text and the user has not said otherwise.
    pub(super) fn binary(&self) -> Option<binary::Format> {
        self.detection.as_ref().filter(|_| !self.is_named)?.binary()
    }

    /// `len` is how much was examined, unless this was a glance. Returns whether the encoding changed.
    pub(super) fn take_detection(&mut self, detection: Detection, len: Option<u64>) -> bool {
        let (encoding, is_news) =
            (detection.encoding(), self.detection.as_ref() != Some(&detection));
        let was_binary = self.binary().is_some();
        (self.detection, self.detected_len) = (Some(detection), len);
        if self.opening != Opening::Over && was_binary != self.binary().is_some() {
            self.focus = Focus::on(if was_binary { Panel::Text } else { Panel::Hex });
        }
        let changes = !self.is_named && encoding != self.document().encoding();
        if changes {
            self.read_as(encoding);
        } else if is_news && !self.is_named {
            self.findings.renew(self.new_checker());
        }
        changes
    }

    /// Whether the encoding is as sure as it will be, until the input grows.
    pub(super) fn has_its_encoding(&self) -> bool {
        self.is_named
            || !self.has_outgrown(self.detected_len)
            || self.failed.contains(&Task::Detect)
    }

    fn new_checker(&self) -> LazyChecker {
        let level = self.lesson_index().map_or(Severity::Note, |index| LESSONS[index].level);
        let detection = self.detection.as_ref().filter(|_| !self.is_named);
        LazyChecker::new(self.document().clone(), detection, level)
    }

    /// Reads the input afresh in `encoding`, at the same offset.
    pub(super) fn read_as(&mut self, encoding: Encoding) {
        let document = Document::new(self.source().clone(), encoding);
        self.viewport.replace(document.clone());
        self.lines = Lines::new(document);
        self.findings = Findings::new(self.new_checker());
        (self.places, self.tally) = ([None; 2], None);
        self.failed.clear();
        // The choices were about findings that may no longer be there.
        self.review = Review::default();
        if self.opening != Opening::Over {
            self.opening = Opening::Due;
        }
    }

    /// Takes note of bytes that have come or gone. Returns whether any that were known have changed.
    pub(super) fn keep_up(&mut self) -> bool {
        // A file that can no longer be asked about can still be read through its handle.
        let touched = self.source().refresh().unwrap_or(false);
        let len = self.source().len();
        if !touched && len == self.known_len {
            return false;
        }
        let has_grown = len > self.known_len && tail(self.source(), self.known_len) == self.tail;
        let was_empty = self.known_len == 0;
        (self.known_len, self.tail) = (len, tail(self.source(), len));
        if was_empty && let Ok(glance) = detect::glance(self.source()) {
            self.take_detection(glance, None);
        }
        if has_grown {
            self.viewport.replace(self.document().clone());
            self.findings.renew(self.new_checker());
        } else {
            self.read_as(self.document().encoding());
            (self.detected_len, self.anchor) = (None, None);
        }
        !has_grown
    }

    /// Whether work that was last done on `done` bytes should be done again.
    pub(super) fn has_outgrown(&self, done: Option<u64>) -> bool {
        let len = self.known_len;
        let is_arriving = self.source().arrival() == Arrival::Arriving || self.is_following();
        done.is_none_or(|done| {
            done < len && (!is_arriving || len <= EXAMINED_EAGERLY || len / 2 >= done)
        })
    }

    /// The line and column of the cursor or of the first byte on screen, if they are counted.
    pub(super) fn place(&self, offset: u64) -> Option<Place> {
        self.places
            .iter()
            .flatten()
            .find(|(counted, _)| *counted == offset)
            .map(|(_, place)| *place)
    }

    /// Counts those two places. Returns an offset that a job must count to first, if there is one.
    pub(super) fn count_places(&mut self) -> io::Result<Option<u64>> {
        let cursor = self.viewport.cursor();
        let top = self.viewport.rows(View::Text).first();
        for (index, offset) in [top.map_or(cursor, |row| row.start), cursor].into_iter().enumerate()
        {
            let counted =
                self.place(offset).map_or_else(|| self.lines.place_of(offset), |at| Ok(Some(at)));
            let Some(place) = counted? else { return Ok(Some(offset)) };
            self.places[index] = Some((offset, place));
        }
        Ok(None)
    }

    /// What the cursor is on: a byte in the hex view, a glyph in the text view, or else a unit.
    pub(super) fn under_cursor(&self) -> Range<u64> {
        let (cursor, page) = (self.viewport.cursor(), self.viewport.page(View::Text));
        let whole = match self.focus.view() {
            View::Hex => None,
            View::Text if let Some(page) = page => {
                page.cluster_at(cursor).map(|found| found.bytes.clone())
            }
            View::Text | View::Characters => self.viewport.unit().map(Unit::range),
        };
        whole.unwrap_or(cursor..self.known_len.min(cursor + 1).max(cursor))
    }

    pub(super) fn selection(&self) -> Option<Range<u64>> {
        let (anchor, here) = (self.anchor.as_ref()?, self.under_cursor());
        Some(anchor.start.min(here.start)..anchor.end.max(here.end))
    }

    /// Moves the cursor, and remembers where it was.
    pub(super) fn jump_to(&mut self, offset: u64) {
        let from = self.viewport.cursor();
        if offset != from {
            if self.history.len() == REMEMBERED_JUMPS {
                self.history.remove(0);
            }
            self.history.push(from);
        }
        self.viewport.jump_to(offset);
    }

    /// Returns whether there was a jump to undo.
    pub(super) fn jump_back(&mut self) -> bool {
        self.history.pop().map(|offset| self.viewport.jump_to(offset)).is_some()
    }
}

/// The bytes just before `end`.
fn tail(source: &Source, end: u64) -> Vec<u8> {
    source.read_vec(end.saturating_sub(TAIL), end.min(TAIL) as usize).unwrap_or_default()
}
