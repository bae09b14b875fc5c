//! The names of the kinds of model, and what a model file says in words.

use ardoise_text::{Lang, Text};

use crate::estimators::model_file::PercentUnit;
use crate::kind::ModelKind;
use crate::recipe::Challenger;

impl ModelKind {
    /// Its name, as a heading would give it.
    pub fn label(self, lang: Lang) -> &'static str {
        match self {
            Self::Logit => lang.pick("Logistic regression", "Régression logistique"),
            Self::Probit => lang.pick("Probit model", "Modèle probit"),
            Self::Scorecard => lang.pick("Scorecard", "Grille de score"),
            Self::Discriminant => lang.pick("Discriminant analysis", "Analyse discriminante"),
            Self::Tree => lang.pick("Decision tree", "Arbre de décision"),
            Self::Forest => lang.pick("Random forest", "Forêt aléatoire"),
            Self::Network => lang.pick("Neural network", "Réseau de neurones"),
        }
    }

    /// What a model of this kind is called until the user names it.
    pub(crate) fn model_name(self) -> Text {
        if self.is_regression() { Text::new("Fitted model", "Modèle estimé") } else { self.into() }
    }
}

impl From<ModelKind> for Text {
    fn from(kind: ModelKind) -> Self {
        Self::both(|lang| kind.label(lang).into())
    }
}

impl Challenger {
    /// Its name, as a heading would give it.
    pub fn name(self, lang: Lang) -> &'static str {
        ModelKind::from(self).label(lang)
    }
}

impl From<PercentUnit> for Text {
    fn from(_: PercentUnit) -> Self {
        Text::new("0.25 or 25%", "0,25 ou 25\u{a0}%")
    }
}
