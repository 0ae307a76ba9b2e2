//! Runs the trials under `tests/trials`: small files, one command, and what a user needs from it.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use regex_lite::RegexBuilder;
use serde::Deserialize;
use serde_json::Value;

use crate::support::{Run, bytelens, finish};

/// One line of a `.jsonl` file. A misspelt field is an error, so that no check is lost unseen.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Trial {
    name: String,
    /// What happened to the user.
    story: String,
    /// The files of the new folder that it runs in.
    #[serde(default)]
    files: BTreeMap<String, Content>,
    /// The arguments.
    run: Vec<String>,
    /// The exit statuses that are right; 0 and 1 if none is given.
    status: Option<Vec<i32>>,
    /// The exact standard output.
    prints: Option<String>,
    /// Another output is right too, if the user is told of a doubt.
    #[serde(default)]
    or_doubt: bool,
    /// Patterns that must all be in the output or the messages, ignoring the case of ASCII letters.
    #[serde(default)]
    says: Vec<String>,
    /// Patterns that must not.
    #[serde(default)]
    never: Vec<String>,
    /// For `check --format json`: kinds of which one must be found.
    kinds: Option<Vec<String>>,
    /// Exactly the lines that findings of those kinds are on.
    lines: Option<Vec<u64>>,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Content {
    Text(String),
    Hex(String),
}

impl Content {
    fn bytes(&self) -> Vec<u8> {
        match self {
            Self::Text(text) => text.clone().into_bytes(),
            Self::Hex(hex) => {
                let digits: String = hex.split_whitespace().collect();
                let byte = |start| u8::from_str_radix(&digits[start..start + 2], 16).unwrap();
                (0..digits.len()).step_by(2).map(byte).collect()
            }
        }
    }
}

fn findings(report: &Value) -> &[Value] {
    report["findings"].as_array().unwrap()
}

impl Trial {
    /// Runs it, and says each way in which the result falls short.
    fn faults(&self) -> Vec<String> {
        let folder = tempfile::tempdir().unwrap();
        for (name, content) in &self.files {
            let path = folder.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, content.bytes()).unwrap();
        }
        let run = finish(bytelens().current_dir(&folder).args(&self.run));
        let printed = String::from_utf8_lossy(&run.stdout);
        let said = format!("{printed}{}", run.stderr);
        if !self.status.as_deref().unwrap_or(&[0, 1]).contains(&run.status) {
            return vec![format!("exit status {}: {said:?}", run.status)];
        }
        let mut faults = Vec::new();
        if let Some(wanted) = &self.prints
            && run.stdout != wanted.as_bytes()
            && !(self.or_doubt && self.tells_of_doubt(&run, folder.path()))
        {
            faults.push(format!("printed {printed:?}, wanted {wanted:?}"));
        }
        for (patterns, is_wanted) in [(&self.says, true), (&self.never, false)] {
            for pattern in patterns {
                match RegexBuilder::new(pattern).case_insensitive(true).build() {
                    Ok(regex) if regex.is_match(&said) == is_wanted => {}
                    Ok(_) if is_wanted => faults.push(format!("no /{pattern}/ in {said:?}")),
                    Ok(_) => faults.push(format!("/{pattern}/ is in {said:?}")),
                    Err(error) => faults.push(format!("/{pattern}/ is no pattern: {error}")),
                }
            }
        }
        faults.extend(self.fault_in_findings(&run));
        faults
    }

    /// The exit status is 1, or `check` calls the file or one of its findings ambiguous.
    fn tells_of_doubt(&self, run: &Run, folder: &Path) -> bool {
        let arguments = ["check", "--format", "json", self.run.last().unwrap()];
        let is_ambiguous = |part: &Value| part["certainty"] == "ambiguous";
        run.status == 1
            || finish(bytelens().current_dir(folder).args(arguments))
                .json()
                .iter()
                .any(|report| is_ambiguous(report) || findings(report).iter().any(is_ambiguous))
    }

    fn fault_in_findings(&self, run: &Run) -> Option<String> {
        let kinds = self.kinds.as_ref()?;
        let reports = run.json();
        let found = reports.iter().flat_map(findings);
        let wanted = found.filter(|finding| kinds.iter().any(|kind| finding["kind"] == **kind));
        let mut lines: Vec<u64> = wanted.map(|finding| finding["line"].as_u64().unwrap()).collect();
        lines.sort_unstable();
        lines.dedup();
        let is_right = !lines.is_empty() && self.lines.as_ref().is_none_or(|only| *only == lines);
        (!is_right).then(|| format!("{kinds:?} found on lines {lines:?}"))
    }
}

#[test]
fn every_trial_passes() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/trials");
    let (mut count, mut failures) = (0, Vec::new());
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let file = path.file_name().unwrap().display();
        for line in fs::read_to_string(&path).unwrap().lines().filter(|line| !line.is_empty()) {
            let trial: Trial = serde_json::from_str(line)
                .unwrap_or_else(|error| panic!("{file}: {error}: {line}"));
            count += 1;
            let faults = trial.faults().join("\n  ");
            if !faults.is_empty() {
                failures.push(format!("{file}: {}: {}\n  {faults}", trial.name, trial.story));
            }
        }
    }
    assert!(count > 0);
    assert!(failures.is_empty(), "{} of {count} failed:\n{}", failures.len(), failures.join("\n"));
}

#[test]
fn each_demand_of_a_trial_can_fail() {
    for demand in [
        r#""status": [0]"#,
        r#""prints": "other""#,
        r#""says": ["absent"]"#,
        r#""never": ["STRAY-BOM"]"#,
        r#""kinds": ["mojibake"]"#,
        r#""kinds": ["stray-bom"], "lines": [1]"#,
    ] {
        let line = format!(
            r#"{{"name": "", "story": "", "files": {{"in/a": {{"hex": "61 0a ef bb bf 62 0a"}}}},
                "run": ["check", "--format", "json", "in/a"], {demand}}}"#
        );
        assert_eq!(serde_json::from_str::<Trial>(&line).unwrap().faults().len(), 1, "{demand}");
    }
}
