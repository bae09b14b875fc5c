//! One exposure's expected loss and risk weights, under a Basel rule set.
//!
//! ```
//! use ardoise_credit::capital::{Class, Exposure, Rules};
//!
//! // Basel II, Annex 5: a corporate loan with a PD of 1 % weighs 92.32 %.
//! let loan = Exposure { class: Class::Corporate, pd: 0.01, drawn: 100.0, ..Exposure::default() };
//! assert!((Rules::Basel2.set().weigh(&loan).irb_weight - 0.9232).abs() < 1e-4);
//! ```

pub mod losses;
mod rating;
mod rules;

use ardoise_stats::distribution::{normal, normal_quantile};
use ardoise_text::Lang;
use serde::{Deserialize, Serialize};

pub use self::rating::AgencyRating;
pub use self::rules::{
    DefaultedWeights, LOAN_TO_VALUE, Maturities, MortgageWeights, RetailWeights, RuleSet, Rules, Sourced,
};

/// Basel's class of exposure, which sets the correlation and the table of weights.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Class {
    /// A loan to a firm.
    #[default]
    Corporate,
    /// A claim on a bank.
    Bank,
    /// A claim on a state or its central bank.
    Sovereign,
    /// A retail loan secured on a home.
    Mortgage,
    /// Qualifying revolving retail credit: cards and overdrafts.
    Revolving,
    /// Any other retail loan.
    Retail,
    /// Revolving credit that is repaid in full every month. Only Basel III tells it apart.
    Transactor,
}

/// What the lender has promised of an undrawn amount.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Commitment {
    /// Nothing: it can cancel at any time.
    Cancellable,
    /// To lend for up to a year.
    Short,
    /// To lend for more than a year.
    #[default]
    Long,
}

/// One loan as the rules see it. What is absent takes the rule set's figure.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Exposure {
    /// Which of Basel's formulas and tables apply.
    pub class: Class,
    /// 1 for a loan in default.
    pub pd: f64,
    /// The share of the exposure that a default would lose.
    pub lgd: Option<f64>,
    /// The amount owed today.
    pub drawn: f64,
    /// The amount that the borrower may still draw.
    pub undrawn: f64,
    /// Sets how much of the undrawn amount counts.
    pub commitment: Commitment,
    /// The lender's own conversion factor. The standardised approach keeps its own.
    pub ccf: Option<f64>,
    /// In years.
    pub maturity: Option<f64>,
    /// In millions of euros.
    pub turnover: Option<f64>,
    /// The borrower's external rating, for the standardised approach.
    pub rating: Option<AgencyRating>,
    /// A mortgage's amount over the value of the home.
    pub loan_to_value: Option<f64>,
    /// Specific provisions, as a share of the drawn amount.
    pub provision: f64,
    /// The loss rate expected of a loan in default, if that is not its LGD.
    pub best_estimate: Option<f64>,
}

/// An exposure under both approaches. Weights are shares: 1 is 100 %.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Weighed {
    /// The drawn amount, and the undrawn amount converted as IRB does.
    pub ead: f64,
    /// The loan's, or else the rule set's, before any floor.
    pub lgd: f64,
    /// As an amount, from the PD and LGD before any floor.
    pub expected_loss: f64,
    /// Net of provisions, and with the standardised conversion factor.
    pub standard_ead: f64,
    /// Applies to `standard_ead`.
    pub standard_weight: f64,
    /// Applies to `ead`, before the scaling factor and the output floor.
    pub irb_weight: f64,
    /// Whether the IRB formula took a higher PD or LGD than the one given.
    pub floored: bool,
}

impl Class {
    /// In the order of the rule sets' tables.
    pub const ALL: [Self; 7] =
        [Self::Corporate, Self::Bank, Self::Sovereign, Self::Mortgage, Self::Revolving, Self::Retail, Self::Transactor];

    /// The word for it, as a loan book may write it.
    pub fn name(self, lang: Lang) -> &'static str {
        lang.pick(
            ["corporate", "bank", "sovereign", "mortgage", "revolving", "retail", "transactor"],
            ["entreprise", "banque", "souverain", "immobilier", "renouvelable", "détail", "transacteur"],
        )[self as usize]
    }

    /// Retail classes have no maturity adjustment.
    pub fn is_retail(self) -> bool {
        !matches!(self, Self::Corporate | Self::Bank | Self::Sovereign)
    }
}

impl Commitment {
    /// In the order of the rule sets' tables.
    pub const ALL: [Self; 3] = [Self::Cancellable, Self::Short, Self::Long];

    /// The word for it, as a loan book may write it.
    pub fn name(self, lang: Lang) -> &'static str {
        lang.pick(["cancellable", "short", "long"], ["révocable", "court", "long"])[self as usize]
    }
}

/// The PD in an economy `factor` standard deviations from its median, by Vasicek's one-factor model. Below 0 is worse.
pub fn conditional_pd(pd: f64, correlation: f64, factor: f64) -> f64 {
    normal((normal_quantile(pd) - correlation.sqrt() * factor) / (1.0 - correlation).sqrt())
}

impl Exposure {
    /// Basel's asset correlation at a PD: §272, §273 and §328 to §330, kept in CRE31.5, 31.8 and 31.14 to 31.16.
    pub fn correlation(&self, pd: f64) -> f64 {
        let blend =
            |decay: f64, risky: f64, safe: f64| safe + (risky - safe) * libm::expm1(-decay * pd) / libm::expm1(-decay);
        let small = self.turnover.map_or(0.0, |turnover| 0.04 * (1.0 - (turnover.clamp(5.0, 50.0) - 5.0) / 45.0));
        match self.class {
            Class::Corporate => blend(50.0, 0.12, 0.24) - small,
            Class::Bank | Class::Sovereign => blend(50.0, 0.12, 0.24),
            Class::Mortgage => 0.15,
            Class::Revolving | Class::Transactor => 0.04,
            Class::Retail => blend(35.0, 0.03, 0.16),
        }
    }
}

impl RuleSet {
    /// A loan's expected loss, and its weight under the standardised and IRB approaches.
    pub fn weigh(&self, loan: &Exposure) -> Weighed {
        let lgd = loan.lgd.unwrap_or(self.lgd(loan.class));
        let ead = loan.drawn + loan.ccf.unwrap_or(self.irb_ccf(loan.commitment)) * loan.undrawn;
        let least_pd = loan.pd.max(self.pd_floor(loan.class));
        let least_lgd = lgd.max(self.lgd_floor(loan.class));
        let (loss_rate, capital) = match loan.best_estimate.unwrap_or(lgd) {
            expected if loan.pd == 1.0 => (expected, loan.best_estimate.map_or(0.0, |_| least_lgd - expected)),
            _ => (loan.pd * lgd, self.unexpected_loss(loan, least_pd, least_lgd)),
        };
        Weighed {
            ead,
            lgd,
            expected_loss: loss_rate * ead,
            standard_ead: loan.drawn * (1.0 - loan.provision) + self.standard_ccf(loan.commitment) * loan.undrawn,
            standard_weight: self.standard_weight(loan),
            irb_weight: 12.5 * capital.max(0.0),
            floored: loan.pd < 1.0 && (least_pd > loan.pd || least_lgd > lgd),
        }
    }

    /// The IRB formula's K.
    fn unexpected_loss(&self, loan: &Exposure, pd: f64, lgd: f64) -> f64 {
        let one_year = lgd * (conditional_pd(pd, loan.correlation(pd), normal_quantile(0.001)) - pd);
        if loan.class.is_retail() {
            return one_year;
        }
        // The adjustment has a pole at a PD of 0.0003 %, which only a sovereign can reach.
        let slope = (0.11852 - 0.05478 * libm::log(pd.max(1e-5))).powi(2);
        let Maturities { shortest, assumed, longest } = self.maturity();
        let maturity = loan.maturity.unwrap_or(assumed).clamp(shortest, longest);
        one_year * (1.0 + (maturity - 2.5) * slope) / (1.0 - 1.5 * slope)
    }

    fn standard_weight(&self, loan: &Exposure) -> f64 {
        let small = loan.rating.is_none() && loan.turnover.is_some_and(|turnover| turnover <= 50.0);
        match loan.class {
            Class::Mortgage if loan.pd == 1.0 => self.defaulted().secured,
            _ if loan.pd == 1.0 && loan.provision >= 0.2 => self.defaulted().provisioned,
            _ if loan.pd == 1.0 => self.defaulted().bare,
            Class::Corporate if small => self.small_firm(),
            Class::Corporate => self.corporate(loan.rating),
            Class::Bank => self.bank(loan.rating),
            Class::Sovereign => self.sovereign(loan.rating),
            Class::Mortgage => self.mortgage().at(loan.loan_to_value),
            Class::Revolving | Class::Retail => self.retail().usual,
            Class::Transactor => self.retail().transactor,
        }
    }
}
