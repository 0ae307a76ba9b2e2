//! The tour: going from lesson to lesson, its index, and noticing that a task is done.

use ratatui::text::{Line, Span};

use super::{App, Mode};
use crate::tui::actions::{self, Action, Scope};
use crate::tui::layout::Areas;
use crate::tui::menu::{Item, Menu};
use crate::tui::open_file::{Banner, OpenFile};
use crate::tui::prose::{self, Paragraph};
use crate::tui::theme::STRONG;
use crate::tui::tour::{Goal, LESSONS};

/// Longer lines of a lesson than this are hard to read.
const MEASURE: u16 = 110;

impl App {
    pub(super) fn show_lesson(&mut self, index: usize) {
        self.switch_to(OpenFile::lesson(index, self.jobs.sender()));
    }

    pub(super) fn turn_lesson(&mut self, forward: bool) {
        let Some(index) = self.file.lesson_index() else { return };
        match index.checked_add_signed(if forward { 1 } else { -1 }) {
            Some(index) if index < LESSONS.len() => self.show_lesson(index),
            Some(_) => self.open_quiz(),
            None => self.say("This is the first lesson."),
        }
    }

    pub(super) fn list_lessons(&mut self) {
        let item = |index: usize| {
            let tick =
                if self.done_lessons.contains(&index) { self.theme.sound_sign() } else { " " };
            let label = format!("{tick} {:2}  {}", index + 1, LESSONS[index].title);
            Item { action: Action::Lesson(index), label, text: String::new() }
        };
        let quiz = Item {
            action: Action::OpenQuiz,
            label: "      The quiz".to_owned(),
            text: "exercises that check your answers".to_owned(),
        };
        let title =
            format!("The tour: {} of {} tasks done", self.done_lessons.len(), LESSONS.len());
        let items = (0..LESSONS.len()).map(item).chain([quiz]).collect();
        let mut menu = Menu::new(title, Scope::Tour, items);
        menu.selected = self.file.lesson_index().unwrap_or(0);
        self.mode = Mode::Menu(menu);
    }

    /// Counts the lesson's next goal if it has been reached. Returns whether that was its last.
    pub(super) fn watch_task(&mut self) -> bool {
        let Some(Banner::Lesson { index, reached }) = self.file.banner else { return false };
        let goals = &LESSONS[index].goals;
        if !goals.get(reached).is_some_and(|goal| self.has_reached(goal)) {
            return false;
        }
        self.file.banner = Some(Banner::Lesson { index, reached: reached + 1 });
        let is_done = reached + 1 == goals.len();
        self.done_lessons.extend(is_done.then_some(index));
        is_done
    }

    fn has_reached(&self, goal: &Goal) -> bool {
        let file = &self.file;
        match goal {
            Goal::At(offset) => file.viewport.unit().is_some_and(|it| it.range().contains(offset)),
            Goal::Makes(bytes) => self.playground.as_ref().is_some_and(|it| it.has_made(bytes)),
            Goal::Panel(panel) => file.focus.panel == *panel,
            Goal::Encoding(encoding) => file.document().encoding() == *encoding,
            Goal::SelectsAll => file.selection() == Some(0..file.source().len()),
            Goal::ShowsRepairs => file.shows_repairs,
        }
    }

    /// The lesson over its task. The playground keeps only the task, and so does a screen that is too
    /// small for both.
    pub(super) fn lesson_banner(&self) -> Vec<Line<'static>> {
        let (mut text, task) = (self.wrapped(self.lesson_text()), self.wrapped(self.task()));
        text.truncate(if self.playground.is_some() { 0 } else { self.room_for_lesson() });
        if let Some(last) = text.last_mut().filter(|_| self.cut_lesson().is_some()) {
            let key = Span::styled(actions::key_for(Action::Details), self.theme.accent());
            *last = vec![
                format!("{} ", self.theme.ellipsis()).into(),
                key,
                " has the whole lesson.".into(),
            ]
            .into();
        }
        [text, task].concat()
    }

    /// The lesson's text, if the banner cannot show all of it.
    pub(super) fn cut_lesson(&self) -> Option<Paragraph> {
        self.lesson_text()
            .filter(|_| self.wrapped(self.lesson_text()).len() > self.room_for_lesson())
    }

    fn room_for_lesson(&self) -> usize {
        let most = Areas::bare(self.size, u16::MAX).banner.height;
        usize::from(most).saturating_sub(self.wrapped(self.task()).len())
    }

    fn wrapped(&self, paragraph: Option<Paragraph>) -> Vec<Line<'static>> {
        prose::wrap(
            &Vec::from_iter(paragraph),
            self.size.width.saturating_sub(2).min(MEASURE),
            self.theme,
        )
    }

    fn lesson_text(&self) -> Option<Paragraph> {
        let text = &LESSONS[self.file.lesson_index()?].text;
        Some(Paragraph::words(prose::with_keys(text, self.theme.accent(), self.theme)))
    }

    /// The lesson's task, or once it is done, what there is to see and how to go on.
    fn task(&self) -> Option<Paragraph> {
        let Some(Banner::Lesson { index, reached }) = self.file.banner else { return None };
        let (theme, lesson) = (self.theme, &LESSONS[index]);
        let (label, text) = if reached < lesson.goals.len() {
            (Span::styled("Try: ", STRONG), lesson.task.clone())
        } else {
            let onwards = match self.playground {
                Some(_) => "`Esc` goes back to the lesson.",
                None if index + 1 == LESSONS.len() => "`Space` goes on to the quiz.",
                None => "`Space` goes on.",
            };
            let label = Span::styled(format!("{} Done: ", theme.sound_sign()), theme.sound());
            (label, format!("{} {onwards}", lesson.outcome))
        };
        let indent = prose::width(&label.content, theme);
        let words = prose::with_keys(&text, theme.accent(), theme);
        Some(Paragraph::hanging([vec![label], words].concat(), indent))
    }
}
