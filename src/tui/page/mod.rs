//! The part of the input around the cursor, decoded and cut into rows.
//!
//! Nothing else is decoded for the screen, so the input's size does not matter. Rows must fall the
//! same way wherever a page starts. In the text view they count from the start of the line, which
//! may be a gigabyte back; so a line longer than a block also breaks at each block boundary.

mod clusters;
mod shape;

use std::io;
use std::ops::Range;

pub(super) use clusters::{Cluster, Look, Rewrite};
pub(super) use shape::{GUTTER, Grid, Shape, Table, View, Wrap};

use crate::codec::{Document, Encoding, Unit};
use crate::unicode::Repertoire;

const BLOCK: u64 = 4 << 10;
/// A page reaches this far to each side of the cursor, doubling until it has rows enough.
const LEAST_REACH: u64 = 2 << 10;
const MOST_REACH: u64 = 128 << 10;
/// Bytes to each side of the cursor that the line of context may need.
const CONTEXT: u64 = 1 << 10;

/// All that a page depends on, apart from the bytes and the cursor.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Format {
    pub(super) shape: Shape,
    pub(super) height: usize,
    pub(super) repertoire: Repertoire,
    pub(super) rewrites: Vec<Rewrite>,
}

impl Format {
    /// The bytes to decode. They start where a row could, and hold whole any rewrite that they touch.
    fn extent(&self, cursor: u64, reach: u64) -> Range<u64> {
        let mut bytes = cursor.saturating_sub(reach)..cursor.saturating_add(reach);
        let touched = overlapping(&self.rewrites, &bytes, |rewrite| rewrite.bytes.clone());
        if let Some((first, last)) = touched.first().zip(touched.last()) {
            bytes = bytes.start.min(first.bytes.start)..bytes.end.max(last.bytes.end);
        }
        let grain = match self.shape {
            Shape::Characters(_) => 1,
            Shape::Hex(grid) => grid.room.into(),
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
    input_len: u64,
    reach: u64,
}

pub(super) enum Loaded {
    Page(Page),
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
        succeeds: Option<Self>,
    ) -> io::Result<Loaded> {
        let last = succeeds.filter(|last| last.format.shape == format.shape);
        let mut reach = last.map_or(LEAST_REACH, |last| last.reach);
        loop {
            let (bytes, input_len) = (format.extent(cursor, reach), document.source().len());
            let Some(units) = document.units_in(bytes.clone())? else {
                return Ok(Loaded::NeedsScan(bytes.start));
            };
            let page =
                Self { reach, ..Self::lay_out(units, bytes.start, input_len, format.clone()) };
            if reach >= MOST_REACH || page.serves(cursor) {
                return Ok(Loaded::Page(page));
            }
            reach *= 2;
        }
    }

    fn lay_out(units: Vec<Unit>, start: u64, input_len: u64, format: Format) -> Self {
        let end = units.last().map_or(start, Unit::end);
        let mut rewrites = format.rewrites.as_slice();
        let labels;
        if matches!(format.shape, Shape::Text(_)) && rewrites.is_empty() {
            labels = punycode_in_order(&units);
            rewrites = &labels;
        }
        let clusters = clusters::of(&units, rewrites, format.repertoire);
        let mut rows = match format.shape {
            Shape::Characters(table) => {
                units.iter().flat_map(|unit| unit_rows(unit, table)).collect()
            }
            Shape::Hex(grid) => cut(start..end, grid.room.into()).collect(),
            Shape::Text(wrap) => text_rows(&clusters, start, wrap.room),
        };
        if end < input_len {
            // It may be incomplete.
            rows.pop();
        }
        Self { format, units, clusters, rows, input_len, reach: LEAST_REACH }
    }

    /// Whether a screenful can be shown, and a page turned, on each side of `cursor`.
    pub(super) fn serves(&self, cursor: u64) -> bool {
        let Range { start, end } = self.span();
        let row = self.row_of(cursor);
        (start == 0 || (row > self.format.height && start + CONTEXT <= cursor))
            && (end >= self.input_len
                || (row + self.format.height + 1 < self.rows.len() && cursor + CONTEXT <= end))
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
        let start = before.iter().rposition(|cluster| cluster.ends_line).map_or(0, |end| end + 1);
        let len =
            after.iter().position(|cluster| cluster.ends_line).map_or(after.len(), |end| end + 1);
        &self.clusters[start..here + len]
    }

    /// The byte drawn at column `x` of row `row`, or the nearest one.
    pub(super) fn offset_at(&self, row: usize, x: u16) -> Option<u64> {
        let row = self.rows.get(row).or(self.rows.last())?;
        let index = match self.format.shape {
            Shape::Characters(table) => table.byte_at(x),
            Shape::Hex(grid) => grid.byte_at(x),
            Shape::Text(wrap) => {
                let (clusters, mut right) = (self.clusters_in(row), wrap.text());
                let hit = clusters.iter().find(|cluster| {
                    right = right.saturating_add(cluster.width);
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
            Shape::Hex(grid) => {
                grid.hex(offset.saturating_sub(row.start).min(grid.room.into()) as u16)
            }
            Shape::Text(wrap) => {
                let before =
                    self.clusters_in(row).iter().filter(|cluster| cluster.bytes.end <= offset);
                before.fold(wrap.text(), |x, cluster| x.saturating_add(cluster.width))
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
fn unit_rows(unit: &Unit, table: Table) -> impl Iterator<Item = Range<u64>> {
    let len = unit.bytes().len() as u64;
    cut(unit.range(), len.div_ceil(len.div_ceil(table.room.into())))
}

/// `start` is a block boundary. Rows before the first sure break are left out.
fn text_rows(clusters: &[Cluster], start: u64, room: u16) -> Vec<Range<u64>> {
    let mut rows: Vec<Range<u64>> = Vec::new();
    let (mut line_start, mut sure, mut used) = (start, start == 0, 0_u16);
    let (mut must_break, mut block) = (true, start);
    for cluster in clusters {
        let Range { start: at, end } = cluster.bytes;
        if at >= block + BLOCK {
            block = at / BLOCK * BLOCK;
            if line_start + BLOCK <= block {
                (must_break, sure) = (true, true);
            }
        }
        // A line's end may hang in the margin, so as not to take a row of its own.
        let hangs = cluster.ends_line && cluster.width == 1;
        used = used.saturating_add(cluster.width);
        match rows.last_mut() {
            _ if !sure => {}
            Some(row) if !must_break && (used <= room || hangs) => row.end = end,
            _ => {
                rows.push(at..end);
                used = cluster.width;
            }
        }
        must_break = cluster.ends_line;
        if cluster.ends_line {
            (line_start, sure) = (end, true);
        }
    }
    rows
}

/// Punycode inserts its characters among those before them, so each line is decoded whole.
fn punycode_in_order(units: &[Unit]) -> Vec<Rewrite> {
    if units.first().is_none_or(|unit| unit.encoding() != Encoding::PUNYCODE) {
        return Vec::new();
    }
    let lines = units.split(|unit| matches!(unit.bytes(), b"\n" | b"\r"));
    let sound = lines.filter(|line| line.iter().all(|unit| unit.fault().is_none()));
    let rewritten = sound.filter_map(|line| {
        let bytes: Vec<u8> = line.iter().flat_map(Unit::bytes).copied().collect();
        let text = Encoding::PUNYCODE.decode_lossy(&bytes);
        Some(Rewrite { bytes: line.first()?.offset()..line.last()?.end(), text, look: Look::Text })
    });
    rewritten.collect()
}
