use std::fs;

use crate::check::{folder, run_in};
use crate::fix::read;
use crate::support::{piped, run};

#[test]
fn a_bom_is_dropped_unless_asked_for_or_needed() {
    let convert =
        |flags: &[&str]| piped(b"\xEF\xBB\xBFa\r\n", &[&["convert"], flags].concat()).stdout;
    assert_eq!(convert(&[]), b"a\r\n");
    assert_eq!(convert(&["--bom", "-t", "utf-16le"]), b"\xFF\xFEa\0\r\0\n\0");
    assert_eq!(convert(&["-t", "utf-8-sig"]), b"\xEF\xBB\xBFa\r\n");
    assert_eq!(convert(&["-t", "utf-16"]), b"\xFE\xFF\0a\0\r\0\n");
}

#[test]
fn it_stops_with_the_place_the_cause_and_the_way_on() {
    let run = piped(b"ok\ncaf\xFF!", &["convert", "-f", "utf-8", "-t", "latin1"]);
    let expected = "\
bytelens: (stdin):2:4: at byte 6 (0x6), FF is not UTF-8 (invalid-byte: FF never occurs in UTF-8: \
no sequence starts with more than six 1 bits)
  help: --errors replace or --errors skip would go on; `bytelens fix` may recover it
";
    assert_eq!((run.status, run.text(), &*run.stderr), (1, "ok\ncaf", expected));
}

#[test]
fn replace_and_skip_say_how_many() {
    let convert = |errors| piped(b"a\xC0\xAFb", &["convert", "-f", "utf-8", "--errors", errors]);
    let (replaced, skipped) = (convert("replace"), convert("skip"));
    assert_eq!((replaced.status, replaced.text(), skipped.text()), (0, "a\u{FFFD}\u{FFFD}b", "ab"));
    assert!(replaced.stderr.contains("replaced 2 ") && skipped.stderr.contains("skipped 2 "));
}

#[test]
fn the_output_may_be_the_input_and_a_failure_leaves_it_whole() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.txt");
    let name = path.to_str().unwrap();
    fs::write(&path, "é€").unwrap();

    assert_eq!(run(&["convert", name, "-t", "latin1", "-o", name]).status, 1);
    assert_eq!(fs::read_to_string(&path).unwrap(), "é€");
    assert_eq!(run(&["convert", name, "-t", "cp1252", "-o", name]).status, 0);
    assert_eq!(fs::read(&path).unwrap(), b"\xE9\x80");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[cfg(unix)]
#[test]
fn replacing_a_file_keeps_its_permissions_and_the_link_to_it() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = tempfile::tempdir().unwrap();
    let (file, link) = (folder.path().join("file"), folder.path().join("link"));
    fs::write(&file, "old").unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&file, &link).unwrap();

    run(&["convert", "--text", "new", "-o", link.to_str().unwrap()]);
    assert!(link.is_symlink() && fs::read(&file).unwrap() == b"new");
    assert_eq!(fs::metadata(&file).unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn a_page_has_no_bom_to_write() {
    let run = run(&["convert", "--text", "a", "-t", "cp1252", "--bom"]);
    assert_eq!(
        (run.status, &*run.stderr),
        (2, "bytelens: Windows-1252 has no byte order mark; leave out --bom\n")
    );
}

#[test]
fn iconvs_ways_to_leave_out_all_mean_skip_and_say_so() {
    let convert = |flags: &[&str]| piped(b"caf\xC3\xA9\xFF!", &[&["convert"], flags].concat());
    for flags in [
        &["-c", "-f", "UTF-8", "-t", "ASCII"][..],
        &["-cf", "utf8", "-tascii//ignore", "--errors", "skip"],
        &["--from-code=UTF-8//IGNORE", "--to-code=US-ASCII//"],
    ] {
        let run = convert(flags);
        assert_eq!((run.status, run.text()), (0, "caf!"), "{flags:?}");
        assert!(run.stderr.contains("skipped 1 faulty sequence of UTF-8 and 1 character that"));
    }
    assert_eq!(convert(&["-c", "--errors", "replace"]).status, 2);
}

#[test]
fn what_cannot_be_transliterated_is_replaced_unless_another_policy_is_named() {
    let convert = |to, flags: &[&str]| {
        run(&[&["convert", "--text", "Straße 日 5€", "-t", to], flags].concat())
    };
    let plain = convert("ascii//TRANSLIT", &[]);
    let said = "bytelens: (text): transliterated 2 characters that ASCII lacks, and replaced 1 \
                character that ASCII lacks; the first is at 1:5, byte 4\n";
    assert_eq!((plain.status, plain.text(), &*plain.stderr), (0, "Strasse ? 5EUR", said));
    assert_eq!(convert("latin1//translit//ignore", &[]).stdout, b"Stra\xDFe  5EUR");
    let strict = convert("ascii//TRANSLIT", &["--errors", "strict"]);
    assert_eq!((strict.status, strict.text()), (1, "Strasse "));
    assert_eq!(piped(b"a\xFF", &["convert", "-f", "utf-8", "-t", "ascii//TRANSLIT"]).status, 1);
}

#[test]
fn several_files_are_each_read_in_their_own_encoding_and_share_one_bom() {
    let folder = folder(&[("a", b"\xEF\xBB\xBF\xC3\xA9"), ("b", b"\xFF\xFE\xFC\0")]);
    assert_eq!(
        run_in(&folder, &["convert", "-t", "utf-16", "a", "b"]).stdout,
        b"\xFE\xFF\0\xE9\0\xFC"
    );
    assert_eq!(run_in(&folder, &["convert", "b", "a", "-o", "a"]).status, 0);
    assert_eq!(read(&folder, "a"), "üé".as_bytes());
}

#[test]
fn trouble_in_a_later_file_names_it_and_leaves_the_output_alone() {
    let folder = folder(&[("a", b"one\ntwo\n"), ("b", b"x\xFF"), ("out", b"older")]);
    for (later, status, said) in [("b", 1, "b:1:2: at byte 1"), ("gone", 2, "gone: no such file")] {
        let run = run_in(&folder, &["convert", "-f", "utf-8", "a", later, "-o", "out"]);
        assert!(run.status == status && run.stderr.contains(said), "{}", run.stderr);
        assert_eq!(read(&folder, "out"), b"older");
    }
}
