//! The detail pane.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::{Canvas, below, padded};
use crate::codec::{Encoding, Meaning, Unit};
use crate::diagnose::{Finding, Severity};
use crate::explain::{self, Tone};
use crate::tui::actions::{self, Action};
use crate::tui::app::App;
use crate::tui::layout::{Areas, COLUMN};
use crate::tui::page::Page;
use crate::tui::prose::{self, Paragraph};
use crate::tui::theme::{FAINT, STRONG, Theme};
use crate::tui::{chain, details};
use crate::words;

/// The steps of the working that reach the code point. What follows them may be cut.
const CORE_OF_WORKING: usize = 6;

/// The parts of the pane, in the order in which they are drawn.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Part {
    Message,
    Chain,
    Help,
    Reason,
    Working,
    Afterword,
    Cluster,
    Facts,
}

impl Part {
    /// The order in which they get room where the trouble matters most, and elsewhere.
    const TROUBLE_FIRST: [Self; 8] = {
        use Part::{Afterword, Chain, Cluster, Facts, Help, Message, Reason, Working};
        [Message, Chain, Reason, Help, Working, Cluster, Facts, Afterword]
    };
    const CHARACTER_FIRST: [Self; 8] = {
        use Part::{Afterword, Chain, Cluster, Facts, Help, Message, Reason, Working};
        [Reason, Working, Message, Chain, Cluster, Facts, Help, Afterword]
    };
}

type Parts = Vec<(Part, Vec<Paragraph>)>;

/// The unit under the cursor, and any finding there: above it, or in a column of its own.
pub(super) fn draw(canvas: &mut Canvas, app: &App, areas: &Areas) {
    let (theme, inner) = (app.theme, padded(below(areas.pane, 1)));
    let Some((unit, page)) = app.viewport().unit().zip(app.viewport().page()) else {
        return canvas.pen(areas.pane, 0).rule(&Line::default(), &Line::default());
    };
    // In the tour the lesson does the explaining, unless there is a chain to draw.
    let has_chain = |finding: &Finding| !finding.stages().is_empty();
    let finding =
        app.finding().filter(|found| app.file.lesson_index().is_none() || has_chain(found));
    let is_pressing = finding.filter(|_| unit.meaning() != Meaning::Bom).is_some_and(|found| {
        has_chain(found)
            || (found.severity() > Severity::Note && unit.range().contains(&found.range().start))
    });
    let order = if is_pressing { Part::TROUBLE_FIRST } else { Part::CHARACTER_FIRST };
    let right = if areas.is_wide() {
        Rect { x: COLUMN + 1, width: inner.width - COLUMN, ..inner }
    } else {
        inner
    };
    let trouble = finding.map_or_else(Vec::new, |finding| trouble(finding, right.width, theme));
    let mut character = character(unit, page, theme);
    if finding.zip(unit.fault()).is_some_and(|(found, fault)| found.kind().name() == fault.name()) {
        // The message says the same.
        character.retain(|(part, _)| *part != Part::Reason);
    }
    let is_whole = if areas.is_wide() {
        if finding.is_none() && right.width >= COLUMN - 4 {
            draw_in_another_form(canvas, unit, right);
        }
        draw_parts(canvas, character, order, Rect { width: COLUMN - 2, ..inner })
            & draw_parts(canvas, trouble, order, right)
    } else {
        draw_parts(canvas, [trouble, character].concat(), order, inner)
    };

    let title = details::title(unit, theme);
    let more = if is_whole || app.playground.is_some() { Line::default() } else { more(app) };
    let mut remark =
        Line::from_iter(details::summary(unit).map(|words| Span::styled(words, FAINT)));
    let widths: u16 =
        [&title, &remark, &more].iter().map(|line| prose::line_width(line, theme)).sum();
    if remark.spans.is_empty() || (!more.spans.is_empty() && widths + 9 > areas.pane.width) {
        remark = more;
    } else if !more.spans.is_empty() {
        remark.extend([Span::raw("  ")].into_iter().chain(more));
    }
    canvas.pen(areas.pane, 0).rule(&title, &remark);
}

/// How the character would be written in UTF-8, or if that is how it is written, in UTF-16.
fn draw_in_another_form(canvas: &mut Canvas, unit: &Unit, area: Rect) {
    let form =
        if unit.encoding() == Encoding::UTF_8 { Encoding::UTF_16BE } else { Encoding::UTF_8 };
    let Some(character) = unit.chars().next() else { return };
    let title = Paragraph::fixed(Line::styled(format!("Into {}", form.name()), FAINT));
    let steps = details::steps(explain::writing(character.into(), form), canvas.theme);
    let lines = prose::wrap(&[vec![title], steps].concat(), area.width, canvas.theme);
    if lines.len() <= area.height.into() {
        canvas.lines(area, &lines);
    }
}

fn trouble(finding: &Finding, room: u16, theme: Theme) -> Parts {
    vec![
        (Part::Message, vec![details::message(finding, theme)]),
        (Part::Chain, chain::draw(finding, room, theme)),
        (Part::Help, vec![details::help(finding, theme)]),
    ]
}

fn character(unit: &Unit, page: &Page, theme: Theme) -> Parts {
    let mut reason = explain::reading(unit);
    let is_reason = |line: &explain::Line| line.spans.iter().all(|span| span.tone == Tone::Fault);
    let mut working = reason.split_off(reason.iter().take_while(|line| is_reason(line)).count());
    let afterword = working.split_off(working.len().min(CORE_OF_WORKING));
    let cluster = details::cluster(unit, page, theme);
    let facts = details::facts(unit, cluster.is_none());
    vec![
        (Part::Reason, details::steps(reason, theme)),
        (Part::Working, details::steps(working, theme)),
        (Part::Afterword, details::steps(afterword, theme)),
        (Part::Cluster, Vec::from_iter(cluster)),
        (Part::Facts, Vec::from_iter(facts)),
    ]
}

/// Gives room to each part in `order`, and returns whether all got what they need. A part that does
/// not fit is left out, unless it is the first, or the chain, or the facts: those bear cutting.
fn draw_parts(canvas: &mut Canvas, mut parts: Parts, order: [Part; 8], area: Rect) -> bool {
    parts.sort_by_key(|(part, _)| order.iter().position(|ordered| ordered == part));
    let (mut room, mut is_whole, mut shown) = (usize::from(area.height), true, Vec::new());
    for (part, paragraphs) in parts {
        let mut lines = prose::wrap(&paragraphs, area.width, canvas.theme);
        if lines.len() > room {
            let bears_cutting = shown.is_empty() || matches!(part, Part::Chain | Part::Facts);
            lines.truncate(if bears_cutting { room } else { 0 });
            is_whole = false;
        }
        room -= lines.len();
        shown.extend(lines.into_iter().map(|line| (part, line)));
    }
    shown.sort_by_key(|(part, _)| *part);
    // Room to spare goes to an empty line before the character, and another before its facts.
    for opener in [Part::Reason, Part::Cluster].into_iter().take(room) {
        let at = shown.partition_point(|(part, _)| *part < opener);
        if (1..shown.len()).contains(&at) && shown[at - 1].1 != Line::default() {
            shown.insert(at, (shown[at - 1].0, Line::default()));
        }
    }
    canvas.lines(area, &shown.into_iter().map(|(_, line)| line).collect::<Vec<_>>());
    is_whole
}

/// The finding that is selected in the list.
pub(super) fn draw_listed(canvas: &mut Canvas, app: &App, areas: &Areas) {
    let inner = padded(below(areas.pane, 1));
    let Some(finding) = app.finding() else { return };
    let lines = prose::wrap(&details::finding(finding, app.theme), inner.width, app.theme);
    let (start, len) = (finding.range().start, finding.range().end - finding.range().start);
    let title = format!(
        "line {}:{}, {} at {start} (0x{start:X})",
        finding.line(),
        finding.column(),
        words::counted(len, "byte")
    );
    let remark = if lines.len() > inner.height.into() { more(app) } else { Line::default() };
    canvas.pen(areas.pane, 0).rule(&Line::styled(title, STRONG), &remark);
    canvas.lines(inner, &lines);
}

fn more(app: &App) -> Line<'static> {
    vec![Span::styled(actions::key_for(Action::Details), app.theme.accent()), " more".into()].into()
}
