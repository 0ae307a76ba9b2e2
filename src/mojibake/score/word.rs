//! Cuts a hypothesis into the words that it changes, and prices each as found and as meant.

use std::cell::OnceCell;
use std::collections::HashSet;
use std::ops::Range;

use icu_properties::props::Script;

use super::correction::correction;
use super::deliberate;
use super::spelling::Spelling;
use super::viterbi::{Fork, Gap};
use super::vocabulary::Vocabulary;
use crate::codec::Encoding;
use crate::mojibake::Step;
use crate::mojibake::reader::Reader;
use crate::mojibake::text::{beyond_ascii, is_break, is_symbol, is_well_formed, widened};
use crate::mojibake::undo::{Edit, Hypothesis, edited};
use crate::mojibake::weights::{
    AMONG_WORDS, COHESION_PER_WORD, FIELD_SWITCH, IDIOM, LEGACY_STRAY, LEGACY_SWITCH, LEGACY_WORD,
    NONSENSE, POOR_WORD, SOUND_UTF_8, UNSPELLING, USUAL_LETTER, UTF_8_STRAY, UTF_8_SWITCH,
};
use crate::plausibility::idiom::{self, Idiom};
use crate::plausibility::{Costs, Language, is_known};
use crate::unicode::script;

/// How many characters of a word on each side of its edits are priced.
const REACH: usize = 16;
/// How many words of one or two characters can count as proof in a line. An alphabet has many.
const MOST_SHORT_WORDS: usize = 3;

/// What is known of the file and of the step, before a line is looked at.
#[derive(Clone, Copy)]
pub(crate) struct Terms<'a> {
    pub(crate) vocabulary: &'a Vocabulary,
    pub(crate) trust: Trust,
    /// What it costs, beyond the usual, to leave a word alone: much in a file that is all mojibake.
    pub(crate) cohesion: f32,
}

/// Which words are taken to be garbled, if the model says so, without asking whether they might be
/// [`deliberate`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Trust {
    None,
    /// Those that the step explains in full, since it is common everywhere.
    SoundWords,
    /// All, since the step is common in this file.
    All,
}

/// How far the gain of a word counts towards being sure.
pub(super) enum Proof {
    /// In full, since the step is trusted.
    Full,
    /// No further than if the word as found cost this, as it would if it was [`deliberate`].
    UpTo(Box<Costs>),
    Nothing,
}

/// A word with edits, or several that an edit joins.
pub(super) struct Word {
    pub(super) window: Range<usize>,
    pub(super) edits: Range<usize>,
    pub(super) found: Costs,
    pub(super) meant: Costs,
    /// What is added to its cost as meant. The file's vocabulary can make this negative.
    pub(super) penalty: f32,
    pub(super) proof: Proof,
    /// Whether two characters at most become letters. That gives words such as è and på, but none
    /// in English.
    pub(super) is_tiny: bool,
    pub(super) spelling: Spelling,
    /// What lies between the last word and this.
    gap: Gap,
    is_all_damaged: bool,
}

impl Word {
    pub(super) fn fork(&self, language: Language) -> Fork {
        let (kept, repaired) =
            (self.found.given(language), self.meant.given(language) + self.penalty);
        Fork { kept, repaired, gap: self.gap, is_all_damaged: self.is_all_damaged }
    }
}

pub(super) struct WordPricer<'a> {
    line: &'a str,
    hypothesis: &'a Hypothesis,
    terms: Terms<'a>,
    /// What the line has shown so far. Nothing proves mojibake by being repeated.
    seen_words: HashSet<&'a str>,
    short_words: usize,
    odd_letters: Vec<char>,
    changed_letters: HashSet<char>,
    edge_signs: HashSet<char>,
    separator: OnceCell<Option<char>>,
    has_only_signs: OnceCell<bool>,
}

impl<'a> WordPricer<'a> {
    pub(super) fn new(line: &'a str, hypothesis: &'a Hypothesis, terms: Terms<'a>) -> Self {
        // A stray shows that the line is mixed, whatever the rest of the file is.
        let cohesion = if hypothesis.strays(line) == 0 { terms.cohesion } else { 0.0 };
        Self {
            line,
            hypothesis,
            terms: Terms { cohesion, ..terms },
            seen_words: HashSet::new(),
            short_words: 0,
            odd_letters: Vec::new(),
            changed_letters: HashSet::new(),
            edge_signs: HashSet::new(),
            separator: OnceCell::new(),
            has_only_signs: OnceCell::new(),
        }
    }

    /// The words that change, and the gap after the last.
    pub(super) fn price_all(mut self) -> (Vec<Word>, Gap) {
        let (line, Hypothesis { step, edits }) = (self.line, self.hypothesis);
        let in_one_word = |a: &Edit, b: &Edit| {
            let gap = &line[a.range.end..b.range.start];
            !gap.contains(is_break) && gap.chars().count() < 2 * REACH
        };
        let (mut words, mut first, mut done, mut has_stray) = (Vec::new(), 0, 0, false);
        for edits in edits.chunk_by(in_one_word) {
            let span = edits[0].range.start..edits[edits.len() - 1].range.end;
            let window = widened(line, span, REACH);
            let before = &line[done.min(window.start)..window.start];
            has_stray |= !before.is_ascii();
            let switch = switch(*step, before, self.terms.cohesion);
            let (gap, indices) = (Gap { switch, has_stray }, first..first + edits.len());
            (first, done) = (indices.end, window.end);
            if let Some(word) = self.price(window, indices, gap) {
                words.push(word);
                has_stray = false;
            }
        }
        let switch = switch(*step, &line[done..], self.terms.cohesion);
        (words, Gap { switch, has_stray: has_stray || !line[done..].is_ascii() })
    }

    /// Prices the `window` of the line, unless the edits at `indices` should leave it as it is.
    fn price(&mut self, window: Range<usize>, indices: Range<usize>, gap: Gap) -> Option<Word> {
        let (line, step) = (self.line, self.hypothesis.step);
        let edits = &self.hypothesis.edits[indices.clone()];
        let (found, meant) = (&line[window.clone()], edited(line, window.clone(), edits));
        let is_no_word = || {
            // Where most lines are garbled, a control is as likely to mark up a word.
            self.terms.cohesion == 0.0 && self.is_among_controls(&window)
                || deliberate::is_an_alphabet(found)
                || self.terms.vocabulary.notation.explains(found) && !found.is_ascii()
        };
        if found == meant || step.written != Encoding::UTF_8 && is_no_word() {
            return None;
        }
        let explained: usize = edits.iter().map(|e| beyond_ascii(&line[e.range.clone()])).sum();
        let has_stray = beyond_ascii(found) > explained && step != Step::C1;
        let mut penalty: f32 = edits.iter().map(|edit| edit.penalty).sum();
        penalty -= COHESION_PER_WORD * self.terms.cohesion;
        if has_stray {
            penalty += if step.is_legacy() { LEGACY_STRAY } else { UTF_8_STRAY };
        }
        if step.written == Encoding::UTF_8 {
            // What keeps correct words safe gives way in a file that has none.
            let correction = correction(found, &meant);
            penalty += correction - (2.0 * self.terms.cohesion).min(correction.max(0.0));
        }
        let (meant_costs, mut proof) = (priced(&meant), Proof::Full);
        let is_untrusted =
            self.terms.trust == Trust::None || self.terms.trust == Trust::SoundWords && has_stray;
        if is_untrusted {
            penalty += self.suspicion(found, &meant, &meant_costs);
            proof = self
                .deliberate_costs(&window, &meant)
                .map(Box::new)
                .map_or(Proof::Nothing, Proof::UpTo);
        }
        if is_untrusted || step.is_legacy() {
            penalty -= self.terms.vocabulary.support(found, &meant, &mut self.odd_letters);
        }
        if !is_untrusted && step.is_legacy() {
            penalty -= self.terms.vocabulary.support_of_word(found, &meant);
        }
        let found_costs = priced(found);
        let (idiom, broken) =
            if step.is_legacy() { changed_idioms(line, &window, edits) } else { (None, None) };
        // Among thousands of rare pairs, some turn any sign into the one that is wanted.
        let idiom = idiom.filter(|_| !step.is_a_rare_pair());
        penalty += if broken.is_some() { IDIOM } else { 0.0 };
        let spelling = if let Some(idiom) = idiom {
            penalty -= IDIOM;
            // A letter beside an amount may be some other currency or a unit.
            proof = if idiom == Idiom::Price { proof } else { Proof::Full };
            Spelling::BecomesKnown
        } else if step.is_legacy() {
            self.terms.vocabulary.alphabet.spelling((found, &found_costs), (&meant, &meant_costs))
        } else {
            Spelling::Other
        };
        let is_tiny =
            is_untrusted && found.chars().count() <= 2 && meant.contains(char::is_alphabetic);
        let is_all_damaged = edits.iter().all(|edit| edit.intact == 0);
        Some(Word {
            window,
            edits: indices,
            found: found_costs,
            meant: meant_costs,
            penalty,
            proof,
            is_tiny,
            spelling,
            gap,
            is_all_damaged,
        })
    }

    /// Whether the word touches a control character, as in a packed table or a class of characters.
    fn is_among_controls(&self, window: &Range<usize>) -> bool {
        let is_control = |c: char| c.is_ascii_control() && !matches!(c, '\t' | '\x1B');
        self.line[..window.start].ends_with(is_control)
            || self.line[window.end..].starts_with(is_control)
    }

    /// What a repair that is not trusted pays for being unlike a word.
    fn suspicion(&mut self, found: &str, meant: &str, costs: &Costs) -> f32 {
        let step = self.hypothesis.step;
        let as_characters = deliberate::as_characters(meant, Reader::of(step.read), 0.0);
        let mut penalty = NONSENSE * (costs.best_with(|_| 0.0).1 - as_characters).max(0.0);
        if step.is_legacy() {
            let unspells = is_well_formed(found) && !is_well_formed(meant);
            penalty += LEGACY_WORD + if unspells { UNSPELLING } else { 0.0 };
            if !self.changes_a_new_letter(found, meant) && is_well_formed(found) {
                let usual = USUAL_LETTER * (meant.chars().count() + 1) as f32;
                let bits = priced(&meant.to_lowercase()).best_with(|_| 0.0).1;
                penalty += POOR_WORD * (bits - usual).max(0.0);
            }
        }
        penalty
    }

    /// Whether the repair replaces a letter that no earlier word of the line had replaced.
    fn changes_a_new_letter(&mut self, found: &str, meant: &str) -> bool {
        let before = self.changed_letters.len();
        let changed = found.chars().filter(|c| !meant.contains(*c));
        self.changed_letters.extend(changed.flat_map(char::to_lowercase));
        self.changed_letters.len() > before
    }

    /// Whether the word only has a sign at its edge that an earlier word had at its own. People put † after
    /// every name and Δ before every variable, and the model dislikes that in each word alike.
    fn repeats_a_sign(&mut self, found: &str) -> bool {
        let is_sign = |c: char| {
            !c.is_ascii() && (is_symbol(c) || !c.is_alphabetic() || script(c) == Script::Greek)
        };
        let stem = found.trim_matches(is_sign);
        if !stem.is_ascii() || found.matches(is_sign).count() > 2 {
            return false;
        }
        let before = self.edge_signs.len();
        self.edge_signs.extend(found.chars().filter(|c| is_sign(*c)));
        self.edge_signs.len() == before
    }

    /// Whether the line has several kinds of sign and no small accented letter. Then `citt…` and `pu•` are no
    /// habit of its writer's, as the `Desar…` of a Catalan menu is.
    fn has_only_signs(&self) -> bool {
        const SEVERAL: usize = 3;
        *self.has_only_signs.get_or_init(|| {
            let all: HashSet<char> = self.line.chars().filter(|c| !c.is_ascii()).collect();
            all.len() >= SEVERAL && !all.iter().any(|c| c.is_lowercase())
        })
    }

    /// The costs of a word as found if it was typed on purpose, or `None` if it proves nothing.
    fn deliberate_costs(&mut self, window: &Range<usize>, meant: &str) -> Option<Costs> {
        let (line, step) = (self.line, self.hypothesis.step);
        let (found, reader) = (&line[window.clone()], Reader::of(step.read));
        if !self.seen_words.insert(found)
            || is_a_quantity(found)
            || step.is_legacy()
                && self.repeats_a_sign(found)
                && !(is_known(meant) && self.has_only_signs())
            || step.is_legacy()
                && (!could_be_a_word(meant)
                    || !has_new_letters(found, meant)
                    || changes_only_plain_marks(found, meant, line))
        {
            return None;
        }
        let (before, after) = (&line[..window.start], &line[window.end..]);
        let separator = *self.separator.get_or_init(|| {
            let is_own = |c: char| self.terms.vocabulary.has(c);
            step.is_legacy().then(|| deliberate::separator_of(line, is_own))?
        });
        // The letter of an escape such as \f is no part of the word.
        if found.trim_matches('\'').chars().count() > 2 + usize::from(before.ends_with('\\'))
            || meant.is_ascii()
        {
            let sequences = if step.written == Encoding::UTF_8 { beyond_ascii(meant) } else { 0 };
            let coincidence = SOUND_UTF_8 * sequences as f32;
            return Some(deliberate::costs(found, reader, coincidence, separator));
        }
        // Any two characters are a word or a sequence somewhere. Outside a sentence, as in √π and
        // m², they prove nothing.
        let stands_free = !found.starts_with('\'')
            && (before.is_empty() || before.ends_with([' ', '(', ',', '"']))
            && (after.is_empty() || after.starts_with([' ', ')', ',', '"', '.', '!', '?']));
        let is_among_words = before
            .strip_suffix(' ')
            .is_some_and(|text| text.ends_with(char::is_alphanumeric))
            || after.strip_prefix(' ').is_some_and(|text| text.starts_with(char::is_alphanumeric));
        self.short_words += 1;
        (stands_free && is_among_words && self.short_words <= MOST_SHORT_WORDS)
            .then(|| deliberate::costs(found, reader, AMONG_WORDS, separator))
    }
}

/// The idiom that some `edits` of the word at `window` give its character, and one that they rob of it.
fn changed_idioms(
    line: &str,
    window: &Range<usize>,
    edits: &[Edit],
) -> (Option<Idiom>, Option<Idiom>) {
    let start = line.ceil_char_boundary(window.start.saturating_sub(REACH));
    let around = start..line.floor_char_boundary(window.end + REACH);
    let mut lost: Vec<Idiom> = Idiom::whole_in(&line[around.clone()]).collect();
    let mut gained = None;
    for idiom in Idiom::whole_in(&edited(line, around, edits)) {
        match lost.iter().position(|old| *old == idiom) {
            Some(kept) => _ = lost.swap_remove(kept),
            None => gained = Some(idiom),
        }
    }
    (gained, lost.pop())
}

/// Whether it is a number with a unit or a sign, such as `20Ω·m`. The model has seen few of those, and
/// would take any letters instead.
fn is_a_quantity(word: &str) -> bool {
    const LONGEST_UNIT: usize = 4;
    let unit = word.trim_matches(|c: char| c.is_ascii_digit());
    word.starts_with(|c: char| c.is_ascii_digit()) && unit.chars().count() <= LONGEST_UNIT
}

/// Whether it is ASCII, or has a letter and does not say a few characters over and over.
fn could_be_a_word(text: &str) -> bool {
    // Real words have a little of that, as `bananas` does.
    const STUTTER: usize = 9;
    let chars: Vec<char> = text.chars().collect();
    let is_run = |run: &[char]| !run[0].is_ascii() && run.len() >= 3.min(chars.len()).max(2);
    let is_a_stutter = |part: &[char]| (2..=3).any(|unit| part[..STUTTER - unit] == part[unit..]);
    text.is_ascii()
        || text.contains(char::is_alphabetic)
            && !chars.chunk_by(|a, b| a == b).any(is_run)
            && !chars.windows(STUTTER).any(is_a_stutter)
}

/// Whether the change is to a letter or from one, gives ASCII, or joins two symbols into one. One
/// symbol is as good as another.
fn has_new_letters(found: &str, meant: &str) -> bool {
    let has_letter =
        |text: &str| text.contains(|c: char| !c.is_ascii() && c.is_alphabetic() && !is_symbol(c));
    meant.is_ascii()
        || has_letter(found)
        || has_letter(meant)
        || beyond_ascii(meant) < beyond_ascii(found)
}

/// Whether all that changes is something that the model overprices in correct text: a stand-in for an
/// apostrophe, as in Uzbek o‘zbek, the apostrophe of an elision, a ligature from a PDF, or the footnote of Nowak¹ where no other
/// word has that digit inside it.
fn changes_only_plain_marks(found: &str, meant: &str, line: &str) -> bool {
    let is_footnote = |stem: &&str| {
        let mut after_each = line.split(&found[stem.len()..]).skip(1);
        !after_each.any(|rest| rest.starts_with(char::is_alphabetic))
    };
    let stem = found.strip_suffix(['¹', '²', '³']).filter(is_footnote).unwrap_or(found);
    let is_elided = found.split_once('’').is_some_and(|(short, next)| {
        next.starts_with(|first| "aeiouhAEIOUH".contains(first))
            && idiom::may_be_an_elision(short.as_bytes(), next.as_bytes())
    });
    stem.chars()
        .all(|c| c.is_ascii() || meant.contains(c) || "‘´ﬁﬂ".contains(c) || is_elided && c == '’')
}

/// What it costs to change between correct text and mojibake somewhere in `gap`.
fn switch(step: Step, gap: &str, cohesion: f32) -> f32 {
    let is_separator = |(at, byte): (usize, u8)| match byte {
        b',' | b';' => !gap[at + 1..].starts_with(' '),
        _ => b"\t\"=|<>".contains(&byte),
    };
    match step {
        Step::C1 => 0.0,
        _ if cohesion == 0.0 && gap.bytes().enumerate().any(is_separator) => FIELD_SWITCH,
        _ if step.is_legacy() => LEGACY_SWITCH + cohesion,
        _ => UTF_8_SWITCH + cohesion,
    }
}

/// The costs of a word without U+FFFD, U+FEFF and direction marks. They say nothing of the language, and the model
/// would pay any price to be rid of them.
fn priced(word: &str) -> Costs {
    const UNSEEN: [char; 4] = ['\u{FFFD}', '\u{FEFF}', '\u{200E}', '\u{200F}'];
    // Nobody puts a direction mark between two Latin letters.
    let splits_letters = |mark: &[u8]| {
        matches!(mark, [before, 0xE2, 0x80, 0x8E | 0x8F, after]
            if before.is_ascii_alphabetic() && after.is_ascii_alphabetic())
    };
    if word.contains(UNSEEN) && !word.as_bytes().windows(5).any(splits_letters) {
        Costs::of(&word.replace(UNSEEN, ""))
    } else {
        Costs::of(word)
    }
}
