//! What takes more fits or more passes over the rows, and so is only computed when it is asked for.

mod likelihood;
mod linearity;
mod margins;
mod response;
mod trimming;

use ardoise_dataset::{Notice, Session};
use serde::{Deserialize, Serialize};

pub use self::likelihood::{LikelihoodRatio, Nested, ProfileInterval};
pub use self::linearity::{Linearity, OddsGroup};
pub use self::margins::Margin;
pub use self::response::{PdCurve, PdPoint, Response};
pub use self::trimming::{Trimmed, TrimmedTerm};
use crate::estimators::regression::Regression;
use crate::kind::ModelKind;
use crate::request::Fit;
use crate::sample::Sample;
use crate::{Error, Warning};

/// Asks some questions of a regression.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Analyse {
    /// The regression.
    pub fit: Fit,
    /// What to find out.
    pub questions: Vec<Question>,
}

/// One thing to find out about a regression.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Question {
    /// The likelihood-ratio test of each variable, square and interaction.
    LikelihoodRatios,
    /// That of the model against a smaller one, which keeps only these.
    Nested(Vec<String>),
    /// Each coefficient's profile-likelihood interval.
    Profile,
    /// Average marginal effects.
    Margins,
    /// The estimates without the most influential rows.
    Trimming,
    /// The PD against each variable, and whether a straight line suits each number.
    Responses,
}

/// The answers, on the training rows and before calibration. What was not asked for stays empty.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Analysis {
    /// One for each effect of the fit's report.
    pub likelihood_ratios: Vec<LikelihoodRatio>,
    /// Against the smaller model.
    pub nested: Option<Nested>,
    /// One for each coefficient of the fit's report.
    pub profile: Vec<ProfileInterval>,
    /// One for each number, and for each level but a reference.
    pub margins: Vec<Margin>,
    /// Without 1 % of the loans, then without 5 %.
    pub trimmed: Vec<Trimmed>,
    /// One for each variable.
    pub responses: Vec<Response>,
    /// What bears on these answers, beyond the fit's own warnings.
    pub warnings: Vec<Notice>,
}

impl Analyse {
    /// Fits the regression once, and answers each question.
    pub fn compute(self, session: &mut Session) -> Result<Analysis, Error> {
        let Fit { data, recipe } = &self.fit;
        let kind = ModelKind::of(recipe);
        if !kind.is_regression() {
            return Err(Error::NotARegression(kind));
        }
        let table = session.table(data)?;
        let sample = Sample::new(&table, data, recipe)?;
        let regression = Regression::new(&sample, &mut Vec::new(), session)?;
        let mut analysis = Analysis::default();
        for question in &self.questions {
            match question {
                Question::LikelihoodRatios => analysis.likelihood_ratios = likelihood::ratios(&regression, session),
                Question::Nested(names) => analysis.nested = Some(likelihood::nested(&regression, names)?),
                Question::Profile => analysis.profile = likelihood::intervals(&regression, session),
                Question::Trimming => analysis.trimmed = trimming::refits(&regression, session),
                Question::Margins | Question::Responses if kind == ModelKind::Scorecard => {
                    return Err(Error::ScorecardHasNoSlopes);
                }
                Question::Margins => analysis.margins = margins::all(&sample, &regression, session),
                Question::Responses => analysis.responses = response::all(&sample, &regression, session),
            }
        }
        let by_likelihood = |question: &Question| {
            matches!(question, Question::LikelihoodRatios | Question::Nested(_) | Question::Profile)
        };
        if (recipe.robust || recipe.cluster.is_some()) && self.questions.iter().any(by_likelihood) {
            analysis.warnings.push(Warning::LikelihoodNotRobust.into());
        }
        Ok(analysis)
    }
}
