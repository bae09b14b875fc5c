//! One loan's IFRS 9 stage and expected credit loss.
//!
//! ```
//! use ardoise_credit::ecl::{Repayment, Schedule};
//!
//! // With no interest, a year of a flat hazard loses PD × LGD × EAD.
//! let loan = Schedule { ead: 1000.0, lgd: 0.5, rate: 0.0, months: 12, repayment: Repayment::Bullet };
//! let loss: f64 = loan.months(|_| ardoise_credit::ecl::monthly(0.04)).map(|month| month.loss).sum();
//! assert!((loss - 20.0).abs() < 1e-12);
//! ```

use ardoise_stats::distribution::{normal, normal_quantile};
use ardoise_text::{Lang, tr};
use serde::{Deserialize, Serialize};

/// How the principal is paid back.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Repayment {
    /// All at the end.
    #[default]
    Bullet,
    /// By equal monthly payments of principal and interest.
    Annuity,
}

impl Repayment {
    /// In the order in which they are offered.
    pub const ALL: [Self; 2] = [Self::Bullet, Self::Annuity];

    /// The word for it, as a loan book may write it.
    pub fn name(self, lang: Lang) -> &'static str {
        lang.pick(["bullet", "annuity"], ["in fine", "annuités"])[self as usize]
    }
}

/// The thresholds between stages.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Staging {
    /// Days past due beyond which a loan is in stage 2.
    pub late_days: f64,
    /// The same for stage 3.
    pub default_days: f64,
    /// A loan whose 12-month PD has been multiplied by this, and has also risen by `pd_rise`, is in stage 2.
    pub pd_ratio: f64,
    /// The least rise in PD that counts, as a difference: 0.005 is half a point.
    pub pd_rise: f64,
}

impl Default for Staging {
    fn default() -> Self {
        Self { late_days: 30.0, default_days: 90.0, pd_ratio: 2.0, pd_rise: 0.005 }
    }
}

/// Why a loan is in its stage.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reason {
    /// Nothing moves it from stage 1.
    Sound,
    /// With the PD at origination, then today's.
    PdRose(f64, f64),
    /// This many days past due, which is stage 2.
    Late(f64),
    /// This many days past due, which is stage 3.
    Overdue(f64),
    /// Its PD is 1.
    InDefault,
    /// The loan book sets this stage.
    Override(u8),
}

impl Staging {
    /// The gravest reason that applies to a loan.
    pub fn reason(&self, days_past_due: f64, pd: f64, pd_origination: Option<f64>) -> Reason {
        // 1.5 % is 0.5 point above 1 %, though not in binary.
        let risen = |first: &f64| pd + 1e-12 >= (first * self.pd_ratio).max(first + self.pd_rise);
        match pd_origination.filter(risen) {
            _ if days_past_due > self.default_days => Reason::Overdue(days_past_due),
            _ if pd == 1.0 => Reason::InDefault,
            _ if days_past_due > self.late_days => Reason::Late(days_past_due),
            Some(first) => Reason::PdRose(first, pd),
            None => Reason::Sound,
        }
    }
}

impl Reason {
    /// From 1 to 3.
    pub fn stage(self) -> u8 {
        match self {
            Self::Sound => 1,
            Self::PdRose(..) | Self::Late(_) => 2,
            Self::Overdue(_) | Self::InDefault => 3,
            Self::Override(stage) => stage,
        }
    }

    /// A few words for the loan's row in a table.
    pub fn explain(self, lang: Lang) -> String {
        match self {
            Self::Sound => tr!(lang, "No significant rise in risk", "Pas de hausse significative du risque"),
            Self::PdRose(first, now) => {
                let [first, now] = [first, now].map(|pd| lang.percent(pd, 2));
                tr!(lang, "PD up from {first} to {now}", "PD passée de {first} à {now}")
            }
            Self::Late(days) | Self::Overdue(days) => {
                format!("{} {}", lang.brief(days), lang.pick("days past due", "jours de retard"))
            }
            Self::InDefault => tr!(lang, "In default", "En défaut"),
            Self::Override(_) => tr!(lang, "Set by the override column", "Imposée par la colonne de phase"),
        }
    }
}

/// The constant monthly hazard that gives a 12-month PD.
pub fn monthly(pd: f64) -> f64 {
    -libm::expm1(libm::log1p(-pd) / 12.0)
}

/// A monthly hazard in an economy `factor` standard deviations from the central one, by the one-factor model.
///
/// A point-in-time PD already is that of the central economy, so a factor of 0 leaves it as it is.
pub fn shifted(hazard: f64, correlation: f64, factor: f64, through_the_cycle: bool) -> f64 {
    let pd = -libm::expm1(12.0 * libm::log1p(-hazard));
    match through_the_cycle {
        true => monthly(crate::capital::conditional_pd(pd, correlation, factor)),
        false if factor == 0.0 => hazard,
        false => monthly(normal(normal_quantile(pd) - factor * (correlation / (1.0 - correlation)).sqrt())),
    }
}

/// What is left of a loan, from today to its end.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Schedule {
    /// Today's balance.
    pub ead: f64,
    /// The share of the balance that a default would lose.
    pub lgd: f64,
    /// The effective annual rate.
    pub rate: f64,
    /// How many are left.
    pub months: usize,
    /// How the balance falls over those months.
    pub repayment: Repayment,
}

/// One term of the sum.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Month {
    /// At its start.
    pub balance: f64,
    /// Up to its start.
    pub survival: f64,
    /// The chance of default in it, for a loan that reaches it.
    pub hazard: f64,
    /// From its end.
    pub discount: f64,
    /// Its expected loss, in today's money.
    pub loss: f64,
}

impl Schedule {
    /// Every month left. `hazard` is asked for each in turn, from 0.
    pub fn months(self, mut hazard: impl FnMut(usize) -> f64) -> impl Iterator<Item = Month> {
        let force = libm::log1p(self.rate) / 12.0;
        let growth = libm::exp(force);
        let count = self.months as f64;
        // An annuity's first repayment of principal, which then grows at the rate.
        let mut principal = match self.repayment {
            Repayment::Bullet => 0.0,
            Repayment::Annuity if force == 0.0 => self.ead / count,
            Repayment::Annuity => self.ead * libm::expm1(force) / libm::expm1(force * count),
        };
        let mut balance = self.ead;
        let mut survival = 1.0;
        let mut discount = 1.0;
        (0..self.months).map(move |month| {
            let hazard = hazard(month);
            discount /= growth;
            let loss = survival * hazard * self.lgd * balance * discount;
            let term = Month { balance, survival, hazard, discount, loss };
            balance -= principal;
            survival *= 1.0 - hazard;
            principal *= growth;
            term
        })
    }

    /// How many months count in a stage. Stage 3 has none: its loss is LGD × EAD.
    pub fn horizon(self, stage: u8) -> usize {
        [self.months.min(12), self.months, 0][usize::from(stage) - 1]
    }

    /// The expected credit loss in a stage from 1 to 3. `hazard` is asked for each month that counts.
    pub fn loss(self, stage: u8, hazard: impl FnMut(usize) -> f64) -> f64 {
        if stage == 3 {
            self.lgd * self.ead
        } else {
            self.months(hazard).take(self.horizon(stage)).map(|month| month.loss).sum()
        }
    }
}
