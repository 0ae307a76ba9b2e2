//! The colours of printed output, from the terminal's own sixteen. Nothing is said by colour alone,
//! and red is never set against green.

use std::fmt::Display;

use anstyle::{AnsiColor, Style};

use crate::codec::Role;

pub(crate) const PLAIN: Style = Style::new();
pub(crate) const HEADING: Style = Style::new().bold();
pub(crate) const FAINT: Style = Style::new().dimmed();
pub(crate) const ERROR: Style = AnsiColor::Red.on_default().bold();
pub(crate) const WARNING: Style = AnsiColor::Yellow.on_default().bold();
pub(crate) const NOTE: Style = AnsiColor::Cyan.on_default().bold();

/// The colour of the payload of byte `index`, in the byte and in the code point.
pub(crate) const fn payload(index: usize) -> Style {
    [AnsiColor::Cyan, AnsiColor::Yellow, AnsiColor::Magenta, AnsiColor::Blue][index % 4]
        .on_default()
}

pub(crate) const fn role(role: Role) -> Style {
    match role {
        Role::Single | Role::CodeUnit => PLAIN,
        Role::Lead | Role::HighSurrogate => AnsiColor::Cyan.on_default(),
        Role::Continuation | Role::LowSurrogate => AnsiColor::Yellow.on_default(),
        Role::Bom | Role::Shift => AnsiColor::Magenta.on_default(),
        Role::Invalid => ERROR,
    }
}

/// `text` in `style`, ready to print.
pub(crate) fn paint(style: Style, text: impl Display) -> String {
    format!("{style}{text}{style:#}")
}
