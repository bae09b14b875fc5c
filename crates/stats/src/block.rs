//! The hot loops of a regression, on blocks of rows small enough to stay in the processor's cache.
//!
//! Every platform uses two lanes and no fused multiply-add, so native and wasm sums round alike.

use std::ops::Range;

use nalgebra::DMatrix;
use wide::f64x2;

use crate::{Design, Variable};

/// Rows in a block.
pub const ROWS: usize = 128;
const PAIRS: usize = ROWS / 2;
/// The cross-product works on tiles of `TILE × TILE` columns, whose sums all stay in registers.
const TILE: usize = 3;

/// One value for each row of a block.
pub type Lane = [f64; ROWS];

/// The shift and scale that bring a term near 0 and 1, so that a fit is accurate whatever its units.
#[derive(Clone, Copy, Debug)]
pub struct Scaling {
    pub centre: f64,
    pub factor: f64,
}

impl Scaling {
    const NONE: Self = Self { centre: 0.0, factor: 1.0 };

    /// One scaling for each term of a design.
    pub fn of(design: &Design) -> Vec<Self> {
        let mut scalings = vec![Self::NONE; design.terms()];
        for (variable, terms) in design.variables.iter().zip(design.term_ranges()) {
            match variable {
                Variable::Number(values) => scalings[terms.start] = Self::of_values(values),
                Variable::Columns(columns) => {
                    terms.zip(*columns).for_each(|(term, values)| scalings[term] = Self::of_values(values));
                }
                Variable::Category { .. } => {}
            }
        }
        scalings
    }

    /// Centres on a median, since one wild value would drag a mean far from all the other rows.
    fn of_values(values: &[f64]) -> Self {
        let mut sample: Vec<f64> = values.iter().step_by(values.len() / 501 + 1).copied().collect();
        crate::summary::sort(&mut sample);
        let centre = sample.get(sample.len() / 2).copied().unwrap_or(0.0);
        let reach = crate::summary::ends(values).iter().map(|end| (end - centre).abs()).fold(0.0, f64::max);
        Self { centre, factor: if reach.is_normal() { reach.recip() } else { 1.0 } }
    }
}

/// Up to [`ROWS`] rows of the scaled design matrix, column by column, padded with zeros.
pub struct Block {
    columns: Vec<Lane>,
    terms: usize,
}

impl Block {
    pub fn new(terms: usize) -> Self {
        Self { columns: vec![[0.0; ROWS]; terms.next_multiple_of(TILE)], terms }
    }

    pub fn load(&mut self, design: &Design, scalings: &[Scaling], rows: Range<usize>) {
        let count = rows.len();
        if count < ROWS {
            self.columns.fill([0.0; ROWS]);
        }
        self.columns[0][..count].fill(1.0);
        let mut term = 1;
        for variable in &design.variables {
            match *variable {
                Variable::Number(values) => self.load_numbers(term, scalings[term], &values[rows.clone()]),
                Variable::Columns(columns) => {
                    for (term, values) in (term..).zip(columns) {
                        self.load_numbers(term, scalings[term], &values[rows.clone()]);
                    }
                }
                Variable::Category { codes, .. } => {
                    self.columns[term..term + variable.terms()].fill([0.0; ROWS]);
                    for (row, &code) in codes[rows.clone()].iter().enumerate().filter(|(_, code)| **code > 0) {
                        self.columns[term + code as usize - 1][row] = 1.0;
                    }
                }
            }
            term += variable.terms();
        }
    }

    fn load_numbers(&mut self, term: usize, Scaling { centre, factor }: Scaling, values: &[f64]) {
        for (cell, value) in self.columns[term].iter_mut().zip(values) {
            *cell = (value - centre) * factor;
        }
    }

    /// The cells of one row.
    pub fn row(&self, place: usize) -> impl Iterator<Item = f64> {
        self.columns[..self.terms].iter().map(move |column| column[place])
    }

    /// `Xβ`.
    pub fn times(&self, coefficients: &[f64]) -> Lane {
        let mut product = [0.0; ROWS];
        // Eight rows at a time, whose sums stay in registers.
        for (part, rows) in product.as_chunks_mut::<8>().0.iter_mut().enumerate() {
            let mut sums = [f64x2::ZERO; 4];
            for (column, &coefficient) in self.columns.iter().zip(coefficients) {
                (0..4).for_each(|at| sums[at] += pair(column, 4 * part + at) * coefficient);
            }
            rows.copy_from_slice(sums.map(f64x2::to_array).as_flattened());
        }
        product
    }

    /// `xᵀVx` for each row, where `V` is symmetric.
    pub fn quadratic_forms(&self, matrix: &DMatrix<f64>) -> Lane {
        let mut forms = [0.0; ROWS];
        for (term, column) in self.columns[..self.terms].iter().enumerate() {
            let lower: Vec<f64> =
                (0..=term).map(|other| matrix[(other, term)] * if other < term { 2.0 } else { 1.0 }).collect();
            forms.iter_mut().zip(self.times(&lower)).zip(column).for_each(|((form, sum), cell)| *form += sum * cell);
        }
        forms
    }

    /// Adds `Xᵀr` to `sums`.
    pub fn add_transposed_times(&self, residuals: &Lane, sums: &mut [f64]) {
        for (column, sum) in self.columns.iter().zip(sums) {
            let mut even = f64x2::ZERO;
            let mut odd = f64x2::ZERO;
            for at in (0..PAIRS).step_by(2) {
                even += pair(column, at) * pair(residuals, at);
                odd += pair(column, at + 1) * pair(residuals, at + 1);
            }
            *sum += total(even + odd);
        }
    }

    /// Adds `XᵀWX` to the lower triangle of `sums`.
    pub fn add_cross_product(&self, weights: &Lane, sums: &mut DMatrix<f64>) {
        let (tiles, _) = self.columns.as_chunks::<TILE>();
        for (i, tile) in tiles.iter().enumerate() {
            let mut weighted = *tile;
            for column in &mut weighted {
                column.iter_mut().zip(weights).for_each(|(cell, weight)| *cell *= weight);
            }
            for (j, other) in tiles[..=i].iter().enumerate() {
                let products = tile_product(&weighted, other);
                for (row, products) in (i * TILE..self.terms).zip(products) {
                    for (column, product) in (j * TILE..=row).zip(products) {
                        sums[(row, column)] += total(product);
                    }
                }
            }
        }
    }
}

fn tile_product(left: &[Lane; TILE], right: &[Lane; TILE]) -> [[f64x2; TILE]; TILE] {
    let mut sums = [[f64x2::ZERO; TILE]; TILE];
    for at in 0..PAIRS {
        let others = [pair(&right[0], at), pair(&right[1], at), pair(&right[2], at)];
        for (sums, column) in sums.iter_mut().zip(left) {
            let cells = pair(column, at);
            for (sum, other) in sums.iter_mut().zip(others) {
                *sum += cells * other;
            }
        }
    }
    sums
}

#[inline(always)]
fn pair(lane: &Lane, at: usize) -> f64x2 {
    f64x2::from_array(lane.as_chunks::<2>().0[at])
}

#[inline(always)]
fn total(sums: f64x2) -> f64 {
    let [low, high] = sums.to_array();
    low + high
}

#[cfg(test)]
mod tests {
    use super::*;

    /// By hand: the rows are (1, 1, 0, 0), (1, 2, 1, 0) and (1, 3, 0, 1). Four terms take two tiles.
    #[test]
    fn products_on_a_short_block_match_hand_values() {
        let variables = vec![Variable::Number(&[1.0, 2.0, 3.0]), Variable::Category { codes: &[0, 1, 2], levels: 3 }];
        let design = Design { variables, outcome: &[false; 3], weights: None };
        let mut block = Block::new(4);
        block.load(&design, &[Scaling::NONE; 4], 0..3);
        assert_eq!(block.times(&[1.0, 10.0, 100.0, 1000.0])[..4], [11.0, 121.0, 1031.0, 0.0]);

        let mut sums = DMatrix::zeros(4, 4);
        block.add_cross_product(&[2.0; ROWS], &mut sums);
        let lower = [[6.0, 0.0, 0.0, 0.0], [12.0, 28.0, 0.0, 0.0], [2.0, 4.0, 2.0, 0.0], [2.0, 6.0, 0.0, 2.0]];
        assert_eq!(sums, DMatrix::from_row_slice(4, 4, lower.as_flattened()));
    }
}
