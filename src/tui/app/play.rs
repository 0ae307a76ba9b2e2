//! The actions of the playground.

use super::App;
use crate::paste;
use crate::tui::actions::Action;
use crate::tui::page::View;
use crate::tui::playground::Refusal;
use crate::tui::prompt::Ask;
use crate::words;

impl App {
    pub(super) fn play(&mut self, action: Action) {
        let rows = self.rows_of(action);
        let Some(playground) = &mut self.playground else { return };
        let edit = match action {
            Action::FlipBit => playground.flip(),
            Action::InsertByte => playground.insert_byte(false),
            Action::AppendByte => playground.insert_byte(true),
            Action::DeleteByte => playground.delete_byte(),
            Action::Undo => playground.undo(),
            Action::Redo => playground.redo(),
            Action::Rewrite => return self.rewrite(),
            Action::Left => return playground.step(-1),
            Action::Right => return playground.step(1),
            // By bytes, since a row may hold four and each flip may cut them anew.
            Action::Up => return playground.step(-8),
            Action::Down => return playground.step(8),
            Action::Start | Action::End => return playground.step(rows.unwrap_or(0)),
            Action::TypeText => return self.ask(Ask::Characters, ""),
            Action::Copy => {
                return self.offer_copies(&(0..self.viewport().document().source().len()));
            }
            Action::Close => return self.playground = None,
            _ => return playground.viewport.turn(View::Characters, rows.unwrap_or(0)),
        };
        self.refuse(edit);
    }

    pub(super) fn type_digit(&mut self, digit: char) {
        if let Some((playground, digit)) = self.playground.as_mut().zip(digit.to_digit(16)) {
            let edit = playground.type_digit(digit as u8);
            self.refuse(edit);
        }
    }

    /// Takes text, or code points such as `U+D83D`, which need not be characters.
    pub(super) fn type_characters(&mut self, typed: &str) -> Result<(), String> {
        let Some(playground) = &mut self.playground else { return Ok(()) };
        let encoding = playground.encoding();
        let bytes =
            if matches!(paste::code_points(typed), Ok(Some(_))) && typed.starts_with(['U', 'u']) {
                let pasted = paste::read(typed, Some(paste::Form::CodePoints), Some(encoding));
                pasted.map_err(|error| error.to_string())?.bytes
            } else {
                encoding.encode(typed).map_err(|error| error.to_string())?
            };
        playground.insert_after_unit(&bytes).map_err(|refusal| refusal.to_string())
    }

    fn rewrite(&mut self) {
        let Some(playground) = &mut self.playground else { return };
        match (playground.rewrite(), playground.encoding().name()) {
            (Ok(0), _) => {}
            (Ok(replaced), form) => self.complain(format!(
                "U+FFFD replaced {} that {form} cannot spell. u undoes it.",
                words::counted(replaced, "sequence")
            )),
            (Err(refusal), _) => self.complain(refusal.to_string()),
        }
    }

    fn refuse(&mut self, edit: Result<(), Refusal>) {
        if let Err(refusal) = edit {
            self.complain(refusal.to_string());
        }
    }
}
