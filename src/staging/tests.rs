use std::fs;
use std::io::{ErrorKind, Write};

use tempfile::TempDir;

use super::*;

/// A folder with the file `a`, and new text for `name` that is not in place yet.
fn staged(name: &str) -> (TempDir, Staged) {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("a"), "old").unwrap();
    let mut staged = Staged::create(&folder.path().join(name)).unwrap();
    staged.write_all(b"new").unwrap();
    (folder, staged)
}

/// Each file as `name=text`.
fn contents(folder: &TempDir) -> Vec<String> {
    let entry = |entry: fs::DirEntry| {
        format!("{}={}", entry.file_name().display(), fs::read_to_string(entry.path()).unwrap())
    };
    let mut entries: Vec<_> = fs::read_dir(folder).unwrap().flatten().map(entry).collect();
    entries.sort();
    entries
}

#[test]
fn a_file_that_is_dropped_leaves_no_trace() {
    let (folder, staged) = staged("a");
    drop(staged);
    assert_eq!(contents(&folder), ["a=old"]);
}

#[test]
fn an_existing_file_is_kept_replaced_or_backed_up() {
    for (existing, error, expected) in [
        (Existing::Keep, Some(ErrorKind::AlreadyExists), &["a=old"][..]),
        (Existing::Replace, None, &["a=new"]),
        (Existing::BackUp, None, &["a.bak=old", "a=new"]),
    ] {
        let (folder, staged) = staged("a");
        assert_eq!(staged.commit(existing).err().map(|error| error.kind()), error);
        assert_eq!(contents(&folder), expected);
    }
}

#[test]
fn a_new_file_has_the_permissions_of_any_other() {
    for existing in [Existing::Keep, Existing::Replace, Existing::BackUp] {
        let (folder, staged) = staged("b");
        let Committed { backup, caveats } = staged.commit(existing).unwrap();
        assert!(backup.is_none() && caveats.is_empty(), "{caveats:?}");
        assert_eq!(contents(&folder), ["a=old", "b=new"]);
        let permissions = |name| fs::metadata(folder.path().join(name)).unwrap().permissions();
        assert_eq!(permissions("a"), permissions("b"));
    }
}

#[test]
fn a_backup_that_is_copied_takes_the_next_free_name_and_goes_if_it_is_not_kept() {
    let (folder, _) = staged("a");
    let original = folder.path().join("a");
    fs::write(folder.path().join("a.bak"), "older").unwrap();
    let backup = backup::copy(&original, &original).unwrap();
    assert_eq!(contents(&folder), ["a.bak.1=old", "a.bak=older", "a=old"]);
    drop(backup);
    assert_eq!(contents(&folder), ["a.bak=older", "a=old"]);
}

#[test]
fn nobody_else_can_read_a_file_while_it_is_written() {
    for name in ["a", "b"] {
        let (_folder, staged) = staged(name);
        #[cfg(unix)]
        assert_eq!(
            std::os::unix::fs::MetadataExt::mode(&staged.file.metadata().unwrap()) & 0o77,
            0
        );
        #[cfg(windows)]
        assert!(File::open(staged.name.path()).is_err());
    }
}

#[cfg(unix)]
#[test]
fn under_another_group_nobody_has_more_than_before() {
    for (was, now) in [(0o640, 0o600), (0o664, 0o644), (0o604, 0o600), (0o2755, 0o755)] {
        assert_eq!(system::for_another_group(was), now, "{was:o}");
    }
}
