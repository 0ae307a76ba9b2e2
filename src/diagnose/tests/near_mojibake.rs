//! Text that is easily taken for mojibake, and mojibake that is easily taken for something else.

use super::file_types::{assert_found, assert_left, checked};
use crate::repair::Repair;

#[test]
fn a_sign_that_stands_for_any_letter_is_lost_text() {
    assert_left(
        "warning[lost-text]",
        &[
            ("a.csv", "id,name\n1,J¿rgen M¿ller\n2,J¿rg Sch¿fer\n3,Anna Wei¿\n"),
            ("a.csv", "id,name\n1,¿¿¿¿¿¿ ¿¿¿¿\n"),
        ],
    );
    assert_left("", &[("", "¿¿¿Qué??? Hola¿cómo estás?\n")]);
    assert_found("warning[mojibake]", &[("", "mo¿e tak¿e ju¿ ka¿dy\n", "może także już każdy\n")]);
    assert_left("warning[mojibake]", &[("", "ad·min·is·tra·tion\nba·na·na\ncom·put·er\n")]);
}

#[test]
fn a_misread_unit_is_restored_though_the_file_has_nothing_else() {
    // Python's mac_roman, cp850 and cp1251 made these.
    assert_found(
        "warning[mojibake]",
        &[
            ("", "R1,100 kŒ©\n", "R1,100 kΩ\n"),
            ("", "Œ±=0.05\n", "α=0.05\n"),
            ("", "Filter,5 ╬╝m\n", "Filter,5 μm\n"),
            ("", "В© 2020 Acme\n", "© 2020 Acme\n"),
        ],
    );
}

#[test]
fn mojibake_whose_case_was_changed_is_not_made_into_other_letters() {
    // "Москва", read as Windows-1252 and put in upper case.
    assert_left("warning[mojibake]", &[("", "ÐŒÐ¾Ñ\u{81}ÐºÐ²Ð°\n")]);
}

#[test]
fn formulas_and_ranges_of_letters_are_never_changed() {
    for text in [
        "An open circuit has R≈∞ and no current.\n",
        "RMS = √∫v(t)² dt\n",
        "d≈±0.5 mm; L≈µm\n",
        "Å–Ø\n",
    ] {
        assert_eq!(checked("", text, &Repair::default()).1, text);
    }
    assert_found("warning[mojibake]", &[("", "el √∫ltimo a√±o\n", "el último año\n")]);
}

#[test]
fn garbled_quotes_among_correct_rows_do_not_become_arrows() {
    let [before, after] = [
        "Cópia não concluída\nO número é inválido\nSaída padrão\nVocê está aqui\n",
        "Você está aqui\nVocê está aqui\nCópia não concluída\n",
    ];
    let garbled = "CÃ³pia nÃ£o concluÃ\u{AD}da\nSaída padrão\nO endereÃ§o â€œ%sâ€\u{9D} Ã© invÃ¡lido\n\
                   Cópia não concluída\nVocÃª estÃ¡ aqui\nOperaÃ§Ã£o cancelada\n";
    let meant = "Cópia não concluída\nSaída padrão\nO endereço “%s” é inválido\n\
                 Cópia não concluída\nVocê está aqui\nOperação cancelada\n";
    let [garbled, meant] = [garbled, meant].map(|rows| [before, rows, after].concat());
    assert_found("warning[mojibake]", &[("", &garbled, &meant)]);
}

#[test]
fn a_lead_that_lost_its_byte_is_doubted_in_a_garbled_file() {
    let text = "DÄ›kuji, pÅ™Ã\u{AD}teli.\nÄŒau, uÅ¾ jdu.\n- TeÄ ne.\n";
    let diagnosis = super::diagnosis(text.as_bytes(), None);
    assert!(diagnosis.findings().iter().any(|finding| finding.line() == 3));
}
