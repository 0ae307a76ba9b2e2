//! The top line: what is open, how it is read, and how much is wrong with it.

use std::path;

use ratatui::text::{Line, Span};

use super::canvas::Canvas;
use crate::detect::Certainty;
use crate::diagnose::Severity;
use crate::source::Arrival;
use crate::tui::actions::Action;
use crate::tui::app::App;
use crate::tui::folder::{Folder, Standing};
use crate::tui::layout::padded;
use crate::tui::open_file::OpenFile;
use crate::tui::prose;
use crate::tui::quiz::{Attempt, Quiz};
use crate::tui::targets::Target;
use crate::tui::theme::{FAINT, STRONG, Theme};
use crate::tui::tour::LESSONS;
use crate::words;

/// The name gives way to the rest of the line, but keeps this many columns.
const SHORTEST_NAME: u16 = 12;
/// Of a longer path, only the last name is shown.
const LONGEST_PATH: u16 = 60;
const WORST_FIRST: [Severity; 3] = [Severity::Error, Severity::Warning, Severity::Note];

/// Words of the header, and what a click on them does.
type Part = (Line<'static>, Option<Target>);

pub(super) fn draw(canvas: &mut Canvas, app: &App) {
    let (area, theme, file) = (padded(app.areas.header), app.theme, &app.file);
    let name = match (&app.folder, file.lesson_index()) {
        (Some(folder), _) => folder.name(),
        _ if let Some(quiz) = &app.quiz => match quiz.current() {
            Some(_) => format!("Quiz {}/{}", quiz.position + 1, quiz.attempts.len()),
            None => "Quiz: your score".to_owned(),
        },
        (_, Some(index)) if app.playground.is_some() => {
            format!("Tour {}/{}: playground", index + 1, LESSONS.len())
        }
        _ if app.playground.is_some() => "Playground".to_owned(),
        (_, Some(index)) => {
            format!("Tour {}/{}: {}", index + 1, LESSONS.len(), file.source().name())
        }
        (_, None) => file.source().name().to_owned(),
    };
    let is_path = file.lesson_index().is_none() && app.quiz.is_none();
    let file_name =
        name.rsplit(|next| is_path && path::is_separator(next)).next().unwrap_or_default();
    let width = |parts: &[Part]| {
        parts.iter().map(|(line, _)| prose::line_width(line, theme) + 2).sum::<u16>()
    };
    let room =
        |left: &[Part], right: &[Part]| area.width.saturating_sub(width(left) + width(right));

    // The words of the counts give way first, and then the facts from the left.
    let (mut left, mut right) = (facts(app), totals(app, true));
    if room(&left, &right) < prose::width(file_name, theme) {
        right = totals(app, false);
    }
    let least = prose::width(file_name, theme).min(SHORTEST_NAME);
    if room(&left, &right) < least {
        // How sure the encoding is gives way before its name does.
        for (line, _) in &mut left {
            line.spans.truncate(1);
        }
    }
    while room(&left, &right) < least && !left.is_empty() {
        left.remove(0);
    }
    let room = room(&left, &right);
    let name = if prose::width(&name, theme) > room.min(LONGEST_PATH) { file_name } else { &name };
    let mut pen = canvas.pen(area, 0);
    pen.put(&prose::ending(name, room, theme), STRONG);
    for (index, (line, target)) in left.iter().chain(&right).enumerate() {
        let x =
            if index == left.len() { area.width.saturating_sub(width(&right)) } else { pen.x() };
        match target {
            Some(target) => pen.at(x + 2).button(line, *target),
            None => pen.at(x + 2).line(line),
        };
    }
}

fn facts(app: &App) -> Vec<Part> {
    if let Some(quiz) = &app.quiz {
        return vec![(Line::styled(format!("seed {}", quiz.seed), FAINT), None)];
    } else if let Some(folder) = &app.folder {
        return vec![(
            Line::styled(words::counted(folder.files().len() as u64, "file"), FAINT),
            None,
        )];
    }
    let document = app.viewport().document();
    let size = words::size(document.source().len());
    let size = match document.source().arrival() {
        Arrival::Complete => size,
        Arrival::Arriving => format!("{size} so far"),
        Arrival::Stopped(_) => format!("first {size}"),
    };
    let mut facts = vec![(Line::styled(size, FAINT), None)];
    if app.playground.is_some() {
        facts.push((document.encoding().name().into(), None));
        return facts;
    }
    facts.push((encoding(&app.file, app.theme), Some(Target::Action(Action::Encodings))));
    if app.file.is_following() {
        facts.push((
            Line::styled("following", app.theme.accent()),
            Some(Target::Action(Action::Follow)),
        ));
    }
    facts
}

/// The encoding, and how it was arrived at. A guess is never passed off as more.
fn encoding(file: &OpenFile, theme: Theme) -> Line<'static> {
    if file.binary().is_some() {
        return "not text".into();
    }
    let detection = file.detection.as_ref().filter(|_| !file.is_named && file.source().len() > 0);
    let how = detection.map(|detection| match detection.certainty() {
        _ if detection.bom() => Span::styled(" (by its BOM)", FAINT),
        Certainty::Certain => Span::styled(" (detected)", FAINT),
        Certainty::Likely => Span::styled(" (likely)", FAINT),
        Certainty::Ambiguous => {
            Span::styled(" (ambiguous: press e)", theme.severity(Severity::Warning))
        }
    });
    [Span::raw(file.document().encoding().name())].into_iter().chain(how).collect()
}

fn totals(app: &App, in_words: bool) -> Vec<Part> {
    let plain = |text, style| vec![(Line::styled(text, style), None)];
    let counts = match (&app.folder, app.file.findings.diagnosis()) {
        (Some(folder), _) => return folder_totals(folder, in_words, app.theme),
        _ if let Some(quiz) = &app.quiz => return quiz_totals(quiz, in_words, app.theme),
        _ if app.playground.is_some() && in_words => {
            return plain("a copy; the input is not changed", FAINT);
        }
        _ if app.playground.is_some() || app.file.binary().is_some() => return Vec::new(),
        (_, None) => return plain(if app.jobs.is_idle() { "" } else { "checking" }, FAINT),
        (_, Some(diagnosis)) => WORST_FIRST.map(|severity| (severity, diagnosis.count(severity))),
    };
    let words = |severity: Severity, count| {
        if in_words { words::counted(count, severity.name()) } else { words::grouped(count) }
    };
    let totals = counts.into_iter().filter(|(_, count)| *count > 0);
    let totals: Vec<_> = totals
        .map(|(severity, count)| total(severity, &words(severity, count), app.theme))
        .collect();
    if totals.is_empty() {
        plain(app.theme.sign("✓ no findings", "no findings"), app.theme.sound())
    } else {
        totals
    }
}

fn folder_totals(folder: &Folder, in_words: bool, theme: Theme) -> Vec<Part> {
    let counts = WORST_FIRST.map(|severity| (severity, folder.count(Standing::of(severity))));
    let part = |(severity, count): (Severity, u64)| {
        let with = if in_words {
            format!(" with {}", words::inflected(2, severity.name()))
        } else {
            String::new()
        };
        total(severity, &(words::grouped(count) + &with), theme)
    };
    counts.into_iter().filter(|(_, count)| *count > 0).map(part).collect()
}

fn quiz_totals(quiz: &Quiz, in_words: bool, theme: Theme) -> Vec<Part> {
    let totals = [
        (theme.sound_sign(), quiz.count(Attempt::is_right), " right", theme.sound()),
        (
            theme.wrong_sign(),
            quiz.count(Attempt::is_missed),
            " missed",
            theme.severity(Severity::Error),
        ),
    ];
    let parts =
        totals.into_iter().filter(|(_, count, ..)| *count > 0).map(|(sign, count, word, style)| {
            let text = format!("{sign} {count}{}", if in_words { word } else { "" });
            (Line::styled(text, style), Some(Target::Action(Action::ShowScore)))
        });
    parts.collect()
}

fn total(severity: Severity, words: &str, theme: Theme) -> Part {
    let line = Line::styled(
        format!("{} {words}", theme.severity_sign(severity)),
        theme.severity(severity),
    );
    (line, Some(Target::Count(severity)))
}
