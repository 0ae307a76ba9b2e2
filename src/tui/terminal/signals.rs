//! Signals, job control and hang-ups: all that the inspector needs of the platform.

pub(super) use platform::{die_of, stop, stop_the_job, watch};

#[cfg(unix)]
mod platform {
    use std::os::fd::{AsFd, AsRawFd, BorrowedFd};
    use std::sync::mpsc::Sender;
    use std::time::Duration;
    use std::{io, thread};

    use filedescriptor::{POLLIN, poll, pollfd};
    use rustix::process::{self, Signal};
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};
    use signal_hook::iterator::Signals;
    use signal_hook::low_level::emulate_default_handler;

    use crate::tui::event::Event;

    /// How long the thread that reads keys is given to take one, before the next look.
    const PAUSE: Duration = Duration::from_millis(100);

    /// Turns signals, and the loss of the terminal, into events.
    pub(crate) fn watch(sender: &Sender<Event>) -> io::Result<()> {
        let mut signals = Signals::new([SIGTERM, SIGINT, SIGQUIT, SIGHUP, SIGTSTP])?;
        let (on_signal, on_hang_up) = (sender.clone(), sender.clone());
        thread::Builder::new().name("signals".into()).spawn(move || {
            for signal in &mut signals {
                let stopped = signal == SIGTSTP;
                let _ = on_signal.send(if stopped {
                    Event::Stopped
                } else {
                    Event::Terminated(signal)
                });
            }
        })?;
        // SIGHUP does not reach every process of a lost terminal, and crossterm spins on one.
        thread::Builder::new().name("hang-up".into()).spawn(move || {
            wait_for_hang_up(io::stdout().as_fd());
            let _ = on_hang_up.send(Event::Terminated(SIGHUP));
        })?;
        Ok(())
    }

    /// On macOS `poll` does not work on terminals, and `select`, which stands in for it, reports no
    /// hang-up. What both show is a terminal that is always ready to be read, and never has a byte.
    fn wait_for_hang_up(terminal: BorrowedFd<'_>) {
        let is_ready = |patience| {
            let mut watched = [pollfd { fd: terminal.as_raw_fd(), events: POLLIN, revents: 0 }];
            match poll(&mut watched, patience) {
                Err(filedescriptor::Error::Io(error) | filedescriptor::Error::Poll(error)) => {
                    error.kind() != io::ErrorKind::Interrupted
                }
                outcome => outcome.is_ok_and(|ready| ready > 0),
            }
        };
        let is_empty = || rustix::io::ioctl_fionread(terminal).unwrap_or(0) == 0;
        // A key that comes and is taken between these calls looks the same, but not time after time.
        let seems_gone = |_| {
            thread::sleep(PAUSE);
            is_empty() && is_ready(Some(Duration::ZERO)) && is_empty()
        };
        while !(is_ready(None) && (0..3).all(seems_gone)) {}
    }

    /// Ends the process as `signal` would have, so that the parent learns the cause.
    pub(crate) fn die_of(signal: i32) -> io::Result<()> {
        emulate_default_handler(signal)
    }

    /// Stops this process, and returns when it is continued.
    pub(crate) fn stop() -> io::Result<()> {
        emulate_default_handler(SIGTSTP)
    }

    /// Does what Ctrl-Z does outside raw mode: signals the whole pipeline, this process included.
    /// Returns false where there is no shell to continue it.
    pub(crate) fn stop_the_job() -> bool {
        process::getsid(None).is_ok_and(|session| session != process::getpgrp())
            && process::kill_current_process_group(Signal::TSTP).is_ok()
    }
}

#[cfg(windows)]
#[allow(clippy::unnecessary_wraps, reason = "the signatures are those of Unix")]
mod platform {
    use std::io;
    use std::sync::mpsc::Sender;

    use signal_hook::consts::SIGINT;

    use crate::tui::event::Event;

    /// In raw mode Ctrl-C is a key, but Ctrl-Break would end the process with the console still raw.
    pub(crate) fn watch(sender: &Sender<Event>) -> io::Result<()> {
        let sender = sender.clone();
        ctrlc::set_handler(move || drop(sender.send(Event::Terminated(SIGINT))))
            .map_err(io::Error::other)
    }

    pub(crate) fn die_of(_: i32) -> io::Result<()> {
        Ok(())
    }

    pub(crate) fn stop() -> io::Result<()> {
        Ok(())
    }

    pub(crate) fn stop_the_job() -> bool {
        false
    }
}
