//! A text in a box over the panels, and the one that is always the same: the help.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::actions::Scope;
use super::layout::inside;
use super::prose::{self, Paragraph};
use super::theme::{PLAIN, STRONG, Theme};
use crate::codec::Role;
use crate::diagnose::Severity;
use crate::explain;
use crate::navigate::{Pattern, Position};

/// The width of the keys in the help.
const KEYS: u16 = 21;
/// The width of a column of explanation with its margins.
const COLUMN: u16 = explain::WIDTH as u16 + 2;

/// It runs down one column and on into the next, as many as fit.
pub(super) struct Pager {
    pub(super) title: &'static str,
    paragraphs: Vec<Paragraph>,
    /// The first line on screen.
    pub(super) top: usize,
}

impl Pager {
    pub(super) const fn new(title: &'static str, paragraphs: Vec<Paragraph>) -> Self {
        Self { title, paragraphs, top: 0 }
    }

    /// The keys, those of the `leading` scopes first, and what the signs mean.
    pub(super) fn help(leading: &[Scope], theme: Theme) -> Self {
        let mut paragraphs = Vec::new();
        let mut section = |title: &'static str, rows: Vec<(Span<'static>, String)>| {
            paragraphs.push(Paragraph::fixed(Line::styled(title, STRONG)));
            for (key, about) in rows {
                let gap =
                    " ".repeat((KEYS - 2).saturating_sub(prose::width(&key.content, theme)).into());
                paragraphs
                    .push(Paragraph::hanging(vec!["  ".into(), key, (gap + &about).into()], KEYS));
            }
            paragraphs.push(Paragraph::default());
        };
        let others = Scope::ALL.into_iter().filter(|scope| !leading.contains(scope));
        for scope in leading.iter().copied().chain(others) {
            let rows = scope
                .bindings()
                .map(|row| (Span::styled(row.keys, theme.accent()), row.about.to_owned()));
            section(scope.title(), rows.collect());
        }
        let forms = [("search", Pattern::FORMS), ("go to", Position::FORMS)];
        section(
            "What to type",
            forms.map(|(prompt, forms)| (prompt.into(), forms.to_owned())).into(),
        );
        let role = |role: Role| {
            let name = format!("{} {}", role.letter(), role.in_words());
            (Span::styled(name, theme.role(role)), meaning(role).to_owned())
        };
        section("Roles", Role::ALL.map(role).into());
        section("Signs", signs(theme));
        paragraphs.pop();
        Self::new("Help", paragraphs)
    }

    /// The columns of a pager whose box fills `body`.
    pub(super) fn columns(body: Rect) -> Vec<Rect> {
        let area = inside(body);
        let count = (area.width / COLUMN).max(1);
        let width = area.width / count;
        let column =
            |index| Rect { x: area.x + index * width + 1, width: width.saturating_sub(2), ..area };
        (0..count).map(column).collect()
    }

    pub(super) fn lines(&self, body: Rect, theme: Theme) -> Vec<Line<'static>> {
        prose::wrap(&self.paragraphs, Self::columns(body)[0].width, theme)
    }

    /// How many lines `body` shows at once.
    pub(super) fn capacity(body: Rect) -> usize {
        Self::columns(body).iter().map(|column| usize::from(column.height)).sum()
    }

    pub(super) fn fits(&self, body: Rect, theme: Theme) -> bool {
        self.lines(body, theme).len() <= Self::capacity(body)
    }

    pub(super) fn scroll(&mut self, lines: isize, body: Rect, theme: Theme) {
        let last = self.lines(body, theme).len().saturating_sub(Self::capacity(body));
        self.top = self.top.saturating_add_signed(lines).min(last);
    }
}

const fn meaning(role: Role) -> &'static str {
    match role {
        Role::Single => "a whole character in one byte",
        Role::Lead => "the first byte of a longer character",
        Role::Continuation => "a later byte of it",
        Role::CodeUnit => "part of a 16- or 32-bit unit that is a character",
        Role::HighSurrogate => "part of the first half of a surrogate pair",
        Role::LowSurrogate => "part of the second half",
        Role::Bom => "part of the byte order mark",
        Role::Shift => "changes the decoder's state",
        Role::Invalid => "breaks a rule of the encoding",
    }
}

fn signs(theme: Theme) -> Vec<(Span<'static>, String)> {
    let severities = [Severity::Error, Severity::Warning, Severity::Note].map(|severity| {
        let sign = Span::styled(theme.severity_sign(severity), theme.severity(severity));
        (sign, format!("{severity}, beside a row and on the map of the file"))
    });
    let others = [
        (theme.foreign_sign(), "on the map, a region in another encoding"),
        (theme.sign("110·00011", "110.00011"), "a byte's marker bits, then its payload"),
        ("C3-A9  3D+DE", "in the hex, one character; a surrogate pair"),
        ("E9!  2B~", "in the hex, an invalid byte; a shift"),
        ("<E9>  <ZWSP>", "in the text, an invalid byte; a character that cannot be seen"),
        ("<CR><LF>", "in the text, a line end that is not the usual one"),
        ("[x]  [ ]  [?]", "a finding that saving mends; keeps; leaves in doubt"),
    ];
    let others = others.map(|(sign, about)| (Span::styled(sign, PLAIN), about.to_owned()));
    severities.into_iter().chain(others).collect()
}
