//! The same book in a worse year.

use ardoise_credit::scale::Measure;
use ardoise_dataset::field::Field;

use super::assessed::Assessed;
use super::loan::Loan;
use super::terms::Stress;
use super::totals::Totals;
use crate::grouping::{UNLABELLED, ranked};

/// A book before and after a shock.
#[derive(Clone, Debug, PartialEq)]
pub struct StressTest {
    /// The shock.
    pub stress: Stress,
    /// The book as it is.
    pub today: Standing,
    /// The book after the shock. Loans already in default only feel the LGD's.
    pub stressed: Standing,
    /// Whether a downgrade was asked of a book with fewer than two grades, where it changes no PD.
    pub lacks_grades: bool,
}

/// Where a book leaves the lender.
#[derive(Clone, Debug, PartialEq)]
pub struct Standing {
    /// The whole book's sums.
    pub totals: Totals,
    /// The year's result after the expected loss, if the terms give it before.
    pub result: Option<f64>,
    /// The solvency ratio by the IRB formulas, if the terms give own funds.
    pub irb_solvency: Option<f64>,
}

impl<'a> Assessed<'a> {
    /// Absent if the terms have no stress.
    pub(super) fn stress_test(&self) -> Option<StressTest> {
        let stress = self.terms.stress;
        (stress != Stress::default()).then(|| StressTest {
            stress,
            today: self.standing(self.total.clone()),
            stressed: self.standing(self.stressed(stress)),
            lacks_grades: stress.notches > 0 && self.places_by(&self.all_loans(), Field::Grade).len() < 2,
        })
    }

    fn standing(&self, totals: Totals) -> Standing {
        Standing {
            result: self.terms.result.map(|result| result - totals.expected_loss),
            irb_solvency: self.terms.solvency(totals.irb_rwa),
            totals,
        }
    }

    fn stressed(&self, stress: Stress) -> Totals {
        let (mut sound, mut defaulted): (Vec<Loan>, Vec<Loan>) =
            self.rows.loans.iter().cloned().partition(Loan::is_sound);
        self.downgrade(&mut sound, stress.notches.into());
        // Weights that come from a scale of PDs follow the PDs.
        let model_scale = self.sheet.loans.scoring.as_ref().map(|scoring| &scoring.model.scale);
        let reweighing = model_scale
            .or(self.terms.scale.as_ref())
            .filter(|scale| scale.on == Measure::Pd && stress.pd != 1.0 && !self.sheet.has(Field::RiskWeight));
        for loan in &mut sound {
            loan.exposure.pd = (loan.exposure.pd * stress.pd).min(1.0);
            loan.exposure.rating = loan.exposure.rating.map(|rating| rating.lowered(stress.notches.into()));
            if let Some(scale) = reweighing {
                let pd = self.sheet.loans.over_model_period(loan.exposure.pd);
                loan.own_weight = scale.band(pd).and_then(|band| band.risk_weight);
            }
        }
        let raised = |rate: f64| (rate * stress.lgd).min(1.0);
        for loan in sound.iter_mut().chain(&mut defaulted) {
            loan.exposure.lgd = Some(raised(loan.weighed.lgd));
            loan.exposure.best_estimate = loan.exposure.best_estimate.map(raised);
            loan.weighed = self.terms.weigh(&loan.exposure);
        }
        Totals::of(sound.iter().chain(&defaulted), self.terms)
    }

    /// Gives each loan the mean PD and weight of a worse grade of the book. The worst grade stays as it is.
    fn downgrade(&self, loans: &mut [Loan<'a>], notches: usize) {
        let by_grade = self.places_by(&loans.iter().collect::<Vec<_>>(), Field::Grade);
        let grades: Vec<Vec<usize>> =
            by_grade.into_iter().filter(|(name, _)| name != UNLABELLED).map(|(_, places)| places).collect();
        let totals: Vec<Totals> =
            grades.iter().map(|places| Totals::of(places.iter().map(|&place| &loans[place]), self.terms)).collect();
        let pds: Vec<f64> = totals.iter().map(|totals| totals.pd).collect();
        let order = ranked(&pds);
        for (rank, &grade) in order.iter().enumerate() {
            let worse = order[(rank + notches).min(order.len() - 1)];
            if worse == grade {
                continue;
            }
            let weight = totals[worse].own_rwa.map(|rwa| rwa / totals[worse].ead).filter(|weight| weight.is_finite());
            for &place in &grades[grade] {
                let loan = &mut loans[place];
                loan.exposure.pd = loan.exposure.pd.max(pds[worse]);
                loan.own_weight = weight;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use ardoise_dataset::{Data, Session};

    use super::*;
    use crate::book::{Loans, Sheet};
    use crate::capital::{FIELDS, Terms};

    fn stress_test(book: &str, stress: Stress) -> StressTest {
        let mut session = Session::default();
        session.add_file(1, Box::new(book.as_bytes().to_vec()));
        let loans = Loans { data: Data::of(1), ..Loans::default() };
        let sheet = Sheet::open(&loans, FIELDS, &[], &mut session).unwrap();
        Assessed::new(&sheet, &Terms { stress, ..Terms::default() }).unwrap().stress_test().unwrap()
    }

    /// By PD the order is Z, M, A. Z takes M's mean of 3 %, both Ms take A's 10 %, and A and the ungraded loan keep
    /// theirs. Each would lose 100, so the expected loss is 3 + 10 + 10 + 10 + 5.
    #[test]
    fn a_downgrade_follows_the_pds_and_spares_the_worst_grade_and_the_ungraded() {
        let book = "grade,pd,lgd,ead\nZ,0.01,1,100\nM,0.02,1,100\nM,0.04,1,100\nA,0.1,1,100\n,0.05,1,100\n";
        let test = stress_test(book, Stress { notches: 1, ..Stress::default() });
        assert!((test.stressed.totals.expected_loss - 38.0).abs() < 1e-9);
        assert!(!test.lacks_grades);
    }

    /// The sound loan loses 20 % × 100 % × 100, its LGD being capped, and the defaulted one 60 % × 100.
    #[test]
    fn a_loan_in_default_only_feels_the_shock_to_its_lgd() {
        let test = stress_test("pd,lgd,ead\n0.1,0.8,100\n1,0.4,100\n", Stress { pd: 2.0, lgd: 1.5, notches: 1 });
        assert!((test.stressed.totals.expected_loss - 80.0).abs() < 1e-9);
        assert!(test.lacks_grades);
    }
}
