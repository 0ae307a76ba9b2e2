//! The findings panel: a row for each, with its place, and its word before and after the repair.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::canvas::Canvas;
use super::pen::Pen;
use crate::diagnose::{Diagnosis, Finding};
use crate::tui::app::{App, Mode};
use crate::tui::finding_list::Row;
use crate::tui::layout::{self, padded, split_rows};
use crate::tui::panel::Panel;
use crate::tui::prose::{self, Paragraph};
use crate::tui::review::Fate;
use crate::tui::story;
use crate::tui::targets::Target;
use crate::tui::theme::{FAINT, PLAIN, STRONG, Theme};
use crate::tui::word::Word;
use crate::words;

/// The columns of the arrow, the tick and the sign.
const LEAD: u16 = 7;
const WIDEST_COLUMN_NAME: u16 = 12;
const WIDEST_WORD: u16 = 28;
/// The room that a kind's name needs, and that a whole message is worth starting in.
const ROOM_FOR_KIND: u16 = 18;
const ROOM_FOR_MESSAGE: u16 = 60;

/// The widths that the rows on screen share.
struct Widths {
    line: u16,
    column: u16,
    before: u16,
    after: u16,
}

pub(super) fn draw(canvas: &mut Canvas, app: &App) {
    let (findings, theme) = (&app.file.findings, app.theme);
    let (rows, mut area) = (findings.rows(), app.areas.rows(Panel::Findings));
    if rows.is_empty() || app.file.binary().is_some() {
        let text = match findings.total(None) {
            _ if app.file.binary().is_some() => "This is not text, so it has no findings.",
            Some(0) => "There are no findings.",
            _ => "None has been found near here so far.",
        };
        return canvas.paragraphs(padded(area), &[Paragraph::words(Line::styled(text, FAINT))]);
    }
    if let Some(diagnosis) = findings.diagnosis().filter(|_| app.file.focus.is_zoomed) {
        area = draw_kinds(canvas, diagnosis, area);
    }
    let here = findings.row_at(app.file.viewport.cursor());
    let first = layout::first_shown(here.unwrap_or_else(|next| next), rows.len(), area.height);
    let shown = first..rows.len().min(first + usize::from(area.height));
    let words: Vec<_> = shown.clone().map(|index| word(app, rows, index)).collect();
    let widths = widths(rows, &words, area.width, theme);
    let has_focus = app.file.focus.panel == Panel::Findings && matches!(app.mode, Mode::Browsing);
    for (y, (index, word)) in (0..).zip(shown.zip(words)) {
        let mut pen = canvas.pen(area, y);
        pen.row_target(Target::Finding(index));
        draw_row(&mut pen, app, index, &word, &widths);
        if here == Ok(index) {
            pen.at(0).put(theme.pointer(), STRONG);
            pen.highlight(if has_focus { theme.selection() } else { STRONG.not_dim() });
        }
    }
}

/// Which finding the cursor is on, and of how many; with the switches that are on, if there is room.
pub(super) fn remarks(app: &App) -> Vec<Line<'static>> {
    let (findings, repair) = (&app.file.findings, app.file.review.repair());
    let number =
        findings.row_at(app.file.viewport.cursor()).ok().and_then(|row| findings.number_of(row));
    let count = match (number, findings.total(None).filter(|_| app.file.binary().is_none())) {
        (_, None | Some(0)) => return Vec::new(),
        (Some(number), Some(total)) if number <= total => {
            format!("{} of {}", words::grouped(number), words::grouped(total))
        }
        (_, Some(total)) => format!("{} in all", words::grouped(total)),
    };
    let switches = [(repair.clean, "+clean  "), (repair.unescape, "+unescape  ")];
    let switches = switches
        .into_iter()
        .filter(|(is_on, _)| *is_on)
        .map(|(_, name)| Span::styled(name, app.theme.sound()));
    let count = Span::styled(count, FAINT);
    vec![switches.chain([count.clone()]).collect(), count.into()]
}

/// The count of each kind, above the list. Returns what is left of `area`.
fn draw_kinds(canvas: &mut Canvas, diagnosis: &Diagnosis, area: Rect) -> Rect {
    let theme = canvas.theme;
    let kinds = diagnosis.groups().iter().map(|group| {
        let (severity, kind) = (group.severity(), group.kind());
        Line::from(vec![
            Span::styled(format!("{} ", theme.severity_sign(severity)), theme.severity(severity)),
            group.counted().into(),
            Span::styled(format!("  kind:{kind}"), FAINT),
        ])
    });
    let kinds: Vec<_> = kinds.collect();
    let height = (kinds.len() as u16).min(area.height / 3);
    canvas.lines(padded(split_rows(area, height).0), &kinds);
    split_rows(area, height + u16::from(height > 0)).1
}

fn word(app: &App, rows: &[Row], index: usize) -> Word {
    let neighbour = |index: Option<usize>| Some(&rows.get(index?)?.finding);
    let (finding, table) = (&rows[index].finding, app.file.findings.nearby().table.as_deref());
    let neighbours = [neighbour(index.checked_sub(1)), neighbour(Some(index + 1))];
    Word::of(finding, neighbours, app.file.review.replacement(finding), table, app.theme.repertoire)
}

fn column_name(finding: &Finding) -> String {
    match finding.table_column() {
        Some((_, Some(name))) => name.to_owned(),
        Some((index, None)) => format!("column {}", index + 1),
        None => String::new(),
    }
}

fn widths(rows: &[Row], words: &[Word], width: u16, theme: Theme) -> Widths {
    let line = rows
        .iter()
        .rev()
        .find_map(|row| row.line)
        .map_or(1, |line| line.max(1).ilog10() as u16 + 1);
    let names = rows.iter().map(|row| prose::width(&column_name(&row.finding), theme));
    let column = names.max().unwrap_or(0).min(WIDEST_COLUMN_NAME).min(width / 6);
    let room = width.saturating_sub(LEAD + line + 2 + column + if column > 0 { 2 } else { 0 } + 4);
    let widest = |width: fn(&Word) -> usize| {
        words.iter().map(width).max().unwrap_or(0).min(WIDEST_WORD.into()) as u16
    };
    let (before, after) = (widest(Word::width_before), widest(Word::width_after));
    let before = before.min(room.saturating_sub(after).max(room / 2));
    Widths { line, column, before, after: after.min(room - before) }
}

fn draw_row(pen: &mut Pen<'_>, app: &App, index: usize, word: &Word, widths: &Widths) {
    let (Row { finding, line }, theme) = (&app.file.findings.rows()[index], app.theme);
    let (fate, trouble) = (app.file.review.fate(finding), theme.severity(finding.severity()));
    let (tick, style) = match fate {
        Fate::Mended(_) => ("[x]", theme.sound()),
        Fate::Kept(_) => ("[ ]", PLAIN),
        Fate::InDoubt => ("[?]", STRONG),
        Fate::NoRepair => ("", PLAIN),
    };
    pen.at(1).button(&Line::styled(tick, style), Target::Tick(index));
    pen.at(LEAD - 2).put(theme.severity_sign(finding.severity()), trouble);
    let line = line.map_or("?".to_owned(), |line| line.to_string());
    pen.at(LEAD).put(&format!("{line:>0$}", usize::from(widths.line)), FAINT);
    let mut x = LEAD + widths.line + 2;
    if widths.column > 0 {
        pen.at(x).within(widths.column, &Line::styled(column_name(finding), FAINT));
        x += widths.column + 2;
    }
    let styled = |[start, middle, end]: [String; 3], around: Style, style: Style| {
        Line::from(vec![
            Span::styled(start, around),
            Span::styled(middle, style),
            Span::styled(end, around),
        ])
    };
    pen.at(x).within(widths.before, &styled(word.before(widths.before.into()), PLAIN, trouble));
    x += widths.before + 1;
    if let Some(after) = word.after(widths.after.into()) {
        let is_mended = matches!(fate, Fate::Mended(_));
        let (around, style) = if is_mended { (PLAIN, theme.sound()) } else { (FAINT, FAINT) };
        pen.at(x)
            .put(theme.sign("→ ", "> "), FAINT)
            .within(widths.after, &styled(after, around, style));
        if let more @ 1.. = finding.alternatives().len().saturating_sub(1) {
            pen.line(&Line::styled(format!(", or {more} more"), FAINT));
        }
        x = pen.x().max(x + 2 + widths.after) + 2;
    }
    match pen.at(x).room() {
        ROOM_FOR_MESSAGE.. => pen.line(&Line::styled(finding.message(), FAINT)),
        room if room >= ROOM_FOR_KIND || fate == Fate::NoRepair => {
            pen.line(&Line::styled(story::name(finding), FAINT))
        }
        _ => pen,
    };
}
