//! A second opinion on a short text: is it another Latin page that was read as Windows-1252?
//!
//! Such pages share most of their letters, so a name or two has only a few wrong ones, and the
//! limits of [`super::capped_gain`] leave too little of what they gain. But each page serves few
//! languages. So the text is priced whole, as found in any language and as meant in one of those,
//! and every character of it must fit the step.

use crate::codec::Encoding;
use crate::mojibake::Step;
use crate::mojibake::text::is_break;
use crate::mojibake::undo::{edited, legacy};
use crate::plausibility::{Costs, Language, cost};

/// Each page, the languages that are written in it, and the bits by which it is rarer than the rest.
const PAGES: &[(&str, &str, f32)] = &[
    ("windows-1250", "pl cs sk hu ro hr sl", 0.0),
    ("windows-1254", "tr az", 0.0),
    ("windows-1257", "lt lv et", 1.0),
    ("iso-8859-2", "pl cs sk hu ro hr sl", 1.0),
    ("iso-8859-15", "fr fi et", 3.0),
];

/// The bits that a text must gain to be repaired, and to be reported.
const SURE: f32 = 18.0;
const WORTH_REPORTING: f32 = 13.0;
/// By how much it must beat a page that makes another text of it.
const LEAD: f32 = 3.0;
/// What each changed word costs, so that slight gains cannot add up.
const WORD: f32 = 1.5;

/// Frisian, Kurdish and Friulian are full of these, and the model knows none of them.
const CIRCUMFLEXES: &str = "âêîôûÂÊÎÔÛ";
/// Nor does it know Sardinian or Yoruba, but these also stand for the commonest letters of Czech.
const GRAVES: &str = "àèìòùÀÈÌÒÙ";
/// What a text pays if only graves speak against it.
const ONLY_GRAVES: f32 = 3.0;

/// A step that a text may have suffered.
#[derive(Clone, Copy)]
pub(crate) struct Opinion {
    pub(crate) step: Step,
    is_sure: bool,
}

impl Opinion {
    /// The step to undo, given what the search `found`. A sure opinion fills a gap, and knows better
    /// which of its own pages was meant.
    pub(crate) fn settle(self, found: Option<Step>) -> Option<Step> {
        let is_rival = |step: Step| {
            step.written != self.step.written
                && PAGES.iter().any(|(label, ..)| *label == step.written.label())
                && matches!(step.read, Encoding::WINDOWS_1252 | Encoding::ISO_8859_1)
        };
        if self.is_sure && found.is_none_or(is_rival) { Some(self.step) } else { found }
    }
}

/// The page that `text` was written in, if there is reason to think it is not the Western one.
pub(crate) fn opinion(text: &str) -> Option<Opinion> {
    // The model would pay dearly to be rid of these, whatever the letters are.
    if text.contains(|c| matches!(c, '\u{80}'..='\u{9F}' | '¦' | '´')) {
        return None;
    }
    let step = |label| Step { written: Encoding::known(label), read: Encoding::WINDOWS_1252 };
    let mut ranked = Vec::new();
    for (label, languages, rarity) in PAGES {
        let hypothesis = legacy::read(text, step(label));
        let meant = edited(text, 0..text.len(), &hypothesis.edits);
        if hypothesis.is_sound(text)
            && let Some(penalty) = penalty(text, &meant)
        {
            let costs = Costs::of(&meant);
            let languages = languages.split(' ').filter_map(Language::tagged);
            let bits = languages.map(|language| costs.given(language) + language.prior());
            ranked.push((
                bits.fold(f32::INFINITY, f32::min) + penalty + rarity,
                meant,
                hypothesis.step,
            ));
        }
    }
    ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (bits, meant, step) = ranked.first()?;
    let has_rival = ranked.iter().any(|(other, text, _)| text != meant && *other < bits + LEAD);
    let gain = cost(text) - bits;
    (gain >= WORTH_REPORTING)
        .then_some(Opinion { step: *step, is_sure: gain >= SURE && !has_rival })
}

/// What it costs to change `found` to `meant`, which has as many characters. `None` if correct text
/// could well have each one that changes.
fn penalty(found: &str, meant: &str) -> Option<f32> {
    let changed = found.char_indices().zip(meant.chars()).filter(|((_, was), is)| was != is);
    let mut telling =
        changed.map(|(place, _)| place).filter(|&(at, c)| !is_innocent(found, at, c)).peekable();
    telling.peek()?;
    let only_graves = telling.all(|(_, c)| GRAVES.contains(c));
    let words = found.split(is_break).zip(meant.split(is_break)).filter(|(was, is)| was != is);
    Some(WORD * words.count() as f32 + if only_graves { ONLY_GRAVES } else { 0.0 })
}

/// Whether the character `c` at `at` has a use there that the model overprices.
fn is_innocent(text: &str, at: usize, c: char) -> bool {
    let is_before_a_letter = text[at + c.len_utf8()..].starts_with(char::is_alphabetic);
    match c {
        // The sign for any currency in a number format.
        '¤' => true,
        // A footnote, a power or an ordinal.
        '¹' | '³' | 'º' | 'ª' => !is_before_a_letter,
        _ => CIRCUMFLEXES.contains(c),
    }
}
