//! The top line: what is open, how it is read, and how much is wrong with it.

use std::path;

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::{Canvas, padded};
use crate::detect::Certainty;
use crate::diagnose::Severity;
use crate::source::Arrival;
use crate::tui::app::App;
use crate::tui::open_file::OpenFile;
use crate::tui::prose;
use crate::tui::theme::{FAINT, STRONG, Theme};
use crate::tui::tour::LESSONS;
use crate::unicode;
use crate::words;

/// The name gives way to the rest of the line, but keeps this many columns.
const SHORTEST_NAME: u16 = 12;

pub(super) fn draw(canvas: &mut Canvas, app: &App, area: Rect) {
    let (area, theme, file) = (padded(area), app.theme, &app.file);
    let document = app.viewport().document();
    let name = match file.lesson_index() {
        _ if app.playground.is_some() => "Playground".to_owned(),
        Some(index) => format!("Tour {}/{}: {}", index + 1, LESSONS.len(), file.source().name()),
        None => file.source().name().to_owned(),
    };
    let size = match document.source().arrival() {
        Arrival::Complete => words::size(document.source().len()),
        Arrival::Arriving => format!("{} so far", words::size(document.source().len())),
        Arrival::Stopped(_) => format!("first {}", words::size(document.source().len())),
    };
    let mut facts = Line::from(vec![
        Span::styled(format!("  {size}  "), FAINT),
        document.encoding().name().into(),
    ]);
    if app.playground.is_none() {
        facts.extend(provenance(file, theme));
    }
    let room = |right: &Line<'_>| {
        let taken = prose::line_width(&facts, theme) + prose::line_width(right, theme) + 2;
        area.width.saturating_sub(taken)
    };
    let mut right = match app.playground {
        Some(_) => Line::styled("a copy; the input is not changed", FAINT),
        None => totals(app, true),
    };
    let is_path = file.lesson_index().is_none();
    let file_name =
        name.rsplit(|next| is_path && path::is_separator(next)).next().unwrap_or_default();
    if room(&right) < prose::width(file_name, theme) && app.playground.is_none() {
        right = totals(app, false);
    }
    let room = room(&right).max(SHORTEST_NAME);
    let name =
        ending(if prose::width(&name, theme) > room { file_name } else { &name }, room, theme);
    canvas.pen(area, 0).put(&name, STRONG).line(&facts).put(" ", FAINT).right(&right);
}

/// How the encoding was arrived at, and how the text is shown. A guess is never passed off as more.
fn provenance(file: &OpenFile, theme: Theme) -> Vec<Span<'static>> {
    let doubt = theme.severity(Severity::Warning);
    let detection = file.detection.as_ref().filter(|_| !file.is_named && file.source().len() > 0);
    let how = detection.map(|detection| match detection.certainty() {
        _ if !detection.is_text() => Span::styled(" (not text)", doubt),
        _ if detection.bom() => Span::styled(" (by its BOM)", FAINT),
        Certainty::Certain => Span::styled(" (detected)", FAINT),
        Certainty::Likely => Span::styled(" (likely)", FAINT),
        Certainty::Ambiguous => Span::styled(" (ambiguous: press e)", doubt),
    });
    let meant =
        file.shows_meant().then(|| ["  ".into(), Span::styled("as it was meant", theme.meant())]);
    how.into_iter().chain(meant.into_iter().flatten()).collect()
}

fn totals(app: &App, in_words: bool) -> Line<'static> {
    let Some(diagnosis) = app.file.findings.diagnosis() else {
        return Line::styled(if app.jobs.is_idle() { "" } else { "checking" }, FAINT);
    };
    let total = |(severity, count): (Severity, u64)| {
        let count =
            if in_words { words::counted(count, severity.name()) } else { words::grouped(count) };
        Span::styled(
            format!("  {} {count}", app.theme.severity_sign(severity)),
            app.theme.severity(severity),
        )
    };
    let totals =
        [Severity::Error, Severity::Warning, Severity::Note].map(|of| (of, diagnosis.count(of)));
    let line: Line<'_> = totals.into_iter().filter(|(_, count)| *count > 0).map(total).collect();
    if line.spans.is_empty() { Line::styled("no findings", FAINT) } else { line }
}

/// The end of `name`, which has the extension.
fn ending(name: &str, room: u16, theme: Theme) -> String {
    if prose::width(name, theme) <= room {
        return name.to_owned();
    }
    let glyphs: Vec<_> = unicode::glyphs(name, theme.repertoire).collect();
    let mut used = 1;
    let cut = glyphs.iter().rposition(|glyph| {
        used += unicode::width(&glyph.shown);
        used > room.into()
    });
    let kept = glyphs[cut.map_or(0, |cut| cut + 1)..].iter().map(|glyph| glyph.original);
    [theme.sign("…", "~")].into_iter().chain(kept).collect()
}
