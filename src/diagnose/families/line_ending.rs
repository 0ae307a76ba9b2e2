//! Line ends that differ from the rest, and those that only some programs take for one.

use memchr::{memchr, memchr2};

use super::{Family, Scene};
use crate::codec::Family as Encodings;
use crate::diagnose::cause::{Cause, Remedy, Spot};
use crate::diagnose::finding::named;
use crate::diagnose::sieve::Cue::{Character, Characters};
use crate::diagnose::survey::Survey;
use crate::diagnose::table::Walk;
use crate::diagnose::{Finding, Kind, Severity};
use crate::words::counted;

const KIND: Kind = Kind::new("line-ending", "odd line end");
pub(super) const NEXT_LINE: char = '\u{85}';

pub(super) const FAMILY: Family = Family {
    kind: KIND,
    cues: &[Character(NEXT_LINE), Characters('\u{2028}'..='\u{2029}')],
    look,
    sweep: Some(sweep),
};

static MIXED: Cause = Cause {
    kind: KIND,
    severity: Severity::Warning,
    noun: "change of line end",
    tell: |finding| format!("{} in {}", lines_end(finding), finding.words()),
    advice: "files from two systems were joined, or an editor changed some lines, and a CR may \
             show up in the last field. Convert them all, with dos2unix or unix2dos for example.",
    remedy: Remedy::None,
};

static DOUBLED: Cause = Cause {
    noun: "run of doubled CRs",
    tell: |finding| {
        format!("{} in CR CR LF, which shows as a blank line after each", lines_end(finding))
    },
    advice: "CR LF was written to a file open in text mode, which added a CR of its own. In \
             Python, open a CSV file with newline=\"\".",
    ..MIXED
};

static UNICODE: Cause = Cause {
    noun: "Unicode line separator",
    tell: |finding| {
        format!("{} ends a line for some programs and not for others", named(finding.character()))
    },
    advice: "Python's splitlines and many editors break here, while grep and most CSV and JSON \
             Lines readers do not. Write a line feed or a space, or escape it.",
    ..MIXED
};

static MAINFRAME: Cause = Cause {
    severity: Severity::Note,
    noun: "run of NEL line ends",
    tell: |finding| format!("{} in NEL (U+0085), as is usual in EBCDIC", lines_end(finding)),
    advice: "few programs elsewhere take it for a line end; turn it into LF after converting.",
    ..MIXED
};

fn lines_end(finding: &Finding) -> String {
    match finding.parts {
        1 => "this line ends".to_owned(),
        lines => format!("{} from here end", counted(lines, "line")),
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum End {
    Lf,
    CrLf,
    Cr,
    CrCrLf,
}

impl End {
    /// The line end that opens `bytes`, and its length.
    fn read(bytes: &[u8]) -> (Self, usize) {
        match bytes {
            [b'\r', b'\r', b'\n', ..] => (Self::CrCrLf, 3),
            [b'\r', b'\n', ..] => (Self::CrLf, 2),
            [b'\r', ..] => (Self::Cr, 1),
            _ => (Self::Lf, 1),
        }
    }

    /// The words for this end in a file that mostly has `usual`.
    const fn beside(self, usual: Self) -> &'static str {
        match (self, usual) {
            (Self::Lf, Self::Cr) => "LF, but most lines end in CR",
            (Self::Lf, _) => "LF, but most lines end in CR LF",
            (Self::CrLf, Self::Cr) => "CR LF, but most lines end in CR",
            (Self::CrLf, _) => "CR LF, but most lines end in LF",
            (_, Self::Lf) => "CR, but most lines end in LF",
            _ => "CR, but most lines end in CR LF",
        }
    }
}

/// Each line end with its index and its length, but for those within a quoted field of a table.
/// Spreadsheets write those as LF whatever ends the rows.
fn ends<'a>(
    text: &'a str,
    survey: &'a Survey,
    opens_line: bool,
) -> impl Iterator<Item = (usize, usize, End)> + 'a {
    let table = memchr(b'"', text.as_bytes()).and_then(|_| survey.table());
    let (bytes, mut walk, mut at) = (text.as_bytes(), table.map(|table| table.walk(opens_line)), 0);
    std::iter::from_fn(move || {
        loop {
            let start = at + memchr2(b'\n', b'\r', &bytes[at..])?;
            let (end, len) = End::read(&bytes[start..]);
            if let Some(walk) = &mut walk {
                walk.pass(&bytes[at..start + len]);
            }
            at = start + len;
            if !walk.as_ref().is_some_and(Walk::is_quoted) {
                return Some((start, len, end));
            }
        }
    })
}

/// The commonest line end in the sample; of equals, the first.
fn usual(survey: &Survey) -> End {
    *survey.habits.line_end.get_or_init(|| {
        let mut counts: Vec<(End, usize)> = Vec::new();
        let text = survey.text();
        for (_, _, end) in
            memchr(b'\r', text.as_bytes()).into_iter().flat_map(|_| ends(text, survey, true))
        {
            let end = if end == End::CrCrLf { End::CrLf } else { end };
            match counts.iter_mut().find(|(known, _)| *known == end) {
                Some((_, count)) => *count += 1,
                None => counts.push((end, 1)),
            }
        }
        counts.into_iter().rev().max_by_key(|(_, count)| *count).map_or(End::Lf, |(end, _)| end)
    })
}

/// Whether every line ends as usual, found without visiting each.
fn is_uniform(bytes: &[u8], usual: End) -> bool {
    match usual {
        End::Lf => memchr(b'\r', bytes).is_none(),
        End::Cr => memchr(b'\n', bytes).is_none(),
        End::CrLf | End::CrCrLf => {
            let pairs = bytes.iter().zip(&bytes[1.min(bytes.len())..]);
            // With no early way out, this compiles to SIMD.
            let broken = pairs.fold(0, |any, (first, second)| {
                any | u8::from((*first == b'\r') != (*second == b'\n'))
            });
            broken == 0 && bytes.first() != Some(&b'\n') && bytes.last() != Some(&b'\r')
        }
    }
}

fn sweep(scene: &mut Scene<'_>) {
    let usual = usual(scene.survey);
    // What PowerShell appended has its own line ends, and is reported already.
    if is_uniform(scene.text.as_bytes(), usual) || scene.survey.has_appended_lines() {
        return;
    }
    let mut line_start = 0;
    for (at, len, end) in ends(scene.text, scene.survey, scene.block.opens_line) {
        let line = std::mem::replace(&mut line_start, at + len)..at + len;
        let spot = match end {
            End::CrCrLf => Spot::new(&DOUBLED, at..at + len),
            _ if end == usual => continue,
            _ => Spot::new(&MIXED, at..at + len).with_words(end.beside(usual)),
        };
        scene.report(spot.running(line, 1));
    }
}

fn look(scene: &mut Scene<'_>, at: usize) -> Option<usize> {
    let found = scene.at(at).filter(|next| matches!(*next, NEXT_LINE | '\u{2028}' | '\u{2029}'))?;
    let range = at..at + found.len_utf8();
    if found == NEXT_LINE && scene.block.encoding().family() == Encodings::Ebcdic {
        let start = scene.text[..at].rfind(NEXT_LINE).map_or(0, |last| last + found.len_utf8());
        return scene.report(Spot::new(&MAINFRAME, range.clone()).running(start..range.end, 1));
    }
    scene.report(Spot::new(&UNICODE, range))
}
