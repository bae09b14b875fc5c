//! Terms made from variables: interactions, squares and splines.
//!
//! Every term of a regression is a [`Product`] of *factors*, each a function of one variable.

mod spline;

pub use ardoise_credit::product::{Bend, Factor, Part, Product};
use ardoise_table::cell::fold;
use serde::{Deserialize, Serialize};

pub use self::spline::Knots;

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

    /// The name of its effect in a fit's report: `a:b`, `a^2`, or a spline's number.
    pub fn effect(&self) -> String {
        match self {
            Self::Interaction(first, second) => format!("{first}:{second}"),
            Self::Square(number) => format!("{number}^2"),
            Self::Spline(number, _) => number.clone(),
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
