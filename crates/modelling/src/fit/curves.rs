//! The ROC curve of a fit, and its counts at every threshold.

use ardoise_stats::roc::{Cut, Ranking};
use serde::{Deserialize, Serialize};

use crate::cut_off::refusing_from;

/// What the ROC chart and its slider need, whatever the number of rows.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Curves {
    /// How many loans defaulted.
    pub defaults: f64,
    /// How many did not.
    pub sound: f64,
    /// Enough cuts to draw the curve.
    pub roc: Vec<Cut>,
    /// Exact counts at each PD from 0 to 1, in [`Curves::STEPS`] steps.
    pub cuts: Vec<Cut>,
    /// The cut with the highest sum of sensitivity and specificity.
    pub youden: Option<Cut>,
    /// A round PD just under its threshold, which refuses the same loans.
    #[serde(default)]
    pub youden_cut_off: Option<f64>,
}

impl Curves {
    /// How finely the slider divides PDs.
    pub const STEPS: usize = 1000;

    pub(crate) fn of(ranking: &Ranking) -> Self {
        let youden = ranking.youden_cut();
        Self {
            defaults: ranking.events,
            sound: ranking.others,
            roc: ranking.curve(500.0),
            cuts: ranking.cuts_at((0..=Self::STEPS).map(|step| step as f64 / Self::STEPS as f64)),
            youden,
            youden_cut_off: youden.map(|cut| refusing_from(cut.threshold, ranking)),
        }
    }

    /// The cut at the slider's step nearest to a PD, or Youden's if the user chose none.
    pub fn chosen(&self, threshold: Option<f64>) -> Cut {
        let at = |pd: f64| self.cuts[((pd * Self::STEPS as f64).round() as usize).min(Self::STEPS)];
        threshold.map(at).or(self.youden).unwrap_or_else(|| at(0.5))
    }

    /// The share of defaults that a cut catches.
    pub fn sensitivity(&self, cut: &Cut) -> f64 {
        cut.true_positives / self.defaults
    }

    /// The share of sound loans that a cut lets through.
    pub fn specificity(&self, cut: &Cut) -> f64 {
        1.0 - cut.false_positives / self.sound
    }

    /// The share of all loans that a cut classes rightly.
    pub fn accuracy(&self, cut: &Cut) -> f64 {
        (cut.true_positives + self.sound - cut.false_positives) / (self.defaults + self.sound)
    }
}
