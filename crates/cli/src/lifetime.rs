//! `ardoise survival`, `migrate` and `ecl`.

use std::path::PathBuf;

use ardoise_credit::ecl::{Repayment, Staging};
use ardoise_credit::model::Link;
use ardoise_engine::findings::Findings;
use ardoise_engine::outcome::Outcome;
use ardoise_engine::portfolio::Ledger;
use ardoise_engine::portfolio::ecl::{Ecl, Source, Terms};
use ardoise_engine::portfolio::history::{History, Method, Migration, ReadMatrix};
use ardoise_engine::{Data, Notice, Session, Task};
use clap::Args;

use crate::args::{Input, named, pair};
use crate::file;
use crate::loans::LoanArgs;
use crate::output::Output;

#[derive(Args)]
#[command(next_help_heading = "History")]
pub struct PanelArgs {
    /// The column that says which rows end in default
    #[arg(long, value_name = "COL", requires = "bad")]
    target: Option<String>,
    /// The value or the state that means default
    #[arg(long, value_name = "VALUE", allow_hyphen_values = true)]
    bad: Vec<String>,
    /// A value that means sound; rows with any other are then left out; may be repeated
    #[arg(long, value_name = "VALUE", allow_hyphen_values = true)]
    good: Vec<String>,
    /// The column of the loan, by which its rows are checked against each other
    #[arg(long, value_name = "COL")]
    id: Option<String>,
    /// The column of periods: numbers, dates, 202403 or 2024Q1
    #[arg(long, value_name = "COL")]
    period: Option<String>,
    /// How long a period lasts, where dates do not tell [default for a matrix: 12]
    #[arg(long, value_name = "MONTHS")]
    period_months: Option<f64>,
}

#[derive(Args)]
#[command(next_help_heading = "Survival")]
pub struct SpellArgs {
    /// The loan's age at the end of the row: its duration, if it has one row
    #[arg(long, value_name = "COL")]
    stop: Option<String>,
    /// Its age at the start of the row
    #[arg(long, value_name = "COL", requires = "stop")]
    start: Option<String>,
    /// With --id and --period: when the loan was granted [default: its first period]
    #[arg(long, value_name = "COL", conflicts_with = "stop")]
    origination: Option<String>,
    /// Give a Kaplan-Meier curve for each value of this column
    #[arg(long, value_name = "COL")]
    group: Option<String>,
    /// The variables [default: every usable column]
    #[arg(long, value_name = "A,B", value_delimiter = ',', num_args = 0..=1)]
    predictors: Option<Vec<String>>,
    /// The variables that describe the economy
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    economy: Vec<String>,
    /// Fit a discrete-time hazard: logit or probit
    #[arg(long, value_name = "LINK", value_parser = named::<Link>)]
    hazard: Option<Link>,
    /// Let that hazard depend on the age and its logarithm
    #[arg(long)]
    seasoning: bool,
}

#[derive(Args)]
#[command(next_help_heading = "Migrations")]
pub struct StateArgs {
    /// The column of grades or arrears
    #[arg(long, value_name = "COL")]
    state: Option<String>,
    /// The file lists rating actions: read each firm's last rating at the end of every calendar period this long
    #[arg(long, value_name = "MONTHS", requires = "state", conflicts_with = "matrix")]
    cohorts: Option<u16>,
    /// A state that means a withdrawn rating, such as NR; may be repeated
    #[arg(long, value_name = "STATE", allow_hyphen_values = true)]
    withdrawn: Vec<String>,
    /// The file is a matrix, as text or in a workbook: a line of states, then one line a state
    #[arg(long, conflicts_with = "state")]
    matrix: bool,
    /// Rescale its rows to 1, however far they are
    #[arg(long, requires = "matrix")]
    rescale: bool,
}

#[derive(Args)]
#[command(mut_arg("target", |arg| arg.required(true)), mut_arg("stop", |arg| arg.required_unless_present("period")))]
pub struct SurvivalArgs {
    /// A value of the loan whose curve is drawn [default: means and commonest levels]; may be repeated
    #[arg(long, value_name = "COL=VALUE", value_parser = pair)]
    profile: Vec<(String, String)>,
    /// Give that loan's PD up to this age
    #[arg(long, value_name = "AGE")]
    to: Option<f64>,
    /// And from this age, if it has come so far
    #[arg(long, value_name = "AGE", requires = "to")]
    from: Option<f64>,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    panel: PanelArgs,
    #[command(flatten)]
    spells: SpellArgs,
}

#[derive(Args)]
#[command(mut_arg("state", |arg| arg.required_unless_present("matrix").requires_all(["id", "period", "bad"])))]
pub struct MigrateArgs {
    /// How many periods to give PDs for [default: five years, or ten periods of unknown length]
    #[arg(long, value_name = "N")]
    horizon: Option<u16>,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    panel: PanelArgs,
    #[command(flatten)]
    states: StateArgs,
}

#[derive(Args)]
#[command(mut_arg("withdrawn", |arg| arg.requires("history")))]
pub struct EclArgs {
    /// The LGD of loans that have none
    #[arg(long, value_name = "SHARE", default_value_t = Terms::default().lgd)]
    lgd: f64,
    /// The same for the conversion factor
    #[arg(long, value_name = "SHARE", default_value_t = Terms::default().ccf)]
    ccf: f64,
    /// The same for the effective annual rate
    #[arg(long, value_name = "SHARE")]
    rate: Option<f64>,
    /// The same for the months left
    #[arg(long, value_name = "N")]
    months: Option<f64>,
    /// The same for the schedule: bullet or annuity
    #[arg(long, default_value = "bullet", value_parser = named::<Repayment>)]
    repayment: Repayment,
    /// Stage 2 starts beyond this many days past due
    #[arg(long, value_name = "DAYS", default_value_t = Staging::default().late_days)]
    late_days: f64,
    /// The same for stage 3
    #[arg(long, value_name = "DAYS", default_value_t = Staging::default().default_days)]
    default_days: f64,
    /// Stage 2 also starts when the PD has been multiplied by this
    #[arg(long, value_name = "N", default_value_t = Staging::default().pd_ratio)]
    pd_ratio: f64,
    /// And has risen by this
    #[arg(long, value_name = "SHARE", default_value_t = Staging::default().pd_rise)]
    pd_rise: f64,
    /// A JSON file of weighted scenarios
    #[arg(long, value_name = "FILE")]
    scenarios: Option<PathBuf>,
    /// The correlation of the one-factor formula
    #[arg(long, value_name = "SHARE", default_value_t = Terms::default().correlation)]
    correlation: f64,
    /// The PDs are long-run means, not those of the central scenario
    #[arg(long)]
    through_the_cycle: bool,
    /// Print one loan month by month: its reference, or its line
    #[arg(long, value_name = "LOAN", conflicts_with = "json")]
    breakdown: Option<String>,
    /// Where hazards come from, if not flat: kaplan-meier, cox, hazard or migration
    #[arg(long, value_name = "KIND", value_parser = named::<Source>, requires = "history")]
    curve: Option<Source>,
    /// The file that they are learnt from
    #[arg(long, value_name = "FILE", requires = "curve")]
    history: Option<PathBuf>,
    #[command(flatten)]
    loans: LoanArgs,
    #[command(flatten)]
    panel: PanelArgs,
    #[command(flatten)]
    spells: SpellArgs,
    #[command(flatten)]
    states: StateArgs,
}

impl PanelArgs {
    fn history(&self, data: Data) -> History {
        let outcome =
            Outcome { column: self.target.clone().unwrap_or_default(), bad: self.bad.clone(), good: self.good.clone() };
        History {
            data,
            outcome,
            id: self.id.clone(),
            period: self.period.clone(),
            period_months: self.period_months,
            ..History::default()
        }
    }
}

impl SpellArgs {
    fn complete(&self, history: History) -> History {
        History {
            stop: self.stop.clone(),
            start: self.start.clone(),
            origination: self.origination.clone(),
            group: self.group.clone(),
            predictors: self.predictors.clone(),
            economy: self.economy.clone(),
            link: self.hazard.unwrap_or_default(),
            seasoning: self.seasoning,
            ..history
        }
    }
}

impl StateArgs {
    /// The choices, with the warnings from reading `data` if it is a matrix.
    fn migration(
        &self,
        panel: &PanelArgs,
        data: Option<&Data>,
        session: &mut Session,
    ) -> Result<(Migration, Vec<Notice>), Notice> {
        let matrix = data.filter(|_| self.matrix).map(|data| ReadMatrix(data.clone()).run(session)).transpose()?;
        let (pasted, warnings) = matrix.map_or((None, Vec::new()), |matrix| (Some(matrix.text), matrix.warnings));
        let mut defaults = panel.bad.iter().filter(|_| panel.target.is_none()).cloned();
        let migration = Migration {
            state: self.state.clone().unwrap_or_default(),
            bad: defaults.next(),
            also_bad: defaults.collect(),
            pasted,
            pasted_months: panel.period_months,
            rescale: self.rescale,
            horizon: None,
            cohorts: self.cohorts.map(f64::from),
            withdrawn: self.withdrawn.clone(),
        };
        Ok((migration, warnings))
    }
}

/// Prints findings, after the warnings that came before them.
fn print(mut findings: Findings, earlier: Vec<Notice>, output: &Output) -> Result<(), Notice> {
    findings.warnings.splice(..0, earlier);
    output.findings(&findings)
}

pub fn survival(args: &SurvivalArgs, session: &mut Session, output: &Output) -> Result<(), Notice> {
    let history = args.spells.complete(args.panel.history(args.input.open(session)?));
    let history = History { profile: args.profile.clone(), between: [args.from, args.to], ..history };
    let report = history.report(args.spells.hazard.is_some(), session)?;
    if output.json {
        return output.json(&report, &report.warnings);
    }
    let methods = [Some(Method::KaplanMeier), report.cox.map(|_| Method::Cox), report.hazard.map(|_| Method::Hazard)];
    let mut findings = Findings { blocks: Vec::new(), warnings: report.warnings };
    for method in methods.into_iter().flatten() {
        findings.blocks.extend(history.findings(method, session, output.lang)?.blocks);
    }
    output.findings(&findings)
}

pub fn migrate(args: &MigrateArgs, session: &mut Session, output: &Output) -> Result<(), Notice> {
    let history = args.panel.history(args.input.open(session)?);
    let (mut migration, warnings) = args.states.migration(&args.panel, Some(&history.data), session)?;
    migration.horizon = args.horizon.map(f64::from);
    if output.json {
        let moves = migration.report(&history, session)?;
        return output.json(&moves, &[warnings, moves.warnings.clone()].concat());
    }
    print(migration.findings(&history, session, output.lang)?, warnings, output)
}

pub fn ecl(args: &EclArgs, session: &mut Session, output: &Output) -> Result<(), Notice> {
    let terms = Terms {
        source: args.curve.unwrap_or_default(),
        staging: Staging {
            late_days: args.late_days,
            default_days: args.default_days,
            pd_ratio: args.pd_ratio,
            pd_rise: args.pd_rise,
        },
        lgd: args.lgd,
        ccf: args.ccf,
        repayment: args.repayment,
        rate: args.rate,
        months: args.months,
        scenarios: args.scenarios.as_deref().map(file::json).transpose()?.unwrap_or_default(),
        correlation: args.correlation,
        through_the_cycle: args.through_the_cycle,
        breakdown: args.breakdown.clone(),
    };
    if let Some(path) = &args.history {
        session.add_file(2, file::open(path)?);
    }
    let history = args.spells.complete(args.panel.history(Data::of(2)));
    let data = args.history.as_ref().map(|_| &history.data);
    let (migration, warnings) = args.states.migration(&args.panel, data, session)?;
    let ecl = Ecl { loans: args.loans.open(session)?, terms, history, migration };
    args.loans.write(Ledger::Ecl(ecl.clone().into()), session, output.lang)?;
    if output.json {
        let report = ecl.report(session)?;
        return output.json(&report, &[warnings, report.warnings.clone()].concat());
    }
    print(ecl.findings(false, session, output.lang)?, warnings, output)
}
