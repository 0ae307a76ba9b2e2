//! The inspector's state, and the one way that it changes.
//!
//! [`App::update`] first does what an event asks, and then settles: it fetches the rows around the
//! cursor and starts a job for whatever the screen needs and lacks. So no action has to know what
//! its change calls for.

mod arrange;
mod background;
mod copying;
mod inputs;
mod inspect;
mod jumps;
mod keys;
mod mouse;
mod play;
mod quizzing;
mod reviewing;
mod saving;
mod touring;

use std::collections::{BTreeSet, VecDeque};
use std::sync::atomic::Ordering::SeqCst;
use std::sync::mpsc::Sender;
use std::time::Duration;

use crossterm::event::{self as terminal, KeyEventKind};
use ratatui::layout::Size;

use super::actions::{self, Action, Scope};
use super::clipboard::SystemClipboard;
use super::event::Event;
use super::folder::Folder;
use super::jobs::{Jobs, Task};
use super::layout::Areas;
use super::menu::Menu;
use super::open_file::{OpenFile, Opening};
use super::options::{FolderWalker, Options, Start};
use super::pager::Pager;
use super::picker::Picker;
use super::playground::Playground;
use super::prompt::Prompt;
use super::query::Query;
use super::quiz::Quiz;
use super::targets::Targets;
use super::theme::Theme;
use super::viewport::Viewport;
use crate::source::Arrival;
use crate::why::Target;

/// Keys typed after a search are meant for the place that it finds, so they wait this long for it.
const QUICK_JUMP: Duration = Duration::from_millis(200);

pub(super) struct App {
    pub(super) theme: Theme,
    pub(super) size: Size,
    /// Where everything goes, as of the last settling.
    pub(super) areas: Areas,
    pub(super) file: OpenFile,
    /// While one of these three is open, it takes the place of the file on screen.
    pub(super) folder: Option<Folder>,
    pub(super) playground: Option<Playground>,
    pub(super) quiz: Option<Quiz>,
    /// The indices of the lessons whose tasks have been done.
    done_lessons: BTreeSet<usize>,
    /// What was open before, for Esc to go back to. The last comes first.
    pub(super) shelved: Vec<Shelved>,
    pub(super) mode: Mode,
    pub(super) search: Option<LastSearch>,
    /// A line that takes the place of the hints until the next key.
    pub(super) notice: Option<Notice>,
    pub(super) jobs: Jobs,
    /// The position that `--at` named, until it can be resolved.
    pub(super) destination: Option<Target>,
    /// What can be clicked in the frame that the user sees.
    pub(super) targets: Targets,
    mouse: bool,
    /// The action that has just been refused because it would drop the user's work.
    warned: Option<Action>,
    typed_ahead: VecDeque<terminal::Event>,
    requests: Vec<Request>,
    choose_seed: fn() -> u64,
    walk_folder: FolderWalker,
    find_clipboard: fn() -> Option<SystemClipboard>,
}

pub(super) enum Shelved {
    File(Box<OpenFile>),
    Folder(Box<Folder>),
    Quiz(Box<Quiz>),
}

/// What has the keys.
pub(super) enum Mode {
    /// The file, the folder, the playground or the quiz.
    Browsing,
    Prompt(Prompt),
    Menu(Menu),
    Encodings(Picker),
    /// The help or the details, over the mode to go back to.
    Pager(Pager, Box<Self>),
}

pub(super) struct LastSearch {
    pub(super) query: Query,
    /// Whether its matches are highlighted.
    pub(super) is_lit: bool,
}

pub(super) struct Notice {
    pub(super) text: String,
    pub(super) is_complaint: bool,
}

/// What only the owner of the terminal can do.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Request {
    Copy(String),
    /// Set the terminal up again, and draw everything.
    Redraw,
    Suspend,
    Quit,
}

impl App {
    /// Jobs report to `sender`.
    pub(super) fn new(start: Start, options: &Options, size: Size, sender: Sender<Event>) -> Self {
        let quiz = if let Start::Quiz(seed) = start { Some(Quiz::new(seed)) } else { None };
        let (mut file, folder) = match start {
            Start::Quiz(_) => (OpenFile::empty(&sender), None),
            Start::Tour => (OpenFile::lesson(0, &sender), None),
            Start::Input(input) => (OpenFile::new(input, &sender), None),
            Start::Folder(path, encoding) => {
                let folder = Folder::open(path, encoding, options.walk_folder, sender.clone());
                (OpenFile::empty(&sender), Some(folder))
            }
        };
        if options.follow {
            file.set_following(true);
        } else if options.at.is_some() {
            file.opening = Opening::Over;
        }
        let mut app = Self {
            theme: options.theme,
            size,
            areas: Areas::default(),
            file,
            folder,
            playground: None,
            quiz,
            done_lessons: BTreeSet::new(),
            shelved: Vec::new(),
            mode: Mode::Browsing,
            search: None,
            notice: options.hint.map(|hint| Notice { text: hint.to_owned(), is_complaint: false }),
            jobs: Jobs::new(sender),
            destination: options.at,
            targets: Targets::default(),
            mouse: options.mouse,
            warned: None,
            typed_ahead: VecDeque::new(),
            requests: Vec::new(),
            choose_seed: options.choose_seed,
            walk_folder: options.walk_folder,
            find_clipboard: options.find_clipboard,
        };
        app.settle();
        app
    }

    pub(super) fn update(&mut self, event: Event) -> Vec<Request> {
        match event {
            Event::Input(input) => {
                let is_click = input.as_mouse_event().is_some_and(|mouse| mouse.kind.is_down());
                self.notice.take_if(|_| is_click || input.is_key_press() || input.is_paste());
                self.typed_ahead.push_back(input);
            }
            Event::Finished(ticket, outcome) => self.finished(ticket, outcome),
            Event::Tick => self.file.arriving.store(false, SeqCst),
            _ => {}
        }
        self.settle();
        while !self.is_about_to_jump()
            && let Some(input) = self.typed_ahead.pop_front()
        {
            self.input(input);
            if self.requests.last() == Some(&Request::Quit) {
                break;
            }
            self.settle();
        }
        std::mem::take(&mut self.requests)
    }

    fn input(&mut self, input: terminal::Event) {
        match input {
            terminal::Event::Key(key) if key.kind != KeyEventKind::Release => self.key(key),
            terminal::Event::Paste(text) => self.paste(&text),
            terminal::Event::Mouse(mouse) if self.mouse => self.mouse(mouse),
            terminal::Event::Resize(width, height) => self.size = Size::new(width, height),
            _ => {}
        }
    }

    /// Whether the next key should wait for a jump that has just begun. Those that stop it do not.
    fn is_about_to_jump(&self) -> bool {
        let stops = |input: &terminal::Event| {
            let action =
                input.as_key_event().and_then(|key| actions::action(key, &[Scope::Everywhere]));
            matches!(action, Some(Action::Quit | Action::Close))
        };
        self.jobs.get(Task::Jump).is_some_and(|jump| jump.age() < QUICK_JUMP)
            && !self.typed_ahead.front().is_some_and(stops)
    }

    pub(super) fn resize(&mut self, size: Size) {
        self.size = size;
        self.settle();
    }

    /// Whether the screen may change without an event, so that the loop should send ticks.
    pub(super) fn is_busy(&self) -> bool {
        // A pipe wakes the loop by itself, but a followed file has to be looked at.
        let polls = self.file.is_following() && self.file.source().arrival() == Arrival::Complete;
        !self.jobs.is_idle()
            || polls
            || self.file.arriving.load(SeqCst)
            || self.folder.as_ref().is_some_and(|folder| folder.is_checking)
    }

    pub(super) const fn has_mouse(&self) -> bool {
        self.mouse
    }

    /// Whether the panels are on screen, and not a folder or the quiz.
    pub(super) const fn has_panels(&self) -> bool {
        self.folder.is_none() && self.quiz.is_none()
    }

    /// The viewport on screen.
    pub(super) fn viewport(&self) -> &Viewport {
        self.playground.as_ref().map_or(&self.file.viewport, |playground| &playground.viewport)
    }

    fn say(&mut self, text: impl Into<String>) {
        self.notice = Some(Notice { text: text.into(), is_complaint: false });
    }

    fn complain(&mut self, text: impl Into<String>) {
        self.notice = Some(Notice { text: text.into(), is_complaint: true });
    }
}
