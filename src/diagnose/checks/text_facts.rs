//! What the checks need to know about the whole file, learnt from the text of its sample.
//!
//! Nothing is worked out until it is asked for, since most files never raise the question.

use std::collections::{HashMap, HashSet};
use std::path::Path;
use std::sync::{Mutex, OnceLock};

use crate::diagnose::block::{Block, Sample};
use crate::diagnose::decode::{self, ByteFacts, DecodedBlock};
use crate::diagnose::file_type::{self, FileType, Language, OpenLines, Span};
use crate::diagnose::table::Table;
use crate::mojibake::{Evidence, Skimmed};
use crate::plausibility::sign_in_words::Meaning;

/// The first change of a patch starts within this many lines.
const PATCH_HEADER_LINES: usize = 200;
/// Code seldom has so many bare words in a row.
const WORDS_IN_A_PHRASE: usize = 3;

pub(crate) struct TextFacts {
    name: String,
    pub(crate) bytes: ByteFacts,
    /// Whether detection found letters in a list or in patterns, and not words.
    pub(crate) is_a_listing: bool,
    /// Whether it is not UTF-8, and no encoding makes natural text of it.
    pub(crate) fits_no_encoding: bool,
    /// `None` if the sample is the whole file.
    reader: Option<Box<dyn BlockReader>>,
    decoded: OnceLock<DecodedSample>,
    table: OnceLock<Option<Table>>,
    file_type: OnceLock<FileType>,
    open_lines: OnceLock<OpenLines>,
    pub(super) habits: Habits,
}

/// Access to more of a large file than its sample.
pub(crate) trait BlockReader: Send + Sync {
    /// Calls `skim`, on any thread, for blocks that are spread evenly over the file and hold about
    /// `most_bytes`. `take` gets the results in order.
    fn skim(
        &self,
        most_bytes: u64,
        skim: &(dyn Fn(Block<'_>) -> Skimmed + Sync),
        take: &mut dyn FnMut(Skimmed),
    );
}

/// What single checks learn from the sample. Each is filled in by the check that needs it.
#[derive(Default)]
pub(super) struct Habits {
    pub(super) mojibake: OnceLock<Evidence>,
    /// Whether it is the vocabulary of a byte-level tokenizer.
    pub(super) spells_bytes: OnceLock<bool>,
    /// What each sign within words means, of which a repair would make a certain letter.
    pub(super) signs_in_words: Mutex<HashMap<(char, char), Meaning>>,
    /// The commonest line end.
    pub(super) line_end: OnceLock<LineEnd>,
    pub(super) is_right_to_left: OnceLock<bool>,
    /// Whether its script has letters that join or stack.
    pub(super) needs_joiners: OnceLock<bool>,
    /// Each character with the invisible one that often follows it.
    pub(super) typography: OnceLock<HashSet<(char, char)>>,
    /// A bit for each control character that separates fields.
    pub(super) separators: OnceLock<u32>,
    /// Whether control characters are part of the file's own notation.
    pub(super) uses_controls: OnceLock<bool>,
    /// Whether many lines set a key or open a block.
    pub(super) has_statements: OnceLock<bool>,
    /// Whether many combining marks would be left if the sample were composed.
    pub(super) needs_marks: OnceLock<bool>,
    /// Every character beyond ASCII.
    pub(super) characters: OnceLock<HashSet<char>>,
    /// The characters that the file gives by number, as in `U+FFFD`.
    pub(super) numbered: OnceLock<HashSet<char>>,
    /// Whether many different characters each stand alone.
    pub(super) is_a_chart: OnceLock<bool>,
    /// The offset of the tests within a program.
    pub(super) tests_start: OnceLock<Option<usize>>,
    is_built: OnceLock<bool>,
    is_a_patch: OnceLock<bool>,
    pub(super) speaks_of_direction: OnceLock<bool>,
    pub(super) speaks_of_boms: OnceLock<bool>,
    /// Whether it is a whole XML document that can define no entities.
    pub(super) lacks_document_type: OnceLock<bool>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LineEnd {
    Lf,
    CrLf,
    Cr,
    CrCrLf,
}

#[derive(Default)]
struct DecodedSample {
    text: String,
    has_appended_lines: bool,
}

impl TextFacts {
    /// `name` is that of the file, whose extension may announce a format.
    pub(crate) fn new(name: &str, sample: Sample) -> Self {
        Self {
            name: name.to_owned(),
            bytes: ByteFacts::new(sample),
            is_a_listing: false,
            fits_no_encoding: false,
            reader: None,
            decoded: OnceLock::new(),
            table: OnceLock::new(),
            file_type: OnceLock::new(),
            open_lines: OnceLock::new(),
            habits: Habits::default(),
        }
    }

    /// For a file that is larger than its sample.
    pub(crate) fn with_reader(self, reader: impl BlockReader + 'static) -> Self {
        Self { reader: Some(Box::new(reader)), ..self }
    }

    /// The facts about a file of the same name that holds only `block`.
    pub(crate) fn of_only(&self, block: Block<'_>) -> Self {
        let mut sample = Sample::default();
        sample.push(block);
        Self {
            is_a_listing: self.is_a_listing,
            fits_no_encoding: self.fits_no_encoding,
            ..Self::new(&self.name, sample)
        }
    }

    /// The sample as text, leaving out the bytes that could not be decoded.
    pub(crate) fn text(&self) -> &str {
        &self.decoded().text
    }

    /// Whether the sample is all of the file.
    pub(super) fn is_whole_file(&self) -> bool {
        self.reader.is_none()
    }

    /// As [`BlockReader::skim`], for the text of the blocks: all of them if the file has at most
    /// `most_bytes`, and for a pipe only those that it keeps. The same file always gives the same texts.
    pub(super) fn skim(
        &self,
        most_bytes: u64,
        skim: &(dyn Fn(String) -> Skimmed + Sync),
        take: &mut dyn FnMut(Skimmed),
    ) {
        let Some(reader) = &self.reader else { return };
        let skim_text = |block: Block<'_>| {
            let mut text = String::new();
            push_sound_text(&decode::decode(block, &self.bytes), &mut text);
            skim(text)
        };
        reader.skim(most_bytes, &skim_text, take);
    }

    /// Whether some lines of the sample are UTF-16 that was appended.
    pub(super) fn has_appended_lines(&self) -> bool {
        self.decoded().has_appended_lines
    }

    /// The table that the file holds, if it is CSV or the like.
    pub(crate) fn table(&self) -> Option<&Table> {
        self.table.get_or_init(|| Table::of(&self.name, self.text())).as_ref()
    }

    pub(crate) fn file_type(&self) -> FileType {
        *self.file_type.get_or_init(|| FileType::of(&self.name, self.text()))
    }

    pub(super) fn is_named_as_unknown(&self) -> bool {
        FileType::is_named_as_unknown(&self.name)
    }

    pub(super) fn is_named_as_a_test(&self) -> bool {
        file_type::is_named_as_a_test(&self.name)
    }

    /// Whether any folder in its name is one that projects keep their tests in.
    pub(super) fn is_among_tests(&self) -> bool {
        file_type::is_among_tests(Path::new(&self.name))
    }

    pub(super) fn is_named_as_a_log(&self) -> bool {
        file_type::is_named_as_a_log(Path::new(&self.name))
    }

    pub(super) fn is_expected_output(&self) -> bool {
        file_type::is_expected_output(Path::new(&self.name))
    }

    /// Whether it is minified or bundled code, going by its text.
    pub(super) fn is_built(&self) -> bool {
        *self.habits.is_built.get_or_init(|| file_type::is_built(&self.name, self.text()))
    }

    /// Whether it holds the messages of a program. A table is data wherever it is kept.
    pub(super) fn is_a_translation(&self) -> bool {
        file_type::is_a_translation(&self.name) && !self.is_table()
    }

    /// Whether it is a patch, whose lines are quoted from other files.
    pub(crate) fn is_a_patch(&self) -> bool {
        let has = |opening: &&str| {
            self.text().lines().take(PATCH_HEADER_LINES).any(|line| line.starts_with(opening))
        };
        *self.habits.is_a_patch.get_or_init(|| ["--- ", "+++ ", "@@ "].iter().all(has))
    }

    /// Whether the file is a table, and not a program whose first lines happen to look like one.
    pub(super) fn is_table(&self) -> bool {
        matches!(self.file_type(), FileType::Other | FileType::Prose) && self.table().is_some()
    }

    /// Whether the file holds records, so that what stands in its quotes is someone's data.
    pub(super) fn is_data(&self) -> bool {
        self.file_type().is_json() || self.file_type().is_sql() || self.is_table()
    }

    /// Whether it is prose or a web page, which people read.
    pub(super) fn is_a_document(&self) -> bool {
        matches!(self.file_type(), FileType::Prose | FileType::Html) && !self.is_data()
    }

    /// Whether a line of a large file reads like a sentence. Beyond the sample, nothing else shows that
    /// it lies within a string or a comment that an earlier line opened.
    pub(super) fn may_be_in_a_long_string(&self, line: &str) -> bool {
        let is_word = |word: &&str| word.chars().all(char::is_alphabetic);
        let has_a_phrase = || {
            let words: Vec<&str> = line.split_whitespace().collect();
            words.windows(WORDS_IN_A_PHRASE).any(|phrase| phrase.iter().all(is_word))
        };
        !self.is_whole_file() && !self.is_data() && has_a_phrase()
    }

    /// Whether a line of a large program looks like the middle of a comment that an earlier line opened.
    pub(super) fn may_be_in_a_long_comment(&self, line: &str) -> bool {
        !self.is_whole_file() && !self.is_data() && line.trim_start().starts_with("* ")
    }

    /// The strings and comments of one line. `language` is the same in every call.
    pub(super) fn spans_of(&self, line: &str, language: &Language) -> Vec<Span> {
        let can_be_open = self.file_type().language().is_some();
        let learn = || OpenLines::of(if can_be_open { self.text() } else { "" }, language);
        file_type::lex(line, language, self.open_lines.get_or_init(learn).before(line)).0
    }

    fn decoded(&self) -> &DecodedSample {
        self.decoded.get_or_init(|| {
            let mut all = DecodedSample::default();
            for block in self.bytes.sample.blocks() {
                let decoded = decode::decode(block, &self.bytes);
                push_sound_text(&decoded, &mut all.text);
                all.has_appended_lines |= decoded.has_appended_lines();
            }
            all
        })
    }
}

/// Appends the text of a block, leaving out the bytes that could not be decoded.
fn push_sound_text(decoded: &DecodedBlock<'_>, text: &mut String) {
    let mut kept = 0;
    for lost in decoded.lost() {
        *text += &decoded.text[kept..lost.start];
        kept = lost.end;
    }
    *text += &decoded.text[kept..];
}
