//! The weights with which damage is told from its look-alikes, each with the confusion that it
//! settles. Those of `diagnose::decode` are here too, since it weighs the same damage.
//!
//! A weight is in bits unless it says otherwise: one bit more makes an explanation half as likely.

// UTF-16 against single bytes.

/// Text costs less than this for each character. Ideographs that are made by pairing unrelated
/// bytes cost 20 or more, and so does NUL.
pub(crate) const DEAREST_TEXT: f32 = 15.0;
/// This many characters in a row, each with a 00, are UTF-16 and not fields with NUL between them.
pub(crate) const LATIN_RUN: usize = 4;
/// What appended UTF-16 must save where it has too few zeros to speak for it, as in Chinese.
/// Otherwise a NUL after a line of legacy text would turn the line into ideographs.
pub(crate) const APPENDED_UTF16: f32 = 24.0;
/// How much better the first line of a file must read as single bytes, for UTF-16 after it to count
/// as appended and not as the encoding of the file.
pub(crate) const NARROW_FIRST_LINE: f32 = 6.0;
/// What a line of single bytes within UTF-16 must save. Some ideographs are two ASCII letters.
pub(crate) const NARROW_LINE: f32 = 10.0;

// ISO-2022-JP against ASCII.

/// What Japanese without its ESC bytes must save over the same bytes as ASCII. `$B` and `(B` also
/// occur in shell scripts and in ASCII85.
pub(crate) const LOST_ESCAPES: f32 = 24.0;
/// The most that such Japanese may cost for each character. Random pairs give rare kanji, which
/// cost more than this and are still cheaper than the noise that they came from.
pub(crate) const DEAREST_JAPANESE: f32 = 12.0;
