//! The inspector's state, and the one way that it changes.
//!
//! [`App::update`] first does what an event asks, and then settles: it fetches the rows around the
//! cursor and starts a job for whatever the screen needs and lacks. So no action has to know what
//! its change calls for.

mod background;
mod inputs;
mod inspect;
mod jumps;
mod keys;
mod mouse;
mod play;
mod prompt;

use std::collections::VecDeque;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::mpsc::Sender;
use std::time::Duration;

use crossterm::event::{self as terminal, KeyEventKind};
use ratatui::layout::Size;
use ratatui::text::{Line, Span};

use super::actions::{self, Action, Scope};
use super::copy::CopyMenu;
use super::event::Event;
use super::jobs::{Jobs, Task};
use super::layout::{Areas, Extras};
use super::open_file::{Banner, OpenFile};
use super::options::{Input, Options};
use super::page::View;
use super::pager::Pager;
use super::picker::Picker;
use super::playground::Playground;
use super::prose::{self, Paragraph};
use super::targets::Targets;
use super::theme::{STRONG, Theme};
use super::tour::LESSONS;
use super::viewport::Viewport;
use crate::diagnose::Severity;
use crate::navigate::Position;
use crate::source::Arrival;
pub(super) use jumps::LastSearch;
pub(super) use prompt::Prompt;

/// Longer lines of prose than this are hard to read.
const MEASURE: u16 = 110;
/// Keys typed after a search are meant for the place that it finds, so they wait this long for it.
const QUICK_JUMP: Duration = Duration::from_millis(200);

pub(super) struct App {
    pub(super) theme: Theme,
    pub(super) size: Size,
    pub(super) file: OpenFile,
    /// The file that was set aside for pasted bytes or the tour.
    pub(super) shelved: Option<OpenFile>,
    /// While it is open, it takes the place of the file on screen.
    pub(super) playground: Option<Playground>,
    pub(super) mode: Mode,
    pub(super) search: Option<LastSearch>,
    /// A line that takes the place of the hints until the next key.
    pub(super) notice: Option<Notice>,
    pub(super) jobs: Jobs,
    /// The position that `--at` named, until it can be resolved.
    pub(super) destination: Option<Position>,
    /// What can be clicked in the frame that the user sees.
    pub(super) targets: Targets,
    mouse: bool,
    typed_ahead: VecDeque<terminal::Event>,
}

/// What has the keys.
pub(super) enum Mode {
    /// The file, or the playground.
    View,
    Prompt(Prompt),
    Copy(CopyMenu),
    Encodings(Picker),
    /// The list of findings, with the index of the selected one.
    Findings(usize),
    /// The help or the details, over the mode to go back to.
    Pager(Pager, Box<Self>),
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
    /// With no input, opens the tour. Jobs report to `sender`.
    pub(super) fn new(
        input: Option<Input>,
        options: &Options,
        size: Size,
        sender: Sender<Event>,
    ) -> Self {
        let mut app = Self {
            theme: options.theme,
            size,
            file: input.map_or_else(
                || OpenFile::lesson(0, &sender),
                |input| OpenFile::new(input, &sender),
            ),
            shelved: None,
            playground: None,
            mode: Mode::View,
            search: None,
            notice: options.hint.map(|hint| Notice { text: hint.to_owned(), is_complaint: false }),
            jobs: Jobs::new(sender),
            destination: options.at,
            targets: Targets::default(),
            mouse: options.mouse,
            typed_ahead: VecDeque::new(),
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
        let mut requests = Vec::new();
        while !self.is_about_to_jump()
            && let Some(input) = self.typed_ahead.pop_front()
        {
            requests.extend(self.input(input));
            if requests.last() == Some(&Request::Quit) {
                break;
            }
            self.settle();
        }
        requests
    }

    fn input(&mut self, input: terminal::Event) -> Option<Request> {
        match input {
            terminal::Event::Key(key) if key.kind != KeyEventKind::Release => return self.key(key),
            terminal::Event::Paste(text) => self.paste(&text),
            terminal::Event::Mouse(mouse) if self.mouse => return self.mouse(mouse),
            terminal::Event::Resize(width, height) => self.size = Size::new(width, height),
            _ => {}
        }
        None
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
        !self.jobs.is_idle() || self.file.arriving.load(SeqCst)
    }

    pub(super) const fn has_mouse(&self) -> bool {
        self.mouse
    }

    /// The viewport on screen.
    pub(super) fn viewport(&self) -> &Viewport {
        self.playground.as_ref().map_or(&self.file.viewport, |playground| &playground.viewport)
    }

    pub(super) fn areas(&self) -> Areas {
        let view = self.file.view;
        let extras = if self.playground.is_some() {
            Extras {
                banner: super::playground::FORMS.len() as u16 + 1,
                heading: true,
                ..Extras::default()
            }
        } else {
            Extras {
                banner: self.banner().len() as u16,
                context: view == View::Characters,
                heading: view != View::Text,
                side: true,
            }
        };
        Areas::new(self.size, extras)
    }

    /// The lines of the lesson, the note or the warning above the view.
    pub(super) fn banner(&self) -> Vec<Line<'static>> {
        let keyed = |text| prose::with_keys(text, self.theme.accent(), self.theme);
        let mut paragraphs = match &self.file.banner {
            None => Vec::new(),
            Some(Banner::Note(note)) => vec![Paragraph::words(note.clone())],
            Some(Banner::Lesson(index)) => {
                let lesson = &LESSONS[*index];
                let exercise =
                    [vec![Span::styled("Try: ", STRONG)], keyed(&lesson.exercise)].concat();
                vec![Paragraph::words(keyed(&lesson.text)), Paragraph::hanging(exercise, 5)]
            }
        };
        if let Arrival::Stopped(cause) = self.file.source().arrival() {
            let warning = self.theme.severity(Severity::Warning);
            paragraphs.push(Paragraph::words(Line::styled(
                format!("Reading stopped: {cause}."),
                warning,
            )));
        }
        prose::wrap(&paragraphs, self.size.width.saturating_sub(2).min(MEASURE), self.theme)
    }

    fn say(&mut self, text: impl Into<String>) {
        self.notice = Some(Notice { text: text.into(), is_complaint: false });
    }

    fn complain(&mut self, text: impl Into<String>) {
        self.notice = Some(Notice { text: text.into(), is_complaint: true });
    }
}
