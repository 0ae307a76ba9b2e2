//! What to change after an error message: a line of the program, or the data.

use super::Message;
use crate::codec::Encoding;
use crate::message::Cause;

/// The lines for the program, and then what can be done to the data.
pub(super) fn changes(
    message: &Message,
    encoding: Option<Encoding>,
    has_file: bool,
) -> Vec<String> {
    let cause = message.cause;
    let is_damaged = cause == Cause::NotUtf8 && encoding == Some(Encoding::UTF_8);
    let for_program = if is_damaged { &[] } else { for_program(message) };
    let label = encoding.unwrap_or(Encoding::UTF_8).label();
    let mut changes: Vec<_> =
        for_program.iter().map(|it| it.replace("{encoding}", label)).collect();
    let has_own_words =
        message.row.is_some_and(|row| row.cause == cause && !row.changes.is_empty());
    if cause == Cause::Nul && !has_own_words && !has_file && !changes.is_empty() {
        changes[0] = format!("If it is UTF-16, {}", lower_first(&changes[0]));
    }
    let for_data = match cause {
        Cause::WrongEncoding if message.clues.from == Some(Encoding::ASCII) && !has_own_words => {
            "ASCII is the default where no locale is set, as in cron or a container: set \
             LC_ALL=C.UTF-8."
        }
        Cause::Nul if !has_own_words => {
            "If the data is UTF-16 or padded, `bytelens fix FILE -o fixed` converts it. Otherwise \
             remove the NULs from the value before it gets there."
        }
        Cause::NotUtf8 | Cause::Utf16 if !has_own_words => {
            "Convert the data to UTF-8: `bytelens fix FILE -o fixed`."
        }
        Cause::NotText(_) => {
            "Read it as bytes, or with the tool for that format. `bytelens check FILE` names it."
        }
        Cause::Bom if !has_own_words => {
            "Save the file as UTF-8 without the mark: `bytelens fix FILE --in-place`."
        }
        Cause::Character if !has_own_words => {
            "Type it again in plain ASCII, or remove it. `bytelens chars FILE` lists every such \
             character."
        }
        Cause::Control if !has_own_words => {
            "Escape it or remove it where the data is written. `bytelens check FILE` lists them."
        }
        Cause::LineEnds if !has_own_words => {
            "Convert the line ends to LF: dos2unix FILE, or sed -i 's/\\r$//' FILE. To keep git \
             from bringing them back, add a line such as *.sh text eol=lf to .gitattributes."
        }
        Cause::Cut | Cause::Surrogate if !has_own_words => {
            "Find the step that shortens or splits the text, and make it keep characters whole. \
             `bytelens check FILE` shows each place."
        }
        Cause::Label if !has_own_words => {
            "Use a name that the program knows. `bytelens encodings` lists the usual ones."
        }
        Cause::Unencodable if changes.is_empty() => "Write the output as UTF-8.",
        Cause::Unclear | Cause::WrongEncoding if changes.is_empty() && has_file => {
            "Mend what is shown above, if anything; `bytelens check FILE` lists all that is wrong."
        }
        _ => "",
    };
    if !for_data.is_empty() {
        let is_alternative =
            !changes.is_empty() && matches!(cause, Cause::NotUtf8 | Cause::Utf16 | Cause::Bom);
        changes.push(if is_alternative {
            format!("Or {}", lower_first(for_data))
        } else {
            for_data.to_owned()
        });
    }
    if let (Cause::Cut, Some(row), false) = (cause, message.row, has_file)
        && let Some(read) = row.program.read.first()
    {
        let read = lower_first(read).replace("{encoding}", Encoding::WINDOWS_1252.label());
        changes.push(format!("If nothing was cut, {read}"));
    }
    if is_damaged && has_own_words {
        changes.push("Mend the data: `bytelens fix FILE -o fixed`.".to_owned());
    }
    changes
}

/// The row's own lines hold as long as its cause does, or if they take any encoding.
fn for_program(message: &Message) -> &'static [&'static str] {
    let Some(row) = message.row else { return &[] };
    let is_about_reading =
        matches!(message.cause, Cause::NotUtf8 | Cause::WrongEncoding | Cause::Utf16);
    let takes_any_encoding = row.changes.iter().any(|change| change.contains("{encoding}"));
    if !row.changes.is_empty()
        && (row.cause == message.cause || (is_about_reading && takes_any_encoding))
    {
        return &row.changes;
    }
    match message.cause {
        // A database cannot be told to read UTF-16.
        Cause::Utf16 | Cause::Nul if row.program.name.contains("SQL") => &[],
        Cause::NotUtf8 => &row.program.read,
        Cause::WrongEncoding | Cause::Utf16 | Cause::Nul => {
            row.program.read.get(..1).unwrap_or_default()
        }
        Cause::Unencodable => &row.program.write,
        Cause::Bom => &row.program.bom,
        _ => &[],
    }
}

fn lower_first(sentence: &str) -> String {
    let mut characters = sentence.chars();
    characters.next().into_iter().flat_map(char::to_lowercase).chain(characters).collect()
}
