//! How well a score ranks events above non-events.

use serde::{Deserialize, Serialize};

use crate::distribution::Z_95;

/// The rows that share one score.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tie {
    /// The score.
    pub score: f64,
    /// Rows where the event happened.
    pub events: f64,
    /// The other rows.
    pub others: f64,
}

/// What is flagged when every score from `threshold` up counts as an event.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Cut {
    /// The lowest score flagged.
    pub threshold: f64,
    /// Events flagged.
    pub true_positives: f64,
    /// Other rows flagged.
    pub false_positives: f64,
}

/// Rows sorted by rising score, with equal scores kept together.
///
/// ```
/// use ardoise_stats::roc::Ranking;
///
/// // Of four pairs, three are in order and one is tied.
/// let ranking = Ranking::new(&[1.0, 2.0, 2.0, 3.0], &[false, false, true, true]);
/// assert_eq!(ranking.auc(), 3.5 / 4.0);
/// ```
#[derive(Clone, Debug)]
pub struct Ranking {
    /// The distinct scores, lowest first.
    pub ties: Vec<Tie>,
    /// All events.
    pub events: f64,
    /// All other rows.
    pub others: f64,
}

impl Ranking {
    /// Ranks scores, none of which may be NaN.
    pub fn new(scores: &[f64], outcome: &[bool]) -> Self {
        let count = outcome.iter().filter(|&&event| event).count();
        let mut sides = [Vec::with_capacity(outcome.len() - count + 1), Vec::with_capacity(count + 1)];
        for (&score, &event) in scores.iter().zip(outcome) {
            // Adding zero makes one score of the two zeros.
            sides[usize::from(event)].push(score + 0.0);
        }
        let [others, events] = [0, 1].map(|side| sides[side].len());
        for side in &mut sides {
            crate::order::sort(side);
            side.push(f64::NAN);
        }
        // A merge without a branch on the side, which could not be predicted. The NaN that ends a side is never taken.
        let mut ties: Vec<Tie> = Vec::with_capacity(others + events);
        let mut next = [0, 0];
        for _ in 0..others + events {
            let event = (sides[1][next[1]] < sides[0][next[0]]) | (next[0] == others);
            let side = usize::from(event);
            let share = f64::from(u8::from(event));
            let score = sides[side][next[side]];
            next[side] += 1;
            match ties.last_mut() {
                Some(last) if last.score == score => {
                    last.events += share;
                    last.others = last.others + 1.0 - share;
                }
                _ => ties.push(Tie { score, events: share, others: 1.0 - share }),
            }
        }
        ties.shrink_to_fit();
        Self { ties, events: events as f64, others: others as f64 }
    }

    /// The same, where each row may stand for several cases.
    pub fn weighted(scores: &[f64], outcome: &[bool], weights: Option<&[f64]>) -> Self {
        let mut ranking = Self::new(scores, outcome);
        let Some(weights) = weights else { return ranking };
        for tie in &mut ranking.ties {
            tie.events = 0.0;
            tie.others = 0.0;
        }
        for ((&score, &event), weight) in scores.iter().zip(outcome).zip(weights) {
            let place = ranking.ties.partition_point(|tie| tie.score < score);
            let tie = &mut ranking.ties[place];
            *if event { &mut tie.events } else { &mut tie.others } += weight;
        }
        Self::of_ties(ranking.ties)
    }

    /// From groups that are already counted, in any order. Groups of equal score are joined.
    pub fn of_ties(mut ties: Vec<Tie>) -> Self {
        ties.sort_by(|a, b| a.score.total_cmp(&b.score));
        ties.dedup_by(|later, kept| {
            let equal = later.score == kept.score;
            if equal {
                kept.events += later.events;
                kept.others += later.others;
            }
            equal
        });
        Self { events: ties.iter().map(|tie| tie.events).sum(), others: ties.iter().map(|tie| tie.others).sum(), ties }
    }

    /// The share of pairs of an event and another row whose scores are equal.
    pub fn tied_share(&self) -> f64 {
        self.ties.iter().map(|tie| tie.events * tie.others).sum::<f64>() / (self.events * self.others)
    }

    /// A quantile of the scores, as [`crate::summary::quantile`] defines it, counting each case.
    pub fn quantile(&self, share: f64) -> Option<f64> {
        let wanted = share * (self.events + self.others);
        let mut below = 0.0;
        let slack = 1e-9 * wanted.max(1.0);
        let place = self.ties.iter().position(|tie| {
            below += tie.events + tie.others;
            below >= wanted - slack
        })?;
        let next = self.ties.get(place + 1).filter(|_| below <= wanted + slack).unwrap_or(&self.ties[place]);
        Some(self.ties[place].score.midpoint(next.score))
    }

    /// For each tie, the share of other rows below it and the share of events above it, ties counting half.
    fn placements(&self) -> impl Iterator<Item = (&Tie, f64, f64)> {
        self.ties.iter().scan((0.0, self.events), |(below, above), tie| {
            *above -= tie.events;
            let others_below = (*below + tie.others / 2.0) / self.others;
            let events_above = (*above + tie.events / 2.0) / self.events;
            *below += tie.others;
            Some((tie, others_below, events_above))
        })
    }

    /// The area under the ROC curve.
    pub fn auc(&self) -> f64 {
        self.placements().map(|(tie, below, _)| tie.events * below).sum::<f64>() / self.events
    }

    /// DeLong's 95 % interval, held within 0 and 1. It needs two rows of each outcome.
    pub fn auc_interval(&self) -> Option<[f64; 2]> {
        let auc = self.auc();
        let reach = Z_95 * self.auc_variance()?.sqrt();
        Some([(auc - reach).max(0.0), (auc + reach).min(1.0)])
    }

    /// DeLong's variance of the AUC. It needs two rows of each outcome.
    pub fn auc_variance(&self) -> Option<f64> {
        if self.events < 2.0 || self.others < 2.0 {
            return None;
        }
        let auc = self.auc();
        let mut of_events = 0.0;
        let mut of_others = 0.0;
        for (tie, below, above) in self.placements() {
            of_events += tie.events * (below - auc).powi(2);
            of_others += tie.others * (above - auc).powi(2);
        }
        Some(of_events / (self.events - 1.0) / self.events + of_others / (self.others - 1.0) / self.others)
    }

    /// One cut at each distinct score, lowest first.
    pub fn cuts(&self) -> impl Iterator<Item = Cut> {
        self.ties.iter().scan((self.events, self.others), |(events, others), tie| {
            let cut = Cut { threshold: tie.score, true_positives: *events, false_positives: *others };
            *events -= tie.events;
            *others -= tie.others;
            Some(cut)
        })
    }

    /// The cuts at given thresholds, which must rise.
    pub fn cuts_at(&self, thresholds: impl IntoIterator<Item = f64>) -> Vec<Cut> {
        let mut cuts = self.cuts().peekable();
        let cut_at = |threshold: f64| {
            while cuts.next_if(|cut| cut.threshold < threshold).is_some() {}
            let (true_positives, false_positives) =
                cuts.peek().map_or((0.0, 0.0), |cut| (cut.true_positives, cut.false_positives));
            Cut { threshold, true_positives, false_positives }
        };
        thresholds.into_iter().map(cut_at).collect()
    }

    /// Sensitivity plus specificity minus one, times both totals so that equal indices compare equal.
    fn scaled_youden(&self, cut: &Cut) -> f64 {
        cut.true_positives * self.others - cut.false_positives * self.events
    }

    /// The Kolmogorov-Smirnov distance between the two outcomes' scores.
    pub fn ks(&self) -> f64 {
        self.cuts().map(|cut| self.scaled_youden(&cut).abs()).fold(0.0, f64::max) / (self.events * self.others)
    }

    /// The cut with the highest Youden index; among equals, the one that flags fewest rows.
    pub fn youden_cut(&self) -> Option<Cut> {
        self.cuts().max_by(|a, b| self.scaled_youden(a).total_cmp(&self.scaled_youden(b)))
    }

    /// Cuts that trace the ROC curve to within `1 / resolution` on each axis, lowest threshold first.
    pub fn curve(&self, resolution: f64) -> Vec<Cut> {
        let cell = |cut: &Cut| {
            let steps = [cut.true_positives / self.events, cut.false_positives / self.others];
            steps.map(|share| (share * resolution) as usize)
        };
        let mut curve: Vec<Cut> = Vec::new();
        let mut cuts = self.cuts().peekable();
        while let Some(cut) = cuts.next() {
            // Keeping the last cut of each cell as well as the first keeps the corners of long jumps.
            let differs = |other: Option<&Cut>| other.is_none_or(|other| cell(other) != cell(&cut));
            if differs(curve.last()) || differs(cuts.peek()) {
                curve.push(cut);
            }
        }
        curve
    }
}

/// DeLong's test that two scores of the same rows have the same AUC. Its χ² is the square of his z.
pub fn paired_test(
    scores: [&[f64]; 2],
    outcome: &[bool],
    weights: Option<&[f64]>,
) -> Option<crate::distribution::ChiSquare> {
    let PairedGap { gap, variance } = paired_gap(scores, outcome, weights);
    crate::distribution::ChiSquare::new(if gap == 0.0 { 0.0 } else { gap * gap / variance }, 1)
}

/// The difference between the AUCs of two scores of the same rows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PairedGap {
    /// The first AUC less the second.
    pub gap: f64,
    /// DeLong's.
    pub variance: f64,
}

/// What [`paired_test`] tests.
pub fn paired_gap(scores: [&[f64]; 2], outcome: &[bool], weights: Option<&[f64]>) -> PairedGap {
    let [(first_auc, first_shares), (second_auc, second_shares)] = scores.map(|scores| {
        let ranking = Ranking::weighted(scores, outcome, weights);
        let shares: Vec<[f64; 2]> = ranking.placements().map(|(_, below, above)| [above, below]).collect();
        let place = |(&score, &event): (&f64, &bool)| {
            shares[ranking.ties.partition_point(|tie| tie.score < score)][usize::from(event)]
        };
        (ranking.auc(), scores.iter().zip(outcome).map(place).collect::<Vec<f64>>())
    });
    let gap = first_auc - second_auc;
    let mut cases = [0.0; 2];
    let mut squares = [0.0; 2];
    for (row, &event) in outcome.iter().enumerate() {
        let weight = weights.map_or(1.0, |weights| weights[row]);
        cases[usize::from(event)] += weight;
        squares[usize::from(event)] += weight * (first_shares[row] - second_shares[row] - gap).powi(2);
    }
    let variance: f64 = (0..2).map(|side| squares[side] / (cases[side] - 1.0) / cases[side]).sum();
    PairedGap { gap, variance }
}

/// Neighbouring ties that share one rate on an isotonic curve.
struct Pool {
    cases: f64,
    events: f64,
    score_sum: f64,
}
impl Ranking {
    /// The rising curve nearest to the event rates, by pooling adjacent violators: each pool's mean score and its rate.
    pub fn isotonic(&self) -> Vec<[f64; 2]> {
        let mut pools: Vec<Pool> = Vec::new();
        for tie in &self.ties {
            let cases = tie.events + tie.others;
            let mut pool = Pool { cases, events: tie.events, score_sum: cases * tie.score };
            while let Some(last) = pools.pop_if(|last| last.events * pool.cases >= pool.events * last.cases) {
                pool.cases += last.cases;
                pool.events += last.events;
                pool.score_sum += last.score_sum;
            }
            pools.push(pool);
        }
        pools.into_iter().map(|pool| [pool.score_sum / pool.cases, pool.events / pool.cases]).collect()
    }
}
