//! What holds for the repair of any input.

use std::io::{self, Read};

use proptest::prelude::*;

use super::{Choice, Repair, Scope};
use crate::codec::Encoding;
use crate::diagnose::tests::{
    any_encoding, checker, config, damaged, damaged_bytewise, mended, sound_lines,
};
use crate::diagnose::{Checker, Kind, Options};
use crate::source::{Access, Progress, Source};

const UTF_8: Option<Encoding> = Some(Encoding::UTF_8);

fn any_repair() -> impl Strategy<Value = Repair> {
    any::<[bool; 3]>().prop_map(|[clean, unescape, bom]| Repair {
        clean,
        unescape,
        bom,
        ..Repair::default()
    })
}

/// Hands out its bytes a few at a time.
struct Trickle(io::Cursor<Vec<u8>>, usize);

impl Read for Trickle {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = buffer.len().min(self.1);
        self.0.read(&mut buffer[..len])
    }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn the_output_is_utf8_and_a_second_run_changes_nothing(
        bytes in prop_oneof![3 => damaged(), 1 => any::<Vec<u8>>()],
        encoding in prop_oneof![Just(Encoding::UTF_8), any_encoding()],
        repair in any_repair(),
    ) {
        let once = String::from_utf8(mended(&bytes, Some(encoding), &repair))?;
        prop_assert_eq!(String::from_utf8(mended(once.as_bytes(), UTF_8, &repair))?, once);
    }

    #[test]
    fn the_output_does_not_depend_on_where_blocks_are_cut(bytes in damaged_bytewise(), lead in 0..200_usize, repair in any_repair()) {
        let repair = Repair { bom: false, ..repair };
        let after = |len: usize| mended(&[&sound_lines(len), &bytes[..]].concat(), UTF_8, &repair).split_off(len);
        prop_assert_eq!(String::from_utf8(after((16 << 10) - lead))?, String::from_utf8(after(8 << 10))?);
    }

    #[test]
    fn the_output_does_not_depend_on_how_a_pipe_delivers(bytes in damaged(), at_a_time in 1..9_usize) {
        let (trickle, progress) = (Trickle(io::Cursor::new(bytes.clone()), at_a_time), Progress::default());
        let source = Source::piped("", Access::Forward, || Ok(trickle))?;
        let mut out = Vec::new();
        Repair::default().run(&Checker::open(source, UTF_8, Options::default(), &progress)?, &mut out, &progress)?;
        prop_assert_eq!(out, mended(&bytes, UTF_8, &Repair::default()));
    }

    #[test]
    fn the_edits_that_are_shown_make_the_text_that_is_written(
        bytes in damaged(),
        encoding in prop::sample::select(vec![Encoding::UTF_8, Encoding::WINDOWS_1252]),
        repair in any_repair(),
    ) {
        let repair = Repair { bom: false, ..repair };
        let (mut shown, mut done) = (String::new(), 0);
        // The space keeps a BOM that opens a part from being taken for the file's own.
        let decoded = |part: &[u8]| encoding.decode_lossy(&[b" ", part].concat()).split_off(1);
        for (range, text) in repair.edits(&checker(&bytes, Some(encoding)), 0..bytes.len() as u64)? {
            shown += &(decoded(&bytes[done..range.start as usize]) + &text);
            done = range.end as usize;
        }
        shown += &decoded(&bytes[done..]);
        prop_assert_eq!(shown, String::from_utf8(mended(&bytes, Some(encoding), &repair))?);
    }

    #[test]
    fn without_a_finding_that_it_mends_no_byte_changes(text in "[a-z ,\"\t\r\n\u{A0}\u{200B}\u{301}\x07é日😃%]{0,60}") {
        let bytes = text.as_bytes();
        prop_assume!(Repair::default().edits(&checker(bytes, UTF_8), 0..bytes.len() as u64)?.is_empty());
        prop_assert_eq!(mended(bytes, UTF_8, &Repair::default()), bytes);
    }
}

#[test]
fn the_edits_of_a_window_are_those_that_a_run_makes() {
    let bytes = b"\xEF\xBB\xBFcaf\xC3\x83\xC2\xA9\nZ\xC3\xBCrich\nBaker\x92s\n\xF0\x9F\n";
    let edits = Repair::default().edits(&checker(bytes, UTF_8), 0..99).unwrap();
    let expected = [(0..3, ""), (6..10, "é"), (24..25, "’"), (27..29, "\u{FFFD}")];
    assert_eq!(edits, expected.map(|(range, text)| (range, text.to_owned())));
    assert_eq!(
        mended(bytes, UTF_8, &Repair::default()),
        "café\nZürich\nBaker’s\n\u{FFFD}\n".as_bytes()
    );
}

#[test]
fn a_garbled_bom_is_shown_as_gone_since_it_is_not_written() {
    let edits = Repair::default().edits(&checker("ï»¿id,name".as_bytes(), UTF_8), 0..99).unwrap();
    assert_eq!(edits, [(0..6, String::new())]);
}

#[test]
fn a_finding_a_kind_or_a_column_can_be_kept_or_mended() {
    let table = "id,name,note\n1,RenÃ©e,a cafÃ©\n2,Li\u{200B}am,dÃ©jÃ\u{A0} vu\n";
    let checker = checker(table.as_bytes(), UTF_8);
    let diagnosis = checker.scan(&Progress::default()).unwrap();
    let with = |choices: &[(Scope, Choice)]| {
        let mut repair = Repair::default();
        for (scope, choice) in choices {
            repair.selection.choose(scope.clone(), *choice);
        }
        String::from_utf8(mended(table.as_bytes(), UTF_8, &repair)).unwrap()
    };
    let first = Scope::finding(diagnosis.findings()[0]);
    let invisible = Scope { kind: Some(Kind::INVISIBLE), ..Scope::default() };
    let names = Scope { column: Some(1), ..Scope::default() };
    assert_eq!(
        with(&[(first, Choice::Keep), (invisible, Choice::Mend)]),
        "id,name,note\n1,RenÃ©e,a café\n2,Liam,déjà vu\n"
    );
    assert_eq!(
        with(&[(Scope::default(), Choice::Keep), (names, Choice::Mend)]),
        "id,name,note\n1,Renée,a cafÃ©\n2,Liam,dÃ©jÃ\u{A0} vu\n"
    );
}

#[test]
fn a_large_file_comes_through_every_encoding_whole() {
    let (line, word) = ("Plain, then 日本語の文章 and Привет.\r\n", "日本語の文章");
    let text = [line.repeat(15_000), word.repeat(5000), line.repeat(10)].concat();
    for encoding in Encoding::all().filter(|encoding| *encoding != Encoding::PUNYCODE) {
        if let Ok(bytes) = encoding.encode(&text) {
            assert!(
                mended(&bytes, Some(encoding), &Repair::default()) == text.as_bytes(),
                "{encoding}"
            );
        }
    }
}
