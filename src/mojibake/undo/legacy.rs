//! Undoes the steps in which the text was not written as UTF-8: one legacy page read as another,
//! and UTF-16 in the wrong byte order.
//!
//! Nearly any bytes are sound in such an encoding, so unlike UTF-8 it gives no evidence of its own,
//! and only the model can tell whether the result is text.

use std::ops::Range;

use super::hypothesis::{Edit, Hypothesis};
use crate::codec::Encoding;
use crate::mojibake::reader::{Reader, Width};
use crate::mojibake::weights::{C1_IN_LEGACY, LOST_IN_LEGACY};
use crate::mojibake::{Damage, Loss, Step};

/// Supposes that `line` went through `step`. A character that both pages share gets an edit too, which
/// changes nothing and keeps it from counting as a stray.
pub(crate) fn read(line: &str, step: Step) -> Hypothesis {
    let reader = Reader::of(step.read);
    let edits = match (step.written.byte_table(), reader.width()) {
        (_, Width::Utf16) => runs(line, is_swapped).filter_map(|run| swapped(line, run)).collect(),
        _ if has_next_line_ends(line) && step == Step::C1 => Vec::new(),
        // What else differs between the two is ¬, which logic has a use for.
        _ if reader.is_ebcdic() && !(line.contains('Ý') && line.contains('¨')) => Vec::new(),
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
        // Where every byte of some UTF-8 was escaped, as in `\â\<80>\<99>`, this is only one of them.
        if found.is_control() && line[..at].ends_with('\\') {
            continue;
        }
        let end = at + found.len_utf8();
        let edit = match edits.last_mut().filter(|last| last.range.end == at) {
            Some(last) => last,
            None => edits.push_mut(Edit { range: at..end, ..Edit::default() }),
        };
        edit.range.end = end;
        edit.meant.push(meant);
        edit.intact += usize::from(meant != found);
        edit.penalty += control_penalty(found, reader);
    }
    edits
}

fn control_penalty(found: char, reader: &Reader) -> f32 {
    let is_foreign = reader.encoding == Encoding::WINDOWS_1252
        && matches!(found, '\u{80}'..='\u{9F}')
        && !reader.hides(found as u8);
    if is_foreign { C1_IN_LEGACY } else { 0.0 }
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
    edit.penalty = LOST_IN_LEGACY * lost as f32
        + found.chars().map(|c| control_penalty(c, reader)).sum::<f32>();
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
    // A row of ─, of blank braille or of wide spaces would be a row of one ASCII sign.
    let is_a_row = edit.meant.trim_start_matches(edit.meant.chars().next()?).is_empty();
    (intact > 2 && !is_a_row).then_some(edit)
}
