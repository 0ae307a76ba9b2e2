use std::io::{Cursor, Write};
use std::sync::mpsc;

use super::*;

fn pattern(len: usize) -> Vec<u8> {
    (0..len).map(|index| (index % 251) as u8).collect()
}

fn saved(bytes: &[u8]) -> tempfile::NamedTempFile {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(bytes).unwrap();
    file
}

#[test]
fn reads_cross_cache_blocks_and_stop_at_the_end() {
    let bytes = pattern(50_000);
    let file = saved(&bytes);
    let source = Source::open(file.path(), Access::Random).unwrap();
    assert_eq!(source.read_vec(16_380, 10).unwrap(), bytes[16_380..16_390]);
    assert_eq!(source.read_vec(49_990, 99).unwrap(), bytes[49_990..]);
    assert_eq!(source.read_vec(0, 60_000).unwrap(), bytes);
    assert_eq!(source.read_vec(70_000, 4).unwrap(), b"");
}

#[test]
fn a_file_that_grows_shrinks_or_is_deleted_stays_readable() {
    let mut file = saved(b"abc");
    let source = Source::open(file.path(), Access::Random).unwrap();
    assert_eq!(source.read_vec(0, 9).unwrap(), b"abc");
    assert!(!source.refresh().unwrap());

    file.write_all(b"def").unwrap();
    assert!(source.refresh().unwrap());
    assert_eq!(source.read_vec(0, 9).unwrap(), b"abcdef");

    file.as_file().set_len(2).unwrap();
    assert!(source.refresh().unwrap());
    drop(file);
    assert_eq!((source.len(), source.read_vec(0, 9).unwrap()), (2, b"ab".to_vec()));
}

#[test]
fn a_forward_pipe_longer_than_its_window_arrives_whole_and_keeps_its_head() {
    let bytes = pattern(30 << 20);
    let feed = Cursor::new(bytes.clone());
    let source = Source::piped("pipe", Access::Forward, || Ok(feed)).unwrap();
    assert_eq!(source.sample_len(), 8 << 20);
    let mut read = Vec::new();
    source.reader(0).read_to_end(&mut read).unwrap();
    assert!(read == bytes);
    assert_eq!(source.read_vec(5, 3).unwrap(), [5, 6, 7]);
    assert_eq!(cause(&source.read_vec(9 << 20, 1).unwrap_err()), "a pipe cannot be read twice");
}

#[test]
fn a_spooled_pipe_changes_only_when_it_is_refreshed() {
    let (reader, mut writer) = io::pipe().unwrap();
    let source = Source::piped("pipe", Access::Random, || Ok(reader)).unwrap();
    let (wake, woken) = mpsc::channel();
    source.on_arrival(move || wake.send(()).unwrap());
    writer.write_all(b"early").unwrap();
    woken.recv().unwrap();
    assert_eq!((source.len(), source.read_vec(0, 99).unwrap()), (0, Vec::new()));
    assert!(source.refresh().unwrap());
    assert_eq!(source.read_vec(0, 99).unwrap(), b"early");
    assert_eq!(source.arrival(), Arrival::Arriving);
    drop(writer);
    woken.recv().unwrap();
    assert_eq!(source.arrival(), Arrival::Arriving);
    assert!(!source.refresh().unwrap());
    assert_eq!(source.arrival(), Arrival::Complete);
}

#[test]
fn a_pipe_that_fails_does_not_look_like_one_that_ended() {
    let fail = || Err::<Cursor<[u8; 0]>, _>(io::Error::other("unplugged"));
    let source = Source::piped("pipe", Access::Forward, fail).unwrap();
    assert_eq!(cause(&source.read_vec(0, 1).unwrap_err()), "unplugged");
}
