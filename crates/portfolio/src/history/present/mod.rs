//! What is learnt from a history, in sentences, tables and plots.

mod accuracy;
mod coefficients;
mod cox;
mod curves;
mod error;
mod fault;
mod hazard;
mod migration;
mod note;
mod phrases;
mod plots;
mod warning;

use ardoise_dataset::findings::Findings;
use ardoise_dataset::{Notice, Session};
use ardoise_text::Lang;

use super::choices::Migration;
use super::structure::Source;
use super::survival::{Results, Survival};
use super::{History, Method};

impl History {
    /// What one method finds, ready to read.
    pub fn findings(&self, method: Method, session: &mut Session, lang: Lang) -> Result<Findings, Notice> {
        Ok(self.survival(method, session)?.findings(lang))
    }
}

impl Migration {
    /// The matrix and its PDs, ready to read. `history` is not read if a matrix was pasted.
    pub fn findings(&self, history: &History, session: &mut Session, lang: Lang) -> Result<Findings, Notice> {
        Ok(self.projection(history, session)?.findings(lang))
    }
}

impl Survival {
    /// The results, ready to read.
    pub(crate) fn findings(&self, lang: Lang) -> Findings {
        let summary = phrases::summary(self.counts, lang);
        let months = self.period_months;
        let blocks = match &self.results {
            Results::KaplanMeier(results) => curves::blocks(results, &summary, months, lang),
            Results::Cox(results) => cox::blocks(results, &summary, months, lang),
            Results::Hazard { report, by_age } => {
                let time =
                    if *by_age { phrases::age_title(months, lang) } else { lang.pick("Period", "Période").into() };
                hazard::blocks(report, &summary, &time, lang)
            }
        };
        Findings { blocks, warnings: self.warnings.iter().cloned().map(Notice::from).collect() }
    }
}

impl Source {
    /// Its name in a menu, or before a message about it.
    pub fn name(self, lang: Lang) -> &'static str {
        match self {
            Self::Flat => lang.pick("Flat hazard", "Risque constant"),
            Self::KaplanMeier => lang.pick("Kaplan-Meier curves", "Courbes de Kaplan-Meier"),
            Self::Cox => lang.pick("Cox model", "Modèle de Cox"),
            Self::Hazard => lang.pick("Discrete-time hazard", "Risque en temps discret"),
            Self::Migration => lang.pick("Migration matrix", "Matrice de migration"),
        }
    }
}
