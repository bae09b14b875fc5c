//! One column of numbers in a few figures.

use serde::{Deserialize, Serialize};

/// Sorts numbers in rising order.
pub fn sort(values: &mut [f64]) {
    if values.len() < 4096 {
        return values.sort_unstable_by(f64::total_cmp);
    }
    // Integers compare several times faster, above all in wasm. Flipping a negative's other bits gives the same order.
    let flip = |bits: i64| bits ^ (((bits >> 63) as u64) >> 1) as i64;
    let mut keys: Vec<i64> = values.iter().map(|value| flip(value.to_bits() as i64)).collect();
    keys.sort_unstable();
    values.iter_mut().zip(keys).for_each(|(value, key)| *value = f64::from_bits(flip(key) as u64));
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
pub fn present(values: &[f64]) -> Vec<f64> {
    values.iter().copied().filter(|value| !value.is_nan()).collect()
}

/// A quantile as SAS defines it, which is R's `type = 2`. It reorders `values`, which must not be empty.
///
/// ```
/// use ardoise_stats::summary::quantile;
///
/// assert_eq!(quantile(&mut [4.0, 1.0, 3.0, 2.0], 0.25), 1.5);
/// assert_eq!(quantile(&mut [5.0, 4.0, 1.0, 3.0, 2.0], 0.25), 2.0);
/// ```
pub fn quantile(values: &mut [f64], share: f64) -> f64 {
    let count = values.len();
    let position = share * count as f64;
    // 0.07 × 100 is not quite 7 in binary.
    let on_a_gap = (position - position.round()).abs() < 1e-9 * position.max(1.0);
    let index = if on_a_gap { position.round() } else { position.floor() } as usize;
    let (lower, &mut value, _) = values.select_nth_unstable_by(index.min(count - 1), f64::total_cmp);
    match lower.iter().copied().reduce(f64::max) {
        Some(before) if on_a_gap && index < count => f64::midpoint(before, value),
        _ => value,
    }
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
        let present = || values.iter().copied().filter(|value| !value.is_nan());
        let (mut n, mut sum, mut min, mut max) = (0.0, 0.0, f64::INFINITY, f64::NEG_INFINITY);
        for value in present() {
            n += 1.0;
            sum += value;
            min = if value < min { value } else { min };
            max = if value > max { value } else { max };
        }
        let mean = if min == max { min } else { sum / n };
        let (mut squares, mut cubes, mut fourths) = (0.0, 0.0, 0.0);
        for gap in present().map(|value| value - mean) {
            let square = gap * gap;
            squares += square;
            cubes += square * gap;
            fourths += square * square;
        }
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
        let mut values = Some(present(values)).filter(|values| !values.is_empty())?;
        let quartiles = [0.25, 0.5, 0.75].map(|share| quantile(&mut values, share));
        let reach = 1.5 * (quartiles[2] - quartiles[0]);
        let mut spread = Self { quartiles, whiskers: [quartiles[0], quartiles[2]], outliers: 0 };
        for value in values {
            if value < quartiles[0] - reach || value > quartiles[2] + reach {
                spread.outliers += 1;
            } else {
                spread.whiskers = [spread.whiskers[0].min(value), spread.whiskers[1].max(value)];
            }
        }
        Some(spread)
    }
}
