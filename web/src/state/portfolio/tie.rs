//! What Portfolio takes from Build. It is derived each time, so it is never an earlier model's.

use ardoise_credit::Model;
use ardoise_engine::outcome::Outcome;
use ardoise_engine::portfolio::{Field, Outline, Plan, Scoring, TiedPds, Topic};
use ardoise_engine::{Data, Notice, study};
use leptos::prelude::*;

use super::Portfolio;

impl Portfolio {
    /// Build's outcome, once it has a file with one.
    pub fn study_outcome(self) -> Option<Outcome> {
        Some(self.build.request()?.recipe.outcome).filter(|outcome| !outcome.bad.is_empty())
    }

    /// The plan as a topic is computed from it, or why it cannot be. None while the model is being fitted.
    pub fn resolved(self, topic: Topic) -> Option<Result<Plan, Notice>> {
        let plan = self.plan.get();
        let fit = plan.reads_study(topic).then(|| self.build.request()).flatten();
        let mut model = None;
        if plan.reads_model(topic) && self.study_outcome().is_some() {
            if let Err(refusal) = self.build.fitted()? {
                return Some(Err(refusal));
            }
            model = self.build.model();
        }
        let modelled = fit.as_ref().map(|fit| study::modelled(fit, model.as_ref()));
        Some(plan.resolve(topic, modelled).map_err(Notice::from))
    }

    /// The file of loans and how it is read, if it is at hand and no loan is typed in its place.
    pub fn loans_data(self) -> Option<Data> {
        let plan = self.plan.read();
        match plan.tie.loans {
            _ if plan.loans.typed.is_some() => None,
            Some(_) => self.build.request().map(|fit| fit.data),
            None => self.has_loans.get().then(|| plan.loans.data.clone()),
        }
    }

    /// The name of that file.
    pub fn loans_name(self) -> String {
        let plan = self.plan.read_untracked();
        match plan.tie.loans {
            Some(_) => self.build.source().map(|source| source.name).unwrap_or_default(),
            None => plan.loans_file.name.clone(),
        }
    }

    /// The fields that the user must still give for a topic.
    pub fn lacking(self, topic: Topic, outline: &Outline) -> Vec<Field> {
        let scale = self.build.scale.read().scale.clone();
        self.plan.read().lacking(topic, outline, scale.as_ref())
    }

    pub fn use_study_loans(self) {
        self.replace(Plan::take_study_loans);
    }

    /// Whether a model is the study's own, as it stands.
    pub fn is_study_model(self, model: &Model) -> bool {
        untrack(|| self.build.model()).is_some_and(|own| own == *model)
    }

    /// Scores the loans with a model. The study's own is followed, and not copied.
    pub fn score_with(self, scoring: Scoring) {
        if self.is_study_model(&scoring.model) {
            let Scoring { mapping, neutral, pd, .. } = scoring;
            self.plan.write().score_by_study(TiedPds { mapping, neutral, pd });
        } else {
            self.plan.write().score_by(Some(scoring));
        }
    }
}
