//! The figures of a fitted model. Their names are the command's JSON, which programs rely on.

use ardoise_credit::model::Link;
use ardoise_dataset::checks::Doubt;
use ardoise_dataset::{Blanks, Notice};
use ardoise_stats::distribution::{ChiSquare, Z_95};
use ardoise_stats::goodness::{self, Criteria, Group, PatternTests};
use ardoise_stats::roc::Ranking;
use ardoise_text::Text;
use serde::{Deserialize, Serialize};

use super::curves::Curves;
use super::estimates::{Coefficient, Effect, Estimates};
use super::names::Names;
use super::reading::Reading;
use crate::estimators::regression::Regression;
use crate::estimators::selection::SelectionStep;
use crate::sample::Sample;
use crate::scores::Unseen;

/// The figures of a regression. Unless said otherwise they are of the training rows, before calibration.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Report {
    /// Logit or probit.
    pub link: Link,
    /// Whether the coefficients are those of weights of evidence.
    pub scorecard: bool,
    /// Whether the likelihood was penalised by Firth's method.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub firth: bool,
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
    /// One for each variable, square and interaction in the model.
    pub effects: Vec<Effect>,
    /// What each variable does to the risk, through all its terms.
    #[serde(default)]
    pub readings: Vec<Reading>,
    /// How the user speaks of the variables.
    #[serde(default, skip_serializing_if = "Names::is_empty")]
    pub names: Names,
    /// How many clusters the standard errors rest on, if they are clustered.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub clusters: Option<usize>,
    /// At the estimates.
    pub log_likelihood: f64,
    /// With the intercept alone.
    pub null_log_likelihood: f64,
    /// Minus twice the log-likelihood.
    #[serde(default)]
    pub deviance: f64,
    /// The same with the intercept alone.
    #[serde(default)]
    pub null_deviance: f64,
    /// Akaike's criterion: less is better.
    pub aic: f64,
    /// Schwarz's criterion: less is better.
    pub bic: f64,
    /// Hannan and Quinn's criterion: less is better.
    #[serde(default)]
    pub hannan_quinn: f64,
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

/// Shares of the pairs of one default and one sound loan.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Pairs {
    pub concordant: f64,
    pub discordant: f64,
    pub tied: f64,
    pub somers_d: f64,
    /// Goodman and Kruskal's: the same among the pairs that are not tied, if there are any.
    #[serde(default)]
    pub gamma: Option<f64>,
    /// Kendall's: the same among all pairs of loans, whatever their outcomes.
    #[serde(default)]
    pub tau_a: f64,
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
    /// The same within each pattern of the variables, by the likelihood. None unless patterns repeat enough.
    #[serde(default)]
    pub deviance: Option<ChiSquare>,
    /// The same, by Pearson's statistic.
    #[serde(default)]
    pub pearson: Option<ChiSquare>,
    /// Whether over a fifth of the counts expected in those patterns are under 5, which makes both tests rough.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub sparse_patterns: bool,
}

impl Pairs {
    fn of(ranking: &Ranking) -> Self {
        let auc = ranking.auc();
        let tied = ranking.tied_share();
        let somers_d = 2.0 * auc - 1.0;
        let loans = ranking.events + ranking.others;
        Self {
            concordant: auc - tied / 2.0,
            discordant: 1.0 - auc - tied / 2.0,
            tied,
            somers_d,
            gamma: (tied < 1.0).then(|| somers_d / (1.0 - tied)),
            tau_a: somers_d * ranking.events * ranking.others / (loans * (loans - 1.0) / 2.0),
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

    /// The variable, square or interaction that a term belongs to. The intercept has none.
    pub fn effect_of(&self, term: &Coefficient) -> Option<&Effect> {
        self.effects.iter().find(|effect| Some(&effect.variable) == term.variable.as_ref())
    }

    /// The terms of a variable, a square or an interaction.
    pub fn terms_of(&self, effect: &Effect) -> impl Iterator<Item = &Coefficient> {
        self.coefficients.iter().filter(|term| term.variable.as_ref() == Some(&effect.variable))
    }

    /// A term's odds ratio between the ends of its interval. A number's is per standard deviation, so that units do not matter.
    pub fn comparable_odds_ratio(&self, term: &Coefficient) -> Option<[f64; 3]> {
        self.odds_ratio_for(term, self.effect_of(term)?.std_dev.unwrap_or(1.0))
    }

    /// The same for the term's unit, as tables and charts show it.
    ///
    /// None where it means nothing: for the intercept, a probit, a piece of a curve, or an unreliable estimate.
    pub fn shown_odds_ratio(&self, term: &Coefficient) -> Option<[f64; 3]> {
        self.odds_ratio_for(term, term.unit.filter(|_| !term.unreliable)?)
    }

    fn odds_ratio_for(&self, term: &Coefficient, change: f64) -> Option<[f64; 3]> {
        let error = term.std_error.filter(|_| self.link == Link::Logit)?;
        Some([-Z_95, 0.0, Z_95].map(|z| libm::exp((term.estimate + z * error) * change)))
    }

    /// The figures on the training rows. The test, the doubts and the warnings are left empty.
    pub(super) fn new(sample: &Sample, regression: &Regression) -> (Self, Curves) {
        let Regression { frame, fit, .. } = regression;
        let link = sample.recipe.link;
        let design = frame.design();
        let estimates = Estimates::new(sample, regression);
        let effects = estimates.effects();
        let probabilities = fit.probabilities(&design);
        let ranking = Ranking::weighted(&probabilities, design.outcome, design.weights);
        let groups = goodness::hosmer_lemeshow_groups(&ranking);
        let patterns = PatternTests::new(&design, &probabilities, &ranking, fit.rank());
        let rows = ranking.events + ranking.others;
        let Criteria { aic, bic, hannan_quinn, mcfadden, cox_snell, nagelkerke } =
            Criteria::new(fit.log_likelihood, fit.null_log_likelihood, fit.rank(), rows);
        let auc = ranking.auc();
        let report = Self {
            rows_used: design.rows(),
            link,
            firth: sample.recipe.firth,
            scorecard: regression.bins.is_some(),
            loans: rows.round() as usize,
            defaults: ranking.events.round() as usize,
            selected: effects.iter().map(|effect| effect.variable.clone()).collect(),
            choices: sample.recipe.choices(&estimates.names.codebook),
            filtered: regression.filtered.clone(),
            selection: regression.steps.clone(),
            pairs: Pairs::of(&ranking),
            test: None,
            cross_validated_auc: None,
            warnings: Vec::new(),
            coefficients: estimates.coefficients(),
            effects,
            readings: estimates.readings(),
            names: estimates.names,
            clusters: fit.clusters(),
            log_likelihood: fit.log_likelihood,
            null_log_likelihood: fit.null_log_likelihood,
            deviance: -2.0 * fit.log_likelihood,
            null_deviance: -2.0 * fit.null_log_likelihood,
            aic,
            bic,
            hannan_quinn,
            mcfadden,
            cox_snell,
            nagelkerke,
            tests: Tests {
                likelihood_ratio: fit.likelihood_ratio_test(),
                score: fit.score_test,
                wald: fit.joint_test(1..design.terms()),
                hosmer_lemeshow: goodness::hosmer_lemeshow(&groups),
                deviance: patterns.map(|tests| tests.deviance),
                pearson: patterns.map(|tests| tests.pearson),
                sparse_patterns: patterns.is_some_and(|tests| tests.sparse),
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
