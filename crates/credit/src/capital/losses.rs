//! The distribution of a year's losses, by CreditRisk+ with one sector (Credit Suisse First Boston, 1997).

use std::collections::BTreeMap;

/// Beyond these, the recursion would exhaust memory or patience.
const MOST_UNITS: usize = 4_000_000;
const MOST_STEPS: usize = 3_000_000_000;
/// The share of probability that may be left beyond the last loss.
const NEGLIGIBLE: f64 = 1e-15;

/// What one loan may lose within the year.
#[derive(Clone, Copy, Debug)]
pub struct Risk {
    /// The 12-month PD, which is 1 for a loan in default.
    pub pd: f64,
    /// LGD × EAD.
    pub loss: f64,
}

/// The chance of each total loss, on a grid of whole units.
#[derive(Clone, Debug)]
pub struct Distribution {
    /// The step of the grid, as an amount.
    pub unit: f64,
    /// What loans already in default lose.
    pub certain: f64,
    /// The chance of each further number of units.
    pub probabilities: Vec<f64>,
}

fn uncertain(risks: &[Risk]) -> impl Iterator<Item = &Risk> {
    risks.iter().filter(|risk| risk.pd > 0.0 && risk.pd < 1.0 && risk.loss > 0.0)
}

/// A round unit, fine beside a typical loss, that keeps the distribution to about a hundred thousand points.
pub fn suitable_unit(risks: &[Risk], volatility: f64) -> f64 {
    let moment = |power: i32| uncertain(risks).map(|risk| risk.pd * risk.loss.powi(power)).sum::<f64>();
    let largest = uncertain(risks).map(|risk| risk.loss).fold(0.0, f64::max);
    let reach =
        moment(1) * (1.0 + 10.0 * volatility + 30.0 * volatility.powi(2)) + 10.0 * moment(2).sqrt() + 4.0 * largest;
    let rough = (reach / 100_000.0).max(moment(1) / moment(0) / 100.0);
    let power = libm::pow(10.0, libm::log10(rough).floor());
    [1.0, 2.0, 5.0, 10.0].map(|step| step * power).into_iter().find(|&unit| unit >= rough && unit > 0.0).unwrap_or(1.0)
}

impl Distribution {
    /// `volatility` is the default rate's standard deviation over its mean. Fails if the unit is too small.
    pub fn new(risks: &[Risk], unit: f64, volatility: f64) -> Option<Self> {
        let mut bands = BTreeMap::<usize, f64>::new();
        for risk in uncertain(risks) {
            let units = (risk.loss / unit).round().max(1.0);
            *bands.entry(units as usize).or_default() += risk.pd * risk.loss / unit / units;
        }
        let bands: Vec<(usize, f64)> = bands.into_iter().collect();
        let certain = risks.iter().filter(|risk| risk.pd == 1.0).fold(0.0, |sum, risk| sum + risk.loss);
        Some(Self { unit, certain, probabilities: panjer(&bands, volatility.powi(2))? })
    }

    /// The total loss at a point of the grid, certain losses included.
    pub fn loss(&self, units: usize) -> f64 {
        self.certain + units as f64 * self.unit
    }

    /// The expected loss.
    pub fn mean(&self) -> f64 {
        self.probabilities.iter().enumerate().map(|(units, chance)| chance * self.loss(units)).sum()
    }

    /// The least number of units whose cumulative probability reaches `confidence`.
    pub fn quantile(&self, confidence: f64) -> usize {
        let mut cumulative = 0.0;
        let reached = self.probabilities.iter().position(|chance| {
            cumulative += chance;
            cumulative >= confidence
        });
        reached.unwrap_or(self.probabilities.len() - 1)
    }

    /// The mean loss of the worst `1 − confidence` of years.
    pub fn shortfall(&self, confidence: f64) -> f64 {
        let edge = self.quantile(confidence);
        let beyond: f64 =
            self.probabilities[edge..].iter().enumerate().map(|(more, chance)| more as f64 * chance).sum();
        self.loss(edge) + self.unit * beyond / (1.0 - confidence)
    }
}

/// Panjer's recursion over bands of a size and an expected number of defaults.
fn panjer(bands: &[(usize, f64)], variance: f64) -> Option<Vec<f64>> {
    let defaults: f64 = bands.iter().map(|(_, count)| count).sum();
    let mean: f64 = bands.iter().map(|&(size, count)| size as f64 * count).sum();
    let widest = bands.last().map_or(1, |&(size, _)| size);
    let most = MOST_UNITS.min(MOST_STEPS / bands.len().max(1));
    if mean + widest as f64 > most as f64 {
        return None;
    }
    // The chance of no loss underflows beyond 745 defaults, so terms are held relative to e^scale.
    let mut scale = if variance > 0.0 { -libm::log1p(defaults * variance) / variance } else { -defaults };
    let mut terms = vec![1.0];
    let mut total = 1.0;
    for units in 1..=most {
        let mut plain = 0.0;
        let mut sized = 0.0;
        for &(size, count) in bands.iter().take_while(|(size, _)| *size <= units) {
            let part = count * terms[units - size];
            plain += part;
            sized += size as f64 * part;
        }
        let term = (variance * plain + (1.0 - variance) * sized / units as f64) / (1.0 + defaults * variance);
        terms.push(term);
        total += term;
        if total > 1e200 {
            terms.iter_mut().for_each(|term| *term *= 1e-200);
            total *= 1e-200;
            scale += 200.0 * std::f64::consts::LN_10;
        }
        // Each term comes from the last `widest`, so once they are all negligible, so is the rest.
        let due = units as f64 > mean && units.is_multiple_of(widest);
        if due && terms[units + 1 - widest..].iter().sum::<f64>() < NEGLIGIBLE * total {
            let factor = libm::exp(scale);
            return Some(terms.into_iter().map(|term| term * factor).collect());
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::panjer;

    /// By hand: with no variance, 2 expected defaults of one unit are Poisson, e⁻² 2ᵏ / k!.
    #[test]
    fn a_fixed_rate_gives_poisson_s_law() {
        let chances = panjer(&[(1, 2.0)], 0.0).unwrap();
        for (chance, factor) in chances.iter().zip([1.0, 2.0, 2.0, 4.0 / 3.0]) {
            assert!((chance - factor * libm::exp(-2.0)).abs() < 1e-15);
        }
    }

    /// By hand: a Poisson count whose mean is exponential with mean 1 is geometric, 2⁻⁽ᵏ⁺¹⁾, and each loses two units.
    #[test]
    fn a_variance_of_one_gives_the_geometric_law() {
        let chances = panjer(&[(2, 1.0)], 1.0).unwrap();
        for (chance, expected) in chances.iter().zip([0.5, 0.0, 0.25, 0.0, 0.125]) {
            assert!((chance - expected).abs() < 1e-15);
        }
    }

    /// e⁻¹⁰⁰⁰ underflows, yet the chances must still add up to 1.
    #[test]
    fn many_defaults_do_not_underflow() {
        assert!((panjer(&[(1, 1000.0)], 0.0).unwrap().iter().sum::<f64>() - 1.0).abs() < 1e-9);
    }
}
