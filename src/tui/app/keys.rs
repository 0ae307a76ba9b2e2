//! Keys to actions, and the actions of the prompts, menus and pagers.

use std::mem;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use super::{App, Mode, Request, Shelved};
use crate::tui::actions::{self, Action, Form, Scope};
use crate::tui::layout::{self, inside};
use crate::tui::open_file::OpenFile;
use crate::tui::pager::Pager;
use crate::tui::panel::Panel;
use crate::tui::prompt::{self, Ask, Prompt};
use crate::tui::quiz::Quiz;

/// What leaving would lose. The key that leaves all the same is named after each.
pub(super) const UNSAVED_CHOICES: &str =
    "Your choices of repairs are not saved. s saves a copy, and";
pub(super) const UNFINISHED_QUIZ: &str = "The quiz is not finished, and your answers are not kept.";

impl App {
    pub(super) fn key(&mut self, key: KeyEvent) {
        self.stop_opening();
        if key.modifiers == KeyModifiers::ALT && !self.is_typing() {
            // Esc and a key, typed so quickly that they arrived together.
            self.act(Action::Close);
            self.settle();
            return self.key(KeyEvent { modifiers: KeyModifiers::NONE, ..key });
        }
        let action = actions::action(key, self.scopes());
        if matches!(action, None | Some(Action::TypeHex))
            && let Some(entry) = self.line_of_hex()
        {
            entry.edit_line(|line| prompt::type_key(line, key));
            self.warned = None;
            return;
        }
        let has_control = key.modifiers.contains(KeyModifiers::CONTROL);
        let edits = (matches!(key.code, KeyCode::Char(_)) && !has_control)
            || matches!(action, None | Some(Action::Left | Action::Right | Action::HalfUp));
        match (&mut self.mode, key.code, action) {
            (Mode::Prompt(prompt), ..) if edits => prompt::type_key(prompt.edit(), key),
            (Mode::Encodings(picker), ..) if edits => {
                prompt::type_key(&mut picker.filter, key);
                picker.selected = 0;
            }
            (Mode::Menu(menu), KeyCode::Char(digit @ '0'..='9'), _)
                if menu.scope == Scope::Tour =>
            {
                menu.select_by_number(usize::from(digit as u8 - b'0'));
            }
            (Mode::Menu(_), KeyCode::Char(digit @ '1'..='9'), _) => {
                self.act(Action::Alternative(usize::from(digit as u8 - b'1')));
            }
            (_, KeyCode::Char(digit), Some(Action::TypeHex)) if self.quiz.is_some() => {
                self.type_digit_in_quiz(digit);
            }
            (_, KeyCode::Char(digit), Some(Action::TypeHex)) => self.type_digit(digit),
            // Ctrl-C asks no questions.
            (.., Some(Action::Quit)) if has_control => self.requests.push(Request::Quit),
            (.., Some(action)) => self.act(action),
            (.., None) => {}
        }
    }

    const fn is_typing(&self) -> bool {
        matches!(self.mode, Mode::Prompt(_) | Mode::Encodings(_))
    }

    /// The sections of the table of actions that apply now, the most particular first.
    fn scopes(&self) -> &'static [Scope] {
        use Scope::{Choosing, Copying, Everywhere, Folder, Inspecting, Moving, Paging, Panels};
        use Scope::{Playground, Reviewing, Tour, Typing};
        match &self.mode {
            Mode::Browsing if let Some(quiz) = &self.quiz => Self::quiz_scopes(quiz),
            Mode::Browsing if self.folder.is_some() => &[Folder, Moving, Everywhere],
            Mode::Browsing if self.playground.is_some() => &[Playground, Moving, Everywhere],
            Mode::Browsing if self.file.lesson_index().is_some() => {
                &[Tour, Panels, Inspecting, Moving, Everywhere]
            }
            Mode::Browsing => &[Panels, Inspecting, Reviewing, Choosing, Moving, Everywhere],
            Mode::Prompt(_) => &[Typing, Everywhere],
            Mode::Menu(menu) if menu.scope == Copying => &[Copying, Choosing, Moving, Everywhere],
            Mode::Menu(menu) if menu.scope == Tour => &[Choosing, Tour, Moving, Everywhere],
            Mode::Pager(..) if self.quiz.is_some() => {
                &[Paging, Choosing, Scope::Quiz, Moving, Everywhere]
            }
            Mode::Menu(_) => &[Reviewing, Choosing, Panels, Inspecting, Moving, Everywhere],
            Mode::Encodings(_) => &[Choosing, Moving, Everywhere],
            Mode::Pager(..) => {
                &[Paging, Choosing, Panels, Inspecting, Reviewing, Moving, Everywhere]
            }
        }
    }

    pub(super) fn act(&mut self, action: Action) {
        let was_warned = self.warned.take() == Some(action);
        let at_stake = self.work_at_stake().filter(|_| !was_warned);
        match (action, &mut self.mode) {
            (Action::Quit, _) if let Some(work) = at_stake => self.warn(action, work, "quits"),
            (Action::Quit, _) => self.requests.push(Request::Quit),
            (Action::Suspend, _) => self.requests.push(Request::Suspend),
            (Action::Redraw, _) => self.requests.push(Request::Redraw),
            (Action::Mouse, _) => self.toggle_mouse(),
            (Action::PasteClipboard, _) => self.read_clipboard(),
            (Action::Help, Mode::Pager(..)) => self.close(),
            (Action::Help, _) if self.quiz.is_some() => {
                self.show(Pager::help(&[Scope::Quiz, Scope::Bits, Scope::Score], self.theme));
            }
            (Action::Help, _) => self.show(Pager::help(&self.scopes()[..1], self.theme)),
            (Action::Close, Mode::Browsing) if self.playground.is_none() => {
                self.back_out(was_warned);
            }
            (_, Mode::Browsing) => self.browse(action),
            (Action::Close, _)
            | (Action::Details | Action::Choose, Mode::Pager(..))
            | (Action::ReviewMenu | Action::ListLessons, Mode::Menu(_)) => self.close(),
            (Action::Choose, _) | (Action::NextLesson, Mode::Menu(_)) => self.choose(),
            (Action::Complete, Mode::Prompt(prompt)) => {
                if let Err(problem) = prompt.complete() {
                    self.complain(problem);
                }
            }
            (Action::CopyAs(_) | Action::Alternative(_), Mode::Menu(menu)) => {
                if let Some(index) = menu.items.iter().position(|item| item.action == action) {
                    menu.selected = index;
                    self.choose();
                }
            }
            (Action::Left | Action::Right, _) => {}
            _ => match self.rows_of(action) {
                Some(rows) => self.move_in_list(rows),
                // A key that the help has just taught works without closing the help first.
                None if self.playground.is_none() => {
                    self.mode = Mode::Browsing;
                    self.browse(action);
                }
                None => {}
            },
        }
    }

    fn browse(&mut self, action: Action) {
        if self.folder.is_some() {
            self.browse_folder(action);
        } else if self.quiz.is_some() {
            self.answer_quiz(action);
        } else if self.playground.is_some() {
            self.play(action);
        } else {
            self.inspect(action);
        }
    }

    /// What quitting would lose, whether it is on screen or set aside.
    fn work_at_stake(&self) -> Option<&'static str> {
        let of_file =
            |file: &OpenFile| file.review.has_unsaved_choices().then_some(UNSAVED_CHOICES);
        let of_quiz = |quiz: &Quiz| quiz.is_under_way().then_some(UNFINISHED_QUIZ);
        let shelved = self.shelved.iter().find_map(|shelved| match shelved {
            Shelved::File(file) => of_file(file),
            Shelved::Quiz(quiz) => of_quiz(quiz),
            Shelved::Folder(_) => None,
        });
        of_file(&self.file).or(shelved).or_else(|| of_quiz(self.quiz.as_ref()?))
    }

    /// Refuses `action` once, because it would drop the user's `work`.
    pub(super) fn warn(&mut self, action: Action, work: &str, does: &str) {
        self.warned = Some(action);
        self.complain(format!("{work} {} again {does}.", actions::key_for(action)));
    }

    fn toggle_mouse(&mut self) {
        self.mouse = !self.mouse;
        self.say(if self.mouse {
            "The mouse is on."
        } else {
            "The mouse is off, so the terminal can select text."
        });
        self.requests.push(Request::Redraw);
    }

    pub(super) fn ask(&mut self, ask: Ask, typed: &str) {
        self.mode = Mode::Prompt(Prompt::new(ask, typed));
    }

    pub(super) fn show(&mut self, pager: Pager) {
        let beneath = mem::replace(&mut self.mode, Mode::Browsing);
        self.mode = Mode::Pager(pager, Box::new(beneath));
    }

    pub(super) fn close(&mut self) {
        if let Mode::Pager(_, beneath) = mem::replace(&mut self.mode, Mode::Browsing) {
            self.mode = *beneath;
        }
    }

    pub(super) fn choose(&mut self) {
        match mem::replace(&mut self.mode, Mode::Browsing) {
            Mode::Prompt(prompt) => self.answer(prompt),
            Mode::Encodings(picker) => match picker.choice().map(|choice| choice.encoding) {
                Some(encoding) => self.choose_encoding(encoding),
                None => self.mode = Mode::Encodings(picker),
            },
            Mode::Menu(mut menu) => {
                let item = menu.items.swap_remove(menu.selected);
                match item.action {
                    Action::CopyAs(Form::Reply) => self.copy_reply(),
                    Action::CopyAs(_) => self.copy(item.text, &item.label),
                    action => self.inspect(action),
                }
            }
            Mode::Browsing | Mode::Pager(..) => {}
        }
    }

    /// A refused answer stays in its prompt, to be corrected.
    fn answer(&mut self, prompt: Prompt) {
        let typed = prompt.input.value();
        let outcome = match prompt.ask {
            Ask::Search(direction) => self.search_for(typed, direction),
            _ if typed.is_empty() => Ok(()),
            Ask::GoTo if self.trace(typed) => Ok(()),
            Ask::GoTo => self.go_to_typed(typed),
            Ask::Bytes => self.inspect_bytes(typed).map_err(|error| error.to_string()),
            Ask::Open => self.open(&prompt::expand_home(typed), None),
            Ask::Save => self.save_as(&prompt::expand_home(typed)),
            Ask::Characters => self.type_characters(typed),
        };
        if let Err(problem) = outcome {
            self.complain(problem);
            self.mode = Mode::Prompt(prompt);
        }
    }

    /// How many rows down a move goes.
    pub(super) fn rows_of(&self, action: Action) -> Option<isize> {
        let list = inside(layout::list_and_details(self.areas.body, usize::MAX).0);
        let page = match self.mode {
            Mode::Pager(..) => Pager::capacity(self.areas.body),
            Mode::Browsing if let Some(page) = self.quiz_page() => page.lower.rows(),
            Mode::Browsing if self.playground.is_some() => {
                self.areas.rows(Panel::Characters).height.into()
            }
            Mode::Browsing if self.has_panels() => {
                self.areas.rows(self.file.focus.panel).height.into()
            }
            _ => usize::from(list.height).saturating_sub(1),
        };
        let page = page.max(1).cast_signed();
        Some(match action {
            Action::Up => -1,
            Action::Down => 1,
            Action::PageUp => -page,
            Action::PageDown | Action::NextPage => page,
            Action::HalfUp => -(page + 1) / 2,
            Action::HalfDown => (page + 1) / 2,
            Action::Start => isize::MIN,
            Action::End => isize::MAX,
            _ => return None,
        })
    }

    pub(super) fn move_in_list(&mut self, rows: isize) {
        match &mut self.mode {
            Mode::Pager(pager, _) => pager.scroll(rows, self.areas.body, self.theme),
            Mode::Browsing if self.quiz.is_some() => self.scroll_quiz(rows),
            _ => self.select(|selected| selected.saturating_add_signed(rows)),
        }
    }

    /// Moves the selection of whichever list is open, no further than its end.
    pub(super) fn select(&mut self, moved: impl FnOnce(usize) -> usize) {
        let (len, selected) = match (&mut self.mode, &mut self.folder) {
            (Mode::Menu(menu), _) => (menu.items.len(), &mut menu.selected),
            (Mode::Encodings(picker), _) => (picker.shown().len(), &mut picker.selected),
            (Mode::Browsing, Some(folder)) => return folder.select(moved(folder.selected())),
            _ => return,
        };
        *selected = moved(*selected).min(len.saturating_sub(1));
    }
}
