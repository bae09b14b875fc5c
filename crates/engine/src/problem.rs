//! Why a model cannot be fitted or applied.

use ardoise_table::Kind;
use ardoise_text::{Explain, Lang, tr};

use crate::{Blanks, Fix, Notice};

/// The most coefficients that a model may have.
pub const MOST_TERMS: usize = 500;

#[derive(Clone, Debug, PartialEq)]
pub enum Problem {
    UnknownValue {
        column: String,
        value: String,
        known: Vec<String>,
    },
    BothOutcomes {
        value: String,
    },
    /// Values beyond the default one and the commonest other, with the line of the first.
    ExtraOutcomes {
        column: String,
        sound: String,
        extra: Vec<String>,
        line: u32,
    },
    OneOutcome {
        column: String,
        value: String,
        defaults: bool,
    },
    OutcomeAsPredictor {
        column: String,
    },
    OutcomeAsWeight {
        column: String,
    },
    DateAsPredictor {
        column: String,
    },
    NotACategory {
        column: String,
    },
    NotNumbers {
        column: String,
    },
    ConditionOnLevels {
        column: String,
    },
    ForcedAndExcluded {
        column: String,
    },
    NoPredictors,
    NothingSelected,
    /// Nothing was selected, because these columns give away the outcome.
    SelectionLeaks(Vec<String>),
    NoRowsLeft,
    /// Where test rows start, which is neither a number nor a date.
    Start {
        column: String,
        start: String,
        dates: bool,
    },
    Undated {
        column: String,
        line: u32,
    },
    /// Too few defaults or sound loans to make folds.
    TooFewToFold,
    /// The scores do not rank loans the right way, so they cannot be calibrated or graded.
    NoRanking,
    Share {
        /// What the share is, in English and in French.
        what: [&'static str; 2],
        most: f64,
    },
    NothingToLearnFrom,
    Weight {
        column: String,
        line: u32,
    },
    Split {
        column: String,
        value: String,
        line: u32,
    },
    /// Firth's method and scorecards are for the logit link.
    NeedsLogit,
    TooManyLevels {
        column: String,
    },
    NoCompleteRows {
        emptiest: String,
    },
    /// Blanks leave only defaults, or only sound loans.
    OneOutcomeComplete(Blanks),
    /// Blanks leave no more rows than terms.
    FewComplete {
        terms: usize,
        blanks: Blanks,
    },
    TooManyTerms {
        terms: usize,
        rows: usize,
        largest: String,
        its_terms: usize,
    },
    Singular,
    /// Inputs of a model that no column of a file holds.
    MissingColumns(Vec<String>),
    UnknownInput {
        name: String,
        known: Vec<String>,
    },
}

impl From<Problem> for Notice {
    fn from(problem: Problem) -> Self {
        let notice = Self::of(&problem);
        match problem {
            Problem::ExtraOutcomes { sound, extra, .. } => {
                let all = (extra.len() < 3).then(|| Fix::Sound([vec![sound.clone()], extra].concat()));
                notice.with([Fix::Sound(vec![sound])].into_iter().chain(all))
            }
            Problem::NotACategory { column } => notice.with([Fix::SetKind { column, kind: Kind::Category }]),
            Problem::NotNumbers { column } => notice.with([Fix::SetKind { column, kind: Kind::Number }]),
            Problem::SelectionLeaks(columns) => notice.with([Fix::LeaveOut(columns)]),
            Problem::NoCompleteRows { emptiest } => notice.with([Fix::FlagBlanks, Fix::LeaveOut(vec![emptiest])]),
            Problem::OneOutcomeComplete(blanks) | Problem::FewComplete { blanks, .. } => {
                notice.with([Fix::FlagBlanks, Fix::LeaveOut(vec![blanks.variables[0].0.clone()])])
            }
            Problem::TooManyLevels { column: name }
            | Problem::TooManyTerms { largest: name, its_terms: 2.., .. }
            | Problem::DateAsPredictor { column: name } => notice.with([Fix::LeaveOut(vec![name])]),
            _ => notice,
        }
    }
}

/// The first few of a user's texts, in quotation marks.
pub fn some_of(texts: &[String], lang: Lang) -> String {
    first_of(texts, 8, lang)
}

/// Up to `shown` of them, then how many more there are.
pub fn first_of(texts: &[String], shown: usize, lang: Lang) -> String {
    let mut items: Vec<String> = texts.iter().take(shown).map(|text| lang.quote(text)).collect();
    if texts.len() > shown {
        items.push(lang.counted(texts.len() - shown, ["other", "others"], ["autre", "autres"]));
    }
    lang.list(&items)
}

/// The first few variables, each with its count of blanks.
pub fn most_blanks(variables: &[(String, usize)], lang: Lang) -> String {
    let each = |(name, count): &(String, usize)| format!("{} ({})", lang.quote(name), lang.count(*count));
    lang.list(&variables.iter().take(4).map(each).collect::<Vec<_>>())
}

impl Explain for Problem {
    fn code(&self) -> &'static str {
        match self {
            Self::UnknownValue { .. } => "unknown_value",
            Self::BothOutcomes { .. } | Self::ExtraOutcomes { .. } => "extra_outcome",
            Self::OneOutcome { .. } | Self::OneOutcomeComplete(_) => "one_outcome",
            Self::OutcomeAsPredictor { .. } | Self::DateAsPredictor { .. } | Self::NotACategory { .. } => {
                "unusable_column"
            }
            Self::NotNumbers { .. } | Self::ConditionOnLevels { .. } => "unusable_column",
            Self::NoPredictors | Self::NothingSelected | Self::SelectionLeaks(_) => "no_predictors",
            Self::NoRowsLeft | Self::TooFewToFold | Self::NothingToLearnFrom => "no_rows",
            Self::Start { .. } | Self::ForcedAndExcluded { .. } => "invalid_option",
            Self::Undated { .. } => "unusable_column",
            Self::NoRanking => "no_ranking",
            Self::Share { .. } | Self::NeedsLogit => "invalid_option",
            Self::OutcomeAsWeight { .. } | Self::Weight { .. } | Self::Split { .. } | Self::TooManyLevels { .. } => {
                "unusable_column"
            }
            Self::NoCompleteRows { .. } => "no_rows",
            Self::TooManyTerms { .. } | Self::FewComplete { .. } => "too_many_terms",
            Self::Singular => "singular",
            Self::MissingColumns(_) | Self::UnknownInput { .. } => "missing_columns",
        }
    }

    fn explain(&self, lang: Lang) -> String {
        let q = |text: &String| lang.quote(text);
        match self {
            Self::UnknownValue { column, known, .. } if known.is_empty() => {
                let column = q(column);
                tr!(lang, "Column {column} is empty.", "La colonne {column} est vide.")
            }
            Self::UnknownValue { column, value, known } => {
                let (column, value, known) = (q(column), q(value), some_of(known, lang));
                tr!(
                    lang,
                    "No row has {value} in column {column}, which holds {known}.",
                    "Aucune ligne ne porte {value} dans la colonne {column}, qui contient {known}."
                )
            }
            Self::BothOutcomes { value } => {
                let value = q(value);
                tr!(
                    lang,
                    "{value} cannot mean both default and sound.",
                    "{value} ne peut pas signifier à la fois défaut et sain."
                )
            }
            Self::ExtraOutcomes { column, sound, extra, line } => {
                let (column, sound, extra) = (q(column), q(sound), some_of(extra, lang));
                tr!(
                    lang,
                    "Besides the default value and {sound}, column {column} holds {extra} (first on line {line}). \
                     Say which values are sound: rows with any other will be left out and counted.",
                    "Outre la valeur de défaut et {sound}, la colonne {column} contient {extra} (dès la ligne {line}). \
                     Indiquez les valeurs saines : les autres lignes seront écartées et comptées."
                )
            }
            Self::OneOutcome { column, value, defaults } => {
                let (column, value) = (q(column), q(value));
                let which = if *defaults { lang.pick("Every", "Chaque") } else { lang.pick("No", "Aucune") };
                let has = if *defaults { "porte" } else { "ne porte" };
                tr!(
                    lang,
                    "{which} usable row has {value} in column {column}. A model needs both defaults and sound loans.",
                    "{which} ligne utilisable {has} {value} dans la colonne {column}. Un modèle demande à la fois des \
                     défauts et des prêts sains."
                )
            }
            Self::OutcomeAsPredictor { column } => {
                let column = q(column);
                tr!(
                    lang,
                    "Column {column} serves as the outcome, the weight or the split, so it cannot also be a predictor.",
                    "La colonne {column} sert d’issue, de poids ou de partition : elle ne peut pas être aussi \
                     explicative."
                )
            }
            Self::DateAsPredictor { column } => {
                let column = q(column);
                tr!(
                    lang,
                    "Column {column} holds dates, which cannot enter a model. Use an age or a duration.",
                    "La colonne {column} contient des dates, inutilisables dans un modèle. Prenez un âge ou une durée."
                )
            }
            Self::NotACategory { column } => {
                let column = q(column);
                tr!(
                    lang,
                    "Column {column} is read as numbers, and only a category has levels.",
                    "La colonne {column} est lue comme des nombres ; seule une catégorie a des modalités."
                )
            }
            Self::NotNumbers { column } => {
                let column = q(column);
                tr!(lang, "Column {column} must hold numbers.", "La colonne {column} doit contenir des nombres.")
            }
            Self::ConditionOnLevels { column } => {
                let column = q(column);
                tr!(
                    lang,
                    "A condition compares numbers, and {column} is a category. Use the step “Leave out some levels”.",
                    "Une condition compare des nombres, or {column} est une catégorie. Prenez l’étape « Écarter des \
                     modalités »."
                )
            }
            Self::NothingToLearnFrom => tr!(
                lang,
                "So many rows are kept unseen that the others lack defaults or sound loans. Keep fewer unseen.",
                "Tant de lignes sont gardées inédites que les autres manquent de défauts ou de prêts sains. \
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
                let (column, given) = (q(column), q(start));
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
            Self::NoRowsLeft => tr!(lang, "No rows would be left.", "Il ne resterait aucune ligne."),
            Self::Share { what: [en, fr], most } => {
                let (what, most) = (lang.pick(en, fr), lang.percent(*most, 0));
                tr!(lang, "{what} must be above 0 and below {most}.", "{what} doit dépasser 0 et rester sous {most}.")
            }
            Self::OutcomeAsWeight { column } => {
                let column = q(column);
                tr!(
                    lang,
                    "Column {column} is the outcome, so it cannot also be the weight.",
                    "La colonne {column} est l’issue : elle ne peut pas servir aussi de poids."
                )
            }
            Self::Weight { column, line } => {
                let column = q(column);
                tr!(
                    lang,
                    "The weight in {column} is blank or negative on line {line}.",
                    "Le poids dans {column} est vide ou négatif à la ligne {line}."
                )
            }
            Self::Split { column, value, line } => {
                let (column, value) = (q(column), q(value));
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
            Self::TooManyLevels { column } => {
                let column = q(column);
                tr!(
                    lang,
                    "Column {column} has more than {MOST_TERMS} levels.",
                    "La colonne {column} a plus de {MOST_TERMS} modalités."
                )
            }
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
            Self::NoCompleteRows { emptiest } => {
                let emptiest = q(emptiest);
                tr!(
                    lang,
                    "No rows have a value for every variable. The one with most blanks is {emptiest}.",
                    "Aucune ligne n’est complète. La variable la moins remplie est {emptiest}."
                )
            }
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
                let (terms, rows, largest) = (lang.count(*terms), lang.rows(*rows), q(largest));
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
            Self::MissingColumns(names) => {
                let names = lang.quote_all(names);
                tr!(
                    lang,
                    "The model needs columns that the file lacks: {names}. Rename them, or say which column \
                     holds each.",
                    "Le modèle demande des colonnes absentes du fichier : {names}. Renommez-les, ou indiquez où \
                     se trouve chacune."
                )
            }
            Self::UnknownInput { name, known } => {
                let (name, known) = (q(name), some_of(known, lang));
                tr!(
                    lang,
                    "The model has no input {name}. It has {known}.",
                    "Le modèle n’a pas d’entrée {name}. Il a {known}."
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
