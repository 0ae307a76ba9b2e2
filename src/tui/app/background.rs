//! Settling: what the screen needs is fetched at once if that is quick, and by a job if not.

use std::io;

use super::{App, Mode, Quarry};
use crate::detect::{self, Detection};
use crate::diagnose::Diagnosis;
use crate::navigate::{Direction, Found, Position};
use crate::source::{self, Arrival, Progress};
use crate::tui::findings::Nearby;
use crate::tui::jobs::{Task, Ticket};
use crate::tui::page::{Format, Shape, View};
use crate::tui::picker::Choice;
use crate::tui::selection::Tally;
use crate::tui::viewport::Viewport;
use crate::words;

/// What a job comes back with.
pub(crate) enum Outcome {
    /// It left checkpoints behind, and settling will find them.
    Prepared,
    /// Each with the size of the input when the job began.
    Detected(Detection, u64),
    Scanned(Diagnosis, u64),
    Surveyed(Nearby),
    Measured(Tally),
    Ranked(Vec<Choice>),
    Located(u64),
    Searched {
        quarry: Quarry,
        is_new: bool,
        direction: Direction,
        found: Option<Found>,
    },
    Saved(String),
}

impl App {
    pub(super) fn settle(&mut self) {
        if self.subject.keep_up() {
            self.jobs.cancel_all_but(&[Task::Save]);
            let size = words::counted(self.subject.source().len(), "byte");
            self.complain(format!("The file has changed. It now has {size}."));
        }
        if let Err(error) = self.fetch_rows() {
            self.complain(format!("Cannot read the input: {}.", source::cause(&error)));
        }
        self.head_for_destination();
        self.examine();
        self.measure_selection();
    }

    fn fetch_rows(&mut self) -> io::Result<()> {
        let (rows, repertoire) = (self.areas().rows, self.theme.repertoire);
        let format = |viewport: &Viewport, view, rewrites| {
            let (len, encoding) =
                (viewport.document().source().len(), viewport.document().encoding());
            let shape = Shape::fit(view, rows.width, len, encoding);
            Format { shape, height: rows.height.into(), repertoire, rewrites }
        };
        if let Some(playground) = &mut self.playground {
            return playground.viewport.settle(&format(
                &playground.viewport,
                View::Characters,
                Vec::new(),
            ));
        }
        let subject = &mut self.subject;
        let rewrites =
            if subject.shows_meant() { subject.findings.rewrites().to_vec() } else { Vec::new() };
        subject.viewport.settle(&format(&subject.viewport, subject.view, rewrites))?;

        let (document, lines) = (subject.document().clone(), subject.lines.clone());
        let (awaited, uncounted) = (subject.viewport.awaited(), subject.count_places()?);
        self.need(Task::Seek, "decoding", awaited, move |offset, progress| {
            document.seek(offset, progress).map(|_| Outcome::Prepared)
        });
        self.need(Task::CountLines, "counting lines", uncounted, move |offset, progress| {
            lines.count_to(offset, progress).map(|_| Outcome::Prepared)
        });
        Ok(())
    }

    /// Detects the encoding, scans the whole input, and finds the findings around the cursor.
    fn examine(&mut self) {
        let (subject, len) = (&self.subject, self.subject.source().len());
        let examiner = || subject.findings.examiner.clone();
        // Where the user has named the encoding, only the list of encodings needs detection.
        let wants_detection = !subject.is_named || matches!(self.mode, Mode::Encodings(_));
        let undetected = wants_detection && subject.has_outgrown(subject.detected_len);
        let undetected = undetected.then(|| subject.source().clone());
        let may_scan = subject.has_its_encoding() || self.jobs.is_running(Task::Scan);
        let unscanned =
            (may_scan && subject.has_outgrown(subject.findings.scanned_len())).then(examiner);
        let unsurveyed = subject.findings.lacks(&subject.viewport.visible());
        let unsurveyed = unsurveyed.map(|wanted| (examiner(), wanted));
        self.need(Task::Detect, "detecting", undetected, move |source, progress| {
            Ok(Outcome::Detected(detect::detect_with(&source, progress)?, len))
        });
        self.need(Task::Survey, "checking", unsurveyed, |(examiner, wanted), progress| {
            examiner.survey(wanted, progress).map(Outcome::Surveyed)
        });
        self.need(Task::Scan, "checking", unscanned, move |examiner, progress| {
            Ok(Outcome::Scanned(examiner.scan(progress)?, len))
        });
    }

    fn measure_selection(&mut self) {
        let measured = self.subject.tally.as_ref().map(|tally| &tally.bytes);
        let unmeasured = self.subject.selection().filter(|selection| Some(selection) != measured);
        let document = self.subject.document().clone();
        self.need(Task::Measure, "counting", unmeasured, move |bytes, progress| {
            Tally::of(&document, bytes, progress).map(Outcome::Measured)
        });
    }

    /// Goes to the position of `--at` once the bytes are there, and a line or a character can be
    /// counted in the right encoding.
    fn head_for_destination(&mut self) {
        let (subject, source) = (&self.subject, self.subject.source());
        let is_whole = source.arrival() != Arrival::Arriving;
        let is_ready = |position: &mut Position| match *position {
            Position::Offset(offset) | Position::Ahead(offset) => is_whole || offset < source.len(),
            Position::FromEnd(_) | Position::Percent(_) => is_whole,
            Position::Place(_) | Position::Character(_) => is_whole && subject.has_its_encoding(),
        };
        if let Some(position) = self.destination.take_if(is_ready) {
            self.go_to(position);
        }
    }

    /// Keeps a job going for as long as there is something `wanted` of it.
    fn need<T: Send + 'static>(
        &mut self,
        task: Task,
        doing: &'static str,
        wanted: Option<T>,
        work: impl FnOnce(T, &Progress) -> io::Result<Outcome> + Send + 'static,
    ) {
        match wanted {
            None => drop(self.jobs.cancel(task)),
            Some(_) if self.jobs.is_running(task) || self.subject.failed.contains(&task) => {}
            Some(wanted) => self.jobs.start(task, doing, move |progress| work(wanted, progress)),
        }
    }

    pub(super) fn finished(&mut self, ticket: Ticket, outcome: io::Result<Outcome>) {
        let Some(task) = self.jobs.finish(ticket) else { return };
        match outcome {
            Ok(Outcome::Prepared) => {}
            Ok(Outcome::Detected(detection, len)) => self.detected(detection, len),
            Ok(Outcome::Scanned(diagnosis, len)) => self.subject.findings.take_scan(diagnosis, len),
            Ok(Outcome::Surveyed(nearby)) => self.subject.findings.take_survey(nearby),
            Ok(Outcome::Measured(tally)) => self.subject.tally = Some(tally),
            Ok(Outcome::Ranked(choices)) => {
                if let Mode::Encodings(picker) = &mut self.mode {
                    picker.rank(choices);
                }
            }
            Ok(Outcome::Located(offset)) => self.subject.jump_to(offset),
            Ok(Outcome::Searched { quarry, is_new, direction, found }) => {
                self.searched(quarry, is_new, direction, found);
            }
            Ok(Outcome::Saved(summary)) => self.say(summary),
            Err(error) => {
                self.subject.failed.push(task);
                self.complain(source::cause(&error));
            }
        }
    }

    fn detected(&mut self, detection: Detection, len: u64) {
        if self.subject.take_detection(detection, Some(len)) {
            self.jobs.cancel_all_but(&[Task::Save, Task::Jump]);
        }
        if matches!(self.mode, Mode::Encodings(_)) {
            self.rank_encodings();
        }
    }
}
