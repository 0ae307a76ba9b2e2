//! The encodings with state, on examples from their specifications.

use super::{OnError, encoding, transcode};
use crate::codec::{Encoding, Fault};

fn faults(label: &str, bytes: &[u8]) -> Vec<(u64, Fault)> {
    encoding(label).units(bytes).filter_map(|unit| Some((unit.offset(), unit.fault()?))).collect()
}

#[test]
fn utf_7_reads_the_examples_of_its_rfcs() {
    assert_eq!(encoding("utf-7").decode_lossy(b"Hi Mom -+Jjo--!"), "Hi Mom -☺-!");
    assert_eq!(encoding("utf-7").decode_lossy(b"Item 3 is +AKM-1."), "Item 3 is £1.");
    assert_eq!(
        encoding("utf-7-imap").decode_lossy(b"~peter/mail/&U,BTFw-/&ZeVnLIqe-"),
        "~peter/mail/台北/日本語"
    );
}

#[test]
fn a_broken_run_of_base64_is_a_fault_that_spares_the_next_byte() {
    assert_eq!(faults("utf-7", b"+AKN-"), [(1, Fault::BadShift)]);
    assert_eq!(faults("utf-7", b"+AK!"), [(1, Fault::Truncated)]);
    assert_eq!(faults("utf-7", b"a+!\xE9"), [(1, Fault::BadShift), (3, Fault::InvalidByte)]);
    assert_eq!(faults("utf-7", b"+2D0-"), [(1, Fault::LoneSurrogate)]);
    assert_eq!(faults("utf-7-imap", b"&Jjo!"), [(1, Fault::BadShift)]);
    assert_eq!(faults("utf-7-imap", b"&AGE-"), [(1, Fault::Overlong)]);
}

#[test]
fn utf_7_shows_the_bits_that_one_byte_holds_for_the_next_character() {
    let second = encoding("utf-7").units(b"+ZeVnLIqe-").nth(2).unwrap();
    assert_eq!(second.state_in_words().unwrap(), "in base64, 2 bits pending: 01");
}

/// Section 9.4 of UTS 6, which uses every kind of tag.
#[test]
fn scsu_reads_the_all_features_example() {
    let bytes = b"\x41\xDF\x12\x81\x03\x5F\x10\xDF\x1B\x03\xDF\x1C\x88\x80\x0B\xBF\xFF\xFF\x0D\x0A\x41\x10\xDF\x12\x81\x03\x5F\x10\xDF\x13\xDF\x14\x80\x15\xFF";
    let line = "A\u{DF}\u{401}\u{15F}\u{DF}\u{1DF}\u{F000}\u{10FFFF}";
    assert_eq!(encoding("scsu").decode_lossy(bytes), format!("{line}\r\n{line}"));
}

#[test]
fn scsu_joins_a_pair_across_a_change_of_mode_and_refuses_reserved_tags() {
    assert_eq!(encoding("scsu").decode_lossy(b"\x0E\xD8\x3D\x0F\xDE\x03"), "😃");
    assert_eq!(
        faults("scsu", b"\x0C\x18\x00\x0E\x20"),
        [(0, Fault::BadShift), (1, Fault::BadShift), (3, Fault::Truncated)]
    );
}

#[test]
fn punycode_takes_domains_and_bare_strings_a_line_at_a_time() {
    let input = b"www.XN--bcher-kva.xn--p1ai\nmnchen-ost-9db\n-> $1.00 <--\n";
    let (output, _) = transcode(Encoding::PUNYCODE, Encoding::UTF_8, OnError::Stop, input);
    assert_eq!(String::from_utf8(output).unwrap(), "www.bücher.рф\nmünchen-ost\n-> $1.00 <-\n");
}

#[test]
fn punycode_refuses_a_line_past_its_limit() {
    let unit = Encoding::PUNYCODE.units(&b"a".repeat(20_000)).next().unwrap();
    assert!(unit.reason().unwrap().contains("16000 bytes"));
    assert_eq!(Encoding::PUNYCODE.encode(&"é".repeat(3000)).unwrap_err().index, 4000);
}

/// The second example of RFC 1843, section 4, which breaks a line within the Chinese.
#[test]
fn hz_joins_a_line_that_ends_in_a_tilde() {
    let bytes = b"The next sentence is in GB.~{<:Ky2;S{#,~}~\n~{NpJ)l6HK!#~}Bye.";
    let text = "The next sentence is in GB.己所不欲，勿施於人。Bye.";
    assert_eq!(encoding("hz").decode_lossy(bytes), text);
    assert_eq!(encoding("hz").decode_lossy(b"a~\r\nb~~"), "ab~");
}

#[test]
fn a_line_end_closes_korean_or_chinese_that_was_left_open() {
    assert_eq!(encoding("iso-2022-kr").decode_lossy(b"\x1B$)C\x0EGQ\r\nGQ"), "한\r\nGQ");
    assert_eq!(encoding("hz").decode_lossy(b"~{VP\nVP"), "中\nVP");
}

#[test]
fn iso_2022_kr_announces_itself_once_and_only_in_a_whole_text() {
    let korean = encoding("iso-2022-kr");
    assert_eq!(korean.encode("a\n한\n").unwrap(), b"\x1B$)Ca\n\x0EGQ\x0F\n");
    assert_eq!(korean.encode_value('\n'.into()).unwrap(), b"\n");
    assert!(korean.encode("\x0E").is_err() && korean.encode("똠").is_err());
}

/// As iconv and Python have them.
#[test]
fn the_wave_dash_is_the_standard_one_outside_windows() {
    assert_eq!(
        encoding("euc-jp").decode_lossy(b"a\xA4\xA2\xA1\xC1\xA1\xDD"),
        "aあ\u{301C}\u{2212}"
    );
    assert_eq!(encoding("iso-2022-jp").decode_lossy(b"\x1B$B!A"), "\u{301C}");
    assert_eq!(encoding("shift_jis").decode_lossy(b"\x81\x60"), "\u{FF5E}");
    assert_eq!(encoding("shift_jis").encode("\u{301C}").unwrap(), b"\x81\x60");
}

#[test]
fn gb18030_follows_the_2022_edition_in_both_directions() {
    for (character, code) in [
        ('\u{FE10}', &b"\xA6\xD9"[..]),
        ('\u{E78D}', b"\x84\x31\x82\x36"),
        ('\u{E5E5}', b"\xA3\xA0"),
    ] {
        assert_eq!(encoding("gb18030").encode_value(character.into()).unwrap(), code);
        assert_eq!(encoding("gb18030").decode_lossy(code), character.to_string());
    }
}
