//! Copying to the clipboard, and reading from it.

use std::io;
use std::ops::Range;

use super::{App, Mode, Request};
use crate::diagnose::Finding;
use crate::tui::actions::{self, Action, Form, Scope};
use crate::tui::event::Outcome;
use crate::tui::jobs::Task;
use crate::tui::menu::{Item, Menu};
use crate::tui::open_file::Banner;
use crate::tui::{clipboard, copy};
use crate::{report, source, words};

/// Where there is no command for the system's clipboard, how to get one.
const HOW_TO_INSTALL: &str = if cfg!(all(unix, not(target_os = "macos"))) {
    " On a Linux desktop, install wl-clipboard or xclip."
} else {
    ""
};

impl App {
    pub(super) fn offer_copies(&mut self, bytes: &Range<u64>) {
        if bytes.is_empty() {
            return self.complain("There is nothing to copy.");
        }
        let Some(units) = self.units_to("copy", bytes, copy::MOST_BYTES) else { return };
        let (file, mut preface) = (&self.file, vec![self.describe_place(bytes.start)]);
        let (mut findings, mut others): (Vec<&Finding>, _) = (Vec::new(), Vec::new());
        if self.playground.is_none() {
            if let Some(Banner::Note(note)) = &file.banner {
                preface.push(note.clone());
            }
            preface.extend(file.answer.iter().flat_map(|answer| answer.changes.clone()));
            findings.extend(file.findings.over(bytes));
            others.extend(file.finding().map(|finding| {
                (
                    Form::Finding,
                    copy::of_finding(&self.describe_place(finding.range().start), finding),
                )
            }));
            let verdict =
                file.findings.diagnosis().map(|scan| copy::of_verdict(file.source().name(), scan));
            if let Some(verdict) = verdict {
                // The reply is written only if it is chosen, since that reads the file.
                let reply = "what the sender of the file should do, in Markdown".to_owned();
                others.extend([(Form::Verdict, verdict), (Form::Reply, reply)]);
            }
        }
        let item = |(form, text)| {
            let action = Action::CopyAs(form);
            Item { action, label: actions::about(action).to_owned(), text }
        };
        let copies = copy::of_bytes(&units, bytes, &preface, &findings).into_iter().chain(others);
        let title = format!("Copy {} as", words::counted(bytes.end - bytes.start, "byte"));
        self.mode = Mode::Menu(Menu::new(title, Scope::Copying, copies.map(item).collect()));
    }

    pub(super) fn copy_reply(&mut self) {
        let (findings, name) = (&self.file.findings, self.file.source().name().to_owned());
        let (checker, Some(scan)) = (findings.checker.clone(), findings.diagnosis().cloned())
        else {
            return;
        };
        self.jobs.start(Task::Clipboard, "copying", move |_| {
            Ok(Outcome::Reply(report::check::reply(&name, &scan, checker.get()?, None).to_string()))
        });
    }

    fn describe_place(&self, offset: u64) -> String {
        let document = self.viewport().document();
        let (name, encoding) = (document.source().name(), document.encoding().name());
        let place =
            self.file.lines.place_of(offset).ok().flatten().filter(|_| self.playground.is_none());
        let place = place.map(|place| format!(", line {}, column {}", place.line, place.column));
        format!(
            "{name}, read as {encoding}, at byte {offset} (0x{offset:X}){}",
            place.unwrap_or_default()
        )
    }

    /// Sends `text` to the terminal if it is short enough, and to the system if that can be reached.
    pub(super) fn copy(&mut self, text: String, what: &str) {
        let (size, fits) =
            (words::size(text.len() as u64), text.len() <= clipboard::TERMINAL_LIMIT);
        // The terminal does not say whether it took the text.
        let sent = format!("Sent to the terminal's clipboard: {what}, {size}.");
        if fits {
            self.requests.push(Request::Copy(text.clone()));
        }
        match (self.find_clipboard)() {
            Some(clipboard) => {
                let copied = format!("Copied {what}, {size}.");
                self.jobs.start(Task::Clipboard, "copying", move |_| match clipboard.copy(&text) {
                    Ok(()) => Ok(Outcome::Copied(copied)),
                    Err(error) if fits => {
                        Ok(Outcome::Copied(format!("{sent} But {}.", source::cause(&error))))
                    }
                    Err(error) => Err(io::Error::other(format!(
                        "Nothing was copied: {}.",
                        source::cause(&error)
                    ))),
                });
            }
            None if fits && HOW_TO_INSTALL.is_empty() => self.say(sent),
            None if fits => {
                self.say(format!("{sent} Not every terminal takes it.{HOW_TO_INSTALL}"));
            }
            None => {
                let most = words::size(clipboard::TERMINAL_LIMIT as u64);
                return self.complain(format!(
                    "Nothing was copied: as {what} it is {size}, and a terminal takes {most}.{HOW_TO_INSTALL}"
                ));
            }
        }
        self.file.anchor = None;
    }

    pub(super) fn read_clipboard(&mut self) {
        let Some(clipboard) = (self.find_clipboard)() else {
            return self.complain(format!(
                "The system's clipboard is out of reach, so use the terminal's own paste.{HOW_TO_INSTALL}"
            ));
        };
        self.jobs.start(Task::Clipboard, "pasting", move |_| {
            let failed = |error| {
                io::Error::other(format!("Cannot read the clipboard: {}.", source::cause(&error)))
            };
            clipboard.paste().map(Outcome::Pasted).map_err(failed)
        });
    }
}
