//! The parts of one line of a codebook, before anything is known of what they name.

use super::rows::{self, CELL_MARKS};

/// What may stand between a name or a code and its label.
const MARKS: [&str; 11] = ["=>", "->", "→", ":", "=", "\t", ";", "|", ",", " - ", " – "];
const QUOTES: [[char; 2]; 5] = [['"', '"'], ['\'', '\''], ['`', '`'], ['«', '»'], ['“', '”']];

/// A line without its margin.
pub(super) struct Line<'a> {
    /// From 1.
    pub number: usize,
    /// The width of its margin, with a tabulation as 8.
    pub indent: usize,
    pub text: &'a str,
}

/// One way to read a line: a name or a code, then what is said of it.
#[derive(Clone, Copy)]
pub(super) struct Pair<'a> {
    pub key: &'a str,
    mark: &'static str,
    pub rest: &'a str,
}

impl<'a> Line<'a> {
    pub fn new(number: usize, written: &'a str) -> Self {
        // Empty cells count as margin, and so do bullets and comment signs.
        let is_margin = |letter: char| letter.is_whitespace() || ";|,•#*".contains(letter);
        let text = written.trim_start_matches(is_margin);
        let text = text.strip_prefix("- ").map_or(text, str::trim_start);
        let margin = &written[..written.len() - text.len()];
        let indent = margin.chars().map(|letter| if letter == '\t' { 8 } else { 1 }).sum();
        let is_tail = |letter: char| is_margin(letter) && (!"#*".contains(letter) || margin.contains(letter));
        Self { number, indent, text: text.trim_end_matches(is_tail) }
    }

    /// Whether it is empty, or only a rule.
    pub fn is_blank(&self) -> bool {
        !self.text.contains(char::is_alphanumeric)
    }

    /// The line cut at each mark in turn, since a name or a code may hold one itself.
    pub fn pairs(&self) -> Vec<Pair<'a>> {
        const MOST_CUTS: usize = 8;
        let text = self.text;
        let cut = |(at, _): (usize, char)| {
            let mark = MARKS.into_iter().find(|mark| text[at..].starts_with(mark))?;
            Some(Pair { key: unquoted(&text[..at]), mark, rest: text[at + mark.len()..].trim() })
        };
        text.char_indices().filter_map(cut).filter(|pair| !pair.key.is_empty()).take(MOST_CUTS).collect()
    }

    /// The line cut after its first word, if that cannot be the start of a sentence.
    pub fn spaced(&self) -> Option<Pair<'a>> {
        let (key, rest) = self.text.split_once(' ')?;
        let stands_out = key.contains(|letter: char| letter.is_ascii_digit() || letter == '_') || rest.starts_with(' ');
        (stands_out && rest.contains(char::is_alphabetic)).then(|| Pair {
            key: unquoted(key),
            mark: " ",
            rest: rest.trim(),
        })
    }

    /// The rank in a heading such as `Attribute 3: (qualitative)`, with any label after it.
    pub fn ranked(&self) -> Option<(usize, &'a str)> {
        let (word, rest) = self.text.split_once(char::is_whitespace)?;
        // The codebook of the German credit data misspells one of its own.
        let is_heading = ["attr", "attib", "var", "col"].iter().any(|start| word.to_lowercase().starts_with(start));
        let rest = rest.trim_start();
        let after = rest.trim_start_matches(|letter: char| letter.is_ascii_digit());
        let rank = rest[..rest.len() - after.len()].parse().ok().filter(|_| is_heading)?;
        let after = after.trim_start();
        let label = if after.is_empty() || after.starts_with('(') { after } else { after.strip_prefix([':', '.'])? };
        let label = label.trim_start();
        let label = label.strip_prefix('(').and_then(|kind| kind.split_once(')')).map_or(label, |(_, label)| label);
        Some((rank, label.trim_start_matches([':', ' ', '\t'])))
    }
}

impl Pair<'_> {
    /// The cells after the key that are not empty, if the line is a row of a table. Otherwise, one.
    pub fn cells(&self) -> Vec<String> {
        match self.cell_mark() {
            Some(mark) => rows::cells(self.rest, mark).map(label).filter(|cell| !cell.is_empty()).collect(),
            None => vec![self.rest.into()],
        }
    }

    /// What parts its cells, if the line is a row of a table.
    pub fn cell_mark(&self) -> Option<char> {
        CELL_MARKS.into_iter().find(|&mark| self.mark.starts_with(mark))
    }
}

fn unquoted(text: &str) -> &str {
    let text = text.trim();
    let text = text.strip_suffix("**").map_or(text, |bold| bold.trim_start_matches('*'));
    QUOTES.iter().find_map(|&[open, close]| text.strip_prefix(open)?.strip_suffix(close)).map_or(text, str::trim)
}

/// A label as it is meant, without the quotation marks of a CSV file.
pub(super) fn label(text: &str) -> String {
    unquoted(text).replace("\"\"", "\"")
}

/// Parts `Sex (1 = male; 2 = female)` into a label and its levels.
pub(super) fn listed_levels(text: &str) -> Option<(&str, Vec<(&str, &str)>)> {
    let text = text.trim_end_matches('.');
    let bracketed = text.strip_suffix(')').and_then(|text| {
        let open = text[..text.find('=')?].rfind('(')?;
        Some((&text[..open], &text[open + 1..]))
    });
    let (name, list) = bracketed.unwrap_or(("", text));
    let items = list.split(if list.contains(';') { ';' } else { ',' });
    let levels = items.map(|item| item.split_once('=').map(|(code, label)| (unquoted(code), label)));
    let levels: Vec<(&str, &str)> = levels.collect::<Option<_>>()?;
    (levels.len() > 1).then_some((name, levels))
}
