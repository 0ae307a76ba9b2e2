//! The actions of the four panels.

use std::io;
use std::ops::Range;

use ratatui::text::Line;

use super::background::LASTING;
use super::keys::{UNFINISHED_QUIZ, UNSAVED_CHOICES};
use super::{App, Mode};
use crate::codec::{Encoding, Unit};
use crate::detect::choices;
use crate::navigate::Direction;
use crate::tui::actions::Action;
use crate::tui::event::Outcome;
use crate::tui::jobs::Task;
use crate::tui::page::View;
use crate::tui::pager::Pager;
use crate::tui::panel::{Focus, Panel};
use crate::tui::picker::Picker;
use crate::tui::playground::{self, Playground};
use crate::tui::prompt::Ask;
use crate::tui::prose::Paragraph;
use crate::tui::query::Query;
use crate::tui::quiz::Quiz;
use crate::tui::theme::STRONG;
use crate::tui::{details, story};
use crate::{explain, source, words};

/// The previews of the encodings start up to this many glyphs before the cursor.
const PREVIEW_LEAD: usize = 12;

impl App {
    pub(super) fn inspect(&mut self, action: Action) {
        let rows = self.rows_of(action);
        let (view, file) = (self.file.focus.view(), &mut self.file);
        if let Some(rows) = rows
            && file.focus.panel == Panel::Findings
        {
            return self.move_among_findings(rows);
        }
        let rows = rows.unwrap_or(0);
        match action {
            Action::Left | Action::Right => file.viewport.step(view, action == Action::Right),
            Action::Up | Action::Down => file.viewport.move_by(view, rows),
            Action::PageUp | Action::PageDown | Action::HalfUp | Action::HalfDown => {
                file.viewport.turn(view, rows);
            }
            Action::Start => file.jump_to(0),
            Action::End => file.jump_to(file.source().len().saturating_sub(1)),
            Action::JumpBack if file.jump_back() => {}
            Action::JumpBack => self.say("There is no earlier place to jump back to."),
            Action::NextPanel => self.cycle_focus(1),
            Action::PreviousPanel => self.cycle_focus(Panel::ALL.len() - 1),
            Action::Focus(panel) => file.focus.move_to(panel),
            Action::Zoom => file.focus.is_zoomed = !file.focus.is_zoomed,
            Action::Choose => drop(file.focus.leave_findings()),
            Action::Findings if file.focus.leave_findings() => {}
            Action::Findings => self.go_to_nearest_finding(),
            Action::AlignColumns => self.toggle_alignment(),
            Action::Follow => self.toggle_following(),
            Action::AsMeant => {
                file.shows_repairs =
                    !file.shows_repairs || self.areas.panel(Panel::Text).is_empty();
                self.bring_text_on_screen();
            }
            Action::Select if file.anchor.take().is_some() => {}
            Action::Select => {
                file.anchor = Some(file.under_cursor()).filter(|here| !here.is_empty());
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
            Action::Why => self.show_answer(),
            Action::Details => self.show_details(),
            Action::Encodings => self.list_encodings(),
            Action::Copy => self.offer_copies(&self.chosen_bytes()),
            Action::Playground => self.open_playground(),
            Action::Tour => self.show_lesson(0),
            Action::ListLessons => self.list_lessons(),
            Action::Lesson(index) => self.show_lesson(index),
            Action::OpenQuiz => self.open_quiz(),
            Action::NextLesson | Action::PreviousLesson => {
                self.turn_lesson(action == Action::NextLesson);
            }
            _ => self.review(action),
        }
    }

    /// Undoes the innermost thing that is going on.
    pub(super) fn back_out(&mut self, was_warned: bool) {
        let is_lit = self.search.as_ref().is_some_and(|search| search.is_lit) && self.has_panels();
        let file = &mut self.file;
        if self.jobs.cancel(Task::Save) {
            self.say("Stopped saving.");
        } else if self.jobs.cancel(Task::Jump) || self.destination.take().is_some() {
            self.say("Cancelled.");
        } else if self.jobs.cancel(Task::Seek) {
            if !file.jump_back() {
                file.viewport.jump_to(0);
            }
        } else if file.is_following() {
            file.set_following(false);
        } else if file.anchor.is_some() {
            file.anchor = None;
        } else if let Some(search) = self.search.as_mut().filter(|_| is_lit) {
            search.is_lit = false;
        } else if file.focus.is_zoomed {
            file.focus.is_zoomed = false;
        } else if file.focus.leave_findings() || self.shelved.is_empty() {
        } else if file.review.has_unsaved_choices() && !was_warned {
            self.warn(Action::Close, UNSAVED_CHOICES, "goes back");
        } else if self.quiz.as_ref().is_some_and(Quiz::is_under_way) && !was_warned {
            self.warn(Action::Close, UNFINISHED_QUIZ, "leaves it");
        } else {
            self.unshelve();
        }
    }

    /// Passes over the findings if there are none.
    fn cycle_focus(&mut self, steps: usize) {
        let next = self.file.focus.panel.after(steps);
        let is_empty = next == Panel::Findings && self.file.findings.rows().is_empty();
        self.file.focus.move_to(if is_empty { next.after(steps) } else { next });
    }

    fn bring_text_on_screen(&mut self) {
        if self.areas.panel(Panel::Text).is_empty() {
            self.file.focus.move_to(Panel::Text);
        }
    }

    fn toggle_alignment(&mut self) {
        if self.file.findings.nearby().table.is_none() {
            return self.say("This is not a table, so it has no columns to align.");
        }
        self.file.wants_alignment = Some(self.file.aligned_table().is_none());
        self.file.viewport.forget_longest_line();
        self.bring_text_on_screen();
    }

    fn toggle_following(&mut self) {
        if self.file.source().literal().is_some() {
            return self.say("Only a file or a pipe can be followed.");
        }
        self.file.set_following(!self.file.is_following());
    }

    /// The selection, or else the whole character under the cursor.
    fn chosen_bytes(&self) -> Range<u64> {
        let file = &self.file;
        let is_in_hex = file.focus.view() == View::Hex && file.binary().is_none();
        let unit = || file.viewport.unit().filter(|_| is_in_hex).map(Unit::range);
        file.selection().or_else(unit).unwrap_or_else(|| file.under_cursor())
    }

    /// The units of at most `most` bytes on screen or off. A failure says what could not be done.
    pub(super) fn units_to(
        &mut self,
        verb: &str,
        bytes: &Range<u64>,
        most: u64,
    ) -> Option<Vec<Unit>> {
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

    fn show_details(&mut self) {
        let (theme, viewport) = (self.theme, &self.file.viewport);
        let mut sections: Vec<Vec<Paragraph>> = Vec::new();
        sections.extend(self.cut_lesson().map(|lesson| vec![lesson]));
        sections.extend(self.file.finding().map(|finding| story::in_full(finding, theme)));
        if let Some((unit, page)) = viewport.unit().zip(viewport.page(View::Characters)) {
            let mut about = vec![Paragraph::words(details::title(unit, theme))];
            about.extend(details::summary(unit).map(Paragraph::words));
            about.extend(details::cluster(unit, page, theme));
            sections.push(about);
            for (title, steps) in explain::Lesson::on_unit(unit).sections {
                if !title.is_empty() {
                    let title = Paragraph::words(Line::styled(title, STRONG));
                    sections.push([vec![title], details::steps(steps, None, theme)].concat());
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
        let line =
            file.viewport.page(View::Characters).map_or(&[][..], |page| page.line_at(cursor));
        let before = line.iter().rev().skip_while(|cluster| cluster.bytes.start > cursor);
        let start =
            before.take(PREVIEW_LEAD + 1).last().map_or(cursor, |cluster| cluster.bytes.start);
        let (source, detection) = (file.source().clone(), file.detection.clone());
        let suspects = file.findings.suspects(cursor);
        self.jobs.start(Task::RankEncodings, "ranking", move |progress| {
            choices::ranked(&source, detection.as_ref(), &suspects, start, progress)
                .map(Outcome::Ranked)
        });
    }

    pub(super) fn choose_encoding(&mut self, encoding: Encoding) {
        let file = &mut self.file;
        if file.binary().is_some() {
            file.focus = Focus::on(Panel::Text);
        }
        let is_the_same = encoding == file.document().encoding();
        let review = std::mem::take(&mut file.review);
        file.is_named = true;
        file.read_as(encoding);
        self.jobs.cancel_all_but(&LASTING);
        if is_the_same {
            file.review = review;
        } else if review.has_unsaved_choices() {
            self.complain("Your choices of repairs were for another encoding, and are dropped.");
        }
    }
}
