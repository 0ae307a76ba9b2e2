//! Hypotheses that correct text can meet by chance, however many bits they gain.
//!
//! The model prices the words that change. It does not know that a keyboard layout or a line of
//! noise is bound to spell some sound sequence, and that any letter is cheaper than three symbols.

use std::collections::BTreeSet;
use std::slice;

use icu_properties::props::{GeneralCategory, Script};
use unicode_normalization::UnicodeNormalization;

use super::shortlist::Shortlist;
use super::telltale::could_be_typed;
use crate::mojibake::prefilter::Signs;
use crate::mojibake::score::{Vocabulary, is_an_operator};
use crate::mojibake::text::{
    TELLING_LEADS, beyond_ascii, is_symbol, is_wide_character, widened, word_around,
};
use crate::mojibake::undo::{Edit, Hypothesis, edited, gaps};
use crate::mojibake::weights::{
    COMMON_IDEOGRAPH, FEW_OWN_LETTERS, FEWEST_RANDOM_IDEOGRAPHS, NOISE_PER_CHARACTER,
    RANDOM_IDEOGRAPH,
};
use crate::mojibake::{Loss, Step};
use crate::plausibility::doubt::Decision;
use crate::plausibility::{Language, cost, is_known};
use crate::unicode::{general_category, is_of_another_script, script};

/// The most that a hypothesis about `line` can amount to, if the rest of the file does not bear it out.
pub(super) fn ceiling(line: &str, hypothesis: &Hypothesis) -> Decision {
    let proves_nothing = |edit: &Edit| {
        restores_nothing(line, edit)
            || hypothesis.step == Step::C1 && is_in_a_foreign_word(line, edit)
            || is_in_a_run_of_letters(line, edit, hypothesis.step)
            || is_a_lone_foreign_letter(line, edit, hypothesis.step)
            || is_a_word_as_typed(line, edit, hypothesis.step)
            || is_in_a_formula(line, edit)
    };
    if has_no_use_for_its_page(hypothesis)
        || lists_currencies(line, hypothesis)
        || changes_patterns(line, hypothesis)
        || changes_only_formatting(line, hypothesis)
        || changes_only_variants(line, hypothesis)
        || relates_variables(line, hypothesis)
        || takes_a_root(line, hypothesis)
        || hypothesis.edits.iter().all(|edit| is_in_a_range_of_letters(line, edit))
    {
        Decision::Nothing
    } else if hypothesis.edits.iter().all(proves_nothing)
        || is_another_alphabet(line, hypothesis)
        || lists_accented_letters(line, hypothesis)
        || repeats_a_sign_of_numbers(line, hypothesis)
    {
        Decision::Doubtful
    } else {
        Decision::Sure
    }
}

/// Whether it gives none of the letters that its page was made for. Nobody chooses a Greek page for its
/// punctuation, and among the thousands of pairs some turn the Δ of `ΔSpeed` into a mark. Those who
/// type English on a Chinese keyboard do get its quotes, so only single-byte pages are ruled out.
fn has_no_use_for_its_page(hypothesis: &Hypothesis) -> bool {
    let step = hypothesis.step;
    step.written.byte_table().is_some() && !step.writes_english() && !hypothesis.gives_a_letter()
}

/// Whether all that it changes is operators between two single letters. Any three letters are a word
/// somewhere, so `m≤n` would be the Catalan `món`.
fn relates_variables(line: &str, hypothesis: &Hypothesis) -> bool {
    hypothesis.edits.iter().all(|edit| {
        let word: Vec<char> = line[widened(line, edit.range.clone(), 2)].chars().collect();
        matches!(word[..], [left, sign, right]
            if left.is_ascii() && is_an_operator(sign) && right.is_ascii())
    })
}

/// Whether all that it changes is the root of a constant, with a letter at most before that.
/// In Mac Roman, `a√π` is the UTF-8 of `aù`. The French `où` is likelier than such a formula.
fn takes_a_root(line: &str, hypothesis: &Hypothesis) -> bool {
    hypothesis.edits.iter().all(|edit| {
        let factor = line[..edit.range.start].chars().rev().take_while(|it| it.is_alphabetic());
        let factor: String = factor.take(2).collect();
        matches!(&line[edit.range.clone()], "√π" | "√∞")
            && factor.chars().count() < 2
            && !factor.eq_ignore_ascii_case("o")
            && !line[edit.range.end..].starts_with(char::is_alphabetic)
    })
}

/// Whether it takes an operator and a symbol among variables for a letter, as Mac Roman makes `RŰ` of `R≈∞`,
/// and gives no word that is known.
fn is_in_a_formula(line: &str, edit: &Edit) -> bool {
    let [operator, symbol] = line[edit.range.clone()].chars().collect::<Vec<_>>()[..] else {
        return false;
    };
    let is_a_variable = |side: &mut dyn Iterator<Item = char>| {
        side.take_while(|next| next.is_alphabetic()).nth(1).is_none()
    };
    // `√` opens the commonest accented letters, so `m√µj` is likelier to be the start of a word.
    let after = &line[edit.range.end..];
    let may_be_a_word = operator == '√'
        && after.strip_prefix(char::is_alphabetic).is_some_and(|rest| !rest.starts_with('('));
    is_an_operator(operator)
        && !may_be_a_word
        && ("π∞Ω∫µ∂∑∏".contains(symbol) || (operator, symbol) == ('≈', '±'))
        && is_a_variable(&mut line[..edit.range.start].chars().rev())
        && is_a_variable(&mut after.chars())
        && !is_known(&edited(line, word_around(line, edit.range.clone()), slice::from_ref(edit)))
}

/// Whether its word is two capitals with a dash between them, as the `Å–Ø` of an index is.
fn is_in_a_range_of_letters(line: &str, edit: &Edit) -> bool {
    let word: Vec<char> = line[widened(line, edit.range.clone(), 3)].chars().collect();
    matches!(word[..], [first, '–', last]
        if first.is_uppercase() && last.is_uppercase() && !last.is_ascii())
}

/// Whether another reader than Windows-1252 makes something else than punctuation of `â€`, which is how that
/// page shows nearly all of it. ISO-8859-15 has both characters too, and makes a rare arrow of each quote.
pub(super) fn misses_western_punctuation(line: &str, hypothesis: &Hypothesis) -> bool {
    let misses = |edit: &Edit| {
        line[edit.range.clone()].contains("â€")
            && !edit.meant.contains(|next| matches!(next, '\u{2000}'..='\u{203F}'))
    };
    let step = hypothesis.step;
    !step.is_legacy() && !step.is_western_utf8() && hypothesis.edits.iter().any(misses)
}

/// Whether it makes `Ά` of an apostrophe. Greek puts one where a vowel is left out, as in `μου ’φησε` and
/// `σ’ ένα`, so that is never sure.
pub(super) fn takes_an_apostrophe_for_alpha(line: &str, hypothesis: &Hypothesis) -> bool {
    let is_one = |edit: &Edit| {
        line[edit.range.clone()].chars().zip(edit.meant.chars()).any(|swap| swap == ('’', 'Ά'))
    };
    hypothesis.edits.iter().any(is_one)
}

/// Whether a legacy step changes nothing but soft hyphens, joiners and the like. Their place is within
/// words, where some page has a letter that the model likes better.
fn changes_only_formatting(line: &str, hypothesis: &Hypothesis) -> bool {
    let is_formatting = |next: char| general_category(next.into()) == GeneralCategory::Format;
    let found = hypothesis.edits.iter().flat_map(|edit| line[edit.range.clone()].chars());
    hypothesis.step.is_legacy() && found.filter(|next| !next.is_ascii()).all(is_formatting)
}

/// Whether it only swaps characters for others that Unicode calls the same, as the micro sign is a Greek μ.
fn changes_only_variants(line: &str, hypothesis: &Hypothesis) -> bool {
    hypothesis.edits.iter().all(|edit| line[edit.range.clone()].nfkc().eq(edit.meant.nfkc()))
}

/// Whether a legacy step changes mostly the letters of hyphenation patterns, which have digits between
/// them. They make no words there, so the model would rather have nearly anything else.
fn changes_patterns(line: &str, hypothesis: &Hypothesis) -> bool {
    let edits = &hypothesis.edits;
    let is_before_an_inner_digit = |edit: &Edit| {
        let after = line[edit.range.end..].strip_prefix(|next: char| next.is_ascii_digit());
        after.is_some_and(|after| after.starts_with(char::is_alphabetic))
    };
    hypothesis.step.is_legacy()
        && edits.iter().any(is_before_an_inner_digit)
        && 2 * edits.iter().filter(|edit| is_in_a_pattern(line, edit)).count() > edits.len()
}

/// Whether it changes only letters, and a digit is near them.
fn is_in_a_pattern(line: &str, edit: &Edit) -> bool {
    line[edit.range.clone()].chars().all(char::is_alphanumeric)
        && line[widened(line, edit.range.clone(), 2)].contains(|next: char| next.is_ascii_digit())
}

/// Whether all that it changes is some of a row of currency signs, as in the pattern `[$€¥£]`.
fn lists_currencies(line: &str, hypothesis: &Hypothesis) -> bool {
    let is_a_currency =
        |next: char| general_category(next.into()) == GeneralCategory::CurrencySymbol;
    hypothesis.edits.iter().all(|edit| {
        let found = &line[edit.range.clone()];
        found.chars().nth(1).is_some()
            && found.chars().all(is_a_currency)
            && touches(line, edit, is_a_currency)
    })
}

/// Whether a rare step only swaps one letter for another. Uzbek has ў where Kazakh has ұ, and the model
/// knows only Kazakh.
fn is_another_alphabet(line: &str, hypothesis: &Hypothesis) -> bool {
    let pairs = hypothesis
        .edits
        .iter()
        .flat_map(|edit| line[edit.range.clone()].chars().zip(edit.meant.chars()));
    let mut swaps = pairs.filter(|(found, meant)| found != meant).peekable();
    let Some(&(letter, _)) = swaps.peek().filter(|_| hypothesis.step.is_a_rare_pair()) else {
        return false;
    };
    swaps.all(|(found, meant)| {
        found.is_alphabetic()
            && meant.is_alphabetic()
            && found.to_lowercase().eq(letter.to_lowercase())
    })
}

/// Whether all that it changes is the accented letters of one language, each given once in either case.
/// Programs have such lists, and the Danish `æøåé` is as good a word in Greek as many.
fn lists_accented_letters(line: &str, hypothesis: &Hypothesis) -> bool {
    const SHORTEST_LIST: usize = 3;
    let is_bare = |edit: &Edit| {
        let found = &line[edit.range.clone()];
        let is_capitalized =
            found.contains(char::is_uppercase) && found.contains(char::is_lowercase);
        !is_capitalized && !touches(line, edit, |next| next.is_ascii_alphabetic())
    };
    if !hypothesis.step.is_legacy() || !hypothesis.edits.iter().all(is_bare) {
        return false;
    }
    let mut lists = hypothesis.edits.iter().map(|edit| line[edit.range.clone()].to_lowercase());
    let Some(list) = lists.next() else { return false };
    let letters: BTreeSet<char> = list.chars().collect();
    letters.len() >= SHORTEST_LIST
        && letters.len() == list.chars().count()
        && letters.iter().all(|letter| script(*letter) == Script::Latin)
        && lists.all(|other| other == list)
        && Language::all().any(|language| letters.iter().all(|letter| language.has_letter(*letter)))
}

/// Whether a legacy step changes nothing but `±` or `°`, in several words. Those are letters in some pages,
/// but a text that had gone through one would show its other letters too.
fn repeats_a_sign_of_numbers(line: &str, hypothesis: &Hypothesis) -> bool {
    const SEVERAL: usize = 3;
    let found = hypothesis.edits.iter().flat_map(|edit| line[edit.range.clone()].chars());
    hypothesis.step.is_legacy()
        && hypothesis.edits.len() >= SEVERAL
        && found.filter(|next| !next.is_ascii()).all(|next| matches!(next, '±' | '°'))
}

/// Whether it gives ideographs that make no words. Nearly any two signs are one in a page of two bytes,
/// so a row of a keyboard always turns into some.
pub(super) fn gives_random_ideographs(hypothesis: &Hypothesis) -> bool {
    let step = hypothesis.step;
    if !step.is_legacy() || step.written.byte_table().is_some() {
        return false;
    }
    let meant: String = hypothesis.edits.iter().map(|edit| &*edit.meant).collect();
    // A slot that the page leaves to its users gives a character of no script.
    let ideographs = meant
        .matches(|next| [Script::Han, Script::Hangul, Script::Unknown].contains(&script(next)));
    ideographs.count() >= FEWEST_RANDOM_IDEOGRAPHS
        && cost(&meant) > RANDOM_IDEOGRAPH * meant.chars().count() as f32
}

/// Whether all that it gives is U+FFFD, in place of characters that may well be right.
fn restores_nothing(line: &str, edit: &Edit) -> bool {
    edit.loss == Loss::After
        && edit.intact == 0
        && !line[edit.range.clone()].contains(char::REPLACEMENT_CHARACTER)
}

/// Whether it touches a letter that ISO-8859-1 lacks. No text that was read in that has one, so a C1 control
/// there is as likely to be the last byte of a broken character.
fn is_in_a_foreign_word(line: &str, edit: &Edit) -> bool {
    touches(line, edit, |next| {
        next > '\u{FF}' && next.is_alphabetic() || is_of_another_script(next)
    })
}

/// Whether the character on either side of an edit passes a `test`.
fn touches(line: &str, edit: &Edit, test: impl Fn(char) -> bool) -> bool {
    line[..edit.range.start].ends_with(&test) || line[edit.range.end..].starts_with(&test)
}

/// Whether one sequence is letters only, and touches another accented letter, as in a table of
/// characters. A misreading would have garbled that one too.
fn is_in_a_run_of_letters(line: &str, edit: &Edit, step: Step) -> bool {
    let is_accented = |next: char| !next.is_ascii() && script(next) == Script::Latin;
    !step.is_legacy()
        && edit.intact == 1
        && line[edit.range.clone()].chars().all(is_accented)
        && touches(line, edit, is_accented)
}

/// Whether one sequence could have been typed, as in `CAFÉ·BAR`, and gives no word that is known.
fn is_a_word_as_typed(line: &str, edit: &Edit, step: Step) -> bool {
    let meant = || edited(line, word_around(line, edit.range.clone()), slice::from_ref(edit));
    // A word that opens with a garbled `Š` looks typed too, as `Å egan` does.
    step.is_western_utf8()
        && !line[edit.range.clone()].starts_with(|lead| TELLING_LEADS.contains(lead))
        && could_be_typed(line, edit)
        && (line[..edit.range.start].ends_with(char::is_alphabetic)
            || edit.meant.to_lowercase().contains(Language::none_has))
        && !is_known(&meant())
}

/// Whether it gives one character of another script, and that is no word by itself. Science puts Greek
/// letters into words, and Chinese, Japanese and Korean their common characters, as in `12月` and `ID가`.
/// But any two bytes are a character in their legacy pages, so only UTF-8 proves that.
fn is_a_lone_foreign_letter(line: &str, edit: &Edit, step: Step) -> bool {
    let Ok(letter) = edit.meant.parse::<char>() else { return false };
    let is_foreign = if step.is_legacy() && step.written.byte_table().is_none() {
        letter.is_alphabetic()
    } else {
        let is_common = is_wide_character(letter) && cost(&edit.meant) < COMMON_IDEOGRAPH;
        !is_common && is_of_another_script(letter) && script(letter) != Script::Greek
    };
    let is_part = |next: char| next.is_ascii_alphanumeric() || !next.is_ascii() && is_symbol(next);
    is_foreign && touches(line, edit, is_part)
}

/// Whether it rests on nothing but accented letters taken for damaged sequences, as the Ä of
/// `Ä and Ö` can be. A few garbled lines elsewhere in the file do not make that likelier.
pub(super) fn fits_any_letter(line: &str, hypothesis: &Hypothesis) -> bool {
    let is_bare = |edit: &Edit| {
        edit.intact == 0 && !line[edit.range.clone()].starts_with(|c| TELLING_LEADS.contains(c))
    };
    hypothesis.step.is_western_utf8() && hypothesis.edits.iter().all(is_bare)
}

/// Whether a legacy step changes only signs that correct text has within its words, as in `d’acòrd`, `n°5`
/// and `e±dd`, or letters beside a digit, as hyphenation patterns have. The model dislikes each alike, so
/// a file that is full of them seems to suggest some step.
pub(super) fn changes_only_notation(line: &str, hypothesis: &Hypothesis) -> bool {
    let is_notation = |edit: &Edit| {
        let found = &line[edit.range.clone()];
        is_in_a_pattern(line, edit)
            || found.chars().all(|next| next.is_ascii() || "’´°±".contains(next))
    };
    hypothesis.step.is_legacy() && hypothesis.edits.iter().all(is_notation)
}

/// Whether the line is mostly odd words that the hypothesis leaves as they are.
pub(super) fn is_among_noise(line: &str, hypothesis: &Hypothesis) -> bool {
    let limit = NOISE_PER_CHARACTER * hypothesis.intact().max(1);
    let odd_words = |gap| {
        Shortlist::of_line(gap, Signs::ALL).words().filter(|word| beyond_ascii(word) > 1).count()
    };
    hypothesis.strays(line) >= limit
        && gaps(line, &hypothesis.edits).map(odd_words).sum::<usize>() >= limit
}

/// Whether it only turns short words of one alphabet into single letters of another, as ISO-8859-5
/// makes an Armenian letter of the Russian `дБ`. That proves nothing, however often the word comes.
pub(super) fn trades_words_for_letters(line: &str, hypothesis: &Hypothesis) -> bool {
    let is_foreign = |letter: char| letter.is_alphabetic() && is_of_another_script(letter);
    hypothesis.edits.iter().all(|edit| {
        let Ok(meant) = edit.meant.parse::<char>() else { return false };
        let is_traded = |found: char| is_foreign(found) && script(found) != script(meant);
        is_foreign(meant)
            && !is_wide_character(meant)
            && script(meant) != Script::Greek
            && line[edit.range.clone()].chars().all(is_traded)
            && !touches(line, edit, char::is_alphabetic)
    })
}

/// Whether all that it does is drop the Russian sign for volts, which is also a lead in Windows-1251. In
/// `220В±10%` and `5 В·А`, a tolerance or another unit follows it.
pub(super) fn drops_a_unit(line: &str, hypothesis: &Hypothesis) -> bool {
    hypothesis.edits.iter().all(|edit| {
        let number = line[..edit.range.start].trim_end_matches([' ', 'к', 'м']);
        matches!(&line[edit.range.clone()], "В±" | "В·")
            && number.ends_with(|last: char| last.is_ascii_digit())
    })
}

/// Whether it changes only a few letters, all of which the file uses in its other words. `âš` is the
/// start of a symbol in UTF-8, and also an ending in Inari Sami.
pub(super) fn is_own_spelling(
    line: &str,
    hypothesis: &Hypothesis,
    vocabulary: &Vocabulary,
) -> bool {
    let found = hypothesis.edits.iter().flat_map(|edit| line[edit.range.clone()].chars());
    let mut found = found.filter(|c| !c.is_ascii());
    let is_letter = |c: char| c.is_alphabetic() && !is_wide_character(c);
    found.clone().count() <= FEW_OWN_LETTERS && found.all(|c| is_letter(c) && vocabulary.has(c))
}
