//! The figures of a fitted model. Their names are the command's JSON, which programs rely on.

use ardoise_credit::model::Link;
use ardoise_dataset::checks::Doubt;
use ardoise_dataset::{Blanks, Notice};
use ardoise_stats::distribution::{ChiSquare, Z_95};
use ardoise_stats::goodness::{self, Criteria, Group};
use ardoise_stats::regression::Estimate;
use ardoise_stats::roc::Ranking;
use ardoise_text::Text;
use serde::{Deserialize, Serialize};

use super::curves::Curves;
use crate::estimators::regression::Regression;
use crate::estimators::selection::SelectionStep;
use crate::frame::term_name;
use crate::sample::Sample;
use crate::scores::Unseen;

/// The figures of a regression. Unless said otherwise they are of the training rows, before calibration.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Report {
    /// Logit or probit.
    pub link: Link,
    /// Whether the coefficients are those of weights of evidence.
    pub scorecard: bool,
    /// The training rows that entered the fit.
    pub rows_used: usize,
    /// The loans that those rows stand for: more than the rows only with weights.
    pub loans: usize,
    /// How many of those loans defaulted.
    pub defaults: usize,
    /// The variables in the model.
    pub selected: Vec<String>,
    /// How it was fitted, wherever that departs from a plain regression.
    pub choices: Vec<Text>,
    /// Each variable that a filter left out, and why.
    pub filtered: Vec<(String, Text)>,
    /// Each step of the selection, if there was one.
    pub selection: Vec<SelectionStep>,
    /// The intercept, then each term that could be estimated.
    pub coefficients: Vec<Coefficient>,
    /// One for each variable in the model.
    pub effects: Vec<Effect>,
    /// At the estimates.
    pub log_likelihood: f64,
    /// With the intercept alone.
    pub null_log_likelihood: f64,
    /// Akaike's criterion: less is better.
    pub aic: f64,
    /// Schwarz's criterion: less is better.
    pub bic: f64,
    /// One less the ratio of the two log-likelihoods.
    pub mcfadden: f64,
    /// Cox and Snell's R², which cannot reach 1.
    pub cox_snell: f64,
    /// The same, divided by the most that it can be.
    pub nagelkerke: f64,
    /// Of the model as a whole.
    pub tests: Tests,
    /// Observed and expected defaults, by rising PD.
    pub hosmer_lemeshow_groups: Vec<Group>,
    /// The area under the ROC curve.
    pub auc: f64,
    /// Its 95 % interval.
    pub auc_interval: Option<[f64; 2]>,
    /// Twice the AUC, less one.
    pub gini: f64,
    /// The widest gap between the distributions of defaults and of sound loans.
    pub ks: f64,
    /// How pairs of loans are ordered.
    pub pairs: Pairs,
    /// On the rows held out, if any were.
    pub test: Option<Unseen>,
    /// Left for the front end to fill from [`crate::learn::CrossValidate`], so that the coefficients need not wait for it.
    pub cross_validated_auc: Option<f64>,
    /// The steps that the estimation took.
    pub iterations: usize,
    /// Whether the estimates had stopped moving by then.
    pub converged: bool,
    /// The training rows left out for their blanks.
    #[serde(default)]
    pub blanks: Option<Blanks>,
    /// What looks wrong in the model's variables.
    #[serde(default)]
    pub doubts: Vec<Doubt>,
    /// What the user should know before relying on it.
    pub warnings: Vec<Notice>,
}

/// One term of a regression.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Coefficient {
    /// `(Intercept)`, a variable's name, or `variable=level`.
    pub term: String,
    /// None for the intercept.
    pub variable: Option<String>,
    /// For a category, the level that is compared with the reference.
    pub level: Option<String>,
    /// Its effect on the log-odds of default, or on the probit.
    pub estimate: f64,
    /// None if it is not finite.
    pub std_error: Option<f64>,
    /// The square of the estimate over its standard error.
    pub wald: Option<f64>,
    /// Of that statistic.
    pub p_value: Option<f64>,
    /// None for a probit.
    pub odds_ratio: Option<f64>,
    /// Its 95 % interval.
    pub odds_ratio_interval: Option<[f64; 2]>,
    /// Separation leaves it without a finite value.
    pub unreliable: bool,
}

/// Shares of the pairs of one default and one sound loan.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Pairs {
    pub concordant: f64,
    pub discordant: f64,
    pub tied: f64,
    pub somers_d: f64,
}

/// The joint test of one variable's terms.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Effect {
    /// The name of its column.
    pub variable: String,
    /// What the variable is in words, where the file says so.
    #[serde(default)]
    pub label: Option<String>,
    /// For a category, the level that the others are compared with.
    pub reference: Option<String>,
    /// A number's standard deviation, which puts its effect on a common scale.
    pub std_dev: Option<f64>,
    /// How much the other variables inflate its variance.
    pub vif: Option<f64>,
    /// How many of its terms were estimated.
    pub df: usize,
    /// The statistic for all of them being zero.
    pub wald: Option<f64>,
    /// Of that statistic.
    pub p_value: Option<f64>,
}

/// Tests of a whole model. Each is None where it cannot be computed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Tests {
    /// Against the intercept alone, by the gain in likelihood.
    pub likelihood_ratio: Option<ChiSquare>,
    /// The same, by the slope of the likelihood there.
    pub score: Option<ChiSquare>,
    /// The same, by the size of the estimates.
    pub wald: Option<ChiSquare>,
    /// Whether PDs depart from the default rates observed.
    pub hosmer_lemeshow: Option<ChiSquare>,
}

fn finite(value: f64) -> Option<f64> {
    value.is_finite().then_some(value)
}

impl Coefficient {
    fn new(variable: Option<&String>, level: Option<&String>, estimate: Estimate, link: Link) -> Self {
        // A probit's coefficients are not logarithms of odds ratios.
        let odds = |value: f64| finite(libm::exp(value)).filter(|_| link == Link::Logit);
        let test = estimate.wald();
        let [low, high] = estimate.interval().map(odds);
        Self {
            term: variable.map_or("(Intercept)".into(), |variable| term_name(variable, level)),
            variable: variable.cloned(),
            level: level.cloned(),
            estimate: estimate.value,
            std_error: finite(estimate.std_error),
            wald: test.map(|test| test.statistic),
            p_value: test.map(|test| test.p_value),
            odds_ratio: odds(estimate.value),
            odds_ratio_interval: low.zip(high).map(Into::into),
            unreliable: estimate.spoiled,
        }
    }
}

impl Report {
    /// Whether the fit converged, with every estimate finite.
    pub fn is_reliable(&self) -> bool {
        self.converged && self.coefficients.iter().all(|coefficient| !coefficient.unreliable)
    }

    /// Whether the data put the figures in doubt, however good they look.
    pub fn is_doubtful(&self) -> bool {
        !self.doubts.is_empty() || self.blanks.as_ref().is_some_and(Blanks::matter)
    }

    /// Whether its figures mean what they say.
    pub(crate) fn stands(&self) -> bool {
        self.is_reliable()
            && !self.doubts.iter().any(Doubt::is_leak)
            && !self.blanks.as_ref().is_some_and(Blanks::matter)
    }

    /// A term's odds ratio between the ends of its interval. A number's is per standard deviation, so that units do not matter.
    pub fn comparable_odds_ratio(&self, term: &Coefficient) -> Option<[f64; 3]> {
        let effect = self.effects.iter().find(|effect| Some(&effect.variable) == term.variable.as_ref())?;
        let error = term.odds_ratio.and(term.std_error)?;
        Some([-Z_95, 0.0, Z_95].map(|z| libm::exp((term.estimate + z * error) * effect.std_dev.unwrap_or(1.0))))
    }

    /// The figures on the training rows. The test, the doubts and the warnings are left empty.
    pub(super) fn new(sample: &Sample, regression: &Regression) -> (Self, Curves) {
        let Regression { frame, fit, .. } = regression;
        let link = sample.recipe.link;
        let design = frame.design();
        let mut coefficients: Vec<Coefficient> =
            fit.estimates[0].map(|estimate| Coefficient::new(None, None, estimate, link)).into_iter().collect();
        let mut effects = Vec::new();
        let inflation = fit.variance_inflation(&design.term_ranges());
        for ((predictor, terms), vif) in frame.predictors.iter().zip(design.term_ranges()).zip(inflation) {
            let before = coefficients.len();
            for (place, (estimate, product)) in
                fit.estimates[terms.clone()].iter().zip(predictor.products()).enumerate()
            {
                let level = predictor.levels().get(place + 1);
                coefficients.extend(estimate.map(|estimate| Coefficient {
                    term: product.name(),
                    ..Coefficient::new(Some(&predictor.name), level, estimate, link)
                }));
            }
            let test = fit.joint_test(terms);
            effects.extend((coefficients.len() > before).then(|| Effect {
                variable: predictor.name.clone(),
                label: sample.view.column(&predictor.name).ok().and_then(|column| column.label.clone()),
                reference: predictor.levels().first().cloned(),
                std_dev: predictor.numbers().and_then(|numbers| finite(frame.moments(numbers)[1])),
                vif,
                df: coefficients.len() - before,
                wald: test.map(|test| test.statistic),
                p_value: test.map(|test| test.p_value),
            }));
        }
        let ranking = Ranking::weighted(&fit.probabilities(&design), design.outcome, design.weights);
        let groups = goodness::hosmer_lemeshow_groups(&ranking);
        let rows = ranking.events + ranking.others;
        let Criteria { aic, bic, mcfadden, cox_snell, nagelkerke } =
            Criteria::new(fit.log_likelihood, fit.null_log_likelihood, fit.rank(), rows);
        let auc = ranking.auc();
        let tied = ranking.tied_share();
        let report = Self {
            rows_used: design.rows(),
            link,
            scorecard: regression.bins.is_some(),
            loans: rows.round() as usize,
            defaults: ranking.events.round() as usize,
            selected: effects.iter().map(|effect| effect.variable.clone()).collect(),
            choices: sample.recipe.choices(),
            filtered: regression.filtered.clone(),
            selection: regression.steps.clone(),
            pairs: Pairs {
                concordant: auc - tied / 2.0,
                discordant: 1.0 - auc - tied / 2.0,
                tied,
                somers_d: 2.0 * auc - 1.0,
            },
            test: None,
            cross_validated_auc: None,
            warnings: Vec::new(),
            coefficients,
            effects,
            log_likelihood: fit.log_likelihood,
            null_log_likelihood: fit.null_log_likelihood,
            aic,
            bic,
            mcfadden,
            cox_snell,
            nagelkerke,
            tests: Tests {
                likelihood_ratio: fit.likelihood_ratio_test(),
                score: fit.score_test,
                wald: fit.joint_test(1..design.terms()),
                hosmer_lemeshow: goodness::hosmer_lemeshow(&groups),
            },
            hosmer_lemeshow_groups: groups,
            auc,
            auc_interval: ranking.auc_interval(),
            gini: 2.0 * auc - 1.0,
            ks: ranking.ks(),
            iterations: fit.iterations,
            converged: fit.converged,
            blanks: frame.blanks.clone(),
            doubts: Vec::new(),
        };
        (report, Curves::of(&ranking))
    }
}
