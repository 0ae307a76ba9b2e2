//! Weighs the best reading of some bytes against their being no text at all.
//!
//! Some encoding reads any bytes, so binary data is a rival like another, and is weighed in the same
//! bits. Text speaks for itself by words that cost less than data would, and by the spaces and line ends
//! between them. Data speaks by controls and faults, and by never coming to the end of a word.

use std::collections::BTreeMap;

use icu_properties::props::Script;

use super::priors::Prior;
use super::weights::{
    ALL_SMALL, ASCII_WORD_SHARE, BETWEEN_WORDS, FIRST_CONTROL, FIRST_FAULT, FIRST_NUL,
    FIRST_SEPARATOR, LAST_LINE_END, MEANT_AS_TEXT, NEARBY_VALUE, ODD_AGAIN, SOUND_PER_FAULT,
    SOUND_SEQUENCE, UNBROKEN,
};
use crate::codec::{Encoding, Family};
use crate::corruption::binary::{CTRL_Z, is_control};
use crate::corruption::utf8::mended;
use crate::corruption::utf16::appended;
use crate::plausibility::cost;
use crate::unicode::{is_of_another_script, is_unassigned, script};

/// No word has more characters than this, though a phrase in Chinese or Thai may.
const LONGEST_WORD: usize = 48;
/// Fewer ASCII letters than this come in a row by chance.
const SHORTEST_WORD: usize = 3;
/// How far back a sample or a pixel looks for one of the same value.
const NEARBY: usize = 4;
/// From this lead on there is no doubt left, so the words need not be priced.
const AMPLE: f32 = 64.0;

/// The bits by which `head` is likelier to be text in `encoding` than to be binary data. A lead that
/// is ample may be understated.
pub(super) fn lead_of_text(encoding: Encoding, head: &[u8]) -> f32 {
    let text = reading(encoding, head);
    // A string of C ends in a NUL, and a file of DOS in Ctrl-Z, where other text ends in a line end.
    let text = text.trim_end_matches(['\0', char::from(CTRL_Z)]);
    let ending = if text.ends_with(['\n', '\r']) { LAST_LINE_END } else { 0.0 };
    let is_utf8 = encoding.family() == Family::Unicode && encoding.extends_ascii();
    let form = if is_utf8 { of_utf8(&encoding.decode_lossy(head)) } else { -of_runs(text) };
    let is_all_small = head.iter().all(|byte| *byte < b' ');
    let prior =
        MEANT_AS_TEXT - Prior::of(encoding).least() - if is_all_small { ALL_SMALL } else { 0.0 };
    let lead = prior + ending + form + of_breaks(text) - of_odd_characters(text);
    if lead >= AMPLE { lead } else { lead + of_words(text, encoding) }
}

/// The text, with the usual line ends and without the damage that only text suffers: UTF-8 that was split,
/// and UTF-16 that was appended.
fn reading(encoding: Encoding, head: &[u8]) -> String {
    if encoding.family() == Family::Ebcdic {
        return encoding.decode_lossy(head).replace('\u{85}', "\n");
    } else if !encoding.extends_ascii() {
        return encoding.decode_lossy(head);
    }
    let decode = |bytes: &[u8]| {
        if encoding == Encoding::UTF_8 { mended(bytes).0 } else { encoding.decode_lossy(bytes) }
    };
    let (mut text, mut end) = (String::new(), 0);
    for (line, order) in appended::find(head, 0, encoding) {
        text += &decode(&head[end..line.start]);
        end = line.end;
        text += &order.decode_lossy(&head[line]);
    }
    text + &decode(&head[end..])
}

/// What sound sequences of UTF-8 say for text. Bright pixels have many by chance, but only among as many
/// faults, so a run that is full of those is judged as in any other encoding.
fn of_utf8(text: &str) -> f32 {
    let of_run = |run: &str| {
        let sound = run.chars().filter(|next| !next.is_ascii() && oddness(*next) == 0.0).count();
        let faults = run.matches(char::REPLACEMENT_CHARACTER).count();
        if faults * SOUND_PER_FAULT > sound { -of_runs(run) } else { SOUND_SEQUENCE * sound as f32 }
    };
    text.split_ascii_whitespace().map(of_run).sum()
}

/// What runs that are too long for words say against it.
fn of_runs(text: &str) -> f32 {
    let overlong = text.split_ascii_whitespace().flat_map(|run| run.chars().skip(LONGEST_WORD));
    UNBROKEN * overlong.filter(|next| !next.is_ascii()).count() as f32
}

/// What the spaces and line ends after words say for it.
fn of_breaks(text: &str) -> f32 {
    let is_a_break = |next: char| next.is_ascii_whitespace();
    let ended = text.split_inclusive(is_a_break).filter_map(|run| run.strip_suffix(is_a_break));
    let is_a_word = |run: &&str| {
        run.chars().nth(1).is_some()
            && run.chars().all(|it| oddness(it) == 0.0)
            && !mixes_scripts(run)
    };
    BETWEEN_WORDS * ended.filter(is_a_word).count() as f32
}

/// Whether it has letters of two scripts besides Latin, as UTF-16 makes of numbers. Those of China, Japan and
/// Korea go together.
fn mixes_scripts(run: &str) -> bool {
    let scripts = run.chars().filter(|next| is_of_another_script(*next)).map(script);
    let mut scripts = scripts.map(|it| match it {
        Script::Hiragana | Script::Katakana | Script::Hangul | Script::Bopomofo => Script::Han,
        other => other,
    });
    scripts.next().is_some_and(|first| scripts.any(|next| next != first))
}

/// What controls and faults say against it. Data has many kinds. A format that parts its fields with a
/// control has one kind many times, and padding is a run, which counts once.
fn of_odd_characters(text: &str) -> f32 {
    let (mut runs, mut last) = (BTreeMap::<char, f32>::new(), ' ');
    for next in text.chars() {
        if next != last && oddness(next) > 0.0 {
            *runs.entry(next).or_default() += 1.0;
        }
        last = next;
    }
    let of_kind = |(odd, count): (char, f32)| {
        let of_first = if parts_fields(odd, text) {
            FIRST_SEPARATOR
        } else {
            oddness(odd) * (1.0 + count.log2())
        };
        of_first + ODD_AGAIN * count
    };
    runs.into_iter().map(of_kind).sum()
}

/// Whether the text is whole lines that all have this control, as the rows of a table do.
fn parts_fields(odd: char, text: &str) -> bool {
    odd.is_ascii() && text.ends_with('\n') && text.lines().all(|line| line.contains(odd))
}

/// What the first of its kind says against text. Zero for a character that text has.
fn oddness(character: char) -> f32 {
    match character {
        '\0' => FIRST_NUL,
        '\x07' | '\x0B' | '\x7F'..='\u{9F}' | '\u{E000}'..='\u{F8FF}' | '\u{FFFD}' => FIRST_FAULT,
        _ if u8::try_from(character).is_ok_and(is_control) => FIRST_CONTROL,
        _ if is_unassigned(character) => FIRST_FAULT,
        _ => 0.0,
    }
}

/// What its words save over being data. Words that the model dislikes say nothing, since they may be in
/// a language that it lacks, or in the wrong page.
fn of_words(text: &str, encoding: Encoding) -> f32 {
    let words = || text.split(|next: char| next.is_ascii() && !next.is_ascii_alphabetic());
    let saving = |words: Vec<&str>| {
        let as_data: f32 = words.iter().map(|word| as_data(word, encoding)).sum();
        (as_data - cost(&words.join(" "))).max(0.0)
    };
    let ascii = words().filter(|word| word.is_ascii() && word.len() >= SHORTEST_WORD);
    let others = words().filter(|word| !word.is_ascii());
    ASCII_WORD_SHARE * saving(ascii.collect()) + saving(others.collect())
}

/// The bits of a word if its bytes are samples, pixels or numbers, which often repeat. The zeros of a small
/// number are free.
fn as_data(word: &str, encoding: Encoding) -> f32 {
    let characters: Vec<char> = word.chars().collect();
    let narrowest = if encoding.unit_width() > 1 { '\u{FF}' } else { '\x7F' };
    let bits = |(at, next): (usize, &char)| {
        if characters[at.saturating_sub(NEARBY)..at].contains(next) {
            NEARBY_VALUE
        } else if encoding.byte_table().is_none() && *next > narrowest {
            16.0
        } else {
            8.0
        }
    };
    characters.iter().enumerate().map(bits).sum()
}
