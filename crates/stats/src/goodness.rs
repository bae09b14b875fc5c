//! How well a fitted model matches its data.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::distribution::ChiSquare;
use crate::roc::Ranking;
use crate::{Design, Variable};

/// Figures that compare a model's likelihood with its size and with the intercept alone.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Criteria {
    /// 2k − 2LL.
    pub aic: f64,
    /// k ln n − 2LL.
    pub bic: f64,
    /// 2k ln ln n − 2LL.
    pub hannan_quinn: f64,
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
            hannan_quinn: 2.0 * size * libm::log(libm::log(rows)) - 2.0 * log_likelihood,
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

    fn pearson(&self) -> f64 {
        match self.observed - self.expected {
            0.0 => 0.0,
            gap => gap * gap / (self.expected * (1.0 - self.expected / self.rows)),
        }
    }

    fn deviance(&self) -> f64 {
        let part = |seen: f64, expected: f64| if seen > 0.0 { seen * libm::log(seen / expected) } else { 0.0 };
        2.0 * (part(self.observed, self.expected) + part(self.rows - self.observed, self.rows - self.expected))
    }
}

/// Hosmer and Lemeshow's test. It needs three groups.
pub fn hosmer_lemeshow(groups: &[Group]) -> Option<ChiSquare> {
    ChiSquare::new(groups.iter().map(Group::pearson).sum(), groups.len().saturating_sub(2))
}

/// Patterns are only tested if they hold this many cases on average.
const LEAST_REPEATS: f64 = 10.0;
/// By Cochran's rule, a χ² test holds when four fifths of the expected counts reach this.
const LEAST_EXPECTED: f64 = 5.0;

/// The tests of a model against one that gives each pattern of predictors its own probability.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PatternTests {
    /// By the gain in likelihood.
    pub deviance: ChiSquare,
    /// By Pearson's statistic.
    pub pearson: ChiSquare,
    /// Whether expected counts are too small for Cochran's rule, which makes both p-values rough.
    pub sparse: bool,
}

impl PatternTests {
    /// None where patterns seldom repeat, or are no more than the `coefficients`.
    ///
    /// `ranking` is that of the `probabilities`, which are those of the design's rows.
    pub fn new(design: &Design, probabilities: &[f64], ranking: &Ranking, coefficients: usize) -> Option<Self> {
        let repeat = |patterns: usize| LEAST_REPEATS * patterns as f64 <= ranking.events + ranking.others;
        // There are no fewer patterns than probabilities, so most models are spared the search.
        let patterns = repeat(ranking.ties.len()).then(|| patterns(design, probabilities));
        let patterns = patterns.filter(|patterns| repeat(patterns.len()))?;
        let expected = patterns.iter().flat_map(|pattern| [pattern.expected, pattern.rows - pattern.expected]);
        let df = patterns.len().checked_sub(coefficients)?;
        Some(Self {
            deviance: ChiSquare::new(patterns.iter().map(Group::deviance).sum(), df)?,
            pearson: ChiSquare::new(patterns.iter().map(Group::pearson).sum(), df)?,
            sparse: 5 * expected.filter(|&count| count < LEAST_EXPECTED).count() > 2 * patterns.len(),
        })
    }
}

/// The rows with equal predictors, told apart by a 64-bit digest of them.
fn patterns(design: &Design, probabilities: &[f64]) -> Vec<Group> {
    let mut digests = vec![0; design.rows()];
    let mut digest = |value: &dyn Fn(usize) -> f64| {
        for (row, digest) in digests.iter_mut().enumerate() {
            // Adding zero makes one value of the two zeros.
            *digest = scramble(*digest ^ (value(row) + 0.0).to_bits());
        }
    };
    for variable in &design.variables {
        match *variable {
            Variable::Number(values) => digest(&|row| values[row]),
            Variable::Category { codes, .. } => digest(&|row| codes[row].into()),
            Variable::Columns(columns) => columns.iter().for_each(|values| digest(&|row| values[row])),
        }
    }
    let mut patterns: BTreeMap<u64, Group> = BTreeMap::new();
    for (row, (digest, &probability)) in digests.into_iter().zip(probabilities).enumerate() {
        let rows = design.weights.map_or(1.0, |weights| weights[row]);
        let observed = if design.outcome[row] { rows } else { 0.0 };
        patterns.entry(digest).or_default().add(Group {
            rows,
            observed,
            expected: rows * probability,
            up_to: probability,
        });
    }
    patterns.into_values().filter(|pattern| pattern.rows > 0.0).collect()
}

/// The last step of SplitMix64, in which each bit moves all the others.
fn scramble(bits: u64) -> u64 {
    let bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ (bits >> 31)
}
