//! A book's cells, read by field.

use std::rc::Rc;

use ardoise_credit::scale::Band;
use ardoise_dataset::Session;
use ardoise_dataset::field::{Field, Unit, Values};
use ardoise_table::{Decimal, Verbatim, cell, number};

use super::cells;
use super::loans::{Loans, find_column};
use super::outline::Outline;
use super::past::Fate;
use super::scoring::Scored;
use crate::basis::{Defaulted, Guess};
use crate::error::Error;
use crate::flaw::{Column, Fault, Flaw};

/// A book whose columns have been found.
pub struct Sheet<'a> {
    pub loans: &'a Loans,
    /// Absent for a loan typed in.
    pub file: Option<Rc<Verbatim>>,
    /// By field, the place of its column, or of its cell among those typed.
    places: [Option<usize>; Field::COUNT],
    /// One a row, if a model scores them.
    scored: Vec<Scored<'a>>,
    /// One a row, if the loans are past ones.
    pub(super) fates: Vec<Fate>,
    /// The columns that were guessed.
    pub(super) guesses: Vec<Guess>,
}

/// What a loan owes, and what it may still draw.
pub struct Amounts {
    pub drawn: f64,
    pub undrawn: f64,
}

/// The values of a field that holds one of a few names.
pub trait Choice: Copy + 'static {
    const FIELD: Field;
    const VALUES: &[Self];
    /// The fault of a cell that names none of them.
    const UNKNOWN: Fault;

    /// Its name in each language, the English first.
    fn spellings(self) -> [&'static str; 2];
}

impl<'a> Sheet<'a> {
    /// Finds the columns of some fields, scores the file if asked, and refuses a column whose unit is in doubt.
    /// No column is guessed for the fields in `given`.
    pub fn open(loans: &'a Loans, fields: &[Field], given: &[Field], session: &mut Session) -> Result<Self, Error> {
        let mut sheet = Self {
            loans,
            file: None,
            places: [None; Field::COUNT],
            scored: Vec::new(),
            fates: Vec::new(),
            guesses: Vec::new(),
        };
        if let Some(typed) = &loans.typed {
            for (place, (field, _)) in typed.iter().enumerate() {
                sheet.places[*field as usize] = Some(place);
            }
            return Ok(sheet);
        }
        let file = session.verbatim(&loans.data)?;
        for (_, name) in loans.mapping.iter().filter(|(field, name)| !name.is_empty() && fields.contains(field)) {
            find_column(&file, name)?;
        }
        let outline = Outline::of(&file, &loans.data.options);
        let is_scored = |field: &Field| loans.scoring.is_some() && matches!(field, Field::Pd | Field::Grade);
        for &field in fields.iter().filter(|field| !is_scored(field)) {
            sheet.places[field as usize] = outline.column(loans, field, given);
            sheet.guesses.extend(outline.guess(loans, field, given).cloned());
        }
        if let Some(past) = &loans.past {
            sheet.fates = past.fates(&loans.data, &file, session)?;
        }
        if let Some(scoring) = &loans.scoring {
            sheet.scored = scoring.score(loans, &sheet.fates, session)?;
        }
        sheet.file = Some(file);
        fields.iter().try_for_each(|&field| sheet.check_unit(field))?;
        Ok(sheet)
    }

    pub fn rows(&self) -> usize {
        self.file.as_ref().map_or(1, |file| file.rows())
    }

    pub fn line(&self, row: usize) -> u32 {
        self.file.as_ref().map_or(1, |file| file.line(row))
    }

    /// Whether a column, a typed cell or the model gives a field.
    pub fn has(&self, field: Field) -> bool {
        self.places[field as usize].is_some() || (self.is_scored() && matches!(field, Field::Pd | Field::Grade))
    }

    pub fn column(&self, field: Field) -> Column {
        let found = self.file.as_ref().zip(self.places[field as usize]);
        Column { field, heading: found.map(|(file, place)| file.headings[place].name.clone()) }
    }

    /// Whether a model gives the PDs.
    pub fn is_scored(&self) -> bool {
        !self.scored.is_empty()
    }

    /// Whether a row is a past loan that defaulted, and that counts as in default.
    pub fn is_known_default(&self, row: usize) -> bool {
        self.treatment(row) == Some(Defaulted::InDefault)
    }

    /// Absent unless the row is a past loan that defaulted.
    fn treatment(&self, row: usize) -> Option<Defaulted> {
        self.loans.past.as_ref().filter(|_| self.fates.get(row) == Some(&Fate::Defaulted)).map(|past| past.defaulted)
    }

    /// Refuses a row that is no loan of the book.
    pub fn check_shape(&self, row: usize) -> Result<(), Flaw> {
        match &self.file {
            Some(file) if file.is_footer(row) => Err(Flaw::Footer),
            Some(file) if file.ragged(row).is_some() => Err(Flaw::Ragged),
            _ if self.fates.get(row) == Some(&Fate::Excluded) => Err(Flaw::Excluded),
            _ if self.treatment(row) == Some(Defaulted::LeftOut) => Err(Flaw::Defaulted),
            _ => Ok(()),
        }
    }

    /// A field's cell unless it is blank, with its column's decimal mark.
    pub fn raw(&self, row: usize, field: Field) -> Option<(&str, Decimal)> {
        let place = self.places[field as usize]?;
        if let Some(file) = &self.file {
            return self.filled(file, row, place);
        }
        let (_, text) = &self.loans.typed.as_ref()?[place];
        (!text.is_empty()).then_some((text, Decimal::Point))
    }

    /// The same, for any column of the file.
    pub fn filled<'f>(&self, file: &'f Verbatim, row: usize, column: usize) -> Option<(&'f str, Decimal)> {
        cells::filled(file, &self.loans.data.options, row, column)
    }

    /// A cell as it is shown. The grade is the model's, if there is one.
    pub fn text(&self, row: usize, field: Field) -> Option<&str> {
        let grade = self.band(row).filter(|_| field == Field::Grade).map(|band| band.grade.as_str());
        grade.or_else(|| self.raw(row, field).map(|(text, _)| cell::trim(cell::shown(text))))
    }

    /// The band in which the model puts a row.
    pub fn band(&self, row: usize) -> Option<&Band> {
        Some(self.scored.get(row)?.as_ref().ok()?.band)
    }

    /// The flaw of a cell, given what is wrong with it.
    pub fn flaw(&self, row: usize, field: Field, fault: Fault) -> Flaw {
        let text = self.text(row, field).unwrap_or_default().into();
        Flaw::Unreadable { column: self.column(field), text, fault }
    }

    pub fn blank(&self, field: Field) -> Flaw {
        Flaw::Blank(self.column(field))
    }

    /// A field's unit, if it is settled. That of a loan typed in always is.
    pub fn unit(&self, field: Field) -> Option<Unit> {
        let answered = self.loans.units.iter().rfind(|(about, _)| *about == field).map(|(_, unit)| *unit);
        let guessed = || self.guesses.iter().find(|guess| guess.field == field)?.unit;
        if self.file.is_some() { answered.or_else(guessed) } else { Some(Unit::Plain) }
    }

    /// A cell in its field's unit, unless it is blank. The PD is the model's, if there is one.
    pub fn number(&self, row: usize, field: Field) -> Result<Option<f64>, Flaw> {
        if field == Field::Pd {
            let rated = self.scored.get(row).cloned().transpose().map_err(Flaw::Unscored)?;
            if self.is_known_default(row) {
                return Ok(Some(1.0));
            } else if let Some(rated) = rated {
                return Ok(rated.pd);
            }
        }
        let Some((text, decimal)) = self.raw(row, field) else { return Ok(None) };
        if let Some(length) = cells::duration(text, decimal, field) {
            return Ok(Some(length));
        }
        let value = read_number(text, decimal, field.values(), self.unit(field));
        value.map(Some).map_err(|fault| self.flaw(row, field, fault))
    }

    pub fn required(&self, row: usize, field: Field) -> Result<f64, Flaw> {
        self.number(row, field)?.ok_or_else(|| self.blank(field))
    }

    /// One of some named values, in either language, whatever its accents and punctuation.
    pub fn choice<T: Choice>(&self, row: usize) -> Result<Option<T>, Flaw> {
        let Some(text) = self.text(row, T::FIELD) else { return Ok(None) };
        let plain = |text: &str| cell::fold(text).replace(|letter: char| !letter.is_ascii_alphanumeric(), "");
        let find =
            |is: &dyn Fn(&str) -> bool| T::VALUES.iter().copied().find(|value| value.spellings().into_iter().any(is));
        let found =
            find(&|known| known.eq_ignore_ascii_case(text)).or_else(|| find(&|known| plain(known) == plain(text)));
        found.map(Some).ok_or_else(|| self.flaw(row, T::FIELD, T::UNKNOWN))
    }

    /// An EAD, where there is one, counts as all drawn.
    pub fn amounts(&self, row: usize) -> Result<Amounts, Flaw> {
        match self.number(row, Field::Ead)? {
            Some(ead) => Ok(Amounts { drawn: ead, undrawn: 0.0 }),
            None if !self.has(Field::Drawn) => Err(self.blank(Field::Ead)),
            None => Ok(Amounts {
                drawn: self.required(row, Field::Drawn)?,
                undrawn: self.number(row, Field::Undrawn)?.unwrap_or(0.0),
            }),
        }
    }
}

/// A cell's number, given its column's unit if that is settled. A percent sign settles the unit of its cell.
fn read_number(text: &str, decimal: Decimal, values: Values, unit: Option<Unit>) -> Result<f64, Fault> {
    let number = number::parse_either(text, decimal).ok_or(Fault::NotANumber)?;
    let unit = if number.percent.is_some() { Some(Unit::Plain) } else { unit };
    let value = number.value / unit.map_or(1.0, Unit::divisor);
    match values {
        Values::Share(1.0) if !(0.0..=1.0).contains(&value) => Err(Fault::NotAShare),
        Values::Signed => Ok(value),
        _ if value < 0.0 => Err(Fault::Negative),
        _ if value > 1e18 => Err(Fault::TooLarge),
        Values::Share(most) if value > most => Err(Fault::TooLarge),
        Values::Scaled(most, _) if value > most && unit.is_none() => Err(Fault::OtherUnit),
        _ => Ok(value),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str, field: Field, unit: Option<Unit>) -> Result<f64, Fault> {
        read_number(text, Decimal::Point, field.values(), unit)
    }

    #[test]
    fn a_percentage_is_divided_by_a_hundred_only_once() {
        assert_eq!(read("25", Field::Pd, Some(Unit::Percent)), Ok(0.25));
        assert_eq!(read("25%", Field::Pd, Some(Unit::Percent)), Ok(0.25));
        assert_eq!(read("25", Field::Pd, None), Err(Fault::NotAShare));
    }

    #[test]
    fn a_maturity_of_sixty_is_doubted_until_its_unit_is_given() {
        assert_eq!(read("60", Field::Maturity, None), Err(Fault::OtherUnit));
        assert_eq!(read("60", Field::Maturity, Some(Unit::Months)), Ok(5.0));
        assert_eq!(read("60", Field::Maturity, Some(Unit::Plain)), Ok(60.0));
    }

    #[test]
    fn a_margin_may_be_negative_but_not_an_exposure() {
        assert_eq!(read("-3", Field::Margin, None), Ok(-3.0));
        assert_eq!(read("-3", Field::Ead, None), Err(Fault::Negative));
    }
}
