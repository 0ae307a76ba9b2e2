//! Search, select, copy and paste.

use super::screen::{COLOUR, Screen};

#[test]
fn one_prompt_searches_for_every_kind_of_thing() {
    let patterns = [
        ("€", 5),
        ("F0 ?? 98", 9),
        ("U+00E9", 2),
        ("name:euro", 5),
        ("role:lead", 2),
        ("non-ascii", 2),
        ("kind:invisible", 13),
    ];
    for (pattern, offset) in patterns {
        Screen::utf8(b"a \xC3\xA9 \xE2\x82\xAC \xF0\x9F\x98\x83\xE2\x80\x8B")
            .enter("/", pattern)
            .is_at(offset);
    }
    Screen::of("utf-16be", b"\0a\x20\xAC").enter("/", "€").is_at(2);
}

#[test]
fn matches_are_highlighted_and_stepped_through_with_wrapping() {
    let mut screen = Screen::utf8("one two, ten two");
    screen.enter("/", "two").is_at(4);
    assert_eq!(screen.cell("wo, ").bg, COLOUR.found().bg.unwrap());
    assert_ne!(screen.cell("ten").bg, COLOUR.found().bg.unwrap());
    screen.press("n").is_at(13).lacks("Wrapped").press("n").is_at(4).shows("Wrapped past the end");
    screen.press("N").is_at(13).shows("Wrapped past the start").enter("\\", "t").is_at(9);
    assert_ne!(screen.press("Esc").cell("two").bg, COLOUR.found().bg.unwrap());
}

#[test]
fn a_search_says_when_it_fails_and_can_be_cancelled() {
    let mut screen = Screen::utf8("abc");
    screen
        .enter("/", "xyz")
        .shows("Not found: text \"xyz\"")
        .enter("/", "kind:mojibaek")
        .shows("nearest is mojibake");
    screen.press("Esc").hurry("/ c Enter Esc").shows("Cancelled").wait().is_at(0);
}

#[test]
fn a_selection_is_counted_in_five_ways() {
    let mut screen = Screen::utf8("e\u{301}😃中!");
    screen.press("v j j j").shows("10 bytes 5 UTF-16 units 4 code points 3 graphemes 5 columns");
    assert_eq!(screen.cell("CC 81").bg, COLOUR.selection().bg.unwrap());
    screen.press("Esc").lacks("graphemes");
}

#[test]
fn a_long_selection_is_counted_whole_but_not_copied() {
    let mut screen = Screen::utf8("e\u{301}".repeat(30_000));
    screen.press("v G").shows("90,000").shows("30,000").press("y").shows("the limit is 64.0 KiB");
}

#[test]
fn the_selection_is_copied_in_each_form() {
    let forms = [
        ("h", "6E C3 B6"),
        ("t", "nö"),
        ("c", "U+006E U+00F6"),
        ("s", "\"n\\u00F6\""),
        ("j Enter", "nö"),
    ];
    for (keys, copied) in forms {
        let mut screen = Screen::utf8("nö!");
        assert_eq!(
            screen.press("v j y").press(keys).shows("Sent to the terminal").clipboard(),
            copied
        );
    }
    assert_eq!(Screen::utf8(b"\xC0\xAF").press("y s").clipboard(), "b\"\\xc0\\xaf\"");
}

#[test]
fn a_pasted_mysql_error_becomes_an_answer_for_a_ticket() {
    let mut screen = Screen::utf8("the file");
    screen.paste("ERROR 1366 (HY000): Incorrect string value: '\\xF0\\x9F\\x98\\x83 h...' for column 'name' at row 1");
    let answer = screen
        .shows("Read 6 bytes from a message of MySQL")
        .press("y e")
        .clipboard()
        .replace('\n', " ");
    for part in ["utf8mb4", "F0 9F 98 83 is U+1F603 SMILING FACE WITH OPEN MOUTH", "= 0x1F603"] {
        assert!(answer.contains(part), "no {part:?} in {answer}");
    }
    screen.press("Esc").shows("the file");
}

#[test]
fn a_paste_is_read_in_its_form_or_else_as_text() {
    let mut screen = Screen::tour();
    screen.paste("[110, -61, -74, 33]").shows("1 nö!").paste("C0 AF").shows("overlong");
    screen.paste("00000000: 6ec3 b621                                n..!\r").shows("1 nö!");
    screen.paste("naïve words").shows("Read the paste as text").shows("1 naïve words");
    screen.press("Esc").shows("Tour 1/");
}

#[test]
fn typed_bytes_can_name_their_form_and_a_slip_is_pointed_at() {
    let mut screen = Screen::tour();
    screen.enter("b", "base64:bsO2IQ==").shows("1 nö!").enter("b", "6E C3 ZZ").shows("column 7");
}

#[test]
fn the_verdict_on_a_paste_keeps_the_note_and_offers_only_what_can_be_done() {
    let mut screen = Screen::tour();
    screen.paste(r"Incorrect string value: '\xF0\x9F\x98\x83' for column 'name' at row 1");
    screen.press("f").shows("MySQL").lacks("s save").press("w").shows("utf8mb4").press("Esc");
    assert!(screen.press("y e").clipboard().contains("utf8mb4"));
    screen.paste("61 C0 AF").press("f").shows("Read 3 bytes").shows("s save").is_at(1);
}
