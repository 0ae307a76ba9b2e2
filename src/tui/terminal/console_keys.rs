//! Input from a Windows console, made to look like that from any other terminal.
//!
//! A console reports keys going down and up, and not text. So `AltGr` arrives as Ctrl and Alt, a
//! character that has no key arrives as a release, and a paste arrives as very fast typing.
//! Nothing here calls Windows, so that it is tested on every system.

use std::io;
use std::time::Duration;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseEventKind};

/// Keys that follow each other sooner than this form a burst. A held key repeats every 30 ms.
const BURST_GAP: Duration = Duration::from_millis(5);
/// A long paste comes in pieces, with pauses of up to this between them.
const PASTE_GAP: Duration = Duration::from_millis(100);
/// Two fingers can land together, but hardly this many.
const SHORTEST_PASTE: usize = 3;
/// A dead key types nothing, yet its release can carry its accent.
const DEAD_KEYS: &str = "´¨¸ˇ˘˙˛˝΄";

#[derive(Default)]
pub(super) struct ConsoleKeys {
    /// How many keys that type a character are down. Which ones cannot be told: Shift and G go
    /// down as `G`, and may come up as `g`.
    held: usize,
    /// The last key that went down, until any comes up. If it goes down again, it is repeating.
    repeatable: Option<KeyCode>,
}

impl ConsoleKeys {
    /// Waits for input, and returns what it comes to, which may be nothing.
    ///
    /// `next` gives the console's next event, or `None` once it has waited as long as it is told to.
    pub(super) fn read(
        &mut self,
        mut next: impl FnMut(Option<Duration>) -> io::Result<Option<Event>>,
        clipboard: impl FnOnce() -> Option<String>,
    ) -> io::Result<Vec<Event>> {
        let (mut burst, mut after) = (Burst::default(), None);
        while let Some(event) = next(burst.patience())? {
            let Event::Key(key) = event else {
                // Bare movements of the mouse would each cost a frame, and cut a paste in two.
                if event.as_mouse_event().is_some_and(|mouse| mouse.kind == MouseEventKind::Moved) {
                    continue;
                }
                after = Some(event);
                break;
            };
            let is_repeat = key.kind != KeyEventKind::Release && self.repeatable == Some(key.code);
            let Some(key) = self.pressed(key, is_repeat) else { continue };
            match typed(key) {
                Some(character) if !is_repeat || burst.is_paste() => burst.push(key, character),
                _ => {
                    after = Some(Event::Key(key));
                    break;
                }
            }
        }
        Ok(burst.into_events(clipboard).into_iter().chain(after).collect())
    }

    /// The key press that `key` stands for, if any.
    fn pressed(&mut self, key: KeyEvent, is_repeat: bool) -> Option<KeyEvent> {
        let is_release = key.kind == KeyEventKind::Release;
        self.repeatable = (!is_release).then_some(key.code);
        let KeyCode::Char(character) = key.code else { return (!is_release).then_some(key) };
        let plain = KeyEvent::new(key.code, KeyModifiers::NONE);
        if is_release {
            // Alt and a number on the keypad give a character when Alt comes up. The console also
            // pastes that way. A lone release of ASCII is of the key that started the program.
            let is_alt_code =
                self.held == 0 && !character.is_ascii() && !DEAD_KEYS.contains(character);
            self.held = self.held.saturating_sub(1);
            return is_alt_code.then_some(plain);
        }
        self.held += usize::from(!is_repeat);
        // No layout needs AltGr for a to z or a digit, so there it is Ctrl and Alt that are held.
        let is_alt_gr = key.modifiers.contains(KeyModifiers::CONTROL | KeyModifiers::ALT)
            && !character.is_ascii_alphanumeric();
        Some(if is_alt_gr { plain } else { key })
    }
}

/// The character that the console would have sent `key` for, had it been pasted.
fn typed(key: KeyEvent) -> Option<char> {
    let has_control = key.modifiers.contains(KeyModifiers::CONTROL);
    match key.code {
        KeyCode::Char(letter) if has_control && letter.is_ascii() => {
            Some((letter as u8 & 0x1F).into())
        }
        KeyCode::Char(character) => Some(character),
        KeyCode::Enter => Some(if has_control { '\n' } else { '\r' }),
        KeyCode::Tab => Some('\t'),
        KeyCode::Backspace => Some('\x08'),
        KeyCode::Esc => Some('\x1B'),
        _ => None,
    }
}

/// Keys that came together, and the text that they spell.
#[derive(Default)]
struct Burst {
    keys: Vec<KeyEvent>,
    text: String,
    has_different_keys: bool,
}

impl Burst {
    fn push(&mut self, key: KeyEvent, character: char) {
        self.has_different_keys |= self.keys.last().is_some_and(|last| last.code != key.code);
        self.keys.push(key);
        self.text.push(character);
    }

    /// A slow connection delivers the repeats of one key together, and those are no paste.
    const fn is_paste(&self) -> bool {
        self.keys.len() >= SHORTEST_PASTE && self.has_different_keys
    }

    /// How long to wait for the next key; `None` is for ever.
    fn patience(&self) -> Option<Duration> {
        (!self.keys.is_empty()).then(|| if self.is_paste() { PASTE_GAP } else { BURST_GAP })
    }

    /// On the way through the keyboard a paste loses emoji and controls, and the console may
    /// straighten its quotes. So if the clipboard has the same text, it is taken from there.
    fn into_events(self, clipboard: impl FnOnce() -> Option<String>) -> Vec<Event> {
        let is_one_key = self.keys.len() <= 1 && self.text.is_ascii();
        let exact = (!is_one_key).then(clipboard).flatten().filter(|exact| self.spells(exact));
        match exact {
            Some(exact) => vec![Event::Paste(exact)],
            None if self.is_paste() => vec![Event::Paste(self.text)],
            None => self.keys.into_iter().map(Event::Key).collect(),
        }
    }

    fn spells(&self, exact: &str) -> bool {
        let survives = |next: &char| next.is_alphanumeric() && next.len_utf16() == 1;
        let letters = |text: &str| text.chars().filter(survives).collect::<String>();
        let typed = letters(&self.text);
        self.text == exact || (!typed.is_empty() && typed == letters(exact))
    }
}

#[cfg(test)]
mod tests {
    use std::collections::VecDeque;

    use crossterm::event::MouseEvent;

    use super::*;

    const ALT_GR: KeyModifiers = KeyModifiers::CONTROL.union(KeyModifiers::ALT);

    /// An event, and the milliseconds that pass before it.
    type Timed = (u64, Event);

    fn code(character: char) -> KeyCode {
        match character {
            '\r' => KeyCode::Enter,
            '\t' => KeyCode::Tab,
            '\x1B' => KeyCode::Esc,
            _ => KeyCode::Char(character),
        }
    }

    fn down(character: char, modifiers: KeyModifiers) -> Event {
        Event::Key(KeyEvent::new(code(character), modifiers))
    }

    fn key(character: char) -> Event {
        down(character, KeyModifiers::NONE)
    }

    fn up(character: char) -> Event {
        let kind = KeyEventKind::Release;
        Event::Key(KeyEvent::new_with_kind(code(character), KeyModifiers::NONE, kind))
    }

    fn strokes(text: &str, gap: u64) -> Vec<Timed> {
        text.chars().flat_map(|next| [(gap, key(next)), (gap, up(next))]).collect()
    }

    fn keys(text: &str) -> Vec<Event> {
        text.chars().map(key).collect()
    }

    fn paste(text: &str) -> Vec<Event> {
        vec![Event::Paste(text.to_owned())]
    }

    /// What the inspector gets of `script`. Time is only counted, so nothing waits.
    fn heard(script: &[Timed], clipboard: &str) -> Vec<Event> {
        let mut script = VecDeque::from(script.to_vec());
        let (mut console, mut events) = (ConsoleKeys::default(), Vec::new());
        while !script.is_empty() {
            let next = |patience: Option<Duration>| {
                let is_in_time = |(gap, _): &mut Timed| {
                    patience.is_none_or(|patience| Duration::from_millis(*gap) < patience)
                };
                Ok(script.pop_front_if(is_in_time).map(|(_, event)| event))
            };
            events.extend(console.read(next, || Some(clipboard.to_owned())).unwrap());
        }
        events
    }

    #[test]
    fn each_key_counts_once_and_the_release_of_the_command_line_not_at_all() {
        let script = [vec![(0, up('q')), (0, up('\r'))], strokes("jjké\r", 40)].concat();
        assert_eq!(heard(&script, "j"), keys("jjké\r"));
    }

    #[test]
    fn alt_gr_types_its_character_and_ctrl_alt_stays() {
        for character in ['[', ']', '\\', '@', '€', 'ą'] {
            // AltGr comes up first here, so the release is of the key's own character.
            let script = [(0, down(character, ALT_GR)), (60, up('ß'))];
            assert_eq!(heard(&script, ""), [key(character)]);
        }
        for modifiers in [ALT_GR, KeyModifiers::CONTROL] {
            assert_eq!(heard(&[(0, down('c', modifiers))], ""), [down('c', modifiers)]);
        }
    }

    #[test]
    fn an_alt_code_types_its_character_and_a_dead_key_does_not() {
        assert_eq!(heard(&[(0, up('é'))], ""), keys("é"));
        assert_eq!(heard(&[(0, up('´')), (90, key('é')), (60, up('e'))], ""), keys("é"));
    }

    #[test]
    fn a_paste_is_text_and_none_of_it_runs_as_keys() {
        let text = "quit\t\x1B[2J\rs";
        assert_eq!(heard(&strokes(text, 0), "something else"), paste(text));
        let with_odd_keys =
            [strokes("a", 0), vec![(0, down(']', ALT_GR)), (0, up(']')), (0, up('é'))]];
        assert_eq!(heard(&with_odd_keys.concat(), ""), paste("a]é"));
    }

    #[test]
    fn a_paste_survives_a_pause_and_a_moving_mouse() {
        let (kind, modifiers) = (MouseEventKind::Moved, KeyModifiers::NONE);
        let moved = Event::Mouse(MouseEvent { kind, column: 0, row: 0, modifiers });
        let script =
            [strokes("C3 A", 0), vec![(0, moved), (60, key('9')), (0, up('9')), (900, key('q'))]];
        assert_eq!(heard(&script.concat(), ""), [paste("C3 A9"), keys("q")].concat());
    }

    #[test]
    fn the_clipboard_restores_what_the_console_dropped_and_reveals_a_short_paste() {
        assert_eq!(heard(&strokes("\"hi\" ", 0), "“hi”\u{A0}😃"), paste("“hi”\u{A0}😃"));
        for short in ["E9", "é", "€", "0000"] {
            assert_eq!(heard(&strokes(short, 0), short), paste(short));
        }
    }

    #[test]
    fn quick_fingers_and_held_keys_are_no_paste() {
        let together = [(0, key('y')), (2, key('t')), (40, up('y')), (2, up('t'))];
        assert_eq!(heard(&together, ""), keys("yt"));
        assert_eq!(heard(&strokes("jjjj", 0), ""), keys("jjjj"));
        assert_eq!(heard(&vec![(1, key('j')); 4], "jjjj"), keys("jjjj"));
    }

    #[test]
    fn other_events_keep_their_place() {
        let (left, resize) = (Event::Key(KeyCode::Left.into()), Event::Resize(80, 24));
        let script = [(0, key('g')), (0, left.clone()), (0, resize.clone())];
        assert_eq!(heard(&script, ""), [key('g'), left, resize]);
    }
}
