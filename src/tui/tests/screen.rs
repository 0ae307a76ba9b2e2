//! An app on a screen that is only a buffer.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use crossterm::event::{
    self as terminal, KeyCode, KeyEvent, KeyModifiers, MouseEvent, MouseEventKind,
};
use ratatui::buffer::Cell;
use ratatui::layout::Size;

use crate::codec::Encoding;
use crate::navigate::Position;
use crate::source::{Access, Source};
use crate::tui::app::{App, Request};
use crate::tui::event::Event;
use crate::tui::{Input, Options, Start, Theme, render};
use crate::unicode::{self, Repertoire};
use crate::why::Target;

pub(super) const COLOUR: Theme = Theme { colour: true, repertoire: Repertoire::Unicode };
pub(super) const OPTIONS: Options = Options {
    theme: COLOUR,
    mouse: true,
    at: None,
    follow: false,
    hint: None,
    choose_seed: || 8,
    walk_folder,
    find_clipboard: || None,
};
/// For tests that count their moves from the first byte.
pub(super) const AT_START: Options =
    Options { at: Some(Target::Position(Position::Offset(0))), ..OPTIONS };
pub(super) const SAMPLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/src/tui/tests/samples");
const PATIENCE: Duration = Duration::from_mins(1);

pub(super) struct Screen {
    pub(super) app: App,
    events: Receiver<Event>,
    pub(super) requests: Vec<Request>,
}

impl Screen {
    /// The first frame, with no job yet finished.
    pub(super) fn starting(source: Option<Source>, label: Option<&str>, options: &Options) -> Self {
        let encoding: Option<Encoding> = label.map(|label| label.parse().unwrap());
        let input = source.map(|source| Input { source, encoding, note: None });
        Self::new(input.map_or(Start::Tour, Start::Input), options)
    }

    fn new(start: Start, options: &Options) -> Self {
        let (sender, events) = mpsc::channel();
        Self {
            app: App::new(start, options, Size::new(80, 24), sender),
            events,
            requests: Vec::new(),
        }
    }

    pub(super) fn with(bytes: impl AsRef<[u8]>, label: Option<&str>, options: &Options) -> Self {
        let mut screen =
            Self::starting(Some(Source::from_bytes("a.txt", bytes.as_ref())), label, options);
        screen.wait();
        screen
    }

    pub(super) fn of(label: &str, bytes: impl AsRef<[u8]>) -> Self {
        Self::with(bytes, Some(label), &AT_START)
    }

    pub(super) fn utf8(bytes: impl AsRef<[u8]>) -> Self {
        Self::of("utf-8", bytes)
    }

    pub(super) fn detected(bytes: impl AsRef<[u8]>) -> Self {
        Self::with(bytes, None, &AT_START)
    }

    /// As a user would open it, wherever that leaves the cursor.
    pub(super) fn opened(bytes: impl AsRef<[u8]>) -> Self {
        Self::with(bytes, None, &OPTIONS)
    }

    /// One of the files in `samples`, under its own name.
    pub(super) fn sample(name: &str, options: &Options) -> Self {
        let bytes = std::fs::read(Path::new(SAMPLES).join(name)).unwrap();
        let mut screen = Self::starting(Some(Source::from_bytes(name, bytes)), None, options);
        screen.wait();
        screen
    }

    pub(super) fn folder(path: &Path) -> Self {
        let mut screen = Self::new(Start::Folder(path.to_owned(), None), &OPTIONS);
        screen.wait();
        screen
    }

    pub(super) fn file(path: &Path) -> Self {
        let mut screen =
            Self::starting(Some(Source::open(path, Access::Random).unwrap()), None, &OPTIONS);
        screen.wait();
        screen
    }

    pub(super) fn tour() -> Self {
        Self::starting(None, None, &OPTIONS)
    }

    pub(super) fn quiz() -> Self {
        Self::quiz_with(&OPTIONS)
    }

    pub(super) fn quiz_with(options: &Options) -> Self {
        Self::new(Start::Quiz(7), options)
    }

    /// Lets every job finish.
    pub(super) fn wait(&mut self) -> &mut Self {
        while !self.app.jobs.is_idle()
            || self.app.folder.as_ref().is_some_and(|folder| folder.is_checking)
        {
            self.take_event();
        }
        self
    }

    /// Takes events, as the loop would, until `text` is on screen.
    pub(super) fn wait_for(&mut self, text: &str) -> &mut Self {
        self.app.update(Event::Tick);
        while !self.text().contains(text) {
            self.take_event();
            self.app.update(Event::Tick);
        }
        self
    }

    fn take_event(&mut self) {
        let event = self
            .events
            .recv_timeout(PATIENCE)
            .unwrap_or_else(|_| panic!("stuck at\n{}", self.text()));
        self.requests.extend(self.app.update(event));
    }

    /// Sends `input` and does not wait for what it starts.
    pub(super) fn send(&mut self, input: terminal::Event) -> &mut Self {
        if input.is_mouse() {
            self.app.targets = render::frame(&self.app).targets;
        }
        self.requests.extend(self.app.update(Event::Input(input)));
        self
    }

    /// `keys` are named as in the table of actions.
    pub(super) fn press(&mut self, keys: &str) -> &mut Self {
        for name in keys.split(' ') {
            self.send(key(name)).wait();
        }
        self
    }

    /// As [`Self::press`], with no job finishing meanwhile.
    pub(super) fn hurry(&mut self, keys: &str) -> &mut Self {
        for name in keys.split(' ') {
            self.send(key(name));
        }
        self
    }

    /// Presses `key`, types `text` and presses Enter.
    pub(super) fn enter(&mut self, key: &str, text: &str) -> &mut Self {
        self.press(key).type_in(text).press("Enter")
    }

    /// Goes to the exercise of the quiz that has this number.
    pub(super) fn exercise(&mut self, number: usize) -> &mut Self {
        self.press("=").press(&vec!["<"; 21 - number].join(" "))
    }

    pub(super) fn answer(&mut self, text: &str) -> &mut Self {
        self.type_in(text).press("Enter")
    }

    pub(super) fn type_in(&mut self, text: &str) -> &mut Self {
        for character in text.chars() {
            self.send(terminal::Event::Key(KeyCode::Char(character).into()));
        }
        self.wait()
    }

    pub(super) fn paste(&mut self, text: &str) -> &mut Self {
        self.send(terminal::Event::Paste(text.to_owned())).wait()
    }

    pub(super) fn resize(&mut self, width: u16, height: u16) -> &mut Self {
        self.send(terminal::Event::Resize(width, height)).wait()
    }

    pub(super) fn mouse(&mut self, kind: MouseEventKind, (column, row): (u16, u16)) -> &mut Self {
        self.send(terminal::Event::Mouse(MouseEvent {
            kind,
            column,
            row,
            modifiers: KeyModifiers::NONE,
        }))
        .wait()
    }

    pub(super) fn click(&mut self, text: &str) -> &mut Self {
        self.mouse(MouseEventKind::Down(terminal::MouseButton::Left), self.find(text))
    }

    pub(super) fn cursor(&self) -> u64 {
        self.app.viewport().cursor()
    }

    pub(super) fn clipboard(&self) -> &str {
        match self.requests.last() {
            Some(Request::Copy(text)) => text,
            other => panic!("nothing was copied: {other:?}"),
        }
    }

    pub(super) fn cells(&self) -> Vec<Cell> {
        render::frame(&self.app).cells.content
    }

    pub(super) fn rows(&self) -> Vec<String> {
        let row = |cells: &[Cell]| {
            let (mut text, mut x) = (String::new(), 0);
            while let Some(cell) = cells.get(x) {
                text += cell.symbol();
                x += unicode::width(cell.symbol());
            }
            text.trim_end().to_owned()
        };
        self.cells().chunks(usize::from(self.app.size.width.max(1))).map(row).collect()
    }

    pub(super) fn text(&self) -> String {
        self.rows().join("\n")
    }

    /// The column and the row at which `text` first starts.
    #[track_caller]
    pub(super) fn find(&self, text: &str) -> (u16, u16) {
        let rows = self.rows();
        let place = (0..)
            .zip(&rows)
            .find_map(|(y, row)| Some((unicode::width(&row[..row.find(text)?]) as u16, y)));
        place.unwrap_or_else(|| panic!("no {text:?} in\n{}", self.text()))
    }

    /// The cell at which `text` first starts.
    #[track_caller]
    pub(super) fn cell(&self, text: &str) -> Cell {
        render::frame(&self.app).cells[self.find(text)].clone()
    }

    /// `text` may be broken across rows, and borders count as spaces.
    #[track_caller]
    pub(super) fn shows(&mut self, text: &str) -> &mut Self {
        let squeezed = |text: &str| {
            text.replace(['│', '┃'], " ").split_whitespace().collect::<Vec<_>>().join(" ")
        };
        assert!(
            squeezed(&self.text()).contains(&squeezed(text)),
            "no {text:?} in\n{}",
            self.text()
        );
        self
    }

    #[track_caller]
    pub(super) fn lacks(&mut self, text: &str) -> &mut Self {
        assert!(!self.text().contains(text), "{text:?} in\n{}", self.text());
        self
    }

    #[track_caller]
    pub(super) fn is_at(&mut self, offset: u64) -> &mut Self {
        assert_eq!(self.cursor(), offset, "\n{}", self.text());
        self
    }

    /// `picture` starts with a line end, and its rows must stand under one another in a box.
    #[track_caller]
    pub(super) fn draws(&mut self, picture: &str) -> &mut Self {
        let inside =
            |row: &String| row.split(['│', '┃']).nth(1).unwrap_or("-").trim_end().to_owned();
        let rows: Vec<_> = self.rows().iter().map(inside).collect();
        assert!(
            rows.join("\n").contains(&format!("{picture}\n")),
            "no{picture}\nin\n{}",
            self.text()
        );
        self
    }
}

fn walk_folder(folder: &Path, visit: &mut dyn FnMut(Result<PathBuf, String>) -> bool) {
    let mut paths: Vec<_> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths.into_iter().map(Ok).all(visit);
}

pub(super) fn key(name: &str) -> terminal::Event {
    let letter =
        |name: &str| KeyCode::Char(name.parse().unwrap_or_else(|_| panic!("no key {name:?}")));
    if let Some(name) = name.strip_prefix("Ctrl-") {
        return terminal::Event::Key(KeyEvent::new(
            letter(&name.to_lowercase()),
            KeyModifiers::CONTROL,
        ));
    }
    let code = match name {
        "Space" => KeyCode::Char(' '),
        "Enter" => KeyCode::Enter,
        "Esc" => KeyCode::Esc,
        "Tab" => KeyCode::Tab,
        "Shift-Tab" => KeyCode::BackTab,
        "Backspace" => KeyCode::Backspace,
        "Delete" => KeyCode::Delete,
        "Insert" => KeyCode::Insert,
        "Left" => KeyCode::Left,
        "Right" => KeyCode::Right,
        "Up" => KeyCode::Up,
        "Down" => KeyCode::Down,
        "Home" => KeyCode::Home,
        "End" => KeyCode::End,
        "PgUp" => KeyCode::PageUp,
        "PgDn" => KeyCode::PageDown,
        "F1" => KeyCode::F(1),
        "0-F" => KeyCode::Char('d'),
        _ => letter(name),
    };
    terminal::Event::Key(code.into())
}
