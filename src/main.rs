//! The `bytelens` command.

fn main() {}
