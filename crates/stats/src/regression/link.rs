//! From a linear predictor to a probability, and one row's part in the likelihood.

use std::f64::consts::TAU;

use wide::f64x2;

use crate::block::{Lane, ROWS};
use crate::distribution::{logistic, normal, normal_quantile};

/// The distribution function that turns a score into a probability.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Link {
    /// Logistic.
    #[default]
    Logit,
    /// Normal.
    Probit,
}

/// The row's log-likelihood is `linear − ln(factor)`, split so that a block needs one logarithm in all.
pub(super) struct Terms<T> {
    pub linear: T,
    /// Between 1 and 2.
    pub factor: T,
    /// The log-likelihood's derivative by the score.
    pub residual: T,
    /// The expected information.
    pub weight: T,
}

impl Link {
    /// The probability of the event.
    pub fn probability(self, score: f64) -> f64 {
        match self {
            Self::Logit => logistic(score),
            Self::Probit => normal(score),
        }
    }

    /// The first and second derivatives of the probability by the score.
    pub fn slopes(self, score: f64) -> [f64; 2] {
        match self {
            Self::Logit => {
                let probability = logistic(score);
                let density = probability * (1.0 - probability);
                [density, density * (1.0 - 2.0 * probability)]
            }
            Self::Probit => {
                let density = libm::exp(-0.5 * score * score) / TAU.sqrt();
                [density, -score * density]
            }
        }
    }

    /// The score of a probability strictly between 0 and 1.
    pub fn score(self, probability: f64) -> f64 {
        match self {
            Self::Logit => libm::log(probability / (1.0 - probability)),
            Self::Probit => normal_quantile(probability),
        }
    }

    /// The terms of a block's rows. Those beyond the end of `outcome` add nothing to any sum.
    pub(super) fn terms(self, scores: &Lane, outcome: &[bool]) -> Terms<Lane> {
        let mut signs = [0.0; ROWS];
        signs.iter_mut().zip(outcome).for_each(|(sign, &event)| *sign = f64::from(2 * i32::from(event) - 1));
        let mut all = Terms { linear: [0.0; ROWS], factor: [1.0; ROWS], residual: [0.0; ROWS], weight: [0.0; ROWS] };
        if self == Self::Probit {
            for (row, (sign, score)) in signs.iter().zip(scores).enumerate().take(outcome.len()) {
                let (log_probability, ratio) = normal_tail(sign * score);
                let weight = ratio * normal_tail(-sign * score).1;
                all.linear[row] = log_probability;
                all.residual[row] = sign * ratio;
                all.weight[row] = weight;
            }
            return all;
        }
        for (at, (&sign, &score)) in signs.as_chunks::<2>().0.iter().zip(scores.as_chunks::<2>().0).enumerate() {
            let pair = logit_terms(sign.into(), score.into());
            all.linear.as_chunks_mut().0[at] = pair.linear.to_array();
            all.factor.as_chunks_mut().0[at] = pair.factor.to_array();
            all.residual.as_chunks_mut().0[at] = pair.residual.to_array();
            all.weight.as_chunks_mut().0[at] = pair.weight.to_array();
        }
        all.factor[outcome.len()..].fill(1.0);
        all.weight[outcome.len()..].fill(0.0);
        all
    }
}

/// Two rows at once and without a branch, since outcomes cannot be predicted. `sign` is 1 for an event and −1 otherwise.
#[inline(always)]
fn logit_terms(sign: f64x2, score: f64x2) -> Terms<f64x2> {
    // e^−|η| cannot overflow, and keeps tiny probabilities exact.
    let small = (-score.abs()).exp();
    let likelier = f64x2::ONE / (small + 1.0);
    let rarer = small * likelier;
    let against = sign * score;
    let wrong = against.simd_lt(f64x2::ZERO);
    let miss = wrong.select(likelier, rarer);
    Terms { linear: wrong & against, factor: small + 1.0, residual: sign * miss, weight: likelier * rarer }
}

/// `ln Φ(z)` and `φ(z) / Φ(z)`, from the asymptotic series where Φ would underflow.
fn normal_tail(z: f64) -> (f64, f64) {
    let log_density = -0.5 * (z * z + libm::log(TAU));
    if z < -35.0 {
        let inverse = (z * z).recip();
        let ratio = -z / (1.0 - inverse * (1.0 - 3.0 * inverse * (1.0 - 5.0 * inverse)));
        return (log_density - libm::log(ratio), ratio);
    }
    let probability = Link::Probit.probability(z);
    (libm::log(probability), libm::exp(log_density) / probability)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// By hand: at odds of 3, an event has a probability of ¾ and its absence ¼, and the information is ¾ × ¼.
    #[test]
    fn logit_terms_match_hand_values_and_padding_adds_nothing() {
        let terms = Link::Logit.terms(&[libm::log(3.0); ROWS], &[true, false]);
        for (row, (probability, residual)) in [(0.75, 0.25), (0.25, -0.75)].into_iter().enumerate() {
            assert!((libm::exp(terms.linear[row]) / terms.factor[row] - probability).abs() < 1e-14);
            assert!((terms.residual[row] - residual).abs() < 1e-14);
            assert!((terms.weight[row] - 0.1875).abs() < 1e-14);
        }
        assert_eq!([terms.linear[2], terms.factor[2], terms.residual[2], terms.weight[2]], [0.0, 1.0, 0.0, 0.0]);
    }

    /// The series leaves out 105 / z⁸, which is 5 × 10⁻¹¹ where it takes over from `erfc`.
    #[test]
    fn the_normal_tail_has_no_step_where_the_series_starts() {
        let (exact_log, exact_ratio) = normal_tail(-35.0);
        let (series_log, series_ratio) = normal_tail(f64::next_down(-35.0));
        assert!((series_log - exact_log).abs() < 1e-9);
        assert!((series_ratio / exact_ratio - 1.0).abs() < 1e-9);
    }
}
