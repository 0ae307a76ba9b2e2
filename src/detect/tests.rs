use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::declaration::Syntax;
use super::*;

const FRENCH: &str = "Le colis a été déposé à l’accueil, près de la fenêtre.\n";
const POLISH: &str =
    "Paczkę zostawiono u sąsiada, który mieszka piętro wyżej. Dziękuję, że pamiętałeś.\n";
const RUSSIAN: &str = "Вашу посылку оставили у соседа, он живёт этажом выше.\n";
const GREEK: &str = "Άφησαν το δέμα στον γείτονα του επάνω ορόφου.\n";
const JAPANESE: &str = "お荷物は上の階の方に預けました。\n";
const CHINESE: &str = "包裹已经交给楼上的邻居了，请尽快去取。";

fn named(label: &str) -> Encoding {
    label.parse().unwrap()
}

fn encoded(text: &str, label: &str) -> Vec<u8> {
    named(label).encode(text).unwrap()
}

#[track_caller]
fn assert_detects(bytes: &[u8], label: &str) {
    let detection = Detection::of(bytes);
    assert!(detection.is_text() && detection.encoding() == named(label), "{detection:#?}");
}

fn ascii_lines(bytes: usize) -> Vec<u8> {
    b"17,widget,in stock\n".iter().copied().cycle().take(bytes).collect()
}

/// Bytes with no pattern, the same on every run.
fn noise(length: usize) -> Vec<u8> {
    let states = std::iter::successors(Some(7_u64), |state| {
        Some(state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1))
    });
    states.skip(1).take(length).map(|state| (state >> 56) as u8).collect()
}

#[test]
fn a_line_in_a_legacy_encoding_is_read_back_and_never_as_a_certainty() {
    for (text, labels) in [
        (FRENCH, "windows-1252 macintosh"),
        ("Die Größe der Sendung übersteigt das Maß.\n", "windows-1252 cp850 macintosh cp037 cp273"),
        (POLISH, "windows-1250 iso-8859-2 cp852 x-mac-ce iso-8859-13 iso-8859-16"),
        (RUSSIAN, "windows-1251 koi8-r ibm866 iso-8859-5 x-mac-cyrillic cp855"),
        ("Ваш пакунок у сусіда, він чекає на їхньому поверсі.\n", "windows-1251 koi8-u"),
        (GREEK, "windows-1253 iso-8859-7 cp737 cp875"),
        ("Paketiniz üst kattaki komşuya bırakıldı.\n", "windows-1254 cp857 iso-8859-3"),
        ("Jūsų siuntinį palikome kaimynui viršuje.\n", "windows-1257 iso-8859-4 cp775"),
        ("החבילה הושארה אצל השכן מלמעלה.\n", "windows-1255 cp862"),
        ("تركنا الطرد عند الجار في الطابق العلوي.\n", "windows-1256 iso-8859-6"),
        ("พัสดุถูกฝากไว้กับเพื่อนบ้านชั้นบน\n", "windows-874"),
        ("Gói hàng được gửi ở nhà hàng xóm.\n", "viscii"),
        (JAPANESE, "shift_jis euc-jp iso-2022-jp"),
        ("ﾀﾅｶ ﾊﾅｺ,ｵｵｻｶｼ ｷﾀｸ\n", "shift_jis"),
        (CHINESE, "gbk hz"),
        ("包裹已經交給樓上的鄰居了。\n", "big5 gbk"),
        ("소포를 윗집 이웃에게 맡겼습니다.\n", "euc-kr johab iso-2022-kr"),
        ("Сәлемдемеңізді жоғарғы қабаттағы көршіге қалдырдық.\n", "kz-1048 ptcp154"),
    ] {
        for label in labels.split(' ') {
            let bytes = encoded(text, label);
            let detection = Detection::of(&bytes);
            assert_eq!(detection.encoding().decode_lossy(&bytes), text, "{label}");
            assert_ne!(detection.certainty(), Certainty::Certain, "{label}");
            assert!(detection.best().confidence() < 1.0, "{label}");
        }
    }
}

#[test]
fn symbols_in_english_are_windows_1252() {
    for text in ["only £25", "21°C", "© Acme™", "it’s “fine”", "pages 4–9", "10 µm", "5 €", "café"]
    {
        assert_detects(&encoded(text, "windows-1252"), "windows-1252");
    }
}

#[test]
fn a_signature_is_certain() {
    for label in "utf-8 utf-16le utf-16be utf-32le utf-32be utf-7 gb18030 scsu".split(' ') {
        let detection = Detection::of(&encoded("\u{FEFF}né\n", label));
        assert_eq!(detection.encoding(), named(label));
        assert!(detection.bom() && detection.certainty() == Certainty::Certain, "{label}");
    }
    assert_detects(b"\xFF\xFE\0\0a\0b\0c\0d\0e\0f\0", "utf-16le");
}

#[test]
fn ascii_and_sound_utf8_are_certainly_utf8() {
    for text in ["", "a", "Bush hid the facts", "\x1B(B\x1B[mplain", "αβ", "caractГЁre", FRENCH]
    {
        let detection = Detection::of(text.as_bytes());
        assert_eq!(detection.encoding(), Encoding::UTF_8, "{text}");
        assert_eq!(detection.certainty(), Certainty::Certain, "{text}");
    }
}

#[test]
fn a_natural_reading_displaces_utf8_that_is_sound_by_chance() {
    assert_detects(&encoded("depuis l’été dernier", "macintosh"), "macintosh");
    assert_detects(&encoded("ouvert jusqu’à demain", "macintosh"), "macintosh");
    assert_detects(&encoded("小时之前", "gbk"), "gbk");
}

#[test]
fn wide_forms_need_no_bom_in_any_script() {
    for text in ["id\n", FRENCH, RUSSIAN, CHINESE, JAPANESE, "ਤੁਹਾਡਾ ਪਾਰਸਲ ਆ ਗਿਆ ਹੈ\n", "🎉🎂\n"]
    {
        for label in ["utf-16le", "utf-16be", "utf-32le", "utf-32be"] {
            assert_detects(&encoded(text, label), label);
            assert_detects(&encoded(&text.repeat(200), label), label);
        }
    }
}

#[test]
fn utf16_is_still_utf16_after_bytewise_newline_translation() {
    for label in ["utf-16le", "utf-16be"] {
        for text in [FRENCH, RUSSIAN, JAPANESE] {
            let bytes = encoded(&text.repeat(4), label);
            let pieces: Vec<_> = bytes.split(|&byte| byte == b'\n').collect();
            assert_detects(&pieces.join(&b"\r\n"[..]), label);
        }
    }
}

#[test]
fn surrogates_in_pairs_make_cesu8_and_a_long_nul_makes_it_javas() {
    assert_detects(b"go \xED\xA0\xBD\xED\xBA\x80", "cesu-8");
    assert_detects(b"go \xED\xA0\xBD\xED\xBA\x80\xC0\x80", "modified-utf-8");
    assert_detects(b"go \xED\xA0\xBD\xED\xBA\x80 \xF0\x9F\x9A\x80", "utf-8");
    assert_detects(b"logs/.\xED\xB2\x80old\n", "utf-8");
}

#[test]
fn damaged_or_mixed_utf8_is_utf8() {
    let utf16 = encoded("naïve.tmp\r\nbuild/\r\n", "utf-16le");
    for bytes in [
        [FRENCH.as_bytes(), &encoded(FRENCH, "windows-1252")].concat(),
        [RUSSIAN.as_bytes(), &encoded(RUSSIAN, "koi8-r")].concat(),
        [JAPANESE.as_bytes(), &encoded(JAPANESE, "shift_jis")].concat(),
        [b"*.log\n", &utf16[..]].concat(),
        [b"*.log\n\xFF\xFE", &utf16[..]].concat(),
        [b"*.log", &utf16[..]].concat(),
        [b"# my project", &utf16[..]].concat(),
        [b"a\n\xFF\xFE", &utf16[..]].concat(),
        [b"a\n", &encoded(RUSSIAN, "utf-16le")[..]].concat(),
        ["ÿþ".as_bytes(), &encoded("build/\r\n", "utf-16le")].concat(),
        b"ID\0\0\0NAME\0\0\0\0\n".to_vec(),
        [&[0; 301], FRENCH.as_bytes()].concat(),
        [ascii_lines(9000), noise(150), ascii_lines(9000)].concat(),
        b"one\0two\0three\0".to_vec(),
        b"order 12: caf\xC3\n".to_vec(),
        b"total 12 \xE2\x82".to_vec(),
        b"gr\xE3\xBCne \xE3\xA4pfel\n".to_vec(),
    ] {
        assert_detects(&bytes, "utf-8");
    }
}

#[test]
fn one_pasted_utf8_word_does_not_make_a_legacy_file_utf8() {
    let bytes = [encoded(&FRENCH.repeat(9), "windows-1252"), "déjà".into()].concat();
    assert_detects(&bytes, "windows-1252");
}

#[test]
fn bad_bytes_and_a_cut_off_end_disqualify_nothing() {
    for (text, label) in [(JAPANESE, "shift_jis"), (CHINESE, "gbk"), (CHINESE, "utf-16le")] {
        let mut bytes = encoded(&format!("{text}\n").repeat(3), label);
        bytes[10..12].copy_from_slice(b"\xFF\xDC");
        assert_detects(&bytes[..bytes.len() - 3], label);
    }
    assert_detects(&[encoded(GREEK, "windows-1253"), vec![0xFF, 0]].concat(), "windows-1253");
}

#[test]
fn one_accent_is_found_wherever_it_lies_in_a_large_file() {
    for before in [65_470, 65_530, 65_531, 65_532, 65_533, 327_672, 327_673, 1 << 20] {
        for label in ["windows-1252", "utf-8"] {
            let bytes = [ascii_lines(before), encoded(" café ", label), ascii_lines(1 << 20)];
            let detection = Detection::of(&bytes.concat());
            assert_eq!(detection.encoding(), named(label), "{before}");
            assert_eq!(detection.certainty() == Certainty::Certain, label == "utf-8", "{before}");
        }
    }
    let late = [ascii_lines(1 << 20), encoded(JAPANESE, "iso-2022-jp"), ascii_lines(700_000)];
    assert_detects(&late.concat(), "iso-2022-jp");
    let late = [ascii_lines(1 << 20), encoded("소포\n", "iso-2022-kr"), ascii_lines(700_000)];
    assert_detects(&late.concat(), "iso-2022-kr");
}

#[test]
fn one_telling_letter_separates_sister_pages_in_a_long_text() {
    let filler = (0..900).map(|row| format!("{row}: été{row} à côté\n"));
    let text = filler.clone().chain(["une belle œuvre\n".into()]).chain(filler).collect::<String>();
    assert_detects(&encoded(&text, "iso-8859-15"), "iso-8859-15");
}

#[test]
fn windows_that_cut_characters_leave_no_faults() {
    let detection = Detection::of(CHINESE.repeat(20_001).as_bytes());
    assert!(detection.best().evidence()[0].starts_with("every byte in the parts read is valid"));
    assert_detects(&encoded(&"🎉".repeat(99_001), "cesu-8"), "cesu-8");
    assert_detects(&encoded(&JAPANESE.repeat(20_001), "euc-jp"), "euc-jp");
}

#[test]
fn a_glance_admits_what_it_has_not_read() {
    let bytes = [ascii_lines(1 << 20), b" caf\xE9 ".to_vec(), ascii_lines(700_000)].concat();
    let source = Source::from_bytes("big", bytes);
    let glanced = glance(&source).unwrap();
    assert_eq!((glanced.encoding(), glanced.certainty()), (Encoding::UTF_8, Certainty::Likely));
    assert_eq!(detect(&source).unwrap().encoding(), Encoding::WINDOWS_1252);

    let progress = Progress::default();
    progress.cancel();
    assert!(detect_with(&source, &progress).is_err());
}

#[test]
fn a_close_call_is_ambiguous_and_shows_its_rivals() {
    let detection = Detection::of(b"\xE4\xE0");
    assert_eq!(detection.certainty(), Certainty::Ambiguous);
    let rival = detection.rivals().next().unwrap();
    let difference = rival.difference().unwrap();
    assert_eq!(difference.best(), detection.encoding().decode_lossy(b"\xE4\xE0"));
    assert_eq!(difference.rival(), rival.encoding().decode_lossy(b"\xE4\xE0"));
}

#[test]
fn pages_that_give_the_same_text_are_one_reading() {
    let detection = Detection::of(&encoded("Grüße aus München und Köln\n", "windows-1252"));
    assert_eq!(detection.certainty(), Certainty::Likely);
    assert!(detection.best().equivalents().contains(&Encoding::ISO_8859_1));
    assert_eq!(
        detection.best().evidence()[..2],
        [
            "no BOM; byte FC at offset 2 is not UTF-8",
            "it reads like German: \"Grüße\", \"München\", \"Köln\"",
        ]
    );
}

#[test]
fn a_declaration_settles_a_close_call_but_never_overrules_the_bytes() {
    let xml = |declared: &str, text: &str, actual: &str| {
        encoded(&format!("<?xml version='1.0' encoding='{declared}'?>\n<a>{text}</a>"), actual)
    };
    assert_detects(&xml("iso-8859-15", "Grüße", "iso-8859-15"), "iso-8859-15");
    assert_detects(&xml("windows-1257", "Ramunė", "windows-1257"), "windows-1257");
    assert_detects(&xml("windows-1252", RUSSIAN, "koi8-r"), "koi8-r");
    assert_detects(&xml("utf-8", FRENCH, "windows-1252"), "windows-1252");
    assert_detects(&xml("iso-8859-1", FRENCH, "utf-8"), "utf-8");
    assert_detects(&xml("utf-16", "plain", "utf-8"), "utf-8");
}

#[test]
fn each_syntax_of_declaration_is_found_with_its_bytes() {
    for (text, syntax) in [
        ("<?xml version=\"1.0\" encoding = \"KOI8-R\"?>", Syntax::Xml),
        ("<!doctype html><!-- <meta charset=gbk> --><META CHARSET=KOI8-R>", Syntax::Html),
        ("<meta http-equiv='Content-Type' content='text/html; charset=KOI8-R'>", Syntax::Html),
        ("@charset \"KOI8-R\";", Syntax::Css),
        ("#!/usr/bin/python\n# -*- coding: KOI8-R-unix -*-\n", Syntax::Comment),
        ("\u{FEFF}// vim: set fileencoding=KOI8-R:\n", Syntax::Vim),
        ("<meta content='text/html;charset = KOI8-R' http-equiv=Content-Type>", Syntax::Html),
        ("<a title='<meta charset=gbk>'><meta/charset='KOI8-R'/>", Syntax::Html),
        ("\n# This file has the encoding:KOI8-R\n", Syntax::Remark),
        ("/* -*- mode: c; coding: KOI8-R; -*- */\n", Syntax::Comment),
        (
            "# By Olga\nmsgid \"\"\nmsgstr \"\"\n\"Content-Type: text/plain; charset=KOI8-R\\n\"\n",
            Syntax::Gettext,
        ),
        ("\\documentclass{book}\n\\usepackage[latin1,KOI8-R]{inputenc}\n", Syntax::Latex),
        ("# Affixes\nLANG ru_RU\nSET KOI8-R\n", Syntax::Hunspell),
    ] {
        for encoding in [Encoding::UTF_8, Encoding::UTF_16BE] {
            let bytes = encoding.encode(text).unwrap();
            let found = declaration::find(&bytes, encoding).unwrap();
            assert_eq!((found.syntax, found.encoding()), (syntax, Some(named("koi8-r"))), "{text}");
            let label = &bytes[found.range.start as usize..found.range.end as usize];
            assert_eq!(encoding.decode_lossy(label), "KOI8-R");
        }
    }
}

#[test]
fn a_quoted_declaration_is_none() {
    for text in [
        "print('<meta charset=\"gbk\">')",
        "See <?xml version='1.0' encoding='gbk'?>",
        "<xsl:template match='/'><meta charset=gbk></xsl:template>",
        "<html><script>write('<meta charset=gbk>')</script>",
        "<meta name=\"description\" content=\"why charset=gbk fails\">",
        "\n\n# coding: gbk",
        "# Huffman coding: a tutorial",
        "encoding = 'gbk'",
        "import os\n# coding: gbk",
        "x = 1  # coding: gbk",
        "<meta property='og:title' content='text/html; charset=gbk'>",
        "<img alt='<meta charset=gbk>'>",
        "1\n2\n3\n4\n5\n# vim: fenc=gbk\n",
        "msgid \"a\"\nmsgstr \"Content-Type: text/plain; charset=gbk\"",
        "\\section{Input}\n\\usepackage[cp1251]{inputenc}",
    ] {
        assert_eq!(declaration::find(text.as_bytes(), Encoding::UTF_8), None, "{text}");
    }
}

#[test]
fn a_declaration_at_the_end_of_a_large_file_is_found_and_believed() {
    for (ending, syntax) in [
        (
            ";; Local Variables:\n;; mode: text\n;; coding: iso-latin-2-unix\n;; End:\n",
            Syntax::Emacs,
        ),
        ("/* vim: set ts=4 fenc=latin2: */\n\n", Syntax::Vim),
    ] {
        let bytes = [b"\xE8\n", &ascii_lines(400_000)[..], b"\n", ending.as_bytes()].concat();
        assert_detects(&bytes, "iso-8859-2");
        let found =
            declaration::read(&Source::from_bytes("", &*bytes), Encoding::UTF_8).unwrap().unwrap();
        assert_eq!(found.syntax, syntax);
        assert_eq!(
            &bytes[found.range.start as usize..found.range.end as usize],
            found.label.as_bytes()
        );
    }
}

#[test]
fn every_declaration_of_a_text_is_listed_once() {
    let labels = |text: &str| {
        declaration::all_in(text, true, true)
            .into_iter()
            .map(|found| found.label)
            .collect::<Vec<_>>()
    };
    assert_eq!(labels("<?xml version='1.0' encoding='l1'?><html><meta charset=l2>"), ["l1", "l2"]);
    assert_eq!(labels("# -*- coding: koi8-r -*-\n# vim: fenc=cp1251\n"), ["koi8-r", "cp1251"]);
}

#[test]
fn a_page_is_judged_by_the_text_that_its_mojibake_hides() {
    for (text, read, saved) in [
        (FRENCH, "windows-1252", "macintosh"),
        ("Schöne Tage in München\n", "windows-1252", "cp850"),
        ("It’s “fine” – we don’t mind\n", "macintosh", "windows-1252"),
    ] {
        let garbled = named(read).decode_lossy(text.as_bytes());
        let bytes = encoded(&garbled, saved);
        assert_eq!(Detection::of(&bytes).encoding().decode_lossy(&bytes), garbled);
    }
}

#[test]
fn a_repeated_sign_does_not_make_a_rare_page_likely() {
    let sums: Vec<_> =
        (0..40).map(|term| format!("// r{term} = a{term}×b0 + 19×2×(a1×b{term})\n")).collect();
    let detection = Detection::of(&encoded(&sums.concat(), "windows-1252"));
    assert!(
        detection.encoding() == Encoding::WINDOWS_1252
            || detection.certainty() == Certainty::Ambiguous
    );
}

#[test]
fn a_list_of_letters_is_never_likely_to_be_another_script() {
    let detection =
        Detection::of(&encoded("Casechars: [A-ZÆØÅÁÐÉÍÓÚÝÄÖÜa-zæøåáðéíóúýäöü]\n", "windows-1252"));
    assert!(
        detection.encoding() == Encoding::WINDOWS_1252
            || detection.certainty() == Certainty::Ambiguous
    );
}

#[test]
fn the_rest_of_a_file_helps_to_read_a_foreign_word() {
    let best =
        |passage: &[u8], rest: &str| Surroundings::of(rest.lines()).detect(passage).encoding();
    assert_eq!(
        best(b"Ramun\xEB", "Jūsų siuntinį palikome kaimynui viršuje."),
        named("windows-1257")
    );
    assert_eq!(best(b"Ramun\xEB", "Pakoja juaj është lënë te fqinji."), Encoding::WINDOWS_1252);
    assert_eq!(best(&encoded(RUSSIAN, "koi8-r"), FRENCH), named("koi8-r"));
    // The same byte, in two files of English that each have the name elsewhere.
    let read = |name: &str| {
        best(b"Mart\x92", &format!("the order from {name} is late")).decode_lossy(b"Mart\x92")
    };
    assert_eq!([read("Martí"), read("Mart’s")], ["Martí", "Mart’"]);
}

#[test]
fn binary_data_is_named() {
    let floats: Vec<u8> = (1..300_u16).flat_map(|n| f32::from(n).to_le_bytes()).collect();
    let integers: Vec<u8> = (0..300_u32).flat_map(|n| (n % 20).to_le_bytes()).collect();
    for (bytes, name) in [
        (&b"\x1F\x8B\x08\0\0\0\0\0\0\x03"[..], "gzip-compressed data"),
        (b"PK\x03\x04\x14\0\0\0notes.txt", "a zip archive"),
        (b"PK\x03\x04\x14\0\0\0xl/workbook.xml", "an Excel workbook (xlsx)"),
        (b"%PDF-1.7\n", "a PDF document"),
        (b"\x89PNG\r\n\x1A\n\0\0\0\rIHDR", "a PNG image"),
        (b"BM\x46\0\0\0\0\0\0\0\x36\0\0\0\x28\0\0\0", "a BMP image"),
        (b"SQLite format 3\0\x10\0", "an SQLite database"),
        (b"\x7FELF\x02\x01\x01\0", "an ELF program or library"),
        (
            &[&b"!<arch>\n"[..], &[b' '; 58], b"`\n"].concat(),
            "an ar archive (a library or a Debian package)",
        ),
        (&vec![0; 400_000], "nothing but zero bytes"),
        (&noise(1000), "binary data"),
        (&[b"\x02\0\x02\0name", &ascii_lines(900)[..]].concat(), "binary data"),
        (b"P5\n# grey\n2 2\n255\n\xE0\xE1\xE2\xE3", "a Netpbm image (pbm, pgm or ppm)"),
        (b"\0\0\0\x02\0\0\0\x01\0\0\0\xE0\0\0\0\xE0\0\0\0\0", "binary data"),
        (b"\x32\x18\x05\x24\x03\0", "binary data"),
        (
            b"\xC2\x89PNG\r\n\x1A\n\0\0\0\rIHDR",
            "a PNG image that was read as ISO-8859-1 and saved as UTF-8",
        ),
        (
            String::from_utf8_lossy(b"\xFF\xD8\xFF\xE0\0\x10JFIF\0\x01").as_bytes(),
            "a JPEG image that was read as UTF-8 and saved with U+FFFD for many of its bytes",
        ),
        (b"\x92\xD5e&\x16\xACDJJ\x04\xAF\x1D\x8A9d\xAC \xD6\x03\xCFw\xF1\x9C\xFE\xB7q\x88\xE0z\xC1", "binary data"),
        (b"\xA7\r\r\n\0\0\0\0\xC4\xE3\xFEi\xE3\0\0\0\xE3\0\0", "compiled Python (pyc)"),
        (&floats, "binary data"),
        (&integers, "binary data"),
    ] {
        let format = Detection::of(bytes).binary();
        assert_eq!(format.map(|format| format.to_string()).as_deref(), Some(name));
    }
}

#[test]
fn text_that_opens_like_a_magic_number_is_text() {
    for text in [
        "BMI,age,weight,height\n",
        "MZ,Mozambique\n",
        "ID3 tags\n",
        "GIF89a is old\n",
        "P4 10 20 café\n",
    ] {
        assert_detects(text.as_bytes(), "utf-8");
    }
    assert_detects("8=FIX.4.2\x0135=A\x0149=ACME\x01".repeat(9).as_bytes(), "utf-8");
    assert_detects(&[vec![0; 1 << 19], b"alive\n".to_vec(), vec![0; 1 << 20]].concat(), "utf-8");
}

#[test]
fn an_encoding_that_cannot_be_read_is_not_passed_off_as_ascii() {
    let detection = Detection::of(b"\x1B$)A\x0EVPND\x0F\n");
    assert_eq!(detection.certainty(), Certainty::Ambiguous);
    assert!(detection.best().evidence()[0].contains("ISO-2022-CN"));
}

#[test]
fn ascii_with_the_switches_of_hz_is_not_hz() {
    let quoted = format!("{}decode(b'~{{<:Ky2;S{{#,NpJ)l6HK!#~}}')\n", "# A test.\n".repeat(40));
    for text in [
        r#"(format t "~{~a~^, ~}" items)"#,
        r#"(format nil "~{item~}")"#,
        r"Espa\~{n}a, Fig.~{\ref{a}}, \verb{~}",
        "~{ABCD~}",
        "{{~{name}~}}",
        "x = ~{VPND\ny = {1, ~}",
        "é ~{VPND~}",
        &quoted,
    ] {
        let detection = Detection::of(text.as_bytes());
        assert_eq!(detection.encoding(), Encoding::UTF_8, "{text}");
        assert_eq!(detection.certainty(), Certainty::Certain, "{text}");
    }
}

#[test]
fn a_little_hz_is_enough_in_a_page_that_declares_it() {
    let page = format!("<meta charset=hz-gb-2312>\n{}~{{VPND~}}\n", "<p>Hello</p>\n".repeat(40));
    assert_detects(page.as_bytes(), "hz-gb-2312");
}

#[test]
fn the_kazakh_pages_raise_no_doubt_about_their_neighbours() {
    for text in [
        RUSSIAN,
        "Ваш пакунок у сусіда, він чекає на їхньому поверсі.\n",
        "Пакетот ќе го најдете кај соседот, меѓу двата ката.\n",
        "Ваша пошиљка је код комшије, доћи ће по њу сутра.\n",
    ] {
        let detection = Detection::of(&encoded(text, "windows-1251"));
        assert_eq!(detection.encoding(), named("windows-1251"), "{text}");
        assert_eq!(detection.certainty(), Certainty::Likely, "{text}");
    }
}

/// Pieces that lead detection down its rarer paths.
fn piece() -> impl Strategy<Value = Vec<u8>> {
    const PIECES: [&[u8]; 14] = [
        b"\0",
        b"\n",
        b"\r\n",
        b"\0\0\0\0\0\0\0\0\0",
        b"a\0b\0c\0\n\0",
        b"\xFF\xFE",
        b"\x1B$B",
        b"plain words ",
        b"\xC3\xA9",
        b"\xED\xA0\xBD",
        b"<?xml encoding='",
        b"<meta charset=",
        b"# coding: ",
        b"@@@@@@@@@",
    ];
    let known = prop::sample::select(&PIECES[..]).prop_map(<[u8]>::to_vec);
    prop_oneof![known, prop::collection::vec(any::<u8>(), 0..6)]
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(4), ..ProptestConfig::default() })]

    #[test]
    fn any_bytes_get_ranked_candidates_with_printable_evidence(
        pieces in prop::collection::vec(piece(), 0..90),
    ) {
        let detection = Detection::of(&pieces.concat());
        let candidates = detection.candidates();
        prop_assert!(candidates.is_sorted_by(|a, b| a.confidence() >= b.confidence()));
        prop_assert!(candidates.iter().map(Candidate::confidence).sum::<f32>() <= 1.0);
        for candidate in candidates {
            prop_assert!(!candidate.evidence().is_empty());
            prop_assert!(!candidate.evidence().concat().contains(char::is_control));
        }
    }
}

#[test]
fn a_variant_of_a_page_is_a_doubt_that_names_a_word() {
    // Mongolian, with ө and ү at the bytes where Windows-1251 has ° and і.
    let text = "Өнөөдөр бид төмөр замын өртөөн дээр уулзаад, хөдөө рүү хамтдаа явахаар болсон юм.";
    let variant = text.to_lowercase().replace('ө', "°").replace('ү', "і");
    let detection = Detection::of(&encoded(&variant, "windows-1251"));
    assert_eq!(detection.certainty(), Certainty::Ambiguous);
    let misfit = detection.misfit().unwrap();
    assert!(
        misfit.starts_with("\"°\" stands where another letter would fit, as in \"°н°°д°р\""),
        "{misfit}"
    );
}

#[test]
fn signs_beside_words_and_foreign_names_are_no_variant() {
    for (text, label) in [
        ("Посылку «Стрела» и посылку «Ракета» оставили у соседа при 20° мороза.", "windows-1251"),
        (&format!("{POLISH}Odebrali ją Müller, Krüger i Günther.\n"), "windows-1250"),
        ("Météo: pluie°neige°soleil°pluie°nuages\nPays: Italie°France°Suisse\n", "windows-1252"),
    ] {
        let detection = Detection::of(&encoded(text, label));
        assert!(detection.fits_well(), "{detection:#?}");
    }
}

#[test]
fn the_ukrainian_page_of_dos_is_told_from_the_russian() {
    let text = "Її посилку залишили в сусіда, він живе на один поверх вище, біля ґанку.\n";
    assert_detects(&encoded(text, "cp1125"), "cp1125");
    assert_detects(&encoded(RUSSIAN, "ibm866"), "ibm866");
}

/// A keymap that gives each of these letters a line.
fn keymap(letters: &str) -> String {
    letters
        .chars()
        .map(|letter| format!("compose 'x' to '{letter}'\n"))
        .collect::<Vec<_>>()
        .concat()
}

#[test]
fn a_table_of_letters_is_in_doubt_and_in_the_commonest_page() {
    let detection = Detection::of(&encoded(&keymap("ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖØÙÚÛÜ"), "latin1"));
    assert_eq!(detection.encoding(), Encoding::WINDOWS_1252);
    assert_eq!(detection.certainty(), Certainty::Ambiguous);
}

#[test]
fn a_table_of_letters_is_in_the_page_that_it_names_or_is_named_after() {
    let greek = encoded(&keymap("ΑΒΓΔΕΖΗΘΙΚΛΜαβγδεζηθικλμ"), "iso-8859-7");
    assert_detects(&[b"# Written in ISO-8859-7\n", &greek[..]].concat(), "iso-8859-7");
    let detection = detect(&Source::from_bytes("keys/greek_iso-8859-7.map", greek)).unwrap();
    assert_eq!(detection.encoding(), named("iso-8859-7"));
    assert_eq!(detection.certainty(), Certainty::Ambiguous);
}

#[test]
fn records_of_binary_numbers_are_not_text_however_long_their_names() {
    let record = |number: u32| {
        let name = b"A name that is long enough to hide the few bytes of the numbers ";
        [&name[..], &number.to_le_bytes(), &f64::from(number).to_le_bytes()].concat()
    };
    let records: Vec<u8> = (1..100).flat_map(record).collect();
    assert!(!Detection::of(&records).is_text());
    let log_with_a_gap = [ascii_lines(2000), vec![0; 4096], ascii_lines(2000)].concat();
    assert!(Detection::of(&log_with_a_gap).is_text());
}

#[test]
fn a_format_that_opens_with_lines_of_text_is_known_by_what_follows() {
    for header in [
        "% A logo\n%PDF-1.4\n",
        "# Sphinx inventory version 2\n# Project: shop\n",
        "# format=tagmanager\n",
        "SVN-fs-dump-format-version: 2\n",
        "d4:infod4:name1:a12:piece lengthi16384e6:pieces40:",
    ] {
        let text = [header.as_bytes(), &ascii_lines(2000)].concat();
        assert!(Detection::of(&text).is_text());
        assert!(!Detection::of(&[text, noise(40)].concat()).is_text());
    }
}

#[test]
fn a_long_run_of_nonsense_without_a_break_is_not_text() {
    let recording: Vec<u8> = noise(4000).into_iter().map(|byte| byte | 0x50).collect();
    assert!(!Detection::of(&recording).is_text());
    assert_detects(&encoded(&CHINESE.repeat(60), "gbk"), "gbk");
}

#[test]
fn numbers_that_open_with_the_space_of_ebcdic_are_not_text() {
    // Each is two bytes, of which the first is 40, and a count stands before every few.
    let alphabet: Vec<u8> = (0xC1..0xFA).flat_map(|number| [0x40, number]).collect();
    let numbers = noise(600).into_iter().flat_map(|byte| [0x40, 0xC1 + byte % 9, 1 + byte % 16]);
    assert!(!Detection::of(&[alphabet.repeat(3), numbers.collect()].concat()).is_text());
    assert_detects(&encoded(&"ACME LTD  0042 PAID\n".repeat(40), "cp037"), "cp037");
}

#[test]
fn an_odd_delimiter_is_no_letter_of_another_page() {
    let rows = "Miller,Leeds,teacher,17\nBaker,Bristol,nurse,23\nSmith,Dover,driver,41\n";
    for delimiter in ["§", "¤", "þ", "¦", "•"] {
        assert_detects(&encoded(&rows.replace(',', delimiter), "windows-1252"), "windows-1252");
    }
    let load_file = "þDocumentþ\x14þAuthorþ\x14þSubjectþ\nþletterþ\x14þMillerþ\x14þinvoiceþ\n";
    assert_detects(&encoded(load_file, "windows-1252"), "windows-1252");
}

#[test]
fn the_apostrophe_of_an_elision_is_no_letter_of_mac_roman() {
    for word in ["d’abord", "dell’aquila", "dell’elfo"] {
        let table = format!("id,text\n1,first order\n2,{word}\n");
        assert_detects(&encoded(&table, "windows-1252"), "windows-1252");
    }
}

#[test]
fn a_no_break_space_between_words_is_no_dagger() {
    let titles = "Reference Documentation\nChapter One\nif not found launch another\n";
    assert_detects(&encoded(&titles.replace(' ', "\u{A0}"), "windows-1252"), "windows-1252");
}

#[test]
fn a_recording_without_controls_is_not_text() {
    let wave: Vec<u8> = (0x68..0x98).chain((0x68..0x98).rev()).collect();
    let recording = [vec![0x80; 200], wave.repeat(60)].concat();
    assert!(Detection::of(&recording).binary().is_some());
}

#[test]
fn pixels_that_are_letters_in_ebcdic_are_not_text() {
    let header = b"\0\0\x02\0\0\0\0\0\0\0\0\0\x40\0\x40\0\x18\0";
    let image = [&header[..], &b"\x45\x92\x8D".repeat(1000)].concat();
    assert!(Detection::of(&image).binary().is_some());
}

#[test]
fn a_table_of_small_numbers_does_not_make_the_rest_utf32() {
    let table = (0x410..0x490_u32).flat_map(u32::to_be_bytes);
    let names = b"\x01\x09getObject\x02\x09putObject".repeat(200);
    let bytes: Vec<u8> = table.chain(names).collect();
    assert!(Detection::of(&bytes).binary().is_some());
}

#[test]
fn an_apostrophe_is_no_delimiter_in_another_page() {
    let talk = "I’ll take it.\nLet’s go, that’s ours.\nThey’ll see.\nIt’s late, we’re off.\n";
    for label in ["windows-1252", "macintosh"] {
        assert_detects(&encoded(talk, label), label);
    }
}

#[test]
fn runs_of_letters_that_never_end_a_word_are_not_text() {
    for level in [0x80, 0xC1, 0xF2] {
        let samples: Vec<u8> = (0..100).flat_map(|step| [level + step % 7; 6]).collect();
        let raw = [&b"\xBE\xAA\xA7\xCE\xD1\xBE\xB3\xB8".repeat(10), &samples[..]].concat();
        assert!(Detection::of(&raw).binary().is_some(), "{level:X}");
    }
}

#[test]
fn small_messages_with_tags_and_no_zeros_are_not_text() {
    let protobuf = b"\x08\x02\x10\x01B\x06weightJ\x08\x9A\x99\x99?\xCD\xCC\xCC=";
    let targa = [&b"\0\0\x0A\0\0\0\0\0\0\0\0\0\x28\0\xA0\0 ("[..], &b"\xA7abc".repeat(30)].concat();
    for data in [&protobuf[..], &targa] {
        assert!(Detection::of(data).binary().is_some(), "{data:?}");
    }
    let rows =
        "1\x01Müller\x01red\x02green\x01size\x03groß\n2\x01Köhler\x01blue\x01size\x03klein\n";
    assert!(Detection::of(&encoded(rows, "windows-1252")).binary().is_none());
}

#[test]
fn one_stored_number_is_not_text() {
    for number in [0xA0_u64, 0x0404, 0x0B88] {
        assert!(Detection::of(&number.to_be_bytes()).binary().is_some(), "{number:X}");
    }
}

#[test]
fn formats_whose_headers_pass_for_utf16_are_named() {
    for (header, name) in [
        (&b"MThd\0\0\0\x06\0\x01\0\x04\0\xC0MTrk"[..], "MIDI"),
        (b"\0\0\x27\x0A\0\0\0\0\0\0\0\0", "shapefile"),
        (b"\x03\x7E\x0C\x15\x02\0\0\0\x41\0\x0A\0\0\0\0\0", "dBASE"),
    ] {
        let format = Detection::of(header).binary().map(|format| format.to_string());
        assert!(format.is_some_and(|format| format.contains(name)), "{name}");
    }
}

#[test]
fn an_array_of_wide_numbers_is_not_text_though_it_opens_with_letters() {
    let heights = (0..3000_u16).map(|at| if at < 200 { 0x41 + at / 8 } else { at % 31 });
    let bytes: Vec<u8> = heights.flat_map(u16::to_be_bytes).collect();
    assert!(Detection::of(&bytes).binary().is_some());
}

#[test]
fn words_with_binary_numbers_among_them_are_not_converted() {
    let setting = |value: f64| [&b"range 1 "[..], &value.to_le_bytes(), b"\n"].concat();
    let settings = [-10.0, -5.0, -2.5, 1.0, 0.5, -1.5, -0.25].map(setting).concat();
    let detection = Detection::of(&[ascii_lines(2000), settings].concat());
    assert_eq!(detection.binary().unwrap().to_string(), "a mixture of words and binary numbers");
    let padded = b"Jos\xE9\0\0\0\0 M\xE1laga\0\0 17\nRen\xE9e\0\0\0 Orl\xE9ans\0 18\n".repeat(20);
    assert_detects(&padded, "windows-1252");
}

#[test]
fn binary_data_after_a_header_in_text_is_not_text() {
    let pixels: Vec<u8> = (0x80..0xC0).flat_map(|alpha| [0xC9, alpha, 0xC9, 0]).collect();
    let image = [&b"P7\nWIDTH 16\nHEIGHT 8\nDEPTH 2\nMAXVAL 255\nENDHDR\n"[..], &pixels].concat();
    let level = [&b"1.3\0\xCDtiles.bmp\0"[..], &ascii_lines(9000), &noise(100)].concat();
    for bytes in [image, level, b"\x7FELF\xFF\xFF\xFF\xFF".to_vec()] {
        assert!(!Detection::of(&bytes).is_text(), "{:?}", &bytes[..8]);
    }
}

#[test]
fn an_alphabet_with_gaps_is_in_doubt_and_in_the_commonest_page() {
    let detection = Detection::of(&encoded("ÀÁÂÃÇÉÊÍÓÔÕÚÜàáâãçéêíóôõúü", "windows-1252"));
    assert_eq!(detection.encoding(), Encoding::WINDOWS_1252);
    assert_eq!(detection.certainty(), Certainty::Ambiguous);
}

#[test]
fn signs_in_technical_english_are_not_taken_for_foreign_letters() {
    let english = "This program talks to the memory chip, and then it prints what was read.\n";
    let text = |line| encoded(&format!("{}{line}\n", english.repeat(5)), "windows-1252");
    assert_detects(&text("the 24Cxx I²C EEPROM takes 5 µs."), "windows-1252");
    let detection = Detection::of(&text("in the style \"[-]d.ddde±dd\" where"));
    assert!(
        detection.encoding() == Encoding::WINDOWS_1252
            || detection.certainty() == Certainty::Ambiguous
    );
}

#[test]
fn a_column_of_quantities_is_not_read_in_a_page_that_has_a_letter_for_their_sign() {
    for unit in ["m²", "cm³", "ºC", "¼"] {
        let column: String = (100..130).map(|number| number.to_string() + unit + "\n").collect();
        assert_detects(&encoded(&column, "windows-1252"), "windows-1252");
    }
}

#[test]
fn a_sign_that_is_repeated_does_not_make_another_page_likely() {
    for sign in ["®", "†", "¹"] {
        let names = ["Alpha", "River", "North", "Smith", "Total", "Open"];
        let detection = Detection::of(&encoded(&names.join(&format!("{sign}\n")), "windows-1252"));
        assert!(
            detection.encoding() == Encoding::WINDOWS_1252
                || detection.certainty() == Certainty::Ambiguous,
            "{sign}"
        );
    }
}

#[test]
fn greek_letters_in_a_japanese_page_are_not_taken_for_korean_lines_without_a_doubt() {
    let notes = "ΔT is the change in heat\nΓ(n) counts the ways\n";
    let detection = Detection::of(&encoded(notes, "euc-jp"));
    assert!(
        detection.encoding().name() == "EUC-JP" || detection.certainty() == Certainty::Ambiguous
    );
}

#[test]
fn rows_of_shading_are_not_taken_for_degree_signs_without_a_doubt() {
    let screen = format!("{0}\n{0} Welcome to the editor {0}\n{0}\n", "░".repeat(20));
    let detection = Detection::of(&encoded(&screen, "cp437"));
    assert!(
        detection.encoding() != Encoding::WINDOWS_1252
            || detection.certainty() == Certainty::Ambiguous
    );
}

#[test]
fn postscript_with_binary_strings_is_not_text_and_with_an_accent_it_is() {
    let program = |string: &[u8]| {
        [&b"%!PS\n"[..], &ascii_lines(2000), b"(", string, b") show\n\x04"].concat()
    };
    assert!(!Detection::of(&program(b"\x10\xBF1p\xCA8\x8F")).is_text());
    assert_detects(&program(b"Le caf\xE9 est d\xE9j\xE0 pr\xEAt"), "windows-1252");
}

#[test]
fn records_of_fortran_with_a_padded_title_are_not_utf16() {
    let record = |bytes: &[u8]| {
        let len = u32::try_from(bytes.len()).unwrap().to_be_bytes();
        [&len, bytes, &len].concat()
    };
    let title = record(format!("{:128}", "Crystal of NaCl").as_bytes());
    let atoms = (1..40).flat_map(|atom| record(&(f64::from(atom) * 4.02).to_be_bytes()));
    assert!(!Detection::of(&[title, atoms.collect()].concat()).is_text());
}

#[test]
fn records_whose_small_number_is_a_backspace_are_not_text() {
    let packets = (b' '..=b'~').flat_map(|code| [2, code, 8, 0, 0, 0xAB, code]);
    let fonts = b"\xF3\0\0\0\x10\0\0\0\x07roman10".to_vec();
    assert!(!Detection::of(&[ascii_lines(100), fonts, packets.collect()].concat()).is_text());
}

#[test]
fn runs_of_pixels_that_end_like_lines_of_utf16_are_not_text() {
    let rows = noise(4000).chunks(20).flat_map(|row| [row, b"\n\0"].concat()).collect();
    assert!(!Detection::of(&[b"PZ\n64 72 255 7\n".to_vec(), rows].concat()).is_text());
}

#[test]
fn a_serialized_object_is_not_text_though_it_is_mostly_one_long_string() {
    let start = b"\x04\x08U:\x14RDoc::AnyMethod[\x15i\x08I\"\x0Fpeer_addrs\x06:\x06ETI\"";
    assert!(!Detection::of(&[&start[..], &ascii_lines(3000)].concat()).is_text());
}

#[test]
fn a_small_object_that_zlib_packed_is_not_text() {
    // Python's zlib.compress(b"blob 6\0hello\n", level), for the levels 1 and 6.
    let body = b"\x4B\xCA\xC9\x4F\x52\x30\x63\xC8\x48\xCD\xC9\xC9\xE7\x02\x00\x1D\xC5\x04\x14";
    for header in [b"\x78\x01", b"\x78\x9C"] {
        let detection = Detection::of(&[&header[..], body].concat());
        assert_eq!(detection.binary().unwrap().to_string(), "zlib-compressed data");
    }
    assert!(Detection::of(b"x\x9Cuvre, le d\xE9but\n").is_text());
    for table in ["x\x01y\x01z\n1\x012\x013\n", "x\x01name\n1\x01José\n2\x01Zoë\n"] {
        assert_detects(table.as_bytes(), "utf-8");
    }
}

#[test]
fn settings_that_are_stored_as_floats_are_not_text() {
    let values = [1.0_f32, 0.5, 1.0, 5.0, 0.0, 4.0].map(f32::to_le_bytes).concat();
    let record =
        [&b"a preset that has a long name, and a longer description of its sound\0\0"[..], &values]
            .concat();
    assert!(!Detection::of(&record).is_text());
    assert!(Detection::of(&[ascii_lines(4000), record].concat()).is_text());
}

#[test]
fn a_few_stored_numbers_are_not_text_and_a_few_padded_fields_are() {
    let numbers: [&[u8]; 2] = [
        b"\n\x0C\0\0!\x08\0\0\n\xD7\xA3p=J\x93@",
        b"\nD\0\0&@\0\0\0\0\0\0\0\0\xF0?\0\0\0\0\xA2\x07\0\0\0\0\xF0\x7F",
    ];
    for bytes in numbers {
        assert!(!Detection::of(bytes).is_text(), "{bytes:?}");
    }
    let fields: [&[u8]; 2] = [b"Jos\xE9\0\0\0\0Lyon\0\0\0\0", b"1\x01\xE9\x022\x01\xE0\n"];
    for bytes in fields {
        assert!(Detection::of(bytes).is_text(), "{bytes:?}");
    }
}

#[test]
fn a_short_text_that_brotli_stored_is_not_text() {
    // What Node's zlib.brotliCompressSync writes for `export{a as b};`.
    let stored = b"\x0B\x07\x80export{a as b};\x03";
    assert_eq!(Detection::of(stored).binary().unwrap().to_string(), "Brotli-compressed data");
}

#[test]
fn numbers_that_repeat_are_at_most_doubtful_as_utf_16() {
    let pixels = [&b"gd2\0\0\x02"[..], &[b'0'; 400]].concat();
    assert_eq!(Detection::of(&pixels).certainty(), Certainty::Ambiguous);
    let ruled = encoded("Name ──────────────── Size\n", "utf-16le");
    assert_eq!(Detection::of(&ruled).certainty(), Certainty::Likely);
}

#[test]
fn a_file_that_breaks_off_in_its_first_accent_is_utf8() {
    for end in [&b"Copyright \xC2"[..], b"Thanks to Marcus M\xC3", b"Jaros\xC5", b"Andr\xC3\n"] {
        assert_detects(&[b"# Read this first.\n", end].concat(), "utf-8");
    }
    for end in [&b"Jos\xE9"[..], b"CAF\xC9", b"viel Spa\xDF"] {
        assert_detects(&[b"# Read this first.\n", end].concat(), "windows-1252");
    }
}

#[test]
fn sound_utf16_is_not_taken_for_the_other_order_out_of_step() {
    for text in ["\r\nname\r\ntown\r\n", "Überblick\r\n\r\nDer erste Absatz\r\n"] {
        for order in [Encoding::UTF_16BE, Encoding::UTF_16LE] {
            let detection = Detection::of(&encoded(text, order.label()));
            assert_eq!((detection.encoding(), detection.certainty()), (order, Certainty::Likely));
        }
    }
}

#[test]
fn a_test_of_utf8_is_utf8_however_many_faults_it_has() {
    let faults: Vec<u8> =
        (0x80..=0xFF).flat_map(|byte| [byte, if byte % 16 == 15 { b'\n' } else { b' ' }]).collect();
    let opening = "Can your decoder read this UTF-8? κόσμε ࠀ 𐀀\n";
    assert_detects(&[opening.as_bytes(), &faults].concat(), "utf-8");
}

#[test]
fn a_list_of_accented_letters_is_not_surely_a_foreign_word() {
    for letters in ["éêîôçà", "éâäáíóúñÑöò"] {
        let line = format!("const char *letters = \"{letters}\";\n");
        let detection = Detection::of(&encoded(&line, "windows-1252"));
        let is_western = detection.encoding() == Encoding::WINDOWS_1252;
        assert!(is_western || detection.certainty() == Certainty::Ambiguous, "{letters}");
    }
}

#[test]
fn an_old_tar_archive_is_known_by_its_checksum() {
    // What `tar --format=v7` writes for an empty file called a, of time 0 and owner 0.
    let mut header = [0; 512];
    header[0] = b'a';
    let fields = b"0000644\x000000000\x000000000\x0000000000000\x0000000000000\x00006037\x00 ";
    header[100..156].copy_from_slice(fields);
    header[329..344].copy_from_slice(b"0000000\x000000000");
    assert_eq!(Detection::of(&header).binary().unwrap().to_string(), "a tar archive");
}

#[test]
fn a_few_bytes_that_may_be_data_are_not_surely_text() {
    // Some numbers, machine code for the 6502 and for x86, a firmware variable, and some pixels.
    let all: [&[u8]; 5] = [
        b"\0\x01\x02\x03",
        b"\xA9\x01\x85\x02",
        b"f\x90H\x90\xF3\x90f\xF3\x90",
        b"\x07\0\0\0\x01\0\0\0",
        &b"\xFF\xC7\xD6\xC7\xC1\xC8\xCD\xC7\xC1\xD4\xC1\xD0".repeat(40),
    ];
    for bytes in all {
        assert_eq!(Detection::of(bytes).certainty(), Certainty::Ambiguous, "{bytes:?}");
    }
}

#[test]
fn a_letter_that_is_a_mark_in_windows_1252_is_read_as_its_word_needs() {
    for (text, label) in [
        ("Le train arrive à Lyon dans une heure.\n", "cp850"),
        ("Konttori on Kööpenhaminassa.\n", "cp850"),
        ("El paquete llegó ayer por la tarde.\n", "macintosh"),
        ("I waited … and nobody came.\n", "windows-1252"),
        ("I was going to— never mind.\n", "windows-1252"),
    ] {
        let bytes = encoded(text, label);
        assert_eq!(Detection::of(&bytes).encoding().decode_lossy(&bytes), text);
    }
}

#[test]
fn english_with_one_foreign_name_is_called_western() {
    let text =
        "This table gives the name and the maker of each of the foods in the survey.\n".repeat(5);
    for name in ["Nestlé", "Müller", "Kovács"] {
        assert_detects(&encoded(&format!("{text}{name}\n"), "windows-1252"), "windows-1252");
    }
}

#[test]
fn bright_pixels_are_no_damaged_utf8() {
    // A third of such bytes fall into sound sequences.
    let pixels: Vec<u8> = noise(8192).iter().map(|byte| 0x90 + byte % 0x50).collect();
    assert!(!Detection::of(&pixels).is_text());
}

#[test]
fn records_with_a_carriage_return_in_each_are_no_utf16() {
    let record = |(number, values): (u8, &[u8])| {
        [0xDD, 0x98, 0x0D, 0, number, 100 + number / 2, 0, 9, values[0], 3, values[1], 0x25]
    };
    let records: Vec<u8> = (0..).zip(noise(300).chunks(2)).flat_map(record).collect();
    assert!(!Detection::of(&records).is_text());
}

#[test]
fn a_column_of_temperatures_is_read_in_the_page_that_has_their_sign() {
    let table = "1,21.5°C\n2,19.0°C\n3,7.5°C\n";
    for label in ["macintosh", "cp850", "windows-1252"] {
        let bytes = encoded(table, label);
        assert_eq!(Detection::of(&bytes).encoding().decode_lossy(&bytes), table, "{label}");
    }
}

#[test]
fn two_files_that_were_joined_fit_no_one_encoding() {
    let chinese =
        encoded(&"1,王小明,北京市朝阳区建国路\n2,李华,上海市浦东新区\n".repeat(10), "gbk");
    let korean = encoded(&"3,김민수,서울특별시 강남구\n4,이영희,부산광역시\n".repeat(2), "euc-kr");
    assert!(Detection::of(&chinese).fits_well());
    assert!(!Detection::of(&[chinese, korean].concat()).fits_well());
}

#[test]
fn oracles_placeholder_is_not_taken_for_a_letter_of_another_page() {
    assert_detects(
        b"1,J\xBFrgen M\xBFller\n2,J\xBFrg Sch\xBFfer\n3,Anna Wei\xBF\n",
        "windows-1252",
    );
}

#[test]
fn utf16_with_spaces_for_its_nuls_does_not_fit() {
    let spaced =
        "Name,Status\r\nspooler,Running\r\nwinrm,Stopped\r\n".bytes().flat_map(|it| [it, b' ']);
    assert!(
        !Detection::of(&b"\xFF\xFE".iter().copied().chain(spaced).collect::<Vec<_>>()).fits_well()
    );
}

#[test]
fn braces_for_letters_show_a_national_page_of_ebcdic() {
    // As CP037 reads what IBM297 makes of "Hélène Lefèvre".
    let misread = "Commande de H{l}ne Lef}vre, pour la semaine prochaine";
    assert!(!Detection::of(&encoded(misread, "cp037")).fits_well());
    assert!(Detection::of(&encoded("if (ready) { print(the answer); }", "cp037")).fits_well());
}
