//! The actions of the three views.

use std::io;
use std::ops::Range;

use ratatui::text::Line;

use super::prompt::Ask;
use super::{App, Mode};
use crate::codec::{Encoding, Unit};
use crate::diagnose::Finding;
use crate::explain;
use crate::navigate::Direction;
use crate::source;
use crate::tui::actions::Action;
use crate::tui::copy::{self, CopyMenu};
use crate::tui::details;
use crate::tui::event::Outcome;
use crate::tui::jobs::Task;
use crate::tui::open_file::Banner;
use crate::tui::page::View;
use crate::tui::pager::Pager;
use crate::tui::picker::{self, Picker};
use crate::tui::playground::{self, Playground};
use crate::tui::prose::Paragraph;
use crate::tui::query::Query;
use crate::tui::theme::STRONG;
use crate::words;

/// The previews of the encodings start up to this many glyphs before the cursor.
const PREVIEW_LEAD: usize = 12;

impl App {
    pub(super) fn inspect(&mut self, action: Action) {
        let rows = self.rows_of(action).unwrap_or(0);
        let file = &mut self.file;
        match action {
            Action::Left | Action::Right => file.viewport.step(action == Action::Right),
            Action::Up | Action::Down => file.viewport.move_by(rows),
            Action::PageUp | Action::PageDown | Action::HalfUp | Action::HalfDown => {
                file.viewport.turn(rows);
            }
            Action::Start => file.jump_to(0),
            Action::End => file.jump_to(file.source().len().saturating_sub(1)),
            Action::JumpBack if file.jump_back() => {}
            Action::JumpBack => self.say("There is no earlier place to jump back to."),
            Action::NextView => file.view = file.view.next(),
            Action::PreviousView => file.view = file.view.next().next(),
            Action::AsMeant => {
                file.as_meant = !file.as_meant || file.view != View::Text;
                file.view = View::Text;
            }
            Action::Select if file.anchor.take().is_some() => {}
            Action::Select => {
                file.anchor = Some(file.focus()).filter(|focus| !focus.is_empty());
            }
            Action::Findings => {
                self.mode = Mode::Findings(file.findings.nearest(file.viewport.cursor()));
            }
            Action::NextFinding => self.step(Query::Finding(None), Direction::Forward),
            Action::PreviousFinding => self.step(Query::Finding(None), Direction::Backward),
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
            if !self.file.jump_back() {
                self.file.viewport.jump_to(0);
            }
        } else if self.file.anchor.take().is_none()
            && self.search.as_mut().is_none_or(|search| !std::mem::take(&mut search.is_lit))
        {
            self.unshelve();
        }
    }

    /// The selection, or else the whole character under the cursor.
    fn chosen_bytes(&self) -> Range<u64> {
        let file = &self.file;
        let unit = || file.viewport.unit().filter(|_| file.view == View::Hex).map(Unit::range);
        file.selection().or_else(unit).unwrap_or_else(|| file.focus())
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
        let (file, document) = (&self.file, self.viewport().document());
        let (name, encoding) = (document.source().name(), document.encoding().name());
        let mut preface =
            vec![format!("{name}, read as {encoding}, at byte {0} (0x{0:X})", bytes.start)];
        let mut findings: Vec<&Finding> = Vec::new();
        if self.playground.is_none() {
            if let Ok(Some(place)) = file.lines.place_of(bytes.start) {
                preface[0] =
                    format!("{}, line {}, column {}", preface[0], place.line, place.column);
            }
            if let Some(Banner::Note(note)) = &file.banner {
                preface.push(note.clone());
            }
            findings.extend(file.findings.over(&bytes));
        }
        self.mode = Mode::Copy(CopyMenu::new(&units, &bytes, &preface, &findings));
    }

    fn open_playground(&mut self) {
        let bytes = self.chosen_bytes();
        let Some(units) = self.units_to("play with", &bytes, playground::CAPACITY as u64) else {
            return;
        };
        let opening = self.file.source().read_vec(0, 4).unwrap_or_default();
        self.playground =
            Some(Playground::new(&units, self.file.document().encoding().settled(&opening)));
        self.file.anchor = None;
    }

    /// The finding that the pane explains: the one selected in the list, or under the cursor.
    pub(in crate::tui) fn finding(&self) -> Option<&Finding> {
        match self.mode {
            _ if self.playground.is_some() => None,
            Mode::Findings(selected) => self.file.findings.listed().nth(selected),
            _ => self.file.findings.at(self.file.viewport.cursor()),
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
            self.show(Pager::new("Details", sections.join(&Paragraph::default())));
        }
    }

    fn list_encodings(&mut self) {
        self.mode = Mode::Encodings(Picker::new(self.file.detection.as_ref()));
        self.rank_encodings();
    }

    pub(super) fn rank_encodings(&mut self) {
        let (file, cursor) = (&self.file, self.file.viewport.cursor());
        let line = file.viewport.page().map_or(&[][..], |page| page.line_at(cursor));
        let before = line.iter().rev().skip_while(|cluster| cluster.bytes.start > cursor);
        let start =
            before.take(PREVIEW_LEAD + 1).last().map_or(cursor, |cluster| cluster.bytes.start);
        let (source, detection) = (file.source().clone(), file.detection.clone());
        let suspects = file.findings.suspects(cursor);
        self.jobs.start(Task::RankEncodings, "ranking", move |progress| {
            picker::ranked(&source, detection.as_ref(), &suspects, start, progress)
                .map(Outcome::Ranked)
        });
    }

    pub(super) fn choose_encoding(&mut self, encoding: Encoding) {
        self.file.is_named = true;
        self.file.read_as(encoding);
        self.jobs.cancel_all_but(&[Task::Save]);
    }
}
