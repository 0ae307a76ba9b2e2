//! The one table of actions. Key handling, the hints, the help screen and `docs/keys.md` all read it.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use super::panel::Panel;

/// What a key asks for. The moves mean the nearest thing in each [`Scope`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Action {
    Left,
    Right,
    Up,
    Down,
    PageUp,
    PageDown,
    HalfUp,
    HalfDown,
    Start,
    End,
    GoTo,
    JumpBack,
    NextPanel,
    PreviousPanel,
    Focus(Panel),
    Zoom,
    AlignColumns,
    Follow,
    Details,
    Why,
    Encodings,
    NextFinding,
    PreviousFinding,
    Findings,
    AsMeant,
    SaveRepaired,
    ReviewMenu,
    /// Keeps what is mended, and mends what is kept.
    KeepOrMend(Reach),
    NextAlternative,
    Alternative(usize),
    Clean,
    Unescape,
    Search,
    SearchBack,
    NextMatch,
    PreviousMatch,
    Select,
    Copy,
    CopyAs(Form),
    Paste,
    PasteClipboard,
    Open,
    Playground,
    Tour,
    NextLesson,
    PreviousLesson,
    ListLessons,
    Lesson(usize),
    OpenQuiz,
    NextExercise,
    PreviousExercise,
    HexOrBits,
    SetBit(bool),
    EraseBit,
    ShowAnswer,
    ShowScore,
    Retry,
    NewQuiz,
    FlipBit,
    TypeHex,
    TypeText,
    InsertByte,
    AppendByte,
    DeleteByte,
    Undo,
    Redo,
    Rewrite,
    Choose,
    Complete,
    NextPage,
    OpenListed,
    Help,
    Close,
    Mouse,
    Redraw,
    Suspend,
    Quit,
}

/// What can be copied.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    Hex,
    Text,
    CodePoints,
    Literal,
    Explanation,
    Finding,
    Verdict,
    Reply,
}

/// Which findings a choice is for, besides the one under the cursor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reach {
    Finding,
    Kind,
    Column,
}

/// Where a key applies. Each is a section of the help.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Scope {
    Moving,
    Inspecting,
    Panels,
    Reviewing,
    Folder,
    Paging,
    Typing,
    Tour,
    Quiz,
    Bits,
    Score,
    Copying,
    Playground,
    Choosing,
    Everywhere,
}

impl Scope {
    pub(super) const ALL: [Self; 15] = [
        Self::Panels,
        Self::Inspecting,
        Self::Reviewing,
        Self::Moving,
        Self::Everywhere,
        Self::Copying,
        Self::Playground,
        Self::Folder,
        Self::Choosing,
        Self::Typing,
        Self::Paging,
        Self::Tour,
        Self::Quiz,
        Self::Bits,
        Self::Score,
    ];

    pub(super) const fn title(self) -> &'static str {
        match self {
            Self::Moving => "Moving",
            Self::Inspecting => "Inspecting",
            Self::Panels => "The panels",
            Self::Reviewing => "Reviewing repairs",
            Self::Folder => "In a folder",
            Self::Paging => "In the help and the details",
            Self::Typing => "In a prompt",
            Self::Tour => "In the tour",
            Self::Quiz => "In the quiz",
            Self::Bits => "In the bits of an answer",
            Self::Score => "At the score of a quiz",
            Self::Copying => "Copying, after y",
            Self::Playground => "In the playground",
            Self::Choosing => "In a list or a menu",
            Self::Everywhere => "Everywhere",
        }
    }

    pub(super) fn bindings(self) -> impl Iterator<Item = &'static Binding> {
        BINDINGS.iter().filter(move |binding| binding.scope == self)
    }
}

pub(super) struct Binding {
    scope: Scope,
    pub(super) action: Action,
    /// Names as [`key_name`] gives them, with spaces between. The hints show the first.
    pub(super) keys: &'static str,
    pub(super) about: &'static str,
}

/// Stands in the table for the sixteen hex digits.
const HEX_DIGITS: &str = "0-F";

#[rustfmt::skip]
const BINDINGS: &[Binding] = {
    use Action as A;
    use Scope::{Choosing, Copying, Everywhere, Folder, Inspecting, Moving, Paging, Panels};
    use Scope::{Bits, Playground, Quiz, Reviewing, Score, Tour, Typing};
    &[
        bind(Panels, A::NextPanel, "Tab", "next panel"),
        bind(Panels, A::PreviousPanel, "Shift-Tab", "previous panel"),
        bind(Panels, A::Focus(Panel::Text), "1", "the text"),
        bind(Panels, A::Focus(Panel::Hex), "2", "the hex"),
        bind(Panels, A::Focus(Panel::Characters), "3", "the characters, with their bits"),
        bind(Panels, A::Focus(Panel::Findings), "4", "the findings"),
        bind(Panels, A::Zoom, "z", "give the panel the whole screen, or go back"),
        bind(Panels, A::AlignColumns, "T", "align the columns of a table, or show plain lines"),
        bind(Inspecting, A::Details, "i", "all the details of the character and its finding"),
        bind(Inspecting, A::Why, "w", "what a pasted error message means, and what to change"),
        bind(Inspecting, A::NextFinding, "]", "next finding"),
        bind(Inspecting, A::PreviousFinding, "[", "previous finding"),
        bind(Inspecting, A::Findings, "f", "go to the nearest finding in the list, or leave the list"),
        bind(Inspecting, A::AsMeant, "m", "show the text repaired, or as it is"),
        bind(Inspecting, A::SaveRepaired, "s", "save the repaired text under a new name"),
        bind(Inspecting, A::Follow, "F", "keep to the end of a growing file or pipe, or stop"),
        bind(Inspecting, A::Encodings, "e", "choose the encoding"),
        bind(Inspecting, A::Search, "/", "search forward"),
        bind(Inspecting, A::SearchBack, "\\", "search back"),
        bind(Inspecting, A::NextMatch, "n", "next match"),
        bind(Inspecting, A::PreviousMatch, "N", "previous match"),
        bind(Inspecting, A::GoTo, ":", "go to an offset, a line or a character"),
        bind(Inspecting, A::JumpBack, "Backspace Ctrl-O", "jump back"),
        bind(Inspecting, A::Select, "v", "start or end a selection"),
        bind(Inspecting, A::Copy, "y", "copy the character, the selection, the finding or the verdict"),
        bind(Inspecting, A::Playground, "p", "take the character or the selection to the playground"),
        bind(Inspecting, A::Paste, "b", "inspect bytes that you type or paste"),
        bind(Inspecting, A::Open, "o", "open a file or a folder"),
        bind(Inspecting, A::Tour, "t", "take the tour"),
        bind(Reviewing, A::ReviewMenu, "r", "list the choices for this finding"),
        bind(Reviewing, A::KeepOrMend(Reach::Finding), "Space", "keep or mend this finding"),
        bind(Reviewing, A::KeepOrMend(Reach::Kind), "K", "keep or mend all findings of this kind"),
        bind(Reviewing, A::KeepOrMend(Reach::Column), "C", "keep or mend all findings in this column of a table"),
        bind(Reviewing, A::NextAlternative, "a", "take the next reading of a doubtful finding"),
        bind(Reviewing, A::Clean, "c", "also mend what fix --clean does, or stop"),
        bind(Reviewing, A::Unescape, "x", "also mend what fix --unescape does, or stop"),
        bind(Reviewing, A::Undo, "u", "undo the last choice"),
        bind(Reviewing, A::Redo, "Ctrl-R", "redo it"),
        bind(Moving, A::Left, "Left h", "previous byte; in the text, previous character"),
        bind(Moving, A::Right, "Right l", "next byte; in the text, next character"),
        bind(Moving, A::Up, "Up k", "previous row"),
        bind(Moving, A::Down, "Down j", "next row"),
        bind(Moving, A::PageUp, "PgUp", "a page up"),
        bind(Moving, A::PageDown, "PgDn", "a page down"),
        bind(Moving, A::HalfUp, "Ctrl-U", "half a page up"),
        bind(Moving, A::HalfDown, "Ctrl-D", "half a page down"),
        bind(Moving, A::Start, "g Home", "the start"),
        bind(Moving, A::End, "G End", "the end"),
        bind(Everywhere, A::Help, "? F1", "help"),
        bind(Everywhere, A::Close, "Esc", "close, cancel or go back"),
        bind(Everywhere, A::PasteClipboard, "Ctrl-V", "paste from the system clipboard"),
        bind(Everywhere, A::Mouse, "M", "turn the mouse off or on"),
        bind(Everywhere, A::Redraw, "Ctrl-L", "draw the screen again"),
        bind(Everywhere, A::Suspend, "Ctrl-Z", "suspend"),
        bind(Everywhere, A::Quit, "q Ctrl-C", "quit"),
        bind(Copying, A::CopyAs(Form::Hex), "h x", "hex"),
        bind(Copying, A::CopyAs(Form::Text), "t", "text"),
        bind(Copying, A::CopyAs(Form::CodePoints), "c", "code points"),
        bind(Copying, A::CopyAs(Form::Literal), "s l", "a string literal"),
        bind(Copying, A::CopyAs(Form::Explanation), "e", "an explanation"),
        bind(Copying, A::CopyAs(Form::Finding), "f", "the finding"),
        bind(Copying, A::CopyAs(Form::Verdict), "v", "the verdict"),
        bind(Copying, A::CopyAs(Form::Reply), "r", "a reply"),
        bind(Playground, A::Left, "Left h", "previous bit"),
        bind(Playground, A::Right, "Right l", "next bit"),
        bind(Playground, A::Up, "Up k", "previous byte"),
        bind(Playground, A::Down, "Down j", "next byte"),
        bind(Playground, A::FlipBit, "Space", "flip the bit"),
        bind(Playground, A::TypeHex, HEX_DIGITS, "type a hex digit over half the byte"),
        bind(Playground, A::TypeText, "t", "type characters"),
        bind(Playground, A::InsertByte, "i Insert", "insert a byte before this one"),
        bind(Playground, A::AppendByte, "o", "insert a byte after this one"),
        bind(Playground, A::DeleteByte, "x Delete Backspace", "delete the byte"),
        bind(Playground, A::Undo, "u", "undo"),
        bind(Playground, A::Redo, "r Ctrl-R", "redo"),
        bind(Playground, A::Rewrite, "Tab", "write the text in the next of UTF-8, UTF-16 and UTF-32"),
        bind(Playground, A::Copy, "y", "copy the bytes"),
        bind(Folder, A::OpenListed, "Enter Right l", "open the file; Esc comes back"),
        bind(Folder, A::Copy, "y", "copy the file's verdict"),
        bind(Folder, A::Open, "o", "open another file or folder"),
        bind(Choosing, A::Choose, "Enter", "take the choice; in the findings, go back to the bytes"),
        bind(Typing, A::Choose, "Enter", "take what you typed"),
        bind(Typing, A::Complete, "Tab", "complete a path, and then go through the matches"),
        bind(Paging, A::NextPage, "Space", "a page down"),
        bind(Tour, A::NextLesson, "Space Enter >", "next lesson; after the last, the quiz"),
        bind(Tour, A::PreviousLesson, "<", "previous lesson"),
        bind(Tour, A::ListLessons, "c", "the contents: every lesson, and the quiz"),
        bind(Quiz, A::TypeHex, HEX_DIGITS, "type the answer in hex, or the number of a choice"),
        bind(Quiz, A::HexOrBits, "Tab", "set the answer bit by bit, or type it in hex"),
        bind(Quiz, A::Choose, "Enter", "check the answer, and then go on; at the score, open the lesson"),
        bind(Quiz, A::ShowAnswer, "!", "give up, and see the answer worked out"),
        bind(Quiz, A::Tour, "t", "the tour's lesson on this topic; Esc comes back"),
        bind(Quiz, A::NextExercise, ">", "next exercise, answered or not"),
        bind(Quiz, A::PreviousExercise, "<", "previous exercise"),
        bind(Quiz, A::ShowScore, "=", "the score so far"),
        bind(Quiz, A::PageDown, "PgDn", "more of the rules or the working"),
        bind(Quiz, A::PageUp, "PgUp", "back through them"),
        bind(Bits, A::SetBit(false), "0", "write a 0, and move on"),
        bind(Bits, A::SetBit(true), "1", "write a 1, and move on"),
        bind(Bits, A::FlipBit, "Space", "flip the bit"),
        bind(Bits, A::EraseBit, "Backspace", "clear the bit before the cursor"),
        bind(Bits, A::Left, "Left h", "previous bit"),
        bind(Bits, A::Right, "Right l", "next bit"),
        bind(Score, A::Retry, "r", "try again the exercises that are not right"),
        bind(Score, A::NewQuiz, "n", "a new quiz, from another seed"),
    ]
};

const fn bind(scope: Scope, action: Action, keys: &'static str, about: &'static str) -> Binding {
    Binding { scope, action, keys, about }
}

/// The action of `key` in the first of `scopes` that binds it.
pub(super) fn action(key: KeyEvent, scopes: &[Scope]) -> Option<Action> {
    let name = key_name(key);
    let is_hex = name.len() == 1 && name.as_bytes()[0].is_ascii_hexdigit();
    let fits = |key| key == name || (is_hex && key == HEX_DIGITS);
    let mut bindings = scopes.iter().flat_map(|scope| scope.bindings());
    bindings.find(|binding| binding.keys.split(' ').any(fits)).map(|binding| binding.action)
}

/// The key to show for `action` in a hint.
pub(super) fn key_for(action: Action) -> &'static str {
    binding(action).and_then(|binding| binding.keys.split(' ').next()).unwrap_or_default()
}

pub(super) fn about(action: Action) -> &'static str {
    binding(action).map_or("", |binding| binding.about)
}

fn binding(action: Action) -> Option<&'static Binding> {
    BINDINGS.iter().find(|binding| binding.action == action)
}

fn key_name(key: KeyEvent) -> String {
    let name = match key.code {
        KeyCode::Char(letter) if key.modifiers.contains(KeyModifiers::CONTROL) => {
            return format!("Ctrl-{}", letter.to_ascii_uppercase());
        }
        KeyCode::Char(' ') => "Space",
        KeyCode::Char(character) => return character.to_string(),
        KeyCode::F(number) => return format!("F{number}"),
        KeyCode::PageUp => "PgUp",
        KeyCode::PageDown => "PgDn",
        KeyCode::BackTab => "Shift-Tab",
        // Their `Display` differs between platforms.
        other => return format!("{other:?}"),
    };
    name.to_owned()
}

#[cfg(test)]
mod tests {
    use std::fmt::Write;
    use std::{env, fs};

    use super::*;

    fn keys_page() -> String {
        let mut page = "# Keys\n\n\
            `?` shows these keys in [the inspector](inspector.md). In a prompt, letters are typed, so \
            use F1 for help and Ctrl-C to quit.\n\n\
            This page is generated from `src/tui/actions.rs` by `UPDATE_DOCS=1 cargo test keys_page`.\n"
            .to_owned();
        for scope in Scope::ALL {
            write!(page, "\n## {}\n\n| keys | action |\n|---|---|\n", scope.title()).unwrap();
            for Binding { keys, about, .. } in scope.bindings() {
                writeln!(page, "| `{}` | {about} |", keys.replace(' ', "`, `")).unwrap();
            }
        }
        page
    }

    #[test]
    fn the_keys_page_is_the_table() {
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/keys.md");
        if env::var_os("UPDATE_DOCS").is_some() {
            fs::write(path, keys_page()).unwrap();
        }
        assert_eq!(fs::read_to_string(path).unwrap(), keys_page());
    }

    #[test]
    fn no_key_has_two_meanings_in_one_place() {
        use Scope as S;
        let places: [&[Scope]; 8] = [
            &[S::Tour, S::Panels, S::Inspecting, S::Moving, S::Everywhere],
            &[S::Choosing, S::Reviewing, S::Panels, S::Inspecting, S::Moving, S::Everywhere],
            &[S::Paging, S::Choosing, S::Panels, S::Inspecting, S::Moving, S::Everywhere],
            &[S::Playground, S::Everywhere],
            &[S::Copying, S::Everywhere],
            &[S::Folder, S::Everywhere],
            &[S::Bits, S::Quiz, S::Everywhere],
            &[S::Score, S::Quiz, S::Everywhere],
        ];
        for scopes in places {
            let bindings = scopes.iter().flat_map(|scope| scope.bindings());
            let mut keys: Vec<_> = bindings.flat_map(|binding| binding.keys.split(' ')).collect();
            keys.sort_unstable();
            assert_eq!(keys.windows(2).find(|pair| pair[0] == pair[1]), None);
        }
    }
}
