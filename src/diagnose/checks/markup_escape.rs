//! Finds where a word begins after an escape or a placeholder that ends in a letter.
//!
//! In `\fIсписок`, `\nДа` and `%(name)sов` the ASCII letters belong to the markup. Taken as part of
//! the word, they would make it look like one that mixes two scripts.

/// How many of the ASCII letters that open `word` are the end of an escape which starts in `before`.
/// In TeX, a command takes all the letters after its backslash.
pub(super) fn letters_in(before: &str, word: &str, is_tex: bool) -> usize {
    let letters = word.bytes().take_while(u8::is_ascii_alphabetic).count();
    let Some(start) = before.rfind(['\\', '%', '$']).filter(|_| letters > 0) else { return 0 };
    let escape = [&before.as_bytes()[start..], &word.as_bytes()[..letters]].concat();
    let len = match escape[..] {
        [b'\\', ..] if is_tex => 1 + count(&escape[1..], u8::is_ascii_alphabetic),
        [b'\\', ..] => backslash_escape(&escape),
        [b'%', ..] => format_verb(&escape),
        // A variable, or the end of `%1$s`.
        _ => 1 + count(&escape[1..], |byte| byte.is_ascii_alphanumeric() || *byte == b'_'),
    };
    len.saturating_sub(before.len() - start).min(letters)
}

fn count(bytes: &[u8], belongs: impl Fn(&u8) -> bool) -> usize {
    bytes.iter().take_while(|byte| belongs(byte)).count()
}

/// The length of the escape of C or of troff that opens `text`.
fn backslash_escape(text: &[u8]) -> usize {
    match text[1..] {
        // A font, a string or a register with a name of two characters, and a special character.
        [b'f' | b'*' | b'n', b'(', ..] => 5,
        [b'(' | b'x', ..] => 4,
        [b'f', b'A'..=b'Z', ..] | [b'*', ..] => 3,
        [b'u', ..] => 2 + count(&text[2..], u8::is_ascii_hexdigit).min(4),
        // A colour for the terminal, such as `\033[1m`.
        [b'e', b'[', ..] | [b'0', b'3', b'3', b'[', ..] => {
            3 + count(&text[2..], |byte| byte.is_ascii_digit() || b"[;".contains(byte))
        }
        _ => 2,
    }
}

/// The length of the verb of `printf` or of Python that opens `text`: `%s`, `%-5ld`, `%(name)s`.
fn format_verb(text: &[u8]) -> usize {
    let name = match text[1..] {
        [b'(', ..] => text.iter().position(|byte| *byte == b')').unwrap_or(0),
        _ => 0,
    };
    let flags =
        count(&text[1 + name..], |byte| byte.is_ascii_digit() || b"-+#.*lhz".contains(byte));
    2 + name + flags
}

#[cfg(test)]
mod tests {
    use super::letters_in;

    #[test]
    fn the_letters_of_an_escape_are_counted_and_no_others() {
        let examples = [
            (r"\", "fIсписок", 2),
            (r"\f(", "CWкод", 2),
            (r"\(", "emтире", 2),
            (r"\*(", "lqслово", 2),
            (r"\f[B]", "cлово", 0),
            (r"\", "ncлово", 1),
            ("%(link)", "sвойти", 1),
            ("%-5", "ldшт", 2),
            ("%1$", "sов", 1),
            ("5% of ", "cлово", 0),
        ];
        for (before, word, letters) in examples {
            assert_eq!(letters_in(before, word, false), letters, "{before}{word}");
        }
        assert_eq!(letters_in(r"\", "TeXом", true), 3);
    }
}
