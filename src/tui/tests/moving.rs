//! Keys and the mouse that move the cursor.

use crossterm::event::{MouseButton, MouseEventKind};

use super::screen::{OPTIONS, Screen};
use crate::codec::Encoding;
use crate::source::Source;
use crate::tui::Options;
use crate::tui::app::Request;

fn numbered(lines: usize) -> String {
    (1..=lines).map(|line| format!("é{line:05}\n")).collect::<Vec<_>>().concat()
}

#[test]
fn arrows_and_letters_move_by_byte_and_by_row() {
    let mut screen = Screen::utf8("a€b");
    screen
        .press("h k")
        .is_at(0)
        .press("l Right")
        .is_at(2)
        .press("j")
        .is_at(4)
        .press("Down l")
        .is_at(4);
    screen.press("Up").is_at(1).press("Left").is_at(0).press("End").is_at(4).press("Home").is_at(0);
}

#[test]
fn pages_turn_by_the_rows_on_screen() {
    let mut screen = Screen::utf8("a".repeat(100));
    screen.press("PgDn").is_at(8).shows("name ▸0008").press("Ctrl-D").is_at(12);
    screen.press("Ctrl-U PgUp").is_at(0).press("G").shows("▸0063").press("g").is_at(0);
}

#[test]
fn the_three_views_share_one_cursor() {
    let mut screen = Screen::utf8(numbered(100));
    screen.press("2 l l j").is_at(18).press("1").shows("▸ 3 é00003").press("k").is_at(10);
    screen.press("h").is_at(8).press("l").is_at(10).shows("▸000A 30");
}

#[test]
fn moving_down_keeps_the_column_past_a_short_line() {
    Screen::utf8("中文字\n\nabcdef").press("1 l l j").is_at(10).press("j").is_at(15);
}

#[test]
fn rows_of_a_long_line_fall_the_same_from_either_end() {
    let mut screen = Screen::utf8("wörd 中 ".repeat(2000));
    let mut starts = vec![screen.cursor()];
    while screen.hurry("j").cursor() != starts[starts.len() - 1] {
        starts.push(screen.cursor());
    }
    assert!(starts.len() > 200);
    let mut screen = Screen::utf8("wörd 中 ".repeat(2000));
    screen.enter(":", &starts.pop().unwrap().to_string());
    for start in starts.into_iter().rev() {
        screen.hurry("k").is_at(start);
    }
}

#[test]
fn a_jump_that_needs_a_scan_says_so_and_leaves_the_keys_live() {
    let bytes = "scsu".parse::<Encoding>().unwrap().encode(&"Москва ".repeat(40_000)).unwrap();
    let mut screen = Screen::starting(Some(Source::from_bytes("a", bytes)), Some("scsu"), &OPTIONS);
    screen.hurry("G").shows("Decoding from the start").hurry("Esc").is_at(0).shows("U+041C");
    screen.press("G").shows("U+0432 в").lacks("Decoding");
}

#[test]
fn the_line_number_far_in_is_counted_in_the_background() {
    let mut screen = Screen::utf8(numbered(50_000));
    screen.hurry("G").shows("line ?").shows("é50000").wait().shows("line 50000:7");
}

#[test]
fn go_to_takes_every_form_and_a_key_jumps_back() {
    let mut screen = Screen::utf8(numbered(100));
    let error = "iconv: illegal input sequence at position 573";
    for (typed, offset) in [
        ("33", 33),
        ("0x20", 32),
        ("-16", 784),
        ("50%", 400),
        ("3:2", 18),
        ("c8", 10),
        (error, 573),
    ] {
        screen.enter(":", typed).is_at(offset);
    }
    screen.press("Backspace").is_at(10).press("Ctrl-O").is_at(18);
}

#[test]
fn a_bad_position_is_refused_and_can_be_corrected() {
    let mut screen = Screen::utf8("abc");
    screen.enter(":", "9").shows("past the end").is_at(0);
    screen
        .enter(":", "2q")
        .shows("not a position")
        .shows("Go to")
        .press("Backspace Enter")
        .is_at(2);
}

#[test]
fn at_starts_on_a_position() {
    let options = Options { at: "2:3".parse().ok(), ..OPTIONS };
    Screen::with(numbered(9), None, &options).is_at(11).shows("line 2:3");
}

#[test]
fn keys_typed_behind_a_jump_act_where_it_lands() {
    Screen::utf8("abcdefgh").hurry(": 4 Enter l l").wait().is_at(6);
}

#[test]
fn the_mouse_clicks_drags_and_scrolls() {
    let mut screen = Screen::utf8(numbered(100));
    screen.click("A9").is_at(1).click("0·0110000").is_at(2).press("2").click("32").is_at(14);
    screen.press("1").click("é00004").is_at(24);
    let (x, y) = screen.find("é00004");
    screen.mouse(MouseEventKind::Drag(MouseButton::Left), (x + 5, y)).shows("7 bytes");
    screen
        .press("Esc")
        .mouse(MouseEventKind::ScrollDown, (x, y))
        .lacks("é00003")
        .shows("▸ 7 é00007");
    let (x, y) = screen.find("% ╯");
    assert!(screen.mouse(MouseEventKind::Down(MouseButton::Left), (x - 5, y)).cursor() > 750);
}

#[test]
fn the_mouse_can_be_turned_off() {
    let mut screen = Screen::utf8("é");
    screen.press("M").shows("The mouse is off").click("A9").is_at(0);
    assert!(screen.requests == [Request::Redraw] && !screen.app.has_mouse());
}

#[test]
fn quitting_works_everywhere_but_a_prompt_takes_the_letter() {
    for keys in ["q", "Ctrl-C", "? q", "p q", "f q", "/ Ctrl-C", "e Ctrl-C"] {
        assert_eq!(Screen::utf8("a").press(keys).requests, [Request::Quit], "{keys}");
    }
    assert_eq!(Screen::utf8("a").press("/ q").shows("Search").requests, []);
}

#[test]
fn an_offset_typed_as_the_column_shows_it_is_hex() {
    let mut screen = Screen::utf8("a line\n".repeat(160_000));
    screen.enter(":", "001663").is_at(0x1663).shows("▸001663");
    screen.enter(":", "1663").is_at(1663).shows("for theirs, type 0x1663");
    screen.enter(":", "0x1663").is_at(0x1663).lacks("decimal").enter(":", "00000b").is_at(11);
    screen.enter(":", "10A00F").is_at(0x10_A00F).enter(":", "100000").is_at(100_000);
    screen.enter(":", "c00012").is_at(12).enter(":", "0").is_at(0).enter(":", "02:3").is_at(9);
}
