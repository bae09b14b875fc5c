//! What a model’s variables do to a PD, and its further tests.

use super::{Elsewhere, Explanation};
use crate::ui::base::Phrase;

pub static SENTENCES: Explanation = Explanation {
    name: Phrase { en: "Reading an effect", fr: "Lire un effet" },
    text: Phrase {
        en: "Each sentence compares two loans that differ in one variable only, through all its terms. The odds are \
             the PD over one less the PD: at a PD of 20%, they are 1 to 4. A direction is stated only where it is \
             significant at 5%. A curve is read at the 10th, 50th and 90th percentiles, and an interaction at the \
             other variable’s quartiles or commonest levels. These are associations, which need not be causes.",
        fr: "Chaque phrase compare deux prêts qui ne diffèrent que par une variable, à travers tous ses termes. La \
             cote est la PD divisée par son complément : pour une PD de 20 %, elle est de 1 contre 4. Un sens n’est \
             donné que s’il est significatif à 5 %. Une courbe se lit aux 10ᵉ, 50ᵉ et 90ᵉ centiles, et une \
             interaction aux quartiles ou aux modalités les plus fréquentes de l’autre variable. Ce sont des \
             associations, pas forcément des causes.",
    },
    formula: "exp(βᵀ(x₁ − x₀))",
    elsewhere: Elsewhere { sas: "ODDSRATIO, UNITS", spss: "", r: "rms::summary, emmeans::contrast" },
};

pub static PD_CURVE: Explanation = Explanation {
    name: Phrase { en: "PD against a variable", fr: "PD selon une variable" },
    text: Phrase {
        en: "The PD of a typical loan as one variable moves from its 1st percentile to its 99th, or through its \
             levels. The band is the uncertainty of the estimates. Under an interaction there is one curve for each \
             of a few values of the other variable.",
        fr: "La PD d’un prêt type quand une variable va de son 1ᵉʳ à son 99ᵉ centile, ou parcourt ses modalités. La \
             bande est l’incertitude des estimations. En cas d’interaction, il y a une courbe pour quelques valeurs \
             de l’autre variable.",
    },
    formula: "F(βᵀx ± z₉₇.₅ √(xᵀVx))",
    elsewhere: Elsewhere { sas: "EFFECTPLOT", spss: "", r: "rms::Predict" },
};

pub static LOG_ODDS: Explanation = Explanation {
    name: Phrase { en: "Observed log-odds", fr: "Logit observé" },
    text: Phrase {
        en: "The model takes the log-odds to follow a number in a straight line. Dots that bend away from the \
             model’s line show where that is wrong. The test adds a spline to the model, and asks whether its curved \
             terms could be zero. With many variables, one in twenty fails by chance; on a very large file, it \
             detects bends too slight to matter.",
        fr: "Le modèle suppose que le logit suit un nombre en ligne droite. Des points qui s’écartent du tracé du \
             modèle montrent où c’est faux. Le test ajoute une spline au modèle, et vérifie si ses termes courbes \
             pourraient être nuls. Avec beaucoup de variables, une sur vingt échoue par hasard ; sur un très gros \
             fichier, il détecte des courbures négligeables.",
    },
    formula: "ln((d + ½) / (n − d + ½))",
    elsewhere: Elsewhere { sas: "EFFECT … SPLINE(NATURALCUBIC)", spss: "", r: "rms::anova (Nonlinear)" },
};

pub static MARGINS: Explanation = Explanation {
    name: Phrase { en: "Average marginal effect", fr: "Effet marginal moyen" },
    text: Phrase {
        en: "How many points the PD moves, on average over the loans. For a number it is the slope, through all its \
             terms, times the rise shown. For a level it is the change from the reference. Errors are by the delta \
             method.",
        fr: "De combien de points la PD varie, en moyenne sur les prêts. Pour un nombre, c’est la pente, à travers \
             tous ses termes, multipliée par la hausse indiquée. Pour une modalité, c’est l’écart à la référence. \
             Erreurs types par la méthode delta.",
    },
    formula: "Σ (∂PD / ∂x) / n",
    elsewhere: Elsewhere { sas: "%Margins", spss: "", r: "marginaleffects::avg_slopes" },
};

pub static LIKELIHOOD_RATIO: Explanation = Explanation {
    name: Phrase { en: "Likelihood-ratio test of a variable", fr: "Test du rapport de vraisemblance d’une variable" },
    text: Phrase {
        en: "Fits the model again without the variable, on the same rows, and measures the likelihood lost. A \
             variable leaves with its square and its interactions. It is more reliable than Wald’s test on a small \
             sample or for a very large effect.",
        fr: "Réestime le modèle sans la variable, sur les mêmes lignes, et mesure la vraisemblance perdue. Une \
             variable sort avec son carré et ses interactions. Il est plus sûr que le test de Wald sur un petit \
             échantillon ou pour un effet très fort.",
    },
    formula: "χ² = 2 (LL − LL₋ₓ)",
    elsewhere: Elsewhere { sas: "GENMOD TYPE3", spss: "Model if Term Removed", r: "drop1(m, test = \"LRT\")" },
};

pub static PROFILE: Explanation = Explanation {
    name: Phrase { en: "Profile-likelihood interval", fr: "Intervalle de vraisemblance profilée" },
    text: Phrase {
        en: "The values of a coefficient that a likelihood-ratio test would not reject at 5%. Unlike Wald’s interval \
             it need not be symmetric, and it holds better when defaults are few.",
        fr: "Les valeurs d’un coefficient qu’un test du rapport de vraisemblance ne rejetterait pas à 5 %. À la \
             différence de celui de Wald, cet intervalle peut être asymétrique, et il est plus sûr quand les défauts \
             sont rares.",
    },
    formula: "2 (LL − LL(β)) ≤ χ²₉₅(1)",
    elsewhere: Elsewhere { sas: "CLPARM=PL, CLODDS=PL", spss: "GENLIN CITYPE=PROFILE", r: "confint" },
};

pub static PATTERNS: Explanation = Explanation {
    name: Phrase { en: "Deviance and Pearson tests of fit", fr: "Tests d’ajustement de la déviance et de Pearson" },
    text: Phrase {
        en: "They compare defaults observed and expected in each pattern, which is a set of loans with the same \
             values. A small p-value suggests a missing interaction or curve. They need \
             ten loans a pattern on average, and are rough when over a fifth of the expected counts are under 5.",
        fr: "Ils comparent défauts observés et attendus dans chaque profil, c’est-à-dire parmi les prêts aux mêmes \
             valeurs. Une petite p-valeur suggère qu’il manque une interaction ou une courbe. \
             Ils demandent dix prêts par profil en moyenne, et ne sont qu’indicatifs si plus d’un effectif attendu \
             sur cinq est inférieur à 5.",
    },
    formula: "2 Σ O ln(O / E) ;  Σ (O − E)² / E",
    elsewhere: Elsewhere {
        sas: "AGGREGATE SCALE=NONE",
        spss: "NOMREG Goodness-of-Fit",
        r: "deviance(glm(cbind(d, n − d) ~ …))",
    },
};

pub static RANK_MEASURES: Explanation = Explanation {
    name: Phrase { en: "Gamma and tau-a", fr: "Gamma et tau-a" },
    text: Phrase {
        en: "Concordant pairs less discordant ones. Gamma divides that by the pairs that are not tied, and tau-a by \
             all pairs of loans, even those with the same outcome, which keeps it small.",
        fr: "Paires concordantes moins paires discordantes. Le gamma divise cet écart par les paires qui ne sont pas \
             ex æquo, et le tau-a par toutes les paires de prêts, même de même issue, ce qui le rend petit.",
    },
    formula: "γ = (C₊ − C₋) / (C₊ + C₋) ;  τ = (C₊ − C₋) / (n (n − 1) / 2)",
    elsewhere: Elsewhere { sas: "Gamma, Tau-a", spss: "", r: "rms::lrm" },
};

pub static TRIMMING: Explanation = Explanation {
    name: Phrase { en: "Without the most influential loans", fr: "Sans les prêts les plus influents" },
    text: Phrase {
        en: "Fits the same terms again without the 1%, then the 5%, of loans with the greatest Cook’s distance. A \
             conclusion that changes rests on few loans. Where defaults are rare, most of those left out are \
             defaults, and the refit says little.",
        fr: "Réestime les mêmes termes sans les 1 %, puis les 5 %, de prêts dont la distance de Cook est la plus \
             grande. Une conclusion qui change repose sur peu de prêts. Quand les défauts sont rares, ils forment \
             l’essentiel des prêts retirés, et la réestimation dit peu de chose.",
    },
    formula: "",
    elsewhere: Elsewhere { sas: "", spss: "", r: "cooks.distance, update(m, subset = …)" },
};
