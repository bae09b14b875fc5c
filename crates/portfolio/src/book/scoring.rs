//! Gives each row of a file its PD and grade, by a model.

use ardoise_credit::Unscored;
use ardoise_credit::scale::Band;
use ardoise_dataset::applicants::Matched;
use ardoise_dataset::outcome::Outcome;
use ardoise_dataset::{Phase, Session};
use ardoise_table::{Verbatim, cell};

use super::loans::{Loans, PdFrom, Scoring, find_column};
use super::past::Fate;
use crate::error::Error;
use crate::range::Setting;

/// The least PD that a grade's default rate gives.
const LEAST_RATE: f64 = 0.0003;
/// Only a loan in default has a PD of 1.
const MOST_PD: f64 = 1.0 - 1e-9;

/// What a model makes of a loan.
#[derive(Clone, Copy)]
pub struct Rated<'a> {
    pub pd: Option<f64>,
    pub band: &'a Band,
    /// The place of the band in the scale.
    grade: usize,
}

/// A row's rating, or why it has none. A row that is no loan has no reason.
pub type Scored<'a> = Result<Rated<'a>, Vec<Unscored>>;

#[derive(Clone, Copy, Default)]
struct Mean {
    sum: f64,
    count: f64,
}

impl Mean {
    fn add(&mut self, value: f64) {
        self.sum += value;
        self.count += 1.0;
    }

    fn value(self) -> Option<f64> {
        Some(self.sum / self.count).filter(|mean| mean.is_finite())
    }
}

impl Scoring {
    /// Gives every row of a file its one-year PD. `fates` is empty unless the loans are past ones.
    pub(super) fn score(&self, loans: &Loans, fates: &[Fate], session: &mut Session) -> Result<Vec<Scored<'_>>, Error> {
        Setting::PdMonths.within(loans.pd_months, 1.0..=600.0)?;
        if self.model.score.link.is_none() && !matches!(self.pd, PdFrom::GradeRate(_)) {
            return Err(Error::NoPd);
        }
        let bands = &self.model.scale.bands;
        let model = self.model.without_policy();
        let is_for_policy = |name: &str| self.model.input(name).is_some() && model.input(name).is_none();
        let mapping: Vec<_> = self.mapping.iter().filter(|(input, _)| !is_for_policy(input)).cloned().collect();
        let matched = Matched::new(&model, &loans.data, &mapping, self.neutral, session)?;
        let rows = matched.file.rows();
        let rate = |row: usize| {
            if row.is_multiple_of(4096) {
                session.tell(Phase::Scoring, row as f64 / rows as f64);
            }
            let values =
                matched.values(row).filter(|_| fates.get(row) != Some(&Fate::Excluded)).ok_or_else(Vec::new)?;
            let rating = matched.scorer.rate(&values)?;
            let grade = bands.iter().position(|band| band.grade == rating.band.grade).unwrap_or_default();
            Ok(Rated { pd: rating.pd.map(|pd| loans.yearly(pd)), band: &bands[grade], grade })
        };
        let mut scored: Vec<Scored> = (0..rows).map(rate).collect();

        let means = self.grade_means(&scored, &matched.file, loans, fates)?;
        for rated in scored.iter_mut().flatten() {
            let pd = match self.pd {
                PdFrom::Loan => rated.pd,
                PdFrom::GradeMean => means[rated.grade].value(),
                PdFrom::GradeRate(_) => means[rated.grade].value().map(|rate| loans.yearly(rate).max(LEAST_RATE)),
            };
            rated.pd = pd.map(|pd| pd.min(MOST_PD));
        }
        Ok(scored)
    }

    /// Each grade's default rate if the PDs come from it, and else its mean PD.
    fn grade_means(
        &self,
        scored: &[Scored],
        file: &Verbatim,
        loans: &Loans,
        fates: &[Fate],
    ) -> Result<Vec<Mean>, Error> {
        let observed: Option<Vec<Option<bool>>> = match &self.pd {
            // A step of the preparation may have made this outcome, so the file need not hold it.
            PdFrom::GradeRate(outcome) if loans.past.as_ref().is_some_and(|past| past.outcome == *outcome) => {
                Some(fates.iter().map(|&fate| (fate != Fate::Open).then_some(fate == Fate::Defaulted)).collect())
            }
            PdFrom::GradeRate(outcome) => {
                let column = find_column(file, &outcome.column)?;
                Some((0..file.rows()).map(|row| has_defaulted(outcome, file, row, column)).collect())
            }
            PdFrom::Loan | PdFrom::GradeMean => None,
        };
        let mut means = vec![Mean::default(); self.model.scale.bands.len()];
        for (row, rated) in scored.iter().enumerate() {
            let Ok(rated) = rated else { continue };
            let value = match &observed {
                Some(defaulted) => defaulted[row].map(f64::from),
                None => rated.pd,
            };
            if let Some(value) = value {
                means[rated.grade].add(value);
            }
        }
        Ok(means)
    }
}

/// Absent if the row's outcome is neither a default nor sound.
fn has_defaulted(outcome: &Outcome, file: &Verbatim, row: usize, column: usize) -> Option<bool> {
    let text = file.cell(row, column);
    let is_in = |values: &[String], text| cell::find(values, text, file.headings[column].decimal).is_some();
    // A code counts only where no label reads the same.
    let is_label = |value: &String| file.value_labels(column).any(|(label, _)| label == value);
    let among = |values: &[String]| {
        is_in(values, text) || (!values.iter().any(is_label) && is_in(values, file.code(row, column)))
    };
    if among(&outcome.bad) {
        return Some(true);
    }
    let is_sound = if outcome.good.is_empty() { !cell::is_missing(text) } else { among(&outcome.good) };
    is_sound.then_some(false)
}
