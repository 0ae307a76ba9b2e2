//! The details under the panels: the worked bits of the unit at the cursor, and the story of the
//! finding there. A narrow screen has one box for both.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::canvas::Canvas;
use crate::codec::{Encoding, Meaning, Unit};
use crate::diagnose::{Finding, Severity};
use crate::explain::{self, Tone};
use crate::tui::actions::{self, Action};
use crate::tui::app::App;
use crate::tui::layout::{inside, padded};
use crate::tui::page::{Page, View};
use crate::tui::panel::Panel;
use crate::tui::prose::{self, Paragraph};
use crate::tui::review::Fate;
use crate::tui::targets::Target;
use crate::tui::theme::{FAINT, STRONG, Theme};
use crate::tui::{chain, details, story};

/// The parts of the details, in the order in which they are drawn.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Part {
    Message,
    /// The message of a finding whose chain says the same.
    Caption,
    Chain,
    Readings,
    Advice,
    Fate,
    Reason,
    Working,
    Afterword,
    Cluster,
    Facts,
    OtherForm,
}

impl Part {
    /// The order in which they get room where the trouble matters most, and elsewhere.
    const TROUBLE_FIRST: [Self; 12] = {
        use Part::{Advice, Afterword, Caption, Chain, Cluster, Facts, Fate, Message, OtherForm};
        use Part::{Readings, Reason, Working};
        [
            Message, Readings, Chain, Fate, Reason, Advice, Caption, Working, Cluster, Facts,
            Afterword, OtherForm,
        ]
    };
    const CHARACTER_FIRST: [Self; 12] = {
        use Part::{Advice, Afterword, Caption, Chain, Cluster, Facts, Fate, Message, OtherForm};
        use Part::{Readings, Reason, Working};
        [
            Reason, Working, Message, Chain, Cluster, Fate, Afterword, Facts, Readings, Advice,
            Caption, OtherForm,
        ]
    };
}

/// One box of details.
#[derive(Default)]
struct Detail {
    title: Line<'static>,
    remark: Line<'static>,
    parts: Vec<(Part, Vec<Paragraph>)>,
    puts_trouble_first: bool,
}

pub(super) fn draw(canvas: &mut Canvas, app: &App) {
    let (areas, viewport, theme) = (&app.areas, app.viewport(), app.theme);
    let room = |area| padded(inside(area)).width;
    let (mut bits, mut story) = (Detail::default(), Detail::default());
    match viewport.unit().zip(viewport.page(View::Characters)) {
        Some((_, page))
            if app.playground.is_none()
                && let Some(format) = app.file.binary() =>
        {
            bits = byte(page, viewport.cursor(), room(areas.bits), theme);
            story.title = Line::styled("Not text", STRONG);
            let advice = prose::with_keys(format.advice(), theme.accent(), theme);
            let anyway =
                prose::with_keys("`e` reads it as text all the same.", theme.accent(), theme);
            story.parts = vec![(
                Part::Advice,
                vec![Paragraph::words(advice), Paragraph::default(), Paragraph::words(anyway)],
            )];
        }
        Some((unit, page)) => {
            bits = working(unit, room(areas.bits), theme);
            let own = || briefly_about(unit, page, theme);
            match (finding(app), areas.story.is_empty()) {
                (None, false) => {
                    bits.parts.extend(in_another_form(unit, room(areas.bits), theme));
                    story = about(unit, page, room(areas.story), theme);
                }
                (None, true) => bits.parts.extend(own()),
                (Some(finding), false) => {
                    story = trouble(app, finding, room(areas.story));
                    bits.parts.extend(own());
                }
                (Some(finding), true) if is_pressing(app, finding, unit) => {
                    bits = merged(trouble(app, finding, room(areas.bits)), bits, finding, unit);
                }
                (Some(finding), true) => {
                    bits.parts.extend(own());
                    bits = merged(bits, trouble(app, finding, room(areas.bits)), finding, unit);
                }
            }
        }
        None => {}
    }
    for (detail, area) in [(bits, areas.bits), (story, areas.story)] {
        if !area.is_empty() {
            draw_box(canvas, app, detail, area);
        }
    }
}

/// The finding to tell of. In the tour the lesson does that, unless there is a chain to draw.
fn finding(app: &App) -> Option<&Finding> {
    let is_told =
        |found: &&Finding| app.file.lesson_index().is_none() || !found.history().is_empty();
    app.file.finding().filter(|_| app.playground.is_none()).filter(is_told)
}

/// Whether the finding matters more than the character, where there is one box for both.
fn is_pressing(app: &App, finding: &Finding, unit: &Unit) -> bool {
    let starts_here =
        finding.severity() > Severity::Note && unit.range().contains(&finding.range().start);
    app.file.focus.panel == Panel::Findings
        || (unit.meaning() != Meaning::Bom && (starts_here || !finding.history().is_empty()))
}

/// Both in one box, under the title of the first.
fn merged(mut first: Detail, second: Detail, finding: &Finding, unit: &Unit) -> Detail {
    first.parts.extend(second.parts);
    if finding.fault().is_some() && finding.fault() == unit.fault() {
        // The message says the same.
        first.parts.retain(|(part, _)| *part != Part::Reason);
    }
    first
}

fn trouble(app: &App, finding: &Finding, room: u16) -> Detail {
    let (theme, review) = (app.theme, &app.file.review);
    let taken = if let Fate::Mended(index) = review.fate(finding) { Some(index) } else { None };
    let fate = app.file.lesson_index().is_none().then(|| story::fate(finding, review, theme));
    let chain = chain::draw(finding, room, theme);
    let parts = vec![
        (
            if chain.is_empty() { Part::Message } else { Part::Caption },
            vec![story::message(finding)],
        ),
        (Part::Chain, chain),
        (Part::Readings, story::readings(finding, taken, theme)),
        (Part::Advice, vec![story::advice(finding, theme)]),
        (Part::Fate, Vec::from_iter(fate)),
    ];
    let remark = Line::styled(story::remark(finding), FAINT);
    Detail { title: story::title(finding, theme), remark, parts, puts_trouble_first: true }
}

fn working(unit: &Unit, room: u16, theme: Theme) -> Detail {
    let is_all = |line: &explain::Line, tone| line.spans.iter().all(|span| span.tone == tone);
    let mut reason = explain::reading_within(unit, room.into());
    let mut working =
        reason.split_off(reason.iter().take_while(|line| is_all(line, Tone::Fault)).count());
    // The remarks after the last step may be left out.
    let steps =
        working.iter().rposition(|line| !is_all(line, Tone::Faint)).map_or(0, |last| last + 1);
    let afterword = working.split_off(steps);
    let parts = [(Part::Reason, reason), (Part::Working, working), (Part::Afterword, afterword)];
    Detail {
        title: details::title(unit, theme),
        remark: details::summary(unit)
            .map(|words| Span::styled(words, FAINT))
            .into_iter()
            .collect(),
        parts: parts.map(|(part, lines)| (part, details::steps(lines, Some(unit), theme))).into(),
        puts_trouble_first: false,
    }
}

/// The facts about a character that go under its working.
fn briefly_about(unit: &Unit, page: &Page, theme: Theme) -> [(Part, Vec<Paragraph>); 2] {
    let facts = Some(details::facts(unit)).filter(|facts| !facts.is_empty());
    [
        (Part::Cluster, Vec::from_iter(details::cluster(unit, page, theme))),
        (Part::Facts, Vec::from_iter(facts.map(|facts| Paragraph::pairs(facts, FAINT)))),
    ]
}

/// What kind of character it is, and how else it is written, for a box of their own.
fn about(unit: &Unit, page: &Page, room: u16, theme: Theme) -> Detail {
    const ESCAPES: [&str; 4] = ["Python", "JSON, Java, C#", "HTML, XML", "URL"];
    let mut facts = details::facts(unit);
    facts.sort_by_key(|(label, _)| label.starts_with("UTF"));
    let escapes = unit.chars().take(1).flat_map(|character| explain::escapes(character.into()));
    let rows = details::summary(unit).map(|summary| ("kind", summary)).into_iter().chain(facts);
    let rows: Vec<_> =
        rows.chain(escapes.filter(|(used_in, _)| ESCAPES.contains(used_in))).collect();
    let parts = vec![
        (Part::Cluster, Vec::from_iter(details::cluster(unit, page, theme))),
        (Part::Facts, prose::table(&rows, room, theme)),
    ];
    Detail { title: Line::styled("About this character", STRONG), parts, ..Detail::default() }
}

/// How the character would be written in UTF-8, or if that is how it is written, in UTF-16.
fn in_another_form(unit: &Unit, room: u16, theme: Theme) -> Option<(Part, Vec<Paragraph>)> {
    let form =
        if unit.encoding() == Encoding::UTF_8 { Encoding::UTF_16BE } else { Encoding::UTF_8 };
    let steps = explain::writing(unit.chars().next()?.into(), form);
    let fits = steps.iter().all(|line| line.to_string().len() <= room.into());
    let title = Paragraph::fixed(Line::styled(format!("Into {}", form.name()), STRONG));
    fits.then(|| (Part::OtherForm, [vec![title], details::steps(steps, None, theme)].concat()))
}

/// A byte of data that is not text.
fn byte(page: &Page, cursor: u64, room: u16, theme: Theme) -> Detail {
    let bytes =
        page.units_in(&(cursor..cursor + 4)).iter().flat_map(|unit| unit.range().zip(unit.bytes()));
    let bytes: Vec<u8> = bytes.filter(|(at, _)| *at >= cursor).map(|(_, byte)| *byte).collect();
    let title = Line::styled(format!("Byte {:02X}", bytes[0]), STRONG);
    Detail {
        title,
        parts: vec![(Part::Working, prose::table(&details::numbers(&bytes, theme), room, theme))],
        ..Detail::default()
    }
}

fn draw_box(canvas: &mut Canvas, app: &App, detail: Detail, area: Rect) {
    let (theme, text) = (app.theme, padded(inside(area)));
    let order = if detail.puts_trouble_first { Part::TROUBLE_FIRST } else { Part::CHARACTER_FIRST };
    let (lines, is_whole) = fit(detail.parts, order, text, theme);
    let mut pen = canvas.border(area, false);
    pen.label(&detail.title);
    let more = Line::from(vec![
        Span::styled(format!(" {}", actions::key_for(Action::Details)), theme.accent()),
        " more ".into(),
    ]);
    let (start, more_width) = (pen.x(), prose::line_width(&more, theme));
    match pen.room().checked_sub(more_width).filter(|_| !is_whole && app.playground.is_none()) {
        Some(spare) => {
            pen.at(start + spare).button(&more, Target::Action(Action::Details));
            let title = Rect { width: start + spare, ..padded(area) };
            canvas.pen(title, 0).at(start).right_label(&detail.remark);
        }
        None => drop(pen.right_label(&detail.remark)),
    }
    canvas.lines(text, &lines);
}

/// Gives room to each part in `order`, and says whether all that matter got what they need. A part
/// that does not fit is left out, unless it is the first, a list or the advice: those bear cutting.
fn fit(
    mut parts: Vec<(Part, Vec<Paragraph>)>,
    order: [Part; 12],
    area: Rect,
    theme: Theme,
) -> (Vec<Line<'static>>, bool) {
    parts.sort_by_key(|(part, _)| order.iter().position(|ordered| ordered == part));
    let (mut room, mut is_whole, mut shown) = (usize::from(area.height), true, Vec::new());
    for (part, paragraphs) in parts {
        let mut lines = prose::wrap(&paragraphs, area.width, theme);
        if lines.len() > room {
            let is_list = matches!(part, Part::Chain | Part::Readings | Part::Facts);
            let bears_cutting = shown.is_empty() || is_list || (part == Part::Advice && room > 1);
            lines.truncate(if bears_cutting { room } else { 0 });
            if let Some(last) = lines.last_mut().filter(|_| !is_list) {
                last.push_span(Span::styled(theme.ellipsis(), FAINT));
            }
            is_whole &= part >= Part::Facts || part == Part::Caption;
        }
        room -= lines.len();
        shown.extend(lines.into_iter().map(|line| (part, line)));
    }
    shown.sort_by_key(|(part, _)| *part);
    // Room to spare goes to an empty line between the groups of parts.
    for opener in
        [Part::Reason, Part::Cluster, Part::OtherForm, Part::Advice, Part::Readings, Part::Chain]
    {
        let at = shown.partition_point(|(part, _)| *part < opener);
        if room > 0 && (1..shown.len()).contains(&at) && shown[at - 1].1 != Line::default() {
            shown.insert(at, (shown[at - 1].0, Line::default()));
            room -= 1;
        }
    }
    (shown.into_iter().map(|(_, line)| line).collect(), is_whole)
}
