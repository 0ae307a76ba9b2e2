//! Text that looks garbled and must not be mended, and its likes that must.

use super::file_types::{assert_found, assert_left, checked};
use crate::repair::Repair;

#[test]
fn mojibake_in_a_test_is_left_in_its_comments_too() {
    assert_left("note[mojibake]", &[("tests.rs", "// The old reader gave cafÃ© here.\n")]);
}

#[test]
fn mojibake_in_the_tests_of_a_rust_module_is_left() {
    let module = |comment: &str, string: &str| {
        format!(
            "// By {comment}\n#[cfg(test)]\nmod tests {{\n    const A: &str = \"{string}\";\n}}\n"
        )
    };
    let (_, mended) = checked("lib.rs", &module("RenÃ©e", "cafÃ© crÃ¨me"), &Repair::default());
    assert_eq!(mended, module("Renée", "cafÃ© crÃ¨me"));
}

#[test]
fn a_comment_among_tests_may_quote_mojibake() {
    let comment = "// attachment; filename=\"foo-Ã¤.html\"\n";
    assert_left("warning[mojibake]", &[("test/util.cc", comment)]);
    assert_found("warning[mojibake]", &[("src/util.cc", comment, &comment.replace("Ã¤", "ä"))]);
}

#[test]
fn a_comment_among_tests_may_repeat_what_a_string_has() {
    let test = "// filename=foo-Ã¤.html\ncheck(\"foo-Ã¤.html\");\n";
    assert_left("warning[mojibake]", &[("test/util.cc", test)]);
}

#[test]
fn a_long_document_may_quote_a_garbled_token_and_a_short_one_is_mended() {
    let line = "The name 'GrÃ¼n' was sorted last.\n";
    let notes = "* Fixed a crash when the list was empty.\n".repeat(120) + line;
    assert_left("warning[mojibake]", &[("NEWS.md", &notes)]);
    assert_found("warning[mojibake]", &[("NEWS.md", line, &line.replace("Ã¼", "ü"))]);
}

#[test]
fn the_output_that_a_test_expects_is_left() {
    let output = "LABEL=GrÃ¼n\n";
    assert_left("warning[mojibake]", &[("tests/expected/label", output), ("label.golden", output)]);
    assert_found("warning[mojibake]", &[("expected/label", output, "LABEL=Grün\n")]);
}

#[test]
fn a_line_that_maps_a_garbled_name_to_the_right_one_is_left() {
    assert_left("warning[mojibake]", &[(".mailmap", "René Roux <r@a.org> RenÃ© Roux <r@b.org>\n")]);
}

#[test]
fn the_letters_of_a_character_class_are_no_ideograph() {
    let script = "var plain = {l: /[ĺľł]/g};\n";
    assert_eq!(checked("a.js", script, &Repair::default()).1, script);
}

#[test]
fn a_garbled_character_is_an_example_beside_the_names_of_both_encodings() {
    assert_left("note[mojibake]", &[("notes.txt", "C2 A5 is ¥ in UTF-8, and Â¥ in Latin-1\n")]);
    let (garbled, meant) = ("The UTF-8 export has Â¥ 500\n", "The UTF-8 export has ¥ 500\n");
    assert_found("warning[mojibake]", &[("notes.txt", garbled, meant)]);
}

#[test]
fn mojibake_in_a_doctest_is_left() {
    let module = "def mend(text):\n    \"\"\"\n    >>> mend('cafÃ©')\n    \"\"\"\n";
    assert_left("note[mojibake]", &[("text.py", module)]);
}

#[test]
fn a_garbled_character_is_an_example_beside_an_encoding_and_what_was_meant() {
    assert_left("note[mojibake]", &[("notes.txt", "On Windows, cp1252 turns café into cafÃ©.\n")]);
}

#[test]
fn the_vocabulary_of_a_byte_level_tokenizer_is_not_mojibake() {
    let names = ('A'..='T').map(|initial| format!("Ġ{initial}a n\n")).collect::<Vec<_>>().concat();
    assert_left("", &[("merges.txt", &format!("{names}Ġcaf Ã©\nĠM Ã¼ller\n"))]);
    let endings = "th e</w>\n".repeat(20);
    assert_left("", &[("merges.txt", &format!("{endings}caf Ã©</w>\n"))]);
    let tagged = |word| format!("{}<w>{word}</w>\n", "<w>the</w>\n".repeat(20));
    assert_found("warning[mojibake]", &[("corpus.xml", &tagged("cafÃ©"), &tagged("café"))]);
}

#[test]
fn a_letter_beside_its_name_is_not_the_rest_of_a_garbled_one() {
    let chart = "letter \\x00C2 # 194Â Latin capital\nletter \\x00C3 # 195Ã Latin capital\n";
    assert_left("", &[("fi.ctb", chart)]);
}

#[test]
fn a_string_of_bytes_in_minified_code_is_left_in_doubt() {
    let script = |word| format!("{}if(name===\"{word}\")f();\n", "var a=1;".repeat(200));
    assert_left("warning[mojibake]", &[("worker.js", &script("cafÃ©"))]);
    assert_found("warning[mojibake]", &[("worker.js", &script("donâ€™t"), &script("don’t"))]);
}

#[test]
fn mojibake_near_the_name_of_an_encoding_is_not_mended_unasked() {
    let guide = "    text = decode(bytes, \"latin1\")\n    print(text)\n\nThat prints ZÃ¼rich.\n";
    assert_eq!(
        checked("guide.md", guide, &Repair::default()),
        ("warning[mojibake]".into(), guide.into())
    );
    assert_left("note[mojibake]", &[("guide.md", &format!("Take the bytes of Zürich.\n{guide}"))]);
}

#[test]
fn a_garbled_string_in_a_folder_of_tests_is_not_mended_unasked() {
    let code = "equal(parse(query), 'ZÃ¼rich');\n";
    assert_eq!(checked("test/parse.js", code, &Repair::default()).1, code);
    assert_eq!(checked("lib/parse.js", code, &Repair::default()).1, code.replace("Ã¼", "ü"));
}

#[test]
fn mojibake_near_a_declaration_or_in_a_dump_is_mended() {
    for (name, text) in [
        ("a.html", "<meta charset=\"iso-8859-1\">\n<title>ZÃ¼rich</title>\n"),
        (
            "a.sql",
            "CREATE TABLE t (a text COLLATE latin1_bin);\nINSERT INTO t VALUES ('ZÃ¼rich');\n",
        ),
    ] {
        assert!(checked(name, text, &Repair::default()).1.contains("Zürich"), "{name}");
    }
}

#[test]
fn a_row_of_one_character_is_not_utf16_in_the_other_byte_order() {
    assert_left("", &[("a.txt", "hello⠀⠀hi\n⠀⠀⠀hello⠀⠀⠀⠀\n⠀⠀⠀there\n☀☀☀☀☀☀☀☀\n")]);
}

#[test]
fn the_accented_letters_of_a_language_are_no_word_in_another_script() {
    for text in ["valid = (\n  \"æøåé\"\n  \"ÆØÅÉ\"\n)\n", "x = \"àèéìòù\"\n", "ăâîșț ĂÂÎȘȚ\n"]
    {
        assert_eq!(checked("letters.py", text, &Repair::default()).1, text);
    }
}

#[test]
fn a_control_that_is_one_escaped_byte_of_a_character_is_not_mended_alone() {
    let code = "$name = \"People\\â\\\u{80}\\\u{99}s\";\n";
    assert_eq!(
        checked("en.pm", code, &Repair::default()),
        ("warning[control]".into(), code.into())
    );
}

#[test]
fn a_program_that_replaces_mojibake_is_not_broken() {
    for (name, code) in [
        ("a.php", "<?php\n$s = str_replace(['Ã©', 'Ã¨'], ['é', 'è'], $s);\n"),
        (
            "a.sql",
            "UPDATE t SET a = REPLACE(a, 'Ã©', 'é');\nUPDATE t SET a = REPLACE(a, 'â€™', '’');\n",
        ),
        ("a.py", "MAP = {\n 'Ã©': 'é',\n 'Ã¨': 'è',\n 'Ã¼': 'ü',\n 'â€œ': '\"',\n}\n"),
        ("b.py", "s = s.replace('â€™', \"'\")\n"),
        ("a.sh", "sed -e 's/Ã©/é/g' -e 's/Ã¼/ü/g' in.csv\n"),
        ("a.json", "{\"Ã©\": \"é\", \"Ã¼\": \"ü\"}\n"),
    ] {
        assert_eq!(checked(name, code, &Repair::default()).1, code);
    }
}

#[test]
fn a_list_of_letters_in_a_misread_program_is_mended() {
    let code = "# Café crème\n# Zürich\n# déjà vu\n# São Paulo\n# Málaga\nPLAIN = {\n 'é': 'e',\n 'è': 'e',\n 'ü': 'u',\n}\n";
    let misread: String = code.bytes().map(char::from).collect();
    assert_eq!(checked("plain.py", &misread, &Repair::default()).1, code);
}

#[test]
fn a_word_that_is_quoted_both_ways_is_an_example() {
    assert_left("note[mojibake]", &[("a.js", "// atob would turn \"Café\" into \"CafÃ©\"\n")]);
    let rows = |second: &str| format!("id,a,b\n1,\"Café\",\"{second}\"\n2,\"x\",\"y\"\n");
    assert_found("warning[mojibake]", &[("a.csv", &rows("CafÃ©"), &rows("Café"))]);
}

#[test]
fn a_garbled_bom_within_a_line_of_a_program_is_left_in_doubt() {
    assert_left(
        "warning[mojibake]",
        &[
            ("a.ts", "const header = line.match(/^(ï»¿)?WEBVTT/);\n"),
            ("a.js", "// Excel shows it as ï»¿ in the first column\n"),
        ],
    );
    let joined = checked("a.css", "a { top: 0 }\nï»¿b { top: 1px }\n", &Repair::default()).1;
    assert_eq!(joined, "a { top: 0 }\nb { top: 1px }\n");
}

#[test]
fn what_a_patch_must_find_in_the_old_file_is_left() {
    let patch = "--- a\n+++ b\n@@ -1 +1 @@\n-Le cafÃ© est fermÃ©\n+Le café est fermé\n";
    assert_left("warning[mojibake]", &[("", patch)]);
}

#[test]
fn a_programs_string_of_bytes_is_left() {
    let program = "index = '\\x12\\x01\\x00cafÃ© MÃ¼ller\\x12\\x02\\x00'\n";
    assert_left("warning[mojibake]", &[("a.py", program)]);
}

#[test]
fn garbled_text_that_ends_in_its_own_word_is_no_mapping() {
    let line = "Press Â«EnterÂ» or Â«EnterÂ» again.\n";
    assert_found("warning[mojibake]", &[("a.txt", line, &line.replace('Â', ""))]);
}

#[test]
fn a_letter_right_beside_its_meaning_is_a_mapping() {
    assert_left("warning[mojibake]", &[("es.aff", "altstringchar Ã¡ á\n")]);
    let line = "Il va Ã\u{A0} Paris, puis à Lyon.\n";
    assert_found("warning[mojibake]", &[("a.txt", line, "Il va à Paris, puis à Lyon.\n")]);
}

#[test]
fn a_document_may_show_the_garbled_output_of_a_command() {
    let output = "    $ whoami\n    RenÃ©e\n";
    let page = "<pre><span></span>$ whoami\nRenÃ©e\n</pre>\n";
    assert_left("warning[mojibake]", &[("faq.md", output), ("faq.html", page)]);
    for text in ["    $ whoami\n\nThanks to RenÃ©e.\n", "$ 5 for each\ncafÃ© au lait\n"] {
        assert_found("warning[mojibake]", &[("faq.md", text, &text.replace("Ã©", "é"))]);
    }
}

#[test]
fn mojibake_is_found_after_it_was_decomposed() {
    let name = "RA\u{303}©sumA\u{303}©.pdf\n";
    assert_found("warning[mojibake]", &[("a.txt", name, "Résumé.pdf\n")]);
    assert_found("note[not-normalized]", &[("a.txt", "SA\u{303}O PAULO\n", "SÃO PAULO\n")]);
}

#[test]
fn a_year_is_not_the_number_of_a_character() {
    let log = "2026-03-01 Nicol• Tarantino, Forl\u{8D}\n2026-03-01 Rotonda Cassar…\n2026-03-02 Gi… in citt… da luned\u{8D}\n";
    let (_, mended) = checked("a.log", log, &Repair::default());
    assert!(mended.contains("Cassarà"), "{mended}");
}

#[test]
fn a_sentence_about_an_encoding_is_a_declaration_only_in_python_or_ruby() {
    let text = "# Source CSV encoding: cp1252\nname = 'Jürgen Müller'\n";
    assert_left("", &[("a.toml", text)]);
    let (_, mended) = checked("a.py", text, &Repair::default());
    assert_eq!(mended, text.replace("cp1252", "utf-8"));
}

#[test]
fn what_a_script_searches_for_and_the_rows_of_a_map_are_left() {
    assert_left(
        "warning[mojibake]",
        &[
            ("a.sql", "SELECT id FROM posts WHERE body LIKE '%Ã©%' OR body LIKE '%â€™%';\n"),
            ("a.r", "d$x <- gsub('â€™', \"'\", d$x)\n"),
            ("a.csv", "bad,good\nÃ©,é\nÃ¨,è\nâ€™,’\n"),
        ],
    );
}
