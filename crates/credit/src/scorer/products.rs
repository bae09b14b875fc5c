//! A score's products and their covariance, on the places of its terms.

use super::value::Value;
use crate::model::{Effect, Score};
use crate::product::{Covariance, Factor, Part, Product, ProductTerm};
use crate::{Caution, Invalid};

/// Each factor of a product, with the place of its variable's term.
type Placed<'m> = Vec<(usize, &'m Part)>;

pub(super) struct Products<'m> {
    score: &'m Score,
    /// One for each of the score's products.
    added: Vec<Placed<'m>>,
    /// One for each of its unseen pairs.
    unseen: Vec<Placed<'m>>,
    /// One for each term of its covariance.
    estimated: Vec<Placed<'m>>,
}

/// A variable's own term says which of its values can be scored, so a factor must agree with it.
fn place<'m>(product: &'m Product, score: &Score) -> Result<Placed<'m>, Invalid> {
    let mut placed: Placed = Vec::new();
    for Factor { variable, part } in &product.0 {
        let refusal = || Invalid::Product(product.name());
        let place = score.terms.iter().position(|term| term.variable == *variable).ok_or_else(refusal)?;
        let term = &score.terms[place];
        let agrees = match (part, &term.effect) {
            (Part::Level(level), Effect::Levels(levels)) => levels.iter().any(|(name, _)| name == level),
            (Part::Level(_), _) | (_, Effect::Levels(_)) => false,
            (Part::Bend(bend), _) if !bend.is_sound() => return Err(Invalid::Bins(variable.clone())),
            _ => true,
        };
        if !agrees || term.missing.is_some() || placed.iter().any(|(other, _)| *other == place) {
            return Err(refusal());
        }
        placed.push((place, part));
    }
    Ok(placed)
}

fn factor(part: &Part, value: Value) -> Option<f64> {
    match value {
        Value::Number(number) => Some(part.at(number)),
        Value::Level(level) => Some(matches!(part, Part::Level(its) if its == level).into()),
        _ => None,
    }
}

/// A product's value, if each of its variables has one.
fn value(product: &Placed, parts: &[(Value, f64)]) -> Option<f64> {
    product.iter().try_fold(1.0, |so_far, &(place, part)| Some(so_far * factor(part, parts[place].0)?))
}

impl<'m> Products<'m> {
    pub fn new(score: &'m Score) -> Result<Self, Invalid> {
        if score.products.iter().any(|term| term.averages.len() != term.factors.0.len()) {
            return Err(Invalid::Damaged("averages".into()));
        } else if score.covariance.as_ref().is_some_and(|covariance| !covariance.is_sound()) {
            return Err(Invalid::Damaged("covariance".into()));
        }
        let all = |products: &mut dyn Iterator<Item = &'m Product>| -> Result<_, _> {
            products.map(|product| place(product, score)).collect()
        };
        Ok(Self {
            score,
            added: all(&mut score.products.iter().map(|term| &term.factors))?,
            unseen: all(&mut score.unseen_pairs.iter())?,
            estimated: all(&mut score.covariance.iter().flat_map(|covariance| &covariance.terms))?,
        })
    }

    /// A score with every product added.
    pub fn add_to(&self, score: f64, parts: &[(Value, f64)]) -> f64 {
        let adds = |(term, product): (&ProductTerm, &Placed)| {
            product.iter().zip(&term.averages).fold(term.coefficient, |so_far, (&(place, part), &average)| {
                so_far * factor(part, parts[place].0).unwrap_or(average)
            })
        };
        self.score.products.iter().zip(&self.added).map(adds).fold(score, |score, part| score + part)
    }

    /// A caution for each pair of an applicant's levels that training never saw together.
    pub fn unseen_pairs(&self, parts: &[(Value, f64)]) -> impl Iterator<Item = Caution> {
        let pairs = self.score.unseen_pairs.iter().zip(&self.unseen);
        pairs
            .filter(|(_, placed)| value(placed, parts) == Some(1.0))
            .map(|(pair, _)| Caution::UnseenPair(pair.0.iter().map(|factor| factor.variable.clone()).collect()))
    }

    /// The standard error of an applicant's score, if every variable has a value.
    pub fn std_error(&self, covariance: &Covariance, parts: &[(Value, f64)]) -> Option<f64> {
        let terms: Vec<f64> = self.estimated.iter().map(|product| value(product, parts)).collect::<Option<_>>()?;
        let mut variance = 0.0;
        for (place, row) in covariance.rows.iter().enumerate().filter(|(place, _)| terms[*place] != 0.0) {
            let crossed: f64 = row[..place].iter().zip(&terms).map(|(covariance, term)| covariance * term).sum();
            variance += terms[place] * (2.0 * crossed + row[place] * terms[place]);
        }
        (variance >= 0.0).then(|| variance.sqrt())
    }
}
