//! Ranking figures against their definitions, computed pair by pair.

use ardoise_stats::goodness::hosmer_lemeshow_groups;
use ardoise_stats::roc::Ranking;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn auc_and_cuts_equal_a_count_over_all_rows(mut rows in prop::collection::vec((0..8_u8, any::<bool>()), 0..60)) {
        rows.extend([(3, true), (4, false)]);
        let (scores, outcome): (Vec<f64>, Vec<bool>) = rows.iter().map(|&(s, event)| (f64::from(s), event)).unzip();
        let ranking = Ranking::new(&scores, &outcome);
        let side = |wanted: bool| rows.iter().filter(move |row| row.1 == wanted).map(|row| row.0);
        let half_points: usize =
            side(true).flat_map(|a| side(false).map(move |b| usize::from(a > b) + usize::from(a >= b))).sum();
        let pairs = side(true).count() * side(false).count();
        prop_assert!((ranking.auc() - half_points as f64 / 2.0 / pairs as f64).abs() < 1e-12);
        for (threshold, cut) in (0..10).zip(ranking.cuts_at((0..10).map(f64::from))) {
            prop_assert_eq!(cut.true_positives as usize, side(true).filter(|&s| s >= threshold).count());
            prop_assert_eq!(cut.false_positives as usize, side(false).filter(|&s| s >= threshold).count());
        }
    }
}

/// By hand, with n = 100 and so M = 10: 8 takes 4 (8 + 2 ≤ 10); 6 refuses 78 (6 + 39 > 10); the last 4 ≤ 5 merge back.
#[test]
fn hosmer_lemeshow_keeps_ties_together() {
    let blocks = [(0.1, 8), (0.2, 4), (0.3, 6), (0.4, 78), (0.5, 4)];
    let scores: Vec<f64> = blocks.iter().flat_map(|&(score, size)| vec![score; size]).collect();
    let outcome: Vec<bool> = (0..100).map(|row| row % 3 == 0).collect();
    let groups = hosmer_lemeshow_groups(&Ranking::new(&scores, &outcome));
    assert_eq!(groups.iter().map(|group| group.rows).collect::<Vec<_>>(), [12.0, 6.0, 82.0]);
}
