//! What the reading of a matrix says.

use ardoise_text::{Lang, Text, tr};

use super::fault::Fault;
use super::layout::Layout;
use crate::history::matrix::MOST_STATES;
use crate::say;
use ardoise_dataset::Fix;
use ardoise_dataset::Notice;

impl From<Fault> for Notice {
    fn from(fault: Fault) -> Self {
        let notice = say("bad_matrix", |lang| {
            let (line, why) = explain(&fault, lang);
            tr!(lang, "Matrix, line {line}: {why}", "Matrice, ligne {line} : {why}")
        });
        match fault {
            Fault::Undeclared { names, .. } => notice.with([Fix::Withdrawn(names)]),
            _ => notice,
        }
    }
}

/// The line at fault, and why.
fn explain(fault: &Fault, lang: Lang) -> (u32, String) {
    let about = |name: &str, en: &str, fr: &str| format!("{} {}", lang.quote(name), lang.pick(en, fr));
    match fault {
        Fault::NoMatrix { line } => {
            let why = tr!(
                lang,
                "expected a line of 2 to {MOST_STATES} states, then one line a state with its chances.",
                "il faut une ligne de 2 à {MOST_STATES} états, puis une ligne par état avec ses probabilités."
            );
            (*line, why)
        }
        Fault::StateTwice { line, name } if name.is_empty() => {
            (*line, tr!(lang, "a column has no state’s name.", "une colonne n’a pas de nom d’état."))
        }
        Fault::StateTwice { line, name } => {
            (*line, about(name, "heads two columns.", "figure en tête de deux colonnes."))
        }
        Fault::Stranger { line, name } => (
            *line,
            about(
                name,
                "is not among the states that head the columns.",
                "n’est pas parmi les états en tête des colonnes.",
            ),
        ),
        Fault::Width { line, found, expected } => {
            let why = tr!(
                lang,
                "a row needs {expected} figures, and this one has {found}.",
                "une ligne demande {expected} valeurs, et celle-ci en a {found}."
            );
            (*line, why)
        }
        Fault::NotAChance { line, column, text } => {
            let text = lang.quote(text);
            let column = lang.quote(column);
            (
                *line,
                tr!(
                    lang,
                    "{text}, under {column}, is not a chance.",
                    "{text}, sous {column}, n’est pas une probabilité."
                ),
            )
        }
        Fault::RowTwice { line, name } => (
            *line,
            about(
                name,
                "already has a row. Give one matrix at a time.",
                "a déjà une ligne. Donnez une seule matrice à la fois.",
            ),
        ),
        Fault::RowCount { line, rows, states } => {
            let rows = lang.rows(*rows);
            let why = tr!(
                lang,
                "there are {states} states for {rows} without a label. Start each row with its state.",
                "il y a {states} états pour {rows} sans libellé. Commencez chaque ligne par son état."
            );
            (*line, why)
        }
        Fault::NoRow { line, name, default } => {
            let name = lang.quote(name);
            let default = lang.quote(default);
            let why = tr!(
                lang,
                "{name} has no line of chances. Only the default state, here {default}, needs none.",
                "{name} n’a pas de ligne de probabilités. Seul l’état de défaut, ici {default}, s’en passe."
            );
            (*line, why)
        }
        Fault::Undeclared { line, names } => {
            let names = lang.quote_all(names);
            let why = tr!(
                lang,
                "the column {names} has no line of chances, and looks like withdrawn ratings. Say so, and it is \
                 spread over the other states.",
                "la colonne {names} n’a pas de ligne de probabilités, et ressemble à des retraits de note. \
                 Indiquez-le pour la répartir sur les autres états."
            );
            (*line, why)
        }
        Fault::AllWithdrawn { line, name } => (
            *line,
            about(
                name,
                "has only withdrawals, which say nothing of its risk.",
                "n’a que des retraits, qui ne disent rien de son risque.",
            ),
        ),
        Fault::Transposed { line } => {
            let why = tr!(
                lang,
                "the columns sum to 100%, and the rows do not. Transpose the matrix, so that each row is a starting \
                 state.",
                "les colonnes totalisent 100 %, et non les lignes. Transposez la matrice, pour que chaque ligne soit \
                 un état de départ."
            );
            (*line, why)
        }
    }
}

fn rows_not_one(sums: &[(&str, f64)], next: Text) -> Notice {
    say("rows_not_one", |lang| {
        let row = |(state, sum): &(&str, f64)| {
            // Two decimals would show a near miss as 100.00 %.
            let decimals = (2..8).find(|&decimals| lang.percent(*sum, decimals) != lang.percent(1.0, decimals));
            format!("{} ({})", lang.quote(state), lang.percent(*sum, decimals.unwrap_or(8)))
        };
        let rows = lang.list(&sums.iter().map(row).collect::<Vec<_>>());
        let next = next.get(lang);
        tr!(
            lang,
            "These rows do not sum to 100%: {rows}. {next}",
            "Ces lignes ne totalisent pas 100 % : {rows}. {next}"
        )
    })
}

pub fn rows_rescaled(sums: &[(&str, f64)]) -> Notice {
    rows_not_one(sums, Text::new("They were rescaled.", "Elles ont été ramenées à 100 %."))
}

pub fn rows_refused(sums: &[(&str, f64)]) -> Notice {
    let next = Text::new(
        "Correct them, or ask for them to be rescaled, as counts of moves need.",
        "Corrigez-les, ou demandez à les ramener à 100 %, comme il le faut pour des effectifs.",
    );
    rows_not_one(sums, next).with([Fix::Rescale])
}

pub fn default_absorbs(state: &str) -> Notice {
    say("default_absorbs", |lang| {
        let name = lang.quote(state);
        tr!(
            lang,
            "{name} is taken as default, and as final, though its line shows moves out of it.",
            "{name} est pris pour le défaut, tenu pour définitif, bien que sa ligne montre des sorties."
        )
    })
}

pub fn default_guessed(state: &str) -> Notice {
    say("default_guessed", |lang| {
        let name = lang.quote(state);
        tr!(
            lang,
            "{name} is taken as default for its name, though it is not the last state.",
            "{name} est pris pour le défaut d’après son nom, bien que ce ne soit pas le dernier état."
        )
    })
}

/// What was assumed, left out or spread.
pub fn notes(layout: &Layout, withdrawn: &[String]) -> Vec<Text> {
    let unnamed = Text::new(
        "No line names the states, so the columns are taken in the order of the rows.",
        "Aucune ligne ne nomme les états : les colonnes sont prises dans l’ordre des lignes.",
    );
    let unlabelled = Text::new(
        "The rows have no labels, and are taken in the order of the columns.",
        "Les lignes n’ont pas de libellé, et sont prises dans l’ordre des colonnes.",
    );
    let lines = Text::both(|lang| {
        let lines = lang.list(&layout.skipped_lines.iter().map(u32::to_string).collect::<Vec<_>>());
        tr!(
            lang,
            "Lines left out as titles, totals or notes: {lines}.",
            "Lignes écartées comme titres, totaux ou notes : {lines}."
        )
    });
    let columns = Text::both(|lang| {
        let names = lang.quote_all(&layout.skipped_columns);
        tr!(
            lang,
            "Columns left out as totals or counts: {names}.",
            "Colonnes écartées comme totaux ou effectifs : {names}."
        )
    });
    let spread = Text::both(|lang| {
        let names = lang.quote_all(withdrawn);
        tr!(
            lang,
            "The share of withdrawn ratings, {names}, is spread over the other states in proportion.",
            "La part des notes retirées, {names}, est répartie au prorata sur les autres états."
        )
    });
    let notes = [
        (!layout.has_header, unnamed),
        (layout.has_header && layout.rows[0].state.is_none(), unlabelled),
        (!layout.skipped_lines.is_empty(), lines),
        (!layout.skipped_columns.is_empty(), columns),
        (!withdrawn.is_empty(), spread),
    ];
    notes.into_iter().filter_map(|(applies, note)| applies.then_some(note)).collect()
}
