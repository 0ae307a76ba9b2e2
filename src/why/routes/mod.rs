//! The misreadings that lead from a known text to what is seen.
//!
//! `mojibake` works backward from the damage, and so cannot follow a step that lost something. Here
//! both ends are known, so each step is simply tried: write the text in one encoding and read it in
//! another, with each thing that programs do about a character or a byte that does not fit.

mod lossy;
mod route;

use std::collections::HashSet;
use std::sync::LazyLock;

use lossy::{Lacking, Undefined, read, write};
pub(crate) use route::Route;
use route::{Afterwards, Leg};

use crate::codec::{Encoding, Family};

/// The encodings that take part in misreadings, the commonest first. The rest follow in any order.
const COMMON: &str = "utf-8 windows-1252 iso-8859-1 ascii windows-1251 cp850 cp437 windows-1250 \
    macintosh gbk shift_jis iso-8859-2 ibm866 koi8-r cp852 iso-8859-15 euc-kr big5 euc-jp \
    windows-1254 windows-1253 windows-1255 windows-1256 windows-1257 windows-874 utf-16le utf-16be \
    iso-2022-jp";
const USUAL: usize = 28;
const ALL: usize = usize::MAX;

/// For each step of a route, how many of the commonest encodings to write in, and to read in. A
/// longer route gets fewer, and its later steps mostly start from UTF-8.
type Plan = &'static [(usize, usize)];
const THOROUGH: [&[Plan]; 3] = [
    &[&[(ALL, ALL)]],
    &[&[(USUAL, USUAL), (3, USUAL)], &[(3, USUAL), (15, 15)]],
    &[&[(1, USUAL), (1, 11), (1, 11)], &[(15, 15), (1, 5), (1, 5)], &[(3, 9), (4, 4), (4, 9)]],
];
const QUICK: [&[Plan]; 3] =
    [&[&[(USUAL, USUAL)]], &[&[(1, 5), (1, 5)]], &[&[(1, 3), (1, 3), (1, 3)]]];
/// The search gives up after reading this many bytes: about a second.
const MOST_WORK: usize = 40_000_000;

static ENCODINGS: LazyLock<Vec<Encoding>> = LazyLock::new(|| {
    let mut encodings: Vec<_> = COMMON.split_whitespace().map(Encoding::known).collect();
    let is_missing = |it: &Encoding| it.family() != Family::Unicode && !encodings.contains(it);
    let rest: Vec<_> = Encoding::all().filter(is_missing).collect();
    encodings.extend(rest.into_iter().chain(["utf-7", "cesu-8", "gb18030"].map(Encoding::known)));
    encodings
});

/// How far to search.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Effort {
    /// The usual encodings, and no change after the last step: under a millisecond for a word.
    Quick,
    Thorough,
}

/// The routes with the fewest steps from `meant` to `seen`, the likeliest first.
pub(crate) fn find(meant: &str, seen: &str, effort: Effort) -> Vec<Route> {
    let mut search = Search { seen, effort, work: 0, found: Vec::new() };
    for plans in if effort == Effort::Quick { QUICK } else { THOROUGH } {
        for plan in plans {
            search.follow(meant, plan);
        }
        // A longer route that is exact may be likelier than a short one that needs a later change.
        if search.found.iter().any(|route| route.afterwards.is_none()) {
            break;
        }
    }
    let mut found = search.found;
    // A route that needs a loss is no rival to one that explains the text without.
    if found.iter().any(|route| !route.is_lossy()) {
        found.retain(|route| !route.is_lossy());
    }
    found.sort_by(|one, other| one.cost().total_cmp(&other.cost()));
    let mut told = HashSet::new();
    found.retain(|route| told.insert(route.steps().collect::<Vec<_>>()));
    found
}

struct Search<'a> {
    seen: &'a str,
    effort: Effort,
    work: usize,
    found: Vec<Route>,
}

impl Search<'_> {
    fn follow(&mut self, meant: &str, plan: Plan) {
        let mut reached = vec![(meant.to_owned(), Route::default())];
        let mut known = HashSet::from([meant.to_owned()]);
        for (index, &(writers, readers)) in plan.iter().enumerate() {
            let is_last = index + 1 == plan.len();
            let mut next = Vec::new();
            for (text, route) in reached {
                for (result, leg) in self.legs(&text, writers, readers, is_last) {
                    let mut route = route.clone();
                    route.legs.push(leg);
                    if is_last {
                        route.afterwards = self.ending(&result).unwrap_or_default();
                        self.found.push(route);
                    } else if known.insert(result.clone()) {
                        next.push((result, route));
                    }
                }
            }
            reached = next;
        }
    }

    /// Every other text that one leg makes of `text`; for the last leg, those that are what is seen.
    fn legs(
        &mut self,
        text: &str,
        writers: usize,
        readers: usize,
        is_last: bool,
    ) -> Vec<(String, Leg)> {
        let mut legs: Vec<(String, Leg)> = Vec::new();
        for (bytes, written, lacking) in writings(text, writers) {
            let first_of_writing = legs.len();
            for &reader in ENCODINGS.iter().take(readers) {
                if self.work > MOST_WORK {
                    return legs;
                }
                for undefined in Undefined::ALL {
                    self.work += bytes.len() + 8;
                    let (result, was_needed) = read(&bytes, reader, undefined);
                    let undefined = was_needed.then_some(undefined);
                    if result != text && (!is_last || self.ending(&result).is_some()) {
                        let is_same = |(other, leg): &&mut (String, Leg)| {
                            *other == result
                                && leg.loses_bytes() == undefined.is_some_and(Undefined::loses)
                        };
                        if let Some((_, leg)) = legs[first_of_writing..].iter_mut().find(is_same) {
                            leg.read.push(reader);
                        } else {
                            let (written, read) = (written.clone(), vec![reader]);
                            legs.push((result, Leg { written, lacking, read, undefined }));
                        }
                    }
                    if !was_needed {
                        break;
                    }
                }
            }
        }
        legs
    }

    /// Whether `text` is what is seen, and if so by what last change, if it takes one.
    #[allow(clippy::option_option, reason = "the change is itself optional")]
    fn ending(&self, text: &str) -> Option<Option<Afterwards>> {
        let seen = self.seen;
        if text == seen {
            return Some(None);
        } else if self.effort == Effort::Quick || seen.is_ascii() {
            return None;
        }
        let visible = |text| {
            str::chars(text).filter(|it| !it.is_control() && !it.is_whitespace() && *it != '\u{AD}')
        };
        let folded = |text| str::chars(text).flat_map(char::to_lowercase);
        if visible(text).eq(visible(seen)) && visible(seen).next().is_some() {
            Some(Some(Afterwards::InvisibleLost))
        } else if folded(text).eq(folded(seen))
            && (text.to_lowercase() == seen || text.to_uppercase() == seen)
        {
            Some(Some(Afterwards::Recased))
        } else {
            (text.starts_with(seen) && seen.len() * 2 >= text.len())
                .then_some(Some(Afterwards::Cut))
        }
    }
}

/// The distinct bytes that `text` becomes in the commonest encodings, and which give each.
fn writings(text: &str, writers: usize) -> Vec<(Vec<u8>, Vec<Encoding>, Option<Lacking>)> {
    let mut writings: Vec<(Vec<u8>, Vec<Encoding>, Option<Lacking>)> = Vec::new();
    for &writer in ENCODINGS.iter().take(writers) {
        let ways = match writer.encode(text) {
            Ok(bytes) => vec![(bytes, None)],
            Err(_) => Lacking::ALL.map(|way| (write(text, writer, Some(way)), Some(way))).into(),
        };
        for (bytes, lacking) in ways {
            let is_same = |it: &&mut (Vec<u8>, _, Option<_>)| {
                it.0 == bytes && it.2.is_some() == lacking.is_some()
            };
            match writings.iter_mut().find(is_same) {
                Some((_, written, _)) if written.contains(&writer) => {}
                Some((_, written, _)) => written.push(writer),
                None => writings.push((bytes, vec![writer], lacking)),
            }
        }
    }
    writings
}
