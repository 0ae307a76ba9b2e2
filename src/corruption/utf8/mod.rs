//! UTF-8 that was handled as if each byte were a character.
//!
//! [`find`] says what each fault would be if the bytes were meant as UTF-8. Whether they were, or
//! are legacy text, is for the caller to decide, by the cost of the [`mended`] text.

pub(crate) mod accident;
pub(crate) mod cut;
mod fault;
mod lower_cased;
pub(crate) mod misread;
pub(crate) mod split;

use crate::codec::Fault;
pub(crate) use fault::{Damage, Damaged, faults, is_continuation};

/// The damage in `bytes`, in order. Together it covers every fault.
pub(crate) fn find(bytes: &[u8]) -> impl Iterator<Item = Damaged> {
    let mut done = 0;
    faults(bytes).filter_map(move |(place, unit)| {
        if place.start < done {
            return None;
        }
        let plain = |damage| Damaged { bytes: place.clone(), damage };
        let found = match unit.fault() {
            Some(Fault::StrayContinuation) => plain(Damage::Stray),
            _ if let Some(split) = split::starting(bytes, place.clone()) => split,
            // The codec takes F5 and above for no lead at all, but lower-casing makes those too.
            _ if let Some(letter) = lower_cased::letter_at(bytes, place.start) => {
                Damaged { bytes: place.start..place.start + 2, damage: Damage::LowerCased(letter) }
            }
            Some(Fault::Truncated) => plain(Damage::Cut),
            Some(Fault::InvalidByte) => plain(Damage::Stray),
            _ => plain(Damage::Forbidden),
        };
        done = found.bytes.end;
        Some(found)
    })
}

/// The text of `bytes` with each damaged character restored or left out, and the damage.
pub(crate) fn mended(bytes: &[u8]) -> (String, Vec<Damaged>) {
    let all: Vec<Damaged> = find(bytes).collect();
    let (mut text, mut done) = (String::new(), 0);
    for found in &all {
        text += &String::from_utf8_lossy(&bytes[done..found.bytes.start]);
        text.extend(found.damage.character());
        if let Damage::Split { gap, .. } = &found.damage {
            text += &String::from_utf8_lossy(&bytes[gap.clone()]);
        }
        done = found.bytes.end;
    }
    (text + &String::from_utf8_lossy(&bytes[done..]), all)
}
