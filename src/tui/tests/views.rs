//! The three views and the pane, with their styles.

use ratatui::style::{Color, Modifier};

use super::screen::{AT_START, COLOUR, OPTIONS, Screen};
use crate::codec::Encoding;
use crate::source::Source;
use crate::tui::layout::SMALLEST;
use crate::tui::{Options, Theme};
use crate::unicode::Repertoire;

const SAMPLE: &[u8] = b"f\xC3\xA9\xE2\x82\xAC\xF0\x9F\x98\x83\xFF\n";

fn themed(theme: Theme, bytes: &[u8]) -> Screen {
    Screen::with(bytes, Some("utf-8"), &Options { theme, ..AT_START })
}

#[test]
fn hex_bits_and_glyph_stand_side_by_side_at_80_by_24() {
    Screen::utf8(SAMPLE).press("j j").shows("line 1:3 byte 3 (0x3)").draws(
        "
  0000 66          S    0·1100110                               U+0066  f
  0001 C3 A9       LC   110·00011 10·101001                     U+00E9  é
 ▸0003 E2 82 AC    LCC  1110·0010 10·000010 10·101100           U+20AC  €
  0006 F0 9F 98 83 LCCC 11110·000 10·011111 10·011000 10·000011 U+1F603 😃
■ 000A FF          !    11111111                                invalid \u{FFFD}
  000B 0A          S    0·0001010                               U+000A  LF",
    );
}

#[test]
fn a_payload_has_one_colour_in_the_row_the_working_and_the_code_point() {
    let mut screen = Screen::utf8("Я");
    screen.shows("110·10000 10·101111").shows("joined: 100 0010 1111 = 0x42F");
    let colours = |texts: [&str; 3]| texts.map(|text| screen.cell(text).fg);
    let lead = colours(["10000 10·", "10000  10 ", "100 0010 1111"]);
    let trail = colours(["101111", "101111  110", "10 1111 ="]);
    assert_eq!((lead, trail), ([lead[0]; 3], [trail[0]; 3]));
    assert!(lead[0] != trail[0] && ![lead[0], trail[0]].contains(&Color::Reset));
    assert_eq!(screen.cell("110·").modifier, Modifier::DIM);
}

#[test]
fn the_cursors_byte_stands_out_in_its_unit() {
    let mut screen = Screen::utf8("€");
    screen.press("l");
    let styles =
        ["E2 82", "82 AC", "AC "].map(|text| screen.cell(text).modifier - Modifier::REVERSED);
    assert_eq!(
        styles,
        [Modifier::empty(), Modifier::BOLD | Modifier::UNDERLINED, Modifier::empty()]
    );
}

#[test]
fn the_pane_names_the_character_and_spells_it_in_the_other_forms() {
    let mut screen = Screen::utf8("€\x1B");
    screen.shows("U+20AC EURO SIGN").shows("currency symbol, 1 column wide");
    screen.shows("UTF-16BE 20 AC UTF-32BE 00 00 20 AC script Common block Currency Symbols");
    screen.press("j").shows("U+001B ESCAPE");
}

#[test]
fn the_pane_swaps_little_endian_and_joins_a_surrogate_pair() {
    let mut screen = Screen::of("utf-16le", b"\x3D\xD8\x03\xDE");
    screen.shows("HHWW").shows("swap to D8 3D DE 03").shows("0x1F603").shows("UTF-8 F0 9F 98 83");
    screen.shows("0x10000 + (0xD83D-0xD800)*0x400 + (0xDE03-0xDC00)");
}

#[test]
fn the_pane_gives_the_cluster_and_the_decoders_state() {
    Screen::utf8("xe\u{301}y")
        .press("j j")
        .shows("◌\u{301}")
        .shows("part of e\u{301}, 2 of 2: U+0065 U+0301 (LATIN SMALL LETTER E WITH ACUTE)");
    Screen::of("scsu", b"\x12\x9C\xBE")
        .press("j")
        .shows("U+041C")
        .shows("state before:")
        .shows("0400");
}

#[test]
fn what_the_pane_has_no_room_for_is_in_the_details() {
    let mut screen = Screen::utf8("€");
    screen.press("i").shows("Details").shows("Into UTF-8").press("G").shows("%E2%82%AC");
    screen.press("Esc").lacks("Details");
}

#[test]
fn six_bytes_take_two_rows() {
    Screen::of("cesu-8", b"\xED\xA0\xBD\xED\xB8\x83")
        .shows("0000 ED A0 BD high surrogate")
        .shows("😃 ED B8 83 low surrogate");
}

#[test]
fn the_hex_grid_stays_aligned_where_characters_cross_its_rows() {
    Screen::utf8("0123456789abcde中x\u{301}👩‍🚀שa\tz\n").press("2").draws(
        "
        0  1  2  3  4  5  6  7   8  9  A  B  C  D  E  F
 ▸0000 30 31 32 33 34 35 36 37  38 39 61 62 63 64 65 E4- 0123456789abcde中
  0010 B8-AD 78 CC-81 F0-9F-91--A9 E2-80-8D F0-9F-9A-80  ··x\u{301}··👩‍🚀·········
  0020 D7-A9 61 09 7A 0A                                 ש·a→z↵",
    );
}

#[test]
fn only_a_space_is_blank_in_the_text_of_the_hex_view() {
    let mut screen = Screen::utf8("José, Málaga");
    screen.press("2").shows("José·, Má·laga");
    assert_eq!(screen.cell("·, ").modifier, Modifier::DIM);
    let ascii = Theme { repertoire: Repertoire::Ascii, ..COLOUR };
    themed(ascii, "José, Málaga".as_bytes()).press("2").shows("Jos.., M..laga");
}

#[test]
fn the_text_view_numbers_lines_and_marks_trouble_in_place() {
    let mut screen = Screen::utf8(b"one\r\ntw\xFFo\r\nthree");
    screen.draws(
        "
 ▸  1  one
■   2  tw<FF>o
    3  three",
    );
    let fault = screen.cell("<FF>");
    assert_eq!(
        (fault.fg, fault.modifier),
        (Color::Indexed(1), Modifier::BOLD | Modifier::UNDERLINED)
    );
}

#[test]
fn half_width_sound_marks_take_one_column() {
    let screen = Screen::utf8("ｶﾞﾊﾟ|");
    assert_eq!(screen.find("|").0, screen.find("ｶ").0 + 4);
}

#[test]
fn every_encoding_shows_its_text_in_the_three_views() {
    for encoding in Encoding::all() {
        let texts = ["bücher", "Мир", "表示", "한글", "αβγ", "שלום", "plain"];
        let (text, bytes) =
            texts.iter().find_map(|text| Some((text, encoding.encode(text).ok()?))).unwrap();
        let mut screen = Screen::of(encoding.label(), &bytes);
        for character in text.chars() {
            screen
                .enter("/", &character.to_string())
                .shows(&format!("U+{:04X} {character}", u32::from(character)));
        }
        screen.press("g 2").shows(&format!("▸0000 {:02X}", bytes[0]));
        screen.press("1").shows(text);
    }
}

#[test]
fn punycode_is_shown_in_the_order_of_its_text_even_beside_a_fault() {
    Screen::of("punycode", b"bcher-kva!").press("1").shows("bücher");
}

#[test]
fn more_room_adds_names_and_the_list_of_findings() {
    let mut screen = Screen::utf8(SAMPLE);
    screen.lacks("EURO SIGN").lacks("[x]");
    screen.resize(200, 50).shows("€ EURO SIGN").shows("[x]");
    screen.press("j j").shows("Into UTF-16BE").shows("%E2%82%AC");
}

#[test]
fn a_narrow_screen_still_has_hex_bits_and_glyph() {
    Screen::utf8("é").resize(40, 12).shows("C3 L 110·00011 U+00E9 é A9 C 10·101001");
}

#[test]
fn without_colour_none_is_set_and_roles_still_read() {
    let mut screen = themed(Theme { colour: false, ..COLOUR }, SAMPLE);
    screen.shows("LCCC").press("2").shows("66 C3-A9 E2-82-AC F0-9F--98-83 FF!0A");
    for keys in ["v l l", "Tab", "Tab", "f", "Esc e", "Esc ?", "Esc p"] {
        let cells = screen.press(keys).cells();
        assert!(
            cells.iter().all(|cell| (cell.fg, cell.bg) == (Color::Reset, Color::Reset)),
            "{keys}"
        );
    }
}

#[test]
fn an_ascii_terminal_gets_code_points_for_glyphs() {
    let mut screen = themed(Theme { repertoire: Repertoire::Ascii, ..COLOUR }, SAMPLE);
    screen.shows("f<U+00E9><U+20AC><U+1F603><FF>").shows("110.00011");
    for keys in ["j", "i", "Esc Tab", "Tab", "f", "Esc e", "Esc ? G", "Esc y", "Esc p", "Esc t"] {
        assert!(screen.press(keys).text().is_ascii(), "{keys}\n{}", screen.text());
    }
}

#[test]
fn hostile_text_and_names_get_stand_ins_everywhere() {
    let hostile = "\x1B[2J\u{9B}31m\u{202E}x\x07";
    let source = Source::from_bytes(hostile, hostile.as_bytes());
    let mut screen = Screen::starting(Some(source), Some("utf-8"), &OPTIONS);
    screen.wait().resize(160, 45).shows("<ESC>[2J<CSI>31m<RLO>x<BEL> 14 bytes");
    for keys in ["Tab", "Tab", "f", "Esc e", "Esc i", "Esc v G y", "Esc p", "Esc /"] {
        let text = screen.press(keys).rows().concat();
        assert!(!text.contains(|shown: char| shown.is_control() || shown == '\u{202E}'), "{keys}");
    }
    screen.paste(hostile).shows("┓ <ESC>[2J<CSI>31m<RLO>x<BEL>");
}

#[test]
fn every_tiny_size_gets_a_message_or_a_whole_row() {
    for keys in ["g", "Tab", "Tab Tab", "?", "f", "e", "y", "p", "/", "t"] {
        let mut screen = Screen::utf8(SAMPLE);
        screen.press(keys);
        for (width, height) in
            (0..=44).flat_map(|width| (0..=11).map(move |height| (width, height)))
        {
            let text = screen.resize(width, height).rows().concat().replace(' ', "");
            if width < SMALLEST.width || height < SMALLEST.height {
                assert!(
                    "Toosmall:40x8isneeded.qquits.".starts_with(&text),
                    "{width}x{height}: {text}"
                );
                assert!(width < 10 || height == 0 || text.starts_with("Toosmall"));
            } else if keys == "g" {
                screen.shows("66 S 0·1100110 U+0066 f");
            }
        }
    }
}

#[test]
fn the_help_lists_the_keys_of_the_place_first() {
    let mut screen = Screen::utf8("a");
    screen.press("?").shows("The panels Tab next panel").press("G").shows("Signs");
    screen.press("Esc").shows("U+0061").press("? 2").lacks("Help").shows("61 a");
    screen.press("p F1").shows("In the playground Left h previous bit");
}
