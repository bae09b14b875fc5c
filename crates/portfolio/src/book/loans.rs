//! Where a book of loans comes from: a file, a file scored by a model, or one loan typed in.

use ardoise_credit::Model;
use ardoise_dataset::Data;
use ardoise_dataset::field::{Field, Unit};
use ardoise_dataset::outcome::Outcome;
use ardoise_table::{Decimal, Problem, Verbatim, cell};
use serde::{Deserialize, Serialize};

use super::past::Past;

/// A book of loans, and how to read it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Loans {
    /// The file, with one loan a row.
    pub data: Data,
    /// The column of a field, where it is not found by its name. An empty name means that it has none.
    pub mapping: Vec<(Field, String)>,
    /// The user's answers about columns whose unit was in doubt. A field's last answer holds.
    pub units: Vec<(Field, Unit)>,
    /// Gives the PDs and grades, in place of the file's.
    pub scoring: Option<Scoring>,
    /// One loan's cells, in place of a file. Numbers have a decimal point.
    pub typed: Option<Vec<(Field, String)>>,
    /// The months over which the defaults behind the model's PDs were observed. Without it, a year is assumed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pd_months: Option<f64>,
    /// Present if the file holds past loans, whose outcomes are known.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub past: Option<Past>,
}

/// How a model gives each loan its PD and grade.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Scoring {
    /// Its scale gives the grades, and their weights and rates if it has some.
    pub model: Model,
    /// Pairs of an input and the column that holds it, where their names differ.
    pub mapping: Vec<(String, String)>,
    /// Whether an unseen level or a blank takes the average part, rather than leaving its row unscored.
    pub neutral: bool,
    /// Which PD a scored loan takes.
    pub pd: PdFrom,
}

/// Which PD a scored loan takes.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum PdFrom {
    /// The one that the model gives it.
    #[default]
    Loan,
    /// The mean of the PDs in the loan's grade.
    GradeMean,
    /// The default rate of its grade in the file, and at least 0.03 %.
    GradeRate(Outcome),
}

impl Loans {
    /// A PD of the model as a one-year PD, at a constant hazard.
    pub(crate) fn yearly(&self, pd: f64) -> f64 {
        self.model_months().map_or(pd, |months| over(pd, 12.0 / months))
    }

    /// The reverse, for a one-year PD to be read on the model's scale.
    pub(crate) fn over_model_period(&self, pd: f64) -> f64 {
        self.model_months().map_or(pd, |months| over(pd, months / 12.0))
    }

    /// Absent if the PDs need no conversion.
    fn model_months(&self) -> Option<f64> {
        self.pd_months.filter(|&months| months != 12.0 && self.scoring.is_some() && self.typed.is_none())
    }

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
}

/// 1 − (1 − PD)^periods, without losing the digits of a small PD.
fn over(pd: f64, periods: f64) -> f64 {
    -libm::expm1(periods * libm::log1p(-pd))
}

/// The names of a file's columns.
pub fn column_names(file: &Verbatim) -> Vec<String> {
    file.headings.iter().map(|heading| heading.name.clone()).collect()
}

/// The place of a column that the user named.
pub fn find_column(file: &Verbatim, name: &str) -> Result<usize, Problem> {
    let known = column_names(file);
    cell::find(&known, name, Decimal::Point).ok_or_else(|| Problem::UnknownColumn { name: name.into(), known })
}
