//! Where a book of loans comes from: a file, a file scored by a model, or one loan typed in.

use ardoise_credit::scale::Band;
use ardoise_credit::{Model, Row};
use ardoise_table::{Decimal, Verbatim, cell};
use ardoise_text::{Text, tr};
use serde::{Deserialize, Serialize};

use super::sheet::Sheet;
use super::{Field, Unit, say};
use crate::batch::Batch;
use crate::outcome::Outcome;
use crate::{Data, Notice, Phase, Session};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Loans {
    pub data: Data,
    /// The column of a field, where it is not found by its name. An empty name means that it has none.
    pub mapping: Vec<(Field, String)>,
    pub units: Vec<(Field, Unit)>,
    /// Gives the PDs and grades, in place of the file's.
    pub scoring: Option<Scoring>,
    /// One loan's cells, in place of a file. Numbers have a decimal point.
    pub typed: Option<Vec<(Field, String)>>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Scoring {
    pub model: Model,
    /// As in [`Batch`].
    pub mapping: Vec<(String, String)>,
    pub neutral: bool,
    pub pd: PdFrom,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum PdFrom {
    #[default]
    Loan,
    /// The mean of the PDs in the loan's grade.
    GradeMean,
    /// The default rate of its grade in the file, and at least 0.03 %.
    GradeRate(Outcome),
}

/// A row's PD and band, or why it has none.
pub(super) type Scored<'a> = Result<(Option<f64>, &'a Band), Text>;

impl Loans {
    /// The place of a field's column among a file's headings.
    pub fn column(&self, field: Field, names: &[String]) -> Option<usize> {
        let plain = |name: &str| cell::fold(name).replace(['_', '-'], " ").replace('’', "'");
        let chosen = |place: &usize| self.mapping.iter().any(|(_, name)| *name == names[*place]);
        match self.mapping.iter().rfind(|(mapped, _)| *mapped == field) {
            Some((_, name)) => cell::find(names, name, Decimal::Point).filter(|_| !name.is_empty()),
            None => field.headings().find_map(|heading| {
                names.iter().position(|name| plain(name) == plain(heading)).filter(|place| !chosen(place))
            }),
        }
    }

    /// Finds the columns of some fields, and scores the file if asked.
    pub(super) fn open(&self, fields: &[Field], session: &mut Session) -> Result<Sheet<'_>, Notice> {
        let mut sheet = Sheet { loans: self, file: None, columns: [None; Field::COUNT], scored: Vec::new() };
        if let Some(typed) = &self.typed {
            typed.iter().enumerate().for_each(|(place, (field, _))| sheet.columns[*field as usize] = Some(place));
            return Ok(sheet);
        }
        let file = session.verbatim(&self.data)?;
        let names: Vec<String> = file.headings.iter().map(|heading| heading.name.clone()).collect();
        for (_, name) in self.mapping.iter().filter(|(field, name)| !name.is_empty() && fields.contains(field)) {
            find_column(&file, name)?;
        }
        let scored = |field: &Field| self.scoring.is_some() && matches!(field, Field::Pd | Field::Grade);
        for &field in fields.iter().filter(|field| !scored(field)) {
            sheet.columns[field as usize] = self.column(field, &names);
        }
        if let Some(scoring) = &self.scoring {
            sheet.scored = scoring.score(&self.data, session)?;
        }
        sheet.file = Some(file);
        fields.iter().try_for_each(|&field| sheet.query(field))?;
        Ok(sheet)
    }
}

pub(super) fn find_column(file: &Verbatim, name: &str) -> Result<usize, Notice> {
    let known: Vec<String> = file.headings.iter().map(|heading| heading.name.clone()).collect();
    cell::find(&known, name, Decimal::Point)
        .ok_or_else(|| ardoise_table::Problem::UnknownColumn { name: name.into(), known }.into())
}

impl Scoring {
    fn score(&self, data: &Data, session: &mut Session) -> Result<Vec<Scored<'_>>, Notice> {
        let bands = &self.model.scale.bands;
        if self.model.score.link.is_none() && !matches!(self.pd, PdFrom::GradeRate(_)) {
            return Err(say("no_pd", |lang| {
                tr!(
                    lang,
                    "This model gives a score but no PD, so it cannot price a loss.",
                    "Ce modèle donne un score sans PD : il ne permet pas de chiffrer une perte."
                )
            }));
        }
        let batch = Batch {
            model: self.model.clone(),
            data: data.clone(),
            mapping: self.mapping.clone(),
            neutral: self.neutral,
        };
        let matched = batch.open(session)?;
        let (file, rows) = (&matched.file, matched.file.rows());
        let rate = |row: usize| {
            if row.is_multiple_of(4096) {
                session.tell(Phase::Scoring, row as f64 / rows as f64);
            }
            let Some(values) = matched.values(row) else { return Err(Text::default()) };
            let rating = matched.scorer.rate(&values);
            let grade = |band: &Band| bands.iter().position(|own| own.grade == band.grade).unwrap_or_default();
            let why = |_| Text::both(|lang| Row::of(&rating, lang).problem.unwrap_or_default());
            rating.as_ref().map(|rating| (rating.pd, grade(rating.band))).map_err(why)
        };
        let rated: Vec<_> = (0..rows).map(rate).collect();

        let outcome = if let PdFrom::GradeRate(outcome) = &self.pd {
            Some((outcome, find_column(file, &outcome.column)?))
        } else {
            None
        };
        let mut sums = vec![[0.0; 2]; bands.len()];
        for (row, &(pd, grade)) in rated.iter().enumerate().filter_map(|(row, rated)| Some((row, rated.as_ref().ok()?)))
        {
            let observed = |(outcome, column): (&Outcome, usize)| {
                let text = file.cell(row, column);
                let is_in = |values: &[String], text| cell::find(values, text, file.headings[column].decimal).is_some();
                // A code counts only where no label reads the same.
                let is_label = |value: &String| file.value_labels(column).any(|(label, _)| label == value);
                let among = |values: &[String]| {
                    is_in(values, text) || (!values.iter().any(is_label) && is_in(values, file.code(row, column)))
                };
                let sound = || if outcome.good.is_empty() { !cell::is_missing(text) } else { among(&outcome.good) };
                if among(&outcome.bad) { Some(1.0) } else { sound().then_some(0.0) }
            };
            if let Some(value) = outcome.map_or(pd, observed) {
                sums[grade] = [sums[grade][0] + value, sums[grade][1] + 1.0];
            }
        }
        let pd_of = |(pd, grade): (Option<f64>, usize)| {
            let mean = Some(sums[grade][0] / sums[grade][1]).filter(|mean| mean.is_finite());
            let pd = match self.pd {
                PdFrom::Loan => pd,
                PdFrom::GradeMean => mean,
                PdFrom::GradeRate(_) => mean.map(|rate| rate.max(0.0003)),
            };
            // Only a loan in default has a PD of 1.
            (pd.map(|pd| pd.min(1.0 - 1e-9)), &bands[grade])
        };
        Ok(rated.into_iter().map(|rated| rated.map(pd_of)).collect())
    }
}
