//! Axes, and their round ticks.

use ardoise_text::{Format, Lang};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
enum Scale {
    Linear,
    Ungrouped,
    Percent,
    Log,
    Bands(Vec<String>),
}

/// One side of a chart. Its ends and ticks are fitted to the marks when the chart is laid out.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Axis {
    /// Written along it. An empty one takes no room.
    pub title: String,
    scale: Scale,
    /// Values that the axis covers whatever is drawn.
    covers: Vec<f64>,
}

/// An axis fitted to its data.
pub(crate) struct Ruler {
    ends: [f64; 2],
    log: bool,
    pub ticks: Vec<(f64, String)>,
}

impl Axis {
    fn new(title: &str, scale: Scale) -> Self {
        Self { title: title.into(), scale, covers: Vec::new() }
    }

    /// Plain numbers, evenly spaced.
    pub fn linear(title: &str) -> Self {
        Self::new(title, Scale::Linear)
    }

    /// Numbers without thousands marks, such as years.
    pub fn ungrouped(title: &str) -> Self {
        Self::new(title, Scale::Ungrouped)
    }

    /// Fractions, shown as percentages.
    pub fn percent(title: &str) -> Self {
        Self::new(title, Scale::Percent)
    }

    /// The same from zero.
    pub fn share(title: &str) -> Self {
        Self::percent(title).covering(0.0)
    }

    /// Positive numbers, on which equal ratios take equal room.
    pub fn log(title: &str) -> Self {
        Self::new(title, Scale::Log)
    }

    /// Named bands, from the left or from the top.
    pub fn of_bands(title: &str, names: Vec<String>) -> Self {
        Self::new(title, Scale::Bands(names))
    }

    /// The same axis, stretched to reach `value` even if no mark does.
    pub fn covering(mut self, value: f64) -> Self {
        self.covers.push(value);
        self
    }

    /// The names of its bands, unless it measures numbers.
    pub fn bands(&self) -> Option<&[String]> {
        if let Scale::Bands(names) = &self.scale { Some(names) } else { None }
    }

    /// Fits the axis to `values`, with about `wanted` ticks.
    pub(crate) fn ruler(&self, values: Vec<f64>, wanted: f64, lang: Lang) -> Ruler {
        if let Some(names) = self.bands() {
            let ticks = names.iter().enumerate().map(|(band, name)| (band as f64, name.clone())).collect();
            return Ruler { ends: [-0.5, names.len().max(1) as f64 - 0.5], log: false, ticks };
        }
        let log = self.scale == Scale::Log;
        let placed = values.iter().chain(&self.covers).map(|&value| if log { libm::log10(value) } else { value });
        let finite = placed.filter(|value| value.is_finite()).map(|value| value.clamp(-1e300, 1e300));
        let [low, high] = finite.fold([f64::MAX, f64::MIN], |[low, high], value| [low.min(value), high.max(value)]);
        let [low, high] = match high - low {
            _ if low > high => [0.0, 1.0],
            span if span <= 1e-12 * high.abs().max(1e-200) => {
                [low - low.abs().max(1.0) / 2.0, high + high.abs().max(1.0) / 2.0]
            }
            _ => [low, high],
        };
        let values = if log { log_ticks(low, high, wanted) } else { round_ticks(low, high, wanted) };
        let margin = 0.04 * (high - low);
        let ends = if log { [low - margin, high + margin] } else { [values[0], values[values.len() - 1]] };
        let step = (ends[1] - ends[0]) / (values.len().max(2) - 1) as f64;
        let decimals = |step: f64| (-libm::log10(step) - 1e-6).ceil().clamp(0.0, 12.0) as u8;
        let format = match self.scale {
            Scale::Percent => Format::Percent(decimals(step * 100.0)),
            Scale::Linear | Scale::Ungrouped if step > 1e-9 => Format::Fixed(decimals(step)),
            _ => Format::Brief,
        };
        let grouped = |mark: char| self.scale == Scale::Ungrouped && mark == lang.pick(',', '\u{202f}');
        Ruler {
            ends,
            log,
            ticks: values.into_iter().map(|value| (value, lang.number(value, format).replace(grouped, ""))).collect(),
        }
    }
}

impl Ruler {
    /// How far along the axis a value lies, from 0 to 1.
    pub fn share(&self, value: f64) -> f64 {
        ((if self.log { libm::log10(value) } else { value } - self.ends[0]) / (self.ends[1] - self.ends[0]))
            .clamp(0.0, 1.0)
    }
}

/// Multiples of 1, 2 or 5 times a power of ten that enclose the range.
fn round_ticks(low: f64, high: f64, wanted: f64) -> Vec<f64> {
    let rough = (high - low) / wanted.max(2.0);
    let power = libm::pow(10.0, libm::log10(rough).floor());
    let step = power * [1.0, 2.0, 5.0].into_iter().find(|factor| factor * power >= rough * 0.999).unwrap_or(10.0);
    let first = (low / step + 1e-9).floor() as i64;
    let last = (high / step - 1e-9).ceil() as i64;
    (first..=last.max(first + 1)).map(|multiple| multiple as f64 * step).collect()
}

/// The densest round values that fit between two powers of ten.
fn log_ticks(low: f64, high: f64, wanted: f64) -> Vec<f64> {
    let within = |factors: &[f64], stride: usize| -> Vec<f64> {
        let powers = (low.floor() as i32..=high.ceil() as i32).filter(|power| power % stride as i32 == 0);
        let values = powers.flat_map(|power| factors.iter().map(move |factor| factor * libm::pow(10.0, power.into())));
        values.filter(|&value| (low..=high).contains(&libm::log10(value))).collect()
    };
    let ladders: [&[f64]; 3] = [&[1.0, 1.2, 1.5, 2.0, 3.0, 5.0, 7.0, 8.0], &[1.0, 2.0, 5.0], &[1.0]];
    let fitting = ladders.iter().map(|factors| within(factors, 1)).find(|ticks| ticks.len() as f64 <= wanted + 1.0);
    fitting.unwrap_or_else(|| within(&[1.0], ((high - low) / wanted.max(1.0)).ceil().max(1.0) as usize))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ticks_are_round_and_enclose_the_data() {
        assert_eq!(round_ticks(3.0, 97.0, 5.0), [0.0, 20.0, 40.0, 60.0, 80.0, 100.0]);
        assert_eq!(log_ticks(-0.5, 1.0, 5.0), [0.5, 1.0, 2.0, 5.0, 10.0]);
    }
}
