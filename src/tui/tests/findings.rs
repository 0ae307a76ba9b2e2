//! Findings, the choice of encoding, and repair.

use std::fs;

use super::screen::{OPTIONS, Screen};
use crate::source::Source;

/// It has a stray byte of Windows-1252, and UTF-8 that was misread as Windows-1252.
const ORDERS: &[u8] = b"Z\xC3\xBCrich office\n1,Baker\x92s Row\n2,Caf\xC3\x83\xC2\xA9 Royal\n";
const STRAY: u64 = 22;
const GARBLED: u64 = 34;

#[test]
fn the_header_counts_the_findings_once_the_scan_is_done() {
    let mut screen = Screen::starting(Some(Source::from_bytes("a", ORDERS)), None, &OPTIONS);
    screen.shows("checking").hurry("j").is_at(1).wait().shows("■ 1 error ▲ 1 warning");
    Screen::detected("clean é")
        .shows("UTF-8 (detected)")
        .shows("no findings")
        .press("]")
        .shows("are no findings");
}

#[test]
fn brackets_step_through_findings_and_the_pane_explains_them() {
    let mut screen = Screen::detected(ORDERS);
    screen
        .press("]")
        .is_at(STRAY)
        .shows("Passage in another encoding")
        .shows("mixed-encoding")
        .shows("Windows-1252")
        .shows("Saving converts it.");
    screen
        .press("]")
        .is_at(GARBLED)
        .press("]")
        .is_at(STRAY)
        .shows("Wrapped")
        .press("[")
        .is_at(GARBLED);
}

#[test]
fn stepping_goes_past_what_a_scan_keeps() {
    let mut screen = Screen::utf8("zero\u{200B}width\n".repeat(1000));
    screen.shows("1,000 warnings").enter(":", "100:5").is_at(99 * 13 + 4);
    screen.press("]").is_at(100 * 13 + 4).press("G [").is_at(999 * 13 + 4).press("]").is_at(4);
}

#[test]
fn the_list_takes_the_cursor_along() {
    let mut screen = Screen::detected(ORDERS);
    screen
        .press("f")
        .is_at(STRAY)
        .shows("1 of 2")
        .press("j")
        .is_at(GARBLED)
        .press("j")
        .is_at(GARBLED);
    screen.press("g").is_at(STRAY).press("f").lacks("1 of 2");
    screen.resize(160, 45).click("→ 2,Café").is_at(GARBLED);
}

#[test]
fn scattered_lines_in_another_encoding_are_no_region_on_the_map() {
    let sound = "Z\u{FC}rich and other sound text\n".repeat(60);
    let mut screen =
        Screen::detected([sound.as_bytes(), b"Le caf\xE9 est l\xE0\n"].concat().repeat(40));
    screen.shows("■■■■■■■■").lacks("▒");
}

#[test]
fn the_map_shows_where_the_trouble_lies() {
    let sound = "Z\u{FC}rich and other sound text\n".repeat(100);
    let foreign = b"Le caf\xE9 est d\xE9j\xE0 pr\xEAt\n".repeat(12);
    let screen = Screen::detected(
        [sound.as_bytes(), "a\u{200B}b\n".as_bytes(), sound.as_bytes(), &foreign].concat(),
    );
    let status = screen.rows().remove(22);
    let map: Vec<char> =
        status.split(' ').find(|part| part.starts_with('·')).unwrap().chars().collect();
    let warning = map.iter().position(|sign| *sign == '▲').unwrap();
    assert!(warning.abs_diff(map.len() / 2) <= 2 && map.ends_with(&['▒']), "{status}");
}

#[test]
fn the_pane_draws_a_chain_with_the_bytes_at_each_stage() {
    let mut screen = Screen::detected(ORDERS);
    screen.press("] ]").shows("written as UTF-8 C3 A9 ← é read as Windows-1252 C3 A9 → Ã© saved as UTF-8 C3 83 C2 A9 ← Ã©");
}

#[test]
fn a_key_switches_between_as_it_is_and_as_it_was_meant() {
    let mut screen = Screen::detected(ORDERS);
    screen.press("m").shows("repaired lines end").shows("2 1,Baker’s Row").shows("3 2,Café Royal");
    screen.press("m").shows("2 1,Baker<92>s Row").shows("3 2,CafÃ© Royal");
}

#[test]
fn a_foreign_region_far_longer_than_the_screen_is_shown_as_meant() {
    let (sound, foreign) =
        ("Zürich, Köln und Düsseldorf\n".repeat(3000), b"d\xE9j\xE0 pr\xEAt\n".repeat(4000));
    let mut screen = Screen::utf8([sound.as_bytes(), &foreign].concat());
    screen.enter(":", "5000:1").press("m").shows("5000 déjà prêt").lacks("<E9>");
    screen.press("PgDn PgDn").shows("déjà prêt").lacks("<E9>");
}

#[test]
fn the_repaired_text_is_saved_under_a_new_name_only() {
    let folder = tempfile::tempdir().unwrap();
    let (path, fixed) = (folder.path().join("orders.csv"), folder.path().join("orders.fixed.csv"));
    fs::write(&path, ORDERS).unwrap();
    let mut screen = Screen::file(&path);
    screen.press("s").shows("orders.fixed.csv").press("Enter").shows("Saved");
    assert_eq!(fs::read_to_string(&fixed).unwrap(), "Zürich office\n1,Baker’s Row\n2,Café Royal\n");
    screen
        .press("Esc s Enter")
        .shows("exists already")
        .press("Ctrl-U")
        .type_in(path.to_str().unwrap());
    screen
        .press("Enter")
        .shows("exists already")
        .type_in("/x")
        .press("Enter")
        .shows(if cfg!(windows) { "no such file or folder" } else { "not a directory" });
    assert_eq!(
        (fs::read(&path).unwrap(), fs::read_dir(&folder).unwrap().count()),
        (ORDERS.to_vec(), 2)
    );
}

#[test]
fn what_is_not_text_is_shown_but_not_saved() {
    let mut screen = Screen::detected(b"\x1F\x8B\x08\0\0\0\0\0\0\x03\xCB\x48\xCD");
    screen.shows("bytes not text").shows("gzip").press("s").shows("not text. Decompress");
}

#[test]
fn encodings_are_ranked_previewed_and_filtered_and_a_choice_keeps_the_place() {
    let mut screen = Screen::detected(
        b"\xCF\xF0\xE8\xE2\xE5\xF2, \xEA\xE0\xEA \xF2\xE2\xEE\xE8 \xE4\xE5\xEB\xE0?",
    );
    screen
        .shows("Windows-1251")
        .press("j j e")
        .shows("▸ windows-1251")
        .shows("Привет, как твои дела?");
    screen
        .type_in("western")
        .lacks("windows-1251")
        .shows("Ïðèâåò")
        .press("Ctrl-U")
        .type_in("nothing")
        .shows("No encoding");
    screen
        .press("Ctrl-U")
        .type_in("latin1")
        .press("Enter")
        .is_at(2)
        .shows("ISO-8859-1")
        .shows("U+00E8");
}

#[test]
fn a_bom_chooses_the_encoding_and_one_late_accent_corrects_the_first_glance() {
    Screen::detected(b"\xFF\xFEa\0").shows("UTF-16LE (by its BOM)").shows("FF FE BOM");
    let late =
        [&b"plain text\n".repeat(50_000)[..], b"d\xE9j\xE0 vu\n", &b"plain text\n".repeat(30_000)]
            .concat();
    Screen::detected(late).shows("Windows-1252");
}

#[test]
fn the_encoding_that_a_finding_names_is_listed_before_duplicates_and_garbage() {
    let rows = "0,Zoë Müller,Köln\n".repeat(100);
    let mut screen = Screen::detected([rows.as_bytes(), b"999,Andr\xE9,Paris\n"].concat());
    for keys in ["e", "Esc ] e"] {
        screen.press(keys).shows("▸ utf-8").shows("iso-8859-1 ");
        assert_eq!(screen.find("windows-1252").1, screen.find("▸ utf-8").1 + 1);
        for useless in ["rfc2044", "cesu-8", "wtf-8", "utf-1", "utf-32", "ucs-"] {
            screen.lacks(useless);
        }
    }
    screen.type_in("latin").press("Enter").shows("ISO-8859-1 ");
}

#[test]
fn where_every_page_reads_alike_the_commoner_come_first() {
    let mut screen = Screen::detected("plain words\n");
    screen.press("e").lacks("utf-16").lacks("cp037").press("Down").shows("▸ windows-1252");
}

#[test]
fn damage_after_the_misreading_has_its_own_line_in_the_chain() {
    let mut screen = Screen::detected("Open 9â€\"5 â€\" cafÃ© closed\n");
    screen.press("]").lacks("E2 80 22").shows(
        "written as UTF-8 E2 80 93 ← – read as Windows-1252 E2 80 93 → â€“ \
         changed later to â€\" saved as UTF-8 C3 A2 E2 82 AC 22 ← â€\"",
    );
    screen.press("] ]").shows("C3 A9 ← é").lacks("changed");

    Screen::detected("She said â€œthe cafÃ© is shutâ€? and left\n")
        .press("G [")
        .shows("written as UTF-8 (lost)")
        .shows("changed later to â€?");
}
