//! The back-test of a rating scale, grade by grade.

use ardoise_dataset::{Notice, tally};
use ardoise_stats::distribution::{beta, binomial_tail, rate_interval};
use serde::{Deserialize, Serialize};

use super::Validation;
use crate::Warning;
use crate::calibration::LEAST_PD;
use crate::sample::Sample;
use crate::scores::Scores;

/// Basel asks for this many grades for borrowers not in default.
const LEAST_GRADES: usize = 7;
/// That of loans spread evenly over four grades.
const CONCENTRATED: f64 = 0.25;

/// The back-test of one grade. Its rates are None if it is empty.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Grade {
    /// Its name.
    pub grade: String,
    /// How many it holds.
    pub borrowers: f64,
    /// How many of them defaulted.
    pub defaults: f64,
    /// As observed.
    pub default_rate: Option<f64>,
    /// The default rate, floored at 0.03 %.
    pub observed_pd: Option<f64>,
    /// The 95 % interval of the default rate.
    pub interval: Option<[f64; 2]>,
    /// As predicted, if the scores are PDs.
    pub mean_pd: Option<f64>,
    /// Small when the grade has more defaults than its PD allows.
    pub binomial_p_value: Option<f64>,
    /// The same test, from Jeffreys's prior.
    pub jeffreys_p_value: Option<f64>,
}

impl Grade {
    fn new(grade: String, [sound, defaults]: [f64; 2], mean_pd: Option<f64>) -> Self {
        let borrowers = sound + defaults;
        let default_rate = (borrowers > 0.0).then(|| defaults / borrowers);
        Self {
            grade,
            borrowers,
            defaults,
            default_rate,
            observed_pd: default_rate.map(|rate| rate.max(LEAST_PD)),
            interval: default_rate.map(|_| rate_interval(defaults, borrowers)),
            mean_pd,
            binomial_p_value: mean_pd.map(|pd| binomial_tail(defaults, borrowers, pd)),
            jeffreys_p_value: mean_pd.map(|pd| beta(pd, defaults + 0.5, sound + 0.5)),
        }
    }
}

impl Validation {
    /// `places` gives each scored row's grade among `names`.
    pub(super) fn back_test(&mut self, names: Vec<String>, places: &[usize], scores: &Scores, sample: &Sample) {
        let cases = sample.cases(&scores.rows);
        let counts = tally::by_group(names.len(), places.iter().copied(), &cases);
        let means = |values: &[f64]| -> Vec<Option<f64>> {
            let mut sums = vec![0.0; names.len()];
            values
                .iter()
                .zip(places)
                .enumerate()
                .for_each(|(row, (value, &place))| sums[place] += value * cases.weight(row));
            sums.iter()
                .zip(&counts)
                .map(|(sum, counts)| {
                    Some(sum / tally::size(counts)).filter(|mean| mean.is_finite() && !values.is_empty())
                })
                .collect()
        };
        let pds = means(&scores.pds);
        let risks = means(&scores.risks);
        // From the safest to the riskiest, whatever the names. An empty grade stays beside the one before it.
        let keys: Vec<f64> = risks
            .iter()
            .scan(f64::NEG_INFINITY, |last, risk| Some(risk.unwrap_or(*last)).inspect(|key| *last = *key))
            .collect();
        let mut order: Vec<usize> = (0..names.len()).collect();
        order.sort_by(|&a, &b| keys[a].total_cmp(&keys[b]));
        self.grades =
            order.into_iter().map(|place| Grade::new(names[place].clone(), counts[place], pds[place])).collect();
        self.herfindahl = Some(self.grades.iter().map(|grade| (grade.borrowers / self.loans).powi(2)).sum());
        self.warnings.extend(self.grade_warnings());
    }

    /// Those of its warnings that are about the grades rather than the score.
    pub fn grade_warnings(&self) -> Vec<Notice> {
        if self.grades.is_empty() {
            return Vec::new();
        }
        let mut warnings = Vec::new();
        let (used, empty): (Vec<&Grade>, Vec<&Grade>) = self.grades.iter().partition(|grade| grade.borrowers > 0.0);
        let falls = used.windows(2).filter(|pair| pair[1].default_rate < pair[0].default_rate);
        let inverted: Vec<String> = falls.map(|pair| pair[1].grade.clone()).collect();
        if !inverted.is_empty() {
            warnings.push(Warning::InvertedGrades(inverted).into());
        }
        if !empty.is_empty() {
            warnings.push(Warning::EmptyGrades(empty.iter().map(|grade| grade.grade.clone()).collect()).into());
        }
        if let Some(herfindahl) = self.herfindahl.filter(|&index| index > CONCENTRATED) {
            warnings.push(Warning::Concentration { herfindahl }.into());
        }
        let count = used.iter().filter(|grade| grade.defaults < grade.borrowers).count();
        if count < LEAST_GRADES {
            warnings.push(Warning::FewGrades { count }.into());
        }
        warnings
    }
}
