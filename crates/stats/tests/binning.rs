use ardoise_stats::association::Ranked;
use ardoise_stats::binning::{Counts, Shape, evidence, optimal_cuts};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// The information value of a binning, unless it breaks a rule.
fn value(cells: &[Counts], cuts: &[usize], totals: Counts, least: f64, shape: Shape) -> Option<f64> {
    let ends = [&[0], cuts, &[cells.len()]].concat();
    let bins: Vec<Counts> = ends
        .windows(2)
        .map(|ends| [0, 1].map(|side| cells[ends[0]..ends[1]].iter().map(|cell| cell[side]).sum()))
        .collect();
    let rates: Vec<f64> = bins.iter().map(|bin| bin[1] / (bin[0] + bin[1])).collect();
    let mut rising: Vec<bool> = rates.windows(2).map(|pair| pair[1] > pair[0]).collect();
    rising.dedup();
    let shaped = match shape {
        Shape::Monotone => rising.len() <= 1,
        Shape::Peak => rising.len() <= 1 || rising == [true, false],
        Shape::Valley => rising.len() <= 1 || rising == [false, true],
        Shape::Free => true,
    };
    let sound = bins.iter().all(|bin| bin[0] + bin[1] >= least) && rates.windows(2).all(|pair| pair[0] != pair[1]);
    (shaped && sound).then(|| bins.iter().map(|&bin| evidence(bin, totals)[1]).sum())
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..ProptestConfig::with_cases(500) })]

    #[test]
    fn the_optimum_equals_brute_force(
        cells in prop::collection::vec((1..30u8, 0..12u8).prop_map(|(a, b)| [a.into(), b.into()]), 1..10),
        share in 0.0..0.3,
        shape in prop::sample::select(vec![Shape::Monotone, Shape::Peak, Shape::Valley, Shape::Free]),
    ) {
        let totals = [0, 1].map(|side| 1.0 + cells.iter().map(|cell: &Counts| cell[side]).sum::<f64>());
        let least = share * (totals[0] + totals[1]);
        let every = (0..1u32 << (cells.len() - 1))
            .map(|mask| (1..cells.len()).filter(|cut| mask >> (cut - 1) & 1 == 1).collect::<Vec<_>>());
        let best = every.filter_map(|cuts| value(&cells, &cuts, totals, least, shape)).fold(f64::MIN, f64::max);
        let found = value(&cells, &optimal_cuts(&cells, totals, least, shape), totals, least, shape).unwrap();
        prop_assert!((found - best).abs() < 1e-12);
    }
}

/// By hand: without the blank row the ranks are (1, 2.5, 2.5, 4) and (1, 3, 2, 4), and r = 4.5 / √(4.5 × 5).
#[test]
fn spearman_ranks_within_the_pair_and_averages_ties() {
    let (x, y) = ([1.0, 5.0, 3.0, 5.0, 9.0], [10.0, 30.0, f64::NAN, 20.0, 900.0]);
    assert!((Ranked::new(&x, None).spearman(&Ranked::new(&y, None)).unwrap() - 0.9f64.sqrt()).abs() < 1e-12);
}
