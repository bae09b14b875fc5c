//! What is wrong with a written matrix, in words.

use ardoise_text::{Lang, tr};

use crate::history::fault::{Fault, RowSum};
use crate::history::matrix::MOST_STATES;

/// The line at fault, and why.
pub fn describe(fault: &Fault, lang: Lang) -> String {
    let (Fault::NoMatrix { line }
    | Fault::StateTwice { line, .. }
    | Fault::Stranger { line, .. }
    | Fault::Width { line, .. }
    | Fault::NotAChance { line, .. }
    | Fault::RowTwice { line, .. }
    | Fault::RowCount { line, .. }
    | Fault::NoRow { line, .. }
    | Fault::Undeclared { line, .. }
    | Fault::AllWithdrawn { line, .. }
    | Fault::Transposed { line }) = fault;
    let why = why(fault, lang);
    tr!(lang, "Matrix, line {line}: {why}", "Matrice, ligne {line} : {why}")
}

fn why(fault: &Fault, lang: Lang) -> String {
    let about = |name: &str, en: &str, fr: &str| format!("{} {}", lang.quote(name), lang.pick(en, fr));
    match fault {
        Fault::NoMatrix { .. } => tr!(
            lang,
            "expected a line of 2 to {MOST_STATES} states, then one line a state with its chances.",
            "il faut une ligne de 2 à {MOST_STATES} états, puis une ligne par état avec ses probabilités."
        ),
        Fault::StateTwice { name, .. } if name.is_empty() => {
            tr!(lang, "a column has no state’s name.", "une colonne n’a pas de nom d’état.")
        }
        Fault::StateTwice { name, .. } => about(name, "heads two columns.", "figure en tête de deux colonnes."),
        Fault::Stranger { name, .. } => about(
            name,
            "is not among the states that head the columns.",
            "n’est pas parmi les états en tête des colonnes.",
        ),
        Fault::Width { found, expected, .. } => tr!(
            lang,
            "a row needs {expected} figures, and this one has {found}.",
            "une ligne demande {expected} valeurs, et celle-ci en a {found}."
        ),
        Fault::NotAChance { column, text, .. } => {
            let text = lang.quote(text);
            let column = lang.quote(column);
            tr!(lang, "{text}, under {column}, is not a chance.", "{text}, sous {column}, n’est pas une probabilité.")
        }
        Fault::RowTwice { name, .. } => about(
            name,
            "already has a row. Give one matrix at a time.",
            "a déjà une ligne. Donnez une seule matrice à la fois.",
        ),
        Fault::RowCount { rows, states, .. } => {
            let rows = lang.rows(*rows);
            tr!(
                lang,
                "there are {states} states for {rows} without a label. Start each row with its state.",
                "il y a {states} états pour {rows} sans libellé. Commencez chaque ligne par son état."
            )
        }
        Fault::NoRow { name, default, .. } => {
            let name = lang.quote(name);
            let default = lang.quote(default);
            tr!(
                lang,
                "{name} has no line of chances. Only the default state, here {default}, needs none.",
                "{name} n’a pas de ligne de probabilités. Seul l’état de défaut, ici {default}, s’en passe."
            )
        }
        Fault::Undeclared { names, .. } => {
            let names = lang.quote_all(names);
            tr!(
                lang,
                "the column {names} has no line of chances, and looks like withdrawn ratings. Say so, and it is spread \
                 over the other states.",
                "la colonne {names} n’a pas de ligne de probabilités, et ressemble à des retraits de note. Indiquez-le \
                 pour la répartir sur les autres états."
            )
        }
        Fault::AllWithdrawn { name, .. } => about(
            name,
            "has only withdrawals, which say nothing of its risk.",
            "n’a que des retraits, qui ne disent rien de son risque.",
        ),
        Fault::Transposed { .. } => tr!(
            lang,
            "the columns sum to 100%, and the rows do not. Transpose the matrix, so that each row is a starting state.",
            "les colonnes totalisent 100 %, et non les lignes. Transposez la matrice, pour que chaque ligne soit un \
             état de départ."
        ),
    }
}

/// Lists the rows with their sums. `next` says what was done about them, or what should be.
pub fn rows_not_one(sums: &[RowSum], next: &str, lang: Lang) -> String {
    let row = |RowSum { state, sum }: &RowSum| {
        // Two decimals would show a near miss as 100.00 %.
        let decimals = (2..8).find(|&decimals| lang.percent(*sum, decimals) != lang.percent(1.0, decimals));
        format!("{} ({})", lang.quote(state), lang.percent(*sum, decimals.unwrap_or(8)))
    };
    let rows = lang.list(&sums.iter().map(row).collect::<Vec<_>>());
    tr!(lang, "These rows do not sum to 100%: {rows}. {next}", "Ces lignes ne totalisent pas 100 % : {rows}. {next}")
}
