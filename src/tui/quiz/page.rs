//! An exercise laid out for a screen. Drawing and scrolling both go by this.
//!
//! The question stands over one box that scrolls: the rules until it is answered, and then the
//! working. A wide screen adds the list of exercises, and keeps the rules in sight.

use std::borrow::Cow;

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::{Attempt, Entry, Mark};
use crate::diagnose::Severity;
use crate::explain::WIDTH;
use crate::quiz::{Given, Mistake, Rules};
use crate::tui::details;
use crate::tui::layout::{inside, padded, split_columns, split_rows};
use crate::tui::prose::{self, Paragraph};
use crate::tui::theme::{FAINT, PLAIN, STRONG, Theme};

/// The columns for the labels of what is given and of the answer, where there is room.
pub(in crate::tui) const LABELS: u16 = 11;
const LIST_WIDTH: u16 = 30;
/// A box that holds a line of working.
const BOX_WIDTH: u16 = WIDTH as u16 + 4;
/// With fewer rows for the working than this, it takes turns with the question.
const FEWEST_ROWS: u16 = 5;
/// The margin of a line that is not part of a mistake.
const NO_MARK: Span<'static> = Span { style: PLAIN, content: Cow::Borrowed(" ") };

#[derive(Default)]
pub(in crate::tui) struct Page {
    pub(in crate::tui) list: Rect,
    pub(in crate::tui) question: Rect,
    /// Whether the question has a border, which a low screen has no room for.
    pub(in crate::tui) is_boxed: bool,
    /// The question's words and what it gives. The answer goes under them.
    pub(in crate::tui) heading: Vec<Line<'static>>,
    pub(in crate::tui) lower: Section,
    /// The rules, where they have a box of their own.
    pub(in crate::tui) aside: Section,
    /// How many lines of `lower` it takes to show the mistake.
    mistake_end: usize,
}

/// A box of lines, each of which opens with a column of margin.
#[derive(Default)]
pub(in crate::tui) struct Section {
    pub(in crate::tui) area: Rect,
    pub(in crate::tui) title: Line<'static>,
    pub(in crate::tui) lines: Vec<Line<'static>>,
}

impl Page {
    pub(in crate::tui) fn new(attempt: &Attempt, body: Rect, theme: Theme) -> Self {
        let has_list = body.width >= LIST_WIDTH + BOX_WIDTH;
        let (list, main) = split_columns(body, if has_list { LIST_WIDTH } else { 0 });
        let answer_rows = match attempt.entry {
            Entry::Choice(_) => attempt.exercise.choices().len(),
            Entry::Hex(_) => 2,
        };
        let mut heading = heading(attempt, padded(inside(main)).width, theme);
        heading.push(Line::default());
        if main.height >= 28 {
            heading.insert(heading.len() - 1 - attempt.exercise.given.len(), Line::default());
        }
        let height = (heading.len() + answer_rows + 2) as u16;
        if main.height < height + FEWEST_ROWS {
            return Self { list, ..Self::low(attempt, main, theme) };
        }
        let (question, _) = split_rows(main, height);
        // On a narrow screen two boxes share a line of border, as the panels do.
        let (_, below) = split_rows(main, height - u16::from(!has_list));
        let mut page = Self { list, question, is_boxed: true, heading, ..Self::default() };
        let needed = attempt.exercise.topic.rules();
        if main.width >= 2 * BOX_WIDTH {
            let (left, right) = split_columns(below, below.width / 2);
            page.aside = rules(needed, right, theme);
            page.fill(attempt, left, theme, how_to_answer);
            return page;
        }
        page.fill(attempt, below, theme, |_, area, theme| rules(needed, area, theme));
        let (upper, spare) = split_rows(below, page.lower.lines.len() as u16 + 2);
        if has_list && !attempt.is_open() && usize::from(spare.height) > needed[0].lines().len() + 2
        {
            (page.lower.area, page.aside) = (upper, rules(needed, spare, theme));
        }
        page
    }

    /// The question alone, and once it is answered, the answer and the working alone.
    fn low(attempt: &Attempt, area: Rect, theme: Theme) -> Self {
        let mut page = Self::default();
        if attempt.is_open() {
            (page.question, page.heading) = (area, heading(attempt, padded(area).width, theme));
        } else {
            page.fill(attempt, area, theme, how_to_answer);
        }
        page
    }

    /// Puts the working in `area`, or `meanwhile` if there is no answer yet.
    fn fill(
        &mut self,
        attempt: &Attempt,
        area: Rect,
        theme: Theme,
        meanwhile: impl FnOnce(&Attempt, Rect, Theme) -> Section,
    ) {
        let (title, style, mistake) = match &attempt.result {
            None => return self.lower = meanwhile(attempt, area, theme),
            Some(Mark::Right) => (format!("{} Right", theme.sound_sign()), theme.sound(), None),
            Some(Mark::Shown) => ("The working".to_owned(), STRONG, None),
            Some(Mark::Wrong(mistake)) => {
                let title = format!("{} Not right: see the marked step", theme.wrong_sign());
                (title, theme.severity(Severity::Error), Some(mistake))
            }
        };
        let steps = details::steps(attempt.exercise.working.clone(), None, theme);
        let steps: Vec<_> =
            steps.into_iter().map(|step| Paragraph::hanging(step.line, 3)).collect();
        let mut section = Section { area, title: Line::styled(title, style), lines: Vec::new() };
        let bar = Span::styled(theme.sign("▎", "!"), style);
        let (marked, words) = mistake.map_or((0..0, None), |Mistake { lines, words }| {
            let words = Line::styled(words.clone(), theme.severity(Severity::Warning));
            (lines.clone(), Some(Paragraph::words(words)))
        });
        // With a few rows and no question above them, the answer and the mistake come first.
        let (before, after) = if self.is_boxed { (None, words) } else { (words, None) };
        if !self.is_boxed {
            let solution = Span::styled(attempt.exercise.solution(), STRONG);
            section.add(
                &[Paragraph::words(vec!["The answer: ".into(), solution])],
                &NO_MARK,
                theme,
            );
        }
        section.add(before.as_slice(), &bar, theme);
        section.add(&steps[..marked.start], &NO_MARK, theme);
        section.add(&steps[marked.clone()], &bar, theme);
        section.add(after.as_slice(), &bar, theme);
        self.mistake_end = if self.is_boxed { section.lines.len() } else { 0 };
        section.add(&steps[marked.end..], &NO_MARK, theme);
        self.lower = section;
    }

    /// The first line of `lower` to show: `wanted`, or else one that has the mistake in sight.
    pub(in crate::tui) fn top(&self, wanted: Option<usize>) -> usize {
        let rows = self.lower.rows();
        wanted
            .unwrap_or(self.mistake_end.saturating_sub(rows))
            .min(self.lower.lines.len().saturating_sub(rows))
    }
}

impl Section {
    pub(in crate::tui) fn rows(&self) -> usize {
        inside(self.area).height.into()
    }

    pub(in crate::tui) fn scrolls(&self) -> bool {
        self.lines.len() > self.rows()
    }

    fn add(&mut self, paragraphs: &[Paragraph], margin: &Span<'static>, theme: Theme) {
        for mut line in prose::wrap(paragraphs, padded(inside(self.area)).width, theme) {
            line.spans.insert(0, margin.clone());
            self.lines.push(line);
        }
    }
}

fn heading(attempt: &Attempt, width: u16, theme: Theme) -> Vec<Line<'static>> {
    let given = &attempt.exercise.given;
    let labels = if width >= 4 * LABELS + 4 { usize::from(LABELS) } else { 0 };
    let row = |given @ Given { label, figure, .. }: &Given| {
        let caption = given.caption(theme.repertoire).map(|caption| format!("  {caption}"));
        Paragraph::fixed(vec![
            Span::styled(format!("{:labels$}", format!("{label} ")), FAINT),
            Span::styled(figure.clone(), STRONG),
            Span::styled(caption.unwrap_or_default(), PLAIN),
        ])
    };
    let paragraphs = [Paragraph::words(attempt.exercise.question)].into_iter();
    prose::wrap(&paragraphs.chain(given.iter().map(row)).collect::<Vec<_>>(), width, theme)
}

/// The rules that are `needed`, and as many of the others as there is room for.
fn rules(needed: &[Rules], area: Rect, theme: Theme) -> Section {
    let mut section = Section { area, title: Line::styled("The rules", STRONG), lines: Vec::new() };
    let others = Rules::ALL.into_iter().filter(|rules| !needed.contains(rules));
    for rules in needed.iter().copied().chain(others) {
        let before = section.lines.len();
        let mut paragraphs = Vec::from_iter((before > 0).then(Paragraph::default));
        paragraphs.push(Paragraph::words(Line::styled(rules.title(), theme.accent().not_bold())));
        let rows = details::steps(rules.lines(), None, theme);
        paragraphs.extend(rows.into_iter().map(|row| Paragraph::hanging(row.line, 2)));
        section.add(&paragraphs, &NO_MARK, theme);
        if section.scrolls() && !needed.contains(&rules) {
            section.lines.truncate(before);
        }
    }
    section
}

fn how_to_answer(attempt: &Attempt, area: Rect, theme: Theme) -> Section {
    let ways: &[&str] = match attempt.entry {
        Entry::Choice(_) => {
            &["Choose with the arrow keys, a number or a click, and press `Enter`."]
        }
        Entry::Hex(_) => &[
            "Type hex and press `Enter`. Case, spaces, 0x, \\x and U+ make no difference.",
            "Or press `Tab` and set the bits: type `0` and `1`, or flip one with `Space` or a click.",
        ],
    };
    let afterwards = "The working then appears here. If your answer is wrong, the step at which it \
                      went wrong is marked.";
    let stuck = "If you are stuck, `t` opens the lesson on this, and `!` shows the answer.";
    let paragraphs = ways.iter().chain([&afterwards, &stuck]).flat_map(|text| {
        [Paragraph::words(prose::with_keys(text, theme.accent(), theme)), Paragraph::default()]
    });
    let mut section =
        Section { area, title: Line::styled("How to answer", STRONG), lines: Vec::new() };
    section.add(&paragraphs.collect::<Vec<_>>(), &NO_MARK, theme);
    section.lines.pop();
    section
}
