//! The end of the quiz: the score on each topic, over what went wrong in the selected one.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::sign;
use crate::tui::details;
use crate::tui::layout::{self, inside};
use crate::tui::prose::{self, Paragraph};
use crate::tui::quiz::{Attempt, Mark, Quiz};
use crate::tui::render::canvas::Canvas;
use crate::tui::targets::Target;
use crate::tui::theme::{FAINT, PLAIN, STRONG, Theme};
use crate::tui::tour::{self, LESSONS};

/// Where the columns start.
const SIGNS: u16 = 23;
const COUNT: u16 = 30;
const LESSON: u16 = 39;
/// Of what stands under an exercise.
const INDENT: usize = 6;

pub(super) fn draw(canvas: &mut Canvas, quiz: &Quiz, body: Rect, has_keys: bool) {
    let (theme, tallies) = (canvas.theme, quiz.tallies());
    let (upper, details) = layout::short_list_and_details(body, tallies.len());
    canvas.titled_box(upper, has_keys, &Line::styled("Topics", theme.accent()), &Line::default());
    let list = inside(upper);
    let on = |topic| (1..).zip(&quiz.attempts).filter(move |(_, it)| it.exercise.topic == topic);
    let first = layout::first_shown(quiz.selected, tallies.len(), list.height);
    for (y, (index, tally)) in (0..list.height).zip(tallies.iter().enumerate().skip(first)) {
        let needs_a_look = on(tally.topic).any(|(_, attempt)| attempt.is_missed());
        let mut pen = canvas.pen(list, y);
        pen.row_target(Target::Item(index)).at(2);
        pen.put(tally.topic.title(), if needs_a_look { STRONG } else { PLAIN }).at(SIGNS);
        for (_, attempt) in on(tally.topic) {
            pen.line(&sign(attempt, theme).into()).put(" ", PLAIN);
        }
        pen.at(COUNT).put(&format!("{} of {}", tally.right, tally.total), PLAIN).at(LESSON);
        if needs_a_look {
            let lesson = tour::lesson_on(tally.topic);
            pen.line(&format!("see lesson {}, {}", lesson + 1, LESSONS[lesson].title).into());
        }
        if index == quiz.selected {
            pen.at(0).put(theme.pointer(), STRONG).highlight(theme.selection());
        }
    }
    if !details.is_empty() {
        let title = Line::styled(quiz.topic().title(), STRONG);
        let text = canvas.titled_box(details, false, &title, &Line::default());
        let recaps = |with_working: bool| {
            let recaps = on(quiz.topic()).map(|(number, attempt)| {
                let working =
                    (with_working && attempt.is_missed()).then(|| working(attempt, theme));
                [recap(number, attempt, theme), working.unwrap_or_default()].concat()
            });
            prose::wrap(&recaps.collect::<Vec<_>>().concat(), text.width, theme)
        };
        let full = Some(recaps(true)).filter(|lines| lines.len() <= text.height.into());
        canvas.lines(text, &full.unwrap_or_else(|| recaps(false)));
    }
}

/// What exercise `number` was about, and how it went.
fn recap(number: usize, attempt: &Attempt, theme: Theme) -> Vec<Paragraph> {
    let figures: Vec<_> = attempt.exercise.given.iter().map(|given| &*given.figure).collect();
    let outcome = if attempt.is_open() {
        Span::styled("not answered", FAINT)
    } else {
        Span::styled(attempt.exercise.solution(), STRONG)
    };
    let about = format!("{number:2}  {}: ", figures.join(", "));
    let line = vec![sign(attempt, theme), " ".into(), about.into(), outcome];
    let words = match &attempt.result {
        Some(Mark::Wrong(mistake)) => Some(&*mistake.words),
        Some(Mark::Shown) => Some("You asked for the answer."),
        _ => None,
    };
    let words = words.map(|words| Line::from(" ".repeat(INDENT) + words));
    [line.into()]
        .into_iter()
        .chain(words)
        .map(|line| Paragraph::hanging(line, INDENT as u16))
        .collect()
}

fn working(attempt: &Attempt, theme: Theme) -> Vec<Paragraph> {
    let mut steps = details::steps(attempt.exercise.working.clone(), None, theme);
    for step in &mut steps {
        step.line.spans.insert(0, " ".repeat(INDENT).into());
    }
    steps
        .into_iter()
        .map(|step| Paragraph::hanging(step.line, INDENT as u16))
        .chain([Paragraph::default()])
        .collect()
}
