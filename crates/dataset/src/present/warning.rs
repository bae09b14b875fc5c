//! Warnings in words, with what would mend them.

use ardoise_text::{Explain, Lang, tr};

use super::{most_blanks, some_of};
use crate::{Blanks, Fix, Notice, Warning, tally};

impl From<Warning> for Notice {
    fn from(warning: Warning) -> Self {
        let notice = Self::of(&warning);
        match warning {
            // The other warning then has the fixes.
            Warning::RowsDropped(blanks) if blanks.matter() => notice,
            Warning::RowsDropped(blanks) | Warning::BlanksMatter(blanks) => {
                notice.with([Fix::FlagBlanks, Fix::LeaveOut(vec![blanks.variables[0].0.clone()])])
            }
            _ => notice,
        }
    }
}

impl Explain for Warning {
    fn code(&self) -> &'static str {
        match self {
            Self::Duplicates { .. } => "duplicate_rows",
            Self::NoOutcome { .. } | Self::OtherOutcomes { .. } | Self::RowsDropped(_) => "rows_dropped",
            Self::BlanksMatter(_) => "blanks_matter",
            Self::SparseTables(_) => "sparse_table",
            Self::Undefined { .. } => "undefined_values",
            Self::Unscored { .. } => "rows_unscored",
            Self::Cautioned { .. } => "rows_doubtful",
            Self::CountedAsAverage { .. } => "neutral_fallback",
            Self::Fractions(_) => "fractions",
        }
    }

    fn explain(&self, lang: Lang) -> String {
        match self {
            Self::Duplicates { rows, line, earlier } => {
                let rows = lang.rows(*rows);
                tr!(
                    lang,
                    "Exact copies of an earlier row: {rows}. Line {line} repeats line {earlier}. If they are the \
                 same loans, remove them from the file: they make tests look surer than they are.",
                    "Copies exactes d’une ligne antérieure : {rows}. La ligne {line} répète la ligne {earlier}. \
                 S’il s’agit des mêmes prêts, retirez-les du fichier : ils donnent aux tests une fausse \
                 assurance."
                )
            }
            Self::SparseTables(columns) => {
                let columns = some_of(columns, lang);
                tr!(
                    lang,
                    "The χ² test is only approximate for {columns}, where some levels hold too few loans (expected \
                     counts under 5). Merging rare levels makes it surer.",
                    "Le test du χ² n’est qu’approché pour {columns}, dont des modalités comptent trop peu de prêts \
                     (effectifs théoriques inférieurs à 5). Regrouper les modalités rares le rend plus sûr."
                )
            }
            Self::NoOutcome { column, rows, line } => {
                let column = lang.quote(column);
                let rows = lang.rows(*rows);
                tr!(
                    lang,
                    "Left out for having no value in {column}: {rows}, the first on line {line}.",
                    "Lignes écartées faute de valeur dans {column} : {rows}, dès la ligne {line}."
                )
            }
            Self::OtherOutcomes { values, rows } => {
                let values = some_of(values, lang);
                let rows = lang.rows(*rows);
                tr!(
                    lang,
                    "Left out as neither default nor sound: {rows} with {values}.",
                    "Lignes écartées, ni saines ni en défaut : {rows} portant {values}."
                )
            }
            Self::BlanksMatter(blanks) => {
                let rows = lang.rows(blanks.rows);
                let [dropped, kept] = [blanks.dropped, blanks.kept].map(|counts| lang.percent(tally::rate(&counts), 1));
                let most = most_blanks(&blanks.variables, lang);
                tr!(
                    lang,
                    "The {rows} left out for blanks default at {dropped}, against {kept} for the others. A blank says \
                     something about risk here, so these results are biased. Most blanks: {most}.",
                    "Les {rows} écartées pour valeurs manquantes font défaut à {dropped}, contre {kept} pour les \
                     autres. Une case vide renseigne ici sur le risque : ces résultats sont biaisés. Le plus de \
                     manquants : {most}."
                )
            }
            Self::RowsDropped(Blanks { rows: dropped, of, line, variables, .. }) => {
                let most = most_blanks(variables, lang);
                let dropped = lang.rows(*dropped);
                let of = lang.count(*of);
                tr!(
                    lang,
                    "Left out for missing values: {dropped} of {of}, the first on line {line}. Most blanks: {most}.",
                    "Lignes écartées pour valeurs manquantes : {dropped} sur {of}, dès la ligne {line}. Le plus de \
                     manquants : {most}."
                )
            }
            Self::Undefined { column, rows, line, why } => {
                let column = lang.quote(column);
                let rows = lang.rows(*rows);
                let why = why.name(lang);
                tr!(
                    lang,
                    "{column} cannot be computed, and is left blank, in {rows}. The first is on line {line}: {why}.",
                    "{column} est incalculable, et reste vide, sur {rows}, dès la ligne {line} : {why}."
                )
            }
            Self::Unscored { rows, line, why } => {
                let rows = lang.rows(*rows);
                let why = why.get(lang);
                tr!(
                    lang,
                    "Not scored: {rows}. The first is on line {line}: {why}",
                    "Sans note : {rows}, dès la ligne {line} : {why}"
                )
            }
            Self::Cautioned { rows, line, why } => {
                let rows = lang.rows(*rows);
                let why = why.get(lang);
                tr!(
                    lang,
                    "Scored with a warning: {rows}. The first is on line {line}: {why}",
                    "Note assortie d’un avertissement : {rows}, dès la ligne {line} : {why}"
                )
            }
            Self::CountedAsAverage { rows } => {
                let rows = lang.rows(*rows);
                tr!(
                    lang,
                    "A blank or unknown value was counted as average in {rows}.",
                    "Une valeur vide ou inconnue a été comptée comme moyenne dans {rows}."
                )
            }
            Self::Fractions(names) => {
                let names = some_of(names, lang);
                tr!(
                    lang,
                    "The model wants {names} in percent (12.5 for 12.5%), yet no value passes 1. If they are \
                     fractions, as a workbook stores its percentages, these scores are wrong: multiply them by \
                     100.",
                    "Le modèle attend {names} en pour cent (12,5 pour 12,5 %), or aucune valeur ne dépasse 1. \
                     Si ce sont des fractions, comme les pourcentages d’un classeur, ces scores sont faux : \
                     multipliez-les par 100."
                )
            }
        }
    }
}
