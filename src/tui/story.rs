//! What there is to say about a finding.

use ratatui::text::{Line, Span};

use super::chain;
use super::prose::{self, Paragraph};
use super::review::{Fate, Review};
use super::theme::{FAINT, STRONG, Theme};

use crate::detect::Certainty;
use crate::diagnose::{Alternative, Finding, Switch};

use crate::report::Shown;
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
    let (sign, name) =
        (theme.severity_sign(finding.severity()), words::capitalised(&name(finding)));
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
    Paragraph::words(words::capitalised(&finding.message()))
}

pub(super) fn advice(finding: &Finding, theme: Theme) -> Paragraph {
    let advice = prose::with_keys(&words::capitalised(&finding.advice()), theme.accent(), theme);
    Paragraph::words(Line::from(advice).style(FAINT))
}

/// The texts that a finding may have been meant as, if there are several. One may be `taken`.
pub(super) fn readings(finding: &Finding, taken: Option<usize>, theme: Theme) -> Vec<Paragraph> {
    let alternatives = Some(finding.alternatives()).filter(|all| all.len() > 1).unwrap_or_default();
    let numbered = |index: usize| {
        let style = if taken == Some(index) { theme.meant() } else { STRONG };
        [
            Span::styled(format!("{}. ", index + 1), FAINT),
            Span::styled(reading(alternatives[index].text(), theme), style),
        ]
    };
    if alternatives.is_empty() {
        Vec::new()
    } else if share_a_chain(&alternatives) {
        let readings = (0..alternatives.len())
            .flat_map(|index| ["  ".into()].into_iter().chain(numbered(index)));
        vec![Paragraph::words(
            ["It may have been".into()].into_iter().chain(readings).collect::<Line<'_>>(),
        )]
    } else {
        let chain =
            |index: usize| Span::styled(format!("  if {}", alternatives[index].chain()), FAINT);
        let line = |index| numbered(index).into_iter().chain([chain(index)]).collect::<Line<'_>>();
        (0..alternatives.len()).map(|index| Paragraph::fixed(line(index))).collect()
    }
}

/// Whether the readings all came about in one way, so that it does not tell them apart.
pub(super) fn share_a_chain(alternatives: &[Alternative]) -> bool {
    alternatives.windows(2).all(|pair| pair[0].chain() == pair[1].chain())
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
