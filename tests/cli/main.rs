//! Tests that run the real binary.

mod support;

mod convert;
mod dump;
mod explain;
