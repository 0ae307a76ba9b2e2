//! Pairs the characters of two lines, and finds the stretches that differ.

use std::collections::HashSet;
use std::ops::Range;

use unicode_segmentation::UnicodeSegmentation;

use super::kind::likeness;
use super::lines::{hash, matching};
use super::reader::Line;
use super::{Difference, Kind};
use crate::codec::{Encoding, Place};
use crate::plausibility;
use crate::why::routes::{self, Effort, Route};

/// After this many searches for a chain, only the chains that were found so far are tried.
const MOST_SEARCHES: usize = 2000;
const MOST_ROUTES: usize = 8;
/// Some pair of pages turns any one letter into any other. So a chain may cost this many bits for
/// one character beyond ASCII, and a little more for each further one.
const COST_OF_ONE: f32 = 8.5;
const COST_OF_EACH: f32 = 3.0;
/// Plain differences that are at most this many bytes apart are one.
const NEAR: usize = 3;

/// The bytes of each line that belong together.
type Span = [Range<usize>; 2];

/// A difference before it is given its place.
struct Stretch {
    span: Span,
    kinds: Vec<Kind>,
    garbling: Option<(usize, String)>,
}

impl Stretch {
    fn named(texts: [&str; 2], span: Span) -> Self {
        Self { kinds: Kind::between(of(texts, &span)), span, garbling: None }
    }

    /// Whether the texts simply say something else there.
    fn is_plain(&self) -> bool {
        self.kinds == [Kind::Text]
    }

    fn goes_on_in(&self, next: &Self) -> bool {
        self.is_plain() && next.is_plain() && next.span[0].start - self.span[0].end <= NEAR
    }
}

/// Remembers the misreadings of earlier lines, since a file seldom has more than one or two.
#[derive(Default)]
pub(super) struct Aligner {
    routes: Vec<Route>,
    /// The pairs for which a search found nothing, by their hash.
    searched: HashSet<[u64; 2]>,
}

impl Aligner {
    pub(super) fn differences(&mut self, lines: [&Line; 2]) -> Vec<Difference> {
        let texts = lines.map(|line| line.text.as_str());
        let mut found: Vec<Stretch> = Vec::new();
        // Mojibake spoils a whole run of characters beyond ASCII, even if some come out the same.
        let is_plain = |span: &Span| !is_unequal(texts, span) && of(texts, span)[0].is_ascii();
        for run in spans(texts).split(is_plain) {
            for stretch in self.stretches(texts, run) {
                match found.last_mut() {
                    Some(last) if last.goes_on_in(&stretch) => {
                        last.span = joined(&last.span, &stretch.span);
                    }
                    _ => found.push(stretch),
                }
            }
        }
        // The columns are counted on from one difference to the next.
        let mut counted = [0, 1].map(|side| (0, lines[side].start));
        let differences = found.into_iter().map(|Stretch { span, kinds, garbling }| {
            let places = [0, 1].map(|side| {
                let (index, place) = counted[side];
                let passed = texts[side].get(index..span[side].start).unwrap_or_default();
                let place = Place { column: place.column + passed.chars().count() as u64, ..place };
                counted[side] = (span[side].start, place);
                place
            });
            Difference {
                kinds,
                texts: of(texts, &span).map(str::to_owned),
                places,
                count: 1,
                garbling,
            }
        });
        differences.collect()
    }

    /// The differences in a run of spans: one for all of it, if one cause explains it all.
    fn stretches(&mut self, texts: [&str; 2], run: &[Span]) -> Vec<Stretch> {
        let unequal = run.iter().filter(|span| is_unequal(texts, span));
        let parts: Vec<_> = unequal.map(|span| Stretch::named(texts, span.clone())).collect();
        let (Some(first), Some(last)) = (parts.first(), parts.last()) else { return parts };
        let whole = Stretch::named(texts, joined(&first.span, &last.span));
        // Many a misreading turns one accent into another.
        if !matches!(whole.kinds[..], [kind] if kind != Kind::Text && kind != Kind::Accent) {
            for span in [whole.span.clone(), joined(&run[0], &run[run.len() - 1])] {
                if let garbling @ Some(_) = self.garbling(of(texts, &span)) {
                    return vec![Stretch { span, kinds: vec![Kind::Mojibake], garbling }];
                }
            }
        }
        let is_one_cause = whole.kinds.len() == 1
            && !whole.is_plain()
            && parts.iter().all(|part| part.kinds == whole.kinds || part.is_plain());
        if is_one_cause { vec![whole] } else { parts }
    }

    /// Which text is a misreading of the other, and by what chain.
    fn garbling(&mut self, texts: [&str; 2]) -> Option<(usize, String)> {
        if texts.iter().any(|text| text.is_empty()) || texts.iter().all(|text| text.is_ascii()) {
            return None;
        }
        for (route, garbled) in self.routes.iter().flat_map(|route| [(route, 1), (route, 0)]) {
            if route.apply(texts[1 - garbled]) == texts[garbled] {
                return Some((garbled, route.briefly()));
            }
        }
        if self.searched.len() >= MOST_SEARCHES || !self.searched.insert(texts.map(hash)) {
            return None;
        }
        let candidates = [1, 0].into_iter().filter_map(|garbled| {
            let (meant, seen) = (texts[1 - garbled], texts[garbled]);
            let letters = meant.chars().filter(|character| !character.is_ascii()).count();
            let most = COST_OF_ONE + COST_OF_EACH * (letters as f32 - 1.0);
            let is_credible = |route: &Route| {
                // UTF-8 has so strict a form that it does not fit by chance.
                let is_from_utf_8 = route.steps().all(|step| step.written == Encoding::UTF_8);
                let keeps_something =
                    seen.chars().any(|it| !it.is_ascii() && it != char::REPLACEMENT_CHARACTER);
                keeps_something
                    && !route.has_narrow_writer()
                    && (route.cost() <= most || (is_from_utf_8 && !route.is_lossy()))
            };
            Some((garbled, routes::find(meant, seen, Effort::Quick).into_iter().find(is_credible)?))
        });
        // A swap of two pages reads both ways, and then the likelier text is the one that was meant.
        let cost = |(garbled, route): &(usize, Route)| {
            route.cost() + plausibility::cost(texts[1 - garbled])
        };
        let (garbled, route) = candidates.min_by(|one, other| cost(one).total_cmp(&cost(other)))?;
        self.searched.remove(&texts.map(hash));
        let chain = route.briefly();
        self.routes.insert(0, route);
        self.routes.truncate(MOST_ROUTES);
        Some((garbled, chain))
    }
}

fn of<'a>(texts: [&'a str; 2], span: &Span) -> [&'a str; 2] {
    [0, 1].map(|side| &texts[side][span[side].clone()])
}

fn is_unequal(texts: [&str; 2], span: &Span) -> bool {
    let [first, second] = of(texts, span);
    first != second
}

/// From the start of `first` to the end of `last`.
fn joined(first: &Span, last: &Span) -> Span {
    [0, 1].map(|side| first[side].start..last[side].end)
}

/// Both texts from start to end, as spans that belong together.
fn spans(texts: [&str; 2]) -> Vec<Span> {
    let clusters = texts.map(|text| text.graphemes(true).collect::<Vec<_>>());
    let lens = [clusters[0].len(), clusters[1].len()];
    let same = |(one, other): &(&&str, &&str)| one == other;
    let head = clusters[0].iter().zip(&clusters[1]).take_while(same).count();
    let tail = clusters[0][head..]
        .iter()
        .rev()
        .zip(clusters[1][head..].iter().rev())
        .take_while(same)
        .count();
    let middle = [0, 1].map(|side| &clusters[side][head..lens[side] - tail]);
    let mut alike =
        matching(&middle.map(|it| it.iter().map(|cluster| hash(&likeness(cluster))).collect()));
    // Unrelated words share a few letters by chance, and pairing those explains nothing.
    if middle.iter().all(|it| it.iter().all(|cluster| cluster.is_ascii()))
        && alike.len() * 2 < middle[0].len().max(middle[1].len())
    {
        alike.clear();
    }
    let anchors = (0..head)
        .map(|index| [index, index])
        .chain(alike.into_iter().map(|pair| pair.map(|index| head + index)))
        .chain((0..tail).map(|index| lens.map(|len| len - tail + index)));

    let (mut spans, mut next, mut offsets) = (Vec::new(), [0, 0], [0, 0]);
    let mut take = |counts: [usize; 2], next: &mut [usize; 2]| {
        spans.push([0, 1].map(|side| {
            let taken = &clusters[side][next[side]..next[side] + counts[side]];
            let start = offsets[side];
            offsets[side] += taken.iter().map(|cluster| cluster.len()).sum::<usize>();
            next[side] += counts[side];
            start..offsets[side]
        }));
    };
    for anchor in anchors.map(Some).chain([None]) {
        let end = anchor.unwrap_or(lens);
        let gaps = [end[0] - next[0], end[1] - next[1]];
        let is_ascii = (0..2).all(|side| clusters[side][next[side]..end[side]].concat().is_ascii());
        if gaps[0] == gaps[1] && !is_ascii {
            (0..gaps[0]).for_each(|_| take([1, 1], &mut next));
        } else if gaps != [0, 0] {
            take(gaps, &mut next);
        }
        if anchor.is_some() {
            take([1, 1], &mut next);
        }
    }
    spans
}
