//! The simulated lender's files in one language, and the choices that suit them.

use ardoise_credit::model::Link;
use ardoise_dataset::Session;
use ardoise_dataset::download::Bytes;
use ardoise_dataset::field::Field;
use ardoise_dataset::outcome::Outcome;
use ardoise_table::{Decimal, Dialect, write};
use ardoise_text::{Cell, Format, Lang};
use serde::{Deserialize, Serialize};

use super::simulation::{GRADES, Lender, LoanQuarter, RunningLoan};
use crate::ecl::Scenario;
use crate::error::Error;
use crate::history::{History, Migration};
use crate::plan::Plan;

/// Asks for the history, then the loans, as CSV in one language.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct SampleLender(pub Lang);

impl SampleLender {
    /// Simulates 3,000 loans, the same every time. It never fails.
    pub fn compute(self, _: &mut Session) -> Result<[Bytes; 2], Error> {
        Ok(lender(3000, self.0).map(Bytes))
    }
}

/// The history of so many loans, then those of them still on the books, as CSV.
pub fn lender(loans: usize, lang: Lang) -> [Vec<u8>; 2] {
    let lender = Lender::simulate(loans);
    let dialect = Dialect::of(lang);
    let history = lender.history.iter().map(history_cells);
    let running = lender.running.iter().map(|loan| running_cells(loan, lang));
    [
        write::csv(&history_headings(lang), history, &dialect, Decimal::of(lang)),
        write::csv(&running_headings(lang), running, &dialect, Decimal::of(lang)),
    ]
}

fn history_headings(lang: Lang) -> [String; 7] {
    lang.pick(
        ["loan", "quarter", "origination", "grade", "debt_ratio", "growth", "default"],
        ["prêt", "trimestre", "octroi", "note", "endettement", "croissance", "défaut"],
    )
    .map(String::from)
}

fn history_cells(row: &LoanQuarter) -> Vec<Cell> {
    vec![
        reference(row.number),
        date(row.quarter),
        date(row.origination),
        Cell::text(GRADES[row.grade]),
        rounded(row.debt_ratio, 2),
        rounded(row.growth, 1),
        Cell::count(row.defaulted.into()),
    ]
}

fn running_headings(lang: Lang) -> Vec<String> {
    use Field::*;
    let fields = [Id, Class, Grade, Pd, PdOrigination, Lgd, Ead, Rate, Months, MonthsOnBook, DaysPastDue, Repayment];
    let [.., debt_ratio, _growth, _default] = history_headings(lang);
    fields.into_iter().map(|field| lang.pick(field.key(), field.label(lang)).into()).chain([debt_ratio]).collect()
}

fn running_cells(loan: &RunningLoan, lang: Lang) -> Vec<Cell> {
    vec![
        reference(loan.last.number),
        Cell::text(loan.product.class.name(lang)),
        Cell::text(GRADES[loan.last.grade]),
        loan.pd.map_or(Cell::count(1), |pd| rounded(pd, 4)),
        rounded(loan.pd_origination, 4),
        rounded(loan.product.lgd, 2),
        rounded(loan.ead, 0),
        rounded(loan.rate, 3),
        Cell::count(loan.months_left),
        Cell::count(loan.months_on_book),
        Cell::count(loan.days_past_due),
        Cell::text(loan.product.repayment.name(lang)),
        rounded(loan.last.debt_ratio, 2),
    ]
}

fn reference(number: usize) -> Cell {
    Cell::text(format!("SIM-{number:04}"))
}

fn rounded(value: f64, decimals: i32) -> Cell {
    Cell::Number((value * 10f64.powi(decimals)).round() / 10f64.powi(decimals), Format::Exact)
}

fn date(quarter: i32) -> Cell {
    Cell::Text(format!("{}-{:02}-01", 2015 + quarter.div_euclid(4), 1 + 3 * quarter.rem_euclid(4)))
}

impl Plan {
    /// Makes the choices that suit the sample's history, and adds three scenarios if there are none.
    pub fn adopt_sample_history(&mut self, lang: Lang) {
        let [id, period, origination, grade, debt_ratio, growth, default] = history_headings(lang);
        self.history = History {
            outcome: Outcome { column: default, bad: vec!["1".into()], good: Vec::new() },
            id: Some(id),
            period: Some(period),
            origination: Some(origination),
            group: Some(grade.clone()),
            predictors: Some(vec![grade.clone(), debt_ratio, growth.clone()]),
            economy: vec![growth.clone()],
            link: Link::Probit,
            ..History::default()
        };
        self.migration = Migration { state: grade, ..Migration::default() };
        let scenario = |name: &str, weight, factor: &[f64], yearly_growth: &[f64]| Scenario {
            name: name.into(),
            weight,
            factor: factor.to_vec(),
            economy: vec![(growth.clone(), yearly_growth.to_vec())],
        };
        if self.ecl.scenarios.is_empty() {
            self.ecl.scenarios = vec![
                scenario("Central", 0.5, &[0.0], &[1.8]),
                scenario(lang.pick("Upturn", "Reprise"), 0.2, &[1.0, 0.5, 0.0], &[3.5, 2.5, 1.8]),
                scenario(lang.pick("Recession", "Récession"), 0.3, &[-1.5, -0.5, 0.0], &[-3.0, 0.0, 1.8]),
            ];
        }
    }
}
