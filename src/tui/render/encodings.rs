//! The list of encodings, with the evidence for the selected one under it.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::canvas::Canvas;
use super::overlays;
use crate::detect::Candidate;
use crate::detect::choices::Choice;
use crate::tui::app::App;
use crate::tui::layout::{self, inside, padded, split_rows};
use crate::tui::picker::Picker;
use crate::tui::prose::Paragraph;
use crate::tui::targets::Target;
use crate::tui::theme::{FAINT, PLAIN, STRONG, Theme};

/// The columns at which a row's parts start.
const LABEL: u16 = 2;
const CHANCE: u16 = 18;
const PREVIEW: u16 = 26;

pub(super) fn draw(canvas: &mut Canvas, app: &App, picker: &Picker) {
    let (theme, shown) = (app.theme, picker.shown());
    let (upper, details) = layout::list_and_details(app.areas.body, usize::MAX);
    canvas.border(upper, true).label(&Line::styled("Read it as", theme.accent()));
    let (heading, list) = split_rows(inside(upper), 1);
    if picker.filter.value().is_empty() {
        let mut pen = canvas.pen(heading, 0);
        pen.at(LABEL).put("type to filter", FAINT).at(CHANCE).put("chance", FAINT);
        pen.at(PREVIEW).put("the text at the cursor", FAINT);
    }
    let filter =
        Rect { x: heading.x + LABEL, width: heading.width.saturating_sub(LABEL + 1), ..heading };
    overlays::draw_input(canvas, &picker.filter, filter);
    let first = layout::first_shown(picker.selected, shown.len(), list.height);
    for (y, (index, choice)) in (0..list.height).zip(shown.iter().enumerate().skip(first)) {
        let mut pen = canvas.pen(list, y);
        pen.row_target(Target::Item(index)).at(LABEL).put(choice.encoding.label(), PLAIN);
        let style = if choice.is_leader() { STRONG } else { FAINT };
        pen.at(CHANCE).put(&format!("{:>6}", chance(choice, picker)), style).at(PREVIEW);
        for line in choice.preview.split_inclusive('\n') {
            pen.put(line.trim_end_matches(['\r', '\n']), PLAIN);
            pen.put(if line.ends_with('\n') { theme.sign("↵", "$") } else { "" }, FAINT);
        }
        if index == picker.selected {
            pen.at(0).put(theme.pointer(), STRONG).highlight(theme.selection());
        }
    }
    let Some(choice) = shown.get(picker.selected) else {
        let text = Paragraph::words("No encoding has that in its names or its description.");
        canvas.border(details, false);
        return canvas.paragraphs(padded(list), &[text]);
    };
    let in_use = choice.encoding == app.file.document().encoding();
    let title = Line::from(vec![
        Span::styled(choice.encoding.name(), STRONG),
        format!(": {}", choice.encoding.about()).into(),
    ]);
    let remark = if in_use { Line::styled("in use", FAINT) } else { Line::default() };
    let text = canvas.titled_box(details, false, &title, &remark);
    canvas.paragraphs(text, &evidence(choice, theme));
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
