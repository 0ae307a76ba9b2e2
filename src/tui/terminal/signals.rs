//! Signals, job control and hang-ups: all that the inspector needs of the platform.

pub(super) use platform::{die_of, stop, stop_the_job, watch};

#[cfg(unix)]
mod platform {
    use std::os::fd::AsRawFd;
    use std::sync::mpsc::Sender;
    use std::{io, thread};

    use filedescriptor::{POLLERR, POLLHUP, poll, pollfd};
    use rustix::process::{self, Signal};
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};
    use signal_hook::iterator::Signals;
    use signal_hook::low_level::emulate_default_handler;

    use crate::tui::event::Event;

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
            let mut screen = [pollfd { fd: io::stdout().as_raw_fd(), events: 0, revents: 0 }];
            while let Err(filedescriptor::Error::Poll(error)) = poll(&mut screen, None)
                && error.kind() == io::ErrorKind::Interrupted
            {}
            if screen[0].revents & (POLLHUP | POLLERR) != 0 {
                let _ = on_hang_up.send(Event::Terminated(SIGHUP));
            }
        })?;
        Ok(())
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

#[cfg(not(unix))]
#[allow(clippy::unnecessary_wraps, reason = "the signatures are those of Unix")]
mod platform {
    use std::io;
    use std::sync::mpsc::Sender;

    use crate::tui::event::Event;

    pub(crate) fn watch(_: &Sender<Event>) -> io::Result<()> {
        Ok(())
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
