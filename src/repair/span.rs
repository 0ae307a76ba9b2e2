//! Follows places in a text through several rounds of edits.

use std::ops::Range;

/// A stretch that an edit changed: where it was in the old text, and where it is in the new.
///
/// A list of spans is in order, and the text between them is the same in both.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Span {
    pub(super) old: Range<usize>,
    pub(super) new: Range<usize>,
}

/// Where the place `at` of the old text is in the new one.
pub(super) fn moved(spans: &[Span], at: usize) -> usize {
    let earlier = &spans[..spans.partition_point(|span| span.old.end <= at)];
    earlier.last().map_or(at, |span| span.new.end + (at - span.old.end))
}

/// The same, unless `at` is in the middle of a span and so has no place of its own in the new text.
pub(super) fn moved_exactly(spans: &[Span], at: usize) -> Option<usize> {
    let next = spans.get(spans.partition_point(|span| span.old.end <= at));
    next.is_none_or(|span| span.old.start >= at).then(|| moved(spans, at))
}

/// The spans of doing `first` and then `second`. Those that touch become one.
pub(super) fn compose(first: &[Span], second: &[Span]) -> Vec<Span> {
    let undone: Vec<Span> =
        first.iter().map(|span| Span { old: span.new.clone(), new: span.old.clone() }).collect();
    // Both lists now start from the text between the two rounds.
    let mut middle: Vec<Range<usize>> =
        undone.iter().chain(second).map(|span| span.old.clone()).collect();
    middle.sort_by_key(|range| range.start);
    middle.dedup_by(|next, last| {
        let touches = next.start <= last.end;
        if touches {
            last.end = last.end.max(next.end);
        }
        touches
    });
    let image = |spans: &[Span], range: &Range<usize>| {
        let before = &spans[..spans.partition_point(|span| span.old.end < range.start)];
        moved(before, range.start)..moved(spans, range.end)
    };
    let span = |range| Span { old: image(&undone, range), new: image(second, range) };
    middle.iter().map(span).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_edit_of_edited_text_reaches_back_to_the_original() {
        // "a%C3%A9 x&amp;" becomes "aé x&amp;", then "ae x&".
        let first = [Span { old: 1..7, new: 1..3 }];
        let second = [Span { old: 1..3, new: 1..2 }, Span { old: 5..10, new: 4..5 }];
        let both = [Span { old: 1..7, new: 1..2 }, Span { old: 9..14, new: 4..5 }];
        assert_eq!(compose(&first, &second), both);
    }
}
