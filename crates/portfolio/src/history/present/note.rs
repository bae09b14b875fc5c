//! Notes in words.

use ardoise_text::{Lang, Text, tr};

use super::phrases::in_months;
use crate::history::cohorts::Cohorts;
use crate::history::note::Note;

impl From<&Note> for Text {
    fn from(note: &Note) -> Self {
        Self::both(|lang| note.describe(lang))
    }
}

impl Note {
    pub(super) fn describe(&self, lang: Lang) -> String {
        match self {
            Self::Cohorts { cohorts, on_calendar } => describe_cohorts(*cohorts, *on_calendar, lang),
            Self::Withdrawals { states, count } => {
                let names = lang.quote_all(states);
                let count = lang.count(*count);
                tr!(
                    lang,
                    "Moves to {names} are withdrawals, and are not counted: {count} in all.",
                    "Les passages vers {names} sont des retraits de note, et ne sont pas comptés : {count} au total."
                )
            }
            Self::StatesUnnamed => tr!(
                lang,
                "No line names the states, so the columns are taken in the order of the rows.",
                "Aucune ligne ne nomme les états : les colonnes sont prises dans l’ordre des lignes."
            ),
            Self::RowsUnlabelled => tr!(
                lang,
                "The rows have no labels, and are taken in the order of the columns.",
                "Les lignes n’ont pas de libellé, et sont prises dans l’ordre des colonnes."
            ),
            Self::LinesSkipped(lines) => {
                let lines = lang.list(&lines.iter().map(u32::to_string).collect::<Vec<_>>());
                tr!(
                    lang,
                    "Lines left out as titles, totals or notes: {lines}.",
                    "Lignes écartées comme titres, totaux ou notes : {lines}."
                )
            }
            Self::ColumnsSkipped(columns) => {
                let names = lang.quote_all(columns);
                tr!(
                    lang,
                    "Columns left out as totals or counts: {names}.",
                    "Colonnes écartées comme totaux ou effectifs : {names}."
                )
            }
            Self::WithdrawnSpread(states) => {
                let names = lang.quote_all(states);
                tr!(
                    lang,
                    "The share of withdrawn ratings, {names}, is spread over the other states in proportion.",
                    "La part des notes retirées, {names}, est répartie au prorata sur les autres états."
                )
            }
            Self::AgesCovered { months } => {
                let span = lang.fixed(*months, 0);
                tr!(
                    lang,
                    "The history covers ages up to {span} months. Beyond a curve’s end, the mean hazard of its second \
                     half applies.",
                    "L’historique couvre les âges jusqu’à {span} mois. Au-delà d’une courbe, le risque moyen de sa \
                     seconde moitié s’applique."
                )
            }
        }
    }
}

fn describe_cohorts(cohorts: Cohorts, on_calendar: bool, lang: Lang) -> String {
    let count = lang.counted(cohorts.count as usize, ["cohort", "cohorts"], ["cohorte", "cohortes"]);
    let length = in_months(cohorts.months as f64, lang);
    let date = |month: i64| format!("{:02}/{}", month % 12 + 1, month / 12);
    let first = date(cohorts.month(0));
    let last = date(cohorts.month(cohorts.count));
    let span = match on_calendar {
        true => tr!(lang, ", from the end of {first} to the end of {last}", ", de fin {first} à fin {last}"),
        false => String::new(),
    };
    tr!(
        lang,
        "Counted on {count} of {length}{span}. A borrower keeps its rating until the next one.",
        "Calcul sur {count} de {length}{span}. Un emprunteur garde sa note jusqu’à la suivante."
    )
}
