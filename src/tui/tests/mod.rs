//! Each test is some bytes, some keys, and what the screen must then show.

mod findings;
mod first_screen;
mod folders;
mod habits;
mod inputs;
mod moving;
mod panels;
mod pictures;
mod playground;
mod quiz;
mod random;
mod reviewing;
mod screen;
mod tour;
mod views;
mod workbench;
