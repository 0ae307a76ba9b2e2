//! A cursor in a document, and the rows on screen around it.

use std::io;
use std::ops::Range;

use super::page::{Format, Loaded, Page, Shape};
use crate::codec::{Document, Unit};

/// Moves only record where to be. [`Viewport::settle`] then fetches the rows and scrolls.
pub(super) struct Viewport {
    document: Document,
    cursor: u64,
    /// An offset in the first row on screen. `None` asks for the cursor's row to be well in view.
    top: Option<u64>,
    /// The column that a run of moves up and down keeps to.
    column: Option<u16>,
    page: Option<Page>,
    /// Where a scan must reach before there can be a page.
    awaited: Option<u64>,
}

impl Viewport {
    pub(super) const fn new(document: Document, cursor: u64) -> Self {
        Self { document, cursor, top: None, column: None, page: None, awaited: None }
    }

    pub(super) const fn document(&self) -> &Document {
        &self.document
    }

    pub(super) const fn cursor(&self) -> u64 {
        self.cursor
    }

    pub(super) const fn page(&self) -> Option<&Page> {
        self.page.as_ref()
    }

    pub(super) const fn awaited(&self) -> Option<u64> {
        self.awaited
    }

    pub(super) fn unit(&self) -> Option<&Unit> {
        self.page()?.unit_at(self.cursor)
    }

    /// The rows on screen.
    pub(super) fn rows(&self) -> &[Range<u64>] {
        let Some(page) = &self.page else { return &[] };
        let rows = &page.rows[page.row_of(self.top.unwrap_or(0))..];
        &rows[..rows.len().min(page.format.height)]
    }

    /// The bytes on screen.
    pub(super) fn visible(&self) -> Range<u64> {
        let rows = self.rows();
        rows.first().zip(rows.last()).map_or(0..0, |(first, last)| first.start..last.end)
    }

    /// The byte drawn at column `x` of the `y`th row on screen.
    pub(super) fn offset_at(&self, x: u16, y: u16) -> Option<u64> {
        let page = self.page()?;
        page.offset_at(page.row_of(self.top?) + usize::from(y), x)
    }

    /// Keeps the place, for other bytes or another reading of them.
    pub(super) fn replace(&mut self, document: Document) {
        (self.document, self.page) = (document, None);
    }

    pub(super) fn move_to(&mut self, offset: u64) {
        (self.cursor, self.column) = (offset, None);
    }

    /// Like [`Self::move_to`], but a place off screen is shown with what lies around it.
    pub(super) fn jump_to(&mut self, offset: u64) {
        self.move_to(offset);
        if !self.visible().contains(&offset) {
            self.top = None;
        }
    }

    /// One byte, or in the text view one glyph.
    pub(super) fn step(&mut self, forward: bool) {
        let in_text = self.page().filter(|page| matches!(page.format.shape, Shape::Text(_)));
        let around = |offset| {
            let cluster = in_text.and_then(|page| page.cluster_at(offset));
            cluster.map_or(offset..offset + 1, |cluster| cluster.bytes.clone())
        };
        let here = around(self.cursor);
        if !forward {
            self.move_to(around(here.start.saturating_sub(1)).start);
        } else if here.end < self.document.source().len() {
            self.move_to(here.end);
        }
    }

    /// Moves the cursor down by `rows`, or up.
    pub(super) fn move_by(&mut self, rows: isize) {
        let Some(page) = &self.page else { return };
        let column = *self.column.get_or_insert_with(|| page.column_of(self.cursor));
        let row = page.row_of(self.cursor).saturating_add_signed(rows);
        self.cursor = page.offset_at(row, column).unwrap_or(self.cursor);
    }

    /// Moves the rows and the cursor together.
    pub(super) fn turn(&mut self, rows: isize) {
        self.shift_top(rows);
        self.move_by(rows);
    }

    /// Moves the rows, and the cursor only as far as it must to stay in view.
    pub(super) fn scroll(&mut self, rows: isize) {
        self.shift_top(rows);
        if !self.visible().contains(&self.cursor) {
            self.move_by(rows);
        }
    }

    fn shift_top(&mut self, rows: isize) {
        let Some((page, top)) = self.page.as_ref().zip(self.top) else { return };
        let row = page.row_of(top).saturating_add_signed(rows);
        self.top = page.rows.get(row).or(page.rows.last()).map(|row| row.start);
    }

    /// Brings the cursor's row on screen, reading the input only if the page falls short.
    pub(super) fn settle(&mut self, format: &Format) -> io::Result<()> {
        let last = |document: &Document| document.source().len().saturating_sub(1);
        self.cursor = self.cursor.min(last(&self.document));
        self.awaited = None;
        if self.page.as_ref().is_some_and(|page| page.format.shape != format.shape) {
            (self.top, self.column) = (None, None);
        }
        let stale = self.page.take_if(|page| page.format != *format || !page.serves(self.cursor));
        if self.page.is_none() {
            match Page::load(&self.document, self.cursor, format, stale)? {
                Loaded::Page(page) => self.page = Some(page),
                Loaded::NeedsScan(offset) => self.awaited = Some(offset),
            }
            // Reading may have shown that the file was cut short.
            self.cursor = self.cursor.min(last(&self.document));
        }
        if let Some(page) = &self.page {
            let (row, height) = (page.row_of(self.cursor), format.height.max(1));
            let top = self.top.map_or(row.saturating_sub(height / 3), |top| page.row_of(top));
            let top = top.clamp(row.saturating_sub(height - 1), row);
            let top = top.min(page.rows.len().saturating_sub(height));
            self.top = page.rows.get(top).map(|row| row.start);
        }
        Ok(())
    }
}
