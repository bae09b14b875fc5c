//! Round cut-offs. One set on a loan's very PD would leave its fate to the last digit of a sum.

use ardoise_credit::typed::shift;
use ardoise_stats::roc::Ranking;

/// More than two ways of computing one PD can differ by.
const NOISE: f64 = 1e-10;

/// The greatest number with this many decimals that is clearly under a PD, or else zero.
pub fn round_down(pd: f64, decimals: i32) -> f64 {
    shift(shift(pd - NOISE, decimals).floor().max(0.0), -decimals)
}

/// A cut-off that refuses the same loans as `threshold`, with as few decimals as that allows, and at least four.
pub fn refusing_from(threshold: f64, ranking: &Ranking) -> f64 {
    let last_accepted = ranking.ties.iter().map(|tie| tie.score).rfind(|&pd| pd < threshold).unwrap_or(-1.0);
    let mut rounded = (4..=10).map(|decimals| round_down(threshold, decimals));
    rounded.find(|&cut_off| cut_off > last_accepted + NOISE).unwrap_or(threshold)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cut_off_falls_between_the_last_loan_accepted_and_the_first_refused() {
        let ranking = Ranking::new(&[0.2, 0.231_84, 0.231_873, 0.6], &[false, false, true, true]);
        assert_eq!(refusing_from(0.6, &ranking), 0.5999);
        assert_eq!(refusing_from(0.231_84, &ranking), 0.2318);
        assert_eq!(refusing_from(0.231_873, &ranking), 0.231_87);
    }
}
