//! Screening, selection, scorecards, and the options of a regression.

use super::{Elsewhere, Explanation};
use crate::ui::base::Phrase;

pub static CORRELATION: Explanation = Explanation {
    name: Phrase { en: "Pearson, Spearman and Cramér’s V", fr: "Pearson, Spearman et V de Cramér" },
    text: Phrase {
        en: "Pearson’s correlation, from −1 to 1, measures how close two numbers lie to a line. Spearman’s uses their \
             ranks, so outliers do not sway it. Cramér’s V, from 0 to 1, is for two categories. Beyond about 0.7, two \
             variables say much the same. Each pair uses the rows where both have a value.",
        fr: "La corrélation de Pearson, de −1 à 1, mesure l’alignement de deux nombres. Celle de Spearman porte sur \
             leurs rangs, et résiste aux valeurs atypiques. Le V de Cramér, de 0 à 1, vaut pour deux catégories. \
             Au-delà de 0,7 environ, deux variables se répètent. Chaque paire utilise les lignes où toutes deux ont \
             une valeur.",
    },
    formula: "r = cov(x, y) / (σx σy) ;  V = √(χ² / (n (min(r, c) − 1)))",
    elsewhere: Elsewhere {
        sas: "PROC CORR ; PROC FREQ CHISQ",
        spss: "Bivariate Correlations ; Crosstabs",
        r: "cor(use = \"pairwise\")",
    },
};

pub static EVIDENCE: Explanation = Explanation {
    name: Phrase {
        en: "Weight of evidence and information value",
        fr: "Poids de l’évidence (WoE) et valeur d’information (IV)",
    },
    text: Phrase {
        en: "WoE compares a bin’s share of the sound loans (S) with its share of the defaults (D): above zero is \
             safer than average. IV sums it over a variable: under 0.02 is useless, from 0.1 medium, from 0.3 strong. \
             Screening uses levels or deciles; for a scorecard it uses the bins.",
        fr: "Le WoE compare la part d’une classe dans les prêts sains (S) à sa part dans les défauts (D) : positif, \
             elle est plus sûre que la moyenne. L’IV le cumule sur une variable : inutile sous 0,02, moyenne dès 0,1, \
             forte dès 0,3. L’examen utilise modalités ou déciles ; pour une grille de score, les classes.",
    },
    formula: "WoE = ln(S / D) ;  IV = Σ (S − D) × WoE",
    elsewhere: Elsewhere { sas: "PROC HPBIN WOE", spss: "", r: "scorecard::woebin, scorecard::iv" },
};

pub static ASSOCIATION: Explanation = Explanation {
    name: Phrase { en: "η and χ²", fr: "η et χ²" },
    text: Phrase {
        en: "The correlation ratio η, from 0 to 1, says how much of a variable’s spread lies between defaults and \
             sound loans. χ² tests whether default depends on its level or decile.",
        fr: "Le rapport de corrélation η, de 0 à 1, dit quelle part de la dispersion d’une variable sépare défauts et \
             prêts sains. Le χ² teste si le défaut dépend de sa modalité ou de son décile.",
    },
    formula: "η² = Σ nₖ (x̄ₖ − x̄)² / Σ (x − x̄)² ;  χ² = Σ (O − E)² / E",
    elsewhere: Elsewhere {
        sas: "PROC ANOVA R-Square ; PROC FREQ",
        spss: "Eta ; Pearson Chi-Square",
        r: "chisq.test(correct = FALSE)",
    },
};

pub static SELECTION: Explanation = Explanation {
    name: Phrase { en: "Variable selection", fr: "Sélection de variables" },
    text: Phrase {
        en: "Forward adds the variable with the best score test, and backward removes the one with the worst Wald \
             test, both at 5%; stepwise does both. AIC and BIC remove variables while the criterion falls. By AUC adds \
             those that pass alone while the AUC rises. After any selection p-values flatter the model, so keep rows \
             unseen.",
        fr: "L’ascendante ajoute la variable au meilleur test du score, la descendante retire celle au pire test de \
             Wald, à 5 % ; le pas à pas fait les deux. L’AIC et le BIC en retirent tant que le critère baisse. Par \
             l’AUC, on ajoute celles qui passent seules tant que l’AUC monte. Toute sélection flatte les p-valeurs : \
             gardez des lignes inédites.",
    },
    formula: "χ² = UᵀI⁻¹U",
    elsewhere: Elsewhere { sas: "SELECTION=", spss: "Method: Forward, Backward", r: "step, add1(test = \"Rao\")" },
};

pub static UNSEEN: Explanation = Explanation {
    name: Phrase { en: "Test sample", fr: "Échantillon test" },
    text: Phrase {
        en: "Rows that played no part in fill values, bins, filters, selection or coefficients, and are scored as new \
             applicants would be. Their AUC is the one to expect in use. With few defaults among them it is rough.",
        fr: "Lignes qui n’ont servi ni aux valeurs de remplacement, ni aux classes, filtres, sélection ou \
             coefficients, et sont notées comme de nouveaux demandeurs. Leur AUC est celle à attendre en pratique. \
             Avec peu de défauts, elle reste imprécise.",
    },
    formula: "",
    elsewhere: Elsewhere { sas: "PARTITION", spss: "Selection Variable", r: "predict(m, newdata)" },
};

pub static POINTS: Explanation = Explanation {
    name: Phrase { en: "Points", fr: "Points" },
    text: Phrase {
        en: "Each bin’s weight of evidence, times its coefficient, scaled and rounded to whole points. An applicant’s \
             score is the constant plus one line of each variable, exactly as added by hand, and the PD follows from \
             that sum.",
        fr: "Le WoE de chaque classe, multiplié par son coefficient, mis à l’échelle et arrondi en points entiers. Le \
             score d’un demandeur est la constante plus une ligne par variable, comme à la main, et la PD découle de \
             cette somme.",
    },
    formula: "points = −β × WoE × PDO / ln 2",
    elsewhere: Elsewhere { sas: "Scorecard node", spss: "", r: "scorecard::scorecard" },
};

pub static VIF: Explanation = Explanation {
    name: Phrase { en: "Variance inflation factor", fr: "Facteur d’inflation de la variance (VIF)" },
    text: Phrase {
        en: "How many times larger a coefficient’s variance is because other variables overlap it. Above 10, its own \
             effect cannot be trusted. A category has the generalised factor, which grows with its number of levels.",
        fr: "Facteur par lequel le recoupement avec les autres variables gonfle la variance d’un coefficient. Au-delà \
             de 10, son effet propre n’est pas fiable. Une catégorie a le facteur généralisé, qui croît avec ses \
             modalités.",
    },
    formula: "VIF = 1 / (1 − R²)",
    elsewhere: Elsewhere { sas: "PROC REG VIF (WEIGHT)", spss: "Collinearity Statistics", r: "car::vif" },
};

pub static PAIRS: Explanation = Explanation {
    name: Phrase { en: "Concordant pairs", fr: "Paires concordantes" },
    text: Phrase {
        en: "Of all pairs of one default and one sound loan, the shares in which the default has the higher PD, the \
             lower, or exactly the same.",
        fr: "Parmi toutes les paires d’un défaut et d’un prêt sain, les parts où le défaut a la PD la plus haute, la \
             plus basse, ou exactement la même.",
    },
    formula: "D = C₊ − C₋",
    elsewhere: Elsewhere { sas: "Percent Concordant (BINWIDTH=0)", spss: "", r: "survival::concordance" },
};

pub static INFLUENCE: Explanation = Explanation {
    name: Phrase { en: "Residuals, leverage and Cook’s distance", fr: "Résidus, levier et distance de Cook" },
    text: Phrase {
        en: "A large residual is an outcome that surprised the model. High leverage is an unusual set of values. \
             Cook’s distance joins both: how far the coefficients would move without that row. Check the first rows \
             for typing errors.",
        fr: "Un grand résidu est une issue qui a surpris le modèle. Un fort levier, un profil inhabituel. La distance \
             de Cook combine les deux : de combien les coefficients bougeraient sans cette ligne. Cherchez des fautes \
             de saisie dans les premières.",
    },
    formula: "r = (y − p) / √(p (1 − p)) ;  D = r² h / (k (1 − h)²)",
    elsewhere: Elsewhere {
        sas: "INFLUENCE",
        spss: "Save: Cook’s, Leverage",
        r: "residuals, hatvalues, cooks.distance",
    },
};

pub static PROBIT: Explanation = Explanation {
    name: Phrase { en: "Probit", fr: "Probit" },
    text: Phrase {
        en: "Uses the normal curve in place of the logistic one. PDs hardly differ; coefficients are about 0.6 times \
             as large, and give no odds ratios.",
        fr: "Remplace la courbe logistique par la loi normale. Les PD changent à peine ; les coefficients sont \
             environ 0,6 fois aussi grands, et ne donnent pas de rapports de cotes.",
    },
    formula: "PD = Φ(S)",
    elsewhere: Elsewhere { sas: "LINK=PROBIT", spss: "GENLIN LINK=PROBIT", r: "binomial(\"probit\")" },
};

pub static ROBUST: Explanation = Explanation {
    name: Phrase { en: "Huber-White errors", fr: "Erreurs de Huber-White" },
    text: Phrase {
        en: "Standard errors that still hold if the model’s form is somewhat wrong. The estimates do not change.",
        fr: "Des erreurs types qui restent valables si la forme du modèle est un peu fausse. Les estimations ne \
             changent pas.",
    },
    formula: "V = I⁻¹ (Σ uᵢuᵢᵀ) I⁻¹",
    elsewhere: Elsewhere { sas: "PROC GENMOD REPEATED", spss: "GENLIN COVB=ROBUST", r: "sandwich::vcovHC(m, \"HC0\")" },
};

pub static FIRTH: Explanation = Explanation {
    name: Phrase { en: "Firth’s method", fr: "Méthode de Firth" },
    text: Phrase {
        en: "A slight penalty that keeps every estimate finite under separation, and lessens the bias of small \
             samples.",
        fr: "Une légère pénalité qui garde chaque estimation finie en cas de séparation, et réduit le biais des \
             petits échantillons.",
    },
    formula: "LL + ½ ln det I",
    elsewhere: Elsewhere { sas: "FIRTH", spss: "FIRTHLOG", r: "brglm2::brglmFit" },
};

pub static TERMS: Explanation = Explanation {
    name: Phrase { en: "Interactions, squares and splines", fr: "Interactions, carrés et splines" },
    text: Phrase {
        en: "An interaction lets one variable’s effect depend on another: a long loan may be riskier for tenants than \
             for owners. A square lets a number’s effect bend once, and a spline lets it follow a smooth curve. Keep \
             the model first, and the comparison will test whether the new term is worth having.",
        fr: "Une interaction laisse l’effet d’une variable dépendre d’une autre : un prêt long peut être plus risqué \
             pour un locataire que pour un propriétaire. Un carré laisse l’effet d’un nombre s’infléchir une fois, et \
             une spline lui laisse suivre une courbe lisse. Gardez d’abord le modèle : la comparaison testera l’apport \
             du nouveau terme.",
    },
    formula: "S = β₀ + β₁ x + β₂ z + β₃ x z",
    elsewhere: Elsewhere { sas: "x*z, EFFECT … = SPLINE(x)", spss: "x BY z", r: "x:z, I(x^2), rms::rcs(x)" },
};

pub static NESTED: Explanation = Explanation {
    name: Phrase { en: "Nested models", fr: "Modèles emboîtés" },
    text: Phrase {
        en: "A model is nested in another if it is that model with some terms removed or some levels merged. On the \
             same rows, the likelihood ratio then tests whether the extra terms improve the fit. It takes the loans as \
             independent, whatever the standard errors.",
        fr: "Un modèle est emboîté dans un autre s’il s’en déduit en retirant des termes ou en regroupant des \
             modalités. Sur les mêmes lignes, le rapport de vraisemblance teste alors si les termes en plus améliorent \
             l’ajustement. Il suppose les prêts indépendants, quelles que soient les erreurs types.",
    },
    formula: "χ² = 2 (LL₂ − LL₁)",
    elsewhere: Elsewhere { sas: "−2 Log L", spss: "Omnibus Tests, Block", r: "anova(a, b, test = \"LRT\")" },
};
