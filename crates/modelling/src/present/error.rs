//! Refusals in words, with what would mend them.

use ardoise_dataset::present::{most_blanks, some_of};
use ardoise_dataset::{Fix, MOST_TERMS, Notice};
use ardoise_text::{Explain, Lang, tr};

use crate::{Error, Warning};

impl From<Error> for Notice {
    fn from(error: Error) -> Self {
        let notice = Self::of(&error);
        match error {
            Error::Dataset(cause) => cause.into(),
            Error::OneOutcomeComplete(blanks) | Error::FewComplete { blanks, .. } => {
                notice.with([Fix::FlagBlanks, Fix::LeaveOut(vec![blanks.variables[0].0.clone()])])
            }
            Error::SelectionLeaks(columns) => notice.with([Fix::LeaveOut(columns)]),
            Error::TooManyTerms { largest, its_terms: 2.., .. } => notice.with([Fix::LeaveOut(vec![largest])]),
            _ => notice,
        }
    }
}

/// The refusal of a share that is not strictly between 0 and 1.
fn not_a_share(what: [&'static str; 2], lang: Lang) -> String {
    ardoise_dataset::Error::Share { what, most: 1.0 }.explain(lang)
}

impl Explain for Error {
    fn code(&self) -> &'static str {
        match self {
            Self::Dataset(cause) => cause.code(),
            Self::ForcedAndExcluded { .. }
            | Self::Start { .. }
            | Self::NeedsLogit
            | Self::Term(_)
            | Self::NotInModel { .. }
            | Self::NothingToTest
            | Self::ScorecardHasNoSlopes
            | Self::HoldoutShare
            | Self::LongRunRate
            | Self::NotARegression(_) => "invalid_option",
            Self::NoPredictors | Self::NothingSelected | Self::SelectionLeaks(_) => "no_predictors",
            Self::Undated { .. } | Self::Split { .. } | Self::OneCluster { .. } => "unusable_column",
            Self::TooFewToFold | Self::NothingToTrainOn => "no_rows",
            Self::NoRanking => "no_ranking",
            Self::OneOutcomeComplete(_) => "one_outcome",
            Self::FewComplete { .. } | Self::TooManyTerms { .. } => "too_many_terms",
            Self::Singular => "singular",
            Self::NoTest => "no_test",
            Self::NoOutOfBag => "no_out_of_bag",
            Self::SecondFileLacks(_) => "missing_columns",
        }
    }

    fn explain(&self, lang: Lang) -> String {
        let q = |text: &String| lang.quote(text);
        match self {
            Self::Dataset(cause) => cause.explain(lang),
            Self::Term(fault) => fault.explain(lang),
            Self::OneCluster { column } => {
                let column = q(column);
                tr!(
                    lang,
                    "Standard errors cannot be clustered by {column}: it has one value in the rows fitted.",
                    "Les erreurs types ne peuvent pas être groupées par {column} : cette colonne n’a qu’une valeur \
                     dans les lignes estimées."
                )
            }
            Self::NotInModel { name, variables } => {
                let name = q(name);
                let variables = some_of(variables, lang);
                tr!(
                    lang,
                    "The smaller model names {name}, which the model does not hold. It holds {variables}.",
                    "Le modèle restreint cite {name}, que le modèle ne contient pas. Il contient {variables}."
                )
            }
            Self::NothingToTest => tr!(
                lang,
                "The smaller model is the whole model, so there is nothing to test. Name only the variables that it keeps.",
                "Le modèle restreint est le modèle entier : il n’y a rien à tester. Ne citez que les variables qu’il garde."
            ),
            Self::ScorecardHasNoSlopes => tr!(
                lang,
                "A scorecard’s PD moves by steps, so it has no marginal effects or curves. Read the points of its bins.",
                "La PD d’une grille de score varie par paliers : elle n’a ni effets marginaux ni courbes. Lisez les \
                 points de ses classes."
            ),
            Self::HoldoutShare => not_a_share(["The share held out", "La part réservée au test"], lang),
            Self::LongRunRate => not_a_share(["The long-run default rate", "Le taux de défaut de long terme"], lang),
            Self::NoTest => Warning::NoTest.explain(lang),
            Self::NoOutOfBag => tr!(
                lang,
                "The weights are so large that every tree sees every row, so the forest has no out-of-bag error.",
                "Les poids sont si grands que chaque arbre voit toutes les lignes : la forêt n’a pas d’erreur hors sac."
            ),
            Self::SecondFileLacks(columns) => Warning::SecondFileLacks(columns.clone()).explain(lang),
            Self::NotARegression(kind) => {
                let kind = lang.quote(kind.label(lang));
                tr!(
                    lang,
                    "The recipe asks for {kind}, but this report is for a regression or a scorecard. Train it as a \
                     challenger, or take the challenger out of the recipe.",
                    "La recette demande {kind}, or ce rapport porte sur une régression ou une grille de score. \
                     Entraînez ce modèle comme concurrent, ou retirez-le de la recette."
                )
            }
            Self::NothingToTrainOn => tr!(
                lang,
                "The test sample is so large that the other rows lack defaults or sound loans. Keep fewer unseen.",
                "L’échantillon test est si grand que les autres lignes manquent de défauts ou de prêts sains. \
                 Gardez-en moins."
            ),
            Self::SelectionLeaks(columns) => {
                let columns = some_of(columns, lang);
                tr!(
                    lang,
                    "The selection kept no variable, because the outcome seems to be given away by {columns}.",
                    "La sélection n’a gardé aucune variable, car l’issue semble trahie par {columns}."
                )
            }
            Self::NothingSelected => tr!(
                lang,
                "No variable passed the filters and the selection. Loosen them, or force a variable in.",
                "Aucune variable n’a passé les filtres et la sélection. Assouplissez-les, ou imposez une variable."
            ),
            Self::Start { column, start, dates } => {
                let column = q(column);
                let given = q(start);
                let fault = match start.trim() {
                    "" => String::new(),
                    _ => tr!(lang, "{given} is not clear enough. ", "{given} n’est pas assez clair. "),
                };
                let wanted = match dates {
                    true => {
                        lang.pick("a date, year first, as 2025-01-31", "une date, l’année en tête, comme 2025-01-31")
                    }
                    false => lang.pick("a number", "un nombre"),
                };
                tr!(
                    lang,
                    "{fault}Say where the test rows start in {column}: {wanted}.",
                    "{fault}Indiquez où commencent les lignes de test dans {column} : {wanted}."
                )
            }
            Self::Undated { column, line } => {
                let column = q(column);
                tr!(
                    lang,
                    "Line {line} has no value in {column}, so it is on neither side of the split.",
                    "La ligne {line} n’a pas de valeur dans {column} : elle n’est d’aucun côté de la partition."
                )
            }
            Self::TooFewToFold => tr!(
                lang,
                "Cross-validation needs at least five defaults and five sound loans.",
                "La validation croisée demande au moins cinq défauts et cinq prêts sains."
            ),
            Self::NoRanking => tr!(
                lang,
                "The model does not rank these loans well enough for that.",
                "Le modèle n’ordonne pas assez bien ces prêts pour cela."
            ),
            Self::Split { column, value, line } => {
                let column = q(column);
                let value = q(value);
                tr!(
                    lang,
                    "Column {column} must say train or test, but line {line} has {value}.",
                    "La colonne {column} doit indiquer train (ou apprentissage) ou test, or la ligne {line} \
                     porte {value}."
                )
            }
            Self::NeedsLogit => tr!(
                lang,
                "Firth’s method and scorecards need the logit link, not probit.",
                "La méthode de Firth et les grilles de score demandent le lien logit, et non probit."
            ),
            Self::ForcedAndExcluded { column } => {
                let column = q(column);
                tr!(
                    lang,
                    "Column {column} cannot be both always kept and left out.",
                    "La colonne {column} ne peut pas être à la fois imposée et écartée."
                )
            }
            Self::NoPredictors => tr!(
                lang,
                "No variable is left to predict the outcome. Choose at least one.",
                "Il ne reste aucune variable explicative. Choisissez-en au moins une."
            ),
            Self::OneOutcomeComplete(blanks) => {
                let lost = match blanks.kept[1] == 0.0 {
                    true => lang.pick("default", "Chaque défaut"),
                    false => lang.pick("sound loan", "Chaque prêt sain"),
                };
                let most = most_blanks(&blanks.variables, lang);
                tr!(
                    lang,
                    "Every {lost} has a blank, so leaving out incomplete rows leaves none. Most blanks: {most}.",
                    "{lost} a une valeur manquante : il n’en reste aucun parmi les lignes complètes. Le plus de \
                     manquants : {most}."
                )
            }
            Self::FewComplete { terms, blanks } => {
                let kept = lang.rows(blanks.of - blanks.rows);
                let of = lang.count(blanks.of);
                let most = most_blanks(&blanks.variables, lang);
                tr!(
                    lang,
                    "Blanks leave only {kept} of {of} complete, too few for {terms} terms. Most blanks: {most}.",
                    "Les valeurs manquantes ne laissent que {kept} sur {of}, trop peu pour {terms} termes. Le plus de \
                     manquants : {most}."
                )
            }
            Self::TooManyTerms { terms, rows, largest, its_terms } => {
                let limit = match *terms > MOST_TERMS {
                    true => tr!(lang, "the limit is {MOST_TERMS}", "la limite est de {MOST_TERMS}"),
                    false => tr!(lang, "it needs more rows than terms", "il faut plus de lignes que de termes"),
                };
                let terms = lang.count(*terms);
                let rows = lang.rows(*rows);
                let largest = q(largest);
                let advice = match its_terms {
                    2.. => {
                        tr!(lang, "{largest} alone makes {its_terms}.", "{largest} en crée {its_terms} à elle seule.")
                    }
                    _ => tr!(lang, "Choose fewer variables.", "Choisissez moins de variables."),
                };
                tr!(
                    lang,
                    "The model would have {terms} terms for {rows}, and {limit}. {advice}",
                    "Le modèle aurait {terms} termes pour {rows}, or {limit}. {advice}"
                )
            }
            Self::Singular => tr!(
                lang,
                "The coefficients cannot be computed: some variables almost repeat others, or hold values too \
                 extreme. Leave out near copies, and check the largest values.",
                "Les coefficients sont incalculables : des variables en répètent presque d’autres, ou contiennent des \
                 valeurs trop extrêmes. Écartez les quasi-doublons et vérifiez les plus grandes valeurs."
            ),
        }
    }
}

impl std::fmt::Display for Error {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str(&self.explain(Lang::En))
    }
}

impl std::error::Error for Error {}
