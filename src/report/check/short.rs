//! One line for each file, to sort a folder of uploads at a glance.

use anstyle::Style;

use super::text::style;
use crate::diagnose::Diagnosis;
use crate::report::excerpt::drawable;
use crate::report::style::{FAINT, NOTE, PLAIN, paint};
use crate::unicode::{self, Repertoire};

/// The width of the first column, which is that of "warning" and of "skipped".
const STATE_WIDTH: usize = 7;

/// The worst severity, or "ok", and then the verdict.
pub(crate) fn checked(name: &str, diagnosis: &Diagnosis, repertoire: Repertoire) -> String {
    let (state, style) =
        diagnosis.severity().map_or(("ok", PLAIN), |worst| (worst.name(), style(worst)));
    line(state, style, &diagnosis.verdict_on(&unicode::safe(name)), repertoire)
}

/// The line for a file that was not checked. `what` completes "NAME is".
pub(crate) fn skipped(name: &str, what: &str, repertoire: Repertoire) -> String {
    line("skipped", FAINT, &format!("{} is {what}.", unicode::safe(name)), repertoire)
}

/// A line about a container as a whole. `sentence` is not yet safe.
pub(crate) fn remark(sentence: &str, repertoire: Repertoire) -> String {
    line("note", NOTE, &unicode::safe(sentence), repertoire)
}

fn line(state: &str, style: Style, sentence: &str, repertoire: Repertoire) -> String {
    format!(
        "{}  {}\n",
        paint(style, format_args!("{state:STATE_WIDTH$}")),
        drawable(sentence, repertoire)
    )
}
