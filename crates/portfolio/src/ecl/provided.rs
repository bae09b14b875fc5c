//! A book whose loans are staged, and provided for under each scenario.

use ardoise_dataset::field::Field;
use ardoise_dataset::{Phase, Session};

use super::loan::{FIELDS, Loan, Reader};
use super::outlook::Outlook;
use super::terms::{Ecl, Terms};
use crate::book::{Rows, Sheet};
use crate::error::Error;
use crate::history::structure::{Source, Structure};

/// A book whose loans have their losses. Every result about ECL is drawn from it.
pub struct Provided<'a> {
    pub(super) sheet: &'a Sheet<'a>,
    pub(super) terms: &'a Terms,
    pub(super) structure: Structure,
    pub(super) outlooks: Vec<Outlook>,
    pub(super) rows: Rows<Loan>,
}

impl<'a> Provided<'a> {
    pub fn new(sheet: &'a Sheet<'a>, request: &'a Ecl, session: &mut Session) -> Result<Self, Error> {
        let terms = &request.terms;
        terms.check()?;
        sheet.need(&needed_fields(request))?;
        let structure = Structure::learn(terms.source, &request.history, &request.migration, session)
            .map_err(|cause| Error::TermStructure { source: terms.source, cause: Box::new(cause) })?;
        let outlooks = Outlook::all(terms, &structure)?;
        let reader = Reader::new(sheet, terms, &structure)?;
        let mut rows = sheet.read(FIELDS, |row| reader.loan(row))?;
        let count = rows.loans.len();
        for (place, loan) in rows.loans.iter_mut().enumerate() {
            if place.is_multiple_of(2048) {
                session.tell(Phase::Provisioning, place as f64 / count as f64);
            }
            let loss = |outlook: &Outlook| {
                loan.schedule.loss(loan.reason.stage(), outlook.hazards(&structure, loan.path, terms))
            };
            loan.losses = outlooks.iter().map(loss).collect();
            loan.ecl = loan.losses.iter().zip(&outlooks).map(|(loss, outlook)| loss * outlook.weight).sum();
        }
        Ok(Self { sheet, terms, structure, outlooks, rows })
    }
}

/// What the book must give, since nothing else does. Each entry lists fields that can stand in for each other.
fn needed_fields(request: &Ecl) -> Vec<&'static [Field]> {
    let terms = &request.terms;
    let mut needed: Vec<&[Field]> = vec![&[Field::Ead, Field::Drawn]];
    match terms.source {
        Source::Flat => needed.push(&[Field::Pd]),
        Source::Migration => needed.push(&[Field::Grade]),
        Source::KaplanMeier | Source::Cox | Source::Hazard => {}
    }
    if terms.rate.is_none() && request.loans.scoring.is_none() {
        needed.push(&[Field::Rate]);
    }
    if terms.months.is_none() {
        needed.push(&[Field::Months]);
    }
    needed
}
