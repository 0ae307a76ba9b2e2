//! Other inputs than the first: pasted bytes, another file and a folder.

use std::path::Path;
use std::{io, mem};

use super::background::LASTING;
use super::{App, Mode, Shelved};
use crate::codec::Encoding;
use crate::container::{self, Member};
use crate::paste::{self, Form, PasteError};
use crate::source::{self, Access, Source};
use crate::tui::actions::Action;
use crate::tui::answer;
use crate::tui::event::Outcome;
use crate::tui::folder::{Folder, Standing};
use crate::tui::jobs::Task;
use crate::tui::open_file::OpenFile;
use crate::tui::options::Input;
use crate::tui::pager::Pager;
use crate::tui::prompt::{self, Ask};
use crate::tui::quiz::Quiz;
use crate::unicode;
use crate::why::{Located, Message};

impl App {
    /// Text that the terminal says was pasted.
    pub(super) fn paste(&mut self, pasted: &str) {
        // Terminals send each line end of a paste as CR.
        self.take_pasted(&pasted.replace("\r\n", "\n").replace('\r', "\n"));
    }

    /// What the system's clipboard held, which need not be UTF-8.
    pub(super) fn paste_bytes(&mut self, bytes: Vec<u8>) {
        match str::from_utf8(&bytes) {
            Ok("") => self.say("The clipboard is empty."),
            Ok(text) => self.take_pasted(text),
            Err(_) => self.visit(Input {
                source: Source::from_bytes("(pasted)", bytes),
                encoding: None,
                note: None,
            }),
        }
    }

    fn take_pasted(&mut self, pasted: &str) {
        self.stop_opening();
        let has_lines = pasted.trim().contains('\n');
        match &mut self.mode {
            Mode::Prompt(prompt) if prompt.ask == Ask::Bytes && has_lines => {
                let whole = prompt.input.value().to_owned() + pasted;
                self.inspect_pasted(&whole);
            }
            Mode::Prompt(prompt) if prompt.ask == Ask::GoTo && has_lines => {
                if !self.trace(pasted) {
                    self.complain("That is no error message that names a place or quotes bytes.");
                }
            }
            Mode::Prompt(prompt) => prompt::type_pasted(prompt.edit(), pasted),
            Mode::Encodings(picker) => prompt::type_pasted(&mut picker.filter, pasted),
            Mode::Browsing if self.quiz.is_some() => {
                match self.quiz.as_mut().and_then(Quiz::hex_entry) {
                    Some(entry) => entry.edit_line(|line| prompt::type_pasted(line, pasted)),
                    None => self.say("Only an answer in hex can be pasted here."),
                }
            }
            Mode::Browsing if self.playground.is_some() => {
                if let Err(problem) = self.type_characters(pasted) {
                    self.complain(problem);
                }
            }
            _ => {
                // A message is about the open file, but hardly about an earlier paste or a lesson.
                if !self.file.is_from_outside() || !self.trace(pasted) {
                    self.inspect_pasted(pasted);
                }
            }
        }
    }

    /// Starts looking for the byte that an error message is about. Returns false for other text.
    pub(super) fn trace(&mut self, text: &str) -> bool {
        let Some((message, answer)) = Message::parse(text).zip(answer::to(text)) else {
            return false;
        };
        self.file.answer = Some(answer);
        let (lines, text) = (self.file.lines.clone(), text.to_owned());
        (self.mode, self.playground) = (Mode::Browsing, None);
        self.jobs.start(Task::Jump, "searching", move |progress| {
            let elsewhere = |error| {
                io::Error::other(format!(
                    "The message may be about another file: {}.",
                    source::cause(&error)
                ))
            };
            Ok(Outcome::Traced(message.locate(&lines, progress).map_err(elsewhere)?, text))
        });
        true
    }

    /// Starts looking for the place of the message that `--at` gave.
    pub(super) fn start_at(&mut self, message: &'static Message) {
        let lines = self.file.lines.clone();
        self.jobs.start(Task::Jump, "searching", move |progress| {
            Ok(Outcome::Traced(Some(message.starting_place(&lines, progress)?), String::new()))
        });
    }

    pub(super) fn traced(&mut self, located: Option<Located>, message: &str) {
        if let Some(Located { offset, how, .. }) = located {
            self.file.jump_to(offset);
            let more = if self.file.answer.is_some() { " w says what to change." } else { "" };
            self.say(how + more);
        } else if paste::read(message, Some(Form::Message), None).is_err() {
            self.show_answer();
        } else {
            self.inspect_pasted(message);
            self.complain("The file does not have the bytes that the message quotes, so here they are alone. Esc goes back.");
        }
    }

    pub(super) fn show_answer(&mut self) {
        match &self.file.answer {
            Some(answer) => self.show(Pager::new("Why", answer::paragraphs(answer))),
            None => self.say("Paste an error message first."),
        }
    }

    /// What spells no bytes is itself the text to look at, unless it is an error message.
    fn inspect_pasted(&mut self, pasted: &str) {
        let Err(error) = self.inspect_bytes(pasted) else { return };
        if let Some(answer) = answer::to(pasted) {
            (self.mode, self.file.answer) = (Mode::Browsing, Some(answer));
            self.show_answer();
        } else {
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
        self.file.answer = answer::to(typed);
        Ok(())
    }

    fn inspect_text(&mut self, text: &str, note: String) {
        let source = Source::from_bytes("(pasted)", text.as_bytes());
        self.visit(Input { source, encoding: Some(Encoding::UTF_8), note: Some(note) });
    }

    pub(super) fn open(&mut self, path: &Path, encoding: Option<Encoding>) -> Result<(), String> {
        if !path.is_dir() {
            let file = container::open(path, Access::Random).map_err(|it| failed(path, &it))?;
            if !file.can_be_browsed() {
                return self.visit_file(file, encoding).map_err(|error| failed(path, &error));
            }
        }
        let sender = self.jobs.sender().clone();
        self.switch_to(OpenFile::empty(&sender));
        self.folder = Some(Folder::open(path.to_owned(), encoding, self.walk_folder, sender));
        Ok(())
    }

    fn visit_file(&mut self, file: Member, named: Option<Encoding>) -> io::Result<()> {
        let encoding = named.or(file.credible_encoding()?);
        let note = file.damage.map(|damage| format!("This is only what could be read: {damage}."));
        self.visit(Input { source: file.source, encoding, note });
        Ok(())
    }

    pub(super) fn browse_folder(&mut self, action: Action) {
        let Some(folder) = &mut self.folder else { return };
        match (action, folder.selected_file()) {
            (Action::Open, _) => self.ask(Ask::Open, ""),
            (Action::OpenListed, Some(file)) if file.path.as_os_str().is_empty() => {
                let sentence = file.sentence();
                self.complain(sentence);
            }
            (Action::OpenListed, Some(file)) => {
                let (path, encoding) = (folder.path_of(file), folder.encoding);
                let may_have_members =
                    file.verdict.has_members || file.verdict.standing == Standing::Unchecked;
                folder.select(folder.selected());
                let opened = if may_have_members {
                    self.open(&path, encoding)
                } else {
                    let file = container::open(&path, Access::Random);
                    let visited = file.and_then(|file| self.visit_file(file, encoding));
                    visited.map_err(|error| failed(&path, &error))
                };
                if let Err(problem) = opened {
                    self.complain(problem);
                }
            }
            (Action::Copy, Some(file)) if file.verdict.standing != Standing::Unchecked => {
                let sentence = unicode::safe(&file.sentence()).into_owned();
                self.copy(sentence, "the verdict");
            }
            (Action::Copy, _) => self.say("There is no verdict to copy yet."),
            _ => {
                if let Some(rows) = self.rows_of(action) {
                    self.move_in_list(rows);
                }
            }
        }
    }

    fn visit(&mut self, input: Input) {
        self.switch_to(OpenFile::new(input, self.jobs.sender()));
    }

    /// Sets aside what was open, to come back to. A paste or a lesson is not worth that, unless it
    /// is all that there is, or the user has made choices in it.
    pub(super) fn switch_to(&mut self, file: OpenFile) {
        let (folder, left) = (self.folder.take(), self.replace_file(file));
        let stays_in_tour = left.lesson_index().is_some() && self.file.lesson_index().is_some();
        if let Some(folder) = folder {
            self.shelved.push(Shelved::Folder(Box::new(folder)));
        } else if let Some(quiz) = self.quiz.take() {
            self.shelved.push(Shelved::Quiz(Box::new(quiz)));
        } else if left.is_from_outside()
            || left.review.has_unsaved_choices()
            || (self.shelved.is_empty() && !stays_in_tour)
        {
            self.shelved.push(Shelved::File(Box::new(left)));
        }
    }

    pub(super) fn unshelve(&mut self) {
        let empty = || OpenFile::empty(self.jobs.sender());
        let (file, folder, quiz) = match self.shelved.pop() {
            Some(Shelved::File(file)) => (*file, None, None),
            Some(Shelved::Folder(folder)) => (empty(), Some(*folder), None),
            Some(Shelved::Quiz(quiz)) => (empty(), None, Some(*quiz)),
            None => return,
        };
        self.replace_file(file);
        (self.folder, self.quiz) = (folder, quiz);
    }

    fn replace_file(&mut self, file: OpenFile) -> OpenFile {
        self.jobs.cancel_all_but(&LASTING);
        (self.mode, self.playground, self.destination) = (Mode::Browsing, None, None);
        let mut left = mem::replace(&mut self.file, file);
        left.viewport.drop_pages();
        left
    }
}

pub(super) fn failed(path: &Path, error: &io::Error) -> String {
    format!("{}: {}", path.display(), source::cause(error))
}
