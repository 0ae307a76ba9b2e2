//! Search, go to, and stepping through findings. Each runs as a job that ends in a jump.

use std::io;
use std::ops::Range;
use std::sync::Arc;

use super::App;
use crate::codec::Document;
use crate::diagnose::{Finding, Kind};
use crate::navigate::{self, Direction, Found, Pattern, Position};
use crate::source::Progress;
use crate::tui::event::Outcome;
use crate::tui::jobs::Task;
use crate::tui::lazy_checker::LazyChecker;
use crate::tui::query::Query;

/// The last search.
pub(crate) struct LastSearch {
    pub(in crate::tui) query: Query,
    /// Whether its matches are highlighted.
    pub(crate) is_lit: bool,
}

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

    /// Findings that the scan has all listed need no job.
    fn look_for(&mut self, query: Query, is_new: bool, direction: Direction) {
        let (job, findings) = (self.search_job(is_new, direction), &self.file.findings);
        match query {
            Query::Finding(kind) if findings.lists_all(kind, self.file.source().len()) => {
                let listed =
                    findings.listed().filter(|found| kind.is_none_or(|kind| kind == found.kind()));
                let found = job.among(listed.map(Finding::range));
                self.jobs.cancel(Task::Jump);
                self.searched(query, is_new, direction, found);
            }
            _ => {
                self.jobs.start(Task::Jump, "searching", move |progress| job.run(query, progress));
            }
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
