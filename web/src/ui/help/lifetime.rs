//! The figures of a loan's whole life.

use super::{Elsewhere, Explanation, plain};
use crate::ui::base::Phrase;

pub static SURVIVAL: Explanation = Explanation {
    name: Phrase { en: "Kaplan-Meier curve", fr: "Courbe de Kaplan-Meier" },
    text: Phrase {
        en: "The chance that a loan has not defaulted by each age, from the d defaults among the n loans at risk \
             then. A loan counts only while it is observed, so it may enter late, or leave by being repaid. The band \
             is a 95% interval.",
        fr: "La probabilité qu’un prêt n’ait pas fait défaut à chaque âge, d’après les d défauts parmi les n prêts \
             alors à risque. Un prêt ne compte que tant qu’il est observé : il peut entrer tard, ou sortir en étant \
             remboursé. La bande est un intervalle à 95 %.",
    },
    formula: "S(t) = Π (1 − d / n)",
    elsewhere: Elsewhere { sas: "PROC LIFETEST", spss: "KM", r: "survfit(Surv(start, stop, y) ~ g)" },
};

pub static COX: Explanation = Explanation {
    name: Phrase { en: "Cox model", fr: "Modèle de Cox" },
    text: Phrase {
        en: "Each variable multiplies the risk of defaulting, at every age, by its hazard ratio. The baseline is a \
             loan with every term at its mean. The conditional PD is the chance of defaulting by a second age, for a \
             loan that is sound at a first.",
        fr: "Chaque variable multiplie le risque de défaut, à tout âge, par son rapport de risques. La référence est \
             un prêt dont chaque terme est à sa moyenne. La PD conditionnelle est la probabilité de faire défaut avant \
             un second âge, pour un prêt sain à un premier.",
    },
    formula: "h(t) = h₀(t) exp(β x) ; PD = 1 − S(t₂) / S(t₁)",
    elsewhere: Elsewhere { sas: "PROC PHREG, TIES=EFRON", spss: "COXREG (Breslow)", r: "coxph" },
};

pub static SCHOENFELD: Explanation = Explanation {
    name: Phrase { en: "Schoenfeld residuals", fr: "Résidus de Schoenfeld" },
    text: Phrase {
        en: "The model assumes that an effect is the same at every age. Each default’s residual estimates the effect \
             at its own age, so a trend in them, and a small p, speak against that.",
        fr: "Le modèle suppose un effet identique à tout âge. Le résidu de chaque défaut estime l’effet à son propre \
             âge : une tendance, et un p faible, contredisent cette hypothèse.",
    },
    formula: "β(t) = β + θ (1 − S(t)) ; H₀ : θ = 0",
    elsewhere: Elsewhere { sas: "ZPH", spss: "PRESID", r: "cox.zph" },
};

pub static HAZARD: Explanation = Explanation {
    name: Phrase { en: "Discrete-time hazard", fr: "Risque en temps discret" },
    text: Phrase {
        en: "A regression of each period’s defaults on the loan x and the economy z. Its PD is point-in-time: it \
             follows the cycle. The same model without the economy gives a through-the-cycle PD. With few periods, the \
             economy’s errors are too small.",
        fr: "Une régression des défauts de chaque période sur le prêt x et la conjoncture z. Sa PD est ponctuelle : \
             elle suit le cycle. Le même modèle sans la conjoncture donne une PD à travers le cycle. Avec peu de \
             périodes, les erreurs de la conjoncture sont sous-estimées.",
    },
    formula: "PD = F(α + β x + γ z)",
    elsewhere: Elsewhere { sas: "PROC LOGISTIC", spss: "GENLIN", r: "glm(family = binomial)" },
};

pub static CONCORDANCE: Explanation = Explanation {
    name: Phrase { en: "Concordance", fr: "Concordance" },
    text: Phrase {
        en: "Each default is paired with every loan that was at risk at the same age and did not default then. C is \
             the share of pairs where the model gave the default the higher risk: 0.5 is chance, 1 is perfect. It \
             reads like an AUC, and is measured on the history that the model was fitted on.",
        fr: "Chaque défaut est apparié à tous les prêts à risque au même âge qui n’ont pas fait défaut alors. C est la \
             part des paires où le modèle donne au défaut le risque le plus élevé : 0,5 vaut le hasard, 1 est parfait. \
             Il se lit comme une AUC, et se mesure sur l’historique qui a servi à l’estimation.",
    },
    formula: "C = (c + t / 2) / (c + d + t)",
    elsewhere: Elsewhere { sas: "PROC PHREG CONCORDANCE", spss: "", r: "survival::concordance" },
};

pub static PREDICTED_DEFAULTS: Explanation = Explanation {
    name: Phrase { en: "Predicted defaults", fr: "Défauts prévus" },
    text: Phrase {
        en: "The sum, over a period’s loans, of the hazard that the model gives each. The baseline matches the \
             defaults of every age exactly, so a lasting gap points to something in the calendar, such as the \
             economy. If all loans start together, age is the calendar and no gap can show.",
        fr: "La somme, sur les prêts d’une période, du risque que le modèle donne à chacun. La référence reproduit \
             exactement les défauts de chaque âge : un écart durable signale donc un effet du calendrier, comme la \
             conjoncture. Si tous les prêts débutent ensemble, l’âge est le calendrier et aucun écart ne peut paraître.",
    },
    formula: "Σ exp(β x) (H₀(t₂) − H₀(t₁))",
    elsewhere: Elsewhere { sas: "", spss: "", r: "predict(type = \"expected\")" },
};

pub static MIGRATION: Explanation = plain(
    Phrase { en: "Migration matrix", fr: "Matrice de migration" },
    Phrase {
        en: "Each row gives where loans of one grade are a period later. Default is final. The matrix’s powers give \
             the cumulative PD, if the next move depends only on today’s grade. The marginal PD is what each step adds \
             to it. Rating actions are counted by cohorts: a borrower’s last rating is read at the end of each \
             calendar period. Withdrawn ratings are left out, which spreads them over the other states in proportion.",
        fr: "Chaque ligne dit où sont les prêts d’une note une période plus tard. Le défaut est définitif. Les \
             puissances de la matrice donnent la PD cumulée, si le prochain passage ne dépend que de la note du jour. \
             La PD marginale est ce que chaque pas y ajoute. Les décisions de notation se comptent par cohortes : la \
             dernière note de l’emprunteur est relevée à la fin de chaque période civile. Les notes retirées sont \
             écartées, ce qui les répartit au prorata sur les autres états.",
    },
    "PD(n) = Mⁿ[i, D]",
);

pub static STAGING: Explanation = plain(
    Phrase { en: "Stages", fr: "Phases" },
    Phrase {
        en: "Stage 1 provides for the defaults of the next 12 months. Stage 2, where risk has risen significantly \
             since origination, provides for the whole remaining life. Stage 3 is in default, and provides LGD × EAD. \
             A stage column overrides these rules.",
        fr: "La phase 1 provisionne les défauts des 12 prochains mois. La phase 2, où le risque a nettement augmenté \
             depuis l’octroi, provisionne toute la vie restante. La phase 3 est en défaut, et provisionne LGD × EAD. \
             Une colonne de phase l’emporte sur ces règles.",
    },
    "",
);

pub static ECL: Explanation = plain(
    Phrase { en: "Expected credit loss (ECL)", fr: "Perte de crédit attendue (ECL)" },
    Phrase {
        en: "A sum over the months m: the chance S of being sound at its start, the hazard h of defaulting in it, the \
             LGD and the opening balance B, discounted at the effective annual rate r. Coverage is ECL over EAD.",
        fr: "Une somme sur les mois m : la probabilité S d’être sain à son début, le risque h d’y faire défaut, la \
             LGD et l’encours initial B, actualisés au taux effectif annuel r. La couverture est l’ECL sur l’EAD.",
    },
    "ECL = Σ S × h × LGD × B × (1 + r)^(−m/12)",
);

pub static SCENARIOS: Explanation = plain(
    Phrase { en: "Scenarios", fr: "Scénarios" },
    Phrase {
        en: "The ECL is computed under each scenario, then weighted. A model that knows the economy takes its values \
             from the scenario. Any other PD is shifted by a factor z, in standard deviations, with a correlation ρ. \
             Stages are the same in every scenario.",
        fr: "L’ECL est calculée dans chaque scénario, puis pondérée. Un modèle qui connaît la conjoncture prend les \
             valeurs du scénario. Toute autre PD est déplacée par un facteur z, en écarts types, avec une corrélation \
             ρ. Les phases sont les mêmes dans tous les scénarios.",
    },
    "PD(z) = Φ(Φ⁻¹(PD) − z √(ρ / (1 − ρ)))",
);
