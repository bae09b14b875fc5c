//! What looks wrong in a table: repeated rows, codes that stand for blanks, a column that knows the outcome.

use std::hash::{DefaultHasher, Hash, Hasher};

use ardoise_table::{Column, Values};
use ardoise_text::{Text, tr};

use crate::study::Cases;
use crate::view::View;
use crate::{Fix, Notice, tally};

/// No honest variable ranks loans this well alone.
const LEAKING_AUC: f64 = 0.95;

pub fn duplicates(view: &View) -> Option<Notice> {
    let cell = |column: &Column, row: usize| match &column.values {
        Values::Numbers(numbers) | Values::Dates(numbers) => numbers[row].to_bits(),
        Values::Labels(labels) => labels.codes[row].into(),
    };
    let digest = |row: usize| {
        let mut hasher = DefaultHasher::new();
        view.columns.iter().for_each(|column| cell(column, row).hash(&mut hasher));
        (hasher.finish(), row)
    };
    let mut digests: Vec<(u64, usize)> = view.rows.iter().map(|&row| digest(row)).collect();
    digests.sort_unstable();
    let repeats = || digests.windows(2).filter(|pair| pair[0].0 == pair[1].0).map(|pair| (pair[1].1, pair[0].1));
    let (line, earlier) = repeats().min().map(|(row, earlier)| (view.lines[row], view.lines[earlier]))?;
    let count = repeats().count();
    Some(Notice::new(
        "duplicate_rows",
        Text::both(|lang| {
            let rows = lang.rows(count);
            tr!(
                lang,
                "Exact copies of an earlier row: {rows}. Line {line} repeats line {earlier}. If they are the \
                 same loans, remove them from the file: they make tests look surer than they are.",
                "Copies exactes d’une ligne antérieure : {rows}. La ligne {line} répète la ligne {earlier}. \
                 S’il s’agit des mêmes prêts, retirez-les du fichier : ils donnent aux tests une fausse \
                 assurance."
            )
        }),
    ))
}

/// A run of nines far above the other values, or −1 or negative nines where no other value is negative.
pub fn missing_code(column: &Column, values: &[f64], [min, max]: [f64; 2]) -> Option<Notice> {
    let nines = |value: f64| value.fract() == 0.0 && value.abs().to_string().bytes().all(|digit| digit == b'9');
    let others = |code: f64| values.iter().copied().filter(move |&value| value != code);
    let too_high =
        max >= 99.0 && nines(max) && others(max).all(|value| value < max / if max == 99.0 { 3.0 } else { 1.5 });
    let too_low = min < 0.0 && (min == -1.0 || nines(min)) && others(min).all(|value| value >= 0.0) && max > 1.0;
    let code = [(too_high, max), (too_low, min)].into_iter().find(|(suspect, _)| *suspect && min < max)?.1;
    let count = values.iter().filter(|&&value| value == code).count();
    let message = Text::both(|lang| {
        let (name, rows) = (lang.quote(&column.name), lang.rows(count));
        tr!(
            lang,
            "Column {name} holds {code} in {rows}, apart from its other values. That may be a code for missing.",
            "La colonne {name} porte {code} sur {rows}, à l’écart de ses autres valeurs. C’est peut-être un \
             code de manquant."
        )
    });
    Some(
        Notice::new("likely_missing_code", message)
            .with([Fix::DeclareMissing { column: column.name.clone(), texts: vec![code.to_string()] }]),
    )
}

pub(super) fn leak(column: &Column, rows: &[usize], cases: &Cases) -> Option<Notice> {
    let blanks = tally::by_group(2, rows.iter().map(|&row| column.is_missing(row).into()), cases);
    let values = match column.numbers() {
        Some(numbers) => Some(tally::by_value(numbers, rows, cases, |_| true).auc()).map(|auc| auc.max(1.0 - auc)),
        None => {
            let (levels, _) = tally::by_level(column, rows, cases);
            // Levels of a row or two match any outcome.
            (10 * levels.len() <= rows.len()).then(|| tally::grouped_auc(levels.iter().map(|(_, counts)| counts)))
        }
    };
    let auc = tally::grouped_auc(&blanks).max(values.unwrap_or(0.0));
    let message = Text::both(|lang| {
        let (name, auc) = (lang.quote(&column.name), lang.fixed(auc, 3));
        tr!(
            lang,
            "Column {name} all but gives away the outcome (AUC {auc} on its own). Was it known when the loan \
             was granted?",
            "La colonne {name} trahit presque l’issue (AUC de {auc} à elle seule). Était-elle connue à l’octroi \
             du prêt ?"
        )
    });
    (auc >= LEAKING_AUC).then(|| Notice::new("leakage", message).with([Fix::LeaveOut(vec![column.name.clone()])]))
}
