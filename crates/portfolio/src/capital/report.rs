//! A book's capital as programs receive it. The names of the fields are those of the command's JSON.

use ardoise_dataset::{Notice, Session};
use ardoise_text::Text;
use serde::Serialize;

use super::assessed::{Assessed, Group, LoanCapital};
use super::loan::FIELDS;
use super::losses::{Concentration, Losses};
use super::requirement::Approach;
use super::results::Capital;
use super::totals::Totals;
use crate::book::{Listed, Sheet};

/// A book's capital for programs, with its sentences in both languages.
#[derive(Clone, Debug, Serialize)]
pub struct Report {
    /// Every row of the file, in order.
    pub rows: Vec<Row>,
    /// The whole book.
    pub total: Total,
    /// From the safest.
    pub grades: Vec<Group<Text>>,
    /// From the largest.
    pub segments: Vec<Group<Text>>,
    /// From the largest.
    pub classes: Vec<Group<Text>>,
    /// Those that the book and the rule set allow.
    pub approaches: Vec<Approach>,
    /// The loss in a bad year.
    pub credit_risk_plus: Losses,
    /// The same in a book of countless small loans, with Basel's correlations.
    pub vasicek_value_at_risk: f64,
    /// How much rests on a few loans.
    pub concentration: Concentration,
    /// The whole book after the shock, if the terms have one.
    pub stressed: Option<Totals>,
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
    pub sums: Totals,
}

/// A [`LoanCapital`], flattened. A row that is left out has only its line and its problem.
#[derive(Clone, Debug, Default, Serialize)]
#[expect(missing_docs, reason = "the fields repeat those of `LoanCapital` and `Totals`")]
pub struct Row {
    pub line: u32,
    pub grade: Option<String>,
    pub pd: Option<f64>,
    pub lgd: Option<f64>,
    pub ead: Option<f64>,
    pub expected_loss: Option<f64>,
    pub expected_loss_share: Option<f64>,
    pub standard_risk_weight: Option<f64>,
    pub own_risk_weight: Option<f64>,
    pub irb_risk_weight: Option<f64>,
    pub standard_capital: Option<f64>,
    pub own_capital: Option<f64>,
    pub irb_capital: Option<f64>,
    pub provision: Option<f64>,
    pub raroc: Option<f64>,
    pub problem: Option<Text>,
}

impl From<&Listed<LoanCapital>> for Row {
    fn from(listed: &Listed<LoanCapital>) -> Self {
        let loan = match &listed.result {
            Ok(loan) => loan,
            Err(flaw) => return Self { line: listed.line, problem: Some(flaw.into()), ..Self::default() },
        };
        let totals = &loan.totals;
        Self {
            line: listed.line,
            grade: loan.grade.clone(),
            pd: Some(totals.pd),
            lgd: Some(loan.lgd),
            ead: Some(totals.ead),
            expected_loss: Some(totals.expected_loss),
            expected_loss_share: Some(totals.expected_loss_share),
            standard_risk_weight: Some(loan.standard_weight),
            own_risk_weight: loan.own_weight,
            irb_risk_weight: Some(loan.irb_weight),
            standard_capital: Some(totals.standard_capital),
            own_capital: totals.own_capital,
            irb_capital: Some(totals.irb_capital),
            provision: loan.days_past_due.map(|_| totals.provision),
            raroc: totals.raroc,
            problem: None,
        }
    }
}

impl Capital {
    /// Computes the figures that programs receive, with every row.
    pub fn report(&self, session: &mut Session) -> Result<Report, Notice> {
        let sheet = Sheet::open(&self.loans, FIELDS, &self.terms.given(), session)?;
        let book = Assessed::new(&sheet, &self.terms)?;
        let basis = book.basis();
        let requirement = book.requirement();
        let tail = book.tail()?;
        Ok(Report {
            rows: book.listing(usize::MAX).rows.iter().map(Row::from).collect(),
            grades: in_words(requirement.grades),
            segments: in_words(requirement.segments),
            classes: in_words(requirement.classes),
            approaches: requirement.approaches,
            credit_risk_plus: tail.credit_risk_plus,
            vasicek_value_at_risk: tail.vasicek_value_at_risk,
            concentration: tail.concentration,
            stressed: book.stress_test().map(|test| test.stressed.totals),
            assumptions: basis.assumptions.iter().map(Text::from).collect(),
            warnings: book.warnings().into_iter().map(Notice::from).collect(),
            total: Total { left_out: basis.left_out, sums: book.total },
        })
    }
}

fn in_words(groups: Vec<Group>) -> Vec<Group<Text>> {
    groups.into_iter().map(|group| Group { name: Text::from(&group.name), totals: group.totals }).collect()
}
