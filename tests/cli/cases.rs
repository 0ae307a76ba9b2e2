//! The broken files under `tests/cases`, against what `check` and `fix` must make of them.

use std::fs;

use serde::Deserialize;
use serde_json::{Map, Value};

use crate::support::{piped, run};

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases");

/// Each case with the path of its file.
fn cases() -> Vec<(String, Value)> {
    let expected = fs::read(format!("{FOLDER}/expected.json")).unwrap();
    let cases: Map<String, Value> = serde_json::from_slice(&expected).unwrap();
    assert!(cases.len() >= 50);
    cases.into_iter().map(|(name, case)| (format!("{FOLDER}/{name}.in"), case)).collect()
}

fn strings(list: &Value) -> impl Iterator<Item = &str> {
    list.as_array().unwrap().iter().map(|item| item.as_str().unwrap())
}

/// A run of damaged bytes, or a finding about one.
#[derive(Debug, Deserialize)]
struct Span {
    kind: String,
    offset: u64,
    length: u64,
    line: u64,
    column: u64,
    /// It may go unreported.
    #[serde(default)]
    optional: bool,
}

impl Span {
    fn start(&self) -> (&str, u64, u64, u64) {
        (&self.kind, self.offset, self.line, self.column)
    }

    fn end(&self) -> u64 {
        self.offset + self.length
    }
}

/// Each finding must start at the next run of damage, and end with it or with a later one of its
/// kind on that line. No run may be left over.
fn compare(findings: &[Span], mut damage: &[Span]) -> Result<(), String> {
    for finding in findings {
        while let [run, rest @ ..] = damage
            && run.optional
            && run.start() != finding.start()
        {
            damage = rest;
        }
        let next = damage.first();
        if next.is_none_or(|run| run.start() != finding.start()) {
            return Err(format!("found {finding:?}, but the next damage is {next:?}"));
        }
        let last = damage
            .iter()
            .take_while(|run| run.kind == finding.kind && run.line == finding.line)
            .position(|run| run.end() == finding.end())
            .ok_or_else(|| format!("{finding:?} does not end where the damage does"))?;
        damage = &damage[last + 1..];
    }
    damage.iter().find(|run| !run.optional).map_or(Ok(()), |run| Err(format!("missed {run:?}")))
}

#[test]
fn check_reports_the_damage_of_each_case_at_its_place_and_nothing_else() {
    let spans = |list: &Value| Vec::<Span>::deserialize(list).unwrap();
    let mut failures = Vec::new();
    for (path, case) in cases() {
        let check = run(&["check", "--format", "json", &path]);
        if check.status != case["exit"] {
            failures.push(format!("{path}: exit status {}", check.status));
        }
        if let Err(fault) = compare(&spans(&check.json()[0]["findings"]), &spans(&case["damage"])) {
            failures.push(format!("{path}: {fault}"));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn an_extra_a_missing_or_a_misplaced_finding_fails_the_comparison() {
    let span = |offset, length, column| Span {
        kind: "mojibake".to_owned(),
        offset,
        length,
        line: 1,
        column,
        optional: false,
    };
    let damage = [span(2, 4, 3), span(8, 4, 7)];
    assert_eq!(compare(&[span(2, 10, 3)], &damage), Ok(()));
    assert!(compare(&[span(2, 10, 3), span(14, 1, 11)], &damage).is_err());
    assert!(compare(&[span(2, 4, 3)], &damage).is_err());
    assert!(compare(&[span(2, 10, 4)], &damage).is_err());
    assert!(compare(&[span(2, 9, 3)], &damage).is_err());
}

#[test]
fn fix_restores_each_case_that_can_be_and_then_changes_nothing() {
    for (path, case) in cases() {
        let Some(fixed) = case["fixed"].as_str() else { continue };
        let command: Vec<&str> = ["fix"].into_iter().chain(strings(&case["fix_flags"])).collect();
        let first = run(&[&command[..], &[&path]].concat());
        assert_eq!((first.text(), first.status), (fixed, 0), "{path}");
        assert_eq!(piped(&first.stdout, &command).text(), fixed, "{path}");
    }
}
