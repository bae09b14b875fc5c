//! The commands, and the options that they all take. Their names are fixed: scripts rely on them.

use ardoise_text::Lang;
use clap::{Parser, Subcommand};

use crate::args::{Input, ScoreArgs, named};
use crate::capital::CapitalArgs;
use crate::describe::DescribeArgs;
use crate::export::ExportArgs;
use crate::lifetime::{EclArgs, MigrateArgs, SurvivalArgs};
use crate::merge::MergeArgs;
use crate::recipe::{FitArgs, StudyArgs};
use crate::study::RunArgs;
use crate::validate::{StabilityArgs, ValidateArgs};

/// Credit scoring, from a file of past loans to a tested model.
#[derive(Parser)]
#[command(name = "ardoise", version)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    /// Print one JSON object instead of tables
    #[arg(long, global = true)]
    pub json: bool,
    /// The language of messages and tables: en or fr
    #[arg(long, global = true, default_value = "en", value_parser = named::<Lang>)]
    pub lang: Lang,
}

#[derive(Subcommand)]
pub enum Command {
    /// Show how a file is read and what each column holds
    Inspect(Input),
    /// Describe each variable among sound loans and defaults, with a test of the difference
    Describe(Box<DescribeArgs>),
    /// Measure each candidate variable on its own
    Screen(Box<StudyArgs>),
    /// Find each variable's optimal bins and weights of evidence
    Bin(Box<StudyArgs>),
    /// Fit a model of the probability of default
    Fit(Box<FitArgs>),
    /// Set six kinds of model against each other on unseen rows
    Compare(Box<StudyArgs>),
    /// Judge a column of scores, or a model, against the outcomes in a file
    Validate(Box<ValidateArgs>),
    /// Measure how far a newer file has moved from a first
    Stability(StabilityArgs),
    /// Score a file of applicants, and print it as CSV with the results added
    Score(ScoreArgs),
    /// Merge and check the decisions that agents sent, and join them to repayments
    Merge(Box<MergeArgs>),
    /// Expected loss, Basel capital, provisions and the loss distribution of a file of exposures
    Capital(Box<CapitalArgs>),
    /// Kaplan-Meier curves, a Cox model and a discrete-time hazard of the time to default
    Survival(Box<SurvivalArgs>),
    /// A migration matrix, and the PDs that follow over time
    Migrate(Box<MigrateArgs>),
    /// IFRS 9 stages and expected credit losses
    Ecl(Box<EclArgs>),
    /// Write a model as SQL, PMML or a workbook of live formulas
    Export(ExportArgs),
    /// Replay a study, and write its report
    Run(RunArgs),
}
