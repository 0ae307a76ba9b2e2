//! Styles by purpose, and the signs that stand in for them.
//!
//! The colours are those of printed output. Without colour, no colour is set at all, and weight,
//! underline and reverse carry the same distinctions.

use ratatui::style::{Color, Modifier, Style};

use crate::codec::{Meaning, Role, Unit};
use crate::diagnose::Severity;
use crate::explain::Tone;
use crate::report::style;
use crate::unicode::Repertoire;

pub(super) const PLAIN: Style = Style::new();
pub(super) const STRONG: Style = Style::new().bold();
pub(super) const FAINT: Style = Style::new().dim();
/// The bytes of the unit that holds the cursor.
pub(super) const LIT: Style = Style::new().reversed().not_dim();
pub(super) const CURSOR: Style = LIT.bold();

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

    /// Beside the row that has the cursor.
    pub(super) fn pointer(self) -> &'static str {
        self.sign("▸", ">")
    }

    /// Where text is cut off.
    pub(super) fn ellipsis(self) -> &'static str {
        self.sign("…", "~")
    }

    /// Keys in hints, and other things to act on.
    pub(super) fn accent(self) -> Style {
        self.printed(style::NOTE)
    }

    pub(super) fn payload(self, index: usize) -> Style {
        self.printed(style::payload(index))
    }

    /// The one colour of byte `index` of `unit`: in the hex, in its bits and in the code point.
    /// ASCII has none, so that what lies beyond it stands out.
    pub(super) fn byte(self, unit: &Unit, index: usize) -> Style {
        match unit.meaning() {
            Meaning::Fault(..) => self.role(Role::Invalid),
            Meaning::Bom | Meaning::Shift => self.role(unit.roles()[index]),
            Meaning::Value(..0x80) if unit.bytes()[index] == 0 => FAINT,
            Meaning::Value(..0x80) => PLAIN,
            Meaning::Value(_) | Meaning::Pair(..) => self.payload(index),
        }
    }

    /// A byte of data that is not text. None of them is at fault.
    pub(super) fn raw_byte(self, byte: u8) -> Style {
        match byte {
            0 => FAINT,
            b' '..=b'~' => PLAIN,
            0x80.. => self.payload(0),
            _ => self.payload(1),
        }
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

    pub(super) fn sound_sign(self) -> &'static str {
        self.sign("✓", "+")
    }

    /// Beside an answer that is not right.
    pub(super) fn wrong_sign(self) -> &'static str {
        self.sign("✗", "x")
    }

    /// On the map, a region in another encoding than the rest.
    pub(super) fn foreign_sign(self) -> &'static str {
        self.sign("▒", "#")
    }

    /// `unit` is the one that the working is about, if it is about one on screen.
    pub(super) fn tone(self, tone: Tone, unit: Option<&Unit>) -> Style {
        match (tone, unit) {
            (Tone::Plain, _) => PLAIN,
            (Tone::Faint | Tone::Marker, _) => FAINT,
            (Tone::Payload(index), Some(unit)) if unit.fault().is_none() => self.byte(unit, index),
            (Tone::Payload(index), _) => self.payload(index),
            (Tone::Role(role), _) => self.role(role),
            (Tone::Result, _) => STRONG,
            (Tone::Fault, _) => self.severity(Severity::Error).not_bold(),
        }
    }

    /// What is sound, or will be once it is mended.
    pub(super) fn sound(self) -> Style {
        self.payload(1).bold()
    }

    /// Text that a repair puts in place of other text.
    pub(super) fn meant(self) -> Style {
        self.sound().underlined()
    }

    pub(super) fn border(self, has_focus: bool) -> Style {
        if has_focus { self.accent().not_bold() } else { FAINT }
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
