//! The figures of a rating.

use super::{Elsewhere, Explanation};
use crate::ui::base::Phrase;

pub static CONTRIBUTION: Explanation = Explanation {
    name: Phrase { en: "Contribution", fr: "Contribution" },
    text: Phrase {
        en: "How far each variable moves this applicant’s score, toward more risk or less. A fitted model compares \
             with the average loan that it was fitted on. A typed-in model has no such loan: it compares a number with \
             zero, and an answer with the mean of the possible answers. An interaction counts for both its variables.",
        fr: "De combien chaque variable déplace le score de ce demandeur, vers plus ou moins de risque. Un modèle \
             estimé compare au prêt moyen de son échantillon. Un modèle saisi n’en a pas : il compare un nombre à \
             zéro, et une réponse à la moyenne des réponses possibles. Une interaction compte pour ses deux \
             variables.",
    },
    formula: "β (x − x̄)",
    elsewhere: Elsewhere { sas: "", spss: "", r: "predict(m, type = \"terms\")" },
};

pub static SENSITIVITY: Explanation = Explanation {
    name: Phrase { en: "Sensitivity", fr: "Sensibilité" },
    text: Phrase {
        en: "The result if one input were 5% of its value lower or higher, the others unchanged. If the grade \
             changes, the decision hangs on that figure: check it against the documents.",
        fr: "Le résultat si une donnée était inférieure ou supérieure de 5 % de sa valeur, les autres inchangées. Si \
             la note change, la décision tient à ce chiffre : vérifiez-le sur pièces.",
    },
    formula: "x × (1 ± 5/100)",
    elsewhere: Elsewhere { sas: "", spss: "", r: "" },
};
