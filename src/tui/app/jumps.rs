//! Search, go to, and stepping through findings. Each runs as a job that ends in a jump.

use std::io;
use std::ops::Range;
use std::sync::Arc;

use super::{App, Outcome};
use crate::codec::Document;
use crate::diagnose::{Finding, Kind};
use crate::navigate::{self, Direction, Found, Pattern, Position};
use crate::source::Progress;
use crate::tui::examiner::Examiner;
use crate::tui::jobs::Task;

/// What is looked for.
#[derive(Clone)]
pub(crate) enum Quarry {
    Pattern(Arc<Pattern>),
    /// A finding of this kind, or of any.
    Finding(Option<Kind>),
}

/// The last search.
pub(crate) struct Search {
    pub(crate) quarry: Quarry,
    /// Whether its matches are highlighted.
    pub(crate) is_lit: bool,
}

/// All that a job needs to look for something from the cursor.
struct Hunt {
    document: Document,
    examiner: Examiner,
    from: u64,
    is_new: bool,
    direction: Direction,
}

impl Quarry {
    fn describe(&self) -> String {
        match self {
            Self::Pattern(pattern) => pattern.describe(),
            Self::Finding(Some(kind)) => format!("a finding of the kind {kind}"),
            Self::Finding(None) => "a finding".to_owned(),
        }
    }
}

impl Hunt {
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

    fn run(&self, quarry: Quarry, progress: &Progress) -> io::Result<Outcome> {
        let Self { from, is_new, .. } = *self;
        let found = match &quarry {
            Quarry::Pattern(pattern) => {
                navigate::search(&self.document, pattern, from, self.direction, progress)?
            }
            Quarry::Finding(kind) => self.examiner.search(*kind, from, self.direction, progress)?,
        };
        Ok(Outcome::Searched { quarry, is_new, direction: self.direction, found })
    }
}

impl App {
    pub(super) fn go_to(&mut self, position: Position) {
        let (lines, cursor) = (self.subject.lines.clone(), self.subject.viewport.cursor());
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
            self.look_for(Quarry::Finding(kind), true, direction);
            return Ok(());
        }
        let (hunt, typed) = (self.hunt(true, direction), typed.to_owned());
        self.jobs.start(Task::Jump, "searching", move |progress| {
            // Part of a name is looked up among all the names, which takes longer than a frame.
            let pattern = typed.parse().map_err(io::Error::other)?;
            hunt.run(Quarry::Pattern(Arc::new(pattern)), progress)
        });
        Ok(())
    }

    pub(super) fn step_to_match(&mut self, direction: Direction) {
        let Some(search) = &mut self.search else {
            return self.say("Nothing has been searched for yet.");
        };
        search.is_lit = true;
        let quarry = search.quarry.clone();
        self.step(quarry, direction);
    }

    pub(super) fn step(&mut self, quarry: Quarry, direction: Direction) {
        self.look_for(quarry, false, direction);
    }

    /// Findings that the scan has all listed need no job.
    fn look_for(&mut self, quarry: Quarry, is_new: bool, direction: Direction) {
        let (hunt, findings) = (self.hunt(is_new, direction), &self.subject.findings);
        match quarry {
            Quarry::Finding(kind) if findings.lists_all(kind, self.subject.source().len()) => {
                let listed =
                    findings.listed().filter(|found| kind.is_none_or(|kind| kind == found.kind()));
                let found = hunt.among(listed.map(Finding::range));
                self.jobs.cancel(Task::Jump);
                self.searched(quarry, is_new, direction, found);
            }
            _ => {
                self.jobs
                    .start(Task::Jump, "searching", move |progress| hunt.run(quarry, progress));
            }
        }
    }

    pub(super) fn searched(
        &mut self,
        quarry: Quarry,
        is_new: bool,
        direction: Direction,
        found: Option<Found>,
    ) {
        let what = quarry.describe();
        match (&found, direction) {
            (None, _) if matches!(quarry, Quarry::Finding(None)) => {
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
            self.subject.jump_to(found.range.start);
        }
        if is_new {
            self.search = Some(Search { quarry, is_lit: true });
        }
    }

    /// A new search may match at the cursor; a step must leave it.
    fn hunt(&self, is_new: bool, direction: Direction) -> Hunt {
        let (document, examiner) =
            (self.subject.document().clone(), self.subject.findings.examiner.clone());
        let from =
            self.subject.viewport.cursor() + u64::from(!is_new && direction == Direction::Forward);
        Hunt { document, examiner, from, is_new, direction }
    }
}
