//! No-break and other spaces that look like U+0020.

use std::ops::Range;

use icu_properties::props::Script;

use super::scene::{is_east_asian, script};
use super::{Family, Scene};
use crate::diagnose::cause::{Action, Cause, Remedy, Spot};
use crate::diagnose::sieve::Cue::{self, Character, Characters};
use crate::diagnose::{Kind, Severity};

const KIND: Kind = Kind::new("unusual-space", "unusual space");
const IDEOGRAPHIC: char = '\u{3000}';

const CUES: &[Cue] = &[
    Character('\u{A0}'),
    Character('\u{1680}'),
    Characters('\u{2000}'..='\u{200A}'),
    Character('\u{202F}'),
    Character('\u{205F}'),
    Character(IDEOGRAPHIC),
];

pub(super) const FAMILY: Family = Family { kind: KIND, cues: CUES, look, sweep: None };

static IN_TEXT: Cause = Cause {
    kind: KIND,
    severity: Severity::Note,
    noun: "unusual space",
    tell: |finding| format!("{} looks like a plain space and is not one", finding.named()),
    advice: "that is sound in text for display, but programs that split, trim or parse numbers \
             may not take it for a space.",
    remedy: Remedy::Clean(Action::Replace),
};

static IN_INDENTATION: Cause = Cause {
    severity: Severity::Warning,
    noun: "unusual space in indentation",
    tell: |finding| format!("{} indents this line", finding.named()),
    advice: "it probably came with text copied from a web page or a chat. YAML, Python, Make and \
             most compilers do not take it for indentation.",
    ..IN_TEXT
};

fn is_unusual(character: char) -> bool {
    !character.is_ascii() && CUES.iter().any(|cue| cue.has(character))
}

fn is_blank(character: char) -> bool {
    matches!(character, ' ' | '\t') || is_unusual(character)
}

fn look(scene: &mut Scene<'_>, at: usize) -> Option<usize> {
    let mut run = scene.run(at, is_unusual)?;
    let indent = scene.text[..at].trim_end_matches([' ', '\t']).len();
    let mut cause = &IN_TEXT;
    if scene.opens_line(indent) {
        let blanks = scene.run(at, is_blank)?;
        run.end = at + scene.text[blanks.clone()].trim_end_matches([' ', '\t']).len();
        if scene.at(blanks.end).is_some_and(|next| !matches!(next, '\n' | '\r')) {
            cause = &IN_INDENTATION;
        }
    }
    if is_called_for(scene, &run, cause == &IN_INDENTATION) {
        return Some(run.end);
    }
    let plain =
        scene.text[run.clone()].chars().map(|blank| if is_unusual(blank) { ' ' } else { blank });
    let plain: String = plain.collect();
    scene.report(Spot::new(cause, run).meaning(plain))
}

/// Whether the typography of the language around asks for this very space.
fn is_called_for(scene: &Scene<'_>, run: &Range<usize>, is_indentation: bool) -> bool {
    let (before, text) = (scene.before(run.start), &scene.text[run.clone()]);
    let after = scene.text[run.end..].trim_start_matches([' ', '\t']).chars().next();
    if text.starts_with(IDEOGRAPHIC) {
        // Prose is indented with it. Code is not, though it may quote some prose.
        let line = scene.near(run.end);
        let wide = line.matches(|next| is_east_asian(next) && next != IDEOGRAPHIC).count();
        let is_prose = 2 * wide > line.trim_matches(is_blank).chars().count();
        let beside = [before, after].into_iter().flatten().any(is_east_asian);
        return is_prose
            || (is_indentation && after.is_some_and(|next| !next.is_ascii()))
            || (beside && !is_indentation && scene.survey.table().is_none());
    }
    let is_french = matches!(after, Some(':' | ';' | '!' | '?' | '»' | '›'))
        || matches!(before, Some('«' | '‹'));
    let is_mongolian = after.is_some_and(|next| script(next) == Script::Mongolian);
    let is_single = matches!(text, "\u{A0}" | "\u{202F}" | "\u{2009}");
    !is_indentation && is_single && (is_french && ends_a_clause(scene, run) || is_mongolian)
}

/// Whether the sign after a space is punctuation, and not the delimiter of a table or part of code.
fn ends_a_clause(scene: &Scene<'_>, space: &Range<usize>) -> bool {
    let mut after = scene.text[space.end..].chars();
    after.next() != Some(';') || after.next().is_none_or(char::is_whitespace)
}
