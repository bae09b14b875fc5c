//! A line-up in words and tables.

mod duels;
mod journal;
mod preparation;

use ardoise_dataset::Notice;
use ardoise_text::{Lang, Text, tr};

pub use self::journal::{Entry, Line, Rank};
pub(super) use self::preparation::own_preparation;
use super::{Member, SideBySide};
use crate::Error;

impl Member {
    /// Its name, or what an unnamed model is called.
    pub fn title(&self, lang: Lang) -> String {
        self.name.clone().unwrap_or_else(|| tr!(lang, "Current model", "Modèle actuel"))
    }
}

impl SideBySide {
    /// What forbids a plain reading of the table: other rows, or estimates in doubt.
    pub fn cautions(&self, lang: Lang) -> Vec<String> {
        let mut cautions = Vec::new();
        if self.pairs.iter().any(|pair| !pair.same_rows) {
            let rows =
                |model: &Member| format!("{} ({})", lang.quote(&model.title(lang)), lang.rows(model.report.rows_used));
            let rows = lang.list(&self.models.iter().map(rows).collect::<Vec<_>>());
            cautions.push(tr!(
                lang,
                "These models were not all fitted on the same rows: {rows}. Log-likelihoods, AICs and BICs compare only \
                 on the same rows.",
                "Ces modèles n’ont pas tous été estimés sur les mêmes lignes : {rows}. Log-vraisemblances, AIC et BIC ne \
                 se comparent que sur les mêmes lignes."
            ));
        }
        for model in &self.models {
            let reservations = model.report.reservations(lang);
            cautions.extend((!reservations.is_empty()).then(|| about(model, &reservations.join(" "), lang)));
        }
        cautions
    }

    /// The foot of the table: how to read it, and how each model departs from a plain regression.
    pub fn notes(&self, lang: Lang) -> Vec<String> {
        let stars = tr!(
            lang,
            "Standard errors in parentheses. * p < 0.05, ** p < 0.01, *** p < 0.001.",
            "Erreurs types entre parenthèses. * p < 0,05 ; ** p < 0,01 ; *** p < 0,001."
        );
        let method = |model: &Member| {
            let choices = model.preparation.iter().chain(&model.report.choices);
            let choices: Vec<&str> = choices.map(|choice| choice.get(lang)).collect();
            (!choices.is_empty()).then(|| about(model, &(choices.join(". ") + "."), lang))
        };
        [stars].into_iter().chain(self.models.iter().filter_map(method)).collect()
    }
}

fn about(model: &Member, text: &str, lang: Lang) -> String {
    format!("{}. {text}", lang.quote(&model.title(lang)))
}

/// Why a kept model is not shown.
pub(super) fn absent(name: &str, cause: Error) -> Notice {
    because("kept_model_absent", cause, |lang| {
        let name = lang.quote(name);
        tr!(lang, "{name} can no longer be fitted on this file.", "{name} ne peut plus être estimé sur ce fichier.")
    })
}

/// Why a kept model has no AUC on new loans.
pub(super) fn untested(name: &str, cause: Error) -> Notice {
    because("kept_model_untested", cause, |lang| {
        let name = lang.quote(name);
        tr!(lang, "{name} could not be tested on new loans.", "{name} n’a pas pu être testé sur de nouveaux prêts.")
    })
}

/// The cause's fixes are dropped, since they would change the current model.
fn because(code: &str, cause: Error, fact: impl Fn(Lang) -> String) -> Notice {
    let cause = Notice::from(cause);
    let message = Text::both(|lang| format!("{} {}", fact(lang), cause.message.get(lang)));
    Notice { code: code.into(), message, ..cause.with([]) }
}
