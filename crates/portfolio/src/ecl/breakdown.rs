//! One loan's loss, month by month.

use ardoise_credit::ecl::{Month, Reason, Schedule};
use ardoise_dataset::field::Field;

use super::loan::Loan;
use super::outlook::Outlook;
use super::provided::Provided;
use crate::warning::Warning;

/// How one loan's loss adds up.
#[derive(Clone, Debug, PartialEq)]
pub struct Breakdown {
    /// Its line in the file, from 1.
    pub line: u32,
    /// What the lender calls it.
    pub reference: Option<String>,
    /// Its stage, and why.
    pub reason: Reason,
    /// What it owes, and how it is repaid.
    pub schedule: Schedule,
    /// Its loss, weighted over the scenarios.
    pub ecl: f64,
    /// For each scenario, the months that its stage counts. Empty in stage 3, whose loss is LGD × EAD.
    pub scenarios: Vec<Vec<Month>>,
}

impl Provided<'_> {
    /// That of the loan typed in, or else of the one that the terms name.
    pub(super) fn breakdown(&self) -> Result<Option<Breakdown>, Warning> {
        let loan = match (&self.sheet.file, &self.terms.breakdown) {
            (None, _) => self.rows.loans.first(),
            (Some(_), Some(name)) => Some(self.find(name).ok_or_else(|| Warning::UnknownLoan { name: name.clone() })?),
            (Some(_), None) => None,
        };
        Ok(loan.map(|loan| self.break_down(loan)))
    }

    /// The loan with this reference, else on this line.
    fn find(&self, name: &str) -> Option<&Loan> {
        let name = name.trim();
        let named = |loan: &&Loan| self.sheet.text(loan.row, Field::Id).is_some_and(|id| id.eq_ignore_ascii_case(name));
        let on_line = |loan: &&Loan| name.parse() == Ok(self.sheet.line(loan.row));
        self.rows.loans.iter().find(named).or_else(|| self.rows.loans.iter().find(on_line))
    }

    fn break_down(&self, loan: &Loan) -> Breakdown {
        let Loan { row, schedule, path, reason, ecl, .. } = *loan;
        let months = |outlook: &Outlook| {
            let hazards = outlook.hazards(&self.structure, path, self.terms);
            schedule.months(hazards).take(schedule.horizon(reason.stage())).collect()
        };
        Breakdown {
            line: self.sheet.line(row),
            reference: self.sheet.text(row, Field::Id).map(String::from),
            reason,
            schedule,
            ecl,
            scenarios: if reason.stage() == 3 { Vec::new() } else { self.outlooks.iter().map(months).collect() },
        }
    }
}
