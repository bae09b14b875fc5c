//! All that one model of a line-up needs for its column and its tests.

use ardoise_dataset::view::take;
use ardoise_dataset::{Cases, Session};
use std::borrow::Cow;
use std::rc::Rc;

use crate::Error;
use crate::calibration::train_and_calibrate;
use crate::estimators::Depth;
use crate::estimators::regression::Regression;
use crate::fit::{Fitted, Report};
use crate::kind::ModelKind;
use crate::new_loans::NewLoans;
use crate::request::Fit;
use crate::sample::Sample;
use crate::scores::roc_points;

/// A fitted model, with its scores row by row.
pub struct Measured {
    pub fit: Fit,
    pub report: Report,
    /// The rows of the table that it was fitted on.
    pub rows: Vec<usize>,
    /// Its linear predictor on each of them.
    pub linear: Vec<f64>,
    /// Its scores on loans that it never saw, or why there are none.
    pub new_loans: Result<Rc<NewLoans>, Error>,
    pub new_loans_auc: Option<f64>,
    /// Its ROC curve on those loans.
    pub roc: Vec<[f64; 2]>,
    /// The outcome and weight of every row of the table.
    all: Cases,
}

impl Measured {
    /// The session keeps the folds of the current model, which those of a kept one must not displace.
    pub fn new(fit: &Fit, is_current: bool, session: &mut Session) -> Result<Self, Error> {
        let kind = ModelKind::of(&fit.recipe);
        if !kind.is_regression() {
            return Err(Error::NotARegression(kind));
        }
        let table = session.table(&fit.data)?;
        let sample = Sample::new(&table, &fit.data, &fit.recipe)?;
        let trained = train_and_calibrate(&sample, Depth::Explained, session)?;
        let regression = trained.regression.ok_or(Error::NotARegression(kind))?;
        let rows = regression.frame.rows.clone();
        let linear = linear_predictor(&regression);
        let report = Fitted::new(&sample, trained.model, regression, trained.warnings, session)?.report;
        let new_loans = match is_current {
            true => NewLoans::of(&sample, session),
            false => NewLoans::scored(&sample, train_and_calibrate, false, session).map(Rc::new),
        };
        let scores = new_loans.as_ref().ok();
        let new_loans_auc = scores.and_then(|scores| scores.auc(&sample)).map(|auc| auc.value);
        let ranking = scores.and_then(|scores| scores.pooled().ranking(&sample));
        let roc = ranking.map(|ranking| roc_points(&ranking, 200.0)).unwrap_or_default();
        let all = Cases { outcome: sample.defaulted, weights: sample.weights };
        Ok(Self { fit: fit.clone(), report, rows, linear, new_loans, new_loans_auc, roc, all })
    }

    /// The outcomes and weights of these rows of the table.
    pub fn cases(&self, rows: &[usize]) -> Cases {
        let weights = self.all.weights.as_ref().map(|weights| take(weights, rows)).map(Cow::into_owned);
        Cases { outcome: take(&self.all.outcome, rows).into_owned(), weights }
    }

    /// Whether both give these rows the same outcomes and weights.
    pub fn agrees_on(&self, other: &Self, rows: &[usize]) -> bool {
        let [ours, theirs] = [self, other].map(|model| model.cases(rows));
        ours.outcome == theirs.outcome && ours.weights == theirs.weights
    }

    /// Whether other choices have led to the very same model, as when a variable is unticked and ticked again.
    pub fn is_same_as(&self, other: &Self) -> bool {
        self.rows == other.rows
            && self.report.coefficients == other.report.coefficients
            && self.report.choices == other.report.choices
            && self.new_loans_auc == other.new_loans_auc
    }
}

fn linear_predictor(Regression { frame, fit, .. }: &Regression) -> Vec<f64> {
    let coefficients = fit.coefficients();
    let mut linear = vec![coefficients[0]; frame.rows.len()];
    for (product, coefficient) in frame.products().iter().zip(&coefficients[1..]) {
        linear.iter_mut().zip(frame.column(product, None)).for_each(|(sum, value)| *sum += coefficient * value);
    }
    linear
}
