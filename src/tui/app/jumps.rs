//! Search, go to, and stepping through findings. Each runs as a job that ends in a jump.

use std::io;
use std::ops::Range;
use std::sync::Arc;

use super::{App, LastSearch};
use crate::codec::Document;
use crate::diagnose::{Finding, Kind, Severity};
use crate::navigate::{self, Direction, Found, Position};
use crate::source::Progress;
use crate::tui::event::Outcome;
use crate::tui::jobs::Task;
use crate::tui::lazy_checker::LazyChecker;
use crate::tui::panel::Panel;
use crate::tui::prompt;
use crate::tui::query::Query;

/// All that a job needs to look for something from the cursor.
struct SearchJob {
    document: Document,
    checker: LazyChecker,
    from: u64,
    is_new: bool,
    direction: Direction,
}

impl SearchJob {
    fn among(&self, places: impl Iterator<Item = Range<u64>>) -> Option<Found> {
        let found = places.map(|range| {
            let wrapped = (range.start < self.from) == (self.direction == Direction::Forward);
            Found { range, wrapped }
        });
        match self.direction {
            Direction::Forward => found.min_by_key(|found| (found.wrapped, found.range.start)),
            Direction::Backward => found.max_by_key(|found| (!found.wrapped, found.range.start)),
        }
    }

    fn run(&self, query: Query, progress: &Progress) -> io::Result<Outcome> {
        let Self { from, is_new, .. } = *self;
        let found = match &query {
            Query::Pattern(pattern) => {
                navigate::search(&self.document, pattern, from, self.direction, progress)?
            }
            Query::Finding(kind) => self.checker.search(*kind, from, self.direction, progress)?,
        };
        Ok(Outcome::Searched { query, is_new, direction: self.direction, found })
    }
}

impl App {
    /// The panels give offsets in hex, so where digits could be one of those, it says how they were
    /// read.
    pub(super) fn go_to_typed(&mut self, typed: &str) -> Result<(), String> {
        let position = prompt::position(typed)?;
        if let (Position::Offset(offset), Some(in_hex)) = (position, prompt::as_in_panels(typed))
            && offset != in_hex
            && in_hex < self.file.source().len()
        {
            self.say(format!(
                "Read {offset} as decimal. The panels count in hex: for theirs, type 0x{in_hex:X}."
            ));
        }
        self.go_to(position);
        Ok(())
    }

    pub(super) fn go_to(&mut self, position: Position) {
        let (lines, cursor) = (self.file.lines.clone(), self.file.viewport.cursor());
        self.jobs.start(Task::Jump, "counting", move |progress| {
            position.resolve(&lines, cursor, progress).map(Outcome::Located)
        });
    }

    /// An empty answer repeats the last search.
    pub(super) fn search_for(&mut self, typed: &str, direction: Direction) -> Result<(), String> {
        if typed.is_empty() {
            self.step_to_match(direction);
            return Ok(());
        }
        let kind = match typed.strip_prefix("kind:").map(str::trim) {
            Some("" | "any") => Some(None),
            Some(name) => Some(Some(name.parse::<Kind>().map_err(|error| error.to_string())?)),
            None => None,
        };
        if let Some(kind) = kind {
            self.look_for(Query::Finding(kind), true, direction);
            return Ok(());
        }
        let (job, typed) = (self.search_job(true, direction), typed.to_owned());
        self.jobs.start(Task::Jump, "searching", move |progress| {
            // Part of a name is looked up among all the names, which takes longer than a frame.
            let pattern = typed.parse().map_err(io::Error::other)?;
            job.run(Query::Pattern(Arc::new(pattern)), progress)
        });
        Ok(())
    }

    pub(super) fn step_to_match(&mut self, direction: Direction) {
        let Some(search) = &mut self.search else {
            return self.say("Nothing has been searched for yet.");
        };
        search.is_lit = true;
        let query = search.query.clone();
        self.step(query, direction);
    }

    pub(super) fn step(&mut self, query: Query, direction: Direction) {
        self.look_for(query, false, direction);
    }

    fn look_for(&mut self, query: Query, is_new: bool, direction: Direction) {
        self.start_search(query, self.search_job(is_new, direction));
    }

    /// Findings that the scan has all kept need no job.
    fn start_search(&mut self, query: Query, job: SearchJob) {
        let findings = &self.file.findings;
        match query {
            Query::Finding(kind) if findings.scan_has_all(self.file.source().len()) => {
                let kept =
                    findings.scanned().filter(|found| kind.is_none_or(|kind| kind == found.kind()));
                let found = job.among(kept.map(Finding::range));
                self.jobs.cancel(Task::Jump);
                self.searched(query, job.is_new, job.direction, found);
            }
            _ => self.jobs.start(Task::Jump, "searching", move |progress| job.run(query, progress)),
        }
    }

    /// Moves down the list of findings by `rows`, or up, and takes the cursor along.
    pub(super) fn move_among_findings(&mut self, rows: isize) {
        let (findings, cursor) = (&self.file.findings, self.file.viewport.cursor());
        let direction = if rows > 0 { Direction::Forward } else { Direction::Backward };
        if matches!(rows, isize::MIN | isize::MAX) {
            // The last finding is the first one back from the end.
            let (from, direction) =
                if rows > 0 { (u64::MAX, Direction::Backward) } else { (0, Direction::Forward) };
            return self.start_search(
                Query::Finding(None),
                SearchJob { from, ..self.search_job(false, direction) },
            );
        }
        let here = findings.row_at(cursor);
        let wanted = match here {
            Ok(row) => row.checked_add_signed(rows),
            Err(next) => next.checked_add_signed(rows - isize::from(rows > 0)),
        };
        let last = findings.rows().len().saturating_sub(1);
        let is_past_window =
            wanted.is_none_or(|row| row > last) && findings.lacks_list(cursor).is_some();
        if is_past_window {
            self.step(Query::Finding(None), direction);
        } else if let Some(start) = self.file.findings.prefer(wanted.unwrap_or(0).min(last)) {
            self.file.viewport.jump_to(start);
        }
    }

    /// Gives the list of findings the focus, on the finding nearest to the cursor.
    pub(super) fn go_to_nearest_finding(&mut self) {
        let (file, cursor) = (&self.file, self.file.viewport.cursor());
        let starts = file.findings.rows().iter().map(|row| row.finding.range().start);
        let nearest =
            starts.min_by_key(|start| start.abs_diff(cursor)).filter(|_| file.finding().is_none());
        self.file.jump_to(nearest.unwrap_or(cursor));
        self.file.focus.move_to(Panel::Findings);
    }

    /// Goes to the next finding of `severity` among those that the scan kept, or round to the first.
    pub(super) fn go_to_next_of(&mut self, severity: Severity) {
        let kept = self.file.findings.scanned().filter(|finding| finding.severity() == severity);
        if let Some(found) =
            self.search_job(false, Direction::Forward).among(kept.map(Finding::range))
        {
            self.file.jump_to(found.range.start);
        }
    }

    pub(super) fn searched(
        &mut self,
        query: Query,
        is_new: bool,
        direction: Direction,
        found: Option<Found>,
    ) {
        let what = query.describe();
        match (&found, direction) {
            (None, _) if matches!(query, Query::Finding(None)) => {
                self.say("There are no findings.");
            }
            (None, _) => self.complain(format!("Not found: {what}.")),
            (Some(Found { wrapped: true, .. }), Direction::Forward) => {
                self.say(format!("Wrapped past the end to find {what}."));
            }
            (Some(Found { wrapped: true, .. }), Direction::Backward) => {
                self.say(format!("Wrapped past the start to find {what}."));
            }
            (Some(_), _) if is_new => {
                self.say(format!("Found {what}. n finds the next, and N the one before."));
            }
            (Some(_), _) => {}
        }
        if let Some(found) = found {
            self.file.jump_to(found.range.start);
        }
        if is_new {
            self.search = Some(LastSearch { query, is_lit: true });
        }
    }

    /// A new search may match at the cursor; a step must leave it.
    fn search_job(&self, is_new: bool, direction: Direction) -> SearchJob {
        let (document, checker) =
            (self.file.document().clone(), self.file.findings.checker.clone());
        let from =
            self.file.viewport.cursor() + u64::from(!is_new && direction == Direction::Forward);
        SearchJob { document, checker, from, is_new, direction }
    }
}
