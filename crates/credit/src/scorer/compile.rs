//! Checks that a model can score any applicant, and resolves its names once.

use ardoise_table::cell;

use super::{Action, Scorer};
use crate::formula::Formula;
use crate::invalid::distinct;
use crate::machine::Compiled;
use crate::model::{Effect, Filler, Step};
use crate::scale::Measure;
use crate::{Invalid, Model};

/// The variables defined so far, each with the levels that it can have. A number has none.
struct Known<'m> {
    names: Vec<&'m str>,
    levels: Vec<Vec<&'m str>>,
}

impl Known<'_> {
    fn formula(&self, name: &str, text: &str) -> Result<(Formula, Vec<usize>), Invalid> {
        let formula = Formula::parse(text).map_err(|mistake| Invalid::Formula { name: name.into(), mistake })?;
        let slots = formula.variables.iter().map(|name| self.slot(name, true)).collect::<Result<_, _>>()?;
        Ok((formula, slots))
    }

    fn slot(&self, name: &str, as_number: bool) -> Result<usize, Invalid> {
        let slot =
            cell::find(&self.names, name, Default::default()).ok_or_else(|| Invalid::UnknownVariable(name.into()))?;
        if self.levels[slot].is_empty() == as_number { Ok(slot) } else { Err(Invalid::WrongKind(name.into())) }
    }
}

impl<'m> Scorer<'m> {
    /// Checks the whole model, so that no applicant can later meet a fault of the model's.
    pub fn new(model: &'m Model) -> Result<Self, Invalid> {
        let mut known = Known { names: Vec::new(), levels: Vec::new() };
        for input in &model.inputs {
            if input.protected && input.changeable {
                return Err(Invalid::Protected(input.name.clone()));
            }
            let levels = input.levels.iter().map(|level| level.name.as_str());
            distinct(levels.clone(), cell::fold)?;
            known.names.push(&input.name);
            known.levels.push(levels.collect());
        }
        let actions = model.steps.iter().map(|step| action(step, &mut known)).collect::<Result<_, _>>()?;
        distinct(known.names.iter().copied(), |name| name.trim().into())?;
        let mut slots = Vec::new();
        for term in &model.score.terms {
            let slot = known.slot(&term.variable, !matches!(term.effect, Effect::Levels(_)))?;
            if let Effect::Levels(values) = &term.effect {
                distinct(values.iter().map(|(level, _)| level.as_str()), str::to_string)?;
                if let Some(level) =
                    known.levels[slot].iter().find(|&level| values.iter().all(|(name, _)| name != level))
                {
                    return Err(Invalid::LevelWithoutValue {
                        variable: term.variable.clone(),
                        level: level.to_string(),
                    });
                }
            }
            if matches!(&term.effect, Effect::Bins(bins) if !bins.is_sound()) {
                return Err(Invalid::Bins(term.variable.clone()));
            }
            slots.push(slot);
        }
        if slots.is_empty() {
            return Err(Invalid::NoTerms);
        } else if model.scale.on == Measure::Pd && model.score.link.is_none() {
            return Err(Invalid::ScaleWithoutPd);
        }
        model.score.points.iter().try_for_each(|points| points.check())?;
        model.scale.check()?;
        if model.score.calibration.as_ref().is_some_and(|calibration| !calibration.is_sound()) {
            return Err(Invalid::Damaged("calibration".into()));
        }
        let machine = Compiled::new(model.score.machine.as_ref(), slots.len())?;
        Ok(Self { model, neutral: false, names: known.names, actions, slots, machine })
    }
}

fn action<'m>(step: &'m Step, known: &mut Known<'m>) -> Result<Action<'m>, Invalid> {
    match step {
        Step::Merge { variable, levels, into } => {
            let slot = known.slot(variable, false)?;
            known.levels[slot]
                .iter_mut()
                .filter(|level| levels.iter().any(|merged| merged == *level))
                .for_each(|level| *level = into);
            Ok(Action::Merge(slot, levels, into))
        }
        Step::Fill { variable, with } => {
            Ok(Action::Fill(known.slot(variable, matches!(with, Filler::Number(_)))?, with))
        }
        Step::Cap { variable, low, high } if low <= high => Ok(Action::Cap(known.slot(variable, true)?, [*low, *high])),
        Step::Cap { variable, .. } => Err(Invalid::Bins(variable.clone())),
        Step::Scope { condition } => {
            let (formula, slots) = known.formula(condition, condition)?;
            Ok(Action::Scope(formula, slots, condition))
        }
        Step::Formula { name, formula, .. } => {
            let (formula, slots) = known.formula(name, formula)?;
            known.names.push(name);
            known.levels.push(Vec::new());
            Ok(Action::Derive(formula, slots))
        }
    }
}
