//! The last line: a notice, or else the keys that matter now and the progress of a job.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::canvas::Canvas;
use super::status;
use crate::codec::Encoding;
use crate::diagnose::Severity;
use crate::source::Arrival;
use crate::tui::actions::{self, Action, Reach, Scope};
use crate::tui::app::{App, Mode, Notice, Shelved};
use crate::tui::jobs::{Job, Task};
use crate::tui::layout::padded;
use crate::tui::panel::Panel;
use crate::tui::prose::{self, Paragraph};
use crate::tui::quiz::{Attempt, Entry, Quiz};
use crate::tui::review::Fate;
use crate::tui::targets::Target;
use crate::tui::theme::{FAINT, STRONG};
use crate::tui::tour::LESSONS;

/// An action, and the words for it.
type Hint = (Action, &'static str);

/// A notice must not cover the `prompt`.
pub(super) fn draw(canvas: &mut Canvas, app: &App, prompt: Option<Rect>) {
    let (theme, area) = (app.theme, padded(app.areas.last_line));
    if let Some(notice) = &app.notice {
        return draw_notice(canvas, app, notice, prompt);
    } else if let Mode::Prompt(prompt) = &app.mode {
        canvas.pen(area, 0).line(&Line::styled(prompt.ask.hint(), FAINT));
        return;
    }
    let mut right = match app.jobs.foremost() {
        Some(job) => progress(app, job),
        None if app.destination.is_some() => Span::styled("waiting to reach --at", FAINT).into(),
        None => Line::default(),
    };
    if app.areas.is_wide && app.has_panels() {
        right.push_span("  ");
        right.extend(status::line(app, area.width * 3 / 5));
    }
    let hint = |(action, label): Hint| {
        let key = match action {
            Action::Down => theme.sign("↑↓", "Up/Down"),
            Action::Right => theme.sign("←→", "Left/Right"),
            Action::SetBit(_) => "0 1",
            _ => actions::key_for(action),
        };
        (action, Line::from(vec![Span::styled(key, theme.accent()), format!(" {label}").into()]))
    };
    // The last hint is always shown. Of the others, the later ones give way.
    let mut hints: Vec<_> = hints(app).into_iter().map(hint).collect();
    let room = (area.width + 2).saturating_sub(prose::line_width(&right, theme));
    while hints.len() > 1
        && hints.iter().map(|(_, hint)| prose::line_width(hint, theme) + 2).sum::<u16>() > room
    {
        hints.remove(hints.len() - 2);
    }
    let mut pen = canvas.pen(area, 0);
    pen.row_target(Target::Nothing).right(&right).at(0);
    for (action, hint) in hints {
        let x = pen.button(&hint, Target::Action(action)).x();
        pen.at(x + 2);
    }
}

/// A long notice grows upwards, over whatever is there but a prompt.
fn draw_notice(canvas: &mut Canvas, app: &App, notice: &Notice, prompt: Option<Rect>) {
    const MOST_LINES: usize = 4;
    let line = app.areas.last_line;
    let style = if notice.is_complaint { app.theme.severity(Severity::Warning) } else { STRONG };
    let text = Paragraph::words(Line::styled(notice.text.clone(), style));
    let lines = prose::wrap(&[text], padded(line).width, app.theme);
    let height = lines.len().min(MOST_LINES) as u16;
    let bottom = prompt.filter(|_| height > 1).map_or(line.bottom(), |prompt| prompt.y);
    let area = Rect { y: bottom.saturating_sub(height), height: height.min(bottom), ..line };
    canvas.clear(area);
    canvas.lines(padded(area), &lines);
}

fn progress(app: &App, job: &Job) -> Line<'static> {
    let end = match job.task {
        Task::Seek | Task::CountLines => app.file.viewport.cursor(),
        _ => app.file.source().len(),
    };
    let percent = (u128::from(job.progress.done()) * 100 / u128::from(end.max(1))).min(99);
    let words = format!("{} {percent}%", job.doing);
    if !matches!(job.task, Task::Save | Task::Jump | Task::Seek) {
        return Span::styled(words, FAINT).into();
    }
    let key = Span::styled(actions::key_for(Action::Close), app.theme.accent());
    vec![Span::styled(words + ", ", STRONG), key, Span::styled(" cancels", STRONG)].into()
}

fn hints(app: &App) -> Vec<Hint> {
    use Action as A;
    let (help, close, moves) = ((A::Help, "help"), (A::Close, "close"), (A::Down, "move"));
    match &app.mode {
        Mode::Pager(pager, _) if pager.fits(app.areas.body, app.theme) => {
            vec![(A::Quit, "quit"), close]
        }
        Mode::Pager(..) => {
            vec![(A::Down, "scroll"), (A::NextPage, "next page"), (A::Quit, "quit"), close]
        }
        Mode::Menu(menu) if menu.scope == Scope::Copying => vec![moves, (A::Choose, "copy"), close],
        Mode::Menu(menu) if menu.scope == Scope::Tour => {
            vec![moves, (A::Choose, "go there"), close]
        }
        Mode::Menu(_) => vec![moves, (A::Choose, "do this"), close],
        Mode::Encodings(_) => vec![moves, (A::Choose, "read as this"), close],
        _ if let Some(quiz) = &app.quiz => [in_quiz(app, quiz), vec![help]].concat(),
        _ if app.folder.is_some() => {
            let back = (!app.shelved.is_empty()).then_some((A::Close, "back"));
            let own = [moves, (A::OpenListed, "open"), (A::Copy, "copy the verdict")];
            own.into_iter().chain(back).chain([(A::Quit, "quit"), help]).collect()
        }
        _ if app.playground.is_some() && app.file.lesson_index().is_some() => vec![
            (A::Right, "move"),
            (A::FlipBit, "flip"),
            (A::Close, "back to the lesson"),
            (A::Rewrite, "next UTF"),
            (A::Undo, "undo"),
            (A::TypeHex, "hex"),
            (A::TypeText, "text"),
            help,
        ],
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
        _ => {
            let mut hints: Vec<Hint> = Vec::new();
            for hint in leading(app).into_iter().chain(USUAL).chain([help]) {
                if hints.iter().all(|(shown, _)| *shown != hint.0) {
                    hints.push(hint);
                }
            }
            hints
        }
    }
}

fn in_quiz(app: &App, quiz: &Quiz) -> Vec<Hint> {
    use Action as A;
    let (entry, is_on_score) = (quiz.entry(), quiz.current().is_none());
    let is_choosing = matches!(entry, Some(Entry::Choice(_)));
    let bit = if let Some(Entry::Hex(entry)) = entry { Some(entry.cursor) } else { None };
    let (is_typing, is_in_bits) = (bit == Some(None), bit.flatten().is_some());
    let (is_open, is_marked) = (entry.is_some(), entry.is_none() && !is_on_score);
    let is_last = quiz.attempts.iter().skip(quiz.position).all(|attempt| !attempt.is_open());
    let scrolls = app.quiz_page().is_some_and(|page| page.lower.scrolls());
    applicable([
        (is_choosing, A::Down, "choose"),
        (is_in_bits, A::SetBit(true), "set"),
        (is_open, A::Choose, "check"),
        (is_typing, A::HexOrBits, "bits"),
        (is_in_bits, A::HexOrBits, "hex"),
        (is_in_bits, A::FlipBit, "flip"),
        (is_marked, A::Choose, if is_last { "your score" } else { "next" }),
        (is_marked && scrolls, A::Down, "scroll"),
        (is_open && scrolls, A::PageDown, "more rules"),
        (is_on_score, A::Choose, "lesson"),
        (is_on_score && quiz.count(Attempt::is_right) < quiz.attempts.len(), A::Retry, "try again"),
        (is_on_score, A::NewQuiz, "new quiz"),
        (is_on_score, A::Down, "move"),
        (!is_on_score, A::Tour, "lesson"),
        (is_open, A::ShowAnswer, "give up"),
        (is_open, A::NextExercise, "skip"),
        (!is_open && quiz.position > 0, A::PreviousExercise, "back"),
        (true, A::Quit, "quit"),
        (!is_on_score, A::ShowScore, "score"),
        (!app.shelved.is_empty(), A::Close, "leave"),
    ])
}

/// The hints whose condition holds.
fn applicable(hints: impl IntoIterator<Item = (bool, Action, &'static str)>) -> Vec<Hint> {
    hints.into_iter().filter(|hint| hint.0).map(|(_, action, label)| (action, label)).collect()
}

/// The keys that this input, and this place in it, call for.
fn leading(app: &App) -> Vec<Hint> {
    use Action as A;
    let (file, in_tour) = (&app.file, app.file.lesson_index().is_some());
    let fate = file.finding().filter(|_| !in_tour).map(|found| (file.review.fate(found), found));
    let toggle = match fate {
        Some((Fate::Mended(_), finding)) if finding.can_be_kept() => "keep",
        Some((Fate::Kept(_) | Fate::InDoubt, _)) => "mend",
        _ => "",
    };
    let has_readings = fate.is_some_and(|(_, finding)| finding.alternatives().len() > 1);
    let has_findings = !in_tour && !file.findings.rows().is_empty();
    let in_list = file.focus.panel == Panel::Findings;
    let can_convert =
        !in_tour && file.binary().is_none() && file.document().encoding() != Encoding::UTF_8;
    let arrival = file.source().arrival();
    let is_last_lesson = file.lesson_index() == Some(LESSONS.len() - 1);
    applicable([
        (matches!(app.shelved.last(), Some(Shelved::Quiz(_))), A::Close, "back to the quiz"),
        (in_tour, A::NextLesson, if is_last_lesson { "the quiz" } else { "next lesson" }),
        (file.lesson_index() > Some(0), A::PreviousLesson, "back"),
        (in_tour, A::ListLessons, "contents"),
        (in_tour, A::Open, "open a file"),
        (in_tour, A::Quit, "quit"),
        (in_tour, A::Playground, "playground"),
        (file.answer.is_some(), A::Why, "what to change"),
        (file.is_following(), A::Follow, "stop following"),
        (arrival == Arrival::Arriving && !file.is_following(), A::Follow, "follow"),
        (file.focus.is_zoomed, A::Zoom, "all panels"),
        (!in_tour && file.banner.is_some(), A::Copy, "copy"),
        (
            !app.shelved.is_empty() && !in_list && !file.focus.is_zoomed,
            A::Close,
            if in_tour { "leave" } else { "back" },
        ),
        (app.search.as_ref().is_some_and(|search| search.is_lit), A::NextMatch, "next match"),
        (has_findings && !in_list, A::NextFinding, "next finding"),
        (!toggle.is_empty(), A::KeepOrMend(Reach::Finding), toggle),
        (has_readings, A::NextAlternative, "next reading"),
        (has_findings && app.areas.panel(Panel::Findings).is_empty(), A::Findings, "list"),
        (has_findings && in_list, A::ReviewMenu, "more choices"),
        (file.review.last_step().is_some(), A::Undo, "undo"),
        (has_findings && arrival == Arrival::Complete, A::SaveRepaired, "save"),
        (
            !has_findings && can_convert && arrival == Arrival::Complete,
            A::SaveRepaired,
            "save as UTF-8",
        ),
        (
            has_findings || file.shows_repairs,
            A::AsMeant,
            if file.shows_repairs { "show as it is" } else { "show repaired" },
        ),
        (has_findings && !in_list, A::ReviewMenu, "choices"),
    ])
}

const USUAL: [Hint; 11] = [
    (Action::NextPanel, "panel"),
    (Action::Zoom, "zoom"),
    (Action::Search, "search"),
    (Action::GoTo, "go to"),
    (Action::Encodings, "encoding"),
    (Action::Quit, "quit"),
    (Action::Copy, "copy"),
    (Action::Select, "select"),
    (Action::Playground, "playground"),
    (Action::Details, "details"),
    (Action::Paste, "paste bytes"),
];
