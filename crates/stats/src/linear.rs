//! The little linear algebra that the estimators share.

use nalgebra::{DMatrix, DVector};

/// A column is redundant when earlier ones leave less than this share of its sum of squares.
/// Below it, rounding in the cross-product would reach the sixth digit of the standard errors.
const REDUNDANT: f64 = 1e-11;

/// The columns that earlier ones do not determine, from their cross-product.
///
/// A Cholesky factorisation that skips instead of pivoting, so that of two equal columns the later goes.
pub fn independent_columns(cross_product: &DMatrix<f64>) -> Vec<usize> {
    let mut kept: Vec<usize> = Vec::new();
    let mut factor: Vec<Vec<f64>> = Vec::new();
    for column in 0..cross_product.ncols() {
        let mut row: Vec<f64> = Vec::with_capacity(kept.len() + 1);
        for (&other, other_row) in kept.iter().zip(&factor) {
            let known: f64 = row.iter().zip(other_row).map(|(a, b)| a * b).sum();
            row.push((cross_product[(column, other)] - known) / other_row[row.len()]);
        }
        let whole = cross_product[(column, column)];
        let left = whole - row.iter().map(|x| x * x).sum::<f64>();
        if left > REDUNDANT * whole {
            row.push(left.sqrt());
            factor.push(row);
            kept.push(column);
        }
    }
    kept
}

/// The rows and columns of a square matrix at `indices`.
pub fn select(matrix: &DMatrix<f64>, indices: &[usize]) -> DMatrix<f64> {
    DMatrix::from_fn(indices.len(), indices.len(), |i, j| matrix[(indices[i], indices[j])])
}

/// The entries of a vector at `indices`.
pub fn pick(values: &[f64], indices: &[usize]) -> DVector<f64> {
    DVector::from_fn(indices.len(), |i, _| values[indices[i]])
}

/// `vᵀ M⁻¹ v`, unless `M` is not positive definite.
pub fn inverse_form(matrix: DMatrix<f64>, vector: &DVector<f64>) -> Option<f64> {
    Some(matrix.cholesky()?.solve(vector).dot(vector)).filter(|form| form.is_finite())
}

/// The inverse of [`select`]: a matrix put back at `indices` in a larger one of zeros.
pub fn spread(matrix: &DMatrix<f64>, indices: &[usize], size: usize) -> DMatrix<f64> {
    let mut whole = DMatrix::zeros(size, size);
    for (i, &row) in indices.iter().enumerate() {
        indices.iter().enumerate().for_each(|(j, &column)| whole[(row, column)] = matrix[(i, j)]);
    }
    whole
}

#[cfg(test)]
mod tests {
    use super::*;

    /// By construction: column 2 is the sum of columns 0 and 1, and column 3 is zero.
    #[test]
    fn the_later_of_dependent_columns_is_set_aside() {
        let rows = [[1.0, 1.0, 2.0, 0.0, 1.0], [1.0, 2.0, 3.0, 0.0, 0.0], [1.0, 4.0, 5.0, 0.0, 0.0]];
        let matrix = DMatrix::from_row_slice(3, 5, rows.as_flattened());
        assert_eq!(independent_columns(&(matrix.transpose() * matrix)), [0, 1, 4]);
    }
}
