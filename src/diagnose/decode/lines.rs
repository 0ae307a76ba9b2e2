//! Which encodings can be cut into lines by their bytes.

use crate::codec::{Encoding, Family};

/// Whether a line of ASCII is the same bytes in this encoding, wherever it stands.
pub(crate) fn extends_ascii(encoding: Encoding) -> bool {
    const GB18030: Encoding = Encoding::known("gb18030");
    const ISO_2022_JP: Encoding = Encoding::known("iso-2022-jp");
    match encoding.family() {
        Family::Unicode => encoding.layout().is_some() || encoding == GB18030,
        Family::Ebcdic => false,
        _ => encoding != ISO_2022_JP,
    }
}
