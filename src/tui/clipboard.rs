//! The system's clipboard, reached through the platform's own commands, or on Windows its calls.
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

/// The way to the clipboard.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SystemClipboard {
    Commands(Commands),
    /// Its `clip` command garbles UTF-8, and there is none to read with.
    #[cfg(windows)]
    Windows,
}

/// The commands that write and read the clipboard.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Commands {
    pub(super) copy: &'static [&'static str],
    pub(super) paste: &'static [&'static str],
}

const MACOS: Commands = Commands { copy: &["pbcopy"], paste: &["pbpaste"] };
const WAYLAND: Commands = Commands { copy: &["wl-copy"], paste: &["wl-paste", "--no-newline"] };
const XCLIP: Commands = Commands {
    copy: &["xclip", "-selection", "clipboard"],
    paste: &["xclip", "-selection", "clipboard", "-out"],
};
const XSEL: Commands = Commands {
    copy: &["xsel", "--clipboard", "--input"],
    paste: &["xsel", "--clipboard", "--output"],
};

impl SystemClipboard {
    /// The clipboard of the desktop that the user is at, if its commands are installed.
    pub(crate) fn find() -> Option<Self> {
        let is_set = |name| env::var_os(name).is_some_and(|value| !value.is_empty());
        // Over SSH, the system's own would be the clipboard of the wrong machine.
        let is_local = !is_set("SSH_CONNECTION");
        #[cfg(windows)]
        if is_local {
            return Some(Self::Windows);
        }
        let candidates = [
            (cfg!(target_os = "macos") && is_local, MACOS),
            (is_set("WAYLAND_DISPLAY"), WAYLAND),
            (is_set("DISPLAY"), XCLIP),
            (is_set("DISPLAY"), XSEL),
        ];
        let path = env::var_os("PATH")?;
        let is_installed = |clipboard: &Commands| {
            env::split_paths(&path).any(|folder| folder.join(clipboard.copy[0]).is_file())
        };
        let mut fitting = candidates.into_iter().filter_map(|(fits, found)| fits.then_some(found));
        fitting.find(is_installed).map(Self::Commands)
    }

    pub(super) fn copy(self, text: &str) -> io::Result<()> {
        match self {
            Self::Commands(commands) => commands.copy(text),
            #[cfg(windows)]
            Self::Windows => clipboard_win::set_clipboard_string(text).map_err(windows_error),
        }
    }

    pub(super) fn paste(self) -> io::Result<Vec<u8>> {
        match self {
            Self::Commands(commands) => commands.paste(),
            #[cfg(windows)]
            Self::Windows
                if !clipboard_win::is_format_avail(clipboard_win::formats::CF_UNICODETEXT) =>
            {
                Ok(Vec::new())
            }
            #[cfg(windows)]
            Self::Windows => {
                let text = clipboard_win::get_clipboard_string().map_err(windows_error)?;
                admit(text.len() as u64).map(|()| text.into_bytes())
            }
        }
    }
}

impl Commands {
    /// Files stand in for pipes here, because these commands may leave a child that holds one open.
    fn copy(self, text: &str) -> io::Result<()> {
        let mut file = tempfile::tempfile()?;
        file.write_all(text.as_bytes())?;
        file.rewind()?;
        run(self.copy, file.into(), Stdio::null())
    }

    fn paste(self) -> io::Result<Vec<u8>> {
        let (mut file, mut bytes) = (tempfile::tempfile()?, Vec::new());
        run(self.paste, Stdio::null(), file.try_clone()?.into())?;
        admit(file.metadata()?.len())?;
        file.rewind()?;
        file.read_to_end(&mut bytes)?;
        Ok(bytes)
    }
}

/// Refuses a paste of `size` bytes if that is too much.
fn admit(size: u64) -> io::Result<()> {
    if size > MOST_PASTED {
        let most = crate::words::size(MOST_PASTED);
        return Err(io::Error::other(format!("it holds more than {most}; save it to a file")));
    }
    Ok(())
}

#[cfg(windows)]
fn windows_error(code: clipboard_win::ErrorCode) -> io::Error {
    io::Error::from_raw_os_error(code.raw_code())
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

#[cfg(all(test, windows))]
mod tests {
    use super::*;

    #[test]
    #[ignore = "it overwrites the clipboard of whoever runs it"]
    fn the_windows_clipboard_gives_back_what_it_was_given() {
        let text = "\u{FEFF}é😃\x1B\n";
        SystemClipboard::Windows.copy(text).unwrap();
        assert_eq!(SystemClipboard::Windows.paste().unwrap(), text.as_bytes());
    }
}
