//! Reads `assets/messages.txt`. Its format is described in `docs/why.md`.

use std::sync::LazyLock;

use super::Cause;
use super::template::Template;
use crate::codec::Encoding;

const TABLE: &str = include_str!("../../assets/messages.txt");

/// A program, and the lines to change in it for the causes that many of its messages share.
#[derive(Clone, Debug, Default)]
pub(crate) struct Program {
    pub(crate) name: &'static str,
    /// How to read a file in `{encoding}`.
    pub(crate) read: Vec<&'static str>,
    /// How to write UTF-8.
    pub(crate) write: Vec<&'static str>,
    /// How to skip a byte order mark.
    pub(crate) bom: Vec<&'static str>,
}

/// One message, in all its wordings.
#[derive(Debug)]
pub(crate) struct Row {
    pub(crate) name: &'static str,
    pub(crate) program: Program,
    pub(crate) cause: Cause,
    pub(super) templates: Vec<Template>,
    /// The encoding that the program used, where the message does not name it.
    pub(super) encoding: Option<Encoding>,
    /// What happened, if the row can say it better than its cause does.
    pub(super) says: Option<&'static str>,
    /// What to change, in place of the program's usual lines.
    pub(crate) changes: Vec<&'static str>,
    /// Each example, with words that its answer must have.
    #[cfg(test)]
    pub(crate) examples: Vec<(String, &'static str)>,
}

pub(crate) fn rows() -> &'static [Row] {
    static ROWS: LazyLock<Vec<Row>> = LazyLock::new(|| parse(TABLE));
    &ROWS
}

/// # Panics
///
/// On a slip in the table, which every test of a message would show.
fn parse(table: &'static str) -> Vec<Row> {
    let (mut program, mut rows) = (Program::default(), Vec::<Row>::new());
    for line in table.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        let (key, value) = match line.strip_prefix('|') {
            Some(rest) => ("|", rest),
            None => line.split_once(": ").unwrap_or((line, "")),
        };
        match key {
            "program" => program = Program { name: value, ..Program::default() },
            "version" => {}
            "read" => program.read.push(value),
            "write" => program.write.push(value),
            "bom" => program.bom.push(value),
            "row" => rows.push(Row::new(value, program.clone())),
            _ => rows.last_mut().expect("a row comes first").set(key, value),
        }
    }
    rows
}

impl Row {
    const fn new(name: &'static str, program: Program) -> Self {
        Self {
            name,
            program,
            cause: Cause::Unclear,
            templates: Vec::new(),
            encoding: None,
            says: None,
            changes: Vec::new(),
            #[cfg(test)]
            examples: Vec::new(),
        }
    }

    fn set(&mut self, key: &str, value: &'static str) {
        match key {
            "cause" => self.cause = Cause::named(value).expect("a known cause"),
            "match" => self.templates.push(Template::new(value)),
            "encoding" => self.encoding = Some(Encoding::known(value)),
            "says" => self.says = Some(value),
            "change" => self.changes.push(value),
            "produced" | "documented" | "recalled" | "|" | "expect" => {
                #[cfg(test)]
                self.add_to_examples(key, value);
            }
            _ => panic!("row {} has the unknown key {key}", self.name),
        }
    }

    #[cfg(test)]
    fn add_to_examples(&mut self, key: &str, value: &'static str) {
        match (key, self.examples.last_mut()) {
            ("|", Some((text, _))) => text.extend(["\n", value]),
            ("expect", Some((_, expected))) => *expected = value,
            _ => self.examples.push((value.to_owned(), "")),
        }
    }
}
