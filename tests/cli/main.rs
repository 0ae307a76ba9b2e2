//! Tests that run the real binary.

mod support;

mod convert;
mod detect;
mod dump;
mod explain;
