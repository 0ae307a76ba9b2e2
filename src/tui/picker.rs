//! The list of encodings: as detection ranks them, filtered as the user types.

use tui_input::Input;

use crate::codec::Encoding;
use crate::detect::Detection;
use crate::detect::choices::{self, Choice};

pub(super) struct Picker {
    pub(super) filter: Input,
    /// An index into [`Picker::shown`].
    pub(super) selected: usize,
    /// Every encoding, best first.
    pub(super) choices: Vec<Choice>,
}

impl Picker {
    /// The list as it can be had at once, in detection's order and without previews.
    pub(super) fn new(detection: Option<&Detection>) -> Self {
        Self { filter: Input::default(), selected: 0, choices: choices::unranked(detection) }
    }

    /// The choices that fit the filter. One that it names exactly comes first.
    pub(super) fn shown(&self) -> Vec<&Choice> {
        let wanted = letters(self.filter.value());
        // Ten pages are called Latin, and with no number it means the first.
        let is_latin = matches!(&*wanted, "lat" | "lati" | "latin");
        let named = self.filter.value().parse().ok().or(is_latin.then_some(Encoding::ISO_8859_1));
        let fits = |choice: &&Choice| {
            let encoding = choice.encoding;
            let words = [encoding.label(), encoding.name(), encoding.about()];
            Some(encoding) == named
                || words
                    .into_iter()
                    .chain(encoding.aliases())
                    .any(|word| letters(word).contains(&wanted))
        };
        let mut shown: Vec<_> = self.choices.iter().filter(fits).collect();
        shown.sort_by_key(|choice| Some(choice.encoding) != named);
        shown
    }

    pub(super) fn choice(&self) -> Option<&Choice> {
        self.shown().get(self.selected).copied()
    }

    /// Takes the finished ranking. A choice that the user has moved to stays selected.
    pub(super) fn rank(&mut self, choices: Vec<Choice>) {
        let chosen = self.choice().map(|choice| choice.encoding).filter(|_| self.selected > 0);
        self.choices = choices;
        let index = self.shown().iter().position(|choice| Some(choice.encoding) == chosen);
        self.selected = index.unwrap_or(0);
    }
}

fn letters(text: &str) -> String {
    text.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}
