//! The one function that scores an applicant, for the form, the batch, the widget and validation alike.

mod bare;
mod compile;
mod grounds;
mod policy;
mod products;
mod read;
mod value;

use ardoise_stats::distribution::Z_95;
use ardoise_text::Lang;
use serde::{Deserialize, Serialize};

pub use self::policy::Judged;
use self::products::Products;
pub use self::value::Value;
use crate::formula::{Formula, Stop};
use crate::machine::Compiled;
use crate::model::{Effect, Filler, Term};
use crate::policy::Rule;
use crate::scale::{Band, Decision, Measure};
use crate::{Caution, Model, Unscored};

/// A model that has been checked, with its names resolved.
pub struct Scorer<'m> {
    /// The model that was checked.
    pub model: &'m Model,
    /// Give an unseen level or a blank the average part, instead of leaving the row unscored.
    pub neutral: bool,
    /// Give each PD its interval, if the model can. It is on at first, and costs more than the score.
    pub intervals: bool,
    /// The inputs, then the derived variables.
    names: Vec<&'m str>,
    actions: Vec<Action<'m>>,
    /// The variable of each term.
    slots: Vec<usize>,
    machine: Compiled<'m>,
    products: Products<'m>,
    /// The input of each question of the questionnaire.
    questions: Vec<usize>,
    /// The condition of each rule.
    rules: Vec<Bound<'m>>,
}

/// A step, on the places of its variables.
enum Action<'m> {
    Derive(Bound<'m>),
    Scope(Bound<'m>, &'m str),
    Merge(usize, &'m [String], &'m str),
    Fill(usize, &'m Filler),
    Cap(usize, [f64; 2]),
}

/// A formula, with what each of its names stands for.
struct Bound<'m> {
    formula: Formula,
    slots: Vec<usize>,
    /// The level that each category is compared with, unless training had no such level.
    levels: Vec<Option<&'m str>>,
}

impl Bound<'_> {
    fn value(&self, values: &[Value]) -> Result<f64, Stop> {
        self.formula.value(&|place| match values[self.slots[place]] {
            Value::Level(level) => Some((self.levels[place] == Some(level)).into()),
            other => other.number(),
        })
    }
}

/// What a model makes of one applicant.
#[derive(Clone, Debug, PartialEq)]
pub struct Rating<'a> {
    /// In points if the model is a scorecard, else on its own scale.
    pub score: f64,
    /// `None` if the model gives only a score.
    pub pd: Option<f64>,
    /// Its 95 % interval, if the model has a covariance and no variable was counted as average.
    pub pd_interval: Option<[f64; 2]>,
    /// The final grade, after any questionnaire. A rule may overrule its decision and withhold its rate.
    pub band: &'a Band,
    /// The questionnaire's points and the grade before them, if the model has one.
    pub judged: Option<Judged<'a>>,
    /// The rule that set the decision, if one did.
    pub rule: Option<&'a Rule>,
    /// The rule's decision, or else the final grade's.
    pub decision: Decision,
    /// The final grade's interest rate. A model with a policy gives none with a refusal.
    pub rate: Option<f64>,
    /// Each term's value, and what it adds to the score apart from any product.
    pub parts: Vec<(Value<'a>, f64)>,
    /// What makes the score less sure.
    pub cautions: Vec<Caution>,
}

/// A result as programs receive it, from the command and the widget.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Row {
    /// Absent, like the results below, when there is a `problem`.
    pub score: Option<f64>,
    /// Also absent if the model gives only a score.
    pub pd: Option<f64>,
    /// Its 95 % interval. Left out where there is none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub pd_interval: Option<[f64; 2]>,
    /// The final grade.
    pub grade: Option<String>,
    /// The grade before the questionnaire. Left out where there is none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub model_grade: Option<String>,
    /// The rule's decision, or else the grade's.
    pub decision: Option<Decision>,
    /// The name of the rule that set the decision. Left out where none did.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rule: Option<String>,
    /// See [`Rating::rate`].
    pub rate: Option<f64>,
    /// Why there is no score.
    pub problem: Option<String>,
    /// What makes the score less sure.
    pub warning: Option<String>,
}

impl<'m> Scorer<'m> {
    /// Rates an applicant from one value an input, or gives every reason why that cannot be done.
    pub fn rate<'a>(&self, inputs: &[Value<'a>]) -> Result<Rating<'a>, Vec<Unscored>>
    where
        'm: 'a,
    {
        let model = self.model;
        let mut cautions = Vec::new();
        let mut problems: Vec<Unscored> =
            inputs.iter().filter(|value| self.is_refused(value)).filter_map(|value| self.fault(value)).collect();
        for (input, value) in model.inputs.iter().zip(inputs) {
            if let (Value::Number(value), Some(limits)) = (*value, input.limits)
                && !input.allows(value)
            {
                problems.push(Unscored::OutOfLimits(input.name.clone(), limits));
            }
            if let (Value::Number(value), Some(range)) = (*value, input.range)
                && !(range[0]..=range[1]).contains(&value)
            {
                cautions.push(Caution::OutOfRange { variable: input.name.clone(), value, range });
            }
        }
        let values = self.prepare(inputs, true, &mut cautions);
        let mut parts = Vec::with_capacity(self.slots.len());
        for (term, &slot) in model.score.terms.iter().zip(&self.slots) {
            let value = values[slot];
            if let Some(part) = part(term, value) {
                cautions.extend(value.is_blank().then(|| Caution::Blank(term.variable.clone())));
                parts.push((value, part));
                continue;
            }
            let unknown = if let Value::Level(level) = value { Value::Unseen(slot, level) } else { value };
            let fault = self.fault(&unknown).unwrap_or(Unscored::Overflow);
            if let Some(part) = term.neutral().filter(|_| self.neutral) {
                cautions.push(Caution::Neutral(term.variable.clone()));
                parts.push((unknown, part));
            } else if !problems.contains(&fault) {
                problems.push(fault);
            }
        }
        let points = self.judgement_points(inputs, &mut problems);
        let rule = self.rule(inputs, &mut problems);
        if !problems.is_empty() {
            return Err(problems);
        }
        cautions.extend(self.products.unseen_pairs(&parts));
        let score = self.total(&parts);
        let pd = model.score.pd(score);
        let measure = pd.filter(|_| model.scale.on == Measure::Pd).unwrap_or(policy::tidy(score));
        let model_band =
            model.scale.band(measure).filter(|_| score.is_finite()).ok_or_else(|| vec![Unscored::Overflow])?;
        let pd_interval = self.pd_interval(score, &parts);
        let notch = model.judgement.as_ref().and_then(|judgement| judgement.notch(points));
        let band = notch.map_or(model_band, |notch| policy::moved(model, model_band, notch));
        let judged = notch.map(|_| Judged { points, model_band });
        let decision = rule.map_or(band.decision, |rule| rule.decision);
        let rate = band.rate.filter(|_| decision != Decision::Refuse || !model.has_policy());
        Ok(Rating { score, pd, pd_interval, band, judged, rule, decision, rate, parts, cautions })
    }

    /// Whether an answer leaves no score, whatever the steps and terms would make of it.
    ///
    /// A formula must not pass over an unknown level, as `blank` or a branch of `if` could.
    fn is_refused(&self, answer: &Value) -> bool {
        let is_compared = |slot| {
            self.actions.iter().any(|action| matches!(action, Action::Derive(bound) if bound.slots.contains(slot)))
        };
        match answer {
            Value::Unreadable(..) => true,
            Value::Unseen(slot, _) => !self.neutral && is_compared(slot),
            _ => false,
        }
    }

    /// The score, from each term's value and part. In products, a variable with no value counts as average.
    pub(crate) fn total(&self, parts: &[(Value, f64)]) -> f64 {
        let numbers: Vec<f64> = parts.iter().map(|(_, part)| *part).collect();
        self.products.add_to(self.machine.score(self.model.score.intercept, &numbers), parts)
    }

    /// Wald's interval on the score, whose ends then become PDs as any score does.
    fn pd_interval(&self, score: f64, parts: &[(Value, f64)]) -> Option<[f64; 2]> {
        let function = &self.model.score;
        let covariance = function.covariance.as_ref().filter(|_| self.intervals)?;
        let margin = Z_95 * self.products.std_error(covariance, parts)?;
        let below = function.pd(score - margin)?;
        let above = function.pd(score + margin)?;
        Some([below.min(above), below.max(above)])
    }

    /// The inputs after the steps, then the derived variables. Unless it `mends`, nothing is filled or capped.
    fn prepare<'a>(&self, inputs: &[Value<'a>], mends: bool, cautions: &mut Vec<Caution>) -> Vec<Value<'a>>
    where
        'm: 'a,
    {
        let mut values = inputs.to_vec();
        for action in &self.actions {
            match *action {
                Action::Fill(..) | Action::Cap(..) if !mends => {}
                Action::Merge(slot, levels, into) => {
                    if matches!(values[slot], Value::Level(level) if levels.iter().any(|merged| merged == level)) {
                        values[slot] = Value::Level(into);
                    }
                }
                Action::Fill(slot, filler) => {
                    if values[slot].is_blank() {
                        let name = self.names[slot];
                        // Beside a flag, the filler alone does not tell what the blank adds.
                        let is_flagged = self.names.contains(&format!("blank({name})").as_str());
                        cautions.push(match is_flagged {
                            true => Caution::Blank(name.into()),
                            false => Caution::Filled(name.into(), filler.clone()),
                        });
                        values[slot] = match filler {
                            Filler::Number(number) => Value::Number(*number),
                            Filler::Level(level) => Value::Level(level),
                        };
                    }
                }
                Action::Cap(slot, [low, high]) => {
                    values[slot] =
                        values[slot].number().map_or(values[slot], |number| Value::Number(number.clamp(low, high)));
                }
                Action::Scope(ref bound, condition) => {
                    let met = bound.value(&values).is_ok_and(|truth| truth != 0.0);
                    cautions.extend((!met).then(|| Caution::OutOfScope(condition.into())));
                }
                Action::Derive(ref bound) => {
                    values.push(match bound.value(&values) {
                        Ok(number) => Value::Number(number),
                        Err(Stop::Missing(place)) => values[bound.slots[place]],
                        Err(Stop::Undefined(why)) => Value::Undefined(values.len(), why),
                    });
                }
            }
        }
        values
    }

    fn fault(&self, value: &Value) -> Option<Unscored> {
        let name = |slot: usize| self.names[slot].to_string();
        match *value {
            Value::Number(_) | Value::Level(_) => None,
            Value::Missing(slot) => Some(Unscored::Missing(name(slot))),
            Value::Unreadable(slot, text) => Some(Unscored::NotANumber(name(slot), text.into())),
            Value::Unseen(slot, text) => Some(Unscored::Unseen(name(slot), text.into())),
            Value::Undefined(slot, why) => Some(Unscored::Undefined(name(slot), why)),
        }
    }
}

fn part(term: &Term, value: Value) -> Option<f64> {
    match (&term.effect, value) {
        (Effect::Coefficient(coefficient), Value::Number(number)) => Some(coefficient * number),
        (Effect::Levels(levels), Value::Level(level)) => {
            levels.iter().find(|(name, _)| name == level).map(|(_, part)| *part)
        }
        (Effect::Bins(bins), Value::Number(number)) => bins.value(number),
        _ => term.missing.filter(|_| value.is_blank()),
    }
}

impl Row {
    /// Messages name variables as a file's columns do.
    pub fn of(result: &Result<Rating, Vec<Unscored>>, lang: Lang) -> Self {
        let joined = |sentences: Vec<String>| Some(sentences.join(" ")).filter(|text| !text.is_empty());
        match result {
            Ok(rating) => Self {
                score: Some(rating.score),
                pd: rating.pd,
                pd_interval: rating.pd_interval,
                grade: Some(rating.band.grade.clone()),
                model_grade: rating.judged.map(|judged| judged.model_band.grade.clone()),
                decision: Some(rating.decision),
                rule: rating.rule.map(|rule| rule.name.get(lang).into()),
                rate: rating.rate,
                problem: None,
                warning: joined(rating.cautions.iter().map(|caution| caution.explain(None, lang)).collect()),
            },
            Err(problems) => Self {
                problem: joined(problems.iter().map(|problem| problem.explain(None, lang)).collect()),
                ..Self::default()
            },
        }
    }
}
