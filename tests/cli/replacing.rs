//! Replacing a file changes neither who can read it nor, when it is interrupted, anything at all.
#![cfg(unix)]

use std::fs;
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

use crate::check::{folder, run_in};
use crate::fix::{GARBLED, MENDED, names, read};
use crate::terminal::Terminal;

/// Every way to replace the file `a`.
const COMMANDS: [&[&str]; 3] = [
    &["fix", "a", "--in-place"],
    &["fix", "--text", "new", "-o", "a"],
    &["convert", "a", "-t", "utf-16le", "-o", "a"],
];

#[test]
fn a_backup_stays_in_the_folder_of_the_file_that_a_link_leads_to() {
    let folder = folder(&[("private/a", GARBLED)]);
    symlink("private/a", folder.path().join("link")).unwrap();
    assert_eq!(run_in(&folder, &["fix", "link", "--in-place"]).status, 0);
    assert_eq!([read(&folder, "link"), read(&folder, "private/a.bak")], [MENDED, GARBLED]);
    assert_eq!(names(&folder), ["link", "private"]);
}

/// Starts a conversion that cannot end, and runs `then` once its temporary file is there.
fn converting(prefix: &str, then: &str) -> String {
    format!(
        "mkfifo in; trap : INT; sh -c '{prefix}
            (until ls -A | grep -q bytelens-; do sleep 0.05; done; {then}) &
            exec $BYTELENS convert -f latin1 in -o a'
        echo \"status $?.\"; read _"
    )
}

#[test]
fn ctrl_c_and_signals_leave_nothing_behind() {
    for (then, keys, status) in
        [("echo ready", "\x03", 130), ("kill $$", "", 143), ("kill -HUP $$", "", 129)]
    {
        let folder = folder(&[("a", b"old")]);
        let mut terminal = Terminal::run(&converting("", then), folder.path());
        if !keys.is_empty() {
            terminal.wait_for("ready").press(keys);
        }
        terminal.wait_for(&format!("status {status}."));
        assert_eq!((names(&folder).join(" "), read(&folder, "a")), ("a in".into(), b"old".into()));
    }
}

#[test]
fn input_that_ends_because_of_ctrl_c_is_not_taken_for_the_whole() {
    let folder = folder(&[("a", b"old")]);
    let script = "trap : INT; sh -c 'until ls -A | grep -q bytelens-; do sleep 0.05; done
        printf part; echo ready >&2; exec sleep 100' | $BYTELENS convert -f latin1 -o a
        echo \"status $?.\"; read _";
    Terminal::run(script, folder.path()).wait_for("ready").press("\x03").wait_for("status 130.");
    assert_eq!((names(&folder).len(), read(&folder, "a")), (1, b"old".into()));
}

#[test]
fn under_nohup_a_hang_up_does_not_stop_it() {
    let folder = folder(&[("a", b"old")]);
    let script = converting("trap \"\" HUP; exec 2>/dev/null", "kill -HUP $$; printf new > in");
    Terminal::run(&script, folder.path()).wait_for("status 0.");
    assert_eq!(read(&folder, "a"), b"new");
}

const OWNER: u32 = 4001;
const OTHER: u32 = 4002;
const STAFF: u32 = 4003;

/// A copy of the binary that any user can run. Only root can make files of other users and act as
/// one, so for anyone else there is none.
fn public_binary() -> Option<(TempDir, PathBuf)> {
    let tools = folder(&[]);
    if chown(&tools, Some(OWNER), Some(STAFF)).is_err() {
        eprintln!("skipped: this needs root");
        return None;
    }
    set_mode(tools.path(), 0o755);
    let binary = tools.path().join("bytelens");
    // If we wrote it ourselves, another test's child could hold it open for writing when it is run.
    let copied = Command::new("cp").arg(env!("CARGO_BIN_EXE_bytelens")).arg(&binary).status();
    assert!(copied.unwrap().success());
    Some((tools, binary))
}

fn set_mode(path: &Path, mode: u32) {
    fs::set_permissions(path, fs::Permissions::from_mode(mode)).unwrap();
}

#[test]
fn a_folder_that_forbids_replacing_is_named_as_the_cause_and_left_as_it_was() {
    let Some((_tools, binary)) = public_binary() else { return };
    for (mode, cause) in
        [(0o755, "cannot make a file in its folder"), (0o1777, "cannot replace it")]
    {
        let folder = folder(&[("a", GARBLED)]);
        set_mode(&folder.path().join("a"), 0o666);
        set_mode(folder.path(), mode);
        let mut run = Command::new(&binary);
        let output = run.args(COMMANDS[0]).current_dir(&folder).uid(OTHER).gid(OTHER).output();
        let stderr = String::from_utf8(output.unwrap().stderr).unwrap();
        assert!(stderr.contains(cause), "{stderr}");
        assert_eq!((names(&folder).len(), read(&folder, "a")), (1, GARBLED.to_vec()));
    }
}

#[test]
fn the_owner_and_the_group_are_kept_as_far_as_the_user_may_and_nobody_gains_access() {
    let Some((_tools, binary)) = public_binary() else { return };
    for ((user, group), was, now, said) in [
        ((0, 0), 0o6750, (OWNER, STAFF, 0o6750), ""),
        ((OTHER, STAFF), 0o660, (OTHER, STAFF, 0o660), "it belonged to user 4001"),
        ((OWNER, OTHER), 0o664, (OWNER, OTHER, 0o644), "mode is now 644, not 664"),
        ((OWNER, OTHER), 0o604, (OWNER, OTHER, 0o600), "it belonged to group 4003"),
    ] {
        for command in COMMANDS {
            let folder = folder(&[("a", GARBLED)]);
            let file = folder.path().join("a");
            chown(&file, Some(OWNER), Some(STAFF)).unwrap();
            set_mode(&file, was);
            set_mode(folder.path(), 0o777);
            let mut run = Command::new(&binary);
            let output = run.args(command).current_dir(&folder).uid(user).gid(group).output();
            let stderr = String::from_utf8(output.unwrap().stderr).unwrap();
            let found = file.metadata().unwrap();
            assert_eq!((found.uid(), found.gid(), found.mode() & 0o7777), now, "{stderr}");
            assert!(stderr.contains(said) && said.is_empty() != stderr.contains("belonged"));
            assert_ne!(read(&folder, "a"), GARBLED);
        }
    }
}

#[cfg(any(target_os = "linux", target_os = "macos"))]
mod attributes {
    use rustix::fs::{XattrFlags, getxattr, setxattr};

    use super::*;

    fn get(path: &Path, name: &str) -> Option<Vec<u8>> {
        let mut value = [0; 2048];
        getxattr(path, name, &mut value).ok().map(|length| value[..length].to_vec())
    }

    fn set(path: &Path, name: &str, value: &[u8]) -> bool {
        let is_set = setxattr(path, name, value, XattrFlags::empty()).is_ok();
        if !is_set {
            eprintln!("skipped: the file system of the temporary folder refuses {name}");
        }
        is_set
    }

    #[test]
    fn extended_attributes_are_kept_but_for_one_that_names_the_old_encoding() {
        for command in COMMANDS {
            let folder = folder(&[("a", GARBLED)]);
            let file = &folder.path().join("a");
            if !(set(file, "user.origin", &[7; 1000]) && set(file, "user.charset", b"latin1")) {
                return;
            }
            assert!(run_in(&folder, command).stderr.contains("user.charset could not be kept"));
            assert_eq!(
                (get(file, "user.origin"), get(file, "user.charset")),
                (Some(vec![7; 1000]), None)
            );
        }
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn an_acl_is_kept_and_that_of_the_folder_goes_only_to_new_files() {
        const OF_A_FILE: &str = "system.posix_acl_access";
        // What `setfacl --set u::rw,u:USER:r,g::-,m::r,o::-` stores: a version, then tags, rights, ids.
        let readable_by = |user: u32| {
            let entries = [(1, 6, !0), (2, 4, user), (4, 0, !0), (0x10, 4, !0), (0x20, 0, !0)];
            let words = entries.iter().flat_map(|&(tag, rights, id)| [tag | rights << 16, id]);
            [2].into_iter().chain(words).flat_map(u32::to_le_bytes).collect::<Vec<u8>>()
        };
        for (command, own) in
            COMMANDS.iter().flat_map(|it| [(it, None), (it, Some(readable_by(4001)))])
        {
            let folder = folder(&[("a", GARBLED)]);
            let file = &folder.path().join("a");
            if !set(folder.path(), "system.posix_acl_default", &readable_by(4002)) {
                return;
            }
            assert!(own.as_ref().is_none_or(|own| set(file, OF_A_FILE, own)));
            assert_eq!((run_in(&folder, command).status, get(file, OF_A_FILE)), (0, own));

            run_in(&folder, &["convert", "--text", "a", "-o", "new"]);
            assert_eq!(get(&folder.path().join("new"), OF_A_FILE), Some(readable_by(4002)));
        }
    }
}
