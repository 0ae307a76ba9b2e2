//! The inspector.
//!
//! A key becomes an [`actions::Action`], the action updates an [`app::App`], and [`render`] draws a
//! frame from `&App`. The app never touches the terminal, so tests drive it with keys and read its
//! frames; only [`terminal`] knows of the real one. Whatever could take longer than a frame runs as
//! one of the [`jobs`], which hand their results to the same loop as the keys.

mod actions;
mod answer;
mod app;
mod chain;
mod clipboard;
mod copy;
mod details;
mod event;
mod finding_list;
mod findings;
mod folder;
mod jobs;
mod layout;
mod lazy_checker;
mod menu;
mod open_file;
mod options;
mod page;
mod pager;
mod panel;
mod picker;
mod playground;
mod prompt;
mod prose;
mod query;
mod quiz;
mod render;
mod review;
mod saved;
mod selection;
mod story;
mod targets;
mod terminal;
mod theme;
mod tour;
mod viewport;
mod word;

use std::io;
use std::sync::mpsc;

use app::App;
pub(crate) use clipboard::SystemClipboard;
pub(crate) use options::{Input, Options, Start};
pub(crate) use theme::Theme;
pub(crate) use tour::LESSONS;

/// Runs the inspector until the user quits.
pub(crate) fn run(start: Start, options: &Options) -> io::Result<()> {
    // The theme has already weighed NO_COLOR against --color.
    crossterm::style::force_color_output(true);
    let (sender, events) = mpsc::channel();
    let app = App::new(start, options, terminal::size(), sender.clone());
    terminal::run(app, &sender, &events)
}

#[cfg(test)]
mod tests;
