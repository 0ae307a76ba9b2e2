//! Editing bytes in the scratch buffer.

use crossterm::event::{MouseButton, MouseEventKind};
use ratatui::style::Modifier;

use super::screen::Screen;

#[test]
fn a_flipped_bit_changes_the_character_and_not_the_input() {
    let mut screen = Screen::utf8("A");
    screen.press("p l l");
    assert!(screen.cell("000001 ").modifier.contains(Modifier::REVERSED));
    screen
        .press("Space")
        .shows("61 single 0·1100001 U+0061 a")
        .press("Esc")
        .shows("41 single 0·1000001 U+0041 A");
}

#[test]
fn the_text_stands_beside_its_bytes_in_each_form() {
    let mut screen = Screen::utf8("a€😃");
    screen.press("j v j p").shows("text €😃").shows("UTF-8 E2 82 AC F0 9F 98 83");
    screen.shows("UTF-16BE 20 AC D8 3D DE 03").shows("UTF-32BE 00 00 20 AC 00 01 F6 03");
}

#[test]
fn typed_hex_makes_an_overlong_and_the_pane_says_why() {
    Screen::utf8("/")
        .press("p c 0 A F")
        .shows("UTF-8 C0 AF UTF-16BE FF FD")
        .shows("2 bytes spell U+002F, which takes 1");
}

#[test]
fn a_surrogate_pair_can_be_broken() {
    let mut screen = Screen::utf8("😃");
    screen
        .press("p Tab")
        .shows("HHWW")
        .press("j j 0 0")
        .shows("unpaired")
        .press("g")
        .shows("no second half");
}

#[test]
fn bytes_and_characters_go_in_and_out_and_edits_are_undone() {
    let mut screen = Screen::utf8("a");
    screen.press("p").enter("t", "é").shows("text aé").press("i").shows("text a<NUL>é");
    screen
        .press("x x")
        .shows("text a<A9>")
        .press("u u")
        .shows("text a<NUL>é")
        .press("r")
        .shows("text aé");
    screen.press("G o").shows("text aé<NUL>").enter("t", "U+D83D").shows("ED A0 BD");
}

#[test]
fn an_emptied_playground_takes_new_bytes() {
    let mut screen = Screen::utf8("a");
    screen.press("p x").shows("No bytes are left").press("x").shows("nothing to delete");
    assert_eq!(screen.press("e 2 8 2 a c").shows("EURO SIGN").press("y t").clipboard(), "€");
}

#[test]
fn a_character_keeps_its_meaning_without_the_state_it_was_in() {
    Screen::of("iso-2022-jp", b"\x1B$B\x46\x7C\x4B\x5C\x1B(B").press("j j p").shows("U+672C 本");
    Screen::of("utf-16", b"\xFF\xFE\xAC\x20").press("j p").shows("UTF-16LE").shows("U+20AC €");
}

#[test]
fn a_click_picks_a_bit() {
    let mut screen = Screen::utf8("A");
    let (x, y) = screen.press("p").find("0·1000001");
    screen
        .mouse(MouseEventKind::Down(MouseButton::Left), (x + 8, y))
        .press("Space")
        .shows("U+0040");
}

#[test]
fn a_lone_surrogate_is_kept_in_every_form() {
    let mut screen = Screen::of("utf-16be", b"\xD8\x3D\xDE\x03");
    screen.press("p").shows("Tab next UTF").press("Down Down x x").shows("UTF-8 ED A0 BD");
    for bytes in ["3D D8", "00 00 D8 3D", "ED A0 BD", "D8 3D"] {
        screen.press("Tab").shows(&format!("▸0000 {bytes}")).lacks("replaced");
    }
}

#[test]
fn what_the_next_form_cannot_spell_is_replaced_with_a_word() {
    let mut screen = Screen::utf8(b"\xFF\xF4\x90\x80\x80");
    screen.press("v G p").shows("UTF-32BE 00 00 FF FD 00 11 00 00").press("Tab");
    screen.shows("U+FFFD replaced 2 sequences that UTF-16BE cannot spell");
    screen.press("u").shows("UTF-8 FF F4 90 80 80");
}
