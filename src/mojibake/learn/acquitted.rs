//! The words of a large file that only look like mojibake, so that each is searched once.
//!
//! The unit `мЗв` has a capital after a small letter, which is a sign. To search a line takes as long
//! as to pass over 50 KB, and a table may have that word in a million rows. So each such word that
//! the skim meets is judged in the line where it was first met, and a line with no other suspects
//! is let go. Remembering words during the scan instead would make findings depend on which thread
//! came first.

use std::collections::HashMap;
use std::sync::{Arc, OnceLock};

use crate::mojibake::prefilter::Signs;
use crate::mojibake::search::{Finder, Shortlist};

/// These bound the memory.
const MOST_WORDS: usize = 1024;
const LONGEST_LINE: usize = 2 << 10;

#[derive(Clone, Debug, Default)]
pub(super) struct Acquitted(HashMap<String, Arc<Example>>);

#[derive(Debug)]
struct Example {
    line: String,
    /// Worked out when it is first asked for.
    is_sound: OnceLock<bool>,
}

impl Acquitted {
    /// Takes a line with a sign as the example for those of its suspects that have none yet.
    pub(super) fn note(&mut self, line: &str) {
        if self.0.len() >= MOST_WORDS || line.len() > LONGEST_LINE {
            return;
        }
        let example = Arc::new(Example { line: line.to_owned(), is_sound: OnceLock::new() });
        for word in Shortlist::of_line(line, Signs::ALL).words() {
            self.0.entry(word.to_owned()).or_insert_with(|| Arc::clone(&example));
        }
    }

    /// Whether `finder` finds nothing in the example of each word that shows a `heeded` sign.
    pub(super) fn covers(&self, line: &str, heeded: Signs, finder: Finder<'_>) -> bool {
        let is_sound = |example: &Arc<Example>| {
            *example.is_sound.get_or_init(|| finder.find(&example.line).is_empty())
        };
        !self.0.is_empty()
            && Shortlist::of_line(line, heeded)
                .words()
                .all(|word| self.0.get(word).is_some_and(is_sound))
    }
}
