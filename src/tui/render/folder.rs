//! A folder: a verdict a row, with the findings of the selected file under the list.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::canvas::Canvas;
use crate::diagnose::Severity;
use crate::tui::folder::{Folder, ListedFile, MOST_FILES, Standing};
use crate::tui::layout::{self, inside, padded};
use crate::tui::prose::{self, Paragraph};
use crate::tui::targets::Target;
use crate::tui::theme::{FAINT, PLAIN, STRONG, Theme};
use crate::words;

const NAME: u16 = 4;
/// A narrower list leaves out the sizes.
const WIDTH_FOR_SIZES: u16 = 100;

pub(super) fn draw(canvas: &mut Canvas, folder: &Folder, body: Rect) {
    let theme = canvas.theme;
    let (upper, details) = layout::list_and_details(body, folder.files().len().max(1));
    let title = Line::styled("Files, worst first", theme.accent());
    canvas.titled_box(upper, true, &title, &progress(folder, theme));
    let list = inside(upper);
    let first = layout::first_shown(folder.selected(), folder.files().len(), list.height);
    let shown: Vec<_> = folder.files().enumerate().skip(first).take(list.height.into()).collect();
    let widths = shown.iter().map(|(_, file)| prose::width(&file.path.to_string_lossy(), theme));
    let name_width = widths.max().unwrap_or(0).next_multiple_of(4).min(list.width * 2 / 5);
    for (y, (index, file)) in (0..).zip(shown) {
        let (sign, style) = sign(file.verdict.standing, theme);
        let is_dull = matches!(
            file.verdict.standing,
            Standing::Unchecked | Standing::NotText | Standing::Sound
        );
        let mut pen = canvas.pen(list, y);
        pen.row_target(Target::Item(index)).at(2).put(sign, style);
        let name = prose::ending(&file.path.to_string_lossy(), name_width, theme);
        pen.at(NAME).put(&name, if is_dull { PLAIN } else { STRONG }).at(NAME + name_width + 1);
        if list.width >= WIDTH_FOR_SIZES {
            pen.put(&format!("{:>11}  ", words::size(file.size)), FAINT);
        }
        let mut verdict =
            Line::styled(&*file.verdict.predicate, if is_dull { FAINT } else { PLAIN });
        verdict.extend(file.verdict.has_members.then_some(" Enter looks inside.".into()));
        pen.line(&verdict);
        if index == folder.selected() {
            pen.at(0).put(theme.pointer(), STRONG).highlight(theme.selection());
        }
    }
    if let Some(file) = folder.selected_file() {
        let title = Line::styled(file.path.to_string_lossy(), STRONG);
        let text =
            canvas.titled_box(details, false, &title, &Line::styled(words::size(file.size), FAINT));
        canvas.paragraphs(text, &findings(file, theme));
    } else {
        canvas.border(details, false);
        let text = if folder.is_checking {
            "Looking for files."
        } else {
            "It has no files, or its ignore files exclude them all."
        };
        canvas.paragraphs(padded(list), &[Paragraph::words(text)]);
    }
}

fn progress(folder: &Folder, theme: Theme) -> Line<'static> {
    let (total, unchecked) = (folder.files().len() as u64, folder.count(Standing::Unchecked));
    if folder.is_cut_short {
        let text = format!(
            "only the first {}; bytelens check takes all",
            words::grouped(MOST_FILES as u64)
        );
        Line::styled(text, theme.severity(Severity::Warning))
    } else if folder.is_checking {
        Line::styled(
            format!("checked {} of {}", words::grouped(total - unchecked), words::grouped(total)),
            FAINT,
        )
    } else {
        Line::styled(format!("all {} checked", words::grouped(total)), FAINT)
    }
}

fn sign(standing: Standing, theme: Theme) -> (&'static str, Style) {
    let of = |severity| (theme.severity_sign(severity), theme.severity(severity));
    match standing {
        Standing::Errors => of(Severity::Error),
        Standing::Unreadable => ("?", theme.severity(Severity::Error)),
        Standing::Warnings => of(Severity::Warning),
        Standing::OtherEncoding => (theme.sign("◇", "o"), theme.accent()),
        Standing::Notes => of(Severity::Note),
        Standing::Unchecked => (theme.ellipsis(), FAINT),
        Standing::Sound => (theme.sound_sign(), theme.sound()),
        Standing::NotText => ("-", FAINT),
    }
}

fn findings(file: &ListedFile, theme: Theme) -> Vec<Paragraph> {
    let verdict = match file.verdict.standing {
        Standing::Unchecked => "It has not been checked yet.".to_owned(),
        _ if file.path.as_os_str().is_empty() => file.sentence(),
        _ => format!("It {}", file.verdict.predicate),
    };
    let kinds = file.verdict.findings.iter().map(|(severity, counted)| {
        let sign =
            Span::styled(format!("{} ", theme.severity_sign(*severity)), theme.severity(*severity));
        Paragraph::fixed(vec![sign, counted.to_string().into()])
    });
    let members = file.verdict.has_members.then(|| {
        let text = "What it holds is not checked yet. `Enter` lists and checks its members.";
        Paragraph::words(prose::with_keys(text, theme.accent(), theme))
    });
    [Paragraph::words(verdict)].into_iter().chain(kinds).chain(members).collect()
}
