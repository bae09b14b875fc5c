//! One row of a book, read and weighed.

use ardoise_credit::capital::{AgencyRating, Exposure, Weighed};
use ardoise_credit::scale::{Measure, Scale};
use ardoise_dataset::field::Field;
use ardoise_table::cell;

use super::terms::Terms;
use crate::book::{Amounts, Sheet};
use crate::flaw::{Fault, Flaw};

/// The fields that capital reads, in the order in which the page offers them.
pub const FIELDS: &[Field] = {
    use Field::*;
    &[
        Pd,
        Ead,
        Drawn,
        Undrawn,
        Lgd,
        Class,
        Rating,
        Grade,
        Segment,
        Id,
        Maturity,
        Turnover,
        Ltv,
        Ccf,
        Commitment,
        DaysPastDue,
        BestEstimate,
        RiskWeight,
        Rate,
        Margin,
    ]
};

/// Basel counts a loan as in default beyond this many days past due: §452, CRE36.68.
const DEFAULT_DAYS: f64 = 90.0;

#[derive(Clone)]
pub struct Loan<'a> {
    pub row: usize,
    pub exposure: Exposure,
    pub weighed: Weighed,
    pub grade: Option<&'a str>,
    /// The weight that the lender gives it, in the file or by a scale.
    pub own_weight: Option<f64>,
    pub days_past_due: Option<f64>,
    /// A year's interest, less funding and operating costs.
    pub margin: Option<f64>,
}

impl<'a> Loan<'a> {
    pub fn read(sheet: &'a Sheet, row: usize, terms: &'a Terms) -> Result<Self, Flaw> {
        let number = |field| sheet.number(row, field);
        let days_past_due = number(Field::DaysPastDue)?;
        let pd = if days_past_due.is_some_and(|days| days > DEFAULT_DAYS) {
            // Its PD may be blank, but not unreadable.
            number(Field::Pd)?;
            1.0
        } else {
            sheet.required(row, Field::Pd)?
        };
        let Amounts { drawn, undrawn } = sheet.amounts(row)?;
        let exposure = Exposure {
            class: sheet.choice(row)?.unwrap_or(terms.class),
            pd,
            lgd: number(Field::Lgd)?.or(terms.lgd),
            drawn,
            undrawn,
            commitment: sheet.choice(row)?.unwrap_or(terms.commitment),
            ccf: number(Field::Ccf)?.or(terms.ccf),
            maturity: number(Field::Maturity)?.or(terms.maturity),
            turnover: number(Field::Turnover)?,
            rating: rating(sheet, row)?,
            loan_to_value: number(Field::Ltv)?,
            provision: days_past_due.map_or(0.0, |days| terms.provision_rate(days)),
            best_estimate: number(Field::BestEstimate)?,
        };
        let grade = sheet.text(row, Field::Grade);
        let by_scale = |scale: &'a Scale| match grade {
            Some(grade) => scale.bands.iter().find(|band| band.grade.eq_ignore_ascii_case(grade)),
            None => scale.band(exposure.pd).filter(|_| scale.on == Measure::Pd),
        };
        let band = sheet.band(row).or_else(|| terms.scale.as_ref().and_then(by_scale));
        let rate = number(Field::Rate)?.or(band.and_then(|band| band.rate)).or(terms.rate);
        Ok(Self {
            row,
            exposure,
            weighed: terms.weigh(&exposure),
            grade: grade.or(band.map(|band| band.grade.as_str())),
            own_weight: number(Field::RiskWeight)?.or(band.and_then(|band| band.risk_weight)),
            days_past_due,
            margin: number(Field::Margin)?
                .or(rate.map(|rate| (rate - terms.funding_cost - terms.operating_cost) * drawn)),
        })
    }

    pub fn is_in_default(&self) -> bool {
        self.exposure.pd == 1.0
    }

    pub fn is_sound(&self) -> bool {
        self.exposure.pd < 1.0
    }
}

fn rating(sheet: &Sheet, row: usize) -> Result<Option<AgencyRating>, Flaw> {
    const UNRATED: [&str; 7] = ["nr", "wr", "unrated", "not rated", "non noté", "non notée", "-"];
    let Some(text) = sheet.text(row, Field::Rating) else { return Ok(None) };
    match AgencyRating::parse(text) {
        None if !UNRATED.iter().any(|word| cell::fold(word) == cell::fold(text)) => {
            Err(sheet.flaw(row, Field::Rating, Fault::NotARating))
        }
        rating => Ok(rating),
    }
}
