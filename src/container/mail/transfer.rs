//! The transfer encodings of RFC 2045, undone as a stream.

use std::io::{self, BufRead, Write};

use base64::Engine;
use base64::engine::general_purpose::STANDARD_NO_PAD;

use super::next_line;
use crate::container::entry::damaged;

pub(super) fn decode(name: &str, body: &mut impl BufRead, out: &mut dyn Write) -> io::Result<()> {
    match name {
        "base64" => base64(body, out),
        "quoted-printable" => quoted_printable(body, out),
        "" | "7bit" | "8bit" | "binary" => io::copy(body, out).map(drop),
        _ => {
            io::copy(body, out)?;
            Err(damaged(format!("its transfer encoding, {name}, is unknown and was not undone")))
        }
    }
}

fn base64(body: &mut impl BufRead, out: &mut dyn Write) -> io::Result<()> {
    let (mut line, mut digits, mut is_sound) = (Vec::new(), Vec::new(), true);
    // Decodes the first `count` digits, and says whether they made whole bytes.
    let mut write = |digits: &mut Vec<u8>, count: usize| {
        let (groups, last) = digits[..count].split_at(count / 4 * 4);
        let decoded = [groups, last].map(|digits| STANDARD_NO_PAD.decode(digits));
        digits.drain(..count);
        decoded.iter().flatten().try_for_each(|bytes| out.write_all(bytes))?;
        io::Result::Ok(decoded.iter().all(Result::is_ok))
    };
    while next_line(body, &mut line)? {
        for &byte in &line {
            if byte.is_ascii_alphanumeric() || matches!(byte, b'+' | b'/') {
                digits.push(byte);
            } else if byte == b'=' {
                let count = digits.len();
                is_sound &= write(&mut digits, count)?;
            } else {
                is_sound &= byte.is_ascii_whitespace();
            }
        }
        let count = digits.len() / 4 * 4;
        is_sound &= write(&mut digits, count)?;
    }
    let count = digits.len();
    is_sound &= write(&mut digits, count)?;
    if is_sound { Ok(()) } else { Err(damaged("its base64 is corrupt or cut short")) }
}

/// An equals sign that opens no escape stays as it is, as the standard advises.
fn quoted_printable(body: &mut impl BufRead, out: &mut dyn Write) -> io::Result<()> {
    let digit = |byte: u8| char::from(byte).to_digit(16);
    let (mut line, mut bytes) = (Vec::new(), Vec::new());
    while next_line(body, &mut line)? {
        // An overlong line may have been parted within an escape.
        while !line.ends_with(b"\n")
            && line.iter().rev().take(2).any(|byte| *byte == b'=')
            && let Some(&next) = body.fill_buf()?.first().filter(|next| **next != b'=')
        {
            line.push(next);
            body.consume(1);
        }
        let mut rest = line.trim_ascii_end().strip_suffix(b"=").unwrap_or(&line);
        bytes.clear();
        while let [first, after @ ..] = rest {
            if let [b'=', high, low, after @ ..] = rest
                && let (Some(high), Some(low)) = (digit(*high), digit(*low))
            {
                bytes.push((high * 16 + low) as u8);
                rest = after;
            } else {
                bytes.push(*first);
                rest = after;
            }
        }
        out.write_all(&bytes)?;
    }
    Ok(())
}
