//! The system's clipboard, reached through the platform's own commands.
//!
//! A terminal takes text for the clipboard in an OSC 52 sequence, which also works over SSH. But
//! GNOME Terminal and macOS's Terminal ignore that, and no terminal says whether it did. So a copy
//! is sent both ways.

use std::io::{self, Read, Seek, Write};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, thread};

/// The longest OSC 52 payload, in bytes of base64. Terminals drop longer ones without a word.
const MOST_SENT: usize = 100_000;
/// The most text that one OSC 52 sequence holds.
pub(super) const TERMINAL_LIMIT: usize = MOST_SENT / 4 * 3;
const MOST_PASTED: u64 = 4 << 20;
/// A command that has not ended by now is waiting for a display that does not answer.
const PATIENCE: Duration = Duration::from_secs(2);

/// The commands that write and read the clipboard.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SystemClipboard {
    pub(super) copy: &'static [&'static str],
    pub(super) paste: &'static [&'static str],
}

const MACOS: SystemClipboard = SystemClipboard { copy: &["pbcopy"], paste: &["pbpaste"] };
const WAYLAND: SystemClipboard =
    SystemClipboard { copy: &["wl-copy"], paste: &["wl-paste", "--no-newline"] };
const XCLIP: SystemClipboard = SystemClipboard {
    copy: &["xclip", "-selection", "clipboard"],
    paste: &["xclip", "-selection", "clipboard", "-out"],
};
const XSEL: SystemClipboard = SystemClipboard {
    copy: &["xsel", "--clipboard", "--input"],
    paste: &["xsel", "--clipboard", "--output"],
};

impl SystemClipboard {
    /// The clipboard of the desktop that the user is at, if its commands are installed.
    pub(crate) fn find() -> Option<Self> {
        let is_set = |name| env::var_os(name).is_some_and(|value| !value.is_empty());
        let candidates = [
            // Over SSH, that would be the clipboard of the wrong machine.
            (cfg!(target_os = "macos") && !is_set("SSH_CONNECTION"), MACOS),
            (is_set("WAYLAND_DISPLAY"), WAYLAND),
            (is_set("DISPLAY"), XCLIP),
            (is_set("DISPLAY"), XSEL),
        ];
        let path = env::var_os("PATH")?;
        let is_installed = |clipboard: &Self| {
            env::split_paths(&path).any(|folder| folder.join(clipboard.copy[0]).is_file())
        };
        candidates.into_iter().filter_map(|(fits, found)| fits.then_some(found)).find(is_installed)
    }

    /// Files stand in for pipes here, because these commands may leave a child that holds one open.
    pub(super) fn copy(self, text: &str) -> io::Result<()> {
        let mut file = tempfile::tempfile()?;
        file.write_all(text.as_bytes())?;
        file.rewind()?;
        run(self.copy, file.into(), Stdio::null())
    }

    pub(super) fn paste(self) -> io::Result<Vec<u8>> {
        let (mut file, mut bytes) = (tempfile::tempfile()?, Vec::new());
        run(self.paste, Stdio::null(), file.try_clone()?.into())?;
        if file.metadata()?.len() > MOST_PASTED {
            let most = crate::words::size(MOST_PASTED);
            return Err(io::Error::other(format!("it holds more than {most}; save it to a file")));
        }
        file.rewind()?;
        file.read_to_end(&mut bytes)?;
        Ok(bytes)
    }
}

fn run(words: &[&str], input: Stdio, output: Stdio) -> io::Result<()> {
    let mut command = Command::new(words[0]);
    command.args(&words[1..]).stdin(input).stdout(output).stderr(Stdio::null());
    if cfg!(target_os = "macos") {
        // pbcopy and pbpaste take the encoding of their text from the locale.
        command.env("LC_ALL", "en_US.UTF-8");
    }
    let (mut child, started) = (command.spawn()?, Instant::now());
    while started.elapsed() < PATIENCE {
        match child.try_wait()? {
            Some(status) if status.success() => return Ok(()),
            Some(status) => return Err(io::Error::other(format!("{} failed, {status}", words[0]))),
            None => thread::sleep(Duration::from_millis(5)),
        }
    }
    child.kill()?;
    child.wait()?;
    Err(io::Error::other(format!("{} does not answer", words[0])))
}
