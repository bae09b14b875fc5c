//! What a reader calls each phase, field, unit and the like.

use ardoise_text::Lang;

use crate::field::{Field, Unit};
use crate::unusable::Unusable;
use crate::{Direction, Phase};

impl Phase {
    /// What a progress bar says.
    pub fn name(self, lang: Lang) -> &'static str {
        match self {
            Self::Reading => lang.pick("Reading the file", "Lecture du fichier"),
            Self::Describing => lang.pick("Describing the columns", "Description des colonnes"),
            Self::Screening => lang.pick("Screening variables", "Analyse univariée"),
            Self::Binning => lang.pick("Finding bins", "Découpage en classes"),
            Self::Selecting => lang.pick("Selecting variables", "Sélection des variables"),
            Self::Fitting => lang.pick("Fitting the model", "Estimation du modèle"),
            Self::CrossValidating => lang.pick("Cross-validating", "Validation croisée"),
            Self::Comparing => lang.pick("Comparing models", "Comparaison des modèles"),
            Self::Scoring => lang.pick("Scoring applicants", "Notation des demandeurs"),
            Self::Provisioning => lang.pick("Computing losses", "Calcul des pertes"),
            Self::Writing => lang.pick("Writing the file", "Écriture du fichier"),
        }
    }
}

impl Unusable {
    /// The reason, to go in brackets after a column's name.
    pub fn name(self, lang: Lang) -> &'static str {
        match self {
            Self::Identifier => lang.pick("an identifier", "un identifiant"),
            Self::Date => lang.pick("a date", "une date"),
            Self::Text => lang.pick("free text", "du texte libre"),
            Self::Replaced => lang.pick("replaced by its logarithm", "remplacée par son logarithme"),
            Self::DefinesOutcome => {
                lang.pick("part of the definition of default", "entre dans la définition du défaut")
            }
            Self::Constant => lang.pick("one value at most", "une seule valeur au plus"),
        }
    }
}

impl Direction {
    /// What more of the number does.
    pub fn name(self, lang: Lang) -> &'static str {
        if self == Self::Riskier {
            lang.pick("More is riskier", "Accroît le risque")
        } else {
            lang.pick("More is safer", "Réduit le risque")
        }
    }
}

impl Unit {
    /// How a column is read, to follow its name.
    pub fn name(self, lang: Lang) -> &'static str {
        lang.pick(
            ["as written", "in percent", "in months", "in euros"],
            ["tel quel", "en pourcentage", "en mois", "en euros"],
        )[self as usize]
    }
}

impl Field {
    /// What a form calls it.
    pub fn label(self, lang: Lang) -> &'static str {
        let [en, fr] = self.labels();
        lang.pick(en, fr)
    }
}
