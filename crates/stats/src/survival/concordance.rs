//! Harrell's C: how often, of two rows at risk, the one that fails first has the higher score.

use serde::Serialize;

use super::{Spells, distinct};

/// The pairs of an event and another row that was at risk then and did not fail, as in R's `survival::concordance`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Concordance {
    /// The share of them that are in order, where a tie counts for half.
    pub estimate: f64,
    /// By the infinitesimal jackknife, with each row on its own.
    pub std_error: f64,
    /// The pairs whose event has the higher score.
    pub concordant: f64,
    /// Those where it has the lower.
    pub discordant: f64,
    /// Those whose scores are equal.
    pub tied: f64,
}

/// A set of rows that says how many lie under a rank: a Fenwick tree.
struct Ranks {
    sums: Vec<i32>,
    size: i32,
}

impl Ranks {
    fn new(ranks: usize) -> Self {
        Self { sums: vec![0; ranks + 1], size: 0 }
    }

    fn add(&mut self, rank: usize, count: i32) {
        self.size += count;
        let mut node = rank + 1;
        while node < self.sums.len() {
            self.sums[node] += count;
            node += 1 << node.trailing_zeros();
        }
    }

    fn under(&self, mut rank: usize) -> i32 {
        let mut count = 0;
        while rank > 0 {
            count += self.sums[rank];
            rank &= rank - 1;
        }
        count
    }

    /// How many rows are lower than this rank, and how many higher.
    fn around(&self, rank: usize) -> (i32, i32) {
        (self.under(rank), self.size - self.under(rank + 1))
    }
}

/// Some pairs: how many there are, and how many of them are in order and out of order.
#[derive(Clone, Copy, Default)]
struct Pairs {
    all: i32,
    concordant: i32,
    discordant: i32,
}

impl Pairs {
    /// Adds those of an event with the rows that outlast it.
    fn add_survivors(&mut self, survivors: &Ranks, rank: usize) {
        let (lower, higher) = survivors.around(rank);
        self.all += survivors.size;
        self.concordant += lower;
        self.discordant += higher;
    }

    /// Adds those of a row with some events, or with a `sign` of −1 takes them away.
    fn add_events(&mut self, events: &Ranks, rank: usize, sign: i32) {
        let (lower, higher) = events.around(rank);
        self.all += sign * events.size;
        self.concordant += sign * higher;
        self.discordant += sign * lower;
    }
}

impl Spells {
    /// The concordance of one score a row, where more is riskier, unless no row outlasts an event.
    pub fn concordance(&self, scores: &[f64]) -> Option<Concordance> {
        let by_row = self.pairs(scores);
        // Each pair was counted by both its rows.
        let total = |count: fn(&Pairs) -> i32| by_row.iter().map(|pairs| f64::from(count(pairs))).sum::<f64>() / 2.0;
        let all = Some(total(|pairs| pairs.all)).filter(|&all| all > 0.0)?;
        let concordant = total(|pairs| pairs.concordant);
        let discordant = total(|pairs| pairs.discordant);
        let somers_d = (concordant - discordant) / all;
        let influence = |pairs: &Pairs| {
            (f64::from(pairs.concordant - pairs.discordant) - somers_d * f64::from(pairs.all)) / (2.0 * all)
        };
        Some(Concordance {
            estimate: somers_d.midpoint(1.0),
            std_error: by_row.iter().map(|pairs| influence(pairs).powi(2)).sum::<f64>().sqrt(),
            concordant,
            discordant,
            tied: all - concordant - discordant,
        })
    }

    /// The pairs that each row is in, in one pass over the times.
    fn pairs(&self, scores: &[f64]) -> Vec<Pairs> {
        // Every pair has an event, so it is enough to rank rows among the events, and the trees stay in the cache.
        let of_events = scores.iter().zip(&self.events).filter(|(_, event)| **event).map(|(score, _)| *score);
        let levels = distinct(&of_events.collect::<Vec<_>>());
        let rank = |score: &f64| {
            let under = levels.partition_point(|level| level < score);
            2 * under + usize::from(levels.get(under) == Some(score))
        };
        let ranks: Vec<usize> = scores.iter().map(rank).collect();
        let mut entering = vec![Vec::new(); self.times.len()];
        let mut censored = entering.clone();
        let mut failing = entering.clone();
        for (row, &[first, last]) in self.places.iter().enumerate() {
            entering[first as usize].push(row);
            let stopping = if self.events[row] { &mut failing } else { &mut censored };
            stopping[last as usize].push(row);
        }
        let mut at_risk = Ranks::new(2 * levels.len() + 1);
        // A row outlasts the events that come between its entry and its exit.
        let mut past_events = Ranks::new(2 * levels.len() + 1);
        let mut pairs = vec![Pairs::default(); scores.len()];
        for ((entering, failing), censored) in entering.iter().zip(&failing).zip(&censored) {
            for &row in entering {
                at_risk.add(ranks[row], 1);
                pairs[row].add_events(&past_events, ranks[row], -1);
            }
            for &row in failing {
                at_risk.add(ranks[row], -1);
                pairs[row].add_events(&past_events, ranks[row], 1);
            }
            for &row in failing {
                past_events.add(ranks[row], 1);
                pairs[row].add_survivors(&at_risk, ranks[row]);
            }
            for &row in censored {
                at_risk.add(ranks[row], -1);
                pairs[row].add_events(&past_events, ranks[row], 1);
            }
        }
        pairs
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// By hand. The first two fail together, and make no pair. Each meets the third, censored then, and the fourth:
    /// 3 > 2 twice, and 1 < 2 twice. The fifth enters later, and only ties with the fourth when that fails.
    #[test]
    fn an_event_meets_the_rows_at_risk_that_do_not_fail_with_it() {
        let spells =
            Spells::new(&[0.0, 0.0, 0.0, 0.0, 1.0], &[1.0, 1.0, 1.0, 2.0, 3.0], &[true, true, false, true, false]);
        let found = spells.concordance(&[3.0, 1.0, 2.0, 2.0, 2.0]).unwrap();
        assert_eq!([found.concordant, found.discordant, found.tied, found.estimate], [2.0, 2.0, 1.0, 0.5]);
    }

    #[test]
    fn an_event_that_nobody_outlasts_makes_no_pair() {
        assert_eq!(Spells::new(&[0.0; 2], &[1.0, 2.0], &[false, true]).concordance(&[0.0, 1.0]), None);
    }
}
