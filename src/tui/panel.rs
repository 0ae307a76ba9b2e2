//! The four linked panels, and which of them has the focus.

use super::page::View;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Panel {
    Text,
    Hex,
    Characters,
    Findings,
}

impl Panel {
    /// In the order of their numbers.
    pub(super) const ALL: [Self; 4] = [Self::Text, Self::Hex, Self::Characters, Self::Findings];

    pub(super) const fn of(view: View) -> Self {
        match view {
            View::Text => Self::Text,
            View::Hex => Self::Hex,
            View::Characters => Self::Characters,
        }
    }

    pub(super) const fn name(self) -> &'static str {
        match self {
            Self::Text => "Text",
            Self::Hex => "Hex",
            Self::Characters => "Characters",
            Self::Findings => "Findings",
        }
    }

    /// How it shows the bytes. The list of findings does not.
    pub(super) const fn view(self) -> Option<View> {
        match self {
            Self::Text => Some(View::Text),
            Self::Hex => Some(View::Hex),
            Self::Characters => Some(View::Characters),
            Self::Findings => None,
        }
    }

    /// The panel `steps` further on, going round.
    pub(super) const fn after(self, steps: usize) -> Self {
        Self::ALL[(self as usize + steps) % Self::ALL.len()]
    }
}

/// The user's choices among the panels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Focus {
    pub(super) panel: Panel,
    pub(super) is_zoomed: bool,
    /// Whether a screen with room for only one of Text and Hex shows Hex.
    pub(super) prefers_hex: bool,
    /// The last panel of bytes to have the focus. Leaving the findings goes back to it.
    last_view: View,
}

impl Focus {
    pub(super) fn on(panel: Panel) -> Self {
        let mut focus = Self { panel, is_zoomed: false, prefers_hex: false, last_view: View::Text };
        focus.move_to(panel);
        focus
    }

    pub(super) fn move_to(&mut self, panel: Panel) {
        self.panel = panel;
        self.last_view = panel.view().unwrap_or(self.last_view);
        if matches!(panel, Panel::Text | Panel::Hex) {
            self.prefers_hex = panel == Panel::Hex;
        }
    }

    /// The view whose rows and steps the cursor moves by.
    pub(super) const fn view(self) -> View {
        self.last_view
    }

    /// Returns whether the findings had the focus.
    pub(super) fn leave_findings(&mut self) -> bool {
        let had_focus = self.panel == Panel::Findings;
        self.panel = Panel::of(self.last_view);
        had_focus
    }
}
