//! The outcome of `bytelens diff`, for a person and as JSON.

use std::collections::BTreeMap;
use std::fmt::Write;

use serde_json::{Value, json};

use super::excerpt::{Shown, drawable};
use super::style::{FAINT, WARNING, paint};
use super::{Page, json};
use crate::codec::CodePoint;
use crate::compare::{Comparison, Difference, Kind, bytes_of, undecoded};
use crate::unicode;
use crate::words::{counted, grouped};

/// How many distinct differences of each kind are shown, and how many characters of one are named.
const SHOWN: usize = 4;
const NAMED: usize = 4;
const TEXT_WIDTH: usize = 60;

/// `are_files` says whether the sides have names worth printing.
pub(crate) fn text(comparison: &Comparison, are_files: bool, page: Page) -> String {
    let mut out = page.headline(&comparison.verdict());
    if are_files {
        for (label, side) in ["A", "B"].into_iter().zip(&comparison.sides) {
            out += &page.section(label, &[&side.name]);
        }
    }
    out += &page.section("overall", &comparison.throughout());
    let (mut shown, mut left) = (BTreeMap::<Kind, usize>::new(), comparison.counts.clone());
    for difference in &comparison.differences {
        let kind = difference.kinds[0];
        let shown = shown.entry(kind).or_default();
        if *shown < SHOWN {
            *shown += 1;
            *left.entry(kind).or_default() -= difference.count;
            write_difference(difference, page, &mut out);
        }
    }
    let left = left.iter().filter(|(_, count)| **count > 0);
    let left: Vec<_> =
        left.map(|(kind, count)| format!("{} {}", grouped(*count), kind.name())).collect();
    if !comparison.differences.is_empty() {
        out += "\n";
    }
    if !left.is_empty() {
        out += &page.section("unshown", &[left.join(", ")]);
    }
    out + &page.section("to match", &comparison.remedies())
}

fn write_difference(difference: &Difference, page: Page, out: &mut String) {
    let kinds: Vec<_> = difference.kinds.iter().map(|kind| kind.name()).collect();
    let repeats = match difference.count - 1 {
        0 => String::new(),
        more => paint(FAINT, format_args!(" (and {})", counted(more, "more time"))),
    };
    let _ = writeln!(
        out,
        "\n{} {}{repeats}",
        paint(WARNING, kinds.join(", ") + ":"),
        difference.message()
    );
    let places = difference.places.map(|place| place.to_string());
    let width = places[0].len().max(places[1].len());
    for ((label, place), text) in ["A", "B"].iter().zip(places).zip(&difference.texts) {
        let shown = match &**text {
            "" => "nothing".to_owned(),
            _ => format!(
                "\"{}\"",
                Shown::new(&bytes_of(text), page.repertoire).start(TEXT_WIDTH, false)
            ),
        };
        let is_plain = |kind: &Kind| matches!(kind, Kind::Text | Kind::Line | Kind::Case);
        let needs_names = match difference.kinds[0] {
            Kind::Mojibake | Kind::Line => false,
            _ => !(text.is_ascii() && difference.kinds.iter().all(is_plain)),
        };
        let names = if needs_names { names(text) } else { String::new() };
        let line =
            format!("  {label} {place:width$}  {}  {}", drawable(&shown, page.repertoire), names);
        let _ = writeln!(out, "{}", line.trim_end());
    }
}

/// The distinct characters of `text` by number and name, those beyond ASCII first if all do not fit.
fn names(text: &str) -> String {
    let mut characters: Vec<char> = Vec::new();
    for character in text.chars() {
        if !characters.contains(&character) {
            characters.push(character);
        }
    }
    if characters.len() > NAMED {
        characters.sort_by_key(char::is_ascii_graphic);
    }
    let name = |character: &char| match undecoded(*character) {
        Some(byte) => format!("byte {byte:02X}"),
        None => {
            format!("{} {}", CodePoint(u32::from(*character)), unicode::name(u32::from(*character)))
        }
    };
    let more = (characters.len() > NAMED).then(|| "...".to_owned());
    characters.iter().take(NAMED).map(name).chain(more).collect::<Vec<_>>().join(", ")
}

pub(crate) fn json(comparison: &Comparison) -> String {
    let [a, b] = comparison.sides.each_ref().map(|side| {
        let encoding = side.format.is_none().then(|| side.encoding.label());
        json!({"path": side.name, "encoding": encoding, "bom": side.has_bom})
    });
    let counts =
        comparison.counts.iter().map(|(kind, count)| (kind.name().to_owned(), json!(count)));
    json::line(&json!({
        "equal": comparison.is_equal(),
        "summary": comparison.verdict(),
        "a": a,
        "b": b,
        "first_unequal_byte": comparison.first_unequal_byte,
        "throughout": comparison.throughout(),
        "counts": Value::Object(counts.collect()),
        "differences": comparison.differences.iter().map(difference).collect::<Value>(),
        "remedies": comparison.remedies(),
    }))
}

fn difference(difference: &Difference) -> Value {
    let [a, b] = [0, 1].map(|side| {
        let text = String::from_utf8_lossy(&bytes_of(&difference.texts[side])).into_owned();
        let place = difference.places[side];
        let code_points: Vec<u32> = text.chars().map(u32::from).collect();
        json!({"line": place.line, "column": place.column, "text": text, "code_points": code_points})
    });
    json!({
        "kind": difference.kinds[0].name(),
        "kinds": difference.kinds.iter().map(|kind| kind.name()).collect::<Value>(),
        "message": difference.message(),
        "count": difference.count,
        "a": a,
        "b": b,
    })
}
