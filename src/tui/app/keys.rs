//! Keys to actions, and the actions of the prompts, lists and pagers.

use std::mem;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use super::{App, Mode, Request, prompt};
use crate::tui::actions::{self, Action, Scope};
use crate::tui::pager::Pager;
use crate::words;

impl App {
    pub(super) fn key(&mut self, key: KeyEvent) -> Option<Request> {
        if key.modifiers == KeyModifiers::ALT && !self.is_typing() {
            // Esc and a key, typed so quickly that they arrived together.
            self.act(Action::Close);
            self.settle();
            return self.key(KeyEvent { modifiers: KeyModifiers::NONE, ..key });
        }
        let action = actions::action(key, self.scopes());
        let is_letter =
            matches!(key.code, KeyCode::Char(_)) && !key.modifiers.contains(KeyModifiers::CONTROL);
        let edits = is_letter
            || matches!(action, None | Some(Action::Left | Action::Right | Action::HalfUp));
        match (&mut self.mode, key.code) {
            (Mode::Prompt(prompt), _) if edits => prompt::type_key(&mut prompt.input, key),
            (Mode::Encodings(picker), _) if edits => {
                prompt::type_key(&mut picker.filter, key);
                picker.selected = 0;
            }
            (_, KeyCode::Char(digit)) if action == Some(Action::TypeHex) => self.type_digit(digit),
            _ => return self.act(action?),
        }
        None
    }

    const fn is_typing(&self) -> bool {
        matches!(self.mode, Mode::Prompt(_) | Mode::Encodings(_))
    }

    /// The sections of the table of actions that apply now, the most particular first.
    fn scopes(&self) -> &'static [Scope] {
        use Scope::{Choosing, Copying, Everywhere, Inspecting, Moving, Playground, Tour};
        match self.mode {
            Mode::View if self.playground.is_some() => &[Playground, Moving, Everywhere],
            Mode::View if self.file.lesson_index().is_some() => {
                &[Tour, Inspecting, Moving, Everywhere]
            }
            Mode::View => &[Inspecting, Moving, Everywhere],
            Mode::Prompt(_) => &[Choosing, Everywhere],
            Mode::Copy(_) => &[Copying, Choosing, Moving, Everywhere],
            Mode::Encodings(_) => &[Choosing, Moving, Everywhere],
            Mode::Findings(_) | Mode::Pager(..) => &[Choosing, Inspecting, Moving, Everywhere],
        }
    }

    pub(super) fn act(&mut self, action: Action) -> Option<Request> {
        match (action, &self.mode) {
            (Action::Quit, _) => return Some(Request::Quit),
            (Action::Suspend, _) => return Some(Request::Suspend),
            (Action::Redraw, _) => return Some(Request::Redraw),
            (Action::Mouse, _) => {
                self.mouse = !self.mouse;
                self.say(if self.mouse {
                    "The mouse is on."
                } else {
                    "The mouse is off, so the terminal can select text."
                });
                return Some(Request::Redraw);
            }
            (Action::Help, Mode::Pager(..)) => self.mode = self.closed(),
            (Action::Help, _) => {
                let first = self.scopes()[0];
                self.show(Pager::help(first, self.theme));
            }
            (_, Mode::View) if self.playground.is_some() => self.play(action),
            (_, Mode::View) => self.inspect(action),
            (Action::Close, _)
            | (Action::Details | Action::Choose, Mode::Pager(..))
            | (Action::Findings, Mode::Findings(_)) => self.mode = self.closed(),
            (Action::Choose, _) => return self.choose(),
            (Action::CopyAs(form), Mode::Copy(menu)) => {
                let index = menu.choices.iter().position(|(offered, _)| *offered == form)?;
                self.select(|_| index);
                return self.choose();
            }
            (Action::Details, Mode::Findings(_)) => self.show_details(),
            (Action::Left | Action::Right, _) => {}
            _ if let Some(rows) = self.rows_of(action) => self.move_in_list(rows),
            // A key that the help has just taught works without closing the help first.
            _ if self.playground.is_none() => {
                self.mode = Mode::View;
                self.inspect(action);
            }
            _ => {}
        }
        None
    }

    pub(super) fn show(&mut self, pager: Pager) {
        let beneath = mem::replace(&mut self.mode, Mode::View);
        self.mode = Mode::Pager(pager, Box::new(beneath));
    }

    fn closed(&mut self) -> Mode {
        match mem::replace(&mut self.mode, Mode::View) {
            Mode::Pager(_, beneath) => *beneath,
            _ => Mode::View,
        }
    }

    pub(super) fn choose(&mut self) -> Option<Request> {
        match mem::replace(&mut self.mode, Mode::View) {
            Mode::Prompt(prompt) => self.answer(prompt),
            Mode::Encodings(picker) => match picker.choice().map(|choice| choice.encoding) {
                Some(encoding) => self.choose_encoding(encoding),
                None => self.mode = Mode::Encodings(picker),
            },
            Mode::Findings(selected) => {
                let finding = self.file.findings.listed().nth(selected)?;
                self.file.jump_to(finding.range().start);
            }
            Mode::Copy(menu) => {
                let (form, text) = menu.choices.into_iter().nth(menu.selected)?;
                self.file.anchor = None;
                // The terminal does not say whether it took the text.
                let (size, form) =
                    (words::counted(menu.len, "byte"), actions::about(Action::CopyAs(form)));
                self.say(format!("Sent to the terminal's clipboard: {size} as {form}."));
                return Some(Request::Copy(text));
            }
            Mode::View | Mode::Pager(..) => {}
        }
        None
    }

    /// How many rows down a move goes.
    pub(super) fn rows_of(&self, action: Action) -> Option<isize> {
        let areas = self.areas();
        let page = match self.mode {
            Mode::View => areas.rows.height.into(),
            Mode::Pager(..) => Pager::capacity(areas.body),
            _ => usize::from(areas.upper().height).saturating_sub(2),
        };
        let page = page.max(1).cast_signed();
        Some(match action {
            Action::Up | Action::PreviousFinding => -1,
            Action::Down | Action::NextFinding => 1,
            Action::PageUp => -page,
            Action::PageDown => page,
            Action::HalfUp => -(page + 1) / 2,
            Action::HalfDown => (page + 1) / 2,
            Action::Start => isize::MIN,
            Action::End => isize::MAX,
            _ => return None,
        })
    }

    pub(super) fn move_in_list(&mut self, rows: isize) {
        let (body, theme) = (self.areas().body, self.theme);
        match &mut self.mode {
            Mode::Pager(pager, _) => pager.scroll(rows, body, theme),
            _ => self.select(|selected| selected.saturating_add_signed(rows)),
        }
    }

    /// Moves the selection of whichever list is open, no further than its end.
    pub(super) fn select(&mut self, moved: impl FnOnce(usize) -> usize) {
        let (len, selected) = match &mut self.mode {
            Mode::Copy(menu) => (menu.choices.len(), &mut menu.selected),
            Mode::Encodings(picker) => (picker.shown().len(), &mut picker.selected),
            Mode::Findings(selected) => (self.file.findings.listed().count(), selected),
            _ => return,
        };
        *selected = moved(*selected).min(len.saturating_sub(1));
    }
}
