//! Saving the repaired text under a new name.

use std::io::{self, BufWriter};
use std::path::Path;
use std::sync::Arc;

use super::App;
use super::inputs::failed;
use crate::container;
use crate::repair::{self, Repair};
use crate::source::Arrival;
use crate::staging::{Caveat, Existing, Staged};
use crate::tui::event::Outcome;
use crate::tui::jobs::Task;
use crate::tui::pager::Pager;
use crate::tui::prompt::Ask;
use crate::tui::saved;

impl App {
    pub(super) fn offer_to_save(&mut self) {
        let source = self.file.source();
        if let Some(format) = self.file.binary() {
            return self.complain(format!("This is {format}, not text. {}", format.advice()));
        } else if source.arrival() == Arrival::Arriving {
            return self.complain("The input is still arriving. Save it when it has ended.");
        } else if source.arrival() != Arrival::Complete {
            return self.complain("Only part of the input was read, so a copy would be cut short.");
        } else if self.jobs.is_running(Task::Save) {
            return self.complain("A copy is being saved already.");
        }
        let name = self.file.is_from_outside().then(|| name_for_copy(Path::new(source.name())));
        let name = name.flatten().unwrap_or_else(|| "fixed.txt".to_owned());
        self.file.shows_repairs = true;
        self.ask(Ask::Save, &name);
    }

    /// The file appears whole or not at all, and never in place of another.
    pub(super) fn save_as(&mut self, path: &Path) -> Result<(), String> {
        if path.symlink_metadata().is_ok() {
            return Err(format!("{} exists already; choose a new name.", path.display()));
        }
        let staged = Staged::create(path).map_err(|error| failed(path, &error))?;
        let (checker, path) = (self.file.findings.checker.clone(), path.to_owned());
        let repair = Arc::clone(self.file.review.repair());
        self.jobs.start(Task::Save, "saving", move |progress| {
            let save = || {
                let mut out = BufWriter::new(staged);
                let outcome =
                    repair.run(checker.get()?, &mut out, progress).map_err(io::Error::other)?;
                let staged = out.into_inner()?;
                progress.report(progress.done())?;
                let caveats = staged.commit(Existing::Keep)?.caveats;
                Ok(Outcome::Saved {
                    path: path.clone(),
                    repair,
                    outcome: Box::new(outcome),
                    caveats,
                })
            };
            save().map_err(|error| {
                io::Error::other(format!("Nothing was saved: {}", failed(&path, &error)))
            })
        });
        Ok(())
    }

    pub(super) fn saved(
        &mut self,
        path: &Path,
        repair: Arc<Repair>,
        outcome: &repair::Outcome,
        caveats: &[Caveat],
    ) {
        self.show(Pager::new("Saved", saved::account(path, outcome, caveats, self.theme)));
        self.file.review.mark_saved(repair);
    }
}

/// A name beside the file at `path`, or for a member, beside its container. `None` for a pipe.
fn name_for_copy(path: &Path) -> Option<String> {
    let original = match container::split(path) {
        Some((file, member)) => {
            // An archive may name any folder, so only the member's own name is taken.
            let own = container::own_name(member).rsplit(':').next()?;
            file.with_file_name(Path::new(own).file_name()?)
        }
        None => path.is_file().then(|| path.to_owned())?,
    };
    let extension = original.extension().map(|extension| format!(".{}", extension.display()));
    Some(format!(
        "{}.fixed{}",
        original.with_extension("").display(),
        extension.unwrap_or_default()
    ))
}
