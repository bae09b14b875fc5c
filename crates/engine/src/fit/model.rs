//! From a fit to the model file that scores with it.

use ardoise_credit::Model;
use ardoise_credit::model::{Effect, Input, Level, Link, Origin, OriginKind, Safer, Score, Term};
use ardoise_credit::scale::Scale;
use ardoise_table::{Column, ReadOptions};
use ardoise_text::{Text, tr};

use super::Report;
use crate::frame::{Frame, Predictor, Values};
use crate::outcome::Outcome;

/// The terms of a regression. A variable that was set aside whole is not asked of applicants.
pub fn score(frame: &Frame, coefficients: &[f64]) -> Score {
    let rows = frame.outcome.len() as f64;
    let term = |(predictor, own): (&Predictor, &[f64])| {
        let (effect, total) = match &predictor.values {
            Values::Numbers(numbers) => (Effect::Coefficient(own[0]), own[0] * numbers.iter().sum::<f64>()),
            Values::Levels { codes, levels } => {
                let values = [&[0.0], own].concat();
                let total = codes.iter().map(|&code| values[code as usize]).sum();
                (Effect::Levels(levels.iter().cloned().zip(values).collect()), total)
            }
        };
        Term { average: Some(total / rows), ..Term::new(&predictor.name, effect) }
    };
    let own = frame.design().term_ranges().into_iter().map(|terms| &coefficients[terms]);
    let terms =
        frame.predictors.iter().zip(own).filter(|(_, own)| own.iter().any(|&value| value != 0.0)).map(term).collect();
    Score { intercept: coefficients[0], terms, safer: Safer::Lower, link: Some(Link::Logit) }
}

/// What a model asks for a column, given the rows that it was fitted on.
pub fn input(column: &Column, rows: &[usize], options: &ReadOptions) -> Input {
    let missing = options.missing_in(&column.name).into_iter().map(String::from).collect();
    let mut input = Input { name: column.name.clone(), missing, ..Input::default() };
    if let Some(numbers) = column.numbers() {
        let present = || rows.iter().map(|&row| numbers[row]).filter(|number| !number.is_nan());
        input.range = present().map(|number| [number; 2]).reduce(|[low, high], [number, _]| {
            [if number < low { number } else { low }, if number > high { number } else { high }]
        });
        input.whole = present().all(|number| number.fract() == 0.0);
        if column.percent {
            input.unit = Text::new("0.25 or 25%", "0,25 ou 25\u{a0}%");
        }
    } else {
        let labels = column.labels();
        let mut seen = vec![false; labels.levels.len()];
        for &row in rows {
            seen.get_mut(labels.codes[row] as usize).into_iter().for_each(|seen| *seen = true);
        }
        input.levels =
            labels.levels.iter().zip(seen).filter(|(_, seen)| *seen).map(|(name, _)| Level::named(name)).collect();
    }
    input
}

pub fn assemble(inputs: Vec<Input>, score: Score, outcome: &Outcome, report: &Report) -> Model {
    let note = Text::both(|lang| {
        let (title, auc) = (report.title(lang), lang.fixed(report.auc, 3));
        let (bad, column) = (lang.quote_all(&outcome.bad), lang.quote(&outcome.column));
        let doubt = if report.is_reliable() { String::new() } else { format!(" {}", report.summary(lang)) };
        tr!(
            lang,
            "{title}. Default is {bad} in {column}. AUC {auc} on those loans.{doubt}",
            "{title}. Le défaut est {bad} dans {column}. AUC de {auc} sur ces prêts.{doubt}"
        )
    });
    Model {
        name: Text::new("Fitted model", "Modèle estimé"),
        origin: Origin { kind: OriginKind::Fitted, note },
        inputs,
        steps: Vec::new(),
        score,
        scale: Scale::around(report.defaults as f64 / report.rows_used as f64),
    }
}
