//! Each test is some bytes, some keys, and what the screen must then show.

mod findings;
mod inputs;
mod moving;
mod playground;
mod random;
mod screen;
mod views;
mod workbench;
