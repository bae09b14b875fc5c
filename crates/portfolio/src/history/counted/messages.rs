//! What the counting of moves says.

use ardoise_table::{Column, Kind};
use ardoise_text::{Lang, Text, tr};

use crate::history::cohorts::Cohorts;
use crate::history::matrix::MOST_STATES;
use crate::history::panel::Timeline;
use crate::say;
use ardoise_dataset::Fix;
use ardoise_dataset::Notice;

fn in_months(count: f64, lang: Lang) -> String {
    format!("{} {}", lang.brief(count), lang.pick(if count == 1.0 { "month" } else { "months" }, "mois"))
}

pub fn no_columns() -> Notice {
    say("no_time", |lang| {
        tr!(
            lang,
            "Say which columns hold the loan, the period and the grade.",
            "Indiquez les colonnes du prêt, de la période et de la note."
        )
    })
}

pub fn too_many_states(column: &str, count: usize) -> Notice {
    say("too_many_groups", |lang| {
        let name = lang.quote(column);
        let count = lang.count(count);
        tr!(
            lang,
            "{name} has {count} values, and a matrix has at most {MOST_STATES} states.",
            "{name} a {count} valeurs, pour {MOST_STATES} états au plus."
        )
    })
}

pub fn no_moves(by_cohorts: bool) -> Notice {
    say("no_moves", |lang| match by_cohorts {
        true => tr!(
            lang,
            "No borrower has a grade at the start of a cohort, and a grade or a default at its end.",
            "Aucun emprunteur n’est noté au début d’une cohorte, et noté ou en défaut à sa fin."
        ),
        false => tr!(
            lang,
            "No loan has a grade in one period, and a grade or a default in the next.",
            "Aucun prêt n’est noté sur une période, et noté ou en défaut sur la suivante."
        ),
    })
}

pub fn gaps(line: &Timeline, rows: &[usize]) -> Option<Notice> {
    line.fault(
        "gap",
        rows,
        "No move is counted across the gap before",
        "Aucun passage n’est compté à travers le trou avant",
    )
}

pub fn never_left(states: &[String]) -> Option<Notice> {
    let message = |lang: Lang| {
        let names = lang.quote_all(states);
        tr!(
            lang,
            "No move is seen from {names}, so loans stay there with a PD of 0.",
            "Aucun passage n’est vu depuis {names} : les prêts y restent, avec une PD nulle."
        )
    };
    (!states.is_empty()).then(|| say("never_left", message))
}

pub fn undeclared_default(states: &[String]) -> Option<Notice> {
    let message = |lang: Lang| {
        let names = lang.quote_all(states);
        tr!(
            lang,
            "Counted as a sound grade, though it looks like a default: {names}. The PDs may be too low.",
            "Compté comme une note saine, alors que cela ressemble à un défaut : {names}. Les PD peuvent être \
             sous-estimées."
        )
    };
    (!states.is_empty()).then(|| say("looks_default", message).with([Fix::AlsoDefault(states.to_vec())]))
}

pub fn withdrawals(states: &[String], count: usize) -> Text {
    Text::both(|lang| {
        let names = lang.quote_all(states);
        let count = lang.count(count);
        tr!(
            lang,
            "Moves to {names} are withdrawals, and are not counted: {count} in all.",
            "Les passages vers {names} sont des retraits de note, et ne sont pas comptés : {count} au total."
        )
    })
}

pub fn odd_cohorts(months: f64) -> Notice {
    say("bad_assumption", |lang| {
        let length = in_months(months, lang);
        tr!(
            lang,
            "The calendar has no period of {length}. A cohort lasts 1, 2, 3, 4, 6 or 12 months, or whole years up to \
             120 months.",
            "Le calendrier n’a pas de période de {length}. Une cohorte dure 1, 2, 3, 4, 6 ou 12 mois, ou des années \
             entières jusqu’à 120 mois."
        )
    })
}

pub fn undated(column: &Column) -> Notice {
    const EXCEL_DAYS: std::ops::Range<f64> = 10_000.0..110_000.0;
    let is_serial = |number: &f64| number.is_nan() || EXCEL_DAYS.contains(number);
    let are_serials = column.numbers().is_some_and(|numbers| numbers.iter().all(is_serial));
    let message = |lang: Lang| {
        let name = lang.quote(&column.name);
        tr!(
            lang,
            "Cohorts follow the calendar, and {name} holds plain numbers. Give dates, or whole numbers with the \
             whole months in a period.",
            "Les cohortes suivent le calendrier, et {name} contient de simples nombres. Donnez des dates, ou des \
             nombres entiers avec le nombre entier de mois par période."
        )
    };
    say("no_period_length", message)
        .with(are_serials.then(|| Fix::SetKind { column: column.name.clone(), kind: Kind::Date }))
}

pub fn cohorts_too_fine(column: &str, months: f64, grain: i64) -> Notice {
    say("bad_assumption", |lang| {
        let name = lang.quote(column);
        let length = in_months(months, lang);
        let grain = in_months(grain as f64, lang);
        tr!(
            lang,
            "{name} dates a rating only to within {grain}, so it cannot form cohorts of {length}.",
            "{name} ne date une note qu’à {grain} près, et ne permet donc pas des cohortes de {length}."
        )
    })
}

pub fn no_cohort(months: f64) -> Notice {
    say("no_moves", |lang| {
        let length = in_months(months, lang);
        tr!(
            lang,
            "The file’s dates do not cover one whole calendar period of {length}. Try shorter cohorts.",
            "Les dates du fichier ne couvrent aucune période civile entière de {length}. Essayez des cohortes plus \
             courtes."
        )
    })
}

pub fn ties(line: &Timeline, rows: &[usize]) -> Option<Notice> {
    line.fault(
        "same_day",
        rows,
        "Of several ratings on one date, the last in the file stands, unless one is a default",
        "De plusieurs notes à la même date, la dernière du fichier est retenue, sauf si l’une est un défaut",
    )
}

pub fn uncounted_defaults(line: &Timeline, rows: &[usize]) -> Option<Notice> {
    line.fault(
        "defaults_uncounted",
        rows,
        "A default is not counted if it falls after the last cohort, or if its borrower had no grade when the \
         period began",
        "Un défaut n’est pas compté s’il survient après la dernière cohorte, ou si l’emprunteur n’était pas noté en \
         début de période",
    )
}

pub fn stray_dates(line: &Timeline, rows: &[usize]) -> Option<Notice> {
    line.fault(
        "stray_dates",
        rows,
        "Some dates lie over five years from all the others. If mistyped, they add cohorts with no default, and \
         lower the PDs",
        "Des dates sont à plus de cinq ans de toutes les autres. Si elles sont erronées, elles ajoutent des \
         cohortes sans défaut et abaissent les PD",
    )
}

pub fn vanished(line: &Timeline, rows: &[usize]) -> Option<Notice> {
    line.fault(
        "cohorts_on_panel",
        rows,
        "This file looks like a panel. Cohorts keep a loan that has left it at its last grade, which lowers the PDs",
        "Ce fichier ressemble à un panel. Les cohortes gardent à sa dernière note un prêt qui en est sorti, ce qui \
         abaisse les PD",
    )
}

pub fn period_unused() -> Notice {
    say("period_unused", |lang| {
        tr!(
            lang,
            "The months in a period have no effect here: the dates and the cohorts set them.",
            "Le nombre de mois par période est ici sans effet : les dates et les cohortes le fixent."
        )
    })
}

pub fn method(cohorts: Cohorts, on_calendar: bool) -> Text {
    Text::both(|lang| {
        let count = lang.counted(cohorts.count as usize, ["cohort", "cohorts"], ["cohorte", "cohortes"]);
        let length = in_months(cohorts.months as f64, lang);
        let [first, last] = [0, cohorts.count]
            .map(|end| cohorts.month(end))
            .map(|month| format!("{:02}/{}", month % 12 + 1, month / 12));
        let span = match on_calendar {
            true => tr!(lang, ", from the end of {first} to the end of {last}", ", de fin {first} à fin {last}"),
            false => String::new(),
        };
        tr!(
            lang,
            "Counted on {count} of {length}{span}. A borrower keeps its rating until the next one.",
            "Calcul sur {count} de {length}{span}. Un emprunteur garde sa note jusqu’à la suivante."
        )
    })
}
