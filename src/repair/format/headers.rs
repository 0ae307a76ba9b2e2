//! The headers of a mail, of one of its parts, or of an HTTP message.

use std::ops::Range;

/// The header lines before one blank line.
pub(super) struct Headers<'a> {
    bytes: &'a [u8],
    /// Each header with its continuation lines, as indices of `bytes`. There is at least one.
    fields: Vec<Range<usize>>,
    /// Where the body starts, unless the block ends first.
    pub(super) body: Option<usize>,
}

impl<'a> Headers<'a> {
    /// Every run of header lines in a block that ends at a blank line or with the block.
    pub(super) fn all_in(bytes: &'a [u8]) -> Vec<Self> {
        let (mut all, mut fields, mut start) = (Vec::new(), Vec::<Range<usize>>::new(), 0);
        for line in bytes.split_inclusive(|byte| *byte == b'\n') {
            let end = start + line.len();
            let name_len = line
                .iter()
                .take_while(|byte| byte.is_ascii_alphanumeric() || **byte == b'-')
                .count();
            match (line, fields.last_mut()) {
                (b"\n" | b"\r\n", Some(_)) => {
                    all.push(Self { bytes, fields: std::mem::take(&mut fields), body: Some(end) });
                }
                ([b' ' | b'\t', ..], Some(last)) => last.end = end,
                _ if name_len > 0 && line.get(name_len) == Some(&b':') => fields.push(start..end),
                _ => fields.clear(),
            }
            start = end;
        }
        all.extend((!fields.is_empty()).then_some(Self { bytes, fields, body: None }));
        all
    }

    /// Where its first line starts.
    pub(super) fn start(&self) -> usize {
        self.fields[0].start
    }

    /// The value of the header with this name, without the white space around it.
    pub(super) fn value(&self, name: &str) -> Option<Range<usize>> {
        self.fields.iter().find_map(|field| {
            let (found, rest) = self.bytes[field.clone()].split_at_checked(name.len())?;
            let value =
                rest.strip_prefix(b":").filter(|_| found.eq_ignore_ascii_case(name.as_bytes()))?;
            let start = field.end - value.trim_ascii_start().len();
            Some(start..start + value.trim_ascii().len())
        })
    }

    /// Whether the header with this name has this value, in capitals or not.
    pub(super) fn has(&self, name: &str, value: &str) -> bool {
        self.value(name)
            .is_some_and(|found| self.bytes[found].eq_ignore_ascii_case(value.as_bytes()))
    }
}
