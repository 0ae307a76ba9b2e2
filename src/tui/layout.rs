//! Where each part of the screen goes. Drawing and scrolling both go by this.
//!
//! A wide screen has the panels in two columns. A narrower one stacks those that fit, with one line
//! of border between them, and the others are a key away. Either way a panel takes no more rows
//! than it has to show while another is cut off.

use ratatui::layout::{Margin, Rect, Size};

use super::page::{HexColumns, TextColumns, UnitColumns};
use super::panel::{Focus, Panel};

/// The smallest terminal that shows one byte's hex, bits and glyph.
pub(super) const SMALLEST: Size = Size::new(40, 8);
/// The least room for two columns of panels.
const WIDE: Size = Size::new(110, 22);
/// The two lines, or the two columns, of a border.
const BORDERS: u16 = 2;
/// The narrowest useful list of findings, and the narrowest panel that holds four bytes' working.
const FINDINGS_WIDTH: u16 = 46;
const DETAIL_WIDTH: u16 = 54;
/// The room for the name of a character, or of a kind of finding.
const NAMES_WIDTH: u16 = 28;
/// The longest story or working, as a rule.
const DETAIL_ROWS: u16 = 10;
/// A panel with this many rows can spare one for the names of its columns.
const ROWS_FOR_HEADING: u16 = 8;

/// What there is to show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Contents {
    pub(super) focus: Focus,
    /// The lines of the verdict, a note or a lesson.
    pub(super) banner: u16,
    pub(super) len: u64,
    /// How many rows each panel would fill, in the order of [`Panel::ALL`].
    pub(super) rows: [u16; 4],
    /// The columns of the longest line of text.
    pub(super) longest_line: u16,
    pub(super) characters: UnitColumns,
    pub(super) material: Material,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Material {
    Text,
    /// Text in aligned columns, which scrolls sideways where other text would wrap.
    Table,
    Binary,
    Playground,
}

/// A part that has no room, or is not wanted, is empty. Panels include their borders.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Areas {
    pub(super) header: Rect,
    pub(super) banner: Rect,
    /// All between the banner and the last line.
    pub(super) body: Rect,
    panels: [Rect; 4],
    has_heading: [bool; 4],
    /// The worked bits. Where `story` is empty, the finding is told here too.
    pub(super) bits: Rect,
    pub(super) story: Rect,
    pub(super) last_line: Rect,
    pub(super) is_wide: bool,
}

impl Areas {
    /// The header, the banner, the body and the last line, with nothing in the body.
    pub(super) fn bare(terminal: Size, banner: u16) -> Self {
        let screen = Rect::new(0, 0, terminal.width, terminal.height);
        let (header, rest) = split_rows(screen, 1);
        let (rest, last_line) = split_rows(rest, rest.height.saturating_sub(1));
        let (banner, body) = split_rows(rest, banner.min(rest.height.saturating_sub(2) / 2));
        let is_wide = body.width >= WIDE.width && body.height >= WIDE.height;
        Self { header, banner, body, last_line, is_wide, ..Self::default() }
    }

    pub(super) fn new(terminal: Size, contents: &Contents) -> Self {
        let mut areas = Self::bare(terminal, contents.banner);
        match contents.material {
            _ if contents.focus.is_zoomed => areas.place(contents.focus.panel, areas.body),
            Material::Binary if areas.is_wide => areas.arrange_binary(contents),
            Material::Text | Material::Table if areas.is_wide => areas.arrange_wide(contents),
            _ => areas.stack(contents),
        }
        for panel in [Panel::Hex, Panel::Characters] {
            let height = inside(areas.panel(panel)).height;
            areas.has_heading[panel as usize] =
                height >= ROWS_FOR_HEADING || height > contents.rows[panel as usize].max(1);
        }
        areas
    }

    pub(super) const fn panel(&self, panel: Panel) -> Rect {
        self.panels[panel as usize]
    }

    /// The line of a panel that names its columns.
    pub(super) fn heading(&self, panel: Panel) -> Rect {
        split_rows(inside(self.panel(panel)), self.has_heading[panel as usize].into()).0
    }

    /// The part of a panel that scrolls.
    pub(super) fn rows(&self, panel: Panel) -> Rect {
        split_rows(inside(self.panel(panel)), self.has_heading[panel as usize].into()).1
    }

    const fn place(&mut self, panel: Panel, area: Rect) {
        self.panels[panel as usize] = area;
    }

    /// Text beside hex, characters beside findings, and the bits beside the story.
    fn arrange_wide(&mut self, contents: &Contents) {
        let body = self.body;
        let need =
            |one, other| contents.need(one).max(contents.need(other)).saturating_add(BORDERS);
        let details = ((body.height + 2) * 3 / 10).clamp(8, DETAIL_ROWS + BORDERS);
        let claims =
            [(need(Panel::Text, Panel::Hex), 3), (need(Panel::Characters, Panel::Findings), 2)];
        let (heights, spare) = share(body.height - details, &claims);
        let details = (details + spare).min(DETAIL_ROWS + BORDERS);
        let (top, rest) = split_rows(body, heights[0]);
        let (middle, bottom) = split_rows(rest, rest.height - details);

        let (text, hex) = split_columns(top, body.width - hex_width(contents, body.width));
        self.place(Panel::Text, text);
        self.place(Panel::Hex, hex);

        let roomy = contents.characters.width() + BORDERS + 1;
        // The panels of the lower rows line up with those above wherever that leaves them room.
        let line_up = |left: u16, right: u16| text.width.min(body.width - right).max(left);
        if !contents.shows_findings() && roomy + DETAIL_WIDTH + 8 <= body.width {
            let (characters, side) = split_columns(rest, line_up(roomy, DETAIL_WIDTH + 8));
            self.place(Panel::Characters, characters);
            (self.bits, self.story) = split_rows(side, side.height / 2);
            return;
        }
        let mut left = body.width;
        if contents.shows_findings() {
            let tight = contents.characters.with_letters().width() + BORDERS;
            let wishes =
                [(roomy + NAMES_WIDTH, FINDINGS_WIDTH + NAMES_WIDTH), (roomy, FINDINGS_WIDTH)];
            let granted = wishes.into_iter().find(|(left, right)| left + right <= body.width);
            let least = granted.map_or(tight, |(left, _)| left);
            let findings = (body.width * 2 / 5).max(DETAIL_WIDTH + 4);
            left = line_up(least, findings).min(body.width - FINDINGS_WIDTH + 4);
        }
        let (characters, findings) = split_columns(middle, left);
        self.place(Panel::Characters, characters);
        self.place(Panel::Findings, findings);
        let holds_both = |left: &u16| (DETAIL_WIDTH..=body.width - DETAIL_WIDTH).contains(left);
        let left = [left, text.width].into_iter().find(holds_both).unwrap_or(body.width / 2);
        (self.bits, self.story) = split_columns(bottom, left);
    }

    /// One panel, as a rule the hex, with the details at its side.
    fn arrange_binary(&mut self, contents: &Contents) {
        let room = self.body.width - FINDINGS_WIDTH + 8;
        let width = HexColumns::fit(room - BORDERS, contents.len, true).width() + BORDERS;
        let (panel, side) = split_columns(self.body, width);
        self.place(contents.focus.panel, panel);
        (self.bits, self.story) = split_rows(side, DETAIL_ROWS);
    }

    fn stack(&mut self, contents: &Contents) {
        let (body, focus) = (self.body, contents.focus);
        let upper = if focus.prefers_hex { Panel::Hex } else { Panel::Text };
        let lower =
            if focus.panel == Panel::Findings { Panel::Findings } else { Panel::Characters };
        let is_shown = |panel: &Panel| match panel {
            _ if *panel == focus.panel => true,
            _ if body.height < 15
                || matches!(contents.material, Material::Binary | Material::Playground) =>
            {
                false
            }
            _ if *panel == upper || *panel == lower => true,
            Panel::Findings => body.height >= 30 && contents.shows_findings(),
            Panel::Characters => body.height >= 30,
            Panel::Text | Panel::Hex => body.height >= 40,
        };
        let panels: Vec<Panel> = Panel::ALL.into_iter().filter(is_shown).collect();
        if body.height < 9 {
            return self.place(focus.panel, body);
        }
        // Each panel has a line above it, and so have the details, which also have one below.
        let room = body.height - panels.len() as u16 - BORDERS;
        let details = match contents.material {
            Material::Binary => (room / 3).min(4),
            Material::Playground => room / 2,
            _ => room * 2 / 5,
        }
        .min(DETAIL_ROWS);
        let weight = |panel| if panel == focus.panel { 3 } else { 2 };
        let claims: Vec<_> =
            panels.iter().map(|panel| (contents.need(*panel), weight(*panel))).collect();
        let (heights, spare) = share(room - details, &claims);
        let spare = (details + spare).saturating_sub(DETAIL_ROWS);
        let mut y = body.y;
        for (panel, height) in panels.into_iter().zip(heights) {
            let height = height + if panel == focus.panel { spare } else { 0 };
            self.place(panel, Rect { y, height: height + BORDERS, ..body });
            y += height + 1;
        }
        self.bits = Rect { y, height: body.bottom() - y, ..body };
    }
}

impl Contents {
    /// The rows that would show all of `panel`, with its heading.
    fn need(&self, panel: Panel) -> u16 {
        let has_heading = matches!(panel, Panel::Hex | Panel::Characters);
        self.rows[panel as usize].max(1).saturating_add(has_heading.into())
    }

    fn shows_findings(&self) -> bool {
        self.rows[Panel::Findings as usize] > 0 || self.focus.panel == Panel::Findings
    }
}

/// The widest hex panel that leaves the text what it needs. Text that can wrap needs at most half.
fn hex_width(contents: &Contents, width: u16) -> u16 {
    let text = TextColumns { room: contents.longest_line, ..TextColumns::fit(0, contents.len) };
    let text = text.width().saturating_add(BORDERS).max(DETAIL_WIDTH);
    let text = if contents.material == Material::Table { text } else { text.min(width / 2) };
    let room = width.saturating_sub(text).min(width * 3 / 5).saturating_sub(BORDERS);
    HexColumns::fit(room, contents.len, false).width() + BORDERS
}

/// Deals out `rows` among claims, each a need and a weight. Returns what each got, and what is left.
fn share(mut rows: u16, claims: &[(u16, u32)]) -> (Vec<u16>, u16) {
    let mut shares = vec![0_u16; claims.len()];
    while rows > 0 {
        let wanting = (0..claims.len()).filter(|index| shares[*index] < claims[*index].0);
        let poorest = wanting.min_by_key(|index| u32::from(shares[*index]) * 6 / claims[*index].1);
        let Some(poorest) = poorest else { break };
        shares[poorest] += 1;
        rows -= 1;
    }
    (shares, rows)
}

/// The first `rows` rows of `area`, and the rest.
pub(super) fn split_rows(area: Rect, rows: u16) -> (Rect, Rect) {
    let rows = rows.min(area.height);
    (Rect { height: rows, ..area }, Rect { y: area.y + rows, height: area.height - rows, ..area })
}

/// The first `columns` columns of `area`, and the rest.
pub(super) fn split_columns(area: Rect, columns: u16) -> (Rect, Rect) {
    let width = columns.min(area.width);
    (Rect { width, ..area }, Rect { x: area.x + width, width: area.width - width, ..area })
}

/// `area` less its border.
pub(super) fn inside(area: Rect) -> Rect {
    area.inner(Margin::new(1, 1))
}

/// `area` less a column at each side.
pub(super) fn padded(area: Rect) -> Rect {
    area.inner(Margin::new(1, 0))
}

/// A list over the details of its selected item, with a line of border between them.
pub(super) fn list_and_details(body: Rect, items: usize) -> (Rect, Rect) {
    let spare = usize::from(body.height).saturating_sub(items.saturating_add(BORDERS.into()));
    let details = (body.height / 3).min(8).max((spare as u16).min(DETAIL_ROWS + BORDERS));
    if details < 3 {
        return (body, Rect::default());
    }
    let (list, below) = split_rows(body, body.height - details);
    (list, Rect { y: below.y - 1, height: below.height + 1, ..below })
}

/// As [`list_and_details`], but the list takes only the rows that it needs.
pub(super) fn short_list_and_details(body: Rect, items: usize) -> (Rect, Rect) {
    let (list, details) = list_and_details(body, items);
    match list.height.checked_sub(items as u16 + BORDERS) {
        Some(spare) if !details.is_empty() => {
            (split_rows(list, list.height - spare).0, split_rows(body, list.height - spare - 1).1)
        }
        _ => (list, details),
    }
}

/// The first item on screen in a list of `len`, with `selected` as near the middle as may be.
pub(super) fn first_shown(selected: usize, len: usize, height: u16) -> usize {
    let height = usize::from(height);
    selected.saturating_sub(height / 2).min(len.saturating_sub(height))
}
