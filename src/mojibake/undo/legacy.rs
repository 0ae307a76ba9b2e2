//! Undoes the steps in which the text was not written as UTF-8: one legacy page read as another,
//! and UTF-16 in the wrong byte order.
//!
//! Nearly any bytes are sound in such an encoding, so unlike UTF-8 it gives no evidence of its own.
//! Only the pairs that people do confuse are tried, and each must gain more from the model.

use std::ops::Range;
use std::sync::LazyLock;

use super::hypothesis::{Edit, Hypothesis};
use crate::codec::Encoding;
use crate::mojibake::reader::{Reader, Width, encodings};
use crate::mojibake::{Damage, Loss, Step};

const WESTERN: &str = "windows-1252 iso-8859-1";
const CYRILLIC: &str = "windows-1251 koi8-r ibm866";
const CJK: &str = "shift_jis gbk big5 euc-kr euc-jp";

/// What was written, what it was read as, and the bits by which that is rarer than UTF-8 read as
/// Windows-1252. The first row that names a pair holds.
const CONFUSIONS: &[(&str, &str, f32)] = &[
    ("windows-1252", "iso-8859-1", 0.0),
    ("windows-1251 windows-1250", WESTERN, 10.0),
    ("windows-1253 windows-1254 windows-1255 windows-1256 windows-1257 windows-874", WESTERN, 11.0),
    (CJK, WESTERN, 11.0),
    ("cp850 macintosh koi8-r ibm866 iso-8859-2 cp437", WESTERN, 12.0),
    (CYRILLIC, CYRILLIC, 12.0),
    ("windows-1252", "cp850 cp437 macintosh", 12.0),
    ("windows-1250", "iso-8859-2", 12.0),
    ("shift_jis gbk ibm866", "cp437", 14.0),
    ("utf-16le", "utf-16be", 14.0),
    ("iso-8859-2 cp852 windows-1252", "windows-1250", 16.0),
    ("windows-1252", "windows-1251 iso-8859-2 iso-8859-15", 16.0),
    ("koi8-u iso-8859-5 iso-8859-6 iso-8859-7 cp852 windows-1258", WESTERN, 17.0),
    ("x-mac-cyrillic x-mac-ce cp737 cp775 cp857 cp862 iso-8859-3 iso-8859-4 viscii", WESTERN, 20.0),
    ("koi8-u iso-8859-5 x-mac-cyrillic cp855", CYRILLIC, 18.0),
    (CYRILLIC, "koi8-u iso-8859-5 x-mac-cyrillic cp855", 18.0),
    (CJK, CJK, 20.0),
    ("iso-8859-15", WESTERN, 26.0),
    (CJK, "cp437 cp850 macintosh windows-1250 windows-1251 ibm866", 19.0),
    ("windows-1250 windows-1251 ibm866 cp852", "cp437 cp850 macintosh", 19.0),
    ("windows-1253 windows-1254 windows-1255 windows-1256 windows-874", "cp437 macintosh", 21.0),
    ("windows-1251", "windows-1250 windows-1253 windows-1255 windows-1257 gbk shift_jis", 20.0),
    ("windows-1252", "windows-1253 windows-1255 windows-1256 windows-1257 ibm866 koi8-r", 21.0),
    ("windows-1252", "gbk shift_jis big5", 22.0),
    ("windows-1253 windows-1255 windows-1256", "windows-1251 windows-1250", 21.0),
    ("cp850", "cp437", 19.0),
    ("windows-1250", "cp852", 17.0),
    ("windows-1253", "iso-8859-7 cp737", 19.0),
    ("iso-8859-7 cp737", "windows-1253", 19.0),
    ("windows-1254", "iso-8859-9 cp857 cp850", 19.0),
    ("cp857", "windows-1254", 19.0),
    ("cp862", "windows-1255", 19.0),
    ("cp720 iso-8859-6", "windows-1256", 19.0),
    ("windows-1257", "cp775", 19.0),
    ("cp775", "windows-1257", 19.0),
];

/// A character that is lost, or a byte that the writer's page does not define.
const LOST: f32 = 10.0;
/// A letter such as Cyrillic о in a Latin word: more likely a look-alike than a misread î.
const LOOK_ALIKE: f32 = 25.0;
/// A C1 control where Windows-1252 has a character, so that ISO-8859-1 wins when it fits.
const FOREIGN_CONTROL: f32 = 0.5;

/// Every step of this kind with its rarity, in the order of the table.
pub(crate) static STEPS: LazyLock<Vec<(Step, f32)>> = LazyLock::new(|| {
    let mut steps: Vec<(Step, f32)> = Vec::new();
    for (writers, readers, rarity) in CONFUSIONS {
        for written in encodings(writers) {
            for read in encodings(readers) {
                let step = Step { written, read };
                if written != read && steps.iter().all(|(listed, _)| *listed != step) {
                    steps.push((step, *rarity));
                }
            }
        }
    }
    steps
});

impl Step {
    /// Windows-1252 read as ISO-8859-1, which changes nothing but C1 controls.
    pub(crate) const C1: Self =
        Self { written: Encoding::WINDOWS_1252, read: Encoding::ISO_8859_1 };
    pub(crate) const SWAP: Self = Self { written: Encoding::UTF_16LE, read: Encoding::UTF_16BE };

    /// Whether the step would make some text of nearly any other, so that only the model can tell.
    pub(crate) fn is_legacy(self) -> bool {
        self.written != Encoding::UTF_8 && self != Self::C1
    }

    /// The bits by which it is rarer than UTF-8 read as Windows-1252.
    pub(crate) fn rarity(self) -> f32 {
        if self.written == Encoding::UTF_8 {
            return Reader::of(self.read).rarity;
        }
        STEPS.iter().find(|(listed, _)| *listed == self).map_or(f32::INFINITY, |row| row.1)
    }
}

/// The hypothesis of `line` as text that went through `step`. A character that the step leaves as it
/// is has an edit too, since it is no stray.
pub(crate) fn read(line: &str, step: Step) -> Hypothesis {
    let reader = Reader::of(step.read);
    let edits = match (step.written.byte_table(), reader.width()) {
        (_, Width::Utf16) => runs(line, is_swapped).filter_map(|run| swapped(line, run)).collect(),
        _ if has_next_line_ends(line) && step == Step::C1 => Vec::new(),
        (Some(table), Width::Single) => by_character(line, reader, table),
        _ => runs(line, |_, c| c >= '@').filter_map(|run| by_run(line, run, step)).collect(),
    };
    Hypothesis { step, edits }
}

/// Whether the only C1 control is NEL and it stands where a line end would, not an ellipsis.
fn has_next_line_ends(line: &str) -> bool {
    let is_line_end = |(at, nel): (usize, &str)| {
        line[at + nel.len()..].starts_with(char::is_alphanumeric)
            || line[..at]
                .ends_with(|c: char| c.is_ascii_punctuation() && !"!?)'\"".contains(c) || c == '\r')
    };
    line.match_indices('\u{85}').any(is_line_end)
        && !line.contains(|c| matches!(c, '\u{80}'..='\u{84}' | '\u{86}'..='\u{9F}'))
}

fn by_character(line: &str, reader: &Reader, table: &[Option<char>; 256]) -> Vec<Edit> {
    let mut edits: Vec<Edit> = Vec::new();
    for (at, found) in line.char_indices().filter(|(_, found)| !found.is_ascii()) {
        let meant = match found {
            char::REPLACEMENT_CHARACTER => Some(found),
            _ => reader.code(found).and_then(|code| table[usize::from(code)]),
        };
        let Some(meant) = meant.filter(|meant| !meant.is_control()) else { continue };
        let end = at + found.len_utf8();
        let edit = match edits.last_mut().filter(|last| last.range.end == at) {
            Some(last) => last,
            None => edits.push_mut(Edit { range: at..end, ..Edit::default() }),
        };
        edit.range.end = end;
        edit.meant.push(meant);
        edit.intact += usize::from(meant != found);
        edit.penalty += control_penalty(found, reader);
        let in_latin_word = || {
            line[..at].ends_with(|c: char| c.is_ascii_alphabetic())
                || line[end..].starts_with(|c: char| c.is_ascii_alphabetic())
        };
        if found > '\u{370}' && in_latin_word() && looks_latin(found) {
            edit.penalty += LOOK_ALIKE;
        }
    }
    edits
}

fn control_penalty(found: char, reader: &Reader) -> f32 {
    let is_foreign = reader.encoding == Encoding::WINDOWS_1252
        && matches!(found, '\u{80}'..='\u{9F}')
        && !reader.hides(found as u8);
    if is_foreign { FOREIGN_CONTROL } else { 0.0 }
}

fn looks_latin(found: char) -> bool {
    unicode_security::skeleton(found.encode_utf8(&mut [0; 4])).all(|c| c.is_ascii_alphabetic())
}

/// The longest stretches of characters that `belong`, of those with something beyond ASCII.
fn runs(line: &str, belongs: fn(&str, char) -> bool) -> impl Iterator<Item = Range<usize>> {
    let mut rest = line.char_indices().map(move |(at, c)| (at, belongs(&line[at..], c)));
    std::iter::from_fn(move || {
        let start = rest.find(|(_, belongs)| *belongs)?.0;
        Some(start..rest.find(|(_, belongs)| !belongs).map_or(line.len(), |(at, _)| at))
    })
    .filter(|run| !line[run.clone()].is_ascii())
}

/// Undoes a step that has a double-byte page on either side. Trail bytes start at `@`, so a run of
/// characters from there up holds whole codes.
fn by_run(line: &str, run: Range<usize>, step: Step) -> Option<Edit> {
    let (reader, found) = (Reader::of(step.read), &line[run.clone()]);
    let mut edit = Edit::default();
    for (index, part) in found.split(char::REPLACEMENT_CHARACTER).enumerate() {
        let mut bytes = Vec::with_capacity(part.len());
        if !part.chars().all(|c| reader.push_bytes(c, &mut bytes)) {
            return None;
        }
        // A lost byte was a trail if the text before it ends in a lone lead, or else a lead.
        let lost_lead = index > 0 && !edit.meant.ends_with(char::REPLACEMENT_CHARACTER);
        if lost_lead {
            edit.meant.push(char::REPLACEMENT_CHARACTER);
        }
        let skipped = usize::from(lost_lead && step.written.byte_table().is_none());
        edit.meant += &step.written.decode_lossy(&bytes[skipped.min(bytes.len())..]);
    }
    let lost = edit.meant.matches(char::REPLACEMENT_CHARACTER).count();
    if lost > found.matches(char::REPLACEMENT_CHARACTER).count() {
        return None;
    }
    if lost > 0 {
        (edit.damage, edit.loss) = (Some(Damage::Replaced), Loss::After);
    }
    edit.penalty =
        LOST * lost as f32 + found.chars().map(|c| control_penalty(c, reader)).sum::<f32>();
    let same = |(a, b): &(char, char)| a == b && a.is_ascii();
    let before = found.chars().zip(edit.meant.chars()).take_while(same).count();
    edit.meant.drain(..before);
    let after =
        found[before..].chars().rev().zip(edit.meant.chars().rev()).take_while(same).count();
    edit.meant.truncate(edit.meant.len() - after);
    edit.intact = edit.meant.chars().count() - lost;
    Some(Edit { range: run.start + before..run.end - after, ..edit })
}

/// Whether the character `c` that opens `rest` can belong to swapped text. A lone ASCII one can,
/// since 一 (U+4E00) swaps to N, but not those that separate words and fields.
fn is_swapped(rest: &str, c: char) -> bool {
    !c.is_ascii()
        || (c >= '0' && c != ';' && c != '=' && !rest[1..].bytes().take(2).all(|b| b < 0x80))
}

fn swapped(line: &str, mut run: Range<usize>) -> Option<Edit> {
    // The end of an ASCII word is no part of what follows it.
    if line[..run.start].ends_with(|c: char| c.is_ascii_alphanumeric()) {
        run.start += line[run.clone()].bytes().take_while(u8::is_ascii).count();
    }
    // U+FFFD stands for a character that swapped to a lone surrogate, as ß does.
    let swap = |unit: u16| if unit == 0xFFFD { unit } else { unit.swap_bytes() };
    let units = line[run.clone()].encode_utf16().map(swap);
    let meant: String = char::decode_utf16(units).collect::<Result<_, _>>().ok()?;
    let gone = meant.matches(char::REPLACEMENT_CHARACTER).count();
    let intact = meant.chars().count() - gone;
    let mut edit = Edit { range: run, meant, intact, ..Edit::default() };
    if gone > 0 {
        (edit.damage, edit.loss) = (Some(Damage::Replaced), Loss::After);
    }
    (intact > 2).then_some(edit)
}
