//! Adds a recipe's splines, squares and interactions to a frame.

use ardoise_dataset::MOST_TERMS;
use ardoise_table::cell::fold;

use crate::frame::{Built, Frame, Predictor, Values};
use crate::terms::{Addition, Bend, Fault, Knots, Part, Product};

/// An interaction's terms are held whole, at eight bytes a cell, and a browser has little more to spare.
const MOST_CELLS: usize = 60_000_000;

impl Frame<'_> {
    /// Makes each addition whose variables are in the frame, and returns the others.
    ///
    /// A spline takes its number's place. Squares and interactions follow all the variables, in the order given.
    pub(crate) fn add<'r>(&mut self, additions: &'r [Addition]) -> Result<Vec<&'r Addition>, Fault> {
        let variables = self.predictors.len();
        let (splines, others): (Vec<_>, Vec<_>) =
            additions.iter().partition(|addition| matches!(addition, Addition::Spline(..)));
        let mut unmade = Vec::new();
        for addition in splines.into_iter().chain(others) {
            let place = |name: &String| {
                let names = || self.predictors[..variables].iter().map(|predictor| &predictor.name);
                names().position(|other| other == name).or_else(|| names().position(|other| fold(other) == fold(name)))
            };
            let Some(places) = addition.variables().into_iter().map(place).collect::<Option<Vec<_>>>() else {
                unmade.push(addition);
                continue;
            };
            match addition {
                Addition::Spline(_, knots) => self.predictors[places[0]].values = self.spline(places[0], knots)?,
                Addition::Square(_) => self.push_once(self.square(places[0])?),
                Addition::Interaction(..) => self.push_once(self.interaction(places[0], places[1])?),
            }
        }
        Ok(unmade)
    }

    /// `a:b` and `b:a` are one interaction.
    fn push_once(&mut self, new: Predictor<'static>) {
        let is_same = |old: &Predictor| {
            let parents = old.parents();
            parents.len() == new.parents().len() && new.parents().iter().all(|parent| parents.contains(parent))
        };
        if !self.predictors.iter().any(is_same) {
            self.predictors.push(new);
        }
    }

    /// The values of a number that is still a straight line.
    fn straight(&self, place: usize) -> Result<&[f64], Fault> {
        let Predictor { name, values } = &self.predictors[place];
        match values {
            Values::Numbers(numbers) => Ok(numbers),
            Values::Levels { .. } => Err(Fault::NotANumber(name.clone())),
            Values::Built(_) => Err(Fault::TwoCurves(name.clone())),
        }
    }

    fn built(&self, parents: Vec<String>, products: Vec<Product>) -> Values<'static> {
        let columns = products.iter().map(|product| self.column(product, None)).collect();
        Values::Built(Built { parents, products, columns })
    }

    fn spline(&self, place: usize, knots: &Knots) -> Result<Values<'static>, Fault> {
        let name = &self.predictors[place].name;
        let knots = knots.place(name, self.straight(place)?, self.cases.weights.as_deref())?;
        let bends = (0..knots.len() - 2).map(|place| Part::Bend(Bend { knots: knots.clone(), place }));
        let products = [Part::Number].into_iter().chain(bends).map(|part| Product::of(name, part)).collect();
        Ok(self.built(Vec::new(), products))
    }

    fn square(&self, place: usize) -> Result<Predictor<'static>, Fault> {
        self.straight(place)?;
        let variable = &self.predictors[place].name;
        let product = Product::of(variable, Part::Square);
        Ok(Predictor { name: product.name(), values: self.built(vec![variable.clone()], vec![product]) })
    }

    fn interaction(&self, first: usize, second: usize) -> Result<Predictor<'static>, Fault> {
        let parents = [first, second].map(|place| self.predictors[place].name.clone());
        if first == second {
            return Err(Fault::WithItself(parents[0].clone()));
        }
        let name = parents.join(":");
        let [lefts, rights] = [first, second].map(|place| self.predictors[place].products());
        let terms = lefts.len() * rights.len();
        if terms > MOST_TERMS || terms.saturating_mul(self.rows.len()) > MOST_CELLS {
            return Err(Fault::TooLarge(name, terms));
        }
        // As in R, the first variable's terms change fastest.
        let pairs = rights.iter().flat_map(|right| lefts.iter().map(|left| Product([&left.0[..], &right.0].concat())));
        Ok(Predictor { name, values: self.built(parents.into(), pairs.collect()) })
    }
}
