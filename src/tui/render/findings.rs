//! The findings by kind: as a list under the verdict, and beside the view on a wide screen.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::{Canvas, below, padded};
use crate::diagnose::Finding;
use crate::tui::app::{App, Mode};
use crate::tui::findings::Entry;
use crate::tui::layout;
use crate::tui::open_file::Banner;
use crate::tui::prose::{self, Paragraph};
use crate::tui::targets::Target;
use crate::tui::theme::{CURSOR, FAINT, PLAIN, STRONG};
use crate::words;

/// An empty line, a heading and two findings.
const SHORTEST_LIST: u16 = 4;

pub(super) fn draw(canvas: &mut Canvas, app: &App, selected: usize, area: Rect) {
    let verdict = verdict(app, area);
    canvas.lines(padded(area), &verdict);
    let list = below(area, verdict.len() as u16 + 1);
    draw_list(canvas, app, selected, true, list);
}

pub(super) fn draw_beside(canvas: &mut Canvas, app: &App, side: Rect) {
    if side.is_empty() {
        return;
    }
    let rule = app.theme.sign("│", "|");
    for y in 0..side.height {
        canvas.pen(side, y).put(rule, FAINT);
    }
    let (area, cursor) = (inside(side), app.file.viewport.cursor());
    let (verdict, nearest) = (verdict(app, area), app.file.findings.nearest(cursor));
    canvas.lines(padded(area), &verdict);
    let is_here = app
        .file
        .findings
        .listed()
        .nth(nearest)
        .is_some_and(|found| found.range().contains(&cursor));
    draw_list(canvas, app, nearest, is_here, below(area, verdict.len() as u16 + 1));
}

fn inside(side: Rect) -> Rect {
    Rect { x: side.x + 1, width: side.width.saturating_sub(1), ..side }
}

fn verdict(app: &App, area: Rect) -> Vec<Line<'static>> {
    let verdict = match app.file.findings.diagnosis() {
        Some(diagnosis) => Line::styled(diagnosis.verdict(), STRONG),
        None => Line::styled("Checking the whole input. ] and [ work meanwhile.", FAINT),
    };
    let wrap = |paragraphs: &[Paragraph]| prose::wrap(paragraphs, padded(area).width, app.theme);
    let mut lines = wrap(&[Paragraph::words(verdict)]);
    lines.truncate(usize::from(area.height / 2));
    // The list covers the note on how a paste was read, which may be the whole answer.
    if let (Mode::Findings(_), Some(Banner::Note(note))) = (&app.mode, &app.file.banner) {
        let has_list = app.file.findings.listed().next().is_some();
        let room = area.height.saturating_sub(if has_list { SHORTEST_LIST } else { 0 });
        let spare = usize::from(room).saturating_sub(lines.len());
        lines.extend(wrap(&[Paragraph::words(note.clone())]).into_iter().take(spare));
    }
    lines
}

/// The entries on screen when the finding `selected` is in the middle.
fn shown(app: &App, selected: usize, list: Rect) -> impl Iterator<Item = Entry<'_>> {
    let mut entries = app.file.findings.entries();
    let row = entries
        .iter()
        .position(|entry| matches!(entry, Entry::Finding(index, _) if *index == selected));
    let first = layout::first_shown(row.unwrap_or(0), entries.len(), list.height);
    // A heading stays at the top for as long as its findings are on screen.
    let heading =
        entries.iter().take(first + 1).rposition(|entry| matches!(entry, Entry::Heading(_)));
    if let Some(heading) = heading.filter(|_| row != Some(first)) {
        entries.swap(heading, first);
    }
    entries.into_iter().skip(first).take(list.height.into())
}

fn draw_list(canvas: &mut Canvas, app: &App, selected: usize, is_marked: bool, list: Rect) {
    let theme = app.theme;
    let place = |finding: &Finding| format!("{}:{}", finding.line(), finding.column());
    let places = app.file.findings.listed().map(|finding| place(finding).len()).max().unwrap_or(0);
    for (y, entry) in (0..).zip(shown(app, selected, list)) {
        if let (Entry::Finding(index, _), Mode::View | Mode::Findings(_)) = (&entry, &app.mode) {
            canvas.target_row(list, y, Target::Item(*index));
        }
        let mut pen = canvas.pen(padded(list), y);
        match entry {
            Entry::Heading(group) => {
                let (kind, severity) = (group.kind(), group.severity());
                let sign = theme.severity_sign(severity);
                pen.line(&Line::from(vec![
                    Span::styled(format!("{sign} {kind}"), theme.severity(severity)),
                    Span::styled(format!("  {}", group.counted()), FAINT),
                ]));
            }
            Entry::Finding(index, finding) => {
                let is_selected = is_marked && index == selected;
                pen.put(if is_selected { "> " } else { "  " }, theme.accent());
                pen.put(
                    &format!("{:>places$}", place(finding)),
                    if is_selected { CURSOR } else { FAINT },
                );
                pen.line(&Line::from(vec!["  ".into(), Span::styled(finding.message(), PLAIN)]));
            }
            Entry::More(kind, count) => {
                let more = format!(
                    "  and {} more; search for kind:{kind} to step through",
                    words::grouped(count)
                );
                pen.line(&Line::styled(more, FAINT));
            }
        }
    }
}
