//! Removing unfinished files when Ctrl-C or a signal ends the process.

use std::sync::Once;

/// For commands. The inspector catches signals itself, and drops its files on the way out.
pub(crate) fn clean_up_if_interrupted() {
    static WATCHING: Once = Once::new();
    // If the system refuses, a stray file after Ctrl-C is better than no result.
    WATCHING.call_once(|| drop(platform::watch()));
}

#[cfg(unix)]
mod platform {
    use std::io::{self, IsTerminal};
    use std::sync::mpsc;
    use std::{fs, thread};

    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
    use signal_hook::iterator::Signals;
    use signal_hook::low_level::emulate_default_handler;

    pub(super) fn watch() -> io::Result<()> {
        // The thread comes first, since a signal that is caught and never read ends nothing.
        let (hand_over, handed) = mpsc::channel::<Signals>();
        thread::Builder::new().name("interrupt".into()).spawn(move || {
            if let Some(signal) = handed.recv().ok().and_then(|mut it| it.forever().next()) {
                crate::staging::remove_all();
                // Dying of the signal tells a shell to stop its script as well.
                let _ = emulate_default_handler(signal);
            }
        })?;
        let fatal = [SIGINT, SIGTERM, SIGHUP, SIGQUIT].into_iter().filter(|it| !is_ignored(*it));
        hand_over.send(Signals::new(fatal)?).map_err(io::Error::other)
    }

    /// Catching a signal would undo `nohup`, which starts us with SIGHUP ignored.
    fn is_ignored(signal: i32) -> bool {
        let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
        let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
        match mask.and_then(|mask| u128::from_str_radix(mask.trim(), 16).ok()) {
            Some(mask) => mask >> (signal - 1) & 1 == 1,
            // Only Linux tells safe code. But `nohup` never leaves standard error on a terminal.
            None => signal == SIGHUP && !io::stderr().is_terminal(),
        }
    }
}

#[cfg(windows)]
mod platform {
    /// `STATUS_CONTROL_C_EXIT`, with which Windows itself ends a process on Ctrl-C.
    const INTERRUPTED: u32 = 0xC000_013A;

    pub(super) fn watch() -> Result<(), ctrlc::Error> {
        ctrlc::set_handler(|| {
            crate::staging::remove_all();
            std::process::exit(INTERRUPTED.cast_signed());
        })
    }
}
