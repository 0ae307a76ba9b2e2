//! What a file is for, as its name, its folders and its look show.

use std::ffi::OsStr;
use std::path::Path;

use crate::source::has_extension;

/// A folder of tests has one of these words in its name, as `test_data` and `unit-tests` do.
const TEST_WORDS: [&str; 17] = [
    "autotests",
    "benchmark",
    "benchmarks",
    "fixtures",
    "fuzz",
    "fuzzer",
    "fuzzing",
    "fuzztests",
    "regress",
    "test",
    "testcases",
    "testdata",
    "testfiles",
    "tests",
    "testsuite",
    "unittest",
    "unittests",
];
/// The extensions of what a test should print. A number may follow, as in `.ref2`.
const EXPECTED_EXTENSIONS: [&str; 5] = ["expected", "golden", "ref", "right", "snap"];
/// Within a folder of tests, that of their output has one of these words in its name.
const EXPECTED_WORDS: [&str; 12] = [
    "baseline",
    "baselines",
    "expected",
    "gold",
    "golden",
    "ref",
    "res",
    "result",
    "results",
    "right",
    "snapshot",
    "snapshots",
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
/// `tests.rs`, `rfc2231test.cpp`, Perl's `a.t`, or the output that one expects, as in `a.golden`.
/// A bare `test.py` is as likely to be someone's first try.
pub(in crate::diagnose) fn is_named_as_a_test(name: &str) -> bool {
    const ENDINGS: [&str; 9] =
        ["testsuite", "_test", "_tests", "-test", ".test", "_spec", ".spec", "Test", "Tests"];
    let stem = Path::new(name).file_stem().unwrap_or_default().to_string_lossy();
    let before_test = stem.strip_suffix("test").and_then(|start| start.chars().next_back());
    ["tests", "testsuite"].contains(&&*stem)
        || has_extension(Path::new(name), &["t", "test"])
        || is_named_as_expected_output(Path::new(name))
        || before_test.is_some_and(|last| last.is_ascii_digit())
        || stem.starts_with("test_")
        || stem.starts_with("test-")
        || stem.contains("_test_")
        || ENDINGS.iter().any(|ending| stem.ends_with(ending) && stem != *ending)
}

/// Whether a file is named as a test, or is in a folder that projects keep their tests in.
pub(in crate::diagnose) fn is_among_tests(path: &Path) -> bool {
    folders(path).any(is_for_tests) || is_named_as_a_test(&path.to_string_lossy())
}

fn is_for_tests(folder: &OsStr) -> bool {
    // Those of RSpec and of Perl.
    ["spec", "t"].iter().any(|name| folder.eq_ignore_ascii_case(name))
        || has_word(folder, &TEST_WORDS)
}

/// Whether a file holds what a test should print, which must stay as it is even where it is garbled.
pub(in crate::diagnose) fn is_expected_output(path: &Path) -> bool {
    let mut within_tests = folders(path).skip_while(|folder| !is_for_tests(folder));
    is_named_as_expected_output(path)
        || within_tests.any(|folder| has_word(folder, &EXPECTED_WORDS))
}

fn is_named_as_expected_output(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default().to_string_lossy();
    let before_a_number = extension.split(|next: char| next.is_ascii_digit()).next();
    before_a_number.is_some_and(|word| EXPECTED_EXTENSIONS.contains(&word))
}

/// Whether a file is a log, or a change log. Either quotes the lines of many programs or people.
pub(in crate::diagnose) fn is_named_as_a_log(path: &Path) -> bool {
    path.file_name().is_some_and(|name| has_word(name, &["changelog"]))
        || has_extension(path, &["log"])
}

/// Whether the name or the folder of a file marks it as minified or bundled code.
pub(in crate::diagnose) fn is_named_as_built(path: &Path) -> bool {
    const BUILT: [&str; 5] = ["bundle", "chunk", "umd", "esm", "standalone"];
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let is_built = has_folder(path, &["dist", "chunks"])
        || stem.split(['.', '-']).any(|part| BUILT.contains(&part));
    stem.ends_with(".min") || is_a_script(path) && is_built
}

/// Whether `text`, of the file called `name`, is what a minifier, a bundler or a compiler wrote. Those
/// write every escape out as the character itself, and join files whose line ends differ.
pub(in crate::diagnose) fn is_built(name: &str, text: &str) -> bool {
    const MARKS: [&str; 2] = ["__webpack_require__(", "\n//# sourceMappingURL="];
    // Closure Compiler breaks a line once it is this long, and other minifiers later or never.
    const MINIFIED_LINE: usize = 500;
    let path = Path::new(name);
    let is_minified = || {
        let long = text.lines().map(str::len).filter(|len| *len >= MINIFIED_LINE);
        2 * long.sum::<usize>() > text.len()
    };
    let is_a_source_map = has_extension(path, &["map"]) && is_a_script(&path.with_extension(""));
    is_a_source_map
        || is_a_script(path) && (is_minified() || MARKS.iter().any(|mark| text.contains(mark)))
}

fn is_a_script(path: &Path) -> bool {
    has_extension(path, &["js", "mjs", "cjs", "ts", "css"])
}

/// Whether a file holds the messages of a program in some language, which are only ever displayed.
pub(in crate::diagnose) fn is_a_translation(name: &str) -> bool {
    let path = Path::new(name);
    has_extension(path, &TRANSLATION_FORMATS) || has_folder(path, &TRANSLATION_FOLDERS)
}

fn has_word(name: &OsStr, words: &[&str]) -> bool {
    name.to_string_lossy().to_lowercase().split(['-', '_', '.']).any(|word| words.contains(&word))
}

fn has_folder(path: &Path, names: &[&str]) -> bool {
    folders(path).any(|folder| names.iter().any(|name| folder.eq_ignore_ascii_case(name)))
}

fn folders(path: &Path) -> impl Iterator<Item = &OsStr> {
    path.parent().into_iter().flat_map(Path::iter)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tests_are_known_by_their_folder_or_their_name() {
        for path in ["spec/a.scss", "sync/sync_test.go", "fts_test_strings", "t/a.t", "s7test.scm"]
        {
            assert!(is_among_tests(Path::new(path)), "{path}");
        }
        for path in [
            "__tests__/a.js",
            "unit-tests/a.c",
            "lib/Test_Data/a.txt",
            "fuzz/a.repro/1",
            "t/a.pl",
            "a.golden",
        ] {
            assert!(is_among_tests(Path::new(path)), "{path}");
        }
        for path in
            ["latest/a.py", "api-spec/a.md", "src/contest.py", "test.py", "latest_orders.txt"]
        {
            assert!(!is_among_tests(Path::new(path)), "{path}");
        }
    }

    #[test]
    fn expected_output_is_known_by_its_extension_or_by_a_folder_within_the_tests() {
        for path in ["a.golden", "cleanup.ref10a", "tests/res_parser/a.html", "t/results/a.txt"] {
            assert!(is_expected_output(Path::new(path)), "{path}");
        }
        for path in ["results/a.csv", "results/tests/a.csv", "tests/data/a.txt", "a.reflog"] {
            assert!(!is_expected_output(Path::new(path)), "{path}");
        }
    }

    #[test]
    fn built_scripts_are_known_by_their_path_and_sources_are_not() {
        for path in ["a.min.js", "dist/index.js", "ui-bundle.js", "a.umd.js"] {
            assert!(is_named_as_built(Path::new(path)), "{path}");
        }
        for path in ["src/index.js", "dist/README.md", "bundle.py", "bundler.js", "min.js"] {
            assert!(!is_named_as_built(Path::new(path)), "{path}");
        }
    }

    #[test]
    fn built_scripts_are_known_by_their_text() {
        let (source, minified) = ("var a = 1;\n".repeat(200), "var a=1;".repeat(200));
        assert!(is_built("app.js", &minified));
        assert!(is_built("app.js", &format!("{source}//# sourceMappingURL=app.js.map\n")));
        assert!(is_built("app.js.map", "{}"));
        assert!(!is_built("app.js", &source));
        assert!(!is_built("orders.json", &minified));
    }
}
