//! What is drawn over the panels: a prompt, a menu or a pager.

use ratatui::layout::{Position, Rect};
use ratatui::text::{Line, Span};
use tui_input::Input;

use super::canvas::Canvas;
use crate::tui::actions::{Action, Form, Scope};
use crate::tui::app::{App, Mode};
use crate::tui::clipboard::TERMINAL_LIMIT;
use crate::tui::layout::{self, inside, padded, split_rows};
use crate::tui::menu::{Item, Menu};
use crate::tui::pager::Pager;
use crate::tui::prompt::Prompt;
use crate::tui::prose;
use crate::tui::targets::Target;
use crate::tui::theme::{FAINT, PLAIN, STRONG, Theme};
use crate::words;

/// The most rows of names that a completion lists.
const MATCH_ROWS: usize = 6;

/// Returns the area of a prompt, which a notice must not cover.
pub(super) fn draw(canvas: &mut Canvas, app: &App) -> Option<Rect> {
    let body = app.areas.body;
    // What lies beneath no longer answers to clicks, except to close what is over it.
    if matches!(app.mode, Mode::Prompt(_) | Mode::Menu(_) | Mode::Pager(..)) {
        canvas.target(canvas.frame.cells.area, Target::Action(Action::Close));
    }
    match &app.mode {
        Mode::Prompt(prompt) => return Some(draw_prompt(canvas, prompt, body)),
        // The contents of the tour may cover a lesson, but nothing may cover a verdict.
        Mode::Menu(menu) if menu.scope == Scope::Tour => {
            draw_menu(canvas, menu, body.union(app.areas.banner));
        }
        Mode::Menu(menu) => draw_menu(canvas, menu, body),
        Mode::Pager(pager, _) => draw_pager(canvas, pager, body),
        Mode::Browsing | Mode::Encodings(_) => {}
    }
    None
}

/// A box of so many `rows` at the foot of `body`. Returns its area.
fn draw_box(canvas: &mut Canvas, body: Rect, rows: usize, title: &str, remark: &Line<'_>) -> Rect {
    let height = u16::try_from(rows + 2).unwrap_or(u16::MAX);
    let (_, area) = split_rows(body, body.height.saturating_sub(height));
    canvas.clear(area);
    canvas.target(area, Target::Nothing);
    canvas.titled_box(area, true, &Line::styled(title, canvas.theme.accent()), remark);
    area
}

fn draw_prompt(canvas: &mut Canvas, prompt: &Prompt, body: Rect) -> Rect {
    let matches = matches(prompt, padded(inside(body)).width, canvas.theme);
    let remark = match prompt.matches.len() {
        0 => Line::default(),
        count => Line::styled(words::counted(count as u64, "match[es]"), FAINT),
    };
    let area = draw_box(canvas, body, matches.len() + 1, prompt.ask.label(), &remark);
    let text = padded(inside(area));
    let (list, line) = split_rows(text, text.height.saturating_sub(1));
    canvas.lines(list, &matches);
    draw_input(canvas, &prompt.input, line);
    area
}

/// The names of a completion in columns, from the row of the chosen one if they do not all fit.
fn matches(prompt: &Prompt, width: u16, theme: Theme) -> Vec<Line<'static>> {
    let widths = prompt.matches.iter().map(|name| prose::width(name, theme).saturating_add(2));
    let column = widths.max().unwrap_or(1);
    let across = usize::from(width / column).max(1);
    let first = (prompt.chosen.unwrap_or(0) / across).saturating_sub(MATCH_ROWS - 1);
    let names: Vec<_> =
        prompt.matches.iter().enumerate().skip(first * across).take(MATCH_ROWS * across).collect();
    let cell = |&(index, name): &(usize, &String)| {
        let style = if prompt.chosen == Some(index) { theme.selection() } else { FAINT };
        [
            Span::styled(name.clone(), style),
            " ".repeat((column - prose::width(name, theme)).into()).into(),
        ]
    };
    names
        .chunks(across)
        .map(|row| row.iter().flat_map(cell).take(2 * row.len() - 1).collect())
        .collect()
}

/// Scrolls so that the caret stays in view.
pub(super) fn draw_input(canvas: &mut Canvas, input: &Input, area: Rect) {
    let (theme, typed) = (canvas.theme, input.value());
    let split = typed.char_indices().nth(input.cursor()).map_or(typed.len(), |(at, _)| at);
    let (room, mut used) = (area.width.saturating_sub(1), 0_u16);
    let hidden = typed[..split].char_indices().rfind(|(_, character)| {
        used = used.saturating_add(prose::width(character.encode_utf8(&mut [0; 4]), theme));
        used > room
    });
    let start = hidden.map_or(0, |(at, character)| at + character.len_utf8());
    let caret = prose::width(&typed[start..split], theme);
    canvas.pen(area, 0).put(&typed[start..], PLAIN);
    canvas.frame.caret = Some(Position::new(area.x + caret.min(area.width), area.y));
}

fn draw_menu(canvas: &mut Canvas, menu: &Menu, body: Rect) {
    let theme = canvas.theme;
    let list = inside(draw_box(canvas, body, menu.items.len(), &menu.title, &Line::default()));
    let widest = |part: &dyn Fn(&Item) -> String| {
        menu.items.iter().map(|item| prose::width(&part(item), theme)).max().unwrap_or(0)
    };
    let label = 2 + widest(&Item::key) + 2;
    let text = label + widest(&|item| item.label.clone()).min(list.width) + 3;
    let first = layout::first_shown(menu.selected, menu.items.len(), list.height);
    for (y, (index, item)) in (0..list.height).zip(menu.items.iter().enumerate().skip(first)) {
        let mut pen = canvas.pen(list, y);
        pen.row_target(Target::Item(index)).at(2).put(&item.key(), theme.accent());
        pen.at(label).line(&Line::from(&*item.label)).at(text);
        if menu.scope == Scope::Copying && item.text.len() > TERMINAL_LIMIT / 8 {
            pen.put(&format!("{}  ", words::size(item.text.len() as u64)), STRONG);
        }
        let preview: String = item.text.chars().take(list.width.into()).collect();
        let is_prose = matches!(
            item.action,
            Action::CopyAs(Form::Explanation | Form::Finding | Form::Verdict)
        );
        let preview = if is_prose { preview.replace('\n', " ") } else { preview };
        pen.line(&Line::styled(preview, FAINT));
        if index == menu.selected {
            pen.at(0).put(theme.pointer(), STRONG).highlight(theme.selection());
        }
    }
}

/// A short text takes only the rows that it needs.
fn draw_pager(canvas: &mut Canvas, pager: &Pager, body: Rect) {
    let (lines, capacity) = (pager.lines(body, canvas.theme), Pager::capacity(body));
    let top = pager.top.min(lines.len().saturating_sub(capacity));
    let remark = match lines.len().saturating_sub(top + capacity) {
        0 => Line::default(),
        more => Line::styled(format!("{} below", words::counted(more as u64, "more line")), FAINT),
    };
    let columns = Pager::columns(draw_box(canvas, body, lines.len(), pager.title, &remark));
    for (column, lines) in columns.iter().zip(lines[top..].chunks(columns[0].height.max(1).into()))
    {
        canvas.lines(*column, lines);
    }
}
