//! Results ready to read, in one language. The page, the command and the report each lay out the same blocks.

use ardoise_chart::Plot;
use ardoise_text::Grid;
use serde::{Deserialize, Serialize};

use crate::Notice;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Findings {
    pub blocks: Vec<Block>,
    pub warnings: Vec<Notice>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[allow(clippy::large_enum_variant, reason = "a screen has a dozen blocks")]
pub enum Block {
    /// A verdict or a paragraph.
    Lead(String),
    /// An assumption or a caveat.
    Note(String),
    Figures(Vec<Figure>),
    Table(Grid, Option<About>),
    Chart(Plot, Option<About>),
}

/// A headline figure.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Figure {
    pub name: String,
    pub value: String,
    pub remark: String,
    pub about: Option<About>,
}

impl Figure {
    pub fn new(name: &str, value: String, remark: String, about: impl Into<Option<About>>) -> Self {
        Self { name: name.into(), value, remark, about: about.into() }
    }
}

/// A subject that the page can explain.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum About {
    Exposure,
    ExpectedLoss,
    Capital,
    Solvency,
    Arrears,
    Pricing,
    Losses,
    Vasicek,
    Concentration,
    Stress,
    Survival,
    Cox,
    Schoenfeld,
    Hazard,
    Migration,
    Staging,
    Ecl,
    Scenarios,
}
