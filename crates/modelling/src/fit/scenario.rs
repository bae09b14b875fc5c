//! A model's score for a loan that is supposed, as weights on its coefficients.

use ardoise_dataset::tally;
use ardoise_stats::roc::Ranking;
use serde::{Deserialize, Serialize};

use crate::frame::{Frame, Predictor, Values};
use crate::terms::{Factor, Part, Product};

/// A category that another variable interacts with is shown at no more levels than this.
const MOST_LEVELS: usize = 6;

/// What a variable is supposed to be.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Value {
    /// A quantity.
    Number(f64),
    /// The code of a level.
    Level(String),
}

/// A variable at one value.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Setting {
    /// The name of its column.
    pub variable: String,
    /// What it is supposed to be.
    pub value: Value,
}

impl Setting {
    pub(super) fn number(predictor: &Predictor, number: f64) -> Self {
        Self { variable: predictor.name.clone(), value: Value::Number(number) }
    }

    pub(super) fn level(predictor: &Predictor, level: &str) -> Self {
        Self { variable: predictor.name.clone(), value: Value::Level(level.into()) }
    }

    /// A variable at its median, or at its commonest level.
    pub(super) fn typical(frame: &Frame, predictor: &Predictor) -> Self {
        match quantiles(frame, predictor, [0.5]) {
            Some([median]) => Self::number(predictor, median),
            None => Self::level(predictor, &predictor.levels()[commonest(frame, predictor, 1)[0]]),
        }
    }

    /// A few values of the first variable that this one interacts with, or a single None if there is no such variable.
    pub(super) fn of_partner(frame: &Frame, predictor: &Predictor) -> Vec<Option<Self>> {
        match frame.partners(&predictor.name).first() {
            Some(partner) => Self::spanning(frame, partner).into_iter().map(Some).collect(),
            None => vec![None],
        }
    }

    /// A few values that span a variable: a low and a high one, or its commonest levels in their order.
    fn spanning(frame: &Frame, predictor: &Predictor) -> Vec<Self> {
        match round_quantiles(frame, predictor, [0.25, 0.75, 0.0, 1.0]) {
            Some([low, high, ..]) if low < high => [low, high].map(|end| Self::number(predictor, end)).into(),
            Some([.., least, most]) => [least, most].map(|end| Self::number(predictor, end)).into(),
            None => {
                let codes = commonest(frame, predictor, MOST_LEVELS).into_iter();
                codes.map(|code| Self::level(predictor, &predictor.levels()[code])).collect()
            }
        }
    }

    /// The value of a factor of this variable.
    fn factor(&self, part: &Part) -> f64 {
        match &self.value {
            Value::Number(number) => part.at(*number),
            Value::Level(level) => matches!(part, Part::Level(its) if its == level).into(),
        }
    }
}

/// A number's quantiles among the frame's loans. Each is a value that some loan has, and so reads well.
pub(super) fn quantiles<const N: usize>(frame: &Frame, predictor: &Predictor, shares: [f64; N]) -> Option<[f64; N]> {
    let ranking = Ranking::weighted(predictor.quantities()?, &frame.cases.outcome, frame.cases.weights.as_deref());
    let observed = |quantile: f64| ranking.ties[ranking.ties.partition_point(|tie| tie.score < quantile)].score;
    Some(shares.map(|share| ranking.quantile(share).map_or(f64::NAN, observed)))
}

/// The same for a sentence: a fraction keeps three significant digits, unless that would make two of them one.
pub(super) fn round_quantiles<const N: usize>(
    frame: &Frame,
    predictor: &Predictor,
    shares: [f64; N],
) -> Option<[f64; N]> {
    let exact = quantiles(frame, predictor, shares)?;
    let round =
        exact.map(
            |value| if value.abs() >= 100.0 { value.round() } else { format!("{value:.2e}").parse().unwrap_or(value) },
        );
    let stay_apart = (0..N).all(|a| (0..a).all(|b| round[a] != round[b] || exact[a] == exact[b]));
    Some(if stay_apart { round } else { exact })
}

/// The places of up to `most` levels with the most loans, rising.
pub(super) fn commonest(frame: &Frame, predictor: &Predictor, most: usize) -> Vec<usize> {
    let Values::Levels { codes, levels } = &predictor.values else { return Vec::new() };
    let counts = tally::by_group(levels.len(), codes.iter().map(|&code| code as usize), &frame.cases);
    let mut codes: Vec<usize> = (0..levels.len()).collect();
    codes.sort_by(|&a, &b| tally::size(&counts[b]).total_cmp(&tally::size(&counts[a])));
    codes.truncate(most);
    codes.sort_unstable();
    codes
}

/// The value of the intercept and of each product. A variable takes its first setting, and zero if it has none.
pub(super) fn weights(products: &[Product], settings: &[&Setting]) -> Vec<f64> {
    let factor = |factor: &Factor| {
        let setting = settings.iter().find(|setting| setting.variable == factor.variable);
        setting.map_or(0.0, |setting| setting.factor(&factor.part))
    };
    [1.0].into_iter().chain(products.iter().map(|product| product.0.iter().map(factor).product())).collect()
}
