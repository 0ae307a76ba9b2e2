//! The menu of copies, which takes the place of the pane.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::{Canvas, below};
use crate::tui::actions::{self, Action};
use crate::tui::copy::CopyMenu;
use crate::tui::layout;
use crate::tui::targets::Target;
use crate::tui::theme::{CURSOR, FAINT, PLAIN, STRONG};
use crate::words;

pub(super) fn draw(canvas: &mut Canvas, menu: &CopyMenu, pane: Rect) {
    const PREVIEW: u16 = 24;
    let (theme, list) = (canvas.theme, below(pane, 1));
    let title = format!("Copy {} as", words::counted(menu.len, "byte"));
    canvas.pen(pane, 0).rule(&Line::styled(title, STRONG), &Line::default());
    let first = layout::first_shown(menu.selected, menu.choices.len(), list.height);
    for (y, (index, (form, text))) in (0..).zip(menu.choices.iter().enumerate().skip(first)) {
        let (action, is_selected) = (Action::CopyAs(*form), index == menu.selected);
        let preview: String = text.trim_end_matches('\n').chars().take(list.width.into()).collect();
        let preview =
            if *form == actions::Form::Explanation { preview.replace('\n', " ") } else { preview };
        canvas.target_row(list, y, Target::Item(index));
        let mut pen = canvas.pen(list, y);
        pen.at(1).put(if is_selected { ">" } else { "" }, theme.accent());
        pen.at(3).put(actions::key_for(action), theme.accent());
        pen.at(6).put(actions::about(action), if is_selected { CURSOR } else { PLAIN });
        pen.at(PREVIEW).line(&Line::styled(preview, FAINT));
    }
}
