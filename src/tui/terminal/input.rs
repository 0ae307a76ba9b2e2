//! Keys, pastes and the mouse: asking the terminal for them, and reading them.

use std::sync::mpsc::Sender;
use std::{io, thread};

pub(super) use platform::{start_reports, stop_reports};

use crate::tui::event::Event;

/// Sends on all input, from a thread of its own.
pub(super) fn forward(sender: Sender<Event>) -> io::Result<()> {
    let forward = move || {
        let mut read = platform::reader();
        let lost = loop {
            match read() {
                Ok(inputs) => {
                    if inputs.into_iter().any(|input| sender.send(Event::Input(input)).is_err()) {
                        return;
                    }
                }
                Err(error) => break error,
            }
        };
        let _ = sender.send(Event::TerminalLost(lost));
    };
    thread::Builder::new().name("keys".into()).spawn(forward).map(drop)
}

#[cfg(unix)]
mod platform {
    use std::io;

    use crossterm::event::{self, DisableBracketedPaste, EnableBracketedPaste, Event};
    use crossterm::execute;
    use crossterm::style::Print;

    /// Clicks, drags and the wheel. Crossterm's own command also reports every bare movement.
    const MOUSE_ON: &str = "\x1B[?1000h\x1B[?1002h\x1B[?1006h";
    const MOUSE_OFF: &str = "\x1B[?1006l\x1B[?1002l\x1B[?1000l";

    pub(crate) fn start_reports(mouse: bool) -> io::Result<()> {
        let mouse = Print(if mouse { MOUSE_ON } else { MOUSE_OFF });
        execute!(io::stdout(), EnableBracketedPaste, mouse)
    }

    pub(crate) fn stop_reports() {
        let _ = execute!(io::stdout(), Print(MOUSE_OFF), DisableBracketedPaste);
    }

    pub(super) fn reader() -> impl FnMut() -> io::Result<Vec<Event>> {
        || Ok(vec![event::read()?])
    }
}

/// Crossterm reads a console's records and not escape sequences. So it is the console's mode that
/// turns the mouse on, and a bracketed paste would never be seen.
#[cfg(windows)]
mod platform {
    use std::io;
    use std::time::Duration;

    use crossterm::event::{self, DisableMouseCapture, EnableMouseCapture, Event};
    use crossterm::execute;

    use crate::tui::clipboard::SystemClipboard;
    use crate::tui::terminal::console_keys::ConsoleKeys;

    /// Call it in raw mode: [`stop_reports`] goes back to the mode that the first call found.
    pub(crate) fn start_reports(mouse: bool) -> io::Result<()> {
        if mouse {
            return execute!(io::stdout(), EnableMouseCapture);
        }
        stop_reports();
        Ok(())
    }

    /// This fails if the mouse was never on, and then there is nothing to undo.
    pub(crate) fn stop_reports() {
        let _ = execute!(io::stdout(), DisableMouseCapture);
    }

    pub(super) fn reader() -> impl FnMut() -> io::Result<Vec<Event>> {
        let mut keys = ConsoleKeys::default();
        let clipboard = || String::from_utf8(SystemClipboard::find()?.paste().ok()?).ok();
        move || keys.read(next, clipboard)
    }

    fn next(patience: Option<Duration>) -> io::Result<Option<Event>> {
        if !patience.map_or(Ok(true), event::poll)? {
            return Ok(None);
        }
        Ok(Some(match event::read()? {
            // Crossterm reports the buffer's size and not the window's, and adds one to each side.
            Event::Resize(..) => {
                let size = crate::tui::terminal::size();
                Event::Resize(size.width, size.height)
            }
            other => other,
        }))
    }
}
