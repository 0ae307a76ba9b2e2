//! The bottom line: a notice, or else the keys that matter now and the progress of a job.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::{Canvas, padded};
use crate::diagnose::Severity;
use crate::source::Arrival;
use crate::tui::actions::{self, Action};
use crate::tui::app::{App, Mode};
use crate::tui::jobs::{Job, Task};
use crate::tui::page::View;
use crate::tui::prose::{self, Paragraph};
use crate::tui::theme::{FAINT, PLAIN, STRONG};

pub(super) fn draw(canvas: &mut Canvas, app: &App, area: Rect) {
    let theme = app.theme;
    if let Some(notice) = &app.notice {
        let style = if notice.is_complaint { theme.severity(Severity::Warning) } else { STRONG };
        return draw_notice(canvas, app, Line::styled(notice.text.clone(), style), area);
    } else if let Mode::Prompt(prompt) = &app.mode {
        canvas.pen(padded(area), 0).line(&Line::styled(prompt.ask.hint(), FAINT));
        return;
    }
    let progress = match app.jobs.foremost() {
        Some(job) => progress(app, job),
        None if app.destination.is_some() => Line::styled(" waiting to reach --at", FAINT),
        None => Line::default(),
    };
    let hint = |(action, label): &(Action, &'static str)| {
        Line::from(vec![
            Span::styled(actions::key_for(*action), theme.accent()),
            Span::styled(format!(" {label}  "), PLAIN),
        ])
    };
    // The last hint is always shown. Of the others, the later ones give way.
    let mut hints: Vec<_> = hints(app).iter().map(hint).collect();
    let room = area.width.saturating_sub(prose::line_width(&progress, theme));
    while hints.len() > 1
        && hints.iter().map(|hint| prose::line_width(hint, theme)).sum::<u16>() > room
    {
        hints.remove(hints.len() - 2);
    }
    let mut pen = canvas.pen(padded(area), 0);
    for span in hints.iter().flatten() {
        pen.put(&span.content, span.style);
    }
    pen.at(0).right(&progress);
}

/// A long notice grows upwards, over whatever is there but a prompt.
fn draw_notice(canvas: &mut Canvas, app: &App, notice: Line<'static>, area: Rect) {
    const MOST_LINES: usize = 4;
    let mut lines = prose::wrap(&[Paragraph::words(notice)], padded(area).width, app.theme);
    lines.truncate(MOST_LINES);
    let height = lines.len() as u16;
    let rise =
        if matches!(app.mode, Mode::Prompt(_)) && height > 1 { height + 1 } else { height - 1 };
    let area = Rect { y: area.y.saturating_sub(rise), height, ..area };
    for y in 0..height {
        canvas.pen(area, y).put(&" ".repeat(area.width.into()), PLAIN);
    }
    canvas.lines(padded(area), &lines);
}

fn progress(app: &App, job: &Job) -> Line<'static> {
    let end = match job.task {
        Task::Seek | Task::CountLines => app.file.viewport.cursor(),
        _ => app.file.source().len(),
    };
    let percent = (u128::from(job.progress.done()) * 100 / u128::from(end.max(1))).min(99);
    let mut line = Line::styled(format!(" {} {percent}%", job.doing), FAINT);
    if matches!(job.task, Task::Save | Task::Jump | Task::Seek) {
        line = line.style(STRONG);
        line.extend([
            ", ".into(),
            Span::styled(actions::key_for(Action::Close), app.theme.accent()),
            " cancels".into(),
        ]);
    }
    line
}

fn hints(app: &App) -> Vec<(Action, &'static str)> {
    use Action as A;
    let (help, close) = ((A::Help, "help"), (A::Close, "close"));
    match app.mode {
        Mode::Pager(..) => {
            vec![(A::Down, "scroll"), (A::PageDown, "page"), (A::Quit, "quit"), close]
        }
        Mode::Copy(_) => vec![(A::Down, "choose"), (A::Choose, "copy"), close],
        Mode::Encodings(_) => {
            vec![(A::Down, "choose"), (A::Choose, "read as this"), close]
        }
        Mode::Findings(_) if app.file.findings.listed().next().is_none() => {
            vec![(A::Copy, "copy"), (A::Quit, "quit"), close]
        }
        Mode::Findings(_) => {
            vec![
                (A::Down, "choose"),
                (A::Choose, "go there"),
                (A::Details, "details"),
                (A::SaveRepaired, "save repaired"),
                close,
            ]
        }
        _ if app.playground.is_some() => vec![
            (A::FlipBit, "flip"),
            (A::TypeHex, "hex"),
            (A::TypeText, "text"),
            (A::Rewrite, "next UTF"),
            (A::Undo, "undo"),
            (A::Close, "back"),
            (A::DeleteByte, "delete"),
            (A::InsertByte, "insert"),
            (A::Copy, "copy"),
            help,
        ],
        _ if app.file.anchor.is_some() => {
            vec![
                (A::Right, "extend"),
                (A::Copy, "copy"),
                (A::Playground, "playground"),
                (A::Close, "end"),
                help,
            ]
        }
        _ => [leading(app), usual(app), vec![help]].concat(),
    }
}

/// The keys that this input, and this place in it, call for.
fn leading(app: &App) -> Vec<(Action, &'static str)> {
    use Action as A;
    let (file, in_tour) = (&app.file, app.file.lesson_index().is_some());
    let is_meant = file.shows_meant();
    let is_mendable = !in_tour && file.findings.is_mendable_at(file.viewport.cursor());
    let has_findings = !in_tour && file.findings.listed().next().is_some();
    let is_pasted = !in_tour && file.banner.is_some();
    let is_whole = file.source().arrival() != Arrival::Arriving;
    let hints = [
        (in_tour, A::NextLesson, "next lesson"),
        (in_tour, A::PreviousLesson, "back"),
        (in_tour, A::Open, "open a file"),
        (in_tour, A::Playground, "playground"),
        (in_tour, A::Quit, "quit"),
        (is_pasted, A::Copy, "copy"),
        (app.shelved.is_some(), A::Close, if in_tour { "leave" } else { "back" }),
        (is_meant, A::AsMeant, "as it is"),
        (is_mendable && !is_meant, A::AsMeant, "as meant"),
        (is_meant && is_whole && !in_tour, A::SaveRepaired, "save fixed"),
        (app.search.as_ref().is_some_and(|search| search.is_lit), A::NextMatch, "next match"),
        (has_findings, A::NextFinding, "finding"),
        (has_findings, A::Findings, "list"),
    ];
    hints.into_iter().filter(|hint| hint.0).map(|(_, action, label)| (action, label)).collect()
}

fn usual(app: &App) -> Vec<(Action, &'static str)> {
    use Action as A;
    let view = if app.file.view == View::Text { "chars" } else { app.file.view.next().name() };
    let hints = [
        (A::GoTo, "go to"),
        (A::NextView, view),
        (A::Search, "search"),
        (A::Encodings, "encoding"),
        (A::Quit, "quit"),
        (A::Copy, "copy"),
        (A::Select, "select"),
        (A::Playground, "playground"),
        (A::Details, "details"),
        (A::Paste, "paste bytes"),
    ];
    let leading = leading(app);
    hints
        .into_iter()
        .filter(|(action, _)| leading.iter().all(|(shown, _)| shown != action))
        .collect()
}
