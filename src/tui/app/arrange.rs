//! Fitting the panels to the screen, and fetching the rows that they show.

use std::io;

use ratatui::text::{Line, Span};

use super::App;
use crate::diagnose::Severity;
use crate::source::Arrival;
use crate::tui::jobs::Task;
use crate::tui::layout::{Areas, Contents, Material};
use crate::tui::open_file::Banner;
use crate::tui::page::{
    Format, HexColumns, Page, Shape, TextColumns, TextFormat, UnitColumns, View,
};
use crate::tui::panel::{Focus, Panel};
use crate::tui::playground::FORMS;
use crate::tui::prose::{self, Paragraph};
use crate::tui::theme::FAINT;
use crate::words;

/// The layout depends on what the rows turn out to hold, and the rows on the layout.
const MOST_PASSES: usize = 3;

impl App {
    pub(super) fn arrange(&mut self) -> io::Result<()> {
        if !self.has_panels() {
            self.areas = Areas::bare(self.size, self.banner().len() as u16);
            return Ok(());
        }
        let mut contents = self.contents();
        for _ in 0..MOST_PASSES {
            self.areas = Areas::new(self.size, &contents);
            let formats = View::ALL.map(|view| self.format(view, &contents));
            match &mut self.playground {
                Some(playground) => playground.viewport.settle(&formats, Some(View::Characters))?,
                None => self.file.viewport.settle(&formats, contents.focus.panel.view())?,
            }
            if std::mem::replace(&mut contents, self.contents()) == contents {
                break;
            }
        }
        Ok(())
    }

    fn contents(&self) -> Contents {
        let (file, viewport) = (&self.file, self.viewport());
        let len = viewport.document().source().len();
        let rows = |view| viewport.page(view).and_then(Page::total_rows).map_or(u16::MAX, clamped);
        let findings = if file.binary().is_some() { 0 } else { file.findings.rows().len() };
        let (material, focus, banner) = match file.aligned_table() {
            _ if self.playground.is_some() => (
                Material::Playground,
                Focus::on(Panel::Characters),
                self.banner().len() + FORMS.len() + 1,
            ),
            _ if file.binary().is_some() => (Material::Binary, file.focus, self.banner().len()),
            Some(_) => (Material::Table, file.focus, self.banner().len()),
            None => (Material::Text, file.focus, self.banner().len()),
        };
        Contents {
            focus,
            banner: clamped(banner),
            len,
            rows: [rows(View::Text), rows(View::Hex), rows(View::Characters), clamped(findings)],
            longest_line: viewport.longest_line(),
            characters: UnitColumns::roomy(len, viewport.unit_sizes()),
            material,
        }
    }

    /// `None` for a view that is off screen. The characters are always fetched, for the details.
    fn format(&self, view: View, contents: &Contents) -> Option<Format> {
        let area = self.areas.rows(Panel::of(view));
        let (shape, text) = match view {
            View::Characters => {
                (Shape::Characters(contents.characters.fit(area.width)), TextFormat::default())
            }
            _ if area.is_empty() => return None,
            View::Text => {
                (Shape::Text(TextColumns::fit(area.width, contents.len)), self.file.text_format())
            }
            View::Hex => {
                let needs_text = self.areas.panel(Panel::Text).is_empty();
                (
                    Shape::Hex(HexColumns::fit(area.width, contents.len, needs_text)),
                    TextFormat::default(),
                )
            }
        };
        Some(Format { shape, height: area.height.into(), repertoire: self.theme.repertoire, text })
    }

    /// The lines above the panels: the verdict and any note, a lesson of the tour, or the score of
    /// a quiz.
    pub(in crate::tui) fn banner(&self) -> Vec<Line<'static>> {
        let (theme, width) = (self.theme, self.size.width.saturating_sub(2));
        let keyed = |text: &str| prose::with_keys(text, theme.accent(), theme);
        if let Some(quiz) = self.quiz.as_ref().filter(|quiz| quiz.current().is_none()) {
            return prose::wrap(&[Paragraph::words(keyed(&quiz.score()))], width, theme);
        } else if self.file.lesson_index().is_some() {
            return self.lesson_banner();
        } else if !self.has_panels() || self.playground.is_some() {
            return Vec::new();
        }
        let mut paragraphs = vec![Paragraph::words(self.verdict())];
        if let Some(Banner::Note(note)) = &self.file.banner {
            paragraphs.push(Paragraph::words(note.clone()));
        }
        if let Arrival::Stopped(cause) = self.file.source().arrival() {
            let warning = theme.severity(Severity::Warning);
            paragraphs.push(Paragraph::words(Line::styled(
                format!("Reading stopped: {cause}."),
                warning,
            )));
        }
        prose::wrap(&paragraphs, width, theme)
    }

    fn verdict(&self) -> Line<'static> {
        let (file, len) = (&self.file, self.file.source().len());
        let is_awaited = len == 0 && file.source().arrival() != Arrival::Complete;
        let Some(diagnosis) = file.findings.diagnosis().filter(|_| !is_awaited) else {
            let text = match file.failed.contains(&Task::Scan) {
                true => "It could not be checked.",
                false if is_awaited => "Nothing has arrived.",
                false => "Checking the whole input. The keys work meanwhile.",
            };
            return Line::styled(text, FAINT);
        };
        let mut line = Line::from(diagnosis.verdict());
        if diagnosis.size() < len && !file.has_outgrown(file.findings.scanned_len()) {
            line.push_span(Span::styled(
                format!(" That is of the first {}.", words::size(diagnosis.size())),
                FAINT,
            ));
        }
        line
    }
}

fn clamped(count: usize) -> u16 {
    u16::try_from(count).unwrap_or(u16::MAX)
}
