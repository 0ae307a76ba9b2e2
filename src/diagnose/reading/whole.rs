//! Findings about the file as a whole: what it is, against what it should be or claims to be.

use super::{Passage, extends_ascii};
use crate::codec::{Decoder, Encoding};
use crate::detect::declaration::{self, Declaration, Syntax};
use crate::diagnose::blocks::Block;
use crate::diagnose::cause::{About, Action, Cause, Meant, Remedy, Spot};
use crate::diagnose::finding::quote;
use crate::diagnose::{Finding, Kind, Severity, table};

pub(in crate::diagnose) static UNEXPECTED: Cause = Cause {
    kind: Kind::new("unexpected-encoding", "unexpected encoding"),
    severity: Severity::Error,
    noun: "unexpected encoding",
    tell: tell_unexpected,
    advice: "tell the program that reads it the encoding, or convert the file: `bytelens fix` \
             writes UTF-8, and `bytelens convert` any other. If this one is right, use --expect.",
    remedy: Remedy::None,
};

pub(in crate::diagnose) static DECLARATION: Cause = Cause {
    kind: Kind::new("wrong-declaration", "wrong declaration"),
    severity: Severity::Error,
    noun: "wrong declaration",
    tell: |finding| {
        let About::Declaration(declaration, actual) = &finding.about else { return String::new() };
        let Declaration { syntax, label, .. } = &**declaration;
        format!("the {syntax} says {label}, but the bytes are {}", actual.name())
    },
    advice: "a reader that trusts it will refuse or garble the text. Change the name, or convert \
             the file to what it says.",
    remedy: Remedy::None,
};

pub(in crate::diagnose) static NOT_TEXT: Cause = Cause {
    kind: Kind::new("not-text", "file that is not text"),
    severity: Severity::Error,
    noun: "file that is not text",
    tell: |finding| match &finding.about {
        About::Format(format) => format!("this is {format}, not text"),
        _ => String::new(),
    },
    advice: "",
    remedy: Remedy::Beyond,
};

pub(super) static BOM: Cause = Cause {
    kind: Kind::new("bom", "BOM"),
    severity: Severity::Note,
    noun: "BOM",
    tell: |finding| format!("the file opens with a UTF-8 BOM (EF BB BF); {}", finding.words()),
    advice: "Excel needs it to recognise UTF-8, and most other programs are better off without it.",
    remedy: Remedy::Always(Action::Remove),
};

fn tell_unexpected(finding: &Finding) -> String {
    let About::Departure { actual, expected } = finding.about else { return String::new() };
    let is_bom = actual.bom_len(&finding.bytes) > 0;
    let (actual, expected, bytes) = (actual.name(), expected.name(), finding.spelt());
    let what = format!("the file is {actual}, not {expected}");
    match finding.text.as_str() {
        "" if is_bom => format!("{what}; it opens with a BOM, {bytes}"),
        "" => format!("{what}; here it shifts with {bytes}"),
        text if text.as_bytes() == finding.bytes => format!("{what}; it has {}", finding.quoted()),
        _ => format!("{what}; here it writes {} as {bytes}", finding.quoted()),
    }
}

/// The note on a UTF-8 BOM of `len` bytes, with what it does to the start of `text`.
pub(super) fn bom(len: usize, text: &str) -> Spot {
    let effect = if text.starts_with("#!") {
        "the system will not see the #! after it, so the script will not start".to_owned()
    } else if text.starts_with("<?php") {
        "PHP will send it before any header".to_owned()
    } else if text.starts_with(['{', '[']) {
        "many JSON and INI parsers refuse it".to_owned()
    } else if let Some(name) = table::first_header(text) {
        format!("a reader that keeps it will not find the first column, {}", quote(name))
    } else {
        "a reader that keeps it sees an extra character before the first word".to_owned()
    };
    Spot { bytes: 0..len, meant: Meant::AsRead, ..Spot::new(&BOM, 0..0).with_words(effect) }
}

/// The other encodings that the file should be in, or says it is in.
///
/// Names are not compared, but texts: ASCII is as much Windows-1252 as it is UTF-8. So a claim is
/// wrong only once some block reads differently under it.
pub(in crate::diagnose) struct Claims {
    /// What a declaration names, even if that is the encoding of the file.
    pub(in crate::diagnose) named: Option<Encoding>,
    expected: Option<Encoding>,
    declared: Option<(Declaration, Encoding)>,
}

impl Claims {
    /// `is_doubtful` says that `actual` is a guess too weak to set against a declared code page.
    pub(in crate::diagnose) fn new(
        head: &[u8],
        actual: Encoding,
        expected: Option<Encoding>,
        is_doubtful: bool,
    ) -> Self {
        let is_other = |claimed: &Encoding| {
            let names_no_order = claimed.needs_bom() && claimed.unit_width() == actual.unit_width();
            *claimed != actual && !names_no_order
        };
        let declaration = declaration::find(head, actual);
        let named = declaration.as_ref().and_then(Declaration::encoding);
        let declared = declaration.and_then(|declaration| {
            let claimed = match declaration.encoding()? {
                // Browsers read these labels as Windows-1252, whatever they mean elsewhere.
                Encoding::ISO_8859_1 | Encoding::ASCII
                    if matches!(declaration.syntax, Syntax::Html | Syntax::Css) =>
                {
                    Encoding::WINDOWS_1252
                }
                claimed => claimed,
            };
            let is_arguable =
                is_doubtful && claimed.byte_table().is_some() && claimed != Encoding::ASCII;
            (is_other(&claimed) && !is_arguable).then_some((declaration, claimed))
        });
        Self { named, expected: expected.filter(is_other), declared }
    }

    /// The first character of the block that the expected encoding would misread.
    pub(in crate::diagnose) fn unexpected(
        &self,
        block: Block<'_>,
        passage: &Passage<'_>,
    ) -> Option<Spot> {
        let expected = self.expected?;
        let about = About::Departure { actual: block.encoding(), expected };
        Some(departure(block, passage, expected)?.about(about))
    }

    /// Whether the declared encoding would misread some of the block.
    pub(in crate::diagnose) fn contradicts(&self, block: Block<'_>, passage: &Passage<'_>) -> bool {
        self.declared
            .as_ref()
            .is_some_and(|(_, claimed)| departure(block, passage, *claimed).is_some())
    }

    /// The label of a declaration that is wrong if any block [contradicts](Self::contradicts) it.
    pub(in crate::diagnose) fn doubted(
        &self,
        block: Block<'_>,
        passage: &Passage<'_>,
    ) -> Option<Spot> {
        let (declaration, _) = self.declared.as_ref().filter(|_| block.offset() == 0)?;
        let bytes = declaration.range.start as usize..declaration.range.end as usize;
        let before = block.encoding().decode_lossy(block.bytes.get(..bytes.start)?).len();
        let text = [before, before + declaration.label.len()]
            .map(|at| passage.text.floor_char_boundary(at));
        let about = About::Declaration(Box::new(declaration.clone()), block.encoding());
        let spot = Spot::new(&DECLARATION, text[0]..text[1]).about(about);
        Some(Spot { bytes, ..spot.meaning(block.encoding().label()) })
    }
}

/// The first sound unit of the block that `claimed` reads differently.
fn departure(block: Block<'_>, passage: &Passage<'_>, claimed: Encoding) -> Option<Spot> {
    let shares_ascii = extends_ascii(claimed) && extends_ascii(block.encoding());
    let skipped =
        if shares_ascii { block.bytes.iter().position(|byte| !byte.is_ascii())? } else { 0 };
    let offset = block.offset() + skipped as u64;
    let own = if skipped > 0 { Decoder::at(block.encoding(), offset) } else { block.decoder };
    let (mut rival, mut at) = (Decoder::at(claimed, offset), skipped);
    for unit in own.units(&block.ahead[skipped..]) {
        if at >= block.bytes.len() {
            break;
        }
        let other = rival.unit(&block.ahead[at..]);
        let bytes = at..(at + unit.bytes().len()).min(block.bytes.len());
        at = bytes.end;
        let differs = (other.bytes(), other.meaning()) != (unit.bytes(), unit.meaning());
        if differs && let Some(text) = passage.text_of(block, &unit) {
            return Some(Spot { bytes, ..Spot::new(&UNEXPECTED, text) });
        }
    }
    None
}
