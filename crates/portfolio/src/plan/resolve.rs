//! From a plan that is tied to its study to one that stands alone, and how a plan comes to be tied.

use ardoise_credit::model::OriginKind;
use ardoise_dataset::Data;
use ardoise_text::Text;

use super::tie::{Modelled, Tie, TiedPds};
use super::{Named, Plan, Topic};
use crate::basis::Defaulted;
use crate::book::{Loans, PdFrom, Scoring};
use crate::error::Error;

impl Plan {
    /// The plan with all that a topic takes from the study put in place. Every result is asked of such a plan.
    pub fn resolve(&self, topic: Topic, study: Option<Modelled>) -> Result<Self, Error> {
        let mut plan = Self { tie: Tie::default(), ..self.clone() };
        if self.reads_study(topic) {
            let study = study.filter(|study| !study.outcome.bad.is_empty()).ok_or(Error::NoStudyModel)?;
            self.tie_of(topic).fill(&mut plan.loans, &mut plan.capital, study)?;
        }
        Ok(plan)
    }

    /// Whether a topic takes anything from the study's past loans or their model.
    pub fn reads_study(&self, topic: Topic) -> bool {
        let tie = self.tie_of(topic);
        tie.loans.is_some() || tie.grade_rate || self.reads_model(topic)
    }

    /// Whether a topic needs the study's model to be fitted.
    pub fn reads_model(&self, topic: Topic) -> bool {
        let tie = self.tie_of(topic);
        tie.pds.is_some() || tie.scale
    }

    /// As much of the tie as bears on a topic.
    fn tie_of(&self, topic: Topic) -> Tie {
        let scale = self.tie.scale && topic == Topic::Capital && !self.is_scored();
        let of_file = topic.is_about_loans() && self.loans.typed.is_none();
        Tie { scale, ..if of_file { self.tie.clone() } else { Tie::default() } }
    }

    /// Whether a model gives the loans their PDs.
    pub fn is_scored(&self) -> bool {
        self.loans.typed.is_none() && (self.tie.pds.is_some() || self.loans.scoring.is_some())
    }

    /// The months that the PDs of the model in use cover. Each model keeps its own answer.
    pub fn pd_months(&mut self) -> &mut Option<f64> {
        if self.tie.pds.is_some() { &mut self.tie.pd_months } else { &mut self.loans.pd_months }
    }

    /// Which PD a loan takes from the model in use, unless the tie asks for its grade's default rate.
    pub fn pd_from(&mut self) -> Option<&mut PdFrom> {
        let tied = self.tie.pds.as_mut().map(|pds| &mut pds.pd);
        tied.or(self.loans.scoring.as_mut().map(|scoring| &mut scoring.pd))
    }

    /// Forgets the loans, and every choice that was made for them.
    pub fn clear_loans(&mut self) {
        self.loans_file = Named::default();
        self.loans = Loans::default();
        self.tie = Tie { pd_months: self.tie.pd_months, scale: self.tie.scale, ..Tie::default() };
        self.topics.retain(|topic| !topic.is_about_loans());
        self.parts = None;
    }

    /// Takes the study's own past loans, scored by its model. If it has them already, their choices stay.
    pub fn take_study_loans(&mut self) {
        if self.tie.loans.is_none() {
            self.clear_loans();
            self.tie.loans = Some(Defaulted::default());
        }
        if self.tie.pds.is_none() {
            self.score_by_study(TiedPds::default());
        }
        self.loans.typed = None;
    }

    /// Takes the PDs from the study's model.
    pub fn score_by_study(&mut self, pds: TiedPds) {
        self.score_by(None);
        self.tie.pds = Some(pds);
    }

    /// Takes the PDs from a model that is not the study's, or else from the file.
    pub fn score_by(&mut self, scoring: Option<Scoring>) {
        self.tie.pds = None;
        self.tie.grade_rate = false;
        self.tie.declined = scoring.as_ref().is_some_and(|scoring| scoring.model.origin.kind == OriginKind::Fitted);
        self.loans.pd_months = None;
        self.loans.scoring = scoring;
    }

    /// Turns into a tie the copies that an earlier version made of a study's past loans and model, and says if it did.
    ///
    /// `name` is that of the study's model. The loans are the study's if `same_file` says so, or if they bear that name.
    pub fn tie_copies(&mut self, name: &Text, same_file: bool) -> bool {
        let is_own_file = same_file || [&name.en, &name.fr].contains(&&self.loans_file.name);
        let is_copy = |scoring: &mut Scoring| {
            is_own_file
                && self.tie.is_none()
                && scoring.model.origin.kind == OriginKind::Fitted
                && scoring.model.name == *name
        };
        let Some(Scoring { mapping, neutral, pd, .. }) = self.loans.scoring.take_if(is_copy) else { return false };
        let grade_rate = matches!(pd, PdFrom::GradeRate(_));
        let pds = TiedPds { mapping, neutral, pd: if grade_rate { PdFrom::Loan } else { pd } };
        let pd_months = self.loans.pd_months.take();
        self.tie = Tie { loans: Some(Defaulted::default()), pds: Some(pds), pd_months, grade_rate, ..Tie::default() };
        self.loans_file = Named::default();
        self.loans.data = Data::default();
        true
    }
}
