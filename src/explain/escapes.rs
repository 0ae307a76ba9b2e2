//! How a character is spelt in source code, HTML and URLs.

use crate::codec::{Encoding, surrogate};

/// Where each spelling is used, and the spelling. Those that cannot hold `value` are left out.
pub(crate) fn escapes(value: u32) -> Vec<(&'static str, String)> {
    let is_scalar = char::from_u32(value).is_some();
    let is_code_point = value <= char::MAX as u32;
    let fixed = if value <= 0xFFFF { format!("\\u{value:04X}") } else { format!("\\U{value:08X}") };
    let braced = format!("\\u{{{value:X}}}");
    let utf8 = Encoding::UTF_8.encode_value(value).unwrap_or_default();
    let bytes = |prefix: &str| {
        utf8.iter().map(|byte| format!("{prefix}{byte:02X}")).collect::<Vec<_>>().concat()
    };
    let rows = [
        (is_code_point, "Python", fixed.clone()),
        // C has no universal name for what is below A0.
        (is_scalar, "C, C++, Go", if value < 0x80 { bytes("\\x") } else { fixed }),
        (is_scalar, "Rust, Swift, PHP", braced.clone()),
        (is_code_point, "JavaScript", braced),
        (is_code_point, "JSON, Java, C#", utf16_escapes(value.min(char::MAX as u32))),
        (is_scalar, "CSS", format!("\\{value:06X}")),
        (is_scalar, "HTML, XML", format!("&#{value}; or &#x{value:X};")),
        (is_scalar, "URL", bytes("%")),
        (is_scalar, "UTF-8 bytes", bytes("\\x")),
    ];
    rows.into_iter().filter(|row| row.0).map(|(_, used_in, escape)| (used_in, escape)).collect()
}

fn utf16_escapes(value: u32) -> String {
    if value < surrogate::FIRST_PAIRED {
        return format!("\\u{value:04X}");
    }
    surrogate::split(value).map(utf16_escapes).concat()
}

/// `text` as an ASCII string literal that JSON, JavaScript, Java and C# all read.
pub(crate) fn text_literal(text: &str) -> String {
    let escaped = text.chars().map(|character| match character {
        '\'' => character.to_string(),
        ' '..='~' | '\t' | '\n' | '\r' => character.escape_default().to_string(),
        _ => utf16_escapes(character.into()),
    });
    format!("\"{}\"", escaped.collect::<String>())
}

/// `bytes` as a literal that Python and Rust both read.
pub(crate) fn bytes_literal(bytes: &[u8]) -> String {
    format!("b\"{}\"", bytes.escape_ascii())
}
