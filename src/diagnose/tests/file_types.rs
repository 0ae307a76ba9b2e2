//! The checks whose answer depends on what kind of file the text is in.

use crate::codec::Encoding;
use crate::diagnose::{Checker, Options};
use crate::repair::Repair;
use crate::source::{Progress, Source};

/// The labels of the findings in a file of this name, and what `repair` makes of it.
pub(super) fn checked(name: &str, text: &str, repair: &Repair) -> (String, String) {
    let (source, progress) = (Source::from_bytes(name, text.as_bytes()), Progress::default());
    let checker = Checker::open(source, Some(Encoding::UTF_8), Options::default(), &progress);
    let mut mended = Vec::new();
    let outcome = repair.run(&checker.unwrap(), &mut mended, &progress).unwrap();
    (super::labels_of(&outcome.diagnosis), String::from_utf8(mended).unwrap())
}

/// Each named text gives findings with this label and no other, and every remedy makes the third.
#[track_caller]
pub(super) fn assert_found(label: &str, examples: &[(&str, &str, &str)]) {
    let everything = Repair { clean: true, unescape: true, ..Repair::default() };
    for (name, text, meant) in examples {
        assert_eq!(checked(name, text, &everything), (label.into(), (*meant).into()), "{text:?}");
    }
}

#[track_caller]
pub(super) fn assert_left(label: &str, examples: &[(&str, &str)]) {
    let unchanged: Vec<_> = examples.iter().map(|(name, text)| (*name, *text, *text)).collect();
    assert_found(label, &unchanged);
}

#[test]
fn signs_are_made_ascii_in_code() {
    assert_found(
        "warning[ascii-look-alike]",
        &[
            ("a.py", "print(‘it is far too late now’)\n", "print('it is far too late now')\n"),
            ("a.py", "name = \"Zoë”\n", "name = \"Zoë\"\n"),
            ("a.py", "if a：\n    f（1，2）  # 好，\n", "if a:\n    f(1,2)  # 好，\n"),
            ("a.c", "#include “a.h”\nint b = a − 1；\n", "#include \"a.h\"\nint b = a - 1;\n"),
            ("a.sql", "SELECT id FROM t WHERE a = ‘x’;\n", "SELECT id FROM t WHERE a = 'x';\n"),
            ("", "{“id”: −5}\n", "{\"id\": -5}\n"),
            ("", "print(“hello”)\n", "print(\"hello\")\n"),
            ("a.html", "<a href=“/b”>“Go”</a>\n", "<a href=\"/b\">“Go”</a>\n"),
            ("a.yml", "host: “db”\nshift: −5\n", "host: \"db\"\nshift: -5\n"),
            ("a.sh", "NAME=“a b”\ncd “$HOME”\n", "NAME=\"a b\"\ncd \"$HOME\"\n"),
        ],
    );
}

#[test]
fn a_dash_becomes_the_hyphens_of_its_option() {
    assert_found(
        "warning[ascii-look-alike]",
        &[
            ("a.sh", "ls –l\nmytool —verbose\n", "ls -l\nmytool --verbose\n"),
            ("", "rm –rf a\n", "rm -rf a\n"),
            ("a.md", "$ git push –-force\n", "$ git push --force\n"),
            ("", "java –version\n", "java -version\n"),
        ],
    );
}

#[test]
fn only_numbers_are_made_ascii_in_a_table() {
    let table = "id,amount,note\n1,−5.5,1990–95\n2,１２０,“so” – yes\n3,2024‐03‐01,–\n";
    let meant = "id,amount,note\n1,-5.5,1990–95\n2,120,“so” – yes\n3,2024-03-01,–\n";
    assert_found("warning[ascii-look-alike]", &[("a.csv", table, meant)]);
}

#[test]
fn typography_in_strings_comments_and_prose_is_no_finding() {
    assert_left(
        "",
        &[
            ("a.py", "f(\"“a” – b\")  # x = “y”\n\"\"\"\nx = a − b\nf(“z”)\n\"\"\"\n"),
            ("a.go", "/*\nf(“a”) = b − c;\n*/\nvar s = `\ng(“b”)\n`\n"),
            ("a.js", "s.replace(/[‘’]/g, '’');\nconst p = <p>“Hi” – it’s me</p>;\n"),
            ("a.sh", "echo Open “Settings” and pick one –any– of them\ncat <<END\nx=“y”\nEND\n"),
            ("a.yml", "title: It’s late – go\nquote: “It is far too late”\n"),
            ("a.json", "{\"a\": \"−5 “b”\"}\n"),
            ("", "Dijo –y se fue– que no.\nf(x) = x − 1\n"),
            ("", "你好，世界（测试）！\n"),
        ],
    );
}

#[test]
fn a_character_that_is_mentioned_is_never_a_warning_and_never_removed() {
    assert_left(
        "",
        &[
            ("a.rs", "const LOST: char = '\u{FFFD}';\n"),
            ("a.md", "U+FFFD looks like \u{FFFD} here\n"),
        ],
    );
    assert_left("note[stray-bom]", &[("a.js", "if (s[0] === '\u{FEFF}') {}\n")]);
    assert_left("note[invisible]", &[("keys.txt", "# - _ \u{AD} \n")]);
    assert_found("warning[invisible]", &[("a.txt", "well-\u{AD}-known\n", "well--known\n")]);
    assert_left("note[invisible]", &[("a.7", ".TH A 7\n255\t173\t\u{AD}\tSOFT HYPHEN\n")]);
    assert_left("note[bidi-control]", &[("a.el", "(\"lrm\" ?\u{200E})\n")]);
    assert_left("note[control]", &[("a.vim", "map a ihi\x1B\n"), ("a.py", "RED = '\x1B[31m'\n")]);
    // In data, a value that is nothing but a placeholder has still lost its text.
    assert_left(
        "warning[lost-text]",
        &[("a.csv", "id,name\n1,\"\u{FFFD}\"\n"), ("a.py", "a = 'K\u{FFFD}ln'\n")],
    );
}

#[test]
fn broken_text_in_the_strings_of_a_test_is_left_alone() {
    let text = "assert mend('the cafÃ© is open')\n";
    assert_left("note[mojibake]", &[("test_mend.py", text), ("src/mend.spec.js", text)]);
    assert_found("warning[mojibake]", &[("test.py", text, "assert mend('the café is open')\n")]);
}

#[test]
fn an_invisible_character_between_words_matters_only_where_a_program_reads_it() {
    assert_found(
        "note[invisible]",
        &[
            ("a.html", "<p>See \u{200B}this", "<p>See this"),
            (
                "",
                "Please write to \u{200B}our team about it.",
                "Please write to our team about it.",
            ),
        ],
    );
    assert_found(
        "warning[invisible]",
        &[
            ("a.html", "<a href='/a\u{200B}'>", "<a href='/a'>"),
            ("a.sh", "cp one two three \u{200B}four five", "cp one two three four five"),
        ],
    );
}

#[test]
fn a_bom_that_may_be_test_data_waits_for_clean() {
    for (name, text) in
        [("a.py", "parse(\"\u{FEFF}id,name\")\n"), ("a.txt", "A BOM follows.\n\u{FEFF}id\n")]
    {
        let found = checked(name, text, &Repair::default());
        assert_eq!(found, ("warning[stray-bom]".to_owned(), text.to_owned()));
    }
}

#[test]
fn an_odd_space_is_a_warning_only_where_a_program_reads_it() {
    assert_found(
        "warning[unusual-space]",
        &[("a.py", "x =\u{A0}1\n", "x = 1\n"), ("a.sh", "ls |\u{A0}wc\n", "ls | wc\n")],
    );
    assert_found(
        "note[unusual-space]",
        &[
            ("a.html", "\u{A0}a\n", " a\n"),
            (
                "",
                "\u{A0}The shop opens at nine on weekdays.\n",
                " The shop opens at nine on weekdays.\n",
            ),
        ],
    );
}

#[test]
fn an_escape_is_no_part_of_the_next_word() {
    assert_left(
        "",
        &[
            ("", r"\fBдом\fR \f(CWдом \(emдом %(n)sдом %5dдом [a-zа-я]"),
            ("a.tex", r"\TeXом"),
            ("", "MMMMын D"),
        ],
    );
    assert_found("warning[look-alike]", &[("", "\\fIс\u{6F}рт", "\\fIсорт")]);
}

#[test]
fn references_that_xml_refuses_are_warnings() {
    let xml = |text: &str| format!("<?xml version=\"1.0\"?><a>{text}</a>");
    assert_found(
        "warning[control]",
        &[
            ("", &xml("a&#x12;&#0;&#xffff;"), &xml("a")),
            ("", r#"{"a": "b\u0000"}"#, r#"{"a": "b"}"#),
            ("", r#"{"initial": "\u0000"}"#, r#"{"initial": ""}"#),
        ],
    );
    assert_found(
        "warning[escaped]",
        &[("", &xml("&eacute;&amp;&#55357;&#56835;"), &xml("é&amp;😃"))],
    );
    assert_left(
        "",
        &[("", &xml("&#10;<!-- &#1; --><![CDATA[&#1;]]>")), ("a.js", r"a = '\u0000';")],
    );
    assert_left("", &[("a.json", r#"[["0", "\u0000", 127]]"#)]);
    assert_left("", &[("", "<?xml version='1.1'?><a>&#12;</a>")]);
}

#[test]
fn leftovers_of_other_programs_are_decoded_in_data_only() {
    assert_found(
        "note[escaped]",
        &[
            ("a.csv", "id,Due_x0020_on\n1,\"a_x000D_\nb\"\n", "id,Due on\n1,\"a\nb\"\n"),
            ("a.csv", "id,name\n1,b'Ren\\xc3\\xa9e'\n2,b'Al'\n", "id,name\n1,Renée\n2,Al\n"),
            ("", "Renu00e9e said itu2019s a cafxc3xa9 u4e2du6587", "Renée said it’s a café 中文"),
        ],
    );
    assert_left(
        "",
        &[("a.py", "x = [\nb'ab',\n_x000D_]\n"), ("", "ubuntu2019 menu2013 a9u00e9f7 exceed")],
    );
}

#[test]
fn what_a_pdf_or_a_symbol_font_leaves_is_a_note() {
    assert_found(
        "note[compatibility-form]",
        &[
            ("", "o\u{FB03}ce", "office"),
            ("", "\u{2F47}本", "日本"),
            ("", "\u{FEB3}\u{FEFC}\u{FEE1}", "سلام"),
            ("", "M¨uller caf´e", "Müller café"),
        ],
    );
    assert_left(
        "",
        &[("", "it´s l´eau, \u{FB01} and \u{FDFA}"), ("", "L´aire d´abord, dell´aquila")],
    );
    assert_found(
        "note[private-use]",
        &[
            ("", "\u{F0B7} Budget", "• Budget"),
            ("a.css", "a { content: '\u{F0B7}' }", "a { content: '\u{F0B7}' }"),
        ],
    );
}

#[test]
fn encoded_words_are_decoded_as_whole_runs() {
    assert_found(
        "note[escaped]",
        &[
            (
                "",
                "Subject: =?utf-8?Q?caf=C3?=\r\n\t=?utf-8?Q?=A9?= =?latin1?Q?_cr=E8me?=\r\n",
                "Subject: café crème\r\n",
            ),
            ("", "From: =?utf-8?Q?M=C3=BCller=2C_Jo?= <a@b>\n", "From: \"Müller, Jo\" <a@b>\n"),
        ],
    );
    assert_left("note[escaped]", &[("", "Subject: =?utf-8?Q?=C3=A9t=C3?=\n")]);
}

#[test]
fn what_cannot_be_seen_is_only_a_note_in_the_text_of_a_translation() {
    let (marked, plain) = ("{\"save\": \"Save\u{200E}\"}\n", "{\"save\": \"Save\"}\n");
    assert_found("note[bidi-control]", &[("i18n/nl.json", marked, plain)]);
    assert_found("warning[bidi-control]", &[("orders.json", marked, plain)]);
    let (in_text, in_key) = ("{\"save\": \"Sa\u{200B}ve\"}\n", "{\"sa\u{200B}ve\": \"Save\"}\n");
    assert_found("note[invisible]", &[("locales/nl.json", in_text, plain)]);
    assert_found("warning[invisible]", &[("locales/nl.json", in_key, plain)]);
}

#[test]
fn a_patch_a_vim_macro_and_markup_may_mix_their_line_ends() {
    let patch = "--- a/run.bat\n+++ b/run.bat\n@@ -1 +1 @@\n-echo old\r\n+echo new\r\n";
    assert_left("", &[("run.patch", patch), ("keys.vim", "set nowrap\nmap T :w\rgg\nset nu\n")]);
    assert_left("note[line-ending]", &[("page.html", "<html>\n<p>\r\n</p>\n</html>\n")]);
    assert_left("warning[line-ending]", &[("keys.sh", "set -e\nmake\rls\nexit\n")]);
}

#[test]
fn odd_indentation_is_a_note_where_no_program_reads_it() {
    let manual =
        "Balíček se instaluje do adresáře, který zvolíte při\nsestavení, a\u{A0}nic nemaže.\n";
    assert_found("note[unusual-space]", &[("README.cs", manual, &manual.replace('\u{A0}', " "))]);
    let log = "2.1 (May)\n* faster start\n\u{A0}\u{A0}* fewer crashes\n* new icon\n";
    assert_found("note[unusual-space]", &[("history", log, &log.replace('\u{A0}', " "))]);
}

#[test]
fn a_character_that_stands_alone_in_a_chart_of_characters_is_meant() {
    let chart: String =
        ('\u{A1}'..='\u{C0}').flat_map(|sign| ['(', ' ', sign, ' ', ')', '\n']).collect();
    let font = chart.replace('\u{AD}', "") + "( \x7F )\n";
    assert_left("note[control]", &[("bubble.txt", &font)]);
    assert_found("warning[control]", &[("bubble.txt", "( ¡ )\n( \x7F )\n", "( ¡ )\n(  )\n")]);
}

#[test]
fn a_control_is_a_note_in_a_format_that_may_give_it_a_meaning() {
    assert_found(
        "note[control]",
        &[("keys.lib", "bs=\x7F\n", "bs=\n"), ("a.lines", "Hello\0\n", "Hello\n")],
    );
    assert_found(
        "warning[control]",
        &[("keys.txt", "bs=\x7F\n", "bs=\n"), ("keys.lib", "bs=8\n\x1A", "bs=8\n")],
    );
}

#[test]
fn a_joiner_by_itself_is_a_note_in_a_text_whose_script_has_them() {
    assert_found("note[invisible]", &[("patterns.txt", "2\u{200D}2\n1क\n1ख\n", "22\n1क\n1ख\n")]);
    assert_found("warning[invisible]", &[("patterns.txt", "2\u{200D}2\n1k\n", "22\n1k\n")]);
}

#[test]
fn a_part_of_an_xml_document_may_use_the_entities_of_the_whole() {
    let labels = |text| checked("part.xml", text, &Repair::default()).0;
    assert_eq!(labels("<?xml version='1.0'?><p>&copy; 2020</p>"), "warning[escaped]");
    assert_eq!(labels("<?xml version='1.0'?><p>&copy; 2020 &product;</p>"), "note[escaped]");
}

#[test]
fn a_bom_within_a_word_is_removed_unasked_only_in_data() {
    let mended = |name, text| checked(name, text, &Repair::default()).1;
    assert_eq!(mended("a.txt", "some ig\u{FEFF}norable text\n"), "some ig\u{FEFF}norable text\n");
    assert_eq!(mended("a.csv", "id,text\n1,ig\u{FEFF}norable\n"), "id,text\n1,ignorable\n");
}

#[test]
fn controls_of_many_kinds_belong_to_the_format_and_one_or_two_do_not() {
    assert_left("note[control]", &[("queue", "T\x04junkS\x11senderR\x1Drecipient\x02E")]);
    assert_found("warning[control]", &[("queue", "a\x04b and c\x11d", "ab and cd")]);
}

#[test]
fn a_control_that_is_all_of_a_value_is_a_note_only_in_xml_of_an_unknown_format() {
    let (list, meant) =
        ("<?xml version=\"1.0\"?>\n<key>\x1B</key>\n", "<?xml version=\"1.0\"?>\n<key></key>\n");
    assert_found("note[control]", &[("a.nib", list, meant)]);
    assert_found("warning[control]", &[("a.xml", list, meant)]);
}

#[test]
fn a_chapter_of_docbook_may_use_the_names_of_its_book() {
    let part = "<?xml version=\"1.0\"?>\n<chapter id=\"a\">Site&nbsp;: here</chapter>\n";
    assert!(!checked("a.xml", part, &Repair::default()).0.contains("warning"));
    assert_eq!(
        checked("a.xml", &part.replace("chapter", "order"), &Repair::default()).0,
        "warning[escaped]"
    );
}

#[test]
fn a_bom_in_a_list_of_invisible_characters_is_not_removed_unasked() {
    let list = "x\u{200B}x\u{200C}x\u{2060}x\u{FEFF}x\n";
    assert_eq!(checked("list.txt", list, &Repair::default()).1, list);
}

#[test]
fn a_sentence_far_into_a_large_program_is_not_taken_for_code() {
    let function = "def add(a, b):\n    return a + b\n";
    let docstring = "\"\"\"\n:ivar host: The URL\u{A0}of the shop (say, a.example.com)\n\"\"\"\n";
    let program = [&function.repeat(11_000), docstring, &function.repeat(14_000)].concat();
    let labels = checked("models.py", &program, &Repair::default()).0;
    assert!(!labels.contains("warning"), "{labels}");
}

#[test]
fn doubled_word_breaks_in_khmer_are_only_a_note() {
    let doubled = format!("<p>ការ{}តម្រឹម</p>\n", "\u{200B}".repeat(6));
    assert_eq!(
        checked("a.html", &doubled, &Repair::default()),
        ("note[invisible]".into(), doubled)
    );
}

#[test]
fn a_localized_value_of_a_desktop_entry_is_a_translation() {
    let (marked, plain) = ("Name[nn]=Start\u{200B}meny\n", "Name[nn]=Startmeny\n");
    assert_found("note[invisible]", &[("menu.desktop", marked, plain)]);
    assert_left("", &[("keys.ini", "[Scheme]\nName[de]=Schema „Mac“\n")]);
}

#[test]
fn a_character_is_mentioned_in_a_code_page_or_beside_its_bare_number() {
    let page = "const latin = \"¡¢£¤¥¦§¨©ª«¬\u{AD}®¯a\";\n";
    assert_left("note[invisible]", &[("pages.js", page)]);
    assert_left("", &[("font.lff", "[fffd] \u{FFFD}\n")]);
}

#[test]
fn speech_in_yaml_and_a_long_dash_between_spaces_are_prose() {
    let talk = "prompt: |\n  User: “Hello, friend?”\n";
    assert_left("", &[("talk.yaml", talk), ("a.sql", "select 1 {# storage — automatic #}\n")]);
}

#[test]
fn a_direction_control_is_a_note_in_text_for_display_and_a_warning_in_shown_code() {
    let links =
        |mark| format!("<p><a href=\"a.html\">cpp</a>{mark} | <a href=\"b.html\">io</a></p>\n");
    assert_found("note[bidi-control]", &[("a.html", &links("\u{200E}"), &links(""))]);
    let command = |mark| format!("<p><code>make{mark} all</code></p>\n");
    assert_found("warning[bidi-control]", &[("a.html", &command("\u{200E}"), &command(""))]);
}

#[test]
fn an_open_embedding_is_a_note_in_a_paragraph_of_hebrew_and_a_warning_in_a_comment() {
    let hebrew = "\u{202B}Bytelens הוא כלי לבדיקת קבצי טקסט";
    let labels = |name, text: String| checked(name, &text, &Repair::default()).0;
    assert_eq!(labels("a.xml", format!("<p>{hebrew}</p>\n")), "note[bidi-control]");
    assert_eq!(labels("a.c", format!("/* {hebrew} */ run();\n")), "warning[bidi-control]");
}

#[test]
fn what_is_left_of_an_emoji_is_a_note() {
    assert_found("note[invisible]", &[("a.md", "| OSX | \u{FE0F}✅ |\n", "| OSX | ✅ |\n")]);
}

#[test]
fn a_vertical_tab_is_a_note_in_an_unknown_format() {
    let (text, cleaned) = ("first\x0Bsecond\n", "first second\n");
    assert_found("note[control]", &[("forms.xyz", text, cleaned)]);
    assert_found("warning[control]", &[("forms.txt", text, cleaned)]);
}

#[test]
fn a_soft_hyphen_by_itself_is_mentioned_in_an_unknown_format() {
    assert_left("note[invisible]", &[("braille.utb", "punctuation \u{AD} 36\n")]);
}

#[test]
fn a_character_alone_between_slashes_or_in_order_is_mentioned() {
    assert_left("", &[("a.rb", "text.gsub!(/\u{FFFD}/, ' ')\n")]);
    let labels = checked("a.html", "<td>a\u{FFFB}\u{FFFC}\u{FFFD}</td>\n", &Repair::default()).0;
    assert!(!labels.contains("lost-text"), "{labels}");
}

#[test]
fn signs_in_a_pattern_or_as_a_whole_value_are_not_mistyped_code() {
    assert_left(
        "",
        &[
            ("a.js", "var operator =\n  /[!?=#’`']/;\n"),
            ("a.rb", "split = %r{[—.,;:#{Mx[:nbsp]}-]}\n"),
            ("country.desktop", "NegativeSign=−\n"),
        ],
    );
}

#[test]
fn only_the_noncharacters_that_come_by_accident_are_warnings_outside_data() {
    assert_left("note[noncharacter]", &[("a.txt", "up to ab\u{1FFFE}\n")]);
    assert_left(
        "warning[noncharacter]",
        &[("a.txt", "ab\u{FFFF}\n"), ("a.json", "[\"a\u{FDD0}\"]")],
    );
}

#[test]
fn phonetic_writing_and_a_joined_acronym_have_no_look_alikes() {
    assert_left("", &[("words.txt", "oath ˈOθA\n"), ("names.txt", "αβγXII\n")]);
}

#[test]
fn an_invisible_character_that_a_writer_placed_is_a_note() {
    let options = "--\u{2060}quiet\n".repeat(10);
    for (name, text) in [
        ("help.txt", &options[..]),
        ("guide.md", "`{\u{200B}{name}}`\n"),
        ("zones.php", "<?php\n$zone = 'Reyk\u{AD}ja\u{AD}vík';\n"),
        ("days.html", "<p>Sun\u{AD}day</p>\n"),
    ] {
        assert_eq!(checked(name, text, &Repair::default()).0, "note[invisible]", "{name}");
    }
    assert_eq!(
        checked("help.txt", "--\u{2060}quiet\n", &Repair::default()).0,
        "warning[invisible]"
    );
}

#[test]
fn a_record_that_a_document_shows_keeps_its_separators() {
    let page = "<h1>An order</h1>\n<p>8=FIX.4.2\u{1}9=65\u{1}35=A\u{1}49=SERVER\u{1}10=062</p>\n";
    assert_left("note[control]", &[("fix.html", &page.repeat(3))]);
}

#[test]
fn signs_in_a_pattern_or_a_list_of_words_are_not_code() {
    assert_left(
        "",
        &[("a.js", "let sign = /[*/]|[’']/;\n"), ("a.pl", "my %wide = qw(6 ６ 7 ７);\n")],
    );
}

#[test]
fn a_character_among_escaped_bytes_is_one_of_them() {
    let zone = "const zone = \"\\xff\\xff\\xff\\xb9\u{FE00}\\xff\\xff\\xbc\"\n";
    assert_left("note[invisible]", &[("zones.go", zone)]);
    assert_left("note[invisible]", &[("en.utb", "always \\s\u{AD}\\s 36-36\n")]);
}

#[test]
fn a_control_in_prose_is_a_warning_where_it_spoils_a_word() {
    let label = |text| checked("guide.txt", text, &Repair::default()).0;
    assert_eq!(label("Set the prefix to \"\u{2}verbatim:\" first.\n"), "note[control]");
    assert_eq!(label("This is the \u{1C}rst page of the guide.\n"), "warning[control]");
}

#[test]
fn zero_width_spaces_that_spoil_no_word_are_notes() {
    for (name, text) in [
        ("es.json", "{\"box\": \"cajas pesadas \u{200B}\u{200B}y derechas\"}\n"),
        ("ja.html", "<p>コー\u{200B}\u{200B}ド</p>\n"),
        ("a.rst", "\u{200B}As an alternative, the files can be fetched later.\n"),
    ] {
        assert_eq!(checked(name, text, &Repair::default()).0, "note[invisible]", "{name}");
    }
}

#[test]
fn a_soft_hyphen_in_a_row_of_symbols_is_listed() {
    assert_left("note[invisible]", &[("cp949.json", "[\"‥…¨〃\u{AD}―∥\"]\n")]);
}

#[test]
fn a_broken_shebang_is_a_warning_only_in_a_file_that_does_something() {
    let module = "#!/usr/bin/python3\r\nimport sys\r\ndef main():\r\n    sys.exit()\r\n";
    assert_left("note[line-ending]", &[("tool.py", module)]);
    assert_left("warning[line-ending]", &[("tool.py", &format!("{module}main()\r\n"))]);
}

#[test]
fn an_override_is_an_example_in_a_document_on_direction_and_never_in_a_program() {
    let text = "# It imitates right-to-left text:\nname = \"\u{202E}English\"\n";
    assert_eq!(checked("guide.md", text, &Repair::default()).0, "note[bidi-control]");
    assert_eq!(checked("tool.py", text, &Repair::default()).0, "warning[bidi-control]");
}

#[test]
fn correct_notation_gives_no_warning() {
    for (name, text) in [
        ("README.md", "- [Bump ♻\u{FE0F}](#bump-\u{FE0F})\n"),
        ("titles.txt", "PBWE = Air “Zonk”\n"),
        ("speed.py", "ay = Δvy / Δt\n"),
        ("api.json", "{\"text\": \"U+FFFD \u{FFFD} stands for an error\"}\n"),
        ("kea.json", "{\n  // From \\u0000 on.\n  \"a\": 1\n}\n"),
    ] {
        let labels = checked(name, text, &Repair::default()).0;
        assert!(!labels.contains("warning"), "{name}: {labels}");
    }
}

#[test]
fn a_character_is_quoted_also_where_a_page_escapes_the_quotes() {
    for quote in ["&quot;", "&#34;", "&apos;", "&#39;", "&#x27;"] {
        let page = format!("<pre>begin={quote}\u{FEFF}{quote} id=1</pre>\n");
        assert_eq!(checked("a.html", &page, &Repair::default()).1, page);
    }
}

#[test]
fn a_program_that_spells_a_mark_may_show_a_word_in_both_ways() {
    let example = "// count('cafe\u{301}') is count('caf\u{E9}')\n";
    let composed = "// count('caf\u{E9}') is count('caf\u{E9}')\n";
    assert_found("warning[not-normalized]", &[("a.js", example, composed)]);
    assert_left(
        "note[not-normalized]",
        &[("a.js", &format!("{example}// The first has U+0301.\n"))],
    );
}

#[test]
fn a_space_that_opens_a_list_of_characters_is_one_of_them() {
    assert_left("", &[("a.pl", "$name =~ tr(\u{A0}¡¢£¤¥¦§¨©)( !cLXY|S:c);\n")]);
}

#[test]
fn signs_in_a_pattern_or_a_comment_are_left_as_they_are() {
    assert_left(
        "",
        &[
            ("a.ts", "return /^\\s*(to|-|–)\\s*$/i;\n"),
            ("a.js", "const isQuote = term => /['‘]/.test(term);\n"),
            ("a.rb", "if a\nelsif /^[\u{3000} <]/u !~ line\nend\n"),
            ("a.less", "a { top: 0; // not “middle-aligned”\n}\n"),
            ("a.js", "text = text.replace(/^[$€¥£¢]|[%$€¥£¢]$|,/g, '')\n"),
        ],
    );
}

#[test]
fn a_sentence_far_into_a_large_program_is_taken_for_its_docstring() {
    let code = "x = 1\n".repeat(60_000);
    let docstring =
        "\"\"\"\n  its full heading. (A value of 0 means up or “north”, larger values go\n\"\"\"\n";
    assert_left("", &[("a.py", &format!("{code}{docstring}{code}"))]);
}

#[test]
fn an_invisible_character_between_signs_of_markup_is_a_note() {
    assert_found(
        "note[invisible]",
        &[
            ("a.rst", "``$\u{200B}$``\n", "``$$``\n"),
            ("a.html", "<code>`\u{200B}</code>\n", "<code>`</code>\n"),
        ],
    );
    assert_found("warning[invisible]", &[("a.md", "http:/\u{200B}/a.org\n", "http://a.org\n")]);
    assert_left("", &[("a.jinja", "{{ loop.index }}\u{FE0F}\u{20E3}\n")]);
}

#[test]
fn a_bom_in_built_code_stays_unless_cleaning_is_asked_for() {
    let map = "{\"sourcesContent\":[\"\u{FEFF}import a;\"]}\n";
    assert_eq!(checked("a.js.map", map, &Repair::default()).1, map);
    assert_eq!(checked("a.json", map, &Repair::default()).1, map.replace('\u{FEFF}', ""));
}

#[test]
fn the_patterns_of_a_schema_or_a_grammar_may_have_any_character() {
    assert_left(
        "note[stray-bom]",
        &[("a.json", "{\"begin\": \"^\u{FEFF}?WEBVTT\"}\n"), ("a.json", "[\"(?:\u{FEFF}?)a\"]\n")],
    );
    assert_left(
        "note[noncharacter]",
        &[("a.html", "<p>s.replace(/[\\u0080-\u{FFFF}]/g, f)</p>\n")],
    );
    assert_left(
        "",
        &[
            ("a.json", "{\"pattern\": \"[^\\u0000-\\u001f]+\"}\n"),
            ("a.json", "{\"pattern\": \"[ -\u{D7FF}\u{3001}-\u{FFFD}]+\"}\n"),
        ],
    );
    assert_left("warning[lost-text]", &[("a.json", "{\"route\": \"[Bonn-\u{FFFD}]\"}\n")]);
}

#[test]
fn a_control_in_the_code_that_a_document_holds_is_a_note() {
    assert_left(
        "note[control]",
        &[
            ("a.html", "<script>var header=\"PK\x03\x04\";</script>\n"),
            ("dir", "The top of the tree.\n\x1F\nFile: dir\n"),
            ("a.tex", "\\catcode `\\\x10=\\other\n"),
        ],
    );
    let (page, meant) =
        ("<a href=\"a\">fi\x04sh</a><a href=\"b\">\n", "<a href=\"a\">fish</a><a href=\"b\">\n");
    assert_found("warning[control]", &[("a.html", page, meant)]);
}

#[test]
fn ctrl_z_and_c1_controls_within_a_format_that_is_not_known_are_notes() {
    assert_found(
        "note[control]",
        &[("a.lm", "_\u{90}_ 284\n", "__ 284\n"), ("a.idx", "help\x1Atopic\n", "helptopic\n")],
    );
}

#[test]
fn a_cr_that_a_script_uses_is_no_line_end() {
    assert_left(
        "",
        &[
            ("build", "cd out\nsed 's/$/\r/' a > a.bat\nexit\n"),
            ("a.pl", "while (<>) {\n  s/\r//g;\n}\n"),
            ("a.vim", "set nocp\nmap J /end\r\nmap K k\n"),
        ],
    );
    assert_left("warning[line-ending]", &[("a.vim", "set nocp\nset ruler\r\nmap K k\n")]);
}

#[test]
fn a_direction_mark_in_an_element_with_a_language_is_a_note() {
    let (found, meant) =
        ("<a><b xml:lang=\"he\">\u{200F}CC</b></a>\n", "<a><b xml:lang=\"he\">CC</b></a>\n");
    assert_found("note[bidi-control]", &[("a.xml", found, meant)]);
}

#[test]
fn an_emoji_keeps_its_selector_when_it_is_written_as_an_escape() {
    let (found, meant) = ("a = \"\\U0001f6e0\u{FE0F}\"\n", "a = \"🛠\u{FE0F}\"\n");
    assert_found("note[escaped]", &[("a.py", found, meant)]);
}

#[test]
fn a_space_that_keeps_a_name_from_being_notified_is_a_note() {
    assert_found(
        "note[invisible]",
        &[("a.md", "From @\u{200B}babel/core\n", "From @babel/core\n")],
    );
    assert_found(
        "warning[invisible]",
        &[("a.md", "ann@\u{200B}example.org\n", "ann@example.org\n")],
    );
}

#[test]
fn signs_markup_and_acronyms_in_latin_letters_are_no_look_alikes() {
    assert_left("", &[("", "ШИРИНАxВЫСОТА\n"), ("", "абоB<-p>\n"), ("", "ПолучитьCOMОбъект\n")]);
    assert_found("warning[look-alike]", &[("", "ВЫXОД\n", "ВЫХОД\n")]);
}

#[test]
fn a_bom_that_a_patch_removes_is_left() {
    let patch = "--- a\n+++ b\n@@ -1 +1 @@\n-\u{FEFF}using A;\n+using A;\n";
    assert_left("note[stray-bom]", &[("", patch)]);
}

#[test]
fn a_chart_lists_its_characters_on_purpose_and_a_program_does_not() {
    let row: String = ('\u{2020}'..='\u{203F}').flat_map(|next| [next, ' ']).collect();
    let warns =
        |name, text: &str| checked(name, text, &Repair::default()).0.contains("warning[bidi");
    assert!(!warns("a.txt", &row));
    assert!(warns("a.c", &format!("// {row}\n")));
}

#[test]
fn mixed_line_ends_are_a_note_in_a_log_and_in_a_format_that_takes_any() {
    let lines = "first\nsecond\r\nthird\nfourth\n";
    let (key, picture) =
        (format!("-----BEGIN CERTIFICATE-----\n{lines}"), format!("%!PS\n{lines}"));
    assert_left(
        "note[line-ending]",
        &[
            ("smtp.log", lines),
            ("ChangeLog.old", lines),
            ("a.tex", lines),
            ("a.pem", &key),
            ("500.http", "HTTP/1.0 500 Error\r\nConnection: close\r\n\r\n<html>\n</html>\n"),
            ("a.eps", &picture),
        ],
    );
    assert_left("warning[line-ending]", &[("a.txt", lines), ("a.c", lines)]);
}

#[test]
fn a_place_for_a_line_to_break_is_a_note_on_a_web_page_but_not_in_an_address() {
    let found = |label, name, text: &str| {
        assert_found(label, &[(name, text, &text.replace(['\u{200B}', '\u{AD}'], ""))]);
    };
    found("note[invisible]", "a.html", "<td><code>role_\u{200B}name</code></td>\n");
    found("note[invisible]", "a.html", "<code>900150983cd24fb0\u{200B}d6963f7d28e17f72</code>\n");
    found("note[invisible]", "a.html", "<code>Two\u{AD}Keys</code>\n");
    found("note[invisible]", "a.rst", "``get_\u{AD}object``\n");
    found("warning[invisible]", "a.html", "<code>sel\u{200B}ect</code>\n");
    found("warning[invisible]", "a.html", "<a href=\"/my_\u{200B}page\">x</a>\n");
    found("warning[invisible]", "a.md", "`role_\u{200B}name`\n");
}

#[test]
fn the_selector_of_a_digit_is_a_note_only_among_emoji() {
    assert_found("note[invisible]", &[("a.txt", "🎲 7\u{FE0F}\n", "🎲 7\n")]);
    assert_found("warning[invisible]", &[("a.txt", "total 7\u{FE0F}\n", "total 7\n")]);
}

#[test]
fn a_separator_in_a_translation_belongs_to_the_programs_message() {
    let entry = "msgid \"Serial number of the card\x1F: %s and so on\"\n";
    assert_left("note[control]", &[("de.po", entry)]);
}

#[test]
fn a_document_that_gives_the_number_of_a_character_may_show_it_anywhere() {
    let page = "<p>U+FFFE parts tokens.</p>\n<pre>Full\u{FFFE}text</pre>\n";
    assert_left("note[noncharacter]", &[("a.html", page)]);
    assert_left("warning[noncharacter]", &[("a.xml", page)]);
    assert_left("note[invisible]", &[("a.md", "With U+200B in it:\n\n    A\u{200B}B\n")]);
}

#[test]
fn a_direction_control_may_part_markup_or_turn_arabic_punctuation() {
    assert_found("note[bidi-control]", &[("a.md", "`{\u{200E}{a}}`\n", "`{{a}}`\n")]);
    assert_left("", &[("a.kmap", "comma (\u{202E}،\u{202C})\n")]);
}

#[test]
fn cleaning_a_patch_changes_only_the_lines_that_it_adds() {
    let patch = |added: &str| format!("--- a\n+++ b\n@@ -1 +1 @@\n-api\u{200B}_key\n+{added}\n");
    assert_left("note[invisible]", &[("", &patch("api_key"))]);
    let (both, cleaned) = (patch("api\u{200B}_id"), patch("api_id"));
    assert_found("note[invisible] warning[invisible]", &[("", &both, &cleaned)]);
}

#[test]
fn a_string_of_signs_in_a_program_keeps_its_odd_characters() {
    assert_left("note[invisible]", &[("a.py", "safe = s.replace('@', '@\u{200B}')\n")]);
    assert_left(
        "",
        &[
            ("a.py", "price = text.replace('\u{A0}€', '')\n"),
            ("a.sql", "UPDATE t SET a = REPLACE(a, '\u{A0}', ' ');\n"),
        ],
    );
    let (row, cleaned) = ("INSERT INTO t VALUES ('\u{A0}');\n", "INSERT INTO t VALUES (' ');\n");
    assert_found("note[unusual-space]", &[("a.sql", row, cleaned)]);
}

#[test]
fn a_separator_between_codes_is_kept_and_a_lost_ligature_is_not() {
    assert_left(
        "note[control]",
        &[
            ("a.csv", "id,barcode\n1,0103453120000011\n2,10AB\x1D2110\n"),
            ("a.log", "Started.\nsent 8=FIX.4.2\x019=12\nStopped.\n"),
            ("", "id\x1Fname\nx\x1Fann\n"),
        ],
    );
    assert_found("warning[control]", &[("a.csv", "id,a\n1,of\x1Cce\n", "id,a\n1,ofce\n")]);
}

#[test]
fn a_roman_numeral_becomes_latin_and_an_acronym_stays_so() {
    assert_found("warning[look-alike]", &[("", "В \u{425}I\u{425} веке\n", "В XIX веке\n")]);
    assert_left("", &[("", "Это HPшный принтер\n")]);
}

#[test]
fn manuals_and_tex_have_their_own_uses_for_odd_characters() {
    assert_left("", &[("", "  -cТЕГ, --add-comments  записать комментарии\n")]);
    assert_left("note[control]", &[("a.tex", "\\def\x01{\\endgroup}\n")]);
    let (hinted, plain) = ("GET /v1/\u{200B}stacks/\u{200B}name\n", "GET /v1/stacks/name\n");
    assert_found("note[invisible]", &[("a.md", hinted, plain)]);
    assert_found("warning[invisible]", &[("a.md", "GET /v1/\u{200B}stacks/name\n", plain)]);
}
