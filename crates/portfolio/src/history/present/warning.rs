//! Warnings in words, with what would mend them.

use ardoise_dataset::{Fix, Notice};
use ardoise_text::{Lang, Text, tr};

use super::fault::rows_not_one;
use super::phrases::about_rows;
use crate::history::warning::{Oddity, Warning};

fn notice(code: &str, message: impl Fn(Lang) -> String) -> Notice {
    Notice::new(code, Text::both(message))
}

impl From<Warning> for Notice {
    fn from(warning: Warning) -> Self {
        match warning {
            Warning::Dataset(worded) => worded,
            Warning::Blanks(worded) => worded.with([]),
            Warning::Reading(note) => Self::from(&note),
            Warning::Doubt(doubt) => {
                // Only the fixes that change how the file is read can be made here.
                let mut worded = Self::from(&doubt);
                worded.fixes.retain(|fix| !matches!(fix, Fix::LeaveOut(_)));
                worded
            }
            Warning::Modelling(cause) => cause.into(),
            Warning::Separation(terms) => notice("separation", |lang| {
                let terms = lang.quote_all(&terms);
                tr!(
                    lang,
                    "There is no finite estimate for {terms}, as when a level has no default. Merge such levels, or \
                     leave the variable out.",
                    "Pas d’estimation finie pour {terms}, comme lorsqu’une modalité n’a aucun défaut. Regroupez ces \
                     modalités, ou écartez la variable."
                )
            }),
            Warning::Rows(oddity, rows) => notice(oddity.code(), |lang| about_rows(oddity.describe(lang), &rows, lang)),
            Warning::PeriodUnused => notice("period_unused", |lang| {
                tr!(
                    lang,
                    "The months in a period have no effect here: the dates and the cohorts set them.",
                    "Le nombre de mois par période est ici sans effet : les dates et les cohortes le fixent."
                )
            }),
            Warning::NeverLeft(states) => notice("never_left", |lang| {
                let names = lang.quote_all(&states);
                tr!(
                    lang,
                    "No move is seen from {names}, so loans stay there with a PD of 0.",
                    "Aucun passage n’est vu depuis {names} : les prêts y restent, avec une PD nulle."
                )
            }),
            Warning::LooksDefault(states) => {
                let message = |lang: Lang| {
                    let names = lang.quote_all(&states);
                    tr!(
                        lang,
                        "Counted as a sound grade, though it looks like a default: {names}. The PDs may be too low.",
                        "Compté comme une note saine, alors que cela ressemble à un défaut : {names}. Les PD peuvent \
                         être sous-estimées."
                    )
                };
                notice("looks_default", message).with([Fix::AlsoDefault(states)])
            }
            Warning::LooksWithdrawn(states) => {
                let message = |lang: Lang| {
                    let names = lang.quote_all(&states);
                    tr!(
                        lang,
                        "Counted as a grade, though it looks like a withdrawn rating: {names}. Borrowers who move \
                         there seem safe, so the PDs may be too low.",
                        "Compté comme une note, alors que cela ressemble à un retrait de note : {names}. Les \
                         emprunteurs qui y passent paraissent sans risque, et les PD peuvent être sous-estimées."
                    )
                };
                notice("looks_withdrawn", message).with([Fix::Withdrawn(states)])
            }
            Warning::RowsRescaled(sums) => notice("rows_not_one", |lang| {
                rows_not_one(&sums, lang.pick("They were rescaled.", "Elles ont été ramenées à 100 %."), lang)
            }),
            Warning::DefaultAbsorbs(state) => notice("default_absorbs", |lang| {
                let name = lang.quote(&state);
                tr!(
                    lang,
                    "{name} is taken as default, and as final, though its line shows moves out of it.",
                    "{name} est pris pour le défaut, tenu pour définitif, bien que sa ligne montre des sorties."
                )
            }),
            Warning::DefaultGuessed(state) => notice("default_guessed", |lang| {
                let name = lang.quote(&state);
                tr!(
                    lang,
                    "{name} is taken as default for its name, though it is not the last state.",
                    "{name} est pris pour le défaut d’après son nom, bien que ce ne soit pas le dernier état."
                )
            }),
        }
    }
}

impl Oddity {
    fn code(self) -> &'static str {
        match self {
            Self::AfterDefault => "rows_after_default",
            Self::NoLength => "rows_dropped",
            Self::GapInRisk | Self::GapInMoves => "gap",
            Self::SameDay => "same_day",
            Self::UncountedDefault => "defaults_uncounted",
            Self::StrayDate => "stray_dates",
            Self::Vanished => "cohorts_on_panel",
        }
    }

    /// The start of a sentence that the rows complete.
    fn describe(self, lang: Lang) -> &'static str {
        match self {
            Self::AfterDefault => lang
                .pick("Left out, since the loan had already defaulted", "Écartées, car le prêt était déjà en défaut"),
            Self::NoLength => {
                lang.pick("Left out, since the interval has no length", "Écartées, car l’intervalle est de durée nulle")
            }
            Self::GapInRisk => lang.pick(
                "A loan counts as not at risk during a gap before",
                "Un prêt compte hors risque pendant un trou avant",
            ),
            Self::GapInMoves => lang
                .pick("No move is counted across the gap before", "Aucun passage n’est compté à travers le trou avant"),
            Self::SameDay => lang.pick(
                "Of several ratings on one date, the last in the file stands, unless one is a default",
                "De plusieurs notes à la même date, la dernière du fichier est retenue, sauf si l’une est un défaut",
            ),
            Self::UncountedDefault => lang.pick(
                "A default is not counted if it falls after the last cohort, or if its borrower had no grade when the \
                 period began",
                "Un défaut n’est pas compté s’il survient après la dernière cohorte, ou si l’emprunteur n’était pas \
                 noté en début de période",
            ),
            Self::StrayDate => lang.pick(
                "Some dates lie over five years from all the others. If mistyped, they add cohorts with no default, \
                 and lower the PDs",
                "Des dates sont à plus de cinq ans de toutes les autres. Si elles sont erronées, elles ajoutent des \
                 cohortes sans défaut et abaissent les PD",
            ),
            Self::Vanished => lang.pick(
                "This file looks like a panel. Cohorts keep a loan that has left it at its last grade, which lowers \
                 the PDs",
                "Ce fichier ressemble à un panel. Les cohortes gardent à sa dernière note un prêt qui en est sorti, ce \
                 qui abaisse les PD",
            ),
        }
    }
}
