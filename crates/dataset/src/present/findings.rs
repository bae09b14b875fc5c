//! Results ready to read, in one language. The page, the command and the report each lay out the same blocks.

use ardoise_chart::Plot;
use ardoise_text::Grid;
use serde::{Deserialize, Serialize};

use crate::Notice;

/// One screen's results.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Findings {
    /// In reading order.
    pub blocks: Vec<Block>,
    /// What the user should know of them.
    pub warnings: Vec<Notice>,
}

impl Findings {
    /// How many blocks give the verdict, before the first table or chart.
    pub fn opening(&self) -> usize {
        self.blocks.iter().take_while(|block| !matches!(block, Block::Table(..) | Block::Chart(..))).count()
    }
}

/// One piece of a screen.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[allow(clippy::large_enum_variant, reason = "a screen has a dozen blocks")]
pub enum Block {
    /// A verdict or a paragraph.
    Lead(String),
    /// An assumption or a caveat.
    Note(String),
    /// A row of headline figures.
    Figures(Vec<Figure>),
    /// With the subject that its help explains.
    Table(Grid, Option<About>),
    /// With the subject that its help explains.
    Chart(Plot, Option<About>),
    /// What to do for more results. It is for a screen, and a report leaves it out.
    Prompt(String),
}

/// A headline figure.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Figure {
    /// What it measures.
    pub name: String,
    /// Already formatted.
    pub value: String,
    /// What to make of it. It may be empty.
    pub remark: String,
    /// The subject that its help explains.
    pub about: Option<About>,
}

impl Figure {
    /// `about` may be a subject or `None`.
    pub fn new(name: &str, value: String, remark: String, about: impl Into<Option<About>>) -> Self {
        Self { name: name.into(), value, remark, about: about.into() }
    }
}

/// A subject that the page can explain.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum About {
    /// Exposure at default.
    Exposure,
    /// PD × LGD × EAD.
    ExpectedLoss,
    /// Standardised and IRB capital.
    Capital,
    /// Own funds against risk-weighted assets.
    Solvency,
    /// Provisions by days past due.
    Arrears,
    /// RAROC and break-even rates.
    Pricing,
    /// The CreditRisk+ distribution.
    Losses,
    /// The loss of an infinitely fine book.
    Vasicek,
    /// The largest exposures.
    Concentration,
    /// Totals under worse PDs, LGDs or grades.
    Stress,
    /// Kaplan-Meier curves.
    Survival,
    /// Proportional hazards.
    Cox,
    /// The test of that proportion.
    Schoenfeld,
    /// The discrete-time model.
    Hazard,
    /// Moves between grades.
    Migration,
    /// The three stages of IFRS 9.
    Staging,
    /// Expected credit loss.
    Ecl,
    /// Weighted economic paths.
    Scenarios,
    /// Harrell's C.
    Concordance,
    /// A Cox model's defaults by period.
    PredictedDefaults,
}
