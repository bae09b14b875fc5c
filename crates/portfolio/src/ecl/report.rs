//! A book's ECL as programs receive it. The names of the fields are those of the command's JSON.

use ardoise_dataset::field::Field;
use ardoise_dataset::{Notice, Session};
use ardoise_text::Text;
use serde::Serialize;

use super::groups::{Group, ScenarioLoss};
use super::loan::FIELDS;
use super::provided::Provided;
use super::terms::Ecl;
use crate::book::Sheet;

/// A book's expected credit loss for programs, with its sentences in both languages.
#[derive(Clone, Debug, Serialize)]
pub struct Report {
    /// Every row of the file, in order.
    pub rows: Vec<Row>,
    /// The whole book.
    pub total: Total,
    /// All three, even those without a loan.
    pub stages: Vec<Group>,
    /// From the safest. Empty if the book has no grades.
    pub grades: Vec<Group>,
    /// The same by segment.
    pub segments: Vec<Group>,
    /// At least the central one.
    pub scenarios: Vec<ScenarioLoss<Text>>,
    /// What was taken for granted.
    pub assumptions: Vec<Text>,
    /// What to know before trusting the figures.
    pub warnings: Vec<Notice>,
}

/// The whole book.
#[derive(Clone, Debug, Serialize)]
pub struct Total {
    /// How many rows are in no sum.
    pub left_out: usize,
    /// The sums of the others.
    #[serde(flatten)]
    pub sums: Group,
}

/// A [`LoanLoss`](super::LoanLoss), in words. A row that is left out has only its line and its problem.
#[derive(Clone, Debug, Default, Serialize)]
#[expect(missing_docs, reason = "the fields repeat those of `LoanLoss`")]
pub struct Row {
    pub line: u32,
    pub stage: Option<u8>,
    pub reason: Option<Text>,
    pub ead: Option<f64>,
    pub pd: Option<f64>,
    pub ecl: Option<f64>,
    pub scenarios: Vec<f64>,
    pub problem: Option<Text>,
}

impl Ecl {
    /// Computes the figures that programs receive, with every row and no breakdown.
    pub fn report(&self, session: &mut Session) -> Result<Report, Notice> {
        let sheet = Sheet::open(&self.loans, FIELDS, &self.terms.given(), session)?;
        let book = Provided::new(&sheet, self, session)?;
        let basis = book.basis();
        let sums = book.total();
        let in_words = |ScenarioLoss { name, weight, ecl, coverage }: ScenarioLoss| ScenarioLoss {
            name: Text::from(&name),
            weight,
            ecl,
            coverage,
        };
        Ok(Report {
            rows: book.listing(usize::MAX).rows.iter().map(Row::from).collect(),
            stages: book.stages(),
            grades: book.groups(Field::Grade),
            segments: book.groups(Field::Segment),
            scenarios: book.scenarios(&sums).into_iter().map(in_words).collect(),
            assumptions: basis.assumptions.iter().map(Text::from).collect(),
            warnings: book.warnings().into_iter().map(Notice::from).collect(),
            total: Total { left_out: basis.left_out, sums },
        })
    }
}
