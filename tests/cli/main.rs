//! Tests that run the real binary.

mod support;
#[cfg(unix)]
mod terminal;

mod accuracy;
mod cases;
mod chars;
mod check;
mod convert;
mod detect;
mod diff;
mod docs;
mod dump;
mod explain;
mod fix;
mod inputs;
mod inspect;
#[cfg(unix)]
mod inspect_on_terminal;
mod quiz;
mod replacing;
mod trials;
mod unpack;
mod usage;
mod why;
mod windows;
