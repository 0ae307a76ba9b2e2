//! An encoding as `convert` takes it: a label, and after it what iconv allows there.

use std::str::FromStr;

use crate::codec::Encoding;

/// Such as `utf-8-sig` or `ASCII//TRANSLIT//IGNORE`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Label {
    pub(super) encoding: Encoding,
    /// Whether the label asks for a BOM, as Python's `utf-8-sig` does.
    pub(super) bom: bool,
    pub(super) ignore: bool,
    pub(super) translit: bool,
}

impl FromStr for Label {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (label, suffixes) = text.split_once("//").unwrap_or((text, ""));
        // To iconv no name means the locale's encoding.
        let label = if label.is_empty() && !suffixes.is_empty() { "utf-8" } else { label };
        let mut parsed = Self {
            encoding: label.parse::<Encoding>().map_err(|unknown| unknown.to_string())?,
            bom: ["sig", "bom"].iter().any(|ending| label.to_lowercase().ends_with(ending)),
            ignore: false,
            translit: false,
        };
        for suffix in suffixes.split(['/', ',']) {
            match &*suffix.to_uppercase() {
                "" => {}
                "IGNORE" => parsed.ignore = true,
                "TRANSLIT" => parsed.translit = true,
                _ => return Err(format!("//{suffix} is neither //IGNORE nor //TRANSLIT")),
            }
        }
        Ok(parsed)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn suffixes_come_in_any_order_and_case() {
        let both = Label { encoding: Encoding::ASCII, bom: false, ignore: true, translit: true };
        for text in ["ASCII//TRANSLIT//IGNORE", "ascii//ignore//Translit", "ascii//TRANSLIT,IGNORE"]
        {
            assert_eq!(text.parse(), Ok(both), "{text}");
        }
        assert_eq!("ascii//".parse(), Ok(Label { ignore: false, translit: false, ..both }));
        assert!("utf-8-sig//IGNORE".parse::<Label>().is_ok_and(|label| label.bom && label.ignore));
        assert!("ascii//IGNOR".parse::<Label>().is_err_and(|error| error.contains("//IGNOR is")));
    }
}
