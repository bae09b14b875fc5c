//! Tries a lending policy on past loans: whom each rule and each limit would have stopped, and how they repaid.

mod present;

use ardoise_credit::scale::Decision;
use ardoise_credit::{Model, Scorer, Value};
use ardoise_dataset::Error;
use ardoise_dataset::applicants::{self, Matched};
use ardoise_dataset::view::View;
use serde::{Deserialize, Serialize};

use crate::outcome::Outcome;
use crate::{Data, Phase, Session};

/// Asks what a model's limits and rules would have done to some past loans.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TryPolicy {
    /// The model, with its policy.
    pub model: Model,
    /// The loans. Those that its steps leave out, or whose outcome is unknown, do not count.
    pub data: Data,
    /// Which of them defaulted.
    pub outcome: Outcome,
    /// The column that says how many loans each row stands for.
    pub weight: Option<String>,
}

/// Some loans.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Loans {
    /// How many they are.
    pub count: f64,
    /// How many of them defaulted.
    pub defaults: f64,
}

/// What a policy would have done.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Trial {
    /// Every loan that counts.
    pub all: Loans,
    /// How many have a decision without the policy, which a rule could change.
    pub scored: f64,
    /// Whether those decisions are the score's alone, because the file lacks answers to the questionnaire.
    pub lacks_questionnaire: bool,
    /// One for each rule, in order. Loans outside the limits count here too.
    pub rules: Vec<RuleEffect>,
    /// One for each input that has limits.
    pub limits: Vec<LimitEffect>,
    /// The loans outside any limit.
    pub outside: Loans,
}

/// What one rule would have done.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct RuleEffect {
    /// The inputs that it reads and the file lacks. If there are any, the rule is passed over.
    pub lacking: Vec<String>,
    /// The loans for which it is the first to hold.
    pub caught: Loans,
    /// How many of them the grade would have decided otherwise.
    pub changed: f64,
    /// How many of those it treats more kindly than the grade.
    pub softened: f64,
    /// The loans that reach it with a blank or an unreadable answer, and so would get no score.
    pub unchecked: f64,
}

/// What one input's limits would have done.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LimitEffect {
    /// The input's place in the model.
    pub slot: usize,
    /// The loans outside them. `None` if the file lacks the column.
    pub outside: Option<Loans>,
}

impl Loans {
    fn add(&mut self, other: Self) {
        self.count += other.count;
        self.defaults += other.defaults;
    }

    /// `None` if there are no loans.
    pub fn default_rate(self) -> Option<f64> {
        (self.count > 0.0).then(|| self.defaults / self.count)
    }

    /// These loans, less some of them.
    pub fn without(self, part: Self) -> Self {
        Self { count: self.count - part.count, defaults: self.defaults - part.defaults }
    }
}

impl TryPolicy {
    /// Applies each limit and rule that the file has the columns for.
    pub fn compute(self, session: &mut Session) -> Result<Trial, Error> {
        let loans = self.loans_by_line(session)?;
        let model = &self.model;
        let names = applicants::names(&*session.verbatim(&self.data)?);
        let columns = applicants::columns(model, &[], &names);
        let absent: Vec<usize> = (0..columns.len()).filter(|&slot| columns[slot].is_none()).collect();
        // Every input must be matched, so an absent one is given the first column, whose values are then blanked.
        let stand_ins: Vec<_> =
            absent.iter().map(|&slot| (model.inputs[slot].name.clone(), names[0].clone())).collect();
        let matched = Matched::new(model, &self.data, &stand_ins, false, session)?;
        let mut trial = Trial::empty(&matched.scorer, &absent);
        let graded = grades_alone(model, trial.lacks_questionnaire);
        let mut grader = Scorer::new(&graded)?;
        grader.intervals = false;
        let rows = matched.file.rows();
        for row in 0..rows {
            if row.is_multiple_of(4096) {
                session.tell(Phase::Scoring, row as f64 / rows as f64);
            }
            let Ok(place) = loans.binary_search_by_key(&matched.file.line(row), |(line, _)| *line) else { continue };
            let Some(mut values) = matched.values(row) else { continue };
            absent.iter().for_each(|&slot| values[slot] = Value::Missing(slot));
            let decision = grader.rate(&values).ok().map(|rating| rating.decision);
            trial.add(&matched.scorer, &values, decision, loans[place].1);
        }
        // A model may fill blanks, but a column that is not there says nothing of its loans' grades.
        let bare = model.without_policy();
        if absent.iter().any(|&slot| bare.input(&model.inputs[slot].name).is_some()) {
            trial.forget_decisions();
        }
        Ok(trial)
    }

    /// Each row that counts, by rising line of the file.
    fn loans_by_line(&self, session: &mut Session) -> Result<Vec<(u32, Loans)>, Error> {
        let table = session.table(&self.data)?;
        let view = View::prepared(&table, &self.data.steps, Default::default())?;
        let known = self.outcome.resolve(&view)?;
        let weights = self.weight.as_deref().map(|name| view.numbers(name)).transpose()?;
        let loans = |&row: &usize| {
            let count = weights.map_or(1.0, |(_, weights)| weights[row]);
            let defaults = if known.defaulted[row] { count } else { 0.0 };
            (count > 0.0).then_some((table.lines[row], Loans { count, defaults }))
        };
        Ok(known.rows.iter().filter_map(loans).collect())
    }
}

/// The model without its rules and limits. Its inputs stay in their places.
fn grades_alone(model: &Model, drops_questionnaire: bool) -> Model {
    let mut graded = model.clone();
    graded.rules.clear();
    graded.inputs.iter_mut().for_each(|input| input.limits = None);
    graded.judgement.take_if(|_| drops_questionnaire);
    graded
}

impl Trial {
    fn empty(scorer: &Scorer, absent: &[usize]) -> Self {
        let model = scorer.model;
        let name = |slot: usize| model.inputs[slot].name.clone();
        let rule = |place| {
            let lacking = scorer.inputs_of_rule(place).into_iter().filter(|slot| absent.contains(slot));
            RuleEffect { lacking: lacking.map(name).collect(), ..RuleEffect::default() }
        };
        let limited = (0..model.inputs.len()).filter(|&slot| model.inputs[slot].limits.is_some());
        let limit = |slot| LimitEffect { slot, outside: (!absent.contains(&slot)).then(Loans::default) };
        let mut questions = model.judgement.iter().flat_map(|judgement| &judgement.points);
        Self {
            lacks_questionnaire: questions.any(|question| absent.iter().any(|&slot| name(slot) == question.variable)),
            rules: (0..model.rules.len()).map(rule).collect(),
            limits: limited.map(limit).collect(),
            ..Self::default()
        }
    }

    fn add(&mut self, scorer: &Scorer, values: &[Value], graded: Option<Decision>, loan: Loans) {
        let model = scorer.model;
        self.all.add(loan);
        if graded.is_some() {
            self.scored += loan.count;
        }
        let mut is_outside = false;
        for LimitEffect { slot, outside } in &mut self.limits {
            if let (Some(outside), Value::Number(number)) = (outside, values[*slot])
                && !model.inputs[*slot].allows(number)
            {
                outside.add(loan);
                is_outside = true;
            }
        }
        if is_outside {
            self.outside.add(loan);
        }
        let tried = self.rules.iter_mut().zip(&model.rules).zip(scorer.rules_holding(values));
        let mut usable = tried.filter(|((effect, _), _)| effect.lacking.is_empty());
        match usable.find(|(_, holds)| *holds != Some(false)) {
            Some(((effect, rule), Some(_))) => {
                effect.caught.add(loan);
                if let Some(graded) = graded.filter(|&graded| graded != rule.decision) {
                    effect.changed += loan.count;
                    effect.softened += if rule.decision < graded { loan.count } else { 0.0 };
                }
            }
            Some(((effect, _), None)) => effect.unchecked += loan.count,
            None => {}
        }
    }

    fn forget_decisions(&mut self) {
        self.scored = 0.0;
        for effect in &mut self.rules {
            effect.changed = 0.0;
            effect.softened = 0.0;
        }
    }
}
