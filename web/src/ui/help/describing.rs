//! The tests that describe the data, and imputation.

use super::{Elsewhere, Explanation, Phrase, plain};

pub static WELCH: Explanation = Explanation {
    name: Phrase { en: "Welch’s t test", fr: "Test t de Welch" },
    text: Phrase {
        en: "It tests whether a number has the same mean among sound loans and defaults, without assuming equal \
             variances. A p-value under 0.05 says that the means differ; a negative t, that defaults have the higher \
             one. Each variable is tested alone, so one that differs here may add nothing to a model.",
        fr: "Il teste si un nombre a la même moyenne parmi les prêts sains et les défauts, sans supposer les variances \
             égales. Une p-valeur sous 0,05 indique que les moyennes diffèrent ; un t négatif, que celle des défauts \
             est la plus forte. Chaque variable est testée seule : elle peut différer ici sans rien apporter à un \
             modèle.",
    },
    formula: "t = (x̄₀ − x̄₁) / √(s₀² / n₀ + s₁² / n₁)",
    elsewhere: Elsewhere {
        sas: "PROC TTEST, Satterthwaite",
        spss: "Independent-Samples T Test, equal variances not assumed",
        r: "t.test(x ~ default)",
    },
};

pub static INDEPENDENCE: Explanation = Explanation {
    name: Phrase { en: "Pearson’s χ² test", fr: "Test du χ² de Pearson" },
    text: Phrase {
        en: "It tests whether a category’s levels have the same shares among sound loans and defaults, by comparing \
             each count (O) with the one expected if they did (E). It is unsure where more than a fifth of the \
             expected counts are under 5.",
        fr: "Il teste si les modalités d’une catégorie ont les mêmes parts parmi les prêts sains et les défauts, en \
             comparant chaque effectif observé (O) à l’effectif théorique (E). Il est fragile si plus d’un cinquième \
             des effectifs théoriques sont inférieurs à 5.",
    },
    formula: "χ² = Σ (O − E)² / E",
    elsewhere: Elsewhere {
        sas: "PROC FREQ CHISQ",
        spss: "Crosstabs, Pearson Chi-Square",
        r: "chisq.test(correct = FALSE)",
    },
};

pub static PAIR_TEST: Explanation = Explanation {
    name: Phrase { en: "Significance of a correlation", fr: "Significativité d’une corrélation" },
    text: Phrase {
        en: "The p-value is the chance of so strong a link between two unrelated columns. It comes from a two-sided t \
             test for numbers, and from Pearson’s χ² for categories. In a large file even a slight link is \
             significant, so read its size first.",
        fr: "La p-valeur est la probabilité d’un lien aussi fort entre deux colonnes indépendantes. Elle vient d’un \
             test t bilatéral pour des nombres, et du χ² de Pearson pour des catégories. Dans un grand fichier, même \
             un lien ténu est significatif : regardez d’abord sa force.",
    },
    formula: "t = r √((n − 2) / (1 − r²))",
    elsewhere: Elsewhere { sas: "PROC CORR, Prob > |r|", spss: "Sig. (2-tailed)", r: "cor.test(exact = FALSE)" },
};

pub static BOX_PLOT: Explanation = plain(
    Phrase { en: "Box plot", fr: "Boîte à moustaches" },
    Phrase {
        en: "The box holds the middle half of the loans, and its line is the median. Whiskers reach the last value \
             within 1.5 box heights, and each dot beyond is an outlier. Of very many, a hundred are drawn at each end. \
             Those so far off that they would flatten the boxes are counted at the edge.",
        fr: "La boîte contient la moitié centrale des prêts, et son trait est la médiane. Les moustaches vont jusqu’à \
             la dernière valeur à moins de 1,5 hauteur de boîte ; chaque point au-delà est une valeur atypique. Si \
             elles sont très nombreuses, cent sont tracées de chaque côté. Celles qui écraseraient les boîtes sont \
             comptées au bord.",
    },
    "",
);

pub static IMPUTATION: Explanation = plain(
    Phrase { en: "Before and after imputation", fr: "Avant et après imputation" },
    Phrase {
        en: "Filling blanks with the median or the mode piles them on one value, which narrows the spread. Random \
             draws keep the column’s shape, but add noise. Here every row counts once; a model learns its own values \
             from its training rows.",
        fr: "Remplacer les vides par la médiane ou le mode les concentre sur une valeur, ce qui réduit la dispersion. \
             Les tirages au hasard gardent la forme de la colonne, mais ajoutent du bruit. Ici chaque ligne compte \
             une fois ; un modèle apprend ses propres valeurs sur l’échantillon d’apprentissage.",
    },
    "",
);
