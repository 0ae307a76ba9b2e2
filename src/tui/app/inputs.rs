//! Other inputs than the first, and the one output: pasted bytes, another file, the tour, and the
//! repaired copy.

use std::fs::OpenOptions;
use std::io::{self, BufWriter};
use std::mem;
use std::path::Path;

use super::prompt::{self, Ask};
use super::{App, Mode};
use crate::codec::Encoding;
use crate::paste::{self, Form, PasteError};
use crate::source::{self, Access, Arrival, Source};
use crate::tui::event::Outcome;
use crate::tui::jobs::Task;
use crate::tui::open_file::OpenFile;
use crate::tui::options::Input;
use crate::tui::tour::LESSONS;

impl App {
    /// Text that the terminal says was pasted.
    pub(super) fn paste(&mut self, pasted: &str) {
        // Terminals send each line end of a paste as CR.
        let pasted = pasted.replace("\r\n", "\n").replace('\r', "\n");
        match &mut self.mode {
            Mode::Prompt(prompt) if prompt.ask == Ask::Bytes && pasted.trim().contains('\n') => {
                let whole = prompt.input.value().to_owned() + &pasted;
                self.inspect_pasted(&whole);
            }
            Mode::Prompt(prompt) => prompt::type_pasted(&mut prompt.input, &pasted),
            Mode::Encodings(picker) => prompt::type_pasted(&mut picker.filter, &pasted),
            Mode::View if self.playground.is_some() => {
                if let Err(problem) = self.type_characters(&pasted) {
                    self.complain(problem);
                }
            }
            _ => self.inspect_pasted(&pasted),
        }
    }

    /// What spells no bytes is itself the text to look at.
    fn inspect_pasted(&mut self, pasted: &str) {
        if let Err(error) = self.inspect_bytes(pasted) {
            self.inspect_text(
                pasted,
                format!("Read the paste as text. It does not spell bytes: {error}."),
            );
        }
    }

    /// The name of a form and a colon, as in `base64:`, settle how the rest is read.
    pub(super) fn inspect_bytes(&mut self, typed: &str) -> Result<(), PasteError> {
        let (prefix, rest) = typed.split_once(':').unwrap_or_default();
        if prefix == "text" {
            self.inspect_text(rest, "Read as text.".to_owned());
            return Ok(());
        }
        let form = Form::ALL.into_iter().find(|form| form.name() == prefix);
        let pasted = paste::read(if form.is_some() { rest } else { typed }, form, None)?;
        let rival = pasted
            .rival
            .map(|rival| format!("; for {0}, press b and type {0}: before them", rival.name()));
        let note = pasted.sentence(&rival.unwrap_or_default());
        let encoding = pasted.encoding.or_else(|| paste::utf_8_if_in_doubt(&pasted.bytes));
        self.visit(Input {
            source: Source::from_bytes("(pasted)", pasted.bytes),
            encoding,
            note: Some(note),
        });
        Ok(())
    }

    fn inspect_text(&mut self, text: &str, note: String) {
        let source = Source::from_bytes("(pasted)", text.as_bytes());
        self.visit(Input { source, encoding: Some(Encoding::UTF_8), note: Some(note) });
    }

    pub(super) fn open(&mut self, path: &Path) -> Result<(), String> {
        let source = Source::open(path, Access::Random).map_err(|error| failed(path, &error))?;
        self.visit(Input { source, encoding: None, note: None });
        Ok(())
    }

    pub(super) fn show_lesson(&mut self, index: usize) {
        self.switch_to(OpenFile::lesson(index, self.jobs.sender()));
    }

    pub(super) fn turn_lesson(&mut self, forward: bool) {
        let turned = self
            .file
            .lesson_index()
            .and_then(|at| at.checked_add_signed(if forward { 1 } else { -1 }));
        match turned {
            Some(index) if index < LESSONS.len() => self.show_lesson(index),
            Some(_) => self.say("That was the last lesson. o opens a file, and q quits."),
            None => self.say("This is the first lesson."),
        }
    }

    fn visit(&mut self, input: Input) {
        self.switch_to(OpenFile::new(input, self.jobs.sender()));
    }

    /// A file or a pipe is set aside, to come back to. So is anything else, if nothing is yet.
    fn switch_to(&mut self, file: OpenFile) {
        let left = self.replace_file(file);
        let stays_in_tour = left.lesson_index().is_some() && self.file.lesson_index().is_some();
        if left.source().literal().is_none() || (self.shelved.is_none() && !stays_in_tour) {
            self.shelved = Some(left);
        }
    }

    pub(super) fn unshelve(&mut self) {
        if let Some(shelved) = self.shelved.take() {
            self.replace_file(shelved);
        }
    }

    fn replace_file(&mut self, file: OpenFile) -> OpenFile {
        self.jobs.cancel_all_but(&[Task::Save]);
        (self.mode, self.playground, self.destination) = (Mode::View, None, None);
        mem::replace(&mut self.file, file)
    }

    pub(super) fn offer_to_save(&mut self) {
        let source = self.file.source();
        if let Some(format) = self.file.binary() {
            return self.complain(format!("This is {format}, not text. {}", format.advice()));
        } else if source.arrival() == Arrival::Arriving {
            return self.complain("The input is still arriving. Save it when it has ended.");
        } else if source.arrival() != Arrival::Complete {
            return self.complain("Only part of the input was read, so a copy would be cut short.");
        } else if self.jobs.is_running(Task::Save) {
            return self.complain("A copy is being saved already.");
        }
        let path = Path::new(source.name());
        let extension = path.extension().map(|extension| format!(".{}", extension.display()));
        let name = if source.literal().is_none() && path.is_file() {
            format!("{}.fixed{}", path.with_extension("").display(), extension.unwrap_or_default())
        } else {
            "fixed.txt".to_owned()
        };
        self.ask(Ask::Save, &name);
    }

    /// The file appears whole or not at all, and never in place of another.
    pub(super) fn save_as(&mut self, path: &Path) -> Result<(), String> {
        if path.symlink_metadata().is_ok() {
            return Err(format!("{} exists already; choose a new name.", path.display()));
        }
        let folder = std::path::absolute(path).map_err(|error| failed(path, &error))?;
        let create = |path: &Path| OpenOptions::new().write(true).create_new(true).open(path);
        let staged = tempfile::Builder::new()
            .prefix(".bytelens-")
            .make_in(folder.with_file_name(""), create);
        let staged = staged.map_err(|error| failed(path, &error.kind().into()))?;
        let (checker, path) = (self.file.findings.checker.clone(), path.to_owned());
        self.jobs.start(Task::Save, "saving", move |progress| {
            let save = || {
                let mut out = BufWriter::new(staged.as_file());
                let summary = checker.repair(&mut out, progress)?;
                out.into_inner()?.sync_all()?;
                progress.report(progress.done())?;
                staged.persist_noclobber(&path)?;
                Ok(Outcome::Saved(format!("Saved {}: {summary}", path.display())))
            };
            save().map_err(|error| {
                io::Error::other(format!("nothing was saved: {}", failed(&path, &error)))
            })
        });
        Ok(())
    }
}

fn failed(path: &Path, error: &io::Error) -> String {
    format!("{}: {}", path.display(), source::cause(error))
}
