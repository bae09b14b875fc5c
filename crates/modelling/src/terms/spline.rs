//! Restricted cubic splines, as in Harrell's *Regression Modeling Strategies*, section 2.4.5.

use ardoise_stats::summary;
use serde::{Deserialize, Serialize};

use super::Fault;

/// Where Harrell puts three to seven knots, as shares of the rows.
const SHARES: [&[f64]; 5] = [
    &[0.1, 0.5, 0.9],
    &[0.05, 0.35, 0.65, 0.95],
    &[0.05, 0.275, 0.5, 0.725, 0.95],
    &[0.05, 0.23, 0.41, 0.59, 0.77, 0.95],
    &[0.025, 0.1833, 0.3417, 0.5, 0.6583, 0.8167, 0.975],
];

/// Where a spline's pieces meet.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Knots {
    /// So many, at percentiles of the training rows. Those that coincide count as one.
    Count(usize),
    /// At these values.
    At(Vec<f64>),
}

impl Default for Knots {
    fn default() -> Self {
        Self::Count(4)
    }
}

impl Knots {
    /// How many a spline may have.
    pub const ALLOWED: std::ops::RangeInclusive<usize> = 3..=7;

    /// The knots for these values, rising. `weights` are frequencies.
    pub(crate) fn place(&self, variable: &str, values: &[f64], weights: Option<&[f64]>) -> Result<Vec<f64>, Fault> {
        let refusal = || Fault::Knots(variable.into());
        let mut knots: Vec<f64> = match self {
            Self::At(knots) => knots.clone(),
            Self::Count(count) => {
                let shares = count.checked_sub(*Self::ALLOWED.start()).and_then(|place| SHARES.get(place));
                shares.ok_or_else(refusal)?.iter().map(|&share| quantile(values, weights, share)).collect()
            }
        };
        summary::sort(&mut knots);
        knots.dedup();
        let [low, high] = summary::ends(values);
        let fits = Self::ALLOWED.contains(&knots.len()) && knots.iter().all(|knot| (low..=high).contains(knot));
        match self {
            _ if fits => Ok(knots),
            Self::At(_) => Err(refusal()),
            Self::Count(_) => Err(Fault::FewValues(variable.into())),
        }
    }
}

/// The quantile of the values, each repeated as often as its weight says.
fn quantile(values: &[f64], weights: Option<&[f64]>, share: f64) -> f64 {
    let Some(weights) = weights else { return summary::quantile(values, share) };
    let mut sorted: Vec<(f64, f64)> = values.iter().copied().zip(weights.iter().copied()).collect();
    sorted.sort_by(|a, b| a.0.total_cmp(&b.0));
    let position = share * weights.iter().sum::<f64>();
    let first_past = |position: f64| {
        let mut passed = 0.0;
        let reached = sorted.iter().find(|(_, weight)| {
            passed += weight;
            passed > position
        });
        reached.or(sorted.last()).map_or(f64::NAN, |(value, _)| *value)
    };
    // A position that falls between two values, but for rounding, takes their midpoint.
    first_past(position * (1.0 - 1e-9)).midpoint(first_past(position * (1.0 + 1e-9)))
}

/// A cubic that starts at one knot, and is a straight line again beyond the last.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Bend {
    /// All the spline's knots, rising. There are at least three.
    pub knots: Vec<f64>,
    /// The place of the knot where it starts, which is not one of the last two.
    pub place: usize,
}

impl Bend {
    /// Three knots, each with a weight. The bend is the sum of weight × max(number − knot, 0)³.
    pub fn pieces(&self) -> [(f64, f64); 3] {
        let start = self.knots[self.place];
        let last = self.knots[self.knots.len() - 1];
        let before = self.knots[self.knots.len() - 2];
        // This puts every bend in the number's own unit.
        let scale = (last - self.knots[0]).powi(2);
        let gap = (last - before) * scale;
        [(start, scale.recip()), (before, (start - last) / gap), (last, (before - start) / gap)]
    }

    pub(super) fn at(&self, number: f64) -> f64 {
        self.pieces().iter().map(|(knot, weight)| weight * (number - knot).max(0.0).powi(3)).sum()
    }

    pub(super) fn slope(&self, number: f64) -> f64 {
        self.pieces().iter().map(|(knot, weight)| 3.0 * weight * (number - knot).max(0.0).powi(2)).sum()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// By hand, for knots 0, 1, 2: the bend is (x³ − 2 (x − 1)³ + (x − 2)³) / 4, which is 1.5 x − 1.5 from 2 on.
    #[test]
    fn a_bend_is_flat_then_cubic_then_straight() {
        let bend = Bend { knots: vec![0.0, 1.0, 2.0], place: 0 };
        assert_eq!([-1.0, 1.0, 2.0, 5.0].map(|number| bend.at(number)), [0.0, 0.25, 1.5, 6.0]);
        assert_eq!([-1.0, 1.0, 2.0, 5.0].map(|number| bend.slope(number)), [0.0, 0.75, 1.5, 1.5]);
    }

    /// By hand: the rows stand for 1, 1, 2, 3, 3, 9, whose 10th, 50th and 90th percentiles are 1, 2.5 and 9.
    #[test]
    fn weights_place_knots_as_repeated_rows_do() {
        let weighted = Knots::Count(3).place("x", &[3.0, 1.0, 9.0, 2.0], Some(&[2.0, 2.0, 1.0, 1.0]));
        assert_eq!(weighted, Ok(vec![1.0, 2.5, 9.0]));
        assert_eq!(Knots::Count(3).place("x", &[1.0, 1.0, 2.0, 3.0, 3.0, 9.0], None), weighted);
    }

    #[test]
    fn knots_that_make_no_spline_are_refused() {
        let place = |knots: Knots| knots.place("x", &[0.0, 0.0, 0.0, 0.0, 1.0], None);
        assert_eq!(place(Knots::default()), Err(Fault::FewValues("x".into())));
        for knots in [Knots::Count(2), Knots::Count(8), Knots::At(vec![0.0, 0.5, 2.0]), Knots::At(vec![0.0, 1.0])] {
            assert_eq!(place(knots), Err(Fault::Knots("x".into())));
        }
    }
}
