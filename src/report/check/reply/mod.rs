//! A reply in Markdown for whoever sent the file, who will never run bytelens.
//!
//! It says what is wrong in everyday [`words`], shows a few [`examples`], and says how to export the
//! file again. It has no byte values, flags or commands of ours.

mod examples;
mod words;

use std::fmt;
use std::path::Path;

use crate::container::{self, Cells, SEPARATOR};
use crate::diagnose::{Checker, Diagnosis, Kind, Severity};
use crate::source::without_folders;
use crate::unicode;

/// The reply about one input. It displays as both its parts.
pub(crate) struct Reply {
    /// What is wrong with it, if anything.
    pub(crate) findings: String,
    /// What to do, or nothing. Several replies in a row may share this.
    pub(crate) steps: String,
}

impl fmt::Display for Reply {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let gap = if self.steps.is_empty() { "" } else { "\n" };
        write!(formatter, "{}{gap}{}", self.findings, self.steps)
    }
}

/// The reply about the input called `name`. Notes are left out, since they ask nothing of the sender.
pub(crate) fn reply(
    name: &str,
    diagnosis: &Diagnosis,
    checker: &Checker,
    cells: Option<&Cells>,
) -> Reply {
    let name = as_sent(name, cells);
    let kinds = diagnosis.counts_from(Severity::Warning);
    let only = |findings| Reply { findings, steps: String::new() };
    if diagnosis.size() == 0 {
        return only(format!("We checked {name}, and it is empty. Please send it again.\n"));
    } else if kinds.is_empty() {
        return only(format!(
            "We checked the text in {name} and found nothing that needs to change.\n"
        ));
    }
    let mut problems: Vec<String> = kinds
        .iter()
        .map(|(kind, count)| format!("- {}", words::problem(*kind, *count, diagnosis)))
        .collect();
    problems.dedup();
    let kinds: Vec<Kind> = kinds.into_iter().map(|(kind, _)| kind).collect();
    let steps = words::steps(&kinds, checker);
    let steps = steps.iter().zip(1..).map(|(step, number)| format!("{number}. {step}"));
    let paragraphs = [
        Some(format!("We checked {name}, and could not use it as it is.")),
        Some("**What is wrong**".to_owned()),
        Some(problems.join("\n")),
        examples::table(diagnosis, checker, cells),
    ];
    Reply {
        findings: paragraphs.into_iter().flatten().collect::<Vec<_>>().join("\n\n") + "\n",
        steps: format!("**What to do**\n\n{}\n", steps.collect::<Vec<_>>().join("\n")),
    }
}

/// The reply about an archive whose members are not named in UTF-8.
pub(crate) fn reply_on_names(archive: &str) -> String {
    format!(
        "The names of some files in {} arrive garbled, because the program that made it saved them \
         in a local text format. Please rename them with only the letters A to Z, digits and \
         hyphens, and pack them again.\n",
        as_sent(archive, None)
    )
}

/// An input as its sender knows it: without our folders, and a member by way of its container.
fn as_sent(name: &str, cells: Option<&Cells>) -> String {
    let own = |path: &str| code(without_folders(path));
    let Some((file, members)) = container::split(Path::new(name)) else { return own(name) };
    let file = file.to_string_lossy();
    let mut parts: Vec<String> = members.rsplit(SEPARATOR).map(code).collect();
    if let Some(cells) = cells {
        parts[0] = format!("the sheet {}", code(&cells.sheet));
    }
    format!("{} in {}", parts.join(" in "), own(&file))
}

/// Text from the file as a code span, in which nothing can become a link, a tag or emphasis.
fn code(text: &str) -> String {
    // Renderers disagree on how a bar is escaped within a table, so one that looks like it stands in.
    let text = unicode::safe(text).replace('|', "¦");
    let longest_run = text.split(|next| next != '`').map(str::len).max().unwrap_or(0);
    let (fence, gap) = ("`".repeat(longest_run + 1), if longest_run > 0 { " " } else { "" });
    format!("{fence}{gap}{text}{gap}{fence}")
}

#[cfg(test)]
mod tests {
    use super::code;

    #[test]
    fn text_cannot_leave_its_code_span_or_its_cell() {
        assert_eq!(code("<img>[a](b)"), "`<img>[a](b)`");
        assert_eq!(code("`a`` | b"), "``` `a`` ¦ b ```");
        assert!(!code("a\nb\x1B").contains(['\n', '\x1B']));
    }
}
