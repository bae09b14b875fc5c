//! A book's ECL in total, by group, by scenario and by loan.

use ardoise_credit::ecl::Reason;
use ardoise_dataset::field::Field;
use serde::Serialize;

use super::loan::Loan;
use super::outlook::{Outlook, ScenarioName};
use super::provided::Provided;
use crate::book::Listing;
use crate::grouping::{grouped, ranked};

/// The loans of one stage, grade or segment, or all of them.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Group {
    /// The stage's number, the label that the loans share, or `Total`.
    pub name: String,
    /// How many they are.
    pub loans: usize,
    /// Their exposure at default.
    pub ead: f64,
    /// Their loss, weighted over the scenarios.
    pub ecl: f64,
    /// The ECL over the EAD.
    pub coverage: f64,
    /// The ECL under each scenario.
    pub scenarios: Vec<f64>,
}

/// The whole book under one scenario.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct ScenarioLoss<Name = ScenarioName> {
    /// What the scenario goes by. A report has it in words.
    pub name: Name,
    /// Its probability.
    pub weight: f64,
    /// The loss if it comes about.
    pub ecl: f64,
    /// That over the EAD.
    pub coverage: f64,
}

/// One loan's figures.
#[derive(Clone, Debug, PartialEq)]
pub struct LoanLoss {
    /// Its stage, and why.
    pub reason: Reason,
    /// Its exposure at default.
    pub ead: f64,
    /// Over 12 months, as given or else by the term structure.
    pub pd: f64,
    /// Its loss, weighted over the scenarios.
    pub ecl: f64,
    /// Its loss under each.
    pub scenarios: Vec<f64>,
}

impl Provided<'_> {
    fn group<'a>(&self, name: String, loans: impl Iterator<Item = &'a Loan>) -> Group {
        let loans: Vec<&Loan> = loans.collect();
        let sum = |value: &dyn Fn(&Loan) -> f64| loans.iter().fold(0.0, |sum, loan| sum + value(loan));
        let ead = sum(&|loan| loan.schedule.ead);
        let ecl = sum(&|loan| loan.ecl);
        let scenarios = (0..self.outlooks.len()).map(|place| sum(&|loan| loan.losses[place])).collect();
        Group { name, loans: loans.len(), ead, ecl, coverage: ecl / ead, scenarios }
    }

    pub fn total(&self) -> Group {
        self.group("Total".into(), self.rows.loans.iter())
    }

    pub(super) fn stages(&self) -> Vec<Group> {
        let loans_in = |stage: u8| self.rows.loans.iter().filter(move |loan| loan.reason.stage() == stage);
        (1..=3).map(|stage| self.group(stage.to_string(), loans_in(stage))).collect()
    }

    /// From the least mean PD, defaults aside. Empty if the book lacks the field.
    pub(super) fn groups(&self, field: Field) -> Vec<Group> {
        if !self.sheet.has(field) {
            return Vec::new();
        }
        let loans = &self.rows.loans;
        let groups = grouped(loans.iter().map(|loan| self.sheet.text(loan.row, field)));
        let mean_pd = |places: &[usize]| {
            let sound = places.iter().map(|&place| loans[place].path.pd).filter(|&pd| pd < 1.0);
            sound.clone().sum::<f64>() / sound.count() as f64
        };
        let pds: Vec<f64> = groups.iter().map(|(_, places)| mean_pd(places)).collect();
        let ordered = ranked(&pds).into_iter().map(|place| &groups[place]);
        ordered.map(|(name, places)| self.group(name.clone(), places.iter().map(|&place| &loans[place]))).collect()
    }

    pub fn scenarios(&self, total: &Group) -> Vec<ScenarioLoss> {
        let loss = |(outlook, &ecl): (&Outlook, &f64)| ScenarioLoss {
            name: outlook.name.clone(),
            weight: outlook.weight,
            ecl,
            coverage: ecl / total.ead,
        };
        self.outlooks.iter().zip(&total.scenarios).map(loss).collect()
    }

    /// At most `most` rows, from the first.
    pub fn listing(&self, most: usize) -> Listing<LoanLoss> {
        let figures = |loan: &Loan| LoanLoss {
            reason: loan.reason,
            ead: loan.schedule.ead,
            pd: loan.path.pd,
            ecl: loan.ecl,
            scenarios: loan.losses.clone(),
        };
        self.sheet.listing(most, &self.rows.left_out, self.rows.loans.iter().map(figures))
    }
}
