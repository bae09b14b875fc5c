//! Validation, calibration, and the challenger models.

use super::{Elsewhere, Explanation};
use crate::ui::base::Phrase;

pub static NEW_LOANS: Explanation = Explanation {
    name: Phrase { en: "AUC on new loans", fr: "AUC sur de nouveaux prêts" },
    text: Phrase {
        en: "The AUC to expect in use. It is that of the test sample, if you set one aside. Otherwise the loans are \
             dealt into five folds, each is scored by a model made from the other four, with preparation, bins and \
             selection all redone, and their AUCs are averaged. Far below the AUC on the training rows, it says that \
             the model has learnt noise.",
        fr: "L’AUC à attendre en pratique. C’est celle de l’échantillon test, si vous en avez réservé un. Sinon, les \
             prêts sont répartis en cinq plis, chacun noté par un modèle construit sur les quatre autres, préparation, \
             classes et sélection comprises, et l’on fait la moyenne de leurs AUC. Très inférieure à l’AUC sur les \
             lignes d’apprentissage, elle révèle un modèle qui a appris du bruit.",
    },
    formula: "(AUC₁ + … + AUC₅) / 5",
    elsewhere: Elsewhere { sas: "", spss: "", r: "rsample::vfold_cv(v = 5, strata = y)" },
};

pub static CALIBRATION: Explanation = Explanation {
    name: Phrase { en: "Calibration", fr: "Calibrage" },
    text: Phrase {
        en: "Corrects the PDs without changing their order. If the sample holds more defaults than real life, give \
             the long-run rate. Platt scaling and isotonic regression learn the correction from cross-validated PDs.",
        fr: "Corrige les PD sans changer leur ordre. Si l’échantillon contient plus de défauts que la réalité, donnez \
             le taux de long terme. Platt et la régression isotonique apprennent la correction sur des PD de \
             validation croisée.",
    },
    formula: "logit PD′ = logit PD + logit τ − logit ȳ",
    elsewhere: Elsewhere { sas: "PRIOREVENT=", spss: "", r: "isoreg" },
};

pub static BRIER: Explanation = Explanation {
    name: Phrase { en: "Brier score", fr: "Score de Brier" },
    text: Phrase {
        en: "The mean squared gap between PDs and outcomes. Lower is better; giving everyone the average PD is the \
             mark to beat.",
        fr: "Écart quadratique moyen entre PD et issues. Plus bas vaut mieux ; la référence à battre est la PD \
             moyenne pour tous.",
    },
    formula: "Σ (PD − y)² / n",
    elsewhere: Elsewhere { sas: "FITSTAT", spss: "", r: "mean((p - y)^2)" },
};

pub static DELONG: Explanation = Explanation {
    name: Phrase { en: "DeLong’s test", fr: "Test de DeLong" },
    text: Phrase {
        en: "Tests whether two AUCs measured on the same loans really differ. Without a clear gap, prefer the simpler \
             model.",
        fr: "Teste si deux AUC mesurées sur les mêmes prêts diffèrent vraiment. Sans écart net, préférez le modèle le \
             plus simple.",
    },
    formula: "z = (AUC₁ − AUC₂) / σ",
    elsewhere: Elsewhere { sas: "ROCCONTRAST", spss: "ROC Analysis, paired", r: "pROC::roc.test" },
};

pub static CAP: Explanation = Explanation {
    name: Phrase { en: "CAP curve and lift", fr: "Courbe CAP et lift" },
    text: Phrase {
        en: "Refuse loans from the riskiest down. The CAP curve shows the share of defaults caught; lift shows how \
             many times the average default rate the refused loans have.",
        fr: "On refuse les prêts en partant des plus risqués. La courbe CAP montre la part des défauts détectés ; le \
             lift, combien de fois le taux de défaut moyen ont les prêts refusés.",
    },
    formula: "lift = CAP(x) / x",
    elsewhere: Elsewhere {
        sas: "Gains chart, Lift",
        spss: "Gains, Lift",
        r: "ROCR::performance(p, \"lift\", \"rpp\")",
    },
};

pub static PSI: Explanation = Explanation {
    name: Phrase { en: "Population stability index", fr: "Indice de stabilité de la population (PSI)" },
    text: Phrase {
        en: "Compares the shares of two files in each level, or each of the first file’s deciles. From 0.10 the shift \
             is small, and from 0.25 large enough to review the model.",
        fr: "Compare les parts de deux fichiers dans chaque modalité, ou chaque décile du premier. Dès 0,10 le \
             glissement est léger, et dès 0,25 il justifie de revoir le modèle.",
    },
    formula: "PSI = Σ (a − b) ln(a / b)",
    elsewhere: Elsewhere { sas: "", spss: "", r: "scorecard::perf_psi" },
};

pub static BACK_TEST: Explanation = Explanation {
    name: Phrase { en: "Back-test of a grade", fr: "Contrôle d’une note" },
    text: Phrase {
        en: "Asks whether a grade has more defaults (d of n) than its predicted PD allows. A p-value under 0.05 says \
             that the PD is too low; the verdict follows Jeffreys. The observed PD is floored at 0.03%. Both tests \
             take defaults as independent.",
        fr: "Vérifie si une note compte plus de défauts (d sur n) que sa PD prévue ne le permet. Une p-valeur sous \
             0,05 indique une PD trop basse ; le verdict suit Jeffreys. La PD observée a un plancher de 0,03 %. Les \
             deux tests supposent les défauts indépendants.",
    },
    formula: "P(X ≥ d) ;  Beta(PD ; d + ½, n − d + ½)",
    elsewhere: Elsewhere { sas: "PROC FREQ BINOMIAL", spss: "Binomial Test", r: "binom.test, pbeta" },
};

pub static DISCRIMINANT: Explanation = Explanation {
    name: Phrase { en: "Discriminant analysis", fr: "Analyse discriminante" },
    text: Phrase {
        en: "Finds the weighted sum that best parts the two groups’ means. Wilks’ λ is the share of its variance left \
             within groups: lower is better. Box’s M tests whether the groups vary alike, as the method assumes. With \
             a selection chosen, variables enter at an F of 3.84 and leave under 2.71.",
        fr: "Cherche la somme pondérée qui écarte le plus les moyennes des deux groupes. Le λ de Wilks est la part de \
             sa variance restant dans les groupes : plus bas vaut mieux. Le M de Box teste si les groupes varient de \
             même, comme la méthode le suppose. Avec une sélection, les variables entrent à un F de 3,84 et sortent \
             sous 2,71.",
    },
    formula: "λ = det W / det T",
    elsewhere: Elsewhere { sas: "PROC CANDISC, STEPDISC", spss: "DISCRIMINANT", r: "MASS::lda" },
};

pub static TREE: Explanation = Explanation {
    name: Phrase { en: "Decision tree", fr: "Arbre de décision" },
    text: Phrase {
        en: "Splits the loans again and again by the question that best parts defaults, then prunes what \
             cross-validation does not support. A loan’s PD is the default rate of its leaf, shown in bold.",
        fr: "Divise les prêts, de proche en proche, par la question qui sépare le mieux les défauts, puis élague ce \
             que la validation croisée ne confirme pas. La PD d’un prêt est le taux de défaut de sa feuille, en gras.",
    },
    formula: "Gini = 2 p (1 − p)",
    elsewhere: Elsewhere { sas: "PROC HPSPLIT", spss: "TREE (CRT)", r: "rpart::rpart" },
};

pub static FOREST: Explanation = Explanation {
    name: Phrase { en: "Random forest", fr: "Forêt aléatoire" },
    text: Phrase {
        en: "The mean of many trees, each grown on a random sample. The out-of-bag error judges each loan by the \
             trees that did not see it. Permutation importance is the accuracy lost when a variable is shuffled; Gini \
             importance favours variables with many values.",
        fr: "Moyenne de nombreux arbres, chacun construit sur un échantillon aléatoire. L’erreur hors sac juge chaque \
             prêt par les arbres qui ne l’ont pas vu. L’importance par permutation est la précision perdue en \
             mélangeant une variable ; celle de Gini favorise les variables à nombreuses valeurs.",
    },
    formula: "PD = (PD₁ + … + PDₙ) / n",
    elsewhere: Elsewhere { sas: "PROC HPFOREST", spss: "", r: "ranger(probability = TRUE)" },
};

pub static NETWORK: Explanation = Explanation {
    name: Phrase { en: "Neural network", fr: "Réseau de neurones" },
    text: Phrase {
        en: "A perceptron with one hidden layer, on standardised inputs. A fifth of the training rows is kept aside, \
             and the network is taken as it was when its loss on them was lowest.",
        fr: "Un perceptron à une couche cachée, sur des entrées standardisées. Un cinquième des lignes \
             d’apprentissage est réservé, et le réseau est pris tel qu’il était quand sa perte y était la plus basse.",
    },
    formula: "S = b + Σ vⱼ f(bⱼ + wⱼ · x) ; ReLU(z) = max(0, z)",
    elsewhere: Elsewhere { sas: "PROC HPNEURAL", spss: "MLP", r: "nnet::nnet" },
};

pub static FOUR_FIFTHS: Explanation = Explanation {
    name: Phrase { en: "Four-fifths rule", fr: "Règle des quatre cinquièmes" },
    text: Phrase {
        en: "Each group’s acceptance rate is divided by the highest. Under 0.8 is the usual sign of a disparate \
             impact. It is a rule of thumb from American employment law, and no proof either way. Leaving a variable \
             out of the model does not close the gap if others stand in for it.",
        fr: "Le taux d’acceptation de chaque groupe est divisé par le plus élevé. Sous 0,8, on soupçonne une \
             discrimination indirecte. Ce repère vient du droit du travail américain, et ne prouve rien à lui seul. \
             Retirer une variable du modèle ne comble pas l’écart si d’autres en tiennent lieu.",
    },
    formula: "a / max a",
    elsewhere: Elsewhere { sas: "", spss: "", r: "fairness::dem_parity" },
};
