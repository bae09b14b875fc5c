//! The one name of each AUC.

use ardoise_text::{Lang, tr};

use crate::basis::Basis;

impl Basis {
    /// Where a figure was measured, to end a phrase with.
    pub fn place(&self, lang: Lang) -> String {
        match self {
            Self::Training => tr!(lang, "on the training rows", "sur les lignes d’apprentissage"),
            Self::TestSample | Self::Folds => tr!(lang, "on new loans", "sur de nouveaux prêts"),
            Self::File(name) => tr!(lang, "on ", "sur ") + &lang.quote(name),
        }
    }

    /// What its AUC is called, on every screen and in the report.
    pub fn auc_name(&self, lang: Lang) -> String {
        format!("AUC {}", self.place(lang))
    }

    /// A sentence that says which loans these are.
    pub fn explain(&self, lang: Lang) -> String {
        match self {
            Self::Training => {
                tr!(lang, "The model was fitted on these loans.", "Le modèle a été estimé sur ces prêts.")
            }
            Self::TestSample => tr!(
                lang,
                "New loans are those of the test sample, which played no part in the fit.",
                "Les nouveaux prêts sont ceux de l’échantillon test, qui n’a pas servi à l’estimation."
            ),
            Self::Folds => tr!(
                lang,
                "There is no test sample, so each of five folds in turn stands for new loans, and is scored by a \
                 model built without it.",
                "Faute d’échantillon test, chacun des cinq plis tient lieu à son tour de nouveaux prêts, notés par un \
                 modèle construit sans lui."
            ),
            Self::File(name) => {
                let name = lang.quote(name);
                tr!(lang, "Judged on the second file, {name}.", "Jugé sur le second fichier, {name}.")
            }
        }
    }
}
