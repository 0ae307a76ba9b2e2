//! The reading of bytes, by example.

use super::{diagnosis, labels, mended};
use crate::codec::Encoding;
use crate::detect::Certainty;
use crate::diagnose::{Checker, Kind, Options, Severity};
use crate::repair::Repair;
use crate::source::{Progress, Source};

const MIXED: &str = "error[mixed-encoding]";
const SOUND: &str = "Zürich – naïve café\n";
const RUSSIAN: Encoding = Encoding::known("windows-1251");
const JAPANESE: Encoding = Encoding::known("shift_jis");

#[track_caller]
fn assert_read(host: Encoding, parts: &[&[u8]], label: &str, meant: &str) {
    let bytes = parts.concat();
    assert_eq!(labels(&bytes, Some(host)), label, "{meant:?}");
    assert_eq!(String::from_utf8(mended(&bytes, Some(host), &Repair::default())).unwrap(), meant);
}

#[track_caller]
fn assert_after_utf8(bytes: &[u8], label: &str, meant: &str) {
    assert_read(Encoding::UTF_8, &[SOUND.as_bytes(), bytes], label, &format!("{SOUND}{meant}"));
}

fn little(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}

fn big(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_be_bytes).collect()
}

#[test]
fn stray_bytes_that_make_sense_in_a_code_page_are_converted() {
    assert_after_utf8(b"20\xB0C, \xA35\n", MIXED, "20°C, £5\n");
    assert_after_utf8(b"Jos\xE9\n", MIXED, "José\n");
    assert_after_utf8(b"the fa\xC3\xA7ade\x92s colour\n", MIXED, "the façade’s colour\n");
}

#[test]
fn a_letter_within_a_rare_name_is_not_taken_for_a_cut() {
    for name in ["Geneviève", "Kivimäe", "Diðrik", "Åkerlund"] {
        let bytes = Encoding::WINDOWS_1252.encode(name).unwrap();
        assert_read(
            Encoding::UTF_8,
            &["Up – by ".as_bytes(), &bytes],
            MIXED,
            &format!("Up – by {name}"),
        );
    }
}

#[test]
fn a_mark_where_no_writer_puts_one_is_not_taken_for_granted() {
    let is_sure = |word: &[u8]| {
        let diagnosis = diagnosis(&[SOUND.as_bytes(), b"by ", word, b"\n"].concat(), None);
        let finding = &diagnosis.findings()[0];
        finding.certainty() != Certainty::Ambiguous
            && finding.foreign_encoding() == Some(Encoding::WINDOWS_1252)
    };
    // These are Martínez, Díaz, López and Begoña in Mac Roman, and città in CP850.
    for word in [&b"Mart\x92nez"[..], b"D\x92az", b"L\x97pez", b"Bego\x96a", b"citt\x85"] {
        assert!(!is_sure(word), "{}", word.escape_ascii());
    }
    for word in [&b"Baker\x92s"[..], b"O\x92Neill", b"l\x92eau", b"jusqu\x92au", b"1990\x9695"] {
        assert!(is_sure(word), "{}", word.escape_ascii());
    }
}

#[test]
fn damage_is_not_taken_for_a_code_page() {
    assert_after_utf8(b"\xFF", "error[invalid-byte]", "\u{FFFD}");
    assert_after_utf8(&[0xFF; 40], "error[invalid-byte]", &"\u{FFFD}".repeat(40));
    assert_after_utf8(b"..\xC0\xAF..", "error[overlong]", "..\u{FFFD}..");
    assert_after_utf8(b"ok \xF0\x9F\x98\n", "error[truncated]", "ok \u{FFFD}\n");
    assert_after_utf8(b"\xF4\x90\x80\x80", "error[out-of-range]", "\u{FFFD}");
    assert_after_utf8(b"a\xED\xB1\x81", "error[lone-surrogate]", "a\u{FFFD}");
}

#[test]
fn damage_that_keeps_the_character_is_undone() {
    assert_after_utf8(b"\xED\xA0\xBD\xED\xB8\x83", "error[encoded-surrogates]", "😃");
    assert_after_utf8(b"gr\xE3\xBC\xE3\x9Fe", "error[truncated]", "grüße");
    // Latin-1's tolower adds 20 to the bytes C0 to DE.
    for text in
        ["привет, я в москве\n", "καλημέρα κόσμε\n", "zażółć gęślą jaźń\n", "il va à paris\n"]
    {
        let lower = |byte| if matches!(byte, 0xC0..=0xDE) { byte + 0x20 } else { byte };
        assert_after_utf8(&text.bytes().map(lower).collect::<Vec<u8>>(), "error[truncated]", text);
    }
    // 全 is E5 85 A8, and 格 is E6 A0 BC.
    assert_after_utf8(b"\xE5\xAE\x89\xE5\n\xA8\n", "error[truncated]", "安全\n");
    assert_after_utf8(b"\xE4\xBB\xB7\xE6 \xBC\n", "error[truncated]", "价格\n");
}

#[test]
fn a_split_character_moves_to_before_what_split_it() {
    for gap in ["\n", "\n ", "\n\t", "   ", "\n> ", "\"\n\""] {
        for (before, character, after) in
            [("caf", "é", " noir\n"), ("при", "в", "ет\n"), ("ok ", "😃", "\n")]
        {
            for cut in 1..character.len() {
                let (head, tail) = character.as_bytes().split_at(cut);
                let bytes =
                    [before.as_bytes(), head, gap.as_bytes(), tail, after.as_bytes()].concat();
                assert_after_utf8(
                    &bytes,
                    "error[split-character]",
                    &[before, character, gap, after].concat(),
                );
            }
        }
    }
}

#[test]
fn legacy_text_with_the_shape_of_a_split_is_not_rejoined() {
    assert_after_utf8(b"UN CAF\xC9 \xBB\n", MIXED, "UN CAFÉ »\n");
    assert_after_utf8(b"\xAB cet \xE9t\xE9 \xBB\n", MIXED, "« cet été »\n");
}

#[test]
fn split_characters_are_rejoined_wherever_blocks_are_cut() {
    // Every line end lies within a character, so no block can start at a clean one.
    let (bytes, text) = (b"\xB4\xD0\xB0\xD0\n ".repeat(9000), "ад\n ".repeat(9000));
    for lead in 0..7 {
        let lead = "x".repeat(lead) + " ";
        let bytes = [lead.as_bytes(), b"\xD0", &bytes, b"\xB4"].concat();
        let mended = mended(&bytes, None, &Repair::default());
        assert!(mended == format!("{lead}д{text}").as_bytes(), "{lead:?}");
    }
}

#[test]
fn no_letter_is_invented_for_a_cut() {
    for (bytes, meant) in [
        (&b"for the na\xC3\xAFve \xE2\n"[..], "for the naïve \u{FFFD}\n"),
        (b"7,Wa\xC5,x\n", "7,Wa\u{FFFD},x\n"),
        (b"\xE1\xBB\xA6ng h\xE1\xBB\x99\nd\xC5\xA9ng c\xE1\n", "Ủng hộ\ndũng c\u{FFFD}\n"),
    ] {
        assert_after_utf8(bytes, "error[truncated]", meant);
    }
    let diagnosis = diagnosis(b"ju\xC5\xBC ksi\xC4\n\xC5\xBCka", None);
    assert!(diagnosis.findings()[0].message().contains("may have been \"ą\""));
}

#[test]
fn a_close_guess_about_a_passage_is_ambiguous_and_has_its_rivals() {
    let diagnosis = diagnosis(
        b"Zo\xC3\xAB\xE2\x80\x99s caf\xC3\xA9 is open\n7,\xE4\xE0,x\n",
        Some(Encoding::UTF_8),
    );
    let finding = diagnosis.findings()[0];
    assert_eq!(finding.certainty(), Certainty::Ambiguous);
    let texts: Vec<String> =
        finding.alternatives().iter().map(|other| other.text().to_owned()).collect();
    assert!(texts.len() > 1 && texts[0] != texts[1], "{texts:?}");
}

#[test]
fn a_message_names_only_the_bytes_that_are_not_utf8() {
    let diagnosis = diagnosis(&[SOUND.as_bytes(), b"O\x92Neil\x92s\n"].concat(), None);
    assert!(diagnosis.findings()[0].message().starts_with("byte 92 is not UTF-8;"));
}

#[test]
fn japanese_without_its_escapes_is_restored_and_code_is_left() {
    for bytes in [&b"$B$3$s$K$A$O(B!\n"[..], b" $B$3$s$K$A$O (B!\n"] {
        assert_after_utf8(bytes, MIXED, "こんにちは!\n");
    }
    for code in ["s = '\\x1b$B$3$s$K$A$O\\x1b(B'\n", "echo $BUILD_DIRS(Both)\n", "f($@,args,(B))\n"]
    {
        assert!(!labels(code.as_bytes(), None).contains("error"), "{code}");
    }
}

#[test]
fn a_legacy_word_that_is_utf8_by_chance_is_left() {
    let koi8 = Encoding::known("koi8-r");
    let text = "ёлка и берёза\nбё\n";
    assert_read(koi8, &[&koi8.encode(text).unwrap()], "", text);
}

#[test]
fn packed_numbers_in_ebcdic_records_are_named() {
    let ebcdic = Encoding::known("cp037");
    let record = [&ebcdic.encode("BOLT  ").unwrap()[..], b"\x00\x12\x34\x5C"].concat();
    let diagnosis = diagnosis(&record, Some(ebcdic));
    let is_packed = |found: &&crate::Finding| found.message().contains("packed-decimal");
    assert_eq!(diagnosis.findings().into_iter().find(is_packed).unwrap().range(), 6..10);
}

#[test]
fn lines_in_several_other_encodings_are_each_converted() {
    let (russian, french) =
        ("Сегодня на улице очень хорошая погода\n", "Le cœur a déjà été très ému\n");
    let lines = [RUSSIAN.encode(russian).unwrap(), Encoding::WINDOWS_1252.encode(french).unwrap()];
    assert_after_utf8(&lines.concat(), MIXED, &[russian, french].concat());

    let (sound, foreign) = ("今日は晴れです。\n", "東京都の天気を表示します。\n");
    for other in [JAPANESE, Encoding::known("iso-2022-jp")] {
        assert_read(
            Encoding::UTF_8,
            &[sound.as_bytes(), &other.encode(foreign).unwrap()],
            MIXED,
            &[sound, foreign].concat(),
        );
    }
}

#[test]
fn utf8_within_a_legacy_file_is_kept() {
    let parts: [&[u8]; 3] = [
        b"M\xFCller;K\xF6ln\n",
        "Jäger;Lübeck\n".as_bytes(),
        b"B\xE4r \xE2\x80\x9CGr\xC3\xBCn\xE2\x80\x9D\n",
    ];
    assert_read(Encoding::WINDOWS_1252, &parts, MIXED, "Müller;Köln\nJäger;Lübeck\nBär “Grün”\n");
    assert_read(Encoding::WINDOWS_1252, &[b"\x84Fu\xDF\x93\n"], "", "„Fuß“\n");
}

#[test]
fn appended_utf16_is_found_in_any_script_and_from_any_column() {
    for text in ["build/\r\n", "one\ntwo", "привет мир\r\nпока\r\n", "上海不在这里\r\n你好\r\n"]
    {
        assert_after_utf8(&little(text), MIXED, text);
    }
    assert_after_utf8(&big("hello\nworld\n"), MIXED, "hello\nworld\n");
    assert_after_utf8(&little("\u{FEFF}hé\r\n"), MIXED, "hé\r\n");
    assert_after_utf8(
        &[b"*.log", &*little("tmp/\r\n"), b"end"].concat(),
        MIXED,
        "*.logtmp/\r\nend",
    );
}

/// `bytes` read as ISO-8859-1 and saved as UTF-8.
fn reread(bytes: &[u8]) -> Vec<u8> {
    bytes.iter().map(|byte| char::from(*byte)).collect::<String>().into_bytes()
}

#[test]
fn utf16_that_was_read_bytewise_and_saved_is_detected_and_restored() {
    let long = "7;Łódź;東京 😀\r\n".repeat(2000);
    // 上 is 4E0A, so a block may be cut in the middle of a line.
    let cut = "今天上午我们在上海开会\n".repeat(1500);
    for text in ["a", "name\r\nJosé\r\n", "привет мир\nпока", &long, &cut] {
        for write in [little, big] {
            let bytes = reread(&write(&format!("\u{FEFF}{text}")));
            assert!(mended(&bytes, None, &Repair::default()) == text.as_bytes(), "{text:.20}");
        }
    }
    assert_read(Encoding::UTF_8, &["ÿþ5\0¬ “\u{1}".as_bytes()], MIXED, "5€Ɠ");
}

#[test]
fn later_edits_to_such_a_file_do_not_shift_it() {
    assert_read(Encoding::UTF_8, &["ÿþa\0\r\n\0é\0\r\n\0".as_bytes()], MIXED, "a\né\n");
    assert_read(Encoding::UTF_8, &["ÿþa\0\n\0added\n".as_bytes()], MIXED, "a\nadded\n");
}

#[test]
fn nul_as_a_separator_or_as_padding_is_not_utf16() {
    for text in ["./a\0./bb\0./ccc\0", "first\n\0second\n\0", "abcd\n\0\0\0\0"] {
        assert_after_utf8(text.as_bytes(), "warning[control]", text);
    }
}

#[test]
fn a_long_region_is_one_finding() {
    let appended = little(&"a line from PowerShell\r\n".repeat(5000));
    let diagnosis = diagnosis(&[SOUND.as_bytes(), &appended].concat(), Some(Encoding::UTF_8));
    let [finding] = diagnosis.findings()[..] else { panic!("{diagnosis:?}") };
    assert_eq!(finding.range(), SOUND.len() as u64..(SOUND.len() + appended.len()) as u64);
    assert!(finding.message().starts_with("5,000 lines from here are UTF-16LE"));
    assert!(diagnosis.map().at(100_000..100_001).is_foreign);
}

#[test]
fn utf16_is_realigned_after_line_ends_were_translated_byte_by_byte() {
    let text = "one\ntwo 😊 上 ગુજરાતી\nthree\n".repeat(1000);
    for (host, bytes) in [(Encoding::UTF_16LE, little(&text)), (Encoding::UTF_16BE, big(&text))] {
        let pieces: Vec<&[u8]> = bytes.split(|byte| *byte == b'\n').collect();
        assert_read(host, &[&pieces.join(&b"\r\n"[..])], "error[misaligned]", &text);
    }
}

#[test]
fn utf16_is_realigned_after_a_byte_was_added_or_lost() {
    let (host, misaligned) = (Encoding::UTF_16LE, "error[misaligned]");
    let mut stripped = little("one\r\ntwo\r\n");
    stripped.retain(|byte| *byte != b'\r');
    assert_read(host, &[&stripped], misaligned, "one\ntwo\n");
    assert_read(host, &[&little("one\n"), b"\n", &little("two\n")], misaligned, "one\n\ntwo\n");
    assert_read(
        host,
        &[&little("hello wor"), b"l", &little("d again\nnext")],
        misaligned,
        "hello wor\u{FFFD}d again\nnext",
    );
    assert_read(host, &[&little("cut"), b"x"], "error[truncated]", "cut\u{FFFD}");
}

#[test]
fn other_encodings_within_utf16_are_converted() {
    let host = Encoding::UTF_16LE;
    assert_read(
        host,
        &[&little("one\r\n"), b"from cmd\r\n", &little("two\r\n")],
        MIXED,
        "one\r\nfrom cmd\r\ntwo\r\n",
    );
    assert_read(host, &[&little("one\n"), &big("\u{FEFF}two\n")], MIXED, "one\ntwo\n");
}

#[test]
fn every_character_passes_through_utf16_in_step() {
    let text: String =
        (' '..=char::MAX).filter(|next| next.is_alphabetic() || *next == '\u{A00}').collect();
    let lines: String = text
        .chars()
        .enumerate()
        .flat_map(|(index, next)| [Some(next), (index % 61 == 0).then_some('\n')])
        .flatten()
        .collect();
    for (host, bytes) in [(Encoding::UTF_16LE, little(&lines)), (Encoding::UTF_16BE, big(&lines))] {
        let scan = diagnosis(&bytes, Some(host));
        assert_eq!(
            scan.findings().into_iter().find(|found| found.severity() == Severity::Error),
            None
        );
    }
}

#[test]
fn a_declaration_is_wrong_only_if_it_would_change_the_text() {
    let wrong = "error[wrong-declaration]";
    let page = |text: &str| {
        format!("<html><meta charset=\"iso-8859-1\">\n{}{text}", "<p>filler</p>\n".repeat(50_000))
    };
    assert_eq!(labels(page("cafe").as_bytes(), None), "");
    assert_eq!(labels(page("café").as_bytes(), None), wrong);
    assert_eq!(labels(b"<html><meta charset=latin1>It\x92s a caf\xE9", None), "");
    assert_eq!(labels(&little("\u{FEFF}<?xml version='1.0' encoding='utf-16'?>"), None), "");
    assert_eq!(labels(&little("\u{FEFF}<?xml version='1.0' encoding='utf-8'?>"), None), wrong);
}

#[test]
fn the_note_on_a_bom_says_what_it_breaks() {
    for (text, effect) in
        [("#!/bin/sh\n", "script"), ("sku,price\nA1,2\n", "\"sku\""), ("{}", "JSON")]
    {
        let diagnosis = diagnosis(format!("\u{FEFF}{text}").as_bytes(), None);
        assert!(diagnosis.findings()[0].message().contains(effect), "{text}");
    }
}

#[test]
fn a_finding_has_the_same_place_in_every_encoding_that_can_hold_it() {
    let text = format!("{}é\u{200B}b\n", "Grüße aus Köln\r\n".repeat(3000)).replace("b\n", "b\r\n");
    for host in Encoding::all().filter(|host| *host != Encoding::PUNYCODE) {
        let Ok(bytes) = host.encode(&text) else { continue };
        let diagnosis = diagnosis(&bytes, Some(host));
        let [finding] = diagnosis.findings()[..] else { panic!("{host}: {diagnosis:?}") };
        assert_eq!((finding.line(), finding.column()), (3001, 2), "{host}");
        let unit = host.units(&bytes).find(|unit| unit.value() == Some(0x200B)).unwrap();
        assert_eq!(finding.range(), unit.range(), "{host}");
    }
}

#[test]
fn an_ideograph_that_may_be_utf8_is_doubted_and_left() {
    // 店 is C5 B9 in EUC-JP, which is also Ź in UTF-8.
    let (text, host) =
        ("あたらしいみせ /新しい店/\nしーでぃーてん /CD店/\n", Encoding::known("euc-jp"));
    assert_read(host, &[&host.encode(text).unwrap()], "warning[mojibake]", text);
}

#[test]
fn a_packed_number_may_have_a_byte_that_its_page_lacks() {
    // CP424 has no character for 70, and 01 70 5C is +1705.
    let found = labels(b"\xC1\xC2\x40\x01\x70\x5C\x40\xC3", Some(Encoding::known("cp424")));
    assert_eq!(found, "warning[control] error[unmapped]");
}

#[test]
fn bytes_among_controls_are_no_legacy_letters_unless_those_part_fields() {
    let lost = mended(
        &[SOUND.as_bytes(), b"pb\xA2\x02\x06GPB\xAA\x12\n"].concat(),
        Some(Encoding::UTF_8),
        &Repair::default(),
    );
    assert_eq!(
        String::from_utf8(lost).unwrap(),
        format!("{SOUND}pb\u{FFFD}\x02\x06GPB\u{FFFD}\x12\n")
    );
    let kept = mended(
        &[SOUND.as_bytes(), b"Ren\xE9\x01caf\xE9\x01\n"].concat(),
        Some(Encoding::UTF_8),
        &Repair::default(),
    );
    assert_eq!(String::from_utf8(kept).unwrap(), format!("{SOUND}René\x01café\x01\n"));
}

#[test]
fn a_short_legacy_line_that_is_sound_by_chance_goes_with_its_neighbours() {
    let legacy = "Ви отримали замовлення?\r\nНі.\r\nДякуємо за відповідь.\r\n";
    let sound = "Добрий день! Ваше замовлення відправлено.\r\n";
    let bytes = [sound.as_bytes(), &RUSSIAN.encode(legacy).unwrap()].concat();
    let out = mended(&bytes, Some(Encoding::UTF_8), &Repair::default());
    assert_eq!(String::from_utf8(out).unwrap(), [sound, legacy].concat());
}

#[test]
fn a_list_whose_items_start_or_end_with_a_nul_has_no_utf16() {
    let items =
        "e t o n s\0 \0a ing \0th and\0 er d\0 ion \0to her \0of\0 at y\0 en \0w ter \0in es ";
    let list = items.replace(' ', "\n").repeat(4);
    assert_eq!(mended(list.as_bytes(), Some(Encoding::UTF_8), &Repair::default()), list.as_bytes());
}

#[test]
fn bytes_that_fit_no_encoding_get_one_doubtful_finding_and_none_about_their_characters() {
    // In ARMSCII-8, byte AD is a hyphen that can be seen.
    let bytes =
        b"<?xml version='1.0' encoding='armscii-8'?>\n<a id='12\xAD34'>Jos\xE9 Garc\xEDa</a>\n";
    let (source, progress) = (Source::from_bytes("", &bytes[..]), Progress::default());
    let checker = Checker::open(source, None, Options::default(), &progress).unwrap();
    let diagnosis = checker.scan(&progress).unwrap();
    let [finding] = &diagnosis.findings()[..] else { panic!("{:?}", diagnosis.findings()) };
    assert_eq!(finding.kind(), Kind::UNEXPECTED_ENCODING);
    assert_eq!(finding.certainty(), Certainty::Ambiguous);
}

#[test]
fn legacy_lines_that_were_appended_to_utf16_are_converted() {
    let opening = "Copying the files\r\n";
    for (lines, label) in [
        ("Datenträger in Laufwerk C:\r\nDer Befehl wurde ausgeführt.\r\n", "cp850"),
        ("Том в устройстве C не имеет метки.\r\nСкопировано файлов: 1.\r\n", "ibm866"),
        ("ドライブ C のボリューム ラベルがありません。\r\n", "shift_jis"),
    ] {
        let wide = Encoding::UTF_16LE.encode(opening).unwrap();
        let added = label.parse::<Encoding>().unwrap().encode(lines).unwrap();
        let bytes = [b"\xFF\xFE", &wide[..], &added, &wide].concat();
        let text = mended(&bytes, None, &Repair::default());
        assert_eq!(String::from_utf8(text).unwrap(), [opening, lines, opening].concat());
    }
}
