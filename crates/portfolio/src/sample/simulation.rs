//! Draws the lender's loans, and follows each quarter by quarter. The order of the draws fixes the sample.

use ardoise_credit::capital::Class;
use ardoise_credit::ecl::Repayment;
use ardoise_stats::distribution::normal;
use ardoise_stats::random::Draws;

const QUARTERS: i32 = 40;
/// From the safest.
pub const GRADES: [&str; 5] = ["A", "B", "C", "D", "E"];
/// In percent a year.
const USUAL_GROWTH: f64 = 1.8;

/// A kind of loan that the lender sells.
pub struct Product {
    pub class: Class,
    pub repayment: Repayment,
    pub lgd: f64,
    /// Its share of the loans granted.
    share: f64,
    /// In quarters.
    shortest_term: i32,
    median_amount: f64,
    /// That of the safest grade.
    best_rate: f64,
}

const PRODUCTS: [Product; 3] = [
    Product {
        class: Class::Retail,
        repayment: Repayment::Annuity,
        lgd: 0.55,
        share: 0.5,
        shortest_term: 12,
        median_amount: 12e3,
        best_rate: 0.06,
    },
    Product {
        class: Class::Mortgage,
        repayment: Repayment::Annuity,
        lgd: 0.2,
        share: 0.3,
        shortest_term: 36,
        median_amount: 160e3,
        best_rate: 0.03,
    },
    Product {
        class: Class::Corporate,
        repayment: Repayment::Bullet,
        lgd: 0.45,
        share: 0.2,
        shortest_term: 16,
        median_amount: 90e3,
        best_rate: 0.045,
    },
];

/// The lender's two files, as numbers.
#[derive(Default)]
pub struct Lender {
    pub history: Vec<LoanQuarter>,
    pub running: Vec<RunningLoan>,
}

/// One loan in one quarter. Quarters count from the history's first.
#[derive(Clone, Copy)]
pub struct LoanQuarter {
    /// The loan's, from 1.
    pub number: usize,
    pub quarter: i32,
    pub origination: i32,
    /// A place in [`GRADES`].
    pub grade: usize,
    pub debt_ratio: f64,
    pub growth: f64,
    pub defaulted: bool,
}

/// A loan that is on the books at the history's end.
pub struct RunningLoan {
    /// Its last row of the history.
    pub last: LoanQuarter,
    pub product: &'static Product,
    /// Absent in default.
    pub pd: Option<f64>,
    pub pd_origination: f64,
    pub ead: f64,
    pub rate: f64,
    pub months_left: usize,
    pub months_on_book: usize,
    pub days_past_due: usize,
}

/// What is fixed when a loan is granted.
struct Grant {
    origination: i32,
    product: &'static Product,
    /// In quarters.
    term: i32,
    grade: usize,
    debt_ratio: f64,
}

impl Lender {
    pub fn simulate(loans: usize) -> Self {
        let mut lender = Self::default();
        let mut draws = Draws::new(9);
        for number in 1..=loans {
            lender.follow(number, &Grant::draw(&mut draws), &mut draws);
        }
        lender
    }

    /// Until the loan defaults, is repaid early, or matures, or the history ends.
    fn follow(&mut self, number: usize, grant: &Grant, draws: &mut Draws) {
        let origination = grant.origination;
        let maturity = origination + grant.term;
        let mut grade = grant.grade;
        let mut debt_ratio = grant.debt_ratio;
        for quarter in origination.max(0)..maturity.min(QUARTERS) {
            grade = (grade + draws.choose(&[0.03, 0.93, 0.04])).saturating_sub(1).min(GRADES.len() - 1);
            debt_ratio = (debt_ratio + 0.015 * draws.normal()).clamp(0.05, 0.8);
            let growth = growth(quarter);
            let defaulted = draws.uniform() < hazard(grade, debt_ratio, growth);
            let row = LoanQuarter { number, quarter, origination, grade, debt_ratio, growth, defaulted };
            self.history.push(row);
            // Loans that defaulted in the last year are still on the books.
            if maturity > QUARTERS && (quarter == QUARTERS - 1 || (defaulted && quarter >= QUARTERS - 5)) {
                self.running.push(grant.running(row, draws));
            }
            if defaulted || draws.uniform() < 0.012 {
                break;
            }
        }
    }
}

impl Grant {
    fn draw(draws: &mut Draws) -> Self {
        let origination = draws.below(QUARTERS as usize + 8) as i32 - 8;
        let product = &PRODUCTS[draws.choose(&PRODUCTS.map(|product| product.share))];
        let term = product.shortest_term + draws.below(12) as i32;
        let grade = draws.choose(&[0.22, 0.3, 0.26, 0.15, 0.07]);
        let debt_ratio = 0.15 + 0.35 * draws.uniform();
        Self { origination, product, term, grade, debt_ratio }
    }

    fn running(&self, last: LoanQuarter, draws: &mut Draws) -> RunningLoan {
        let quarters_left = self.origination + self.term - QUARTERS;
        let lateness = 0.03 * last.grade as f64;
        let days_late = [0, 12, 45][draws.choose(&[0.95 - lateness, 0.04, 0.01 + lateness])];
        let days_past_due = if last.defaulted { 95 + 91 * (QUARTERS - 1 - last.quarter) } else { days_late };
        let granted = self.product.median_amount * libm::exp(0.6 * draws.normal());
        RunningLoan {
            last,
            product: self.product,
            pd: (!last.defaulted).then(|| yearly_pd(last.grade, last.debt_ratio)),
            pd_origination: yearly_pd(self.grade, self.debt_ratio),
            ead: granted * f64::from(quarters_left) / f64::from(self.term) + 500.0,
            rate: self.product.best_rate + 0.008 * self.grade as f64,
            months_left: 3 * quarters_left as usize,
            months_on_book: 3 * (QUARTERS - self.origination) as usize,
            days_past_due: days_past_due as usize,
        }
    }
}

/// In percent a year, with one recession.
fn growth(quarter: i32) -> f64 {
    let time = f64::from(quarter);
    (10.0 * (USUAL_GROWTH + 0.9 * libm::sin(time / 2.5) - 5.5 * libm::exp(-((time - 21.0) / 2.5).powi(2)))).round()
        / 10.0
}

/// A quarter's chance of default is a probit of the grade, the debt ratio and growth.
fn hazard(grade: usize, debt_ratio: f64, growth: f64) -> f64 {
    normal(-3.2 + 0.3 * grade as f64 + 0.9 * debt_ratio - 0.07 * growth)
}

/// The chance of default within four quarters of usual growth.
fn yearly_pd(grade: usize, debt_ratio: f64) -> f64 {
    1.0 - (1.0 - hazard(grade, debt_ratio, USUAL_GROWTH)).powi(4)
}
