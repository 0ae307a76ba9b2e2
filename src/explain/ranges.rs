//! The East Asian encodings: from bytes to a row and a cell or to a code's number, and back.
//!
//! Both directions follow from the [`CodeRange`] of a real unit. Bytes and code points are in hex,
//! with `0x`; rows, cells and numbers are in decimal, as the standards print them.

use super::board::Board;
use super::{Line, Tone, johab};
use crate::codec::{Arithmetic, ByteSet, CodePoint, CodeRange, Encoding, Position, Unit};

/// The cells in a row of a national standard.
const CELLS: u8 = 94;

/// A unit whose bytes lead to their character by arithmetic.
pub(super) struct Code<'a> {
    unit: &'a Unit,
    range: &'static CodeRange,
    arithmetic: Arithmetic,
}

/// A byte that could have had other values, and so says something.
struct Digit {
    /// Its index in the unit.
    at: usize,
    byte: u8,
    set: ByteSet,
    position: Position,
}

/// A place in a national standard, and how the last two bytes give it.
struct Place {
    grid: &'static str,
    row: u8,
    cell: u8,
    /// The row of the first lead, where a lead has two rows. For the second of them it is one more.
    base_row: Option<u8>,
}

impl<'a> Code<'a> {
    pub(super) fn of(unit: &'a Unit) -> Option<Self> {
        let range = unit.code_range()?;
        Some(Self { unit, range, arithmetic: range.arithmetic? })
    }

    /// The run of values that byte `index` lies in, such as `in 81-9F`.
    pub(super) fn run_of(&self, index: usize) -> String {
        match self.range.bytes[index].position(self.unit.bytes()[index]) {
            Some(Position { run: (first, last), .. }) if first < last => {
                format!("in {first:02X}-{last:02X}")
            }
            _ => "fixed".to_owned(),
        }
    }

    pub(super) const fn holds(&self) -> &'static str {
        self.range.holds
    }

    /// From the bytes to the character.
    pub(super) fn reading(&self, width: usize) -> Vec<Line> {
        let digits = self.digits();
        if let (Some(place), [lead, trail]) = (self.place(), &digits[..]) {
            let row = match place.base_row {
                Some(base) => Line::new(Tone::Plain, format_args!("{base} + 2 * ("))
                    .then(lead.less(lead.position.run.0))
                    .and(Tone::Plain, ")"),
                None => lead.less(lead.byte - place.row),
            };
            let cell = trail.less(trail.byte - place.cell);
            let where_it_is = format!("that place in the {} grid", place.grid);
            return [
                Line::new(Tone::Faint, "row  ").then(row).equals(place.row),
                Line::new(Tone::Faint, "cell ").then(cell).equals(place.cell),
            ]
            .into_iter()
            .chain(self.looked_up(&where_it_is, width))
            .collect();
        }
        let (first, table) = match self.arithmetic {
            Arithmetic::Numbered { table, first } => (first, Some(table)),
            Arithmetic::Consecutive { first } => (first, None),
            _ => return johab::reading(self.unit),
        };
        let (number, mut lines) = (number(&digits), vec![indices(&digits, width)]);
        if let Some(table) = table {
            let start = if first > 0 { format!("{first} + ") } else { String::new() };
            lines.push(Line::new(Tone::Plain, start).then(sum(&digits)).equals(first + number));
            lines.extend(self.looked_up(&format!("number {} of {table}", first + number), width));
        } else {
            lines.extend((digits.len() > 1).then(|| sum(&digits).equals(number)));
            let total = Line::sum(
                format_args!("0x{first:X} + {number}"),
                format_args!("0x{:X}", first + number),
            );
            lines.push(Line::new(Tone::Faint, "add the range's start: ").then(total));
        }
        lines
    }

    /// From the character to the bytes.
    pub(super) fn writing(&self, board: &mut Board) {
        let (digits, value) = (self.digits(), self.unit.value().unwrap_or_default());
        if let (Some(place), [lead, trail]) = (self.place(), &digits[..]) {
            let Place { grid, row, cell, base_row } = place;
            let found = Line::new(Tone::Result, format_args!("row {row}, cell {cell}"));
            board.write("Look it up", found.and(Tone::Plain, format_args!(" of the {grid} grid")));
            self.pick_range(board);
            if let Some(base) = base_row {
                let sum = format!("0x{:02X} + ({row} - {base}) / 2", lead.position.run.0);
                board.write("Two rows to a lead", lead.made_by(&sum));
            } else {
                let sum = format!("0x{:02X} + {row}", lead.byte - row);
                board.write("Add the row", lead.made_by(&sum));
            }
            let sum = format!("0x{:02X} + {cell}", trail.byte - cell);
            board.write("Add the cell", trail.made_by(&sum));
        } else {
            let number = number(&digits);
            match self.arithmetic {
                Arithmetic::Numbered { table, first } => {
                    let found = Line::new(Tone::Result, format_args!("number {}", first + number));
                    board.write("Look it up", found.and(Tone::Plain, format_args!(" of {table}")));
                    self.pick_range(board);
                    if first > 0 {
                        let sum = format!("{} - {first}", first + number);
                        board.write("Subtract its start", Line::sum(sum, number));
                    }
                }
                Arithmetic::Consecutive { first } => {
                    self.pick_range(board);
                    let sum = format!("0x{value:X} - 0x{first:X}");
                    board.write("Subtract its start", Line::sum(sum, number));
                }
                _ => {
                    self.pick_range(board);
                    return johab::writing(self.unit, board);
                }
            }
            divide(&digits, board);
        }
        if let Some(why) = self.why() {
            board.comment(&why);
        }
    }

    /// Where the constants in the arithmetic come from.
    pub(super) fn why(&self) -> Option<String> {
        let digits = self.digits();
        let last = digits.last()?;
        match self.arithmetic {
            Arithmetic::Hangul => johab::why(self.unit),
            Arithmetic::RowAndCell { .. } => Some(format!(
                "Rows and cells count from 1, and the first of each is byte {:02X}.",
                last.position.run.0
            )),
            Arithmetic::TwoRows { .. } => {
                let [(start, pause), (resume, end)] = *last.set.runs() else { return None };
                let (before_gap, second) = (pause - start + 1, end - CELLS + 1);
                Some(format!(
                    "Each lead has two rows of 94 cells. Trail bytes {start:02X}-{pause:02X} are \
                     cells 1 to {before_gap} of the first row and {resume:02X}-{:02X} the rest of \
                     it; {second:02X}-{end:02X} are the second row.",
                    second - 1
                ))
            }
            _ if digits.len() > 2 => Some(
                "Each byte is a digit, counted from the start of its range. The later ones have 10, \
                 126 and 10 values."
                    .to_owned(),
            ),
            _ if digits.len() < 2 => None,
            arithmetic => {
                let run = |(from, to): &(u8, u8)| format!("the {} of {from:02X}-{to:02X}", to - from + 1);
                let runs = last.set.runs().iter().map(run).collect::<Vec<_>>().join(", then ");
                let start = match arithmetic {
                    Arithmetic::Numbered { first: first @ 1.., .. } => {
                        format!(" This range starts at number {first}.")
                    }
                    _ => String::new(),
                };
                let count = last.set.len();
                Some(format!("Each lead has {count} trail bytes, counted from 0: {runs}.{start}"))
            }
        }
    }

    fn pick_range(&self, board: &mut Board) {
        board.write("Pick the range of bytes that holds it", Line::default());
        board.lines.extend(table(self.unit.encoding(), Some(self.range)));
    }

    fn digits(&self) -> Vec<Digit> {
        let bytes = self.unit.bytes().iter().zip(self.range.bytes).enumerate();
        let varying = bytes.filter(|(_, (_, set))| set.len() > 1);
        varying
            .filter_map(|(at, (&byte, &set))| {
                Some(Digit { at, byte, set, position: set.position(byte)? })
            })
            .collect()
    }

    fn place(&self) -> Option<Place> {
        let [lead, trail] = &self.digits()[..] else { return None };
        let (lead, trail) = (lead.position.index, trail.position.index);
        let (grid, row, base_row) = match self.arithmetic {
            Arithmetic::RowAndCell { grid } => (grid, lead + 1, None),
            Arithmetic::TwoRows { grid, first_row } => {
                let base_row = first_row + trail / CELLS;
                (grid, base_row + 2 * lead, Some(base_row))
            }
            _ => return None,
        };
        Some(Place { grid, row, cell: trail % CELLS + 1, base_row })
    }

    /// What the table has at `place`.
    fn looked_up(&self, place: &str, width: usize) -> Vec<Line> {
        let values: Vec<_> =
            self.unit.chars().map(|each| CodePoint(each.into()).to_string()).collect();
        let found = match self.unit.value() {
            None => "empty".to_owned(),
            Some(value) if values.is_empty() => CodePoint(value).to_string(),
            Some(_) => values.join(" "),
        };
        let mut lines = Line::wrapped_to(width.saturating_sub(found.len() + 4), Tone::Plain, place);
        let last = lines.pop().unwrap_or_default();
        lines.push(last.and(Tone::Plain, " is ").and(Tone::Result, found));
        lines
    }
}

impl Digit {
    fn less(&self, other: u8) -> Line {
        Line::new(Tone::Payload(self.at), format_args!("0x{:02X}", self.byte))
            .and(Tone::Plain, format_args!(" - 0x{other:02X}"))
    }

    fn index(&self) -> Line {
        Line::new(Tone::Payload(self.at), self.position.index)
    }

    fn to_index(&self) -> Line {
        let Position { run: (first, _), earlier, .. } = self.position;
        let earlier = if earlier > 0 { format!(" + {earlier}") } else { String::new() };
        self.less(first).and(Tone::Plain, format_args!("{earlier} = ")).then(self.index())
    }

    fn made_by(&self, sum: &str) -> Line {
        Line::new(Tone::Plain, format_args!("{sum} = "))
            .and(Tone::Payload(self.at), format_args!("0x{:02X}", self.byte))
    }
}

/// The number that has these digits, the highest first.
fn number(digits: &[Digit]) -> u32 {
    digits.iter().fold(0, |high, digit| high * digit.set.len() + u32::from(digit.position.index))
}

/// Each digit, with the subtraction that gives it if one line has room for those.
fn indices(digits: &[Digit], width: usize) -> Line {
    let worked = Line::joined(digits.iter().map(Digit::to_index), "    ");
    if worked.width() <= width {
        return worked;
    }
    let bare = Line::joined(digits.iter().map(Digit::index), ", ");
    Line::new(Tone::Faint, "counted within those: ").then(bare)
}

/// How [`number`] is worked out, such as `(4 * 10 + 9) * 126 + 123`.
fn sum(digits: &[Digit]) -> Line {
    let Some((lowest, higher)) = digits.split_last() else { return Line::default() };
    let higher = match higher {
        [] => return lowest.index(),
        [only] => only.index(),
        _ => Line::new(Tone::Plain, "(").then(sum(higher)).and(Tone::Plain, ")"),
    };
    higher.and(Tone::Plain, format_args!(" * {} + ", lowest.set.len())).then(lowest.index())
}

/// From a number to its digits, the lowest first, and from those to bytes.
fn divide(digits: &[Digit], board: &mut Board) {
    for at in (1..digits.len()).rev() {
        let (whole, higher) = (number(&digits[..=at]), number(&digits[..at]));
        let base = digits[at].set.len();
        let figures = Line::new(Tone::Plain, format_args!("{whole} = {higher} * {base} + "));
        board.write(&format!("Divide by {base}"), figures.then(digits[at].index()));
    }
    for digit in digits {
        let Position { run: (first, _), earlier, index } = digit.position;
        let earlier = if earlier > 0 { format!(" - {earlier}") } else { String::new() };
        let sum = format!("0x{first:02X} + {index}{earlier}");
        board.write(&format!("Make byte {}", digit.at + 1), digit.made_by(&sum));
    }
}

/// The ranges of `encoding`, with an arrow at the one that is `picked`.
pub(super) fn table(encoding: Encoding, picked: Option<&CodeRange>) -> Vec<Line> {
    let bytes = |range: &CodeRange| {
        range.bytes.iter().map(ToString::to_string).collect::<Vec<_>>().join("  ")
    };
    let ranges = encoding.code_ranges();
    let column = ranges.iter().map(|range| bytes(range).len()).max().unwrap_or_default();
    let row = |range| {
        let (arrow, tone) = match picked {
            Some(picked) if picked == range => (">", Tone::Result),
            Some(_) => (" ", Tone::Faint),
            None => (" ", Tone::Plain),
        };
        Line::new(tone, format_args!(" {arrow} {:column$}  {}", bytes(range), range.holds))
    };
    ranges.iter().map(row).collect()
}
