//! Choosing repairs, and saving exactly those.

use std::fs;

use ratatui::style::Modifier;

use super::screen::{OPTIONS, Screen};
use crate::tui::app::Request;
use crate::tui::panel::Panel;

const ORDERS: &str =
    "id,name,town\n1,RenÃ©e,MÃ¡laga\n2,Li\u{200B}am,KrakÃ³w\n3,Zoë,Caf&eacute; Row\n";

/// Saves, and returns what was written.
fn saved(screen: &mut Screen) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("copy");
    screen.press("s Ctrl-U").type_in(path.to_str().unwrap()).press("Enter").shows("Saved");
    fs::read_to_string(path).unwrap()
}

#[test]
fn a_row_has_the_place_the_column_and_the_word_before_and_after() {
    Screen::sample("orders.csv", &OPTIONS)
        .press("f")
        .shows("[x] ▲ 40 name RenÃ©e → Renée")
        .shows("[x] ■ 41 street Baker<92>s → Baker’s")
        .shows("[ ] ▲ 44 name Li<ZWSP>am → Liam");
}

#[test]
fn each_choice_shows_in_the_text_and_is_what_is_saved() {
    let cases = [
        ("m", ["Renée, Málaga", "Li<ZWSP>am, Kraków", "Caf&eacute; Row"]),
        ("Space", ["RenÃ©e, Málaga", "Li<ZWSP>am, Kraków", "Caf&eacute; Row"]),
        ("K", ["RenÃ©e, MÃ¡laga", "Li<ZWSP>am, KrakÃ³w", "Caf&eacute; Row"]),
        ("] C", ["Renée, MÃ¡laga", "Li<ZWSP>am, KrakÃ³w", "Caf&eacute; Row"]),
        ("K ] Space", ["RenÃ©e, Málaga", "Li<ZWSP>am, KrakÃ³w", "Caf&eacute; Row"]),
        ("] ] Space", ["Renée, Málaga", "Liam, Kraków", "Caf&eacute; Row"]),
        ("c x", ["Renée, Málaga", "Liam, Kraków", "Café Row"]),
        ("K c x u u", ["RenÃ©e, MÃ¡laga", "Li<ZWSP>am, KrakÃ³w", "Caf&eacute; Row"]),
        ("K c u u Ctrl-R Ctrl-R", ["RenÃ©e, MÃ¡laga", "Liam, KrakÃ³w", "Caf&eacute; Row"]),
    ];
    for (keys, [first, second, third]) in cases {
        let mut screen = Screen::opened(ORDERS);
        screen
            .press(keys)
            .shows(&format!("1, {first}"))
            .shows(&format!("2, {second}"))
            .shows(third);
        let expected = format!("id,name,town\n1,{first}\n2,{second}\n3,Zoë,{third}\n");
        assert_eq!(
            saved(&mut screen),
            expected.replace(", ", ",").replace("<ZWSP>", "\u{200B}"),
            "{keys}"
        );
    }
}

#[test]
fn the_menu_words_each_choice_and_a_click_ticks_a_row() {
    let mut screen = Screen::opened(ORDERS);
    screen.press("r").shows("K keep all 3 garbled passages").shows("in column \"name\"");
    screen.click("keep all 3").shows("MÃ¡laga").press("u f").shows("[x] ▲ 2 name");
    screen.click("[ ] ▲").shows("[x] ▲ 3 name").shows("2, Liam");
}

#[test]
fn saving_says_what_was_left_and_why() {
    let mut screen = Screen::opened(ORDERS);
    saved(screen.press("Space"));
    screen.shows("restored 2 garbled passages").shows("1 garbled passage: kept, as you chose");
    screen
        .shows("1 invisible character: mended only on request; press c")
        .shows("1 run of escapes: mended only on request; press x");
    saved(screen.press("Esc u c x"));
    screen.shows("Nothing was left.");
}

#[test]
fn bytes_that_are_not_text_cannot_be_kept() {
    Screen::opened(b"Z\xC3\xBCrich\nBaker\x92s Row\n")
        .press("Space")
        .shows("cannot keep them")
        .press("u")
        .shows("no choice to undo");
}

#[test]
fn a_doubtful_finding_is_left_until_a_reading_is_taken() {
    let text = "Open 9â€\"5\n";
    let mut screen = Screen::opened(text);
    let finding =
        screen.press("f").shows("[?]").shows("in doubt").app.file.finding().unwrap().clone();
    assert_eq!(saved(&mut screen), text);
    screen.shows("in doubt; a takes a reading").press("Esc");
    let bytes = finding.range().start as usize..finding.range().end as usize;
    for alternative in finding.alternatives() {
        let expected = [&text[..bytes.start], alternative.text(), &text[bytes.end..]].concat();
        assert_eq!(saved(screen.press("a").shows("[x]").shows(expected.trim_end())), expected);
        screen.press("Esc");
    }
}

#[test]
fn the_list_and_the_choices_reach_past_what_a_scan_keeps() {
    let line = "Li\u{200B}am\n";
    let mut screen = Screen::opened(line.repeat(1000));
    screen
        .press("f z")
        .shows("1 of 1,000")
        .press("G")
        .shows("1,000 of 1,000")
        .shows("[ ] ▲ 999 Li<ZWSP>am");
    for _ in 0..20 {
        screen.press("PgUp");
    }
    let row = screen.cursor() / line.len() as u64;
    assert_eq!(row, 999 - 20 * u64::from(screen.app.areas.rows(Panel::Findings).height));
    screen.press("Space").shows(&format!("▸[x] ▲ {} Li<ZWSP>am", row + 1));
    let copy = saved(&mut screen);
    let mended: Vec<_> = (0..)
        .zip(copy.lines())
        .filter(|(_, line)| *line == "Liam")
        .map(|(index, _)| index)
        .collect();
    assert_eq!((mended, copy.lines().count()), (vec![row], 1000));
}

#[test]
fn quitting_asks_once_if_choices_would_be_lost() {
    let mut screen = Screen::opened(ORDERS);
    assert_eq!(screen.press("Space q").shows("not saved").requests, []);
    assert_eq!(screen.press("q").requests, [Request::Quit]);
    for keys in ["Space u q", "Space Ctrl-C"] {
        assert_eq!(Screen::opened(ORDERS).press(keys).requests, [Request::Quit], "{keys}");
    }
    let mut screen = Screen::opened(ORDERS);
    saved(screen.press("Space"));
    assert_eq!(screen.press("q").requests, [Request::Quit]);
}

#[test]
fn a_mended_row_is_ticked_and_the_cursor_outlives_what_is_removed() {
    let mut screen = Screen::opened(ORDERS);
    screen.press("m ] ]").shows("✓ 2 1,").shows("▲▸ 3 2,").press("Space").shows("✓▸ 3 2,");
    assert!(screen.cell("am, ").modifier.contains(Modifier::REVERSED));
}
