//! The figures of a book of loans.

use ardoise_engine::findings::About;

use super::{Explanation, Topic, lifetime, plain};
use crate::ui::base::Phrase;

pub fn topics(about: Option<About>) -> &'static [Topic] {
    macro_rules! these {
        ($($topic:path),*) => {{
            static TOPICS: &[Topic] = &[$(&$topic),*];
            TOPICS
        }};
    }
    let Some(about) = about else { return &[] };
    match about {
        About::Exposure => these!(EXPOSURE),
        About::ExpectedLoss => these!(EXPECTED_LOSS),
        About::Capital => these!(CAPITAL, IRB),
        About::Solvency => these!(CAPITAL, SOLVENCY),
        About::Arrears => these!(ARREARS),
        About::Pricing => these!(PRICING),
        About::Losses => these!(LOSSES),
        About::Vasicek => these!(VASICEK),
        About::Concentration => these!(CONCENTRATION),
        About::Stress => these!(STRESS),
        About::Survival => these!(lifetime::SURVIVAL),
        About::Cox => these!(lifetime::COX),
        About::Schoenfeld => these!(lifetime::SCHOENFELD),
        About::Hazard => these!(lifetime::HAZARD),
        About::Concordance => these!(lifetime::CONCORDANCE),
        About::PredictedDefaults => these!(lifetime::PREDICTED_DEFAULTS),
        About::Migration => these!(lifetime::MIGRATION),
        About::Staging => these!(lifetime::STAGING),
        About::Ecl => these!(lifetime::ECL),
        About::Scenarios => these!(lifetime::SCENARIOS),
    }
}

static EXPOSURE: Explanation = plain(
    Phrase { en: "Exposure at default (EAD)", fr: "Exposition au défaut (EAD)" },
    Phrase {
        en: "What the borrower would owe on defaulting: the drawn amount D, plus a share of the undrawn amount U, \
             called the credit conversion factor (CCF).",
        fr: "Ce que l’emprunteur devrait en cas de défaut : le montant utilisé D, plus une part du montant non \
             utilisé U, appelée facteur de conversion (CCF).",
    },
    "EAD = D + CCF × U",
);

static EXPECTED_LOSS: Explanation = plain(
    Phrase { en: "Expected loss", fr: "Perte attendue" },
    Phrase {
        en: "The loss of an average year. It is a cost, which the interest rate should cover. LGD is the share of the \
             exposure that is lost in a default.",
        fr: "La perte d’une année moyenne. C’est un coût, que le taux d’intérêt doit couvrir. La LGD est la part de \
             l’exposition perdue en cas de défaut.",
    },
    "EL = PD × LGD × EAD",
);

static CAPITAL: Explanation = plain(
    Phrase { en: "Capital", fr: "Fonds propres exigés" },
    Phrase {
        en: "Own funds held against a year far worse than expected. Each exposure takes a weight w: from its class \
             and agency rating in the standardised approach, from its grade with your own scale, or from its PD, LGD \
             and maturity with the IRB formulas. Their sum is the risk-weighted assets (RWA).",
        fr: "Les fonds propres gardés pour une année bien pire que prévu. Chaque exposition reçoit une pondération \
             w : selon sa classe et sa notation externe en approche standard, selon sa note avec votre grille, ou \
             selon sa PD, sa LGD et sa maturité par les formules IRB. Leur somme donne les actifs pondérés (RWA).",
    },
    "RWA = Σ w × EAD ; minimum × RWA",
);

static IRB: Explanation = plain(
    Phrase { en: "Internal ratings-based (IRB) weight", fr: "Pondération par notations internes (IRB)" },
    Phrase {
        en: "The loss of the worst year in a thousand, less the expected loss. R is the asset correlation of the \
             class, and m an adjustment for maturity, which is 1 in retail. A loan already in default weighs nothing, \
             unless its LGD exceeds the loss expected of it.",
        fr: "La perte de la pire année sur mille, moins la perte attendue. R est la corrélation d’actifs de la \
             classe, et m un ajustement de maturité, égal à 1 pour le détail. Un prêt déjà en défaut ne pèse rien, \
             sauf si sa LGD dépasse la perte qui en est attendue.",
    },
    "w = 12.5 × LGD × [Φ((Φ⁻¹(PD) + √R Φ⁻¹(0.999)) / √(1 − R)) − PD] × m",
);

static SOLVENCY: Explanation = plain(
    Phrase { en: "Solvency ratio", fr: "Ratio de solvabilité" },
    Phrase {
        en: "Own funds F over all risk-weighted assets, where M and O are the charges for market and operational \
             risk. Enter your own funds to see it. Under Basel III, IRB assets count for at least 72.5% of \
             standardised ones: the output floor.",
        fr: "Les fonds propres F sur l’ensemble des actifs pondérés, M et O étant les exigences pour risques de \
             marché et opérationnel. Saisissez vos fonds propres pour l’afficher. Sous Bâle III, les actifs IRB \
             comptent pour au moins 72,5 % des actifs en standard : c’est le plancher.",
    },
    "F / (RWA + 12.5 × (M + O))",
);

static ARREARS: Explanation = plain(
    Phrase { en: "Provisions by arrears", fr: "Provisions selon le retard" },
    Phrase {
        en: "A share of the drawn amount, which rises with the days past due. The bands start as those of the Banque \
             d’Algérie’s rule 14-03. Guarantees are not deducted.",
        fr: "Une part de l’encours, qui croît avec les jours de retard. Les tranches initiales sont celles du \
             règlement 14-03 de la Banque d’Algérie. Les garanties ne sont pas déduites.",
    },
    "",
);

static PRICING: Explanation = plain(
    Phrase { en: "RAROC and break-even rate", fr: "RAROC et taux d’équilibre" },
    Phrase {
        en: "The margin M is a year’s interest, less funding and operating costs. RAROC is what remains after \
             expected loss, over IRB capital K. The break-even rate makes it zero. Loans in default are left out.",
        fr: "La marge M est l’intérêt d’une année, moins les coûts de refinancement et de gestion. Le RAROC est ce \
             qui reste après la perte attendue, rapporté aux fonds propres IRB K. Le taux d’équilibre l’annule. Les \
             prêts en défaut sont écartés.",
    },
    "RAROC = (M − EL) / K",
);

static LOSSES: Explanation = plain(
    Phrase { en: "Value at risk and expected shortfall", fr: "Valeur en risque et perte moyenne au-delà" },
    Phrase {
        en: "CreditRisk+ gives the chance of each yearly loss L. The value at risk is the least loss that is not \
             exceeded with confidence q. The expected shortfall is the mean loss of the remaining, worst years. \
             Volatility makes all PDs rise and fall together; 50% to 100% is common.",
        fr: "CreditRisk+ donne la probabilité de chaque perte annuelle L. La valeur en risque est la plus petite \
             perte non dépassée au niveau de confiance q. La perte moyenne au-delà (expected shortfall) est celle des \
             pires années restantes. La volatilité fait varier toutes les PD ensemble ; de 50 à 100 % est courant.",
    },
    "VaR = min { x : P(L ≤ x) ≥ q }",
);

static VASICEK: Explanation = plain(
    Phrase { en: "One-factor (Vasicek) loss", fr: "Perte à un facteur (Vasicek)" },
    Phrase {
        en: "The loss when the economy is at its worst with confidence q, with Basel’s correlations R, if no loan \
             were large enough to matter alone. It includes the expected loss.",
        fr: "La perte quand la conjoncture est au pire au niveau de confiance q, avec les corrélations R de Bâle, si \
             aucun prêt ne comptait à lui seul. Elle inclut la perte attendue.",
    },
    "Σ LGD × EAD × Φ((Φ⁻¹(PD) + √R Φ⁻¹(q)) / √(1 − R))",
);

static CONCENTRATION: Explanation = plain(
    Phrase { en: "Concentration", fr: "Concentration" },
    Phrase {
        en: "Herfindahl’s index H adds the squared shares of exposure. The book is as spread as 1 / H equal loans. \
             Each row counts as one borrower, so add up a borrower’s loans first.",
        fr: "L’indice de Herfindahl H additionne les carrés des parts d’exposition. Le portefeuille est aussi divisé \
             que 1 / H prêts égaux. Chaque ligne compte pour un emprunteur : regroupez d’abord ses prêts.",
    },
    "H = Σ (EAD / Σ EAD)²",
);

static STRESS: Explanation = plain(
    Phrase { en: "Stress test", fr: "Test de résistance" },
    Phrase {
        en: "A downgrade gives each loan the mean PD of the next worse grade in the book, and lowers its agency \
             rating by a notch. The worst grade stays as it is. PDs and LGDs are then multiplied, up to 100%.",
        fr: "Une dégradation donne à chaque prêt la PD moyenne de la note suivante du portefeuille, et abaisse sa \
             notation externe d’un cran. La pire note ne bouge pas. Les PD et LGD sont ensuite multipliées, jusqu’à \
             100 %.",
    },
    "",
);
