//! The answer to an exercise: while it is given, and beside the right one.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::mark;
use crate::diagnose::Severity;
use crate::quiz::Notation;
use crate::tui::actions::Action;
use crate::tui::layout::{self, split_columns, split_rows};
use crate::tui::quiz::{Attempt, Entry, HexEntry, LABELS, Mark};
use crate::tui::render::canvas::Canvas;
use crate::tui::render::overlays::draw_input;
use crate::tui::targets::Target;
use crate::tui::theme::{CURSOR, FAINT, PLAIN, STRONG};

/// Four bytes in bits, and the cursor after them.
const BITS_WIDTH: u16 = 4 * 9 + 1;

pub(super) fn draw(canvas: &mut Canvas, attempt: &Attempt, area: Rect, has_keys: bool) {
    match &attempt.entry {
        Entry::Choice(chosen) => draw_choices(canvas, attempt, *chosen, area),
        Entry::Hex(entry) if attempt.is_open() => {
            draw_entry(canvas, entry, attempt.exercise.notation(), area);
            canvas.frame.caret.take_if(|_| !has_keys || entry.cursor.is_some());
        }
        Entry::Hex(entry) => draw_comparison(canvas, attempt, entry, area),
    }
}

fn draw_choices(canvas: &mut Canvas, attempt: &Attempt, chosen: Option<usize>, area: Rect) {
    let (theme, choices) = (canvas.theme, attempt.exercise.choices());
    let first = layout::first_shown(chosen.unwrap_or(0), choices.len(), area.height);
    for (y, (index, label)) in (0..area.height).zip(choices.iter().enumerate().skip(first)) {
        let (number, mut pen) = (format!("{} ", index + 1), canvas.pen(area, y));
        if attempt.is_open() {
            pen.row_target(Target::Item(index))
                .at(2)
                .put(&number, theme.accent())
                .put(label, PLAIN);
            if y + 1 == area.height && index + 1 < choices.len() {
                pen.right(&Line::styled(theme.sign("↓", "v"), FAINT));
            }
            if chosen == Some(index) {
                pen.at(0).put(theme.pointer(), STRONG).highlight(theme.selection());
            }
            continue;
        }
        let is_right = attempt.exercise.right_choice() == Some(index);
        let is_marked = is_right || (chosen == Some(index) && attempt.result != Some(Mark::Shown));
        let sign = if is_marked { mark(is_right, theme) } else { Span::styled("", FAINT) };
        pen.put(&sign.content, sign.style).at(2).put(&number, sign.style).put(label, sign.style);
    }
}

fn draw_entry(canvas: &mut Canvas, entry: &HexEntry, notation: Notation, area: Rect) {
    let theme = canvas.theme;
    let has_labels = area.width >= LABELS + BITS_WIDTH;
    let (labels, fields) = split_columns(area, if has_labels { LABELS } else { 1 });
    for (y, label) in (0..).zip(["your hex", "your bits"]) {
        let has_keys = entry.cursor.is_some() == (y == 1);
        let label = match (has_labels, has_keys) {
            (true, _) => label,
            (false, true) => theme.pointer(),
            (false, false) => "",
        };
        canvas.pen(labels, y).put(label, if has_keys { theme.accent() } else { FAINT });
        if !has_keys {
            canvas.pen(area, y).row_target(Target::Action(Action::HexOrBits));
        }
    }
    draw_input(canvas, &entry.line, split_rows(fields, 1).0);
    let example = match notation {
        Notation::Bytes if entry.bits.len() == 8 => "one byte, such as 41",
        Notation::Bytes => "bytes, such as 41 42",
        Notation::CodeUnits => "units, such as 0041 0042",
        Notation::CodePoint => "such as U+0041, or just 41",
    };
    if entry.line.value().is_empty() && entry.cursor.is_none() {
        canvas.pen(fields, 0).at(1).put(example, FAINT);
    }

    let mut pen = canvas.pen(fields, 1);
    for (index, bit) in entry.bits.iter().enumerate() {
        let style = match bit {
            _ if entry.is_given(index) => FAINT,
            Some(_) => theme.payload(index / 8).bold(),
            None => theme.payload(index / 8),
        };
        let style = if entry.cursor == Some(index) { style.patch(CURSOR) } else { style };
        let digit = bit.map_or("x", |is_set| if is_set { "1" } else { "0" });
        pen.put(gap_before(index, notation), PLAIN);
        pen.button(&Line::styled(digit, style), Target::Bit(index));
    }
    if entry.cursor == Some(entry.bits.len()) {
        pen.put(" ", CURSOR);
    }
    if entry.bits.is_empty() {
        let hint = if entry.cursor.is_some() { "0s and 1s, as many bytes as it takes" } else { "" };
        pen.put(hint, FAINT);
    }
}

/// The bits of a code point stand in fours, as its digits do, and others in bytes.
fn gap_before(index: usize, notation: Notation) -> &'static str {
    let group = if notation == Notation::CodePoint { 4 } else { 8 };
    if index > 0 && index.is_multiple_of(group) { " " } else { "" }
}

/// The student's answer over the right one, with the bits that differ marked.
fn draw_comparison(canvas: &mut Canvas, attempt: &Attempt, entry: &HexEntry, area: Rect) {
    let (theme, notation) = (canvas.theme, attempt.exercise.notation());
    let (right, typed) = (attempt.exercise.right_bytes(), entry.line.value().trim());
    let mut rows = Vec::new();
    if matches!(attempt.result, Some(Mark::Wrong(_))) {
        let bytes = notation.read(typed).unwrap_or_default();
        // A number in decimal is shown as it was typed, and has no bits to compare.
        let is_hex = !bytes.is_empty() && !notation.is_decimal(typed, &right);
        let row =
            if is_hex { (notation.write(&bytes), bytes) } else { (typed.to_owned(), Vec::new()) };
        rows.push(("yours", false, row));
    }
    let label = if attempt.is_right() { "yours" } else { "answer" };
    rows.push((label, true, (attempt.exercise.solution(), right.clone())));

    let column = rows.iter().map(|(.., (text, _))| text.len()).max().unwrap_or(0) + 3;
    let len = rows.iter().map(|(.., (_, bytes))| bytes.len()).max().unwrap_or(0);
    let bit = |bytes: &[u8], index: usize| Some(bytes.get(index / 8)? >> (7 - index % 8) & 1);
    // Two numbers line up at their ends, and two runs of bytes at their starts.
    let aligned = |bytes: &[u8]| match notation {
        Notation::CodePoint if !bytes.is_empty() => [&vec![0; len - bytes.len()], bytes].concat(),
        _ => bytes.to_vec(),
    };
    let right = aligned(&right);
    for (y, (label, is_right, (text, bytes))) in (0..).zip(rows) {
        let (sign, bytes, mut pen) = (mark(is_right, theme), aligned(&bytes), canvas.pen(area, y));
        pen.put(&sign.content, sign.style).at(2).put(label, FAINT).at(LABELS);
        pen.put(&format!("{text:column$}"), sign.style);
        if usize::from(pen.room()) < 10 * len {
            continue;
        }
        for index in 0..8 * bytes.len() {
            let is_same = bit(&bytes, index) == bit(&right, index);
            let style = if is_same { PLAIN } else { theme.severity(Severity::Error).underlined() };
            pen.put(gap_before(index, notation), PLAIN);
            pen.put(if bit(&bytes, index) == Some(1) { "1" } else { "0" }, style);
        }
    }
}
