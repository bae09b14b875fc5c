//! Other kinds of model, alone or set against another on the same new loans.

mod compare;
mod contest;
mod matrices;
mod plain;
mod tuning;

use ardoise_credit::Model;
use ardoise_dataset::{Notice, Session};
use serde::{Deserialize, Serialize};

use crate::Error;
use crate::calibration::train_and_calibrate;
use crate::estimators::{Depth, Trained};
use crate::recipe::{Challenger, Recipe};
use crate::request::Fit;
use crate::sample::Sample;
use crate::scores::{Scores, Unseen};

pub use self::compare::{Compare, Comparison, Contender};
pub use self::contest::{Contest, Examine, Examined, Standing, Standings};
pub use self::matrices::{Classification, Classify, Matrices};
pub use self::plain::PlainVariables;
pub use self::tuning::{ForestTrial, ForestTuning, TuneForest};
pub use crate::confusion::Confusion;
pub use crate::estimators::Details;
pub use crate::estimators::discriminant::{Discriminant, GroupWeights, MeansTest, Structure};
pub use crate::estimators::forest::Importance;
pub use crate::estimators::tree::Branch;
pub use crate::kind::ModelKind;

/// Asks for one challenger, of the kind that its recipe names, or else a discriminant analysis.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Challenge(pub Fit);

/// A challenger, with all that is shown of it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Challenged {
    /// The training rows that it can score.
    pub rows_used: usize,
    /// How many of them defaulted.
    pub defaults: usize,
    /// On the training rows. A forest's is near 1, and says nothing.
    pub auc: Option<f64>,
    /// On the rows held out, if any were.
    pub test: Option<Unseen>,
    /// At the usual threshold.
    pub classification: Classification,
    /// What its kind has to show.
    pub details: Details,
    /// What scores applicants, calibration included.
    pub model: Model,
    /// What the user should know before relying on it.
    pub warnings: Vec<Notice>,
}

impl Challenge {
    /// Trains and calibrates it, and judges it on its own rows and on any held out.
    pub fn compute(self, session: &mut Session) -> Result<Challenged, Error> {
        let Fit { data, recipe: asked } = &self.0;
        let challenger = asked.challenger.unwrap_or(Challenger::Lda);
        let recipe = Recipe { challenger: Some(challenger), ..asked.clone() };
        let table = session.table(data)?;
        let sample = Sample::new(&table, data, &recipe)?;
        let Trained { mut model, rows, details, mut warnings, .. } =
            train_and_calibrate(&sample, Depth::Explained, session)?;
        model.origin.note = asked.challenger_origin(challenger.into(), rows);
        let seen = Scores::of(&table, &model, &sample.train, false)?;
        let test = Unseen::judge(&sample, &model, &mut warnings)?;
        let classification = Classification::usual(&seen, &Scores::of(&table, &model, &sample.test, false)?, &sample);
        let auc = seen.ranking(&sample).map(|ranking| ranking.auc());
        let defaults = seen.defaults(&sample);
        let variables: Vec<&str> = model.score.terms.iter().map(|term| term.variable.as_str()).collect();
        warnings.extend(sample.doubts(&variables, session)?.iter().map(Notice::from));
        warnings.extend(PlainVariables::beside(&recipe).map(Notice::from));
        warnings.extend(table.notes.iter().map(Notice::from));
        Ok(Challenged { rows_used: seen.rows.len(), defaults, auc, test, classification, details, model, warnings })
    }
}
