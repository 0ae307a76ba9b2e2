//! `check` on a pipe that may never end: each finding is printed as soon as its line has arrived.

use std::io::{self, Write};

use crate::cli::console::Console;
use crate::diagnose::{Kind, LivePipe, Severity};
use crate::report::check::Text;
use crate::source::Progress;

/// Prints the findings of each piece, and when the pipe ends, a closing line that it returns with
/// the worst severity.
pub(super) fn run(
    mut pipe: LivePipe,
    text: &Text<'_>,
    console: &Console,
) -> io::Result<(String, Option<Severity>)> {
    let mut counts = Severity::WORST_FIRST.map(|severity| (severity, 0));
    while let Some(checker) = pipe.next_piece()? {
        let diagnosis = checker.scan(&Progress::default())?;
        for (severity, count) in &mut counts {
            *count += diagnosis.count(*severity);
        }
        // It holds for the whole pipe, so once is enough.
        if diagnosis.counts().iter().any(|(kind, _)| *kind == Kind::UNEXPECTED_ENCODING) {
            pipe.allow(Kind::UNEXPECTED_ENCODING);
        }
        let mut stdout = console.stdout();
        match write!(stdout, "{}", text.findings(&diagnosis)).and_then(|()| stdout.flush()) {
            // Whoever closed the pipe has seen enough.
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => break,
            written => written?,
        }
    }
    let worst = counts.iter().find(|(_, count)| *count > 0).map(|(severity, _)| *severity);
    Ok((text.ending(pipe.bytes_read(), counts), worst))
}
