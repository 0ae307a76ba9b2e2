//! The checks whose answer depends on what kind of file the text is in.

use crate::codec::Encoding;
use crate::diagnose::{Checker, Options};
use crate::repair::Repair;
use crate::source::{Progress, Source};

/// The labels of the findings in a file of this name, and what `repair` makes of it.
fn checked(name: &str, text: &str, repair: &Repair) -> (String, String) {
    let (source, progress) = (Source::from_bytes(name, text.as_bytes()), Progress::default());
    let checker = Checker::open(source, Some(Encoding::UTF_8), Options::default(), &progress);
    let mut mended = Vec::new();
    let outcome = repair.run(&checker.unwrap(), &mut mended, &progress).unwrap();
    (super::labels_of(&outcome.diagnosis), String::from_utf8(mended).unwrap())
}

/// Each named text gives findings with this label and no other, and every remedy makes the third.
#[track_caller]
fn assert_found(label: &str, examples: &[(&str, &str, &str)]) {
    let everything = Repair { clean: true, unescape: true, ..Repair::default() };
    for (name, text, meant) in examples {
        assert_eq!(checked(name, text, &everything), (label.into(), (*meant).into()), "{text:?}");
    }
}

#[track_caller]
fn assert_left(label: &str, examples: &[(&str, &str)]) {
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
        &[("", &xml("a&#x12;&#0;"), &xml("a")), ("", r#"{"a": "b\u0000"}"#, r#"{"a": "b"}"#)],
    );
    assert_found(
        "warning[escaped]",
        &[("", &xml("&eacute;&amp;&#55357;&#56835;"), &xml("é&amp;😃"))],
    );
    assert_left(
        "",
        &[("", &xml("&#10;<!-- &#1; --><![CDATA[&#1;]]>")), ("a.js", r"a = '\u0000';")],
    );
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
    assert_left("", &[("", "it´s l´eau, \u{FB01} and \u{FDFA}")]);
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
