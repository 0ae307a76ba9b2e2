//! What stands above the playground's bytes.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::canvas::Canvas;
use super::marks::Marks;
use super::text;
use crate::codec::{Hex, Role};
use crate::tui::page::View;
use crate::tui::playground::{self, FORMS, Playground};
use crate::tui::theme::{FAINT, PLAIN, STRONG};

/// The bytes of the playground that its other forms show, to each side of the cursor.
const FORMS_REACH: u64 = 128;

/// The playground's text, and its bytes in each UTF. The character under the cursor stands out.
pub(super) fn draw_forms(canvas: &mut Canvas, playground: &Playground, area: Rect) {
    const LABEL: u16 = 11;
    /// So many characters of the widest form fit before the cursor's.
    const LEAD: usize = 2;
    let (cursor, Some(page)) =
        (playground.viewport.cursor(), playground.viewport.page(View::Characters))
    else {
        return;
    };
    let units = page.units_in(&(cursor.saturating_sub(FORMS_REACH)..cursor + FORMS_REACH));
    let all_fit = units.len() * 13 < usize::from(area.width.saturating_sub(LABEL));
    let here = units.partition_point(|unit| unit.end() <= cursor);
    let first = if all_fit { 0 } else { here.saturating_sub(LEAD) };
    let marks = Marks::new(canvas.theme, cursor, &(0..0));
    text::line_at_cursor(canvas.pen(area, 0).at(1).put("text", FAINT).at(LABEL), page, &marks);
    for (y, form) in (1..area.height).zip(FORMS) {
        let mut line = Line::from(if first > 0 { canvas.theme.sign("… ", "~ ") } else { "" });
        for (index, unit) in units.iter().enumerate().skip(first) {
            let is_own = form == unit.encoding();
            let bytes =
                if is_own { Some(unit.bytes().to_vec()) } else { playground::respelt(unit, form) };
            let bytes = bytes.unwrap_or_else(|| playground::replacement(form));
            let style = match unit.fault() {
                Some(_) if is_own => canvas.theme.role(Role::Invalid),
                Some(_) => FAINT,
                None if index == here => STRONG.underlined(),
                None => PLAIN,
            };
            if !bytes.is_empty() {
                line.extend([Span::styled(Hex(&bytes).to_string(), style), "  ".into()]);
            }
        }
        let style = if form == playground.encoding() { canvas.theme.accent() } else { FAINT };
        canvas.pen(area, y).at(1).put(form.name(), style).at(LABEL).line(&line);
    }
}
