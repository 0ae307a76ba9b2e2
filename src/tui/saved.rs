//! The account of a saved copy: what was mended in it, and what is still wrong with it.

use std::path::Path;

use ratatui::text::{Line, Span};

use super::prose::{self, Paragraph};
use super::theme::{STRONG, Theme};
use crate::diagnose::{Group, Severity, Switch};
use crate::repair::Outcome;
use crate::report;
use crate::staging::Caveat;

pub(super) fn account(
    path: &Path,
    outcome: &Outcome,
    caveats: &[Caveat],
    theme: Theme,
) -> Vec<Paragraph> {
    let item = |severity, what: String, why: &str| {
        let sign =
            Span::styled(format!("  {} ", theme.severity_sign(severity)), theme.severity(severity));
        Paragraph::hanging(
            [vec![sign, what.into()], prose::with_keys(why, theme.accent(), theme)].concat(),
            4,
        )
    };
    let of_group = |group: &Group, count, why| {
        item(group.severity(), format!("{}: ", group.phrase(count)), why)
    };

    let left =
        outcome.left().map(|(group, count)| of_group(group, count, why_left(group, outcome)));
    let lost = outcome.mended().filter(|(_, _, action)| action.loses_text());
    let lost = lost.map(|(group, count, _)| of_group(group, count, "U+FFFD marks the gaps"));
    let guesses = outcome
        .guesses()
        .map(|group| of_group(group, group.count, "other readings fit nearly as well"));
    let misfit = outcome.misfit().map(|misfit| {
        item(Severity::Warning, String::new(), &format!("{misfit}; `e` chooses an encoding"))
    });
    let spoilage =
        outcome.spoilage.iter().map(|spoilage| item(Severity::Error, spoilage.to_string(), ""));
    let caveats = caveats.iter().map(|caveat| item(Severity::Warning, caveat.to_string(), ""));
    let sections: [(_, Vec<_>); 5] = [
        ("About the file", caveats.collect()),
        ("It spoils the file's format", spoilage.collect()),
        ("Lost", lost.collect()),
        ("Guessed", misfit.into_iter().chain(guesses).collect()),
        ("Left as it was", left.collect()),
    ];

    let name = Span::styled(path.display().to_string(), STRONG);
    let summary = format!(": {}.", report::fix::summary(outcome));
    let mut paragraphs = vec![Paragraph::words(vec![name, summary.into()])];
    if sections.iter().all(|(_, items)| items.is_empty()) {
        paragraphs.push(Paragraph::words("Nothing was left."));
    }
    for (title, items) in sections.into_iter().filter(|(_, items)| !items.is_empty()) {
        paragraphs.extend([Paragraph::default(), Paragraph::words(Line::styled(title, STRONG))]);
        paragraphs.extend(items);
    }
    paragraphs
}

fn why_left(group: &Group, outcome: &Outcome) -> &'static str {
    match group.remedy() {
        _ if outcome.was_kept(group) => "kept, as you chose",
        Some((Switch::Clean, _)) => "mended only on request; press `c`",
        Some((Switch::Unescape, _)) => "mended only on request; press `x`",
        Some((Switch::Always, _)) => "mending is not safe here",
        None if group.findings[0].alternatives().is_empty() => "there is no repair",
        None => "in doubt; `a` takes a reading for the one under the cursor",
    }
}
