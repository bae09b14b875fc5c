//! A study's own model against the other kinds, on the loans that it is judged on everywhere else.

use ardoise_credit::Model;
use ardoise_dataset::{Notice, Phase, Session};
use serde::{Deserialize, Serialize};

use super::compare::explained;
use super::plain::PlainVariables;
use crate::basis::Basis;
use crate::estimators::{self, Details};
use crate::kind::ModelKind;
use crate::new_loans::NewLoans;
use crate::request::Fit;
use crate::sample::Sample;
use crate::scores::roc_points;
use crate::{Error, Warning};

/// Asks for the AUC on new loans of a recipe's model and of five other kinds. Without a test sample, each is trained five times.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Contest(pub Fit);

/// Several kinds of model on the same new loans.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Standings {
    /// What stands for new loans.
    pub basis: Basis,
    /// How many of them the recipe's own model can score. The others are judged on those alone.
    pub loans: f64,
    /// How many of those defaulted.
    pub defaults: f64,
    /// The recipe's own model, then the others that could be trained.
    pub models: Vec<Standing>,
    /// The terms that only the regression has, if there are any.
    #[serde(default)]
    pub plain: Option<PlainVariables>,
    /// Among them, why any model is absent.
    pub warnings: Vec<Notice>,
}

/// How one kind of model did.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Standing {
    /// No other model of the contest has it.
    pub kind: ModelKind,
    /// On new loans.
    pub auc: f64,
    /// Its 95 % interval.
    pub auc_interval: Option<[f64; 2]>,
    /// DeLong's test against the recipe's own model.
    pub p_value: Option<f64>,
    /// Points of its curve: the share of sound loans refused, then of defaults.
    pub roc: Vec<[f64; 2]>,
}

impl Contest {
    /// A challenger that cannot be trained is left out, with a warning. The session keeps the result, which is slow to get.
    pub fn compute(self, session: &mut Session) -> Result<Standings, Error> {
        let Fit { data, recipe } = &self.0;
        let table = session.table(data)?;
        let session = &*session;
        let standings = session.memory.recall(&self, || Standings::of(&Sample::new(&table, data, recipe)?, session))?;
        Ok(Standings::clone(&standings))
    }
}

impl Standings {
    fn of(sample: &Sample, session: &Session) -> Result<Self, Error> {
        let own_kind = ModelKind::of(sample.recipe);
        let rivals = own_kind.rivals();
        let outer = session.begin(Phase::Comparing, 0, rivals.len() + 1);
        let own = NewLoans::of(sample, session);
        session.end(outer);
        let own = own?;
        let pooled = own.pooled();
        let [sound, defaults] = sample.cases(&pooled.rows).totals();
        let mut models = vec![Standing::new(own_kind, &own, None, sample)?];
        let mut warnings = sample.warnings.clone();
        warnings.extend(sample.candidate_doubts(session)?);
        warnings.extend(pooled.warning());
        warnings.extend(sample.table.notes.iter().map(Notice::from));
        for (place, &kind) in rivals.iter().enumerate() {
            let outer = session.begin(Phase::Comparing, place + 1, rivals.len() + 1);
            let standing = Standing::of_rival(kind, &own, sample, session);
            session.end(outer);
            match standing {
                Ok(standing) => models.push(standing),
                Err(cause) => warnings.push(Warning::ModelFailed { kind, cause: Box::new(cause) }.into()),
            }
        }
        let plain = PlainVariables::beside(sample.recipe);
        Ok(Self {
            basis: Basis::of_new_loans(sample.recipe),
            loans: sound + defaults,
            defaults,
            models,
            plain,
            warnings,
        })
    }

    /// Whether a model is better or worse than the recipe's own, if the gap is significant.
    pub(crate) fn is_better(&self, standing: &Standing) -> Option<bool> {
        standing.p_value.filter(|&p| p < 0.05).map(|_| standing.auc > self.models[0].auc)
    }
}

impl Standing {
    fn new(kind: ModelKind, scores: &NewLoans, p_value: Option<f64>, sample: &Sample) -> Result<Self, Error> {
        let (auc, ranking) = scores.auc(sample).zip(scores.pooled().ranking(sample)).ok_or(Error::NoTest)?;
        Ok(Self { kind, auc: auc.value, auc_interval: auc.interval, p_value, roc: roc_points(&ranking, 200.0) })
    }

    fn of_rival(kind: ModelKind, own: &NewLoans, shared: &Sample, session: &Session) -> Result<Self, Error> {
        let recipe = shared.recipe.for_kind(kind);
        let sample = Sample::new(shared.table, shared.data, &recipe)?;
        // A calibration changes no rank, so it is spared.
        let scores = NewLoans::scored(&sample, estimators::train, true, session)?.on_rows_of(own);
        let test = scores.test_against(own, shared);
        Self::new(kind, &scores, test.map(|test| test.p_value), shared)
    }
}

/// Asks for one model of a contest, trained on all the training rows.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Examine {
    /// The study's file and recipe.
    pub fit: Fit,
    /// The kind that takes the place of the recipe's own.
    pub kind: ModelKind,
}

/// A challenger, and what it has learnt.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Examined {
    /// Ready to be kept and used.
    pub model: Model,
    /// What its kind has to show.
    pub details: Details,
}

impl Examine {
    /// Trains and calibrates it. The session keeps the last one, for the report.
    pub fn compute(self, session: &mut Session) -> Result<Examined, Error> {
        let table = session.table(&self.fit.data)?;
        let session = &*session;
        let examined = session.memory.recall(&self, || {
            let (model, details) = explained(self.kind, &table, &self.fit.data, &self.fit.recipe, session)?;
            Ok::<_, Error>(Examined { model, details })
        })?;
        Ok(Examined::clone(&examined))
    }
}
