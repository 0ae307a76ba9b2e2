//! The output of `xxd`, `hexdump` and `od`: an offset, cells, and perhaps the text beside them.
//!
//! The tools do not say which options made a dump, so the cells' shape tells what they are. The
//! offsets must then agree with the bytes, which catches a lost line as well as a wrong guess.

use super::error::{Parsed, at};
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

pub(super) fn fits(text: &str) -> bool {
    let Some((offset, rest)) = lines(text).next().map(split) else { return false };
    let is_narrower = rest.split_whitespace().next().is_some_and(|cell| cell.len() < offset.len());
    let has_text = rest.trim_end().ends_with(['|', '<']);
    let is_an_offset = offset.len() == 7 || offset.starts_with("0000") || has_text;
    offset.len() <= 16
        && (rest.starts_with(": ") || (rest.starts_with(' ') && is_narrower && is_an_offset))
}

pub(super) fn parse(text: &str) -> Parsed<'_, Reading> {
    let (mut rows, mut after_repeats) = (Vec::new(), false);
    for line in lines(text) {
        match split(line) {
            ("", rest) if rest.trim() == "*" => after_repeats = true,
            (offset, rest) if (6..=16).contains(&offset.len()) => {
                rows.push(Row { offset, rest, after_repeats: std::mem::take(&mut after_repeats) });
            }
            _ => return Err(at(line, "a line of a dump starts with its offset")),
        }
    }
    let first = rows
        .first()
        .ok_or_else(|| at(text, "a dump starts with an offset of six or more digits"))?;
    let cells = Cells::of(first, &rows);
    let data: Vec<Vec<u8>> =
        rows.iter().map(|row| cells.read(row.rest)).collect::<Result<_, _>>()?;
    // Offsets of seven digits are octal in od and hex in hexdump, whose own cells are hex words.
    let is_od = first.offset.len() == 7
        && cells != (Cells::Numbers { radix: 16, size: 2 })
        && !first.rest.starts_with(':');
    let (likeliest, others) = if is_od { (8, [16, 10]) } else { (16, [8, 10]) };
    let joined = join(&rows, &data, likeliest, cells).or_else(|slip| {
        others.into_iter().find_map(|radix| join(&rows, &data, radix, cells).ok()).ok_or(slip)
    })?;
    let how = match cells {
        Cells::Numbers { size: 2.., .. } => {
            "from a dump of little-endian words, swapping the bytes of each back"
        }
        _ => "from a dump",
    };
    Ok(Reading::bytes(joined, how))
}

/// Puts each row's bytes where its offset says.
fn join<'a>(rows: &[Row<'a>], data: &[Vec<u8>], radix: u32, cells: Cells) -> Parsed<'a, Vec<u8>> {
    let offset = |row: &Row| u64::from_str_radix(row.offset, radix).ok();
    let padding = match cells {
        Cells::Numbers { size, .. } => size - 1,
        // hexdump -c fills its last row with blanks, which elsewhere are spaces.
        Cells::Characters => 15,
        Cells::Hex | Cells::Bits => 0,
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
        match (bytes.len() as u64).checked_sub(wanted) {
            Some(extra) if extra == 0 || (data.is_empty() && extra <= padding as u64) => {
                bytes.truncate(wanted as usize);
            }
            _ => return Err(mismatch()),
        }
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

    fn read(self, rest: &str) -> Parsed<'_, Vec<u8>> {
        let rest = rest.strip_prefix(':').unwrap_or(rest);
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
        if let Some(bytes) = beside_text(rest, self) {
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
