//! The fit against closed forms, and on data that trouble it.

use ardoise_stats::regression::{Failure, Fit, fit};
use ardoise_stats::{Design, Variable};

fn run(variables: Vec<Variable>, outcome: &[bool]) -> Fit {
    fit(&Design { variables, outcome, weights: None }, Default::default(), None, &mut |_| {}).unwrap()
}

/// Rows for a table of `(events, others)` by level.
fn expand(counts: &[(usize, usize)]) -> (Vec<u32>, Vec<bool>) {
    let rows =
        |(level, &(events, others)): (u32, &(usize, usize))| (0..events + others).map(move |i| (level, i < events));
    (0..).zip(counts).flat_map(rows).unzip()
}

fn close(got: f64, expected: f64) {
    assert!((got / expected - 1.0).abs() < 1e-7, "got {got}, expected {expected}");
}

/// In a 2 × 2 table the slope is the log odds ratio, its variance is Woolf's sum of reciprocals,
/// and the score test is Pearson's χ².
#[test]
fn a_two_by_two_table_gives_the_closed_forms_in_any_unit() {
    let (codes, outcome) = expand(&[(30, 170), (60, 90)]);
    for (origin, unit) in [(0.0, 1.0), (0.0, 1e-12), (0.0, 1e150), (2e9, 1.0)] {
        let x: Vec<f64> = codes.iter().map(|&code| origin + unit * f64::from(code)).collect();
        let model = run(vec![Variable::Number(&x)], &outcome);
        let slope = model.estimates[1].unwrap();
        close(slope.value * unit, libm::log(60.0 * 170.0 / (90.0 * 30.0)));
        close(slope.std_error * unit, f64::sqrt(1.0 / 30.0 + 1.0 / 170.0 + 1.0 / 60.0 + 1.0 / 90.0));
        let pearson = 350.0 * (60.0 * 170.0 - 90.0 * 30.0_f64).powi(2) / (200.0 * 150.0 * 90.0 * 260.0);
        close(model.score_test.unwrap().statistic, pearson);
    }
}

#[test]
fn the_later_of_two_equivalent_columns_is_set_aside() {
    let (codes, outcome) = expand(&[(30, 170), (60, 90)]);
    let x: Vec<f64> = codes.iter().map(|&code| 3.0 + 12.0 * f64::from(code)).collect();
    let model = run(vec![Variable::Category { codes: &codes, levels: 2 }, Variable::Number(&x)], &outcome);
    assert_eq!(model.estimates.iter().map(Option::is_some).collect::<Vec<_>>(), [true, true, false]);
}

#[test]
fn a_level_without_events_spoils_only_its_own_estimate() {
    let (codes, outcome) = expand(&[(30, 170), (60, 90), (0, 7)]);
    let model = run(vec![Variable::Category { codes: &codes, levels: 3 }], &outcome);
    assert_eq!(model.separated_rows, 7);
    assert_eq!(model.estimates.iter().map(|e| e.unwrap().spoiled).collect::<Vec<_>>(), [false, false, true]);
    close(model.estimates[1].unwrap().value, libm::log(60.0 * 170.0 / (90.0 * 30.0)));
}

#[test]
fn one_pure_row_as_the_reference_of_a_large_table_is_found() {
    let (codes, outcome) = expand(&[(0, 1), (60_000, 90_000), (30_000, 170_000)]);
    assert_eq!(run(vec![Variable::Category { codes: &codes, levels: 3 }], &outcome).separated_rows, 1);
}

#[test]
fn complete_separation_is_found() {
    let x: Vec<f64> = (0..500).map(f64::from).collect();
    let outcome: Vec<bool> = x.iter().map(|&x| x > 300.0).collect();
    let model = run(vec![Variable::Number(&x)], &outcome);
    assert_eq!(model.separated_rows, 500);
    assert!(model.estimates[1].unwrap().spoiled);
}

/// A far row on the side that the slope predicts adds nothing to the likelihood, so the 2 × 2 answer stands.
#[test]
fn a_wild_value_is_not_mistaken_for_separation() {
    let (codes, mut outcome) = expand(&[(30, 170), (60, 90)]);
    let mut x: Vec<f64> = codes.iter().map(|&code| f64::from(code)).collect();
    x.push(99_999_999.0);
    outcome.push(true);
    let model = run(vec![Variable::Number(&x)], &outcome);
    assert_eq!((model.separated_rows, model.converged), (0, true));
    close(model.estimates[1].unwrap().value, libm::log(60.0 * 170.0 / (90.0 * 30.0)));
}

#[test]
fn one_outcome_is_a_failure() {
    let design = Design { variables: vec![], outcome: &[true, true], weights: None };
    assert_eq!(fit(&design, Default::default(), None, &mut |_| {}).unwrap_err(), Failure::OneOutcome);
}
