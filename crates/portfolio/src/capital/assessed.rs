//! A book whose loans are weighed, and its groups.

use ardoise_credit::capital::Class;
use ardoise_dataset::field::Field;
use serde::Serialize;

use super::loan::{FIELDS, Loan};
use super::terms::Terms;
use super::totals::Totals;
use crate::book::{Choice, Listing, Rows, Sheet};
use crate::error::Error;
use crate::grouping::{grouped, ranked};

/// A book whose loans are weighed. Every result about capital is drawn from it.
pub struct Assessed<'a> {
    pub(super) sheet: &'a Sheet<'a>,
    pub(super) terms: &'a Terms,
    pub(super) rows: Rows<Loan<'a>>,
    pub total: Totals,
}

/// The loans of one grade, segment or class.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Group<Name = Label> {
    /// What they share. A report has it in words.
    pub name: Name,
    /// Their sums.
    #[serde(flatten)]
    pub totals: Totals,
}

/// What the loans of a group share.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Label {
    /// A grade or a segment, as the file or the scale writes it.
    Written(String),
    /// A Basel class.
    Class(Class),
}

/// One loan's figures.
#[derive(Clone, Debug, PartialEq)]
pub struct LoanCapital {
    /// From the model, the file or the scale.
    pub grade: Option<String>,
    /// The one that was used, given or assumed.
    pub lgd: f64,
    /// Its risk weight by the standardised approach.
    pub standard_weight: f64,
    /// By the lender's file or scale.
    pub own_weight: Option<f64>,
    /// By the IRB formulas.
    pub irb_weight: f64,
    /// Without them, its provision is not known.
    pub days_past_due: Option<f64>,
    /// Its amounts, as those of a book of one.
    pub totals: Totals,
}

impl<'a> Assessed<'a> {
    pub fn new(sheet: &'a Sheet<'a>, terms: &'a Terms) -> Result<Self, Error> {
        terms.check()?;
        sheet.need(&[&[Field::Pd], &[Field::Ead, Field::Drawn]])?;
        let rows = sheet.read(FIELDS, |row| Loan::read(sheet, row, terms))?;
        let total = Totals::of(&rows.loans, terms);
        Ok(Self { sheet, terms, rows, total })
    }

    pub(super) fn loans_where(&self, concerns: impl Fn(&Loan) -> bool) -> Vec<&Loan<'a>> {
        self.rows.loans.iter().filter(|loan| concerns(loan)).collect()
    }

    pub(super) fn all_loans(&self) -> Vec<&Loan<'a>> {
        self.rows.loans.iter().collect()
    }

    /// In a book without grades, a loan's agency rating serves as its grade.
    fn label(&self, loan: &Loan<'a>, field: Field) -> Option<&'a str> {
        match field {
            Field::Grade if self.sheet.has(field) || self.terms.scale.is_some() => loan.grade,
            Field::Grade => loan.exposure.rating.map(|rating| rating.symbol()),
            Field::Class => loan.exposure.class.spellings().first().copied(),
            _ => self.sheet.text(loan.row, field),
        }
    }

    /// The places of some loans by grade, segment or class. Empty if no loan has one.
    pub(super) fn places_by(&self, loans: &[&Loan<'a>], field: Field) -> Vec<(String, Vec<usize>)> {
        let labels = || loans.iter().map(|loan| self.label(loan, field));
        if labels().all(|label| label.is_none()) { Vec::new() } else { grouped(labels()) }
    }

    /// Grades come from the safest, and other groups from the largest.
    pub(super) fn groups(&self, loans: &[&Loan<'a>], field: Field) -> Vec<Group> {
        let group = |(name, places): (String, Vec<usize>)| Group {
            name: match field {
                Field::Class => Label::Class(loans[places[0]].exposure.class),
                _ => Label::Written(name),
            },
            totals: Totals::of(places.iter().map(|&place| loans[place]), self.terms),
        };
        let groups: Vec<Group> = self.places_by(loans, field).into_iter().map(group).collect();
        let key = |group: &Group| if field == Field::Grade { group.totals.pd } else { -group.totals.ead };
        let keys: Vec<f64> = groups.iter().map(key).collect();
        ranked(&keys).into_iter().map(|place| groups[place].clone()).collect()
    }

    /// At most `most` rows, from the first.
    pub fn listing(&self, most: usize) -> Listing<LoanCapital> {
        let figures = |loan: &Loan| LoanCapital {
            grade: loan.grade.map(String::from),
            lgd: loan.weighed.lgd,
            standard_weight: loan.weighed.standard_weight,
            own_weight: loan.own_weight,
            irb_weight: loan.weighed.irb_weight,
            days_past_due: loan.days_past_due,
            totals: Totals::of([loan], self.terms),
        };
        self.sheet.listing(most, &self.rows.left_out, self.rows.loans.iter().map(figures))
    }
}
