//! The checks, by example.

use super::{diagnosis, labels, mended};
use crate::codec::Encoding;
use crate::repair::Repair;

const UTF_8: Option<Encoding> = Some(Encoding::UTF_8);

/// Each text gives findings with this label and no other, and is mended to the text beside it.
#[track_caller]
fn assert_found(label: &str, examples: &[(&str, &str)]) {
    let everything = Repair { clean: true, unescape: true, ..Repair::default() };
    for (text, meant) in examples {
        assert_eq!(labels(text.as_bytes(), UTF_8), label, "{text:?}");
        assert_eq!(String::from_utf8(mended(text.as_bytes(), UTF_8, &everything)).unwrap(), *meant);
    }
}

#[track_caller]
fn assert_left(label: &str, texts: &[&str]) {
    assert_found(label, &texts.iter().map(|text| (*text, *text)).collect::<Vec<_>>());
}

#[test]
fn what_a_script_or_an_emoji_calls_for_is_no_finding() {
    assert_left(
        "",
        &[
            "👩🏽\u{200D}💻 🏳\u{FE0F}\u{200D}🌈 ❤\u{FE0F}\u{200D}🔥 1\u{FE0F}\u{20E3} ™\u{FE0F}",
            "🏴\u{E0067}\u{E0062}\u{E0073}\u{E0063}\u{E0074}\u{E007F}",
            "کتاب\u{200C}ها, ශ්\u{200D}රී, Auf\u{200C}lage, 葛\u{E0100}城",
            "ไป\u{200B}ตลาด, ទៅ\u{200B}ផ្សារ",
            "ספר \u{200F}(2nd) \u{202B}חדש\u{202C}",
            "Vraiment\u{202F}? «\u{A0}Oui\u{A0}»\u{A0}: non\u{202F}; si",
            "\u{3000}今日は晴れです。\u{3000}散歩します。",
            "page one\n\x0Cpage two\tend\n",
            "TNFα, αhelix, 5 μm, 10 kΩ, ΔT, hν, \"\\nДа\", PDF-файл",
            "Я давно пользуюсь новым iPhoneом и звоню со Skypeа каждый день",
            "высо\u{301}ты, फ\u{93C}ाइल",
        ],
    );
}

#[test]
fn invisible_characters_are_found_where_nothing_calls_for_them() {
    assert_found(
        "warning[invisible]",
        &[
            ("api\u{200B}_key", "api_key"),
            ("a\u{200D}b c\u{200C}d e\u{2060}f", "ab cd ef"),
            ("pass\u{AD}word=1", "password=1"),
            ("name\u{3164} = x\u{FE0F}", "name = x"),
            ("hi\u{E0067}\u{E006F}", "hi"),
        ],
    );
    assert_found(
        "note[invisible]",
        &[("Das Segel\u{AD}boot liegt noch im Hafen.", "Das Segelboot liegt noch im Hafen.")],
    );
    let hidden = diagnosis("hi\u{E0067}\u{E006F}".as_bytes(), UTF_8);
    assert!(hidden.findings()[0].message().ends_with("spell \"go\""));
}

#[test]
fn direction_controls_need_balance_and_something_to_work_on() {
    assert_found(
        "warning[bidi-control]",
        &[
            ("\u{200E}12\u{200E}/\u{200E}3", "12/3"),
            ("\u{202A}C:\\notes.txt", "C:\\notes.txt"),
            ("invoice\u{202E}fdp.exe", "invoicefdp.exe"),
            ("ספר \u{202E}nimda\u{202C}", "ספר nimda"),
            ("\u{2067}ספר\u{2069} \u{202B}חדש\n", "\u{2067}ספר\u{2069} חדש\n"),
        ],
    );
}

#[test]
fn a_look_alike_becomes_the_letter_of_its_word() {
    assert_found(
        "warning[look-alike]",
        &[
            ("sh\u{43E}p.example", "shop.example"),
            ("\u{430}\u{440}\u{440}l\u{435}", "apple"),
            ("g\u{3BF}lden", "golden"),
            ("Прив\u{65}т", "Привет"),
            ("\u{54}ιμή", "Τιμή"),
            ("x = 1\u{37E}", "x = 1;"),
        ],
    );
}

#[test]
fn controls_are_warnings_unless_they_are_known_to_have_a_job() {
    assert_found(
        "warning[control]",
        &[
            ("abc\0\0\0\0def", "abcdef"),
            ("end\n\x1A", "end\n"),
            ("one\x0Btwo", "one two"),
            ("\x1B]0;title\x07x", "x"),
        ],
    );
    assert_found("note[control]", &[("\x1B[1;31mred\x1B[0m\x1B[K", "red"), ("N\x08NO\x08O", "NO")]);
    assert_found(
        "note[control]",
        &[
            ("\x1B[1mtitle\x17\x1B[0m", "title"),
            ("man\x08~ana", "man~ana"),
            ("la m^\x08eme chose", "la meme chose"),
            ("it is ____\x08\x08\x08\x08very late", "it is very late"),
            ("\x02Usage:\x02 join \x1Fchannel\x1F", "Usage: join channel"),
        ],
    );
    assert_found("warning[control]", &[("\x02Usage: join", "Usage: join"), ("done\x08", "done")]);
    assert_left(
        "note[control]",
        &["\x1B%Gtext\x1B%@", "a\x01b\nc\x01d\ne\x01f\n", &"\x1F\nNode\n\n".repeat(10)],
    );
}

#[test]
fn line_ends_are_reported_and_never_changed() {
    assert_left("", &["a\r\nb\r\n", "a\rb\r", "id,note\r\n1,\"two\nlines\"\r\n2,one\r\n"]);
    assert_left(
        "warning[line-ending]",
        &["a\r\nb\nc\r\n", "a\nb\rc\n", "a\r\r\nb\r\r\n", "a\u{2028}b", "ONE\u{85}TWO\u{85}"],
    );
    let joined = diagnosis(b"a\nb\nc\nd\r\ne\r\n", UTF_8);
    let [finding] = joined.findings()[..] else { panic!("{joined:?}") };
    assert_eq!(finding.message(), "2 lines from here end in CR LF, but most lines end in LF");
}

#[test]
fn what_git_and_emoji_lists_write_on_purpose_is_no_finding() {
    assert_left("", &[".DS_Store\nIcon\r\r\n._*\n", "press #\u{FE0F} or *\u{FE0F}\n"]);
}

#[test]
fn half_a_cr_lf_does_no_harm_at_the_end_of_a_file() {
    assert_left("note[line-ending]", &["a\r\nb\r\nc\n", "a\r\nb\r\n\r"]);
    assert_left("warning[line-ending]", &["a\nb\nc\r\n", "a\r\nb\r\nc\r\nd\ne\n"]);
}

#[test]
fn unusual_spaces_matter_most_in_indentation() {
    assert_found(
        "note[unusual-space]",
        &[("10:00\u{202F}AM", "10:00 AM"), ("1\u{A0}200", "1 200")],
    );
    assert_found(
        "warning[unusual-space]",
        &[("a:\n \u{A0} \u{2003}b", "a:\n    b"), ("if x:\n\u{3000}return 1", "if x:\n return 1")],
    );
}

#[test]
fn two_marks_that_compose_are_named_without_their_consonant() {
    let diagnosis = super::diagnosis("\u{D1C}\u{D47}\u{D3E}\u{D30}\n".as_bytes(), None);
    assert!(diagnosis.findings()[0].message().ends_with("U+0D47 U+0D3E for U+0D4B"));
}

#[test]
fn decomposed_text_is_a_warning_beside_composed_text() {
    assert_found(
        "note[not-normalized]",
        &[("cafe\u{301}", "café"), ("\u{1112}\u{1161}\u{11AB}", "한"), ("か\u{3099}", "が")],
    );
    assert_found("warning[not-normalized]", &[("café cafe\u{301}", "café café")]);
    // Yoruba has no composed form of ẹ́, so its keyboards write both spellings.
    assert_found(
        "note[not-normalized]",
        &[("Ajé Ìsẹ\u{301}gun Be\u{301}lú", "Ajé Ìsẹ\u{301}gun Bélú")],
    );
}

#[test]
fn placeholders_and_noncharacters_are_reported_and_left() {
    assert_left("warning[lost-text]", &["K\u{FFFD}ln"]);
    assert_left("note[lost-text]", &["M?nchen", "name=??????", "said ???? ??? today"]);
    assert_left("", &["What??? See a.php?b=1, or x?y:z. Really?Yes."]);
    assert_left("warning[noncharacter]", &["a\u{FFFE}", "a\u{FFFF}"]);
    assert_left("note[noncharacter]", &["\u{FDD0}", "a\u{10FFFF}"]);
}

#[test]
fn escapes_of_text_outside_ascii_are_decoded() {
    assert_found(
        "note[escaped]",
        &[
            (r#""\u00e9\"\n\ud83d\ude03\u0041""#, r#""é\"\n😃\u0041""#),
            (r"\u{e9} \U0001F603 <U+00E9> %u00e9", "é 😃 é é"),
            (r"\xc3\xa9 \303\251 caf\xe9", "é é café"),
            ("a%20caf%C3%A9 caf%25C3%25A9 caf%E9", "a%20café café café"),
            ("r=C3=\r\n=A9seau", "réseau"),
            ("r=E9servation =E0 c=F4t=E9", "réservation à côté"),
            ("&eacute;&amp;&#233;&#x1F603;&#146;&lt; &amp;eacute;", "é&amp;é😃’&lt; é"),
            ("=?UTF-8?Q?caf=C3=A9_au?= =?utf-8?B?IGxhaXQ=?=", "café au lait"),
            ("Entw&APw-rfe +ZeVnLIqe-", "Entwürfe 日本語"),
            (r"it\u00e2\u20ac\u2122s caf&#195;&#169;", "it’s café"),
        ],
    );
    assert_left("note[escaped]", &[r"cut \ud83c"]);
    assert_left(
        "",
        &[r"\\u00e9 \u2028 100%Effective key=ED25519 Ctrl+Alt+Ins a+b &nothing; \x00\xFB\xF3"],
    );
}

#[test]
fn what_is_within_mojibake_is_not_reported_again() {
    assert_found("warning[mojibake]", &[("voilÃ\u{A0}, aquÃ\u{AD}, â€\u{9D}", "voilà, aquí, ”")]);
}

#[test]
fn a_column_is_named_whatever_the_delimiter_and_the_quotes() {
    let tables = [
        "id,\"full, name\",town\n1,\"Lee,\n\"\"Jo\u{200B}\"\"\",York\n",
        "id;full, name;town\r\n1,5;Jo\u{200B};York\r\n",
        "id\tfull, name\ttown\n1\tJo\u{200B}\tYork\n",
    ];
    for table in tables {
        let diagnosis = diagnosis(table.as_bytes(), UTF_8);
        let field = &diagnosis.findings()[0].excerpt().unwrap().field;
        assert_eq!(*field, Some((2, Some("full, name".to_owned()))), "{table:?}");
    }
    let prose = diagnosis("Well, then.\nYes, go\u{200B} on.\n".as_bytes(), UTF_8);
    assert_eq!(prose.findings()[0].excerpt().unwrap().field, None);
}

#[test]
fn a_capital_i_in_a_word_of_the_caucasus_stands_for_the_palochka() {
    assert_found("warning[look-alike]", &[("агIо", "аг\u{4C0}о"), ("Iнформація", "Інформація")]);
}
