//! Interactions, squares and splines. Fitting and scoring both compute them here.
//!
//! Each is a [`Product`] of *factors*, and each factor a function of one variable.

use serde::{Deserialize, Serialize};

/// A function of one variable.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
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

/// A product's part in a score.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ProductTerm {
    /// What multiplies it.
    pub coefficient: f64,
    /// Each is of a different variable, which also has a term of its own.
    pub factors: Product,
    /// Each factor's mean in training, which stands for it where its variable is counted as average.
    pub averages: Vec<f64>,
}

/// How sure a regression's coefficients are, from which each PD gets its interval.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Covariance {
    /// What each coefficient multiplies. The intercept's has no factor.
    pub terms: Vec<Product>,
    /// The lower triangle of their covariance matrix: each term's row ends with its variance.
    pub rows: Vec<Vec<f64>>,
}

impl Covariance {
    /// Whether it is a triangle of finite figures, with a row for each term and no negative variance.
    pub fn is_sound(&self) -> bool {
        let is_row = |(place, row): (usize, &Vec<f64>)| {
            row.len() == place + 1 && row[place] >= 0.0 && row.iter().all(|figure| figure.is_finite())
        };
        !self.rows.is_empty() && self.rows.len() == self.terms.len() && self.rows.iter().enumerate().all(is_row)
    }
}

/// A cubic that starts at one knot, and is a straight line again beyond the last.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Bend {
    /// All the spline's knots, rising. There are at least three.
    pub knots: Vec<f64>,
    /// The place of the knot where it starts, which is not one of the last two.
    pub place: usize,
}

impl Bend {
    pub(crate) fn is_sound(&self) -> bool {
        self.place < self.knots.len().saturating_sub(2) && self.knots.is_sorted_by(|low, high| low < high)
    }

    /// Three knots, each with a weight. The bend is the sum of weight × max(number − knot, 0)³.
    pub fn pieces(&self) -> [(f64, f64); 3] {
        let start = self.knots[self.place];
        let last = self.knots[self.knots.len() - 1];
        let before = self.knots[self.knots.len() - 2];
        // This puts every bend in the number's own unit.
        let scale = (last - self.knots[0]).powi(2);
        let gap = (last - before) * scale;
        [(start, scale.recip()), (before, (start - last) / gap), (last, (before - start) / gap)]
    }

    fn at(&self, number: f64) -> f64 {
        self.pieces().iter().map(|(knot, weight)| weight * (number - knot).max(0.0).powi(3)).sum()
    }

    fn slope(&self, number: f64) -> f64 {
        self.pieces().iter().map(|(knot, weight)| 3.0 * weight * (number - knot).max(0.0).powi(2)).sum()
    }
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
    /// A term of one factor.
    pub fn of(variable: &str, part: Part) -> Self {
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

#[cfg(test)]
mod tests {
    use super::*;

    /// By hand, for knots 0, 1, 2: the bend is (x³ − 2 (x − 1)³ + (x − 2)³) / 4, which is 1.5 x − 1.5 from 2 on.
    #[test]
    fn a_bend_is_flat_then_cubic_then_straight() {
        let bend = Bend { knots: vec![0.0, 1.0, 2.0], place: 0 };
        assert_eq!([-1.0, 1.0, 2.0, 5.0].map(|number| bend.at(number)), [0.0, 0.25, 1.5, 6.0]);
        assert_eq!([-1.0, 1.0, 2.0, 5.0].map(|number| bend.slope(number)), [0.0, 0.75, 1.5, 1.5]);
    }
}
