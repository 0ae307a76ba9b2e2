use crate::support::run;

fn assert_says(arguments: &[&str], phrases: &[&str]) {
    let run = run(&[&["explain"], arguments].concat());
    assert_eq!(run.status, 0, "{}", run.stderr);
    let words = run.text().split_whitespace().collect::<Vec<_>>().join(" ");
    for phrase in phrases {
        assert!(words.contains(phrase), "no {phrase:?} in:\n{}", run.text());
    }
}

#[test]
fn a_code_point_gets_its_bytes_its_decimal_value_and_its_escapes() {
    assert_says(
        &["U+20AC"],
        &["EURO SIGN", "decimal 8364", "UTF-8 E2 82 AC", "&#8364;", "%E2%82%AC"],
    );
    assert_says(&["©", r"\u2260"], &["UTF-8 C2 A9", "UTF-8 E2 89 A0"]);
}

#[test]
fn an_emoji_is_taken_through_the_surrogate_arithmetic() {
    assert_says(
        &["😃"],
        &["= 0xF603", "= 0x03D", "= 0x203", "D83D", "DE03", r"\uD83D\uDE03", "ED A0 BD ED B8 83"],
    );
}

#[test]
fn bytes_are_read_and_their_fault_explained() {
    assert_says(
        &["--bytes", "C0 AF"],
        &["overlong: 2 bytes spell U+002F, which takes 1", "SOLIDUS"],
    );
    assert_says(&["--bytes", "95 5C", "-e", "sjis"], &["U+8868", r"trail byte 5C is \ in ASCII"]);
}

#[test]
fn what_is_no_ordinary_character_is_explained_and_not_refused() {
    assert_says(&["U+D800"], &["A surrogate is not a character", "WTF-8 ED A0 80"]);
    assert_says(&["U+FFFE"], &["A noncharacter", "UTF-8 EF BF BE"]);
    assert_says(&["U+E000"], &["private-use"]);
    assert_says(&["U+0378"], &["No character has this code point yet"]);
    assert_says(&["U+7FFFFFFF"], &["Unicode ends at U+10FFFF", "FD BF BF BF BF BF"]);
}

#[test]
fn hex_without_its_prefix_gets_a_hint() {
    assert!(run(&["explain", "20AC"]).stderr.contains("use U+20AC"));
    assert!(run(&["explain", "C3", "A9"]).stderr.contains("use --bytes 'C3 A9'"));
}

#[test]
fn digits_are_also_read_as_a_code_point_in_decimal() {
    let said = |numbers: &[&str]| run(&[&["explain"], numbers].concat()).stderr;
    assert!(said(&["9"]).contains("9 in decimal is U+0009 CHARACTER TABULATION"));
    let pair = said(&["55357", "56835"]);
    assert!(pair.contains("U+D83D (high surrogate)") && pair.contains("U+DE03"), "{pair}");
    assert!(said(&["1114112"]).contains("no code point"));
    assert!(!said(&["128512"]).contains("U+128512"));
}

#[test]
fn a_family_is_named_and_fits_on_a_screen() {
    let family = "👨‍👩‍👧‍👦";
    for arguments in [&[family][..], &["--text", family]] {
        assert_says(
            arguments,
            &[
                "family: man, woman, girl, boy",
                "U+200D E2 80 8D",
                "11 UTF-16 units",
                "25 UTF-8 bytes",
            ],
        );
        assert!(run(&[&["explain"], arguments].concat()).text().lines().count() <= 30);
    }
}

#[test]
fn a_cluster_is_named_for_what_it_makes() {
    assert_says(&["U+0065", "U+0301"], &["LATIN SMALL LETTER E WITH ACUTE", "point U+00E9 looks"]);
    assert_says(&["U+1F1FF", "U+1F1FF"], &["flag: ZZ, which is no country"]);
    assert_says(&["🐱\u{200D}🚀"], &["Unicode lists no such emoji"]);
    assert_says(&["🏳\u{200D}🌈"], &["rainbow flag", "U+FE0F that is missing"]);
}

/// The figures are those of Python's `punycode` and `idna` codecs.
#[test]
fn punycode_is_worked_a_label_at_a_time_in_both_directions() {
    assert_says(&["bücher", "-e", "punycode"], &["* 6 + 1 - 0 = 745", "xn--bcher-kva"]);
    assert_says(&["bücher.рф", "-e", "punycode"], &["is xn--bcher-kva.xn--p1ai in Punycode"]);
    assert_says(&["xn--bcher-kva", "-e", "punycode"], &["is Punycode for bücher"]);
    assert_says(&["--bytes", "61 2D 21", "-e", "punycode"], &["is not Punycode", "invalid-byte"]);
}

#[test]
fn quoted_text_cannot_drive_the_terminal() {
    for arguments in [&["ü\x1B[2J\u{202E}", "-e", "punycode"][..], &["\u{600}\u{200D}", "\r\n"]] {
        let printed = run(&[&["explain"], arguments].concat());
        assert!(!printed.text().contains(['\x1B', '\r', '\u{202E}', '\u{600}']), "{arguments:?}");
    }
}
