//! The history of a passage of mojibake, drawn a stage a line.
//!
//! Each line must be true by itself. So where a passage was damaged after it was misread, the lines
//! show what was written and what a reader makes of that, and the damage gets a line of its own.

use ratatui::text::Span;

use super::prose::Paragraph;
use super::theme::{FAINT, PLAIN, STRONG, Theme};
use crate::codec::{Encoding, Hex};
use crate::diagnose::Finding;
use crate::mojibake::Stage;

/// The columns that the words and the arrow of a stage take, as a rule.
const STAGE_WORDS: u16 = 31;

enum Link {
    /// Text becomes bytes. They are empty if they are lost, and so is the text read from them.
    Write(Stage),
    Read(Stage),
    /// What the text was made into after it was read.
    Change(String),
}

/// Nothing, unless `finding` is mojibake. Bytes that are written and then read keep their colour.
pub(super) fn draw(finding: &Finding, room: u16, theme: Theme) -> Vec<Paragraph> {
    // A byte takes three columns, and a character up to two.
    let most = usize::from(room.saturating_sub(STAGE_WORDS) / 5).max(2);
    let ellipsis = |is_cut| if is_cut { theme.sign("…", "...") } else { "" };
    let spelt = |stage: &Stage| match &stage.bytes[..stage.bytes.len().min(most)] {
        [] => "(lost)".to_owned(),
        shown => format!("{}{}", Hex(shown), ellipsis(shown.len() < stage.bytes.len())),
    };
    let links = links(finding, most);
    let columns = links.iter().map(|link| match link {
        Link::Write(stage) | Link::Read(stage) => {
            (stage.action, stage.encoding.name(), spelt(stage), &stage.text)
        }
        Link::Change(text) => ("changed", "later to", String::new(), text),
    });
    let columns: Vec<_> = columns.collect();
    let names = columns.iter().map(|(_, name, ..)| name.len()).max().unwrap_or(0);
    let bytes = columns.iter().map(|(_, _, hex, _)| hex.chars().count()).max().unwrap_or(0);
    let (mut drawn, mut readings) = (Vec::new(), 0);
    for (link, (action, name, hex, whole)) in links.iter().zip(columns) {
        let text: String = whole.chars().take(most).collect();
        let (arrow, name_style) = match link {
            Link::Write(_) => (theme.sign("←", "<"), PLAIN),
            Link::Read(_) if text.is_empty() => (" ", PLAIN),
            Link::Read(_) => (theme.sign("→", ">"), PLAIN),
            Link::Change(_) => (" ", FAINT),
        };
        let cut = ellipsis(text.len() < whole.len());
        drawn.push(Paragraph::fixed(vec![
            Span::styled(format!("  {action:>10} "), FAINT),
            Span::styled(format!("{name:names$}  "), name_style),
            Span::styled(format!("{hex:bytes$}"), theme.payload(readings)),
            Span::styled(format!(" {arrow} "), FAINT),
            Span::styled(text, if drawn.is_empty() { theme.meant() } else { STRONG }),
            Span::styled(cut, FAINT),
        ]));
        readings += usize::from(matches!(link, Link::Read(_)));
    }
    drawn
}

/// No more than the first `shown` characters of each text are drawn.
fn links(finding: &Finding, shown: usize) -> Vec<Link> {
    let (mut stages, mut links) = (finding.stages().into_iter(), Vec::new());
    while let Some(mut written) = stages.next() {
        let Some(mut read) = stages.next() else {
            links.push(Link::Write(written));
            break;
        };
        let mut change = None;
        if finding.is_damaged() {
            let is_lost = |bytes: &Vec<u8>| {
                *bytes != written.bytes && written.text.contains(char::REPLACEMENT_CHARACTER)
            };
            let bytes = written.encoding.encode(&written.text).ok().filter(|bytes| !is_lost(bytes));
            written.bytes = bytes.unwrap_or_default();
            read.bytes.clone_from(&written.bytes);
            let seen = misread(&read.bytes, read.encoding);
            if seen.chars().take(shown + 1).ne(read.text.chars().take(shown + 1)) {
                change = Some(Link::Change(std::mem::replace(&mut read.text, seen)));
            }
        }
        links.extend([Link::Write(written), Link::Read(read)].into_iter().chain(change));
    }
    links
}

/// As most programs read `bytes`: a gap in a page from 80 to 9F gives the control of that number.
fn misread(bytes: &[u8], encoding: Encoding) -> String {
    let Some(table) = encoding.byte_table() else { return encoding.decode_lossy(bytes) };
    let gap = |byte: u8| if byte < 0xA0 { char::from(byte) } else { char::REPLACEMENT_CHARACTER };
    bytes.iter().map(|byte| table[usize::from(*byte)].unwrap_or_else(|| gap(*byte))).collect()
}
