//! Default rates of the loans that were granted, and the back-test of their PDs.

use std::collections::BTreeMap;
use std::fmt::Write;

use ardoise_credit::Model;
use ardoise_credit::scale::Decision;
use ardoise_dataset::{Data, Session};
use ardoise_modelling::recipe::Recipe;
use ardoise_modelling::validate::{Subject, Validate, Validation};
use ardoise_stats::distribution::rate_interval;
use ardoise_table::Readers;
use serde::Serialize;

use super::error::Error;
use super::join::{Joined, Loan, Mismatch};
use super::ledger::{Leaning, Ledger};
use super::repayments::Repayments;
use super::vintage::Vintages;
use crate::Agent;

/// What became of some loans.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Rate {
    /// Those whose outcome is known.
    pub loans: usize,
    /// How many of them defaulted.
    pub defaults: usize,
    /// None if there is no loan.
    pub default_rate: Option<f64>,
    /// Clopper and Pearson's 95 % interval.
    pub interval: Option<[f64; 2]>,
    /// As recorded, if every loan has a PD.
    pub mean_pd: Option<f64>,
}

impl Rate {
    fn of(loans: &[Loan]) -> Self {
        let defaults = loans.iter().filter(|loan| loan.defaulted).count();
        let count = (!loans.is_empty()).then_some(loans.len() as f64);
        let total_pd: Option<f64> = loans.iter().map(|loan| loan.entry.record.result.pd).sum();
        Self {
            loans: loans.len(),
            defaults,
            default_rate: count.map(|count| defaults as f64 / count),
            interval: count.map(|count| rate_interval(defaults as f64, count)),
            mean_pd: total_pd.zip(count).map(|(total, count)| total / count),
        }
    }
}

/// The loans that have one grade, agent or kind of override.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Rated<Key> {
    /// What they share.
    pub of: Key,
    /// What became of them.
    #[serde(flatten)]
    pub rate: Rate,
}

/// The loans of one model. Two models' grades are never pooled, even under the same names.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct GradeRates {
    /// The model's.
    pub fingerprint: String,
    /// The grades that have loans, in the order of its scale.
    pub grades: Vec<Rated<String>>,
    /// Of the recorded PDs, or else scores. It needs both defaults and sound loans.
    pub back_test: Option<Validation>,
}

/// The decisions joined to a repayment file.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Performance {
    /// The columns and values that were used.
    pub choices: Repayments,
    /// Every loan with an outcome.
    pub total: Rate,
    /// What did not match one to one, the gravest first.
    pub mismatches: Vec<Mismatch>,
    /// By branch, then name.
    pub agents: Vec<Rated<Agent>>,
    /// By what the agent made of the model's decision.
    pub overrides: Vec<Rated<Leaning>>,
    /// One a model.
    pub models: Vec<GradeRates>,
    /// If the file says when loans defaulted.
    pub vintages: Option<Vintages>,
    /// What the reader noticed in the file.
    #[serde(skip)]
    pub notes: Vec<ardoise_dataset::Notice>,
}

impl Performance {
    /// Joins the file, and sums up the loans that it gives an outcome to.
    pub fn of(ledger: &Ledger, repayments: &Repayments, session: &mut Session) -> Result<Self, Error> {
        let joined = Joined::new(ledger, repayments, session)?;
        let vintages = Vintages::of(&joined)?;
        let Joined { choices, loans, mismatches, notes } = joined;
        let agents = grouped(&loans, |loan| (loan.entry.agent.branch.clone(), loan.entry.agent.name.clone()));
        let agent =
            |((branch, name), loans): (_, Vec<Loan>)| Rated { of: Agent { name, branch }, rate: Rate::of(&loans) };
        // A loan that was paid out against the model's refusal did not follow it, whatever was recorded.
        let overrides = grouped(&loans, |loan| match loan.entry.record.result.decision {
            Some(Decision::Refuse) => Leaning::Lenient,
            _ => loan.entry.leaning(),
        });
        let models = grouped(&loans, |loan| loan.entry.record.fingerprint.clone());
        Ok(Self {
            choices,
            total: Rate::of(&loans),
            mismatches,
            agents: agents.into_iter().map(agent).collect(),
            overrides: overrides.into_iter().map(|(of, loans)| Rated { of, rate: Rate::of(&loans) }).collect(),
            models: models.into_iter().map(|(key, loans)| GradeRates::of(ledger, key, &loans)).collect(),
            vintages,
            notes,
        })
    }
}

fn grouped<'a, Key: Ord>(loans: &[Loan<'a>], key: impl Fn(&Loan) -> Key) -> BTreeMap<Key, Vec<Loan<'a>>> {
    let mut groups: BTreeMap<Key, Vec<Loan>> = BTreeMap::new();
    loans.iter().for_each(|loan| groups.entry(key(loan)).or_default().push(*loan));
    groups
}

impl GradeRates {
    fn of(ledger: &Ledger, fingerprint: String, loans: &[Loan]) -> Self {
        let model = ledger.models.get(&fingerprint);
        let place = |grade: &str| model?.scale.bands.iter().position(|band| band.grade == grade);
        let groups = grouped(loans, |loan| {
            let grade = loan.entry.record.result.grade.clone().unwrap_or_default();
            (place(&grade).unwrap_or(usize::MAX), grade)
        });
        let grades: Vec<(String, Vec<Loan>)> = groups.into_iter().map(|((_, grade), loans)| (grade, loans)).collect();
        let back_test = back_test(model, &grades);
        let grades = grades.into_iter().map(|(of, loans)| Rated { of, rate: Rate::of(&loans) }).collect();
        Self { fingerprint, grades, back_test }
    }
}

/// Hands the recorded results to the validation of Build, as the file of scores that it takes.
fn back_test(model: Option<&Model>, grades: &[(String, Vec<Loan>)]) -> Option<Validation> {
    let has_pds = grades.iter().flat_map(|(_, loans)| loans).all(|loan| loan.entry.record.result.pd.is_some());
    let mut file = String::from("risk,grade,default\n");
    for (place, (_, loans)) in grades.iter().enumerate() {
        for loan in loans {
            let result = &loan.entry.record.result;
            let risk = if has_pds { result.pd? } else { -model?.score.risk(result.score?) };
            // A grade goes by its place, since the reader could take its name for a number or a blank.
            writeln!(file, "{risk:?},g{place},{}", u8::from(loan.defaulted)).ok()?;
        }
    }
    let mut session = Session::new(Readers::BASIC);
    session.add_file(0, Box::new(file));
    let subject =
        Subject::Column { score: "risk".into(), higher_is_safer: !has_pds, against: None, grade: Some("grade".into()) };
    let request = Validate { data: Data::of(0), recipe: Recipe::new("default", "1"), subject, segment: None };
    let mut validation = request.compute(&mut session).ok()?;
    for grade in &mut validation.grades {
        grade.grade = grades.get(grade.grade[1..].parse::<usize>().ok()?)?.0.clone();
    }
    // They speak of that file, and of choosing a cut-off, which granted loans cannot do.
    validation.warnings.clear();
    validation.cuts.clear();
    Some(validation)
}
