//! Adds up the blocks of a file, in bounded memory.
//!
//! Each block is boiled down to a [`Sheet`] on whichever thread examined it, and the [`Tally`] takes
//! the sheets in order. Only the tally knows line numbers, and whether a run goes on from the block
//! before.

use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use super::cause::{About, Cause, Spot};
use super::reading::{DECLARATION, MIXED_ENCODING, UNEXPECTED};
use super::survey::Survey;
use super::table::Walk;
use super::{Examined, Excerpt, Finding, Group, Map, Mark, Options};
use crate::codec::{LineCounter, Place};

/// How many findings of one cause are kept.
pub(super) const CAP: usize = 100;
/// A longer suggestion is not kept.
const LONGEST_SUGGESTION: usize = 4 << 10;

const START: Place = Place { line: 1, column: 1 };

/// How many findings of each cause the tally has kept, for the threads to see, so that they put no
/// more into words. It only ever lags, so it does not change the result.
#[derive(Default)]
pub(super) struct Kept(Mutex<Counts<usize>>);

/// A number for each cause met. There are few, so a list is the quickest.
#[derive(Clone, Default)]
pub(super) struct Counts<T>(Vec<(&'static Cause, T)>);

impl<T: Default> Counts<T> {
    fn of(&mut self, cause: &'static Cause) -> &mut T {
        let index = self.0.iter().position(|(known, _)| *known == cause).unwrap_or_else(|| {
            self.0.push((cause, T::default()));
            self.0.len() - 1
        });
        &mut self.0[index].1
    }
}

impl Kept {
    pub(super) fn get(&self) -> Counts<usize> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    pub(super) fn set(&self, tally: &Tally) {
        let counts = tally.groups.iter().map(|group| (group.cause, group.findings.len()));
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) = Counts(counts.collect());
    }
}

/// What one block adds. Its places count from the start of the block.
#[derive(Default)]
pub(super) struct Sheet {
    end: u64,
    end_place: Option<Place>,
    is_ascii: bool,
    contradicts_declaration: bool,
    counts: Counts<u64>,
    findings: Vec<Finding>,
    marks: Vec<(Range<u64>, Mark)>,
    /// The runs that reach its start, and those that reach its end.
    heads: Vec<Edge>,
    tails: Vec<Edge>,
}

/// A run at the edge of a block.
#[derive(Clone)]
pub(super) struct Edge {
    cause: &'static Cause,
    about: About,
    pub(super) range: Range<u64>,
    parts: u64,
}

impl Edge {
    /// The runs of a block that reach its start, and those that reach its end.
    pub(super) fn of(examined: &Examined<'_>) -> [Vec<Self>; 2] {
        let mut edges = [Vec::new(), Vec::new()];
        for spot in &examined.spots {
            let Some(run) = &spot.run else { continue };
            let touches = [run.reach.start == 0, run.reach.end == examined.text.len()];
            for (edges, _) in edges.iter_mut().zip(touches).filter(|(_, touches)| *touches) {
                let (about, range) = (spot.about.clone(), examined.range(spot));
                edges.push(Self { cause: spot.cause, about, range, parts: run.parts });
            }
        }
        edges
    }

    pub(super) fn carries_on(&self, earlier: &Self) -> bool {
        self.cause == earlier.cause && self.about == earlier.about
    }

    pub(super) fn is_start_of(&self, finding: &Finding) -> bool {
        finding.cause == self.cause && finding.range.start == self.range.start
    }
}

impl Sheet {
    /// `kept` counts the findings before this block, at least in part, and is brought up to date.
    pub(super) fn of(
        examined: &Examined<'_>,
        survey: &Survey,
        options: &Options,
        grain: u64,
        kept: &mut Counts<usize>,
    ) -> Self {
        let block = examined.block;
        let [heads, tails] = Edge::of(examined);
        let mut sheet = Self {
            end: block.offset() + block.bytes.len() as u64,
            is_ascii: block.bytes.is_ascii(),
            contradicts_declaration: examined.contradicts_declaration,
            heads,
            tails,
            ..Self::default()
        };
        let mut cursor =
            Cursor { examined, survey, at: 0, lines: LineCounter::default(), walk: None };
        let mut last: Option<(&Cause, bool)> = None;
        for spot in &examined.spots {
            // Comparing names is slow beside the rest, and like spots come in crowds.
            let known = last.filter(|(cause, _)| *cause == spot.cause);
            let (_, is_wanted) =
                *last.insert(known.unwrap_or_else(|| (spot.cause, options.wants(spot.cause))));
            if !is_wanted {
                continue;
            }
            *sheet.counts.of(spot.cause) += 1;
            sheet.mark(examined.range(spot), spot.cause, grain);
            let kept = kept.of(spot.cause);
            if *kept < CAP {
                // One that opens the block may prove to be no finding of its own.
                *kept += usize::from(spot.run.as_ref().is_none_or(|run| run.reach.start > 0));
                sheet.findings.push(cursor.finding(spot));
            }
        }
        cursor.lines.text(&examined.text[cursor.at..]);
        sheet.end_place = Some(cursor.lines.place());
        sheet
    }

    fn mark(&mut self, range: Range<u64>, cause: &Cause, grain: u64) {
        if is_of_whole_file(cause) {
            return;
        }
        let mark =
            Mark { severity: Some(cause.severity), is_foreign: cause.kind == MIXED_ENCODING };
        let mut recent = self.marks.iter_mut().rev().take(4);
        match recent.find(|(known, like)| *like == mark && range.start <= known.end + grain) {
            Some((known, _)) => known.end = known.end.max(range.end),
            None => self.marks.push((range, mark)),
        }
    }
}

/// Whether a cause is one finding however many blocks show it.
pub(super) fn is_of_whole_file(cause: &Cause) -> bool {
    cause == &UNEXPECTED || cause == &DECLARATION
}

/// Follows the line and the table's column from spot to spot.
struct Cursor<'a> {
    examined: &'a Examined<'a>,
    survey: &'a Survey,
    at: usize,
    lines: LineCounter,
    walk: Option<Walk>,
}

impl Cursor<'_> {
    fn finding(&mut self, spot: &Spot) -> Finding {
        let (block, text) = (self.examined.block, &*self.examined.text);
        let is_mid_end =
            text[..spot.text.start].ends_with('\r') && text[spot.text.start..].starts_with('\n');
        let passed = &text[self.at..(spot.text.start - usize::from(is_mid_end)).max(self.at)];
        self.at += passed.len();
        self.lines.text(passed);
        let mut excerpt = Excerpt::of(block, text, spot);
        if let Some(table) = self.survey.table() {
            let walk = self.walk.get_or_insert(table.walk(block.opens_line));
            walk.pass(passed.as_bytes());
            let is_in_a_field =
                !spot.text.is_empty() && !text[spot.text.clone()].starts_with(['\r', '\n']);
            let column = walk.column().filter(|_| is_in_a_field);
            excerpt.field =
                column.map(|column| (column + 1, table.name(column).map(str::to_owned)));
        }
        let mut finding = self.examined.finding(spot);
        finding.suggestion.take_if(|suggestion| suggestion.len() > LONGEST_SUGGESTION);
        Finding { place: Some(self.lines.place()), excerpt: Some(excerpt), ..finding }
    }
}

/// The sum of the sheets so far.
pub(super) struct Tally {
    pub(super) len: u64,
    pub(super) is_ascii: bool,
    pub(super) map: Map,
    groups: Vec<Group>,
    place: Place,
    contradicts_declaration: bool,
    tails: Vec<Edge>,
}

impl Tally {
    pub(super) fn new() -> Self {
        let (map, groups, tails) = (Map::default(), Vec::new(), Vec::new());
        Self {
            len: 0,
            is_ascii: true,
            map,
            groups,
            place: START,
            contradicts_declaration: false,
            tails,
        }
    }

    pub(super) fn add(&mut self, mut sheet: Sheet) {
        for head in std::mem::take(&mut sheet.heads) {
            self.join(&head, &mut sheet);
        }
        for (cause, count) in sheet.counts.0 {
            let group = self.group(cause);
            group.count = if is_of_whole_file(cause) { 1 } else { group.count + count };
        }
        for mut finding in sheet.findings {
            finding.place = finding.place.map(|place| after(self.place, place));
            let group = self.group(finding.cause);
            if (group.findings.len() as u64) < group.count.min(CAP as u64) {
                group.findings.push(finding);
            }
        }
        for (range, mark) in sheet.marks {
            self.map.mark(&range, mark);
        }
        self.place = after(self.place, sheet.end_place.unwrap_or(START));
        self.is_ascii &= sheet.is_ascii;
        self.contradicts_declaration |= sheet.contradicts_declaration;
        (self.len, self.tails) = (sheet.end, sheet.tails);
    }

    /// Makes `head` part of the run that the last block ended with, if it carries that on.
    fn join(&mut self, head: &Edge, sheet: &mut Sheet) {
        let Some(tail) = self.tails.iter().find(|tail| head.carries_on(tail)).cloned() else {
            return;
        };
        let Some((_, count)) = sheet.counts.0.iter_mut().find(|(cause, _)| *cause == head.cause)
        else {
            return;
        };
        *count -= 1;
        sheet.findings.retain(|finding| !head.is_start_of(finding));
        for through in
            sheet.tails.iter_mut().filter(|next| next.carries_on(head) && next.range == head.range)
        {
            through.range.start = tail.range.start;
        }
        if let Some(finding) =
            self.group(head.cause).findings.last_mut().filter(|last| tail.is_start_of(last))
        {
            finding.absorb(head.range.end, head.parts);
        }
    }

    fn group(&mut self, cause: &'static Cause) -> &mut Group {
        let index =
            self.groups.iter().position(|group| group.cause == cause).unwrap_or_else(|| {
                self.groups.push(Group { cause, count: 0, findings: Vec::new() });
                self.groups.len() - 1
            });
        &mut self.groups[index]
    }

    /// The groups, worst first, and otherwise in the order in which they were first met.
    pub(super) fn take_groups(&mut self) -> Vec<Group> {
        let mut groups = std::mem::take(&mut self.groups);
        groups.retain(|group| group.cause != &DECLARATION || self.contradicts_declaration);
        groups.sort_by_key(|group| std::cmp::Reverse(group.cause.severity));
        groups
    }
}

/// The place that is `within` a block which starts at `start`.
const fn after(start: Place, within: Place) -> Place {
    if within.line == 1 {
        Place { line: start.line, column: start.column + within.column - 1 }
    } else {
        Place { line: start.line + within.line - 1, column: within.column }
    }
}

/// The findings of neighbouring blocks, with their runs joined as the tally joins them.
#[derive(Default)]
pub(super) struct Window {
    pub(super) findings: Vec<Finding>,
    tails: Vec<Edge>,
}

impl Window {
    pub(super) fn add(&mut self, examined: &Examined<'_>, is_wanted: impl Fn(&Spot) -> bool) {
        let [heads, mut tails] = Edge::of(examined);
        for spot in examined.spots.iter().filter(|spot| is_wanted(spot)) {
            let finding = examined.finding(spot);
            let head = heads.iter().find(|head| head.is_start_of(&finding));
            let tail = head.and_then(|head| self.tails.iter().find(|tail| head.carries_on(tail)));
            let earlier = tail
                .and_then(|tail| self.findings.iter_mut().rfind(|known| tail.is_start_of(known)));
            let Some(earlier) = earlier else {
                self.findings.push(finding);
                continue;
            };
            earlier.absorb(finding.range.end, finding.parts);
            for through in tails.iter_mut().filter(|tail| tail.is_start_of(&finding)) {
                through.range.start = earlier.range.start;
            }
        }
        self.tails = tails;
    }
}
