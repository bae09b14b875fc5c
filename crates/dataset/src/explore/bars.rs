//! The bars of a histogram.

use ardoise_stats::summary;

const BARS: f64 = 30.0;

/// Bars of one round width. The end bars also hold the farthest half percent, so that no wild value flattens the rest.
pub(super) struct Bars {
    start: f64,
    width: f64,
    pub count: usize,
}

impl Bars {
    /// For values with no blank among them.
    pub fn of(values: &[f64]) -> Self {
        if values.is_empty() {
            return Self { start: 0.0, width: 1.0, count: 0 };
        }
        let [low, high] = [0.005, 0.995].map(|share| summary::quantile(values, share));
        let is_whole = values.iter().all(|value| value.fract() == 0.0);
        let least = if is_whole || low == high { 1.0 } else { f64::MIN_POSITIVE };
        let rough = ((high - low) / BARS).max(least);
        let power = libm::pow(10.0, libm::log10(rough).floor());
        let width = power * [1.0, 2.0, 5.0].into_iter().find(|factor| factor * power >= rough).unwrap_or(10.0);
        let start = (low / width).floor() * width;
        Self { start, width, count: (((high - start) / width) as usize).min(2 * BARS as usize) + 1 }
    }

    /// The bar that holds a value, or `count` for a blank.
    pub fn place(&self, value: f64) -> usize {
        if value.is_nan() {
            return self.count;
        }
        // The nudge keeps 0.3 / 0.1 in the bar that starts at 0.3.
        (((value - self.start) / self.width + 1e-9) as usize).min(self.count.saturating_sub(1))
    }

    /// The ends of each bar.
    pub fn ends(&self) -> impl Iterator<Item = [f64; 2]> {
        (0..self.count).map(|bar| [bar, bar + 1].map(|edge| self.start + edge as f64 * self.width))
    }
}
