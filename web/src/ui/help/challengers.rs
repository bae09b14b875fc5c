//! The other models’ tables.

use super::{Elsewhere, Explanation};
use crate::ui::base::Phrase;

pub static DISCRIMINANT_TERMS: Explanation = Explanation {
    name: Phrase { en: "Reading the function", fr: "Lire la fonction" },
    text: Phrase {
        en: "Defaults score higher. The eigenvalue is the function’s variance between the groups over that within \
             them. A term’s own λ says how well it separates alone. The structure matrix gives its correlation with \
             the function, within groups; its standardised coefficient, what it adds to the others.",
        fr: "Les défauts ont les scores les plus hauts. La valeur propre est la variance de la fonction entre les \
             groupes, rapportée à sa variance dans les groupes. Le λ d’un terme dit ce qu’il sépare à lui seul. La \
             matrice de structure donne sa corrélation intra-groupes avec la fonction ; son coefficient standardisé, \
             ce qu’il ajoute aux autres.",
    },
    formula: "λ = 1 / (1 + μ)",
    elsewhere: Elsewhere { sas: "PROC CANDISC", spss: "STATISTICS=UNIVF RAW", r: "" },
};

pub static PRIORS: Explanation = Explanation {
    name: Phrase { en: "Priors and classification", fr: "Probabilités a priori et classement" },
    text: Phrase {
        en: "A loan goes to the group whose classification function scores it higher. Priors move only the constants. \
             Equal ones, the default of SPSS, catch more defaults and refuse more sound loans, and their PDs suppose \
             that half of all loans default. Leave-one-out classes each loan by functions made without it.",
        fr: "Un prêt va au groupe dont la fonction de classement lui donne le plus haut score. Les probabilités a \
             priori ne déplacent que les constantes. Égales, comme par défaut dans SPSS, elles détectent plus de \
             défauts et refusent plus de prêts sains, et leurs PD supposent qu’un prêt sur deux fait défaut. La \
             validation croisée classe chaque prêt par des fonctions estimées sans lui.",
    },
    formula: "fₖ(x) = ln πₖ + mₖ′ S⁻¹ (x − mₖ / 2)",
    elsewhere: Elsewhere { sas: "PROC DISCRIM CROSSVALIDATE", spss: "PRIORS, CROSSVALID", r: "MASS::lda(CV = TRUE)" },
};

pub static MATRICES: Explanation = Explanation {
    name: Phrase { en: "Classification matrix", fr: "Matrice de classement" },
    text: Phrase {
        en: "Counts loans by what became of them and by how the model classed them. Textbooks cut at a PD of 50%. \
             Where defaults are rare, few loans reach that, and a threshold near the default rate says more. The \
             threshold is the study’s own, shared with the Model screen.",
        fr: "Compte les prêts selon leur issue et selon leur classement par le modèle. Les manuels coupent à une PD de \
             50 %. Quand les défauts sont rares, peu de prêts l’atteignent, et un seuil proche du taux de défaut est \
             plus parlant. Ce seuil est celui de l’étude, partagé avec l’écran Modèle.",
    },
    formula: "",
    elsewhere: Elsewhere { sas: "CTABLE", spss: "Classification table", r: "table(y, pd >= 0.5)" },
};

pub static TUNING: Explanation = Explanation {
    name: Phrase { en: "Variables tried at a split", fr: "Variables essayées par nœud" },
    text: Phrase {
        en: "Each split chooses among a few variables drawn at random. Fewer make the trees more varied, more make \
             each one stronger. Each loan is judged by the trees that did not see it, at a PD of 50%, so the test \
             sample stays unused. Where defaults are rare the errors hardly differ: read the Brier score.",
        fr: "Chaque nœud choisit parmi quelques variables tirées au hasard. Moins il y en a, plus les arbres sont \
             variés ; plus il y en a, plus chacun est précis. Chaque prêt est jugé par les arbres qui ne l’ont pas vu, \
             au seuil de 50 %, sans toucher à l’échantillon test. Si les défauts sont rares, les erreurs diffèrent \
             peu : lisez le score de Brier.",
    },
    formula: "",
    elsewhere: Elsewhere { sas: "VARS_TO_TRY", spss: "", r: "randomForest::tuneRF (mtry)" },
};
