//! Declarations and counts, before and after. The lengths here were counted by PHP's rules and by
//! those of HTTP, bencode and netstrings: bytes of the text as it is written.

use super::Spoilage;
use super::readers::Reader;
use super::records::{Layout, Measure};
use crate::codec::Encoding;
use crate::diagnose::RawBytes;
use crate::diagnose::tests::checker;
use crate::diagnose::{Checker, Options};
use crate::repair::{Outcome, Repair, Stop};
use crate::source::{Progress, Source};

/// What `fix` makes of a text that was saved in `encoding`, and how that is spoilt.
fn fixed(text: &str, encoding: Encoding) -> (String, Vec<Spoilage>) {
    let (checker, mut out) = (checker(&encoding.encode(text).unwrap(), Some(encoding)), Vec::new());
    let outcome = Repair::default().run(&checker, &mut out, &Progress::default()).unwrap();
    (String::from_utf8(out).unwrap(), outcome.spoilage)
}

/// In each text, `«old|new»` is `old` in the input and must be `new` in the output.
#[track_caller]
fn assert_kept_valid(encoding: Encoding, texts: &[&str]) {
    for text in texts {
        let side = |index: usize| -> String {
            let parts = text.split(['«', '»']).enumerate();
            parts.map(|(at, part)| part.split('|').nth(at % 2 * index).unwrap()).collect()
        };
        assert_eq!(fixed(&side(0), encoding), (side(1), Vec::new()));
    }
}

#[test]
fn a_label_follows_the_conversion() {
    assert_kept_valid(
        Encoding::WINDOWS_1252,
        &[
            "<?xml version='1.0' encoding='«ISO-8859-1|UTF-8»'?><a>café</a>",
            "<html><meta charset=«windows-1252|utf-8»><p>café",
            "{% load static %}\n<html><meta charset=«latin1|utf-8»><p>café",
            "<?xml version='1.0' encoding='«cp1252|utf-8»'?><html><meta charset='«cp1252|utf-8»'/>é",
            "msgid \"\"\nmsgstr \"\"\n\"Content-Type: text/plain; charset=«CP1252|UTF-8»\\n\"\n# é\n",
            &format!("café\n{}# vim: fileencoding=«latin1|utf-8»\n", "a line\n".repeat(9000)),
            "@charset \"«iso-8859-15|utf-8»\"; a { content: 'é' }",
            "set nocp\nscriptencoding «latin1|utf-8»\nmenu Fenêtre.Fermer :q\n",
            "=encoding «latin1|utf-8»\n\n=head1 Café\n",
            "\\input texinfo\n@documentencoding «ISO-8859-1|UTF-8»\nCafé\n",
            "unit menu;\n{$codepage «cp1252|utf-8»}\nconst title = 'Café';\n",
            "% !TeX encoding = «latin1|utf-8»\nCafé\n",
            "\\listfiles\n\\documentclass{book}\n\\usepackage[«latin1|utf8»]{inputenc}\nCafé\n",
            "«ISO8859-1|UTF-8»\nca1fé\n",
            "# -*- coding: «latin-1|utf-8» -*-\nname = 'café'\n",
            "/*!40101 SET NAMES «latin1|utf8mb4» */;\nINSERT INTO t VALUES ('café');\n",
            "SET client_encoding = '«LATIN1|UTF8»';\nINSERT INTO t VALUES ('café');\n",
            "Subject: a\r\nContent-Type: text/plain;\r\n charset=\"«iso-8859-1|utf-8»\"\r\n\r\ncafé\r\n",
        ],
    );
    assert_kept_valid(Encoding::UTF_16LE, &["<?xml version='1.0' encoding='«utf-16|utf-8»'?><a/>"]);
}

#[test]
fn the_labels_of_records_follow_it_too() {
    assert_kept_valid(
        Encoding::WINDOWS_1252,
        &[
            "BEGIN:VCARD\r\nVERSION:2.1\r\nN;CHARSET=«Windows-1252|UTF-8»:Müller\r\n\
             FN;CHARSET=Windows-1252;ENCODING=QUOTED-PRINTABLE:M=FCller\r\nEND:VCARD\r\n",
            "OFXHEADER:100\nENCODING:«USASCII|UTF-8»\nCHARSET:«1252|NONE»\n\n<OFX><MEMO>café\n",
            "0 HEAD\n1 CHAR «IBM WINDOWS|UTF-8»\n0 @I1@ INDI\n1 NAME Jürgen\n",
            "SET NAMES «latin1|utf8mb4»;\n\
             INSERT INTO t VALUES (_«latin1|utf8mb4»'d\\'été',_latin1'plain',_latin1 X'E9');\n",
        ],
    );
    let message =
        |name| format!("MSH|^~\\&|a|b|c|d|2024||ADT^A01|1|P|2.5||||||{name}\rPID|1||Müller\r");
    assert_eq!(fixed(&message("8859/1"), Encoding::ISO_8859_1), (message("UNICODE UTF-8"), vec![]));
}

#[test]
fn a_format_that_is_bound_to_its_code_page_is_named() {
    for (format, text) in [
        ("RTF", "{\\rtf1\\ansi\\ansicpg1252 café}"),
        ("DXF", "  0\nSECTION\n  9\n$DWGCODEPAGE\n  3\nANSI_1252\n  1\nSpüle\n"),
        ("EDIFACT", "UNA:+.? 'UNB+UNOC:3+A+B'NAD+BY+++Müller'"),
    ] {
        let spoilage = fixed(text, Encoding::WINDOWS_1252).1;
        assert_eq!(spoilage, [Spoilage::Misread(Reader::OfFormat(format))]);
    }
}

#[test]
fn a_dump_is_refused_if_a_binary_value_is_not_utf8() {
    let dump = |value: &[u8]| {
        [b"INSERT INTO t VALUES ('Le caf\xE9 est pr\xEAt',_binary '", value, b"');\n"].concat()
    };
    let stop = outcome("a.sql", &dump(b"a\\'\xE9b"), None).unwrap_err();
    assert!(matches!(stop, Stop::RawBytes(RawBytes::Blobs, _)), "{stop}");
    assert!(outcome("a.sql", &dump(b"plain"), None).unwrap().is_changed);
}

#[test]
fn a_label_stays_while_it_is_true() {
    assert_kept_valid(
        Encoding::UTF_8,
        &[
            "<?xml version='1.0' encoding='ISO-8859-1'?><a>plain</a>",
            "SET NAMES latin1;\nINSERT INTO t VALUES ('é');\n",
        ],
    );
    let mail = "MIME-Version: 1.0\n\n--b\nContent-Type: text/plain; charset=«latin1|utf-8»\n\ncafé\n\
                --b\nContent-Type: text/plain; charset=latin1\nContent-Transfer-Encoding: base64\n\n6Q==\n";
    assert_kept_valid(Encoding::WINDOWS_1252, &[mail]);
}

#[test]
fn a_declaration_that_was_wrong_already_is_corrected() {
    let long = format!(
        "<?xml version='1.0' encoding='«latin1|utf-8»'?>\n{}<a>é</a>",
        "<b/>\n".repeat(9000)
    );
    assert_kept_valid(
        Encoding::UTF_8,
        &[&long, "<?xml version='1.0' encoding='«utf-16|utf-8»'?><a/>"],
    );
}

#[test]
fn counts_of_bytes_follow_their_text() {
    assert_kept_valid(
        Encoding::WINDOWS_1252,
        &[
            r#"a:2:{s:«4|5»:"café";s:3:"tea";}"#,
            r#"s:«16|18»:"s:«9|10»:"café noir";";"#,
            r#"INSERT INTO t VALUES ('s:«7|8»:\"l\'école\";');"#,
            r#"1,"s:«4|5»:""café"";""#,
            "HTTP/1.1 200 OK\r\nContent-Length: «5|6»\r\n\r\ncafé\n",
            "d4:name«4|5»:café4:sizei12ee",
            "«4|5»:café,3:tea,",
            "12:30 at the café, then home",
        ],
    );
    // The second was counted before it was garbled.
    assert_kept_valid(Encoding::UTF_8, &[r#"s:«7|5»:"caf«Ã©|é»";"#, r#"s:5:"caf«Ã©|é»";"#]);
}

#[test]
fn what_cannot_be_corrected_is_reported() {
    let spoilage = |text: &str| fixed(text, Encoding::WINDOWS_1252).1;
    let far = format!("{}é", "plain line\n".repeat(4000));
    let count = |count, offset| [Spoilage::WrongCount { count, offset }];
    assert_eq!(spoilage(&format!("s:44001:\"{far}\";")), count("length of the PHP string", 2));
    assert_eq!(spoilage(&format!("Content-Length: 44001\n\n{far}")), count("Content-Length", 16));
    assert_eq!(spoilage(&format!("Content-Length: 44000\n\n{far}")), []);
    assert_eq!(
        spoilage("001Renée     Lyon\n002Al        York\n"),
        [Spoilage::UnevenRecords(Layout::Length(17, Measure::Bytes))]
    );
    let (place, label) = ("SET NAMES statement".to_owned(), "latin1".to_owned());
    assert_eq!(
        spoilage("SET NAMES latin1 COLLATE latin1_bin;\n-- é\n"),
        [Spoilage::StaleLabel { place, label }]
    );
}

#[test]
fn a_setting_in_an_unknown_syntax_is_left_and_named() {
    for setting in ["PageCode=latin1", "charset \"latin1\"", "\\RequirePackage[latin1]{inputenc}"] {
        let text = format!("# Messages\n{setting}\ntitle=Café\n");
        let (place, label) = ("setting on line 2".to_owned(), "latin1".to_owned());
        let stale = vec![Spoilage::StaleLabel { place, label }];
        assert_eq!(fixed(&text, Encoding::WINDOWS_1252), (text, stale));
    }
}

#[test]
fn prose_about_an_encoding_and_a_setting_of_another_spoil_nothing() {
    assert_kept_valid(
        Encoding::WINDOWS_1252,
        &[
            "The café's old till wrote its receipts in the encoding latin1.\n",
            "# default charset latin1\ntitle=Café\n",
            "printer_charset=cp850\ntitle=Café\n",
            "latin1\nlatin2\ncafé\n",
        ],
    );
}

/// How `fix` fares with a file of this name.
fn outcome(name: &str, bytes: &[u8], named: Option<Encoding>) -> Result<Outcome, Stop> {
    let (source, progress) = (Source::from_bytes(name, bytes), Progress::default());
    let checker = Checker::open(source, named, Options::default(), &progress).unwrap();
    Repair::default().run(&checker, &mut Vec::new(), &progress)
}

#[test]
fn a_format_with_bytes_of_its_own_is_refused_unless_the_encoding_is_named() {
    let words = "ሀሁሂ ለሉሊ café árvíztűrő tükörfúrógép\n".repeat(20);
    let files: [(&str, &[u8], &[u8], RawBytes); 4] = [
        ("a.diff", b"--- a\n+++ b\n@@ -1 +1 @@\n", b"-Ren\xE9e\n", RawBytes::PatchLines),
        ("a.el", b"", b"?\xF6\xA0\x87\x8A", RawBytes::EmacsCharacters),
        ("", b"-*- coding: utf-8-emacs -*-\n", b"\xF8\x88\x80\x80\x80", RawBytes::EmacsCharacters),
        ("", b"SET UTF-8\n", b"SFX \xCB Y 1\nSFX \xCB 0 s .\n", RawBytes::HunspellFlags),
    ];
    for (name, opening, own, kind) in files {
        let bytes = [opening, words.as_bytes(), own].concat();
        assert!(
            matches!(outcome(name, &bytes, None), Err(Stop::RawBytes(found, _)) if found == kind)
        );
        assert!(outcome(name, &bytes, Some(Encoding::UTF_8)).unwrap().is_changed);
    }
}

#[test]
fn other_faults_in_such_a_format_are_mended() {
    let words = "café árvíztűrő tükörfúrógép\n".repeat(20);
    let files: [(&str, &[u8], &[u8]); 3] = [
        ("a.el", b"", b";; Ren\xE9e wrote this\n"),
        ("a.aff", b"SET UTF-8\n", b"# Ren\xE9e wrote this\nSFX A 0 \xE9e .\n"),
        ("a.txt", b"", b"\xF6\xA0\x87\x8A\n"),
    ];
    for (name, opening, fault) in files {
        let bytes = [opening, words.as_bytes(), fault].concat();
        assert!(outcome(name, &bytes, None).unwrap().is_changed, "{name}");
    }
}

#[test]
fn a_reader_that_takes_the_encoding_from_elsewhere_is_named() {
    let spoilage =
        |name, bytes| outcome(name, bytes, Some(Encoding::WINDOWS_1252)).unwrap().spoilage;
    let misread = |reader| [Spoilage::Misread(reader)];
    assert_eq!(spoilage("fr.aff", b"SET ISO8859-1\nTRY e\xE9\n"), misread(Reader::HunspellAffixes));
    assert_eq!(spoilage("fr.dic", b"1\ncaf\xE9/S\n"), misread(Reader::HunspellWords));
    assert_eq!(spoilage("fr.properties", b"title=Caf\xE9\n"), misread(Reader::JavaProperties));
    assert_eq!(spoilage("own.dic", b"caf\xE9\n"), []);
    assert_eq!(spoilage("en.properties", b"title=Cafe\n"), []);
}

#[test]
fn a_program_with_a_string_of_binary_data_is_refused() {
    let program =
        b"<?php\n$pool->add('\n\xD4\x01\n\x19any.proto\x12\x0Fpb\xA2\x02\x03GPB\xAA\x02');\n";
    let program =
        ["// Written by a compiler of messages.\n".repeat(20).as_bytes(), program].concat();
    let stop = outcome("Any.php", &program, None).unwrap_err();
    assert!(matches!(stop, Stop::RawBytes(RawBytes::BinaryString, _)), "{stop}");
    let with_words = b"\" Fen\xEAtre pr\xE9c\xE9dente\nmap <F2> \x17p\n";
    assert!(outcome("keys.vim", with_words, None).unwrap().is_changed);
}

#[test]
fn a_resource_script_is_told_that_it_is_utf_8() {
    let script = "#include <winver.h>\n#pragma code_page(«1252|65001»)\nCAPTION \"Größe\"\n";
    assert_kept_valid(Encoding::WINDOWS_1252, &[script]);
    let other = fixed("#pragma code_page(1251)\nCAPTION \"Größe\"\n", Encoding::WINDOWS_1252).1;
    assert!(matches!(&other[..], [Spoilage::ForeignPart { label, .. }] if label == "1251"));
}

#[test]
fn programs_and_patches_that_depend_on_their_bytes_are_named() {
    let spoilage =
        |name, bytes| outcome(name, bytes, Some(Encoding::WINDOWS_1252)).unwrap().spoilage;
    let misread = |reader| [Spoilage::Misread(reader)];
    let script = b"#include <winver.h>\nCAPTION \"Caf\xE9\"\n";
    assert_eq!(spoilage("app.rc", script), misread(Reader::ResourceCompiler));
    assert_eq!(spoilage("a.c", b"if (c == '\xE9') n++;\n"), misread(Reader::CCompiler));
    let patch = b"--- a\n+++ b\n@@ -1 +1 @@\n-caf\xE9\n+tea\n";
    assert_eq!(spoilage("", patch), misread(Reader::Patch));
    assert_eq!(spoilage("mail.rc", b"set name=Ren\xE9e\n"), []);
    assert_eq!(spoilage("a.c", b"/* '\xE9' */\nwchar_t c = L'\xE9';\n"), []);
    assert_eq!(spoilage("A.java", b"char c = '\xE9';\n"), []);
}

#[test]
fn a_part_of_a_mail_in_another_encoding_is_not_labelled_as_utf_8() {
    let mail = |second: &str| {
        let part =
            |charset, body| format!("--b\nContent-Type: text/plain; charset={charset}\n\n{body}\n");
        let parts = [part("latin1", "Le café est fermé."), part("koi8-r", second)].concat();
        format!("Content-Type: multipart/mixed; boundary=b\n\n{parts}--b--\n")
    };
    // One Russian letter is too little to be found as mojibake, and a word is enough.
    let (text, spoilage) = fixed(&mail("Ñ"), Encoding::WINDOWS_1252);
    assert!(text.contains("charset=utf-8") && text.contains("charset=koi8-r"), "{text}");
    assert!(matches!(&spoilage[..], [Spoilage::ForeignPart { label, .. }] if label == "koi8-r"));
    for sound in ["Hello", "ðÒÉ×ÅÔ"] {
        assert_eq!(fixed(&mail(sound), Encoding::WINDOWS_1252).1, []);
    }
}

#[test]
fn what_a_script_or_a_server_page_says_of_its_own_encoding_is_named() {
    for (setting, label) in [
        ("<?php header('Content-Type: text/html; charset=latin1');", "latin1"),
        ("<%@ page pageEncoding=\"ISO-8859-1\" %>", "ISO-8859-1"),
        ("<%@ Language=VBScript CodePage=1252 %>", "1252"),
        ("chcp 1252 >nul", "1252"),
        ("LOAD DATA CHARACTERSET WE8MSWIN1252 INFILE *", "WE8MSWIN1252"),
    ] {
        let text = format!("{setting}\nCafé\n");
        let stale = Spoilage::StaleLabel { place: "setting on line 1".into(), label: label.into() };
        assert_eq!(fixed(&text, Encoding::WINDOWS_1252), (text, vec![stale]));
    }
    assert_kept_valid(Encoding::WINDOWS_1252, &["The café was built in 1252.\n", "price=850\né\n"]);
}

#[test]
fn a_reader_that_needs_the_bom_is_named() {
    let misreads = |name, text: &str| {
        let spoilage = outcome(name, text.as_bytes(), None).unwrap().spoilage;
        matches!(spoilage[..], [Spoilage::Misread(Reader::OfBom(_))])
    };
    assert!(misreads("a.ps1", "\u{FEFF}Write-Host 'Größe'\n"));
    assert!(misreads("a.html", "\u{FEFF}<html><head><title>Größe</title>\n"));
    assert!(!misreads("a.ps1", "\u{FEFF}Write-Host 'size'\n"));
    assert!(!misreads("a.ps1", "Write-Host 'Größe'\n"));
    assert!(!misreads("a.html", "\u{FEFF}<html><head><meta charset=utf-8><title>Größe</title>\n"));
}

#[test]
fn a_serialized_string_within_xml_keeps_its_count() {
    assert_kept_valid(Encoding::WINDOWS_1252, &["<m>s:«4|5»:&quot;café&quot;;</m>"]);
}

#[test]
fn fixed_columns_are_reported_when_a_field_moves() {
    let moved = [Spoilage::UnevenRecords(Layout::Columns(Measure::Bytes))];
    for table in [
        "01Müller    Köln    a\n02Schmidt   Berlin  bcd\n03Meier     Bonn    ef\n",
        // Numbers stand to the right, a full field has no padding, and the last one is optional.
        "Müller     12 x\nLi          7\nOberhofer1234 yy\nWeber     310 zzz\n",
    ] {
        assert_eq!(fixed(table, Encoding::WINDOWS_1252).1, moved, "{table}");
    }
    let row = |name: &str, note: usize| format!("{name:12}Bonn    {}\n", "n".repeat(note % 7 + 1));
    let far: String =
        (0..9000).map(|at| row(if at == 8000 { "Müller" } else { "Li" }, at)).collect();
    assert_eq!(fixed(&far, Encoding::WINDOWS_1252).1, moved);
}

#[test]
fn text_that_moves_no_field_spoils_no_columns() {
    assert_kept_valid(
        Encoding::WINDOWS_1252,
        &[
            "01Mueller   Bonn    schön\n02Schmidt   Berlin  größer\n03Meier     Ulm     gut\n",
            "# Keys\nKEY_A   ä   adiaeresis\nKEY_O   ö   o\nKEY_U   ü   udiaeresis\nKEY_Z   z   zed\n\n# End\n",
            "  Müller and Co\n  Schmidt\n  Meier and Sons\n",
            "Müller\tBonn  a\nSchulz\tJena  bb\nBecker\tGera  ccc\n",
        ],
    );
}

#[test]
fn records_that_were_padded_after_they_were_garbled_are_reported() {
    let table = "01MÃ¼ller   KÃ¶ln \n02Schmidt   Berlin\n03Meier     Bonn  \n";
    let lost = Layout::Length(18, Measure::Characters);
    assert_eq!(fixed(table, Encoding::UTF_8).1, [Spoilage::UnevenRecords(lost)]);
}

#[test]
fn a_document_within_a_message_has_its_own_declaration_corrected() {
    assert_kept_valid(
        Encoding::WINDOWS_1252,
        &[
            "Content-Type: text/html; charset=«latin1|utf-8»\n\n<meta charset=«latin1|utf-8»>Grüße",
            "HTTP/1.1 200 OK\nContent-Type: text/xml\nContent-Length: «47|47»\n\n\
             <?xml version='1.0' encoding='«cp1252|utf-8»'?><é/>\n\n\n",
            "Content-Type: multipart/mixed; boundary=b\n\n\
             --b\nContent-Type: text/x-python\nContent-Transfer-Encoding: quoted-printable\n\n\
             # coding: latin1\ncaf=E9 =3D 1\n\
             --b\nContent-Type: text/x-python\n\n# coding: «latin1|utf-8»\ncafé = 1\n--b--\n",
            "Content-Type: text/plain\n\nGrüße. Write <meta charset=latin1> in the page.\n",
        ],
    );
}

#[test]
fn a_declared_encoding_that_cannot_be_read_is_refused_unless_another_is_named() {
    // GNU iconv made these of "தமிழ் மொழி" and "Xin chào các bạn".
    let pages: [(&[u8], &str); 2] = [
        (b"<meta charset=x-tscii>\xBE\xC1\xA2\xFA \xA6\xC1\xA1\xC6\xA2", "TSCII"),
        (b"<meta charset=TCVN5712-1>Xin ch\xB5o c\xB8c b\xB9n", "TCVN"),
    ];
    for (page, name) in pages {
        assert!(matches!(outcome("", page, None), Err(Stop::Unsupported(it)) if it == name));
    }
    assert!(!outcome("", "<meta charset=tscii>தமிழ்".as_bytes(), None).unwrap().is_changed);
    assert_kept_valid(Encoding::WINDOWS_1252, &["<meta charset=«tscii|utf-8»>café"]);
}

#[test]
fn an_unknown_label_is_reported_unless_it_is_a_placeholder() {
    let spoilage = fixed("<?xml version='1.0' encoding='x-own-8'?><é/>", Encoding::WINDOWS_1252).1;
    assert!(matches!(&spoilage[..], [Spoilage::StaleLabel { label, .. }] if label == "x-own-8"));
    let template =
        "msgid \"\"\nmsgstr \"\"\n\"Content-Type: text/plain; charset=CHARSET\\n\"\n# é\n";
    assert_kept_valid(Encoding::WINDOWS_1252, &[template]);
}

#[test]
fn a_program_whose_strings_make_no_words_is_refused() {
    let row = |row: u8| (0..16).map(move |at| 0x80 | (row * 16 + at).wrapping_mul(37));
    let table = |open: &[u8], close: &[u8]| -> Vec<u8> {
        (0..8).flat_map(|it| [open, &row(it).collect::<Vec<u8>>(), close].concat()).collect()
    };
    let program = |table: Vec<u8>| [b"static const char *upper =\n", &table[..], b";\n"].concat();
    let stop = outcome("page.c", &program(table(b"  \"", b"\"\n")), None).unwrap_err();
    assert!(matches!(stop, Stop::RawBytes(RawBytes::ByteStrings, _)), "{stop}");
    assert!(outcome("page.c", &program(table(b"  // ", b"\n")), None).unwrap().is_changed);
    let mixed = ["valid(\"hüpfen größer\");\n".as_bytes(), b"invalid(\"h\xFCpfen\");\n"].concat();
    assert!(matches!(outcome("tests/utf8.c", &mixed, None), Err(Stop::RawBytes(..))));
    assert!(outcome("main.c", &mixed, None).unwrap().is_changed);
    assert!(outcome("a.c", b"puts(\"Fen\xEAtre ferm\xE9e\");\n", None).unwrap().is_changed);
}

#[test]
fn a_count_straight_before_its_bytes_is_corrected() {
    assert_kept_valid(
        Encoding::WINDOWS_1252,
        &[
            "<EOH>\n<CALL:5>DL1AB <NAME:«6|7»>Jürgen <EOR>\n",
            "*3\r\n$3\r\nSET\r\n$4\r\ntown\r\n$«4|5»\r\nKöln\r\n",
            "reset refs/heads/a\ncommit refs/heads/a\ndata «5|6»\ncafé\n\n",
        ],
    );
}

#[test]
fn windows_programs_that_will_not_read_utf8_are_named() {
    let spoilage = |name, text: &str| {
        outcome(name, &Encoding::WINDOWS_1252.encode(text).unwrap(), Some(Encoding::WINDOWS_1252))
            .unwrap()
            .spoilage
    };
    for (name, text) in [
        ("a.cmd", "mkdir Bücher\r\n"),
        ("a.vbs", "MsgBox \"Größe\"\r\n"),
        ("a.bas", "Attribute VB_Name = \"A\"\r\n' Größe\r\n"),
        ("a.ahk", "Send Größe\r\n"),
        ("a.cpp", "auto title = L\"Größe\";\n"),
    ] {
        assert!(matches!(spoilage(name, text)[..], [Spoilage::Misread(_)]), "{name}");
    }
    assert_eq!(spoilage("a.cpp", "auto title = L\"Size\"; // Größe\n"), []);
}

#[test]
fn an_encoding_that_is_an_argument_of_a_command_is_reported() {
    for text in [
        "SET x = 1;\nCOPY t FROM stdin WITH (ENCODING 'WIN1252');\nKöln\n",
        "<?xml version='1.0'?><a/>\n<?xml version='1.0' encoding='latin1'?><a>Köln</a>\n",
    ] {
        let spoilage = fixed(text, Encoding::WINDOWS_1252).1;
        assert!(matches!(spoilage[..], [Spoilage::StaleLabel { .. }]), "{text}");
    }
}
