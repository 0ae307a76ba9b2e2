//! The part of the input around the cursor, decoded and cut into rows.
//!
//! Nothing else is decoded for the screen, so the input's size does not matter. Rows must fall the
//! same way wherever a page starts. In the text view they count from the start of the line, which
//! may be a gigabyte back; so a line longer than a block also breaks at each block boundary.

mod align;
pub(super) mod clusters;
mod shape;

use std::io;
use std::ops::Range;
use std::sync::Arc;

pub(super) use clusters::{Cluster, Look, Rewrite};
pub(super) use shape::{
    GUTTER, HexColumns, Shape, TextColumns, UnitColumns, UnitSizes, View, role_words,
};

use crate::codec::{Document, Encoding, Unit, punycode};
use crate::diagnose::{LineEnd, Table};
use crate::unicode::Repertoire;
use align::Alignment;

const BLOCK: u64 = 4 << 10;
/// A page reaches this far to each side of the cursor, doubling until it has rows enough.
const LEAST_REACH: u64 = 1 << 10;
const MOST_REACH: u64 = 128 << 10;
/// The bytes to each side of the cursor that are always decoded, for the details of its character.
const CONTEXT: u64 = 256;

/// A word of more columns than this is broken at the end of a row, and not moved to the next.
const LONGEST_WORD: u16 = 20;

/// All that a page depends on, apart from the bytes and the cursor.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Format {
    pub(super) shape: Shape,
    pub(super) height: usize,
    pub(super) repertoire: Repertoire,
    pub(super) text: TextFormat,
}

/// What only the text view depends on.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct TextFormat {
    pub(super) rewrites: Arc<[Rewrite]>,
    pub(super) usual_line_end: Option<LineEnd>,
    /// The table whose columns are to be aligned. Then lines do not wrap.
    pub(super) table: Option<Arc<Table>>,
}

impl Format {
    /// The bytes to decode. They start where a row could, and hold whole any rewrite that they touch.
    fn extent(&self, cursor: u64, reach: u64) -> Range<u64> {
        let mut bytes = cursor.saturating_sub(reach)..cursor.saturating_add(reach);
        let touched = overlapping(&self.text.rewrites, &bytes, |rewrite| rewrite.bytes.clone());
        if let Some((first, last)) = touched.first().zip(touched.last()) {
            bytes = bytes.start.min(first.bytes.start)..bytes.end.max(last.bytes.end);
        }
        let grain = match self.shape {
            Shape::Characters(_) => 1,
            Shape::Hex(columns) => columns.room.into(),
            Shape::Text(_) => BLOCK,
        };
        bytes.start / grain * grain..bytes.end
    }
}

pub(super) struct Page {
    pub(super) format: Format,
    units: Vec<Unit>,
    clusters: Vec<Cluster>,
    /// The bytes of each row, with no gap between them.
    pub(super) rows: Vec<Range<u64>>,
    pub(super) alignment: Alignment,
    input_len: u64,
    /// The cursor that it was loaded for, and how far from it the bytes were decoded.
    centre: u64,
    reach: u64,
}

pub(super) enum Loaded {
    Page(Box<Page>),
    /// The decoder's state at this offset must be found first.
    NeedsScan(u64),
}

impl Page {
    /// The page around `cursor`, with more than a screenful of rows on each side. It reaches as far
    /// as the page that it `succeeds` had to, which saves finding that out again.
    pub(super) fn load(
        document: &Document,
        cursor: u64,
        format: &Format,
        succeeds: Option<Box<Self>>,
    ) -> io::Result<Loaded> {
        let last = succeeds.filter(|last| last.format.text.table == format.text.table);
        let (mut reach, alignment) =
            last.map_or((LEAST_REACH, Alignment::default()), |last| (last.reach, last.alignment));
        loop {
            let (bytes, input_len) = (format.extent(cursor, reach), document.source().len());
            let Some(units) = document.units_in(bytes.clone())? else {
                return Ok(Loaded::NeedsScan(bytes.start));
            };
            let mut page = Self {
                format: format.clone(),
                units,
                clusters: Vec::new(),
                rows: Vec::new(),
                alignment: alignment.clone(),
                input_len,
                centre: cursor,
                reach,
            };
            page.lay_out(bytes.start);
            if reach >= MOST_REACH || page.surrounds(cursor) {
                return Ok(Loaded::Page(Box::new(page)));
            }
            reach *= 2;
        }
    }

    fn lay_out(&mut self, start: u64) {
        let (units, Format { shape, repertoire, text, .. }) = (&self.units, &self.format);
        let end = units.last().map_or(start, Unit::end);
        let labels;
        let mut rewrites = &*text.rewrites;
        if matches!(shape, Shape::Text(_)) && rewrites.is_empty() {
            labels = punycode_in_order(units);
            rewrites = &labels;
        }
        self.clusters = clusters::of(units, rewrites, *repertoire);
        self.rows = match *shape {
            Shape::Characters(columns) => {
                units.iter().flat_map(|unit| unit_rows(unit, columns)).collect()
            }
            Shape::Hex(columns) => cut(start..end, columns.room.into()).collect(),
            Shape::Text(columns) => {
                clusters::mark_odd_line_ends(&mut self.clusters, text.usual_line_end, *repertoire);
                let room = if text.table.is_some() { u16::MAX } else { columns.room };
                text_rows(&self.clusters, start, room)
            }
        };
        if let Some((table, first)) = text.table.as_ref().zip(self.rows.first()) {
            let partial = self.clusters.partition_point(|cluster| cluster.bytes.end <= first.start);
            self.alignment.apply(table, &mut self.clusters[partial..]);
        }
        if end < self.input_len {
            // It may be incomplete.
            self.rows.pop();
        }
    }

    /// Whether loading another page for `cursor` would show no more.
    pub(super) fn serves(&self, cursor: u64) -> bool {
        cursor == self.centre || self.surrounds(cursor)
    }

    /// Whether a screenful can be shown, and a page turned, on each side of `cursor`.
    fn surrounds(&self, cursor: u64) -> bool {
        let Range { start, end } = self.span();
        let row = self.row_of(cursor);
        !self.rows.is_empty()
            && (start == 0 || (row > self.format.height && start + CONTEXT <= cursor))
            && (end >= self.input_len
                || (row + self.format.height + 1 < self.rows.len() && cursor + CONTEXT <= end))
            || self.input_len == 0
    }

    /// How many rows the whole input has, if the page holds them all.
    pub(super) fn total_rows(&self) -> Option<usize> {
        (self.span() == (0..self.input_len)).then_some(self.rows.len())
    }

    /// The columns of the longest line, if it were not wrapped.
    pub(super) fn longest_line(&self) -> u16 {
        let width = |line: &[Cluster]| {
            line.iter().fold(0_u16, |sum, cluster| sum.saturating_add(cluster.advance()))
        };
        self.clusters.split(Cluster::ends_line).map(width).max().unwrap_or(0)
    }

    pub(super) fn span(&self) -> Range<u64> {
        self.rows.first().zip(self.rows.last()).map_or(0..0, |(first, last)| first.start..last.end)
    }

    /// The index of the row that holds `offset`, or of the nearest one.
    pub(super) fn row_of(&self, offset: u64) -> usize {
        self.rows.partition_point(|row| row.start <= offset).saturating_sub(1)
    }

    pub(super) fn units_in(&self, bytes: &Range<u64>) -> &[Unit] {
        overlapping(&self.units, bytes, Unit::range)
    }

    pub(super) fn clusters_in(&self, bytes: &Range<u64>) -> &[Cluster] {
        overlapping(&self.clusters, bytes, |cluster| cluster.bytes.clone())
    }

    pub(super) fn unit_at(&self, offset: u64) -> Option<&Unit> {
        self.units_in(&(offset..offset + 1)).first()
    }

    pub(super) fn cluster_at(&self, offset: u64) -> Option<&Cluster> {
        self.clusters_in(&(offset..offset + 1)).first()
    }

    /// The clusters of the line that holds `offset`, as far as the page has them.
    pub(super) fn line_at(&self, offset: u64) -> &[Cluster] {
        let here = self.clusters.partition_point(|cluster| cluster.bytes.end <= offset);
        let (before, after) = self.clusters.split_at(here);
        let start = before.iter().rposition(Cluster::ends_line).map_or(0, |end| end + 1);
        let len = after.iter().position(Cluster::ends_line).map_or(after.len(), |end| end + 1);
        &self.clusters[start..here + len]
    }

    /// The byte drawn at column `x` of row `row`, or the nearest one.
    pub(super) fn offset_at(&self, row: usize, x: u16) -> Option<u64> {
        let row = self.rows.get(row).or(self.rows.last())?;
        let index = match self.format.shape {
            Shape::Characters(columns) => columns.byte_at(x),
            Shape::Hex(columns) => columns.byte_at(x),
            Shape::Text(columns) => {
                let (clusters, mut right) = (self.clusters_in(row), columns.text());
                let hit = clusters.iter().find(|cluster| {
                    right = right.saturating_add(cluster.advance());
                    x < right
                });
                return hit.or(clusters.last()).map(|cluster| cluster.bytes.start);
            }
        };
        Some((row.start + u64::from(index)).min(row.end - 1))
    }

    /// The column that moves up and down from `offset` should keep to.
    pub(super) fn column_of(&self, offset: u64) -> u16 {
        let Some(row) = self.rows.get(self.row_of(offset)) else { return 0 };
        match self.format.shape {
            Shape::Characters(_) => 0,
            Shape::Hex(columns) => {
                columns.hex(offset.saturating_sub(row.start).min(columns.room.into()) as u16)
            }
            Shape::Text(columns) => {
                let before =
                    self.clusters_in(row).iter().filter(|cluster| cluster.bytes.end <= offset);
                before.fold(columns.text(), |x, cluster| x.saturating_add(cluster.advance()))
            }
        }
    }
}

fn overlapping<'a, T>(
    items: &'a [T],
    bytes: &Range<u64>,
    range: impl Fn(&T) -> Range<u64>,
) -> &'a [T] {
    let from = &items[items.partition_point(|item| range(item).end <= bytes.start)..];
    &from[..from.partition_point(|item| range(item).start < bytes.end)]
}

fn cut(bytes: Range<u64>, step: u64) -> impl Iterator<Item = Range<u64>> {
    let end = bytes.end;
    bytes.step_by(step as usize).map(move |start| start..end.min(start + step))
}

/// Rows of equal length, so that six bytes make two surrogates of three.
fn unit_rows(unit: &Unit, columns: UnitColumns) -> impl Iterator<Item = Range<u64>> {
    let len = unit.bytes().len() as u64;
    cut(unit.range(), len.div_ceil(len.div_ceil(columns.room.into())))
}

/// `start` is a block boundary. Rows before the first sure break are left out.
fn text_rows(clusters: &[Cluster], start: u64, room: u16) -> Vec<Range<u64>> {
    let mut rows: Vec<Range<u64>> = Vec::new();
    let (mut line_start, mut sure, mut used) = (start, start == 0, 0_u16);
    let (mut must_break, mut block) = (true, start);
    // Where the row's last word starts, and the columns before it.
    let mut word: Option<(u64, u16)> = None;
    for cluster in clusters {
        let Range { start: at, end } = cluster.bytes;
        if at >= block + BLOCK {
            block = at / BLOCK * BLOCK;
            if line_start + BLOCK <= block {
                (must_break, sure) = (true, true);
            }
        }
        // A line's end or a space may hang in the margin, so as not to open a row.
        let is_space = cluster.ascii == Some(b' ');
        let hangs = (cluster.ends_line() || is_space) && cluster.width == 1 && used <= room;
        used = used.saturating_add(cluster.width);
        match (rows.last_mut(), word) {
            _ if !sure => {}
            (Some(row), _) if !must_break && (used <= room || hangs) => row.end = end,
            (Some(row), Some((word_start, before)))
                if !must_break && used - before <= LONGEST_WORD.min(room / 2) =>
            {
                row.end = word_start;
                rows.push(word_start..end);
                (used, word) = (used - before, None);
            }
            _ => {
                rows.push(at..end);
                (used, word) = (cluster.width, None);
            }
        }
        if is_space {
            word = Some((end, used));
        }
        must_break = cluster.ends_line();
        if must_break {
            (line_start, sure) = (end, true);
        }
    }
    rows
}

/// Punycode inserts its characters among those before them, so each line is decoded whole, or
/// from one fault to the next.
fn punycode_in_order(units: &[Unit]) -> Vec<Rewrite> {
    if units.first().is_none_or(|unit| unit.encoding() != Encoding::PUNYCODE) {
        return Vec::new();
    }
    let sound = units.split(|unit| matches!(unit.bytes(), b"\n" | b"\r") || unit.fault().is_some());
    let rewritten = sound.filter_map(|line| {
        let text = punycode::decode_lossy(line.iter().copied());
        Some(Rewrite { bytes: line.first()?.offset()..line.last()?.end(), text, look: Look::Text })
    });
    rewritten.collect()
}
