//! A simulated lender to learn with: ten years of quarterly history, and the loans still running at its end.

use ardoise_credit::model::Link;
use ardoise_stats::distribution::normal;
use ardoise_stats::random::Draws;
use ardoise_table::{Decimal, Dialect, write};
use ardoise_text::{Cell, Format, Lang};
use serde::{Deserialize, Serialize};

use super::ecl::Scenario;
use super::history::{History, Migration};
use super::{Field, Plan};
use ardoise_dataset::Notice;
use ardoise_dataset::Session;
use ardoise_dataset::download::Bytes;
use ardoise_dataset::outcome::Outcome;

const QUARTERS: i32 = 40;
const GRADES: [&str; 5] = ["A", "B", "C", "D", "E"];

/// Asks for the history, then the loans, as CSV in one language.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct SampleLender(pub Lang);

impl SampleLender {
    /// Answers the request.
    pub fn compute(self, _: &mut Session) -> Result<[Bytes; 2], Notice> {
        Ok(lender(3000, self.0).map(Bytes))
    }
}

/// The history's columns: loan, quarter, origination, grade, debt ratio, growth, default.
fn history_headings(lang: Lang) -> [&'static str; 7] {
    lang.pick(
        ["loan", "quarter", "origination", "grade", "debt_ratio", "growth", "default"],
        ["prêt", "trimestre", "octroi", "note", "endettement", "croissance", "défaut"],
    )
}

impl Plan {
    /// Makes the choices that suit the sample's history, and adds three scenarios if there are none.
    pub fn adopt_sample_history(&mut self, lang: Lang) {
        let [id, period, origination, grade, debt_ratio, growth, default] = history_headings(lang).map(String::from);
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
        let scenarios = [
            ("Central", 0.5, vec![0.0], vec![1.8]),
            (lang.pick("Upturn", "Reprise"), 0.2, vec![1.0, 0.5, 0.0], vec![3.5, 2.5, 1.8]),
            (lang.pick("Recession", "Récession"), 0.3, vec![-1.5, -0.5, 0.0], vec![-3.0, 0.0, 1.8]),
        ];
        let scenario = |(name, weight, factor, path): (&str, _, _, _)| Scenario {
            name: name.into(),
            weight,
            factor,
            economy: vec![(growth.clone(), path)],
        };
        if self.ecl.scenarios.is_empty() {
            self.ecl.scenarios = scenarios.map(scenario).into();
        }
    }
}

fn rounded(value: f64, decimals: i32) -> Cell {
    Cell::Number((value * 10f64.powi(decimals)).round() / 10f64.powi(decimals), Format::Exact)
}

fn date(quarter: i32) -> Cell {
    Cell::Text(format!("{}-{:02}-01", 2015 + quarter.div_euclid(4), 1 + 3 * quarter.rem_euclid(4)))
}

/// In percent a year, with one recession.
fn growth(quarter: i32) -> f64 {
    let time = f64::from(quarter);
    (10.0 * (1.8 + 0.9 * libm::sin(time / 2.5) - 5.5 * libm::exp(-((time - 21.0) / 2.5).powi(2)))).round() / 10.0
}

/// A quarter's chance of default is a probit of the grade, the debt ratio and growth.
fn hazard(grade: usize, debt_ratio: f64, growth: f64) -> f64 {
    normal(-3.2 + 0.3 * grade as f64 + 0.9 * debt_ratio - 0.07 * growth)
}

pub fn lender(loans: usize, lang: Lang) -> [Vec<u8>; 2] {
    let (mut draws, mut history, mut running) = (Draws::new(9), Vec::new(), Vec::new());
    for number in 1..=loans {
        let name = Cell::text(format!("SIM-{number:04}"));
        let (origination, kind) = (draws.below(QUARTERS as usize + 8) as i32 - 8, draws.choose(&[0.5, 0.3, 0.2]));
        let term = [12, 36, 16][kind] + draws.below(12) as i32;
        let (first_grade, mut debt_ratio) =
            (draws.choose(&[0.22, 0.3, 0.26, 0.15, 0.07]), 0.15 + 0.35 * draws.uniform());
        let yearly = |grade, debt_ratio| rounded(1.0 - (1.0 - hazard(grade, debt_ratio, 1.8)).powi(4), 4);
        let (first_pd, mut grade) = (yearly(first_grade, debt_ratio), first_grade);
        for quarter in origination.max(0)..(origination + term).min(QUARTERS) {
            grade = (grade + draws.choose(&[0.03, 0.93, 0.04])).saturating_sub(1).min(4);
            debt_ratio = (debt_ratio + 0.015 * draws.normal()).clamp(0.05, 0.8);
            let defaulted = draws.uniform() < hazard(grade, debt_ratio, growth(quarter));
            let drivers = [Cell::text(GRADES[grade]), rounded(debt_ratio, 2), rounded(growth(quarter), 1)];
            history.push(
                [&[name.clone(), date(quarter), date(origination)], &drivers[..], &[Cell::count(defaulted.into())]]
                    .concat(),
            );
            let (elapsed, left) = (QUARTERS - origination, origination + term - QUARTERS);
            // Loans that defaulted in the last year are still on the books.
            if left > 0 && (quarter == QUARTERS - 1 || (defaulted && quarter >= QUARTERS - 5)) {
                let late = [0, 12, 45][draws.choose(&[0.95 - 0.03 * grade as f64, 0.04, 0.01 + 0.03 * grade as f64])];
                let days = if defaulted { 95 + 91 * (QUARTERS - 1 - quarter) } else { late };
                let size =
                    [12e3, 160e3, 90e3][kind] * libm::exp(0.6 * draws.normal()) * f64::from(left) / f64::from(term);
                let mut row = vec![
                    name.clone(),
                    Cell::text(
                        lang.pick(["retail", "mortgage", "corporate"], ["détail", "immobilier", "entreprise"])[kind],
                    ),
                ];
                row.extend([
                    drivers[0].clone(),
                    if defaulted { Cell::count(1) } else { yearly(grade, debt_ratio) },
                    first_pd.clone(),
                ]);
                row.extend([
                    rounded([0.55, 0.2, 0.45][kind], 2),
                    rounded(size + 500.0, 0),
                    rounded([0.06, 0.03, 0.045][kind] + 0.008 * first_grade as f64, 3),
                ]);
                row.extend([3 * left, 3 * elapsed, days].map(|count| Cell::count(count as usize)));
                row.extend([
                    Cell::text(lang.pick(["annuity", "bullet"], ["annuités", "in fine"])[kind / 2]),
                    drivers[1].clone(),
                ]);
                running.push(row);
            }
            if defaulted || draws.uniform() < 0.012 {
                break;
            }
        }
    }
    use Field::*;
    let fields = [Id, Class, Grade, Pd, PdOrigination, Lgd, Ead, Rate, Months, MonthsOnBook, DaysPastDue, Repayment];
    let history_head = history_headings(lang).map(String::from);
    let head: Vec<String> = fields
        .map(|field| lang.pick(field.key(), field.label(lang)).into())
        .into_iter()
        .chain([history_head[4].clone()])
        .collect();
    [(&history_head[..], history), (&head, running)]
        .map(|(head, rows)| write::csv(head, rows.into_iter(), &Dialect::of(lang), Decimal::of(lang)))
}
