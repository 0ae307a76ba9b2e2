//! Whole screens, with their styles, against the files in `pictures`.
//!
//! A file has the rows of the screen, then the same rows with a letter for the style of each cell,
//! and then what the letters mean. `UPDATE_PICTURES=1 cargo test pictures` writes them again. Read
//! the difference before you commit it.

use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

use ratatui::buffer::Cell;
use ratatui::style::{Color, Modifier};

use super::screen::{OPTIONS, SAMPLES, Screen};
use crate::tui::{Options, Theme};
use crate::unicode::Repertoire;

fn picture(screen: &Screen) -> String {
    let (mut styles, mut layer) = (Vec::new(), String::new());
    for row in screen.cells().chunks(screen.app.size.width.into()) {
        let mut letter = |style: String| {
            let index = styles.iter().position(|known| *known == style).unwrap_or(styles.len());
            styles.extend((index == styles.len()).then_some(style));
            letter(index)
        };
        let letters: String = row.iter().map(|cell| style(cell).map_or(' ', &mut letter)).collect();
        writeln!(layer, "{}", letters.trim_end()).unwrap();
    }
    let mut picture = format!("{}\n\n{layer}\n", screen.text());
    for (index, style) in styles.iter().enumerate() {
        writeln!(picture, "{} {style}", letter(index)).unwrap();
    }
    picture
}

fn letter(index: usize) -> char {
    ('a'..='z').chain('A'..='Z').nth(index).unwrap()
}

/// `None` for a plain cell.
fn style(cell: &Cell) -> Option<String> {
    let colour = |label, colour| (colour != Color::Reset).then(|| format!("{label} {colour}"));
    let modifier = (cell.modifier != Modifier::empty()).then(|| format!("{:?}", cell.modifier));
    let parts: Vec<_> = [colour("colour", cell.fg), colour("on", cell.bg), modifier]
        .into_iter()
        .flatten()
        .collect();
    (!parts.is_empty()).then(|| parts.join(", ").to_lowercase())
}

#[track_caller]
fn assert_picture(name: &str, screen: &Screen) {
    let (width, height) = (screen.app.size.width, screen.app.size.height);
    let path = Path::new(SAMPLES).with_file_name(format!("pictures/{name}-{width}x{height}.txt"));
    let drawn = picture(screen);
    if env::var_os("UPDATE_PICTURES").is_some() {
        fs::write(&path, &drawn).unwrap();
    }
    let expected = fs::read_to_string(&path).unwrap();
    let first = expected.lines().zip(drawn.lines()).find(|(expected, drawn)| expected != drawn);
    assert!(expected == drawn, "{} differs, first in {first:#?}\n{drawn}", path.display());
}

fn sample(name: &str, width: u16, height: u16) -> Screen {
    let mut screen = Screen::sample(name, &OPTIONS);
    screen.resize(width, height);
    screen
}

#[test]
fn a_broken_table_in_every_layout() {
    for (width, height) in [(40, 8), (60, 16), (80, 24), (80, 50), (120, 35), (200, 50)] {
        assert_picture("table", &sample("orders.csv", width, height));
    }
}

#[test]
fn sound_japanese_has_no_panel_of_findings() {
    for (width, height) in [(80, 24), (120, 35), (200, 50)] {
        assert_picture("japanese", &sample("notes-ja.txt", width, height));
    }
}

#[test]
fn a_surrogate_pair_and_right_to_left_text() {
    assert_picture("utf-16", &sample("export.txt", 80, 24));
    assert_picture("right-to-left", &sample("greetings.txt", 120, 35));
}

#[test]
fn binary_data_narrow_and_wide() {
    for (width, height) in [(80, 24), (120, 35)] {
        assert_picture("binary", &sample("logo.png", width, height));
    }
}

#[test]
fn a_review_with_its_menu_and_a_zoomed_list() {
    assert_picture("review", sample("orders.csv", 80, 24).press("f j j Space j r"));
    assert_picture("zoomed", sample("orders.csv", 120, 35).press("f z"));
}

#[test]
fn a_folder_the_tour_and_the_playground() {
    let mut folder = Screen::folder(Path::new("src/tui/tests/samples"));
    assert_picture("folder", folder.resize(80, 24));
    assert_picture("tour", Screen::tour().wait());
    assert_picture("playground", Screen::utf8("€").press("p l l l l"));
}

#[test]
fn the_tour_s_contents() {
    assert_picture("contents", Screen::tour().press("Down Space c"));
}

#[test]
fn an_exercise_before_and_after_a_wrong_answer_in_every_layout() {
    for (width, height) in [(40, 8), (80, 24), (120, 35), (200, 50)] {
        let mut screen = Screen::quiz();
        screen.resize(width, height).press("1 Enter Enter 2 Enter > > > 0 0 0 1");
        assert_picture("quiz-bits", &screen);
        assert_picture("quiz-wrong", screen.exercise(16).answer("D87E DD89"));
    }
}

#[test]
fn a_choice_and_the_score() {
    let mut screen = Screen::quiz();
    assert_picture("quiz-choice", screen.exercise(20).press("2"));
    screen.press("Enter").exercise(7).answer("C3A9").exercise(9).answer("2211").press("=");
    for (width, height) in [(40, 8), (80, 24), (120, 35)] {
        assert_picture("quiz-score", screen.resize(width, height));
    }
}

#[test]
fn without_colour_or_unicode() {
    let theme = Theme { colour: false, repertoire: Repertoire::Ascii };
    assert_picture("ascii", &Screen::sample("orders.csv", &Options { theme, ..OPTIONS }));
    let mut quiz = Screen::quiz_with(&Options { theme, ..OPTIONS });
    assert_picture("quiz-ascii", quiz.exercise(10).answer("E2 86 95"));
}
