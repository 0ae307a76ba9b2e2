//! What there is to say about a finding, and about a repair once it is saved.

use std::path::Path;

use ratatui::text::{Line, Span};

use super::chain;
use super::prose::{self, Paragraph};
use super::review::{Fate, Review};
use super::theme::{FAINT, PLAIN, STRONG, Theme};
use crate::codec::Encoding;
use crate::detect::Certainty;
use crate::diagnose::{Finding, Group, Severity, Switch};
use crate::repair::{Outcome, Repair};
use crate::report::{self, Shown};
use crate::{explain, words};

/// The most columns of a reading that are shown.
const READING_WIDTH: usize = 32;

/// What was found, the chain that made it if it is mojibake, and what to do.
pub(super) fn in_full(finding: &Finding, theme: Theme) -> Vec<Paragraph> {
    let label = format!("{}[{}]", finding.severity(), finding.kind());
    let label = Span::styled(label, theme.severity(finding.severity()));
    let column = column(finding).map(|column| format!("; in {column}")).unwrap_or_default();
    [
        vec![Paragraph::words(vec![label, format!(" {}{column}", finding.message()).into()])],
        chain::draw(finding, explain::WIDTH as u16, theme),
        readings(finding, None, theme),
        vec![advice(finding, theme)],
    ]
    .concat()
}

/// Such as "▲ Garbled passage".
pub(super) fn title(finding: &Finding, theme: Theme) -> Line<'static> {
    let (sign, name) = (theme.severity_sign(finding.severity()), prose::capitalised(name(finding)));
    Line::styled(format!("{sign} {name}"), theme.severity(finding.severity()))
}

/// What one finding of this kind is called.
pub(super) fn name(finding: &Finding) -> String {
    words::inflected(1, finding.kind().noun())
}

/// Its kind as the flags name it, and how sure it is.
pub(super) fn remark(finding: &Finding) -> String {
    match finding.certainty() {
        Certainty::Certain => finding.kind().to_string(),
        Certainty::Likely => format!("{}, likely", finding.kind()),
        Certainty::Ambiguous => format!("{}, in doubt", finding.kind()),
    }
}

/// Such as `column "street"`. The name is not yet safe to show.
pub(super) fn column(finding: &Finding) -> Option<String> {
    Some(match finding.table_column()? {
        (_, Some(name)) => format!("column \"{name}\""),
        (index, None) => format!("column {}", index + 1),
    })
}

pub(super) fn message(finding: &Finding) -> Paragraph {
    Paragraph::words(prose::capitalised(finding.message()))
}

pub(super) fn advice(finding: &Finding, theme: Theme) -> Paragraph {
    let advice = prose::with_keys(&prose::capitalised(finding.advice()), theme.accent(), theme);
    Paragraph::words(Line::from(advice).style(FAINT))
}

/// The texts that a finding may have been meant as, if there are several. One may be `taken`.
pub(super) fn readings(finding: &Finding, taken: Option<usize>, theme: Theme) -> Vec<Paragraph> {
    let alternatives = Some(finding.alternatives()).filter(|all| all.len() > 1).unwrap_or_default();
    let readings = alternatives.iter().enumerate().map(|(index, alternative)| {
        Paragraph::fixed(vec![
            Span::styled(format!("{}. ", index + 1), FAINT),
            Span::styled(
                reading(alternative.text(), theme),
                if taken == Some(index) { theme.meant() } else { STRONG },
            ),
            Span::styled(format!("  if {}", alternative.chain()), FAINT),
        ])
    });
    readings.collect()
}

/// The start of a reading, made safe.
pub(super) fn reading(text: &str, theme: Theme) -> String {
    let line = text.lines().next().unwrap_or_default();
    let start = &line[..line.floor_char_boundary(8 * READING_WIDTH)];
    Shown::new(start.as_bytes(), theme.repertoire)
        .start(READING_WIDTH, start.len() < text.trim_end().len())
}

/// What saving would do with a finding, and the key that changes that.
pub(super) fn fate(finding: &Finding, review: &Review, theme: Theme) -> Paragraph {
    let mends = finding.remedy().map_or("restores it", |(_, action)| action.in_help());
    let has_readings = finding.alternatives().len() > 1;
    let text = match review.fate(finding) {
        Fate::Mended(index) if has_readings => {
            format!("Saving writes reading {}; `a` takes the next.", index + 1)
        }
        Fate::Mended(_) if finding.can_be_kept() => {
            format!("Saving {mends}; `Space` keeps it as it is.")
        }
        Fate::Mended(_) => format!("Saving {mends}."),
        Fate::Kept(Switch::Always) => "Saving keeps it as it is; `Space` mends it.".to_owned(),
        Fate::Kept(_) => format!("Saving keeps it as it is; `Space` {mends}."),
        Fate::InDoubt => "Saving leaves what is in doubt; `a` takes a reading.".to_owned(),
        Fate::NoRepair => "Saving leaves it: there is no repair for this.".to_owned(),
    };
    Paragraph::words(prose::with_keys(&text, theme.accent(), theme))
}

/// What a saved copy has that the input did not, and what is still wrong with it.
pub(super) fn saved(
    path: &Path,
    repair: &Repair,
    outcome: &Outcome,
    theme: Theme,
) -> Vec<Paragraph> {
    let mut paragraphs = vec![Paragraph::words(vec![
        Span::styled(path.display().to_string(), STRONG),
        format!(": {}.", report::fix::summary(outcome)).into(),
    ])];
    let item = |group: &Group, count, why: &str| {
        let sign = format!("  {} ", theme.severity_sign(group.severity()));
        let start = vec![
            Span::styled(sign, theme.severity(group.severity())),
            format!("{}: ", group.phrase(count)).into(),
        ];
        Paragraph::hanging([start, prose::with_keys(why, theme.accent(), theme)].concat(), 4)
    };
    let left = outcome.left().map(|(group, count)| item(group, count, why_left(group, repair)));
    let lost = outcome.mended().filter(|(_, _, action)| action.loses_text());
    let lost = lost
        .map(|(group, count, _)| item(group, count, "U+FFFD marks what could not be recovered"));
    let sections = [("Left as it was", left.collect::<Vec<_>>()), ("Lost", lost.collect())];
    if sections.iter().all(|(_, items)| items.is_empty()) {
        paragraphs.push(Paragraph::words(Line::styled("Nothing was left.", PLAIN)));
    }
    for (title, items) in sections.into_iter().filter(|(_, items)| !items.is_empty()) {
        paragraphs.extend([Paragraph::default(), Paragraph::words(Line::styled(title, STRONG))]);
        paragraphs.extend(items);
    }
    if let Some(declared) =
        outcome.diagnosis.declared().filter(|declared| *declared != Encoding::UTF_8)
    {
        let text =
            format!("The copy still declares itself {}; change that to UTF-8.", declared.name());
        paragraphs.extend([
            Paragraph::default(),
            Paragraph::words(Line::styled(text, theme.severity(Severity::Warning))),
        ]);
    }
    paragraphs
}

fn why_left(group: &Group, repair: &Repair) -> &'static str {
    match group.remedy() {
        Some((Switch::Clean, _)) if !repair.clean => {
            "kept; `c` includes all that fix --clean mends"
        }
        Some((Switch::Unescape, _)) if !repair.unescape => {
            "kept; `x` includes all that fix --unescape mends"
        }
        Some(_) => "kept, as you chose",
        None if group.findings[0].alternatives().is_empty() => "there is no repair",
        None => "in doubt; `a` takes a reading for the one under the cursor",
    }
}
