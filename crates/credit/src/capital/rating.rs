//! The long-term ratings of S&P, Fitch and Moody's, on one ladder.

const NOTCHES: [[&str; 2]; 22] = [
    ["AAA", "Aaa"],
    ["AA+", "Aa1"],
    ["AA", "Aa2"],
    ["AA-", "Aa3"],
    ["A+", "A1"],
    ["A", "A2"],
    ["A-", "A3"],
    ["BBB+", "Baa1"],
    ["BBB", "Baa2"],
    ["BBB-", "Baa3"],
    ["BB+", "Ba1"],
    ["BB", "Ba2"],
    ["BB-", "Ba3"],
    ["B+", "B1"],
    ["B", "B2"],
    ["B-", "B3"],
    ["CCC+", "Caa1"],
    ["CCC", "Caa2"],
    ["CCC-", "Caa3"],
    ["CC", "Ca"],
    ["C", "C"],
    ["D", "D"],
];
/// Symbols without a notch of their own.
const OTHERS: [(&str, &str); 5] = [("Baa", "BBB"), ("Ba", "BB"), ("Caa", "CCC"), ("SD", "D"), ("RD", "D")];

/// A notch, counted from AAA.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct AgencyRating(usize);

impl AgencyRating {
    /// Every notch, from AAA down to D.
    pub fn all() -> impl Iterator<Item = Self> {
        (0..NOTCHES.len()).map(Self)
    }

    /// Reads a symbol, whatever its case or dash.
    pub fn parse(text: &str) -> Option<Self> {
        let text = text.replace(['−', '–', '‑'], "-").replace(char::is_whitespace, "");
        let is = |symbol: &str| symbol.eq_ignore_ascii_case(&text);
        match OTHERS.iter().find(|(symbol, _)| is(symbol)) {
            Some((_, same)) => Self::parse(same),
            None => NOTCHES.iter().position(|symbols| symbols.iter().any(|symbol| is(symbol))).map(Self),
        }
    }

    /// As S&P and Fitch write it.
    pub fn symbol(self) -> &'static str {
        NOTCHES[self.0][0]
    }

    /// A downgrade stops short of default.
    pub fn lowered(self, notches: usize) -> Self {
        Self((self.0 + notches).min(NOTCHES.len() - 2).max(self.0))
    }

    /// Its column in Basel's tables: AAA to AA−, A, BBB, BB, B, below.
    pub(super) fn bucket(self) -> usize {
        (self.0.saturating_sub(1) / 3).min(5)
    }
}

#[cfg(test)]
mod tests {
    use super::AgencyRating;

    /// From the headings of Basel II's table in §53.
    #[test]
    fn each_column_of_basel_s_tables_starts_and_ends_at_its_notch() {
        let columns = [["AAA", "AA-"], ["A+", "A-"], ["BBB+", "BBB-"], ["BB+", "BB-"], ["B+", "B-"], ["CCC+", "D"]];
        for (column, ends) in columns.into_iter().enumerate() {
            assert_eq!(ends.map(|symbol| AgencyRating::parse(symbol).unwrap().bucket()), [column; 2]);
        }
    }
}
