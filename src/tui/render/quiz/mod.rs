//! The quiz: an exercise over its rules or its working, and at the end the score.

mod answer;
mod score;

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::canvas::Canvas;
use crate::diagnose::Severity;
use crate::tui::app::{App, Mode};
use crate::tui::layout::{self, inside, padded, split_rows};
use crate::tui::quiz::{Attempt, Page, Quiz, Section};
use crate::tui::targets::Target;
use crate::tui::theme::{CURSOR, FAINT, PLAIN, STRONG, Theme};
use crate::words;

pub(super) fn draw(canvas: &mut Canvas, app: &App, quiz: &Quiz) {
    let (theme, body) = (app.theme, app.areas.body);
    let has_keys = matches!(app.mode, Mode::Browsing);
    let Some(attempt) = quiz.current() else {
        score::draw(canvas, quiz, body, has_keys);
        return draw_progress(canvas, quiz, body);
    };
    let page = Page::new(attempt, body, theme);
    let mut text = padded(page.question);
    if page.is_boxed {
        let (exercise, has_focus) = (&attempt.exercise, has_keys && attempt.is_open());
        let title = format!("{}. {}", quiz.position + 1, exercise.topic.title());
        let title = Line::styled(title, if has_focus { theme.accent() } else { STRONG });
        let level = Line::styled(exercise.level.name(), FAINT);
        text = canvas.titled_box(page.question, has_focus, &title, &level);
    }
    if !text.is_empty() {
        // The answer keeps two rows, however long the question is.
        let (heading, answer) = split_rows(text, (page.heading.len() as u16).min(text.height - 2));
        canvas.lines(heading, &page.heading);
        answer::draw(canvas, attempt, answer, has_keys);
    }
    draw_section(canvas, &page.lower, page.top(quiz.top), has_keys && !attempt.is_open());
    draw_section(canvas, &page.aside, 0, false);
    if !page.list.is_empty() {
        draw_list(canvas, quiz, page.list);
    } else if !page.lower.area.is_empty() && !page.lower.scrolls() {
        draw_progress(canvas, quiz, body);
    }
}

fn draw_section(canvas: &mut Canvas, section: &Section, top: usize, has_focus: bool) {
    if section.area.is_empty() {
        return;
    }
    canvas.border(section.area, has_focus).label(&section.title);
    let text = inside(section.area);
    for (y, line) in (0..text.height).zip(&section.lines[top..]) {
        canvas.pen(text, y).line(line);
    }
    let more = match section.lines.len().saturating_sub(top + section.rows()) {
        0 if top > 0 => format!("{} above", words::counted(top as u64, "line")),
        0 => return,
        below => format!("{} below", words::counted(below as u64, "more line")),
    };
    canvas.pen(last_border(section.area), 0).right_label(&Line::styled(more, FAINT));
}

fn draw_list(canvas: &mut Canvas, quiz: &Quiz, area: Rect) {
    let theme = canvas.theme;
    canvas.titled_box(area, false, &Line::styled("Exercises", STRONG), &Line::default());
    let (list, len) = (inside(area), quiz.attempts.len());
    // Each level is named above its first exercise, if all of them fit so.
    let has_levels = usize::from(list.height) >= len + 5;
    let (first, mut y) = (layout::first_shown(quiz.position, len, list.height), 0);
    for (index, attempt) in quiz.attempts.iter().enumerate().skip(first) {
        let level = attempt.exercise.level;
        if has_levels && (index == 0 || quiz.attempts[index - 1].exercise.level != level) {
            y += u16::from(index > 0);
            canvas.pen(list, y).at(1).put(level.name(), FAINT);
            y += 1;
        }
        let mut pen = canvas.pen(list, y);
        pen.row_target(Target::Exercise(index)).at(2).line(&sign(attempt, theme).into());
        pen.put(&format!("{:3}  ", index + 1), FAINT).put(attempt.exercise.topic.title(), PLAIN);
        if index == quiz.position {
            pen.at(0).put(theme.pointer(), STRONG).highlight(theme.selection());
        }
        y += 1;
    }
}

/// A sign for each exercise, in the last border.
fn draw_progress(canvas: &mut Canvas, quiz: &Quiz, body: Rect) {
    let theme = canvas.theme;
    let mut pen = canvas.pen(last_border(body), 0);
    let gap = if usize::from(pen.room()) > 2 * quiz.attempts.len() { " " } else { "" };
    for (index, attempt) in quiz.attempts.iter().enumerate() {
        let sign =
            sign(attempt, theme).patch_style(if index == quiz.position { CURSOR } else { PLAIN });
        pen.put(if index == 0 { " " } else { gap }, PLAIN);
        pen.button(&sign.into(), Target::Exercise(index));
    }
    pen.put(" ", PLAIN);
}

fn last_border(area: Rect) -> Rect {
    split_rows(padded(area), area.height.saturating_sub(1)).1
}

fn sign(attempt: &Attempt, theme: Theme) -> Span<'static> {
    if attempt.is_open() {
        Span::styled(theme.sign("·", "."), FAINT)
    } else {
        mark(attempt.is_right(), theme)
    }
}

fn mark(is_right: bool, theme: Theme) -> Span<'static> {
    if is_right {
        Span::styled(theme.sound_sign(), theme.sound())
    } else {
        Span::styled(theme.wrong_sign(), theme.severity(Severity::Error))
    }
}
