//! Scores on loans that the model never saw: its test sample if it has one, and else each fold of a cross-validation.

use std::rc::Rc;

use ardoise_dataset::{Cases, Session};
use ardoise_stats::distribution::{ChiSquare, Z_95};
use ardoise_stats::roc::paired_gap;

use crate::Error;
use crate::calibration::train_and_calibrate;
use crate::estimators::Depth;
use crate::folds::{self, Trainer};
use crate::recipe::Split;
use crate::request::Fit;
use crate::sample::Sample;
use crate::scores::Scores;

/// One set of scores for each model that was trained: one for a test sample, five for folds.
pub struct NewLoans(Vec<Scores>);

/// An AUC with its 95 % interval.
pub struct Auc {
    pub value: f64,
    pub interval: Option<[f64; 2]>,
}

impl NewLoans {
    /// Those of the sample's own recipe. Every screen needs them, so the session keeps them.
    pub fn of(sample: &Sample, session: &Session) -> Result<Rc<Self>, Error> {
        let question = Fit { data: sample.data.clone(), recipe: sample.recipe.clone() };
        session.memory.recall(&question, || Self::scored(sample, train_and_calibrate, false, session))
    }

    /// With `neutral`, a level that training never saw counts as average.
    pub fn scored(sample: &Sample, trainer: Trainer, neutral: bool, session: &Session) -> Result<Self, Error> {
        if sample.recipe.split == Split::None {
            // Each fold's model has a scale of its own, so their grades do not compare.
            let keep = |scores| Scores { bands: Vec::new(), ..scores };
            return folds::each_fold(sample, trainer, neutral, session, &keep).map(Self);
        }
        let model = trainer(sample, Depth::ModelOnly, session)?.model;
        Ok(Self(vec![Scores::of(sample.table, &model, &sample.test, neutral)?]))
    }

    /// All the scores as one set, for curves and for tests of the PDs.
    pub fn pooled(&self) -> Scores {
        match &self.0[..] {
            [test] => test.clone(),
            folds => Scores::pooled(folds.to_vec()),
        }
    }

    /// The AUC on new loans, unless no set has both outcomes.
    /// It is the mean of the sets' own: pooling would set one fold's PDs against another's.
    pub fn auc(&self, sample: &Sample) -> Option<Auc> {
        let (aucs, variances): (Vec<f64>, Vec<Option<f64>>) = self
            .0
            .iter()
            .filter_map(|scores| scores.ranking(sample))
            .map(|ranking| (ranking.auc(), ranking.auc_variance()))
            .unzip();
        let count = aucs.len() as f64;
        let value = aucs.iter().sum::<f64>() / count;
        let reach = variances.into_iter().sum::<Option<f64>>().map(|variance| Z_95 * variance.sqrt() / count);
        let interval = reach.map(|reach| [(value - reach).max(0.0), (value + reach).min(1.0)]);
        (!aucs.is_empty()).then_some(Auc { value, interval })
    }

    /// These scores, less those of the rows that `other` could not score.
    pub fn on_rows_of(&self, other: &Self) -> Self {
        Self(self.0.iter().zip(&other.0).map(|(scores, other)| scores.on_rows_of(other)).collect())
    }

    /// Both models' scores on the rows that both have. Sets that were not dealt alike are pooled first.
    pub fn shared_with(&self, other: &Self) -> [Self; 2] {
        let count = |scores: &Self| scores.0.iter().map(|set| set.rows.len()).sum::<usize>();
        let [ours, theirs] = [self, other].map(|scores| Self(vec![scores.pooled()]));
        let pooled = [ours.on_rows_of(&theirs), theirs.on_rows_of(&ours)];
        let by_set = [self.on_rows_of(other), other.on_rows_of(self)];
        if count(&by_set[0]) == count(&pooled[0]) { by_set } else { pooled }
    }

    /// DeLong's test of the gap between two AUCs on new loans, if both are of the same rows.
    pub fn test_against(&self, other: &Self, sample: &Sample) -> Option<ChiSquare> {
        self.gap_over(other, &|rows| sample.cases(rows)).map(|(_, test)| test)
    }

    /// This AUC less the other's, with that test. Gaps and variances add up over the sets that have both outcomes.
    pub fn gap_over(&self, other: &Self, cases: &dyn Fn(&[usize]) -> Cases) -> Option<(f64, ChiSquare)> {
        let mut gaps = Vec::new();
        for (first, second) in self.0.iter().zip(&other.0) {
            if first.rows != second.rows {
                return None;
            }
            let cases = cases(&first.rows);
            if cases.totals().iter().all(|&total| total > 0.0) {
                gaps.push(paired_gap([&first.risks, &second.risks], &cases.outcome, cases.weights.as_deref()));
            }
        }
        let gap: f64 = gaps.iter().map(|paired| paired.gap).sum();
        let variance: f64 = gaps.iter().map(|paired| paired.variance).sum();
        let test = ChiSquare::new(if gap == 0.0 { 0.0 } else { gap * gap / variance }, 1)?;
        (!gaps.is_empty()).then(|| (gap / gaps.len() as f64, test))
    }
}
