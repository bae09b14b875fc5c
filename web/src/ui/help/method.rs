//! Screening, selection, scorecards, and the options of a regression.

use super::Explanation;

pub static CORRELATION: Explanation = Explanation {
    name: ["Pearson, Spearman and Cramér’s V", "Pearson, Spearman et V de Cramér"],
    text: [
        "Pearson’s correlation, from −1 to 1, measures how close two numbers lie to a line. Spearman’s uses their \
         ranks, so outliers do not sway it. Cramér’s V, from 0 to 1, is for two categories. Beyond about 0.7, two \
         variables say much the same. Each pair uses the rows where both have a value.",
        "La corrélation de Pearson, de −1 à 1, mesure l’alignement de deux nombres. Celle de Spearman porte sur leurs \
         rangs, et résiste aux valeurs atypiques. Le V de Cramér, de 0 à 1, vaut pour deux catégories. Au-delà de 0,7 \
         environ, deux variables se répètent. Chaque paire utilise les lignes où toutes deux ont une valeur.",
    ],
    formula: "r = cov(x, y) / (σx σy) ;  V = √(χ² / (n (min(r, c) − 1)))",
    elsewhere: ["PROC CORR ; PROC FREQ CHISQ", "Bivariate Correlations ; Crosstabs", "cor(use = \"pairwise\")"],
};

pub static EVIDENCE: Explanation = Explanation {
    name: ["Weight of evidence and information value", "Poids de l’évidence (WoE) et valeur d’information (IV)"],
    text: [
        "WoE compares a bin’s share of the sound loans (S) with its share of the defaults (D): above zero is safer \
         than average. IV sums it over a variable: under 0.02 is useless, from 0.1 medium, from 0.3 strong. Screening \
         uses levels or deciles; for a scorecard it uses the bins.",
        "Le WoE compare la part d’une classe dans les prêts sains (S) à sa part dans les défauts (D) : positif, elle \
         est plus sûre que la moyenne. L’IV le cumule sur une variable : inutile sous 0,02, moyenne dès 0,1, forte dès \
         0,3. L’examen utilise modalités ou déciles ; pour une grille de score, les classes.",
    ],
    formula: "WoE = ln(S / D) ;  IV = Σ (S − D) × WoE",
    elsewhere: ["PROC HPBIN WOE", "", "scorecard::woebin, scorecard::iv"],
};

pub static ASSOCIATION: Explanation = Explanation {
    name: ["η and χ²", "η et χ²"],
    text: [
        "The correlation ratio η, from 0 to 1, says how much of a variable’s spread lies between defaults and sound \
         loans. χ² tests whether default depends on its level or decile.",
        "Le rapport de corrélation η, de 0 à 1, dit quelle part de la dispersion d’une variable sépare défauts \
         et prêts sains. Le χ² teste si le défaut dépend de sa modalité ou de son décile.",
    ],
    formula: "η² = Σ nₖ (x̄ₖ − x̄)² / Σ (x − x̄)² ;  χ² = Σ (O − E)² / E",
    elsewhere: ["PROC ANOVA R-Square ; PROC FREQ", "Eta ; Pearson Chi-Square", "chisq.test(correct = FALSE)"],
};

pub static SELECTION: Explanation = Explanation {
    name: ["Variable selection", "Sélection de variables"],
    text: [
        "Forward adds the variable with the best score test, and backward removes the one with the worst Wald \
         test, both at 5%; stepwise does both. AIC and BIC remove variables while the criterion falls. By AUC \
         adds those that pass alone while the AUC rises. After any selection p-values flatter the model, so \
         keep rows unseen.",
        "L’ascendante ajoute la variable au meilleur test du score, la descendante retire celle au pire test de Wald, \
         à 5 % ; le pas à pas fait les deux. L’AIC et le BIC en retirent tant que le critère baisse. Par l’AUC, on \
         ajoute celles qui passent seules tant que l’AUC monte. Toute sélection flatte les p-valeurs : gardez des \
         lignes inédites.",
    ],
    formula: "χ² = UᵀI⁻¹U",
    elsewhere: ["SELECTION=", "Method: Forward, Backward", "step, add1(test = \"Rao\")"],
};

pub static UNSEEN: Explanation = Explanation {
    name: ["Unseen rows", "Lignes inédites"],
    text: [
        "Rows that played no part in fill values, bins, filters, selection or coefficients, and are scored as new \
         applicants would be. Their AUC is the one to expect in use. With few defaults among them it is rough.",
        "Lignes qui n’ont servi ni aux valeurs de remplacement, ni aux classes, filtres, sélection ou coefficients, et \
         sont notées comme de nouveaux demandeurs. Leur AUC est celle à attendre en pratique. Avec peu de défauts, \
         elle reste imprécise.",
    ],
    formula: "",
    elsewhere: ["PARTITION", "Selection Variable", "predict(m, newdata)"],
};

pub static POINTS: Explanation = Explanation {
    name: ["Points", "Points"],
    text: [
        "Each bin’s weight of evidence, times its coefficient, scaled and rounded to whole points. An \
         applicant’s score is the constant plus one line of each variable, exactly as added by hand, and the PD \
         follows from that sum.",
        "Le WoE de chaque classe, multiplié par son coefficient, mis à l’échelle et arrondi en points entiers. \
         Le score d’un demandeur est la constante plus une ligne par variable, comme à la main, et la PD \
         découle de cette somme.",
    ],
    formula: "points = −β × WoE × PDO / ln 2",
    elsewhere: ["Scorecard node", "", "scorecard::scorecard"],
};

pub static VIF: Explanation = Explanation {
    name: ["Variance inflation factor", "Facteur d’inflation de la variance (VIF)"],
    text: [
        "How many times larger a coefficient’s variance is because other variables overlap it. Above 10, its \
         own effect cannot be trusted. A category has the generalised factor, which grows with its number of \
         levels.",
        "Facteur par lequel le recoupement avec les autres variables gonfle la variance d’un coefficient. \
         Au-delà de 10, son effet propre n’est pas fiable. Une catégorie a le facteur généralisé, qui croît \
         avec ses modalités.",
    ],
    formula: "VIF = 1 / (1 − R²)",
    elsewhere: ["PROC REG VIF (WEIGHT)", "Collinearity Statistics", "car::vif"],
};

pub static PAIRS: Explanation = Explanation {
    name: ["Concordant pairs", "Paires concordantes"],
    text: [
        "Of all pairs of one default and one sound loan, the shares in which the default has the higher PD, the lower, \
         or exactly the same.",
        "Parmi toutes les paires d’un défaut et d’un prêt sain, les parts où le défaut a la PD la plus haute, la plus \
         basse, ou exactement la même.",
    ],
    formula: "D = C₊ − C₋",
    elsewhere: ["Percent Concordant (BINWIDTH=0)", "", "survival::concordance"],
};

pub static INFLUENCE: Explanation = Explanation {
    name: ["Residuals, leverage and Cook’s distance", "Résidus, levier et distance de Cook"],
    text: [
        "A large residual is an outcome that surprised the model. High leverage is an unusual set of values. \
         Cook’s distance joins both: how far the coefficients would move without that row. Check the first rows \
         for typing errors.",
        "Un grand résidu est une issue qui a surpris le modèle. Un fort levier, un profil inhabituel. La distance de \
         Cook combine les deux : de combien les coefficients bougeraient sans cette ligne. Cherchez des fautes de \
         saisie dans les premières.",
    ],
    formula: "r = (y − p) / √(p (1 − p)) ;  D = r² h / (k (1 − h)²)",
    elsewhere: ["INFLUENCE", "Save: Cook’s, Leverage", "residuals, hatvalues, cooks.distance"],
};

pub static PROBIT: Explanation = Explanation {
    name: ["Probit", "Probit"],
    text: [
        "Uses the normal curve in place of the logistic one. PDs hardly differ; coefficients are about 0.6 \
         times as large, and give no odds ratios.",
        "Remplace la courbe logistique par la loi normale. Les PD changent à peine ; les coefficients sont environ 0,6 \
         fois aussi grands, et ne donnent pas de rapports de cotes.",
    ],
    formula: "PD = Φ(S)",
    elsewhere: ["LINK=PROBIT", "GENLIN LINK=PROBIT", "binomial(\"probit\")"],
};

pub static ROBUST: Explanation = Explanation {
    name: ["Huber-White errors", "Erreurs de Huber-White"],
    text: [
        "Standard errors that still hold if the model’s form is somewhat wrong. The estimates do not change.",
        "Des erreurs types qui restent valables si la forme du modèle est un peu fausse. Les estimations ne \
         changent pas.",
    ],
    formula: "V = I⁻¹ (Σ uᵢuᵢᵀ) I⁻¹",
    elsewhere: ["PROC GENMOD REPEATED", "GENLIN COVB=ROBUST", "sandwich::vcovHC(m, \"HC0\")"],
};

pub static FIRTH: Explanation = Explanation {
    name: ["Firth’s method", "Méthode de Firth"],
    text: [
        "A slight penalty that keeps every estimate finite under separation, and lessens the bias of small samples.",
        "Une légère pénalité qui garde chaque estimation finie en cas de séparation, et réduit le biais des \
         petits échantillons.",
    ],
    formula: "LL + ½ ln det I",
    elsewhere: ["FIRTH", "FIRTHLOG", "brglm2::brglmFit"],
};
