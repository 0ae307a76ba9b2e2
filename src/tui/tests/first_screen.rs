//! Where a file opens, and what it says before any key.

use ratatui::style::Color;

use super::screen::{COLOUR, OPTIONS, Screen};
use crate::codec::Encoding;
use crate::diagnose::Severity;
use crate::source::Source;
use crate::tui::Options;

fn has_no_alarm(screen: &Screen) -> bool {
    let alarms = [Severity::Error, Severity::Warning].map(|severity| COLOUR.severity(severity).fg);
    screen.cells().iter().all(|cell| !alarms.contains(&Some(cell.fg)))
}

#[test]
fn a_file_opens_at_its_first_error_or_warning_and_passes_over_notes() {
    Screen::opened("Zürich Caf&eacute;\nLi\u{200B}am\n").is_at(22).shows("Invisible character");
}

#[test]
fn trouble_far_in_wins_over_an_early_accent() {
    let sound = "Zürich and more sound text\n".repeat(50_000);
    Screen::opened(format!("{sound}Li\u{200B}am\n"))
        .is_at(sound.len() as u64 + 2)
        .shows("line 50001:3");
}

#[test]
fn a_sound_file_opens_at_its_first_character_beyond_ascii() {
    Screen::opened("plain, then €").is_at(12).shows("EURO SIGN");
    Screen::opened(b"\xFF\xFEa\0\xAC\x20").is_at(4);
    Screen::opened("only ASCII").is_at(0).shows("plain ASCII");
}

#[test]
fn at_or_a_key_says_otherwise() {
    let bytes = "one\nLi\u{200B}am\n";
    Screen::with(bytes, None, &Options { at: "1".parse().ok(), ..OPTIONS }).is_at(1);
    let source = Source::from_bytes("a", bytes.as_bytes());
    Screen::starting(Some(source), None, &OPTIONS).hurry("l").wait().is_at(1).shows("1 warning");
}

#[test]
fn sound_text_has_no_red_or_amber_in_any_encoding_or_panel() {
    for name in ["notes-ja.txt", "notes-sjis.txt", "export.txt", "greetings.txt"] {
        let mut screen = Screen::sample(name, &OPTIONS);
        screen.shows("nothing is wrong");
        assert!(has_no_alarm(&screen) && has_no_alarm(screen.resize(200, 50)), "{name}");
    }
    let latin = Encoding::WINDOWS_1252.encode("Le café est déjà prêt\n").unwrap();
    Screen::opened(latin).shows("no findings").shows("s save as UTF-8");
}

#[test]
fn the_verdict_is_in_sight_at_every_size_and_under_every_overlay() {
    for (width, height) in [(40, 8), (80, 24), (120, 35), (200, 50)] {
        let mut screen = Screen::sample("orders.csv", &OPTIONS);
        screen.resize(width, height);
        for keys in ["2", "z", "f", "r", "Esc e", "Esc ?", "Esc /"] {
            screen.press(keys).shows("It is mostly UTF-8");
        }
    }
}

#[test]
fn binary_data_opens_in_hex_with_no_byte_at_fault() {
    let mut screen = Screen::sample("logo.png", &OPTIONS);
    screen.shows("a PNG image, not text").shows("89 50 4E 47 0D 0A 1A 0A").shows("·PNG····");
    assert!(has_no_alarm(&screen));
    assert_ne!(screen.cell("89 50").fg, Color::Reset);
    // The width of the image.
    screen.press("j").is_at(16).shows("32-bit big-endian 24");
    screen.press("e").type_in("latin1").press("Enter").shows("ISO-8859-1").shows("<SUB>");
}
