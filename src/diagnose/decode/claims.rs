//! Findings about the file as a whole: what it is, against what it should be or claims to be.

use super::decoded::DecodedBlock;
use crate::codec::{Decoder, Encoding};
use crate::detect::declaration::Declaration;
use crate::diagnose::block::Block;
use crate::diagnose::finding::{
    About, Action, Certainty, Finding, Hit, Kind, Meant, Remedy, Rule, Severity, quote,
};
use crate::diagnose::table;

static UNEXPECTED: Rule = Rule {
    kind: Kind::UNEXPECTED_ENCODING,
    severity: Severity::Error,
    certainty: Certainty::Likely,
    noun: "unexpected encoding",
    message: unexpected_message,
    advice: "tell the program that reads it the encoding, or convert the file.",
    remedy: Remedy::None,
};

static UNEXPECTED_IN_DOUBT: Rule = Rule { certainty: Certainty::Ambiguous, ..UNEXPECTED };

pub(crate) static DECLARATION: Rule = Rule {
    kind: Kind::WRONG_DECLARATION,
    severity: Severity::Error,
    certainty: Certainty::Likely,
    noun: "wrong declaration",
    message: |finding| {
        let About::Declaration(declaration, actual) = &finding.about else { return String::new() };
        let Declaration { syntax, label, .. } = &**declaration;
        format!("the {syntax} says {label}, but the bytes are {}", actual.name())
    },
    advice: "a reader that trusts it will refuse or garble the text.",
    remedy: Remedy::Always(Action::Correct),
};

pub(crate) static NOT_TEXT: Rule = Rule {
    kind: Kind::NOT_TEXT,
    severity: Severity::Error,
    certainty: Certainty::Likely,
    noun: "file[s] that [is|are] not text",
    message: |finding| match &finding.about {
        About::Format(format) => format!("this is {format}, not text"),
        _ => String::new(),
    },
    advice: "it has no text to check.",
    remedy: Remedy::Beyond,
};

pub(crate) static BOM: Rule = Rule {
    kind: Kind::BOM,
    severity: Severity::Note,
    certainty: Certainty::Certain,
    noun: "BOM",
    message: |finding| format!("the file opens with a UTF-8 BOM (EF BB BF); {}", finding.words()),
    advice: "Excel needs it to recognise UTF-8, and most other programs are better off without it.",
    remedy: Remedy::Always(Action::Remove),
};

fn unexpected_message(finding: &Finding) -> String {
    let About::Unexpected { actual, expected } = finding.about else { return String::new() };
    let is_bom = actual.bom_len(&finding.bytes) > 0;
    let (actual, expected, bytes) = (actual.name(), expected.name(), finding.bytes_in_hex());
    let what = match finding.certainty() {
        Certainty::Ambiguous => format!("the file is not {expected}, and may be {actual}"),
        _ => format!("the file is {actual}, not {expected}"),
    };
    match finding.text.as_str() {
        "" if is_bom => format!("{what}; it opens with a BOM, {bytes}"),
        "" => format!("{what}; here it shifts with {bytes}"),
        text if text.as_bytes() == finding.bytes => format!("{what}; it has {}", finding.quoted()),
        _ => format!("{what}; here it writes {} as {bytes}", finding.quoted()),
    }
}

/// The note on a UTF-8 BOM of `len` bytes, with what it does to the start of `text`.
pub(super) fn bom(len: usize, text: &str) -> Hit {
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
    Hit { bytes: 0..len, meant: Meant::AsRead, ..Hit::new(&BOM, 0..0).with_words(effect) }
}

/// The other encodings that the file should be in, or says it is in.
///
/// Names are not compared, but texts: ASCII is as much Windows-1252 as it is UTF-8. So a claim is
/// wrong only once some block reads differently under it.
pub(crate) struct Claims {
    /// What a declaration names, even if that is the encoding of the file.
    pub(crate) named: Option<Encoding>,
    expected: Option<Encoding>,
    declared: Option<(Declaration, Encoding)>,
    is_doubtful: bool,
}

impl Claims {
    /// `is_doubtful` says that `actual` is only a close guess. A declared code page is then not
    /// called wrong.
    pub(crate) fn new(
        declaration: Option<Declaration>,
        actual: Encoding,
        expected: Option<Encoding>,
        is_doubtful: bool,
    ) -> Self {
        let is_other = |claimed: &Encoding| {
            let names_no_order = claimed.needs_bom() && claimed.unit_width() == actual.unit_width();
            *claimed != actual && !names_no_order
        };
        let named = declaration.as_ref().and_then(Declaration::encoding);
        let declared = declaration.and_then(|declaration| {
            let claimed = declaration.read_as()?;
            let is_arguable =
                is_doubtful && claimed.byte_table().is_some() && claimed != Encoding::ASCII;
            (is_other(&claimed) && !is_arguable).then_some((declaration, claimed))
        });
        Self { named, expected: expected.filter(is_other), declared, is_doubtful }
    }

    /// The first character of the block that the expected encoding would misread.
    pub(crate) fn unexpected(&self, block: Block<'_>, decoded: &DecodedBlock<'_>) -> Option<Hit> {
        let expected = self.expected?;
        let about = About::Unexpected { actual: block.encoding(), expected };
        let rule = if self.is_doubtful { &UNEXPECTED_IN_DOUBT } else { &UNEXPECTED };
        Some(Hit { rule, ..first_misread(block, decoded, expected)?.about(about) })
    }

    /// Whether the declared encoding would misread some of the block.
    pub(crate) fn contradicts(&self, block: Block<'_>, decoded: &DecodedBlock<'_>) -> bool {
        self.declared
            .as_ref()
            .is_some_and(|(_, claimed)| first_misread(block, decoded, *claimed).is_some())
    }

    /// The hit for the declaration, if it is in this block and names another encoding. It becomes a
    /// finding only if some block [contradicts](Self::contradicts) it.
    pub(crate) fn declaration_hit(
        &self,
        block: Block<'_>,
        decoded: &DecodedBlock<'_>,
    ) -> Option<Hit> {
        let (declaration, _) = self.declared.as_ref()?;
        let start = usize::try_from(declaration.range.start.checked_sub(block.offset())?).ok()?;
        let bytes = start..start + (declaration.range.end - declaration.range.start) as usize;
        block.bytes.get(bytes.clone())?;
        let offsets = decoded.byte_offsets(block);
        let before = offsets[offsets.partition_point(|(_, byte)| *byte < start)].0;
        let text = [before, before + declaration.label.len()]
            .map(|at| decoded.text.floor_char_boundary(at));
        let about = About::Declaration(Box::new(declaration.clone()), block.encoding());
        let hit = Hit::new(&DECLARATION, text[0]..text[1]).about(about);
        Some(Hit { bytes, ..hit.meaning(block.encoding().label()) })
    }
}

/// The first sound unit of the block that `claimed` reads differently.
fn first_misread(block: Block<'_>, decoded: &DecodedBlock<'_>, claimed: Encoding) -> Option<Hit> {
    let shares_ascii = claimed.extends_ascii() && block.encoding().extends_ascii();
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
        if differs && let Some(text) = decoded.text_of(block, &unit) {
            return Some(Hit { bytes, ..Hit::new(&UNEXPECTED, text) });
        }
    }
    None
}

/// Whether a rule gives one finding however many blocks show it.
pub(crate) fn is_about_whole_file(rule: &Rule) -> bool {
    rule.kind == Kind::UNEXPECTED_ENCODING || rule == &DECLARATION
}
