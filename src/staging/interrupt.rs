//! Removing unfinished files when Ctrl-C or a signal ends the process.

use std::sync::Once;

static WATCHING: Once = Once::new();

/// For commands. The inspector catches signals itself, and drops its files on the way out.
pub(crate) fn clean_up_if_interrupted() {
    // If the system refuses, a stray file after Ctrl-C is better than no result.
    WATCHING.call_once(|| drop(platform::watch()));
}

/// Does not return if the process has been interrupted. Ctrl-C also ends the program that feeds us,
/// and the early end of the input must not win the race and pass for the real one.
pub(super) fn give_way() {
    if WATCHING.is_completed() {
        platform::give_way();
    }
}

#[cfg(unix)]
mod platform {
    use std::io::{self, IsTerminal};
    use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
    use std::sync::{Arc, LazyLock, mpsc};
    use std::{fs, thread};

    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
    use signal_hook::iterator::Signals;
    use signal_hook::low_level::emulate_default_handler;

    /// Set by the handler itself, and so before the thread that cleans up has woken.
    static IS_INTERRUPTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

    pub(super) fn give_way() {
        while IS_INTERRUPTED.load(SeqCst) {
            thread::park();
        }
    }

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
        let mut fatal = vec![SIGINT, SIGTERM, SIGHUP, SIGQUIT];
        fatal.retain(|signal| !is_ignored(*signal));
        hand_over.send(Signals::new(&fatal)?).map_err(io::Error::other)?;
        for signal in fatal {
            signal_hook::flag::register(signal, Arc::clone(&IS_INTERRUPTED))?;
        }
        Ok(())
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
    use std::time::Duration;

    /// `STATUS_CONTROL_C_EXIT`, with which Windows itself ends a process on Ctrl-C.
    const INTERRUPTED: u32 = 0xC000_013A;

    /// Windows starts a thread to deliver Ctrl-C, and nothing tells that one is on its way.
    const DELIVERY: Duration = Duration::from_millis(100);

    pub(super) fn give_way() {
        if winapi_util::file::typ(winapi_util::HandleRef::stdin()).is_ok_and(|it| it.is_pipe()) {
            std::thread::sleep(DELIVERY);
        }
    }

    pub(super) fn watch() -> Result<(), ctrlc::Error> {
        ctrlc::set_handler(|| {
            crate::staging::remove_all();
            std::process::exit(INTERRUPTED.cast_signed());
        })
    }
}
