//! Punycode, a whole label at a time: its ASCII, and then one insertion after another.

use super::board::{Board, WIDTH_BELOW};
use super::lesson::shown;
use super::{Lesson, Line, Subject, Tone};
use crate::codec::punycode::{self, BASE, Digit, Insertion};
use crate::codec::{CodePoint, Encoding, Meaning, Unencodable, Unit};
use crate::unicode::Repertoire;

const INTRODUCTION: &str = "Punycode writes a label as a whole: first its ASCII characters, then \
    one number for each of the others, lowest code point first. That number, the delta, says both \
    what to insert and where.";

const HOW_IT_COUNTS: &str = "A text of 5 characters has 6 places to insert at, numbered from 0. A \
    decoder counts through every place for U+0080, then through every place for U+0081, and so on. \
    A delta is how far it counts to the next insertion, and it goes on from just after that.";

const HOW_DIGITS_WORK: &str = "The digits are a to z for 0 to 25 and 0 to 9 for 26 to 35, lowest \
    first. Each has a threshold. A digit below it is the last, so numbers need nothing between \
    them; that leaves 36 less the threshold as the base for the others. The thresholds are 36, 72, \
    108 and so on, less the bias, and kept within 1 to 26. The bias starts at 72, and after each \
    delta it is set so that another of that size is short (RFC 3492, section 6.1).";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Direction {
    Writing,
    Reading,
}

impl Lesson {
    /// One line of `text` into Punycode and back. With dots it is a domain name, in which each label
    /// beyond ASCII is written by itself. What is such a name already is read instead.
    pub(crate) fn on_label(text: &str, repertoire: Repertoire) -> Result<Self, Unencodable> {
        if text.is_ascii() && punycode::is_domain(text.as_bytes()) {
            return Ok(Self::on_punycode(text.as_bytes(), repertoire));
        }
        let is_domain = text.contains('.') && !text.is_ascii();
        let bytes = if is_domain {
            text.split('.').map(in_a_domain).collect::<Result<Vec<_>, _>>()?.join(&b'.')
        } else {
            Encoding::PUNYCODE.encode(text)?
        };
        let written = shown(&String::from_utf8_lossy(&bytes), repertoire);
        let name = format!("is {written} in Punycode");
        let mut lesson = Self::about(Subject::Text { text: text.to_owned(), name });
        lesson.introduce(&bytes);
        lesson.add("Into Punycode".to_owned(), steps(&bytes, Direction::Writing, repertoire));
        lesson.add(
            "And back from Punycode".to_owned(),
            steps(&bytes, Direction::Reading, repertoire),
        );

        let mut notes = match (is_domain, text.is_ascii()) {
            (true, _) => {
                "Only the labels beyond ASCII are written in Punycode, each after xn--.".into()
            }
            (_, true) => {
                "A label that is all ASCII is left as it is. To read this as Punycode, put \
                xn-- before it."
                    .into()
            }
            _ => format!("The label is written xn--{written}."),
        };
        if !text.is_ascii() && text.chars().any(char::is_uppercase) {
            notes += " A browser would first put it in lower case, which Punycode does not do.";
        }
        lesson.add("In a domain name".to_owned(), Line::wrapped(Tone::Plain, &notes));
        Ok(lesson)
    }

    /// One line of Punycode into its text.
    pub(crate) fn on_punycode(bytes: &[u8], repertoire: Repertoire) -> Self {
        let name = if Encoding::PUNYCODE.units(bytes).any(|unit| unit.fault().is_some()) {
            "is not Punycode".to_owned()
        } else {
            let text = Encoding::PUNYCODE.decode_lossy(bytes);
            format!("is Punycode for {}", shown(&text, repertoire))
        };
        let text = String::from_utf8_lossy(bytes).into_owned();
        let mut lesson = Self::about(Subject::Text { text, name });
        lesson.introduce(bytes);
        lesson.add("From Punycode".to_owned(), steps(bytes, Direction::Reading, repertoire));
        lesson
    }

    fn introduce(&mut self, bytes: &[u8]) {
        self.add(String::new(), Line::wrapped(Tone::Plain, INTRODUCTION));
        if Encoding::PUNYCODE.units(bytes).any(|unit| Insertion::of(&unit).is_some()) {
            self.add("How a delta counts".to_owned(), Line::wrapped(Tone::Plain, HOW_IT_COUNTS));
            self.add("How it is spelt".to_owned(), Line::wrapped(Tone::Plain, HOW_DIGITS_WORK));
        }
    }
}

fn in_a_domain(label: &str) -> Result<Vec<u8>, Unencodable> {
    if label.is_ascii() {
        return Ok(label.into());
    }
    let bare = Encoding::PUNYCODE.encode(label)?;
    Ok(if punycode::is_domain(&bare) { bare } else { [b"xn--", &bare[..]].concat() })
}

/// Each step ends with what has been written, or read, so far.
fn steps(bytes: &[u8], direction: Direction, repertoire: Repertoire) -> Vec<Line> {
    let units: Vec<Unit> = Encoding::PUNYCODE.units(bytes).collect();
    let is_ascii = |unit: &Unit| matches!(unit.meaning(), Meaning::Value(..0x80));
    let (mut board, mut done) = (Board::default(), 0);
    for run in units.chunk_by(|one, next| is_ascii(one) && is_ascii(next)) {
        done += run.len();
        let unit = &units[done - 1];
        let so_far = match direction {
            Direction::Writing => String::from_utf8_lossy(&bytes[..unit.end() as usize]).into(),
            Direction::Reading => punycode::decode_lossy(units[..done].iter().copied()),
        };
        let so_far = Line::new(Tone::Result, shown(&so_far, repertoire));
        match (Insertion::of(unit).filter(|_| unit.fault().is_none()), direction) {
            (Some(insertion), Direction::Writing) => write(unit, insertion, so_far, &mut board),
            (Some(insertion), Direction::Reading) => {
                let digits = String::from_utf8_lossy(unit.bytes());
                board.write(&format!("Read {digits}"), Line::default());
                board.below(reading(unit, WIDTH_BELOW));
                board.write(&format!("Insert {}", CodePoint(insertion.value)), so_far);
            }
            _ if is_ascii(unit) => board.write("Copy the ASCII", so_far),
            _ if unit.fault().is_some() => {
                board.write(&format!("A fault at offset {}", unit.offset()), Line::default());
                board.below(super::reading_within(unit, WIDTH_BELOW));
            }
            (_, Direction::Writing) if unit.bytes() == b"-" => board.write("Add a hyphen", so_far),
            (_, Direction::Writing) => board.write("Mark the label", so_far),
            (_, Direction::Reading) => board.comment(&unit.working().concat()),
        }
    }
    board.lines
}

/// The steps that write one character by itself, if it is not ASCII.
pub(super) fn writing(unit: &Unit, board: &mut Board) -> Option<()> {
    let digits = Line::new(Tone::Result, String::from_utf8_lossy(unit.bytes()));
    Insertion::of(unit).map(|insertion| write(unit, insertion, digits, board))
}

fn write(unit: &Unit, insertion: Insertion, so_far: Line, board: &mut Board) {
    let Insertion { from_value, from_place, places, delta, value, place, bias } = insertion;
    let count = format!("(0x{value:X} - 0x{from_value:X}) * {places} + {place} - {from_place}");
    board.write(&format!("Count to {}", CodePoint(value)), Line::sum(count, delta));
    board.comment(&format!(
        "It goes in at place {place} of the {places} there are. The count starts at {}, place \
         {from_place}.",
        CodePoint(from_value)
    ));
    board
        .write(&format!("Spell {delta}"), Line::new(Tone::Faint, format_args!("with bias {bias}")));
    let mut left = delta;
    for (index, Digit { letter, value, threshold, .. }) in
        insertion.digits(unit).into_iter().enumerate()
    {
        let line = Line::new(Tone::Payload(index), letter)
            .and(Tone::Faint, format_args!("  threshold {threshold:<2}  "));
        if value < threshold {
            board
                .below([line.and(Tone::Plain, format_args!("{left} is below it: the last digit"))]);
            break;
        }
        let (base, rest) =
            (BASE - threshold, (left - u64::from(value)) / u64::from(BASE - threshold));
        let digit = format!("{threshold} + ({left} - {threshold}) % {base}");
        let leaving = format_args!(", and the quotient is {rest}");
        board.below([line.then(Line::sum(digit, value)).and(Tone::Plain, leaving)]);
        left = rest;
    }
    board.write("Add the digits", so_far);
}

/// From the digits of one delta to what it inserts and where. Nothing for any other unit.
pub(super) fn reading(unit: &Unit, width: usize) -> Vec<Line> {
    let Some(insertion) = Insertion::of(unit) else { return Vec::new() };
    let Insertion { from_value, from_place, places, delta, value, place, .. } = insertion;
    let digits = insertion.digits(unit);
    let each = |word: &dyn Fn(&Digit) -> String, gap| {
        digits.iter().map(word).collect::<Vec<_>>().join(gap)
    };
    let values = each(&|digit| format!("{} is {}", digit.letter, digit.value), ", ");
    let terms = each(&|digit| format!("{} * {}", digit.value, digit.weight), " + ");
    let rounds = value - from_value;
    let steps = [
        values,
        format!("{terms} = {delta}, the delta"),
        format!(
            "from place {from_place} of {places}: {from_place} + {delta} = {rounds} * {places} + {place}"
        ),
        format!("0x{from_value:X} + {rounds} = 0x{value:X}, which goes in at place {place}"),
    ];
    let weights = format!(
        "Thresholds {}: the next weight is weight * (36 - threshold).",
        each(&|digit| digit.threshold.to_string(), ", ")
    );
    let steps = steps.iter().flat_map(|step| Line::wrapped_to(width, Tone::Plain, step));
    steps.chain(Line::wrapped_to(width, Tone::Faint, &weights)).collect()
}
