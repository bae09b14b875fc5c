//! A study's validation, whose cut-offs can be put to use as they are shown.

use ardoise_dataset::Session;
use ardoise_stats::roc::{Cut, Ranking};
use serde::{Deserialize, Serialize};

use super::segments::segments;
use super::{Subject, Validate, Validation};
use crate::cut_off::round_down;
use crate::sample::Sample;
use crate::scores::Scores;
use crate::{Error, Warning};

/// Asks for a validation in which a model's cuts fall on hundredths of a percent, with the exact counts there.
/// A column of segments that cannot be used is only a warning.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Appraise {
    /// What is judged, and on which loans.
    pub validate: Validate,
    /// One more PD to count at. See [`Validation::cut_at`].
    pub cut_off: Option<f64>,
}

impl Appraise {
    /// Scores the rows, and judges them against their outcomes.
    pub fn compute(mut self, session: &mut Session) -> Result<Validation, Error> {
        let segment = self.validate.segment.take();
        self.validate.judge(session, |validation, sample, scores| {
            match segment.map(|name| segments(sample, scores, &name)).transpose() {
                Ok(segments) => validation.segments = segments.unwrap_or_default(),
                Err(cause) => validation.warnings.push(Warning::NoSegments(Box::new(cause)).into()),
            }
            if !matches!(self.validate.subject, Subject::Column { .. }) && !scores.pds.is_empty() {
                validation.cuts = self.round_cuts(&validation.cuts, sample, scores);
            }
        })
    }

    /// From the highest threshold down, like `cuts`.
    fn round_cuts(&self, cuts: &[Cut], sample: &Sample, scores: &Scores) -> Vec<Cut> {
        let mut thresholds: Vec<f64> = cuts.iter().map(|cut| round_down(cut.threshold, 4)).collect();
        thresholds.extend(self.cut_off);
        thresholds.sort_by(f64::total_cmp);
        thresholds.dedup();
        let cases = sample.cases(&scores.rows);
        let mut cuts = Ranking::weighted(&scores.pds, &cases.outcome, cases.weights.as_deref()).cuts_at(thresholds);
        cuts.reverse();
        cuts
    }
}

impl Validation {
    /// The counts at exactly this threshold, if it is among the cuts.
    pub fn cut_at(&self, threshold: f64) -> Option<Cut> {
        self.cuts.iter().copied().find(|cut| cut.threshold == threshold)
    }
}
