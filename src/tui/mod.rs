//! The inspector.
//!
//! A key becomes an [`actions::Action`], the action updates an [`app::App`], and [`render`] draws a
//! frame from `&App`. The app never touches the terminal, so tests drive it with keys and read its
//! frames; only [`terminal`] knows of the real one. Whatever could take longer than a frame runs as
//! one of the [`jobs`], which hand their results to the same loop as the keys.

mod actions;
mod app;
mod chain;
mod copy;
mod details;
mod event;
mod findings;
mod jobs;
mod layout;
mod lazy_checker;
mod open_file;
mod options;
mod page;
mod pager;
mod picker;
mod playground;
mod prose;
mod query;
mod render;
mod selection;
mod targets;
mod terminal;
mod theme;
mod tour;
mod viewport;

use std::io;
use std::sync::mpsc;

use app::App;
pub(crate) use options::{Input, Options};
pub(crate) use theme::Theme;
pub(crate) use tour::LESSONS;

/// Runs the inspector on `input`, or else the tour, until the user quits.
pub(crate) fn run(input: Option<Input>, options: &Options) -> io::Result<()> {
    // The theme has already weighed NO_COLOR against --color.
    crossterm::style::force_color_output(true);
    let (sender, events) = mpsc::channel();
    let app = App::new(input, options, terminal::size(), sender.clone());
    terminal::run(app, &sender, &events)
}

#[cfg(test)]
mod tests;
