//! Checks that a model can score any applicant, and resolves its names once.

use ardoise_table::cell;

use super::policy::{check_limits, question_slots};
use super::products::Products;
use super::{Action, Bound, Scorer};
use crate::formula::{Formula, Mistake};
use crate::invalid::distinct;
use crate::machine::Compiled;
use crate::model::{Effect, Filler, Input, OriginKind, Step};
use crate::policy::Rule;
use crate::scale::Measure;
use crate::{Invalid, Model};

/// The variables defined so far, each with the levels that it can have. A number has none.
struct Known<'m> {
    model: &'m Model,
    names: Vec<&'m str>,
    levels: Vec<Vec<&'m str>>,
    /// Whether a formula may quote a level that its category lacks.
    is_lenient: bool,
}

impl<'m> Known<'m> {
    /// The formula of the step at place `step`.
    fn formula(&self, step: usize, name: &str, text: &str) -> Result<Bound<'m>, Invalid> {
        let invalid = |mistake| Invalid::Formula { name: name.into(), mistake };
        let formula = Formula::parse_among(text, &self.names).map_err(invalid)?;
        let mut slots = Vec::new();
        let mut levels = Vec::new();
        for (variable, quoted) in formula.variables.iter().zip(&formula.levels) {
            let slot = self.find(variable)?;
            slots.push(slot);
            levels.push(self.level(step, slot, quoted.as_deref()).map_err(invalid)?);
        }
        Ok(Bound { formula, slots, levels })
    }

    /// The level that a formula compares a variable with, if it quotes one.
    fn level(&self, step: usize, slot: usize, quoted: Option<&str>) -> Result<Option<&'m str>, Mistake> {
        let name = self.names[slot];
        match (quoted, self.levels[slot].first()) {
            (None, None) => Ok(None),
            (None, Some(level)) => Err(Mistake::CategoryAsNumber(name.into(), Formula::comparison(name, level))),
            (Some(text), None) => Err(Mistake::NumberWithText(name.into(), text.into())),
            (Some(text), Some(_)) => match self.model.level_quoted(step, slot, text) {
                None if !self.is_lenient => Err(Mistake::UnknownLevel(name.into(), text.into())),
                level => Ok(level),
            },
        }
    }

    /// The condition of the rule at `place`. It sees levels as they are before any step.
    fn rule(&self, place: usize, rule: &Rule) -> Result<Bound<'m>, Invalid> {
        if [&rule.name.en, &rule.name.fr, &rule.condition].iter().any(|text| text.trim().is_empty()) {
            return Err(Invalid::UnfinishedRule(place + 1));
        }
        self.formula(0, &rule.condition, &rule.condition)
            .map_err(|cause| Invalid::Rule(rule.name.clone(), cause.into()))
    }

    fn find(&self, name: &str) -> Result<usize, Invalid> {
        cell::find(&self.names, name, Default::default()).ok_or_else(|| Invalid::UnknownVariable(name.into()))
    }

    fn slot(&self, name: &str, as_number: bool) -> Result<usize, Invalid> {
        let slot = self.find(name)?;
        if self.levels[slot].is_empty() == as_number { Ok(slot) } else { Err(Invalid::WrongKind(name.into())) }
    }
}

impl<'m> Scorer<'m> {
    /// Checks the whole model, so that no applicant can later meet a fault of the model's.
    pub fn new(model: &'m Model) -> Result<Self, Invalid> {
        // A fitted model's formulas were checked on the whole file, but it lists only its own rows' levels.
        let is_lenient = model.origin.kind == OriginKind::Fitted;
        let mut known = Known { model, names: Vec::new(), levels: Vec::new(), is_lenient };
        for input in &model.inputs {
            if input.protected && input.changeable {
                return Err(Invalid::Protected(input.name.clone()));
            }
            check_limits(input)?;
            check_choices(input)?;
            let levels = input.levels.iter().map(|level| level.name.as_str());
            distinct(levels.clone(), cell::fold)?;
            known.names.push(&input.name);
            known.levels.push(levels.collect());
        }
        let actions = (0..model.steps.len()).map(|place| action(place, &mut known)).collect::<Result<_, _>>()?;
        distinct(known.names.iter().copied(), |name| name.trim().into())?;
        model.form.check(&known.names, model.inputs.len())?;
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
        let products = Products::new(&model.score)?;
        let questions = match &model.judgement {
            Some(judgement) => question_slots(judgement, &model.inputs)?,
            None => Vec::new(),
        };
        // A rule with a misspelt level would never hold.
        known.is_lenient = false;
        let mut rules = Vec::new();
        for (place, rule) in model.rules.iter().enumerate() {
            rules.push(known.rule(place, rule)?);
        }
        let names = known.names;
        Ok(Self { model, neutral: false, intervals: true, names, actions, slots, machine, products, questions, rules })
    }
}

fn check_choices(input: &Input) -> Result<(), Invalid> {
    let choices = &input.choices;
    let is_repeated = |place: usize| choices[..place].iter().any(|other| other.value == choices[place].value);
    match (0..choices.len()).any(|place| is_repeated(place) || !input.levels.is_empty()) {
        true => Err(Invalid::Choices(input.name.clone())),
        false => Ok(()),
    }
}

fn action<'m>(place: usize, known: &mut Known<'m>) -> Result<Action<'m>, Invalid> {
    match &known.model.steps[place] {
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
        Step::Scope { condition } => Ok(Action::Scope(known.formula(place, condition, condition)?, condition)),
        Step::Formula { name, formula, .. } => {
            let bound = known.formula(place, name, formula)?;
            known.names.push(name);
            known.levels.push(Vec::new());
            Ok(Action::Derive(bound))
        }
    }
}
