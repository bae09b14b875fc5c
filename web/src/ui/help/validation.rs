//! Validation, calibration, and the challenger models.

use super::Explanation;

pub static CROSS_VALIDATION: Explanation = Explanation {
    name: ["Cross-validated AUC", "AUC en validation croisée"],
    text: [
        "The loans are dealt into five folds. Each is scored by a model made from the other four, with preparation, \
         bins and selection all redone. The mean AUC is what to expect on new applicants. Far below the apparent AUC, \
         it says that the model has learnt noise.",
        "Les prêts sont répartis en cinq plis. Chacun est noté par un modèle construit sur les quatre autres, \
         préparation, classes et sélection comprises. L’AUC moyenne est celle à attendre sur de nouveaux \
         dossiers. Très inférieure à l’AUC apparente, elle révèle un modèle qui a appris du bruit.",
    ],
    formula: "(AUC₁ + … + AUC₅) / 5",
    elsewhere: ["", "", "rsample::vfold_cv(v = 5, strata = y)"],
};

pub static CALIBRATION: Explanation = Explanation {
    name: ["Calibration", "Calibrage"],
    text: [
        "Corrects the PDs without changing their order. If the sample holds more defaults than real life, give the \
         long-run rate. Platt scaling and isotonic regression learn the correction from cross-validated PDs.",
        "Corrige les PD sans changer leur ordre. Si l’échantillon contient plus de défauts que la réalité, \
         donnez le taux de long terme. Platt et la régression isotonique apprennent la correction sur des PD de \
         validation croisée.",
    ],
    formula: "logit PD′ = logit PD + logit τ − logit ȳ",
    elsewhere: ["PRIOREVENT=", "", "isoreg"],
};

pub static BRIER: Explanation = Explanation {
    name: ["Brier score", "Score de Brier"],
    text: [
        "The mean squared gap between PDs and outcomes. Lower is better; giving everyone the average PD is the \
         mark to beat.",
        "Écart quadratique moyen entre PD et issues. Plus bas vaut mieux ; la référence à battre est la PD \
         moyenne pour tous.",
    ],
    formula: "Σ (PD − y)² / n",
    elsewhere: ["FITSTAT", "", "mean((p - y)^2)"],
};

pub static DELONG: Explanation = Explanation {
    name: ["DeLong’s test", "Test de DeLong"],
    text: [
        "Tests whether two AUCs measured on the same loans really differ. Without a clear gap, prefer the \
         simpler model.",
        "Teste si deux AUC mesurées sur les mêmes prêts diffèrent vraiment. Sans écart net, préférez le modèle \
         le plus simple.",
    ],
    formula: "z = (AUC₁ − AUC₂) / σ",
    elsewhere: ["ROCCONTRAST", "ROC Analysis, paired", "pROC::roc.test"],
};

pub static CAP: Explanation = Explanation {
    name: ["CAP curve and lift", "Courbe CAP et lift"],
    text: [
        "Refuse loans from the riskiest down. The CAP curve shows the share of defaults caught; lift shows how \
         many times the average default rate the refused loans have.",
        "On refuse les prêts en partant des plus risqués. La courbe CAP montre la part des défauts détectés ; le lift, \
         combien de fois le taux de défaut moyen ont les prêts refusés.",
    ],
    formula: "lift = CAP(x) / x",
    elsewhere: ["Gains chart, Lift", "Gains, Lift", "ROCR::performance(p, \"lift\", \"rpp\")"],
};

pub static PSI: Explanation = Explanation {
    name: ["Population stability index", "Indice de stabilité de la population (PSI)"],
    text: [
        "Compares the shares of two files in each level, or each of the first file’s deciles. From 0.10 the shift is \
         small, and from 0.25 large enough to review the model.",
        "Compare les parts de deux fichiers dans chaque modalité, ou chaque décile du premier. Dès 0,10 le \
         glissement est léger, et dès 0,25 il justifie de revoir le modèle.",
    ],
    formula: "PSI = Σ (a − b) ln(a / b)",
    elsewhere: ["", "", "scorecard::perf_psi"],
};

pub static BACK_TEST: Explanation = Explanation {
    name: ["Back-test of a grade", "Contrôle d’une note"],
    text: [
        "Asks whether a grade has more defaults (d of n) than its predicted PD allows. A p-value under 0.05 \
         says that the PD is too low; the verdict follows Jeffreys. The observed PD is floored at 0.03%. Both \
         tests take defaults as independent.",
        "Vérifie si une note compte plus de défauts (d sur n) que sa PD prévue ne le permet. Une p-valeur sous \
         0,05 indique une PD trop basse ; le verdict suit Jeffreys. La PD observée a un plancher de 0,03 %. Les \
         deux tests supposent les défauts indépendants.",
    ],
    formula: "P(X ≥ d) ;  Beta(PD ; d + ½, n − d + ½)",
    elsewhere: ["PROC FREQ BINOMIAL", "Binomial Test", "binom.test, pbeta"],
};

pub static DISCRIMINANT: Explanation = Explanation {
    name: ["Discriminant analysis", "Analyse discriminante"],
    text: [
        "Finds the weighted sum that best parts the two groups’ means. Wilks’ λ is the share of its variance \
         left within groups: lower is better. Box’s M tests whether the groups vary alike, as the method \
         assumes. With a selection chosen, variables enter at an F of 3.84 and leave under 2.71.",
        "Cherche la somme pondérée qui écarte le plus les moyennes des deux groupes. Le λ de Wilks est la part \
         de sa variance restant dans les groupes : plus bas vaut mieux. Le M de Box teste si les groupes \
         varient de même, comme la méthode le suppose. Avec une sélection, les variables entrent à un F de 3,84 \
         et sortent sous 2,71.",
    ],
    formula: "λ = det W / det T",
    elsewhere: ["PROC CANDISC, STEPDISC", "DISCRIMINANT", "MASS::lda"],
};

pub static TREE: Explanation = Explanation {
    name: ["Decision tree", "Arbre de décision"],
    text: [
        "Splits the loans again and again by the question that best parts defaults, then prunes what \
         cross-validation does not support. A loan’s PD is the default rate of its leaf, shown in bold.",
        "Divise les prêts, de proche en proche, par la question qui sépare le mieux les défauts, puis élague ce que la \
         validation croisée ne confirme pas. La PD d’un prêt est le taux de défaut de sa feuille, en gras.",
    ],
    formula: "Gini = 2 p (1 − p)",
    elsewhere: ["PROC HPSPLIT", "TREE (CRT)", "rpart::rpart"],
};

pub static FOREST: Explanation = Explanation {
    name: ["Random forest", "Forêt aléatoire"],
    text: [
        "The mean of many trees, each grown on a random sample. The out-of-bag error judges each loan by the \
         trees that did not see it. Permutation importance is the accuracy lost when a variable is shuffled; \
         Gini importance favours variables with many values.",
        "Moyenne de nombreux arbres, chacun construit sur un échantillon aléatoire. L’erreur hors sac juge \
         chaque prêt par les arbres qui ne l’ont pas vu. L’importance par permutation est la précision perdue \
         en mélangeant une variable ; celle de Gini favorise les variables à nombreuses valeurs.",
    ],
    formula: "PD = (PD₁ + … + PDₙ) / n",
    elsewhere: ["PROC HPFOREST", "", "ranger(probability = TRUE)"],
};

pub static NETWORK: Explanation = Explanation {
    name: ["Neural network", "Réseau de neurones"],
    text: [
        "A perceptron with one hidden layer, on standardised inputs. A fifth of the training rows is kept \
         aside, and the network is taken as it was when its loss on them was lowest.",
        "Un perceptron à une couche cachée, sur des entrées standardisées. Un cinquième des lignes d’apprentissage est \
         réservé, et le réseau est pris tel qu’il était quand sa perte y était la plus basse.",
    ],
    formula: "S = b + Σ vⱼ max(0, bⱼ + wⱼ · x)",
    elsewhere: ["PROC HPNEURAL", "MLP", "nnet::nnet"],
};
