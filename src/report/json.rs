//! JSON that is safe to look at in a terminal.

use serde::Serialize;

use crate::unicode::{self, Repertoire};

/// `value` on one line, with its line end. JSON escapes only ASCII controls; this also escapes
/// every other character that the screen would show by a stand-in.
pub(crate) fn line(value: &impl Serialize) -> String {
    let json = serde_json::to_string(value).unwrap_or_default();
    let mut line = String::with_capacity(json.len() + 1);
    for glyph in unicode::glyphs(&json, Repertoire::Unicode) {
        if glyph.is_stand_in {
            line.extend(glyph.original.encode_utf16().map(|unit| format!("\\u{unit:04x}")));
        } else {
            line += glyph.original;
        }
    }
    line + "\n"
}

#[cfg(test)]
mod tests {
    #[test]
    fn controls_and_direction_overrides_are_escaped() {
        let line = super::line(&"é\x1B\u{9B}\u{202E}\u{E0041}");
        assert_eq!(line, "\"é\\u001b\\u009b\\u202e\\udb40\\udc41\"\n");
    }
}
