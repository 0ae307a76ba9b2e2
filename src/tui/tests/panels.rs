//! How the panels are linked, focused and fitted.

use ratatui::style::Modifier;

use super::screen::{OPTIONS, Screen};
use crate::tui::panel::Panel;

fn orders(width: u16, height: u16) -> Screen {
    let mut screen = Screen::sample("orders.csv", &OPTIONS);
    screen.resize(width, height);
    screen
}

#[test]
fn the_unit_under_the_cursor_is_lit_in_every_panel() {
    let mut screen = Screen::utf8("ab\n€cd\n".to_owned() + &"more\n".repeat(60));
    screen.resize(120, 35).press("j").is_at(3).shows("▸ 2 €cd").shows("▸0000 61").shows("▸0003 E2");
    let is_lit = |text| screen.cell(text).modifier.contains(Modifier::REVERSED);
    assert!(["€cd", "E2-", "82-", "AC 63", "E2 82", "82 AC"].into_iter().all(is_lit));
    assert!(!["cd", "63 64"].into_iter().any(is_lit));
}

#[test]
fn numbers_and_tab_move_the_focus_and_each_panel_moves_by_its_own_rows() {
    let mut screen = orders(120, 35);
    let start = screen.cursor();
    screen.shows("┏ 1 Text").press("Tab j").shows("┏ 2 Hex").is_at(start + 16);
    screen.press("k 3 j").shows("┏ 3 Characters").is_at(start + 2);
    screen.press("Tab j").shows("┏ 4 Findings").shows("2 of 12").shows("92 is not valid UTF-8");
    screen.press("Tab").shows("┏ 1 Text").press("Shift-Tab").shows("┏ 4 Findings");
    screen.press("Enter").shows("┏ 1 Text").click("2 Hex").shows("┏ 2 Hex");
}

#[test]
fn a_small_screen_stacks_three_and_has_the_others_a_key_away() {
    let mut screen = orders(80, 24);
    screen.shows("Ann Reed").shows("110·00011").lacks("C3-83").lacks("[x]");
    screen.press("2").shows("C3-83").lacks("Ann Reed,  ").press("4").shows("[x]").shows("C3-83");
}

#[test]
fn any_panel_can_take_the_whole_screen() {
    for (key, text) in [
        ("1", "Ann Reed"),
        ("2", "C3-83"),
        ("3", "110·00011"),
        ("4", "6 garbled passages kind:mojibake"),
    ] {
        let mut screen = orders(120, 35);
        screen.press(key).press("z").shows(text).lacks("╭").press("Esc").shows("╭");
    }
}

#[test]
fn hex_rows_have_8_16_or_32_bytes() {
    let mut screen = Screen::utf8("0123456789abcdef".repeat(99));
    screen.press("2");
    let mut lengths: Vec<u64> =
        (40..240).map(|width| screen.resize(width, 35).press("g j").cursor()).collect();
    lengths.sort_unstable();
    lengths.dedup();
    assert_eq!(lengths, [8, 16, 32]);
}

#[test]
fn the_focused_panel_has_rows_and_no_box_leaves_the_screen_at_any_size() {
    let mut screen = orders(80, 24);
    for (key, panel) in ["1", "2", "3", "4"].into_iter().zip(Panel::ALL) {
        screen.press(key);
        for (width, height) in [40, 79, 110, 111, 135, 250]
            .into_iter()
            .flat_map(|width| (8..60).map(move |height| (width, height)))
        {
            let areas = screen.resize(width, height).app.areas;
            let mut boxes = Panel::ALL
                .map(|panel| areas.panel(panel))
                .into_iter()
                .chain([areas.bits, areas.story]);
            assert!(!areas.rows(panel).is_empty(), "{panel:?} at {width}x{height}");
            assert!(boxes.all(|area| area.is_empty() || areas.body.union(area) == areas.body));
        }
    }
}

#[test]
fn the_usual_line_end_is_named_once_and_only_odd_ones_are_marked() {
    Screen::utf8("one\r\ntwo  \r\nodd\nfour\r\n").shows("lines end in CR LF").draws(
        "
 ▸  1  one
    2  two··
▲   3  odd<LF>
    4  four",
    );
    Screen::utf8("a\r\nb\r\n").press("1 l").shows("1 a↵").press("l").is_at(3).lacks("↵");
}

#[test]
fn prose_wraps_between_words() {
    Screen::utf8("one word after another ".repeat(4)).press("1").draws(
        "
 ▸  1  one word after another one word after another one word after another
       one word after another",
    );
}

#[test]
fn a_table_is_aligned_under_its_header_which_stays_in_sight() {
    let mut screen = orders(80, 24);
    let column = |screen: &Screen, text| screen.find(text).0;
    assert_eq!(
        ["street", "Rue Haute", "Baker<92>"].map(|text| column(&screen, text)),
        [column(&screen, "street"); 3]
    );
    screen.press("T").shows("8840,Ann Reed,Baker<92>s Row,Leeds").lacks("street");
    Screen::utf8("prose, and no table").press("T").shows("not a table");
}

#[test]
fn quotes_and_wide_characters_keep_a_table_aligned() {
    Screen::utf8("id,name,town\n1,\"Reed, Ann\",Leeds\n22,東京,York\n").draws(
        "
 ▸  1  id, name,        town
    2  1,  \"Reed, Ann\", Leeds
    3  22, 東京,        York",
    );
}

#[test]
fn a_wide_table_scrolls_sideways_with_the_cursor() {
    let row = |word: &str| {
        (0..12).map(|index| format!("{word}{index}")).collect::<Vec<_>>().join(",") + "\n"
    };
    let table = row("heading") + &row("value").repeat(30);
    let mut screen = Screen::utf8(&table);
    screen.shows("heading0").lacks("heading11").press("G h").shows("value11").shows("heading11");
    screen.lacks("value0").click("value10");
    assert!(table[screen.cursor() as usize..].starts_with("value10"));
    screen.press("g").shows("heading0");
}

#[test]
fn roles_are_words_where_there_is_room_and_letters_have_a_legend() {
    let mut screen = Screen::of("utf-16be", b"\xD8\x3D\xDE\x03");
    screen.shows("HHWW").shows("H high surrogate W low surrogate").shows("D8 3D high surrogate");
    screen.resize(120, 35).shows("high + low surrogate").lacks("HHWW");
}

#[test]
fn right_to_left_text_is_said_to_be_in_byte_order() {
    Screen::sample("greetings.txt", &OPTIONS).shows("right-to-left text is in byte order");
    orders(80, 24).lacks("byte order");
}
