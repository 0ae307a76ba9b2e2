//! Finds the place in a file that a message is about.
//!
//! A message's numbers mislead: Python counts from the start of the chunk that it was reading, and
//! programs disagree on columns. So the file is searched for whatever would have caused the message,
//! and the numbers only choose among the places found. Without numbers, the first place is taken.

use std::io;

use super::Message;
use super::search::{Agreement, Search};
use crate::codec::{Encoding, Hex};
use crate::message::{Cause, Pointer, is_suspicious};
use crate::navigate::{Lines, Position};
use crate::source::Progress;
use crate::words::grouped;

/// A message may quote a whole value, but a few bytes from the fault on are enough to know it by.
const MOST_COMPARED: usize = 8;

/// Where a message points.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Located {
    pub(crate) offset: u64,
    /// How the place was found, as a sentence.
    pub(crate) how: String,
    /// Whether something is there that would cause the message. If not, its numbers were trusted.
    pub(crate) is_confirmed: bool,
}

impl Message {
    /// `None` if the file has nothing that would cause the message.
    pub(crate) fn locate(&self, lines: &Lines, progress: &Progress) -> io::Result<Option<Located>> {
        let (source, pointer) = (lines.document().source(), self.clues.pointer);
        let mut best: Option<(Agreement, u64)> = None;
        for search in self.searches(lines.document().encoding()) {
            let found = search.run(source, pointer, progress)?;
            best = best.into_iter().chain(found).min_by_key(|(agreement, _)| *agreement);
            let is_settled =
                |(agreement, _)| agreement < Agreement::InLine || pointer == Pointer::default();
            if best.is_some_and(is_settled) {
                break;
            }
        }
        match best {
            Some((agreement, offset)) => {
                Ok(Some(Located { offset, how: self.how(agreement), is_confirmed: true }))
            }
            None if self.is_taken_at_its_word() => self.named_place(lines, progress),
            None => Ok(None),
        }
    }

    /// Whether the message says too little about its cause for a file to contradict it.
    fn is_taken_at_its_word(&self) -> bool {
        let is_vague = matches!(
            self.cause,
            Cause::Unclear | Cause::Declaration | Cause::Control | Cause::Surrogate
        );
        is_vague && self.clues.bytes.is_empty()
    }

    /// The place that the numbers name, unchecked. `None` if there are none or it is past the end.
    pub(super) fn named_place(
        &self,
        lines: &Lines,
        progress: &Progress,
    ) -> io::Result<Option<Located>> {
        let Some(position) = Position::named_by(self.clues.pointer) else {
            return Ok(None);
        };
        match position.resolve(lines, 0, progress) {
            Ok(offset) => {
                let how = "This is the place that the message names.".to_owned();
                Ok(Some(Located { offset, how, is_confirmed: false }))
            }
            Err(error) if error.kind() == io::ErrorKind::InvalidInput => Ok(None),
            Err(error) => Err(error),
        }
    }

    /// What to look for in a file that is in `encoding`, the most telling first.
    fn searches(&self, encoding: Encoding) -> Vec<Search> {
        let (clues, quoted) = (&self.clues, self.refused_bytes());
        let named = clues.characters.clone();
        let is_unusual_control = |value| matches!(value, ..9 | 11 | 12 | 14..0x20 | 0x7F..=0x9F);
        match self.cause {
            Cause::NotUtf8 | Cause::Cut | Cause::Utf16 | Cause::NotText(_)
                if quoted.is_ascii() && !quoted.is_empty() =>
            {
                vec![Search::bytes(quoted)]
            }
            Cause::NotUtf8 | Cause::Cut | Cause::Utf16 | Cause::NotText(_) => {
                vec![Search::faults(clues.from.unwrap_or(Encoding::UTF_8), quoted)]
            }
            Cause::WrongEncoding => {
                let faults = Search::faults(clues.from.unwrap_or(Encoding::WINDOWS_1252), quoted);
                // The program's table for a page may have other gaps than ours.
                let any = match quoted {
                    [] => Search::characters(encoding, |value| value > 0x7F),
                    _ => Search::bytes(quoted),
                };
                vec![faults, any]
            }
            Cause::Bom => vec![Search::characters(encoding, |value| value == 0xFEFF)],
            Cause::LineEnds => vec![Search::characters(encoding, |value| value == 0x0D)],
            Cause::Nul => vec![Search::bytes(b"\0"), Search::bytes(br"\u0000")],
            Cause::Setup | Cause::Label | Cause::Declaration => Vec::new(),
            _ if let Some(&value) = named.first() => {
                let as_quoted = (!quoted.is_empty()).then(|| Search::bytes(quoted));
                let undecoded = (0xDC80..=0xDCFF)
                    .contains(&value)
                    .then(|| Search::faults(Encoding::UTF_8, &[value as u8]));
                let itself = Search::characters(encoding, move |found| found == value);
                let escapes = [
                    format!("&#x{value:X};"),
                    format!("&#x{value:x};"),
                    format!("&#{value};"),
                    format!("\\u{value:04x}"),
                    format!("\\u{value:04X}"),
                ];
                let escapes = escapes.into_iter().map(|escape| Search::bytes(escape.as_bytes()));
                as_quoted.into_iter().chain(undecoded).chain([itself]).chain(escapes).collect()
            }
            _ if !quoted.is_empty() => vec![Search::bytes(quoted)],
            Cause::Unencodable => {
                let target = clues.to.unwrap_or(Encoding::WINDOWS_1252);
                let lacks = move |value| value > 0x7F && target.encode_value(value).is_none();
                vec![Search::characters(encoding, lacks)]
            }
            Cause::Surrogate => vec![Search::faults(encoding, b"")],
            Cause::Control => vec![
                Search {
                    needs_pointer: true,
                    ..Search::characters(encoding, |value| value < 0x20)
                },
                Search::characters(encoding, is_unusual_control),
            ],
            Cause::Character | Cause::Unclear => {
                let has_pointer = clues.pointer != Pointer::default();
                let is_unclear = self.cause == Cause::Unclear;
                let is_odd = move |value| match value {
                    0x09 => !is_unclear,
                    0x0A | 0x0D => false,
                    _ => is_suspicious(value) || (has_pointer && value > 0x7F),
                };
                let odd = Search::characters(Encoding::UTF_8, is_odd);
                vec![Search { takes_faults: true, needs_pointer: has_pointer && is_unclear, ..odd }]
            }
        }
    }

    /// The quoted bytes from the refused one on.
    fn refused_bytes(&self) -> &[u8] {
        let bytes = &self.clues.bytes[..];
        let start = match str::from_utf8(bytes) {
            Err(error) if matches!(self.cause, Cause::NotUtf8 | Cause::Cut) => error.valid_up_to(),
            _ => 0,
        };
        let mut end = bytes.len().min(start + MOST_COMPARED);
        // A compiler's bytes may come from several places; only the first character is in one.
        if self.cause == Cause::Character
            && let Some(first) = Encoding::UTF_8.units(bytes).next()
        {
            end = first.bytes().len();
        }
        &bytes[start..end]
    }

    fn how(&self, agreement: Agreement) -> String {
        let pointer = self.clues.pointer;
        let position = grouped(pointer.position.unwrap_or_default());
        let what = match self.refused_bytes() {
            [] => "place".to_owned(),
            bytes => Hex(bytes).to_string(),
        };
        let named = format!("This is the {what} that the message names.");
        match agreement {
            Agreement::Exact | Agreement::OnLine(_) => named,
            Agreement::AfterBom => {
                format!("{named} Its position, {position}, counts from after the byte order mark.")
            }
            Agreement::InChunk => format!(
                "{named} Its position, {position}, counts from the start of the chunk that was \
                 being read; Python takes 8,192 bytes at a time."
            ),
            Agreement::InLine => {
                format!("{named} Its position, {position}, counts from the start of the line.")
            }
            Agreement::None if pointer == Pointer::default() => {
                format!("This is the first {what} that fits the message, which gives no position.")
            }
            Agreement::None => format!(
                "This is the first {what} that fits the message. Its numbers point elsewhere, so \
                 they count within one value, or in another file."
            ),
        }
    }
}
