//! The weights of detection, each with the confusion that it settles.
//!
//! A weight is in bits unless it says otherwise: one bit more makes a reading half as likely. What
//! each encoding costs before any byte is read is a table of its own, in [`priors`](super::priors).

/// How many bits a text may cost, over what its ASCII costs by itself.
pub(super) struct CostLimit {
    pub(super) each_high_byte: f32,
    pub(super) once: f32,
}

// Which language goes with which encoding.

/// A language that the encoding was not made for. French fits a Baltic page, but is not found in one.
pub(super) const STRANGE_LANGUAGE: f32 = 9.0;
/// The same for English, which costs less because it surrounds the text of every other language.
pub(super) const STRANGE_ENGLISH: f32 = 4.0;
/// An encoding that has no row among the priors.
pub(super) const UNLISTED: f32 = 12.0;
/// The most that a passage pays for being in another language than the rest of its file. Without a
/// limit, a Russian line in a French file would be read as accented Latin letters.
pub(super) const OTHER_LANGUAGE: f32 = 8.0;

// A passage within a UTF-8 file.

/// What Windows-1252 gains. Whatever the language of a file, most of its stray bytes are in that.
pub(super) const USUAL_STRAY_PAGE: f32 = 4.5;
/// What it gains on top if they are all its curly quotes, dashes and ellipsis, which come with any
/// text that is pasted from a word processor. Mac Roman has letters there: `Baker’s` is `Bakerís`.
pub(super) const PASTED_PUNCTUATION: f32 = 10.0;
/// What a page gains for each letter or sign that it gives and that the rest of the file has too,
/// and for each such word. These tell `ė` from `ë` where the model knows both languages little.
pub(super) const KNOWN_CHARACTER: f32 = 2.5;
pub(super) const KNOWN_WORD: f32 = 14.0;

// Scoring.

/// With this lead on a few lines at one end of a file, another encoding than that of the rest is their own.
pub(super) const OWN_ENCODING: f32 = 30.0;

/// An encoding that is this far behind the leader is not scored any further.
pub(super) const HOPELESS: f32 = 150.0;
/// What a declared encoding gains, besides being spared its prior. This is all that it gets where
/// some bytes are impossible in it: enough for a close call, and less than one garbled word.
pub(super) const DECLARED: f32 = 10.0;
/// The lead that natural text needs on top of that, to overrule a declaration that is possible.
pub(super) const OVERRULING: f32 = 8.0;
/// The lead that such a declaration is given otherwise.
pub(super) const BELIEVED: f32 = 14.0;
/// If another encoding was this far ahead, though not natural text, the declaration is given only
/// a slight lead. It wins, and the doubt is said: this may be a list of names under a wrong label.
pub(super) const FAR_AHEAD: f32 = 24.0;
pub(super) const BARELY_BELIEVED: f32 = 2.0;
/// A fault in the very last character. A size limit may have cut the file there, so it must not
/// hand Shift_JIS over to a single-byte page, which has no faults.
pub(super) const CUT_OFF_END: f32 = 14.0;
/// Past this, even the best reading is no language at all. An ideograph spreads its cost over two
/// bytes, so those encodings have a lower limit.
pub(super) const GIBBERISH: CostLimit = CostLimit { each_high_byte: 11.5, once: 40.0 };
pub(super) const CJK_GIBBERISH: CostLimit = CostLimit { each_high_byte: 8.0, once: 40.0 };
/// The same where few bytes are beyond ASCII. Those are then often signs, such as … and ×, which
/// cost more than letters do.
pub(super) const SPARSE_GIBBERISH: CostLimit = CostLimit { each_high_byte: 17.0, once: 40.0 };
/// Past this, a reading is strained: a table, a list of letters, or the wrong page. The model was
/// not trained on such text, so its lead means little, and only Windows-1252 is called likely.
pub(super) const STRAINED: CostLimit = CostLimit { each_high_byte: 7.5, once: 14.0 };
/// Under this, a reading is natural text, and not just the less garbled of two.
pub(super) const NATURAL: CostLimit = CostLimit { each_high_byte: 6.0, once: 6.0 };

// A page that is nearly the right one. See `variant`.

/// What some words must gain together by a letter of their language in place of one character, and the
/// most that one place adds. A few foreign names gain less, and so does a sign such as ® after a word.
pub(super) const MISPLACED_LETTER: f32 = 26.0;
pub(super) const MISPLACED_IN_ONE_PLACE: f32 = 16.0;

// The second look at a file that is in doubt.

/// What an encoding gains if the file is named after it, as `greek_cp1253.vim` is, and if its first
/// lines speak of it. They may speak of several, and of one that the file is not in.
pub(super) const NAMED_BY_FILE_NAME: f32 = 40.0;
pub(super) const MENTIONED: f32 = 12.0;
/// What Windows-1252 gains if the file is otherwise English or code. Its `®` or `…` is then likelier
/// than a foreign name in the page of an old computer.
pub(super) const AMONG_ENGLISH: f32 = 4.0;
/// What it gains on top if it gives only such signs. The model has seen few of them in `I²C` or `n±1`.
pub(super) const ONLY_ENGLISH_SIGNS: f32 = 6.0;
/// What it gains in any file if all that it gives is the sign of some quantities, as in `12m²`.
pub(super) const IN_QUANTITIES: f32 = 28.0;
/// What a page gains for each line that is priced, if all that it gives is the signs of prices and temperatures,
/// or the apostrophes of English. It is enough for Mac Roman's `25°C` to beat a full stop of Big5, which swallows the `C`.
pub(super) const IN_AN_IDIOM: f32 = 28.0;

// UTF-8 against the legacy encodings, by counting. These are counts, not bits.

/// With this many sound sequences, and this many to each fault, UTF-8 is no accident. Chinese and
/// Thai pages, the luckiest, make about one sound sequence for every two faults.
pub(super) const PLENTY_OF_UTF8: usize = 16;
pub(super) const SOUND_PER_FAULT: usize = 4;
/// Up to this many sequences can all be sound by accident: 小时 in GBK, or ’é in Mac Roman.
pub(super) const LONGEST_ACCIDENT: usize = 5;
/// Unless one high byte in this many is in sound UTF-8, the file is legacy text with a little UTF-8
/// pasted in, and not the reverse.
pub(super) const LEAST_SOUND_SHARE: usize = 5;
/// Nor may the words that have faults outweigh those that have none by more than this.
pub(super) const LEAST_SOUND_WORDS: usize = 6;

// UTF-8 against the legacy encodings, by cost.

/// What UTF-8 gains for having no fault, since legacy text seldom forms it by chance.
pub(super) const FAULTLESS: f32 = 18.0;
/// That UTF-8 is damaged at all. Each fault is paid for on top, by the weights of `corruption`.
pub(super) const DAMAGED: f32 = 8.0;
/// What it gets back if its only fault is that a file of several lines ends in half a character. A legacy
/// file would hardly have its one odd letter in its very last byte.
pub(super) const BROKEN_OFF: f32 = 22.0;
/// Each fault beyond the number of sound sequences. Without it, legacy text in a rare language
/// would pass for UTF-8 that is all damage.
pub(super) const EXCESS_FAULT: f32 = 8.0;
/// A byte of binary data that has got into a text, which is as likely as any other byte.
pub(super) const NOISE: f32 = 8.0;
/// How far behind UTF-8 must be for the file to be legacy text beyond doubt. Any words of UTF-8 are
/// then set aside, since they would favour whichever page garbles them least.
pub(super) const CLEARLY_LEGACY: f32 = 12.0;
/// That a file mixes UTF-8 with a legacy encoding at all, and then each legacy word.
pub(super) const MIXED: f32 = 6.0;
pub(super) const FOREIGN_WORD: f32 = 2.0;

// UTF-16, UTF-32 and EBCDIC against the encodings that contain ASCII.

/// EBCDIC text costs less than this for each character. It has no ideographs to allow for.
pub(super) const DEAREST_EBCDIC: f32 = 9.0;
/// What a short text may cost on top of such a limit, for its priors and its first capital.
pub(super) const SHORT_TEXT_SLACK: f32 = 24.0;
/// That UTF-16 has had its line ends translated a byte at a time.
pub(super) const SHIFTED: f32 = 10.0;
/// What that must gain over the other byte order. Any sound text is the same text in that order, shifted
/// by one byte, and then has lost its first character, which the model takes for a saving.
pub(super) const OVER_THE_OTHER_ORDER: f32 = 32.0;

// The best reading against binary data. See `as_data`.

/// That a file which is given to us is text, in the commonest encoding. It is little, so that some bytes with nothing to speak for
/// them are in doubt.
pub(super) const MEANT_AS_TEXT: f32 = 9.0;
/// That every byte is a small number. In UTF-16 they may yet be a word in Thai or in Russian capitals.
pub(super) const ALL_SMALL: f32 = 14.0;
/// A space or a line end after a word, and a line end at the very end.
pub(super) const BETWEEN_WORDS: f32 = 5.0;
pub(super) const LAST_LINE_END: f32 = 16.0;
/// Each character beyond ASCII that is sound UTF-8.
pub(super) const SOUND_SEQUENCE: f32 = 3.0;
/// Each character beyond ASCII of a word that has gone on for too long, as a recording does.
pub(super) const UNBROKEN: f32 = 0.5;
/// The first of each kind of odd character, and as much again each time that their number doubles. A
/// NUL may be padding, and a fault may be damage.
pub(super) const FIRST_CONTROL: f32 = 18.0;
pub(super) const FIRST_NUL: f32 = 12.0;
pub(super) const FIRST_FAULT: f32 = 8.0;
/// The same for a control that every line has, however often.
pub(super) const FIRST_SEPARATOR: f32 = 6.0;
/// Each one on top. It is less than a word saves, so that a table with controls between its fields is text.
pub(super) const ODD_AGAIN: f32 = 2.0;
/// The share of what ASCII words save that counts, since data has strings in it too.
pub(super) const ASCII_WORD_SHARE: f32 = 0.5;
/// What a value costs in data if one of its neighbours has it.
pub(super) const NEARBY_VALUE: f32 = 3.0;

// A table with a delimiter beyond ASCII, against a page in which that byte is a letter.

/// That a text has one, so that Czech with a few ž is not Western text with a few §.
pub(super) const ODD_DELIMITER: f32 = 8.0;
/// Each one, on top of the cost of a space, so that the á of some odd names is no · in Mac Roman.
pub(super) const EACH_DELIMITER: f32 = 1.0;

// The seven-bit encodings against ASCII.

/// Up to this many high bytes for each switch of ISO 2022 are damage; more are another encoding.
pub(super) const HIGH_BYTES_PER_SWITCH: usize = 2;
/// HZ may have one fault in so many Chinese characters. Source code has one at nearly every tilde.
pub(super) const CHARACTERS_PER_HZ_FAULT: usize = 16;
/// Unless one byte in this many is Chinese, the file is ASCII that quotes some HZ, as a test of a
/// decoder does.
pub(super) const LEAST_HZ_SHARE: usize = 10;
/// The most that HZ may cost for each character. ASCII letters in pairs give rare ideographs.
pub(super) const DEAREST_CHINESE: f32 = 14.0;
/// What it must save over the same bytes as ASCII.
pub(super) const HZ_OVER_ASCII: f32 = 24.0;

// Naming the language in the evidence.

/// The lead over the next language, without which Spanish might be called Galician.
pub(super) const LANGUAGE_LEAD: f32 = 10.0;
/// The most that the text may cost for each byte of its UTF-8, which evens out alphabets and
/// ideographs. A garbled text is not said to read like any language.
pub(super) const LANGUAGE_COST: f32 = 5.5;

// Listing every encoding for a person to choose from, and tables of characters.

/// Each fault or control in a preview or a table. The model alone lets them off too lightly.
pub(super) const BLEMISH: f32 = 16.0;
