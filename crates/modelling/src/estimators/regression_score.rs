//! A regression as the score of a model file.

use ardoise_credit::model::{Link, Points, Safer, Score, Term};
use ardoise_credit::product::{Covariance, ProductTerm};

use super::linear::variable_terms;
use super::regression::Regression;
use crate::frame::{Frame, Predictor, Values};
use crate::recipe::Recipe;
use crate::terms::{Factor, Part, Product};

impl Regression<'_> {
    /// The score that its coefficients give, in points if it is a scorecard.
    pub fn score(&self, recipe: &Recipe) -> Score {
        match recipe.scorecard {
            Some(points) => self.in_points(points),
            None => self.on_link(recipe.link, recipe.intervals),
        }
    }

    fn in_points(&self, points: Points) -> Score {
        let coefficients = self.fit.coefficients();
        let slopes =
            self.frame.predictors.iter().zip(&coefficients[1..]).filter(|(_, coefficient)| **coefficient != 0.0);
        let terms = slopes
            .filter_map(|(predictor, &coefficient)| Some(self.binned(&predictor.name)?.term(coefficient, &points)))
            .collect();
        let base = (points.offset() - points.factor() * coefficients[0]).round();
        Score { safer: Safer::Higher, points: Some(points), ..Score::log_odds(base, terms) }
    }

    fn on_link(&self, link: Link, intervals: bool) -> Score {
        let coefficients = self.fit.coefficients();
        let products = product_terms(&self.frame, &coefficients);
        let covariance = intervals.then(|| self.covariance()).flatten();
        let estimated = covariance.iter().flat_map(|covariance| &covariance.terms);
        let used: Vec<&Product> = products.iter().map(|term| &term.factors).chain(estimated).collect();
        let terms = variable_terms(&self.frame, &coefficients, &used);
        let unseen_pairs = unseen_pairs(&self.frame, &terms);
        Score { products, unseen_pairs, link: Some(link), covariance, ..Score::log_odds(coefficients[0], terms) }
    }

    /// That of the terms which were estimated, unless a file could not hold it.
    fn covariance(&self) -> Option<Covariance> {
        let matrix = self.fit.covariance();
        let all = [Product(Vec::new())].into_iter().chain(self.frame.products()).enumerate();
        let (places, terms): (Vec<usize>, _) = all.filter(|(place, _)| self.fit.estimates[*place].is_some()).unzip();
        let row = |(rank, &place): (usize, &usize)| places[..=rank].iter().map(|&other| matrix[place][other]).collect();
        let rows = places.iter().enumerate().map(row).collect();
        Some(Covariance { terms, rows }).filter(Covariance::is_sound)
    }
}

/// The terms that are neither a variable's straight line nor one of its levels, and were not set aside.
fn product_terms(frame: &Frame, coefficients: &[f64]) -> Vec<ProductTerm> {
    let is_built = |product: &Product| !matches!(product.0[..], [Factor { part: Part::Number | Part::Level(_), .. }]);
    // A factor comes in many products, and its mean takes a pass over the rows.
    let mut means: Vec<(Factor, f64)> = Vec::new();
    let mut average = |factor: &Factor| {
        if let Some((_, mean)) = means.iter().find(|(known, _)| known == factor) {
            return *mean;
        }
        let mean = frame.mean(&frame.column(&Product(vec![factor.clone()]), None));
        means.push((factor.clone(), mean));
        mean
    };
    let terms = frame.products().into_iter().zip(&coefficients[1..]);
    terms
        .filter(|(product, coefficient)| is_built(product) && **coefficient != 0.0)
        .map(|(factors, &coefficient)| {
            let averages = factors.0.iter().map(&mut average).collect();
            ProductTerm { coefficient, factors, averages }
        })
        .collect()
}

/// The empty cells of each interaction of two categories that the score has terms for.
fn unseen_pairs(frame: &Frame, terms: &[Term]) -> Vec<Product> {
    let category = |name: &String| match &frame.variable(name)?.values {
        Values::Levels { codes, levels } if terms.iter().any(|term| term.variable == *name) => Some((codes, levels)),
        _ => None,
    };
    let empty_cells = |interaction: &Predictor| {
        let [first, second] = interaction.parents() else { return None };
        let (first_codes, first_levels) = category(first)?;
        let (second_codes, second_levels) = category(second)?;
        let width = second_levels.len();
        let mut seen = vec![false; first_levels.len() * width];
        for (&row, &column) in first_codes.iter().zip(second_codes) {
            seen[row as usize * width + column as usize] = true;
        }
        let factor =
            |name: &String, level: &String| Factor { variable: name.clone(), part: Part::Level(level.clone()) };
        let pair = |cell: usize| {
            Product(vec![factor(first, &first_levels[cell / width]), factor(second, &second_levels[cell % width])])
        };
        Some((0..seen.len()).filter(|&cell| !seen[cell]).map(pair).collect::<Vec<_>>())
    };
    frame.predictors.iter().filter_map(empty_cells).flatten().collect()
}
