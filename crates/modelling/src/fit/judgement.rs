//! The one verdict on a model, from all that is known of it. Every screen and the report read it here.

use ardoise_dataset::Notice;
use ardoise_stats::distribution::{ALPHA, ChiSquare};
use serde::{Deserialize, Serialize};

use super::report::Report;
use crate::Warning;
use crate::basis::Basis;
use crate::recipe::{Calibrate, Recipe};
use crate::validate::Validation;

/// A loss of AUC that deserves a warning: ten points of Gini.
const MATERIAL_FALL: f64 = 0.05;
/// A model ranks loans weakly under this AUC.
pub(super) const WEAK_AUC: f64 = 0.7;

/// How a model did on each set of loans that it was tried on.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Judgement {
    /// These rows flatter it, so they can only bring bad news.
    pub training: Trial,
    /// On the test sample or in five folds. None if that could not be done.
    pub new_loans: Option<Trial>,
    /// On a second file, if there is one.
    pub second: Option<Trial>,
    /// Whether its figures mean what they say: no leak, no bias from blanks, no unreliable estimate.
    pub stands: bool,
    /// Whether its variables do better than chance, by the likelihood ratio.
    pub informative: bool,
    /// Whether its PDs were moved on purpose, to a long-run default rate.
    pub shifted: bool,
}

/// How a model did on one set of loans.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Trial {
    /// Which loans.
    pub basis: Basis,
    /// The area under the ROC curve.
    pub auc: f64,
    /// Its 95 % interval.
    pub auc_interval: Option<[f64; 2]>,
    /// The Kolmogorov-Smirnov statistic, if it is known.
    pub ks: Option<f64>,
    /// Whether the PDs depart from the default rates, group by group.
    pub hosmer_lemeshow: Option<ChiSquare>,
    /// The mean PD and the default rate, if the first is outside the second's 95 % interval.
    pub level_gap: Option<[f64; 2]>,
}

/// What a trial says of the PDs, from the worst to the best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum PdFit {
    /// Hosmer and Lemeshow's test rejects them.
    Poor,
    /// On average they are under the default rate.
    TooLow,
    /// On average they are over it.
    TooHigh,
    /// Neither test finds fault.
    Good,
}

impl Trial {
    /// What a validation found on these loans.
    pub fn new(basis: Basis, validation: &Validation) -> Self {
        Self {
            basis,
            auc: validation.auc,
            auc_interval: validation.auc_interval,
            ks: Some(validation.ks),
            hosmer_lemeshow: validation.hosmer_lemeshow,
            level_gap: validation.level_gap(),
        }
    }

    /// None if the PDs could not be tested.
    pub fn pd_fit(&self) -> Option<PdFit> {
        match (self.hosmer_lemeshow, self.level_gap) {
            (Some(test), _) if test.p_value < ALPHA => Some(PdFit::Poor),
            (_, Some([pd, rate])) => Some(if pd < rate { PdFit::TooLow } else { PdFit::TooHigh }),
            (test, None) => test.map(|_| PdFit::Good),
        }
    }
}

impl Judgement {
    /// `new_loans` is the validation of the recipe, and `second` that of its model on a named file.
    pub fn new(
        report: &Report,
        recipe: &Recipe,
        new_loans: Option<&Validation>,
        second: Option<(&str, &Validation)>,
    ) -> Self {
        let mut judgement = Self {
            new_loans: new_loans.map(|validation| Trial::new(Basis::of_new_loans(recipe), validation)),
            second: second.map(|(file, validation)| Trial::new(Basis::File(file.into()), validation)),
            shifted: matches!(recipe.calibration, Some(Calibrate::Shift(_))),
            ..Self::of_report(report)
        };
        if recipe.calibration.is_some() {
            // That test is of the PDs before their calibration.
            judgement.training.hosmer_lemeshow = None;
        }
        judgement
    }

    /// From a report alone, which knows at most the AUC of new loans.
    pub(super) fn of_report(report: &Report) -> Self {
        let trial = |basis, auc, auc_interval| Trial {
            basis,
            auc,
            auc_interval,
            ks: None,
            hosmer_lemeshow: None,
            level_gap: None,
        };
        let new_loans = match &report.test {
            Some(test) => test.auc.map(|auc| trial(Basis::TestSample, auc, test.auc_interval)),
            None => report.cross_validated_auc.map(|auc| trial(Basis::Folds, auc, None)),
        };
        let training = trial(Basis::Training, report.auc, report.auc_interval);
        Self {
            training: Trial { hosmer_lemeshow: report.tests.hosmer_lemeshow, ..training },
            new_loans,
            second: None,
            stands: report.stands(),
            informative: report.tests.likelihood_ratio.is_some_and(|test| test.p_value < ALPHA),
            shifted: false,
        }
    }

    /// The trials on loans that the model never saw.
    pub fn unseen(&self) -> impl Iterator<Item = &Trial> {
        self.new_loans.iter().chain(&self.second)
    }

    /// The one of those where it ranks loans worst.
    pub fn worst_ranking(&self) -> Option<&Trial> {
        self.unseen().min_by(|a, b| a.auc.total_cmp(&b.auc))
    }

    /// The worst that is known of its PDs, and where it was found. Good news needs loans that it never saw.
    pub fn pd_fit(&self) -> Option<(PdFit, &Trial)> {
        let unseen = self.unseen().filter_map(|trial| Some((trial.pd_fit()?, trial)));
        let worst = unseen.min_by_key(|(fit, _)| *fit);
        match (worst, self.training.pd_fit()) {
            (None | Some((PdFit::Good, _)), Some(PdFit::Poor)) => Some((PdFit::Poor, &self.training)),
            _ => worst,
        }
    }

    /// Whether those who use the model's PDs must be told of the verdict.
    pub fn is_troubling(&self) -> bool {
        let is_weak = self.worst_ranking().is_some_and(|trial| trial.auc < WEAK_AUC);
        !self.stands
            || !self.informative
            || is_weak
            || self.pd_fit().is_some_and(|(fit, _)| fit != PdFit::Good && !self.shifted)
    }

    /// The trials whose AUC is materially under that of the training rows.
    pub fn falls(&self) -> impl Iterator<Item = &Trial> {
        self.unseen().filter(|trial| self.training.auc - trial.auc >= MATERIAL_FALL)
    }

    /// One for each of those falls.
    pub fn warnings(&self) -> Vec<Notice> {
        let warning = |trial: &Trial| Warning::AucFalls {
            training: self.training.auc,
            basis: trial.basis.clone(),
            auc: trial.auc,
            may_be_chance: trial.auc_interval.is_some_and(|[_, high]| high >= self.training.auc),
        };
        self.falls().map(|trial| warning(trial).into()).collect()
    }
}
