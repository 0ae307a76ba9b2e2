//! The weights with which damage is told from its look-alikes, each with the confusion that it
//! settles. Those of `diagnose::decode` are here too, since it weighs the same damage.
//!
//! A weight is in bits unless it says otherwise: one bit more makes an explanation half as likely.

// Damaged UTF-8 against legacy text. Each fault that is put down to damage costs this much.

/// A sequence that is whole but not allowed, one that stops short, and a byte that belongs to none.
/// Each is dearer than a usual letter of a legacy page, so that `Jos\xE9` is José.
pub(crate) const FORBIDDEN_SEQUENCE: f32 = 13.0;
pub(crate) const SHORT_SEQUENCE: f32 = 16.0;
pub(crate) const STRAY_BYTE: f32 = 22.0;
/// A character that can be restored, on top of its own cost. It is cheap, since its shape and the
/// letter that it gives have to be right as well.
pub(crate) const RESTORABLE: f32 = 6.0;
/// What a character gains for being split by a line end and not by a space. `CAFÉ »` in
/// Windows-1252 has the shape of a split character, but a line hardly ever starts with ».
pub(crate) const SPLIT_BY_LINE_END: f32 = 16.0;
/// The most that a lower-cased letter at the end of a word may add to the cost of the word. Those
/// two bytes could also be a Chinese character that was cut.
pub(crate) const DEAREST_LAST_LETTER: f32 = 13.0;
/// That a legacy file holds UTF-8 that was misread before it was saved.
pub(crate) const MISREAD: f32 = 12.0;

// Legacy text within a UTF-8 file.

/// What a short sequence gets back where a byte limit would leave it: at the end of a field, with a
/// lead byte of the file's own script. Otherwise `â` would be invented for the start of a dash.
pub(crate) const LIKELY_CUT: f32 = 8.0;
/// What a lone lead byte costs on top where Latin text goes on after it. A cut ends its text, so
/// this is dearer than the accented letter of a rare name.
pub(crate) const UNLIKELY_CUT: f32 = 10.0;
/// Legacy bytes on a line that also has sound UTF-8. Most lines are written by one program.
pub(crate) const MIXED_LINE: f32 = 3.0;
/// A page other than Windows-1252 that only one line speaks for. Some page or other makes a letter
/// of any damage.
pub(crate) const UNUSUAL_PAGE: f32 = 6.0;
/// What a page gains once two lines have read well in it.
pub(crate) const PROVEN_PAGE: f32 = 8.0;
/// How much cheaper a line must be in a page of its own to be taken out of the file's main one.
pub(crate) const SECOND_PAGE: f32 = 40.0;
/// A line that costs less than this for each byte outside ASCII needs no page of its own.
pub(crate) const WELL_READ: f32 = 9.0;

// UTF-8 within a legacy file.

/// With this many bytes outside ASCII, sound UTF-8 is no accident. This is a count.
pub(crate) const BEYOND_CHANCE: usize = 20;
/// With fewer than this, it is too often an accident in an encoding with lead and trail bytes.
pub(crate) const WITHIN_CHANCE: usize = 5;
/// That a whole line is UTF-8, and that one word is, on a line that otherwise is not.
pub(crate) const PASTED_LINE: f32 = 6.0;
pub(crate) const PASTED_WORD: f32 = 12.0;
/// Two-byte UTF-8 other than Latin, in a Chinese, Japanese or Korean file. One rare ideograph in
/// five is a Cyrillic or Arabic letter by chance, and real text in those scripts is seldom there.
pub(crate) const PAIRS_BY_CHANCE: f32 = 16.0;
/// The most that a character costs in a Chinese, Japanese or Korean file that can hold it. A rare
/// kanji in a dictionary is not garbled, however dear the model finds it.
pub(crate) const DEAREST_IDEOGRAPH: f32 = 12.0;

// UTF-16 against single bytes.

/// Text costs less than this for each character. Ideographs that are made by pairing unrelated
/// bytes cost 20 or more, and so does NUL.
pub(crate) const DEAREST_TEXT: f32 = 15.0;
/// This many characters in a row, each with a 00, are UTF-16 and not fields with NUL between them.
pub(crate) const LATIN_RUN: usize = 4;
/// What appended UTF-16 must save where it has too few zeros to speak for it, as in Chinese.
/// Otherwise a NUL after a line of legacy text would turn the line into ideographs.
pub(crate) const APPENDED_UTF16: f32 = 24.0;
/// Each NUL of lines that seem to be UTF-16, if they are single bytes after all.
pub(crate) const STRAY_NUL: f32 = 10.0;
/// How much better the first line of a file must read as single bytes, for UTF-16 after it to count
/// as appended and not as the encoding of the file.
pub(crate) const NARROW_FIRST_LINE: f32 = 6.0;
/// What a line must save by losing two 0D bytes, where no line of odd length shows a shift.
pub(crate) const EVEN_SHIFT: f32 = 24.0;
/// What a line of single bytes within UTF-16 must save. Some ideographs are two ASCII letters.
pub(crate) const NARROW_LINE: f32 = 10.0;

// ISO-2022-JP against ASCII.

/// What Japanese without its ESC bytes must save over the same bytes as ASCII. `$B` and `(B` also
/// occur in shell scripts and in ASCII85.
pub(crate) const LOST_ESCAPES: f32 = 24.0;
/// The most that such Japanese may cost for each character. Random pairs give rare kanji, which
/// cost more than this and are still cheaper than the noise that they came from.
pub(crate) const DEAREST_JAPANESE: f32 = 12.0;

// Binary data against text with control characters. These are counts, not bits.

/// Compressed data has a control in every tenth byte, and records have more. One in this many is
/// too many for text, if they have this many different values.
pub(crate) const CONTROL_SHARE: usize = 25;
pub(crate) const CONTROL_VALUES: u32 = 5;
/// Records of binary numbers have a zero in every so many bytes, and at least this many small
/// numbers. A log into which one such record has strayed is still text.
pub(crate) const ZERO_SHARE: usize = 32;
pub(crate) const RECORD_NUMBERS: usize = 12;
/// This many round floating-point numbers are no accident. After padding, text hardly ever opens with an
/// accented letter and one of `>?@`.
pub(crate) const ROUND_FLOATS: usize = 3;
/// A text that has this many binary numbers for words is in a format of its own.
pub(crate) const BINARY_VALUES: usize = 6;
/// This many different controls show some binary data within a text.
pub(crate) const NOISE_VALUES: u32 = 4;
/// Text may use this many different controls, as the separators of fields and of records.
pub(crate) const SEPARATOR_VALUES: u32 = 2;
/// A decoder loses more than one byte in this many of binary data. Fewer U+FFFD may be in some text
/// that the data holds.
pub(crate) const LOST_SHARE: usize = 200;
