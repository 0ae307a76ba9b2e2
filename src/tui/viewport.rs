//! One cursor in a document, and the rows that each view shows around it.

use std::io;
use std::ops::Range;

use super::page::{Format, Loaded, Page, Shape, UnitSizes, View};
use crate::codec::{Document, Unit};

/// How near the cursor may come to the side of a table before it scrolls sideways.
const SIDE_MARGIN: u16 = 12;

/// Moves only record where to be. [`Viewport::settle`] then fetches the rows and scrolls.
pub(super) struct Viewport {
    document: Document,
    cursor: u64,
    /// The column that a run of moves up and down keeps to.
    column: Option<(View, u16)>,
    windows: [Window; 3],
    /// Where a scan must reach before there can be a page.
    awaited: Option<u64>,
    /// The largest units and the longest line so far. They only grow, so that the layout does not
    /// change back and forth as the cursor moves.
    unit_sizes: UnitSizes,
    longest_line: u16,
}

/// What one view shows.
#[derive(Default)]
struct Window {
    page: Option<Box<Page>>,
    /// An offset in the first row on screen. `None` asks for the cursor's row to be well in view.
    top: Option<u64>,
    /// The columns of an aligned table that are scrolled off to the left.
    left: u16,
}

impl Viewport {
    pub(super) fn new(document: Document, cursor: u64) -> Self {
        Self {
            document,
            cursor,
            column: None,
            windows: Default::default(),
            awaited: None,
            unit_sizes: UnitSizes::default(),
            longest_line: 0,
        }
    }

    pub(super) const fn document(&self) -> &Document {
        &self.document
    }

    pub(super) const fn cursor(&self) -> u64 {
        self.cursor
    }

    pub(super) const fn awaited(&self) -> Option<u64> {
        self.awaited
    }

    pub(super) const fn unit_sizes(&self) -> UnitSizes {
        self.unit_sizes
    }

    pub(super) const fn longest_line(&self) -> u16 {
        self.longest_line
    }

    /// For when the text is to be laid out in another way.
    pub(super) const fn forget_longest_line(&mut self) {
        self.longest_line = 0;
    }

    /// A view that is off screen has no page, except for the characters, which the details need.
    pub(super) fn page(&self, view: View) -> Option<&Page> {
        self.windows[view as usize].page.as_deref()
    }

    pub(super) fn unit(&self) -> Option<&Unit> {
        self.page(View::Characters)?.unit_at(self.cursor)
    }

    /// The rows on screen.
    pub(super) fn rows(&self, view: View) -> &[Range<u64>] {
        let Window { page: Some(page), top, .. } = &self.windows[view as usize] else { return &[] };
        let rows = &page.rows[page.row_of(top.unwrap_or(0))..];
        &rows[..rows.len().min(page.format.height)]
    }

    /// The columns of text that are scrolled off to the left.
    pub(super) const fn left(&self) -> u16 {
        self.windows[View::Text as usize].left
    }

    /// The bytes that `view` has on screen.
    pub(super) fn visible_in(&self, view: View) -> Range<u64> {
        let rows = self.rows(view);
        rows.first().zip(rows.last()).map_or(0..0, |(first, last)| first.start..last.end)
    }

    /// The bytes that any view has on screen, and the one under the cursor.
    pub(super) fn visible(&self) -> Range<u64> {
        let shown = View::ALL.map(|view| self.visible_in(view));
        let here = self.unit().map_or(self.cursor..self.cursor, Unit::range);
        let shown = shown.into_iter().filter(|bytes| !bytes.is_empty());
        shown.fold(here, |all, bytes| all.start.min(bytes.start)..all.end.max(bytes.end))
    }

    /// The byte that `view` draws at column `x` of its `y`th row on screen.
    pub(super) fn offset_at(&self, view: View, x: u16, y: u16) -> Option<u64> {
        let (page, window) = (self.page(view)?, &self.windows[view as usize]);
        page.offset_at(page.row_of(window.top?) + usize::from(y), x.saturating_add(window.left))
    }

    /// Keeps the place, for other bytes or another reading of them.
    pub(super) fn replace(&mut self, document: Document) {
        if document.encoding() != self.document.encoding() {
            (self.unit_sizes, self.longest_line) = (UnitSizes::default(), 0);
        }
        self.document = document;
        self.drop_pages();
    }

    /// The next settling fetches them again.
    pub(super) fn drop_pages(&mut self) {
        for window in &mut self.windows {
            window.page = None;
        }
    }

    pub(super) fn move_to(&mut self, offset: u64) {
        (self.cursor, self.column) = (offset, None);
    }

    /// Like [`Self::move_to`], but a place off screen is shown with what lies around it.
    pub(super) fn jump_to(&mut self, offset: u64) {
        self.move_to(offset);
        for view in View::ALL {
            if !self.visible_in(view).contains(&offset) {
                self.windows[view as usize].top = None;
            }
        }
    }

    /// One byte, or in the text view one glyph.
    pub(super) fn step(&mut self, view: View, forward: bool) {
        let text = self.page(view).filter(|_| view == View::Text);
        let around = |offset| {
            let cluster = text.and_then(|page| page.cluster_at(offset));
            cluster.map_or(offset..offset + 1, |cluster| cluster.bytes.clone())
        };
        let here = around(self.cursor);
        if !forward {
            self.move_to(around(here.start.saturating_sub(1)).start);
        } else if here.end < self.document.source().len() {
            self.move_to(here.end);
        }
    }

    /// Moves the cursor down by `rows` of `view`, or up.
    pub(super) fn move_by(&mut self, view: View, rows: isize) {
        let Some(page) = self.page(view) else { return };
        let kept = self.column.filter(|(kept_in, _)| *kept_in == view);
        let column = kept.map_or_else(|| page.column_of(self.cursor), |(_, column)| column);
        let row = page.row_of(self.cursor).saturating_add_signed(rows);
        self.cursor = page.offset_at(row, column).unwrap_or(self.cursor);
        self.column = Some((view, column));
    }

    /// Moves the rows and the cursor together.
    pub(super) fn turn(&mut self, view: View, rows: isize) {
        self.windows[view as usize].shift(rows);
        self.move_by(view, rows);
    }

    /// Brings the cursor on screen in each view that has a format, and reads the input only where a
    /// page falls short. The views that do not have the `focus` keep some rows around the cursor.
    pub(super) fn settle(
        &mut self,
        formats: &[Option<Format>; 3],
        focus: Option<View>,
    ) -> io::Result<()> {
        self.awaited = None;
        for (view, format) in View::ALL.into_iter().zip(formats) {
            match format {
                Some(format) => self.load(view, format)?,
                None => self.windows[view as usize] = Window::default(),
            }
        }
        for (view, window) in View::ALL.into_iter().zip(&mut self.windows) {
            window.scroll_to(self.cursor, Some(view) == focus);
        }
        Ok(())
    }

    fn load(&mut self, view: View, format: &Format) -> io::Result<()> {
        let last = |document: &Document| document.source().len().saturating_sub(1);
        self.cursor = self.cursor.min(last(&self.document));
        let window = &mut self.windows[view as usize];
        if let Some(old) = window.page.as_ref().map(|page| &page.format)
            && (old.shape, &old.text.table) != (format.shape, &format.text.table)
        {
            self.column = None;
        }
        let stale = window.page.take_if(|page| page.format != *format || !page.serves(self.cursor));
        if window.page.is_some() {
            return Ok(());
        }
        match Page::load(&self.document, self.cursor, format, stale)? {
            Loaded::NeedsScan(offset) => self.awaited = self.awaited.max(Some(offset)),
            Loaded::Page(page) => {
                match view {
                    View::Text => self.longest_line = self.longest_line.max(page.longest_line()),
                    View::Characters => {
                        for unit in page.units_in(&page.span()) {
                            self.unit_sizes.grow_for(unit);
                        }
                    }
                    View::Hex => {}
                }
                window.page = Some(page);
            }
        }
        // Reading may have shown that the file was cut short.
        self.cursor = self.cursor.min(last(&self.document));
        Ok(())
    }
}

impl Window {
    fn shift(&mut self, rows: isize) {
        let Some((page, top)) = self.page.as_ref().zip(self.top) else { return };
        let row = page.row_of(top).saturating_add_signed(rows);
        self.top = page.rows.get(row).or(page.rows.last()).map(|row| row.start);
    }

    fn scroll_to(&mut self, cursor: u64, has_focus: bool) {
        let Some(page) = &self.page else { return };
        let (row, height) = (page.row_of(cursor), page.format.height.max(1));
        let margin = if has_focus { 0 } else { (height - 1) / 3 };
        // The names of a table's columns cover its first row on screen.
        let above = margin.max(usize::from(page.format.text.table.is_some() && height > 2));
        let near = self.top.map(|top| page.row_of(top));
        let near =
            near.filter(|top| has_focus || (top.saturating_sub(1)..=top + height).contains(&row));
        let top = near.unwrap_or(row.saturating_sub(height / 3));
        let top = top.clamp(row.saturating_sub(height - 1 - margin), row.saturating_sub(above));
        let top = top.min(page.rows.len().saturating_sub(height));
        self.top = page.rows.get(top).map(|row| row.start);

        self.left = match (page.format.shape, &page.format.text.table) {
            (Shape::Text(columns), Some(_)) => {
                let x = page.column_of(cursor).saturating_sub(columns.text());
                let margin = SIDE_MARGIN.min(columns.room / 3);
                let table_end = page
                    .alignment
                    .columns()
                    .last()
                    .map_or(0, |(start, width)| start.saturating_add(width));
                let must_show = x.saturating_add(margin);
                let must_show = if x <= table_end { must_show.min(table_end) } else { must_show };
                let most = if x < columns.room / 2 { 0 } else { x - margin };
                self.left.min(most).max(must_show.saturating_sub(columns.room))
            }
            _ => 0,
        };
    }
}
