//! The answer of `bytelens why`, for a person and as JSON.

use serde_json::{Value, json};

use super::excerpt::{Shown, rule};
use super::style::{ERROR, FAINT, paint};
use super::{Page, json};
use crate::codec::{Encoding, Hex};
use crate::message::Side;
use crate::unicode::{self, Repertoire};
use crate::why::{Answer, InFile};

/// The columns of an excerpt on each side of its place.
const SIDE_WIDTH: usize = 28;

pub(crate) fn text(answer: &Answer, page: Page) -> String {
    let mut out = page.headline(&answer.headline);
    for section in answer.sections() {
        out += &page.section(section.label, &section.lines);
        if section.label == InFile::LABEL {
            out.extend(answer.file.as_ref().and_then(|file| excerpt(file, page.repertoire)));
        }
    }
    out
}

fn excerpt(file: &InFile, repertoire: Repertoire) -> Option<String> {
    let spot = file.spot.as_ref()?;
    let [before, found, after] = spot.excerpt.each_ref().map(|bytes| Shown::new(bytes, repertoire));
    let (before, after) = (before.end(SIDE_WIDTH, false), after.start(SIDE_WIDTH, false));
    let (carets, found) = ("^".repeat(found.width().max(1)), found.start(SIDE_WIDTH, false));
    let number = spot.place.line.to_string();
    let margin = |text: &str| {
        paint(FAINT, format_args!("{text:>0$} {1}", number.len() + 12, rule(repertoire)))
    };
    Some(format!(
        "{} {before}{}{after}\n{} {}{}\n",
        margin(&number),
        paint(ERROR, found),
        margin(""),
        " ".repeat(unicode::width(&before)),
        paint(ERROR, carets)
    ))
}

pub(crate) fn json(answer: &Answer) -> String {
    let message = answer.message.as_ref();
    let quoted = message.map(|message| {
        let characters = message.clues.characters.iter();
        json!({
            "known": message.row.is_some(),
            "program": message.program(),
            "cause": message.cause.name(),
            "side": match message.cause.side() {
                Side::Data => "data",
                Side::Program => "program",
                Side::Unknown => "unknown",
            },
            "hex": Hex(&message.clues.bytes).to_string(),
            "characters": characters
                .map(|value| json!({"code_point": value, "name": unicode::name(*value)}))
                .collect::<Value>(),
        })
    });
    let readings = answer.readings.iter().map(|it| json!({"text": it.text, "chain": it.chain}));
    json::line(&json!({
        "summary": answer.headline,
        "message": quoted,
        "encoding": answer.encoding.map(Encoding::label),
        "readings": readings.collect::<Value>(),
        "chains": answer.chains,
        "details": answer.details,
        "changes": answer.changes,
        "file": answer.file.as_ref().map(in_file),
    }))
}

fn in_file(file: &InFile) -> Value {
    let place = file.spot.as_ref().map(|spot| {
        json!({
            "offset": spot.located.offset,
            "line": spot.place.line,
            "column": spot.place.column,
            "confirmed": spot.located.is_confirmed,
            "found": spot.found,
            "how": spot.located.how,
        })
    });
    json!({"path": file.name, "verdict": file.verdict, "place": place})
}
