//! What the file that a symptom comes from adds to the answer.

use std::io;

use super::{Located, Message, described, search};
use crate::codec::{Document, Encoding, Meaning, Place, Unit};
use crate::detect::Detection;
use crate::detect::binary::Format;
use crate::diagnose::{Checker, Options};
use crate::message::Cause;
use crate::navigate::Lines;
use crate::source::{Progress, Source};
use crate::words::{capitalised, grouped};

/// The bytes that are read on each side of a place, to show its line.
const AROUND: u64 = 120;

/// The part of an answer that is about a file.
#[derive(Clone, Debug)]
pub(crate) struct InFile {
    pub(crate) name: String,
    /// What `check` says of the file as a whole.
    pub(crate) verdict: String,
    /// `None` if nothing in the file fits the symptom.
    pub(crate) spot: Option<Spot>,
}

/// The place that a symptom comes from.
#[derive(Clone, Debug)]
pub(crate) struct Spot {
    pub(crate) located: Located,
    pub(crate) place: Place,
    /// What stands there, as a sentence.
    pub(crate) found: String,
    /// Its line: what comes before, the character or the fault, and what comes after. Each is UTF-8
    /// but for the bytes at fault.
    pub(crate) excerpt: [Vec<u8>; 3],
}

impl InFile {
    pub(crate) const LABEL: &str = "file";

    pub(super) fn sentences(&self) -> Vec<String> {
        let name = &self.name;
        let place = match &self.spot {
            Some(Spot { located, place, found, .. }) => {
                format!(
                    "{name}:{place}, offset {}: {found} {}",
                    grouped(located.offset),
                    located.how
                )
            }
            None => format!("No place in {name} fits this, so it may come from another input."),
        };
        vec![place, self.verdict.clone()]
    }
}

/// An open file in its detected encoding.
pub(super) struct File {
    checker: Checker,
    lines: Lines,
    verdict: String,
}

impl File {
    pub(super) fn open(source: Source, progress: &Progress) -> io::Result<Self> {
        let options = Options { expected: None, ..Options::default() };
        let checker = Checker::open(source.clone(), None, options, progress)?;
        let diagnosis = checker.scan(progress)?;
        // "Nothing is wrong" would be a strange thing to tell someone who has an error.
        let is_sound = diagnosis.severity().is_none()
            && diagnosis.detection().is_none_or(Detection::fits_well);
        let verdict = if is_sound {
            format!("{} reads as {} throughout.", source.name(), checker.encoding().name())
        } else {
            diagnosis.verdict_on(source.name())
        };
        let lines = Lines::new(Document::new(source, checker.encoding()));
        Ok(Self { checker, lines, verdict })
    }

    pub(super) fn find_message(
        &self,
        message: &Message,
        progress: &Progress,
    ) -> io::Result<InFile> {
        self.describe(message.locate(&self.lines, progress)?, progress)
    }

    pub(super) fn find_text(&self, text: &str, progress: &Progress) -> io::Result<InFile> {
        let document = self.lines.document();
        let opening = document.source().read_vec(0, 4)?;
        // A viewer that misread a sound file shows a text that the file has in that other encoding.
        let readings = [document.encoding().settled(&opening), Encoding::WINDOWS_1252];
        for (index, encoding) in readings.into_iter().enumerate() {
            let Ok(bytes) = encoding.encode(text) else { continue };
            if let Some(offset) = search::first(document.source(), &bytes, progress)? {
                let how = [
                    "This is the first place where the file itself has this text.",
                    "The file does not have this text, but a program that reads it as \
                     Windows-1252 shows it here.",
                ][index];
                let located = Located { offset, how: how.to_owned(), is_confirmed: true };
                return self.describe(Some(located), progress);
            }
        }
        self.describe(None, progress)
    }

    /// Replaces the guesses about `message` by what the file shows, and returns its encoding. A file
    /// that does not fit the message says nothing about it.
    pub(super) fn correct(&self, message: &mut Message, found: &InFile) -> Option<Encoding> {
        let (spot, encoding) = (found.spot.as_ref()?, self.checker.encoding());
        if message.cause == Cause::Unclear && spot.located.is_confirmed {
            let is_only_vague = message.row.is_none_or(|row| row.changes.is_empty());
            match str::from_utf8(&spot.excerpt[1]) {
                Ok("\u{FEFF}") if encoding == Encoding::UTF_8 => message.cause = Cause::Bom,
                Err(_) => message.cause = Cause::NotUtf8,
                // A row that names several causes with their cures has said more than we could.
                _ if !is_only_vague => {}
                Ok(found) if encoding == Encoding::UTF_8 => {
                    message.cause =
                        if found.is_ascii() { Cause::Control } else { Cause::Character };
                }
                _ => message.cause = Cause::NotUtf8,
            }
        }
        let is_about_reading = matches!(
            message.cause,
            Cause::NotUtf8 | Cause::WrongEncoding | Cause::Utf16 | Cause::NotText(_)
        );
        let is_open =
            is_about_reading || matches!(message.cause, Cause::Nul | Cause::Unclear | Cause::Cut);
        match self.checker.binary() {
            Some(_) if is_open => {
                message.cause = Cause::NotText("some other format");
                return None;
            }
            None if is_open && encoding.unit_width() == 2 => {
                message.cause = Cause::Utf16;
                // Where there is a BOM, the name without a byte order makes a reader skip it.
                return Some(if self.checker.has_bom() {
                    Encoding::known("utf-16")
                } else {
                    encoding
                });
            }
            None if message.cause == Cause::WrongEncoding => {}
            None if is_about_reading
                || (message.cause == Cause::Cut && encoding != Encoding::UTF_8) =>
            {
                message.cause = Cause::NotUtf8;
                message.clues.from.get_or_insert(Encoding::UTF_8);
            }
            _ => {}
        }
        Some(encoding)
    }

    /// What the file is, if it is not text.
    pub(super) fn format(&self) -> Option<Format> {
        self.checker.binary()
    }

    fn describe(&self, located: Option<Located>, progress: &Progress) -> io::Result<InFile> {
        let spot = located.map(|located| self.spot(located, progress)).transpose()?;
        let name = self.lines.document().source().name().to_owned();
        Ok(InFile { name, verdict: self.verdict.clone(), spot })
    }

    fn spot(&self, located: Located, progress: &Progress) -> io::Result<Spot> {
        let (document, offset) = (self.lines.document(), located.offset);
        let place = self.lines.count_to(offset, progress)?;
        let start = document.seek(offset.saturating_sub(AROUND), progress)?;
        let mut excerpt: [Vec<u8>; 3] = Default::default();
        let mut found = "The file ends here.".to_owned();
        for unit in document.units(start) {
            let unit = unit?;
            let ends_line = unit.chars().any(|character| matches!(character, '\r' | '\n'));
            if unit.range().contains(&offset) {
                found = what_stands(&unit);
                excerpt[1] = shown(&unit);
            } else if unit.offset() < offset && ends_line {
                excerpt[0].clear();
            } else if unit.offset() < offset {
                excerpt[0].extend(shown(&unit));
            } else if ends_line || unit.offset() > offset + AROUND {
                break;
            } else {
                excerpt[2].extend(shown(&unit));
            }
        }
        let findings = self.checker.findings_in(offset..offset + 1)?;
        if let Some(finding) = findings.iter().find(|finding| !finding.is_about_whole_file()) {
            found = capitalised(&finding.message()) + ".";
        }
        Ok(Spot { located, place, found, excerpt })
    }
}

fn what_stands(unit: &Unit) -> String {
    match unit.meaning() {
        Meaning::Bom => "A byte order mark.".to_owned(),
        Meaning::Value(value @ 0x20..0x7F) => format!("Plain ASCII, {}.", described(value)),
        Meaning::Value(value) => format!("{}.", described(value)),
        _ => capitalised(&unit.reason().unwrap_or_else(|| "a change of state".to_owned())) + ".",
    }
}

fn shown(unit: &Unit) -> Vec<u8> {
    match unit.meaning() {
        Meaning::Fault(..) => unit.bytes().to_vec(),
        Meaning::Bom => "\u{FEFF}".into(),
        _ => unit.chars().collect::<String>().into(),
    }
}
