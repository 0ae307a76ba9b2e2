//! `check -z`: the members of a container, reported as the files of a folder are.

use std::io;
use std::path::Path;

use super::Format;
use super::job::Outcome;
use super::printer::Printer;
use super::walk::Entry;
use crate::container::{self, Cells, Item, Member, Origin, Remark};
use crate::diagnose::Diagnosis;
use crate::report::check::{reply_on_names, short};
use crate::unicode;

impl Printer<'_> {
    /// `is_met` says that the container was met in a folder, and not named.
    pub(super) fn print_members(
        &mut self,
        container: &Member,
        format: container::Format,
        is_met: bool,
    ) -> io::Result<()> {
        let mut written = Ok(());
        self.needs_totals |= format != container::Format::Gzip;
        container::walk(&container.source, format, &mut |item| {
            written = match item {
                Item::Member(member) => {
                    // The content of a gzip file that was named is as good as named itself.
                    let is_named = !is_met
                        && format == container::Format::Gzip
                        && member.origin == Origin::Content;
                    self.print_member(&member, is_named)
                }
                Item::Remark { name, remark } => self.print_remark(&name, &remark),
                Item::Unreadable { name, error } => self.print(Outcome::failed(&name, &error)),
            };
            written.is_ok()
        });
        written?;
        let Some(damage) = &container.damage else { return Ok(()) };
        self.print(Outcome::failed(container.source.name(), &io::Error::other(damage.clone())))
    }

    fn print_member(&mut self, member: &Member, is_named: bool) -> io::Result<()> {
        // The member of a pipe cannot be named again, so no help line may offer that.
        let name = Path::new(member.source.name());
        let path = if container::split(name).is_some() { name } else { Path::new("-") }.to_owned();
        self.needs_totals |= !is_named;
        let entry = if is_named { Entry::Named(path) } else { Entry::Met(path) };
        self.print(self.job.check(member, self.job.arguments.encoding, Some(&entry)))
    }

    /// A remark is part of a report for the user, but not of one for a script. A customer hears
    /// only of what they can change.
    fn print_remark(&mut self, name: &str, remark: &Remark) -> io::Result<()> {
        let (Remark::LegacyNames(sentence) | Remark::Other(sentence)) = remark;
        if self.job.arguments.format == Format::Markdown && matches!(remark, Remark::LegacyNames(_))
        {
            self.print_steps()?;
            self.write(&reply_on_names(name))?;
        }
        let (job, sentence) = (self.job, format!("{name}: {sentence}."));
        match job.arguments.format {
            Format::Text | Format::Short => self.write(&short::remark(&sentence, job.repertoire)),
            Format::Json | Format::Markdown => {
                job.meter.aside(|| job.console.say(unicode::safe(&sentence)));
                Ok(())
            }
        }
    }
}

/// The cells of the findings, if the input is a sheet.
pub(super) fn cells(input: &Member, diagnosis: &Diagnosis) -> io::Result<Option<Cells>> {
    let Origin::Sheet(sheet) = &input.origin else { return Ok(None) };
    let findings = diagnosis.groups().iter().flat_map(|group| &group.findings);
    Cells::locate(sheet, &input.source, findings.map(|finding| finding.range().start)).map(Some)
}

/// The last line of the report on a mail that was not unpacked, or on a part that declares its
/// encoding. It is empty for any other input.
pub(super) fn remark_on_mail(input: &Member, is_unopened_mail: bool) -> String {
    if let Some(declared) = input.origin.declared() {
        format!("  The mail declares this part as {}.\n", declared.name())
    } else if is_unopened_mail {
        "  This is a mail. Add -z to decode and check its headers, text and attachments.\n".into()
    } else {
        String::new()
    }
}
