//! Any bytes, any keys and any sizes.

use crossterm::event::{self as terminal, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::screen::{OPTIONS, Screen, key};
use crate::codec::Encoding;
use crate::tui::actions::{Action, Scope};
use crate::tui::page::View;
use crate::tui::{Options, Theme};
use crate::unicode::Repertoire;

fn bytes() -> impl Strategy<Value = Vec<u8>> {
    let pieces = [
        "a",
        "\n",
        "\r",
        "\t",
        "id,name\n1,\"",
        ",",
        " ",
        "é",
        "中",
        "e\u{301}",
        "👩‍🚀",
        "Ã©",
        "\u{202E}",
        "\x1B$B",
        "+AG",
        "xn--",
        "ﾞ",
    ];
    let piece = prop_oneof![
        select(pieces.to_vec()).prop_map(Vec::from),
        any::<u8>().prop_map(|byte| vec![byte])
    ];
    (prop::collection::vec(piece, 0..40), select(vec![1, 1, 1, 400]))
        .prop_map(|(pieces, times)| pieces.concat().repeat(times))
}

fn input() -> impl Strategy<Value = terminal::Event> {
    // Saving and opening would touch files.
    let bindings = Scope::ALL.into_iter().flat_map(Scope::bindings);
    let bindings = bindings.filter(|binding| binding.action != Action::Quit);
    let names = bindings
        .flat_map(|binding| binding.keys.split(' '))
        .filter(|name| !["s", "o"].contains(name));
    let keys: Vec<_> = names.chain(["Esc", "Esc", "Enter", "Enter", "8"]).map(key).collect();
    let kinds = vec![
        MouseEventKind::Down(MouseButton::Left),
        MouseEventKind::Drag(MouseButton::Left),
        MouseEventKind::ScrollDown,
        MouseEventKind::ScrollUp,
    ];
    let mouse =
        |(kind, column, row)| MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE };
    prop_oneof![
        24 => select(keys),
        4 => (select(kinds), 0..170_u16, 0..30_u16).prop_map(mouse).prop_map(terminal::Event::Mouse),
        3 => (0..200_u16, 0..50_u16).prop_map(|(width, height)| terminal::Event::Resize(width, height)),
        1 => "(?s).{0,8}|[0-9A-F ]{0,8}".prop_map(terminal::Event::Paste),
    ]
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        cases: std::env::var("PROPTEST_CASES").map_or(96, |cases| cases.parse().unwrap()),
        ..ProptestConfig::default()
    })]

    #[test]
    fn the_cursor_stays_on_screen_and_the_screen_stays_harmless(
        bytes in bytes(),
        encoding in prop::option::of(prop_oneof![Just(Encoding::UTF_8), select(Encoding::all().collect::<Vec<_>>())]),
        is_ascii: bool,
        inputs in prop::collection::vec((input(), any::<bool>()), 0..60),
    ) {
        let repertoire = if is_ascii { Repertoire::Ascii } else { Repertoire::Unicode };
        let options = Options { theme: Theme { colour: !is_ascii, repertoire }, ..OPTIONS };
        let mut screen = Screen::with(bytes, encoding.map(Encoding::label), &options);
        for (input, waits) in inputs {
            screen.send(input);
            if waits {
                screen.wait();
            }
            let (text, viewport) = (screen.rows().concat(), screen.app.viewport());
            prop_assert!(!text.contains(|shown: char| shown.is_control() || shown == '\u{202E}'), "{text:?}");
            prop_assert!(text.is_ascii() || !is_ascii, "{text}");
            let has_rows = viewport.document().source().len() > 0 && screen.app.areas.body.height > 2;
            if has_rows && viewport.awaited().is_none() {
                prop_assert!(View::ALL.map(|view| viewport.visible_in(view)).iter().all(|bytes| bytes.is_empty() || bytes.contains(&viewport.cursor())) && viewport.unit().is_some(), "\n{}", screen.text());
            }
        }
    }

    #[test]
    fn the_quiz_takes_any_keys_at_any_size(
        first in 1..=20_usize,
        is_ascii: bool,
        inputs in prop::collection::vec(input(), 0..80),
    ) {
        let repertoire = if is_ascii { Repertoire::Ascii } else { Repertoire::Unicode };
        let mut screen = Screen::quiz_with(&Options { theme: Theme { colour: !is_ascii, repertoire }, ..OPTIONS });
        screen.exercise(first);
        for input in inputs {
            let text = screen.send(input).rows().concat();
            prop_assert!(!text.contains(char::is_control) && (text.is_ascii() || !is_ascii), "{text:?}");
        }
    }
}
