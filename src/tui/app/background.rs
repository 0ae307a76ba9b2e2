//! Settling: what the screen needs is fetched at once if that is quick, and by a job if not.

use std::io;

use super::{App, Mode};
use crate::detect::{self, Detection};
use crate::navigate::Position;
use crate::source::{self, Arrival, Progress};
use crate::tui::event::{Outcome, Ticket};
use crate::tui::jobs::Task;
use crate::tui::page::{Format, Shape, View};
use crate::tui::selection::Tally;
use crate::tui::viewport::Viewport;
use crate::words;

impl App {
    pub(super) fn settle(&mut self) {
        if self.file.keep_up() {
            self.jobs.cancel_all_but(&[Task::Save]);
            let size = words::counted(self.file.source().len(), "byte");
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
        let file = &mut self.file;
        let rewrites =
            if file.shows_meant() { file.findings.rewrites().to_vec() } else { Vec::new() };
        file.viewport.settle(&format(&file.viewport, file.view, rewrites))?;

        let (document, lines) = (file.document().clone(), file.lines.clone());
        let (awaited, uncounted) = (file.viewport.awaited(), file.count_places()?);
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
        let (file, len) = (&self.file, self.file.source().len());
        let checker = || file.findings.checker.clone();
        // Where the user has named the encoding, only the list of encodings needs detection.
        let wants_detection = !file.is_named || matches!(self.mode, Mode::Encodings(_));
        let undetected = wants_detection && file.has_outgrown(file.detected_len);
        let undetected = undetected.then(|| file.source().clone());
        let may_scan = file.has_its_encoding() || self.jobs.is_running(Task::Scan);
        let unscanned = (may_scan && file.has_outgrown(file.findings.scanned_len())).then(checker);
        let unsurveyed = file.findings.lacks(&file.viewport.visible());
        let unsurveyed = unsurveyed.map(|wanted| (checker(), wanted));
        self.need(Task::Detect, "detecting", undetected, move |source, progress| {
            Ok(Outcome::Detected(detect::detect_with(&source, progress)?, len))
        });
        self.need(Task::Survey, "checking", unsurveyed, |(checker, wanted), progress| {
            checker.survey(wanted, progress).map(Outcome::Surveyed)
        });
        self.need(Task::Scan, "checking", unscanned, move |checker, progress| {
            Ok(Outcome::Scanned(checker.scan(progress)?, len))
        });
    }

    fn measure_selection(&mut self) {
        let measured = self.file.tally.as_ref().map(|tally| &tally.bytes);
        let unmeasured = self.file.selection().filter(|selection| Some(selection) != measured);
        let document = self.file.document().clone();
        self.need(Task::Measure, "counting", unmeasured, move |bytes, progress| {
            Tally::of(&document, bytes, progress).map(Outcome::Measured)
        });
    }

    /// Goes to the position of `--at` once the bytes are there, and a line or a character can be
    /// counted in the right encoding.
    fn head_for_destination(&mut self) {
        let (file, source) = (&self.file, self.file.source());
        let is_whole = source.arrival() != Arrival::Arriving;
        let is_ready = |position: &mut Position| match *position {
            Position::Offset(offset) | Position::Ahead(offset) => is_whole || offset < source.len(),
            Position::FromEnd(_) | Position::Percent(_) => is_whole,
            Position::Place(_) | Position::Character(_) => is_whole && file.has_its_encoding(),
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
            Some(_) if self.jobs.is_running(task) || self.file.failed.contains(&task) => {}
            Some(wanted) => self.jobs.start(task, doing, move |progress| work(wanted, progress)),
        }
    }

    pub(super) fn finished(&mut self, ticket: Ticket, outcome: io::Result<Outcome>) {
        let Some(task) = self.jobs.finish(ticket) else { return };
        match outcome {
            Ok(Outcome::Prepared) => {}
            Ok(Outcome::Detected(detection, len)) => self.detected(detection, len),
            Ok(Outcome::Scanned(diagnosis, len)) => self.file.findings.take_scan(diagnosis, len),
            Ok(Outcome::Surveyed(nearby)) => self.file.findings.take_survey(nearby),
            Ok(Outcome::Measured(tally)) => self.file.tally = Some(tally),
            Ok(Outcome::Ranked(choices)) => {
                if let Mode::Encodings(picker) = &mut self.mode {
                    picker.rank(choices);
                }
            }
            Ok(Outcome::Located(offset)) => self.file.jump_to(offset),
            Ok(Outcome::Searched { query, is_new, direction, found }) => {
                self.searched(query, is_new, direction, found);
            }
            Ok(Outcome::Saved(summary)) => self.say(summary),
            Err(error) => {
                self.file.failed.push(task);
                self.complain(source::cause(&error));
            }
        }
    }

    fn detected(&mut self, detection: Detection, len: u64) {
        if self.file.take_detection(detection, Some(len)) {
            self.jobs.cancel_all_but(&[Task::Save, Task::Jump]);
        }
        if matches!(self.mode, Mode::Encodings(_)) {
            self.rank_encodings();
        }
    }
}
