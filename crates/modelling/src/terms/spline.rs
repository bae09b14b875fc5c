//! The knots of restricted cubic splines, as in Harrell's *Regression Modeling Strategies*, section 2.4.5.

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

#[cfg(test)]
mod tests {
    use super::*;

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
