//! What a file is for, as its name and its folders show.

use std::path::Path;

const TEST_FOLDERS: [&str; 8] =
    ["test", "tests", "testdata", "test-data", "test_data", "testsuite", "fixtures", "__tests__"];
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

/// Whether a file is in a folder that projects keep their tests in, or is minified code. A minifier
/// writes every escape out as the character itself.
pub(crate) fn is_odd_on_purpose(path: &Path) -> bool {
    let is_minified = || {
        Path::new(path.file_stem().unwrap_or_default()).extension().is_some_and(|it| it == "min")
    };
    has_folder(path, &TEST_FOLDERS) || is_minified()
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
