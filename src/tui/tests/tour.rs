//! The lessons, their tasks and their index.

use super::screen::Screen;
use crate::tui::LESSONS;

/// The keys that each lesson's task names, and what they must bring on screen.
const TASKS: [(&str, &str); 15] = [
    ("Down", "U+1F603 SMILING"),
    ("p Right Right Space", "U+0061 LATIN SMALL"),
    ("Down Down Down", "CYRILLIC CAPITAL"),
    ("2 1 3", "three ways"),
    ("p Tab", "D8 3D DE 03 HHWW"),
    ("Down Down Down Down Down Down", "U+10FFFF is"),
    ("] ] ]", "truncated"),
    ("p Right Right Right Right Right Space", "unpaired"),
    ("e 1 6 b e Enter", "U+4800"),
    ("p Right Right Right Right Right Right Space", "U+00AF MACRON"),
    ("e u t f - 8 Enter", "too big"),
    ("e u t f - 8 Enter", "bad pair"),
    ("Down Down Down", "EXCLAMATION"),
    ("g v G", "4 graphemes"),
    ("m", "Café crème"),
];

#[test]
fn the_first_screen_explains_the_roles_and_has_no_error() {
    Screen::tour()
        .wait()
        .shows("E2 82 AC LCC 1110·0010 10·000010 10·101100 U+20AC €")
        .shows("A lead (L) starts a longer one")
        .shows("bytelens FILE")
        .shows("no findings");
}

#[test]
fn each_task_fits_does_what_it_says_and_is_noticed_and_the_quiz_comes_last() {
    let mut screen = Screen::tour();
    for (index, (lesson, (keys, result))) in LESSONS.iter().zip(TASKS).enumerate() {
        assert!(screen.app.banner().len() <= 5, "{}", screen.text());
        assert!([&lesson.text, &lesson.task, &lesson.outcome].iter().all(|text| text.is_ascii()));
        screen.wait().shows(&format!("Tour {}/", index + 1)).lacks(result);
        for key in keys.split(' ') {
            screen.shows(&lesson.task.replace('`', "")).lacks("Done").press(key);
        }
        screen.shows(result).shows(&format!("✓ Done: {}", lesson.outcome));
        if screen.app.playground.is_some() {
            screen.shows("Esc goes back to the lesson").press("Esc");
        }
        assert!(screen.app.banner().len() <= 5, "{}", screen.text());
        screen.shows("Space goes on").press("Space");
    }
    screen.shows("Quiz 1/20 seed 8").press("Esc c").shows("15 of 15 tasks done");
}

#[test]
fn a_task_is_not_done_by_finding_its_result_ready_made() {
    Screen::tour().press("Space Down p").shows("U+0061 LATIN SMALL").lacks("Done");
}

#[test]
fn a_small_screen_keeps_the_task_and_has_the_lesson_a_key_away() {
    let mut screen = Screen::tour();
    screen.resize(60, 14).shows("Try: move Down").shows("i has the whole lesson").lacks("paste it");
    screen.press("i Down").shows("or paste it here");
}

#[test]
fn the_contents_tick_what_is_done_and_lead_anywhere() {
    let mut screen = Screen::tour();
    screen.press("Down c").shows("✓ 1 Text is bytes").shows("15 How mojibake is born");
    screen.press("1 2 Enter").shows("Tour 12/15").press("c 8 Enter").shows("Tour 8/15");
    screen.press("c c").lacks("tasks done").press("c").click("Two bytes").shows("Tour 3/15");
    screen.press("c G Enter").shows("Quiz 1/20");
}

#[test]
fn only_the_lesson_on_mojibake_has_warnings() {
    let mut screen = Screen::tour();
    screen.press("Space Space Space Space Space Down").shows("110 announces 2 bytes");
    screen.shows("no findings").press("c 1 Enter").resize(160, 45);
    for lesson in LESSONS.iter() {
        let text = screen.text();
        assert_eq!(text.contains('▲'), lesson.source().name().contains("mojibake"), "{text}");
        screen.press("Space");
    }
}
