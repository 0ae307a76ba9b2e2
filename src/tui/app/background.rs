//! Settling: what the screen needs is fetched at once if that is quick, and by a job if not.

use std::io;
use std::sync::Arc;

use super::{App, Mode};
use crate::detect::{self, Detection};
use crate::navigate::Position;
use crate::source::{self, Arrival, Progress};
use crate::tui::event::{Outcome, Ticket};
use crate::tui::finding_list::Gatherer;
use crate::tui::jobs::Task;
use crate::tui::open_file::Opening;
use crate::tui::selection::Tally;
use crate::why::Target;
use crate::words;

/// The jobs that go on when the input that they began with changes or is closed.
pub(super) const LASTING: [Task; 2] = [Task::Save, Task::Clipboard];

impl App {
    pub(super) fn settle(&mut self) {
        if let Some(folder) = &mut self.folder {
            folder.keep_up();
        }
        let had_choices = self.file.review.has_unsaved_choices();
        if self.file.keep_up() {
            self.jobs.cancel_all_but(&LASTING);
            let size = words::counted(self.file.source().len(), "byte");
            let dropped = if had_choices {
                " Your choices of repairs were for the old bytes, and are dropped."
            } else {
                ""
            };
            self.complain(format!("The file has changed. It now has {size}.{dropped}"));
        }
        self.file.follow();
        if let Err(error) = self.arrange_and_watch().and_then(|()| self.find_place()) {
            self.complain(format!("Cannot read the input: {}.", source::cause(&error)));
        }
        if self.has_panels() {
            self.head_for_destination();
            self.examine();
            self.fetch_findings();
            self.find_opening();
            self.measure_selection();
        }
    }

    /// A task is judged by what is on screen, and when it is done, its words change.
    fn arrange_and_watch(&mut self) -> io::Result<()> {
        self.arrange()?;
        if self.watch_task() { self.arrange() } else { Ok(()) }
    }

    /// Finds the decoder's state and the line number at the cursor.
    fn find_place(&mut self) -> io::Result<()> {
        let file = &mut self.file;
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

    /// Detects the encoding, and scans the whole input.
    fn examine(&mut self) {
        let (file, len) = (&self.file, self.file.source().len());
        // Where the user has named the encoding, only the list of encodings needs detection.
        let wants_detection = !file.is_named || matches!(self.mode, Mode::Encodings(_));
        let undetected = wants_detection && file.has_outgrown(file.detected_len);
        let undetected = undetected.then(|| file.source().clone());
        let may_scan = file.has_its_encoding() || self.jobs.is_running(Task::Scan);
        let unscanned = may_scan && file.has_outgrown(file.findings.scanned_len());
        let unscanned = unscanned.then(|| file.findings.checker.clone());
        self.need(Task::Detect, "detecting", undetected, move |source, progress| {
            Ok(Outcome::Detected(detect::detect_with(&source, progress)?, len))
        });
        self.need(Task::Scan, "checking", unscanned, move |checker, progress| {
            Ok(Outcome::Scanned(checker.get()?.scan(progress)?, len))
        });
    }

    /// Fetches the findings on screen, and the rows of their list.
    fn fetch_findings(&mut self) {
        let (file, cursor) = (&self.file, self.file.viewport.cursor());
        let (checker, repair) = (file.findings.checker.clone(), Arc::clone(file.review.repair()));
        let (scan, lines) = (file.findings.diagnosis().cloned(), file.lines.clone());
        let is_listed = file.binary().is_none() && file.viewport.awaited().is_none();
        let unlisted = file.findings.lacks_list(cursor).filter(|_| is_listed);
        let unlisted = unlisted.map(|epoch| (checker.clone(), epoch));
        let unfetched = file.findings.lacks_nearby(&file.viewport.visible());
        self.need(Task::Nearby, "checking", unfetched, move |(bytes, epoch), progress| {
            Ok(Outcome::Nearby(checker.nearby(bytes, &repair, progress)?, epoch))
        });
        self.need(Task::List, "listing findings", unlisted, move |(checker, epoch), progress| {
            let gatherer = Gatherer {
                checker: checker.get()?,
                scan: scan.as_deref(),
                lines: &lines,
                progress,
            };
            Ok(Outcome::Listed(gatherer.around(cursor)?, epoch))
        });
    }

    /// Looks for the place to open at, once before the scan and again after it.
    fn find_opening(&mut self) {
        let (file, scanned_len) = (&self.file, self.file.findings.scanned_len());
        let is_due = ![Opening::Over, Opening::Searched(scanned_len)].contains(&file.opening);
        let wanted = (is_due && file.binary().is_none())
            .then(|| (file.findings.checker.clone(), file.findings.diagnosis().cloned()));
        self.need(Task::Opening, "searching", wanted, move |(checker, scan), progress| {
            Ok(Outcome::Opening(checker.opening_place(scan.as_deref(), progress)?, scanned_len))
        });
    }

    /// The user has taken over, so the cursor must no longer move by itself.
    pub(super) fn stop_opening(&mut self) {
        self.file.opening = Opening::Over;
        self.jobs.cancel(Task::Opening);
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
        let is_ready = |target: &mut Target| match *target {
            Target::Position(Position::Offset(offset) | Position::Ahead(offset)) => {
                is_whole || offset < source.len()
            }
            Target::Position(Position::FromEnd(_) | Position::Percent(_)) => is_whole,
            Target::Position(_) | Target::Message(_) => is_whole && file.has_its_encoding(),
        };
        match self.destination.take_if(is_ready) {
            Some(Target::Position(position)) => self.go_to(position),
            Some(Target::Message(message)) => self.start_at(message),
            None => {}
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
            Ok(Outcome::Nearby(nearby, epoch)) => self.file.findings.take_nearby(nearby, epoch),
            Ok(Outcome::Listed(list, epoch)) => self.file.findings.take_list(list, epoch),
            Ok(Outcome::Opening(offset, scanned_len)) => {
                self.file.opening = Opening::Searched(scanned_len);
                self.file.viewport.jump_to(offset.unwrap_or(0));
            }
            Ok(Outcome::Traced(located, message)) => self.traced(located, &message),
            Ok(Outcome::Pasted(bytes)) => self.paste_bytes(bytes),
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
            Ok(Outcome::Saved { path, repair, outcome, caveats }) => {
                self.saved(&path, repair, &outcome, &caveats);
            }
            Ok(Outcome::Reply(reply)) => self.copy(reply, "the reply"),
            Ok(Outcome::Copied(sentence)) => self.say(sentence),
            Err(error) => {
                self.file.failed.push(task);
                self.complain(source::cause(&error));
            }
        }
    }

    fn detected(&mut self, detection: Detection, len: u64) {
        let had_choices = self.file.review.has_unsaved_choices();
        if self.file.take_detection(detection, Some(len)) {
            if had_choices {
                let name = self.file.document().encoding().name();
                self.complain(format!(
                    "It turns out to be {name}, so your choices of repairs are dropped."
                ));
            }
            self.jobs.cancel_all_but(&[Task::Save, Task::Clipboard, Task::Jump]);
        }
        if matches!(self.mode, Mode::Encodings(_)) {
            self.rank_encodings();
        }
    }
}
