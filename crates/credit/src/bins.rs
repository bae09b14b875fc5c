//! Ranges of a number, each with what it adds to a score.

use ardoise_text::{Format, Lang, tr};
use serde::{Deserialize, Serialize};

use crate::is_default;

/// The ranges and special codes of one number, with what each adds to the score.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Bins {
    /// Rising. Each belongs to the bin above it.
    pub edges: Vec<f64>,
    /// One more than the edges.
    pub values: Vec<f64>,
    /// Codes with their values. They match before any range.
    #[serde(default, skip_serializing_if = "is_default")]
    pub special: Vec<(f64, f64)>,
    /// The variable only takes whole values, so its ranges are shown as such.
    #[serde(default, skip_serializing_if = "is_default")]
    pub whole: bool,
}

/// The bin of a number: the ranges come first, then the special codes. Training and scoring both use this.
pub fn place(edges: &[f64], mut special: impl Iterator<Item = f64>, number: f64) -> usize {
    special
        .position(|code| code == number)
        .map_or_else(|| edges.partition_point(|&edge| edge <= number), |code| edges.len() + 1 + code)
}

/// The range at `place` in words, with its edges exactly as they are applied.
pub fn range_name(edges: &[f64], place: usize, whole: bool, lang: Lang) -> String {
    let whole = whole && edges.iter().all(|edge| edge.fract() == 0.0);
    let exact = |edge: f64| lang.number(edge, Format::Exact);
    let low = edges[..place].last().map(|&low| exact(low));
    let high = edges.get(place).map(|&high| exact(high - f64::from(whole)));
    match (low, high) {
        (None, None) => tr!(lang, "any value", "toute valeur"),
        (Some(low), None) => format!("≥ {low}"),
        (None, Some(high)) => format!("{} {high}", if whole { '≤' } else { '<' }),
        (Some(low), Some(high)) if !whole => tr!(lang, "{low} to under {high}", "de {low} à moins de {high}"),
        (Some(low), Some(high)) if low == high => low,
        (Some(low), Some(high)) => tr!(lang, "{low} to {high}", "de {low} à {high}"),
    }
}

/// What a reader calls the bin of a special code.
pub fn code_name(code: f64, lang: Lang) -> String {
    format!("code {}", lang.plain(code))
}

impl Bins {
    /// What the bin of `number` adds to the score. `None` only if there are too few values for the edges.
    pub fn value(&self, number: f64) -> Option<f64> {
        let all = self.values.iter().chain(self.special.iter().map(|(_, value)| value));
        all.copied().nth(place(&self.edges, self.special.iter().map(|(code, _)| *code), number))
    }

    pub(crate) fn is_sound(&self) -> bool {
        self.values.len() == self.edges.len() + 1 && self.edges.is_sorted_by(|low, high| low < high)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// By the rule: edges 10 and 20 make bins 0 to 2, an edge goes up, and the code 15 comes after them as bin 3.
    #[test]
    fn an_edge_goes_up_and_a_code_wins_over_its_range() {
        let places = [9.0, 10.0, 15.0, 20.0].map(|number| place(&[10.0, 20.0], [15.0].into_iter(), number));
        assert_eq!(places, [0, 1, 3, 2]);
    }
}
