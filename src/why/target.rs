//! Where to start in a file: at a position, or at the place that an error message is about.

use std::io;
use std::str::FromStr;

use super::{Located, Message};
use crate::navigate::{Lines, Position};
use crate::source::Progress;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Target {
    Position(Position),
    /// It comes from the command line, and so is kept for the whole run.
    Message(&'static Message),
}

impl FromStr for Target {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match Message::parse(text) {
            Some(message) => Ok(Self::Message(Box::leak(message.into()))),
            None => text.parse().map(Self::Position),
        }
    }
}

impl Message {
    /// As [`Self::locate`]; but if nothing fits, the place that the numbers name, with a warning.
    pub(crate) fn starting_place(&self, lines: &Lines, progress: &Progress) -> io::Result<Located> {
        if let Some(located) = self.locate(lines, progress)? {
            return Ok(located);
        }
        let Some(mut named) = self.named_place(lines, progress)? else {
            let problem = "nothing here fits the message, so it may be about another file";
            return Err(io::Error::new(io::ErrorKind::InvalidInput, problem));
        };
        named.how += " Nothing in the file fits the message, so it may be about another.";
        Ok(named)
    }
}
