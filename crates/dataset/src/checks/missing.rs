//! Values that stand for blanks: a few that many rows share, set apart from the rest by sign or by distance.

use ardoise_table::Decimal;

use super::Cause;

/// How many distinct values are kept at each end of a column.
const KEPT: usize = 12;
/// More neighbouring values than this are a cluster of real ones.
const MOST_CODES: usize = 4;
/// A distance says nothing about fewer values than this, such as the terms on offer.
const LEAST_OTHERS: usize = 5;

#[derive(Clone, Copy, PartialEq)]
struct Tally {
    value: f64,
    rows: usize,
}

pub(super) fn codes(numbers: &[f64], decimal: Decimal) -> Option<Cause> {
    let mut values = ends(numbers);
    // A handful of equal outliers is no code.
    let is_common = |tally: &Tally| tally.rows >= 20 || (tally.rows >= 5 && 50 * tally.rows >= numbers.len());
    let mut found: Vec<Tally> = values.drain(..negative_codes(&values, &is_common)).collect();
    for sign in [1.0, -1.0] {
        let far = far_codes(&values, &is_common);
        values.retain(|tally| !far.contains(tally));
        found.extend(far.iter().map(|tally| Tally { value: sign * tally.value + 0.0, ..*tally }));
        values = values.iter().rev().map(|tally| Tally { value: -tally.value, ..*tally }).collect();
    }
    // Where most rows hold zero, zero means none.
    found.retain(|tally| tally.value != 0.0 || 3 * tally.rows < numbers.len());
    found.sort_by(|a, b| a.value.total_cmp(&b.value));
    let codes: Vec<f64> = found.iter().map(|tally| tally.value).collect();
    (!codes.is_empty()).then(|| Cause::MissingCodes {
        codes,
        rows: found.iter().map(|tally| tally.rows).sum(),
        decimal,
    })
}

/// The least and the greatest distinct values, in rising order, found without sorting the column.
fn ends(numbers: &[f64]) -> Vec<Tally> {
    let mut ends: Vec<Tally> = Vec::new();
    let mut middle = 0.0..0.0;
    for &value in numbers {
        if value.is_nan() || (middle.start < value && value < middle.end) {
            continue;
        }
        let place = ends.partition_point(|tally| tally.value < value);
        match ends.get_mut(place).filter(|tally| tally.value == value) {
            Some(tally) => tally.rows += 1,
            None => ends.insert(place, Tally { value, rows: 1 }),
        }
        if ends.len() > 2 * KEPT {
            ends.remove(KEPT);
            middle = ends[KEPT - 1].value..ends[KEPT].value;
        }
    }
    ends
}

fn is_nines(value: f64) -> bool {
    value.fract() == 0.0 && value.abs().to_string().bytes().all(|digit| digit == b'9')
}

/// How many of the first values are codes for being the only negative ones.
fn negative_codes(values: &[Tally], is_common: &dyn Fn(&Tally) -> bool) -> usize {
    let (negative, others) = values.split_at(values.partition_point(|tally| tally.value < 0.0));
    let (Some(nearest), Some(greatest)) = (negative.last(), others.last()) else { return 0 };
    let is_usual = negative.len() == 1 && (nearest.value == -1.0 || is_nines(nearest.value)) && greatest.value > 1.0;
    let is_heap = negative.len() <= MOST_CODES
        && negative.iter().any(is_common)
        && (negative.len() == 1 || negative.iter().all(|tally| tally.value.fract() == 0.0));
    // A short scale, such as −2 to 8, runs through zero at an even step.
    let is_apart = match others {
        [first, second, _, ..] => {
            first.value - nearest.value > second.value - first.value || (others.len() > KEPT && greatest.value >= 30.0)
        }
        _ => false,
    };
    if is_usual || (is_heap && is_apart) { negative.len() } else { 0 }
}

/// The codes among the greatest values. Rare outliers beyond a code do not hide it.
fn far_codes(values: &[Tally], is_common: &dyn Fn(&Tally) -> bool) -> Vec<Tally> {
    let mut codes = Vec::new();
    let mut end = values.len();
    for start in (values.len().saturating_sub(KEPT - 1).max(1)..values.len()).rev() {
        let first = values[start].value;
        let below = values[start - 1].value;
        let gap = first - below;
        let near = values[start..end].partition_point(|tally| tally.value - first <= gap / 4.0);
        let (group, beyond) = values[start..end].split_at(near);
        let margin = if first < 100.0 { 3.0 } else { 1.5 };
        let is_usual = first > margin * below && group.iter().any(|tally| tally.value >= 99.0 && is_nines(tally.value));
        let is_far = start >= LEAST_OTHERS && gap > below - values[0].value && group.iter().any(is_common);
        if (is_usual || is_far) && group.len() <= MOST_CODES && !beyond.iter().any(is_common) {
            codes.extend(group);
            end = start;
        }
    }
    codes
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The codes found among some values, each twice, and some heaps of thirty rows.
    fn found(values: impl IntoIterator<Item = i32>, heaps: &[i32]) -> Vec<f64> {
        let values = values.into_iter().flat_map(|value| [value; 2]);
        let numbers: Vec<f64> = values.chain(heaps.iter().flat_map(|&value| [value; 30])).map(f64::from).collect();
        match codes(&numbers, Decimal::Point) {
            Some(Cause::MissingCodes { codes, .. }) => codes,
            _ => Vec::new(),
        }
    }

    #[test]
    fn codes_stand_apart_by_sign_or_by_distance() {
        assert_eq!(found(0..80, &[-7, -8, -9]), [-9.0, -8.0, -7.0]);
        assert_eq!(found(-900..0, &[365_243]), [365_243.0]);
        assert_eq!(found((0..18).chain([96]), &[98]), [96.0, 98.0]);
        assert_eq!(found(500..850, &[0, 9999]), [0.0, 9999.0]);
        assert_eq!(found(-50..50, &[-7777]), [-7777.0]);
        assert_eq!(found((0..80).chain([5000]), &[888]), [888.0]);
        assert_eq!(found(0..600, &[997, 998, 999]), [997.0, 998.0, 999.0]);
    }

    #[test]
    fn scales_caps_outliers_and_clusters_are_not_codes() {
        assert!(found(-2..9, &[-2, -1, 0]).is_empty());
        assert!(found(0..100, &[0, 100]).is_empty());
        assert!(found((0..100).chain([5000]), &[]).is_empty());
        assert!(found((0..10).chain(500..510), &[500]).is_empty());
        assert!(found([], &[12, 24, 36, 120]).is_empty());
        assert!(found(0..6, &[100, 200, 300]).is_empty());
    }
}
