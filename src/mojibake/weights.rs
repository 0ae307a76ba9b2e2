//! Every weight of the search for mojibake, each with the confusion that it settles.
//!
//! They are in bits unless they say otherwise: one bit more is about half as likely. The thresholds
//! that turn bits into a decision are in [`crate::plausibility::doubt`]. After a change, run
//! `tools/score_all.py` and `tools/review_real_files.py`, as docs/accuracy.md describes.

// How rare a step is. The pairs and readers that are met often are listed in `prior` and `reader`.

/// UTF-8 read as a page that is hardly met, which must not beat a common page by luck.
pub(super) const UNUSUAL_READER: f32 = 11.0;
/// A pair of pages that is not listed, so that a listed pair which gives the same text is named.
pub(super) const ANY_PAIR: f32 = 6.0;
/// The share of its rarity as a reader of UTF-8 that a page adds to such a pair.
pub(super) const READER_SHARE: f32 = 0.5;
/// The share of its rarity that a reader of UTF-8 pays again in the ranking. `ĂĽ` is ü by way of
/// Windows-1250, and only by chance å by way of ISO-8859-2.
pub(super) const READER_HANDICAP: f32 = 1.0;
/// A reader of UTF-8 that is this common may give any text, such as `©` or an emoji, and not only
/// words.
pub(super) const TRUSTED_RARITY: f32 = 4.0;

// Damage that was done to mojibake afterwards. Each must be dear enough that an accented capital
// before a space or a quote is not taken for half a character.

/// A no-break space became a space, as in `voilÃ  tout`.
pub(super) const SPACED: f32 = 3.0;
/// On top of that, it merged with the next space, as in `va Ã la`.
pub(super) const MERGED: f32 = 0.5;
/// The same after a letter of another script. Unlike `à`, those are mostly within words, which the model would
/// gladly cut in two.
pub(super) const MERGED_IN_A_WORD: f32 = 8.0;
/// A curly quote or a dash was made plain, as in `3â€"4`.
pub(super) const STRAIGHTENED: f32 = 8.0;
/// The case was changed, as in `fermã©e`.
pub(super) const RECASED: f32 = 7.0;
/// An invisible byte was dropped, as in `dÃa`.
pub(super) const DROPPED: f32 = 10.0;
/// On top of that, where a no-break space would have become a space far more often: `dÃa` is not
/// `dàa`, and `Ã la` is not `í la`.
pub(super) const NOT_SPACED: f32 = 4.0;
/// On top of a drop, the field was cut instead, and then any byte fits.
pub(super) const CUT_SHORT: f32 = 5.0;
/// On top of those, the line still has invisible characters of that kind, so nothing cleaned it.
pub(super) const SELECTIVE: f32 = 6.0;
/// On top of any, the lead could as well end a word in capitals, as in `IRMÃ`.
pub(super) const IN_CAPITALS: f32 = 11.0;
/// On top of any, it gives a joiner or a direction mark after a Latin letter. The model finds those cheap
/// anywhere, but `donâ€` was an apostrophe.
pub(super) const JOINER_AFTER_LATIN: f32 = 8.0;
/// Both controls of a quote or a dash were stripped, as in `itâs`. It is cheap, since only a line
/// that shows such damage is supposed to have it.
pub(super) const STRIPPED: f32 = 2.0;
/// What the model overcharges for the apostrophe of a name, so that `Johnâs` is mended along with those.
pub(super) const OF_A_NAME: f32 = 10.0;
/// A byte became a placeholder. The model is not shown the lost character, which would otherwise be
/// free.
pub(super) const LOST: f32 = 7.0;
/// On top of that, the placeholder is `?`, which may be a real one.
pub(super) const QUESTION_MARK: f32 = 5.0;
/// The same loss in legacy text, where nothing else shows that a character stood there.
pub(super) const LOST_IN_LEGACY: f32 = 10.0;
/// A U+FFFD that was meant, as in `ï¿½`. The model is not shown that either.
pub(super) const MEANT_PLACEHOLDER: f32 = 6.0;
/// What a damaged `â€` gains as `”` when a quotation is open, against the other marks that fit.
pub(super) const CLOSING_QUOTE: f32 = 12.0;
/// A C1 control where Windows-1252 has a character, so that ISO-8859-1 is named as the reader when
/// it fits.
pub(super) const C1_IN_UTF_8: f32 = 1.0;
/// On top of that, the same sequence has a character that only Windows-1252 puts among those bytes. No one reader
/// gives both, so `â<80>Š` is ISO-8859-15's ellipsis, and no hair space.
pub(super) const C1_BESIDE_ITS_LIKE: f32 = 24.0;
/// A C1 control where Windows-1252 has a character, in legacy text.
pub(super) const C1_IN_LEGACY: f32 = 0.5;

// Words that the model misjudges. All but the last are for when UTF-8 is undone.

/// What it overcharges for a Greek letter beside a Latin one, so that `Î¼m` does become `μm`.
pub(super) const GREEK_SYMBOL: f32 = 12.0;
/// The same for one that stands alone, as in `β-carotene`.
pub(super) const LONE_GREEK: f32 = 6.0;
/// The same for the half rings of transliterated Arabic, as in `Muʿizz`.
pub(super) const HALF_RING: f32 = 20.0;
/// An accent that its letter never has. By way of Mac Roman, every `Ã©` would make one.
pub(super) const ODD_MARK: f32 = 10.0;
/// To swallow the apostrophe of `JOSÉ’S`, which the model knows only in English.
pub(super) const POSSESSIVE: f32 = 6.0;
/// To fuse the last letter of a word with the mark after it, as in `NIVÅ®`.
pub(super) const WORD_END: f32 = 14.0;

/// What a legacy step gains by giving an idiom its character, and loses by taking that away. The model
/// finds `donít` as good as `don’t`.
pub(super) const IDIOM: f32 = 22.0;

// Which words of a line to repair.

/// A change between correct text and misread UTF-8, so that a doubtful word goes the way of its
/// neighbours.
pub(super) const UTF_8_SWITCH: f32 = 4.0;
/// The same for a legacy step. It is dearer, since a wrong page often makes a word that could be
/// right.
pub(super) const LEGACY_SWITCH: f32 = 9.0;
/// The most that either costs between two fields of a table, which may come from different sources.
pub(super) const FIELD_SWITCH: f32 = 3.0;
/// The share of its cohesion that a line in a garbled file gives to the repair of each word.
pub(super) const COHESION_PER_WORD: f32 = 0.5;
/// A character that the step cannot have made, in the same word as one that it did.
pub(super) const UTF_8_STRAY: f32 = 4.0;
/// The same for a legacy step, so that a wrong pair does not mend half a word.
pub(super) const LEGACY_STRAY: f32 = 18.0;
/// What each of its first few strays counts against a hypothesis, beside one that explains more of
/// the line.
pub(super) const STRAY_IN_RANKING: f32 = 6.0;
/// What a repair gains by being sound mojibake in its turn, as `ÃƒÂ©` gives `Ã©`. The model sees
/// that only as nonsense.
pub(super) const ANOTHER_LAYER: f32 = 20.0;
/// The prior of the language of the file, so that a short line is not excused by some other.
pub(super) const OWN_LANGUAGE: f32 = 1.0;
/// The most that the rest of a line can add to a gain. A hypothesis that is further behind is
/// dropped early.
pub(super) const CONTEXT_AT_MOST: f32 = 16.0;

// What an untrusted repair pays for being unlike a word.

/// For each bit by which it costs more than any characters would: `Āø` is not `¸`.
pub(super) const NONSENSE: f32 = 1.5;
/// For each word, so that slight gains cannot add up in a language that the model lacks: Kurdish is
/// not misread Hungarian.
pub(super) const LEGACY_WORD: f32 = 1.5;
/// For each bit by which it is dearer than a usual word, if it only swaps the same letters as an
/// earlier word did. The model misprices a letter in every word alike, so that is nothing new: the þ
/// of Gothic names is no misread ž.
pub(super) const POOR_WORD: f32 = 0.4;
/// What each letter of a usual word costs, and its end.
pub(super) const USUAL_LETTER: f32 = 3.9;
/// For turning a letter of a well-formed word into a symbol: Manx `Çh` is not `«h`.
pub(super) const UNSPELLING: f32 = 14.0;

/// A word that is no dearer than this in some other language than its repair is in any may be a foreign
/// name, whatever step the other rows went through: the Slovak `Kovaľ` among garbled Czech names.
pub(super) const FOREIGN_WORD: f32 = 14.0;
/// A word that its repair makes dearer by this much is in doubt even if all around it is garbled: `Liège`
/// is not `Ličge` among Croatian rows.
pub(super) const SPOILT_WORD: f32 = 11.0;

// What odd text costs if it was typed on purpose. See `score::deliberate`.

/// That a line has such words at all, so that `V”lkern` is still a garbled word.
pub(super) const DELIBERATE_TEXT: f32 = 13.0;
/// A common step from a page of two bytes that gains this much on a line is reported, though its words could be any characters. Chinese
/// names cost nearly as much as those do.
pub(super) const BEYOND_ANY_PURPOSE: f32 = 128.0;
/// Each such word.
pub(super) const ANY_WORD: f32 = 4.0;
/// Each of its characters that is ASCII.
pub(super) const ANY_ASCII: f32 = 6.0;
/// Each one from a small block, so that the test string `4ÿ` is no Russian word.
pub(super) const ANY_NARROW: f32 = 7.5;
/// Each one from a large block, so that rare ideographs are not common ones misread.
pub(super) const ANY_WIDE: f32 = 13.0;
/// Each C1 control, which hardly anyone types.
pub(super) const ANY_CONTROL: f32 = 12.0;
/// A jump to another block of Unicode, as a wrong DOS page makes between Greek, Latin and drawings.
pub(super) const OTHER_BLOCK: f32 = 5.0;
/// That the word is a list or a drawing, so that `àáâãäå` and `┌─┐` are not Cyrillic.
pub(super) const PATTERN: f32 = 2.0;
/// A character that goes on with the pattern.
pub(super) const IN_PATTERN: f32 = 3.0;
/// On top of the usual, one that does not. Misread Russian is in order here and there by chance.
pub(super) const OUT_OF_PATTERN: f32 = 1.5;
/// A sign that separates two words, so that the bars of `│copy│paste│` are no misread ł.
pub(super) const SEPARATOR: f32 = 3.0;
/// An operator between two operands: `x≡y` is no misread `xðy`.
pub(super) const OPERATOR: f32 = 3.0;
/// A character in place of one that it looks like: the Cyrillic letter in `pаypal` is no misread à.
pub(super) const LOOK_ALIKE: f32 = 3.0;
/// An accent on a letter of a language that the model lacks: Frisian `Tûvalû` is not Hungarian.
pub(super) const ANY_ACCENT: f32 = 5.0;
/// That one or two odd characters stand in a sentence, where `├¿` is likelier è.
pub(super) const AMONG_WORDS: f32 = 2.5;
/// That characters picked at random spell a sound sequence of UTF-8.
pub(super) const SOUND_UTF_8: f32 = 10.0;

// The file's own letters and words. See `score::vocabulary`.

/// What a word gains when its odd letters become the file's own, for each doubling of the lines
/// that show which those are.
pub(super) const OWN_LETTERS_PER_DOUBLING: f32 = 1.5;
/// The most that this comes to, so that a foreign name such as `Þór` survives in a Turkish file.
pub(super) const OWN_LETTERS: f32 = 10.0;
/// What it gains besides if the file has that very word elsewhere.
pub(super) const OWN_WORD: f32 = 12.0;

// What correct text can show by chance. See `search::coincidence`.

/// An ideograph or a Korean syllable is common if it costs less than this by itself.
pub(super) const COMMON_IDEOGRAPH: f32 = 20.0;
/// Ideographs make no words if each costs more than this. Those of a sentence cost about 10, and those
/// of a name about 14.
pub(super) const RANDOM_IDEOGRAPH: f32 = 16.0;
/// Fewer may be a name with one rare character.
pub(super) const FEWEST_RANDOM_IDEOGRAPHS: usize = 4;
/// A step that makes this many unknown words known is no coincidence, though it swaps only one letter.
pub(super) const KNOWN_BEYOND_CHANCE: usize = 4;
/// A line is noise if it has this many odd words left over for each character that a step restores.
pub(super) const NOISE_PER_CHARACTER: usize = 2;
/// Up to this many of the file's own letters are its spelling. More may be a garbled word in the
/// same alphabet, as KOI8-R makes of Windows-1251.
pub(super) const FEW_OWN_LETTERS: usize = 3;

// What the lines of a file say about each other.

/// The gain by which a line votes for a step.
pub(super) const VOTE: f32 = 2.0;
/// The loss by which it votes against. A smaller loss is as likely a name that the model lacks.
pub(super) const VOTE_AGAINST: f32 = 6.0;
/// The lines that are taken to be against any step, so that the odds stay finite.
pub(super) const BENEFIT_OF_DOUBT: f32 = 0.125;
/// What a line must gain from a step that as many lines went through as escaped.
pub(super) const AT_EVEN_ODDS: f32 = 4.0;
/// How much that changes when the odds double.
pub(super) const PER_DOUBLING: f32 = 2.0;
/// The most that it can be for a step that one line has proved. Each doubling of such lines lowers
/// this, so that `AmÈlie` is mended along with four plainer rows among a million.
pub(super) const ONCE_PROVED: f32 = 19.5;
/// The least that it can be, so that a correct line survives in a file that is all mojibake.
pub(super) const LEAST_NEEDED: f32 = -10.0;
/// A step is tried on every line beyond ASCII if at least one in so many went through it.
pub(super) const USUAL_SHARE: f32 = 64.0;
/// A legacy step of this rarity is believed only if most of the lines that it would change vote for
/// it. Among thousands of such steps, one always suits a few foreign names.
pub(super) const RARE_PAIR: f32 = 11.0;
/// What unknown UTF-8 mojibake must gain on top, each time that the lines beyond ASCII double. Each
/// is a chance for an accident.
pub(super) const UTF_8_CAUTION: f32 = 0.75;
/// The most that this comes to.
pub(super) const MOST_UTF_8_CAUTION: f32 = 6.0;
/// The same for a legacy step, counting every line. Source code and tables hold odd strings that
/// one pasted word does not.
pub(super) const LEGACY_CAUTION: f32 = 1.25;
/// The most that this comes to.
pub(super) const MOST_LEGACY_CAUTION: f32 = 13.0;
/// A sign is ignored if more than so many correct lines show it, as in a table of box drawings,
pub(super) const COMMON_SIGN: f32 = 64.0;
/// and more than one in so many.
pub(super) const COMMON_SIGN_SHARE: f32 = 8.0;

// Shortcuts that keep the search quick. They decide nothing but what is worth judging.

/// How a reader of UTF-8 ranks for each character that it explains,
pub(super) const PROMISE_PER_CHARACTER: f32 = 10.0;
/// and for each bit of damage that it has to suppose.
pub(super) const PROMISE_PER_PENALTY: f32 = 1.5;
/// Rarer steps than this are tried while learning from a file, but not on each line.
pub(super) const RAREST_IN_A_LINE: f32 = 6.0;
/// In a file with no more garbled lines than this, what each repair gives is searched in its turn.
pub(super) const FEW_GARBLED_LINES: f32 = 64.0;
/// What the best of texts costs, as a share of the cost of its characters picked at random.
pub(super) const BEST_TEXT: f32 = 0.45;
/// Below this share a probe is natural, and only steps that change few of its letters are priced.
pub(super) const NATURAL_TEXT: f32 = 0.68;
/// How far behind the best a step may be on the first words of a probe, and still be priced on the
/// rest.
pub(super) const HOPELESS: f32 = 40.0;
/// What each word of a probe counts against a reader that cannot hold it.
pub(super) const STRAY_WORD: f32 = 12.0;
/// How much dearer than the probe as found its repair may be, since the line has more to show.
pub(super) const PROBE_SLACK: f32 = 12.0;
/// How far behind the best on the probe a finalist may be.
pub(super) const CLOSE_ON_PROBE: f32 = 30.0;

// Ranking the readings of a text that is known to be garbled.

/// Each character that a step cannot have made.
pub(super) const STRAY_CHARACTER: f32 = 10.0;
/// The lead of a reading that `fix` would take as sure.
pub(super) const SURE_LEAD: f32 = 5.0;

/// The bits by which a word must read better, to suppose that its case was changed after it was misread.
pub(super) const CHANGED_CASE: f32 = 8.0;
