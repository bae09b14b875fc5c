//! How well a fitted model matches its data.

use serde::{Deserialize, Serialize};

use crate::distribution::ChiSquare;
use crate::roc::Ranking;

/// Figures that compare a model's likelihood with its size and with the intercept alone.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Criteria {
    /// 2k − 2LL.
    pub aic: f64,
    /// k ln n − 2LL.
    pub bic: f64,
    /// 1 − LL / LL₀.
    pub mcfadden: f64,
    /// 1 − exp(2 (LL₀ − LL) / n).
    pub cox_snell: f64,
    /// Cox and Snell's figure over its highest possible value.
    pub nagelkerke: f64,
}

impl Criteria {
    /// From the two log-likelihoods, the number of coefficients and the number of rows.
    pub fn new(log_likelihood: f64, null_log_likelihood: f64, coefficients: usize, rows: f64) -> Self {
        let size = coefficients as f64;
        let cox_snell = -libm::expm1(2.0 * (null_log_likelihood - log_likelihood) / rows);
        Self {
            aic: 2.0 * size - 2.0 * log_likelihood,
            bic: size * libm::log(rows) - 2.0 * log_likelihood,
            mcfadden: 1.0 - log_likelihood / null_log_likelihood,
            cox_snell,
            nagelkerke: cox_snell / -libm::expm1(2.0 * null_log_likelihood / rows),
        }
    }
}

/// Rows with neighbouring probabilities.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Group {
    /// How many.
    pub rows: f64,
    /// Events seen.
    pub observed: f64,
    /// The sum of their probabilities.
    pub expected: f64,
    /// The highest probability in the group.
    pub up_to: f64,
}

/// Hosmer and Lemeshow's groups, by the rule of SAS, which never splits equal probabilities.
pub fn hosmer_lemeshow_groups(probabilities: &Ranking) -> Vec<Group> {
    let rows = probabilities.events + probabilities.others;
    let target = (0.1 * rows + 0.5).floor();
    let mut groups: Vec<Group> = Vec::new();
    for tie in &probabilities.ties {
        let size = tie.events + tie.others;
        let block = Group { rows: size, observed: tie.events, expected: size * tie.score, up_to: tie.score };
        let full = groups.len() == 10;
        match groups.last_mut() {
            Some(last) if full || (last.rows < target && last.rows + (size / 2.0).floor() <= target) => last.add(block),
            _ => groups.push(block),
        }
    }
    if let [.., before, last] = &mut groups[..]
        && last.rows <= (0.05 * rows).floor()
    {
        before.add(*last);
        groups.pop();
    }
    groups
}

impl Group {
    fn add(&mut self, higher: Self) {
        self.rows += higher.rows;
        self.observed += higher.observed;
        self.expected += higher.expected;
        self.up_to = higher.up_to;
    }
}

/// Hosmer and Lemeshow's test. It needs three groups.
pub fn hosmer_lemeshow(groups: &[Group]) -> Option<ChiSquare> {
    let part = |group: &Group| match group.observed - group.expected {
        0.0 => 0.0,
        gap => gap * gap / (group.expected * (1.0 - group.expected / group.rows)),
    };
    ChiSquare::new(groups.iter().map(part).sum(), groups.len().saturating_sub(2))
}
