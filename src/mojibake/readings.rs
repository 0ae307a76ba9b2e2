//! The best readings of a text that someone says is garbled.
//!
//! Elsewhere a repair must first show that the text is wrong at all. Here that is given, so even one
//! short word gets a ranked list.

use std::collections::HashSet;

use super::search::Shortlist;
use super::text::splice;
use super::undo::{Hypothesis, legacy};
use super::weights::{STRAY_CHARACTER, SURE_LEAD};
use super::{Chain, Evidence};
use crate::plausibility::{Costs, doubt};

/// How many legacy steps are undone in all of the text. Many of them give the same result.
const STEPS_TRIED: usize = 48;

/// One thing that a garbled text may have said.
#[derive(Clone, Debug)]
pub(crate) struct Reading {
    pub(crate) text: String,
    pub(crate) chain: Chain,
    /// Its chance among all the readings that were found, from 0 to 1.
    pub(crate) chance: f32,
}

/// At most so many readings of `text`, best first. None of them is `text` itself.
pub(crate) fn readings(text: &str, most: usize) -> Vec<Reading> {
    let shortlist = Shortlist::of_all(text);
    if shortlist.is_empty() {
        return Vec::new();
    }
    let steps = shortlist.likeliest_steps(STEPS_TRIED).into_iter();
    let hypotheses = shortlist.utf8().into_iter().chain(steps.map(|step| legacy::read(text, step)));
    let mut priced: Vec<_> = hypotheses.map(|hypothesis| priced(text, &hypothesis)).collect();
    let least = priced.iter().map(|(bits, ..)| *bits).fold(f32::MAX, f32::min);
    priced.extend(sure_repair(text).map(|(meant, chain)| (least - SURE_LEAD, meant, chain)));
    priced.sort_by(|a, b| a.0.total_cmp(&b.0));

    let mut seen = HashSet::from([text.to_owned()]);
    priced.retain(|(_, meant, _)| seen.insert(meant.clone()));
    let chances = doubt::chances(&priced.iter().map(|(bits, ..)| *bits).collect::<Vec<_>>());
    let reading = |((_, text, chain), chance)| Reading { text, chain, chance };
    priced.into_iter().zip(chances).map(reading).take(most).collect()
}

/// The bits of the text that a hypothesis gives, that text, and its chain.
fn priced(text: &str, hypothesis: &Hypothesis) -> (f32, String, Chain) {
    let (step, meant) = (hypothesis.step, hypothesis.applied_to(text));
    let bits = step.price(&Costs::of(&meant));
    let strays = STRAY_CHARACTER * hypothesis.strays(text) as f32;
    let damage = hypothesis.edits.iter().filter_map(|edit| edit.damage).max();
    (
        bits + step.rarity() + hypothesis.penalty() + strays,
        meant,
        Chain { steps: vec![step], damage },
    )
}

/// What `fix` would make of the text, with the longest chain that it undoes. Only this reading can
/// have several layers, or leave correct words beside the garbled ones.
fn sure_repair(text: &str) -> Option<(String, Chain)> {
    let garbles = Evidence::learn(text).find(text);
    let sure = || garbles.iter().filter(|garble| garble.sure);
    let chain = sure().map(|garble| &garble.chain).max_by_key(|chain| chain.steps.len())?.clone();
    Some((splice(text, 0..text.len(), sure().map(|garble| (&garble.range, &*garble.meant))), chain))
}
