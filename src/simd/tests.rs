//! Each search is held equal to the obvious loop.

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
    fn every_pair_of_a_set_passes_and_no_other_while_the_buckets_last(
        items in vec((vec(any::<u8>(), 1..4), vec(any::<u8>(), 1..5)), 0..12),
        picks in vec(any::<Index>(), 0..300),
        after in any::<u8>(),
    ) {
        let known = items.iter().flat_map(|(firsts, seconds)| firsts.iter().chain(seconds));
        let known: Vec<u8> = known.copied().chain([0, after]).collect();
        let bytes: Vec<u8> = picks.iter().map(|pick| *pick.get(&known)).collect();
        let places = PairFilter::new(&items).find(&bytes, after);
        let mut found: Vec<_> =
            std::iter::successors(places.first_from(0), |at| places.first_from(at + 1)).collect();
        let is_in_set = |at: &usize| {
            let second = bytes.get(at + 1).unwrap_or(&after);
            items.iter().any(|item| item.0.contains(&bytes[*at]) && item.1.contains(second))
        };
        if items.iter().map(|(firsts, seconds)| firsts.len() * seconds.len()).sum::<usize>() > 40 {
            found.retain(is_in_set);
        }
        prop_assert_eq!(found, (0..bytes.len()).filter(is_in_set).collect::<Vec<_>>());
    }

    #[test]
    fn characters_beyond_ascii_are_visited_with_their_neighbours(
        pieces in vec(prop_oneof![
            (0..80_usize).prop_map(|len| "a".repeat(len)),
            any::<char>().prop_map(String::from),
            proptest::char::range('\u{80}', '\u{FFFF}').prop_map(String::from),
        ], 0..40),
    ) {
        let (text, mut visited) = (pieces.concat(), Vec::new());
        find_around_non_ascii(&text, |at, code| {
            visited.extend((at < text.len()).then_some((at, code)));
            false
        });
        let is_near = |(at, next): &(usize, char)| {
            let near = text.floor_char_boundary(at.saturating_sub(1))
                ..text.ceil_char_boundary(at + next.len_utf8() + 1);
            !text[near].is_ascii()
        };
        let code = |(at, next): (usize, char)| (at, u16::try_from(next).unwrap_or(0));
        prop_assert_eq!(visited, text.char_indices().filter(is_near).map(code).collect::<Vec<_>>());
    }
}
