//! What `bytelens why` says of a pasted error message, laid out for the screen.

use ratatui::text::Line;

use super::prose::Paragraph;
use super::theme::STRONG;
use crate::why::{self, Answer, Message};
use crate::words;

/// `None` unless `pasted` is an error message.
pub(super) fn to(pasted: &str) -> Option<Answer> {
    Message::parse(pasted)?;
    Some(why::answer(pasted)).filter(|answer| answer.message.is_some())
}

pub(super) fn paragraphs(answer: &Answer) -> Vec<Paragraph> {
    let mut paragraphs = vec![Paragraph::words(answer.headline.clone())];
    for section in answer.sections() {
        let title = Line::styled(words::capitalised(section.label), STRONG);
        paragraphs.extend([Paragraph::default(), Paragraph::words(title)]);
        let lines = section.lines.iter().map(|line| Paragraph::hanging(format!("  {line}"), 2));
        paragraphs.extend(lines);
    }
    paragraphs
}
