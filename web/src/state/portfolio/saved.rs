//! Portfolio's share of a study.

use ardoise_engine::portfolio::{Named, Subject, Topic};
use ardoise_engine::study::{Attached, Role, Study};
use leptos::prelude::*;

use super::Portfolio;

impl Portfolio {
    /// Notes that the user has had these results on screen, so that the report covers them.
    pub fn cover(self, subject: &Subject) {
        if !self.plan.read_untracked().covers(subject) {
            self.plan.write().cover(subject);
        }
    }

    pub fn add_to(self, study: &mut Study) {
        let mut plan = self.plan.get();
        let has_loans = self.has_loans.get();
        let has_history = self.has_history.get();
        let has_files =
            |topic: &Topic| (has_loans || !plan.reads_loans(*topic)) && (has_history || !plan.reads_history(*topic));
        let has_past_loans = |topic: &Topic| study.fit.is_some() || !plan.reads_study(*topic);
        plan.topics = plan.topics.iter().copied().filter(has_files).filter(has_past_loans).collect();
        let attach = |role, file: &Named| Attached::new(role, &file.name, file.sample.is_some());
        if plan.topics.iter().any(|&topic| plan.reads_loans(topic)) {
            study.files.push(attach(Role::Loans, &plan.loans_file));
        }
        if plan.topics.iter().any(|&topic| plan.reads_history(topic)) {
            study.files.push(attach(Role::History, &plan.history_file));
        }
        study.plan = Some(plan).filter(|plan| !plan.topics.is_empty());
    }

    /// Takes up a study whose files the engine knows. One without a plan leaves these screens' choices alone.
    pub fn resume(self, study: &Study) {
        let Some(mut resumed) = study.plan.clone() else { return self.plan.write().topics.clear() };
        for (role, named, chosen) in [
            (Role::Loans, &mut resumed.loans_file, self.has_loans),
            (Role::History, &mut resumed.history_file, self.has_history),
        ] {
            if let Some(file) = study.file(role) {
                *named = Named { name: file.name.clone(), sample: named.sample.filter(|_| file.simulated) };
            }
            chosen.set(study.file(role).is_some());
        }
        self.replace(|plan| *plan = resumed);
    }
}
