//! One line of typing, with completion for paths.

use std::fs;
use std::path::{self, Path, PathBuf};

use crossterm::event::{Event, KeyEvent};
use tui_input::backend::crossterm::EventHandler;
use tui_input::{Input, InputRequest};

use crate::navigate::{Direction, Pattern, Position};

/// The most characters that a paste adds to a line. Pasted bytes do not go through the line.
const LONGEST_PASTE: usize = 4 << 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ask {
    GoTo,
    Search(Direction),
    Bytes,
    Open,
    Save,
    Characters,
}

impl Ask {
    pub(super) const fn label(self) -> &'static str {
        match self {
            Self::GoTo => "Go to",
            Self::Search(Direction::Forward) => "Search",
            Self::Search(Direction::Backward) => "Search back",
            Self::Bytes => "Inspect bytes",
            Self::Open => "Open",
            Self::Save => "Save the repaired text as",
            Self::Characters => "Insert characters",
        }
    }

    pub(super) fn hint(self) -> String {
        match self {
            Self::GoTo => format!("{}; or paste an error message", Position::FORMS),
            Self::Search(_) => Pattern::FORMS.to_owned(),
            Self::Bytes => {
                "hex, a string literal, a hex dump, an error message, U+20AC or base64:bsO2"
                    .to_owned()
            }
            Self::Open => "the path of a file or a folder; Tab completes it".to_owned(),
            Self::Save => "a new file, in UTF-8; nothing is overwritten".to_owned(),
            Self::Characters => {
                "text or U+20AC, to go in after the character under the cursor".to_owned()
            }
        }
    }
}

pub(super) struct Prompt {
    pub(super) ask: Ask,
    pub(super) input: Input,
    /// The names that the last Tab found, if it found several. A folder's ends in a separator.
    pub(super) matches: Vec<String>,
    /// The one of them that further Tabs have put in the line.
    pub(super) chosen: Option<usize>,
    /// What was typed before those names.
    folder: String,
}

impl Prompt {
    pub(super) fn new(ask: Ask, typed: &str) -> Self {
        Self {
            ask,
            input: Input::from(typed),
            matches: Vec::new(),
            chosen: None,
            folder: String::new(),
        }
    }

    /// The line, to be typed in. That ends a completion.
    pub(super) fn edit(&mut self) -> &mut Input {
        (self.matches, self.chosen) = (Vec::new(), None);
        &mut self.input
    }

    /// Adds what all the matching names share. If they are listed already, takes the next of them.
    pub(super) fn complete(&mut self) -> Result<(), String> {
        if !matches!(self.ask, Ask::Open | Ask::Save) {
            return Ok(());
        } else if !self.matches.is_empty() {
            let next = self.chosen.map_or(0, |chosen| (chosen + 1) % self.matches.len());
            self.input = Input::new(format!("{}{}", self.folder, self.matches[next]));
            self.chosen = Some(next);
            return Ok(());
        }
        let typed = self.input.value().to_owned();
        let (folder, start) =
            typed.split_at(typed.rfind(path::is_separator).map_or(0, |at| at + 1));
        let names = names_in(&expand_home(if folder.is_empty() { "." } else { folder }), start);
        let (first, last) = names.first().zip(names.last()).ok_or("No name starts with that.")?;
        let shared = first.chars().zip(last.chars()).take_while(|(one, other)| one == other);
        self.input = Input::new(folder.chars().chain(shared.map(|(both, _)| both)).collect());
        if names.len() > 1 {
            (self.matches, self.folder) = (names, folder.to_owned());
        }
        Ok(())
    }
}

/// The names in `folder` that begin with `start`, sorted. Hidden ones need their dot typed.
fn names_in(folder: &Path, start: &str) -> Vec<String> {
    let name = |entry: fs::DirEntry| {
        let name = entry.file_name().into_string().ok()?;
        let fits = name.starts_with(start) && (start.starts_with('.') || !name.starts_with('.'));
        fits.then(|| if entry.path().is_dir() { name + path::MAIN_SEPARATOR_STR } else { name })
    };
    let mut names: Vec<_> =
        fs::read_dir(folder).into_iter().flatten().flatten().filter_map(name).collect();
    names.sort_unstable();
    names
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

/// An offset that is typed as the panels show it is hex: one that is padded with zeros, or that
/// fills the column and can mean nothing else.
pub(super) fn position(typed: &str) -> Result<Position, String> {
    let digits = typed.trim();
    match (u64::from_str_radix(digits, 16), typed.parse()) {
        (Ok(offset), _) if digits.starts_with('0') => Ok(Position::Offset(offset)),
        (_, Err(problem)) => as_in_panels(typed).map(Position::Offset).ok_or(problem),
        (_, position) => position,
    }
}

/// The offset that `typed` would be in the panels, if it is hex that fills their column.
pub(super) fn as_in_panels(typed: &str) -> Option<u64> {
    const NARROWEST_COLUMN: usize = 4;
    let digits = typed.trim();
    let fills_column = digits.len() >= NARROWEST_COLUMN && !digits.starts_with('+');
    u64::from_str_radix(digits, 16).ok().filter(|_| fills_column)
}

/// No shell stands between the prompt and the path.
pub(super) fn expand_home(typed: &str) -> PathBuf {
    // Windows puts quotes around a path that is copied or dragged, and allows none in a name.
    let typed = if cfg!(windows) { typed.trim_matches('"') } else { typed };
    let rest = typed.strip_prefix('~').and_then(|rest| rest.strip_prefix(path::is_separator));
    let from_home = rest.and_then(|rest| Some(std::env::home_dir()?.join(rest)));
    from_home.unwrap_or_else(|| Path::new(typed).to_owned())
}
