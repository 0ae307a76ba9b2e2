//! UTF-8 that was read in one code page and saved in another.
//!
//! A spreadsheet opens `’` (E2 80 99) as Windows-1252 and shows `â€™`. Saved as Mac Roman, that is
//! 89 DB AA. The right reading of the file is then the garbled one, which no model would choose. So
//! the page is judged by the text that the misreading hides. Repairing that is left to `mojibake`.

use crate::codec::Encoding;
use crate::corruption::weights::MISREAD;
use crate::plausibility::Costs;

/// The page that read the UTF-8, and those of the same region that it may have been saved in.
const MISREADINGS: [(&str, &[&str]); 5] = [
    ("windows-1252", &["macintosh", "cp850", "cp437"]),
    ("windows-1250", &["iso-8859-2", "cp852", "x-mac-ce"]),
    ("windows-1251", &["koi8-r", "ibm866", "x-mac-cyrillic"]),
    ("macintosh", &["windows-1252"]),
    ("cp850", &["windows-1252"]),
];

/// The costs of what `text` was before it was misread, with the cost of supposing so. `text` is the
/// bytes of a file as the page `saved` reads them. `None` if there is no sign of a misreading.
pub(crate) fn costs_undone(text: &str, saved: Encoding) -> Option<Costs> {
    let readers = MISREADINGS.iter().filter(|(_, pages)| pages.contains(&saved.label()));
    let undone = readers.filter_map(|(reader, _)| undo(text, Encoding::known(reader), saved));
    undone.min_by_key(|text| text.chars().count()).map(|text| Costs::of(&text).plus(MISREAD))
}

/// Whether a misreading is ever supposed for a file in this page.
pub(crate) fn may_hide_one(saved: Encoding) -> bool {
    MISREADINGS.iter().any(|(_, pages)| pages.contains(&saved.label()))
}

/// `text` with each run that `reader` makes of a UTF-8 sequence replaced by that character.
fn undo(text: &str, reader: Encoding, saved: Encoding) -> Option<String> {
    let byte_in = |page: Encoding, found: char| {
        let index = page.byte_table()?[0x80..].iter().position(|known| *known == Some(found))?;
        Some(0x80 + index as u8)
    };
    let characters: Vec<char> = text.chars().collect();
    let (mut undone, mut rest, mut is_changed) = (String::new(), &characters[..], false);
    while let Some(&first) = rest.first() {
        let first_byte = (!first.is_ascii()).then(|| byte_in(reader, first)).flatten();
        let run = first_byte
            .and_then(|first_byte| rest.get(..first_byte.leading_ones() as usize))
            .unwrap_or_default();
        let run_in =
            |page| run.iter().map(|&found| byte_in(page, found)).collect::<Option<Vec<u8>>>();
        // Where both pages have the same bytes, the file is simply UTF-8.
        let bytes = run_in(reader).filter(|bytes| run_in(saved).as_ref() != Some(bytes));
        let meant = bytes.and_then(|bytes| super::fault::spelt(&bytes));
        undone.push(meant.unwrap_or(first));
        is_changed |= meant.is_some();
        rest = &rest[if meant.is_some() { run.len() } else { 1 }..];
    }
    is_changed.then_some(undone)
}
