//! One line of typing, and what each prompt does with it.

use std::path::Path;

use crossterm::event::{Event, KeyEvent};
use tui_input::backend::crossterm::EventHandler;
use tui_input::{Input, InputRequest};

use super::{App, Mode};
use crate::navigate::{Direction, Pattern, Position};

/// The most characters that a paste adds to a line. Pasted bytes do not go through the line.
const LONGEST_PASTE: usize = 4 << 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ask {
    GoTo,
    Search(Direction),
    Bytes,
    Open,
    Save,
    Characters,
}

pub(crate) struct Prompt {
    pub(crate) ask: Ask,
    pub(crate) input: Input,
}

impl Ask {
    pub(crate) const fn label(self) -> &'static str {
        match self {
            Self::GoTo => "go to",
            Self::Search(Direction::Forward) => "search",
            Self::Search(Direction::Backward) => "search back",
            Self::Bytes => "bytes",
            Self::Open => "open",
            Self::Save => "save the repaired text as",
            Self::Characters => "characters",
        }
    }

    pub(crate) fn hint(self) -> String {
        match self {
            Self::GoTo => format!("{}; or paste an error message", Position::FORMS),
            Self::Search(_) => Pattern::FORMS.to_owned(),
            Self::Bytes => {
                "hex, a string literal, a hex dump, an error message, U+20AC or base64:bsO2"
                    .to_owned()
            }
            Self::Open => "the path of a file".to_owned(),
            Self::Save => "a new file, in UTF-8; nothing is overwritten".to_owned(),
            Self::Characters => {
                "text or U+20AC, to go in after the character under the cursor".to_owned()
            }
        }
    }
}

impl App {
    pub(super) fn ask(&mut self, ask: Ask, typed: &str) {
        self.mode = Mode::Prompt(Prompt { ask, input: Input::from(typed) });
    }

    /// A refused answer stays in its prompt, to be corrected.
    pub(super) fn answer(&mut self, prompt: Prompt) {
        let typed = prompt.input.value();
        let outcome = match prompt.ask {
            Ask::Search(direction) => self.search_for(typed, direction),
            _ if typed.is_empty() => Ok(()),
            Ask::GoTo => position(typed).map(|position| self.go_to(position)),
            Ask::Bytes => self.inspect_bytes(typed).map_err(|error| error.to_string()),
            Ask::Open => self.open(&expand_home(typed)),
            Ask::Save => self.save_as(&expand_home(typed)),
            Ask::Characters => self.type_characters(typed),
        };
        if let Err(problem) = outcome {
            self.complain(problem);
            self.mode = Mode::Prompt(prompt);
        }
    }
}

pub(super) fn type_key(input: &mut Input, key: KeyEvent) {
    input.handle_event(&Event::Key(key));
}

/// The input is one line, so line ends become spaces.
pub(super) fn type_pasted(input: &mut Input, pasted: &str) {
    let pasted = pasted.trim_end_matches(['\r', '\n']).chars().take(LONGEST_PASTE);
    for character in pasted.map(|next| if matches!(next, '\r' | '\n') { ' ' } else { next }) {
        input.handle(InputRequest::InsertChar(character));
    }
}

/// An offset that is typed as the views show it is hex: one that is padded with zeros, or that
/// fills the column and can mean nothing else.
fn position(typed: &str) -> Result<Position, String> {
    const COLUMN: usize = 6;
    let digits = typed.trim();
    match (u64::from_str_radix(digits, 16), typed.parse()) {
        (Ok(offset), _) if digits.starts_with('0') => Ok(Position::Offset(offset)),
        (Ok(offset), Err(_)) if digits.len() >= COLUMN && !digits.starts_with('+') => {
            Ok(Position::Offset(offset))
        }
        (_, position) => position,
    }
}

/// No shell stands between the prompt and the path.
fn expand_home(typed: &str) -> std::path::PathBuf {
    let from_home =
        typed.strip_prefix("~/").and_then(|rest| Some(std::env::home_dir()?.join(rest)));
    from_home.unwrap_or_else(|| Path::new(typed).to_owned())
}
