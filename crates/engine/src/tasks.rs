//! Every request that a front end can make, with its name and its report.

use ardoise_credit::scale::Scale;
use ardoise_dataset::download::Bytes;
use ardoise_dataset::findings::Findings;
use ardoise_dataset::{Notice, Session};
use ardoise_field::office;
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::{
    challenge, checks, exercise, explore, fit, inspect, learn, lineup, portfolio, scorecard, screen, simulate, validate,
};

/// A request. It carries every choice that it needs, so a worker that was restarted gives the same report.
pub trait Task: Serialize + DeserializeOwned + 'static {
    /// Its name in messages to the worker.
    const NAME: &'static str;
    /// What it gives.
    type Report: Serialize + DeserializeOwned + 'static;

    /// Does the work, or says in both languages why it cannot.
    fn run(self, session: &mut Session) -> Result<Self::Report, Notice>;
}

/// Each request has a `compute` with a typed error, which is put into words here, at the edge.
macro_rules! tasks {
    ($($name:literal: $request:ty => $report:ty;)*) => {$(
        impl Task for $request {
            const NAME: &'static str = $name;
            type Report = $report;

            fn run(self, session: &mut Session) -> Result<$report, Notice> {
                self.compute(session).map_err(Notice::from)
            }
        }
    )*};
}

tasks! {
    "check": checks::Check => Vec<checks::Doubt>;
    "describe": explore::Describe => explore::Distribution;
    "explore": explore::Explore => explore::Overview;
    "describe_weighted": explore::Weighted<explore::Describe> => explore::Distribution;
    "explore_weighted": explore::Weighted<explore::Explore> => explore::Overview;
    "impute": explore::Impute => explore::Imputed;
    "contrast": explore::Contrast => explore::Contrasts;
    "inspect": inspect::Inspect => inspect::Profile;
    "glance": inspect::Glance => inspect::Profile;
    "sample_portfolio": simulate::SamplePortfolio => Bytes;
    "compare": challenge::Compare => challenge::Comparison;
    "contest": challenge::Contest => challenge::Standings;
    "examine": challenge::Examine => challenge::Examined;
    "challenge": challenge::Challenge => challenge::Challenged;
    "classify": challenge::Classify => challenge::Matrices;
    "tune_forest": challenge::TuneForest => challenge::ForestTuning;
    "analyse": fit::Analyse => fit::Analysis;
    "diagnose": fit::Diagnose => Vec<fit::Influential>;
    "fit": fit::Fit => fit::Fitted;
    "cross_validate": learn::CrossValidate => f64;
    "line_up": lineup::LineUp => lineup::SideBySide;
    "bin": scorecard::Bin => scorecard::Binning;
    "screen": screen::Screen => screen::Screening;
    "validate": validate::Validate => validate::Validation;
    "appraise": validate::Appraise => validate::Validation;
    "compare_scales": validate::CompareScales => validate::Switches;
    "compare_groups": validate::CompareGroups => validate::Groups;
    "try_policy": crate::trial::TryPolicy => crate::trial::Trial;
    "make_scale": validate::MakeScale => Scale;
    "stability": validate::Stability => validate::Shifts;
    "portfolio_matrix": portfolio::history::ReadMatrix => portfolio::history::MatrixText;
    "sample_lender": portfolio::sample::SampleLender => [Bytes; 2];
    "portfolio_survey": portfolio::Survey => portfolio::Outline;
    "portfolio_show": portfolio::Show => Findings;
    "portfolio_write": portfolio::WriteLoans => Bytes;
    "office_unpack": office::Unpack => office::Unpacked;
    "office_receipts": office::Sources => Vec<office::Receipt>;
    "office_propose": office::Propose => office::Proposal;
    "office_show": office::Show => Findings;
    "office_write": office::WriteDecisions => Bytes;
    "office_training": office::WriteTraining => office::TrainingFile;
    "simulated_firms": exercise::SimulatedFirms => Bytes;
    "exercise_sample": exercise::Sample => exercise::Counts;
}
