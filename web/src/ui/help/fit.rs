//! The statistics of a regression.

use super::{Elsewhere, Explanation};
use crate::ui::base::Phrase;

pub static ESTIMATE: Explanation = Explanation {
    name: Phrase { en: "Estimate and standard error", fr: "Estimation et erreur type" },
    text: Phrase {
        en: "How much the log-odds of default change when the variable rises by one unit, or when a level replaces \
             the reference, the rest being equal. Above zero means riskier. The standard error measures its \
             uncertainty.",
        fr: "Variation du logarithme de la cote de défaut quand la variable augmente d’une unité, ou qu’une modalité \
             remplace la référence, toutes choses égales par ailleurs. Positive, elle accroît le risque. L’erreur type \
             mesure son incertitude.",
    },
    formula: "ln(PD / (1 − PD)) = β₀ + β₁x₁ + … + βₖxₖ",
    elsewhere: Elsewhere {
        sas: "Estimate, Standard Error (PARAM=REF)",
        spss: "B, S.E.",
        r: "summary(glm(…, family = binomial))",
    },
};

pub static WALD: Explanation = Explanation {
    name: Phrase { en: "Wald test", fr: "Test de Wald" },
    text: Phrase {
        en: "Tests whether coefficients could be zero. A p-value under 0.05 says that chance alone would seldom give \
             an effect this large. All the levels of a category are also tested together.",
        fr: "Teste si des coefficients pourraient être nuls. Une p-valeur inférieure à 0,05 signifie que le hasard \
             seul donnerait rarement un tel effet. Les modalités d’une catégorie sont aussi testées ensemble.",
    },
    formula: "χ² = (β / σ)² ;  χ² = βᵀV⁻¹β",
    elsewhere: Elsewhere {
        sas: "Wald Chi-Square, Type 3 Analysis of Effects",
        spss: "Wald, Sig.",
        r: "z value² ; car::Anova(test = \"Wald\")",
    },
};

pub static ODDS_RATIO: Explanation = Explanation {
    name: Phrase { en: "Odds ratio", fr: "Rapport de cotes" },
    text: Phrase {
        en: "What the odds of default are multiplied by: 2 doubles them, 0.5 halves them. An interval that contains 1 \
             shows no clear effect. A number’s is for a round rise, which you can change. An interaction’s is the \
             ratio of two odds ratios, and the pieces of a curve have none.",
        fr: "Facteur qui multiplie la cote de défaut : 2 la double, 0,5 la divise par deux. Un intervalle qui \
             contient 1 ne montre aucun effet net. Celui d’un nombre vaut pour une hausse ronde, que vous pouvez \
             changer. Celui d’une interaction est un quotient de deux rapports de cotes, et les termes d’une courbe \
             n’en ont pas.",
    },
    formula: "exp(u β) ;  exp(u (β ± z₉₇.₅ σ))",
    elsewhere: Elsewhere { sas: "Odds Ratio Estimates", spss: "Exp(B)", r: "exp(coef(m)), exp(confint.default(m))" },
};

pub static OVERALL: Explanation = Explanation {
    name: Phrase {
        en: "Likelihood-ratio, score and Wald tests",
        fr: "Tests du rapport de vraisemblance, du score et de Wald",
    },
    text: Phrase {
        en: "Three ways to ask whether the variables together predict default better than the intercept alone. A \
             p-value under 0.05 says that they do. If the three disagree, trust the likelihood ratio.",
        fr: "Trois façons de vérifier que les variables, ensemble, prédisent mieux le défaut que la constante seule. \
             C’est le cas si la p-valeur est inférieure à 0,05. En cas de désaccord, fiez-vous au rapport de \
             vraisemblance.",
    },
    formula: "2 (LL − LL₀) ;  U₀ᵀI₀⁻¹U₀ ;  βᵀV⁻¹β",
    elsewhere: Elsewhere {
        sas: "Testing Global Null Hypothesis: BETA=0",
        spss: "Omnibus Tests",
        r: "anova(m0, m, test = \"LRT\"), \"Rao\"",
    },
};

pub static HOSMER_LEMESHOW: Explanation = Explanation {
    name: Phrase { en: "Hosmer-Lemeshow test", fr: "Test de Hosmer-Lemeshow" },
    text: Phrase {
        en: "Sorts loans into about ten groups by PD and compares defaults observed with defaults expected. Here a \
             large p-value is good news. On very large files it detects gaps too small to matter. Groups follow SAS’s \
             rule.",
        fr: "Répartit les prêts en une dizaine de groupes selon leur PD et compare défauts observés et attendus. Ici, \
             une grande p-valeur est bon signe. Sur un très gros fichier, il détecte des écarts négligeables. Les \
             groupes suivent la règle de SAS.",
    },
    formula: "χ² = Σ (O − E)² / (E (1 − E / n))",
    elsewhere: Elsewhere { sas: "LACKFIT", spss: "Hosmer and Lemeshow Test", r: "ResourceSelection::hoslem.test" },
};

pub static AUC: Explanation = Explanation {
    name: Phrase { en: "ROC curve and AUC", fr: "Courbe ROC et AUC" },
    text: Phrase {
        en: "The curve sets defaults caught against sound clients refused, at every threshold. The area under it is \
             the chance that a defaulter gets a higher PD than a sound client. Under 0.7 is weak, to 0.8 acceptable, \
             to 0.9 excellent; above that, look for a variable that gives the outcome away. The interval is DeLong’s.",
        fr: "La courbe met en regard défauts détectés et clients sains refusés, pour chaque seuil. L’aire sous la \
             courbe est la probabilité qu’un défaillant reçoive une PD plus haute qu’un client sain. Faible sous 0,7, \
             acceptable jusqu’à 0,8, excellente jusqu’à 0,9 ; au-delà, cherchez une variable qui trahit l’issue. \
             Intervalle de DeLong.",
    },
    formula: "AUC = P(PD₁ > PD₀) + ½ P(PD₁ = PD₀)",
    elsewhere: Elsewhere { sas: "c", spss: "Area Under the Curve", r: "pROC::auc, pROC::ci.auc" },
};

pub static GINI_KS: Explanation = Explanation {
    name: Phrase { en: "Gini and Kolmogorov-Smirnov", fr: "Gini et Kolmogorov-Smirnov" },
    text: Phrase {
        en: "Gini, or accuracy ratio, puts the AUC on a scale from 0 (chance) to 1 (perfect). KS is the widest gap \
             between the cumulative shares of defaults and of sound loans.",
        fr: "Le Gini, ou ratio de précision, ramène l’AUC entre 0 (hasard) et 1 (parfait). Le KS est le plus grand \
             écart entre les parts cumulées des défauts et des prêts sains.",
    },
    formula: "Gini = 2 AUC − 1 ;  KS = max |F₁ − F₀|",
    elsewhere: Elsewhere {
        sas: "Somers’ D ; NPAR1WAY D", spss: "Gini Index, Max K-S", r: "Hmisc::somers2, ks.test"
    },
};

pub static CRITERIA: Explanation = Explanation {
    name: Phrase { en: "Log-likelihood, deviance and criteria", fr: "Log-vraisemblance, déviance et critères" },
    text: Phrase {
        en: "The log-likelihood rises as the model fits better, and the deviance is −2 times it. AIC, BIC and \
             Hannan-Quinn charge it for each coefficient: of two models on the same rows, prefer the lower.",
        fr: "La log-vraisemblance croît avec la qualité de l’ajustement, et la déviance vaut −2 fois celle-ci. \
             L’AIC, le BIC et le critère de Hannan-Quinn la pénalisent pour chaque coefficient : de deux modèles \
             sur les mêmes lignes, préférez le plus bas.",
    },
    formula: "AIC = 2k − 2 LL ;  BIC = k ln n − 2 LL ;  HQ = 2k ln ln n − 2 LL",
    elsewhere: Elsewhere { sas: "-2 Log L, AIC, SC", spss: "-2 Log likelihood", r: "logLik, AIC, BIC" },
};

pub static R_SQUARED: Explanation = Explanation {
    name: Phrase { en: "Pseudo R²", fr: "Pseudo-R²" },
    text: Phrase {
        en: "The gain over the intercept alone, from 0 upward. They run far lower than a linear regression’s R²: a \
             McFadden of 0.2 is already good. Nagelkerke’s is Cox and Snell’s stretched to reach 1.",
        fr: "Gain par rapport à la constante seule, à partir de 0. Ils restent bien plus bas que le R² d’une \
             régression linéaire : un McFadden de 0,2 est déjà bon. Celui de Nagelkerke étire celui de Cox et Snell \
             jusqu’à 1.",
    },
    formula: "McFadden = 1 − LL / LL₀ ;  Cox-Snell = 1 − exp(2 (LL₀ − LL) / n)",
    elsewhere: Elsewhere {
        sas: "R-Square, Max-rescaled R-Square",
        spss: "Cox & Snell, Nagelkerke R Square",
        r: "pscl::pR2",
    },
};

pub static THRESHOLD: Explanation = Explanation {
    name: Phrase { en: "Threshold, sensitivity and specificity", fr: "Seuil, sensibilité et spécificité" },
    text: Phrase {
        en: "A loan is classed as a default when its PD reaches the threshold. Sensitivity is the share of defaults \
             caught; specificity the share of sound clients accepted. Youden’s threshold maximises their sum, and \
             takes no account of what each error costs.",
        fr: "Un prêt est classé en défaut dès que sa PD atteint le seuil. La sensibilité est la part des défauts \
             détectés ; la spécificité, la part des clients sains acceptés. Le seuil de Youden maximise leur somme, \
             sans tenir compte du coût de chaque erreur.",
    },
    formula: "J = Se + Sp − 1",
    elsewhere: Elsewhere { sas: "CTABLE", spss: "Classification Table", r: "pROC::coords(r, \"best\")" },
};

pub static SUMMARY: Explanation = Explanation {
    name: Phrase { en: "Describing a column", fr: "Décrire une colonne" },
    text: Phrase {
        en: "Quartiles cut the sorted values into four equal parts. Outliers lie more than 1.5 interquartile ranges \
             beyond them. Skewness and kurtosis are 0 for a normal distribution; a long right tail makes both large.",
        fr: "Les quartiles coupent les valeurs triées en quatre parts égales. Les valeurs atypiques en sont à plus de \
             1,5 écart interquartile. Asymétrie et aplatissement sont nuls pour une loi normale ; une longue queue à \
             droite les fait croître.",
    },
    formula: "[Q1 − 3/2 (Q3 − Q1), Q3 + 3/2 (Q3 − Q1)]",
    elsewhere: Elsewhere {
        sas: "PROC UNIVARIATE",
        spss: "Explore",
        r: "quantile(type = 2), e1071::skewness(type = 2)",
    },
};
