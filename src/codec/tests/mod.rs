//! Tests that hold for every encoding. Those of the public surface are in `tests/library`.

mod code_ranges;
mod labels;
mod properties;
mod replacement;
mod stateful;

use super::{Encoding, OnError, Stop, Tally, Transcoding};

fn encoding(label: &str) -> Encoding {
    label.parse().unwrap()
}

fn transcode(
    from: Encoding,
    to: Encoding,
    on_error: OnError,
    input: &[u8],
) -> (Vec<u8>, Result<Tally, Stop>) {
    let mut output = Vec::new();
    let outcome = Transcoding::new(to, on_error).run(from, input, &mut output);
    (output, outcome)
}
