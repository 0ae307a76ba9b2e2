//! The actions of the three views.

use std::io;
use std::ops::Range;

use ratatui::text::Line;

use super::prompt::Ask;
use super::{App, Mode, Outcome, Quarry};
use crate::codec::{Encoding, Unit};
use crate::diagnose::Finding;
use crate::explain;
use crate::navigate::Direction;
use crate::source;
use crate::tui::actions::Action;
use crate::tui::copy::{self, CopyMenu};
use crate::tui::details;
use crate::tui::jobs::Task;
use crate::tui::page::View;
use crate::tui::picker::{self, Picker};
use crate::tui::playground::{self, Playground};
use crate::tui::prose::Paragraph;
use crate::tui::sheet::Sheet;
use crate::tui::subject::Banner;
use crate::tui::theme::STRONG;
use crate::words;

/// The previews of the encodings start up to this many glyphs before the cursor.
const PREVIEW_LEAD: usize = 12;

impl App {
    pub(super) fn inspect(&mut self, action: Action) {
        let rows = self.rows_of(action).unwrap_or(0);
        let subject = &mut self.subject;
        match action {
            Action::Left | Action::Right => subject.viewport.step(action == Action::Right),
            Action::Up | Action::Down => subject.viewport.move_by(rows),
            Action::PageUp | Action::PageDown | Action::HalfUp | Action::HalfDown => {
                subject.viewport.turn(rows);
            }
            Action::Start => subject.jump_to(0),
            Action::End => subject.jump_to(subject.source().len().saturating_sub(1)),
            Action::JumpBack if subject.jump_back() => {}
            Action::JumpBack => self.say("There is no earlier place to jump back to."),
            Action::NextView => subject.view = subject.view.next(),
            Action::PreviousView => subject.view = subject.view.next().next(),
            Action::AsMeant => {
                subject.as_meant = !subject.as_meant || subject.view != View::Text;
                subject.view = View::Text;
            }
            Action::Select if subject.anchor.take().is_some() => {}
            Action::Select => {
                subject.anchor = Some(subject.focus()).filter(|focus| !focus.is_empty());
            }
            Action::Findings => {
                self.mode = Mode::Findings(subject.findings.nearest(subject.viewport.cursor()));
            }
            Action::NextFinding => self.step(Quarry::Finding(None), Direction::Forward),
            Action::PreviousFinding => self.step(Quarry::Finding(None), Direction::Backward),
            Action::NextMatch => self.step_to_match(Direction::Forward),
            Action::PreviousMatch => self.step_to_match(Direction::Backward),
            Action::Search => self.ask(Ask::Search(Direction::Forward), ""),
            Action::SearchBack => self.ask(Ask::Search(Direction::Backward), ""),
            Action::GoTo => self.ask(Ask::GoTo, ""),
            Action::Paste => self.ask(Ask::Bytes, ""),
            Action::Open => self.ask(Ask::Open, ""),
            Action::SaveRepaired => self.offer_to_save(),
            Action::Details => self.show_details(),
            Action::Encodings => self.list_encodings(),
            Action::Copy => self.offer_copies(self.chosen_bytes()),
            Action::Playground => self.open_playground(),
            Action::Tour => self.show_lesson(0),
            Action::NextLesson | Action::PreviousLesson => {
                self.turn_lesson(action == Action::NextLesson);
            }
            Action::Close => self.back_out(),
            _ => {}
        }
    }

    /// Undoes the innermost thing that is going on.
    fn back_out(&mut self) {
        if self.jobs.cancel(Task::Save) {
            self.say("Stopped saving.");
        } else if self.jobs.cancel(Task::Jump) || self.destination.take().is_some() {
            self.say("Cancelled.");
        } else if self.jobs.cancel(Task::Seek) {
            if !self.subject.jump_back() {
                self.subject.viewport.jump_to(0);
            }
        } else if self.subject.anchor.take().is_none()
            && self.search.as_mut().is_none_or(|search| !std::mem::take(&mut search.is_lit))
        {
            self.unshelve();
        }
    }

    /// The selection, or else the whole character under the cursor.
    fn chosen_bytes(&self) -> Range<u64> {
        let subject = &self.subject;
        let unit =
            || subject.viewport.unit().filter(|_| subject.view == View::Hex).map(Unit::range);
        subject.selection().or_else(unit).unwrap_or_else(|| subject.focus())
    }

    /// The units of at most `most` bytes on screen or off. A failure says what could not be done.
    fn units_to(&mut self, verb: &str, bytes: &Range<u64>, most: u64) -> Option<Vec<Unit>> {
        let len = bytes.end - bytes.start;
        let units = if len > most {
            let (len, most) = (words::size(len), words::size(most));
            Err(io::Error::other(format!("the selection is {len}, and the limit is {most}")))
        } else {
            let units = self.viewport().document().units_in(bytes.clone());
            units.and_then(|units| units.ok_or(io::Error::other("it is not decoded yet")))
        };
        units
            .inspect_err(|error| {
                self.complain(format!("Cannot {verb} it: {}.", source::cause(error)));
            })
            .ok()
    }

    pub(super) fn offer_copies(&mut self, bytes: Range<u64>) {
        if bytes.is_empty() {
            return self.complain("There is nothing to copy.");
        }
        let Some(units) = self.units_to("copy", &bytes, copy::MOST_BYTES) else { return };
        let (subject, document) = (&self.subject, self.viewport().document());
        let (name, encoding) = (document.source().name(), document.encoding().name());
        let mut preface =
            vec![format!("{name}, read as {encoding}, at byte {0} (0x{0:X})", bytes.start)];
        let mut findings: Vec<&Finding> = Vec::new();
        if self.playground.is_none() {
            if let Ok(Some(place)) = subject.lines.place_of(bytes.start) {
                preface[0] =
                    format!("{}, line {}, column {}", preface[0], place.line, place.column);
            }
            if let Some(Banner::Note(note)) = &subject.banner {
                preface.push(note.clone());
            }
            findings.extend(subject.findings.over(&bytes));
        }
        self.mode = Mode::Copy(CopyMenu::new(&units, &bytes, &preface, &findings));
    }

    fn open_playground(&mut self) {
        let bytes = self.chosen_bytes();
        let Some(units) = self.units_to("play with", &bytes, playground::CAPACITY as u64) else {
            return;
        };
        let opening = self.subject.source().read_vec(0, 4).unwrap_or_default();
        self.playground =
            Some(Playground::new(&units, self.subject.document().encoding().settled(&opening)));
        self.subject.anchor = None;
    }

    /// The finding that the pane explains: the one selected in the list, or under the cursor.
    pub(in crate::tui) fn finding(&self) -> Option<&Finding> {
        match self.mode {
            _ if self.playground.is_some() => None,
            Mode::Findings(selected) => self.subject.findings.listed().nth(selected),
            _ => self.subject.findings.at(self.subject.viewport.cursor()),
        }
    }

    pub(super) fn show_details(&mut self) {
        let (theme, viewport) = (self.theme, self.viewport());
        let mut sections: Vec<Vec<Paragraph>> = Vec::new();
        sections.extend(self.finding().map(|finding| details::finding(finding, theme)));
        if let (Mode::View, Some(unit), Some(page)) = (&self.mode, viewport.unit(), viewport.page())
        {
            let mut about = vec![Paragraph::words(details::title(unit, theme))];
            about.extend(details::summary(unit).map(Paragraph::words));
            about.extend(details::cluster(unit, page, theme));
            sections.push(about);
            for (title, steps) in explain::Lesson::on_unit(unit).sections {
                if !title.is_empty() {
                    let title = Paragraph::words(Line::styled(title, STRONG));
                    sections.push([vec![title], details::steps(steps, theme)].concat());
                }
            }
        }
        if !sections.is_empty() {
            self.show(Sheet::new("Details", sections.join(&Paragraph::default())));
        }
    }

    fn list_encodings(&mut self) {
        self.mode = Mode::Encodings(Picker::new(self.subject.detection.as_ref()));
        self.rank_encodings();
    }

    pub(super) fn rank_encodings(&mut self) {
        let (subject, cursor) = (&self.subject, self.subject.viewport.cursor());
        let line = subject.viewport.page().map_or(&[][..], |page| page.line_at(cursor));
        let before = line.iter().rev().skip_while(|cluster| cluster.bytes.start > cursor);
        let start =
            before.take(PREVIEW_LEAD + 1).last().map_or(cursor, |cluster| cluster.bytes.start);
        let (source, detection) = (subject.source().clone(), subject.detection.clone());
        let suspects = subject.findings.suspects(cursor);
        self.jobs.start(Task::RankEncodings, "ranking", move |progress| {
            picker::ranked(&source, detection.as_ref(), &suspects, start, progress)
                .map(Outcome::Ranked)
        });
    }

    pub(super) fn choose_encoding(&mut self, encoding: Encoding) {
        self.subject.is_named = true;
        self.subject.read_as(encoding);
        self.jobs.cancel_all_but(&[Task::Save]);
    }
}
