//! From a fit to the model file that scores with it.

use std::collections::BTreeSet;

use ardoise_credit::Model;
use ardoise_credit::formula::Formula;
use ardoise_credit::model::{Input, Level, Origin, OriginKind, Score, Step};
use ardoise_credit::scale::Scale;
use ardoise_dataset::tally;
use ardoise_dataset::view::take;
use ardoise_table::{Column, Decimal, ReadOptions, cell};
use ardoise_text::Text;

use crate::Error;
use crate::frame::Frame;
use crate::kind::ModelKind;
use crate::sample::Sample;

/// How to type a value that the file gave as a percentage.
pub struct PercentUnit;

/// The model of a score, with the steps and inputs that it needs.
pub fn build(sample: &Sample, frame: &Frame, score: Score) -> Result<Model, Error> {
    let (steps, needed) = replay(sample, &score)?;
    let columns = sample.table.columns.iter().filter(|column| needed.contains(&column.name));
    let mut inputs: Vec<Input> = columns.map(|column| input(column, &frame.rows, &sample.data.options)).collect();
    let labels: Vec<Text> = inputs.iter().map(|input| input.label.clone()).collect();
    // A form must not ask one question twice, as labels that a file cut short would.
    for input in inputs.iter_mut().filter(|input| !input.label.is_empty()) {
        if labels.iter().filter(|label| **label == input.label).count() > 1 {
            input.label = Text::same(&format!("{} ({})", input.label.en, input.name));
        }
    }
    Ok(Model {
        name: ModelKind::of(sample.recipe).model_name(),
        origin: Origin { kind: OriginKind::Fitted, note: Text::default() },
        inputs,
        steps,
        score,
        scale: Scale::around(tally::rate(&frame.cases.totals())),
        judgement: None,
        form: Default::default(),
        rules: Vec::new(),
    })
}

/// The steps that the score depends on, and every column that it or they use.
fn replay(sample: &Sample, score: &Score) -> Result<(Vec<Step>, Vec<String>), Error> {
    let all = &sample.view.replay;
    // The columns in the formula of the step at a place.
    let uses = |place: usize| -> Result<Vec<String>, Error> {
        let columns = sample.table.columns.iter().map(|column| column.name.as_str());
        let defined: Vec<&str> = columns.chain(all[..place].iter().filter_map(Step::defined)).collect();
        let formula = all[place].formula().and_then(|text| Formula::parse_among(text, &defined).ok());
        let names = formula.map(|formula| formula.variables).unwrap_or_default();
        names.iter().map(|name| Ok(sample.view.column(name)?.name.clone())).collect()
    };
    let mut needed: Vec<String> = score.terms.iter().map(|term| term.variable.clone()).collect();
    for (place, step) in all.iter().enumerate().rev() {
        if matches!(step, Step::Formula { name, .. } if needed.contains(name)) {
            needed.extend(uses(place)?);
        }
    }
    let mut steps = Vec::new();
    for (place, step) in all.iter().enumerate() {
        let wanted = match step {
            Step::Formula { name: variable, .. }
            | Step::Merge { variable, .. }
            | Step::Fill { variable, .. }
            | Step::Cap { variable, .. } => needed.contains(variable),
            // Applicants are not asked for a column that only served to choose the rows.
            Step::Scope { .. } => uses(place)?.iter().all(|name| needed.contains(name)),
        };
        if wanted {
            steps.push(labelled(step.clone(), sample)?);
        }
    }
    Ok((steps, needed))
}

/// A step, with the label of the column that it adds.
fn labelled(mut step: Step, sample: &Sample) -> Result<Step, Error> {
    if let Step::Formula { name, label, .. } = &mut step {
        *label = label_of(sample.view.column(name)?);
    }
    Ok(step)
}

fn label_of(column: &Column) -> Text {
    column.label.as_deref().map(Text::same).unwrap_or_default()
}

/// Scoring reads a label as it reads a code, so one that could be taken for another level is followed by its own code.
fn label_levels(levels: &mut [Level], column: &Column) {
    let known_as: Vec<[String; 2]> =
        levels.iter().map(|level| [level.name.clone(), column.shown_level(&level.name).into()]).collect();
    for (place, level) in levels.iter_mut().enumerate() {
        let Some(label) = column.level_label(&level.name) else { continue };
        let mut others = known_as.iter().enumerate().filter(|(other, _)| *other != place);
        let is_shared = others.any(|(_, texts)| cell::find(texts, label, Decimal::Point).is_some());
        let is_doubtful = is_shared || cell::is_missing(label);
        level.label = if is_doubtful { Text::same(&format!("{label} ({})", level.name)) } else { Text::same(label) };
    }
}

/// What a model asks for a column, given the rows that it was fitted on.
fn input(column: &Column, rows: &[usize], options: &ReadOptions) -> Input {
    let missing = options.missing_in(&column.name).into_iter().map(String::from).collect();
    let mut input = Input { name: column.name.clone(), label: label_of(column), missing, ..Input::default() };
    if let Some(numbers) = column.numbers() {
        let numbers = take(numbers, rows);
        let [low, high] = ardoise_stats::summary::ends(&numbers);
        input.range = (low <= high).then_some([low, high]);
        input.whole = numbers.iter().all(|number| number.is_nan() || number.fract() == 0.0);
        if column.percent {
            input.unit = PercentUnit.into();
        }
    } else {
        let labels = column.labels();
        let mut seen = vec![false; labels.levels.len()];
        for &row in rows {
            if let Some(seen) = seen.get_mut(labels.codes[row] as usize) {
                *seen = true;
            }
        }
        let level = |name: &str| {
            let of_level = column.spellings.iter().filter(|(level, _)| level == name);
            let spellings: BTreeSet<&String> = of_level.map(|(_, spelling)| spelling).collect();
            Level { spellings: spellings.into_iter().cloned().collect(), ..Level::named(name) }
        };
        input.levels = labels.levels.iter().zip(seen).filter(|(_, seen)| *seen).map(|(name, _)| level(name)).collect();
        label_levels(&mut input.levels, column);
    }
    input
}
