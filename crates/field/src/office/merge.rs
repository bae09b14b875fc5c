//! Every choice of head office, and all that follows from them.

use std::rc::Rc;

use ardoise_dataset::{Data, Session};
use serde::{Deserialize, Serialize};

use super::activity::Activity;
use super::drift::Drift;
use super::error::Error;
use super::ledger::{Ledger, Sources};
use super::performance::Performance;
use super::repayments::Repayments;

/// The files to bring together.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Merge {
    /// The decisions.
    pub sources: Sources,
    /// What became of the loans.
    pub repayments: Option<Repayments>,
    /// The loans that the models were fitted on.
    pub training: Option<Data>,
}

/// What a merge finds.
#[derive(Debug)]
pub struct Results {
    /// Every decision, with its flags.
    pub ledger: Rc<Ledger>,
    /// Volumes, acceptance and overrides.
    pub activity: Activity,
    /// One a model, if there is a training file.
    pub drift: Option<Vec<Drift>>,
    /// If there is a repayment file.
    pub performance: Option<Performance>,
}

impl Merge {
    /// Only the repayment file or the training file can refuse it.
    pub fn compute(&self, session: &mut Session) -> Result<Results, Error> {
        let ledger = self.sources.ledger(session);
        let drift = self.training.as_ref().map(|training| Drift::of(&ledger, training, session)).transpose()?;
        let performance = self.repayments.as_ref().map(|file| Performance::of(&ledger, file, session)).transpose()?;
        Ok(Results { activity: Activity::of(&ledger), ledger, drift, performance })
    }
}
