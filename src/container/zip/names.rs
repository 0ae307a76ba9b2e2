//! The names in a zip archive. Those that are not UTF-8 are in the code page of the system that
//! made it, and nothing says which that was.

use crate::container::entry::{Remark, Visitor};
use crate::detect::{Certainty, Detection};
use crate::words::counted;

/// Decodes the names. The legacy ones share one page, so they are detected together.
pub(super) fn decode(names: &[Vec<u8>], visitor: &mut dyn Visitor) -> Vec<String> {
    let legacy: Vec<&[u8]> =
        names.iter().map(Vec::as_slice).filter(|name| str::from_utf8(name).is_err()).collect();
    let Some(first) = legacy.first() else {
        return names.iter().map(|name| String::from_utf8_lossy(name).into_owned()).collect();
    };
    let detection = Detection::of(&legacy.join(&b'\n'));
    let encoding = detection.encoding();
    let doubt = detection.rivals().next().map(|rival| {
        format!(" (in {}, \"{}\")", rival.encoding().name(), rival.encoding().decode_lossy(first))
    });
    visitor.remark(Remark::LegacyNames(format!(
        "it has {} not in UTF-8, which other systems will garble. {} {}, as in \"{}\"{}",
        counted(legacy.len() as u64, "name"),
        if detection.certainty() == Certainty::Ambiguous {
            "The best guess is"
        } else {
            "The encoding is probably"
        },
        encoding.name(),
        encoding.decode_lossy(first),
        doubt.unwrap_or_default()
    )));
    let decode = |name: &Vec<u8>| {
        str::from_utf8(name).map_or_else(|_| encoding.decode_lossy(name), str::to_owned)
    };
    names.iter().map(decode).collect()
}
