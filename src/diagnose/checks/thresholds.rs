//! The numbers on which the checks' judgements turn, each with the confusion that it settles.
//!
//! Limits that only bound the work, such as the longest escape sequence, stand beside their code.

/// Damaged text, or no text. Where more than one byte in this many is a fault, and there are many,
/// odd characters are only more of the same.
pub(super) const HOPELESS: usize = 128;
pub(super) const MANY_FAULTS: usize = 64;

/// Prose, or a value. A line with this many words is prose, where a soft hyphen or a zero-width
/// space beside a space does no harm. `key = value` and most commands have fewer.
pub(super) const PROSE_WORDS: usize = 5;

/// Code, or a sentence that the lexer took for code. This many plain words in a row are a sentence;
/// `unsigned long count` has three.
pub(super) const WORDS_IN_A_ROW: usize = 4;

/// Settings, or a changelog. In a program or its settings, one line in this many is a statement.
pub(super) const STATEMENT_SHARE: usize = 3;

/// Hyphenation, or a flaw in a name. A word of this many letters may need to break even where it
/// stands alone, as on a button in German.
pub(super) const LONG_WORD: usize = 14;

/// A place where a line may break, or a flaw in a name. A name or a number of this many characters may be too
/// wide for the cell of a table on a web page.
pub(super) const LONG_NAME: usize = 20;

/// Joiners at work, or a hidden message. Emoji keyboards repeat a selector and Indic scripts pair
/// their joiners, but nothing needs more than this many invisible characters in a row.
pub(super) const MOST_USEFUL_IN_A_ROW: usize = 3;

/// A flag, or text hidden behind one. The tags of a flag name a region and a part of it, such as
/// `gbsct`, in at most this many letters.
pub(super) const LONGEST_FLAG: usize = 8;

/// A file in some script, or one that quotes a name in it. If one letter in this many is of that
/// script, its direction marks and its joiners may turn up on any line.
pub(super) const SCRIPT_SHARE: usize = 10;

/// A separator, or a stray control. A separator is on at least this many lines, and on this
/// percentage of all.
pub(super) const SEPARATOR_LINES: usize = 3;
pub(super) const SEPARATOR_PERCENT: usize = 90;

/// A file's own notation, or a stray control. Info files, chat logs and editor macros have at
/// least this many controls, and an accident seldom repeats so.
pub(super) const HABITUAL_CONTROLS: usize = 10;
/// Or it has this many different ones, as records do that open with their length.
pub(super) const KINDS_OF_CONTROL: usize = 4;

/// Typography, or text that was pasted. A writer's habit puts the same invisible character after the
/// same sign at least this many times.
pub(super) const HABITUAL_INVISIBLES: usize = 10;

/// An example of mojibake, or the real thing. A text that shows one names the encoding within this many
/// bytes of it, which is a few lines.
pub(super) const PASSAGE: usize = 400;

/// Mojibake that a document quotes, or a quotation that was pasted to have it mended. A document has at
/// least this many bytes.
pub(super) const LONG_DOCUMENT: usize = 4096;

/// A pattern, or hyphenated words. A pattern has at least this many ranges such as `а-я` with no
/// space between them.
pub(super) const RANGES_IN_A_PATTERN: usize = 3;

/// Binary data in a program, or a text with an escape in it. The data has at least this many bytes that
/// are written as escapes.
pub(super) const BYTES_IN_A_STRING: usize = 6;

/// A string of code, or a quotation. The string has at most this many bytes to each side of a control.
pub(super) const LONGEST_TOKEN: usize = 16;

/// A list of symbols, or a sentence with a stray character. A list has at least this many other
/// symbols that each stand alone.
pub(super) const SYMBOLS_IN_A_LIST: usize = 2;

/// A test of invisible characters, or a line that was pasted. A test has at least this many kinds.
pub(super) const INVISIBLES_IN_A_LIST: usize = 3;

/// A chart of characters, or a text with a stray one. In a chart, a font or a keyboard layout, at
/// least this many different characters stand alone.
pub(super) const CHARACTERS_IN_A_CHART: usize = 24;
/// A line with this many characters in the order of their numbers is the table of a code page.
pub(super) const CHARACTERS_IN_ORDER: usize = 8;

/// A language that needs combining marks, or text that came apart. Yoruba and Church Slavonic keep
/// at least this many marks even when they are composed, and their keyboards mix both spellings.
pub(super) const MARKS_THAT_STAY: usize = 10;

/// A lost word, or an astonished writer. A lost word has at least this many question marks.
pub(super) const LOST_WORD: usize = 3;

/// A Greek or Cyrillic word with Latin look-alikes, or the reverse. The word is taken for Greek or
/// Cyrillic only if at least one letter in this many is.
pub(super) const OWN_SCRIPT_SHARE: usize = 3;

/// A formula such as `hν` or `αKG`, or a word with a Greek look-alike. A formula has at most this
/// many letters, and at most this many of them are Greek.
pub(super) const LONGEST_FORMULA: usize = 4;
pub(super) const MOST_GREEK_SYMBOLS: usize = 2;

/// A word, or a letter that is listed for its own sake, as in a table of sorting rules. A word has
/// at least this many letters.
pub(super) const SHORTEST_WORD: usize = 3;

/// A letter with accents, or decoration. More marks than this on one base are left alone.
pub(super) const LONGEST_CLUSTER: usize = 8;

/// An accent beside its letter, or one that was typed for an apostrophe, as in `l´eau`. Putting it on the
/// letter must make the word cheaper by this many bits.
pub(super) const OVER_AN_APOSTROPHE: f32 = 5.0;

/// UTF-7, or a plus before some letters. Decoding must make the text cheaper by this many bits.
pub(super) const UTF_7_GAIN: f32 = 6.0;

/// UTF-7, or a plus within base64. A word of more than this many characters before the plus is
/// itself base64.
pub(super) const LONGEST_WORD_BEFORE_UTF_7: usize = 24;

/// Escaped letters of Windows-1252, or escaped binary data. Western words have at most this many
/// accented letters in a row.
pub(super) const MOST_ACCENTS_IN_A_ROW: usize = 2;

/// `--all` or `-rf`, where a word processor has left one en dash. A long option has at least this
/// many letters, and a vowel among them.
pub(super) const SHORTEST_LONG_OPTION: usize = 3;
