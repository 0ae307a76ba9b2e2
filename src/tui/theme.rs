//! Styles by purpose, and the signs that stand in for them.
//!
//! The colours are those of printed output. Without colour, no colour is set at all, and weight,
//! underline and reverse carry the same distinctions.

use ratatui::style::{Color, Modifier, Style};

use crate::codec::{Role, Unit};
use crate::diagnose::Severity;
use crate::explain::Tone;
use crate::report::style;
use crate::unicode::Repertoire;

pub(super) const PLAIN: Style = Style::new();
pub(super) const STRONG: Style = Style::new().bold();
pub(super) const FAINT: Style = Style::new().dim();
pub(super) const CURSOR: Style = Style::new().reversed().bold().not_dim();

#[derive(Clone, Copy, Debug)]
pub(crate) struct Theme {
    pub(crate) colour: bool,
    pub(crate) repertoire: Repertoire,
}

impl Theme {
    /// `unicode` where the terminal can draw it.
    pub(super) fn sign(self, unicode: &'static str, ascii: &'static str) -> &'static str {
        if self.repertoire == Repertoire::Ascii { ascii } else { unicode }
    }

    /// Keys in hints, and other things to act on.
    pub(super) fn accent(self) -> Style {
        self.printed(style::NOTE)
    }

    pub(super) fn payload(self, index: usize) -> Style {
        self.printed(style::payload(index))
    }

    /// Byte `index` of `unit`.
    pub(super) fn byte(self, unit: &Unit, index: usize) -> Style {
        self.role(if unit.fault().is_some() { Role::Invalid } else { unit.roles()[index] })
    }

    pub(super) fn role(self, role: Role) -> Style {
        self.printed(style::role(role))
    }

    pub(super) fn severity(self, severity: Severity) -> Style {
        self.printed(match severity {
            Severity::Error => style::ERROR,
            Severity::Warning => style::WARNING,
            Severity::Note => style::NOTE,
        })
    }

    pub(super) fn severity_sign(self, severity: Severity) -> &'static str {
        match severity {
            Severity::Error => self.sign("■", "!"),
            Severity::Warning => self.sign("▲", "^"),
            Severity::Note => self.sign("•", "*"),
        }
    }

    /// On the map, a region in another encoding than the rest.
    pub(super) fn foreign_sign(self) -> &'static str {
        self.sign("▒", "#")
    }

    pub(super) fn tone(self, tone: Tone) -> Style {
        match tone {
            Tone::Plain => PLAIN,
            Tone::Faint | Tone::Marker => FAINT,
            Tone::Payload(index) => self.payload(index),
            Tone::Role(role) => self.role(role),
            Tone::Result => STRONG,
            Tone::Fault => self.severity(Severity::Error).not_bold(),
        }
    }

    /// Text as it was meant.
    pub(super) fn meant(self) -> Style {
        self.payload(2).bold().underlined()
    }

    pub(super) fn selection(self) -> Style {
        self.on(Color::Indexed(231), Color::Indexed(25), PLAIN.reversed())
    }

    pub(super) fn found(self) -> Style {
        self.on(Color::Indexed(16), Color::Indexed(221), STRONG.italic().underlined())
    }

    /// Both colours are set, so the pair reads on any background.
    fn on(self, text: Color, ground: Color, without_colour: Style) -> Style {
        if self.colour { PLAIN.fg(text).bg(ground) } else { without_colour }.not_dim()
    }

    fn printed(self, printed: anstyle::Style) -> Style {
        let mut modifier = Modifier::empty();
        modifier.set(Modifier::BOLD, printed.get_effects().contains(anstyle::Effects::BOLD));
        let fg = match printed.get_fg_color().filter(|_| self.colour) {
            Some(anstyle::Color::Ansi(colour)) => Some(Color::Indexed(colour as u8)),
            Some(anstyle::Color::Ansi256(colour)) => Some(Color::Indexed(colour.0)),
            Some(anstyle::Color::Rgb(colour)) => Some(Color::Rgb(colour.0, colour.1, colour.2)),
            None => None,
        };
        Style { fg, ..Style::from(modifier) }
    }
}
