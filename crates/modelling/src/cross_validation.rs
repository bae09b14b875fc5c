//! The cross-validated AUC alone, as the command reports it.

use ardoise_dataset::Session;
use serde::{Deserialize, Serialize};

use crate::new_loans::NewLoans;
use crate::recipe::Split;
use crate::request::Fit;
use crate::sample::Sample;
use crate::{Error, estimators, folds};

/// Asks for the mean AUC of five stratified folds of the training rows, with the whole recipe redone in each.
/// Without a test sample, that is the AUC on new loans.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CrossValidate(pub Fit);

impl CrossValidate {
    /// Refuses a sample too small to fold.
    pub fn compute(self, session: &mut Session) -> Result<f64, Error> {
        let Fit { data, recipe } = &self.0;
        let table = session.table(data)?;
        let sample = Sample::new(&table, data, recipe)?;
        // A calibration changes no rank, and would cost more folds inside each fold.
        if recipe.split == Split::None && recipe.calibration.is_none() {
            return NewLoans::of(&sample, session)?.auc(&sample).map(|auc| auc.value).ok_or(Error::TooFewToFold);
        }
        let aucs = folds::each_fold(&sample, estimators::train, false, session, &|scores| {
            Some(scores.ranking(&sample)?.auc())
        })?;
        let aucs: Vec<f64> = aucs.into_iter().flatten().collect();
        if aucs.is_empty() { Err(Error::TooFewToFold) } else { Ok(aucs.iter().sum::<f64>() / aucs.len() as f64) }
    }
}
