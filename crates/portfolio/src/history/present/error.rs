//! Refusals in words, with what would mend them.

use ardoise_dataset::{Fix, Notice};
use ardoise_table::Kind;
use ardoise_text::{Explain, Lang, tr};

use super::fault;
use super::phrases::{about_rows, in_months, places, span};
use crate::history::curves::MOST_GROUPS;
use crate::history::error::{Error, Setting};
use crate::history::fault::Fault;
use crate::history::matrix::MOST_STATES;

impl From<Error> for Notice {
    fn from(error: Error) -> Self {
        let notice = Self::of(&error);
        match error {
            Error::Dataset(cause) => cause.into(),
            Error::Modelling(cause) => cause.into(),
            Error::NotOpen(notice) => notice,
            Error::ActionsForSurvival(_) => notice.with([Fix::MigrateByCohorts]),
            Error::ActionsAsPanel(_) | Error::RepeatedPeriod { cohorts_would_do: true, .. } => {
                notice.with([Fix::Cohorts(12)])
            }
            Error::Undated { column, are_serials: true } => notice.with([Fix::SetKind { column, kind: Kind::Date }]),
            Error::Matrix(Fault::Undeclared { names, .. }) => notice.with([Fix::Withdrawn(names)]),
            Error::RowsNotOne(_) => notice.with([Fix::Rescale]),
            _ => notice,
        }
    }
}

impl Explain for Error {
    fn code(&self) -> &'static str {
        match self {
            Self::Dataset(cause) | Self::Blanks(cause) => cause.code(),
            Self::Modelling(cause) => cause.code(),
            Self::NotOpen(_) => "unreadable",
            Self::OutOfRange { .. }
            | Self::AgeUnseen { .. }
            | Self::OddCohorts { .. }
            | Self::CohortsTooFine { .. } => "bad_assumption",
            Self::NoAgeColumns | Self::NoStateColumns => "no_time",
            Self::NotAPeriod { .. } => "not_periods",
            Self::ActionsForSurvival(_) | Self::ActionsAsPanel(_) => "rating_actions",
            Self::RepeatedPeriod { .. } => "repeated_period",
            Self::NegativeTime(_) => "negative_time",
            Self::Overlap(_) => "overlap",
            Self::TooManyGroups { .. } | Self::TooManyStates { .. } => "too_many_groups",
            Self::NotPeriodic => "not_a_panel",
            Self::NoContrast => "no_predictors",
            Self::NoPeriodLength | Self::Undated { .. } => "no_period_length",
            Self::WithdrawnDefault { .. } => "withdrawn_default",
            Self::NoMoves { .. } | Self::NoCohort { .. } => "no_moves",
            Self::Matrix(_) => "bad_matrix",
            Self::RowsNotOne(_) => "rows_not_one",
        }
    }

    fn explain(&self, lang: Lang) -> String {
        match self {
            Self::Dataset(cause) | Self::Blanks(cause) => cause.explain(lang),
            Self::Modelling(cause) => cause.explain(lang),
            Self::NotOpen(notice) => notice.message.get(lang).into(),
            Self::OutOfRange { setting, value, least, most } => out_of_range(*setting, *value, *least, *most, lang),
            Self::NoAgeColumns => tr!(
                lang,
                "Say which column holds each loan’s duration, or which hold the loan and the period.",
                "Indiquez la colonne de la durée de chaque prêt, ou celles du prêt et de la période."
            ),
            Self::NoStateColumns => tr!(
                lang,
                "Say which columns hold the loan, the period and the grade.",
                "Indiquez les colonnes du prêt, de la période et de la note."
            ),
            Self::NotAPeriod { column, text, line } => {
                let name = lang.quote(column);
                let text = lang.quote(text);
                tr!(
                    lang,
                    "{name} holds {text} on line {line}, which is not a period. Periods are numbers, dates, or like \
                     202403 or 2024Q1, and are written alike throughout.",
                    "{name} contient {text} à la ligne {line}, qui n’est pas une période. Les périodes sont des \
                     nombres, des dates, ou comme 202403 ou 2024T1, écrits partout de la même façon."
                )
            }
            Self::ActionsForSurvival(skips) | Self::ActionsAsPanel(skips) => {
                let places = places(skips, lang);
                tr!(
                    lang,
                    "This looks like a list of rating actions, not one row for each loan and period: most rows come \
                     more than a period after the one before. Read as a panel, it would give wrong PDs. Count its \
                     migrations by cohorts instead. A period is skipped before {places}.",
                    "Ce fichier ressemble à une liste de décisions de notation, et non à une ligne par prêt et par \
                     période : la plupart des lignes suivent la précédente de plus d’une période. Lu comme un panel, \
                     il donnerait des PD fausses. Comptez plutôt ses migrations par cohortes. Une période est sautée \
                     avant {places}."
                )
            }
            Self::RepeatedPeriod { rows, .. } => about_rows(
                lang.pick("A loan has the same period twice", "Un prêt a deux fois la même période"),
                rows,
                lang,
            ),
            Self::NegativeTime(rows) => {
                let what = lang.pick(
                    "A row ends before it starts, or starts before its loan",
                    "Une ligne finit avant de commencer, ou commence avant son prêt",
                );
                about_rows(what, rows, lang)
            }
            Self::Overlap(rows) => {
                let what = lang.pick("An interval overlaps the one before", "Un intervalle chevauche le précédent");
                about_rows(what, rows, lang)
            }
            Self::AgeUnseen { age, oldest, period_months } => {
                let age = span(*age, *period_months, lang);
                let oldest = span(*oldest, *period_months, lang);
                tr!(
                    lang,
                    "The history gives no PD at an age of {age}: it follows no loan beyond {oldest}.",
                    "L’historique ne donne pas de PD à l’âge de {age} : il ne suit aucun prêt au-delà de {oldest}."
                )
            }
            Self::TooManyGroups { column, count } => {
                let name = lang.quote(column);
                let count = lang.count(*count);
                tr!(
                    lang,
                    "{name} has {count} values, and curves are drawn for at most {MOST_GROUPS}.",
                    "{name} a {count} valeurs, pour {MOST_GROUPS} courbes au plus."
                )
            }
            Self::TooManyStates { column, count } => {
                let name = lang.quote(column);
                let count = lang.count(*count);
                tr!(
                    lang,
                    "{name} has {count} values, and a matrix has at most {MOST_STATES} states.",
                    "{name} a {count} valeurs, pour {MOST_STATES} états au plus."
                )
            }
            Self::NotPeriodic => tr!(
                lang,
                "A discrete-time hazard needs one row for each loan and period. These rows cover other lengths of \
                 time: use the Cox model.",
                "Un risque en temps discret demande une ligne par prêt et par période. Ces lignes couvrent d’autres \
                 durées : utilisez le modèle de Cox."
            ),
            Self::NoContrast => tr!(
                lang,
                "A Cox model needs a variable that differs between loans of the same age.",
                "Un modèle de Cox demande une variable qui diffère entre prêts de même âge."
            ),
            Self::NoPeriodLength => tr!(
                lang,
                "The history does not tell how long a period lasts. Give the months in a period, with the history’s \
                 columns.",
                "L’historique ne dit pas combien dure une période. Indiquez le nombre de mois par période, avec les \
                 colonnes de l’historique."
            ),
            Self::WithdrawnDefault { state } => {
                let name = lang.quote(state);
                tr!(
                    lang,
                    "{name} cannot mean both a default and a withdrawn rating.",
                    "{name} ne peut pas désigner à la fois le défaut et un retrait de note."
                )
            }
            Self::NoMoves { by_cohorts: true } => tr!(
                lang,
                "No borrower has a grade at the start of a cohort, and a grade or a default at its end.",
                "Aucun emprunteur n’est noté au début d’une cohorte, et noté ou en défaut à sa fin."
            ),
            Self::NoMoves { by_cohorts: false } => tr!(
                lang,
                "No loan has a grade in one period, and a grade or a default in the next.",
                "Aucun prêt n’est noté sur une période, et noté ou en défaut sur la suivante."
            ),
            Self::OddCohorts { months } => {
                let length = in_months(*months, lang);
                tr!(
                    lang,
                    "The calendar has no period of {length}. A cohort lasts 1, 2, 3, 4, 6 or 12 months, or whole years \
                     up to 120 months.",
                    "Le calendrier n’a pas de période de {length}. Une cohorte dure 1, 2, 3, 4, 6 ou 12 mois, ou des \
                     années entières jusqu’à 120 mois."
                )
            }
            Self::Undated { column, .. } => {
                let name = lang.quote(column);
                tr!(
                    lang,
                    "Cohorts follow the calendar, and {name} holds plain numbers. Give dates, or whole numbers with \
                     the whole months in a period.",
                    "Les cohortes suivent le calendrier, et {name} contient de simples nombres. Donnez des dates, ou \
                     des nombres entiers avec le nombre entier de mois par période."
                )
            }
            Self::CohortsTooFine { column, months, grain } => {
                let name = lang.quote(column);
                let length = in_months(*months, lang);
                let grain = in_months(*grain as f64, lang);
                tr!(
                    lang,
                    "{name} dates a rating only to within {grain}, so it cannot form cohorts of {length}.",
                    "{name} ne date une note qu’à {grain} près, et ne permet donc pas des cohortes de {length}."
                )
            }
            Self::NoCohort { months } => {
                let length = in_months(*months, lang);
                tr!(
                    lang,
                    "The file’s dates do not cover one whole calendar period of {length}. Try shorter cohorts.",
                    "Les dates du fichier ne couvrent aucune période civile entière de {length}. Essayez des cohortes \
                     plus courtes."
                )
            }
            Self::Matrix(cause) => fault::describe(cause, lang),
            Self::RowsNotOne(sums) => {
                let next = lang.pick(
                    "Correct them, or ask for them to be rescaled, as counts of moves need.",
                    "Corrigez-les, ou demandez à les ramener à 100 %, comme il le faut pour des effectifs.",
                );
                fault::rows_not_one(sums, next, lang)
            }
        }
    }
}

fn out_of_range(setting: Setting, value: f64, least: f64, most: f64, lang: Lang) -> String {
    let name = match setting {
        Setting::PeriodMonths => lang.pick("The length of a period, in months,", "La durée d’une période, en mois,"),
        Setting::Horizon => lang.pick("The horizon, in periods,", "L’horizon, en périodes,"),
        Setting::FirstAge => lang.pick("The first age", "Le premier âge"),
        Setting::SecondAge => {
            lang.pick("The second age, which follows the first,", "Le second âge, qui suit le premier,")
        }
    };
    let has_most = most != f64::MAX;
    let least = lang.brief(least);
    let most = lang.brief(most);
    // In few digits, the value could read as the bound that it misses.
    let brief = lang.brief(value);
    let value = if brief == least || brief == most { lang.plain(value) } else { brief };
    match has_most {
        true => tr!(
            lang,
            "{name} is {value}, and must lie between {least} and {most}.",
            "{name} vaut {value}, hors de l’intervalle de {least} à {most}."
        ),
        false => tr!(
            lang,
            "{name} is {value}, and must be at least {least}.",
            "{name} vaut {value}, pour un minimum de {least}."
        ),
    }
}

impl std::fmt::Display for Error {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str(&self.explain(Lang::En))
    }
}

impl std::error::Error for Error {}
