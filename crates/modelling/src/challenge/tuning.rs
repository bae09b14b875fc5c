//! A forest's out-of-bag error against the variables that it tries at each split.

use ardoise_dataset::{Phase, Session};
use ardoise_stats::forest::{OutOfBag, Plan};
use ardoise_stats::tree::Cells;
use serde::{Deserialize, Serialize};

use crate::Error;
use crate::estimators::cells::Partition;
use crate::estimators::{challenger_frame, forest};
use crate::kind::ModelKind;
use crate::request::Fit;
use crate::sample::Sample;

/// The numbers of variables that are tried. The error changes slowly, so the steps widen.
const LADDER: [usize; 12] = [1, 2, 3, 4, 5, 6, 8, 12, 16, 24, 32, 48];

/// Asks for one forest of the recipe's size for each of several numbers of variables a split, on the training rows.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TuneForest(pub Fit);

/// How those forests did, out of bag.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ForestTuning {
    /// From the fewest variables.
    pub trials: Vec<ForestTrial>,
    /// The one with the least error, and among equals the least Brier score.
    pub best: ForestTrial,
    /// The standard error of its error.
    pub std_error: f64,
    /// The variables a split that the recipe has now.
    pub current: usize,
}

/// One forest of a tuning.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct ForestTrial {
    /// Tried at each split.
    pub variables: usize,
    /// The share of loans misclassified at a PD of one half.
    pub error: f64,
    /// The mean squared error of the PDs.
    pub brier: f64,
}

impl TuneForest {
    /// The session keeps the forests' errors, so that adopting one of them grows nothing again.
    pub fn compute(self, session: &mut Session) -> Result<ForestTuning, Error> {
        let Fit { data, recipe } = &self.0;
        let table = session.table(data)?;
        let session = &*session;
        let recipe = recipe.for_kind(ModelKind::Forest);
        let sample = Sample::new(&table, data, &recipe)?;
        let frame = challenger_frame(&sample, &mut Vec::new(), session)?;
        let partition = Partition::of(&frame);
        let cells = Cells { columns: &partition.columns, outcome: &frame.cases.outcome };
        let all = partition.terms.len();
        let plan = forest::plan(&recipe, all);
        let grow = |variables: usize| {
            let mut progress = |share| session.tell(Phase::Fitting, share);
            (variables, OutOfBag::of(&cells, frame.cases.weights.as_deref(), Plan { variables, ..plan }, &mut progress))
        };
        let mut question = self.clone();
        question.0.recipe.forest.variables = None;
        let usual = session.memory.recall(&question, || {
            let counts = ladder(all);
            let grow_next = |(place, &variables): (usize, &usize)| {
                let outer = session.begin(Phase::Comparing, place, counts.len());
                let grown = grow(variables);
                session.end(outer);
                grown
            };
            Ok::<Vec<_>, Error>(counts.iter().enumerate().map(grow_next).collect())
        })?;
        let mut forests = Vec::clone(&usual);
        if let Err(place) = forests.binary_search_by_key(&plan.variables, |(variables, _)| *variables) {
            forests.insert(place, grow(plan.variables));
        }
        ForestTuning::of(&forests, plan.variables).ok_or(Error::NoOutOfBag)
    }
}

/// The numbers to try among so many variables, with the usual square root.
fn ladder(all: usize) -> Vec<usize> {
    let mut counts: Vec<usize> = LADDER.into_iter().map(|count| count.min(all)).chain([all.isqrt()]).collect();
    counts.sort_unstable();
    counts.dedup();
    counts
}

impl ForestTuning {
    /// Unless a forest saw every row with every tree, as large weights make it do.
    fn of(forests: &[(usize, OutOfBag)], current: usize) -> Option<Self> {
        let trial = |&(variables, OutOfBag { error, brier, cases }): &(usize, OutOfBag)| {
            (cases > 0.0).then_some(ForestTrial { variables, error, brier })
        };
        let least =
            forests.iter().min_by(|(_, a), (_, b)| a.error.total_cmp(&b.error).then(a.brier.total_cmp(&b.brier)))?;
        let OutOfBag { error, cases, .. } = least.1;
        Some(Self {
            trials: forests.iter().map(trial).collect::<Option<_>>()?,
            best: trial(least)?,
            std_error: (error * (1.0 - error) / cases).sqrt(),
            current,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::ladder;

    #[test]
    fn the_ladder_stops_at_all_the_variables_and_has_their_square_root() {
        assert_eq!(ladder(1), [1]);
        assert_eq!(ladder(10), [1, 2, 3, 4, 5, 6, 8, 10]);
        assert_eq!(ladder(100), [1, 2, 3, 4, 5, 6, 8, 10, 12, 16, 24, 32, 48]);
    }
}
