//! The inspector in a pseudo-terminal.

use std::fs;
use std::io::Write;
use std::process::Command;

use tempfile::TempDir;

use crate::terminal::Terminal;

/// Follows the inspector, and keeps the terminal open to be looked at.
const THEN_REPORT: &str = "; echo \"status $?.\"; read _";

/// Runs `script` in a folder that has `a.txt`.
fn run(script: &str) -> (Terminal, TempDir) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.txt"), "a€😃\n").unwrap();
    (Terminal::run(&format!("{script}{THEN_REPORT}"), folder.path()), folder)
}

#[test]
fn a_file_opens_and_quitting_restores_the_terminal() {
    let (mut terminal, _folder) = run("$BYTELENS a.txt --at 1");
    assert!(!terminal.wait_for("U+20AC EURO SIGN").is_restored());
    terminal.press("\x1B[C").wait_for("SMILING FACE").resize(20, 5).wait_for("Too small");
    terminal.resize(120, 30).wait_for("About this character");
    assert!(terminal.press("q").wait_for("status 0.").is_restored());
}

#[test]
fn keys_work_with_piped_input_that_never_ends() {
    let (mut terminal, _folder) = run("while printf 'x€'; do sleep 0.1; done | $BYTELENS");
    terminal.wait_for("so far").wait_for("U+20AC EURO SIGN").press("g").wait_for("U+0078 LATIN");
    assert!(terminal.press("\x03").wait_for("status 0.").is_restored());
}

#[test]
fn a_fifo_opens_before_its_writer() {
    let (mut terminal, folder) = run("mkfifo fifo; $BYTELENS fifo");
    terminal.wait_for("Waiting for the first byte");
    fs::write(folder.path().join("fifo"), "€").unwrap();
    terminal.wait_for("EURO SIGN");
}

#[test]
fn no_input_opens_the_tour_and_a_paste_is_inspected_and_copied() {
    let (mut terminal, _folder) = run("$BYTELENS");
    terminal.wait_for("Tour 1/").press("\x1B[200~n%C3%B6!\x1B[201~").wait_for("nö!");
    terminal.press("g");
    // "bg==" is base64 for "n".
    assert!(terminal.press("yt").wait_for("Sent to the terminal").was_sent("\x1B]52;c;bg=="));
}

#[test]
fn the_quiz_opens_on_its_seed_and_marks_an_answer() {
    let (mut terminal, _folder) = run("$BYTELENS quiz --seed 7");
    terminal.wait_for("seed 7").wait_for("U+0047").press("1\r").wait_for("1 right");
}

#[test]
fn what_cannot_be_opened_gets_one_line_and_status_2() {
    let (mut terminal, _folder) = run("$BYTELENS gone.txt; $BYTELENS . --at 1");
    let lines = "bytelens: gone.txt: no such file or folder\nbytelens: --at needs a file or a pipe, and not a folder\nstatus 2.";
    assert!(!terminal.wait_for(lines).was_sent("\x1B[?1049h"));
}

#[test]
fn a_hostile_file_and_its_name_send_nothing_to_the_terminal() {
    let folder = tempfile::tempdir().unwrap();
    let hostile = "\x1B]0;t\x07\u{9B}5m\u{202E}";
    fs::write(folder.path().join(format!("x{hostile}")), hostile).unwrap();
    let mut terminal = Terminal::run(&format!("$BYTELENS x* -e utf-8{THEN_REPORT}"), folder.path());
    terminal.wait_for("x<ESC>]0;t<BEL><CSI>5m<RLO>").press("\t").wait_for("1B 5D");
    terminal
        .press("1")
        .wait_for("1  <ESC>]0;t<BEL><CSI>5m<RLO>")
        .press("fG")
        .wait_for("bidi-control");
    terminal.press("q").wait_for("status 0.");
    assert!(["\x1B]", "\x07", "\u{9B}", "\u{202E}"].iter().all(|part| !terminal.was_sent(part)));
}

#[test]
fn sigterm_restores_the_terminal() {
    let (mut terminal, folder) = run("sh -c 'echo $$ > pid; exec $BYTELENS a.txt'");
    terminal.wait_for("U+20AC");
    let pid = fs::read_to_string(folder.path().join("pid")).unwrap();
    assert!(Command::new("sh").args(["-c", &format!("kill {pid}")]).status().unwrap().success());
    assert!(terminal.wait_for("status 143.").is_restored());
}

#[test]
fn ctrl_z_restores_the_terminal_and_fg_takes_it_again() {
    let (mut terminal, _folder) = run("set -m; $BYTELENS a.txt; echo suspended.; read _; fg");
    assert!(terminal.wait_for("EURO SIGN").press("\x1A").wait_for("suspended.").is_restored());
    terminal.press("\n").wait_for("U+20AC").press("l").wait_for("SMILING FACE");
    assert!(terminal.press("q").wait_for("status 0.").is_restored());
}

#[test]
fn no_color_sets_no_colour_and_no_mouse_leaves_the_mouse() {
    let (mut terminal, _folder) = run("NO_COLOR=1 $BYTELENS a.txt --no-mouse");
    assert!(!terminal.wait_for("? help").was_sent("38;5") && terminal.was_sent("\x1B[7m"));
    assert_eq!(terminal.screen().mouse_protocol_mode(), vt100::MouseProtocolMode::None);
    let (mut terminal, _folder) = run("NO_COLOR=1 $BYTELENS a.txt --color always");
    assert!(terminal.wait_for("? help").was_sent("38;5"));
    assert_ne!(terminal.screen().mouse_protocol_mode(), vt100::MouseProtocolMode::None);
}

#[test]
fn a_locale_without_utf_8_gets_ascii_and_a_hint() {
    let (mut terminal, _folder) = run("LC_ALL=C $BYTELENS a.txt");
    assert!(
        terminal
            .wait_for("the locale is not UTF-8")
            .wait_for("a<U+20AC><U+1F603>")
            .written
            .is_ascii()
    );
}

#[test]
fn with_no_locale_a_terminal_is_told_once_why_it_gets_code_points_and_a_pipe_never() {
    let told = |command: &str| {
        let (mut terminal, _folder) = run(&format!("unset LC_ALL LC_CTYPE LANG; {command}"));
        let written = String::from_utf8_lossy(&terminal.wait_for("status 0.").written).into_owned();
        (written.matches("no locale is set").count(), written.contains('€'))
    };
    assert_eq!(told("$BYTELENS dump a.txt"), (1, false));
    assert_eq!(told("$BYTELENS explain U+20AC U+20AC"), (1, false));
    assert_eq!(told("$BYTELENS check --text plain"), (0, false));
    assert_eq!(told("$BYTELENS dump a.txt --ascii"), (0, false));
    assert_eq!(told("$BYTELENS dump a.txt | cat"), (0, true));
    assert_eq!(told("LANG=en_IN $BYTELENS dump a.txt"), (0, true));
}

#[test]
fn it_ends_when_its_terminal_goes_away_even_if_no_signal_says_so() {
    use std::io::Read;

    use portable_pty::{CommandBuilder, PtySize, native_pty_system};
    let pair = native_pty_system().openpty(PtySize::default()).unwrap();
    let mut command = CommandBuilder::new(env!("CARGO_BIN_EXE_bytelens"));
    command.env("TERM", "xterm");
    command.set_controlling_tty(false);
    let mut child = pair.slave.spawn_command(command).unwrap();
    pair.master.try_clone_reader().unwrap().read_exact(&mut [0; 1000]).unwrap();
    drop(pair);
    let has_ended = (0..6000).any(|_| {
        std::thread::sleep(std::time::Duration::from_millis(10));
        child.try_wait().unwrap().is_some()
    });
    assert!(has_ended, "{:?}", child.kill());
}

#[test]
fn a_folder_opens_as_a_list_that_honours_its_ignore_files() {
    let script = "mkdir in; printf 'caf\\303\\203\\302\\251 open' > in/b.txt; echo a.txt > .ignore; $BYTELENS .";
    let (mut terminal, _folder) = run(script);
    terminal.wait_for("all 2 checked").wait_for("in/b.txt");
    terminal.press("\r").wait_for("Garbled passage").press("\x1B").wait_for("Files, worst first");
}

#[test]
fn follow_keeps_to_the_end_of_a_growing_file_with_no_key() {
    let (mut terminal, folder) = run("$BYTELENS a.txt --follow");
    terminal.wait_for("following");
    let mut file = fs::File::options().append(true).open(folder.path().join("a.txt")).unwrap();
    file.write_all(("more\n".repeat(100) + "the end ☃").as_bytes()).unwrap();
    terminal.wait_for("102  the end").wait_for("U+2603 SNOWMAN");
}

#[test]
#[cfg(target_os = "linux")]
fn a_copy_also_goes_to_the_desktops_clipboard_command() {
    let script = "printf '#!/bin/sh\\ncat > copied' > xclip; chmod +x xclip; PATH=.:$PATH DISPLAY=mock $BYTELENS a.txt";
    let (mut terminal, folder) = run(script);
    terminal.wait_for("EURO SIGN").press("yt").wait_for("Copied text");
    assert_eq!(fs::read_to_string(folder.path().join("copied")).unwrap(), "€");
}
