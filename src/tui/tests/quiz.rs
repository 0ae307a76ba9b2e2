//! Answering exercises. Every test takes quiz 7, whose exercises `quiz::tests` pins.

use super::screen::Screen;
use crate::quiz;
use crate::tui::app::Request;

/// The right answers to quiz 7, as a student might type them.
const ANSWERS: [&str; 20] = [
    "1",
    "3",
    "5",
    "4",
    "00011110001",
    "e2 98 85",
    "e9",
    "C2A7",
    "U+2211",
    "0xE2 0x86 0x94",
    "21 20",
    "6c34",
    "f0",
    "1",
    "F0 9F 8D 8B",
    r"\uD83E\uDD89",
    "1F388",
    "3e d8 80 dd",
    "4",
    "3",
];

#[test]
fn twenty_right_answers_end_in_a_full_score_at_any_size() {
    for (width, height) in [(40, 8), (80, 24), (200, 50)] {
        let mut screen = Screen::quiz();
        screen.resize(width, height);
        for answer in ANSWERS {
            screen.answer(answer).shows("✓ Right").press("Enter");
        }
        screen.shows("You have 20 of 20 right").lacks("see lesson");
        screen.press("n").shows("Quiz 1/20 seed 8");
    }
}

#[test]
fn the_screen_sets_the_exercises_of_the_seed_in_full_even_at_its_smallest() {
    for (width, height) in [(40, 8), (80, 24)] {
        let mut screen = Screen::quiz();
        screen.resize(width, height);
        for exercise in quiz::exercises(7) {
            screen.shows(exercise.question);
            for given in &exercise.given {
                screen.shows(&given.figure);
            }
            for choice in exercise.choices() {
                screen.press("Down").shows(choice);
            }
            screen.press(">");
        }
    }
}

#[test]
fn bits_and_hex_follow_each_other() {
    let mut screen = Screen::quiz();
    screen.exercise(8).type_in("c2 a").shows("your bits 11000010").press("Backspace Tab");
    screen.press(&["Right"; 8].join(" ")).type_in("10100").shows("11000010 10100xxx");
    screen.press("Enter").shows("3 bits are not set yet").press("Space Right 1 0");
    screen
        .shows("your hex C2 A6")
        .press("Backspace")
        .shows("1010011x")
        .answer("1")
        .shows("✓ Right");
}

#[test]
fn the_markers_of_a_blank_stay_as_they_are() {
    let mut screen = Screen::quiz();
    screen.exercise(5).press("Left Left Space").shows("1101xxxx 10xxxxxx");
    screen.press("c").shows("A bit is 0 or 1").press("Tab").type_in("00 00 00").press("Tab");
    screen.shows("your hex C0 80 your bits 11000000 10000000");
}

#[test]
fn what_is_no_answer_costs_nothing() {
    let mut screen = Screen::quiz();
    screen.press("Enter").shows("Choose an answer first").press("7").shows("from 1 to 4");
    screen.exercise(13).answer("41").shows("41 is not among the bytes").lacks("missed");
    screen.press("Ctrl-U").paste("9F\r").press("Enter").shows("starts earlier, at F0");
}

#[test]
fn the_score_leads_to_the_lesson_and_to_a_second_try() {
    let mut screen = Screen::quiz();
    screen.exercise(17).answer("F388").shows("0x10000 is still to be added").press("=");
    screen.shows("▸ Surrogate pairs · ✗ 0 of 2 see lesson 8").shows("still to be added");
    screen.press("Enter").shows("Tour 8/15").shows("Esc back to the quiz").press("Esc r");
    screen.exercise(17).answer("1F388").press("=").shows("1 of them after seeing the answer");
}

#[test]
fn every_topic_has_a_lesson_and_the_tour_ends_at_the_quiz_that_was_left() {
    let mut screen = Screen::quiz();
    for _ in 0..20 {
        screen.press("! t").shows("Tour ").press("Esc").shows("The working").press("Enter");
    }
    screen
        .exercise(20)
        .press("t")
        .shows("mojibake")
        .press("Space")
        .shows("seed 7")
        .shows("20 missed");
}

#[test]
fn quitting_halfway_asks_once() {
    let mut screen = Screen::quiz();
    screen.answer("1").press("q").shows("q again quits");
    assert_eq!(screen.requests, []);
    assert_eq!(screen.press("q").requests, [Request::Quit]);
    assert_eq!(Screen::quiz().press("q").requests, [Request::Quit]);
}

#[test]
fn the_mouse_chooses_flips_and_goes_to_an_exercise() {
    let mut screen = Screen::quiz();
    screen.resize(120, 35).click("one byte").lacks("Right").click("one byte").shows("✓ Right");
    screen.click("Fill in the bits").click("xxxxx 10xxxxxx").shows("1101xxxx 10xxxxxx");
    screen.click("give up").shows("answer C3 B1").click("1 missed").shows("Topics");
}

#[test]
fn a_long_working_scrolls() {
    let mut screen = Screen::quiz();
    screen.resize(40, 8).exercise(18).answer("D83EDD80").shows("The answer: 3E D8 80 DD");
    screen.shows("big-endian").lacks("7. Put").press("G").shows("7. Put low bytes first");
}

#[test]
fn the_help_opens_on_the_keys_of_the_quiz_and_keeps_the_answer() {
    let mut screen = Screen::quiz();
    screen.exercise(7).type_in("e").press("?").shows("In the quiz").press("Esc");
    screen.answer("9").shows("✓ Right");
}
