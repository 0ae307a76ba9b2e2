//! How rare each step is, in bits, beside the commonest: UTF-8 read as Windows-1252.
//!
//! Any legacy page can be read as any other, so every pair has a rarity. It follows from how seldom
//! each of the two is met, unless the pair is one that people are known to confuse. These figures are
//! for a text of one line; [`LearnedPass::caution`](super::search::LearnedPass::caution) adds to them.

use std::sync::LazyLock;

use super::Step;
use super::reader::{Reader, Width, encodings};
use super::weights::{ANY_PAIR, RARE_PAIR, RAREST_IN_A_LINE, READER_SHARE};
use crate::codec::Encoding;
use crate::detect::priors::{self, Prior};
use crate::plausibility::{Costs, Language};

const WESTERN: &str = "windows-1252 iso-8859-1";
const CYRILLIC: &str = "windows-1251 koi8-r ibm866";

/// What was written, what it was read as, and the rarity. The first row that names a pair holds.
const CONFUSIONS: &[(&str, &str, f32)] = &[
    ("windows-1252", "iso-8859-1", 0.0),
    // A program that knows only the Western page.
    ("windows-1251 windows-1250", WESTERN, 3.0),
    ("windows-1253 windows-1254 windows-1255 windows-1256 windows-1257 windows-874", WESTERN, 3.0),
    ("shift_jis gbk big5 euc-kr", WESTERN, 3.0),
    ("cp850 macintosh iso-8859-2", WESTERN, 4.0),
    ("iso-8859-15", WESTERN, 6.0),
    // Two pages of one country: those of Windows and of DOS, Unix or the Mac.
    (CYRILLIC, CYRILLIC, 4.0),
    ("windows-1252", "cp850 cp437 macintosh", 4.0),
    ("windows-1250", "iso-8859-2 cp852", 6.0),
    ("iso-8859-2 cp852", "windows-1250", 6.0),
    ("windows-1253", "iso-8859-7", 6.0),
    ("iso-8859-7", "windows-1253", 6.0),
    // A Western file on a computer that is set up for another country.
    ("windows-1252", "windows-1250 windows-1251", 6.0),
    // File names in a zip archive, which are read as DOS text unless they are marked.
    ("shift_jis gbk ibm866", "cp437", 6.0),
    ("utf-16le", "utf-16be", 11.0),
    // These two differ in where they put the square brackets.
    ("cp1047", "cp037", 9.0),
    ("cp037", "cp1047", 9.0),
];

static LISTED: LazyLock<Vec<(Step, f32)>> = LazyLock::new(|| {
    let pairs = CONFUSIONS.iter().flat_map(|&(writers, readers, rarity)| {
        let steps = move |written| encodings(readers).map(move |read| Step { written, read });
        encodings(writers).flat_map(steps).map(move |step| (step, rarity))
    });
    pairs.filter(|(step, _)| step.written != step.read).collect()
});

/// Every [common pair](Step::is_a_common_pair). As a reader, Windows-1252 stands for ISO-8859-1 too.
pub(super) fn common_pairs() -> impl Iterator<Item = Step> {
    static PAIRS: LazyLock<Vec<Step>> = LazyLock::new(|| {
        let steps = LISTED.iter().map(|(step, _)| *step);
        steps.filter(|step| step.is_a_common_pair() && step.read != Encoding::ISO_8859_1).collect()
    });
    PAIRS.iter().copied()
}

impl Step {
    pub(super) fn rarity(self) -> f32 {
        let reader = Reader::of(self.read);
        if self.written == Encoding::UTF_8 {
            return reader.rarity;
        }
        let listed = LISTED.iter().find(|(step, _)| *step == self).map(|(_, rarity)| *rarity);
        listed.unwrap_or_else(|| {
            let page = PAGES.iter().find(|page| page.encoding == self.written);
            ANY_PAIR + page.map_or(f32::INFINITY, |page| page.rarity) + READER_SHARE * reader.rarity
        })
    }

    pub(super) fn is_between_single_bytes(self) -> bool {
        self.written.byte_table().is_some() && self.read.byte_table().is_some()
    }

    /// Whether it is between two pages of one byte that people are known to confuse.
    pub(super) fn is_a_common_pair(self) -> bool {
        self.is_between_single_bytes()
            && LISTED.iter().any(|(step, rarity)| *step == self && *rarity <= RAREST_IN_A_LINE)
    }

    /// Whether it is one of the thousands of pairs of pages that hardly anyone confuses.
    pub(super) fn is_a_rare_pair(self) -> bool {
        self.is_legacy() && self.rarity() >= RARE_PAIR
    }

    /// Whether it is UTF-8 that was read as Windows-1252 or ISO-8859-1.
    pub(super) fn is_western_utf8(self) -> bool {
        self.written == Encoding::UTF_8
            && matches!(self.read, Encoding::WINDOWS_1252 | Encoding::ISO_8859_1)
    }

    /// Whether what was written is a page that English is saved in.
    pub(super) fn writes_english(self) -> bool {
        self.misfit()(Language::ENGLISH) == 0.0
    }

    /// The bits of a text with these `costs`, in the language that best fits both it and its page.
    pub(super) fn price(self, costs: &Costs) -> f32 {
        let misfit = self.misfit();
        costs.best_with(|language| language.prior() + misfit(language)).1
    }

    /// The bits to add if the text is in a `language` that its page was not made for, as detection
    /// counts them.
    pub(super) fn misfit(self) -> impl Fn(Language) -> f32 {
        let page = PAGES.iter().find(|page| self.is_legacy() && page.encoding == self.written);
        move |language| page.map_or(0.0, |page| page.misfits[language.column()])
    }
}

/// What detection expects of a page that text is written in.
struct Page {
    encoding: Encoding,
    /// Its prior with its own languages, and what each language adds to that.
    rarity: f32,
    misfits: Vec<f32>,
}

static PAGES: LazyLock<Vec<Page>> = LazyLock::new(|| {
    let page = |encoding| {
        let prior = Prior::of(encoding);
        let costs = || Language::all().map(|language| prior.with(language));
        let rarity = costs().fold(f32::INFINITY, f32::min);
        Page { encoding, rarity, misfits: costs().map(|cost| cost - rarity).collect() }
    };
    priors::legacy().map(page).collect()
});

/// Every legacy step that `reader` can be the second half of, with its rarity.
pub(super) fn legacy_steps(reader: &'static Reader) -> &'static [(Step, f32)] {
    reader.legacy_steps.get_or_init(|| {
        let read = reader.encoding;
        let steps: Vec<Step> = match reader.width() {
            Width::Utf16 => Vec::new(),
            _ if reader.is_ebcdic() => LISTED.iter().map(|(step, _)| *step).collect(),
            _ => priors::legacy().map(|written| Step { written, read }).collect(),
        };
        let is_step = |step: &Step| step.read == read && step.written != read && step.is_legacy();
        steps.into_iter().filter(is_step).map(|step| (step, step.rarity())).collect()
    })
}
