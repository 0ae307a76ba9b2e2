//! An SCSU compressor that needs no lookahead: it decides on each character alone.

use super::{
    FIXED_STARTS, RESERVED_IN_UNICODE_MODE, SC0, SCU, SD0, SDX, SQ0, SQU, STATIC_WINDOWS, Token,
    UC0, UD0, UDX, UQU, Windows, surrogate, window_start,
};

const fn passes(character: char) -> bool {
    matches!(character, '\0' | '\t' | '\n' | '\r' | ' '..='\x7F')
}

/// The window among `starts` that holds `value`.
fn holding(starts: &[u32], value: u32) -> Option<u8> {
    starts.iter().position(|start| (*start..start + 0x80).contains(&value)).map(|at| at as u8)
}

/// The byte that names a window around `value`. Han and Hangul have none.
fn window_byte(value: u32) -> Option<u8> {
    holding(&FIXED_STARTS, value).map(|fixed| 0xF9 + fixed).or(match value {
        0x80..0x3400 => Some((value / 0x80) as u8),
        0xE000..0x1_0000 => Some(((value - 0xAC00) / 0x80) as u8),
        _ => None,
    })
}

impl Windows {
    pub(super) fn write(&mut self, character: char, out: &mut Vec<u8>) {
        let value = u32::from(character);
        if self.unicode && !character.is_ascii_alphanumeric() && value < 0x80 {
            // A space or a stop between ideographs is not worth two changes of mode.
            return self.write_utf16(character, out);
        }
        if value < 0x80 {
            self.select(self.active, out);
            out.extend((!passes(character)).then_some(SQ0));
            return out.push(value as u8);
        }
        let in_active = holding(&[self.start(self.active)], value).map(|_| self.active);
        if let Some(window) = in_active.or(holding(&self.starts, value)).filter(|_| value != 0xFEFF)
        {
            self.select(window, out);
        } else if let Some(window @ 3..) = holding(&STATIC_WINDOWS, value) {
            if self.unicode {
                return self.write_utf16(character, out);
            }
            return out.extend([SQ0 + window, value as u8 & 0x7F]);
        } else if value == 0xFEFF || !self.define(value, out) {
            return self.write_utf16(character, out);
        }
        out.push(0x80 + (value - self.start(self.active)) as u8);
    }

    fn select(&mut self, window: u8, out: &mut Vec<u8>) {
        if self.unicode || window != self.active {
            out.push(window + if self.unicode { UC0 } else { SC0 });
            self.apply(Token::Select(window));
        }
    }

    /// Moves the window after the active one over `value`, if a window can lie there.
    fn define(&mut self, value: u32, out: &mut Vec<u8>) -> bool {
        let window = (self.active + 1) % 8;
        let start = if let Some(above) = value.checked_sub(surrogate::FIRST_PAIRED) {
            out.push(if self.unicode { UDX } else { SDX });
            out.extend((u16::from(window) << 13 | (above / 0x80) as u16).to_be_bytes());
            value & !0x7F
        } else if let Some(byte) = window_byte(value)
            && let Some(start) = window_start(byte)
        {
            out.extend([window + if self.unicode { UD0 } else { SD0 }, byte]);
            start
        } else {
            return false;
        };
        self.apply(Token::Define(window, start))
    }

    /// Writes a character of the BMP as UTF-16BE.
    fn write_utf16(&mut self, character: char, out: &mut Vec<u8>) {
        let bytes = (character as u16).to_be_bytes();
        match (self.unicode, bytes[0]) {
            (false, _) if character == '\u{FEFF}' => out.push(SQU),
            (false, _) => {
                out.push(SCU);
                self.apply(Token::UnicodeMode);
            }
            (true, UC0..=RESERVED_IN_UNICODE_MODE) => out.push(UQU),
            (true, _) => {}
        }
        out.extend(bytes);
    }
}
