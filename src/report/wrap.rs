//! Breaks a long line of a report between words.

use crate::unicode;

/// How much further in the continuation of a line starts.
const HANG: &str = "    ";

/// `text` in lines of at most `width` columns, or as it is without a width.
///
/// `taken` columns of the first line are used already. A command between backticks is kept on one
/// line so that it can be copied, and so is any word that is too long.
pub(super) fn wrapped(text: &str, taken: usize, width: Option<usize>) -> String {
    let Some(width) = width else { return text.to_owned() };
    let mut is_in_a_command = false;
    let words = text.split(|next| {
        is_in_a_command ^= next == '`';
        next == ' ' && !is_in_a_command
    });
    let (mut lines, mut column) = (String::new(), taken);
    for (index, word) in words.enumerate() {
        let gap = usize::from(index > 0);
        if column + gap + unicode::width(word) > width && column > HANG.len() {
            lines.extend(["\n", HANG]);
            column = HANG.len();
        } else if gap > 0 {
            lines.push(' ');
            column += 1;
        }
        lines += word;
        column += unicode::width(word);
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::wrapped;

    #[test]
    fn lines_break_between_words_and_never_within_a_command() {
        let text = "日本語 is wide. `bytelens fix a.csv` converts it.";
        let expected = "日本語 is\n    wide.\n    `bytelens fix a.csv`\n    converts it.";
        assert_eq!(wrapped(text, 8, Some(20)), expected);
        assert_eq!(wrapped(text, 8, None), text);
    }
}
