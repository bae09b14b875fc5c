//! The rows that weigh most on a fit.

use ardoise_dataset::Session;
use serde::{Deserialize, Serialize};

use crate::Error;
use crate::estimators::regression::Regression;
use crate::kind::ModelKind;
use crate::request::Fit;
use crate::sample::Sample;

const LISTED: usize = 20;

/// Asked for apart from the fit, so as not to slow it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Diagnose(pub Fit);

/// A row that weighs much on the estimates.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Influential {
    /// Its line in the file.
    pub line: u32,
    /// Its outcome.
    pub defaulted: bool,
    /// What the fit predicts for it.
    pub pd: f64,
    /// The signed root of its part in the deviance.
    pub deviance_residual: f64,
    /// Its outcome less its PD, in standard deviations.
    pub pearson_residual: f64,
    /// How unusual its variables are.
    pub leverage: f64,
    /// How far the estimates would move without it.
    pub cooks_distance: f64,
}

impl Diagnose {
    /// The rows with the greatest Cook's distance, which only a regression has.
    pub fn compute(self, session: &mut Session) -> Result<Vec<Influential>, Error> {
        let kind = ModelKind::of(&self.0.recipe);
        if !kind.is_regression() {
            return Err(Error::NotARegression(kind));
        }
        let table = session.table(&self.0.data)?;
        let sample = Sample::new(&table, &self.0.data, &self.0.recipe)?;
        let Regression { frame, fit, .. } = Regression::new(&sample, &mut Vec::new(), session)?;
        let mut all: Vec<_> = fit
            .influence(&frame.design())
            .into_iter()
            .zip(&frame.rows)
            .filter(|(influence, _)| !influence.cook.is_nan())
            .collect();
        all.sort_by(|a, b| b.0.cook.total_cmp(&a.0.cook));
        let listed = all.into_iter().take(LISTED).map(|(influence, &row)| Influential {
            line: table.lines[row],
            defaulted: sample.defaulted[row],
            pd: influence.probability,
            deviance_residual: influence.deviance,
            pearson_residual: influence.pearson,
            leverage: influence.leverage,
            cooks_distance: influence.cook,
        });
        Ok(listed.collect())
    }
}
