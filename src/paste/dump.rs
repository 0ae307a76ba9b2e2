//! The output of `xxd`, `hexdump` and `od`: an offset, cells, and perhaps the text beside them.
//!
//! The tools do not say which options made a dump, so the cells' shape tells what they are. The
//! offsets must then agree with the bytes, which catches a lost line as well as a wrong guess.

use super::error::{Parsed, at};
use super::numbers::radix_name;
use super::{Reading, escaped};

/// The most bytes that a `*` line may stand for.
const LARGEST: u64 = 16 << 20;

/// What each cell of a row holds.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Cells {
    /// Hex in file order: `xxd`, `hexdump -C`, `od -t x1`.
    Hex,
    /// `xxd -b`.
    Bits,
    /// One number of this radix for so many bytes, low byte first: `od`, `od -b`, plain `hexdump`.
    Numbers { radix: u32, size: usize },
    /// `od -c`, four columns each.
    Characters,
}

struct Row<'a> {
    offset: &'a str,
    /// The line after the offset.
    rest: &'a str,
    /// A `*` line comes before it: the row before that repeats up to here.
    after_repeats: bool,
}

fn split(line: &str) -> (&str, &str) {
    let line = line.trim_start();
    line.split_at(line.find(|next: char| !next.is_ascii_hexdigit()).unwrap_or(line.len()))
}

/// The lines from the first that could be a row, past a shell prompt or a heading.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().filter(|line| !line.trim().is_empty()).skip_while(|line| split(line).0.len() < 6)
}

/// The lines that [`lines`] passes over.
fn heading(text: &str) -> impl Iterator<Item = &str> {
    text.lines().take_while(|line| split(line).0.len() < 6)
}

/// Whether a line of the heading is a row that has lost its offset, or part of it. A ruler that
/// numbers the columns, `00 01 02`, is not.
fn is_broken_row(line: &str) -> bool {
    let values = || {
        line.split_whitespace().map(|word| u64::from_str_radix(word.trim_end_matches(':'), 16).ok())
    };
    let is_ruler = values().take(8).eq((0..8).map(Some));
    let starts_with_cells = values().count() > 0 && values().take(2).all(|value| value.is_some());
    line.trim() == "*" || (starts_with_cells && !is_ruler)
}

pub(super) fn fits(text: &str) -> bool {
    let Some((offset, rest)) = lines(text).next().map(split) else { return false };
    let is_narrower = rest.split_whitespace().next().is_some_and(|cell| cell.len() < offset.len());
    let has_text = rest.trim_end().ends_with(['|', '<']);
    let is_an_offset = offset.len() == 7 || offset.starts_with("0000") || has_text;
    offset.len() <= 16
        && (rest.starts_with(": ") || (rest.starts_with(' ') && is_narrower && is_an_offset))
}

pub(super) fn parse(text: &str) -> Parsed<'_, Reading> {
    if let Some(line) = heading(text).find(|line| is_broken_row(line)) {
        return Err(at(line, "a line of a dump starts with an offset of six or more digits"));
    }
    let (mut rows, mut star) = (Vec::new(), None);
    for line in lines(text) {
        match split(line) {
            ("", rest) if rest.trim() == "*" => star = Some(line),
            (offset, rest) if (6..=16).contains(&offset.len()) => {
                rows.push(Row { offset, rest, after_repeats: star.take().is_some() });
            }
            _ => return Err(at(line, "a line of a dump starts with its offset")),
        }
    }
    if let Some(line) = star {
        return Err(at(line, "without the offset after it, * hides how many lines it stands for"));
    }
    let first = rows
        .first()
        .ok_or_else(|| at(text, "a dump starts with an offset of six or more digits"))?;
    let cells = Cells::of(first, &rows);
    let data: Vec<Vec<u8>> = rows.iter().map(|row| cells.read(row)).collect::<Result<_, _>>()?;
    let [likeliest, others @ ..] = radixes(text, &rows, &data, cells);
    let mut fitting = others
        .into_iter()
        .filter_map(|radix| Some((radix, join(&rows, &data, radix, cells).ok()?)));
    let (radix, joined) = match join(&rows, &data, likeliest, cells) {
        Ok(joined) => (likeliest, joined),
        Err(slip) => fitting.next().ok_or(slip)?,
    };
    let how = match cells {
        Cells::Numbers { size: 2.., .. } => {
            "from a dump of little-endian words, swapping the bytes of each back"
        }
        _ => "from a dump",
    };
    // Around a `*`, nothing may show the radix. Only od writes offsets in any other than hex.
    let rival = fitting.find(|(_, other)| first.could_be_from_od() && *other != joined);
    let doubt = rival.map(|(other_radix, other)| {
        format!(
            "; its offsets are taken as {}, and in {} they give {} bytes (dump with -v to be sure)",
            radix_name(radix),
            radix_name(other_radix),
            other.len()
        )
    });
    Ok(Reading::bytes(joined, format!("{how}{}", doubt.unwrap_or_default())))
}

impl Row<'_> {
    /// od and plain hexdump write offsets of seven digits, with no colon.
    fn could_be_from_od(&self) -> bool {
        self.offset.len() == 7 && !self.rest.starts_with(':')
    }
}

/// The radixes that the offsets may be in, likeliest first: octal in od, and hex in the others.
fn radixes(text: &str, rows: &[Row], data: &[Vec<u8>], cells: Cells) -> [u32; 3] {
    const FULL_ROW: usize = 16;
    let prompt_names =
        |command| heading(text).flat_map(str::split_whitespace).any(|word| word == command);
    let last_row = rows.iter().zip(data).rfind(|(_, data)| !data.is_empty());
    let is_od = match last_row {
        _ if !rows[0].could_be_from_od() || prompt_names("hexdump") => false,
        _ if prompt_names("od") => true,
        // hexdump fills a short last row with blanks, and od does not.
        Some((row, _)) if row.rest.ends_with("     ") => false,
        Some((_, data)) if data.len() < FULL_ROW => true,
        // Hex words are what hexdump prints when it is given no option.
        _ => cells != (Cells::Numbers { radix: 16, size: 2 }),
    };
    if is_od { [8, 16, 10] } else { [16, 8, 10] }
}

/// Puts each row's bytes where its offset says.
fn join<'a>(rows: &[Row<'a>], data: &[Vec<u8>], radix: u32, cells: Cells) -> Parsed<'a, Vec<u8>> {
    let offset = |row: &Row| u64::from_str_radix(row.offset, radix).ok();
    let (most_padding, filler) = match cells {
        Cells::Numbers { size, .. } => (size - 1, 0),
        // hexdump -c fills its last row with blanks, which elsewhere are spaces.
        Cells::Characters => (15, b' '),
        Cells::Hex | Cells::Bits => (0, 0),
    };
    let (mut bytes, mut previous): (Vec<u8>, &[u8]) = (Vec::new(), &[]);
    for (row, data) in rows.iter().zip(data) {
        let mismatch = || at(row.offset, "this offset does not follow from the lines before it");
        let wanted = offset(row)
            .and_then(|here| here.checked_sub(offset(&rows[0])?))
            .ok_or_else(mismatch)?;
        if wanted > LARGEST {
            return Err(at(
                row.offset,
                format!("a pasted dump may stand for at most {} MiB", LARGEST >> 20),
            ));
        }
        while row.after_repeats && !previous.is_empty() && (bytes.len() as u64) < wanted {
            bytes.extend(previous);
        }
        // The closing offset may cut off the padding of the last row.
        let extra = bytes.get(wanted as usize..).ok_or_else(mismatch)?;
        let allowed = if data.is_empty() { most_padding } else { 0 };
        if extra.len() > allowed || extra.iter().any(|byte| *byte != filler) {
            return Err(mismatch());
        }
        bytes.truncate(wanted as usize);
        bytes.extend(data);
        previous = data;
    }
    Ok(bytes)
}

impl Cells {
    fn of(first: &Row, rows: &[Row]) -> Self {
        if let Some(rest) = first.rest.strip_prefix(':') {
            return if beside_text(rest, Self::Bits).is_some() { Self::Bits } else { Self::Hex };
        }
        let words = || rows.iter().flat_map(|row| without_text(row.rest).split_whitespace());
        let all = |len: usize, radix: u32| {
            words().all(|word| word.len() == len && word.chars().all(|digit| digit.is_digit(radix)))
        };
        let is_padded =
            first.offset.len() == 7 && without_text(first.rest).trim_end().contains("  ");
        let is_decimal = words().all(|word| word.parse::<u8>().is_ok())
            && words().any(|word| word.len() > 1 && !word.starts_with('0'));
        match () {
            () if first.offset.len() > 7 || (all(2, 16) && !(is_padded && is_decimal)) => Self::Hex,
            () if all(3, 8) => Self::Numbers { radix: 8, size: 1 },
            () if all(4, 16) => Self::Numbers { radix: 16, size: 2 },
            () if all(6, 8) => Self::Numbers { radix: 8, size: 2 },
            () if all(8, 16) => Self::Numbers { radix: 16, size: 4 },
            () if is_decimal => Self::Numbers { radix: 10, size: 1 },
            () if is_padded => Self::Characters,
            () => Self::Hex,
        }
    }

    fn read<'a>(self, row: &Row<'a>) -> Parsed<'a, Vec<u8>> {
        let rest = row.rest.strip_prefix(':').unwrap_or(row.rest);
        if self == Self::Characters {
            let cells = (0..rest.len())
                .step_by(4)
                .map(|start| rest.get(start..rest.len().min(start + 4)).unwrap_or(rest));
            return cells
                .map(|cell| {
                    character(cell.trim()).ok_or_else(|| at(cell, "this is no cell of od -c"))
                })
                .collect();
        }
        // od has no unfenced text, so there the `41` of `34 31 41` is a cell.
        if !row.could_be_from_od()
            && let Some(bytes) = beside_text(rest, self)
        {
            return Ok(bytes);
        }
        let words = without_text(rest).split_whitespace();
        let cells = words.map(|word| {
            self.cell(word)
                .ok_or_else(|| at(word, "this is not a cell like the others of the dump"))
        });
        Ok(cells.collect::<Result<Vec<_>, _>>()?.concat())
    }

    fn cell(self, word: &str) -> Option<Vec<u8>> {
        match self {
            Self::Hex => (0..word.len())
                .step_by(2)
                .map(|start| super::hex_pair(word.get(start..)?))
                .collect(),
            Self::Bits => {
                u8::from_str_radix(word, 2).ok().filter(|_| word.len() == 8).map(|byte| vec![byte])
            }
            Self::Numbers { radix, size } => {
                let number = u64::from_str_radix(word, radix)
                    .ok()
                    .filter(|number| number >> (8 * size) == 0)?;
                Some(number.to_le_bytes()[..size].to_vec())
            }
            Self::Characters => None,
        }
    }
}

/// A row without the text that `hexdump -C` and `od -z` fence off.
fn without_text(rest: &str) -> &str {
    let fence = match rest.trim_end().chars().next_back() {
        Some('|') => " |",
        Some('<') => " >",
        _ => return rest,
    };
    rest.split_once(fence)
        .filter(|(_, text)| text.trim().len() > 1)
        .map_or(rest, |(cells, _)| cells)
}

/// The cells of a row whose unfenced text column shows just those bytes. Text can look like hex, and
/// a ticket may have squeezed the spaces, so only this agreement tells where the cells end.
fn beside_text(rest: &str, cells: Cells) -> Option<Vec<u8>> {
    const WIDEST_ROW: usize = 256;
    let (words, mut bytes): (Vec<&str>, _) = (rest.split_whitespace().collect(), Vec::new());
    for (index, word) in words.iter().enumerate().take(WIDEST_ROW) {
        bytes.extend(cells.cell(word)?);
        let mut text = words[index + 1..].iter().flat_map(|word| word.chars());
        let agrees = bytes.iter().filter(|byte| **byte != b' ').all(|byte| {
            text.next().is_some_and(|shown| {
                shown == char::from(*byte)
                    || (!byte.is_ascii_graphic() && !shown.is_ascii_alphanumeric())
            })
        });
        if agrees && text.next().is_none() {
            return Some(bytes);
        }
    }
    None
}

/// One cell of `od -c`.
fn character(cell: &str) -> Option<u8> {
    match *cell.as_bytes() {
        [] => Some(b' '),
        [byte] => Some(byte),
        [b'\\', letter] => escaped::control(letter.into()).map(|control| control as u8),
        _ => u8::from_str_radix(cell, 8).ok(),
    }
}
