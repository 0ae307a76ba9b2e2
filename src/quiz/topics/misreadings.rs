//! Exercises on mojibake: a word, what became of it, and four ways in which that could have happened.

use crate::codec::{Encoding, Hex};
use crate::explain::{Line, Tone};
use crate::quiz::exercise::{Choice, Task};
use crate::quiz::{Deck, Exercise, Given, Mistake, Topic};

/// Text written in one encoding and read in another, so many times over.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::quiz) struct Chain {
    writer: Encoding,
    reader: Encoding,
    times: usize,
}

/// The commonest first. The number and the script of the wrong characters tell any two apart, so
/// nobody needs to know a code page by heart.
const CHAINS: [Chain; 7] = {
    const fn once(writer: Encoding, reader: Encoding) -> Chain {
        Chain { writer, reader, times: 1 }
    }
    let (utf_8, western) = (Encoding::UTF_8, Encoding::WINDOWS_1252);
    let cyrillic = Encoding::known("windows-1251");
    [
        once(utf_8, western),
        once(western, utf_8),
        Chain { times: 2, ..once(utf_8, western) },
        once(utf_8, cyrillic),
        once(western, cyrillic),
        once(utf_8, Encoding::known("cp437")),
        once(utf_8, Encoding::known("shift_jis")),
    ]
};
const COMMON: usize = 2;
const CHOICES: usize = 4;

impl Chain {
    fn label(self) -> String {
        let again = if self.times > 1 { ", twice" } else { "" };
        format!("{} read as {}{again}", self.writer.name(), self.reader.name())
    }

    /// The bytes that are written each time, and the text that they are read as.
    fn follow(self, text: &str) -> Vec<(Vec<u8>, String)> {
        let misread = |text: &str| {
            let bytes = self.writer.encode(text).unwrap_or_default();
            let read = self.reader.decode_lossy(&bytes);
            (bytes, read)
        };
        std::iter::successors(Some(misread(text)), |(_, read)| Some(misread(read)))
            .take(self.times)
            .collect()
    }

    fn garble(self, text: &str) -> String {
        self.follow(text).pop().map(|(_, read)| read).unwrap_or_default()
    }

    /// Two lines for each time: the writing and the reading.
    fn working(self, letter: &str) -> Vec<Line> {
        let (mut lines, mut text) = (Vec::new(), letter.to_owned());
        for (bytes, read) in self.follow(letter) {
            let line = |verb: &str, encoding: Encoding| {
                Line::new(Tone::Faint, verb)
                    .and(Tone::Plain, format_args!("{:14}", encoding.name()))
            };
            let written = line("written as ", self.writer).and(Tone::Plain, text + " becomes ");
            let misread = line("   read as ", self.reader)
                .and(Tone::Plain, format_args!("{} becomes ", Hex(&bytes)));
            lines.push(written.and(Tone::Result, Hex(&bytes)));
            lines.push(misread.and(Tone::Result, &read));
            text = read;
        }
        lines
    }
}

/// A common chain and a rarer one.
pub(in crate::quiz) fn two_chains(deck: &mut Deck) -> [Chain; 2] {
    [deck.pick(&CHAINS[..COMMON]), deck.pick(&CHAINS[COMMON..])]
}

pub(in crate::quiz) fn which(deck: &mut Deck, right: Chain) -> Exercise {
    let word = deck.word();
    let letter: String = word.chars().filter(|letter| !letter.is_ascii()).collect();
    let mut chains = deck.shuffled(CHAINS.to_vec());
    chains.retain(|chain| *chain != right);
    chains.truncate(CHOICES - 1);
    chains.insert(deck.below(CHOICES), right);

    let working = right.working(&letter);
    let choice = |chain: Chain| Choice {
        label: chain.label(),
        mistake: (chain != right).then(|| mistake(chain, right, word, &letter)),
    };
    let task = Task::Choose(chains.into_iter().map(choice).collect());
    let given = vec![Given::new("meant", word), Given::new("shown", right.garble(word))];
    Exercise::new(Topic::Misreading, "Which misreading garbled this word?", given, task, working)
}

fn mistake(chosen: Chain, right: Chain, word: &str, letter: &str) -> Mistake {
    let (bytes, read) = chosen.follow(letter).swap_remove(0);
    let (lines, how) = if chosen.writer != right.writer {
        (0..1, format!("{} writes {letter} as {}", chosen.writer.name(), Hex(&bytes)))
    } else if chosen.reader != right.reader {
        (1..2, format!("{} reads {} as {read}", chosen.reader.name(), Hex(&bytes)))
    } else if chosen.times < right.times {
        (2..4, "Misread only once, it would have stopped before this".to_owned())
    } else {
        (1..2, "A second misreading would have doubled these again".to_owned())
    };
    Mistake {
        lines,
        words: format!("{how}. Your choice would show the word as {}.", chosen.garble(word)),
    }
}
