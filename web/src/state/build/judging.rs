//! The verdict on the fitted model, and the requests that judge it.

use ardoise_engine::Notice;
use ardoise_engine::fit::{Fit, Judgement};
use ardoise_engine::validate::{Appraise, Basis, Subject, Validate};
use leptos::prelude::*;

use super::Build;
use crate::platform::engine;

/// A judgement, with what it had to do without.
#[derive(Clone, PartialEq)]
pub struct Judged {
    pub judgement: Judgement,
    /// The loans on which the model could not be tried, and why.
    pub untried: Vec<(Basis, Notice)>,
}

impl Judged {
    /// Whether the user cancelled one of its tests.
    pub fn was_stopped(&self) -> bool {
        self.untried.iter().any(|(_, why)| engine::is_cancellation(why))
    }
}

impl Build {
    /// The loans that a finished model is tried on: the second file if there is one, and else the portfolio.
    pub fn tested(self) -> Option<Fit> {
        let fit = self.request()?;
        Some(Fit { data: self.second_data().unwrap_or(fit.data), ..fit })
    }

    /// The request that validates a score on those loans.
    pub fn appraisal(self, subject: Subject, segment: Option<String>) -> Option<Appraise> {
        let Fit { data, recipe } = if subject == Subject::Recipe { self.request() } else { self.tested() }?;
        Some(Appraise { validate: Validate { data, recipe, subject, segment }, cut_off: None })
    }

    /// The fitted model without the user's scale, so that what is asked of it outlasts a change of scale.
    pub fn unscaled(self) -> Option<Subject> {
        Some(Subject::Model(self.fitted()?.ok()?.model.clone().into()))
    }

    /// Follows the judgement of the fitted model. It is absent until every part of it has come.
    pub fn judged(self) -> Memo<Option<Judged>> {
        // These come after the coefficients, and delay nothing.
        let new_loans = Memo::new(move |_| self.fitted()?.ok().and(self.appraisal(Subject::Recipe, None)));
        let new_loans = engine::follow(move || new_loans.get());
        let second = Memo::new(move |_| self.second_data().and(self.appraisal(self.unscaled()?, None)));
        let second = engine::follow(move || second.get());
        Memo::new(move |_| {
            let fitted = self.fitted()?.ok()?;
            let recipe = self.request()?.recipe;
            let mut untried = Vec::new();
            let new_loans = new_loans.get()?.map_err(|why| untried.push((Basis::of_new_loans(&recipe), why))).ok();
            let file = self.second_file().map(|file| file.name);
            let second = match &file {
                Some(name) => second.get()?.map_err(|why| untried.push((Basis::File(name.clone()), why))).ok(),
                None => None,
            };
            let second = file.as_deref().zip(second.as_ref());
            Some(Judged { judgement: Judgement::new(&fitted.report, &recipe, new_loans.as_ref(), second), untried })
        })
    }

    /// Notes that the user has seen the challengers, so that the report has them too.
    pub fn note_compared(self) {
        if !self.judging.with_untracked(|judging| judging.challengers) {
            self.study.quietly(|| self.judging.write().challengers = true);
        }
    }
}
