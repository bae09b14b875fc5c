//! Sorts loans into groups, and groups into order.

use std::collections::BTreeMap;

use ardoise_table::cell;

/// The label of the items that have none.
pub const UNLABELLED: &str = "—";

/// The places of the items that bear each label. Labels that differ only by case are one.
pub fn grouped<'a>(labels: impl Iterator<Item = Option<&'a str>>) -> Vec<(String, Vec<usize>)> {
    let mut exact = BTreeMap::<&str, Vec<usize>>::new();
    for (place, label) in labels.enumerate() {
        exact.entry(label.unwrap_or(UNLABELLED)).or_default().push(place);
    }
    let mut merged = BTreeMap::<String, (String, Vec<usize>)>::new();
    for (label, places) in exact {
        let (_, members) = merged.entry(cell::fold(label)).or_insert_with(|| (label.into(), Vec::new()));
        members.extend(places);
    }
    merged.into_values().collect()
}

/// The places of some values, from the least. NaN comes last.
pub fn ranked(values: &[f64]) -> Vec<usize> {
    let mut places: Vec<usize> = (0..values.len()).collect();
    places.sort_by(|&a, &b| values[a].min(f64::MAX).total_cmp(&values[b].min(f64::MAX)));
    places
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings_of_a_label_are_one_group_and_blanks_another() {
        let groups = grouped([Some("b"), Some("A"), None, Some("B")].into_iter());
        assert_eq!(groups.len(), 3);
        assert!(groups.contains(&("B".into(), vec![3, 0])));
        assert!(groups.contains(&(UNLABELLED.into(), vec![2])));
    }

    #[test]
    fn ties_keep_their_order_and_nan_of_either_sign_comes_last() {
        assert_eq!(ranked(&[-f64::NAN, 2.0, 1.0, 2.0, f64::NAN]), [2, 1, 3, 0, 4]);
    }
}
