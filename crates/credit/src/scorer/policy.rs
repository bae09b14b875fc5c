//! A model's policy, checked once and then applied to each applicant.

use ardoise_text::Text;

use super::{Action, Bound, Scorer, Value};
use crate::formula::Stop;
use crate::model::{Input, Safer};
use crate::policy::{Judgement, Notch, Question, Rule};
use crate::scale::{Band, Measure};
use crate::{Invalid, Model, Unscored};

/// What a questionnaire made of one applicant.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Judged<'a> {
    /// The total of the answers' points.
    pub points: f64,
    /// The grade that the score alone gives.
    pub model_band: &'a Band,
}

/// A tenth and two tenths must reach an edge at three tenths, as they do by hand.
pub(super) fn tidy(sum: f64) -> f64 {
    (sum * 1e10).round() / 1e10
}

pub(super) fn check_limits(input: &Input) -> Result<(), Invalid> {
    match input.limits {
        Some([low, high]) if low > high || !input.levels.is_empty() => Err(Invalid::Limits(input.name.clone())),
        _ => Ok(()),
    }
}

/// The input of each question, once sure that every set of answers has a total, and every total a notch.
pub(super) fn question_slots(judgement: &Judgement, inputs: &[Input]) -> Result<Vec<usize>, Invalid> {
    let mut slots = Vec::new();
    let mut least = 0.0;
    for Question { variable, levels } in &judgement.points {
        let slot = inputs.iter().position(|input| input.name == *variable);
        let slot = slot.ok_or_else(|| Invalid::UnknownVariable(variable.clone()))?;
        let answers = &inputs[slot].levels;
        let is_whole = answers.len() == levels.len() && answers.iter().all(|level| levels.contains_key(&level.name));
        if answers.is_empty() || !is_whole || slots.contains(&slot) {
            return Err(Invalid::Question(variable.clone()));
        }
        least += levels.values().copied().fold(f64::INFINITY, f64::min);
        slots.push(slot);
    }
    let least = tidy(least);
    if slots.is_empty() {
        Err(Invalid::NoQuestions)
    } else if judgement.notch(least).is_none() || !judgement.notches.is_sorted_by(|a, b| a.from < b.from) {
        Err(Invalid::Notches(least))
    } else {
        Ok(slots)
    }
}

/// The grade so many notches away, by risk and not by the order of the list. It stops at the end of the scale.
pub(super) fn moved<'a>(model: &'a Model, mut band: &'a Band, notch: &Notch) -> &'a Band {
    let risk_rises = model.scale.on == Measure::Pd || model.score.safer == Safer::Lower;
    let is_upward = (notch.grades > 0) == risk_rises;
    for _ in 0..notch.grades.unsigned_abs() {
        let is_next = |next: &&Band| if is_upward { next.low() == band.high() } else { next.high() == band.low() };
        let Some(next) = model.scale.bands.iter().find(is_next) else { break };
        band = next;
    }
    band
}

impl<'m> Scorer<'m> {
    /// The questionnaire's total. An answer that has no points is added to `problems`.
    pub(super) fn judgement_points(&self, inputs: &[Value], problems: &mut Vec<Unscored>) -> f64 {
        let questions = self.model.judgement.iter().flat_map(|judgement| &judgement.points);
        let mut total = 0.0;
        for (question, &slot) in questions.zip(&self.questions) {
            match inputs[slot] {
                Value::Level(level) if question.levels.contains_key(level) => total += question.levels[level],
                other => {
                    let fault = self.fault(&other).unwrap_or_else(|| Unscored::Missing(question.variable.clone()));
                    if !problems.contains(&fault) {
                        problems.push(fault);
                    }
                }
            }
        }
        tidy(total)
    }

    /// The first rule that holds. One that cannot be checked before it is added to `problems`.
    pub(super) fn rule(&self, inputs: &[Value], problems: &mut Vec<Unscored>) -> Option<&'m Rule> {
        if self.rules.is_empty() {
            return None;
        }
        let values = self.as_given(inputs);
        for (rule, bound) in self.model.rules.iter().zip(&self.rules) {
            match self.holds(rule, bound, &values) {
                Ok(true) => return Some(rule),
                Ok(false) => {}
                Err(fault) => add_unchecked(&rule.name, fault, problems),
            }
        }
        None
    }

    /// Whether each rule holds, whatever those before it do. `None` where it cannot be checked.
    pub fn rules_holding(&self, inputs: &[Value]) -> Vec<Option<bool>> {
        let values = self.as_given(inputs);
        self.model.rules.iter().zip(&self.rules).map(|(rule, bound)| self.holds(rule, bound, &values).ok()).collect()
    }

    /// The inputs that the rule at `place` reads, itself or through derived variables.
    pub fn inputs_of_rule(&self, place: usize) -> Vec<usize> {
        let mut is_read = vec![false; self.names.len()];
        self.rules[place].slots.iter().for_each(|&slot| is_read[slot] = true);
        let mut derived = is_read.len();
        for action in self.actions.iter().rev() {
            let Action::Derive(bound) = action else { continue };
            derived -= 1;
            if is_read[derived] {
                bound.slots.iter().for_each(|&slot| is_read[slot] = true);
            }
        }
        (0..derived).filter(|&slot| is_read[slot]).collect()
    }

    /// The variables as rules see them. A filler or a cap would hide the very answer that a rule is there to catch.
    fn as_given<'a>(&self, inputs: &[Value<'a>]) -> Vec<Value<'a>>
    where
        'm: 'a,
    {
        let mut values = self.prepare(inputs, false, &mut Vec::new());
        values[..inputs.len()].copy_from_slice(inputs);
        values
    }

    fn holds(&self, rule: &Rule, bound: &Bound, values: &[Value]) -> Result<bool, Unscored> {
        let fault = |slot: usize| self.fault(&values[slot]).unwrap_or(Unscored::Overflow);
        // A condition may allow for a blank, but an unknown level is no blank.
        if let Some(&slot) = bound.slots.iter().find(|&&slot| matches!(values[slot], Value::Unseen(..))) {
            return Err(fault(slot));
        }
        match bound.value(values) {
            Ok(truth) => Ok(truth != 0.0),
            Err(Stop::Missing(place)) => Err(fault(bound.slots[place])),
            Err(Stop::Undefined(why)) => Err(Unscored::Undefined(rule.condition.clone(), why)),
        }
    }
}

/// Each fault is told once, however many rules it stops.
fn add_unchecked(rule: &Text, fault: Unscored, problems: &mut Vec<Unscored>) {
    let tells_it = |problem: &Unscored| match problem {
        Unscored::Unchecked(_, cause) => **cause == fault,
        other => *other == fault,
    };
    if !problems.iter().any(tells_it) {
        problems.push(Unscored::Unchecked(rule.clone(), fault.into()));
    }
}
