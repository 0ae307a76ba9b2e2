//! The broken files under `tests/cases`, against what `check` and `fix` must make of them.

use std::fs;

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

#[test]
fn check_gives_the_status_and_the_kind_of_each_case() {
    for (path, case) in cases() {
        let check = run(&["check", "--format", "json", &path]);
        let counts = &check.json()[0]["counts"];
        assert_eq!(check.status, case["exit"], "{path}: {counts}");
        let kinds: Vec<&str> = strings(&case["kinds"]).collect();
        let is_found = kinds.is_empty() || kinds.iter().any(|kind| counts.get(kind).is_some());
        assert!(is_found, "{path}: {counts} has none of {kinds:?}");
    }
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
