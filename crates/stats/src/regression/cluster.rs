//! Standard errors for rows that depend on each other within clusters.

use nalgebra::DMatrix;

use super::Fit;
use super::likelihood::Likelihood;
use crate::Design;
use crate::linear::select;

/// The clusters' gradients are summed in batches of about this many numbers, to bound the memory that they take.
const BATCH: usize = 4_000_000;

impl Fit {
    /// Replaces the errors by clustered ones: HC0 times G / (G − 1), as R's `sandwich::vcovCL`.
    ///
    /// `clusters` gives each row of the design that was fitted a number from 0 up. Two at least must hold a case.
    pub fn cluster(&mut self, design: &Design, clusters: &[u32]) {
        let cases = |row: usize| design.weights.map_or(1.0, |weights| weights[row]);
        let mut is_used = vec![false; clusters.iter().max().map_or(0, |&last| last as usize + 1)];
        clusters.iter().enumerate().for_each(|(row, &cluster)| is_used[cluster as usize] |= cases(row) > 0.0);
        let count = is_used.iter().filter(|&&used| used).count();

        let terms = design.terms();
        let mut silent = |_| {};
        let mut likelihood = Likelihood::new(design, self.link, &mut silent);
        let coefficients = self.scaled_coefficients();
        let mut meat = DMatrix::zeros(terms, terms);
        let size = (BATCH / terms).max(1);
        for first in (0..is_used.len()).step_by(size) {
            let batch = first..is_used.len().min(first + size);
            let mut gradients = DMatrix::zeros(terms, batch.len());
            likelihood.sweep(&mut |block, rows| {
                let residuals = self.link.terms(&block.times(&coefficients), &design.outcome[rows.clone()]).residual;
                for (place, row) in rows.enumerate().filter(|(_, row)| batch.contains(&(clusters[*row] as usize))) {
                    let mut sums = gradients.column_mut(clusters[row] as usize - first);
                    let residual = cases(row) * residuals[place];
                    sums.iter_mut().zip(block.row(place)).for_each(|(sum, cell)| *sum += residual * cell);
                }
            });
            gradients.column_iter().for_each(|gradient| meat.syger(1.0, &gradient, &gradient, 1.0));
        }
        meat.fill_upper_triangle_with_lower_triangle();

        let correction = count as f64 / (count as f64 - 1.0);
        self.covariance =
            &self.inverse_information * select(&meat, &self.kept) * &self.inverse_information * correction;
        self.clusters = Some(count);
        for (term, row) in self.covariance().into_iter().enumerate() {
            self.estimates[term].iter_mut().for_each(|estimate| estimate.std_error = row[term].max(0.0).sqrt());
        }
    }

    /// How many clusters the errors rest on, if they are clustered.
    pub fn clusters(&self) -> Option<usize> {
        self.clusters
    }
}
