//! The parts of one line of a codebook, before anything is known of what they name.

/// What may stand between a name or a code and its label.
const MARKS: [&str; 11] = ["=>", "->", "→", ":", "=", "\t", ";", "|", ",", " - ", " – "];
/// Those that also part the cells of a table.
const CELL_MARKS: [&str; 4] = ["\t", ";", "|", ","];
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

/// Every line, whichever way lines end.
pub(super) fn lines(text: &str) -> Vec<Line<'_>> {
    let written = text.trim_start_matches('\u{feff}').lines().flat_map(|line| line.split('\r'));
    (1..).zip(written).map(|(number, line)| Line::new(number, line)).collect()
}

impl<'a> Line<'a> {
    fn new(number: usize, written: &'a str) -> Self {
        // Empty cells count as margin, and so do bullets and comment signs.
        let is_margin = |letter: char| letter.is_whitespace() || ";|,•#*".contains(letter);
        let text = written.trim_start_matches(is_margin);
        let text = text.strip_prefix("- ").map_or(text, str::trim_start);
        let margin = &written[..written.len() - text.len()];
        let indent = margin.chars().map(|letter| if letter == '\t' { 8 } else { 1 }).sum();
        Self {
            number,
            indent,
            text: text.trim_end_matches(|letter: char| letter.is_whitespace() || ";|,*".contains(letter)),
        }
    }

    /// Whether it is empty, or only a rule.
    pub fn is_blank(&self) -> bool {
        !self.text.contains(char::is_alphanumeric)
    }

    /// Whether it heads the columns of a table of labels.
    pub fn is_header(&self) -> bool {
        const WORDS: &str = "variable variables column colonne name nom code codes value valeur level modalité modalite \
                             label labels libellé libelle description meaning signification";
        let is_heading = |cell: &str| cell.split_whitespace().any(|word| WORDS.split(' ').any(|known| known == word));
        let text = self.text.to_lowercase().replace('"', "");
        let cells: Vec<&str> = text.split(['\t', ';', '|', ',']).filter(|cell| !cell.trim().is_empty()).collect();
        cells.len() > 1 && cells.into_iter().all(is_heading)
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
        if !CELL_MARKS.contains(&self.mark) {
            return vec![self.rest.into()];
        }
        let mut is_quoted = false;
        let is_cut = |letter: char| {
            is_quoted ^= letter == '"';
            !is_quoted && self.mark.starts_with(letter)
        };
        self.rest.split(is_cut).map(label).filter(|cell| !cell.is_empty()).collect()
    }

    /// Whether its mark never stands inside a label.
    pub fn is_tabbed(&self) -> bool {
        self.mark == "\t"
    }
}

fn unquoted(text: &str) -> &str {
    let text = text.trim().trim_end_matches('*');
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
