//! Peels the layers off a line one at a time, and joins them into chains.

use std::borrow::Cow;
use std::ops::Range;

use super::layer::Layer;
use super::layer_search::LayerSearch;
use super::learned::LearnedPass;
use crate::mojibake::Garble;
use crate::mojibake::text::splice;

/// The most layers that are peeled off one line, whether they lie on each other or side by side.
const MOST_LAYERS: usize = 12;

/// Finds the mojibake in the lines of one file.
#[derive(Clone, Copy)]
pub(crate) struct Finder<'a> {
    passes: &'a [LearnedPass],
}

impl<'a> Finder<'a> {
    pub(crate) fn new(passes: &'a [LearnedPass]) -> Self {
        Self { passes }
    }

    /// The garbles of a line, in order and without overlap. They depend on nothing but the line and
    /// the evidence.
    pub(crate) fn find(self, line: &str) -> Vec<Garble> {
        self.peel(line, 0, 0)
    }

    /// The garbles that this `pass` and the later ones find. `depth` layers have been taken off the
    /// line in this pass already.
    fn peel(self, line: &str, pass: usize, depth: usize) -> Vec<Garble> {
        let Some(known) = self.passes.get(pass) else { return Vec::new() };
        let is_open = depth < MOST_LAYERS
            && (known.is_searched_in_full(depth) && !line.is_ascii()
                || known.first_suspect(line).is_some());
        let layer = is_open.then(|| LayerSearch { line, pass: known, depth }.best());
        let layer = layer
            .flatten()
            .or_else(|| Layer::of_leftovers(known).filter(|_| is_open && depth == 0));
        let garbles = layer.map(|layer| layer.into_garbles(line, known));
        let (outer, doubtful): (Vec<_>, Vec<_>) =
            garbles.into_iter().flatten().partition(|g| g.sure);
        let (middle, inner) = if outer.is_empty() {
            (Cow::Borrowed(line), self.peel(line, pass + 1, 0))
        } else {
            let middle = splice(line, 0..line.len(), outer.iter().map(|g| (&g.range, &*g.meant)));
            let inner = self.peel(&middle, pass, depth + 1);
            (middle.into(), inner)
        };
        let mut garbles = if inner.is_empty() { outer } else { nest(outer, &middle, inner) };
        for garble in doubtful {
            // A deeper layer saw the line with its neighbours repaired, so this doubt replaces its own.
            let first = garbles.partition_point(|other| other.range.end <= garble.range.start);
            let end = garbles.partition_point(|other| other.range.start < garble.range.end);
            if garbles[first..end].iter().all(|other| !other.sure) {
                garbles.splice(first..end, [garble]);
            }
        }
        garbles
    }
}

/// Joins the `outer` garbles of a line to the `inner` ones of `middle`, the line with the outer
/// repaired. Those that overlap there become one, with both chains.
fn nest(mut outer: Vec<Garble>, middle: &str, mut inner: Vec<Garble>) -> Vec<Garble> {
    // Where each outer garble's repair lies in `middle`.
    let (mut places, mut line_end, mut middle_end) = (Vec::<Range<usize>>::new(), 0, 0);
    for garble in &outer {
        let start = middle_end + (garble.range.start - line_end);
        (line_end, middle_end) = (garble.range.end, start + garble.meant.len());
        places.push(start..middle_end);
    }
    // A doubt about the inside of a sure repair does not hold it back, and is kept beside it.
    inner.retain(|garble| {
        let next = places.partition_point(|place| place.end <= garble.range.start);
        let place = places.get(next).filter(|place| place.start < garble.range.end);
        let Some(place) = place.filter(|_| !garble.sure) else { return true };
        let window = place.start.min(garble.range.start)..place.end.max(garble.range.end);
        if window == *place {
            let meant = splice(middle, window, [(&garble.range, &*garble.meant)]);
            outer[next].deeper = Some((garble.chain.steps[0], meant));
        }
        false
    });
    let mut outer = places.into_iter().zip(outer).peekable();
    let mut inner = inner.into_iter().peekable();
    let (mut garbles, mut line_end, mut middle_end) = (Vec::new(), 0, 0);
    loop {
        let starts = [outer.peek().map(|next| next.0.start), inner.peek().map(|g| g.range.start)];
        let Some(start) = starts.into_iter().flatten().min() else { return garbles };
        let line_start = line_end + (start - middle_end);
        let (mut end, mut outers, mut inners) = (start + 1, Vec::new(), Vec::new());
        loop {
            if let Some((place, next_outer)) = outer.next_if(|(place, _)| place.start < end) {
                (line_end, middle_end, end) = (next_outer.range.end, place.end, end.max(place.end));
                outers.push(next_outer);
            } else if let Some(next_inner) =
                inner.next_if(|next_inner| next_inner.range.start < end)
            {
                end = end.max(next_inner.range.end);
                inners.push(next_inner);
            } else {
                break;
            }
        }
        let range = line_start..line_end + (end - middle_end);
        garbles.extend(join(outers, middle, start..end, inners).map(|g| Garble { range, ..g }));
    }
}

/// One garble from outer `outers` and inner `inners` that overlap in the `window` of `middle`.
fn join(
    mut outers: Vec<Garble>,
    middle: &str,
    window: Range<usize>,
    mut inners: Vec<Garble>,
) -> Option<Garble> {
    if outers.is_empty() || inners.is_empty() {
        return outers.pop().or(inners.pop());
    }
    // The window with so many layers taken off each core.
    let peeled = |layers: usize| {
        let texts = inners.iter().map(|next_inner| {
            let index = next_inner.between.len().checked_sub(layers);
            (
                &next_inner.range,
                index.map_or(&*next_inner.meant, |index| &*next_inner.between[index]),
            )
        });
        splice(middle, window.clone(), texts)
    };
    let mut chain =
        inners.iter().max_by_key(|next_inner| next_inner.chain.steps.len())?.chain.clone();
    let layers = chain.steps.len();
    let mut between: Vec<String> = (1..layers).rev().map(peeled).collect();
    between.push(middle[window.clone()].to_owned());
    chain.steps.extend(&outers[0].chain.steps);
    chain.damage = outers.iter().chain(&inners).filter_map(|garble| garble.chain.damage).max();
    let loss = outers.iter().chain(&inners).map(|garble| garble.loss).max()?;
    Some(Garble {
        range: window.clone(),
        chain,
        meant: peeled(layers),
        loss,
        sure: true,
        rivals: Vec::new(),
        deeper: None,
        between,
    })
}
