//! Units to what is drawn as one: a grapheme cluster, or the stand-in for a character or a fault.

use std::fmt::Write;
use std::ops::Range;

use crate::codec::{Meaning, Unit};
use crate::diagnose::LineEnd;
use crate::unicode::{self, Repertoire};

/// Shifts are drawn with the character they serve, unless they run on for more bytes than this.
const LONGEST_UNSEEN: u64 = 16;

/// One glyph and its bytes. Clusters tile the units they were made from.
#[derive(Clone, Debug)]
pub(crate) struct Cluster {
    pub(crate) bytes: Range<u64>,
    /// Safe to show.
    pub(crate) shown: String,
    pub(crate) width: u16,
    pub(crate) look: Look,
    pub(crate) line_end: Option<LineEnd>,
    /// The character, if it is one of ASCII.
    pub(crate) ascii: Option<u8>,
    /// For the delimiter of an aligned table, the blank columns that follow it.
    pub(crate) padding: Option<u16>,
}

impl Cluster {
    /// How far it moves the next cluster along.
    pub(crate) fn advance(&self) -> u16 {
        self.width.saturating_add(self.padding.unwrap_or(0))
    }

    pub(crate) const fn ends_line(&self) -> bool {
        self.line_end.is_some()
    }
}

/// In the text view, makes CR LF one cluster, and spells out each line end that is not `usual`.
/// Until the usual one is known, none is odd.
pub(super) fn mark_odd_line_ends(
    clusters: &mut Vec<Cluster>,
    usual: Option<LineEnd>,
    repertoire: Repertoire,
) {
    clusters.dedup_by(|feed, before| {
        let is_pair = feed.line_end == Some(LineEnd::CrLf) && before.ascii == Some(b'\r');
        if is_pair {
            *before = Cluster { bytes: before.bytes.start..feed.bytes.end, ..feed.clone() };
        }
        is_pair
    });
    // Where a repair has put more into a line end's cluster, it is left as it is.
    for cluster in clusters.iter_mut().filter(|cluster| cluster.ascii.is_some()) {
        let Some(end) = cluster.line_end else { continue };
        let (shown, look) = match end {
            _ if usual.is_none_or(|usual| usual == end) => (line_feed(repertoire), Look::Hidden),
            LineEnd::Lf => ("<LF>", Look::StandIn),
            LineEnd::Cr => ("<CR>", Look::StandIn),
            _ => ("<CR><LF>", Look::StandIn),
        };
        (cluster.width, cluster.look) = (unicode::width(shown) as u16, look);
        shown.clone_into(&mut cluster.shown);
    }
}

fn line_feed(repertoire: Repertoire) -> &'static str {
    if repertoire == Repertoire::Ascii { "$" } else { "↵" }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Look {
    Text,
    /// A sign for something that cannot be shown as itself.
    StandIn,
    /// The usual line end, which is drawn only where something marks it.
    Hidden,
    Fault,
    /// Text as it was meant, in place of what the bytes say.
    Meant,
}

/// Text to show in place of some bytes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Rewrite {
    pub(crate) bytes: Range<u64>,
    pub(crate) text: String,
    pub(crate) look: Look,
}

/// `rewrites` are in order. One that does not lie wholly within `units` is passed over.
pub(crate) fn of(units: &[Unit], rewrites: &[Rewrite], repertoire: Repertoire) -> Vec<Cluster> {
    let Some((first, last)) = units.first().zip(units.last()) else { return Vec::new() };
    let mut builder = Builder {
        repertoire,
        clusters: Vec::new(),
        done: first.offset(),
        text: String::new(),
        ends: Vec::new(),
    };
    let mut rewrites = rewrites.iter().filter(|rewrite| rewrite.bytes.end <= last.end()).peekable();
    for unit in units {
        while rewrites
            .next_if(|rewrite| rewrite.bytes.start < builder.done.max(first.offset()))
            .is_some()
        {}
        if let Some(rewrite) = rewrites.next_if(|rewrite| rewrite.bytes.start < unit.end()) {
            builder.rewrite(rewrite);
        }
        if unit.end() > builder.done {
            builder.unit(unit, unit.end() == last.end());
        }
    }
    builder.flush(Look::Text);
    builder.clusters
}

struct Builder {
    repertoire: Repertoire,
    clusters: Vec<Cluster>,
    /// The offset at which the next cluster starts.
    done: u64,
    /// Characters that are not yet cut into clusters, and the offset at which each ends.
    text: String,
    ends: Vec<u64>,
}

impl Builder {
    fn unit(&mut self, unit: &Unit, is_last: bool) {
        let unseen = unit.end() - self.ends.last().map_or(self.done, |end| *end);
        let (shown, look) = match unit.meaning() {
            Meaning::Shift if unseen <= LONGEST_UNSEEN && !is_last => return,
            Meaning::Shift => ("~".to_owned(), Look::StandIn),
            Meaning::Fault(..) => {
                let mut shown = "<".to_owned();
                for byte in unit.bytes() {
                    let _ = write!(shown, "{byte:02X}");
                }
                (shown + ">", Look::Fault)
            }
            _ if unit.chars().next().is_none() => {
                (unicode::glyph(unit.value().unwrap_or_default(), self.repertoire), Look::StandIn)
            }
            _ => {
                self.text.extend(unit.chars());
                self.ends.extend(unit.chars().map(|_| unit.end()));
                return;
            }
        };
        self.flush(Look::Text);
        self.push(unit.end(), shown, look, None, None);
    }

    /// Shares the bytes out evenly among the characters, so that the cursor can move through them.
    fn rewrite(&mut self, rewrite: &Rewrite) {
        self.flush(Look::Text);
        let (start, len) = (self.done, rewrite.bytes.end.saturating_sub(self.done));
        let count = rewrite.text.chars().count() as u64;
        if count == 0 {
            return self.push(start + len, String::new(), rewrite.look, None, None);
        }
        self.text.push_str(&rewrite.text);
        self.ends.extend((1..=count).map(|nth| start + (len * nth).div_ceil(count)));
        self.flush(rewrite.look);
    }

    fn flush(&mut self, look: Look) {
        let (text, ends) = (std::mem::take(&mut self.text), std::mem::take(&mut self.ends));
        let ascii = self.repertoire == Repertoire::Ascii;
        let mut characters = 0;
        for glyph in unicode::glyphs(&text, self.repertoire) {
            characters += glyph.original.chars().count();
            let byte = glyph.original.bytes().next().filter(|_| glyph.original.len() == 1);
            let after_return =
                self.clusters.last_mut().filter(|last| last.line_end == Some(LineEnd::Cr));
            let line_end = match (byte, after_return) {
                (Some(b'\n'), Some(carriage_return)) => {
                    carriage_return.line_end = None;
                    Some(LineEnd::CrLf)
                }
                (Some(b'\n'), None) => Some(LineEnd::Lf),
                (Some(b'\r'), _) => Some(LineEnd::Cr),
                _ => None,
            };
            let shown = match byte {
                Some(b'\n') => line_feed(self.repertoire).to_owned(),
                Some(b'\t') => if ascii { ">   " } else { "→   " }.to_owned(),
                _ => glyph.shown.into_owned(),
            };
            let is_sign = glyph.is_stand_in && (look == Look::Text || line_end.is_some());
            let look = if is_sign { Look::StandIn } else { look };
            self.push(ends[characters - 1], shown, look, line_end, byte);
        }
    }

    fn push(
        &mut self,
        end: u64,
        shown: String,
        look: Look,
        line_end: Option<LineEnd>,
        ascii: Option<u8>,
    ) {
        let width = if shown.is_ascii() { shown.len() } else { unicode::width(&shown) } as u16;
        match self.clusters.last_mut() {
            // Several glyphs from one byte.
            Some(last) if end <= self.done => {
                last.shown += &shown;
                last.width = last.width.saturating_add(width);
                (last.line_end, last.ascii) = (line_end.or(last.line_end), None);
            }
            _ => {
                let bytes = self.done..end;
                self.clusters.push(Cluster {
                    bytes,
                    shown,
                    width,
                    look,
                    line_end,
                    ascii,
                    padding: None,
                });
                self.done = end;
            }
        }
    }
}
