//! A frame in the making, and the boxes that its parts are drawn in.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::text::Line;

use super::pen::Pen;
use crate::tui::layout::{inside, padded};
use crate::tui::prose::{self, Paragraph};
use crate::tui::targets::{Target, Targets};
use crate::tui::theme::{PLAIN, Theme};
use crate::unicode;

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Frame {
    pub(crate) cells: Buffer,
    /// Where typing goes. Without one the terminal's cursor is hidden.
    pub(crate) caret: Option<Position>,
    pub(in crate::tui) targets: Targets,
}

pub(super) struct Canvas {
    pub(super) frame: Frame,
    pub(super) theme: Theme,
    /// The boxes so far, and whether each has the focus.
    boxes: Vec<(Rect, bool)>,
}

/// The pieces of a border: its four corners from the top left, then along and down.
type Border = [&'static str; 6];
const LIGHT: Border = ["╭", "╮", "╰", "╯", "─", "│"];
const HEAVY: Border = ["┏", "┓", "┗", "┛", "━", "┃"];
const ASCII: Border = ["+", "+", "+", "+", "-", "|"];
const ASCII_HEAVY: Border = ["#", "#", "#", "#", "=", "#"];

impl Canvas {
    pub(super) fn new(screen: Rect, theme: Theme) -> Self {
        let frame =
            Frame { cells: Buffer::empty(screen), caret: None, targets: Targets::default() };
        Self { frame, theme, boxes: Vec::new() }
    }

    /// A pen at the start of row `y` of `area`.
    pub(super) fn pen(&mut self, area: Rect, y: u16) -> Pen<'_> {
        Pen::new(&mut self.frame.cells, &mut self.frame.targets, self.theme, area, y)
    }

    /// Makes `area` a place to click, unless something that is drawn later covers it.
    pub(super) fn target(&mut self, area: Rect, target: Target) {
        self.frame.targets.add(area, target);
    }

    /// As many of `lines` as fit, from the top of `area`. An ellipsis says that there are more.
    pub(super) fn lines(&mut self, area: Rect, lines: &[Line<'_>]) {
        for (y, line) in (0..area.height).zip(lines) {
            let (is_cut, ellipsis) =
                (y + 1 == area.height && lines.len() > area.height.into(), self.theme.ellipsis());
            let mut pen = self.pen(area, y);
            pen.line(line);
            if is_cut && area.width > 0 && !line.spans.is_empty() {
                let x = pen.x().min(area.width - 1);
                pen.at(x).put(ellipsis, PLAIN);
            }
        }
    }

    pub(super) fn paragraphs(&mut self, area: Rect, paragraphs: &[Paragraph]) {
        self.lines(area, &prose::wrap(paragraphs, area.width, self.theme));
    }

    /// Blanks `area` for something to be drawn over the panels.
    pub(super) fn clear(&mut self, area: Rect) {
        let area = area.intersection(self.frame.cells.area);
        for row in area.rows() {
            // A wide glyph that reaches into the area must go too.
            let cells = &mut self.frame.cells;
            let reaches_in = |x: &u16| {
                usize::from(*x) + unicode::width(cells[(*x, row.y)].symbol()) > row.x.into()
            };
            let start = (row.x.saturating_sub(4)..row.x).find(reaches_in).unwrap_or(row.x);
            for x in start..row.right() {
                cells[(x, row.y)].reset();
            }
        }
        self.boxes.clear();
    }

    /// Draws a border around `area`, heavy if it `has_focus`, and returns a pen for its title. A box
    /// may share its top line with the bottom of the one above.
    pub(super) fn border(&mut self, area: Rect, has_focus: bool) -> Pen<'_> {
        let theme = self.theme;
        let pieces = |is_heavy| {
            let (unicode, ascii) = if is_heavy { (HEAVY, ASCII_HEAVY) } else { (LIGHT, ASCII) };
            std::array::from_fn::<_, 6, _>(|index| theme.sign(unicode[index], ascii[index]))
        };
        let is_above =
            |(other, _): &&(Rect, bool)| (other.x, other.bottom()) == (area.x, area.y + 1);
        let above = self.boxes.iter().find(is_above).map(|(_, has_focus)| *has_focus);
        let is_top_heavy = has_focus || above == Some(true);
        let ([left, right, .., top, _], [_, _, bottom_left, bottom_right, along, down]) =
            (pieces(is_top_heavy), pieces(has_focus));
        let (left, right) = match above {
            None => (left, right),
            Some(true) => (theme.sign("┡", left), theme.sign("┩", right)),
            Some(false) if has_focus => (theme.sign("┢", left), theme.sign("┪", right)),
            Some(false) => (theme.sign("├", left), theme.sign("┤", right)),
        };
        let (last, style) = (area.width.saturating_sub(1), theme.border(has_focus));
        self.pen(area, 0)
            .sign(left, 1, theme.border(is_top_heavy))
            .sign(top, last.saturating_sub(1), theme.border(is_top_heavy))
            .sign(right, 1, theme.border(is_top_heavy));
        for y in 1..area.height.saturating_sub(1) {
            self.pen(area, y).sign(down, 1, style).at(last).sign(down, 1, style);
        }
        self.pen(area, area.height.saturating_sub(1))
            .sign(bottom_left, 1, style)
            .sign(along, last.saturating_sub(1), style)
            .sign(bottom_right, 1, style);
        self.boxes.push((area, has_focus));
        self.pen(padded(area), 0)
    }

    /// A box with a title and, room allowing, a remark. Returns the area for its words.
    pub(super) fn titled_box(
        &mut self,
        area: Rect,
        has_focus: bool,
        title: &Line<'_>,
        remark: &Line<'_>,
    ) -> Rect {
        self.border(area, has_focus).label(title).right_label(remark);
        padded(inside(area))
    }
}
