//! One column of numbers in a few figures.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};
use wide::f64x2;

use crate::order::at_ranks;
pub use crate::order::sort;
use crate::roc::Ranking;

/// Folds values two at a time. An odd one is paired with `filler`.
#[inline(always)]
fn by_pairs<T>(values: &[f64], filler: f64, start: T, step: impl Fn(T, f64x2) -> T) -> T {
    let (pairs, rest) = values.as_chunks::<2>();
    let most = pairs.iter().fold(start, |state, &pair| step(state, pair.into()));
    rest.iter().fold(most, |state, &last| step(state, [last, filler].into()))
}

/// The least and greatest of the values that are not NaN. With none, the least is above the greatest.
pub fn ends(values: &[f64]) -> [f64; 2] {
    let start = [f64::INFINITY, f64::NEG_INFINITY].map(f64x2::splat);
    let [low, high] = by_pairs(values, f64::NAN, start, |[low, high], pair| {
        [pair.simd_lt(low).select(pair, low), pair.simd_gt(high).select(pair, high)]
    });
    [low.as_array()[0].min(low.as_array()[1]), high.as_array()[0].max(high.as_array()[1])]
}

/// How many values are NaN.
fn blanks(values: &[f64]) -> usize {
    by_pairs(values, 0.0, f64x2::ZERO, |count, pair| count + (pair.is_nan() & f64x2::ONE)).reduce_add() as usize
}

/// The sum of a term of each value, and the number of cases. Four running sums keep the processor busy.
fn total(values: &[f64], weights: Option<&[f64]>, term: impl Fn(f64) -> f64) -> [f64; 2] {
    if let Some(weights) = weights {
        return [values.iter().zip(weights).map(|(&value, weight)| weight * term(value)).sum(), weights.iter().sum()];
    }
    let (fours, rest) = values.as_chunks::<4>();
    let sums = fours.iter().fold([0.0; 4], |sums, four| [0, 1, 2, 3].map(|lane| sums[lane] + term(four[lane])));
    [sums.iter().copied().chain(rest.iter().map(|&value| term(value))).sum(), values.len() as f64]
}

/// The mean of values, each of which may stand for several cases.
pub fn mean(values: &[f64], weights: Option<&[f64]>) -> f64 {
    let [sum, cases] = total(values, weights, |value| value);
    sum / cases
}

/// The same, with the standard deviation.
pub fn mean_and_deviation(values: &[f64], weights: Option<&[f64]>) -> [f64; 2] {
    let mean = mean(values, weights);
    let [squares, cases] = total(values, weights, |value| (value - mean) * (value - mean));
    [mean, (squares / (cases - 1.0)).sqrt()]
}

/// The values that are not NaN.
pub fn present(values: &[f64]) -> Cow<'_, [f64]> {
    if blanks(values) == 0 { values.into() } else { values.iter().copied().filter(|value| !value.is_nan()).collect() }
}

/// The places, in sorted order, of the two values whose midpoint is a quantile.
fn quantile_ranks(count: usize, share: f64) -> [usize; 2] {
    let position = share * count as f64;
    // 0.07 × 100 is not quite 7 in binary.
    let on_a_gap = (position - position.round()).abs() < 1e-9 * position.max(1.0);
    let index = if on_a_gap { position.round() } else { position.floor() } as usize;
    [index.saturating_sub(on_a_gap.into()), index].map(|rank| rank.min(count - 1))
}

/// A quantile as SAS defines it, which is R's `type = 2`. There must be values, and no NaN.
///
/// ```
/// use ardoise_stats::summary::quantile;
///
/// assert_eq!(quantile(&[4.0, 1.0, 3.0, 2.0], 0.25), 1.5);
/// assert_eq!(quantile(&[5.0, 4.0, 1.0, 3.0, 2.0], 0.25), 2.0);
/// ```
pub fn quantile(values: &[f64], share: f64) -> f64 {
    let [below, above] = at_ranks(values, ends(values), quantile_ranks(values.len(), share));
    below.midpoint(above)
}

/// The first figures that anyone asks of a column.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Moments {
    /// The lowest value.
    pub min: f64,
    /// The highest value.
    pub max: f64,
    /// The mean.
    pub mean: f64,
    /// With n − 1 as the divisor. It needs two values.
    pub std_dev: Option<f64>,
    /// Corrected for sample size, as in SAS, SPSS and Excel. It needs three values that differ.
    pub skewness: Option<f64>,
    /// Excess kurtosis, corrected likewise. It needs four values.
    pub kurtosis: Option<f64>,
}

impl Moments {
    /// Of the values that are not NaN, if there are any.
    pub fn of(values: &[f64]) -> Option<Self> {
        let values = present(values);
        let n = values.len() as f64;
        let [min, max] = ends(&values);
        let mean = if min == max { min } else { mean(&values, None) };
        let powers = by_pairs(&values, mean, [f64x2::ZERO; 3], |[squares, cubes, fourths], pair| {
            let gap = pair - mean;
            let square = gap * gap;
            [squares + square, cubes + square * gap, fourths + square * square]
        });
        Self::of_sums(n, [min, max], mean, powers.map(f64x2::reduce_add))
    }

    /// The same of values with no NaN, each of which may stand for several cases.
    pub fn weighted(values: &[f64], weights: Option<&[f64]>) -> Option<Self> {
        let Some(frequencies) = weights else { return Self::of(values) };
        let [min, max] = ends(values);
        let mean = if min == max { min } else { mean(values, weights) };
        let sums = [2, 3, 4].map(|power| total(values, weights, |value| (value - mean).powi(power))[0]);
        Self::of_sums(frequencies.iter().sum(), [min, max], mean, sums)
    }

    /// From the sums of the second, third and fourth powers of the gaps to the mean.
    fn of_sums(n: f64, [min, max]: [f64; 2], mean: f64, [squares, cubes, fourths]: [f64; 3]) -> Option<Self> {
        let variance = squares / (n - 1.0);
        let skewness = n / ((n - 1.0) * (n - 2.0)) * cubes / (variance * variance.sqrt());
        let kurtosis = (n * (n + 1.0) / (n - 1.0) * fourths / (variance * variance) - 3.0 * (n - 1.0) * (n - 1.0))
            / ((n - 2.0) * (n - 3.0));
        let defined = |value: f64, needs: f64| (n >= needs && value.is_finite()).then_some(value);
        (n > 0.0).then(|| Self {
            min,
            max,
            mean,
            std_dev: defined(variance.sqrt(), 2.0),
            skewness: defined(skewness, 3.0),
            kurtosis: defined(kurtosis, 4.0),
        })
    }
}

/// What a box plot draws.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Spread {
    /// The first quartile, the median and the third quartile.
    pub quartiles: [f64; 3],
    /// The lowest and highest values that are not outliers.
    pub whiskers: [f64; 2],
    /// How many values lie more than 1.5 interquartile ranges beyond the quartiles.
    pub outliers: usize,
}

impl Spread {
    /// Of the values that are not NaN, if there are any.
    pub fn of(values: &[f64]) -> Option<Self> {
        let values = Some(present(values)).filter(|values| !values.is_empty())?;
        let [[a, b], [c, d], [e, f]] = [0.25, 0.5, 0.75].map(|share| quantile_ranks(values.len(), share));
        let [a, b, c, d, e, f] = at_ranks(&values, ends(&values), [a, b, c, d, e, f]);
        Some(Self::around(&values, [a.midpoint(b), c.midpoint(d), e.midpoint(f)]))
    }

    /// The same of values with no NaN, each of which may stand for several cases.
    pub fn weighted(values: &[f64], weights: Option<&[f64]>) -> Option<Self> {
        let Some(frequencies) = weights else { return Self::of(values) };
        let ranking = Ranking::weighted(values, &vec![false; values.len()], weights);
        let [first, median, third] = [0.25, 0.5, 0.75].map(|share| ranking.quantile(share));
        let spread = Self::around(values, [first?, median?, third?]);
        let [low, high] = spread.whiskers;
        let beyond = values.iter().zip(frequencies).filter(|(value, _)| !(low..=high).contains(value));
        Some(Self { outliers: beyond.map(|(_, cases)| cases).sum::<f64>().round() as usize, ..spread })
    }

    fn around(values: &[f64], quartiles: [f64; 3]) -> Self {
        let [first, median, third] = quartiles;
        let reach = 1.5 * (third - first);
        let floor = f64x2::splat(first - reach);
        let ceiling = f64x2::splat(third + reach);
        let start = [first, third, 0.0].map(f64x2::splat);
        let [low, high, outliers] = by_pairs(values, median, start, |[low, high, outliers], pair| {
            let out = pair.simd_lt(floor) | pair.simd_gt(ceiling);
            let lower = pair.simd_lt(low) & !out;
            let higher = pair.simd_gt(high) & !out;
            [lower.select(pair, low), higher.select(pair, high), outliers + (out & f64x2::ONE)]
        });
        let whiskers = [ends(low.as_array())[0], ends(high.as_array())[1]];
        Self { quartiles, whiskers, outliers: outliers.reduce_add() as usize }
    }
}

#[cfg(test)]
mod tests {
    use super::quantile_ranks;

    /// By SAS's definition 5: a whole n × p falls between two values, and any other on the next one.
    #[test]
    fn a_quantile_falls_on_a_gap_despite_binary_rounding() {
        assert_eq!([0.07, 0.075, 0.0, 1.0].map(|share| quantile_ranks(100, share)), [[6, 7], [7, 7], [0, 0], [99, 99]]);
    }
}
