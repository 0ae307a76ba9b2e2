//! The actions of the quiz.

use super::{App, Mode, Shelved};
use crate::tui::actions::{Action, Scope};
use crate::tui::open_file::OpenFile;
use crate::tui::quiz::{Entry, HexEntry, Page, Quiz};
use crate::tui::targets::Target;
use crate::tui::tour;

impl App {
    /// Goes back to a quiz that was set aside, or else starts one.
    pub(super) fn open_quiz(&mut self) {
        let earlier = self.shelved.iter().position(|shelved| matches!(shelved, Shelved::Quiz(_)));
        let quiz = match earlier.map(|index| self.shelved.remove(index)) {
            Some(Shelved::Quiz(quiz)) => *quiz,
            _ => Quiz::new((self.choose_seed)()),
        };
        self.switch_to(OpenFile::empty(self.jobs.sender()));
        self.quiz = Some(quiz);
    }

    pub(super) fn quiz_scopes(quiz: &Quiz) -> &'static [Scope] {
        use Scope::{Bits, Everywhere, Moving, Quiz, Score};
        match quiz.entry() {
            Some(Entry::Hex(HexEntry { cursor: Some(_), .. })) => &[Bits, Quiz, Everywhere],
            Some(Entry::Hex(_)) => &[Quiz, Everywhere],
            None if quiz.current().is_none() => &[Score, Quiz, Moving, Everywhere],
            _ => &[Quiz, Moving, Everywhere],
        }
    }

    /// The answer in hex, if its line has the keys.
    pub(super) fn line_of_hex(&mut self) -> Option<&mut HexEntry> {
        let quiz = self.quiz.as_mut().filter(|_| matches!(self.mode, Mode::Browsing))?;
        quiz.hex_entry().filter(|entry| entry.cursor.is_none())
    }

    pub(super) fn answer_quiz(&mut self, action: Action) {
        let rows = self.rows_of(action);
        let Some(quiz) = &mut self.quiz else { return };
        let (is_on_score, is_open) = (quiz.current().is_none(), quiz.entry().is_some());
        match (action, quiz.hex_entry()) {
            (Action::HexOrBits, Some(entry)) => entry.switch(),
            (Action::SetBit(bit), Some(entry)) => entry.set_bit(bit),
            (Action::FlipBit, Some(entry)) => entry.flip(),
            (Action::EraseBit, Some(entry)) => entry.erase(),
            (Action::Left | Action::Right, Some(entry)) => entry.step(action == Action::Right),
            (Action::Tour, _) => self.show_lesson_on_topic(),
            (Action::Choose, _) if is_on_score => self.show_lesson_on_topic(),
            (Action::Choose, _) if !is_open => quiz.go_on(),
            (Action::Choose, _) => {
                if let Err(problem) = quiz.check() {
                    self.complain(problem);
                }
            }
            (Action::NextExercise, _) => quiz.go_to(quiz.position + 1),
            (Action::PreviousExercise, _) => quiz.go_to(quiz.position.saturating_sub(1)),
            (Action::ShowAnswer, _) => quiz.show_answer(),
            (Action::ShowScore, _) => quiz.go_to(usize::MAX),
            (Action::Retry, _) => quiz.retry(),
            (Action::NewQuiz, _) => *quiz = Quiz::new((self.choose_seed)()),
            (Action::PageUp | Action::PageDown, _) => self.scroll_quiz(rows.unwrap_or(0)),
            _ => self.move_in_quiz(rows.unwrap_or(0)),
        }
    }

    /// A digit picks a choice. Among bits it starts a line of hex, unless that would lose some.
    pub(super) fn type_digit_in_quiz(&mut self, digit: char) {
        let Some(quiz) = &mut self.quiz else { return };
        let choices = quiz.current().map_or(0, |attempt| attempt.exercise.choices().len());
        match (quiz.entry_mut(), digit.to_digit(10).map(|number| number as usize)) {
            (Some(Entry::Choice(chosen)), Some(number)) if (1..=choices).contains(&number) => {
                *chosen = Some(number - 1);
            }
            (Some(Entry::Choice(_)), _) => self.complain(format!("Choose from 1 to {choices}.")),
            (Some(Entry::Hex(entry)), _) if entry.is_untouched() => {
                entry.edit_line(|line| *line = digit.to_string().into());
            }
            (Some(Entry::Hex(_)), _) => self.complain("A bit is 0 or 1. Tab goes to the hex."),
            (None, _) => {}
        }
    }

    pub(super) fn click_in_quiz(&mut self, target: Target) {
        let Some(quiz) = &mut self.quiz else { return };
        let is_on_score = quiz.current().is_none();
        // The first click on a choice or a topic selects it, and the second takes it.
        let is_second = match (target, quiz.entry_mut()) {
            (Target::Item(index), Some(Entry::Choice(chosen))) => {
                chosen.replace(index) == Some(index)
            }
            (Target::Item(index), None) if is_on_score => {
                std::mem::replace(&mut quiz.selected, index) == index
            }
            (Target::Bit(index), Some(Entry::Hex(entry))) if !entry.is_given(index) => {
                if entry.cursor.is_none() {
                    entry.switch();
                }
                entry.point_at(index);
                return entry.flip();
            }
            (Target::Exercise(index), _) => return quiz.go_to(index),
            _ => false,
        };
        if is_second {
            self.answer_quiz(Action::Choose);
        }
    }

    /// Moves among the choices or the topics, if there are any on screen, and otherwise scrolls.
    fn move_in_quiz(&mut self, rows: isize) {
        let Some(quiz) = self.quiz.as_mut().filter(|_| rows != 0) else { return };
        let choices = quiz.current().map_or(0, |attempt| attempt.exercise.choices().len());
        let Some(Entry::Choice(chosen)) = quiz.entry_mut() else { return self.scroll_quiz(rows) };
        // With none chosen, Down starts at the first and Up at the last.
        let from =
            chosen.map_or(if rows > 0 { -1 } else { choices.cast_signed() }, usize::cast_signed);
        *chosen = Some(from.saturating_add(rows).max(0).cast_unsigned().min(choices - 1));
    }

    pub(super) fn scroll_quiz(&mut self, rows: isize) {
        let Some(quiz) = &mut self.quiz else { return };
        if let Some(attempt) = quiz.current() {
            let page = Page::new(attempt, self.areas.body, self.theme);
            quiz.top = Some(page.top(Some(page.top(quiz.top).saturating_add_signed(rows))));
        } else {
            quiz.selected = quiz.selected.saturating_add_signed(rows).min(quiz.tallies().len() - 1);
        }
    }

    /// How the exercise on screen is laid out.
    pub(in crate::tui) fn quiz_page(&self) -> Option<Page> {
        Some(Page::new(self.quiz.as_ref()?.current()?, self.areas.body, self.theme))
    }

    fn show_lesson_on_topic(&mut self) {
        if let Some(quiz) = &self.quiz {
            self.show_lesson(tour::lesson_on(quiz.topic()));
        }
    }
}
