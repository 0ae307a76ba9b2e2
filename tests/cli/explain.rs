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
