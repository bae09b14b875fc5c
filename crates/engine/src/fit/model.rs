//! From a fit to the model file that scores with it.

use std::collections::BTreeSet;

use ardoise_credit::Model;
use ardoise_credit::formula::Formula;
use ardoise_credit::model::{Effect, Input, Level, Origin, OriginKind, Safer, Score, Step, Term};
use ardoise_credit::scale::Scale;
use ardoise_table::{Column, ReadOptions};
use ardoise_text::{Text, tr};

use super::Report;
use super::train::Trained;
use crate::frame::{Frame, Predictor, Values};
use crate::study::Study;
use crate::view::take;
use crate::{Notice, prepare, tally};

/// The model of a score, with the steps and inputs that it needs.
pub fn build(study: &Study, frame: &Frame, score: Score) -> Result<Model, Notice> {
    let (steps, needed) = replay(study, &score)?;
    let columns = study.table.columns.iter().filter(|column| needed.contains(&column.name));
    let mut inputs: Vec<Input> = columns.map(|column| input(column, &frame.rows, &study.data.options)).collect();
    let labels: Vec<Text> = inputs.iter().map(|input| input.label.clone()).collect();
    // A form must not ask one question twice, as labels that a file cut short would.
    for input in inputs.iter_mut().filter(|input| !input.label.is_empty()) {
        if labels.iter().filter(|label| **label == input.label).count() > 1 {
            input.label = Text::same(&format!("{} ({})", input.label.en, input.name));
        }
    }
    Ok(Model {
        name: Text::new("Fitted model", "Modèle estimé"),
        origin: Origin { kind: OriginKind::Fitted, note: Text::default() },
        inputs,
        steps,
        score,
        scale: Scale::around(tally::rate(&frame.cases.totals())),
    })
}

/// The terms of a linear score. A variable that was set aside whole is not asked of applicants.
pub fn linear_terms(frame: &Frame, coefficients: &[f64]) -> Vec<Term> {
    let term = |(predictor, own): (&Predictor, &[f64])| {
        let (effect, average) = match &predictor.values {
            Values::Numbers(numbers) => (Effect::Coefficient(own[0]), own[0] * frame.mean(numbers)),
            Values::Levels { codes, levels } => {
                let values = [&[0.0], own].concat();
                let average = frame.mean(&codes.iter().map(|&code| values[code as usize]).collect::<Vec<_>>());
                (Effect::Levels(levels.iter().cloned().zip(values).collect()), average)
            }
        };
        Term { average: Some(average), ..Term::new(&predictor.name, effect) }
    };
    let own = frame.design().term_ranges().into_iter().map(|terms| &coefficients[terms]);
    // Balanced data can give slopes of exactly zero, and a score still needs a term.
    let flat = coefficients[1..].iter().all(|&value| value == 0.0);
    let used = frame.predictors.iter().zip(own).filter(|(_, own)| flat || own.iter().any(|&value| value != 0.0));
    used.map(term).collect()
}

/// The score of a regression or a scorecard.
pub fn score(study: &Study, trained: &Trained) -> Score {
    let coefficients = trained.fit.coefficients();
    let Some(points) = study.recipe.scorecard else {
        return Score {
            link: Some(study.recipe.link),
            ..Score::log_odds(coefficients[0], linear_terms(&trained.frame, &coefficients))
        };
    };
    let own = trained.frame.predictors.iter().zip(&coefficients[1..]).filter(|(_, coefficient)| **coefficient != 0.0);
    let terms = own
        .filter_map(|(predictor, &coefficient)| Some(trained.binned(&predictor.name)?.term(coefficient, &points)))
        .collect();
    let base = (points.offset() - points.factor() * coefficients[0]).round();
    Score { safer: Safer::Higher, points: Some(points), ..Score::log_odds(base, terms) }
}

/// The steps that the score depends on, and every column that it or they use.
fn replay(study: &Study, score: &Score) -> Result<(Vec<Step>, Vec<String>), Notice> {
    let uses = |formula: &str| -> Result<Vec<String>, Notice> {
        let names = Formula::parse(formula).map(|formula| formula.variables).unwrap_or_default();
        names.iter().map(|name| Ok(study.view.column(name)?.name.clone())).collect()
    };
    let mut needed: Vec<String> = score.terms.iter().map(|term| term.variable.clone()).collect();
    for step in study.view.replay.iter().rev() {
        if let Step::Formula { name, formula, .. } = step
            && needed.contains(name)
        {
            needed.extend(uses(formula)?);
        }
    }
    let mut steps = Vec::new();
    for step in &study.view.replay {
        let wanted = match step {
            Step::Formula { name: variable, .. }
            | Step::Merge { variable, .. }
            | Step::Fill { variable, .. }
            | Step::Cap { variable, .. } => needed.contains(variable),
            // Applicants are not asked for a column that only served to choose the rows.
            Step::Scope { condition } => uses(condition)?.iter().all(|name| needed.contains(name)),
        };
        steps.extend(wanted.then(|| step.clone()));
    }
    Ok((steps, needed))
}

/// What a model asks for a column, given the rows that it was fitted on.
fn input(column: &Column, rows: &[usize], options: &ReadOptions) -> Input {
    let missing = options.missing_in(&column.name).into_iter().map(String::from).collect();
    let label = column.label.as_deref().map(Text::same).unwrap_or_default();
    let mut input = Input { name: column.name.clone(), label, missing, ..Input::default() };
    if let Some(numbers) = column.numbers() {
        let numbers = take(numbers, rows);
        let [low, high] = ardoise_stats::summary::ends(&numbers);
        input.range = (low <= high).then_some([low, high]);
        input.whole = numbers.iter().all(|number| number.is_nan() || number.fract() == 0.0);
        if column.percent {
            input.unit = Text::new("0.25 or 25%", "0,25 ou 25\u{a0}%");
        }
    } else {
        let labels = column.labels();
        let mut seen = vec![false; labels.levels.len()];
        for &row in rows {
            seen.get_mut(labels.codes[row] as usize).into_iter().for_each(|seen| *seen = true);
        }
        let level = |name: &str| {
            let own = column.spellings.iter().filter(|(level, _)| level == name);
            let spellings: BTreeSet<&String> = own.map(|(_, spelling)| spelling).collect();
            Level { spellings: spellings.into_iter().cloned().collect(), ..Level::named(name) }
        };
        input.levels = labels.levels.iter().zip(seen).filter(|(_, seen)| *seen).map(|(name, _)| level(name)).collect();
    }
    input
}

/// What the model was fitted on, and how well it did.
pub fn origin(study: &Study, report: &Report) -> Text {
    Text::both(|lang| {
        let (title, auc, outcome) = (report.title(lang), lang.fixed(report.auc, 3), &study.recipe.outcome);
        let (bad, column) = (lang.quote_all(&outcome.bad), lang.quote(&outcome.column));
        let mut sentences = vec![title, tr!(lang, "Default is {bad} in {column}", "Le défaut est {bad} dans {column}")];
        let chose_rows = |step: &&prepare::Step| {
            matches!(step, prepare::Step::Filter { .. } | prepare::Step::Exclude { .. } | prepare::Step::Default { .. })
        };
        sentences.extend(study.data.steps.iter().filter(chose_rows).map(|step| step.describe(lang)));
        sentences.extend(report.choices.iter().map(|choice| choice.get(lang).into()));
        sentences.push(tr!(lang, "AUC {auc} on those loans", "AUC de {auc} sur ces prêts"));
        let unseen = report.test.as_ref().and_then(|test| test.auc).map(|auc| lang.fixed(auc, 3));
        sentences
            .extend(unseen.map(|auc| tr!(lang, "AUC {auc} on unseen loans", "AUC de {auc} sur des prêts inédits")));
        sentences.join(". ") + ". " + &if report.stands() { String::new() } else { report.summary(lang) }
    })
}
