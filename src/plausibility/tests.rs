use super::*;

#[track_caller]
fn assert_prefers(sound: &str, garbled: &str, margin: f32) {
    let (low, high) = (cost(sound), cost(garbled));
    assert!(low + margin < high, "{sound:?} costs {low} and {garbled:?} costs {high}");
}

#[test]
fn a_sentence_is_given_its_language() {
    for (tag, text) in [
        ("en", "The parcel was left with a neighbour."),
        ("fr", "Le colis a été déposé chez une voisine."),
        ("de", "Das Päckchen wurde beim Nachbarn abgegeben."),
        ("pl", "Paczkę zostawiono u sąsiada."),
        ("tr", "PAKETİNİZ KOMŞUYA BIRAKILDI"),
        ("ru", "Посылку оставили у соседа."),
        ("el", "Το δέμα παραδόθηκε στον γείτονα."),
        ("th", "พัสดุถูกฝากไว้กับเพื่อนบ้าน"),
        ("ja", "荷物は隣の家に預けました。"),
        ("zh-Hans", "包裹已经交给邻居了。"),
        ("zh-Hant", "包裹已經交給鄰居了。"),
        ("ko", "소포를 이웃에게 맡겼습니다."),
        ("km", "សូមអរគុណច្រើន"),
        ("und", "ధన్యవాదాలు మిత్రమా"),
    ] {
        assert_eq!(best(text).0.tag(), tag, "{text}");
    }
}

#[test]
fn text_is_cheaper_than_its_mojibake() {
    assert_prefers("café", "cafÃ©", 15.0);
    assert_prefers("it’s", "itâ€™s", 15.0);
    assert_prefers("Привет", "Ïðèâåò", 15.0);
    assert_prefers("Привет", "рТЙЧЕФ", 15.0);
    assert_prefers("カメラ", "繧ｫ繝｡繝ｩ", 15.0);
    assert_prefers("well done 👍", "well done ðŸ‘\u{8d}", 15.0);
}

#[test]
fn the_lexicon_has_words_and_names_in_any_case_and_not_their_misreadings() {
    for word in
        ["château", "formulæ", "Straße", "Yıldız", "Łódź", "Dvořák", "Γεια", "Москва", "KRAKÓW"]
    {
        assert!(is_known(word), "{word}");
    }
    for word in ["castle", "Straáe", "Yýldýz", "Dvoøák", "Ìîñêâà", "", "é"] {
        assert!(!is_known(word), "{word}");
    }
}

#[test]
fn a_known_word_is_far_cheaper_than_one_that_differs_by_an_accent() {
    assert_prefers("Kęstutis", "Kæstutis", 12.0);
    assert_prefers("Hőgyész", "Hõgyész", 12.0);
}

#[test]
fn a_symbol_is_cheaper_in_its_usual_place() {
    assert_prefers("“open door", "open“door", 8.0);
    assert_prefers("Acme™ tools", "Acme ™tools", 5.0);
    assert_prefers("only £20", "on£ly 20", 10.0);
    assert_prefers("ÉCOLE ÉLÉMENTAIRE", "éCOLE éLéMENTAIRE", 20.0);
}

#[test]
fn a_ruled_line_is_cheaper_than_a_run_of_one_letter() {
    assert_prefers("────────", "ÄÄÄÄÄÄÄÄ", 10.0);
}

#[test]
fn controls_and_unassigned_characters_cost_most() {
    for odd in ['\u{85}', '\u{e000}', '\u{378}', '\u{10ffff}'] {
        assert_prefers("one § two", &format!("one {odd} two"), 20.0);
    }
}

#[test]
fn english_around_foreign_words_keeps_their_language() {
    let page = "<a href=\"/news/index.html\" class=\"menu\">Последние новости нашего города</a>";
    assert_eq!(best(page).0.tag(), "ru");
}

#[test]
fn every_character_has_a_positive_cost_even_in_a_long_run() {
    for c in (char::MIN..=char::MAX).step_by(7) {
        assert!(cost(c.encode_utf8(&mut [0; 4])) > 0.0, "{c:?}");
    }
    for run in ["e", "ẞ", "龘", "𐌰", "。"] {
        assert!(cost(&run.repeat(5000)) > cost(&run.repeat(500)), "{run}");
    }
}
