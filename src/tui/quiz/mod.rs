//! A quiz under way: its exercises, what has been answered, and which of them is on screen.

mod entry;
mod page;

use std::cmp::Reverse;
use std::collections::BTreeSet;

use crate::quiz::{self, Answer, Exercise, Mistake, Topic};
use crate::words;
pub(super) use entry::{Entry, HexEntry};
pub(super) use page::{LABELS, Page, Section};

pub(super) struct Quiz {
    pub(super) seed: u64,
    pub(super) attempts: Vec<Attempt>,
    /// An index into `attempts`. One past the last is the score.
    pub(super) position: usize,
    /// The first line of the working or the rules on screen, once the user has scrolled.
    pub(super) top: Option<usize>,
    /// On the score, an index into [`Quiz::tallies`].
    pub(super) selected: usize,
}

/// An exercise, and how far the student has got with it.
pub(super) struct Attempt {
    pub(super) exercise: Exercise,
    pub(super) entry: Entry,
    pub(super) result: Option<Mark>,
    /// Whether its answer had been seen before this attempt.
    is_repeat: bool,
}

#[derive(PartialEq, Eq)]
pub(super) enum Mark {
    Right,
    Wrong(Mistake),
    /// The student asked for the answer.
    Shown,
}

/// The score on one topic.
pub(super) struct Tally {
    pub(super) topic: Topic,
    pub(super) right: usize,
    pub(super) total: usize,
}

impl Quiz {
    pub(super) fn new(seed: u64) -> Self {
        let attempt = |exercise| Attempt {
            entry: Entry::new(&exercise),
            exercise,
            result: None,
            is_repeat: false,
        };
        let attempts = quiz::exercises(seed).into_iter().map(attempt).collect();
        Self { seed, attempts, position: 0, top: None, selected: 0 }
    }

    /// `None` on the score.
    pub(super) fn current(&self) -> Option<&Attempt> {
        self.attempts.get(self.position)
    }

    /// The answer that is being given, if the exercise on screen is not marked yet.
    pub(super) fn entry(&self) -> Option<&Entry> {
        self.current().filter(|attempt| attempt.result.is_none()).map(|attempt| &attempt.entry)
    }

    pub(super) fn entry_mut(&mut self) -> Option<&mut Entry> {
        self.open_attempt().map(|attempt| &mut attempt.entry)
    }

    pub(super) fn hex_entry(&mut self) -> Option<&mut HexEntry> {
        if let Some(Entry::Hex(entry)) = self.entry_mut() { Some(entry) } else { None }
    }

    fn open_attempt(&mut self) -> Option<&mut Attempt> {
        self.attempts.get_mut(self.position).filter(|attempt| attempt.result.is_none())
    }

    pub(super) fn go_to(&mut self, position: usize) {
        (self.position, self.top, self.selected) = (position.min(self.attempts.len()), None, 0);
    }

    /// Goes to the next exercise that is not answered, or else to the score.
    pub(super) fn go_on(&mut self) {
        let is_open = |index: &usize| self.attempts[*index].result.is_none();
        self.go_to((self.position..self.attempts.len()).find(is_open).unwrap_or(usize::MAX));
    }

    /// Marks the answer on screen. An error says why it is not an answer yet.
    pub(super) fn check(&mut self) -> Result<(), String> {
        let Some(attempt) = self.open_attempt() else { return Ok(()) };
        let answer = match &attempt.entry {
            Entry::Choice(chosen) => Answer::Chosen(chosen.unwrap_or(usize::MAX)),
            Entry::Hex(entry) => Answer::Typed(entry.answer()?),
        };
        attempt.result = Some(attempt.exercise.mark(answer)?.map_or(Mark::Right, Mark::Wrong));
        self.top = None;
        Ok(())
    }

    pub(super) fn show_answer(&mut self) {
        if let Some(attempt) = self.open_attempt() {
            attempt.result = Some(Mark::Shown);
            self.top = None;
        }
    }

    /// Sets every exercise again that is not right, and goes to the first.
    pub(super) fn retry(&mut self) {
        for attempt in self.attempts.iter_mut().filter(|attempt| attempt.is_missed()) {
            attempt.entry = Entry::new(&attempt.exercise);
            (attempt.result, attempt.is_repeat) = (None, true);
        }
        self.position = 0;
        self.go_on();
    }

    pub(super) fn count(&self, counts: impl Fn(&Attempt) -> bool) -> usize {
        self.attempts.iter().filter(|attempt| counts(attempt)).count()
    }

    /// Whether some exercises are answered and others are not.
    pub(super) fn is_under_way(&self) -> bool {
        (1..self.attempts.len()).contains(&self.count(Attempt::is_open))
    }

    /// The topics in their order, but those with the most missed answers first.
    pub(super) fn tallies(&self) -> Vec<Tally> {
        let topics: BTreeSet<_> = self.attempts.iter().map(|it| it.exercise.topic).collect();
        let tally = |topic| Tally {
            topic,
            right: self.count(|attempt| attempt.exercise.topic == topic && attempt.is_right()),
            total: self.count(|attempt| attempt.exercise.topic == topic),
        };
        let mut tallies: Vec<_> = topics.into_iter().map(tally).collect();
        tallies.sort_by_key(|tally| {
            let missed = self.count(|it| it.exercise.topic == tally.topic && it.is_missed());
            (Reverse(missed), tally.right == tally.total)
        });
        tallies
    }

    /// The topic of the exercise on screen, or the one that is selected on the score.
    pub(super) fn topic(&self) -> Topic {
        self.current().map_or_else(|| self.tallies()[self.selected].topic, |it| it.exercise.topic)
    }

    /// The score in a sentence or two.
    pub(super) fn score(&self) -> String {
        let (right, total) = (self.count(Attempt::is_right), self.attempts.len());
        let repeated = match self.count(|attempt| attempt.is_right() && attempt.is_repeat) {
            0 => String::new(),
            repeated => format!(", {repeated} of them after seeing the answer"),
        };
        let advice = match self.count(Attempt::is_open) {
            0 if right == total => "`n` sets new exercises.".to_owned(),
            0 => {
                "What to look at again comes first, and `r` sets those exercises again.".to_owned()
            }
            open => format!(
                "{}; `r` goes on with what is not right yet.",
                words::counted(open as u64, "[is|are] not answered")
            ),
        };
        format!("You have {right} of {total} right{repeated}. {advice}")
    }
}

impl Attempt {
    pub(super) const fn is_open(&self) -> bool {
        self.result.is_none()
    }

    pub(super) fn is_right(&self) -> bool {
        self.result == Some(Mark::Right)
    }

    pub(super) fn is_missed(&self) -> bool {
        !self.is_open() && !self.is_right()
    }
}
