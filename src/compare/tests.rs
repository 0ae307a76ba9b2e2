use std::fmt::Write;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

fn compare(first: impl AsRef<[u8]>, second: impl AsRef<[u8]>) -> Comparison {
    let sources = [first.as_ref(), second.as_ref()].map(|bytes| Source::from_bytes("", bytes));
    Comparison::of(&sources, Some(Encoding::UTF_8), &Progress::default()).unwrap()
}

fn kinds(first: &str, second: &str) -> String {
    let differences = compare(first, second).differences;
    let names = differences
        .iter()
        .map(|it| it.kinds.iter().map(|kind| kind.name()).collect::<Vec<_>>().join("+"));
    names.collect::<Vec<_>>().join(" ")
}

#[test]
fn each_difference_is_named_whichever_side_has_it() {
    let mut failures = Vec::new();
    for (first, second, expected) in [
        ("café", "cafe\u{301}", "normal-form"),
        ("한글", "\u{1112}\u{1161}\u{11AB}\u{1100}\u{1173}\u{11AF}", "normal-form"),
        ("ape", "аре", "look-alike"),
        ("aа", "аa", "look-alike"),
        ("BOX", "ВОХ", "look-alike"),
        ("it's 5-6", "it’s 5–6", "look-alike look-alike"),
        ("O0", "00", "look-alike"),
        ("token", "to\u{200B}ken", "invisible"),
        ("❤", "❤\u{FE0F}", "invisible"),
        ("a b c", "a\u{A0}b c ", "space space"),
        ("Straße", "STRASSE", "case"),
        ("office", "oﬃce", "compatibility-form"),
        ("ABC1", "ＡＢＣ１", "compatibility-form"),
        ("é fi", "e\u{301}\u{A0}ﬁ", "normal-form space compatibility-form"),
        ("resume", "resumé", "accent"),
        ("É", "e\u{301}", "normal-form+case"),
        ("São Paulo à la", "SÃ£o Paulo Ã\u{A0} la", "mojibake mojibake"),
        ("café", "cafÃƒÂ©", "mojibake"),
        ("Привет", "РџСЂРёРІРµС‚", "mojibake"),
        ("Привет", "Ïðèâåò", "mojibake"),
        ("Müller", "M?ller", "lost-text"),
        ("Müller", "M\u{FFFD}ller", "lost-text"),
        ("ł—ź", "?—?", "lost-text lost-text"),
        ("", "\u{200B}", "invisible"),
        ("hello", "world", "text"),
        ("кот", "кит", "text"),
        ("a\nb\n", "a\nnew\nb\n", "line"),
        ("one\ncafé\n", "new\nONE\ncafe\u{301}\n", "line case normal-form"),
    ] {
        for found in [kinds(first, second), kinds(second, first)] {
            if found != expected {
                failures.push(format!("{first} and {second}: {found}"));
            }
        }
    }
    assert!(failures.is_empty(), "{failures:#?}");
}

#[test]
fn what_holds_throughout_is_said_once_and_repeats_are_counted() {
    let comparison =
        compare("Zoë\n".repeat(50), "\u{FEFF}".to_owned() + &"Zoe\u{308}\r\n".repeat(50));
    assert_eq!(
        comparison.throughout(),
        [
            "Only B opens with a byte order mark (U+FEFF).",
            "Lines end in LF in A, and in CR LF in B."
        ]
    );
    assert_eq!(comparison.differences.iter().map(|it| it.count).collect::<Vec<_>>(), [50]);
}

#[test]
fn texts_larger_than_the_window_stay_aligned_after_added_lines() {
    let rows = |word: &str| {
        (0..45_000).fold(String::new(), |mut rows, row| {
            let _ = writeln!(rows, "{row},{}", if row % 1000 == 999 { word } else { "x" });
            rows
        })
    };
    let comparison = compare(rows("é"), "added\n".repeat(300) + &rows("Ã©"));
    assert_eq!(comparison.counts, BTreeMap::from([(Kind::Mojibake, 45), (Kind::Line, 300)]));
    assert_eq!(comparison.differences[1].places.map(|place| place.line), [1000, 1300]);
}

#[test]
fn one_huge_line_is_compared_in_parts() {
    let line = (0..30_000).map(|number| number.to_string()).collect::<Vec<_>>().join(",");
    let comparison = compare(&line, format!("\u{200B}{line}!"));
    assert_eq!(comparison.counts, BTreeMap::from([(Kind::Invisible, 1), (Kind::Text, 1)]));
    assert_eq!(comparison.differences[1].places[0].column, line.len() as u64 + 1);
}

#[test]
fn bytes_that_are_no_text_are_told_apart() {
    let comparison = compare(b"a\xE9", b"a\xE8");
    assert_eq!(
        comparison.differences[0].texts.each_ref().map(|text| bytes_of(text)),
        [[0xE9], [0xE8]]
    );
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 300,
        rng_seed: RngSeed::Fixed(13),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn unequal_texts_always_get_a_difference_and_a_remedy(
        first in "[aAé \r\n\u{301}\u{200B}Ã©]{0,12}",
        second in "[aAé \r\n\u{301}\u{200B}Ã©]{0,12}",
    ) {
        let comparison = compare(&first, &second);
        prop_assert_eq!(comparison.is_equal(), first == second);
        let is_explained = !comparison.counts.is_empty() || !comparison.line_ends.is_empty();
        prop_assert_eq!(is_explained, first != second);
        prop_assert_eq!(comparison.remedies().is_empty(), first == second);
    }
}
