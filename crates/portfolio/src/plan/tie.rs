//! What a plan takes from its study. The plan holds no copy of it, so a result cannot outlive its model.

use ardoise_credit::Model;
use ardoise_dataset::Data;
use ardoise_dataset::outcome::Outcome;
use serde::{Deserialize, Serialize};

use crate::basis::Defaulted;
use crate::book::{Loans, Past, PdFrom, Scoring};
use crate::capital::Terms;
use crate::error::Error;

/// What a plan takes from its study, as the study stands when a result is asked for. The default is nothing.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Tie {
    /// Present if the loans are the study's own past loans, with what becomes of those that defaulted.
    pub loans: Option<Defaulted>,
    /// Present if the PDs come from the study's model.
    pub pds: Option<TiedPds>,
    /// The months over which the study's defaults were observed.
    pub pd_months: Option<f64>,
    /// Whether a scored loan takes its grade's default rate, by the study's outcome.
    pub grade_rate: bool,
    /// Whether the study's scale gives grades, weights and rates to loans that no model scores.
    pub scale: bool,
    /// Whether the user chose a fitted model of the library, which must then not be mistaken for the study's.
    pub declined: bool,
}

/// A [`Scoring`], less its model.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct TiedPds {
    /// Pairs of an input and the column that holds it. Those that the model no longer has are ignored.
    pub mapping: Vec<(String, String)>,
    /// Whether an unseen level or a blank takes the average part, rather than leaving its row unscored.
    pub neutral: bool,
    /// Which PD a scored loan takes, unless the tie asks for its grade's default rate.
    pub pd: PdFrom,
}

/// What a study offers to its plan.
#[derive(Clone, Copy)]
pub struct Modelled<'a> {
    /// Its past loans, as they are read and prepared.
    pub data: &'a Data,
    /// Which of them defaulted.
    pub outcome: &'a Outcome,
    /// The column that weights them in the fit.
    pub weight: Option<&'a str>,
    /// Its finished model. It may be absent where the plan does not need it.
    pub model: Option<&'a Model>,
}

impl Tie {
    pub(super) fn is_none(&self) -> bool {
        *self == Self::default()
    }

    /// Puts the study's things in the places that are tied to them.
    pub(super) fn fill(&self, loans: &mut Loans, terms: &mut Terms, study: Modelled) -> Result<(), Error> {
        let model = || study.model.ok_or(Error::NoStudyModel);
        if let Some(defaulted) = self.loans {
            loans.data = study.data.clone();
            loans.past =
                Some(Past { outcome: study.outcome.clone(), defaulted, weight: study.weight.map(String::from) });
        }
        if let Some(TiedPds { mut mapping, neutral, pd }) = self.pds.clone() {
            let model = model()?.clone();
            mapping.retain(|(input, _)| model.input(input).is_some());
            loans.scoring = Some(Scoring { model, mapping, neutral, pd });
            loans.pd_months = self.pd_months;
        }
        if let Some(scoring) = loans.scoring.as_mut().filter(|_| self.grade_rate) {
            scoring.pd = PdFrom::GradeRate(study.outcome.clone());
        }
        if self.scale {
            terms.scale = Some(model()?.scale.clone());
        }
        Ok(())
    }
}
