//! A shell command in a pseudo-terminal.

use std::io::{Read, Write};
use std::num::NonZero;
use std::path::Path;
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

const PATIENCE: Duration = Duration::from_mins(1);

pub struct Terminal {
    master: Box<dyn MasterPty + Send>,
    keyboard: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
    child: Box<dyn Child + Send + Sync>,
    parser: vt100::Parser,
    /// All that has been written to the terminal.
    pub written: Vec<u8>,
}

impl Terminal {
    /// Runs `script` in `folder` on a screen of 80 by 24. In it, `$BYTELENS` is the binary.
    pub fn run(script: &str, folder: &Path) -> Self {
        let pair = native_pty_system().openpty(PtySize::default()).unwrap();
        let mut command = CommandBuilder::new("sh");
        command.args(["-c", script]);
        command.cwd(folder);
        command.env("BYTELENS", env!("CARGO_BIN_EXE_bytelens"));
        command.env("LC_ALL", "C.UTF-8");
        command.env("TERM", "xterm-256color");
        // Keep away from the clipboard of whoever runs the tests.
        command.env("SSH_CONNECTION", "test");
        for name in ["NO_COLOR", "DISPLAY", "WAYLAND_DISPLAY"] {
            command.env_remove(name);
        }
        let child = pair.slave.spawn_command(command).unwrap();
        let (mut reader, (sender, output)) =
            (pair.master.try_clone_reader().unwrap(), mpsc::channel());
        thread::spawn(move || {
            let mut chunk = [0; 4096];
            while let Ok(count @ 1..) = reader.read(&mut chunk)
                && sender.send(chunk[..count].to_vec()).is_ok()
            {}
        });
        let parser = vt100::Parser::new(NonZero::new(24).unwrap(), NonZero::new(80).unwrap(), 0);
        let keyboard = pair.master.take_writer().unwrap();
        Self { master: pair.master, keyboard, output, child, parser, written: Vec::new() }
    }

    pub fn screen(&self) -> &vt100::Screen {
        self.parser.screen()
    }

    pub fn press(&mut self, keys: &str) -> &mut Self {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }

    pub fn resize(&mut self, cols: u16, rows: u16) -> &mut Self {
        self.parser.screen_mut().set_size(NonZero::new(rows).unwrap(), NonZero::new(cols).unwrap());
        self.master.resize(PtySize { rows, cols, ..PtySize::default() }).unwrap();
        self
    }

    #[track_caller]
    pub fn wait_for(&mut self, text: &str) -> &mut Self {
        let due = Instant::now() + PATIENCE;
        while !self.screen().contents().contains(text) {
            let Ok(chunk) = self.output.recv_timeout(due.saturating_duration_since(Instant::now()))
            else {
                panic!("no {text:?} in\n{}", self.screen().contents());
            };
            self.parser.process(&chunk);
            self.written.extend(chunk);
        }
        self
    }

    pub fn was_sent(&self, text: &str) -> bool {
        self.written.windows(text.len()).any(|window| window == text.as_bytes())
    }

    /// Whether every mode that the inspector sets is as a shell expects it.
    pub fn is_restored(&self) -> bool {
        let (screen, modes) = (self.screen(), self.master.get_termios().unwrap());
        let has_mouse = screen.mouse_protocol_mode() != vt100::MouseProtocolMode::None;
        format!("{:?}", modes.local_flags).contains("ICANON")
            && !(screen.alternate_screen()
                || screen.hide_cursor()
                || screen.bracketed_paste()
                || has_mouse)
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
