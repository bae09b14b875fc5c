//! `ardoise capital`.

use std::path::PathBuf;

use ardoise_credit::capital::{Class, Commitment, Rules};
use ardoise_engine::portfolio::Ledger;
use ardoise_engine::portfolio::capital::{Capital, Part, Stress, Terms};
use ardoise_engine::{Notice, Session};
use clap::Args;

use crate::args::{named, pair};
use crate::file;
use crate::loans::LoanArgs;
use crate::output::Output;

#[derive(Args)]
#[command(allow_negative_numbers = true)]
pub struct CapitalArgs {
    /// basel2 or basel3
    #[arg(long, default_value = "basel2", value_parser = named::<Rules>)]
    pub rules: Rules,
    /// Apply Basel II's factor of 1.06 to IRB weights
    #[arg(long)]
    scaling: bool,
    /// The class of loans that have none: corporate, bank, sovereign, mortgage, revolving, retail or transactor
    #[arg(long, default_value = "corporate", value_parser = named::<Class>)]
    class: Class,
    /// The same for undrawn amounts: cancellable, short (up to a year) or long
    #[arg(long, default_value = "long", value_parser = named::<Commitment>)]
    commitment: Commitment,
    /// The LGD of loans that have none [default: the rule set's]
    #[arg(long, value_name = "SHARE")]
    lgd: Option<f64>,
    /// The same for the conversion factor
    #[arg(long, value_name = "SHARE")]
    ccf: Option<f64>,
    /// The same for the maturity
    #[arg(long, value_name = "YEARS")]
    maturity: Option<f64>,
    /// A model file or a preset whose scale gives grades, weights and rates
    #[arg(long, value_name = "MODEL", conflicts_with = "model")]
    scale: Option<PathBuf>,
    /// Capital as a share of risk-weighted assets
    #[arg(long, value_name = "SHARE", default_value_t = Terms::default().minimum)]
    minimum: f64,
    /// The lender's own funds, for the solvency ratio
    #[arg(long, value_name = "N")]
    own_funds: Option<f64>,
    /// The year's result before credit losses
    #[arg(long, value_name = "N")]
    result: Option<f64>,
    /// The capital charge for market risk
    #[arg(long, value_name = "N", default_value_t = 0.0)]
    market_charge: f64,
    /// The capital charge for operational risk
    #[arg(long, value_name = "N", default_value_t = 0.0)]
    operational_charge: f64,
    /// The share provisioned from each number of days past due [default: 90=0.2,180=0.5,360=1]
    #[arg(long, value_name = "DAYS=SHARE", value_delimiter = ',', value_parser = band)]
    arrears: Option<Vec<[f64; 2]>>,
    /// The interest rate of loans that have none
    #[arg(long, value_name = "SHARE")]
    rate: Option<f64>,
    /// A year's cost of funds, as a share of the drawn amount
    #[arg(long, value_name = "SHARE", default_value_t = 0.0)]
    funding_cost: f64,
    /// The same for running costs
    #[arg(long, value_name = "SHARE", default_value_t = 0.0)]
    operating_cost: f64,
    /// The return wanted on capital
    #[arg(long, value_name = "SHARE", default_value_t = Terms::default().target_return)]
    target_return: f64,
    /// The level of the value at risk
    #[arg(long, value_name = "P", default_value_t = Terms::default().confidence)]
    confidence: f64,
    /// What CreditRisk+ rounds losses to [default: a round figure that suits the book]
    #[arg(long, value_name = "N")]
    loss_unit: Option<f64>,
    /// The default rate's standard deviation over its mean
    #[arg(long, value_name = "SHARE", default_value_t = 0.0)]
    volatility: f64,
    /// Also give the totals with every PD multiplied by this
    #[arg(long, value_name = "N", default_value_t = 1.0)]
    stress_pd: f64,
    /// The same for LGDs
    #[arg(long, value_name = "N", default_value_t = 1.0)]
    stress_lgd: f64,
    /// The same with every grade and rating this many notches lower
    #[arg(long, value_name = "N", default_value_t = 0)]
    downgrade: u8,
    #[command(flatten)]
    loans: LoanArgs,
}

fn band(text: &str) -> Result<[f64; 2], String> {
    let (days, share) = pair(text)?;
    days.trim()
        .parse()
        .ok()
        .zip(share.trim().parse().ok())
        .map(Into::into)
        .ok_or("expected two numbers, such as 90=0.2".into())
}

pub fn run(args: &CapitalArgs, session: &mut Session, output: &Output) -> Result<(), Notice> {
    let terms = Terms {
        rules: args.rules,
        scaling: args.scaling,
        class: args.class,
        commitment: args.commitment,
        lgd: args.lgd,
        ccf: args.ccf,
        maturity: args.maturity,
        scale: args.scale.as_deref().map(file::model).transpose()?.map(|model| model.scale),
        minimum: args.minimum,
        own_funds: args.own_funds,
        result: args.result,
        market_charge: args.market_charge,
        operational_charge: args.operational_charge,
        arrears: args.arrears.clone().unwrap_or(Terms::default().arrears),
        rate: args.rate,
        funding_cost: args.funding_cost,
        operating_cost: args.operating_cost,
        target_return: args.target_return,
        confidence: args.confidence,
        loss_unit: args.loss_unit,
        volatility: args.volatility,
        stress: Stress { pd: args.stress_pd, lgd: args.stress_lgd, notches: args.downgrade },
    };
    let capital = Capital { loans: args.loans.open(session)?, terms };
    args.loans.write(Ledger::Capital(capital.clone().into()), session, output.lang)?;
    if output.json {
        let report = capital.report(session)?;
        return output.json(&report, &report.warnings);
    }
    output.findings(&capital.findings(Part::All, session, output.lang)?)
}
