//! The complete rows of the chosen variables, ready for an estimator.

use std::borrow::Cow;

use ardoise_dataset::outcome::level_code;
use ardoise_dataset::view::take;
use ardoise_dataset::{Blanks, Cases, MOST_TERMS};
use ardoise_stats::{Design, Variable, summary};
use ardoise_table::Column;

use crate::Error;
use crate::terms::{Factor, Part, Product, Supposed};

/// The level that flags a category's blanks.
pub const BLANK_LEVEL: &str = "(blank)";

/// The complete rows of some variables, with their outcomes.
pub struct Frame<'a> {
    /// Rows of the table.
    pub rows: Vec<usize>,
    /// The outcome and weight of each of those rows.
    pub cases: Cases,
    /// The variables, in the order of their terms.
    pub predictors: Vec<Predictor<'a>>,
    /// The training rows left out, if there are any.
    pub blanks: Option<Blanks>,
}

/// One variable of a frame.
pub struct Predictor<'a> {
    /// The name of its column.
    pub name: String,
    /// One for each row of the frame.
    pub values: Values<'a>,
}

/// What a variable holds, with no blank.
pub enum Values<'a> {
    /// Quantities.
    Numbers(Cow<'a, [f64]>),
    /// Only the levels that these rows have, the reference first.
    Levels {
        /// For each row, the place of its level.
        codes: Vec<u32>,
        /// The name of each level.
        levels: Vec<String>,
    },
    /// A number's spline, a square or an interaction.
    Built(Built),
}

/// Terms computed from a frame's variables.
pub struct Built {
    /// The variables that a model must hold with it. A spline has none, since it holds its number as its first term.
    pub parents: Vec<String>,
    /// What each term is.
    pub products: Vec<Product>,
    /// Each term's value in each row.
    pub columns: Vec<Vec<f64>>,
}

impl<'a> Frame<'a> {
    /// The same, borrowed in the form that a regression takes.
    pub fn design(&self) -> Design<'_> {
        let variables = self.predictors.iter().map(Predictor::variable).collect();
        Design { variables, outcome: &self.cases.outcome, weights: self.cases.weights.as_deref() }
    }

    /// `all_at_once` is false for a selection that starts from nothing, and so may have more candidates than rows.
    pub fn check_size(&self, all_at_once: bool) -> Result<(), Error> {
        let terms = self.design().terms();
        let rows = self.cases.totals().iter().sum::<f64>().round() as usize;
        let would_do = |blanks: &&Blanks| terms <= MOST_TERMS && terms < rows + blanks.rows;
        if let Some(blanks) = self.blanks.as_ref().filter(|_| all_at_once && terms >= rows).filter(would_do) {
            return Err(Error::FewComplete { terms, blanks: blanks.clone() });
        }
        match self.predictors.iter().max_by_key(|predictor| predictor.variable().terms()) {
            Some(largest) if terms > MOST_TERMS || (all_at_once && terms >= rows) => Err(Error::TooManyTerms {
                terms,
                rows,
                largest: largest.name.clone(),
                its_terms: largest.variable().terms(),
            }),
            _ => Ok(()),
        }
    }

    /// The name of each term of the design.
    pub fn term_names(&self) -> Vec<String> {
        let products = self.products();
        ["(Intercept)".into()].into_iter().chain(products.iter().map(Product::name)).collect()
    }

    /// What each term of the design is, after the intercept.
    pub fn products(&self) -> Vec<Product> {
        self.predictors.iter().flat_map(Predictor::products).collect()
    }

    /// The variable of this name, as opposed to a square or an interaction.
    pub fn variable(&self, name: &str) -> Option<&Predictor<'a>> {
        self.predictors.iter().find(|predictor| predictor.name == name && predictor.parents().is_empty())
    }

    /// The variables, without the squares and interactions.
    pub fn variables(&self) -> impl Iterator<Item = &Predictor<'a>> {
        self.predictors.iter().filter(|predictor| predictor.parents().is_empty())
    }

    /// The places in the design of the terms that change with a variable: its own, its square's and its interactions'.
    pub fn terms_using(&self, variable: &str) -> Vec<usize> {
        let uses = |predictor: &Predictor| match predictor.parents() {
            [] => predictor.name == variable,
            parents => parents.iter().any(|parent| parent == variable),
        };
        let ranges = self.predictors.iter().zip(self.design().term_ranges());
        ranges.filter(|(predictor, _)| uses(predictor)).flat_map(|(_, terms)| terms).collect()
    }

    /// The variables that interact with this one.
    pub fn partners(&self, variable: &str) -> Vec<&Predictor<'a>> {
        let partner = |predictor: &Predictor| match predictor.parents() {
            [first, other] | [other, first] if first == variable => self.variable(other),
            _ => None,
        };
        self.predictors.iter().filter_map(partner).collect()
    }

    /// Whether a number has a square or a spline.
    pub fn is_curved(&self, variable: &str) -> bool {
        let is_spline = self.variable(variable).is_some_and(|predictor| matches!(predictor.values, Values::Built(_)));
        is_spline || self.predictors.iter().any(|predictor| predictor.parents() == [variable])
    }

    /// A term's value in each row, under a supposition about one variable if there is one.
    pub fn column(&self, product: &Product, supposition: Option<(&str, Supposed)>) -> Vec<f64> {
        let is_flat = supposition.is_some_and(|(name, supposed)| supposed == Supposed::Slope && !product.uses(name));
        let mut column = vec![if is_flat { 0.0 } else { 1.0 }; self.rows.len()];
        for Factor { variable, part } in &product.0 {
            let predictor = self.variable(variable).expect("a frame holds the variables of its terms");
            let supposed = supposition.filter(|(name, _)| name == variable).map(|(_, supposed)| supposed);
            let numbers = predictor.quantities().unwrap_or_default();
            let mut multiply = |factor: &dyn Fn(usize) -> f64| {
                column.iter_mut().enumerate().for_each(|(row, value)| *value *= factor(row));
            };
            match (supposed, part, &predictor.values) {
                (Some(Supposed::Number(number)), ..) => multiply(&|_| part.at(number)),
                (Some(Supposed::Level(level)), ..) => {
                    multiply(&|_| matches!(part, Part::Level(its) if its == level).into())
                }
                (Some(Supposed::Slope), ..) => multiply(&|row| numbers.get(row).map_or(0.0, |&at| part.slope(at))),
                (None, Part::Level(level), Values::Levels { codes, levels }) => {
                    let code = levels.iter().position(|other| other == level);
                    multiply(&|row| (Some(codes[row] as usize) == code).into());
                }
                (None, ..) => multiply(&|row| part.at(numbers[row])),
            }
        }
        column
    }

    /// The mean of some values, one a row.
    pub fn mean(&self, values: &[f64]) -> f64 {
        summary::mean(values, self.cases.weights.as_deref())
    }

    /// Their mean and standard deviation.
    pub fn moments(&self, values: &[f64]) -> [f64; 2] {
        summary::mean_and_deviation(values, self.cases.weights.as_deref())
    }
}

impl<'a> Predictor<'a> {
    /// `rows` must all have a value.
    pub fn new(column: &'a Column, rows: &[usize], reference: Option<&str>) -> Result<Self, Error> {
        let name = column.name.clone();
        if let Some(numbers) = column.numbers() {
            return match reference {
                None => Ok(Self { name, values: Values::Numbers(take(numbers, rows)) }),
                Some(_) => Err(ardoise_dataset::Error::NotACategory { column: name }.into()),
            };
        }
        let labels = column.labels();
        let mut seen = vec![false; labels.levels.len()];
        rows.iter().for_each(|&row| seen[labels.codes[row] as usize] = true);
        let mut order: Vec<usize> = (0..seen.len()).filter(|&code| seen[code]).collect();
        let names = |order: &[usize]| order.iter().map(|&code| labels.levels.get(code).to_string()).collect();
        // Flagging blanks must not change the level that the others are compared with.
        order.sort_by_key(|&code| labels.levels.get(code) == BLANK_LEVEL);
        if let Some(value) = reference {
            let code = level_code(column, &labels, value)?;
            let absent = || ardoise_dataset::Error::UnknownValue {
                column: name.clone(),
                value: value.into(),
                known: names(&order),
            };
            let place = order.iter().position(|&other| other == code).ok_or_else(absent)?;
            order[..=place].rotate_right(1);
        }
        let mut new_code = vec![0; seen.len()];
        (0..).zip(&order).for_each(|(new, &old)| new_code[old] = new);
        let codes = rows.iter().map(|&row| new_code[labels.codes[row] as usize]).collect();
        Ok(Self { name, values: Values::Levels { codes, levels: names(&order) } })
    }

    /// The same, borrowed in the form that a regression takes.
    pub fn variable(&self) -> Variable<'_> {
        match &self.values {
            Values::Numbers(numbers) => Variable::Number(numbers),
            Values::Levels { codes, levels } => Variable::Category { codes, levels: levels.len() },
            Values::Built(built) => Variable::Columns(&built.columns),
        }
    }

    /// What each of its terms is.
    pub fn products(&self) -> Vec<Product> {
        match &self.values {
            Values::Numbers(_) => vec![Product::of(&self.name, Part::Number)],
            Values::Levels { levels, .. } => {
                levels.iter().skip(1).map(|level| Product::of(&self.name, Part::Level(level.clone()))).collect()
            }
            Values::Built(built) => built.products.clone(),
        }
    }

    /// The variables that a square or an interaction is made from.
    pub fn parents(&self) -> &[String] {
        if let Values::Built(built) = &self.values { &built.parents } else { &[] }
    }

    /// A number's values, whether it enters as a straight line or as a spline.
    pub fn quantities(&self) -> Option<&[f64]> {
        match &self.values {
            Values::Built(built) if built.parents.is_empty() => Some(&built.columns[0]),
            _ => self.numbers(),
        }
    }

    /// The values of a number that enters as a straight line.
    pub fn numbers(&self) -> Option<&[f64]> {
        if let Values::Numbers(numbers) = &self.values { Some(numbers) } else { None }
    }

    /// A category's levels, the reference first.
    pub fn levels(&self) -> &[String] {
        if let Values::Levels { levels, .. } = &self.values { levels } else { &[] }
    }
}

/// The name of a number's term, or of the term of one level of a category.
pub(crate) fn term_name(variable: &str, level: Option<&String>) -> String {
    level.map_or(variable.into(), |level| format!("{variable}={level}"))
}
