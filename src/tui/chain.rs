//! The history of a passage of mojibake, drawn a stage a line.

use ratatui::text::Span;

use super::prose::Paragraph;
use super::theme::{FAINT, PLAIN, STRONG, Theme};
use crate::codec::Hex;
use crate::diagnose::Finding;
use crate::mojibake::{Event, Stage};

/// The columns that the words and the arrow of a stage take, as a rule.
const STAGE_WORDS: u16 = 29;

/// Nothing, unless `finding` is mojibake. Bytes that are written and then read keep their colour.
pub(super) fn draw(finding: &Finding, room: u16, theme: Theme) -> Vec<Paragraph> {
    // A byte takes three columns, and a character up to two.
    let most = usize::from(room.saturating_sub(STAGE_WORDS) / 5).max(2);
    let ellipsis = |is_cut| if is_cut { theme.sign("…", "...") } else { "" };
    let spelt = |stage: &Stage| match &stage.bytes[..stage.bytes.len().min(most)] {
        [] => "(lost)".to_owned(),
        shown => format!("{}{}", Hex(shown), ellipsis(shown.len() < stage.bytes.len())),
    };
    let events = finding.history();
    let columns = events.iter().map(|event| match event {
        Event::Write(stage) | Event::Read(stage) => {
            (stage.action, stage.encoding.name(), spelt(stage), &stage.text)
        }
        Event::Change(text) => ("changed", "later to", String::new(), text),
    });
    let columns: Vec<_> = columns.collect();
    let names = columns.iter().map(|(_, name, ..)| name.len()).max().unwrap_or(0);
    let bytes = columns.iter().map(|(_, _, hex, _)| hex.chars().count()).max().unwrap_or(0);
    let (mut drawn, mut readings) = (Vec::new(), 0);
    for (event, (action, name, hex, whole)) in events.iter().zip(columns) {
        let text: String = whole.chars().take(most).collect();
        let (arrow, name_style) = match event {
            Event::Write(_) => (theme.sign("←", "<"), PLAIN),
            Event::Read(_) if text.is_empty() => (" ", PLAIN),
            Event::Read(_) => (theme.sign("→", ">"), PLAIN),
            Event::Change(_) => (" ", FAINT),
        };
        let cut = ellipsis(text.len() < whole.len());
        drawn.push(Paragraph::fixed(vec![
            Span::styled(format!("{action:>10} "), FAINT),
            Span::styled(format!("{name:names$}  "), name_style),
            Span::styled(format!("{hex:bytes$}"), theme.payload(readings)),
            Span::styled(format!(" {arrow} "), FAINT),
            Span::styled(text, if drawn.is_empty() { theme.sound() } else { STRONG }),
            Span::styled(cut, FAINT),
        ]));
        readings += usize::from(matches!(event, Event::Read(_)));
    }
    drawn
}
