//! How two columns go together. NaN is a missing value, and a pair uses the rows where both are present.

use crate::distribution::ChiSquare;

/// Pearson's correlation, unless a column is constant. With `weights`, each row counts that many times.
///
/// ```
/// use ardoise_stats::association::pearson;
///
/// // Deviations of (−1, 0, 1) and (−1, 1, 0): a cross-product of 1 over sums of squares of 2.
/// assert_eq!(pearson(&[1.0, 2.0, 3.0, f64::NAN], &[1.0, 3.0, 2.0, 9.0], None), Some(0.5));
/// ```
pub fn pearson(x: &[f64], y: &[f64], weights: Option<&[f64]>) -> Option<f64> {
    let pairs = || x.iter().zip(y).enumerate().filter(|(_, (x, y))| !x.is_nan() && !y.is_nan());
    // Measuring from the first row makes a constant column exactly flat.
    let (_, (x0, y0)) = pairs().next()?;
    let rows = || pairs().map(|(row, (x, y))| (x - x0, y - y0, weights.map_or(1.0, |weights| weights[row])));
    let [cases, sum_x, sum_y] =
        rows().fold([0.0; 3], |[cases, sum_x, sum_y], (x, y, w)| [cases + w, sum_x + w * x, sum_y + w * y]);
    let [xx, yy, xy] = rows().fold([0.0; 3], |[xx, yy, xy], (x, y, w)| {
        let x = x - sum_x / cases;
        let y = y - sum_y / cases;
        [xx + w * x * x, yy + w * y * y, xy + w * x * y]
    });
    Some(xy / (xx * yy).sqrt()).filter(|r| r.is_finite()).map(|r| r.clamp(-1.0, 1.0))
}

/// A column sorted once, for as many rank correlations as are wanted.
pub struct Ranked<'a> {
    values: &'a [f64],
    weights: Option<&'a [f64]>,
    order: Vec<u32>,
    ranks: Vec<f64>,
}

impl<'a> Ranked<'a> {
    /// Ranks the values that are present. Ties share their mean rank.
    pub fn new(values: &'a [f64], weights: Option<&'a [f64]>) -> Self {
        let mut pairs: Vec<(f64, u32)> = values.iter().copied().zip(0..).filter(|(value, _)| !value.is_nan()).collect();
        pairs.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let mut ranked =
            Self { values, weights, order: pairs.into_iter().map(|(_, row)| row).collect(), ranks: Vec::new() };
        ranked.ranks = ranked.ranks_beside(values);
        ranked
    }

    fn ranks_beside(&self, other: &[f64]) -> Vec<f64> {
        let mut ranks = vec![f64::NAN; other.len()];
        let mut below = 0.0;
        for tie in self.order.chunk_by(|&a, &b| self.values[a as usize] == self.values[b as usize]) {
            let rows = || tie.iter().map(|&row| row as usize).filter(|&row| !other[row].is_nan());
            let size: f64 = rows().map(|row| self.weights.map_or(1.0, |weights| weights[row])).sum();
            rows().for_each(|row| ranks[row] = below + size / 2.0);
            below += size;
        }
        ranks
    }

    /// Spearman's correlation. As in R, ranks are taken among the rows that both columns have.
    pub fn spearman(&self, other: &Self) -> Option<f64> {
        match self.order.len() + other.order.len() == 2 * self.values.len() {
            true => pearson(&self.ranks, &other.ranks, self.weights),
            false => pearson(&self.ranks_beside(other.values), &other.ranks_beside(self.values), self.weights),
        }
    }
}

/// Pearson's test of independence, with no continuity correction, and Cramér's V. Empty rows and columns are ignored.
///
/// ```
/// use ardoise_stats::association::independence;
///
/// // For two by two, χ² = n (ad − bc)² / (the four margins' product) = 100 × 1000² / (50 × 50 × 40 × 60).
/// let (test, v) = independence(&[[40.0, 10.0], [20.0, 30.0]]).unwrap();
/// assert!((test.statistic - 50.0 / 3.0).abs() < 1e-12 && (v * v - 1.0 / 6.0).abs() < 1e-12);
/// ```
pub fn independence<Row: AsRef<[f64]>>(counts: &[Row]) -> Option<(ChiSquare, f64)> {
    let rows: Vec<(&[f64], f64)> =
        counts.iter().map(|row| (row.as_ref(), row.as_ref().iter().sum())).filter(|(_, sum)| *sum > 0.0).collect();
    let columns = (0..rows.first()?.0.len()).map(|column| (column, rows.iter().map(|(row, _)| row[column]).sum()));
    let columns: Vec<(usize, f64)> = columns.filter(|(_, sum)| *sum > 0.0).collect();
    let total: f64 = rows.iter().map(|(_, sum)| sum).sum();
    let cell = |&(row, across): &(&[f64], f64), &(column, down): &(usize, f64)| {
        let expected = across * down / total;
        (row[column] - expected).powi(2) / expected
    };
    let statistic: f64 = rows.iter().map(|row| columns.iter().map(|column| cell(row, column)).sum::<f64>()).sum();
    let test = ChiSquare::new(statistic, (rows.len() - 1) * (columns.len() - 1))?;
    Some((test, (statistic / total / (rows.len().min(columns.len()) - 1) as f64).sqrt()))
}

/// Whether a table is too thin for χ², by Cochran's rule: an expected count under 1, or over a fifth of them under 5.
///
/// ```
/// use ardoise_stats::association::is_sparse;
///
/// // The second row expects 4 and 4 in the first table, and 5 and 5 in the other.
/// assert!(is_sparse(&[[46.0, 46.0], [4.0, 4.0]]) && !is_sparse(&[[45.0, 45.0], [5.0, 5.0]]));
/// ```
pub fn is_sparse(counts: &[[f64; 2]]) -> bool {
    let totals = counts.iter().fold([0.0; 2], |[a, b], row| [a + row[0], b + row[1]]);
    let expected = |row: &[f64; 2]| totals.map(|total| (row[0] + row[1]) * total / (totals[0] + totals[1]));
    let under = |least: f64| counts.iter().flat_map(expected).filter(|&count| count < least).count();
    under(1.0) > 0 || 5 * under(5.0) > 2 * counts.len()
}

#[cfg(test)]
mod tests {
    use super::Ranked;

    /// By hand: without the second row, 10, 30, 30 and 40 take the middles of 0–1, 1–3, 1–3 and 3–4.
    #[test]
    fn ranks_skip_the_rows_that_the_other_column_lacks() {
        let ranks = Ranked::new(&[10.0, 20.0, 30.0, 30.0, 40.0], None).ranks_beside(&[0.0, f64::NAN, 0.0, 0.0, 0.0]);
        assert!(ranks[1].is_nan());
        assert_eq!([ranks[0], ranks[2], ranks[3], ranks[4]], [0.5, 2.0, 2.0, 3.5]);
    }
}
