//! Terms made from variables: interactions, squares and splines.
//!
//! Every term of a regression is a [`Product`] of *factors*, each a function of one variable.

mod spline;

use ardoise_table::cell::fold;
use serde::{Deserialize, Serialize};

pub use self::spline::{Bend, Knots};

/// Something that a recipe adds to its variables' straight lines.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Addition {
    /// The products of two variables' terms, without their reference levels.
    Interaction(String, String),
    /// A number times itself.
    Square(String),
    /// A restricted cubic spline, in place of a number's straight line.
    Spline(String, Knots),
}

impl Addition {
    /// The columns that it is made from, and brings into the model.
    pub fn variables(&self) -> Vec<&String> {
        match self {
            Self::Interaction(first, second) => vec![first, second],
            Self::Square(variable) | Self::Spline(variable, _) => vec![variable],
        }
    }

    /// Whether it is made from this column.
    pub fn uses(&self, column: &str) -> bool {
        self.variables().iter().any(|variable| fold(variable) == fold(column))
    }
}

/// Why a term cannot be made.
#[derive(Clone, Debug, PartialEq)]
pub enum Fault {
    /// A square or a spline was asked of this category.
    NotANumber(String),
    /// This variable was crossed with itself.
    WithItself(String),
    /// This number was given both a square and a spline, or two splines.
    TwoCurves(String),
    /// This number has too few distinct values for three knots.
    FewValues(String),
    /// This number's knots are too few or too many, or lie outside its values.
    Knots(String),
    /// A term needs this column, which the recipe leaves out.
    Excluded(String),
    /// This interaction makes this many terms, which is too many.
    TooLarge(String, usize),
}

/// A function of one variable.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Factor {
    /// The name of its column.
    pub variable: String,
    /// What is taken of it.
    pub part: Part,
}

/// What a factor takes of its variable.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Part {
    /// The number as it is.
    Number,
    /// Its square.
    Square,
    /// One of the curved pieces of its spline.
    Bend(Bend),
    /// 1 at this level of a category, and 0 at the others.
    Level(String),
}

/// One term of a regression: its factors, multiplied.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Product(pub Vec<Factor>);

/// What to suppose of one variable in every row, the others staying as they are.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Supposed<'a> {
    /// It is this number.
    Number(f64),
    /// It is at this level.
    Level(&'a str),
    /// It stays too, and a term gives its derivative by that number in place of its value.
    Slope,
}

impl Part {
    /// Its value at a number. A level has none, and gives 0.
    pub fn at(&self, number: f64) -> f64 {
        match self {
            Self::Number => number,
            Self::Square => number * number,
            Self::Bend(bend) => bend.at(number),
            Self::Level(_) => 0.0,
        }
    }

    /// Its derivative there.
    pub fn slope(&self, number: f64) -> f64 {
        match self {
            Self::Number => 1.0,
            Self::Square => 2.0 * number,
            Self::Bend(bend) => bend.slope(number),
            Self::Level(_) => 0.0,
        }
    }
}

impl Factor {
    /// As R and Harrell's `rms` write it, but for `=` before a level: `age`, `age^2`, `age'`, `housing=A152`.
    pub fn name(&self) -> String {
        let variable = &self.variable;
        match &self.part {
            Part::Number => variable.clone(),
            Part::Square => format!("{variable}^2"),
            Part::Bend(bend) => format!("{variable}{}", "'".repeat(bend.place + 1)),
            Part::Level(level) => format!("{variable}={level}"),
        }
    }
}

impl Product {
    pub(crate) fn of(variable: &str, part: Part) -> Self {
        Self(vec![Factor { variable: variable.into(), part }])
    }

    /// Its factors' names, joined by colons.
    pub fn name(&self) -> String {
        self.0.iter().map(Factor::name).collect::<Vec<_>>().join(":")
    }

    /// Whether it changes with this variable.
    pub fn uses(&self, variable: &str) -> bool {
        self.0.iter().any(|factor| factor.variable == variable)
    }
}
