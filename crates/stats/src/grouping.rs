//! The groups behind an information value, a χ² or a stability index.

use crate::roc::{Ranking, Tie};

/// Cuts numbers at their deciles, or at each value if there are no more than ten.
///
/// A value that more than half of the cases share would take up every decile. It is a group of its own, and the
/// other cases are cut apart from it.
///
/// ```
/// use ardoise_stats::{grouping::Deciles, roc::Ranking};
///
/// let arrears: Vec<f64> = (-200..=12).map(|days| f64::from(days.max(0))).collect();
/// let deciles = Deciles::of(Ranking::weighted(&arrears, &vec![false; arrears.len()], None));
/// assert_ne!(deciles.group(0.0), deciles.group(1.0));
/// ```
pub struct Deciles {
    edges: Vec<f64>,
    heap: Option<f64>,
}

/// The place of the value that more than half of the cases share, if one does.
pub fn heap(ranking: &Ranking) -> Option<usize> {
    ranking.ties.iter().position(|tie| 2.0 * (tie.events + tie.others) > ranking.events + ranking.others)
}

impl Deciles {
    /// The groups of the cases in a ranking.
    pub fn of(mut ranking: Ranking) -> Self {
        let heap: Option<Tie> = heap(&ranking).map(|place| ranking.ties.remove(place));
        if let Some(heap) = &heap {
            ranking.events -= heap.events;
            ranking.others -= heap.others;
        }
        let edges = match ranking.ties.len() {
            ..=10 => ranking.ties.iter().map(|tie| tie.score).collect(),
            _ => (1..10).filter_map(|tenth| ranking.quantile(f64::from(tenth) / 10.0)).collect(),
        };
        Self { edges, heap: heap.map(|heap| heap.score) }
    }

    /// How many groups there are. Some may be empty, and the last holds the blanks.
    pub fn count(&self) -> usize {
        self.edges.len() + 3
    }

    /// The group of a number, or of a blank.
    pub fn group(&self, number: f64) -> usize {
        if number.is_nan() {
            self.edges.len() + 2
        } else if Some(number) == self.heap {
            self.edges.len() + 1
        } else {
            self.edges.partition_point(|&edge| edge <= number)
        }
    }
}
