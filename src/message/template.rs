//! One wording of a message, such as `Invalid UTF-8 start byte {hex}`.
//!
//! A template forgives what happens to a message on its way to us. Case is ignored, a space fits
//! any run of white space, and a quotation mark fits that of any locale, escaped by a log or not.

use std::ops::Range;

use regex_lite::Regex;

use super::Clues;

const ASCII_QUOTE: &str = r#"(?:\\*['"`]|\\u002[27]|&#0?39;|&#x27;|&quot;|&apos;)"#;
const ANY_QUOTE: &str = r#"(?:\\*['"`‘’“”„»«]|«(?: |\xA0)|(?: |\xA0)»)"#;
const SPACE: &str = r"(?:\s|\xA0|\\n)+";
/// A log that repeats a message a thousand times is answered from the first few.
const MOST_FITS: usize = 64;

/// Each placeholder and what it fits. [`Clues::take`] reads what they capture.
const PLACEHOLDERS: [(&str, &str); 20] = [
    ("...", r"(?s:.{0,160}?)"),
    ("n", r"\d+"),
    ("position", r"\d+"),
    ("line", r"\d+"),
    ("column", r"\d+"),
    ("from", r"[a-z][\w-]*"),
    ("to", r"[a-z][\w-]*"),
    ("label", r"[\w-]+"),
    ("hex", r"0x(?:[0-9a-f]{2})+\b(?:\s+0x[0-9a-f]{2}\b)*|(?:\[[0-9a-f]{2}\])+|(?:[0-9a-f]{2})+\b"),
    ("0x", r"0x(?:[0-9a-f]{2})+\b(?:\s+0x[0-9a-f]{2}\b)*"),
    ("brackets", r"(?:\[[0-9a-f]{2}\])+"),
    ("HEX", r"(?-i:[89A-F][0-9A-F](?:[0-9A-F]{2}){0,3})"),
    ("octal", r"[0-3][0-7]{2}"),
    ("decimal", r"[\d,\s]+"),
    ("byte", r"\\+x[0-9a-f]{2}|\\+[a-z]|\\+u00[0-9a-f]{2}|[^ -~]"),
    ("code", r"[0-9a-f]{1,6}"),
    ("number", r"\d{1,7}"),
    ("octals", r#"[^"\n]*\\[23][0-7]{2}[^"\n]*?"#),
    ("string", r"[^\n]*?"),
    ("text", r"[^\n]+?"),
];

#[derive(Debug)]
pub(super) struct Template(Vec<Part>);

#[derive(Clone, Copy, Debug)]
enum Part {
    Fixed(&'static str),
    /// Its name and its pattern.
    Placeholder(&'static str, &'static str),
}

impl Template {
    /// Braces that hold no placeholder's name are fixed text.
    pub(super) fn new(template: &'static str) -> Self {
        let (mut parts, mut start) = (Vec::new(), 0);
        for (open, _) in template.match_indices('{') {
            let name = template[open + 1..].split_once('}').map_or("", |(name, _)| name);
            // `odd` is text that must hold a suspicious character.
            let listed = if name == "odd" { "text" } else { name };
            if let Some((_, pattern)) = PLACEHOLDERS.iter().find(|(known, _)| *known == listed) {
                parts.push(Part::Fixed(&template[start..open]));
                parts.push(Part::Placeholder(name, pattern));
                start = open + name.len() + 2;
            }
        }
        if start < template.len() {
            parts.push(Part::Fixed(&template[start..]));
        }
        Self(parts)
    }

    fn fixed(&self) -> impl Iterator<Item = &'static str> {
        self.0.iter().filter_map(|part| match part {
            Part::Fixed(text) => Some(*text),
            Part::Placeholder(..) => None,
        })
    }

    pub(super) fn fixed_len(&self) -> usize {
        self.fixed().map(str::len).sum()
    }

    /// Whether the text has every fixed word. This saves compiling most of the table.
    pub(super) fn may_fit(&self, lower_case: &str) -> bool {
        let mut words = self.fixed().flat_map(|text| text.split([' ', '\'', '"', '\\']));
        words.all(|word| lower_case.contains(&word.to_ascii_lowercase()))
    }

    /// Each place where it fits, with what its placeholders hold there.
    pub(super) fn find_all(&self, text: &str) -> Vec<(Range<usize>, Clues)> {
        // Between ASCII quotes, a curly one is part of what is quoted, so those are tried first.
        let fits = self.find_quoted(text, ASCII_QUOTE);
        if fits.is_empty() && !text.is_ascii() { self.find_quoted(text, ANY_QUOTE) } else { fits }
    }

    fn find_quoted(&self, text: &str, quote: &str) -> Vec<(Range<usize>, Clues)> {
        let regex = self.regex(quote);
        let fits = regex.captures_iter(text).filter_map(|captures| {
            let mut clues = Clues::default();
            let names = self.0.iter().filter_map(|part| match part {
                Part::Placeholder(name, _) => Some(*name),
                Part::Fixed(_) => None,
            });
            for (name, captured) in names.zip(captures.iter().skip(1)) {
                clues.take(name, captured?.as_str())?;
            }
            Some((captures.get(0)?.range(), clues))
        });
        fits.take(MOST_FITS).collect()
    }

    fn regex(&self, quote: &str) -> Regex {
        let mut pattern = "(?i)".to_owned();
        for (index, part) in self.0.iter().enumerate() {
            match *part {
                Part::Fixed(text) => pattern.extend(text.chars().map(|next| match next {
                    ' ' => SPACE.to_owned(),
                    '\'' | '"' => quote.to_owned(),
                    '\\' => r"\\+".to_owned(),
                    _ => regex_lite::escape(&next.to_string()),
                })),
                // With nothing after it to stop at, a placeholder takes all that it can.
                Part::Placeholder(_, fits) if index + 1 == self.0.len() => {
                    pattern.extend(["(", fits.trim_end_matches('?'), ")"]);
                }
                Part::Placeholder(_, fits) => pattern.extend(["(", fits, ")"]),
            }
        }
        Regex::new(&pattern).expect("fixed text is escaped, and the placeholders are tested")
    }

    #[cfg(test)]
    pub(super) fn compiles(&self) -> bool {
        [ASCII_QUOTE, ANY_QUOTE].iter().all(|quote| self.regex(quote).captures_len() > 0)
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_template_of_the_table_compiles() {
        let mut templates = super::super::rows().iter().flat_map(|row| &row.templates);
        assert!(templates.all(super::Template::compiles));
    }
}
