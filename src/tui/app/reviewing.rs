//! Choosing which findings to mend.

use super::{App, Mode};
use crate::diagnose::Finding;
use crate::repair::{Choice, Scope};
use crate::tui::actions::{self, Action, Reach};
use crate::tui::menu::{Item, Menu};
use crate::tui::panel::Panel;
use crate::tui::review::{Change, Fate, Step};
use crate::tui::story;
use crate::words;

/// The readings that have a digit for their key.
const MOST_READINGS: usize = 9;

impl App {
    /// Does nothing for an action that is not about repairs.
    pub(super) fn review(&mut self, action: Action) {
        let review = &mut self.file.review;
        let (step, verb) = match action {
            Action::ReviewMenu => return self.offer_choices(),
            Action::Undo => {
                (review.undo().ok_or("There is no choice to undo.".to_owned()), "Undone")
            }
            Action::Redo => {
                (review.redo().ok_or("There is no choice to redo.".to_owned()), "Redone")
            }
            Action::KeepOrMend(_)
            | Action::NextAlternative
            | Action::Alternative(_)
            | Action::Clean
            | Action::Unescape => (
                self.step_for(action).inspect(|step| self.file.review.take(step.clone())),
                "Chosen",
            ),
            _ => return,
        };
        match step {
            Ok(step) => {
                self.file.jump_to(step.cursor);
                self.file.findings.outdate_rewrites();
                (self.file.shows_repairs, self.file.focus.prefers_hex) =
                    (true, self.file.focus.panel == Panel::Hex);
                // One finding's choice is plain to see, and the hints are of more use.
                if !matches!(action, Action::KeepOrMend(Reach::Finding) | Action::NextAlternative) {
                    self.say(format!("{verb}: {}.", step.about));
                }
            }
            Err(refusal) => self.say(refusal),
        }
    }

    /// The choice that `action` would make now, or why it can make none.
    fn step_for(&self, action: Action) -> Result<Step, String> {
        let (file, repair) = (&self.file, self.file.review.repair());
        if let Some(format) = file.binary() {
            return Err(format!("This is {format}, not text, so there is nothing to mend."));
        }
        let (change, about) = match action {
            Action::Clean if repair.clean => (Change::ToggleClean, "do not clean".to_owned()),
            Action::Clean => {
                (Change::ToggleClean, "also clean invisible and look-alike characters".to_owned())
            }
            Action::Unescape if repair.unescape => {
                (Change::ToggleUnescape, "do not decode escapes".to_owned())
            }
            Action::Unescape => {
                (Change::ToggleUnescape, "also decode escapes, such as &eacute;".to_owned())
            }
            _ => {
                let finding =
                    file.finding().ok_or("The cursor is not on a finding. ] goes to the next.")?;
                match action {
                    Action::KeepOrMend(reach) => self.keep_or_mend(finding, reach)?,
                    _ => self.take_reading(finding, action)?,
                }
            }
        };
        Ok(Step { change, about, cursor: file.viewport.cursor() })
    }

    /// The opposite of what is done with `finding` now, for it and all others within `reach`.
    fn keep_or_mend(&self, finding: &Finding, reach: Reach) -> Result<(Change, String), String> {
        let (choice, verb) = match (self.file.review.fate(finding), reach) {
            (Fate::Mended(_), _) if finding.can_be_kept() => (Choice::Keep, "keep"),
            (Fate::Kept(_), _) | (_, Reach::Column) => (Choice::Mend, "mend"),
            (Fate::Mended(_), _) => {
                return Err("These bytes are not valid text, so a copy in UTF-8 cannot keep them."
                    .to_owned());
            }
            (Fate::InDoubt, Reach::Finding) => (Choice::Alternative(0), "mend"),
            (Fate::InDoubt, _) => {
                return Err(
                    "What is in doubt is mended one at a time. Space mends this.".to_owned()
                );
            }
            (Fate::NoRepair, _) => return Err("There is no repair for this.".to_owned()),
        };
        let (scope, what) = match reach {
            Reach::Finding => (Scope::finding(finding), format!("this {}", story::name(finding))),
            Reach::Kind => {
                let scope = Scope { kind: Some(finding.kind()), ..Scope::default() };
                let total =
                    self.file.findings.total(Some(finding.kind())).filter(|total| *total > 1);
                let every = || format!("every {}", story::name(finding));
                (
                    scope,
                    total.map_or_else(every, |total| {
                        format!("all {}", words::counted(total, finding.kind().noun()))
                    }),
                )
            }
            Reach::Column => {
                let column = finding.table_column().zip(story::column(finding));
                let ((index, _), name) =
                    column.ok_or("This finding is not in a column of a table.")?;
                let all =
                    if choice == Choice::Keep { "what can be kept" } else { "what can be mended" };
                (Scope { column: Some(index), ..Scope::default() }, format!("{all} in {name}"))
            }
        };
        Ok((Change::Choose(scope, choice), format!("{verb} {what}")))
    }

    fn take_reading(&self, finding: &Finding, action: Action) -> Result<(Change, String), String> {
        let (alternatives, fate) = (finding.alternatives(), self.file.review.fate(finding));
        let index = match (action, fate) {
            _ if alternatives.len() < 2 && finding.remedy().is_some()
                || alternatives.is_empty() =>
            {
                return Err("This finding has no other reading.".to_owned());
            }
            (Action::Alternative(index), _) => index,
            (_, Fate::Mended(index)) => (index + 1) % alternatives.len(),
            _ => 0,
        };
        let alternative = alternatives.get(index).ok_or("This finding has no such reading.")?;
        let about = format!("write {}", story::reading(alternative.text(), self.theme));
        Ok((Change::Choose(Scope::finding(finding), Choice::Alternative(index)), about))
    }

    fn offer_choices(&mut self) {
        let finding = self.file.finding();
        let alternatives = finding.map(Finding::alternatives).unwrap_or_default();
        let readings = (0..alternatives.len().min(MOST_READINGS)).map(Action::Alternative);
        let choices = [Reach::Finding, Reach::Kind, Reach::Column].map(Action::KeepOrMend);
        let item = |action| {
            let text = match action {
                Action::Alternative(index) if !story::share_a_chain(&alternatives) => {
                    format!("if {}", alternatives[index].chain())
                }
                Action::Clean => "fix --clean".to_owned(),
                Action::Unescape => "fix --unescape".to_owned(),
                _ => String::new(),
            };
            Some(Item { action, label: self.step_for(action).ok()?.about, text })
        };
        let actions = readings.chain(choices).chain([Action::Clean, Action::Unescape]);
        let mut items: Vec<_> = actions.filter_map(item).collect();
        items.extend(self.file.review.last_step().map(|step| Item {
            action: Action::Undo,
            label: "undo".to_owned(),
            text: step.about.clone(),
        }));
        let action = Action::SaveRepaired;
        items.push(Item { action, label: actions::about(action).to_owned(), text: String::new() });
        let title = words::capitalised(&finding.map_or("repairs".to_owned(), story::name));
        self.mode = Mode::Menu(Menu::new(title, actions::Scope::Reviewing, items));
    }
}
