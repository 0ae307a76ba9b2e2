//! The colours of printed output and of the screen. Red and amber mean trouble and nothing else, and
//! nothing is said by colour alone.
//!
//! Of the terminal's own sixteen, yellow and cyan vanish on a light ground and blue on a dark one.
//! So all but red are mid-tones of the 256, each with a contrast of over 3 against black and white.

use std::fmt::Display;

use anstyle::{Ansi256Color, AnsiColor, Style};

use crate::codec::Role;

const BLUE: Style = Ansi256Color(33).on_default();
const AMBER: Style = Ansi256Color(136).on_default();
const TEAL: Style = Ansi256Color(30).on_default();
const GREEN: Style = Ansi256Color(28).on_default();
const PURPLE: Style = Ansi256Color(134).on_default();

pub(crate) const PLAIN: Style = Style::new();
pub(crate) const HEADING: Style = Style::new().bold();
pub(crate) const FAINT: Style = Style::new().dimmed();
pub(crate) const ERROR: Style = AnsiColor::Red.on_default().bold();
pub(crate) const WARNING: Style = AMBER.bold();
pub(crate) const NOTE: Style = BLUE.bold();

/// The colour of the payload of byte `index`, in the byte and in the code point.
pub(crate) const fn payload(index: usize) -> Style {
    // Neighbours differ in blue, which nearly everyone can see.
    [BLUE, TEAL, PURPLE, GREEN][index % 4]
}

pub(crate) const fn role(role: Role) -> Style {
    match role {
        Role::Single | Role::CodeUnit => PLAIN,
        Role::Lead | Role::HighSurrogate => BLUE,
        Role::Continuation | Role::LowSurrogate => TEAL,
        Role::Bom | Role::Shift => PURPLE,
        Role::Invalid => ERROR,
    }
}

/// `text` in `style`, ready to print.
pub(crate) fn paint(style: Style, text: impl Display) -> String {
    format!("{style}{text}{style:#}")
}
