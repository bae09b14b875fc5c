//! One row of a book, read and staged.

use ardoise_credit::ecl::{Reason, Schedule};
use ardoise_dataset::field::Field;
use ardoise_table::{Decimal, Verbatim, cell};

use super::outlook::economy;
use super::terms::Terms;
use crate::book::{Amounts, Sheet, find_column};
use crate::error::Error;
use crate::flaw::{Fault, Flaw};
use crate::history::structure::{Driver, LONGEST, Path, Source, Structure};

/// The fields that ECL reads, in the order in which the page offers them.
pub const FIELDS: &[Field] = {
    use Field::*;
    &[
        Pd,
        Ead,
        Drawn,
        Undrawn,
        Ccf,
        Lgd,
        Rate,
        Months,
        Repayment,
        PdOrigination,
        DaysPastDue,
        Stage,
        Grade,
        Segment,
        MonthsOnBook,
        Id,
    ]
};

pub struct Loan {
    pub row: usize,
    pub schedule: Schedule,
    pub path: Path,
    pub reason: Reason,
    /// One a scenario. Empty until the whole book has been read.
    pub losses: Vec<f64>,
    /// Their weighted mean.
    pub ecl: f64,
}

/// Reads each loan, with what the term structure needs of it.
pub struct Reader<'a> {
    sheet: &'a Sheet<'a>,
    terms: &'a Terms,
    structure: &'a Structure,
    /// The drivers that describe a loan rather than the economy, each with its column.
    driver_columns: Vec<(&'a Driver, usize)>,
    /// The column that picks a loan's curve.
    group_column: Option<usize>,
    /// The score of the history's profile, which a loan typed in takes for want of those columns.
    profile_score: f64,
    /// What the economy of the latest period adds to a score.
    economy_today: f64,
}

impl<'a> Reader<'a> {
    pub fn new(sheet: &'a Sheet<'a>, terms: &'a Terms, structure: &'a Structure) -> Result<Self, Error> {
        let loan_drivers = || structure.drivers.iter().filter(|driver| !driver.of_economy);
        let mut reader = Self {
            sheet,
            terms,
            structure,
            driver_columns: Vec::new(),
            group_column: None,
            profile_score: loan_drivers().map(Driver::profile_part).sum::<Result<f64, _>>()?,
            economy_today: economy(structure).iter().map(|driver| driver.times(driver.latest)).sum(),
        };
        if let Some(file) = &sheet.file {
            let column = |name: &str| find_column(file, name).map_err(|_| Error::MissingDriver { name: name.into() });
            for driver in loan_drivers() {
                reader.driver_columns.push((driver, column(&driver.name)?));
            }
            reader.group_column = structure.group.as_deref().map(column).transpose()?;
        }
        Ok(reader)
    }

    pub fn loan(&self, row: usize) -> Result<Loan, Flaw> {
        let Self { sheet, terms, .. } = self;
        let number = |field| sheet.number(row, field);
        let days = number(Field::DaysPastDue)?.unwrap_or(0.0);
        let imposed = match number(Field::Stage)? {
            Some(stage) if [1.0, 2.0, 3.0].contains(&stage) => Some(Reason::Override(stage as u8)),
            Some(_) => return Err(sheet.flaw(row, Field::Stage, Fault::NotAStage)),
            None => None,
        };
        let imposed = imposed.filter(|_| !sheet.is_known_default(row));
        let given_pd = number(Field::Pd)?;
        let first_pd = number(Field::PdOrigination)?;
        // A loan in stage 3 needs no PD, rate or term.
        let impaired = imposed.unwrap_or(terms.staging.reason(days, given_pd.unwrap_or(0.0), None)).stage() == 3;
        let needed = |field, assumed: Option<f64>| {
            number(field)?.or(assumed).or(impaired.then_some(0.0)).ok_or_else(|| sheet.blank(field))
        };
        let mut path = if impaired { Path::default() } else { self.path(row)? };
        path.pd = match given_pd {
            Some(pd) => pd,
            None if impaired => 1.0,
            None if terms.source == Source::Flat => return Err(sheet.blank(Field::Pd)),
            None => self.yearly_pd(path),
        };
        let Amounts { drawn, undrawn } = sheet.amounts(row)?;
        let months = needed(Field::Months, terms.months)?;
        if months > LONGEST as f64 {
            return Err(sheet.flaw(row, Field::Months, Fault::TooLong(LONGEST)));
        }
        let schedule = Schedule {
            ead: drawn + number(Field::Ccf)?.unwrap_or(terms.ccf) * undrawn,
            lgd: number(Field::Lgd)?.unwrap_or(terms.lgd),
            rate: needed(Field::Rate, terms.rate.or(sheet.band(row).and_then(|band| band.rate)))?,
            // A loan that has matured is still owed, so it counts for one more month.
            months: (months.ceil() as usize).max(1),
            repayment: sheet.choice(row)?.unwrap_or(terms.repayment),
        };
        let reason = imposed.unwrap_or(terms.staging.reason(days, path.pd, first_pd));
        Ok(Loan { row, schedule, path, reason, losses: Vec::new(), ecl: 0.0 })
    }

    /// The 12-month PD that the term structure gives in today's economy.
    fn yearly_pd(&self, path: Path) -> f64 {
        let economy = [self.economy_today];
        let survival: f64 = (0..12).map(self.structure.hazards(path, &economy)).map(|hazard| 1.0 - hazard).product();
        1.0 - survival
    }

    fn path(&self, row: usize) -> Result<Path, Flaw> {
        let Self { sheet, structure, .. } = self;
        let mut path = Path::default();
        if self.terms.source == Source::Migration {
            let grade = sheet.text(row, Field::Grade).ok_or_else(|| sheet.blank(Field::Grade))?;
            let curve = structure.curve(grade, Decimal::Point);
            path.curve = curve.ok_or_else(|| sheet.flaw(row, Field::Grade, Fault::NotAState))?;
            return Ok(path);
        }
        path.age = sheet.number(row, Field::MonthsOnBook)?.unwrap_or(0.0).min(1e6).round() as usize;
        let Some(file) = &sheet.file else { return Ok(Path { score: self.profile_score, ..path }) };
        for &(driver, column) in &self.driver_columns {
            let part = sheet.filled(file, row, column).and_then(|(text, decimal)| driver.part(text, decimal));
            path.score += part.ok_or_else(|| unknown_to_history(file, row, column))?;
        }
        if let Some(column) = self.group_column {
            let curve = sheet.filled(file, row, column).and_then(|(text, decimal)| structure.curve(text, decimal));
            path.curve = curve.ok_or_else(|| unknown_to_history(file, row, column))?;
        }
        Ok(path)
    }
}

fn unknown_to_history(file: &Verbatim, row: usize, column: usize) -> Flaw {
    let heading = file.headings[column].name.clone();
    Flaw::UnknownToHistory { heading, text: cell::shown(file.cell(row, column)).into() }
}
