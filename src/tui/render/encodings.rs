//! The list of encodings, with the evidence for the selected one in the pane.

use ratatui::text::{Line, Span};

use super::{Canvas, below, padded};
use crate::detect::Candidate;
use crate::tui::app::App;
use crate::tui::layout::{self, Areas};
use crate::tui::picker::{Choice, Picker};
use crate::tui::prose::{self, Paragraph};
use crate::tui::targets::Target;
use crate::tui::theme::{CURSOR, FAINT, PLAIN, STRONG, Theme};

/// The columns at which a row's parts start.
const LABEL: u16 = 3;
const CHANCE: u16 = 19;
const PREVIEW: u16 = 27;

pub(super) fn draw(canvas: &mut Canvas, app: &App, picker: &Picker, areas: &Areas) {
    let (theme, shown, list) = (app.theme, picker.shown(), below(areas.upper(), 1));
    let mut heading = canvas.pen(areas.upper(), 0);
    heading.at(LABEL).put("encoding", FAINT).at(CHANCE).put("chance", FAINT);
    heading.at(PREVIEW).put("the text at the cursor", FAINT);
    let first = layout::first_shown(picker.selected, shown.len(), list.height);
    for (y, (index, choice)) in (0..list.height).zip(shown.iter().enumerate().skip(first)) {
        let is_selected = index == picker.selected;
        canvas.target_row(list, y, Target::Item(index));
        let mut pen = canvas.pen(list, y);
        pen.at(1).put(if is_selected { ">" } else { "" }, theme.accent());
        pen.at(LABEL).put(choice.encoding.label(), if is_selected { CURSOR } else { PLAIN });
        pen.at(CHANCE).put(
            &format!("{:>6}", chance(choice, picker)),
            if choice.is_leader() { STRONG } else { FAINT },
        );
        pen.at(PREVIEW);
        for line in choice.preview.split_inclusive('\n') {
            pen.put(line.trim_end_matches(['\r', '\n']), PLAIN);
            pen.put(if line.ends_with('\n') { theme.sign("↵", "$") } else { "" }, FAINT);
        }
    }
    let Some(choice) = shown.get(picker.selected) else {
        canvas
            .pen(list, 1)
            .at(LABEL)
            .put("No encoding has that in its names or its description.", PLAIN);
        return;
    };
    let in_use = choice.encoding == app.file.document().encoding();
    let title = Line::from(vec![
        Span::styled(choice.encoding.name(), STRONG),
        format!(": {}", choice.encoding.about()).into(),
    ]);
    canvas
        .pen(areas.pane, 0)
        .rule(&title, &if in_use { Line::styled("in use", FAINT) } else { Line::default() });
    let inner = padded(below(areas.pane, 1));
    canvas.lines(inner, &prose::wrap(&evidence(choice, theme), inner.width, theme));
}

/// An encoding that gives the same text as a candidate has that candidate's rank instead.
fn chance(choice: &Choice, picker: &Picker) -> String {
    match choice.candidate.as_ref().map(Candidate::confidence) {
        None => String::new(),
        Some(_) if !choice.is_leader() => {
            let rank =
                picker.choices.iter().position(|leader| leader.candidate == choice.candidate);
            format!("as #{}", rank.unwrap_or(0) + 1)
        }
        Some(1.0..) => "sure".to_owned(),
        Some(..0.01) => "<1%".to_owned(),
        Some(chance) => format!("{:.0}%", (chance * 100.0).min(99.0)),
    }
}

fn evidence(choice: &Choice, theme: Theme) -> Vec<Paragraph> {
    let bullet = |text: String| {
        Paragraph::hanging(vec![Span::styled(theme.sign("• ", "* "), FAINT), text.into()], 2)
    };
    let Some(candidate) = &choice.candidate else {
        return vec![Paragraph::words("Detection does not put this among the likely readings.")];
    };
    if !choice.is_leader() {
        let leader = candidate.encoding().name();
        return vec![Paragraph::words(format!(
            "It gives the same text as {leader} in all that was compared."
        ))];
    }
    let difference = candidate.difference().map(|difference| {
        format!(
            "it reads \"{}\" where the first choice reads \"{}\"",
            difference.rival(),
            difference.best()
        )
    });
    candidate.evidence().iter().cloned().chain(difference).map(bullet).collect()
}
