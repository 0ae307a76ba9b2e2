//! What a file is for, as its name and its folders show.

use std::path::Path;

const TEST_FOLDERS: [&str; 9] = [
    "spec",
    "test",
    "tests",
    "testdata",
    "test-data",
    "test_data",
    "testsuite",
    "fixtures",
    "__tests__",
];
const TRANSLATION_FOLDERS: [&str; 11] = [
    "i18n",
    "l10n",
    "lang",
    "langs",
    "language",
    "languages",
    "locale",
    "locales",
    "localization",
    "nls",
    "translations",
];
/// The extensions of gettext, XLIFF, Apple, Flutter and Fluent.
const TRANSLATION_FORMATS: [&str; 6] = ["po", "xlf", "xliff", "strings", "arb", "ftl"];

/// Whether a file's name marks it as a test: `test_a.py`, `a_test.go`, `a.spec.js`, `ParserTest.java`,
/// `tests.rs`. A bare `test.py` is as likely to be someone's first try.
pub(in crate::diagnose) fn is_named_as_a_test(name: &str) -> bool {
    const ENDINGS: [&str; 8] =
        ["_test", "_tests", "-test", ".test", "_spec", ".spec", "Test", "Tests"];
    let stem = Path::new(name).file_stem().unwrap_or_default().to_string_lossy();
    stem == "tests"
        || stem.starts_with("test_")
        || stem.starts_with("test-")
        || ENDINGS.iter().any(|ending| stem.ends_with(ending) && stem != *ending)
}

/// Whether a file is in a folder that projects keep their tests in, or is minified or bundled code.
/// The tools that make those write every escape out as the character itself, and join files whose
/// line ends differ.
pub(crate) fn is_odd_on_purpose(path: &Path) -> bool {
    const SCRIPTS: [&str; 4] = ["js", "mjs", "cjs", "css"];
    const BUILT: [&str; 5] = ["bundle", "chunk", "umd", "esm", "standalone"];
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let is_a_script = path.extension().is_some_and(|it| SCRIPTS.iter().any(|known| it == *known));
    let is_built = has_folder(path, &["dist", "chunks"])
        || stem.split(['.', '-']).any(|part| BUILT.contains(&part));
    has_folder(path, &TEST_FOLDERS) || stem.ends_with(".min") || is_a_script && is_built
}

/// Whether a file holds the messages of a program in some language, which are only ever displayed.
pub(in crate::diagnose) fn is_a_translation(name: &str) -> bool {
    let path = Path::new(name);
    let is_one = |extension| TRANSLATION_FORMATS.iter().any(|known| extension == *known);
    path.extension().is_some_and(is_one) || has_folder(path, &TRANSLATION_FOLDERS)
}

fn has_folder(path: &Path, names: &[&str]) -> bool {
    let mut folders = path.parent().into_iter().flat_map(Path::iter);
    folders.any(|folder| names.iter().any(|name| folder.eq_ignore_ascii_case(name)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tests_and_built_scripts_are_odd_on_purpose_and_sources_are_not() {
        for path in ["spec/a.scss", "a.min.js", "dist/index.js", "ui-bundle.js", "a.umd.js"] {
            assert!(is_odd_on_purpose(Path::new(path)), "{path}");
        }
        for path in ["src/index.js", "dist/README.md", "bundle.py", "bundler.js", "min.js"] {
            assert!(!is_odd_on_purpose(Path::new(path)), "{path}");
        }
    }
}
