//! A reply in Markdown for whoever sent the file, who will never run bytelens.
//!
//! It says what is wrong in everyday [`words`], shows a few [`examples`], and says how to export the
//! file again. It has no byte values, flags or commands of ours.

mod examples;
mod words;

use crate::container::Cells;
use crate::diagnose::{Checker, Diagnosis, Kind, Severity};
use crate::unicode;

/// The reply about the input called `name`. Notes are left out, since they ask nothing of the sender.
pub(crate) fn reply(
    name: &str,
    diagnosis: &Diagnosis,
    checker: &Checker,
    cells: Option<&Cells>,
) -> String {
    let name = code(name.rsplit(['/', '\\']).next().unwrap_or(name));
    let kinds = diagnosis.counts_from(Severity::Warning);
    if diagnosis.size() == 0 {
        return format!("The file {name} is empty. Please send it again.\n");
    } else if kinds.is_empty() {
        return format!("We checked the text in {name} and found nothing that needs to change.\n");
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
        Some("**What to do**".to_owned()),
        Some(steps.collect::<Vec<_>>().join("\n")),
    ];
    paragraphs.into_iter().flatten().collect::<Vec<_>>().join("\n\n") + "\n"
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
