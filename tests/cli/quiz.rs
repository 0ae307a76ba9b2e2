//! `bytelens quiz` away from a terminal.

use crate::support::{bytelens, finish, run};

fn sheet(flags: &[&str]) -> String {
    let printed = run(&[&["quiz", "--print"], flags].concat());
    assert_eq!((printed.status, &*printed.stderr), (0, ""));
    printed.text().to_owned()
}

#[test]
fn the_sheet_has_the_questions_of_the_solutions_and_none_of_their_answers() {
    let (questions, solutions) = (sheet(&["--seed", "7"]), sheet(&["--seed", "7", "--answers"]));
    let exercises = solutions.split("\n## ").skip(1);
    assert_eq!(exercises.clone().count(), 20);
    for exercise in exercises {
        let (question, rest) = exercise.split_once("Answer: **").unwrap();
        assert!(questions.contains(&format!("{question}Answer: ____")), "{question}");
        let (answer, working) = rest.split_once("**").unwrap();
        // The answer to "which byte" is among the bytes of its question.
        assert!(answer.len() == 2 || !questions.contains(answer), "{answer}");
        let steps = working.lines().filter(|line| !line.is_empty() && !line.starts_with("```"));
        assert_eq!(steps.filter(|line| questions.contains(line)).count(), 0, "{working}");
    }
}

#[test]
fn a_seed_that_was_chosen_is_named_and_gives_the_same_sheet_again() {
    let chosen = run(&["quiz", "--print"]);
    let seed = chosen.text().lines().next().unwrap().rsplit(' ').next().unwrap();
    assert!(chosen.stderr.contains(&format!("bytelens quiz --seed {seed} --print --answers")));
    assert_eq!(sheet(&["--seed", seed]), chosen.text());
    assert_ne!(
        sheet(&["--seed", "1"]).split_once('\n').unwrap().1,
        chosen.text().split_once('\n').unwrap().1
    );
}

#[test]
fn the_solutions_can_be_had_in_ascii() {
    assert!(sheet(&["--seed", "7", "--answers", "--ascii"]).is_ascii());
}

#[test]
fn without_a_terminal_it_says_how_to_print() {
    let refused = run(&["quiz", "--seed", "3"]);
    assert_eq!((refused.status, refused.text()), (2, ""));
    assert!(refused.stderr.contains("`bytelens quiz --seed 3 --print`"), "{}", refused.stderr);
    assert!(run(&["quiz", "--answers"]).stderr.contains("--print"));
}

#[test]
fn the_name_alone_opens_a_file_called_quiz() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("quiz"), "é").unwrap();
    let here = |arguments: &[&str]| finish(bytelens().current_dir(&folder).args(arguments));
    assert!(here(&["quiz"]).text().contains("U+00E9"));
    assert!(here(&["quiz", "--print"]).text().starts_with("# Text as bytes"));
}
