//! The test between two models: the likelihood ratio if one is a special case of the other, and else DeLong's.

use ardoise_dataset::Session;
use ardoise_stats::distribution::ChiSquare;
use ardoise_stats::{Variable, regression};
use serde::{Deserialize, Serialize};

use super::measured::Measured;
use crate::Error;
use crate::estimators::regression::Regression;
use crate::sample::Sample;

/// How two models were compared.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Duel {
    /// One is a special case of the other, on the same rows.
    Nested {
        /// Of the terms that the larger one adds.
        test: ChiSquare,
        /// Whether the second is the larger.
        second_is_larger: bool,
    },
    /// By their AUCs on the new loans that both could score.
    DeLong {
        /// Of the gap being zero.
        test: ChiSquare,
        /// The second's AUC less the first's.
        gap: f64,
        /// How many rows that is.
        rows: usize,
    },
    /// They do not count the same loans as defaults, or do not weigh them alike.
    OtherOutcome,
    /// Too few loans are new to both.
    NoCommonLoans,
}

impl Duel {
    pub(super) fn between(first: &Measured, second: &Measured, session: &mut Session) -> Result<Self, Error> {
        let second_is_larger = second.report.coefficients.len() > first.report.coefficients.len();
        let [small, large] = if second_is_larger { [first, second] } else { [second, first] };
        let df = large.report.coefficients.len() - small.report.coefficients.len();
        let gain = 2.0 * (large.report.log_likelihood - small.report.log_likelihood);
        if let Some(test) = ChiSquare::new(gain, df)
            && likelihoods_compare(small, large)
            && spans(large, &small.linear, session)?
        {
            return Ok(Self::Nested { test, second_is_larger });
        }
        Ok(delong(first, second))
    }
}

/// A scorecard's bins use up degrees of freedom that nobody counts, and Firth's estimates do not maximise the likelihood.
fn likelihoods_compare(first: &Measured, second: &Measured) -> bool {
    let is_plain = |model: &Measured| !model.report.scorecard && !model.fit.recipe.firth && model.report.converged;
    is_plain(first)
        && is_plain(second)
        && first.report.link == second.report.link
        && first.rows == second.rows
        && first.agrees_on(second, &first.rows)
}

/// Whether a model's terms determine these values. Names would not do: merged levels nest in the original ones, and a
/// winsorised number does not nest in its namesake.
fn spans(model: &Measured, values: &[f64], session: &mut Session) -> Result<bool, Error> {
    let table = session.table(&model.fit.data)?;
    let sample = Sample::new(&table, &model.fit.data, &model.fit.recipe)?;
    let frame = Regression::new(&sample, &mut Vec::new(), session)?.frame;
    let mut design = frame.design();
    design.variables.push(Variable::Number(values));
    let fit = regression::fit(&design, Default::default(), None, &mut drop);
    Ok(fit.is_ok_and(|fit| fit.estimates.last().is_some_and(Option::is_none)))
}

fn delong(first: &Measured, second: &Measured) -> Duel {
    let (Ok(ours), Ok(theirs)) = (&first.new_loans, &second.new_loans) else { return Duel::NoCommonLoans };
    let [ours, theirs] = ours.shared_with(theirs);
    let rows = ours.pooled().rows;
    if !first.agrees_on(second, &rows) {
        return Duel::OtherOutcome;
    }
    match theirs.gap_over(&ours, &|rows| first.cases(rows)) {
        Some((gap, test)) => Duel::DeLong { test, gap, rows: rows.len() },
        None => Duel::NoCommonLoans,
    }
}
