//! Each search is held equal to the obvious loop.

use proptest::array::uniform3;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::RngSeed;

use super::*;

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(64),
        cases: 64,
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn every_match_passes_and_nothing_else_while_the_buckets_last(
        patterns in vec(uniform3(vec(any::<u8>(), 1..4)), 0..8),
        picks in vec(any::<(Index, [Index; 3], bool)>(), 0..100),
        after in any::<u8>(),
    ) {
        let mut bytes = Vec::new();
        for (pattern, values, is_cut) in picks.iter().filter(|_| !patterns.is_empty()) {
            bytes.extend(pattern.get(&patterns).iter().zip(values).map(|(all, one)| one.get(all)));
            bytes.truncate(bytes.len() - usize::from(*is_cut));
        }
        let places = TripleFilter::new(&patterns).find(&bytes, after);
        let mut found: Vec<_> =
            std::iter::successors(places.first_from(0), |at| places.first_from(at + 1)).collect();
        let matches = |at: &usize| {
            let byte = |index: usize| bytes.get(at + index).unwrap_or(&after);
            patterns.iter().any(|pattern| (0..3).all(|index| pattern[index].contains(byte(index))))
        };
        let triples = |pattern: &Pattern| pattern.iter().map(Vec::len).product::<usize>();
        if patterns.iter().map(triples).sum::<usize>() > 40 {
            found.retain(matches);
        }
        prop_assert_eq!(found, (0..bytes.len()).filter(matches).collect::<Vec<_>>());
    }

    #[test]
    fn characters_beyond_ascii_are_visited_with_their_neighbours(
        pieces in vec(prop_oneof![
            (0..80_usize).prop_map(|len| "a".repeat(len)),
            any::<char>().prop_map(String::from),
            proptest::char::range('\u{80}', '\u{FFFF}').prop_map(String::from),
        ], 0..200),
    ) {
        let (text, mut visited) = (pieces.concat(), Vec::new());
        find_around_non_ascii(&text, &mut |characters| {
            visited.extend((0..).map(|index| characters.offset(index)).zip(characters.codes()));
            None
        });
        visited.retain(|(at, _)| *at < text.len());
        let is_near = |(at, next): &(usize, char)| {
            let near = text.floor_char_boundary(at.saturating_sub(1))
                ..text.ceil_char_boundary(at + next.len_utf8() + 1);
            !text[near].is_ascii()
        };
        let code = |(at, next): (usize, char)| (at, u16::try_from(next).unwrap_or(0));
        prop_assert_eq!(visited, text.char_indices().filter(is_near).map(code).collect::<Vec<_>>());
    }
}
