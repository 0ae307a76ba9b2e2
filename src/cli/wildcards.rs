//! `*` and `?` in paths, which on Windows the shell leaves to the program.
//!
//! Only arguments that are paths are expanded. Expanding the whole command line, as the C runtime
//! can, would also turn the text of `bytelens why M?ller` into the name of a file. No name on Windows
//! can hold these two characters, so none needs an escape, and brackets stay what they are.

use std::ffi::OsStr;
use std::path::{Component, Path, PathBuf};

use clap::builder::{PathBufValueParser, TypedValueParser};
use regex_lite::Regex;

use crate::container;

/// Each path, or in its place those that it matches.
pub(super) fn expand_all(paths: &[PathBuf]) -> Vec<PathBuf> {
    paths.iter().flat_map(|path| expand(path)).collect()
}

/// For an argument that names one input.
pub(super) fn one_path() -> impl TypedValueParser<Value = PathBuf> {
    PathBufValueParser::new().try_map(|path| only_match(&path))
}

pub(super) fn only_match(path: &Path) -> Result<PathBuf, String> {
    <[_; 1]>::try_from(expand(path))
        .map(|[path]| path)
        .map_err(|paths| format!("it matches {} files, where one is needed", paths.len()))
}

/// A pattern that matches nothing stays, to be reported as missing. So does the name of a member
/// of an archive, which can hold any character.
pub(super) fn expand(path: &Path) -> Vec<PathBuf> {
    let is_pattern = cfg!(windows) && container::split(path).is_none();
    let found = if is_pattern { matches(path) } else { Vec::new() };
    if found.is_empty() { vec![path.to_owned()] } else { found }
}

/// The paths that `pattern` matches, in order. None, if it has no wildcard.
fn matches(pattern: &Path) -> Vec<PathBuf> {
    let (mut paths, mut has_wildcard) = (vec![PathBuf::new()], false);
    for component in pattern.components() {
        if let Component::Normal(name) = component
            && let Some(matcher) = matcher(name)
        {
            paths = paths.iter().flat_map(|folder| matches_in(folder, &matcher)).collect();
            has_wildcard = true;
        } else {
            for path in &mut paths {
                path.push(component);
            }
        }
    }
    paths.retain(|path| has_wildcard && path.symlink_metadata().is_ok());
    paths
}

fn matches_in(folder: &Path, matcher: &Regex) -> Vec<PathBuf> {
    let listed = if folder.as_os_str().is_empty() { Path::new(".") } else { folder };
    let names = listed.read_dir().into_iter().flatten().flatten().map(|entry| entry.file_name());
    let mut names: Vec<_> = names.filter(|name| matcher.is_match(&folded(name))).collect();
    names.sort_unstable();
    names.iter().map(|name| folder.join(name)).collect()
}

/// `None` for a name without wildcards.
fn matcher(name: &OsStr) -> Option<Regex> {
    let name = Some(folded(name)).filter(|name| name.contains(['*', '?']))?;
    // On Windows `*.*` has always meant every file, also those without a dot.
    let name = if name == "*.*" { "*" } else { &name };
    let parts = name.chars().map(|next| match next {
        '*' => ".*".to_owned(),
        '?' => ".".to_owned(),
        _ => regex_lite::escape(&next.to_string()),
    });
    Regex::new(&format!("^{}$", parts.collect::<String>())).ok()
}

/// Names on Windows ignore case. Each character stays one, for `?` to count.
fn folded(name: &OsStr) -> String {
    name.to_string_lossy().chars().filter_map(|next| next.to_lowercase().next()).collect()
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    #[test]
    fn wildcards_match_as_they_do_on_windows() {
        let folder = tempfile::tempdir().unwrap();
        for name in ["in/a.csv", "in/Б.CSV", "in/a[1].txt", "in/README", "out/a.csv", "old/b"] {
            let path = folder.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, "").unwrap();
        }
        for (pattern, expected) in [
            ("in/*.csv", &["in/a.csv", "in/Б.CSV"][..]),
            ("in/?.csv", &["in/a.csv", "in/Б.CSV"]),
            ("in/б*", &["in/Б.CSV"]),
            ("in/a[1].*", &["in/a[1].txt"]),
            ("*/a.csv", &["in/a.csv", "out/a.csv"]),
            ("old/*.*", &["old/b"]),
            ("in/*.xml", &[]),
            ("in/a.csv", &[]),
        ] {
            let expected: Vec<_> = expected.iter().map(|name| folder.path().join(name)).collect();
            assert_eq!(matches(&folder.path().join(pattern)), expected, "{pattern}");
        }
    }
}
