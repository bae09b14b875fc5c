//! Fisher's classification functions, and how they class the rows that they came from.

use nalgebra::{DMatrix, DVector};

use super::{Discriminant, Groups};
use crate::Design;
use crate::block::{Block, ROWS};
use crate::linear::{pick, select, spread};

/// Cases by their own group, then by the one that they are classed in. The event's group is the second.
pub type Classes = [[f64; 2]; 2];

/// The rule that puts a row in the more probable group.
pub struct Classifier<'a> {
    groups: &'a Groups,
    terms: Vec<usize>,
    /// The inverse of the pooled covariance, with zeros for the design's other terms.
    precision: DMatrix<f64>,
    log_priors: [f64; 2],
}

impl Groups {
    /// The rule of a function's terms, for groups of these prior probabilities.
    pub fn classifier(&self, function: &Discriminant, priors: [f64; 2]) -> Option<Classifier<'_>> {
        let terms: Vec<usize> = function.loadings.iter().map(|loading| loading.term).collect();
        let precision = select(&self.within, &terms).cholesky()?.inverse() * (self.total() - 2.0);
        let precision = spread(&precision, &terms, self.scalings.len());
        Some(Classifier { groups: self, terms, precision, log_priors: priors.map(libm::log) })
    }
}

impl Classifier<'_> {
    /// For each group, a constant and then a coefficient for each term. A row goes to the group where it scores more.
    pub fn functions(&self) -> [Vec<f64>; 2] {
        let scalings = &self.groups.scalings;
        let centres = DVector::from_iterator(scalings.len(), scalings.iter().map(|term| term.centre * term.factor));
        [0, 1].map(|side| {
            let means = &self.groups.means[side] + &centres;
            let weights = &self.precision * &means;
            let constant = self.log_priors[side] - weights.dot(&means) / 2.0;
            [constant].into_iter().chain(self.terms.iter().map(|&term| weights[term] * scalings[term].factor)).collect()
        })
    }

    /// The classes that the rule gives, then those that it gives when it is made without the case, as in `MASS::lda`.
    ///
    /// The second lacks any case without which there is no rule, such as the only one of its level.
    pub fn classes(&self, design: &Design) -> [Classes; 2] {
        let Groups { means, scalings, .. } = self.groups;
        let pulls = [0, 1].map(|side| &self.precision * &means[side]);
        let lengths = [0, 1].map(|side| pulls[side].dot(&means[side]));
        let gaps = pick((&means[1] - &means[0]).as_slice(), &self.terms);
        let apart = (select(&self.precision, &self.terms) * &gaps).dot(&gaps);
        let mut block = Block::new(scalings.len());
        let mut original = Classes::default();
        let mut left_out = Classes::default();
        for first in (0..design.rows()).step_by(ROWS) {
            let rows = first..design.rows().min(first + ROWS);
            block.load(design, scalings, rows.clone());
            let squares = block.quadratic_forms(&self.precision);
            let products = [0, 1].map(|side| block.times(pulls[side].as_slice()));
            for (place, row) in rows.enumerate() {
                let group = usize::from(design.outcome[row]);
                let weight = design.weights.map_or(1.0, |weights| weights[row]);
                let distances = [0, 1].map(|side| squares[place] - 2.0 * products[side][place] + lengths[side]);
                original[group][self.nearer(distances)] += weight;
                if let Some(distances) = self.without_case(group, distances, apart) {
                    left_out[group][self.nearer(distances)] += weight;
                }
            }
        }
        [original, left_out]
    }

    /// The more probable group, at these squared Mahalanobis distances.
    fn nearer(&self, distances: [f64; 2]) -> usize {
        usize::from(self.log_priors[1] - distances[1] / 2.0 >= self.log_priors[0] - distances[0] / 2.0)
    }

    /// A case's squared distances once it has left its group, by Sherman and Morrison's formula. `apart` is that of the two means.
    fn without_case(&self, group: usize, distances: [f64; 2], apart: f64) -> Option<[f64; 2]> {
        let size = self.groups.sizes[group];
        let freedom = self.groups.total() - 2.0;
        let stretch = size / (size - 1.0);
        let share = stretch / freedom;
        let left = Some(1.0 - share * distances[group]).filter(|&left| size > 1.0 && left > 1e-8)?;
        let product = (distances[0] + distances[1] - apart) / 2.0;
        let mut moved = distances.map(|distance| distance + share * product * product / left);
        moved[group] = distances[group] * stretch * stretch / left;
        Some(moved.map(|distance| distance * (freedom - 1.0) / freedom))
    }
}
