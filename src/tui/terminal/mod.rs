//! The real terminal, and the loop that joins it to an [`App`].
//!
//! Keys, signals, a pipe's bytes and the results of jobs all arrive on one channel. The loop sleeps
//! on it, and wakes by the clock only while there is progress to show.

#[cfg(any(windows, test))]
mod console_keys;
mod input;
mod paint;
mod signals;

use std::io::{self, Write};
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::mpsc::{Receiver, Sender};
use std::time::{Duration, Instant};
use std::{panic, process};

use crossterm::clipboard::CopyToClipboard;
use crossterm::style::Print;
use crossterm::terminal::{self, DisableLineWrap, EnableLineWrap};
use crossterm::terminal::{EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{cursor, execute};
use ratatui::layout::Size;

use super::app::{App, Request};
use super::event::Event;
use super::render;
use paint::Painter;

/// How often progress is redrawn.
const TICK: Duration = Duration::from_millis(100);
/// A flood of events is answered with a frame at least this often.
const FRAME: Duration = Duration::from_millis(12);
/// What a terminal that reports no size, such as a serial line, is taken to be.
const USUAL_SIZE: Size = Size::new(80, 24);

/// Terminals that reorder right-to-left text would tear it from its bytes.
const REORDERING_OFF: &str = "\x1B[8l";
const REORDERING_ON: &str = "\x1B[8h";

/// Whether the terminal is ours. The panic hook needs to know, from any thread.
static TAKEN: AtomicBool = AtomicBool::new(false);

pub(super) fn size() -> Size {
    match terminal::size() {
        Ok((width @ 1.., height @ 1..)) => Size::new(width, height),
        _ => USUAL_SIZE,
    }
}

/// Runs `app` until it quits, and leaves the terminal as it was.
pub(super) fn run(
    mut app: App,
    sender: &Sender<Event>,
    events: &Receiver<Event>,
) -> io::Result<()> {
    give_back_on_panic();
    signals::watch(sender)?;
    let outcome = take(app.has_mouse()).and_then(|()| {
        input::forward(sender.clone())?;
        serve(&mut app, events)
    });
    give_back();
    drop(app);
    outcome?.map_or(Ok(()), signals::die_of)
}

/// Returns the signal that ended the session, if one did.
fn serve(app: &mut App, events: &Receiver<Event>) -> io::Result<Option<i32>> {
    let mut painter = Painter::default();
    loop {
        let frame = render::frame(app);
        app.targets = frame.targets.clone();
        painter.paint(frame, &mut io::stdout().lock())?;
        let mut next = if app.is_busy() {
            Some(events.recv_timeout(TICK).unwrap_or(Event::Tick))
        } else {
            events.recv().ok()
        };
        let due = Instant::now() + FRAME;
        while let Some(event) = next {
            match event {
                Event::Terminated(signal) => return Ok(Some(signal)),
                Event::TerminalLost(error) => return Err(error),
                Event::Stopped => {
                    give_back();
                    signals::stop()?;
                    retake(app, &mut painter)?;
                }
                event => {
                    for request in app.update(event) {
                        if obey(request, app, &mut painter)?.is_break() {
                            return Ok(None);
                        }
                    }
                }
            }
            next = if TAKEN.load(SeqCst) {
                (Instant::now() < due).then(|| events.try_recv().ok()).flatten()
            } else {
                // The signal that we sent our own job is on its way.
                events.recv().ok()
            };
        }
    }
}

fn obey(request: Request, app: &mut App, painter: &mut Painter) -> io::Result<ControlFlow<()>> {
    match request {
        Request::Quit => return Ok(ControlFlow::Break(())),
        Request::Copy(text) => execute!(io::stdout(), CopyToClipboard::to_clipboard_from(text))?,
        Request::Redraw => retake(app, painter)?,
        Request::Suspend => {
            give_back();
            if !signals::stop_the_job() {
                retake(app, painter)?;
            }
        }
    }
    Ok(ControlFlow::Continue(()))
}

fn take(mouse: bool) -> io::Result<()> {
    // Asking also turns escape sequences on, in a console that has them.
    #[cfg(windows)]
    if !crossterm::ansi_support::supports_ansi() {
        return Err(io::Error::other(
            "this console cannot draw the inspector; use Windows Terminal, or `bytelens dump`",
        ));
    }
    terminal::enable_raw_mode()?;
    let mut out = io::stdout().lock();
    if !TAKEN.swap(true, SeqCst) {
        execute!(out, EnterAlternateScreen, DisableLineWrap, Print(REORDERING_OFF))?;
    }
    input::start_reports(mouse)
}

/// Sets the terminal up again, and forgets what is on it and how large it was.
fn retake(app: &mut App, painter: &mut Painter) -> io::Result<()> {
    *painter = Painter::default();
    app.resize(size());
    take(app.has_mouse())
}

/// Failures are ignored: they mean that there is no terminal left to restore.
fn give_back() {
    if TAKEN.swap(false, SeqCst) {
        let mut out = io::stdout();
        input::stop_reports();
        let _ =
            execute!(out, Print(REORDERING_ON), EnableLineWrap, LeaveAlternateScreen, cursor::Show);
        let _ = out.flush();
        let _ = terminal::disable_raw_mode();
    }
}

fn give_back_on_panic() {
    /// What Rust exits with after a panic on the main thread.
    const PANICKED: i32 = 101;
    let report = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        give_back();
        report(panic);
        crate::staging::remove_all();
        // After a panic in a job, the loop would go on drawing over the message.
        process::exit(PANICKED);
    }));
}

#[cfg(all(test, unix))]
mod tests {
    use std::io::Read;
    use std::{env, thread};

    use portable_pty::{CommandBuilder, PtySize, native_pty_system};

    use super::*;

    /// Runs itself again in a pseudo-terminal, where it takes the terminal and panics.
    #[test]
    fn a_panic_on_any_thread_restores_the_terminal_before_it_is_told() {
        const IS_CHILD: &str = "BYTELENS_TEST_PANIC";
        if env::var_os(IS_CHILD).is_some() {
            give_back_on_panic();
            take(true).unwrap();
            let _ = thread::spawn(|| panic!("on purpose")).join();
            return;
        }
        let pair = native_pty_system().openpty(PtySize::default()).unwrap();
        let mut command = CommandBuilder::new(env::current_exe().unwrap());
        command.args(["a_panic_on_any_thread", "--nocapture"]);
        command.env(IS_CHILD, "1");
        let mut child = pair.slave.spawn_command(command).unwrap();
        drop(pair.slave);
        let mut written = String::new();
        pair.master.try_clone_reader().unwrap().read_to_string(&mut written).unwrap();
        let (_, after) = written.split_once("\x1B[?1049l").unwrap();
        // Raw mode would have left the line feed bare.
        assert!(after.contains("on purpose\r\n") && written.contains("\x1B[?1000l"), "{written:?}");
        assert_eq!(child.wait().unwrap().exit_code(), 101);
    }
}
