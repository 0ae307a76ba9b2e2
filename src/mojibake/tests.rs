//! The mojibake here is made by the codec, or spelt out from the tables of the pages.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::reader::Reader;
use super::score::Vocabulary;
use super::*;
use crate::codec::Encoding;

const FRENCH: &str = "Le théâtre ferme à minuit, près de la rivière.";
const RUSSIAN: &str = "Поезд отправляется завтра утром с третьего пути.";
const JAPANESE: &str = "新しいプリンタの設定を確認してください";

/// `text` as a Windows program shows it: an undefined byte becomes the code point of its number.
fn misread(text: &str, written: &str, read: &str) -> String {
    let (bytes, read) = (Encoding::known(written).encode(text).unwrap(), Encoding::known(read));
    match read.byte_table() {
        Some(table) => {
            bytes.iter().map(|b| table[usize::from(*b)].unwrap_or((*b).into())).collect()
        }
        None => read.decode_lossy(&bytes),
    }
}

fn garbles(line: &str) -> Vec<Garble> {
    Evidence::learn(line).find(line)
}

fn repaired(text: &str) -> String {
    Evidence::learn(text).repair(text).unwrap_or_else(|| text.to_owned())
}

fn chain(line: &str) -> String {
    garbles(line)[0].chain.to_string()
}

#[test]
fn a_garble_spans_just_the_garbled_characters() {
    let [garble] = &garbles("7,CafÃ©,open")[..] else { panic!("one garble") };
    assert_eq!((garble.range.clone(), &*garble.meant), (5..9, "é"));
    assert_eq!((garble.sure, garble.loss), (true, Loss::None));
}

#[test]
fn utf8_is_recovered_from_every_single_byte_page() {
    let pages = Reader::all().iter().filter(|reader| !reader.is_ebcdic());
    let pages = pages.map(|reader| reader.encoding).filter(|page| page.byte_table().is_some());
    let mut lossy = Vec::new();
    for page in pages {
        for text in [FRENCH, RUSSIAN, JAPANESE] {
            let found = misread(text, "utf-8", page.label());
            if Reader::of(page).bytes(&found) == text.as_bytes() {
                assert_eq!(repaired(&found), text, "as {page}");
            } else if !lossy.contains(&page.label()) {
                lossy.push(page.label());
            }
        }
    }
    // In these, the code point of an undefined byte is also what another byte is read as.
    assert_eq!(lossy, ["cp857", "cp864"]);
}

#[test]
fn utf8_is_recovered_from_pages_of_two_bytes_and_from_utf16() {
    assert_eq!(repaired(&misread("数据文件", "utf-8", "gbk")), "数据文件");
    assert_eq!(repaired(&misread("カタログ", "utf-8", "shift_jis")), "カタログ");
    assert_eq!(repaired(&misread("der Schlüssel", "utf-8", "euc-kr")), "der Schlüssel");
    let lines = "first line\nand the second\n";
    assert_eq!(repaired(&misread(lines, "utf-8", "utf-16le")), lines);
}

#[test]
fn chains_are_told_in_plain_words() {
    let once = misread("déjà", "utf-8", "windows-1252");
    let words = "written as UTF-8, read as Windows-1252, saved as UTF-8";
    assert_eq!(chain(&once), words);
    assert_eq!(chain(&misread(&once, "utf-8", "windows-1252")), format!("{words}; twice"));
    assert_eq!(
        chain(&misread(&once, "utf-8", "windows-1251")),
        format!("{words}, read as Windows-1251, saved as UTF-8")
    );
    assert_eq!(chain("voilÃ  tout"), format!("{words}; then a no-break space became a space"));
    assert!(chain("itâ\u{80}\u{99}s").contains("read as ISO-8859-1"));
    assert!(chain("well done í\u{A0}¼í¾‰").starts_with("written as CESU-8"));
}

#[test]
fn stages_give_the_text_and_bytes_of_each_layer() {
    let found = "cafÃƒÂ©";
    let garble = &garbles(found)[0];
    let stages = garble.stages(&found[garble.range.clone()], Encoding::UTF_8);
    let rows: Vec<_> =
        stages.iter().map(|s| (s.action, s.encoding.label(), &*s.text, &*s.bytes)).collect();
    let expected: [(_, _, _, &[u8]); 5] = [
        ("written as", "utf-8", "é", b"\xC3\xA9"),
        ("read as", "windows-1252", "Ã©", b"\xC3\xA9"),
        ("saved as", "utf-8", "Ã©", b"\xC3\x83\xC2\xA9"),
        ("read as", "windows-1252", "ÃƒÂ©", b"\xC3\x83\xC2\xA9"),
        ("saved as", "utf-8", "ÃƒÂ©", b"\xC3\x83\xC6\x92\xC3\x82\xC2\xA9"),
    ];
    assert_eq!(rows, expected);
}

#[test]
fn one_legacy_page_read_as_another_is_undone() {
    let cases = [
        (RUSSIAN, "windows-1251", "windows-1252"),
        (RUSSIAN, "koi8-r", "windows-1251"),
        (RUSSIAN, "windows-1251", "ibm866"),
        (JAPANESE, "shift_jis", "cp437"),
        (FRENCH, "windows-1252", "cp850"),
        (FRENCH, "macintosh", "windows-1252"),
        ("Pociąg do Łodzi odjeżdża później, proszę czekać.", "windows-1250", "windows-1252"),
        ("Το τρένο φεύγει αύριο το πρωί.", "windows-1253", "iso-8859-1"),
        ("The “late” train isn’t running…", "windows-1252", "iso-8859-1"),
        ("Next stop: Genève\n", "utf-16le", "utf-16be"),
    ];
    for (text, written, read) in cases {
        assert_eq!(repaired(&misread(text, written, read)), text, "{written} as {read}");
    }
}

#[test]
fn a_few_letters_show_that_one_latin_page_was_read_as_another() {
    let cases = [
        ("Yılmaz Şirketi, Iğdır şubesi", "windows-1254"),
        ("Zażółć gęślą jaźń", "windows-1250"),
        ("Michał Wałęsa", "windows-1250"),
        ("id,city\n1,Łódź", "windows-1250"),
        ("Petőfi Sándor, Győr", "windows-1250"),
        ("Šiauliai, Panevėžys", "windows-1257"),
        ("Proszę podać poprawną datę.", "iso-8859-2"),
        ("20 €, une œuvre de sa sœur", "iso-8859-15"),
    ];
    for (text, written) in cases {
        assert_eq!(repaired(&misread(text, written, "windows-1252")), text, "{written}");
    }
}

#[test]
fn any_page_read_as_any_other_is_undone() {
    let texts = [
        (RUSSIAN, "windows-1251"),
        ("Το τρένο φεύγει αύριο το πρωί από την τρίτη αποβάθρα.", "windows-1253"),
        ("Vlak do Plzně odjíždí zítra ráno ze třetího nástupiště.", "windows-1250"),
        ("Der Zug nach Köln fährt früh ab, später überhaupt nicht.", "windows-1252"),
    ];
    let readers =
        ["windows-1256", "windows-1257", "cp852", "ibm866", "koi8-r", "iso-8859-5", "macintosh"];
    for (text, written) in texts {
        for read in readers {
            assert_eq!(repaired(&misread(text, written, read)), text, "{written} as {read}");
        }
    }
}

#[test]
fn a_close_rival_makes_a_garble_doubtful_and_is_listed() {
    // Byte 94 is a closing quote in Windows-1252, ö in CP850 and î in Mac Roman.
    let [garble] = &garbles("\u{94}fters")[..] else { panic!("one garble") };
    let mut texts: Vec<&str> = garble.rivals.iter().map(|(_, text)| &**text).collect();
    texts.push(&garble.meant);
    assert!(!garble.sure && texts.contains(&"ö") && texts.contains(&"”"), "{garble:?}");
}

#[test]
fn the_letters_of_the_file_expose_one_odd_row() {
    let (rows, row) = ("7,Müller,Schloßweg 4\n".repeat(200), "9,Meier,Schloßweg 8\n");
    let garbled = misread(row, "cp850", "windows-1252");
    assert_eq!(repaired(&garbled), garbled);
    assert_eq!(repaired(&(rows.clone() + &garbled)), rows + row);
}

/// A table with one word in each row.
fn rows(words: &str) -> String {
    words.split(' ').flat_map(|word| ["7,", word, "\n"]).collect()
}

const TURKISH_NAMES: &str = "Ayşe Gül Özge Çağla Şule Müge Gökçe Tuğba Barış Işıl Ömer Çetin Ümit Doğan Yağmur \
                             Şenol Gülşen Erdoğan Kılıç Aydın Güneş Öztürk Çelik Şahin Koç Özkan Yalçın Güler";

#[test]
fn a_wrong_letter_on_many_rows_is_not_taken_for_one_of_the_file() {
    let (sound, meant) =
        (rows(TURKISH_NAMES), rows("Yıldız Yılmaz Sarı Altın Fırat Tarık Kıvanç Bıyık"));
    let garbled = misread(&meant, "windows-1254", "windows-1252");
    assert!(Vocabulary::of(&(sound.clone() + &garbled)).first_odd("Yýldýz").is_some());
    assert_eq!(repaired(&(sound.clone() + &garbled)), sound + &meant);
}

#[test]
fn a_letter_whose_words_are_known_is_one_of_the_file() {
    let icelandic =
        rows("nýtt dýrin lýsing sýning hlýtur býður nýlega skýrsla þýðir flýja ýmislegt sýnir");
    assert!(Vocabulary::of(&icelandic).first_odd("Ýmir skýr").is_none());
}

#[test]
fn a_foreign_name_is_not_put_through_the_step_of_other_rows() {
    let sound =
        rows("João Conceição Simões André Inês Fábio Márcia Letícia Antônio Cássia Põder Lúcia");
    let meant = rows("Gonçalves Araújo Patrícia Vinícius");
    let garbled = misread(&meant, "windows-1252", "cp850");
    assert_eq!(repaired(&(sound.clone() + &garbled)), sound + &meant);
}

/// The garbles of one `line` that is added to a `file`, each as whether it is sure and what was meant.
fn garbles_after(file: &str, line: &str) -> Vec<(bool, String)> {
    let found = Evidence::learn(&format!("{file}{line}\n")).find(line);
    found.into_iter().map(|garble| (garble.sure, garble.meant)).collect()
}

const CROATIAN_NAMES: &str = "Kovačević Babić Marić Jurić Novaković Knežević Vuković Petrović Matić Tomić \
                              Pavlović Božić Blažević Grgić Perić Radić Čakovec Varaždin Poreč Omiš";

#[test]
fn a_word_that_its_repair_would_spoil_is_in_doubt_in_a_file_that_is_all_garbled() {
    let file = misread(&rows(CROATIAN_NAMES), "windows-1250", "windows-1252").repeat(20);
    assert_eq!(garbles_after(&file, "7,Liège"), [(false, "č".into())]);
    assert_eq!(garbles_after(&file, "7,Vinèa"), [(true, "č".into())]);
}

#[test]
fn a_word_that_is_left_within_a_garbled_phrase_is_in_doubt() {
    let garbled = misread(RUSSIAN.trim_end_matches('.'), "windows-1251", "windows-1252");
    let doubts = |line: String| garbles(&line).iter().filter(|garble| !garble.sure).count();
    assert_eq!(
        (doubts(format!("{garbled} Brézolt")), doubts(format!("{garbled};Brézolt"))),
        (1, 0)
    );
}

#[test]
fn a_column_that_has_not_shown_the_step_must_bear_it_out() {
    let file =
        misread(&rows(CROATIAN_NAMES), "windows-1250", "windows-1252").replace('\n', ",Rossi\n");
    assert_eq!(garbles_after(&file, "7,Horvat,Boldù"), [(false, "ů".into())]);
    assert_eq!(garbles_after(&file, "7,Horvat,Kovaèeviæ"), [(true, "čević".into())]);
}

#[test]
fn misspelt_rows_are_found_among_thousands_with_other_rare_letters() {
    let guests = rows("Noël Anaïs Bjørn Åsa Zoë Jérôme João Benoît Grâce Núñez Süß Niccolò");
    let file = rows("Müller Schäfer André Renée").repeat(1500) + &guests.repeat(20);
    let meant = rows("Yılmaz Kıvılcım Fırat");
    let garbled = misread(&meant, "windows-1254", "windows-1252");
    assert_eq!(repaired(&(garbled + &file)), meant + &file);
}

#[test]
fn a_language_that_the_lexicon_lacks_is_not_doubted_for_a_chance_match() {
    let kurdish = rows(
        "Fîlîpîn Arjantîn Lîxtenştayn Brezîlya Hindîstan Îtalya Bolîvya Kolombîya Lîbya Nîjer Filîstîn \
         Meksîk Tûnis Sûriye Porto-Rîko",
    );
    let evidence = Evidence::learn(&kurdish);
    assert!(kurdish.lines().all(|line| evidence.find(line).is_empty()));
}

#[test]
fn a_few_garbled_rows_do_not_make_a_letter_of_signs_that_were_typed() {
    let garbled = rows("MÃ¼ller CafÃ© crÃ¨me");
    for typed in ["7,CAFÉ·BAR", "7,PÅ\u{A0}LAGER", "7,Ø±0.05"] {
        assert!(garbles_after(&garbled, typed).iter().all(|(sure, _)| !sure), "{typed}");
    }
    assert_eq!(garbles_after(&garbled, "7,Å\u{A0}egan"), [(true, "Š".into())]);
}

#[test]
fn one_word_that_a_common_step_makes_known_is_in_doubt_in_a_long_file() {
    let file = "A line of a long list of authors\n".repeat(2000) + "Jânis Vilims\n";
    let [garble] = &Evidence::learn(&file).find("Jânis Vilims")[..] else { panic!("one garble") };
    assert_eq!((garble.sure, &*garble.meant), (false, "ā"));
}

#[test]
fn a_mark_after_a_word_is_not_a_letter_because_that_would_make_a_known_word() {
    let file = "A line of a long list of messages\n".repeat(2000) + "A carregar…\n";
    assert!(Evidence::learn(&file).find("A carregar…").is_empty());
}

#[test]
fn a_repair_that_says_a_few_letters_over_and_over_proves_nothing() {
    for unit in ["a٥", "¼½¾"] {
        assert_eq!(repaired(&unit.repeat(12)), unit.repeat(12));
    }
}

#[test]
fn a_step_that_is_proved_outside_the_sample_is_looked_for_everywhere() {
    let sample = "1,Zoë Müller,Düsseldorf\n2,José Núñez,Málaga\n".repeat(300);
    let proof = misread("Hélène Lefèvre, déjà réglé à Besançon\n", "windows-1252", "macintosh");
    assert_eq!(Evidence::learn(&sample).repair("AglaÈ"), None);
    let evidence = Evidence::learn_widely(&sample, |skim, take| {
        (0..200).for_each(|_| take(skim(sample.clone())));
        take(skim(proof.repeat(4)));
    });
    assert_eq!(evidence.repair("AglaÈ").unwrap(), "Aglaé");
}

#[test]
fn a_word_that_only_looks_garbled_does_not_shield_its_line() {
    let sample = "Средняя доза равна 2,4 мЗв в год.\nКлимат планеты суров.\n".to_owned()
        + &"На поверхности планеты нет жидкой воды.\n".repeat(300);
    let evidence = Evidence::learn_widely(&sample, |skim, take| take(skim(sample.clone())));
    assert_eq!(evidence.repair("Доза равна 3 мЗв в год."), None);
    let line = format!("Доза равна 3 мЗв в год, {}", misread("Müller", "utf-8", "windows-1252"));
    assert_eq!(evidence.repair(&line).unwrap(), "Доза равна 3 мЗв в год, Müller");
}

#[test]
fn a_text_that_is_said_to_be_garbled_gets_readings_however_short() {
    let best = |text: &str| readings(text, 3).swap_remove(0);
    assert_eq!(best("Turoñ").text, "Turoń");
    assert_eq!(best("Ã©").text, "é");
    assert_eq!(best("cafÃƒÂ©").chain.steps.len(), 2);
    assert!(readings("plain", 3).is_empty());
}

#[test]
fn signs_among_numbers_are_recovered_from_the_usual_pages() {
    for page in ["macintosh", "cp437", "cp850", "ibm866"] {
        for row in ["1990–1995\n", "pipe,5”,12\n", "12€\n", "20°C\n", "2×4\n"] {
            for text in [row.to_owned(), row.repeat(100)] {
                assert_eq!(repaired(&misread(&text, "utf-8", page)), text, "{page}");
            }
        }
    }
}

#[test]
fn volts_before_a_tolerance_are_no_lead_byte() {
    for row in ["Напряжение 220В±10%\n", "Питание: 12 В±5%\n", "6кВ±10%\n"]
    {
        for text in [row.to_owned(), row.repeat(30)] {
            assert_eq!(repaired(&text), text);
        }
    }
    assert_eq!(repaired("Нагрев до 20В°C\n"), "Нагрев до 20°C\n");
}

#[test]
fn a_row_of_a_keyboard_is_not_turned_into_ideographs() {
    let rows = "Ω≈ç√∫˜µ≤≥÷\nœ∑´®†¥¨ˆøπ“‘\n¡™£¢∞§¶•ªº–≠\nCrème brûlée\nŁódź\nПривет\nnaïve\n";
    assert_eq!(repaired(rows), rows);
    let bottom_row = "Ω≈ç√∫˜µ≤≥÷\n";
    assert_eq!(repaired(bottom_row), bottom_row);
}

#[test]
fn too_few_such_letters_are_reported_and_left() {
    let [garble] = &garbles("v½u")[..] else { panic!("one garble") };
    assert_eq!((&*garble.meant, garble.sure), ("œ", false));
}

#[test]
fn western_text_with_the_same_letters_is_not_even_reported() {
    let lines = [
        "Þórður Guðmundsson, Ýmir hf., Iðnó",
        "Eyðun Nýggjaberg, Skúvoy",
        "Camões, Simões, Põlva, Jõgeva",
        "Søren Kærgaard; Århus; Ærø",
        "Niccolò, Forlì, Cantù",
        "Sûdan, Tûvalû, Finlân",
        "Jan Kowalski¹ and Anna Nowak¹",
        "10 m³/h, ½ cup, ¼mile",
        "#,##0.00 ¤",
        "name¦city¦street¦Hélène",
    ];
    for line in lines {
        assert!(garbles(line).is_empty(), "{line}");
    }
}

#[test]
fn correct_text_beside_mojibake_is_kept() {
    assert_eq!(repaired("Zoë met RenÃ©e in Århus"), "Zoë met Renée in Århus");
    assert_eq!(repaired("東京とMÃ¼nchenの間"), "東京とMünchenの間");
    assert_eq!(repaired("4,crème brûlée,Äîáðûé âå÷åð,été"), "4,crème brûlée,Добрый вечер,été");
}

#[test]
fn depths_and_pages_may_differ_from_line_to_line() {
    let once = misread(FRENCH, "utf-8", "windows-1252");
    let (twice, mac) =
        (misread(&once, "utf-8", "windows-1252"), misread(FRENCH, "utf-8", "macintosh"));
    assert_eq!(repaired(&[FRENCH, &twice, &once, &mac].join("\n")), [FRENCH; 4].join("\n"));
}

#[test]
fn the_rest_of_the_file_settles_a_doubtful_span() {
    let lone = "grade É™";
    assert_eq!(repaired(lone), lone);
    let file =
        format!("{}{lone}", misread(&format!("{FRENCH}\n"), "utf-8", "windows-1252").repeat(20));
    assert!(repaired(&file).ends_with("\ngrade ə"));
}

#[test]
fn a_blatant_line_is_found_without_any_evidence() {
    let evidence = Evidence::learn(&format!("{FRENCH}\n").repeat(500));
    assert_eq!(evidence.repair("title=Äîáðîå óòðî").unwrap(), "title=Доброе утро");
    assert_eq!(evidence.repair("la riviÃ¨re").unwrap(), "la rivière");
}

#[test]
fn repaired_text_is_safe_from_the_step_that_the_file_suffered() {
    let file = misread(&format!("{FRENCH}\n").repeat(40), "windows-1252", "cp850");
    assert_eq!(Evidence::learn(&file).after_repair().repair("à"), None);
}

#[test]
fn damage_is_mended_where_only_one_character_fits() {
    assert_eq!(repaired("dÃ©jÃ  vu"), "déjà vu");
    assert_eq!(repaired("il va Ã la fÃªte"), "il va à la fête");
    assert_eq!(repaired("â€œquiteâ€ so"), "“quite” so");
    assert_eq!(repaired("el dÃa de maÃ±ana"), "el día de mañana");
    assert_eq!(repaired("une fenãªtre fermã©e"), "une fenêtre fermée");
    assert_eq!(repaired("WE DONÂ€™T KNOW"), "WE DON’T KNOW");
}

#[test]
fn what_is_lost_is_never_invented() {
    let replaced = &garbles("â€œgoneâ€?")[0];
    assert_eq!((&*replaced.meant, replaced.loss), ("“gone\u{FFFD}", Loss::After));
    assert_eq!(repaired(&misread("文件不存在", "utf-8", "gbk")), "文件不存\u{FFFD}");
    // Either dash has a straightened quote for its last byte.
    let line = "cafÃ© 3â€\"4";
    assert_eq!(repaired(line), "café 3â€\"4");
    assert!(matches!(&garbles(line)[..], [_, Garble { sure: false, loss: Loss::After, .. }]));
}

#[test]
fn a_garbled_bom_and_a_garbled_placeholder_stand_apart() {
    let found = garbles("ï»¿nÃ©e Mï¿½ller");
    let found: Vec<_> = found.iter().map(|garble| (&*garble.meant, garble.loss)).collect();
    assert_eq!(found, [("\u{FEFF}", Loss::None), ("é", Loss::None), ("\u{FFFD}", Loss::Before)]);
    assert_eq!(garbles("锟斤拷锟斤拷")[0].loss, Loss::Before);
}

#[test]
fn text_that_only_looks_like_mojibake_is_not_even_reported() {
    let lines = [
        "ATÉ AMANHÃ…",
        "\"MAÇÃ\",\"ROMÃ\"",
        "PURÉ® and JOSÉ’S",
        "NIVÅ® GÅ²",
        "lo leerá\u{A0}– dijo",
        "«irmã» på… „Gruß“",
        "MŮŽE VÝŠKA RÓŻA",
        "Ні, так как её нет: 5 кВт",
        "l’été « à Nîmes »",
        "an area of 25 Å², 3×½, 20 °C or 68 °F",
        "r = √π",
        "if ¬done and ¬empty then ¬valid",
        "the area is √π here",
        "┌────────┐ ├─┼─┤ ████████░░ ————————",
        "'àáâãäåèéêëìíîïòóôõöùúûü'",
        "°º¤ø,¸¸,ø¤º°",
        "ﾃｨｰｼｬﾂ 魑魅魍魎",
        "pаypal with a Cyrillic letter",
        "ONE\u{85}TWO\u{85}",
        "serverga bog‘lanib bo‘lmadi, keyinroq urinib ko‘ring",
        "the angle is 2 deg. 0´. 7´´. and then 35´, 5´ 2´´",
        "П\\or Р\\or С\\or Т\\or У\\or Ф\\or Х",
        "0x80 '\u{80}' 0x84 '\u{84}'",
    ];
    for line in lines {
        assert_eq!(garbles(line), [], "{line}");
    }
}

#[test]
fn the_gate_passes_over_correct_text_and_stops_in_the_garbled_line() {
    let correct = [FRENCH, RUSSIAN, JAPANESE, "plain"].join("\n");
    let evidence = Evidence::learn(&correct);
    assert_eq!(evidence.first_suspect(&correct), None);
    let suspect = evidence.first_suspect(&format!("{correct}\nÃ©\n{correct}")).unwrap();
    assert!((correct.len() + 1..correct.len() + 5).contains(&suspect));
}

#[test]
fn a_sign_that_correct_lines_keep_showing_is_ignored() {
    let table = "├──┼──┤\n".repeat(200);
    let evidence = Evidence::learn(&table);
    assert_eq!(evidence.first_suspect(&table), None);
    assert_eq!(evidence.repair("│ KÃ¶ln │").unwrap(), "│ Köln │");
}

#[test]
fn a_set_of_readers_fits_its_mask() {
    assert!(Reader::all().iter().filter(|reader| !reader.is_ebcdic()).count() <= 64);
}

/// Lines of words that are correct, misread in several ways, cut short or tidied.
fn hostile_text() -> impl Strategy<Value = String> {
    let text = prop::sample::select(vec![FRENCH, RUSSIAN, JAPANESE, "“5 €” – 😀\u{FEFF}", "NÃO ?"]);
    let pages = vec![
        "windows-1252",
        "iso-8859-1",
        "windows-1251",
        "macintosh",
        "cp437",
        "gbk",
        "shift_jis",
        "utf-16le",
    ];
    let pages = prop::collection::vec(prop::sample::select(pages), 0..3);
    let piece = (text, pages, 0..30_usize, 1..30_usize, any::<bool>(), "[ ,?\"\n]?").prop_map(
        |(text, pages, skip, take, is_tidied, end)| {
            let text =
                pages.iter().fold(text.to_owned(), |text, page| misread(&text, "utf-8", page));
            let text: String = text.chars().skip(skip).take(take).chain(end.chars()).collect();
            if is_tidied { text.replace('\u{A0}', " ").replace(['“', '”'], "\"") } else { text }
        },
    );
    prop::collection::vec(prop_oneof![4 => piece, 1 => "[\u{80}-ÿ€™œ ?]{0,12}"], 1..6)
        .prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(5),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn garbles_are_in_order_and_have_a_stage_for_each_step(text in hostile_text()) {
        let evidence = Evidence::learn(&text);
        for line in text.split('\n') {
            let mut done = 0;
            for garble in evidence.find(line) {
                prop_assert!(done <= garble.range.start && !garble.range.is_empty());
                let stages = garble.stages(&line[garble.range.clone()], Encoding::UTF_8);
                prop_assert_eq!(stages.len(), 2 * garble.chain.steps.len() + 1);
                prop_assert!(evidence.first_suspect(line).is_some());
                done = garble.range.end;
            }
        }
    }

    #[test]
    fn a_second_repair_changes_nothing(text in hostile_text()) {
        let once = repaired(&text);
        prop_assert_eq!(repaired(&once), once);
    }

    #[test]
    fn any_text_comes_back_in_a_file_that_is_all_mojibake(text in "\\PC{4,20}") {
        let text = format!("{}é{text}ééé", format!("{FRENCH}\n").repeat(20));
        prop_assert_eq!(repaired(&misread(&text, "utf-8", "windows-1252")), text);
    }
}

#[test]
fn a_lone_letter_of_another_script_in_an_ascii_word_is_only_a_doubt() {
    for line in ["ASDFGHJKLç°§", "’ê4 ’î4 ’û4", "/[',$£€¥%]/", "(˛ˇMake (˛ˇNormal (˛ˇLight"]
    {
        assert_eq!(repaired(line), line);
    }
    for meant in ["12月", "ID가"] {
        assert_eq!(repaired(&misread(meant, "utf-8", "windows-1252")), meant);
    }
}

#[test]
fn letters_are_not_given_up_for_a_placeholder_alone() {
    assert_eq!(repaired("Aktiivlâš?"), "Aktiivlâš?");
}

#[test]
fn names_in_a_language_that_the_model_lacks_do_not_add_up_to_a_repair() {
    let names = "Aþanareiks Friþugairns Þiudareiks Amalaswinþa Wulþus Þiudamers Aþalareiks";
    let list = names.replace(' ', "\nking\nof\nthe Goths\n");
    assert_eq!(repaired(&list), list);
}

#[test]
fn the_letters_of_korean_in_keyboard_order_are_not_japanese() {
    let keyboard = "ㅂㅈㄷㄱㅅㅛㅕㅑㅐㅔ\nㅁㄴㅇㄹㅎㅗㅓㅏㅣ\nㅋㅌㅊㅍㅠㅜㅡ\n";
    assert_eq!(repaired(keyboard), keyboard);
}

#[test]
fn chinese_punctuation_in_english_is_restored() {
    let text = "We don’t ship to Xi’an，sorry.";
    assert_eq!(repaired(&misread(text, "gbk", "windows-1252")), text);
    assert_eq!(repaired("¡¿Cuánto?! Cuesta £½ o £¼."), "¡¿Cuánto?! Cuesta £½ o £¼.");
}

#[test]
fn an_older_misreading_under_one_row_of_many_is_undone_or_named() {
    let rows = "17,Müller,Köln\n18,Peña,Málaga\n".repeat(500);
    let twice =
        misread(&misread("19,Şahin,İstanbul", "windows-1254", "iso-8859-1"), "utf-8", "iso-8859-1");
    let found = Evidence::learn(&format!("{rows}{twice}\n")).find(&twice);
    let readings = |garble: &Garble| {
        [Some(garble.meant.clone()), garble.deeper.clone().map(|(_, meant)| meant)]
    };
    let readings: Vec<_> = found.iter().flat_map(readings).flatten().collect();
    assert!(readings.contains(&"Ş".to_owned()) && readings.contains(&"İ".to_owned()), "{found:?}");
}

#[test]
fn letters_between_the_digits_of_hyphenation_patterns_do_not_become_signs() {
    let patterns =
        |stem| ["á", "é", "í", "ó", "ú"].map(|vowel| format!("{stem}1{vowel}2\n")).concat();
    let text = ["a", "e", "o", "anfi", "auto", "u1i"].map(patterns).concat();
    assert_eq!(repaired(&text), text);
}

#[test]
fn signs_that_separate_words_do_not_become_letters() {
    for text in [
        "weather»fair°rain°snow°fair°clouds°rain\nnations»italy°france°england°serbia\n",
        "│copy│paste│\n│align│pattern│\n│select│all│\n│upper│lower│\n",
    ] {
        assert_eq!(repaired(text), text);
    }
}

#[test]
fn one_letter_of_uzbek_is_not_taken_for_kazakh() {
    let text = "Сўралган саҳифа топилмади\nСўров нотўғри бўлиши мумкин\nМумкин бўлган муаммолар\n";
    assert_eq!(repaired(text), text);
}

#[test]
fn a_sequence_in_a_line_of_noise_is_left_though_another_line_was_garbled() {
    let sound = "Zażółć gęślą jaźń, proszę.\n".repeat(300);
    let noise = "¸lŘx8]Ă©^Ëk^Ň ˇŚ¸×W{ąĆ¤ Ż°ËŐ^ţ˝ŽűŐ ¦Ę˛ŔW¸Ů\n";
    let text =
        format!("{sound}{}{noise}", misread("którędy płynie rzeka\n", "utf-8", "windows-1250"));
    assert_eq!(repaired(&text), format!("{sound}którędy płynie rzeka\n{noise}"));
}

#[test]
fn a_character_that_stands_between_whole_words_is_a_separator() {
    let people = ["miller", "baker", "smith", "turner", "walker", "wright", "cooper", "harris"];
    let hosts = ["example", "mailbox", "provider", "company"];
    for separator in ['Ø', '¤', '§', 'Þ', '¶'] {
        let pairs = people.iter().flat_map(|name| hosts.map(|host| (name, host)));
        let lines = pairs.map(|(name, host)| format!("thanks to {name}{separator}{host}.com\n"));
        let text = lines.collect::<Vec<_>>().concat();
        assert_eq!(repaired(&text), text);
    }
}

#[test]
fn a_greek_letter_is_not_the_punctuation_of_another_greek_page() {
    let text = "Otherwise it is constant (ΔConsumption/ΔSpeed), as in the nearest two pairs.\n";
    assert_eq!(repaired(&text.repeat(20)), text.repeat(20));
}

#[test]
fn misread_utf8_that_nobody_would_type_is_restored_without_a_word_to_judge() {
    for text in [
        "const SEPARATOR = \"·\";",
        "Why.\u{A0}",
        "the error is 1σ",
        "> ‐‐‐‐‐‐‐ Original Message ‐‐‐‐‐‐‐",
    ] {
        assert_eq!(repaired(&misread(text, "utf-8", "windows-1252")), text);
    }
}

#[test]
fn words_and_units_that_happen_to_be_sound_utf8_are_not_even_doubted() {
    for text in ["an area of 25 Å²", "Užice and Úžice", "ATÉ AMANHÃ…", "NESTLÉ®", "cassé\u{A0}»"]
    {
        assert!(garbles(text).is_empty(), "{text}");
    }
}

#[test]
fn the_plural_of_a_letter_is_not_changed() {
    assert_eq!(repaired("the page is full of Ã’s"), "the page is full of Ã’s");
}

#[test]
fn a_letter_before_a_space_is_not_damage_because_one_line_was_garbled() {
    let text =
        |small| format!("// capitals like Ä and so on\n// small ones like {small} and so on\n");
    assert_eq!(repaired(&text("Ã¤")), text("ä"));
}

#[test]
fn a_c1_control_in_a_word_of_another_script_is_only_a_doubt() {
    for text in ["文件才可帶有\u{89}密碼。", "ពងក្រ\u{96}ពើ"] {
        assert_eq!(repaired(text), text);
    }
    assert_eq!(repaired("Москва \u{96} столица"), "Москва – столица");
}

#[test]
fn a_russian_unit_is_no_armenian_letter_however_often_it_comes() {
    let rows = [1, 2, 3, 4, 5].map(|loss| format!("<td>-0.{loss}дБ</td><td>16fps</td>\n")).concat();
    let text = format!("{RUSSIAN}\n").repeat(5) + "Разница в качестве (в дБ) и скорость\n" + &rows;
    assert_eq!(repaired(&text), text);
}

#[test]
fn a_sequence_in_a_run_of_accented_letters_is_not_repaired() {
    let table = "[\"8fa9ab\", \"ŊØŒ\"],\n";
    assert_eq!(repaired(table), table);
}

#[test]
fn operators_between_variables_are_not_letters() {
    let lemmas = "i≤n\nx≡y\nj≤m\nk≥n\np∩q\nxs≡ys\n";
    assert_eq!(repaired(lemmas), lemmas);
    assert_eq!(repaired("informaci≤n del cami≤n\n"), "información del camión\n");
}

#[test]
fn a_file_with_formulas_or_drawings_keeps_their_signs() {
    let proof = format!("∀ n → n ∈ xs\n{}", "s≤s\nz≤n\nVec≤\n≤-trans\nlength-mono-≤\n".repeat(5));
    let table = "┌──────┬──────┐\n│partial│rows│are│ok\n│time│green│\n";
    for text in [&proof, table] {
        assert_eq!(repaired(text), text);
    }
    assert_eq!(repaired("┌──────┐\nM├╝ller\n"), "┌──────┐\nMüller\n");
}

#[test]
fn a_sign_at_the_edge_of_many_words_is_no_letter() {
    let words = "name value total count item list user file open close start copy paste left right";
    for (before, after) in [("", "†"), ("", "°"), ("α", ""), ("±", ""), ("█", ""), ("§", "")]
    {
        let lines = words.split(' ').map(|word| format!("the {before}{word}{after} is set\n"));
        let text = lines.collect::<Vec<_>>().concat();
        assert_eq!(repaired(&text), text);
    }
}

#[test]
fn a_number_with_its_unit_is_no_word() {
    for unit in ["\u{A0}Ω", "Ω·m", "Å²", "\u{A0}×\u{A0}3"] {
        let lines = [100, 47, 22, 5].map(|number| format!("The value is {number}{unit} here.\n"));
        assert_eq!(repaired(&lines.concat()), lines.concat());
    }
}

#[test]
fn an_alphabet_is_left_in_a_file_of_misread_words() {
    let alphabet = "\"¡¢£¤¥¦§¨©ª«¬\"\n";
    let words = format!("{RUSSIAN}\n").repeat(8);
    let text = misread(&words, "koi8-r", "windows-1252") + alphabet;
    assert_eq!(repaired(&text), words + alphabet);
}

#[test]
fn the_branch_of_a_tree_is_not_even_doubted() {
    assert!(garbles("    ├─24755 postgres: stats collector").is_empty());
}

#[test]
fn arabic_with_a_direction_mark_before_each_letter_is_left() {
    let words = ["طير", "فتحة", "ضمة", "كسرة", "فتحتان", "ضمتان", "كسرتان", "شدة", "سكون"];
    let marked = |word: &str| word.chars().flat_map(|letter| ['\u{200F}', letter]).collect();
    let text = words.map::<_, String>(marked).join("\n");
    assert_eq!(repaired(&text), text);
}

#[test]
fn a_sign_that_many_correct_lines_have_suggests_no_step() {
    let numbered =
        (1..60).map(|n| format!("<item name=\"Shelf (Purva list n° {n}, Nicolas n°1{n})\"/>\n"));
    let formats = ["-d.dddde±dd", "-ddddp±ddd", "-d.ddddE±dd", "-0xd.ddddp±ddd", "e±", "p±"];
    let formats = formats.iter().map(|format| format!("// {format}\n"));
    let (numbered, formats): (String, String) = (numbered.collect(), formats.collect());
    let evidence = Evidence::learn(&numbered);
    assert!(numbered.lines().all(|line| evidence.find(line).is_empty()));
    assert_eq!(repaired(&formats), formats);
}

#[test]
fn the_letters_of_a_language_in_both_cases_are_no_word_of_another() {
    for line in ["ığüşöçâîûôİĞÜŞÖÇÂÎÛÔ", "çêîşûÇÊÎŞÛ"] {
        assert!(garbles(line).is_empty(), "{line}");
    }
}

#[test]
fn a_few_letters_of_a_long_repair_are_no_second_layer() {
    let syllables = "пред при про рез рей рек рел рем рен реп рер рес рет реш рив риг рид риз";
    let counts = syllables.split(' ').zip(5000..).map(|(key, count)| format!("\"{key}\":{count}"));
    let line = counts.collect::<Vec<_>>().join(",");
    assert_eq!(repaired(&misread(&line, "utf-8", "windows-1252")), line);
}

#[test]
fn hyphenation_patterns_are_left_alone() {
    let patterns = "а1ка\nо5во\nк1в6\nе1во\nи1ко\nо1ле\nу1ме\nя1но\n".repeat(40) + "ъю6т\nъе6м\n";
    assert_eq!(repaired(&patterns), patterns);
}

#[test]
fn soft_hyphens_are_no_misread_letters() {
    let text = "A hy-phen-ation al-go-rithm is a set of rules, espe-ci-ally one co-di-fied for \
                im-ple-men-ta-tion in a com-pu-ter pro-gram, that de-ci-des where to break a word.";
    assert!(garbles(&text.replace('-', "\u{AD}")).is_empty());
}

#[test]
fn what_a_repair_leaves_half_garbled_is_in_doubt() {
    let doubts = |line: &str| garbles(line).iter().filter(|garble| !garble.sure).count();
    // NFKC has taken ¼ apart, and a converter has spelt Į as I.
    assert_eq!(doubts("MÃ1⁄4ller in KÃ¶ln, schÃ¶n"), 1);
    assert_eq!(doubts("kartńÖ naktńI iŇ°ńójńôs pasivaikŇ°ńćioti"), 1);
    assert_eq!(doubts("NÃO, JoÃ£o e InÃªs estÃ£o no château"), 0);
}

#[test]
fn an_operator_between_two_variables_is_no_misread_letter() {
    for formula in ["i≤n", "m≤n", "t≥n", "k≡n"] {
        assert!(garbles(formula).is_empty(), "{formula}");
    }
}

#[test]
fn natural_words_are_mended_though_a_step_changes_all_their_accents() {
    let turkish =
        "Kapıları yarın açacağız, anahtarı komşuda bıraktık.\nBüyük otobüs köprüden geçti.\n";
    let czech =
        "ě a věrně opsal celou smlouvu,\nkterá byla pověšena na dveřích zámecké kanceláře.\n";
    assert_eq!(repaired(&misread(turkish, "windows-1254", "windows-1252")), turkish);
    assert_eq!(repaired(&misread(czech, "windows-1250", "windows-1252")), czech);
}

#[test]
fn a_word_between_controls_is_mended_in_a_garbled_file() {
    let text = format!("{RUSSIAN}\nКнопка \x02отмена\x02 закрывает окно.\n{RUSSIAN}\n");
    assert_eq!(repaired(&misread(&text, "windows-1251", "windows-1252")), text);
}

#[test]
fn a_word_that_opens_like_a_diameter_is_mended() {
    let text = "Ми купили шість квитків на вечірній потяг.\n";
    assert_eq!(repaired(&misread(text, "windows-1251", "windows-1252")), text);
}

#[test]
fn a_half_ring_is_no_letter_of_another_alphabet() {
    let found = garbles(&misread("Saʿid and Ismaʿil", "utf-8", "windows-1251"));
    assert_eq!(found.iter().map(|garble| &*garble.meant).collect::<Vec<_>>(), ["ʿ", "ʿ"]);
}

#[test]
fn signs_in_place_of_a_letter_or_a_guillemet_are_mended_by_their_form() {
    for (text, page) in [
        ("the value of user_name è required for this field", "cp437"),
        ("Un clic à la fois.", "windows-1250"),
        ("option «%s» ukjent", "cp850"),
        ("option »-x« unknown", "macintosh"),
    ] {
        assert_eq!(repaired(&misread(text, "utf-8", page)), text, "as {page}");
    }
    for correct in ["the factor √π comes from the integral", "┬╗", "see ├│ in the tree"]
    {
        assert_eq!(repaired(correct), correct);
    }
}

#[test]
fn an_alphabet_that_gbk_misread_is_mended() {
    for text in ["Спасибо за покупку.", "תודה רבה על ההזמנה"] {
        assert_eq!(repaired(&misread(text, "utf-8", "gbk")), text);
    }
}

#[test]
fn an_idiom_gets_its_character_back_however_often_it_is_repeated() {
    let english = "I don’t know.\nShe said “wait” and that’s all.\nWe’ll see.\n";
    for (text, written, read) in [
        (english, "windows-1252", "macintosh"),
        (english, "windows-1252", "cp850"),
        (english, "macintosh", "windows-1252"),
        ("C’est ce qu’il faut.\n", "windows-1252", "macintosh"),
        ("1,21.5°C\n2,19.0°C\n", "windows-1252", "cp850"),
        ("Άννα, Άρτα, οδός Αθηνάς\n", "iso-8859-7", "windows-1253"),
        ("1,Facture N° 12\n", "utf-8", "cp850"),
    ] {
        for text in [text.to_owned(), text.repeat(100)] {
            assert_eq!(repaired(&misread(&text, written, read)), text, "{written} as {read}");
        }
    }
}

#[test]
fn a_letter_beside_an_amount_is_only_doubted() {
    let [garble] = &garbles("Tea,ú4.79")[..] else { panic!("one garble") };
    assert_eq!((garble.sure, &*garble.meant), (false, "£"));
}

#[test]
fn what_is_left_of_a_sequence_in_a_garbled_file_is_doubted() {
    let text = "ZboÅ¾Ã\u{AD} bylo odeslÃ¡no.\nDÄ›kujeme za nÃ¡kup.\nCena: 450 KÄ\nÅke Berg\n";
    let evidence = Evidence::learn(text);
    assert!(matches!(&evidence.find("Cena: 450 KÄ")[..], [garble] if !garble.sure));
    for correct in ["Åke Berg", "PÅ LAGER", "KYLLÄ…", "5 Å"] {
        assert!(evidence.find(correct).is_empty(), "{correct}");
    }
}

#[test]
fn one_garbled_line_of_a_short_file_is_doubted() {
    let line = misread("Siparişiniz kargoya verildi.", "windows-1254", "windows-1252");
    let evidence = Evidence::learn(&format!("Merhaba Ayşe Hanım,\n{line}\nTeşekkür ederiz.\n"));
    assert!(matches!(&evidence.find(&line)[..], [garble] if garble.meant == "ş"));
}

#[test]
fn a_common_pair_is_not_sure_where_the_file_suggests_a_better_one() {
    let text =
        misread("Lista de schimbări generată automat\nîn afara intervalului\n", "cp852", "cp850");
    assert!(!repaired(&text).contains('Ă'));
}

#[test]
fn lower_cased_mojibake_is_mended_in_central_european_words_too() {
    for text in ["vaša narudžba je poslana", "väärä määrä"] {
        assert_eq!(repaired(&misread(text, "utf-8", "windows-1252").to_lowercase()), text);
    }
}

#[test]
fn quotes_that_became_controls_need_no_word_beside_them() {
    let text = "Der Wert „%s“ fehlt.";
    assert_eq!(repaired(&misread(text, "windows-1252", "iso-8859-1")), text);
}

#[test]
fn a_result_that_unicode_lacks_is_never_sure() {
    let found = garbles(&misread("שלום לכולם", "utf-8", "windows-1252").to_uppercase());
    assert!(!found.is_empty() && found.iter().all(|garble| !garble.sure), "{found:?}");
}

#[test]
fn a_hyphenated_sharp_s_and_a_multiple_of_a_price_are_no_sequences() {
    for text in ["Unsere Schutzmaß\u{AD}nahmen gelten ab Montag.", "I ordered 2×£10 vouchers."] {
        assert!(garbles(text).is_empty(), "{text}");
    }
}

#[test]
fn correct_apostrophes_borders_and_roots_are_left() {
    for text in [
        "no s’ha pogut obtenir l’hora d’arrencada",
        "Μου ’φησε ένα γράμμα και τ’ άφησα σ’ ένα συρτάρι.",
        "║Row║Seat║\n║12║C║\n║14║F║",
        "The integral equals a√π.",
    ] {
        assert!(text.lines().all(|line| Evidence::learn(text).find(line).is_empty()), "{text}");
    }
}

#[test]
fn a_twice_garbled_column_is_undone_twice_beside_a_correct_one() {
    let twice =
        |text: &str| misread(&misread(text, "utf-8", "windows-1252"), "utf-8", "windows-1252");
    for rows in [
        &[("нет", "Андорра")][..],
        &[("không thể", "Gốc"), ("định dạng", "số"), ("được", "đường phố")],
    ] {
        let table = |garble: &dyn Fn(&str) -> String| -> String {
            rows.iter()
                .flat_map(|(sound, other)| [sound, ";", &garble(other), "\n"].map(str::to_owned))
                .collect()
        };
        assert_eq!(repaired(&table(&twice)), table(&str::to_owned));
    }
}

#[test]
fn a_correct_temperature_survives_among_garbled_chinese() {
    let name = misread("台北市中山區南京東路", "big5", "windows-1252");
    assert_eq!(
        repaired(&format!("{name}\n許冠宇,67 °C\n")),
        "台北市中山區南京東路\n許冠宇,67 °C\n"
    );
}

#[test]
fn a_control_beside_a_letter_that_latin_1_lacks_is_not_made_a_letter() {
    let line = "Acest fiș\u{9F}ier este distribuit sub aceeaș\u{9F}i licență\u{83} ca pachetul.";
    assert_eq!(repaired(line), line);
}

#[test]
fn an_ellipsis_that_iso_8859_15_misread_is_no_hair_space() {
    let text = "Le fichier est prêt, mais déjà trop vieux…";
    assert_eq!(repaired(&misread(text, "utf-8", "iso-8859-15")), text);
}
