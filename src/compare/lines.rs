//! Pairs the lines of two texts, in bounded memory.
//!
//! Equal lines are passed as they come. At the first that differ, a window of each text is read and
//! the two are aligned. So lines that were added or removed are recognised up to the window's size.

use std::collections::{HashSet, VecDeque};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io;
use std::time::{Duration, Instant};

use similar::{Algorithm, DiffOp};
use unicode_normalization::UnicodeNormalization;

use super::reader::{Line, LineReader};
use crate::codec::Place;
use crate::source::Progress;

const WINDOW_LINES: usize = 20_000;
const WINDOW_BYTES: usize = 4 << 20;
/// After this long, an alignment settles for a result that is right but not the shortest.
const PATIENCE: Duration = Duration::from_secs(1);

/// Two lines that belong together, or one that only its side has.
pub(super) struct Pair<'a> {
    pub(super) lines: [Option<&'a Line>; 2],
    /// Where each starts, or would.
    pub(super) places: [Place; 2],
}

/// Calls `visit` for every line, in order.
pub(super) fn pair(
    readers: &mut [LineReader; 2],
    progress: &Progress,
    mut visit: impl FnMut(Pair<'_>),
) -> io::Result<()> {
    let mut windows = [VecDeque::new(), VecDeque::new()];
    loop {
        progress.report(readers[0].offset())?;
        for (window, reader) in windows.iter_mut().zip(&mut *readers) {
            if window.is_empty() {
                window.extend(reader.next()?);
            }
        }
        let used = match windows.each_ref().map(VecDeque::front) {
            [None, None] => return Ok(()),
            [Some(first), Some(second)] if first.text == second.text => {
                visit(Pair {
                    lines: [Some(first), Some(second)],
                    places: [first.start, second.start],
                });
                [1, 1]
            }
            _ => {
                let is_whole = fill(&mut windows[0], &mut readers[0])?
                    & fill(&mut windows[1], &mut readers[1])?;
                let ends = readers.each_ref().map(LineReader::next_place);
                let lines = windows.each_mut().map(|window| &*window.make_contiguous());
                pair_window(lines, ends, is_whole, &mut visit)
            }
        };
        for (window, used) in windows.iter_mut().zip(used) {
            window.drain(..used);
        }
    }
}

/// Returns whether the window now reaches the end of its text.
fn fill(window: &mut VecDeque<Line>, reader: &mut LineReader) -> io::Result<bool> {
    let mut bytes: usize = window.iter().map(|line| line.text.len()).sum();
    while window.len() < WINDOW_LINES && bytes < WINDOW_BYTES {
        let Some(line) = reader.next()? else { return Ok(true) };
        bytes += line.text.len();
        window.push_back(line);
    }
    Ok(false)
}

/// Returns how many lines of each side it visited. `ends` are the places after the windows.
fn pair_window(
    lines: [&[Line]; 2],
    ends: [Place; 2],
    is_whole: bool,
    visit: &mut impl FnMut(Pair<'_>),
) -> [usize; 2] {
    let mut anchors = anchors(lines);
    // The lines after the last anchor may belong with some that are not read yet, so they wait.
    let lens = lines.map(<[Line]>::len);
    let is_enough = |last: &[usize; 2]| last[0] * 2 >= lens[0] || last[1] * 2 >= lens[1];
    let shorter = lens[0].min(lens[1]);
    let end = match anchors.last() {
        Some(last) if !is_whole && is_enough(last) => last.map(|index| index + 1),
        None if !is_whole && shorter > 0 => [shorter; 2],
        _ => lens,
    };
    anchors.push(end);
    let mut next = [0, 0];
    for anchor in anchors {
        // Between anchors, lines are paired in order, and the longer side keeps the rest.
        let stops = [0, 1].map(|side| (anchor[side] + 1).min(end[side]));
        while next[0] < stops[0] || next[1] < stops[1] {
            let is_at_anchor = next == anchor;
            let takes = [0, 1].map(|side| is_at_anchor || next[side] < anchor[side]);
            let at = [0, 1].map(|side| lines[side].get(next[side]));
            visit(Pair {
                lines: [0, 1].map(|side| at[side].filter(|_| takes[side])),
                places: [0, 1].map(|side| at[side].map_or(ends[side], |line| line.start)),
            });
            next = [0, 1].map(|side| next[side] + usize::from(takes[side]));
        }
    }
    end
}

/// The indices of lines that belong together, in rising order: first the equal ones, and between
/// those, the ones that have the same ASCII letters and digits.
fn anchors(lines: [&[Line]; 2]) -> Vec<[usize; 2]> {
    let equal = matching(&lines.map(|lines| lines.iter().map(|line| hash(&line.text)).collect()));
    let (mut anchors, mut start) = (Vec::new(), [0, 0]);
    for next in equal.into_iter().map(Some).chain([None]) {
        let end = next.unwrap_or(lines.map(<[Line]>::len));
        let between = [0, 1].map(|side| &lines[side][start[side]..end[side]]);
        if between.iter().all(|lines| !lines.is_empty())
            && between.iter().any(|lines| lines.len() > 1)
        {
            let alike = matching(&between.map(|lines| lines.iter().map(outline).collect()));
            anchors.extend(
                alike.into_iter().map(|[first, second]| [start[0] + first, start[1] + second]),
            );
        }
        anchors.extend(next);
        start = end.map(|index| index + 1);
    }
    anchors
}

/// A hash of what is left of a line by most of the differences that we name.
fn outline(line: &Line) -> u64 {
    let plain = line.text.nfc().filter(char::is_ascii_alphanumeric);
    hash(&plain.map(|it| it.to_ascii_lowercase()).collect::<String>())
}

pub(super) fn hash(text: &str) -> u64 {
    let mut hasher = DefaultHasher::new();
    text.hash(&mut hasher);
    hasher.finish()
}

/// The indices of a longest common subsequence. Keys that only one side has are left out first,
/// which makes two texts with little in common quick to align.
pub(super) fn matching(keys: &[Vec<u64>; 2]) -> Vec<[usize; 2]> {
    let shared = [0, 1].map(|side| {
        let others: HashSet<u64> = keys[1 - side].iter().copied().collect();
        let kept = keys[side].iter().copied().enumerate().filter(|(_, key)| others.contains(key));
        kept.unzip::<_, _, Vec<usize>, Vec<u64>>()
    });
    let [(first_indices, first), (second_indices, second)] = &shared;
    let deadline = Some(Instant::now() + PATIENCE);
    let mut pairs = Vec::new();
    for operation in
        similar::capture_diff_slices_deadline(Algorithm::Myers, first, second, deadline)
    {
        if let DiffOp::Equal { old_index, new_index, len } = operation {
            pairs.extend(
                (0..len).map(|step| {
                    [first_indices[old_index + step], second_indices[new_index + step]]
                }),
            );
        }
    }
    pairs
}
